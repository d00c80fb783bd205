//! Expected deliveries.
