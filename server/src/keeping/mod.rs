//! Backups, and checking the record.
