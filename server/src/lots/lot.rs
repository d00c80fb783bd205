//! A lot as its acts leave it.

use std::collections::BTreeMap;
use std::sync::Arc;

use inspection::criteria::Criteria;
use inspection::sampling::{Tally, Verdict, largest_sample, tally};
use inspection::{Arg, UnitResult, message};
use serde::{Deserialize, Serialize};

use super::abridged::Precedents;
use super::{
    Act, DeliveryAnswer, Disposition, Draw, EnteredFinding, LotId, Receipt, Route, Ruling, Unit, UnitRun,
};
use crate::error::Result;
use crate::store::acts::{Row, Stamp};

/// Something a person said or decided, with who and when.
#[derive(Clone, Debug)]
pub struct Noted<T> {
    pub stamp: Stamp,
    pub what: T,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, sqlx::Type)]
#[serde(rename_all = "lowercase")]
#[sqlx(rename_all = "lowercase")]
pub enum Stage {
    Open,
    /// It has its verdict, and waits for a disposition.
    Signed,
    Sorting,
    Closed,
    Cancelled,
}

impl Stage {
    pub const ALL: [Stage; 5] = [Stage::Open, Stage::Signed, Stage::Sorting, Stage::Closed, Stage::Cancelled];

    pub fn as_str(self) -> &'static str {
        match self {
            Stage::Open => "open",
            Stage::Signed => "signed",
            Stage::Sorting => "sorting",
            Stage::Closed => "closed",
            Stage::Cancelled => "cancelled",
        }
    }
}

impl From<Stage> for Arg {
    fn from(stage: Stage) -> Self {
        Arg::Message(match stage {
            Stage::Open => message!("stage-open"),
            Stage::Signed => message!("stage-signed"),
            Stage::Sorting => message!("stage-sorting"),
            Stage::Closed => message!("stage-closed"),
            Stage::Cancelled => message!("stage-cancelled"),
        })
    }
}

#[derive(Clone)]
pub struct Lot {
    pub id: LotId,
    /// Its latest act.
    pub seq: i64,
    pub received: Stamp,
    pub receipt: Receipt,
    pub criteria: Arc<Criteria>,
    pub draw: Option<Noted<Draw>>,
    /// Only units that something has happened to. They are shared, so that a copy of a large lot is cheap.
    pub units: BTreeMap<u32, Arc<Unit>>,
    /// Each unit's [`Unit::result`].
    pub results: BTreeMap<u32, UnitResult>,
    /// The running count while the lot is open, and the recorded one once it is signed.
    pub tally: Tally,
    /// At any time, even if a correction has since brought the count down.
    pub reached_re: bool,
    /// The latest answer to each clause about the whole delivery.
    pub delivery: Vec<Noted<DeliveryAnswer>>,
    pub delivery_rulings: BTreeMap<String, Ruling>,
    pub remarks: Vec<Noted<String>>,
    pub signed: Option<Stamp>,
    /// Since the latest sign-off. The last one is in force.
    pub dispositions: Vec<Noted<Disposition>>,
    /// The one in force when the lot was reopened. Those goods may have gone already.
    pub lapsed_disposition: Option<Noted<Disposition>>,
    /// The last unit to be sorted, once a sort has been ordered.
    pub sort_to: Option<u32>,
    /// The acts that made report revision 1, 2 and so on.
    pub revisions: Vec<Stamp>,
    pub reopenings: Vec<Noted<String>>,
    pub cancelled: Option<Noted<String>>,
    pub(super) precedents: Precedents,
    /// A result has changed since the running count was made.
    uncounted: bool,
}

impl Lot {
    pub(super) fn new(id: LotId, received: Stamp, receipt: Receipt, criteria: Arc<Criteria>) -> Self {
        Self {
            id,
            seq: received.seq,
            tally: tally(&receipt.plans, &BTreeMap::new()),
            received,
            receipt,
            criteria,
            draw: None,
            units: BTreeMap::new(),
            results: BTreeMap::new(),
            reached_re: false,
            delivery: Vec::new(),
            delivery_rulings: BTreeMap::new(),
            remarks: Vec::new(),
            signed: None,
            dispositions: Vec::new(),
            lapsed_disposition: None,
            sort_to: None,
            revisions: Vec::new(),
            reopenings: Vec::new(),
            cancelled: None,
            precedents: Precedents::default(),
            uncounted: false,
        }
    }

