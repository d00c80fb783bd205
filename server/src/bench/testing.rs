//! A run of the fixture, from its recorded start to its recorded result.

use std::sync::Arc;

use inspection::{Outcome, message};
use tokio::task::{JoinError, JoinHandle};

use super::Activity;
use super::task::Task;
use crate::error::{Error, Result, require};
use crate::fixture::{FixtureSpec, Job, Run};
use crate::lots::{Need, Traceability};
use crate::upkeep;

pub(super) struct Test {
    pub run: JoinHandle<Run>,
    started: i64,
    behind: Traceability,
}

impl Task {
    pub async fn start_test(&mut self, retest: Option<String>) -> Result<()> {
        require(self.test.is_none(), message!("bench-testing"))?;
        require(!matches!(self.state.activity, Activity::Lent), message!("bench-lent"))?;
        let (lot, unit, _) = self.work()?;
        let (standing, golden) = {
            let db = &mut *self.lots.store().read().await?;
            (
                upkeep::standing(db, &self.name).await?,
                upkeep::golden(db, &lot.receipt.part, &self.name).await?,
            )
        };
        let behind =
            Traceability { golden, calibrated_on: standing.calibrated_on, calibration_due: standing.due };
        let sim = match self.fixture.spec() {
            FixtureSpec::Simulated(started_with) => Some(self.state.module.options(started_with, &lot, unit)),
            _ => None,
        };
        let job = Job { criteria: lot.criteria.clone(), calibration: standing.calibration, sim };

        let name = self.name.clone();
        let started = self.record(|lot, unit| lot.start_run(unit, &name, retest)).await?;
        self.stop_showing().await;
        self.state.activity = Activity::Testing(Arc::default());
        self.progress.send_replace(Arc::default());
        let (fixture, progress) = (self.fixture.clone(), self.progress.clone());
        let run = tokio::spawn(async move {
            fixture.test(job, move |so_far| _ = progress.send_replace(Arc::new(so_far.clone()))).await
        });
        self.test = Some(Test { run, started, behind });
        Ok(())
    }

    /// If the result cannot be saved, the run stays on record as not tested and no verdict is shown.
    pub async fn end_test(&mut self, run: Result<Run, JoinError>) -> Result<()> {
        self.state.activity = Activity::Idle;
        let Some(Test { started, behind, .. }) = self.test.take() else { return Ok(()) };
        let run = run.map_err(Error::internal)?;
        let seq = self.record(|lot, unit| lot.end_run(unit, started, run, behind)).await?;
        self.after_checks(seq).await
    }

    /// Goes on to the glass if the module can safely be left powered.
    pub async fn after_checks(&mut self, seq: i64) -> Result<()> {
        let (lot, unit, _) = self.work()?;
        let unit = lot.unit(unit);
        let outcome = unit.evidence().outcome();
        // A pass is not one until the glass has been seen.
        if outcome != Outcome::Pass && lot.questions(&unit).is_empty() {
            self.state.cue = Some((seq, outcome));
            self.fixture.lamps(outcome);
        }
        let readings =
            unit.runs.last().and_then(|run| run.measured.as_ref()).map(|measured| &measured.run.readings);
        let lit_safely = readings.is_some_and(|readings| {
            readings.vop.is_some()
                && readings.overload.is_none()
                && readings.pins.iter().all(|pins| pins.are_sound())
        });
        match unit.need() {
            Need::GlassCheck => self.start_showing().await,
            Need::SetAside if lit_safely => self.start_showing().await,
            _ => Ok(()),
        }
    }
}
