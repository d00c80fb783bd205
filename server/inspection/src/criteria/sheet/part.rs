//! A part's own tables.

use rust_decimal::Decimal;

use super::Grid;
use crate::criteria::{Backlight, Criteria, Current, Figures, Part, Range, Role, Size, Thickness, VopWindow};
use crate::{Arg, Basis, Citation, Message, message};

pub fn figures(criteria: &Criteria) -> Vec<Grid> {
    let part = &criteria.part;
    let mut unmeasured = Grid::of_items(message!("sheet-not-measured"));
    for limit in &part.not_measured {
        unmeasured.item(&limit.citation.title, &limit.limit, &limit.citation);
    }
    [electrical(part), module(criteria), unmeasured]
        .into_iter()
        .filter(|grid| !grid.rows.is_empty())
        .collect()
}

struct Limits(Grid);

impl Limits {
    fn add(&mut self, name: Message, figures: impl Into<Figures>, unit: &str, citation: &Citation) {
        let Figures { min, typ, max } = figures.into();
        let [min_cell, typ_cell, max_cell] =
            [min, typ, max].map(|figure| figure.map_or("–".into(), Arg::from));
        if min.or(typ).or(max).is_some() {
            let cells = [name.into(), min_cell, typ_cell, max_cell, unit.into(), (&citation.clause).into()];
            self.0.row(cells, &citation.basis);
        }
    }
}

impl From<Current> for Figures {
    fn from(Current { min, typ, max }: Current) -> Self {
        Figures { min, typ, max: Some(max) }
    }
}

fn around(range: Range, typ: Decimal) -> Figures {
    Figures { min: Some(range.min), typ: Some(typ), max: Some(range.max) }
}

fn at_most(max: Decimal) -> Figures {
    Figures { max: Some(max), ..Figures::default() }
}

fn electrical(part: &Part) -> Grid {
    let columns = [
        message!("sheet-item"),
        message!("sheet-min"),
        message!("sheet-typ"),
        message!("sheet-max"),
        message!("sheet-unit"),
        message!("sheet-clause"),
    ];
    let mut limits = Limits(Grid::new(message!("sheet-electrical"), columns));
    let Part { supply, current, vop, glass, .. } = part;
    limits.add(
        message!("sheet-supply"),
        around(Range { min: supply.min, max: supply.max }, supply.typ),
        "V",
        &supply.citation,
    );
    if let Some(ladder) = current.ladder {
        limits.add(message!("sheet-icc"), current.logic, "mA", &current.citation);
        limits.add(message!("sheet-io"), ladder, "mA", &current.citation);
    } else {
        limits.add(message!("sheet-idd"), current.logic, "mA", &current.citation);
    }
    match &vop.window {
        VopWindow::Stated(window) => {
            limits.add(message!("sheet-vop"), around(*window, vop.typ), "V", &vop.citation)
        }
        VopWindow::Assumed { refer_outside, defect_outside, basis } => {
            let citation = vop.citation.resting_on([basis]);
            limits.add(message!("sheet-vop-refer"), around(*refer_outside, vop.typ), "V", &citation);
            limits.add(message!("sheet-vop-defect"), around(*defect_outside, vop.typ), "V", &citation);
        }
    }
    part.backlight.iter().for_each(|lamp| backlight(&mut limits, lamp));
    limits.add(message!("sheet-contrast"), glass.contrast_ratio, "", &glass.citation);
    limits.add(message!("sheet-rise"), glass.rise_time, "ms", &glass.citation);
    limits.add(message!("sheet-fall"), glass.fall_time, "ms", &glass.citation);
    limits.0
}

fn backlight(limits: &mut Limits, lamp: &Backlight) {
    let citation = &lamp.citation;
    let current = Figures { typ: Some(lamp.test_current), ..at_most(lamp.never_exceed) };
    limits.add(message!("sheet-backlight-current"), current, "mA", citation);
    if let Some(limit) = lamp.working_limit {
        let name = message!("sheet-backlight-held", celsius = limit.derate_above);
        limits.add(name, at_most(lamp.holding_current(limit.derate_above)), "mA", citation);
    }
    let name = if lamp.voltage_is_advisory {
        message!("sheet-backlight-advisory")
    } else {
        message!("sheet-backlight-voltage")
    };
    limits.add(name, lamp.voltage, "V", citation);
    if let Some(floor) = &lamp.refer_under {
        let figures = Figures { min: Some(floor.value), ..Figures::default() };
        limits.add(message!("sheet-backlight-refer"), figures, "V", &floor.citation);
    }
    if let Some(test) = lamp.reverse {
        limits.add(
            message!("sheet-reverse", volts = test.voltage),
            at_most(test.max_current),
            "mA",
            citation,
        );
    }
}

fn module(criteria: &Criteria) -> Grid {
    let part = &criteria.part;
    let (geometry, mut grid) = (&part.geometry, Grid::of_items(message!("sheet-module")));
    let size = |size: Size| Arg::from(format!("{} × {} mm", size.width, size.height));
    let not_given = || Arg::from(message!("sheet-not-given"));
    let thickness = geometry.thickness.map_or_else(not_given, |thickness| match thickness {
        Thickness::Nominal(mm) => format!("{mm} mm").into(),
        Thickness::AtMost(mm) => format!("≤ {mm} mm").into(),
    });
    for (name, value) in [
        (message!("sheet-characters"), format!("{} × {}", geometry.columns, geometry.rows).into()),
        (message!("sheet-outline"), size(geometry.outline)),
        (message!("sheet-thickness"), thickness),
        (
            message!("sheet-tolerance"),
            geometry.tolerance.map_or_else(not_given, |mm| format!("± {mm} mm").into()),
        ),
        (message!("sheet-viewing-area"), size(geometry.viewing_area)),
        (message!("sheet-active-area"), size(geometry.active_area)),
        (message!("sheet-character-size"), size(geometry.character_size)),
        (message!("sheet-character-pitch"), size(geometry.character_pitch)),
        (message!("sheet-dot-size"), size(geometry.dot_size)),
        (message!("sheet-dot-pitch"), size(geometry.dot_pitch)),
    ] {
        grid.item(name, value, &geometry.citation);
    }
    grid.item(
        message!("sheet-glass"),
        vec![Arg::from(part.glass.polarity), part.glass.lighting.into()],
        &part.glass.citation,
    );
    match &part.backlight {
        Some(lamp) => grid.item(message!("sheet-backlight"), &lamp.colour, &lamp.citation),
        None => grid.item(message!("sheet-backlight"), message!("sheet-none"), &geometry.citation),
    }
    grid.item(message!("sheet-font"), &part.font.value.name, &part.font.citation);
    grid.row([message!("sheet-font-pages").into(), part.font_pages.into(), "–".into()], &Basis::Stated);
    if let Some(class) = &part.size_class {
        grid.item(message!("sheet-size-class"), &class.value, &class.citation);
    }
    for symbol in criteria.vendor.symbols.iter().filter(|symbol| symbol.role == Role::Dimension) {
        let label = criteria.vendor.label(&symbol.name);
        match part.dimensions.as_ref().zip(part.dimension(&symbol.name)) {
            Some((own, mm)) => grid.item(label, format!("{mm} mm"), &own.citation),
            None => grid.row([label, message!("sheet-asked").into(), "–".into()], &Basis::Stated),
        }
    }
    grid
}
