//! Lot reports in every format.
#![allow(clippy::unwrap_used)]

mod commands;
mod content;
mod formats;
mod issuing;
mod lots;
mod pages;
#[cfg(feature = "browser")]
mod printed;
#[path = "../support/mod.rs"]
mod support;
