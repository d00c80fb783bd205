//! Lots taken from receipt to verdict at the bench, on the simulated fixture.

use crate::support::TestStation;
use crate::support::lots::{CS1602, CS2004, DISPLAYTECH, MAJOR, MINOR, POWERTIP, WINSTAR};

#[tokio::test]
async fn a_good_lot_is_accepted_only_once_its_sample_is_complete() {
    let station = TestStation::start();
    // Letter F of MIL-STD-105E takes 20 units at both AQLs.
    let lot = station.inspector().await.receive("Acme", WINSTAR, 150).await;
    lot.good_units(19).await;
    lot.try_to_sign(&[]).await.expect(409).says("1 unit of the sample is still to be inspected");
    lot.good_units(1).await;
    lot.sign().await;
    let page = lot.page().await.says("accepted closed").says("to stock 150");
    page.says("0 major in 20 (Ac 0, Re 1)").says("0 minor in 20 (Ac 1, Re 2)").says("at 95 % confidence");
    lot.get("/report").await.expect(200).says("Acme").says(WINSTAR);
}

#[tokio::test]
async fn a_good_lot_of_every_part_is_accepted() {
    let station = TestStation::start();
    let inspector = station.inspector().await;
    for part in [CS1602, CS2004, POWERTIP, WINSTAR, DISPLAYTECH] {
        let lot = inspector.receive("Acme", part, 1).await;
        lot.complete().await;
        lot.sign().await;
        lot.page().await.says("accepted closed").says("to stock 1");
    }
}

#[tokio::test]
async fn a_fixture_failure_rejects_the_lot_at_once() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", WINSTAR, 150).await;
    lot.good_units(1).await;
    lot.faulty_unit("stuck-ram").await;
    lot.get("/sign-off").await.says("1 major in 2 (Ac 0, Re 1)").says("The sample is not complete");
    lot.sign().await;
    let page =
        lot.page().await.says("rejected awaits disposition").says("Unit 2 major").never_says("to stock");
    page.says("Minor: This class does not count toward switching");
}

#[tokio::test]
async fn cosmetic_findings_reject_the_lot_and_count_once_a_unit() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", WINSTAR, 150).await;
    lot.unit(&[MINOR, MINOR]).await;
    lot.try_to_sign(&[]).await.expect(409).says("No verdict yet");
    lot.unit(&[MINOR]).await;
    lot.sign().await;
    lot.page().await.says("rejected awaits disposition").says("2 minor in 2 (Ac 1, Re 2)");
}

#[tokio::test]
async fn each_class_counts_only_its_own_sample() {
    let station = TestStation::start();
    // Letter B of MIL-STD-105E: the arrows give minor 5 units, and major 20, which is more than the lot.
    let lot = station.inspector().await.receive("Acme", WINSTAR, 9).await;
    lot.good_units(5).await;
    lot.unit(&[MINOR]).await;
    lot.complete().await;
    lot.sign().await;
    let page = lot.page().await.says("0 major in 9 (Ac 0, Re 1)").says("0 minor in 5 (Ac 0, Re 1)");
    page.says("accepted closed").says("Unit 6 outside its class's sample").says("to stock 8 return 1");
}

#[tokio::test]
async fn a_lot_resumes_at_the_next_unit_after_a_power_cut() {
    let mut station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", WINSTAR, 150).await;
    lot.unit(&[MINOR]).await;
    lot.good_units(1).await;
    station.restart();
    let lot = lot.by(&station.inspector().await);
    let bench = lot.bench().await;
    assert_eq!((bench.unit, bench.step.as_str()), (3, "start"));

    // Tested, but its glass not yet seen: it is no pass, and its readings are kept.
    lot.press().await;
    station.restart();
    let lot = lot.by(&station.inspector().await);
    let bench = lot.bench().await;
    assert_eq!((bench.unit, bench.step.as_str()), (3, "resume"));
    lot.page().await.says("18 units of the sample are still to be inspected").says("Unit 1 minor");
}

#[tokio::test]
async fn a_lot_where_every_unit_fails_closes_and_reports() {
    let station = TestStation::start();
    let lot = station.engineer().await.receive("Acme", WINSTAR, 3).await;
    lot.faulty_unit("supply-short").await;
    lot.faulty_unit("no-glass").await;
    lot.unit(&[MAJOR]).await;
    lot.sign().await;
    lot.dispose(&[("scrap", "3"), ("reason", "All dead")]).await.expect(303);
    lot.page().await.says("rejected closed").says("3 of 3 nonconforming, or 100 %");
    for format in ["pdf", "xlsx", "json"] {
        assert!(lot.get(&format!("/report/{format}")).await.expect(200).bytes.len() > 1000);
    }
    lot.user.get("/suppliers/1/scorecard").await.expect(200).never_says("NaN");
}