    pub fn stage(&self) -> Stage {
        match (&self.cancelled, &self.signed, self.disposition()) {
            (Some(_), ..) => Stage::Cancelled,
            (_, None, _) => Stage::Open,
            (_, _, None) => Stage::Signed,
            (_, _, Some(disposition)) if disposition.what.to(Route::Sort) > 0 => Stage::Sorting,
            _ => Stage::Closed,
        }
    }

    pub fn is_being_inspected(&self) -> bool {
        matches!(self.stage(), Stage::Open | Stage::Sorting)
    }

    /// The signed verdict.
    pub fn verdict(&self) -> Option<Verdict> {
        self.signed.as_ref().and(self.tally.verdict)
    }

    pub fn disposition(&self) -> Option<&Noted<Disposition>> {
        self.dispositions.last()
    }

    pub fn sample_size(&self) -> u32 {
        largest_sample(&self.receipt.plans)
    }

    /// The sample, or as many as are to be sorted.
    pub fn units_due(&self) -> u32 {
        self.sort_to.unwrap_or_else(|| self.sample_size())
    }

    pub fn units_done(&self) -> u32 {
        self.count_units(|number, result| number <= self.units_due() && !result.untested)
    }

    pub fn count_units(&self, keep: impl Fn(u32, &UnitResult) -> bool) -> u32 {
        self.results.iter().map(|(number, result)| u32::from(keep(*number, result))).sum()
    }

    /// The units that the bench still has to do, in order.
    pub fn units_to_do(&self) -> impl Iterator<Item = u32> {
        (1..=self.units_due()).filter(|number| self.results.get(number).is_none_or(|result| result.untested))
    }

    pub fn unit(&self, number: u32) -> Arc<Unit> {
        self.units.get(&number).cloned().unwrap_or_else(|| Arc::new(Unit::new(number)))
    }

    /// The carton and position that a unit is drawn from.
    pub fn pick(&self, number: u32) -> Option<(u32, u32)> {
        self.draw.as_ref()?.what.picks.get(usize::try_from(number.checked_sub(1)?).ok()?).copied()
    }

    /// Sorted units are no part of the signed sample.
    pub(super) fn count(&self) -> Tally {
        if self.signed.is_none() {
            return tally(&self.receipt.plans, &self.results);
        }
        let sealed = self.results.iter().filter(|(number, _)| self.units[number].sealed);
        tally(&self.receipt.plans, &sealed.map(|(number, result)| (*number, result.clone())).collect())
    }

    pub(super) fn apply(&mut self, stamp: Stamp, act: Act) {
        self.apply_one(stamp, act);
        self.recount();
    }

    pub(super) fn apply_rows(&mut self, rows: impl IntoIterator<Item = Row>) -> Result<()> {
        for row in rows {
            let (stamp, act) = row.decode()?;
            self.apply_one(stamp, act);
        }
        self.recount();
        Ok(())
    }

    fn recount(&mut self) {
        if self.signed.is_none() && std::mem::take(&mut self.uncounted) {
            self.tally = self.count();
        }
    }

