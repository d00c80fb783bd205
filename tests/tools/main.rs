//! Photos, carton labels, printables, the fixture's upkeep and the training history.
#![allow(clippy::unwrap_used)]

#[path = "../support/mod.rs"]
mod support;

mod fixtures;
mod history;
mod labels;
mod photos;
mod printables;
