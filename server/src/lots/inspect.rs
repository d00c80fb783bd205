//! What an inspector may do to a unit.

use inspection::cosmetic::{self, Finding};
use inspection::{Message, Reason, message};

use super::{Act, Editing, Lot, Need, Stage, UnitOfLot};
use crate::error::{Error, Result, require};
use crate::form::{Faults, Fields, LINE_LIMIT};
use crate::store::{attachments, lots};

/// Per unit, voided ones included.
pub const FINDINGS_LIMIT: usize = 100;
const PHOTOS_LIMIT: usize = 6;

impl Lot {
    /// A unit of an open lot's sample, or one that is being sorted.
    pub fn may_inspect(&self, unit: u32) -> Result<()> {
        let sorting = self.stage() == Stage::Sorting && !self.unit(unit).sealed;
        require(self.stage() == Stage::Open || sorting, self.not_open())?;
        require(
            (1..=self.units_due()).contains(&unit),
            message!("unit-outside", unit = unit, last = self.units_due()),
        )
    }

    /// Fields: `entry`, which is one of [`cosmetic::entries`], and that entry's inputs.
    pub fn read_finding(&self, fields: &Fields) -> Result<Finding> {
        let typed: Vec<(&str, &str)> =
            fields.0.iter().map(|(name, text)| (name.as_str(), text.as_str())).collect();
        Finding::from_typed(&self.criteria, fields.get("entry"), &typed).map_err(|errors| {
            Error::Invalid(Faults(errors.into_iter().map(|error| (error.field, error.message)).collect()))
        })
    }

    /// A form names the unit's [`super::Unit::edits`] that it saw, so that one sent twice enters one finding.
    pub fn must_have_edits(&self, unit: u32, seen: &str) -> Result<()> {
        require(seen == self.unit(unit).edits().to_string(), message!("unit-changed", unit = unit))
    }

    pub fn enter_finding(&self, number: u32, finding: Finding) -> Result<Act> {
        self.may_inspect(number)?;
        let unit = self.unit(number);
        require(
            unit.findings.len() < FINDINGS_LIMIT,
            message!("unit-too-many-findings", limit = FINDINGS_LIMIT),
        )?;
        let reasons =
            self.judge(unit.standing_findings().map(|entered| &entered.finding).chain([&finding]))?;
        Ok(Act::FindingEntered { unit: number, finding, reasons })
    }

    pub fn void_finding(&self, number: u32, finding: i64, reason: String) -> Result<Act> {
        self.may_inspect(number)?;
        let unit = self.unit(number);
        require(
            unit.standing_findings().any(|entered| entered.entered.seq == finding),
            message!("finding-gone"),
        )?;
        let others = unit.standing_findings().filter(|entered| entered.entered.seq != finding);
        let reasons = self.judge(others.map(|entered| &entered.finding))?;
        Ok(Act::FindingVoided { unit: number, finding, reason, reasons })
    }

    fn judge<'a>(&self, findings: impl Iterator<Item = &'a Finding>) -> Result<Vec<Reason>> {
        Ok(cosmetic::judge(&self.criteria, &findings.cloned().collect::<Vec<_>>()).map_err(Message::from)?)
    }

    /// With a `retest` reason, the unit's earlier runs stop counting once this one has a result.
    pub fn start_run(&self, unit: u32, fixture: &str, retest: Option<String>) -> Result<Act> {
        self.may_inspect(unit)?;
        Ok(Act::RunStarted { unit, fixture: fixture.to_owned(), retest })
    }

    /// `glass_seen` says that the inspector was shown every pattern.
    pub fn finish_unit(&self, unit: u32, glass_seen: bool) -> Result<Act> {
        self.may_inspect(unit)?;
        match self.unit(unit).need() {
            Need::Nothing => Err(message!("unit-done", unit = unit).into()),
            Need::Run | Need::Reseat => Err(message!("unit-untested", unit = unit).into()),
            Need::GlassCheck if !glass_seen => Err(message!("unit-patterns-unseen").into()),
            Need::GlassCheck | Need::SetAside => Ok(Act::UnitFinished { unit, glass_seen }),
        }
    }
}

impl Editing<'_> {
    /// Field: `serial`. A serial that another unit has is flagged, not refused: the supplier may have repeated it.
    pub async fn scan_serial(&mut self, unit: u32, fields: &Fields) -> Result<()> {
        self.may_inspect(unit)?;
        let mut read = fields.read();
        let serial = read.required("serial", LINE_LIMIT);
        let serial = read.finish(Some(serial))?;
        let (tx, lot) = self.split();
        let repeats =
            lots::index_serial(tx, &lot.receipt.part, &serial, UnitOfLot { lot: lot.id, unit }).await?;
        self.record(Act::SerialScanned { unit, serial, repeats }).await.map(drop)
    }

    /// `photo` has already been checked and re-encoded.
    pub async fn attach_photo(&mut self, number: u32, finding: i64, photo: &[u8]) -> Result<()> {
        self.may_inspect(number)?;
        let unit = self.unit(number);
        let entered = unit.standing_findings().find(|entered| entered.entered.seq == finding);
        let photos = &entered.ok_or(message!("finding-gone"))?.photos;
        require(photos.len() < PHOTOS_LIMIT, message!("finding-too-many-photos", limit = PHOTOS_LIMIT))?;
        let photo = attachments::keep(self.tx, photo).await?;
        if !photos.contains(&photo) {
            self.record(Act::PhotoAttached { unit: number, finding, photo }).await?;
        }
        Ok(())
    }
}
