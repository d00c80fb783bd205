//! Golden samples: for each part, one module known to be good, which the others' contrast and light are compared with.

use inspection::criteria::{Criteria, Library};
use inspection::electrical::{self, Context, Golden};
use inspection::{CheckOutcome, Message, message, typed};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::standing;
use crate::bench::Bench;
use crate::error::{Error, Result, require};
use crate::fixture::{Job, Run};
use crate::form::{Fields, LINE_LIMIT, name_key};
use crate::people::{Person, Role};
use crate::store::acts::{self, Stamp};
use crate::store::{Db, Store};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum GoldenAct {
    GoldenSampleRecorded(Box<Sample>),
    GoldenSampleWithdrawn { reason: String },
}

/// The golden module as one fixture saw it.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Sample {
    /// What is written on the module.
    pub mark: String,
    pub bench: String,
    pub known_vop: Option<Decimal>,
    pub golden: Golden,
    pub run: Run,
}

fn subject(part: &str) -> String {
    format!("golden:{part}")
}

/// The part's golden module on each fixture that has read it, the latest last.
pub async fn samples(db: &mut Db, part: &str) -> Result<Vec<(Stamp, Sample)>> {
    let mut samples: Vec<(Stamp, Sample)> = Vec::new();
    for (stamp, act) in acts::after(db, &subject(part), 0).await? {
        match act {
            GoldenAct::GoldenSampleRecorded(new) => {
                samples.retain(|(_, old)| old.bench != new.bench);
                samples.push((stamp, *new));
            }
            GoldenAct::GoldenSampleWithdrawn { .. } => samples.clear(),
        }
    }
    Ok(samples)
}

/// A light level depends on the sensor and its hood, so it holds only on the fixture that read it. Contrast is a
/// ratio and the Vop offset belongs to the glass, so those hold on any.
pub async fn golden(db: &mut Db, part: &str, bench: &str) -> Result<Option<Golden>> {
    let samples = samples(db, part).await?;
    let own = samples.iter().find(|(_, sample)| sample.bench == bench).map(|(_, sample)| sample.golden);
    let borrowed = samples.last().map(|(_, sample)| Golden { light_uv: None, ..sample.golden });
    let any_offset = samples.iter().rev().find_map(|(_, sample)| sample.golden.vop_offset_mv);
    Ok(own.or(borrowed).map(|golden| Golden { vop_offset_mv: golden.vop_offset_mv.or(any_offset), ..golden }))
}

/// Refuses a module that, judged as its own golden sample, would not pass.
fn judged(criteria: &Criteria, run: &Run, known_vop: Option<Decimal>) -> Result<Golden, Message> {
    if let Some(trouble) = &run.readings.trouble {
        return Err(trouble.clone());
    }
    let golden = Golden::from_readings(criteria, &run.readings, known_vop);
    let context = Context { golden: golden.as_ref().ok().copied(), ..Context::default() };
    let checks = electrical::judge(criteria, &run.readings, &context);
    let faulty = checks
        .iter()
        .filter(|check| matches!(check.outcome, CheckOutcome::Defect(_) | CheckOutcome::Refer(_)));
    match faulty.map(|check| check.name()).collect::<Vec<_>>() {
        names if names.is_empty() => golden,
        names => Err(message!("golden-not-good", checks = names)),
    }
}

/// A part has one golden module. Replacing it takes a withdrawal, and so a reason.
async fn must_be_the_only_one(db: &mut Db, part: &str, mark: &str) -> Result<()> {
    match samples(db, part).await?.pop() {
        Some((_, other)) if name_key(&other.mark) != name_key(mark) => {
            Err(Error::field("mark", message!("golden-another", mark = other.mark)))
        }
        _ => Ok(()),
    }
}

/// Tests the module in the socket. Fields: `part`, `mark`, and `known_vop` if it is known.
pub async fn record(
    store: &Store,
    library: &Library,
    by: &Person,
    bench: &Bench,
    fields: &Fields,
) -> Result<()> {
    by.must_be(Role::Engineer)?;
    let mut read = fields.read();
    let criteria = read.parse("part", |part| library.require(part));
    let mark = read.required("mark", LINE_LIMIT);
    let known_vop = read.optional("known_vop", |text| typed::quantity(text, "V"));
    let criteria = read.finish(criteria)?;
    let part = &criteria.part.number;
    must_be_the_only_one(&mut *store.read().await?, part, &mark).await?;

    let _loan = bench.borrow().await?;
    let calibration = standing(&mut *store.read().await?, &bench.name).await?.calibration;
    let run = bench.fixture.test(Job { calibration, ..Job::new(criteria.clone()) }, |_| {}).await;
    let golden = judged(&criteria, &run, known_vop)?;

    let mut tx = store.write().await?;
    must_be_the_only_one(&mut tx, part, &mark).await?;
    let sample = Sample { mark, bench: bench.name.clone(), known_vop, golden, run };
    acts::append(&mut tx, by, &subject(part), &GoldenAct::GoldenSampleRecorded(Box::new(sample))).await?;
    tx.commit().await
}

/// Units already judged against it keep their results. Fields: `part` and `reason`.
pub async fn withdraw(store: &Store, by: &Person, fields: &Fields) -> Result<()> {
    by.must_be(Role::Engineer)?;
    let (part, reason) = (fields.get("part"), fields.reason()?);
    let mut tx = store.write().await?;
    require(!samples(&mut tx, part).await?.is_empty(), message!("golden-none-to-withdraw"))?;
    acts::append(&mut tx, by, &subject(part), &GoldenAct::GoldenSampleWithdrawn { reason }).await?;
    tx.commit().await
}
