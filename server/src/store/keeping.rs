//! Queries for keeping.
