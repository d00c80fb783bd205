//! One check's readings against its limits.

use std::collections::BTreeMap;

use super::drawing::{Align, Colour, Drawing, Shape, Tone};
use super::model::{CheckSummary, Number};

const WIDTH: f32 = 170.0;
const HEIGHT: f32 = 96.0;
const LEFT: f32 = 22.0;
const RIGHT: f32 = WIDTH - 8.0;
const TOP: f32 = 14.0;
const FLOOR: f32 = HEIGHT - 14.0;
const BINS: f64 = 24.0;

pub fn draw(check: &CheckSummary, readings: &[Number], title: String) -> Drawing {
    let mut drawing = Drawing { title, width: WIDTH, height: HEIGHT, ..Drawing::default() };
    let limits = [check.lower_limit, check.upper_limit];
    let shown = readings.iter().chain(limits.iter().flatten());
    let places = shown.clone().map(|it| it.0.scale()).max().unwrap_or(0);
    let (Some(least), Some(most)) = (shown.clone().min(), shown.max()) else { return drawing };
    let (from, to) = (least.to_f64(), most.to_f64());
    // A bin is a whole number of the last digit, or some bins would hold more digits than others.
    let digit = 0.1_f64.powi(places.cast_signed());
    let bin = ((to - from) / BINS / digit).ceil().max(1.0) * digit;
    let room = if least == most { BINS * bin } else { to - from + 2.0 * bin };
    let start = (from + to - room) / 2.0;
    let x = |value: f64| LEFT + ((value - start) / room) as f32 * (RIGHT - LEFT);

    // Readings beyond a limit get bars of their own, on their own side of its line.
    let mut bars: BTreeMap<(i64, i8), u32> = BTreeMap::new();
    for reading in readings {
        let below = check.lower_limit.is_some_and(|limit| *reading < limit);
        let above = check.upper_limit.is_some_and(|limit| *reading > limit);
        let at = ((reading.to_f64() - from + digit / 2.0) / bin).floor() as i64;
        *bars.entry((at, i8::from(above) - i8::from(below))).or_default() += 1;
    }
    let tallest = bars.values().copied().max().unwrap_or(1);
    let [lower, upper] = limits.map(|limit| limit.map(|it| x(it.to_f64())));
    for ((at, side), count) in bars {
        let edge = from - digit / 2.0 + at as f64 * bin;
        let (after, before) = match side {
            -1 => (None, lower),
            0 => (lower, upper),
            _ => (upper, None),
        };
        let (left, right) = (x(edge).max(after.unwrap_or(LEFT)), x(edge + bin).min(before.unwrap_or(RIGHT)));
        let height = ((FLOOR - TOP) * count as f32 / tallest as f32).max(2.0);
        let fill = if side == 0 { Colour::ACCENT } else { Tone::Bad.ink() };
        let bar = [left, FLOOR - height, (right - left - 0.4).max(0.8), height];
        drawing.shapes.push(Shape::rectangle(bar, Some(fill), None));
    }

    drawing.shapes.push(Shape::line((LEFT, FLOOR), (RIGHT, FLOOR), Colour::MUTED));
    drawing.shapes.push(Shape::line((LEFT, FLOOR), (LEFT, TOP), Colour::MUTED));
    drawing.label((LEFT - 3.0, TOP + 5.0), tallest, Align::End, Colour::MUTED);
    drawing.label((LEFT - 3.0, FLOOR), 0, Align::End, Colour::MUTED);
    for value in if least == most { vec![least] } else { vec![least, most] } {
        let at = x(value.to_f64());
        drawing.shapes.push(Shape::line((at, FLOOR), (at, FLOOR + 2.5), Colour::MUTED));
        drawing.label((at, FLOOR + 10.0), value, Align::Middle, Colour::MUTED);
    }
    let cramped = lower.zip(upper).is_some_and(|(lower, upper)| upper - lower < 30.0);
    for (limit, sign, apart) in [(check.lower_limit, '≥', Align::End), (check.upper_limit, '≤', Align::Start)]
    {
        let Some(limit) = limit else { continue };
        let at = x(limit.to_f64());
        drawing.shapes.push(Shape::line((at, FLOOR), (at, TOP - 3.0), Tone::Bad.ink()).dashed());
        let (at, align) =
            if cramped { (at.min(WIDTH - 24.0), apart) } else { (at.min(WIDTH - 14.0), Align::Middle) };
        drawing.label((at, TOP - 5.0), format!("{sign} {limit}"), align, Tone::Bad.ink());
    }
    drawing
}
