//! What is read from a request itself: its headers, and the API's bodies. A panic shows as a dropped connection.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::TestRunner;
use reqwest::header::HeaderValue;
use reqwest::{Method, Url};
use serde_json::{Value, json};
use tokio::runtime::Runtime;

use crate::support::lots::WINSTAR;
use crate::support::{Answer, TestStation, command};
use crate::{EDGES, jumble, seeded, with_number};

const HEADER_WORDS: &[&str] = &[
    "/",
    "/",
    "\\",
    ":",
    "[",
    "]",
    "@",
    ".",
    "=",
    ";",
    " ",
    "\t",
    "http:",
    "localhost",
    "a.example",
    "Bearer",
    "lcd_iqc_training",
    "zh",
];

#[test]
fn no_header_signs_anyone_in_and_no_next_leaves_the_station() {
    let (station, runtime) = (TestStation::start(), Runtime::new().unwrap());
    let (visitor, home) = (station.anonymous(), Url::parse(&station.url).unwrap());
    let names = select(&["host", "cookie", "authorization", "referer", "origin", "accept-language"][..]);
    let check = |(name, text): (&str, String)| {
        let answer =
            runtime.block_on(visitor.post("/language", &[("language", "en"), ("next", &format!("/{text}"))]));
        // As a browser resolves it.
        prop_assert_eq!(home.join(&answer.expect(303).location).unwrap().origin(), home.origin());
        for path in ["/lots", "/api/v1/lots"] {
            let Ok(value) = HeaderValue::from_bytes(text.as_bytes()) else { continue };
            let request = visitor
                .request(Method::GET, path)
                .headers([(name.parse().unwrap(), value)].into_iter().collect());
            prop_assert!([303, 401, 421].contains(&runtime.block_on(Answer::to(request)).status));
        }
        Ok(())
    };
    TestRunner::new(seeded(150)).run(&(names, jumble(HEADER_WORDS, 5)), check).unwrap();
}

#[test]
fn any_figure_in_a_units_record_is_judged_or_its_field_is_named() {
    let (station, runtime) = (TestStation::start(), Runtime::new().unwrap());
    let user = runtime.block_on(station.inspector());
    let token = runtime.block_on(user.post("/tokens", &[("name", "Rig")])).field("token");
    let printed = command().args(["--json", "test", "--part", WINSTAR, "--fixture", "sim"]).output().unwrap();
    let mut printed: Value = serde_json::from_slice(&printed.stdout).unwrap();
    // Most of the figures would otherwise be those of the sweep, which nothing judges.
    for points in ["on_points", "off_points"] {
        printed["readings"]["vop"][points].as_array_mut().unwrap().truncate(1);
    }
    let run = json!({ "fixture": printed["fixture"], "readings": printed["readings"] });
    let record = json!({ "run": run, "glass_seen": true }).to_string();
    let sent = std::cell::Cell::new(0_u32);
    let check = |(which, edge): (Index, &str)| {
        let number = sent.replace(sent.get() + 1);
        if number.is_multiple_of(50) {
            runtime.block_on(user.receive("Harbour", WINSTAR, 500));
        }
        let unit = format!("/lots/{}/units/{}", number / 50 + 1, number % 50 + 1);
        let request = user.request(Method::POST, &format!("/api/v1{unit}")).bearer_auth(&token);
        let request = request.header("idempotency-key", number).body(with_number(&record, which, edge));
        let answer = runtime.block_on(Answer::to(request));
        match answer.status {
            200 => _ = runtime.block_on(user.get(&unit)).expect(200),
            422 => prop_assert!(answer.html.contains("\"run."), "{}", answer.html),
            _ => _ = answer.expect(400).says("not JSON"),
        }
        Ok(())
    };
    TestRunner::new(seeded(150)).run(&(any::<Index>(), select(&EDGES[..])), check).unwrap();
}
