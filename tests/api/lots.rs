use serde_json::{Value, json};

use crate::client::{Program, assert_holds, good_unit};
use crate::support::lots::WINSTAR;

/// A lot of 5 is inspected in full, and one major rejects it.
async fn inspected(program: &Program, majors: u32) -> String {
    let lot = program.receive(5).await;
    for unit in 1..=5 {
        let major = json!({ "findings": [{ "kind": "missing-dot", "row": 1, "column": 3 }] });
        program.act(&format!("{lot}/units/{unit}"), if unit <= majors { major } else { good_unit() }).await;
    }
    lot
}

async fn listed(program: &Program, after: &Value) -> Value {
    program.read(&format!("/lots?after={after}")).await
}

#[tokio::test]
async fn a_receipt_gets_its_plans_and_its_draw() {
    let (station, program) = Program::start().await;
    let receipt = json!({ "supplier": "Harbour", "part": WINSTAR, "quantity": 500, "cartons": 5, "units_per_carton": 100 });
    let lot = program.post("/lots", receipt).await.expect(201).json();
    // MIL-STD-105E, letter H: AQL 0.65 follows its arrow down to 80 units, and 2.5 stays at 50.
    let plans = json!([
        { "class": "major", "aql": "0.65", "sample_size": 80, "ac": 1, "re": 2, "accepted": null },
        { "class": "minor", "aql": "2.5", "sample_size": 50, "ac": 3, "re": 4 },
    ]);
    assert_holds(&lot, &json!({ "plans": plans, "next_unit": 1, "training": true }));
    assert_eq!(lot["draw"].as_array().unwrap().len(), 80);
    station.inspector().await.get("/lots/1").await.expect(200).says("Harbour");
}

#[tokio::test]
async fn a_rejected_lot_needs_an_engineer_and_none_of_it_goes_to_stock() {
    let (station, program) = Program::start().await;
    let lot = inspected(&program, 1).await;
    let signed = program.sign(&lot, true).await.expect(200).json();
    let flagged = [json!({ "unit": 1, "verdict": "major" })];
    let held =
        json!({ "verdict": "rejected", "stage": "signed", "disposition": null, "flagged_units": flagged });
    assert_holds(&signed, &held);
    program.post(&format!("{lot}/units/1/findings"), json!({ "findings": [] })).await.expect(409);

    let path = format!("{lot}/disposition");
    let to = |quantities: Value| json!({ "seen_seq": signed["seq"], "quantities": quantities, "reason": "Dead dot" });
    program.post(&path, to(json!({ "return": 5 }))).await.expect(403);
    let engineer = Program::of(&station, &station.engineer().await).await;
    engineer.post(&path, to(json!({ "stock": 4, "scrap": 1 }))).await.blames("quantities.stock");
    engineer.post(&path, to(json!({ "return": 4 }))).await.expect(409);
    let disposed = engineer.act(&path, to(json!({ "return": 3, "scrap": 2 }))).await;
    let quantities = json!({ "stock": 0, "return": 3, "sort": 0, "rework": 0, "scrap": 2, "concession": 0 });
    assert_holds(&disposed, &json!({ "stage": "closed", "disposition": quantities, "report_revision": 2 }));
    assert_eq!(listed(&program, &signed["seq"]).await["lots"][0]["disposition"], quantities);
    engineer.post(&path, to(json!({ "concession": 5 }))).await.expect(409).says("changed");
}

#[tokio::test]
async fn a_failed_delivery_clause_holds_the_stock_and_cannot_be_answered_away() {
    let (_station, program) = Program::start().await;
    let lot = inspected(&program, 0).await;
    let sign = |seen: &Value| json!({ "seen_seq": seen, "release": true });
    let (path, before) = (format!("{lot}/sign-off"), program.read(&lot).await);
    program.post(&path, sign(&before["seq"])).await.blames("delivery.12.10");
    let fails = json!({ "delivery": [{ "clause": "12.10", "conforms": false, "failure": "Wet cartons" }] });
    let answered = program.act(&format!("{lot}/delivery"), fails).await;
    program.post(&path, sign(&before["seq"])).await.expect(409).says("changed");
    program.sign(&lot, true).await.blames("delivery[0].clause");
    let signed = program.act(&path, sign(&answered["seq"])).await;
    assert_holds(&signed, &json!({ "verdict": "accepted", "disposition": null, "open_referrals": 1 }));
    assert!(signed["waits_for"].is_string());
}

#[tokio::test]
async fn the_cursor_misses_no_change_made_anywhere() {
    let (station, program) = Program::start().await;
    let first = inspected(&program, 0).await;
    for _ in 0..2 {
        program.receive(5).await;
    }
    let page = program.read("/lots?limit=2").await;
    assert_holds(&page, &json!({ "lots": [{ "id": 1, "disposition": null }, { "id": 2 }], "more": true }));
    let signed = program.sign(&first, true).await.expect(200).json();
    let page = listed(&program, &page["cursor"]).await;
    let released = json!({ "id": 1, "verdict": "accepted", "disposition": { "stock": 5 } });
    assert_holds(&page, &json!({ "lots": [{ "id": 3 }, released], "more": false }));
    assert_holds(&signed, &page["lots"][1]);
    let cursor = &page["cursor"];
    assert_eq!(listed(&program, cursor).await, json!({ "lots": [], "cursor": cursor, "more": false }));

    program.get("/lots?after=100000").await.expect(409).says("restored");

    station.engineer().await.post("/lots/1/reopen", &[("reason", "Second look")]).await.expect(303);
    let reopened = json!({ "id": 1, "stage": "open", "verdict": null, "disposition": null });
    assert_holds(&listed(&program, cursor).await, &json!({ "lots": [reopened] }));
}

#[tokio::test]
async fn reports_are_the_very_files_that_the_pages_give() {
    let (station, program) = Program::start().await;
    let (lot, user) = (inspected(&program, 1).await, station.inspector().await);
    user.post("/lots/1/remarks", &[("remark", "Buy elsewhere")]).await.expect(303);
    program.sign(&lot, false).await.expect(200).never_says("Buy elsewhere");
    let starts: [(&str, &[u8]); 6] = [
        ("html", b"<!"),
        ("pdf", b"%PDF-"),
        ("xlsx", b"PK"),
        ("csv", "\u{FEFF}".as_bytes()),
        ("json", b"{"),
        ("zip", b"PK"),
    ];
    for (format, start) in starts {
        let path = format!("{lot}/report/{format}?revision=1&language=en");
        let file = program.get(&path).await.expect(200);
        assert!(file.bytes.starts_with(start), "{format}");
        assert!(file.bytes == user.get(&path).await.expect(200).bytes, "{format}");
    }
    program.get(&format!("{lot}/report/html?language=zh")).await.expect(200).says("不合格");
    program.get(&format!("{lot}/report/json?revision=2")).await.expect(404);
    program.get(&format!("{lot}/report/json?language=fr")).await.blames("language");
}
