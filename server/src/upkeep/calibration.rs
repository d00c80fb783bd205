//! Calibration: the fixture and a reference meter read the same module, and the fixture is made to agree.

use std::collections::BTreeMap;

use chrono::{Months, NaiveDate};
use inspection::{Message, message, typed};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::{FixtureAct, day_of, standing};
use crate::error::{Result, require};
use crate::fixture::{Calibration, Quantity, Reference};
use crate::form::{Fields, LINE_LIMIT};
use crate::people::{Person, Role};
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

/// Takes new readings for the quantities whose meter reading is not typed yet. The meter has to be moved between
/// them, and each of the fixture's readings must stay with the meter's of the same moment.
pub fn read_again(held: &mut Reference, new: Reference, typed: &Fields) {
    for (held, mut new) in
        [(&mut held.fixture, new.fixture), (&mut held.simulated_meter, new.simulated_meter)]
    {
        held.retain(|quantity, _| typed.has(quantity.as_str()));
        new.append(held);
        *held = new;
    }
}

/// Fields: `meter`, `due`, and the meter's reading under the name of each quantity in `reference`.
pub async fn calibrate(
    store: &Store,
    by: &Person,
    bench: &str,
    part: &str,
    reference: &Reference,
    fields: &Fields,
) -> Result<()> {
    by.must_be(Role::Engineer)?;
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

/// A module without a backlight cannot renew a calibration that covered the backlight's meter.
pub async fn must_cover_the_last(store: &Store, bench: &str, has_backlight: bool) -> Result<()> {
    let gains = standing(&mut *store.read().await?, bench).await?.calibration.gain_ppm;
    require(
        has_backlight || !gains.contains_key(&Quantity::BacklightVoltage),
        message!("calibration-needs-backlight"),
    )
}
