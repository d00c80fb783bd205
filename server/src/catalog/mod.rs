//! The criteria this station knows: built in, from a folder, or revised by an engineer.

mod draft;
mod files;
mod station;

pub use draft::{Change, DiffLine, Draft, diff};
pub use files::{Faults, KILOBYTES_LIMIT, load};
pub use station::{Catalog, Edition};
