//! Queries for tokens.