    fn apply_one(&mut self, stamp: Stamp, act: Act) {
        self.seq = stamp.seq;
        match act {
            Act::Received(_) => {}
            Act::Drawn(what) => self.draw = Some(Noted { stamp, what }),
            Act::SerialScanned { unit, serial, repeats } => {
                self.change(unit, |unit| (unit.serial, unit.repeats) = (Some(serial), repeats));
            }
            Act::RunStarted { unit, fixture, retest } => self.change(unit, |unit| {
                unit.runs.push(UnitRun { started: stamp, fixture, retest, measured: None });
                unit.finished = None;
            }),
            Act::RunEnded { unit, run, measured } => {
                let measured = measured.map_checks(|check| self.precedents.read(check));
                self.change(unit, |unit| {
                    if let Some(run) = unit.run_mut(run) {
                        run.measured = Some(measured.into());
                    }
                });
            }
            Act::ReadByHand { unit, run, context, checks } => {
                let checks = checks.into_iter().map(|check| self.precedents.read(check)).collect();
                self.change(unit, |unit| {
                    if let Some(measured) =
                        unit.run_mut(run).and_then(|run| run.measured.as_mut()).map(Arc::make_mut)
                    {
                        (measured.context, measured.checks) = (context, checks);
                    }
                });
            }
            Act::FindingEntered { unit, finding, reasons } => self.change(unit, |unit| {
                unit.findings.push(EnteredFinding {
                    entered: stamp,
                    finding,
                    photos: Vec::new(),
                    voided: None,
                });
                unit.reasons = reasons;
            }),
            Act::FindingVoided { unit, finding, reason, reasons } => self.change(unit, |unit| {
                if let Some(entered) = unit.finding_mut(finding) {
                    entered.voided = Some(Noted { stamp, what: reason });
                }
                unit.reasons = reasons;
            }),
            Act::PhotoAttached { unit, finding, photo } => self.change(unit, |unit| {
                if let Some(entered) = unit.finding_mut(finding) {
                    entered.photos.push(photo);
                }
            }),
            Act::UnitFinished { unit, glass_seen } => {
                self.change(unit, |unit| unit.finished = Some(Noted { stamp, what: glass_seen }));
            }
            Act::DeliveryAnswered { answers } => {
                self.delivery.retain(|old| answers.iter().all(|new| new.clause != old.what.clause));
                self.delivery.extend(answers.into_iter().map(|what| Noted { stamp: stamp.clone(), what }));
            }
            Act::Ruled { referral, upheld, reason, tally } => {
                self.take_ruling(&referral, Ruling { stamp: stamp.clone(), upheld, reason });
                if let Some(tally) = tally {
                    self.tally = tally;
                    self.revisions.push(stamp);
                }
            }
            Act::Remarked { text } => self.remarks.push(Noted { stamp, what: text }),
            Act::Signed { tally, disposition } => {
                self.seal(true);
                (self.tally, self.signed) = (tally, Some(stamp.clone()));
                self.revise(stamp, disposition);
            }
            Act::Disposed(disposition) => self.revise(stamp, Some(disposition)),
            Act::Reopened { reason } => {
                self.seal(false);
                self.uncounted = true;
                self.lapsed_disposition = self.dispositions.pop().or(self.lapsed_disposition.take());
                (self.signed, self.sort_to, self.dispositions) = (None, None, Vec::new());
                self.reopenings.push(Noted { stamp, what: reason });
            }
            Act::Cancelled { reason } => self.cancelled = Some(Noted { stamp, what: reason }),
        }
    }

    pub(super) fn change(&mut self, number: u32, change: impl FnOnce(&mut Unit)) {
        let unit = Arc::make_mut(self.units.entry(number).or_insert_with(|| Arc::new(Unit::new(number))));
        change(unit);
        let result = unit.result();
        let nonconforming = !result.defects.is_empty();
        self.uncounted |= self.results.get(&number) != Some(&result);
        self.results.insert(number, result);
        // Only a defect can bring a count to Re, which spares a recount for nearly every act.
        if nonconforming && !self.reached_re && self.signed.is_none() {
            self.reached_re = self.count().verdict == Some(Verdict::Rejected);
        }
    }

    fn seal(&mut self, signing: bool) {
        for (number, unit) in &mut self.units {
            Arc::make_mut(unit).sealed =
                signing && self.results[number].outcome() != inspection::Outcome::NotTested;
        }
    }

    fn revise(&mut self, stamp: Stamp, disposition: Option<Disposition>) {
        self.revisions.push(stamp.clone());
        let Some(what) = disposition else { return };
        if what.to(Route::Sort) > 0 {
            // The units already inspected need no second look, so a sort numbers on from them.
            let inspected = self.count_units(|_, result| !result.untested);
            self.sort_to = Some(inspected.saturating_add(what.to(Route::Sort)).min(self.receipt.quantity));
        }
        self.dispositions.push(Noted { stamp, what });
    }
}
