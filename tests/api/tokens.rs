use lcd_iqc::store::Store;
use reqwest::Method;
use serde_json::json;

use crate::client::Program;
use crate::support::{Answer, TestStation, User};

async fn set(admin: &User, role: &str, disabled: &str) {
    admin.post("/people/erp", &[("name", "ERP"), ("role", role), ("disabled", disabled)]).await.expect(303);
}

async fn with_account() -> (TestStation, User, Program) {
    let (station, admin) = TestStation::live().await;
    let account = [("name", "ERP"), ("login", "erp"), ("role", "inspector"), ("password", "long enough")];
    admin.post("/people", &account).await.expect(303);
    let program = Program::of(&station, &station.sign_in(&[account[1], account[3]]).await).await;
    (station, admin, program)
}

#[tokio::test]
async fn a_token_is_shown_once_and_stored_nowhere() {
    let station = TestStation::start();
    let user = station.inspector().await;
    let made = user.post("/tokens", &[("name", "ERP")]).await.expect(200);
    assert_eq!(made.headers["cache-control"], "no-store");
    let token = made.field("token");
    assert_eq!(token.len(), 68);
    user.post("/tokens", &[("name", "erp ")]).await.expect(422).says("already have");
    assert!(!user.get("/tokens").await.says("ERP").html.contains(&token));
    for file in std::fs::read_dir(station.data()).unwrap().map(|entry| entry.unwrap().path()) {
        let bytes = std::fs::read(&file).unwrap_or_default();
        assert!(!bytes.windows(64).any(|window| window == &token.as_bytes()[4..]), "{file:?}");
    }
}

#[tokio::test]
async fn tokens_and_cookies_do_not_stand_in_for_each_other() {
    let (station, program) = Program::start().await;
    let admin = station.admin().await;
    admin.get("/api/v1/lots").await.expect(401);
    let cookie = admin.cookie.split_once('=').unwrap().1;
    Program { token: cookie.to_owned(), ..program.clone() }.get("/lots").await.expect(401);
    Answer::to(program.visitor.request(Method::GET, "/lots").bearer_auth(&program.token)).await.expect(303);
    let mut as_cookie = admin;
    as_cookie.cookie = format!("lcd_iqc_training={}", program.token);
    as_cookie.get("/lots").await.expect(303);
}

#[tokio::test]
async fn only_its_owner_or_an_admin_revokes_a_token_and_both_acts_are_on_record() {
    let (station, program) = Program::start().await;
    let (engineer, admin) = (station.engineer().await, station.admin().await);
    engineer.get("/tokens").await.never_says("ERP-");
    engineer.post("/tokens/1/revoke", &[]).await.expect(404);
    program.get("/lots").await.expect(200);
    admin.get("/tokens").await.says("ERP-");
    for _ in 0..2 {
        admin.post("/tokens/1/revoke", &[]).await.expect(303);
    }
    program.get("/lots").await.expect(401);

    let own = Program::of(&station, &engineer).await;
    engineer.post("/tokens/2/revoke", &[]).await.expect(303);
    own.get("/lots").await.expect(401);

    let store = Store::open(&station.data()).await.unwrap();
    let acts = sqlx::query_scalar(
        "SELECT kind || ' ' || subject || ' by ' || login FROM act JOIN person USING (person_id)
         WHERE kind LIKE 'token%' ORDER BY seq LIMIT 3",
    );
    let acts: Vec<String> = acts.fetch_all(&mut *store.read().await.unwrap()).await.unwrap();
    let expected = [
        "token-made person:inspector by inspector",
        "token-revoked person:inspector by admin",
        "token-made person:engineer by engineer",
    ];
    assert_eq!(acts, expected);
}

#[tokio::test]
async fn a_token_has_its_owners_present_role() {
    let (_station, admin, program) = with_account().await;
    let lot = program.receive(5).await;
    program.act(&format!("{lot}/units/1"), json!({ "by_hand": { "characters_right": false } })).await;
    program.sign(&lot, false).await.expect(200);
    for (role, status) in [("inspector", 403), ("engineer", 200), ("inspector", 403)] {
        set(&admin, role, "").await;
        let body = json!({ "seen_seq": program.read(&lot).await["seq"], "quantities": { "return": 5 }, "reason": "Dead" });
        program.post(&format!("{lot}/disposition"), body).await.expect(status);
    }
}

#[tokio::test]
async fn disabling_a_person_ends_their_tokens_for_good() {
    let (_station, admin, program) = with_account().await;
    program.get("/lots").await.expect(200);
    set(&admin, "inspector", "yes").await;
    program.get("/lots").await.expect(401);
    set(&admin, "inspector", "").await;
    program.get("/lots").await.expect(401);
    admin.get("/tokens").await.says("revoked");
}

#[tokio::test]
async fn a_badge_makes_no_token() {
    let (station, admin) = TestStation::live().await;
    let own = [("name", "QA lead"), ("role", "admin"), ("badge", "B-77"), ("pin", "4711")];
    admin.post("/people/qa", &own).await.expect(303);
    let by_badge = station.sign_in(&own[2..]).await;
    by_badge.post("/tokens", &[("name", "ERP")]).await.expect(403).says("with your password");
    admin.get("/tokens").await.says("no tokens yet");
}
