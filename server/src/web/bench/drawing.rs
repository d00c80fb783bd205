//! The module drawn to scale, in millimetres from the viewing area's top left corner.

use std::fmt::Write;

use inspection::criteria::{Criteria, Geometry, Rectangle, Zone};
use inspection::{Message, message};
use rust_decimal::Decimal;

const DOTS_ACROSS: u8 = 5;
const DOTS_DOWN: u8 = 8;

pub struct Drawing {
    pub module: Rectangle,
    pub viewing: Rectangle,
    /// Outermost first.
    pub zones: Vec<Zone>,
    /// Every dot, lit or not.
    pub matrix: String,
}

impl Drawing {
    pub fn of(criteria: &Criteria) -> Self {
        let geometry = &criteria.part.geometry;
        let all_on = vec![[0x1F; 8]; usize::from(geometry.rows) * usize::from(geometry.columns)];
        let mut zones = criteria.zones();
        // A vendor that makes no difference between two areas gets no line between them.
        zones.dedup_by(|inner, outer| (&inner.name, inner.counted) == (&outer.name, outer.counted));
        Self {
            module: geometry.module(),
            viewing: geometry.viewing(),
            zones,
            matrix: dots(geometry, &all_on),
        }
    }

    pub fn zone_label(zone: &Zone) -> Message {
        match (&zone.name, zone.counted) {
            (Some(name), true) => message!("bench-zone", name = name),
            (Some(name), false) => message!("bench-zone-not-counted", name = name),
            (None, true) => message!("bench-zone-viewing"),
            (None, false) => message!("bench-zone-outside"),
        }
    }

    /// A size for lettering and marks that looks the same on a small module and a large one.
    pub fn em(geometry: &Geometry, times: u32) -> Decimal {
        (geometry.outline.width * Decimal::from(times) / Decimal::ONE_THOUSAND).round_dp(2)
    }
}

/// A path with one short stroke per lit dot, to be drawn as thick as a dot is high. Where a datasheet's dot pitch
/// does not add up to its character size, the character size wins.
pub fn dots(geometry: &Geometry, cells: &[[u8; 8]]) -> String {
    let (dot, character) = (geometry.dot_size, geometry.character_size);
    let across = (character.width - dot.width) / Decimal::from(DOTS_ACROSS - 1);
    let down = (character.height - dot.height) / Decimal::from(DOTS_DOWN - 1);
    let places = (1..=geometry.rows)
        .flat_map(|row| (1..=geometry.columns).map(move |column| geometry.cell(row, column)));
    let mut path = String::new();
    for (cell, rows) in places.zip(cells) {
        let xs: Vec<String> = (0..DOTS_ACROSS)
            .map(|column| (cell.x + across * Decimal::from(column)).round_dp(2).to_string())
            .collect();
        for (row, bits) in (0..DOTS_DOWN).zip(rows) {
            let y = (cell.y + down * Decimal::from(row) + dot.height / Decimal::TWO).round_dp(2);
            let rest = format!(" {y}h{}", dot.width);
            for (_, x) in xs.iter().enumerate().filter(|(column, _)| bits & (0x10 >> column) != 0) {
                _ = write!(path, "M{x}{rest}");
            }
        }
    }
    path
}
