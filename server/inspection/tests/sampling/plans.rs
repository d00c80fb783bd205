use lcd_iqc_inspection::Class::{Major, Minor};
use lcd_iqc_inspection::sampling::Severity::{Normal, Tightened};
use lcd_iqc_inspection::sampling::Standard::{C0, Gb2828};
use lcd_iqc_inspection::sampling::{Aql, ClassPlan, Level, LimitNumber, Scheme, Severity, Standard};

use crate::{edited_tables, plan, scheme, tables};

fn lines(text: &'static str) -> impl Iterator<Item = Vec<&'static str>> {
    text.lines().filter(|line| !line.starts_with('#')).map(|line| line.split(' ').collect())
}

/// Each cell of one table with its column, at both ends of its row's range.
fn cells(table: &str) -> Vec<(u32, usize, &'static str)> {
    let mut cells = Vec::new();
    for row in lines(include_str!("data/by-size.txt")).filter(|row| row[0] == table) {
        for size in [row[1], row[2]].map(|size| size.parse().expect("a size")) {
            cells.extend(row[3..].iter().enumerate().map(|(column, cell)| (size, column, *cell)));
        }
    }
    cells
}

#[test]
fn every_code_letter() {
    let cells = cells("letters");
    assert_eq!(cells.len(), 15 * 7 * 2);
    for (lot_size, column, letter) in cells {
        let scheme = Scheme { level: Level::ALL[column], ..scheme(Gb2828, "1.0") };
        assert_eq!(
            plan(Major, scheme, Normal, lot_size).code_letter,
            letter.parse().ok(),
            "{lot_size} {scheme:?}"
        );
    }
}

#[test]
fn every_single_plan() {
    let letters = cells("letters");
    let mut checked = 0;
    for row in lines(include_str!("data/single-plans.txt")) {
        let (standard, severity) = (row[0].parse().unwrap(), row[1].parse().unwrap());
        let &(lot_size, level, _) = letters.iter().rfind(|cell| cell.2 == row[2]).unwrap();
        for (aql, expected) in Aql::ALL.into_iter().zip(&row[3..]) {
            let plan = plan(Major, Scheme { standard, level: Level::ALL[level], aql }, severity, lot_size);
            let (letter, n) = (plan.plan_letter.unwrap(), plan.table_n.unwrap());
            assert_eq!(format!("{letter},{n},{},{}", plan.ac, plan.re), *expected, "{:?} {aql}", &row[..3]);
            assert_eq!(plan.sample_size, n.min(lot_size));
            assert!(severity != Normal || plan.ac < 2 || plan.tighter_ac.is_some_and(|ac| ac < plan.ac));
            checked += 1;
        }
    }
    assert_eq!(checked, 2 * 3 * 16 * 26);
}

#[test]
fn every_zero_acceptance_plan() {
    let cells = cells("c0");
    assert_eq!(cells.len(), 15 * 16 * 2);
    for (lot_size, column, n) in cells {
        let plan = plan(Major, Scheme { aql: Aql::ALL[column], ..scheme(C0, "1.0") }, Tightened, lot_size);
        let n = if n == "all" { lot_size } else { lot_size.min(n.parse().unwrap()) };
        assert_eq!((plan.sample_size, plan.ac, plan.re, plan.severity), (n, 0, 1, Normal), "{plan:?}");
    }
}

#[test]
fn every_limit_number() {
    let cells = cells("limit");
    assert_eq!(cells.len(), 313 * 2);
    for (units, column, limit) in cells {
        let expected = limit.parse().map_or(LimitNumber::TooFewUnits, LimitNumber::AtMost);
        assert_eq!(tables().limit_number(units, Aql::ALL[column]), expected, "{units} {column}");
    }
    assert_eq!(tables().limit_number(19, Aql::ALL[25]), LimitNumber::TooFewUnits);
    assert_eq!(tables().limit_number(50, Aql::ALL[25]), LimitNumber::OffTheTable);
}

#[test]
fn a_sample_never_exceeds_the_lot_and_keeps_its_numbers() {
    for lot_size in [1, 2, 31] {
        let plan = plan(Major, scheme(Gb2828, "0.40"), Normal, lot_size);
        assert_eq!((plan.table_n, plan.sample_size, plan.ac, plan.re), (Some(32), lot_size, 0, 1));
    }
    assert_eq!(tables().plan(Major, scheme(Gb2828, "1.0"), Normal, 0).unwrap_err().id, "sampling-empty-lot");
    assert_eq!(tables().plan(Major, scheme(C0, "15"), Normal, 500).unwrap_err().id, "sampling-no-plan");
}

#[test]
fn full_inspection_accepts_a_lot_no_worse_than_the_aql() {
    for (standard, aql, lot_size, ac) in
        [(Gb2828, "1.0", 500, 5), (Gb2828, "1.0", 499, 4), (Gb2828, "0.40", 249, 0), (C0, "1.0", 500, 0)]
    {
        let plan = ClassPlan::full(Minor, scheme(standard, aql), lot_size);
        assert_eq!((plan.sample_size, plan.ac, plan.re, plan.switches()), (lot_size, ac, ac + 1, false));
    }
}

#[test]
fn terms_are_read_as_people_spell_them_and_a_plan_survives_storage() {
    for typed in ["0.4", "0.40", ".4", " 0.400 %"] {
        assert_eq!(typed.parse::<Aql>().unwrap().to_string(), "0.40");
    }
    assert_eq!(serde_json::from_str::<Aql>("0.4").unwrap().as_str(), "0.40");
    assert_eq!(("s1".parse(), "Tightened".parse()), (Ok(Level::S1), Ok(Severity::Tightened)));
    for typed in ["", "0.5", "-1.0", "abc", "1e400"] {
        assert!(typed.parse::<Aql>().unwrap_err().to_string().contains("0.010, 0.015"), "{typed}");
    }
    assert!("iso".parse::<Standard>().unwrap_err().to_string().contains("gb2828, mil105e, c0"));
    let plan = plan(Minor, scheme(Gb2828, "2.5"), Normal, 500);
    assert_eq!(serde_json::from_str::<ClassPlan>(&serde_json::to_string(&plan).unwrap()).unwrap(), plan);
}

#[test]
fn a_damaged_table_is_refused_with_its_file_and_line() {
    for (file, from, to, expected) in [
        ("normal.txt", "0/1", "1/1", "normal.txt, line 6: \"1/1\" cannot stand"),
        ("normal.txt", "30/31", "", "normal.txt, line 6: 26 cells for 27 columns"),
        ("normal.txt", "30/31", "↑", "line 6: the arrow at AQL 1000 leads to no plan"),
        ("normal.txt", "0.015", "0.016", "line 5: the columns must be"),
        ("code-letters.txt", "9-15", "10-15", "10-15 does not begin where the row above ends"),
        ("c0.txt", "500001+", "500001-600000", "the last row must be open"),
    ] {
        let edit = |name: &str, text: String| if name == file { text.replacen(from, to, 1) } else { text };
        let error = edited_tables(edit).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
