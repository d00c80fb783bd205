//! Queries for trends.
