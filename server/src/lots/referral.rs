//! What the datasheet cannot decide, and an engineer's ruling on it.

use inspection::{Check, Citation, Class, Message, Outcome, Reason, message};

use super::{Act, Lot, Stage};
use crate::error::{Result, require};
use crate::form::{Fields, NOTE_LIMIT, one_of};
use crate::people::{Person, Role};
use crate::store::acts::Stamp;

#[derive(Clone, Debug)]
pub struct Referral {
    pub key: String,
    /// None for a clause about the whole delivery.
    pub unit: Option<u32>,
    /// The class at stake.
    pub class: Class,
    pub citation: Option<Citation>,
    pub found: Message,
    /// Why the datasheet cannot decide it: both readings, where there are two.
    pub doubt: Option<Message>,
    pub ruling: Option<Ruling>,
}

#[derive(Clone, Debug)]
pub struct Ruling {
    pub stamp: Stamp,
    /// It is a defect.
    pub upheld: bool,
    pub reason: String,
}

impl Referral {
    pub(super) fn of_check(key: String, unit: u32, class: Class, check: &Check) -> Self {
        let limits = match (check.min, check.max) {
            (Some(min), Some(max)) => format!("({min} – {max})"),
            (Some(min), None) => format!("(≥ {min})"),
            (None, Some(max)) => format!("(≤ {max})"),
            (None, None) => String::new(),
        };
        let unit_and_limits = format!("{} {limits}", check.unit.as_deref().unwrap_or_default());
        let found = check.value.map_or_else(
            || check.name(),
            |value| {
                message!(
                    "referral-reading",
                    check = check.name(),
                    value = value,
                    unit = unit_and_limits.trim()
                )
            },
        );
        let (citation, doubt) = (check.citation.clone(), check.detail.clone());
        Self { key, unit: Some(unit), class, citation, found, doubt, ruling: None }
    }

    pub(super) fn of_reason(key: String, unit: u32, class: Class, reason: &Reason) -> Self {
        let Reason { citation, measured, limit, .. } = reason.clone();
        Self {
            key,
            unit: Some(unit),
            class,
            citation: Some(citation),
            found: measured,
            doubt: Some(limit),
            ruling: None,
        }
    }

    pub fn outcome(&self) -> Outcome {
        match &self.ruling {
            None => Outcome::Refer(self.class),
            Some(ruling) if ruling.upheld => Outcome::Defect(self.class),
            Some(_) => Outcome::Pass,
        }
    }
}

impl Lot {
    /// Ruled or not: the delivery's first, then each unit's.
    pub fn referrals(&self) -> Vec<Referral> {
        let doubtful = self
            .units
            .values()
            .filter(|unit| !unit.rulings.is_empty() || !self.results[&unit.number].referred.is_empty());
        self.delivery_referrals().into_iter().chain(doubtful.flat_map(|unit| unit.referrals())).collect()
    }

    /// Those that wait for an engineer. A unit that already counts in that class or a worse one needs no ruling.
    pub fn open_referrals(&self) -> Vec<Referral> {
        let moot = |referral: &Referral| {
            let Some(unit) = referral.unit else { return false };
            self.results[&unit].defects.contains(&referral.class)
                || self.tally.counted.get(&unit) >= Some(&referral.class)
        };
        let mut open = if self.stage() == Stage::Cancelled { Vec::new() } else { self.referrals() };
        open.retain(|referral| referral.ruling.is_none() && !moot(referral));
        open
    }

    /// Fields: `referral`, `ruling` (`defect` or `conforms`) and `reason`.
    pub fn rule(&self, by: &Person, fields: &Fields) -> Result<Act> {
        by.must_be(Role::Engineer)?;
        require(self.stage() != Stage::Cancelled, self.not_open())?;
        let referral = self.referrals().into_iter().find(|referral| referral.key == fields.get("referral"));
        let referral = referral.ok_or(message!("referral-gone"))?;
        if let Some(ruling) = &referral.ruling {
            // Changing a ruling is a correction, made knowingly and before sign-off.
            let corrects = self.signed.is_none() && fields.get("replaces") == ruling.stamp.seq.to_string();
            require(corrects, message!("referral-already-ruled", name = &ruling.stamp.by))?;
        }
        let mut read = fields.read();
        let upheld =
            read.parse("ruling", one_of(&[true, false], |upheld| if upheld { "defect" } else { "conforms" }));
        let reason = read.required("reason", NOTE_LIMIT);
        let upheld = read.finish(upheld)?;

        let in_signed_report =
            self.signed.is_some() && referral.unit.is_none_or(|unit| self.unit(unit).sealed);
        let tally = in_signed_report.then(|| {
            let mut ruled = self.clone();
            ruled.take_ruling(
                &referral.key,
                Ruling { stamp: self.received.clone(), upheld, reason: String::new() },
            );
            ruled.count()
        });
        // Sign-off waits for every ruling that could change the verdict, so this only fails if the rules have changed.
        require(tally.as_ref().is_none_or(|tally| tally.verdict == self.tally.verdict), self.not_open())?;
        Ok(Act::Ruled { referral: referral.key, upheld, reason, tally })
    }

    pub(super) fn take_ruling(&mut self, key: &str, ruling: Ruling) {
        match self
            .referrals()
            .into_iter()
            .find(|referral| referral.key == key)
            .and_then(|referral| referral.unit)
        {
            Some(unit) => self.change(unit, |unit| _ = unit.rulings.insert(key.to_owned(), ruling)),
            None => _ = self.delivery_rulings.insert(key.to_owned(), ruling),
        }
    }
}
