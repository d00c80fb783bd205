//! The built-in sampling tables, and histories replayed from a file.
