//! What must hold for any findings, and for any damage to a file.

use lcd_iqc_inspection::cosmetic::{self, Finding};
use lcd_iqc_inspection::criteria::{Criteria, Kind, Library, Role};
use lcd_iqc_inspection::{Class, Outcome};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use rust_decimal::Decimal;

use crate::support::*;

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1602), failure_persistence: None, ..Config::default() }
}

/// Sizes near the tables' bounds, on a grid fine enough for marks to crowd and wide enough for them not to.
fn any_mark() -> impl Strategy<Value = Finding> {
    let round = (
        select([Kind::Spot, Kind::LitSpot, Kind::Bubble].to_vec()),
        select([5, 10, 15, 20, 20, 25, 30, 45].to_vec()),
    )
        .prop_map(|(kind, size)| (kind, [Decimal::new(size, 2); 2]));
    let line = (select([3, 20, 30, 35, 35, 50].to_vec()), select([20, 30, 30, 45, 60].to_vec()))
        .prop_map(|(length, width)| (Kind::Line, [Decimal::new(length, 1), Decimal::new(width, 3)]));
    let (x, y) = (select([-1, 0, 10, 11, 12, 32, 34].to_vec()), select([0, 1, 4, 5, 9].to_vec()));
    (prop_oneof![round, line], x, y).prop_map(|((kind, size), x, y)| mark(kind, size, [x, y]))
}

/// A mark, or whichever of the part's measured clauses the index picks.
#[derive(Clone, Debug)]
enum Drawn {
    Mark(Finding),
    Chip(Index, i64),
}

fn drawn() -> impl Strategy<Value = Vec<Drawn>> {
    let chip = (any::<Index>(), 1..8i64).prop_map(|(index, tenths)| Drawn::Chip(index, tenths));
    prop::collection::vec(prop_oneof![5 => any_mark().prop_map(Drawn::Mark), 1 => chip], 1..7)
}

fn findings(criteria: &Criteria, drawn: &[Drawn]) -> Vec<Finding> {
    let entries: Vec<_> =
        cosmetic::entries(criteria).into_iter().filter(|it| it.id.starts_with("measure:")).collect();
    let one = |drawn: &Drawn| match drawn {
        Drawn::Mark(mark) => Some(mark.clone()),
        Drawn::Chip(index, tenths) => {
            let entry = index.get(&entries);
            let text = |input: &cosmetic::Input| match input.kind {
                cosmetic::InputKind::YesNo => format!("{}=no ", input.name),
                _ if criteria.vendor.symbol(&input.name).is_some_and(|it| it.role == Role::Dimension) => {
                    format!("{}=6 ", input.name)
                }
                _ => format!("{}=0.{tenths} ", input.name),
            };
            typed_in(criteria, &entry.id, &entry.inputs.iter().map(text).collect::<String>()).ok()
        }
    };
    drawn.iter().filter_map(one).collect()
}

/// A referral lies just under a defect of its class.
fn gravity(outcome: Outcome) -> Option<(Class, bool)> {
    match outcome {
        Outcome::Defect(class) => Some((class, true)),
        Outcome::Refer(class) => Some((class, false)),
        Outcome::Pass | Outcome::NotTested => None,
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_order_of_findings_never_matters((first, shuffled) in drawn().prop_flat_map(|it| (Just(it.clone()), Just(it).prop_shuffle()))) {
        for criteria in ALL.parts() {
            prop_assert_eq!(result(criteria, &findings(criteria, &first)), result(criteria, &findings(criteria, &shuffled)));
        }
    }

    #[test]
    fn adding_a_finding_never_improves_a_verdict(drawn in drawn()) {
        for criteria in ALL.parts() {
            let all = findings(criteria, &drawn);
            let verdicts: Vec<_> = (0..=all.len()).map(|count| gravity(result(criteria, &all[..count]).outcome())).collect();
            prop_assert!(verdicts.is_sorted(), "{}: {:?}", criteria.part.number, verdicts);
        }
    }

    #[test]
    fn every_finding_has_a_reason(drawn in drawn()) {
        for criteria in ALL.parts() {
            let all = findings(criteria, &drawn);
            let reasons = reasons(criteria, &all);
            prop_assert!((0..all.len()).all(|index| reasons.iter().any(|reason| reason.findings.contains(&index))));
        }
    }

    #[test]
    fn a_damaged_file_loads_or_names_a_line(
        which: Index, file: Index, word: Index,
        damage in select(["", "0", "-1", "1e99", "99999999999999999999", "0.0000001", "\"\"", "[]", "{}", "/0", "<", "Φ", "false"].to_vec()),
    ) {
        let mut files = which.get(ALL.parts()).sources();
        let file = file.index(files.len() - 1);
        let words: Vec<&str> = files[file].text.split_inclusive([' ', '\n', '"']).collect();
        let at = word.index(words.len());
        let ending = words[at].chars().last().unwrap();
        files[file].text = format!("{}{damage}{ending}{}", words[..at].concat(), words[at + 1..].concat());
        match Library::load(&files) {
            Ok(library) => prop_assert!(!reasons(&library.parts()[0], &[round(Kind::Spot, 0.2, [5, 5])]).is_empty()),
            Err(faults) => for fault in faults {
                let file = files.iter().find(|file| file.path == fault.path).unwrap();
                prop_assert!((1..=file.text.lines().count() + 1).contains(&fault.line));
            },
        }
    }
}
