//! Trusting the instrument: self-tests, calibrations, repeatability runs and golden samples.
//!
//! Each is an act about a fixture or a part, never about a lot, so none of them reaches any statistics.

pub mod calibration;
pub mod golden;
pub mod repeatability;
pub mod workshop;

use chrono::{DateTime, Local, NaiveDate, Utc};
use inspection::{Message, message};
use serde::{Deserialize, Serialize};

pub use golden::golden;

use crate::bench::Bench;
use crate::error::Result;
use crate::fixture::{Calibration, SelfTest, Tare};
use crate::people::Person;
use crate::store::acts::{self, Stamp};
use crate::store::{Db, Store, Tx, upkeep};

/// Days of warning before a calibration falls due.
const NOTICE_DAYS: i64 = 14;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum FixtureAct {
    SelfTested(SelfTest),
    /// Follows each self-test that passed.
    Tared(Tare),
    Calibrated(calibration::Certificate),
    RepeatabilityRun(repeatability::Study),
}

impl FixtureAct {
    pub async fn record(&self, tx: &mut Tx, by: &Person, bench: &str) -> Result<Stamp> {
        acts::append(tx, by, &subject(bench), self).await
    }
}

fn subject(bench: &str) -> String {
    format!("fixture:{bench}")
}

/// Due dates are in the station's own zone.
pub fn day_of(at: DateTime<Utc>) -> NaiveDate {
    at.with_timezone(&Local).date_naive()
}

pub fn today() -> NaiveDate {
    day_of(Utc::now())
}

/// What a run on one fixture rests on.
#[derive(Clone, Debug, Default)]
pub struct Standing {
    pub calibration: Calibration,
    pub calibrated_on: Option<NaiveDate>,
    /// The last day on which the calibration holds.
    pub due: Option<NaiveDate>,
    pub failed_self_test: bool,
}

impl Standing {
    pub fn is_overdue(&self, today: NaiveDate) -> bool {
        self.due.is_some_and(|due| due < today)
    }

    /// The gravest reason to doubt the fixture, if there is one.
    pub fn warning(&self, today: NaiveDate) -> Option<Message> {
        match self.due {
            Some(due) if due < today => Some(message!("upkeep-overdue", due = due.to_string())),
            _ if self.failed_self_test => Some(message!("upkeep-failed-self-test")),
            None => Some(message!("upkeep-never-calibrated")),
            Some(due) => ((due - today).num_days() <= NOTICE_DAYS)
                .then(|| message!("upkeep-due-soon", due = due.to_string())),
        }
    }
}

/// A fixture's latest act of each kind.
#[derive(Clone, Debug, Default)]
pub struct Latest {
    pub self_test: Option<(Stamp, SelfTest)>,
    pub tare: Option<(Stamp, Tare)>,
    pub certificate: Option<(Stamp, calibration::Certificate)>,
    pub study: Option<(Stamp, repeatability::Study)>,
}

impl Latest {
    pub async fn of(db: &mut Db, bench: &str) -> Result<Self> {
        Self::of_kinds(db, bench, &["self-tested", "tared", "calibrated", "repeatability-run"]).await
    }

    async fn of_kinds(db: &mut Db, bench: &str, kinds: &[&str]) -> Result<Self> {
        let mut latest = Self::default();
        for kind in kinds {
            match upkeep::latest(db, &subject(bench), Some(kind), 1).await?.pop() {
                Some((stamp, FixtureAct::SelfTested(test))) => latest.self_test = Some((stamp, test)),
                Some((stamp, FixtureAct::Tared(tare))) => latest.tare = Some((stamp, tare)),
                Some((stamp, FixtureAct::Calibrated(certificate))) => {
                    latest.certificate = Some((stamp, certificate))
                }
                Some((stamp, FixtureAct::RepeatabilityRun(study))) => latest.study = Some((stamp, study)),
                None => {}
            }
        }
        Ok(latest)
    }

    pub fn standing(&self) -> Standing {
        let certificate = self.certificate.as_ref();
        Standing {
            calibration: Calibration {
                tare: self.tare.as_ref().map(|(_, tare)| *tare).unwrap_or_default(),
                gain_ppm: certificate.map(|(_, certificate)| certificate.gain_ppm()).unwrap_or_default(),
            },
            calibrated_on: certificate.map(|(stamp, _)| day_of(stamp.at)),
            due: certificate.map(|(_, certificate)| certificate.due),
            failed_self_test: self.self_test.as_ref().is_some_and(|(_, test)| !test.passed()),
        }
    }
}

pub async fn standing(db: &mut Db, bench: &str) -> Result<Standing> {
    Ok(Latest::of_kinds(db, bench, &["self-tested", "tared", "calibrated"]).await?.standing())
}

/// Each of these benches that has a [`Standing::warning`], with it.
pub async fn overdue(
    db: &mut Db,
    benches: impl IntoIterator<Item = &str>,
    today: NaiveDate,
) -> Result<Vec<(String, Message)>> {
    let mut warnings = Vec::new();
    for bench in benches {
        warnings.extend(standing(db, bench).await?.warning(today).map(|warning| (bench.to_owned(), warning)));
    }
    Ok(warnings)
}

/// Newest first.
pub async fn log(db: &mut Db, bench: &str, most: u32) -> Result<Vec<(Stamp, FixtureAct)>> {
    upkeep::latest(db, &subject(bench), None, most).await
}

/// A test that could not be made says nothing about the fixture, so it is refused instead of recorded.
pub async fn self_test(store: &Store, by: &Person, bench: &Bench) -> Result<()> {
    let _loan = bench.borrow().await?;
    let test = bench.fixture.self_test().await;
    if let Some(trouble) = test.trouble {
        return Err(trouble.into());
    }
    let mut tx = store.write().await?;
    let tared = test.tare.map(FixtureAct::Tared);
    for act in [FixtureAct::SelfTested(test)].into_iter().chain(tared) {
        act.record(&mut tx, by, &bench.name).await?;
    }
    tx.commit().await
}
