//! The inspector's findings, judged by the vendor's tables.
