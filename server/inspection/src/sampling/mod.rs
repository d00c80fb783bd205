//! Plans, counting, switching and risk.

mod terms;

pub use terms::{Aql, Level, Severity, Standard, UnknownTerm};
