//! Fixture logic, over embedded-hal traits.
//!
//! The firmware measures and the station judges: nothing here knows an acceptance limit, only the ceilings
//! that keep a module from harm. It is written for an 8-bit chip with 2 KB of RAM, so it has no floats, no
//! formatting and no 64-bit arithmetic.
#![no_std]

mod backlight;
mod board;
mod chips;
mod controller;
mod display;
mod light;
mod power;
mod serve;
pub mod timing;

pub use board::{Board, Output};
pub use serve::Firmware;

type Result<T> = core::result::Result<T, protocol::Refusal>;
