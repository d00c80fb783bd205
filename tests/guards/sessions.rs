//! How a session begins and ends.

use std::time::Duration;

use futures_util::future::join_all;
use reqwest::Method;

use crate::support::lots::WINSTAR;
use crate::support::{ADMIN, Answer, TestStation, User};

const PASSWORD: [(&str, &str); 2] = [("login", "b1"), ("password", "long enough")];
const BADGE: [(&str, &str); 2] = [("badge", "B-1"), ("pin", "4711")];

async fn change(admin: &User, fields: &[(&str, &str)]) {
    let as_before = [("name", "Bench one"), ("role", "engineer"), BADGE[0]];
    admin.post("/people/b1", &[fields, &as_before].concat()).await.expect(303);
}

/// A live station with an engineer who has [`PASSWORD`] and [`BADGE`], and its admin.
async fn with_engineer() -> (TestStation, User) {
    let (station, admin) = TestStation::live().await;
    let account = [[("name", "Bench one"), ("role", "engineer")], PASSWORD, BADGE].concat();
    admin.post("/people", &account).await.expect(303);
    (station, admin)
}

async fn is_signed_in(user: &User) -> bool {
    user.get("/account").await.status == 200
}

#[tokio::test]
async fn five_wrong_passwords_or_pins_make_even_the_right_one_wait() {
    let (station, _) = with_engineer().await;
    let visitor = station.anonymous();
    for right in [PASSWORD, BADGE, [("login", "nobody"), ("password", "long enough")]] {
        // Side by side, and each in another spelling of the same name.
        let names: Vec<_> = (0..8).map(|at| " ".repeat(at) + &right[0].1.to_uppercase()).collect();
        let wrong: Vec<_> =
            names.iter().map(|name| [(right[0].0, name.as_str()), (right[1].0, "0000")]).collect();
        let answers = join_all(wrong.iter().map(|fields| visitor.post("/sign-in", fields))).await;
        let mut statuses: Vec<_> = answers.iter().map(|answer| answer.status).collect();
        statuses.sort_unstable();
        assert_eq!(statuses, [403, 403, 403, 403, 403, 429, 429, 429], "{right:?}");
        assert_eq!(visitor.post("/sign-in", &right).await.expect(429).says("Try again in").cookie, "");
    }
    station.sign_in(&ADMIN).await;
}

#[tokio::test]
async fn a_right_password_clears_the_count() {
    let (station, _) = with_engineer().await;
    for _ in 0..2 {
        for _ in 0..4 {
            station.anonymous().post("/sign-in", &[PASSWORD[0], ("password", "wrong")]).await.expect(403);
        }
        station.sign_in(&PASSWORD).await;
    }
}

#[tokio::test]
async fn the_account_page_slows_wrong_passwords_too() {
    let (station, _) = with_engineer().await;
    let by_badge = station.sign_in(&BADGE).await;
    for _ in 0..5 {
        by_badge
            .post("/account", &[("present", "wrong")])
            .await
            .expect(422)
            .says("not your present password");
    }
    by_badge.post("/account", &[("present", PASSWORD[1].1)]).await.expect(429);
    station.anonymous().post("/sign-in", &PASSWORD).await.expect(429);
}

#[tokio::test]
async fn a_session_lasts_fourteen_hours() {
    let (station, admin) = TestStation::live().await;
    station.sql("UPDATE session SET expires_at = expires_at - (13 * 60 + 50) * 60").await;
    assert!(is_signed_in(&admin).await);
    station.sql("UPDATE session SET expires_at = expires_at - 10 * 60").await;
    assert_eq!(admin.get("/people").await.location, "/sign-in?next=%2Fpeople");
    admin.post("/reports/letterhead", &[("company", "Acme")]).await.expect(401).says("is not lost");
}

#[tokio::test]
async fn the_cookie_is_hidden_from_scripts_and_secure_under_tls() {
    let (station, _) = TestStation::live().await;
    for (scheme, secure) in [("http", ""), ("https", "; Secure")] {
        let request =
            station.anonymous().request(Method::POST, "/sign-in").header("x-forwarded-proto", scheme);
        let answer = Answer::to(request.form(&ADMIN)).await.expect(303);
        let attributes = answer.headers["set-cookie"].to_str().unwrap().split_once("; ").unwrap().1;
        assert_eq!(attributes, format!("Path=/; HttpOnly; SameSite=Lax; Max-Age=50400{secure}"));
    }
}

#[tokio::test]
async fn a_new_secret_ends_the_sessions_that_the_old_one_opened() {
    let (station, admin) = with_engineer().await;
    let (by_password, by_badge) = (station.sign_in(&PASSWORD).await, station.sign_in(&BADGE).await);
    change(&admin, &[("role", "inspector")]).await;
    by_password.get("/referrals").await.expect(403);
    assert!(is_signed_in(&by_badge).await);
    change(&admin, &[("badge", "B-2")]).await;
    assert!(is_signed_in(&by_password).await && !is_signed_in(&by_badge).await);
    change(&admin, &[("password", "another one")]).await;
    assert!(!is_signed_in(&by_password).await);
}

#[tokio::test]
async fn disabling_ends_sessions_tokens_and_open_streams_for_good() {
    let (station, admin) = with_engineer().await;
    let (by_password, by_badge) = (station.sign_in(&PASSWORD).await, station.sign_in(&BADGE).await);
    let token = by_password.post("/tokens", &[("name", "ERP")]).await.field("token");
    let call = || Answer::to(station.anonymous().request(Method::GET, "/api/v1/lots").bearer_auth(&token));
    call().await.expect(200);
    by_password.receive("Harbour", WINSTAR, 500).await;
    let mut stream = by_badge.request(Method::GET, "/lots/1/bench/1/events").send().await.unwrap();
    assert!(stream.status() == 200 && stream.chunk().await.unwrap().is_some());

    change(&admin, &[("disabled", "yes")]).await;
    let rest = tokio::time::timeout(Duration::from_secs(60), stream.text()).await;
    rest.expect("the stream stayed open").unwrap();
    for secret in [PASSWORD, BADGE] {
        station.anonymous().post("/sign-in", &secret).await.expect(403);
    }
    for _while_disabled_and_after in 0..2 {
        assert!(!is_signed_in(&by_password).await && !is_signed_in(&by_badge).await);
        call().await.expect(401);
        change(&admin, &[]).await;
    }
    station.sign_in(&PASSWORD).await;
}
