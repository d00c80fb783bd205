//! Signing a lot, and the two ways back: reopening it, and cancelling one opened by mistake.

use inspection::sampling::{Verdict, referrals_hold, tally};
use inspection::{Message, UnitResult, message};

use super::{Act, Editing, Lot, Need, Stage, streams};
use crate::error::{Result, require};
use crate::form::{Fields, NOTE_LIMIT};
use crate::people::{Person, Role};
use crate::scheme;
use crate::store::Db;

impl Lot {
    pub(super) fn not_open(&self) -> Message {
        match (&self.cancelled, &self.signed) {
            (None, Some(signed)) => message!("lot-is-signed", lot = self.id, name = &signed.by),
            _ => message!("lot-is-cancelled", lot = self.id),
        }
    }

    pub fn must_be_open(&self) -> Result<()> {
        require(self.stage() == Stage::Open, self.not_open())
    }

    /// Nobody signs or disposes of a lot that has changed since they looked at it. `seen` is its `seq` then.
    pub fn must_be_as_seen(&self, seen: &str) -> Result<()> {
        require(seen == self.seq.to_string(), message!("lot-changed"))
    }

    /// Why the lot cannot be signed yet, if it cannot.
    pub async fn waits_for(&self, db: &mut Db) -> Result<Option<Message>> {
        if self.stage() != Stage::Open {
            return Ok(Some(self.not_open()));
        }
        match (self.tally.verdict, self.units_to_do().next()) {
            (None, None) => Ok(self.held_by_referrals(db).await?.or_else(|| Some(self.tally.why.clone()))),
            (None, _) => Ok(Some(self.tally.why.clone())),
            // A unit with a major already counts, but the inspector may have more to enter on it.
            (Some(Verdict::Accepted), Some(unit)) => Ok(Some(message!("sign-unit-unfinished", unit = unit))),
            _ => self.held_by_referrals(db).await,
        }
    }

    /// Why the lot waits for a ruling. It does only if one could change a class's result or its switching state.
    pub async fn held_by_referrals(&self, db: &mut Db) -> Result<Option<Message>> {
        if self.stage() != Stage::Open || self.tally.undecided.is_empty() {
            return Ok(None);
        }
        let streams = streams::before(db, self).await?;
        Ok(referrals_hold(scheme::tables(), &self.tally, &streams, self.receipt.resubmits.is_some()))
    }

    /// The verdict already signed stays in the supplier's history until the lot is signed again.
    pub fn reopen(&self, by: &Person, fields: &Fields) -> Result<Act> {
        by.must_be(Role::Engineer)?;
        require(self.signed.is_some(), message!("reopen-unsigned"))?;
        Ok(Act::Reopened { reason: fields.reason()? })
    }

    /// Cancelling must never be a way to make a bad result vanish.
    pub fn may_cancel(&self) -> Result<()> {
        self.must_be_open()?;
        require(!self.reached_re, message!("cancel-reached-re"))?;
        require(self.revisions.is_empty(), message!("cancel-once-signed"))?;
        // Nor one that is in sight: a unit not yet put down, or a referral not yet ruled on.
        let finished = |result: &UnitResult| UnitResult { untested: false, ..result.clone() };
        let units = self.results.iter().map(|(number, result)| (*number, finished(result))).collect();
        let classes = tally(&self.receipt.plans, &units).classes;
        let near_re = classes.iter().any(|class| class.found + class.undecided >= class.plan.re);
        require(!near_re, message!("cancel-re-in-sight"))
    }

    pub fn cancel(&self, fields: &Fields) -> Result<Act> {
        self.may_cancel()?;
        Ok(Act::Cancelled { reason: fields.reason()? })
    }

    pub fn remark(&self, fields: &Fields) -> Result<Act> {
        let mut read = fields.read();
        let text = read.required("remark", NOTE_LIMIT);
        read.finish(Some(Act::Remarked { text }))
    }
}

impl Editing<'_> {
    /// Fields: those of [`Lot::answer_delivery`], and `release` to send a plainly accepted lot to stock as well.
    pub async fn sign(&mut self, fields: &Fields) -> Result<()> {
        let (tx, lot) = self.split();
        if let Some(why) = lot.waits_for(tx).await? {
            return Err(why.into());
        }
        if let Some(answers) = self.answer_delivery(fields)? {
            self.record(answers).await?;
        }
        // Signing seals the unit that rejected the lot, and a sort could then never get past it.
        let in_hand = self.units.values().filter(|unit| unit.need() == Need::SetAside);
        for unit in in_hand.map(|unit| unit.number).collect::<Vec<_>>() {
            self.record(Act::UnitFinished { unit, glass_seen: false }).await?;
        }
        let disposition =
            (fields.has("release") && self.needs_engineer().is_none()).then(|| self.plain_release());
        self.record(Act::Signed { tally: self.tally.clone(), disposition }).await.map(drop)
    }
}
