//! Where a reading stands between its limits, and the Vop curve, as figures for SVG. Nothing here is judged.

use inspection::Check;
use inspection::electrical::VopReading;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

fn float(decimal: Decimal) -> f64 {
    decimal.to_f64().unwrap_or_default()
}

/// Places along the bar, in per cent.
pub struct Bar {
    pub reading: Option<f64>,
}

impl Bar {
    /// The limits, with room beyond them for their figures and for a reading outside.
    pub const FROM: f64 = 25.0;
    pub const TO: f64 = 75.0;

    pub fn of(check: &Check) -> Option<Self> {
        let (low, high) = match (check.min.map(float), check.max.map(float)) {
            (Some(min), Some(max)) => (min, max),
            (None, Some(max)) => (0.0, max),
            (Some(min), None) => (min, min * 2.0),
            (None, None) => return None,
        };
        let place = |value: f64| Self::FROM + (value - low) / (high - low) * (Self::TO - Self::FROM);
        let reading = check.value.map(|value| place(float(value)).clamp(1.0, 99.0).round());
        (high > low).then_some(Self { reading })
    }
}

/// Contrast against Vop, in a box of [`Curve::WIDTH`] by [`Curve::HEIGHT`].
pub struct Curve {
    pub points: String,
    /// The part's limits: left edge and width.
    pub window: Option<(f64, f64)>,
    pub optimum: Option<f64>,
    pub ticks: Vec<(f64, String)>,
    /// Where the contrast is at least 80 % of its peak, in volts.
    pub usable: (Decimal, Decimal),
}

impl Curve {
    pub const WIDTH: f64 = 300.0;
    pub const HEIGHT: f64 = 42.0;

    pub fn of(reading: &VopReading, check: &Check) -> Option<Self> {
        let outline = reading.curve.outline();
        let (low, high) = (f64::from(outline.first()?.0), f64::from(outline.last()?.0));
        let peak = f64::from(outline.iter().map(|point| point.1).max()?.max(1));
        let x = |mv: f64| ((mv - low) / (high - low).max(1.0) * Self::WIDTH).clamp(0.0, Self::WIDTH).round();
        let point = |&(mv, contrast): &(i32, i16)| {
            format!(
                "{},{:.1}",
                x(mv.into()),
                Self::HEIGHT - f64::from(contrast.max(0)) / peak * (Self::HEIGHT - 4.0)
            )
        };
        let at = |volts: Decimal| x(float(volts) * 1000.0);
        let half_volts = (1..=24)
            .map(|half| f64::from(half) * 500.0)
            .filter(|mv| (15.0..Self::WIDTH - 15.0).contains(&x(*mv)));
        let volts = |mv: i32| Decimal::new(mv.into(), 3).round_dp(2);
        Some(Self {
            points: outline.iter().map(point).collect::<Vec<_>>().join(" "),
            window: check.min.zip(check.max).map(|(min, max)| (at(min), at(max) - at(min))),
            optimum: check.value.map(at),
            ticks: half_volts.map(|mv| (x(mv), format!("{:.1} V", mv / 1000.0))).collect(),
            usable: (volts(reading.usable_mv.0), volts(reading.usable_mv.1)),
        })
    }
}
