//! The way from normal to reduced inspection, which each standard measures differently.

use serde::{Deserialize, Serialize};

use super::ClassRecord;
use crate::sampling::{Aql, LimitNumber, Standard, Tables};
use crate::{Message, message};

const SCORE_FOR_REDUCED: u32 = 30;
const LOTS_FOR_REDUCED: u32 = 10;

/// What an unbroken run of acceptances on normal inspection has earned.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Progress {
    standard: Standard,
    aql: Aql,
    lots: u32,
    /// GB/T 2828.1 only.
    score: u32,
    /// MIL-STD-105E only: the latest lots, as far back as the limit number needs.
    samples: Vec<Sample>,
    /// The limit number for those lots, once one applies.
    limit: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
struct Sample {
    units: u32,
    count: u32,
}

impl Progress {
    pub fn none_yet(standard: Standard, aql: Aql) -> Self {
        Self { standard, aql, lots: 0, score: 0, samples: Vec::new(), limit: None }
    }

    /// A record earned against one standard and AQL says nothing about another.
    pub fn is_under(&self, standard: Standard, aql: Aql) -> bool {
        (self.standard, self.aql) == (standard, aql)
    }

    /// Adds an accepted lot, and says what it did.
    pub fn after(earlier: Option<Self>, tables: &Tables, record: &ClassRecord) -> (Option<Self>, Message) {
        let plan = &record.plan;
        let Some(aql) = plan.aql else { return (earlier, message!("switching-stays-normal")) };
        let mut progress = earlier
            .filter(|earlier| earlier.is_under(plan.standard, aql))
            .unwrap_or_else(|| Self::none_yet(plan.standard, aql));
        progress.lots += 1;
        let effect = match plan.standard {
            Standard::Gb2828 => progress.add_to_score(record),
            _ => progress.add_sample(tables, Sample { units: plan.sample_size, count: record.count }),
        };
        let effect =
            if progress.earned() { message!("switching-and-earned", effect = effect) } else { effect };
        (Some(progress), effect)
    }

    fn add_to_score(&mut self, record: &ClassRecord) -> Message {
        let points = match (record.plan.ac, record.plan.tighter_ac) {
            (0 | 1, _) => 2,
            (_, Some(tighter_ac)) if record.count <= tighter_ac => 3,
            _ => {
                self.score = 0;
                return message!("switching-score-reset");
            }
        };
        self.score += points;
        message!("switching-score-rises", points = points, score = self.score)
    }

    fn add_sample(&mut self, tables: &Tables, sample: Sample) -> Message {
        self.samples.push(sample);
        self.limit = None;
        let mut units = 0_u32;
        for (taken, sample) in (1..).zip(self.samples.iter().rev()) {
            units = units.saturating_add(sample.units);
            if taken >= LOTS_FOR_REDUCED
                && let LimitNumber::AtMost(limit) = tables.limit_number(units, self.aql)
            {
                self.limit = Some(limit);
                self.samples.drain(..self.samples.len() - taken as usize);
                break;
            }
        }
        match self.limit {
            Some(limit) if !self.earned() => {
                message!("switching-run-over-limit", lots = self.lots, limit = limit)
            }
            _ => message!("switching-run-grows", lots = self.lots),
        }
    }

    pub fn score(&self) -> u32 {
        self.score
    }

    pub fn earned(&self) -> bool {
        self.score >= SCORE_FOR_REDUCED
            || self.limit.is_some_and(|limit| self.total(|lot| lot.count) <= limit)
    }

    /// How far there is to go.
    pub fn standing(&self) -> Message {
        if self.standard == Standard::Gb2828 {
            return message!("switching-score", score = self.score, needed = SCORE_FOR_REDUCED);
        }
        let (lots, units) = (self.samples.len(), self.total(|lot| lot.units));
        match self.limit {
            Some(limit) => {
                let count = self.total(|lot| lot.count);
                message!("switching-limit", lots = lots, units = units, count = count, limit = limit)
            }
            None if self.lots < LOTS_FOR_REDUCED => {
                message!("switching-run", lots = self.lots, needed = LOTS_FOR_REDUCED)
            }
            None => message!("switching-too-few-units", lots = lots, units = units, aql = self.aql),
        }
    }

    fn total(&self, of: impl Fn(&Sample) -> u32) -> u32 {
        self.samples.iter().map(of).fold(0, u32::saturating_add)
    }
}
