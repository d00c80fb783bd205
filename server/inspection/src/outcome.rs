//! The words every judgement is given in.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::{Arg, Message, Wording, message};

/// How grave a defect is, mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Class {
    Minor,
    Major,
    /// One such unit rejects the lot.
    Critical,
}

impl Class {
    pub const WORST_FIRST: [Class; 3] = [Class::Critical, Class::Major, Class::Minor];

    pub fn as_str(self) -> &'static str {
        match self {
            Class::Minor => "minor",
            Class::Major => "major",
            Class::Critical => "critical",
        }
    }
}

impl From<Class> for Arg {
    fn from(class: Class) -> Self {
        Arg::Message(match class {
            Class::Minor => message!("class-minor"),
            Class::Major => message!("class-major"),
            Class::Critical => message!("class-critical"),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Pass,
    Defect(Class),
    /// The datasheet cannot decide. An engineer rules on whether it is a defect of this class.
    Refer(Class),
    /// Never a pass, and never the supplier's defect.
    NotTested,
}

impl Outcome {
    pub fn as_str(self) -> &'static str {
        match self {
            Outcome::Pass => "pass",
            Outcome::Defect(class) => class.as_str(),
            Outcome::Refer(_) => "refer",
            Outcome::NotTested => "not-tested",
        }
    }
}

impl From<Outcome> for Arg {
    fn from(outcome: Outcome) -> Self {
        match outcome {
            Outcome::Pass => message!("outcome-pass").into(),
            Outcome::Defect(class) => class.into(),
            Outcome::Refer(_) => message!("outcome-refer").into(),
            Outcome::NotTested => message!("outcome-not-tested").into(),
        }
    }
}

/// Whether the vendor says so, or we do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    Stated,
    /// With the reason for assuming it.
    Assumed(Wording),
}

impl Basis {
    pub fn assumption(&self) -> Option<&Wording> {
        match self {
            Basis::Stated => None,
            Basis::Assumed(why) => Some(why),
        }
    }
}

/// The place in the vendor's datasheet that a judgement rests on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Citation {
    /// As the datasheet numbers it.
    pub clause: String,
    pub title: Wording,
    /// Assumed when anything that decided this judgement was.
    pub basis: Basis,
}

/// One rule applied to some of a unit's findings.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reason {
    pub outcome: Outcome,
    pub citation: Citation,
    pub measured: Message,
    /// For a referral, both readings of the datasheet.
    pub limit: Message,
    /// Positions in the list of findings that was judged.
    pub findings: Vec<usize>,
}

/// Everything known against one unit. The lesser classes are kept, since each class has its own sample.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct UnitResult {
    pub defects: BTreeSet<Class>,
    pub referred: BTreeSet<Class>,
    /// A required check was left unmeasured.
    pub untested: bool,
}

impl UnitResult {
    pub fn outcome(&self) -> Outcome {
        let worst = self.defects.last().copied();
        let at_stake = self.referred.last().copied().filter(|class| Some(*class) > worst);
        match (worst, at_stake) {
            // A major may be the very reason why later checks could not be made.
            (Some(class), _) if class >= Class::Major => Outcome::Defect(class),
            _ if self.untested => Outcome::NotTested,
            (_, Some(class)) => Outcome::Refer(class),
            (Some(class), None) => Outcome::Defect(class),
            (None, None) => Outcome::Pass,
        }
    }
}

impl FromIterator<Outcome> for UnitResult {
    fn from_iter<I: IntoIterator<Item = Outcome>>(outcomes: I) -> Self {
        let mut result = Self::default();
        for outcome in outcomes {
            match outcome {
                Outcome::Pass => {}
                Outcome::Defect(class) => _ = result.defects.insert(class),
                Outcome::Refer(class) => _ = result.referred.insert(class),
                Outcome::NotTested => result.untested = true,
            }
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use super::Class::{Major, Minor};
    use super::Outcome::{Defect, NotTested, Pass, Refer};
    use super::*;

    #[test]
    fn a_unit_takes_the_first_outcome_that_applies() {
        let cases: [(&[Outcome], Outcome); 8] = [
            (&[Pass, Pass], Pass),
            (&[NotTested, Defect(Major)], Defect(Major)),
            (&[Refer(Major), Defect(Major)], Defect(Major)),
            (&[Defect(Minor), NotTested], NotTested),
            (&[Refer(Major), NotTested], NotTested),
            (&[Defect(Minor), Refer(Major)], Refer(Major)),
            (&[Defect(Minor), Refer(Minor)], Defect(Minor)),
            (&[Pass, Refer(Minor)], Refer(Minor)),
        ];
        for (outcomes, expected) in cases {
            assert_eq!(UnitResult::from_iter(outcomes.iter().copied()).outcome(), expected, "{outcomes:?}");
        }
    }
}
