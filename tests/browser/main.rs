//! Runs the `*.test.js` files beside this one, in Chromium, against the binary that cargo has just built.
//!
//! `npm ci && cargo test --features browser --test browser`. It needs Node.js 20 and Chromium.

use std::process::Command;

#[test]
fn pages_work_in_chromium() {
    let folder = std::fs::read_dir("tests/browser").expect("the tests' folder");
    let files = folder.flatten().map(|file| file.path());
    let suites: Vec<_> = files.filter(|path| path.to_string_lossy().ends_with(".test.js")).collect();
    assert!(!suites.is_empty());
    let status = Command::new("node")
        .args(["--test", "--test-reporter=spec", "--test-concurrency=1"])
        .args(suites)
        .env("LCD_IQC", env!("CARGO_BIN_EXE_lcd-iqc"))
        .status()
        .expect("the browser suite needs Node.js");
    assert!(status.success());
}
