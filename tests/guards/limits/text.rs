use reqwest::Method;
use serde_json::{Value, json};

use super::{MIB, start};
use crate::support::lots::{MINOR, WINSTAR};
use crate::support::{Answer, User};

#[tokio::test]
async fn text_is_counted_in_characters_and_comes_back_when_it_is_too_long() {
    let (_station, user) = start().await;
    let lot = user.receive(&"晶".repeat(120), WINSTAR, 500).await;
    let name = "晶".repeat(121);
    let refused = user.post("/receive", &[("supplier", &name), ("part", WINSTAR), ("quantity", "500")]).await;
    assert_eq!(refused.expect(422).says("121 characters, and the most is 120").field("supplier"), name);

    let remark = async |text: &str| lot.post("/remarks", &[("form", "remark"), ("remark", text)]).await;
    remark(&"晶".repeat(2000)).await.expect(303);
    let long = "点".repeat(2001);
    remark(&long).await.expect(422).says("2001 characters, and the most is 2000").says(&long);

    for (length, status) in [(1001, 422), (1000, 303)] {
        let account =
            [("name", "B1"), ("login", "b1"), ("role", "inspector"), ("password", &"晶".repeat(length))];
        let answer = user.post("/people", &account).await.expect(status);
        assert_eq!(answer.text().contains("at most 1000 characters"), status == 422);
    }
}

#[tokio::test]
async fn a_form_is_bounded_before_anyone_has_signed_in() {
    let (station, _) = start().await;
    let send = |body: String| {
        let request = station.anonymous().request(Method::POST, "/sign-in").body(body);
        Answer::to(request.header("content-type", "application/x-www-form-urlencoded"))
    };
    send("a&".repeat(10_000)).await.expect(403);
    for fields in [10_001, MIB] {
        send("a&".repeat(fields)).await.expect(422).says("at most 10000 fields");
    }
    send("a".repeat(2 * MIB + 1)).await.expect(413).says("more than the station takes");
}

async fn call(user: &User, token: &str, key: &str, body: impl ToString) -> Answer {
    let request = user.request(Method::POST, "/api/v1/lots/1/units/1/findings").bearer_auth(token);
    Answer::to(request.header("idempotency-key", key).body(body.to_string())).await
}

#[tokio::test]
async fn a_unit_has_a_hundred_findings_and_a_call_one_megabyte() {
    let (_station, user) = start().await;
    let lot = user.receive("Harbour", WINSTAR, 500).await;
    let token = user.post("/tokens", &[("name", "Rig")]).await.field("token");
    let dots =
        |count| json!({ "findings": vec![json!({ "kind": "missing-dot", "row": 1, "column": 1 }); count] });
    call(&user, &token, "a", dots(101)).await.expect(422).says("at most 100 findings");
    call(&user, &token, "a", " ".repeat(MIB + 1)).await.expect(413).says("at most 1048576 bytes");
    let values: Value = (0..50_000).map(|at| (at.to_string(), 1)).collect();
    let vast = json!({ "findings": [{ "kind": "measured", "clause": "1", "values": values }] });
    call(&user, &token, "a", vast).await.expect(422).says("symbols and their values");

    call(&user, &token, "a", dots(100)).await.expect(200);
    call(&user, &token, "b", dots(1)).await.expect(409).says("at most 100 findings");
    lot.send(&lot.bench().await, "finding", MINOR).await.expect(409).says("at most 100 findings");
}

#[tokio::test]
async fn a_person_has_twenty_tokens() {
    let (_station, user) = start().await;
    for number in 1..=20 {
        user.post("/tokens", &[("name", &number.to_string())]).await.expect(200);
    }
    user.post("/tokens", &[("name", "21")]).await.expect(409).says("20 tokens in use");
}
