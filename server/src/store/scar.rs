//! Queries for scar.
