//! The station: command line, pages, workflow, fixture link, store and reports.

pub mod catalog;
pub mod cli;
pub mod fixture;
pub mod language;
pub mod scheme;
pub mod text_file;
