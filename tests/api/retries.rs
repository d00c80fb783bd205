use futures_util::future::join_all;
use reqwest::Method;
use serde_json::{Value, json};

use crate::client::{Program, spot};
use crate::support::Answer;
use crate::support::lots::WINSTAR;

fn receipt(quantity: u32) -> Value {
    json!({ "supplier": "Harbour", "part": WINSTAR, "quantity": quantity })
}

async fn lots(program: &Program) -> usize {
    program.read("/lots").await["lots"].as_array().unwrap().len()
}

#[tokio::test]
async fn copies_sent_side_by_side_act_once_and_get_one_answer() {
    let (_station, program) = Program::start().await;
    let answers = join_all((0..8).map(|_| program.send("/lots", "GR-1", receipt(500)))).await;
    assert!(answers.iter().all(|answer| answer.status == 201 && answer.bytes == answers[0].bytes));
    let replayed = answers.iter().filter(|answer| answer.headers.contains_key("idempotent-replayed"));
    assert_eq!(replayed.count(), 7);
    assert_eq!(lots(&program).await, 1);

    let finding = json!({ "findings": [spot("0.15", 10)] });
    join_all((0..3).map(|_| program.send("/lots/1/units/1/findings", "spot", &finding))).await;
    assert_eq!(program.read("/lots/1/units/1").await["findings"].as_array().unwrap().len(), 1);
}

#[tokio::test]
async fn a_key_outlives_a_power_cut_and_a_change_of_token() {
    let (mut station, program) = Program::start().await;
    let first = program.send("/lots", "GR-1", receipt(500)).await.expect(201);
    station.restart();
    let program = Program::of(&station, &station.inspector().await).await;
    assert_eq!(program.send("/lots", "GR-1", receipt(500)).await.expect(201).bytes, first.bytes);
    assert_eq!(lots(&program).await, 1);

    let other_person = Program::of(&station, &station.engineer().await).await;
    assert_eq!(other_person.send("/lots", "GR-1", receipt(500)).await.expect(201).json()["id"], 2);
}

#[tokio::test]
async fn a_key_is_needed_and_stands_for_one_request() {
    let (_station, program) = Program::start().await;
    Answer::to(program.request(Method::POST, "/lots").json(&receipt(500))).await.blames("Idempotency-Key");
    program.send("/lots", &"k".repeat(121), receipt(500)).await.blames("Idempotency-Key");
    program.send("/lots", "GR-1", receipt(0)).await.blames("quantity");
    program.send("/lots", "GR-1", receipt(500)).await.expect(201);
    program
        .send("/lots", "GR-1", receipt(501))
        .await
        .blames("Idempotency-Key")
        .says("another address or body");
    assert_eq!(lots(&program).await, 1);

    let finding = json!({ "findings": [spot("0.15", 10)] });
    program.send("/lots/1/units/1/findings", "spot", &finding).await.expect(200);
    program.send("/lots/1/units/2/findings", "spot", &finding).await.blames("Idempotency-Key");
}

#[tokio::test]
async fn an_act_whose_key_cannot_be_saved_does_not_happen() {
    let (station, program) = Program::start().await;
    station
        .sql("CREATE TRIGGER failing BEFORE INSERT ON api_request BEGIN SELECT RAISE(ABORT, 'full'); END")
        .await;
    program.send("/lots", "GR-1", receipt(500)).await.expect(507);
    program.get("/lots/1").await.expect(404);
    station.sql("DROP TRIGGER failing").await;
    assert_eq!(program.send("/lots", "GR-1", receipt(500)).await.expect(201).json()["id"], 1);
}

#[tokio::test]
async fn a_retry_after_its_answer_was_dropped_still_does_nothing() {
    let (station, program) = Program::start().await;
    program.send("/lots", "GR-1", receipt(500)).await.expect(201);
    station.sql("UPDATE api_request SET answered_at = answered_at - 31 * 86400").await;
    program.send("/lots", "GR-2", receipt(500)).await.expect(201);
    program.send("/lots", "GR-1", receipt(500)).await.expect(409).says("30 days");
    program.send("/lots", "GR-2", receipt(500)).await.expect(201);
    assert_eq!(lots(&program).await, 2);
}
