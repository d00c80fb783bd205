//! Whole jobs over HTTP, against the real binary and a real SQLite file.
#![allow(clippy::unwrap_used)]

#[path = "../support/mod.rs"]
mod support;

mod people;
