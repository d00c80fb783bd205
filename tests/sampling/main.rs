//! The `plan` and `switching` commands and the risk pages, as their users meet them.

mod commands;
mod pages;
#[path = "../support/mod.rs"]
mod support;
