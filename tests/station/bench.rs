//! What the bench itself refuses, whatever the page lets through.

use reqwest::Method;

use crate::support::TestStation;
use crate::support::lots::{BenchPage, CS1602, CS2004, MAJOR, MINOR, POWERTIP, WINSTAR};

fn patterns(bench: &BenchPage) -> usize {
    bench.page.html.matches("<i class=").count()
}

#[tokio::test]
async fn the_glass_is_confirmed_only_once_every_pattern_was_shown() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", CS2004, 500).await;
    lot.press().await;
    let glass = lot.command("pause", &[]).await;
    // Going to and fro shows nothing new.
    for action in ["next-pattern", "previous-pattern"].repeat(patterns(&glass)) {
        lot.send(&glass, action, &[]).await.expect(204);
    }
    lot.send(&glass, "press", &[]).await.expect(409);
    lot.confirm().await;
    assert_eq!(lot.bench().await.unit, 2);
}

#[tokio::test]
async fn a_part_may_show_its_font_on_the_first_unit_only() {
    let folder = tempfile::tempdir().unwrap();
    let part = include_str!("../../criteria/parts/cs2004c-d-bsxtswn-100.toml");
    std::fs::create_dir(folder.path().join("parts")).unwrap();
    let quick = part.replace(CS2004, "QUICK").replace("every-unit", "first-unit");
    std::fs::write(folder.path().join("parts/quick.toml"), quick).unwrap();
    let station = TestStation::with(&["--fixture", "sim", "--criteria", folder.path().to_str().unwrap()]);
    let inspector = station.inspector().await;

    // Four patterns, and 240 glyphs at 80 a page.
    for (part, later) in [(CS2004, 7), ("QUICK", 4)] {
        let lot = inspector.receive("Acme", part, 500).await;
        // A unit set aside unseen is not the one whose font was checked.
        lot.command("finding", MAJOR).await;
        lot.press().await;
        assert_eq!(patterns(&lot.press().await), 7);
        lot.confirm().await;
        assert_eq!(patterns(&lot.press().await), later);
    }
}

#[tokio::test]
async fn undo_takes_back_a_finding_and_then_calls_back_the_last_unit() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", CS2004, 500).await;
    lot.good_units(1).await;
    assert_eq!(lot.command("undo", &[]).await.unit, 1);
    lot.command("finding", MINOR).await.page.says("Unit 1 of 50 minor");
    lot.command("undo", &[]).await.page.says("Unit 1 of 50 pass");
    lot.get("/units/1").await.says("Undone at the bench");
    lot.send(&lot.bench().await, "undo", &[]).await.expect(409).says("Nothing to undo");
}

#[tokio::test]
async fn a_finding_sent_twice_or_too_late_is_not_entered() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", CS2004, 500).await;
    let first = lot.press().await;
    lot.send(&first, "finding", MINOR).await.expect(204);
    lot.send(&first, "finding", MINOR).await.expect(409);
    assert_eq!(lot.bench().await.edits, "1");
    lot.confirm().await;
    lot.send(&first, "finding", MINOR).await.expect(409).says("now at unit 2");
    assert_eq!(lot.bench().await.edits, "0");
}

#[tokio::test]
async fn a_bench_in_use_goes_to_another_lot_only_when_it_is_asked_to() {
    let station = TestStation::start();
    let inspector = station.inspector().await;
    let first = inspector.receive("Acme", CS2004, 500).await;
    let second = inspector.receive("Acme", CS2004, 500).await;
    let events = inspector.request(Method::GET, &format!("{}/bench/1/events", first.path));
    let _open_page = events.send().await.unwrap();
    let glass = first.press().await;

    second.bench().await.page.says("This bench is working on IQC-00001");
    second.post("/bench/1/take", &[]).await.expect(303);
    assert_eq!(second.bench().await.step, "start");
    first.send(&glass, "press", &[]).await.expect(409);
}

#[tokio::test]
async fn a_mistyped_reading_is_corrected_by_a_retest() {
    let station = TestStation::with(&["--fixture", "none", "--fixture", "sim"]);
    let lot = station.inspector().await.receive("Acme", WINSTAR, 500).await;
    let readings = |current| {
        [
            ("supply-current", current),
            ("characters", "yes"),
            ("backlight-voltage", "3.5"),
            ("backlight-light", "yes"),
            ("vop", "3.7"),
        ]
    };
    lot.press().await;
    // The datasheet allows 1.5 mA.
    assert_eq!(lot.command("by-hand", &readings("12")).await.step, "set-aside");
    assert_eq!(lot.command("retest", &[("reason", "Typed 12 for 1.2")]).await.step, "by-hand");
    lot.command("by-hand", &readings("1.2")).await;
    lot.confirm().await;
    lot.bench().await.page.says("Unit 1 of 80 pass");
}

#[tokio::test]
async fn a_failure_that_outlives_its_retest_is_named_and_is_no_look_at_the_glass() {
    let station = TestStation::start();
    let lot = station.inspector().await.receive("Acme", CS2004, 500).await;
    lot.command("module", &[("module", "stuck-ram")]).await;
    lot.press().await;
    lot.command("module", &[("module", "good")]).await;
    lot.command("retest", &[]).await.page.says("An earlier run still counts");
    lot.press().await;
    lot.get("/report").await.expect(200).never_says("Appearance");
    lot.good_units(1).await;
    lot.get("/report").await.says("Appearance 1 ");
}

#[tokio::test]
async fn a_trainees_good_modules_are_like_the_historys() {
    let station = TestStation::with(&["--fixture", "sim", "--sample-history"]);
    let inspector = station.inspector().await;
    for part in [WINSTAR, CS1602, POWERTIP] {
        let lot = inspector.receive("Acme", part, 5).await;
        lot.complete().await;
        lot.page().await.never_says("shifted");
    }
    // The one that was made otherwise.
    inspector.get("/lots/36").await.says("shifted");
}
