//! The criteria this station knows: built in, from a folder, or revised by an engineer.

mod files;

pub use files::{Faults, load};
