//! A part file.

use std::collections::BTreeMap;

use rust_decimal::{Decimal, dec};

use super::fields::Fields;
use super::geometry::geometry;
use super::titles;
use super::tree::Node;
use super::values::{colour, figure, not_one_of, one_of, positive, range, text, wording};
use crate::criteria::{
    Backlight, Cited, Current, Figures, Font, FontPages, Glass, Lighting, Measurement, NotMeasured, Part,
    Polarity, Range, ReverseTest, Supply, SupplyCurrent, Vop, VopWindow, WorkingLimit,
};
use crate::{Message, message};

// What the fixture's supplies and meters reach.
const MIN_VDD: Decimal = dec!(3.0);
const MAX_VDD: Decimal = dec!(5.5);
const MAX_VOP: Decimal = dec!(6.1);
const MAX_SUPPLY_CURRENT: Decimal = dec!(8);
const MAX_BACKLIGHT_VOLTAGE: Decimal = dec!(8);
const MAX_BACKLIGHT_CURRENT: Decimal = dec!(160);

pub(super) fn part(file: &Fields<'_>, fonts: &[Font]) -> Part {
    Part {
        number: file.need("number", text),
        datasheet: file.need("datasheet", text),
        version: file.need("version", text),
        geometry: geometry(&file.table("geometry")),
        glass: glass(&file.table("glass")),
        size_class: file.optional_table("size_class").map(|fields| Cited {
            value: fields.need("name", text),
            citation: fields.citation(titles::SIZE_CLASS.wording()),
        }),
        dimensions: file.optional_table("dimensions").map(|fields| dimensions(&fields)),
        font: font(&file.table("font"), fonts),
        font_pages: file.optional("font_pages", one_of(&FontPages::NAMES)).unwrap_or_default(),
        supply: supply(&file.table("supply")),
        current: supply_current(&file.table("current")),
        vop: vop(&file.table("vop")),
        backlight: backlight(file),
        measurement: file
            .optional_table("measurement")
            .map(|fields| measurement(&fields))
            .unwrap_or_default(),
        not_measured: file.each("not_measured", |fields| NotMeasured {
            citation: fields.citation(fields.need("title", wording)),
            limit: fields.need("limit", wording),
        }),
    }
}

fn dimensions(fields: &Fields<'_>) -> Cited<BTreeMap<String, Decimal>> {
    let citation = fields.citation(titles::DIMENSIONS.wording());
    let lengths =
        fields.other_keys().into_iter().map(|key| (key.to_owned(), fields.need(key, positive("mm"))));
    Cited { value: lengths.collect(), citation }
}

fn font(fields: &Fields<'_>, fonts: &[Font]) -> Cited<Font> {
    let value = fields.need("name", |node| {
        let name = text(node)?;
        let found = fonts.iter().find(|font| font.name == name).cloned();
        found.ok_or_else(|| not_one_of(&name, fonts.iter().map(|font| &font.name)))
    });
    Cited { value, citation: fields.citation(titles::FONT.wording()) }
}

fn glass(fields: &Fields<'_>) -> Glass {
    Glass {
        polarity: fields.need("polarity", one_of(&Polarity::NAMES)),
        lighting: fields.need("lighting", one_of(&Lighting::NAMES)),
        contrast_ratio: figures(fields, "contrast_ratio", positive("")),
        rise_time: figures(fields, "rise_time", positive("ms")),
        fall_time: figures(fields, "fall_time", positive("ms")),
        background_colour: fields.need("background_colour", colour),
        dot_colour: fields.need("dot_colour", colour),
        citation: fields.citation(titles::GLASS.wording()),
    }
}

fn figures<'a>(
    fields: &Fields<'a>,
    key: &'a str,
    parse: impl Fn(&Node) -> Result<Decimal, Message>,
) -> Figures {
    let Some(row) = fields.optional_table(key) else { return Figures::default() };
    let [min, typ, max] = ["min", "typ", "max"].map(|cell| row.optional(cell, &parse));
    row.ascending(&[("min", min), ("typ", typ), ("max", max)]);
    Figures { min, typ, max }
}

/// A figure that the fixture must be able to drive or to measure.
fn reachable(unit: &'static str, most: Decimal) -> impl Fn(&Node) -> Result<Decimal, Message> {
    move |node| match positive(unit)(node)? {
        value if value > most => {
            Err(message!("criteria-beyond-fixture", value = value, most = most, unit = unit))
        }
        value => Ok(value),
    }
}

fn supply(fields: &Fields<'_>) -> Supply {
    let [min, typ, max] = ["min", "typ", "max"].map(|key| fields.required(key, reachable("V", MAX_VDD)));
    if typ.is_some_and(|typ| typ < MIN_VDD) {
        fields.fault("typ", message!("criteria-under-fixture", least = MIN_VDD));
    }
    let never_exceed = fields.required("never_exceed", positive("V"));
    fields.ascending(&[("min", min), ("typ", typ), ("max", max), ("never_exceed", never_exceed)]);
    let [min, typ, max, never_exceed] = [min, typ, max, never_exceed].map(Option::unwrap_or_default);
    Supply { min, typ, max, never_exceed, citation: fields.citation(titles::SUPPLY.wording()) }
}

