//! One numbered clause of a vendor's standard.

use super::{Formula, Kind};
use crate::{Basis, Citation, Class, Wording};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Clause {
    /// Unique within its vendor.
    pub id: String,
    pub citation: Citation,
    pub class: Class,
    /// What the inspector needs to answer it without the datasheet.
    pub guide: Option<Wording>,
    pub scope: Scope,
    pub method: Method,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Scope {
    #[default]
    Unit,
    /// Answered once for the lot. A failure refers the lot, and is no unit of the sample.
    Delivery,
}

/// How a clause is judged. The inspector may also answer any clause directly.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Method {
    /// Yes or no, or by the size tables that cite the clause.
    Direct,
    /// Against a limit sample agreed with the vendor.
    LimitSample,
    /// It only points to the tables for these kinds.
    AsMarks(Vec<Kind>),
    Measured(Measured),
    /// By caliper, against the part's outline and tolerance.
    Outline,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measured {
    /// A finding is acceptable when it meets any one of these.
    pub accept: Vec<Acceptance>,
    /// How many a unit may have.
    pub allow: Option<u32>,
    /// This symbol stands for the sum over all of the unit's findings under the clause.
    pub summed: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Acceptance {
    pub formula: Formula,
    pub basis: Basis,
}

/// A name that the vendor's formulas use.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub label: Wording,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// In mm, on the finding.
    Measured,
    Counted,
    /// Yes or no.
    Asked,
    /// In mm, of the part. Asked of the inspector where the part's file lacks it.
    Dimension,
}
