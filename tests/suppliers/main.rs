//! Expected deliveries, scorecards and corrective action, against the real binary.
#![allow(clippy::unwrap_used)]

#[path = "../support/mod.rs"]
mod support;

mod import;
mod records;
mod scar;
mod scorecard;
