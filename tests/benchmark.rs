//! The station benchmark at a tiny size. Its counts are asserted, and never its times.
#![allow(clippy::unwrap_used)]

#[allow(dead_code, unused_imports)]
#[path = "../benches/station/measure/mod.rs"]
mod measure;
mod support;

use measure::{Plan, Records, Times};

/// At AQL 0.65 a lot of 20 is inspected in full.
const PLAN: Plan =
    Plan { benches: 2, units_each: 2, large_lot: 20, repeats: 1, verify: true, chinese: false };

#[tokio::test]
async fn every_action_and_page_is_timed_as_often_as_planned() {
    let folder = tempfile::tempdir().unwrap();
    let records = Records::find_or_make(folder.path(), 20, 2, &PLAN).await;
    let size = measure::at_size(&records, &PLAN).await;
    assert!(size.units >= 40 && size.lots == records.lots.unsigned_abs(), "{} units", size.units);

    let count = |name| size.working.actions.of(name).unwrap().0.len();
    for name in ["Scan a serial", "Start a test", "Enter a finding", "Undo a finding", "Confirm a unit"] {
        assert_eq!(count(name), 4, "{name}");
    }
    // The first bench finishes the large lot, and the second receives one of its own.
    assert_eq!(["Open the bench", "Receive a lot", "Sign off, page and form"].map(count), [2, 1, 1]);
    let rounds = size.working.pages.of(measure::SCORECARD).unwrap().0.len();
    assert!(size.working.pages.all().iter().all(|(_, times)| times.0.len() == rounds));

    let again = Records::find_or_make(folder.path(), 20, 2, &PLAN).await;
    assert_eq!(again.ended, records.ended, "the records were made again");
}

#[tokio::test]
async fn every_unit_of_the_large_lot_is_timed() {
    let folder = tempfile::tempdir().unwrap();
    let large = measure::large_lot(folder.path(), &PLAN).await;
    assert_eq!((large.units.0.len(), large.reports.all().len()), (20, 4));
}

#[test]
fn a_percentile_is_a_sample_by_its_nearest_rank() {
    let times = |count: u32| Times((1..=count).rev().map(f64::from).collect());
    assert_eq!([times(200).percentile(99), times(99).percentile(99), times(5).median()], [198.0, 99.0, 3.0]);
}
