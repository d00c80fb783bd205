//! One class's plan for one lot.

use serde::{Deserialize, Serialize};

use super::{Aql, Level, Severity, Standard};
use crate::{Arg, Class, Message, message};

/// What a part's criteria say about sampling one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Scheme {
    pub standard: Standard,
    /// Zero-acceptance plans ignore it.
    pub level: Level,
    pub aql: Aql,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PlanKind {
    /// From the standard's tables.
    Sampled,
    /// One unit rejects, in whichever sample it is found.
    Critical,
    /// 100 % inspection, in place of a sample.
    Full,
}

/// Frozen with its lot, so it holds all that judging and switching will need.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClassPlan {
    pub class: Class,
    pub kind: PlanKind,
    pub standard: Standard,
    pub level: Level,
    /// A critical class has none.
    pub aql: Option<Aql>,
    /// Normal where the plan does not switch. People are shown [`ClassPlan::inspection`].
    pub severity: Severity,
    pub lot_size: u32,
    /// From lot size and level, before any arrow.
    pub code_letter: Option<char>,
    /// The row that the arrow led to.
    pub plan_letter: Option<char>,
    /// The table's sample size, which may exceed the lot.
    pub table_n: Option<u32>,
    pub sample_size: u32,
    pub ac: u32,
    pub re: u32,
    /// Ac at the next tighter AQL in the plan's row, for the switching score.
    pub tighter_ac: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum ClassResult {
    Accepted,
    /// Above Ac and below Re, which only MIL-STD-105E's reduced plans allow.
    AcceptedInGap,
    Rejected,
}

impl ClassResult {
    pub fn is_accepted(self) -> bool {
        self != ClassResult::Rejected
    }
}

impl From<ClassResult> for Arg {
    fn from(result: ClassResult) -> Self {
        Arg::Message(match result {
            ClassResult::Accepted => message!("sampling-accepted"),
            ClassResult::AcceptedInGap => message!("sampling-accepted-in-gap"),
            ClassResult::Rejected => message!("sampling-rejected"),
        })
    }
}

impl ClassPlan {
    /// The plan for critical defects, beside the lot's `others`: nothing if there are none.
    pub fn critical(others: &[ClassPlan]) -> Option<Self> {
        let largest = others.iter().max_by_key(|plan| plan.sample_size)?;
        Some(Self {
            class: Class::Critical,
            kind: PlanKind::Critical,
            aql: None,
            severity: Severity::Normal,
            code_letter: None,
            plan_letter: None,
            table_n: None,
            ac: 0,
            re: 1,
            tighter_ac: None,
            ..*largest
        })
    }

    /// 100 % inspection. With every unit seen there is no sampling error to allow for, so the lot is accepted
    /// exactly when it is no worse than the AQL. Under a zero-acceptance scheme Ac stays 0.
    pub fn full(class: Class, scheme: Scheme, lot_size: u32) -> Self {
        let ac = if scheme.standard == Standard::C0 { 0 } else { scheme.aql.allowance(lot_size) };
        Self { ac, re: ac.saturating_add(1), ..Self::every_unit(class, scheme, lot_size) }
    }

    pub(super) fn every_unit(class: Class, scheme: Scheme, lot_size: u32) -> Self {
        Self {
            class,
            kind: PlanKind::Full,
            standard: scheme.standard,
            level: scheme.level,
            aql: Some(scheme.aql),
            severity: Severity::Normal,
            lot_size,
            code_letter: None,
            plan_letter: None,
            table_n: None,
            sample_size: lot_size,
            ac: 0,
            re: 1,
            tighter_ac: None,
        }
    }

    pub fn scheme(&self) -> Option<Scheme> {
        self.aql.map(|aql| Scheme { standard: self.standard, level: self.level, aql })
    }

    /// Whether results under this plan enter a switching history.
    pub fn switches(&self) -> bool {
        self.kind == PlanKind::Sampled && self.standard.switches()
    }

    /// Units are numbered from 1 as they are drawn, and each class counts its first n.
    pub fn includes(&self, unit: u32) -> bool {
        (1..=self.sample_size).contains(&unit)
    }

    /// Rejection needs no complete sample. Acceptance does.
    pub fn result(&self, found: u32, complete: bool) -> Option<ClassResult> {
        if found >= self.re {
            Some(ClassResult::Rejected)
        } else if !complete {
            None
        } else if found > self.ac {
            Some(ClassResult::AcceptedInGap)
        } else {
            Some(ClassResult::Accepted)
        }
    }

    /// A word for the severity column: the severity, or what stands in its place.
    pub fn inspection(&self) -> Arg {
        match self.kind {
            PlanKind::Sampled if self.switches() => self.severity.into(),
            PlanKind::Sampled | PlanKind::Critical => message!("sampling-zero-acceptance").into(),
            PlanKind::Full => message!("sampling-full-inspection").into(),
        }
    }

    /// How the tables led to this plan, a sentence a step.
    pub fn derivation(&self) -> Vec<Message> {
        let (lot, n) = (self.lot_size, self.sample_size);
        let Some(aql) = self.aql else { return vec![message!("sampling-from-critical", n = n)] };
        if self.kind == PlanKind::Full {
            return vec![message!("sampling-from-full", lot = lot, ac = self.ac)];
        }
        let mut steps = Vec::new();
        match self.code_letter.zip(self.plan_letter) {
            Some((letter, row)) => {
                steps.push(message!("sampling-from-letter", lot = lot, level = self.level, letter = letter));
                if row != letter {
                    steps.push(message!("sampling-from-arrow", aql = aql, row = row));
                }
            }
            None => steps.push(message!("sampling-from-c0", lot = lot, aql = aql)),
        }
        if n == lot {
            steps.push(message!("sampling-from-whole-lot"));
        }
        if self.re - self.ac > 1 {
            steps.push(message!("sampling-from-gap", ac = self.ac, re = self.re));
        }
        if aql.counts_nonconformities() {
            steps.push(message!("sampling-from-nonconformities"));
        }
        steps
    }
}

/// How many units to draw, so that every class has its sample.
pub fn largest_sample(plans: &[ClassPlan]) -> u32 {
    plans.iter().map(|plan| plan.sample_size).max().unwrap_or(0)
}
