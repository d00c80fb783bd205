//! Taking a unit through the steps that a bench takes it through, as far as a request's evidence goes.

use inspection::cosmetic::Finding;
use inspection::electrical::{self, Readings};
use inspection::{Outcome, message};

use super::json::renamed;
use super::requests::{ByHand, UnitRecord};
use crate::error::{Error, Result, require};
use crate::fixture::Run;
use crate::form::{Faults, Fields, NOTE_LIMIT};
use crate::lots::{Editing, Lot, Need, Traceability, Unit, UnitRun};
use crate::station::Station;
use crate::store::Mode;

/// What the record names as the fixture. It is none of the benches', so it borrows no calibration of theirs.
const FIXTURE_NAME: &str = "api";

/// A unit at a bench is the bench's: two sources would be describing two modules under one number.
pub fn must_be_free(station: &Station, lot: &Lot, unit: u32) -> Result<()> {
    lot.may_inspect(unit)?;
    for bench in station.benches.all() {
        let state = bench.state();
        let state = state.borrow();
        let held = state.unit == Some(unit) && state.lot.as_ref().is_some_and(|held| held.id == lot.id);
        require(!held, message!("api-unit-at-bench", unit = unit, bench = bench.number))?;
    }
    Ok(())
}

pub async fn record_unit(lot: &mut Editing<'_>, mode: Mode, number: u32, sent: UnitRecord) -> Result<()> {
    let before = lot.seq;
    let retest = sent.retest_reason.map(retest_reason).transpose()?;
    let done = lot.unit(number).need() == Need::Nothing;
    require(!done || retest.is_some(), message!("api-unit-done", unit = number))?;
    let findings = sent.findings.map(|findings| findings.read(lot)).transpose()?.unwrap_or_default();
    let new_readings_by_hand = retest.is_some() || lot.questions(&lot.unit(number)).is_empty();
    let run = match sent.run {
        Some(run) => Some(run.read()?),
        None if sent.by_hand.is_some() && new_readings_by_hand => {
            Some(Run { readings: Readings::without_fixture(), ..Run::default() })
        }
        None if retest.is_some() => {
            return Err(Error::field("retest_reason", message!("api-retest-of-nothing")));
        }
        None => None,
    };

    if let Some(serial) = sent.serial.filter(|serial| lot.unit(number).serial.as_ref() != Some(serial)) {
        lot.scan_serial(number, &Fields::from_iter([("serial", serial)])).await?;
    }
    let has_run = run.is_some();
    if let Some(run) = run {
        let simulated = run.identity.as_ref().is_some_and(|fixture| fixture.simulated);
        if simulated && mode == Mode::Live {
            return Err(Error::field("run.fixture.simulated", message!("api-live-refuses-simulated")));
        }
        must_be_able_to_clear(&lot.unit(number), &run.readings)?;
        let started = lot.record(lot.start_run(number, FIXTURE_NAME, retest)?).await?;
        lot.record(lot.end_run(number, started.seq, run, Traceability::default())?).await?;
    }
    if let Some(by_hand) = sent.by_hand {
        let name = |id: &str| ByHand::name_of(id).map(|name| format!("by_hand.{name}"));
        read_by_hand(lot, number, &by_hand.fields()).await.map_err(|error| renamed(error, name))?;
    }
    for finding in not_yet_entered(lot, number, findings) {
        lot.record(lot.enter_finding(number, finding)?).await?;
    }
    let finish = match lot.unit(number).need() {
        Need::SetAside => true,
        Need::GlassCheck => sent.glass_seen,
        // A run that came to no result stays on record. With no run at all, the workflow says why that cannot pass.
        Need::Run | Need::Reseat => sent.glass_seen && !has_run,
        Need::Nothing => false,
    };
    if finish {
        lot.record(lot.finish_unit(number, sent.glass_seen)?).await?;
    }
    require(lot.seq > before, message!("api-nothing-to-record"))
}

/// A bench tests a doubtful unit again on the same fixture, against the same golden sample. A program must not get
/// round that with a run that cannot see the fault.
fn must_be_able_to_clear(unit: &Unit, readings: &Readings) -> Result<()> {
    let is_doubtful =
        |run: &&UnitRun| run.awaits_reseat() || !matches!(run.outcome(), Outcome::Pass | Outcome::NotTested);
    for run in unit.standing_runs().iter().filter(is_doubtful) {
        let at_bench = message!("api-retest-at-bench", unit = unit.number, fixture = &run.fixture);
        require(run.fixture == FIXTURE_NAME, at_bench)?;
        let Some(earlier) = &run.measured else { continue };
        let lost = readings.lacks.iter().any(|ability| earlier.run.readings.can(*ability));
        require(!lost, message!("api-retest-sees-less", unit = unit.number))?;
    }
    Ok(())
}

fn retest_reason(reason: String) -> Result<String> {
    let fields = Fields::from_iter([("retest_reason", reason)]);
    let mut read = fields.read();
    let reason = read.required("retest_reason", NOTE_LIMIT);
    read.finish(Some(reason))
}

/// A reading that nothing asks for is refused, lest the caller think that it was judged.
async fn read_by_hand(lot: &mut Editing<'_>, number: u32, fields: &Fields) -> Result<()> {
    let unit = lot.unit(number);
    let measured = unit.runs.last().and_then(|run| run.measured.as_ref());
    let asked = measured.map(|run| electrical::by_hand(&lot.criteria, &run.run.readings)).unwrap_or_default();
    let unasked = fields.0.iter().filter(|(id, _)| asked.iter().all(|question| question.id != id));
    let faults: Vec<_> = unasked.map(|(id, _)| (id.clone(), message!("api-reading-not-asked"))).collect();
    if !faults.is_empty() {
        return Err(Error::Invalid(Faults(faults)));
    }
    // A bench would not ask either, after a run that proved a major or must be repeated.
    if !lot.questions(&unit).is_empty() {
        lot.record(lot.read_by_hand(number, fields)?).await?;
    }
    Ok(())
}

/// A unit that is sent again after reseating must not have its spots counted twice.
fn not_yet_entered(lot: &Lot, number: u32, mut findings: Vec<Finding>) -> Vec<Finding> {
    for entered in lot.unit(number).standing_findings() {
        if let Some(at) = findings.iter().position(|finding| *finding == entered.finding) {
            findings.remove(at);
        }
    }
    findings
}
