//! A program that holds a token.
#![allow(dead_code)]

use std::sync::atomic::{AtomicU32, Ordering};

use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use crate::support::lots::WINSTAR;
use crate::support::{Answer, TestStation, User, command};

#[derive(Clone)]
pub struct Program {
    pub token: String,
    pub visitor: User,
}

pub fn fresh(prefix: &str) -> String {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    format!("{prefix}-{}", COUNT.fetch_add(1, Ordering::Relaxed))
}

/// Typical readings of [`WINSTAR`], whose supply current may be 1.5 mA at most.
pub fn by_hand() -> Value {
    json!({
        "supply_current_ma": 1.2, "characters_right": true, "vop_v": 3.7, "backlight_voltage_v": 3.5,
        "backlight_lit": true,
    })
}

pub fn good_unit() -> Value {
    json!({ "by_hand": by_hand(), "glass_seen": true })
}

pub fn spot(diameter: &str, x: u32) -> Value {
    json!({ "kind": "spot", "length_mm": diameter, "width_mm": diameter, "x_mm": x, "y_mm": 8 })
}

/// What `lcd-iqc test` prints, cut down as the manual says.
pub fn run_of(part: &str, fixture: &str) -> Value {
    let output = command().args(["--json", "test", "--part", part, "--fixture", fixture]).output().unwrap();
    let all: Value = serde_json::from_slice(&output.stdout).unwrap();
    json!({ "fixture": all["fixture"], "fixture_ms": all["fixture_ms"], "readings": all["readings"] })
}

impl Program {
    pub async fn of(station: &TestStation, user: &User) -> Self {
        let page = user.post("/tokens", &[("name", &fresh("ERP"))]).await.expect(200);
        Self { token: page.field("token"), visitor: station.anonymous() }
    }

    /// A training station, and an inspector's program.
    pub async fn start() -> (TestStation, Self) {
        let station = TestStation::start();
        let program = Self::of(&station, &station.inspector().await).await;
        (station, program)
    }

    pub fn request(&self, method: Method, path: &str) -> RequestBuilder {
        self.visitor.request(method, &format!("/api/v1{path}")).bearer_auth(&self.token)
    }

    pub async fn get(&self, path: &str) -> Answer {
        Answer::to(self.request(Method::GET, path)).await
    }

    pub async fn read(&self, path: &str) -> Value {
        self.get(path).await.expect(200).json()
    }

    pub async fn send(&self, path: &str, key: &str, body: impl ToString) -> Answer {
        Answer::to(self.request(Method::POST, path).header("idempotency-key", key).body(body.to_string()))
            .await
    }

    pub async fn post(&self, path: &str, body: impl ToString) -> Answer {
        self.send(path, &fresh("key"), body).await
    }

    pub async fn act(&self, path: &str, body: impl ToString) -> Value {
        self.post(path, body).await.expect(200).json()
    }

    /// Returns the lot's path.
    pub async fn receive(&self, quantity: u32) -> String {
        let receipt = json!({ "supplier": fresh("Supplier"), "part": WINSTAR, "quantity": quantity });
        format!("/lots/{}", self.post("/lots", receipt).await.expect(201).json()["id"])
    }

    pub async fn sign(&self, lot: &str, release: bool) -> Answer {
        let delivery = [json!({ "clause": "12.10", "conforms": true })];
        let body =
            json!({ "seen_seq": self.read(lot).await["seq"], "delivery": delivery, "release": release });
        self.post(&format!("{lot}/sign-off"), body).await
    }
}

impl Answer {
    /// It is the API's refusal of this field and no other.
    #[track_caller]
    pub fn blames(self, field: &str) -> Self {
        let answer = self.expect(422);
        let fields: Vec<String> = answer.json()["fields"].as_object().unwrap().keys().cloned().collect();
        assert_eq!(fields, [field], "{}", answer.html);
        answer
    }
}

/// Every field that `expected` has, at any depth, must be in `actual` with that value.
#[track_caller]
pub fn assert_holds(actual: &Value, expected: &Value) {
    fn holds(actual: &Value, expected: &Value) -> bool {
        match (actual, expected) {
            (Value::Object(all), Value::Object(some)) => {
                some.iter().all(|(name, value)| all.get(name).is_some_and(|found| holds(found, value)))
            }
            (Value::Array(all), Value::Array(each)) => {
                all.len() == each.len() && all.iter().zip(each).all(|(found, value)| holds(found, value))
            }
            _ => actual == expected,
        }
    }
    assert!(holds(actual, expected), "expected {expected}\nin {actual}");
}
