//! The sampling rules, against the standards' figures and against arithmetic.

mod counting;
mod draw;
mod plans;
mod risk;
mod switching;

use std::path::Path;
use std::sync::LazyLock;

use lcd_iqc_inspection::Class;
use lcd_iqc_inspection::sampling::{ClassPlan, Level, Scheme, Severity, Standard, TableError, Tables};
use proptest::test_runner::{Config, RngSeed};

/// The built-in tables, after `edit` has had each file's name and text.
fn edited_tables(edit: impl Fn(&str, String) -> String) -> Result<Tables, TableError> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../criteria/standards");
    Tables::parse(|name| Some(&*edit(name, std::fs::read_to_string(folder.join(name)).ok()?).leak()))
}

fn tables() -> &'static Tables {
    static TABLES: LazyLock<Tables> = LazyLock::new(|| edited_tables(|_, text| text).expect("sound tables"));
    &TABLES
}

fn scheme(standard: Standard, aql: &str) -> Scheme {
    Scheme { standard, level: Level::II, aql: aql.parse().expect("an AQL") }
}

fn plan(class: Class, scheme: Scheme, severity: Severity, lot_size: u32) -> ClassPlan {
    tables().plan(class, scheme, severity, lot_size).expect("a plan")
}

fn seeded() -> Config {
    Config { rng_seed: RngSeed::Fixed(2828), failure_persistence: None, ..Config::default() }
}
