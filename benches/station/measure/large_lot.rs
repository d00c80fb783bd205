//! The largest sample, sent unit by unit through the API, and then its report.

use std::io::Write;
use std::path::Path;
use std::time::Instant;

use reqwest::Method;
use serde_json::{Value, json};

use super::{Log, Plan, Times, memory_mib};
use crate::support::lots::WINSTAR;
use crate::support::{Answer, TestStation, command};

pub struct LargeLot {
    /// From sending a unit's readings to the answer that follows their commit.
    pub units: Times,
    /// The disk's own time to flush one page, which every commit includes.
    pub flush: Times,
    /// By format, each the first download from a station that has just started.
    pub reports: Log,
    pub peak_mib: Option<f64>,
}

pub async fn large_lot(under: &Path, plan: &Plan) -> LargeLot {
    let folder = tempfile::tempdir_in(under).unwrap();
    let mut station = TestStation::on(folder.path(), &["--fixture", "sim"]);
    let user = station.inspector().await;
    let token = user.post("/tokens", &[("name", "Benchmark")]).await.expect(200).field("token");
    let lot = user.receive("Supplier A Displays", WINSTAR, plan.large_lot).await;
    let program = station.anonymous();
    let api = |method, rest: &str| {
        program.request(method, &format!("/api/v1{}{rest}", lot.path)).bearer_auth(&token)
    };
    let received = Answer::to(api(Method::GET, "")).await.expect(200).json();
    let sample = received["units_due"].as_u64().unwrap() as usize;

    let runs: Vec<Value> = (1..=sample.min(plan.units_each as usize)).map(simulated_run).collect();
    let mut units = Times::default();
    for (unit, run) in (1..=sample).zip(runs.iter().cycle()) {
        let body = json!({ "serial": format!("L-{unit}"), "run": run, "glass_seen": true });
        let request =
            api(Method::POST, &format!("/units/{unit}")).header("idempotency-key", unit).json(&body);
        let began = Instant::now();
        let answer = Answer::to(request).await;
        units.add(began);
        assert_eq!(answer.expect(200).json()["verdict"], "pass");
    }
    let flush = flush_times(folder.path(), sample);
    lot.sign().await;

    let (reports, mut peak_mib) = (Log::default(), None);
    // The first also freezes the report, and each PDF is stored as it is issued.
    for (name, file) in [
        ("PDF", "pdf"),
        ("PDF in both languages", "pdf?language=both"),
        ("XLSX", "xlsx"),
        ("CSV", "csv"),
        ("Zip", "zip"),
    ] {
        if file.ends_with("both") && !plan.chinese {
            continue;
        }
        station.restart();
        let user = station.inspector().await;
        reports.time(name, user.get(&format!("{}/report/{file}", lot.path))).await.expect(200);
        peak_mib = memory_mib(&station, "VmHWM").map(|mib| mib.max(peak_mib.unwrap_or_default()));
    }
    LargeLot { units, flush, reports, peak_mib }
}

fn simulated_run(seed: usize) -> Value {
    let args = ["--json", "test", "--part", WINSTAR, "--fixture", &format!("sim:seed={seed}")];
    let all: Value = serde_json::from_slice(&command().args(args).output().unwrap().stdout).unwrap();
    json!({ "fixture": all["fixture"], "fixture_ms": all["fixture_ms"], "readings": all["readings"] })
}

fn flush_times(folder: &Path, count: usize) -> Times {
    let (mut file, mut times) = (tempfile::tempfile_in(folder).unwrap(), Times::default());
    for _ in 0..count {
        let began = Instant::now();
        file.write_all(&[1; 8192]).and_then(|()| file.sync_all()).unwrap();
        times.add(began);
    }
    times
}
