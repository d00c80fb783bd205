use std::io::Write;
use std::process::Stdio;

use reqwest::Method;

use crate::support::{Answer, TestStation, User, command};

const ADMIN: [(&str, &str); 4] =
    [("name", "QA lead"), ("login", "qa"), ("password", "correct horse"), ("again", "correct horse")];

/// A live station whose first admin has been made.
async fn live() -> (TestStation, User) {
    let station = TestStation::with(&["--fixture", "none"]);
    station.anonymous().post("/sign-in/first-admin", &ADMIN).await.expect(303);
    let admin = station.sign_in(&ADMIN).await;
    (station, admin)
}

#[tokio::test]
async fn a_live_station_makes_one_admin_and_has_no_other_way_in() {
    let station = TestStation::with(&["--fixture", "none"]);
    let visitor = station.anonymous();
    visitor.get("/sign-in").await.says("Set up this station");
    visitor.post("/sign-in", &[("login", "admin"), ("password", "admin")]).await.expect(403);
    let proxied =
        visitor.request(Method::POST, "/sign-in/first-admin").header("x-forwarded-for", "192.0.2.1");
    Answer::to(proxied.form(&ADMIN)).await.expect(403);

    visitor.post("/sign-in/first-admin", &ADMIN).await.expect(303);
    let mut second = ADMIN;
    second[1].1 = "other";
    visitor.post("/sign-in/first-admin", &second).await.expect(409);
    visitor.post("/sign-in", &[("role", "admin")]).await.expect(409).says("training stations only");
    station.sign_in(&ADMIN).await.get("/people").await.expect(200).says("QA lead");
}

#[tokio::test]
async fn one_click_sign_in_is_refused_through_a_proxy() {
    let station = TestStation::start();
    let request =
        station.anonymous().request(Method::POST, "/sign-in").header("x-forwarded-for", "192.0.2.1");
    Answer::to(request.form(&[("role", "admin")])).await.expect(403).says("own computer");
    station.inspector().await.get("/people").await.expect(403).says("rights of an admin");
}

#[tokio::test]
async fn a_disabled_person_is_out_at_once_and_the_last_admin_stays() {
    let (station, admin) = live().await;
    let account =
        [("name", "Bench one"), ("login", "b1"), ("role", "inspector"), ("password", "long enough")];
    admin.post("/people", &account).await.expect(303);
    let inspector = station.sign_in(&[("login", " B1"), ("password", "long enough")]).await;
    inspector.get("/account").await.expect(200);

    admin
        .post("/people/b1", &[("name", "Bench one"), ("role", "inspector"), ("disabled", "yes")])
        .await
        .expect(303);
    assert_eq!(inspector.get("/account").await.location, "/sign-in?next=%2Faccount");
    admin
        .post("/people/qa", &[("name", "QA lead"), ("role", "engineer")])
        .await
        .expect(409)
        .says("only admin");
}

#[tokio::test]
async fn guessing_is_slowed_even_when_the_guess_is_right() {
    let (station, _) = live().await;
    for _ in 0..5 {
        station.anonymous().post("/sign-in", &[("login", "qa"), ("password", "wrong")]).await.expect(403);
    }
    station.anonymous().post("/sign-in", &ADMIN).await.expect(429).says("Try again in");
}

#[tokio::test]
async fn a_badge_gives_only_an_inspectors_rights() {
    let (station, admin) = live().await;
    let own = [("name", "QA lead"), ("role", "admin"), ("badge", "B-77"), ("pin", "4711")];
    admin.post("/people/qa", &own).await.expect(303);
    station.anonymous().post("/sign-in", &[("badge", "B-77"), ("pin", "4712")]).await.expect(403);
    station.sign_in(&[("badge", "B-77"), ("pin", "4711")]).await.get("/people").await.expect(403);
}

#[tokio::test]
async fn other_sites_and_names_are_refused() {
    let station = TestStation::start();
    let admin = station.admin().await;
    Answer::to(admin.request(Method::POST, "/sign-out").header("sec-fetch-site", "cross-site"))
        .await
        .expect(403);
    Answer::to(admin.request(Method::GET, "/people").header("host", "rebound.example")).await.expect(421);
    for elsewhere in ["//elsewhere.example", "/\\elsewhere.example", "https://elsewhere.example"] {
        let answer = station.anonymous().post("/sign-in", &[("role", "admin"), ("next", elsewhere)]).await;
        assert_eq!(answer.location, "/");
    }
}

#[tokio::test]
async fn the_command_line_recovers_a_lost_admin() {
    let (station, old_session) = live().await;
    let mut reset = command();
    reset
        .args(["user", "reset", "qa", "--data"])
        .arg(station.data())
        .stdin(Stdio::piped())
        .stdout(Stdio::null());
    let mut reset = reset.spawn().unwrap();
    reset.stdin.take().unwrap().write_all(b"a new password\r\n").unwrap();
    assert!(reset.wait().unwrap().success());
    old_session.get("/people").await.expect(303);
    station
        .sign_in(&[("login", "qa"), ("password", "a new password")])
        .await
        .get("/people")
        .await
        .expect(200);
}

#[tokio::test]
async fn a_folder_takes_one_station_and_a_live_one_refuses_the_simulator() {
    let (mut station, _) = live().await;
    let data = station.data();
    let refusal = |fixture: &str| {
        let mut serve = command();
        let output = serve
            .args(["serve", "--listen", "127.0.0.1:0", "--fixture", fixture, "--data"])
            .arg(&data)
            .output();
        let output = output.unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(refusal("none").contains("already running"));
    station.kill();
    assert!(refusal("sim").contains("refuses the simulator"));
}
