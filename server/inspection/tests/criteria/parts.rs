//! The five parts, against their datasheets.

use lcd_iqc_inspection::criteria::{Criteria, Failure, Rectangle};
use lcd_iqc_inspection::{Basis, Class};
use rust_decimal::dec;

use crate::support::*;

#[test]
fn each_part_has_its_vendors_plan() {
    let plans = [
        (CS1602, "gb2828 II 0.40 1.0", true),
        (CS2004, "gb2828 II 0.40 1.0", true),
        (POWERTIP, "mil105e II 0.40 1.5", true),
        (WINSTAR, "mil105e II 0.65 2.5", false),
        (DISPLAYTECH, "mil105e II 0.65 2.5", false),
    ];
    for (number, expected, stated) in plans {
        let plan = &part(number).sampling;
        assert_eq!(format!("{} {} {} {}", plan.standard, plan.level, plan.major, plan.minor), expected);
        assert_eq!(plan.citation.basis == Basis::Stated, stated, "{number}");
        assert!(!plan.critical);
    }
}

#[test]
fn a_part_is_found_however_it_is_spaced_or_cased() {
    for typed in ["162hbabw", " 162H  BA\u{a0}BW ", "162h-ba-bw", "１６２Ｈ　ＢＡ　ＢＷ"] {
        assert_eq!(SHIPPED.find(typed).unwrap().part.number, DISPLAYTECH);
    }
    for other in ["", "162H", "WH1602B2-TMI-ET"] {
        assert!(SHIPPED.find(other).is_none(), "{other}");
    }
}

#[test]
fn an_active_area_follows_from_character_size_and_pitch() {
    // 15 × 6.0 + 4.84 by 10.34 + 9.66, centred in 99 by 24.
    let expected = Rectangle { x: dec!(2.08), y: dec!(2), width: dec!(94.84), height: dec!(20) };
    assert_eq!(part(CS1602).part.geometry.active(), expected);
}

#[test]
fn the_held_backlight_current_is_derated() {
    let criteria = part(CS1602);
    let backlight = criteria.part.backlight.as_ref().unwrap();
    assert_eq!(backlight.holding_current(dec!(20)), dec!(24));
    // 60 % of (40 − 5 × 0.72)
    assert_eq!(backlight.holding_current(dec!(30)), dec!(21.84));
    assert_eq!(part(CS2004).part.backlight.as_ref().unwrap().holding_current(dec!(30)), dec!(80));
    assert!(part(DISPLAYTECH).part.backlight.is_none());
}

#[test]
fn failures_cite_the_vendors_own_clause() {
    let cited = [
        (CS1602, Failure::HighCurrent, "4", true),
        (POWERTIP, Failure::HighCurrent, "4.5", true),
        (WINSTAR, Failure::HighCurrent, "1.5", true),
        (CS2004, Failure::MissingSegment, "3", true),
        (DISPLAYTECH, Failure::WrongPart, "1.7", true),
        (POWERTIP, Failure::Flicker, "8.3", true),
        (WINSTAR, Failure::Flicker, "8.1", true),
        (CS1602, Failure::Vop, "§6.1", false),
        (POWERTIP, Failure::BacklightVoltage, "§1.6", false),
        (WINSTAR, Failure::WrongFont, "1.7", false),
    ];
    for (number, failure, clause, stated) in cited {
        let criteria = part(number);
        let classed = criteria.failure(failure);
        assert_eq!((classed.class, classed.citation.clause.as_str()), (Class::Major, clause));
        assert_eq!(classed.citation.basis == Basis::Stated, stated, "{number} {failure:?}");
    }
}

#[test]
fn the_fonts_differ_where_the_drawings_do() {
    for (number, dots) in [(CS1602, [0, 0, 40]), (WINSTAR, [21, 16, 25]), (POWERTIP, [0, 20, 40])] {
        assert_eq!([0x92, 0xA0, 0xFF].map(|code| part(number).part.font.value.lit_dots(code)), dots);
    }
}

#[test]
fn a_part_is_read_back_from_its_sources_alone() {
    for number in PARTS {
        let criteria = part(number);
        let frozen = Criteria::from_sources(&criteria.sources()).unwrap();
        assert_eq!((&frozen.part, frozen.clauses()), (&criteria.part, criteria.clauses()));
    }
    let paths: Vec<String> = part(DISPLAYTECH).sources().into_iter().map(|file| file.path).collect();
    let expected = [
        "parts/162h-ba-bw.toml",
        "vendors/displaytech.toml",
        "vendors/winstar-displaytech.toml",
        "fonts/st7066u-0a.txt",
    ];
    assert_eq!(paths, expected);
}
