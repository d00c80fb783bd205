//! One numbered clause of a vendor's standard.

use crate::{Citation, Class, Wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    /// Unique within its vendor.
    pub id: String,
    pub citation: Citation,
    pub class: Class,
    /// What the inspector needs to answer it without the datasheet.
    pub guide: Option<Wording>,
    pub scope: Scope,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Unit,
    /// Answered once for the lot. A failure refers the lot, and is no unit of the sample.
    Delivery,
}
