//! Calibration: the fixture and a reference meter read the same module, and the fixture is made to agree.

use std::collections::BTreeMap;

use chrono::{Months, NaiveDate};
use inspection::{Message, message, typed};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{FixtureAct, day_of};
use crate::error::{Result, require};
use crate::fixture::{Calibration, Quantity, Reference};
use crate::form::{Fields, LINE_LIMIT};
use crate::people::Person;
use crate::store::Store;

const USUAL_INTERVAL: Months = Months::new(12);
/// A date further off is a slip in the year.
const LONGEST_INTERVAL_YEARS: u32 = 3;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Certificate {
    /// Of the module that was the load.
    pub part: String,
    /// The reference meter: its model, and its serial or certificate number.
    pub meter: String,
    pub points: Vec<Point>,
    pub due: NaiveDate,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Point {
    pub quantity: Quantity,
    /// Before any correction.
    pub fixture: Decimal,
    pub meter: Decimal,
    pub gain_ppm: i32,
}

impl Point {
    pub fn new(quantity: Quantity, fixture: Decimal, meter: Decimal) -> Result<Self, Message> {
        let mut calibration = Calibration::default();
        calibration.correct(quantity, fixture, meter)?;
        Ok(Self { quantity, fixture, meter, gain_ppm: calibration.gain_ppm[&quantity] })
    }

    /// With its sign.
    pub fn percent(&self) -> String {
        format!("{:+.2}", f64::from(self.gain_ppm) / 1e4)
    }
}

impl Certificate {
    pub fn gain_ppm(&self) -> BTreeMap<Quantity, i32> {
        self.points.iter().map(|point| (point.quantity, point.gain_ppm)).collect()
    }
}

pub fn usual_due(today: NaiveDate) -> NaiveDate {
    today + USUAL_INTERVAL
}

fn due_date(text: &str, today: NaiveDate) -> Result<NaiveDate, Message> {
    let due = NaiveDate::parse_from_str(&typed::plain(text), "%Y-%m-%d").ok();
    let allowed = today..=today + Months::new(12 * LONGEST_INTERVAL_YEARS);
    due.filter(|due| allowed.contains(due)).ok_or_else(|| {
        message!(
            "calibration-bad-due",
            example = usual_due(today).to_string(),
            years = LONGEST_INTERVAL_YEARS
        )
    })
}

/// Keeps the earlier readings whose meter reading is already typed. The meter has to be moved between quantities, and
/// each of the fixture's readings must stay with the meter's of the same moment.
pub(super) fn keep_compared(new: &mut Reference, earlier: Reference, typed: &Fields) {
    let compared = |(quantity, _): &(Quantity, Decimal)| typed.has(quantity.as_str());
    new.fixture.extend(earlier.fixture.into_iter().filter(compared));
    new.simulated_meter.extend(earlier.simulated_meter.into_iter().filter(compared));
}

/// Fields: `meter`, `due`, and the meter's reading under the name of each quantity in `reference`.
pub(super) async fn calibrate(
    store: &Store,
    by: &Person,
    bench: &str,
    part: &str,
    reference: &Reference,
    fields: &Fields,
) -> Result<()> {
    require(!reference.fixture.is_empty(), message!("calibration-nothing-read"))?;
    let mut tx = store.write().await?;
    let mut read = fields.read();
    let points = reference.fixture.iter().filter_map(|(&quantity, &fixture)| {
        read.parse(quantity.as_str(), |text| {
            Point::new(quantity, fixture, typed::quantity(text, quantity.unit())?)
        })
    });
    let points = points.collect();
    let meter = read.required("meter", LINE_LIMIT);
    let due = read.parse("due", |text| due_date(text, day_of(tx.at)));
    let certificate = Certificate { part: part.to_owned(), meter, points, due: read.finish(due)? };
    FixtureAct::Calibrated(certificate).record(&mut tx, by, bench).await?;
    tx.commit().await
}
