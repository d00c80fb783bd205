//! An inspector at one bench, doing what the page's script does. An action lasts until the page would show it.

use std::time::Duration;

use reqwest::Method;
use serde_json::{Map, Value};
use simulator::Random;
use tokio::sync::watch;
use tokio::task::JoinHandle;
use tokio::time::{sleep, timeout};

use super::{Log, records};
use crate::support::User;
use crate::support::lots::{Fields, TestLot, WINSTAR};

const BETWEEN_KEYS: Duration = Duration::from_millis(50);
/// Spreads the benches over the time that a unit takes.
const BETWEEN_ARRIVALS: Duration = Duration::from_millis(150);
/// Only a station that has hung takes this long.
const PATIENCE: Duration = Duration::from_secs(120);
/// Its sample is 20 units.
const EVERYDAY_LOT: u32 = 150;
const SPECK: Fields =
    &[("entry", "spot"), ("length_mm", "0.05"), ("width_mm", "0.05"), ("x_mm", "20"), ("y_mm", "7")];

/// The events so far, merged: the bench's own fields, and each panel's HTML.
type Screen = Map<String, Value>;

pub struct Inspector<'a> {
    user: &'a User,
    bench: usize,
    log: &'a Log,
    random: Random,
}

/// An open bench page.
struct Seat {
    lot: TestLot,
    screen: watch::Receiver<Screen>,
    listener: JoinHandle<()>,
}

impl<'a> Inspector<'a> {
    pub fn new(user: &'a User, bench: usize, log: &'a Log) -> Self {
        Self { user, bench, log, random: Random::new(bench as u64, "inspector") }
    }

    /// Lot after lot. The last is cancelled if it is unfinished, so that open lots do not pile up from run to run.
    pub async fn work(mut self, mut first_lot: Option<String>, goes_on: impl Fn(u32) -> bool) {
        let (mut done, supplier) = (0, records::supplier(self.bench));
        sleep(BETWEEN_ARRIVALS * self.bench as u32).await;
        while goes_on(done) {
            self.pause().await;
            let path = match first_lot.take() {
                Some(path) => path,
                None => {
                    let receive = self.user.receive(&supplier, WINSTAR, EVERYDAY_LOT);
                    self.log.time("Receive a lot", receive).await.path
                }
            };
            let lot = TestLot { user: self.user.clone(), path, bench: self.bench };
            self.log.time("Open the lot", lot.page()).await;
            self.pause().await;
            let mut seat = self.log.time("Open the bench", Seat::take(lot)).await;
            while seat.read("step") != "complete" && goes_on(done) {
                self.unit(&mut seat).await;
                done += 1;
            }
            if seat.read("step") == "complete" {
                self.log.time("Sign off, page and form", seat.lot.sign()).await;
            } else {
                seat.lot.post("/cancel", &[("reason", "The benchmark is over.")]).await.expect(303);
            }
            seat.listener.abort();
        }
    }

    /// Uneven, so that the benches do not fall into step.
    async fn pause(&mut self) {
        sleep(BETWEEN_KEYS.mul_f64(self.random.between(0.5, 1.5))).await;
    }

    async fn unit(&mut self, seat: &mut Seat) {
        let unit = seat.read("unit");
        let serial = format!("B{}-{unit}", seat.lot.id());
        self.key(seat, "Scan a serial", "serial", &[("serial", &serial)], "panel prompt").await;
        self.key(seat, "Start a test", "press", &[], "step").await;
        seat.until(|screen| screen["step"] == "glass").await;
        // The first press stops the patterns from stepping by themselves.
        self.key(seat, "Step to a pattern", "next-pattern", &[], "panel patterns").await;
        while seat.read("panel patterns").contains("<i class=\"\"") {
            self.key(seat, "Step to a pattern", "next-pattern", &[], "panel patterns").await;
        }
        let preview = format!("/units/{unit}/preview");
        self.log.time("Preview a finding", seat.lot.post(&preview, SPECK)).await.expect(200);
        self.key(seat, "Enter a finding", "finding", SPECK, "edits").await;
        self.key(seat, "Undo a finding", "undo", &[], "edits").await;
        self.key(seat, "Confirm a unit", "press", &[], "unit").await;
    }

    /// Sends a command, and waits until the screen's `changes` has.
    async fn key(
        &mut self,
        seat: &mut Seat,
        name: &'static str,
        action: &str,
        more: Fields<'_>,
        changes: &str,
    ) {
        self.pause().await;
        let before = seat.screen.borrow()[changes].clone();
        let [prompt, unit, edits] = ["prompt", "unit", "edits"].map(|name| seat.read(name));
        let fields =
            [&[("do", action), ("prompt", &prompt), ("unit", &unit), ("edits", &edits)], more].concat();
        let act = async {
            seat.lot.post(&format!("/bench/{}/commands", self.bench), &fields).await.expect(204);
            seat.until(|screen| screen[changes] != before).await;
        };
        self.log.time(name, act).await;
    }
}

impl Seat {
    async fn take(lot: TestLot) -> Self {
        let bench = format!("/bench/{}", lot.bench);
        lot.post(&format!("{bench}/take"), &[]).await.expect(303);
        lot.get(&bench).await.expect(200);
        let events = lot.user.request(Method::GET, &format!("{}{bench}/events", lot.path));
        let (shown, screen) = watch::channel(Screen::new());
        let listener = tokio::spawn(listen(events.send().await.unwrap(), shown));
        let mut seat = Self { lot, screen, listener };
        seat.until(|screen| !screen.is_empty()).await;
        seat
    }

    fn read(&self, name: &str) -> String {
        let value = &self.screen.borrow()[name];
        value.as_str().map_or_else(|| value.to_string(), str::to_owned)
    }

    async fn until(&mut self, shows: impl FnMut(&Screen) -> bool) {
        let shown = timeout(PATIENCE, self.screen.wait_for(shows)).await.is_ok_and(|shown| shown.is_ok());
        assert!(shown, "the bench is stuck at {}", self.read("panel prompt"));
    }
}

async fn listen(mut events: reqwest::Response, shown: watch::Sender<Screen>) {
    let mut unread = Vec::new();
    while let Ok(Some(chunk)) = events.chunk().await {
        unread.extend_from_slice(&chunk);
        if !unread.ends_with(b"\n\n") {
            continue;
        }
        let text = String::from_utf8(std::mem::take(&mut unread)).unwrap();
        for data in text.lines().filter_map(|line| line.strip_prefix("data: ")) {
            // A heartbeat is no object.
            let Value::Object(mut event) = serde_json::from_str(data).unwrap() else { continue };
            let Some(Value::Object(panels)) = event.remove("html") else { panic!("no panels in {data}") };
            event.extend(panels.into_iter().map(|(id, html)| (format!("panel {id}"), html)));
            shown.send_modify(|screen| screen.extend(event));
        }
    }
}
