//! Photos of findings.
