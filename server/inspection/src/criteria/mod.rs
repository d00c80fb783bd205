//! Parts and vendor standards, read from criteria files. `docs/criteria.md` describes the files.

mod basis;
mod clause;
mod failure;
mod font;
mod geometry;
mod library;
mod part;
mod read;
mod vendor;

use std::sync::Arc;

pub use clause::{Clause, Scope};
pub use failure::{Classed, Failure};
pub use font::Font;
pub use geometry::{Area, Geometry, Place, Rectangle, Size, Thickness};
pub use library::{Fault, FileKind, Library, SourceFile, same_number};
pub use part::{
    Backlight, Cited, Current, Figures, FontPages, Glass, Lighting, Measurement, NotMeasured, Part, Polarity,
    Range, ReverseTest, Supply, SupplyCurrent, Vop, VopWindow, WorkingLimit,
};
pub use vendor::{Conditions, Mapping, Sampling, Vendor};

use crate::message;

/// All that one part is judged by: its own figures and its vendor's standard.
#[derive(Clone, Debug)]
pub struct Criteria {
    pub part: Part,
    pub maker: String,
    /// The vendor's, or the part's own where it has them.
    pub sampling: Sampling,
    pub conditions: Conditions,
    pub vendor: Arc<Vendor>,
    /// One for each failure, in the enum's order.
    failures: Vec<Classed>,
    /// The part's file first.
    sources: Vec<SourceFile>,
}

impl Criteria {
    /// Reads back what [`Criteria::sources`] gave.
    pub fn from_sources(sources: &[SourceFile]) -> Result<Criteria, Vec<Fault>> {
        match Library::load(sources)?.parts() {
            [only] => Ok(Criteria::clone(only)),
            parts => {
                let message = message!("criteria-not-one-part", count = parts.len());
                Err(vec![Fault { path: "parts".to_owned(), line: 1, message }])
            }
        }
    }

    /// Exactly the files that this part rests on: its own, its vendor's with any base, and its font.
    pub fn sources(&self) -> Vec<SourceFile> {
        self.sources.clone()
    }

    /// The part's own file.
    pub fn source(&self) -> &SourceFile {
        &self.sources[0]
    }

    pub fn failure(&self, failure: Failure) -> &Classed {
        &self.failures[failure as usize]
    }

    pub fn clauses(&self) -> &[Clause] {
        &self.vendor.clauses
    }

    pub fn clause(&self, id: &str) -> Option<&Clause> {
        self.vendor.clause(id)
    }

    /// Outside this temperature the report says so.
    pub fn ambient(&self) -> Range {
        self.conditions.temperature.unwrap_or(self.part.measurement.ambient)
    }
}
