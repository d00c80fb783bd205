//! Revisions of the criteria.
