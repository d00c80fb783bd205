//! Findings on the glass, to scale.

use std::f32::consts::TAU;

use super::drawing::{Align, Colour, Drawing, LABEL_SIZE, Shape, Tone};
use super::model::{Glass, Number};

const WIDTH: f32 = 520.0;
const TALLEST: f32 = 230.0;
const MARGIN: f32 = 16.0;
const PIN_RADIUS: f32 = 3.0;
const TICK_MM: usize = 10;
/// Outermost first: the board, the viewing area, the active area.
const ZONE_GROUNDS: [Colour; 3] = [Colour::SHADE, Colour::PAPER, Colour::PAPER];

/// A finding's place, in mm from the viewing area's top left corner.
#[derive(Clone, Debug)]
pub struct Pin {
    pub x: f32,
    pub y: f32,
    /// `Bad` is a square, `Warn` a disc, `Refer` a triangle, and any other a ring.
    pub tone: Tone,
    /// Left out where there is no room beside it.
    pub label: String,
}

fn mm(length: Number) -> f32 {
    length.to_f64() as f32
}

pub fn draw(glass: &Glass, pins: &[Pin], title: String) -> Drawing {
    let zones: Vec<[f32; 4]> = glass
        .zones
        .iter()
        .map(|zone| [zone.x_mm, zone.y_mm, zone.width_mm, zone.height_mm].map(mm))
        .collect();
    let corners = zones.iter().flat_map(|[x, y, width, height]| [(*x, *y), (x + width, y + height)]);
    let [left, top, right, bottom] = corners
        .chain(pins.iter().map(|pin| (pin.x, pin.y)))
        .fold([0.0_f32, 0.0, 1.0, 1.0], |[l, t, r, b], (x, y)| [l.min(x), t.min(y), r.max(x), b.max(y)]);
    let scale = ((WIDTH - 2.0 * MARGIN) / (right - left)).min(TALLEST / (bottom - top));
    let indent = (WIDTH - (right - left) * scale) / 2.0;
    let at = |x: f32, y: f32| (indent + (x - left) * scale, MARGIN + (y - top) * scale);
    let frame = |[x, y, width, height]: [f32; 4]| [at(x, y).0, at(x, y).1, width * scale, height * scale];
    let mut map = Drawing { title, width: WIDTH, height: at(left, bottom).1 + 6.0, ..Drawing::default() };

    for (zone, ground) in zones.iter().zip(ZONE_GROUNDS) {
        map.shapes.push(Shape::rectangle(frame(*zone), Some(ground), Some(Colour::MUTED)));
    }
    let [_, [_, _, viewing_width, viewing_height], [active_x, active_y, ..]] = zones[..] else { return map };
    for (row, column) in (0..glass.rows).flat_map(|row| (0..glass.columns).map(move |column| (row, column))) {
        let x = active_x + f32::from(column) * mm(glass.column_pitch_mm);
        let y = active_y + f32::from(row) * mm(glass.row_pitch_mm);
        let cell = frame([x, y, mm(glass.character_width_mm), mm(glass.character_height_mm)]);
        map.shapes.push(Shape::rectangle(cell, Some(Colour::SHADE), None));
    }
    map.shapes.push(Shape::rectangle(frame(zones[2]), None, Some(Colour::MUTED)));
    for (zone, [x, y, _, height]) in glass.zones.iter().zip(&zones) {
        let (x, y) = at(*x, y + height);
        map.label((x + 1.5, y - 1.5), zone.name.as_deref().unwrap_or_default(), Align::Start, Colour::MUTED);
    }
    for tick in (0..=viewing_width as u16).step_by(TICK_MM) {
        let (x, y) = at(tick.into(), 0.0);
        map.shapes.push(Shape::line((x, y), (x, y - 3.0), Colour::MUTED));
        map.label((x, y - 5.0), tick, Align::Middle, Colour::MUTED);
    }
    for tick in (0..=viewing_height as u16).step_by(TICK_MM) {
        let (x, y) = at(0.0, tick.into());
        map.shapes.push(Shape::line((x, y), (x - 3.0, y), Colour::MUTED));
        map.label((x - 5.0, y + 2.5), tick, Align::End, Colour::MUTED);
    }

    // The gravest are drawn on top, and labelled first.
    let mut pins: Vec<&Pin> = pins.iter().collect();
    pins.sort_by_key(|pin| pin.tone);
    map.shapes.extend(pins.iter().map(|pin| symbol(at(pin.x, pin.y), pin.tone)));
    // The middle and the width of each symbol and label.
    let mut taken: Vec<((f32, f32), f32)> =
        pins.iter().map(|pin| (at(pin.x, pin.y), 2.0 * PIN_RADIUS)).collect();
    for pin in pins.iter().rev().filter(|pin| !pin.label.is_empty()) {
        let ((x, y), width) = (at(pin.x, pin.y), 0.6 * LABEL_SIZE * pin.label.len() as f32);
        let (beside, over) = (PIN_RADIUS + 1.5 + width / 2.0, LABEL_SIZE + 1.0);
        let is_free = |(x, y): &(f32, f32)| {
            taken
                .iter()
                .all(|(at, other)| (at.0 - x).abs() > (width + other) / 2.0 || (at.1 - y).abs() > LABEL_SIZE)
        };
        if let Some((x, y)) =
            [(x + beside, y), (x - beside, y), (x, y - over), (x, y + over)].into_iter().find(is_free)
        {
            taken.push(((x, y), width));
            map.label((x, y + 2.5), &pin.label, Align::Middle, pin.tone.ink());
        }
    }
    map
}

fn symbol((x, y): (f32, f32), tone: Tone) -> Shape {
    let (corners, turn, radius) = match tone {
        Tone::Bad => (4_u8, 0.125, 1.3 * PIN_RADIUS),
        Tone::Refer => (3, 0.75, 1.3 * PIN_RADIUS),
        Tone::Warn => (16, 0.0, PIN_RADIUS),
        Tone::Plain | Tone::Good => (16, 0.0, 0.8 * PIN_RADIUS),
    };
    let points = (0..corners).map(|corner| {
        let (sin, cos) = (TAU * (turn + f32::from(corner) / f32::from(corners))).sin_cos();
        (x + radius * cos, y + radius * sin)
    });
    Shape::polygon(points.collect(), (tone > Tone::Good).then(|| tone.ink()), Some(tone.ink()))
}
