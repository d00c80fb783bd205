use reqwest::Method;
use serde_json::json;

use crate::client::Program;
use crate::support::Answer;

#[tokio::test]
async fn every_failure_has_the_one_shape_and_its_own_status() {
    let (_station, program) = Program::start().await;
    program.receive(500).await;
    let get = |path| program.request(Method::GET, path);
    let post =
        |body: Vec<u8>| program.request(Method::POST, "/lots").header("idempotency-key", "k").body(body);
    let cases = [
        (400, "not JSON", post(b"".into())),
        (400, "column 14", post(b"{\"supplier\": }".into())),
        (400, "trailing", post(b"{} {}".into())),
        (400, "UTF-8", post(b"{\"supplier\": \"\xB9\xA9\"}".into())),
        (400, "not JSON", post(vec![b'['; 500_000])),
        (400, "bare numbers", get("/lots/IQC-00001")),
        (400, "bare numbers", get("/lots/1/units/-1")),
        (401, "Bearer", program.visitor.request(Method::GET, "/api/v1/lots")),
        (403, "another site", post(b"{}".into()).header("sec-fetch-site", "cross-site")),
        (404, "IQC-00002", get("/lots/2")),
        (404, "80", get("/lots/1/units/81")),
        (404, "pdf", get("/lots/1/report/doc")),
        (404, "openapi.json", get("/lot")),
        (404, "openapi.json", program.visitor.request(Method::GET, "/api/v2/lots")),
        (404, "没有对应的接口", get("/lot").header("accept-language", "zh-CN")),
        (405, "Allow", program.request(Method::DELETE, "/lots/1")),
        (413, "1048576", post(vec![b' '; (1 << 20) + 1])),
        (421, "--host", get("/lots").header("host", "other.example")),
        (422, "one JSON object", post(b"[\"Harbour\"]".into())),
    ];
    for (status, words, request) in cases {
        let answer = Answer::to(request).await.expect(status);
        assert_eq!(answer.headers["content-type"], "application/json");
        assert_eq!(answer.headers.contains_key("www-authenticate"), status == 401);
        let body = answer.json();
        assert!(body["error"].as_str().unwrap().contains(words) && body["fields"].is_object(), "{body}");
        assert!(!answer.html.contains('⟦'), "{body}");
    }
}

#[tokio::test]
async fn a_fault_is_named_by_its_path_and_nothing_is_saved() {
    let (_station, program) = Program::start().await;
    program.receive(500).await;
    let before = program.read("/lots").await;
    let deep = format!(r#"{{"by_hand": {{"vop_v": {}{}}}}}"#, "[".repeat(100_000), "]".repeat(100_000));
    let cases = [
        ("/lots", r#"{"supplier": "A", "part": "162H BA BW"}"#, "quantity"),
        ("/lots", r#"{"supplier": "A", "part": "162H BA BW", "quantity": 1.5}"#, "quantity"),
        ("/lots", r#"{"supplier": "A", "part": "162H BA BW", "quantity": -1}"#, "quantity"),
        ("/lots", r#"{"supplier": "A", "part": "162H BA BW", "quantity": 5, "quantity": 6}"#, "quantity"),
        ("/lots", r#"{"supplier": "A", "part": "162H BA BW", "quantity": 5, "po": "1"}"#, "po"),
        ("/lots", r#"{"supplier": "A", "part": "no such part", "quantity": 5}"#, "part"),
        ("/lots", r#"{"supplier": "A\u0000", "part": "162H BA BW", "quantity": 5}"#, "supplier"),
        ("/lots", r#"{"supplier": "\u200b", "part": "162H BA BW", "quantity": 5}"#, "supplier"),
        (
            "/lots",
            r#"{"supplier": "A", "part": "162H BA BW", "quantity": 5, "cartons": 1}"#,
            "units_per_carton",
        ),
        ("/lots/1/units/1", r#"{"verdict": "pass"}"#, "verdict"),
        ("/lots/1/units/1", r#"{"serial": "S1", "by_hand": {"vop": 3.7}}"#, "by_hand.vop"),
        ("/lots/1/units/1", r#"{"serial": "S1", "by_hand": {"vop_v": "3.7 mA"}}"#, "by_hand.vop_v"),
        ("/lots/1/units/1", r#"{"by_hand": {"supply_current_ma": -1.2}}"#, "by_hand.supply_current_ma"),
        ("/lots/1/units/1", r#"{"by_hand": {"ladder_current_ma": 0.4}}"#, "by_hand.ladder_current_ma"),
        ("/lots/1/units/1", r#"{"by_hand": {"backlight_lit": "yes"}}"#, "by_hand.backlight_lit"),
        ("/lots/1/units/1", &deep, "by_hand.vop_v"),
        ("/lots/1/units/1", r#"{"retest_reason": "Wrong probe"}"#, "retest_reason"),
        ("/lots/1/units/1", r#"{"findings": [{"kind": "stain"}]}"#, "findings"),
        (
            "/lots/1/units/1",
            r#"{"findings": [{"kind": "missing-dot", "row": 3, "column": 1}]}"#,
            "findings[0].row",
        ),
        ("/lots/1/units/1/findings", r#"{"findings": []}"#, "findings"),
        ("/lots/1/delivery", r#"{"delivery": []}"#, "delivery.12.10"),
        ("/lots/1/delivery", r#"{"delivery": [{"clause": "12.10"}]}"#, "delivery[0].conforms"),
        ("/lots/1/delivery", r#"{"delivery": [{"clause": "1", "conforms": true}]}"#, "delivery[0].clause"),
        (
            "/lots/1/delivery",
            r#"{"delivery": [{"clause": "12.10", "conforms": false}]}"#,
            "delivery[0].failure",
        ),
        ("/lots/1/sign-off", r#"{"seen_seq": 1, "verdict": "accepted"}"#, "verdict"),
        ("/lots/1/disposition", r#"{"seen_seq": 1, "quantities": {"shelf": 500}}"#, "quantities.shelf"),
    ];
    for (path, body, field) in cases {
        assert!(program.post(path, body).await.blames(field).bytes.len() < 1000, "{field}");
    }
    for (query, field) in
        [("since=3", "since"), ("after=-1", "after"), ("after=", "after"), ("limit=0", "limit")]
    {
        program.get(&format!("/lots?{query}")).await.blames(field);
    }
    assert_eq!(program.read("/lots").await, before);
    assert_eq!(program.read("/lots/1/units/1").await["serial"], json!(null));
    program
        .post("/lots", "\u{FEFF}{\"supplier\": \"华南\", \"part\": \"162h ba bw\", \"quantity\": 5}")
        .await
        .expect(201);
}
