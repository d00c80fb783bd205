//! A supplier's record over time.
