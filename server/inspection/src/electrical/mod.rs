//! The fixture's readings, judged by the part's limits.
