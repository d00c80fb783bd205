//! What a form is told, and what it may send.

use lcd_iqc_inspection::cosmetic::{self, Finding};
use lcd_iqc_inspection::criteria::{Criteria, Kind};
use rust_decimal::dec;

use crate::support::*;

fn refused(criteria: &Criteria, entry: &str, values: &str) -> Vec<String> {
    let errors = typed_in(criteria, entry, values).unwrap_err();
    errors.into_iter().map(|error| format!("{} {}", error.field, error.message.id)).collect()
}

#[test]
fn every_bad_field_is_named_at_once() {
    let criteria = part(WINSTAR);
    let expected = [
        "length_mm typed-not-a-number",
        "y_mm typed-empty",
        "width_mm finding-not-positive",
        "x_mm finding-off-module",
    ];
    assert_eq!(refused(&criteria, "spot", "length_mm=abc width_mm=-1 x_mm=500"), expected);
    assert_eq!(
        refused(&criteria, "line", "length_mm=0.03 width_mm=3 x_mm=0 y_mm=0"),
        ["width_mm finding-wider-than-long"]
    );
    assert_eq!(
        refused(&criteria, "missing-dot", "row=0 column=300"),
        ["row finding-no-such-cell", "column finding-no-such-cell"]
    );
    assert_eq!(refused(&criteria, "measure:12.11", ""), ["width finding-one-reading"]);
    assert_eq!(refused(&criteria, "clause:12.10", ""), ["entry finding-no-entry"]);
    let typed = typed_in(&criteria, "spot", "length_mm=0,20 width_mm=.2mm x_mm=0 y_mm=８").unwrap();
    assert_eq!(typed, round(Kind::Spot, 0.2, [0, 8]));
}

#[test]
fn a_glass_dimension_is_asked_for_until_the_part_has_it() {
    let asked = |criteria: &Criteria| -> Vec<String> {
        let entry =
            cosmetic::entries(criteria).into_iter().find(|entry| entry.id == "measure:6.2.1").unwrap();
        entry.inputs.into_iter().map(|input| input.name).collect()
    };
    let (without, chip) = (part(WINSTAR), "x=9 y=0.5 z=1");
    assert_eq!(asked(&without), ["x", "y", "z", "a", "t"]);
    assert_eq!(
        refused(&without, "measure:6.2.1", chip),
        ["a finding-dimension-needed", "t finding-dimension-needed"]
    );
    // Too wide whatever the glass measures.
    assert_eq!(verdict(&without, &[measured(&without, "6.2.1", "y=0.6")]), "minor");

    let with = changed(
        WINSTAR,
        "[glass]",
        "[dimensions]\nassumed = \"Measured\"\na = \"72 mm\"\nt = \"1.1 mm\"\n[glass]",
    );
    assert_eq!(asked(&with), ["x", "y", "z"]);
    let reason = reasons(&with, &[measured(&with, "6.2.1", chip)]).remove(0);
    assert_eq!(
        (reason.outcome.as_str(), reason.citation.basis.assumption().unwrap().en.as_str()),
        ("pass", "Measured")
    );
}

#[test]
fn findings_read_back_exactly() {
    let criteria = part(WINSTAR);
    let findings = vec![
        mark(Kind::Line, ["0.30000000000000004", "0.020"], ["-2", "0"]),
        measured(&criteria, "6.1.1", "x=1.10 z=0 a=72 t=1.1 in_viewing_area=no"),
        typed_in(&criteria, "clause:7", "").unwrap(),
        typed_in(&criteria, "wrong-character", "row=2 column=16").unwrap(),
    ];
    let json = serde_json::to_string(&findings).unwrap();
    assert!(json.contains("0.30000000000000004") && json.contains("0.020"), "{json}");
    assert_eq!(serde_json::from_str::<Vec<Finding>>(&json).unwrap(), findings);
    // A float would take this for 0.25, which passes.
    let over = r#"[{"kind":"spot","length_mm":0.25000000000000000001,"width_mm":25e-2,"x_mm":9,"y_mm":8}]"#;
    assert_eq!(verdict(&criteria, &cosmetic::findings_from_json(over).unwrap()), "minor");
}

#[test]
fn a_preview_gives_zone_allowance_and_radius() {
    let criteria = part(CS1602);
    let so_far = [round(Kind::Spot, 0.3, [10, 12])];
    let next = cosmetic::preview(&criteria, &so_far, &round(Kind::Spot, 0.2, [50, 12])).unwrap();
    // The row would take two more, but the zone's total only one.
    assert_eq!(
        (next.zone.unwrap().name.unwrap().as_str(), next.allowance_left, next.radius),
        ("A", Some(1), Some(dec!(20)))
    );
    let small = cosmetic::preview(&criteria, &so_far, &round(Kind::Spot, 0.2, [12, 1])).unwrap();
    assert_eq!(
        (small.zone.unwrap().name.unwrap().as_str(), small.allowance_left, small.radius),
        ("B", None, None)
    );
    let near = cosmetic::preview(&criteria, &so_far, &round(Kind::Spot, 0.2, [20, 12])).unwrap();
    assert_eq!(near.outcome.as_str(), "minor");
}

#[test]
fn the_film_has_each_zones_edges() {
    let edges = cosmetic::band_edges(&part(CS1602));
    let of =
        |kind, zone| edges.iter().find(|it| it.kind == kind && it.zone.as_deref() == Some(zone)).unwrap();
    assert_eq!(of(Kind::Spot, "B").diameters, [dec!(0.225), dec!(0.375), dec!(0.525)]);
    assert_eq!(of(Kind::Line, "A").widths, [dec!(0.02), dec!(0.03), dec!(0.05)]);
    assert_eq!(of(Kind::Line, "A").lengths, [dec!(3), dec!(4)]);
}