fn supply_current(fields: &Fields<'_>) -> SupplyCurrent {
    let current = |row: Fields<'_>| {
        let [min, typ] = ["min", "typ"].map(|key| row.optional(key, figure("mA")));
        let max = row.required("max", reachable("mA", MAX_SUPPLY_CURRENT));
        row.ascending(&[("min", min), ("typ", typ), ("max", max)]);
        Current { min, typ, max: max.unwrap_or_default() }
    };
    let split = fields.has("icc") || fields.has("io");
    if split && fields.node("idd").is_some() {
        fields.fault("idd", message!("criteria-either", other = "icc, io"));
    }
    SupplyCurrent {
        logic: current(fields.table(if split { "icc" } else { "idd" })),
        ladder: split.then(|| current(fields.table("io"))),
        citation: fields.citation(titles::CURRENT.wording()),
    }
}

fn vop(fields: &Fields<'_>) -> Vop {
    let typ = fields.required("typ", reachable("V", MAX_VOP));
    let never_exceed = fields.required("never_exceed", positive("V"));
    let window = if let Some(ours) = fields.optional_table("window") {
        let refer = ours.required("refer_outside", range("V"));
        let defect = ours.required("defect_outside", range("V"));
        ours.ascending(&[
            ("defect_outside", defect.map(|range| range.min)),
            ("refer_outside", refer.map(|range| range.min)),
            ("typ", typ),
            ("refer_outside", refer.map(|range| range.max)),
            ("defect_outside", defect.map(|range| range.max)),
            ("never_exceed", never_exceed),
        ]);
        if !ours.has("assumed") {
            ours.missing("assumed");
        }
        let (refer_outside, defect_outside) = (refer.unwrap_or_default(), defect.unwrap_or_default());
        VopWindow::Assumed { refer_outside, defect_outside, basis: ours.basis() }
    } else {
        let [min, max] = ["min", "max"].map(|key| fields.required(key, reachable("V", MAX_VOP)));
        fields.ascending(&[("min", min), ("typ", typ), ("max", max), ("never_exceed", never_exceed)]);
        VopWindow::Stated(Range { min: min.unwrap_or_default(), max: max.unwrap_or_default() })
    };
    Vop {
        typ: typ.unwrap_or_default(),
        window,
        never_exceed: never_exceed.unwrap_or_default(),
        citation: fields.citation(titles::VOP.wording()),
    }
}

/// A part without one says so, or a forgotten table would skip a required check.
fn backlight(file: &Fields<'_>) -> Option<Backlight> {
    if file.node("backlight").is_some_and(|node| text(node).is_ok_and(|written| written == "none")) {
        return None;
    }
    let fields = file.table("backlight");
    let test_current = fields.required("test_current", reachable("mA", MAX_BACKLIGHT_CURRENT));
    let never_exceed = fields.required("never_exceed", positive("mA"));
    fields.ascending(&[("test_current", test_current), ("never_exceed", never_exceed)]);
    let voltage = figures(&fields, "voltage", reachable("V", MAX_BACKLIGHT_VOLTAGE));
    if fields.sound() && voltage.typ.is_none() && voltage.max.is_none() {
        fields.missing("voltage.max");
    }
    Some(Backlight {
        test_current: test_current.unwrap_or_default(),
        never_exceed: never_exceed.unwrap_or_default(),
        working_limit: fields.optional_table("working_limit").map(|limit| {
            let share = limit.required("share", positive("%"));
            limit.ascending(&[("share", share), ("100 %", Some(Decimal::ONE_HUNDRED))]);
            WorkingLimit {
                share: share.unwrap_or_default(),
                derating: limit.need("derating", figure("mA/K")),
                derate_above: limit.need("derate_above", figure("°C")),
            }
        }),
        voltage,
        voltage_is_advisory: fields.flag("voltage_is_advisory"),
        refer_under: fields.optional_table("refer_under").map(|floor| {
            let value = floor.required("voltage", positive("V"));
            floor.ascending(&[("voltage", value), ("voltage.typ", voltage.typ.or(voltage.max))]);
            Cited { value: value.unwrap_or_default(), citation: floor.citation(titles::BACKLIGHT.wording()) }
        }),
        reverse: fields.optional_table("reverse").map(|test| ReverseTest {
            voltage: test.need("voltage", reachable("V", MAX_BACKLIGHT_VOLTAGE)),
            max_current: test.need("max_current", positive("mA")),
        }),
        colour: fields.need("colour", wording),
        citation: fields.citation(titles::BACKLIGHT.wording()),
    })
}

fn measurement(fields: &Fields<'_>) -> Measurement {
    let usual = Measurement::default();
    let or_usual = |key, unit, usual| fields.optional(key, figure(unit)).unwrap_or(usual);
    Measurement {
        vop_refer_within: or_usual("vop_refer_within", "V", usual.vop_refer_within),
        vop_ambient: fields.optional("vop_ambient", range("°C")).unwrap_or(usual.vop_ambient),
        vop_correction_max: or_usual("vop_correction_max", "K", usual.vop_correction_max),
        ambient: fields.optional("ambient", range("°C")).unwrap_or(usual.ambient),
        golden_min: or_usual("golden_min", "%", usual.golden_min),
        backlight_short_under: or_usual("backlight_short_under", "V", usual.backlight_short_under),
    }
}
