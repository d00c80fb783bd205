//! A part's `[geometry]`.

use rust_decimal::Decimal;

use super::fields::Fields;
use super::titles;
use super::values::{count, figure, positive, size};
use crate::criteria::{Geometry, Place, Size, Thickness};
use crate::message;

/// The display RAM of one controller.
const MAX_CELLS: u32 = 80;
const MAX_COLUMNS: u32 = 40;

pub(super) fn geometry(fields: &Fields<'_>) -> Geometry {
    let (columns, rows) = cells(fields);
    let character_size = fields.need("character_size", size);
    let character_pitch = fields.need("character_pitch", size);
    let span =
        |count: u8, pitch: Decimal, last: Decimal| Decimal::from(count.saturating_sub(1)) * pitch + last;
    let characters = Size {
        width: span(columns, character_pitch.width, character_size.width),
        height: span(rows, character_pitch.height, character_size.height),
    };
    let corner = fields.optional_table("active_corner");
    let geometry = Geometry {
        columns,
        rows,
        outline: fields.need("outline", size),
        thickness: thickness(fields),
        tolerance: fields.optional("tolerance", figure("mm")),
        viewing_area: fields.need("viewing_area", size),
        active_area: fields.optional("active_area", size).unwrap_or(characters),
        active_corner: corner
            .map(|at| Place { x: at.need("x", figure("mm")), y: at.need("y", figure("mm")) }),
        character_size,
        character_pitch,
        dot_size: fields.need("dot_size", size),
        dot_pitch: fields.need("dot_pitch", size),
        citation: fields.citation(titles::GEOMETRY.wording()),
    };
    if fields.sound() {
        check_fit(fields, &geometry, characters);
    }
    geometry
}

fn cells(fields: &Fields<'_>) -> (u8, u8) {
    let (columns, rows) = (fields.required("columns", count), fields.required("rows", count));
    let enables = fields.optional("enables", count).unwrap_or(1);
    let (Some(columns), Some(rows)) = (columns, rows) else { return (0, 0) };
    if enables != 1 {
        fields.fault("enables", message!("criteria-enables", enables = enables));
    } else if columns.saturating_mul(rows) > MAX_CELLS {
        fields.fault(
            "rows",
            message!("criteria-two-controllers", columns = columns, rows = rows, most = MAX_CELLS),
        );
    } else if ![2, 4].contains(&rows) {
        fields.fault("rows", message!("criteria-rows"));
    } else if !(1..=MAX_COLUMNS).contains(&columns) {
        fields.fault("columns", message!("criteria-columns", most = MAX_COLUMNS));
    }
    (u8::try_from(columns).unwrap_or(0), u8::try_from(rows).unwrap_or(0))
}

fn thickness(fields: &Fields<'_>) -> Option<Thickness> {
    let nominal = fields.optional("thickness", positive("mm")).map(Thickness::Nominal);
    let at_most = fields.optional("thickness_max", positive("mm")).map(Thickness::AtMost);
    if nominal.is_some() && at_most.is_some() {
        fields.fault("thickness_max", message!("criteria-either", other = "thickness"));
    }
    nominal.or(at_most)
}

fn check_fit(fields: &Fields<'_>, geometry: &Geometry, characters: Size) {
    let corner = geometry.active_corner.unwrap_or_default();
    let active = geometry.active_area;
    let active_reach = Size { width: corner.x + active.width, height: corner.y + active.height };
    // Sheets round their figures, but a whole character's difference is a slip, and would move the zones.
    let pitch = geometry.character_pitch;
    if (active.width - characters.width).abs() >= pitch.width
        || (active.height - characters.height).abs() >= pitch.height
    {
        fields.fault(
            "active_area",
            message!("criteria-characters-span", width = characters.width, height = characters.height),
        );
    }
    let nested = [
        ("dot_size", geometry.dot_size, "dot_pitch", geometry.dot_pitch),
        ("character_size", geometry.character_size, "character_pitch", geometry.character_pitch),
        ("character_pitch", characters, "viewing_area", geometry.viewing_area),
        ("active_area", active_reach, "viewing_area", geometry.viewing_area),
        ("viewing_area", geometry.viewing_area, "outline", geometry.outline),
    ];
    for (key, inner, other, outer) in nested {
        let derived = key == "active_area" && !fields.has(key) && !fields.has("active_corner");
        if !derived && (inner.width > outer.width || inner.height > outer.height) {
            let cause =
                message!("criteria-does-not-fit", width = inner.width, height = inner.height, other = other);
            fields.fault(key, cause);
        }
    }
}
