//! The station: command line, pages, workflow, fixture link, store and reports.

pub mod catalog;
pub mod chart;
pub mod cli;
pub mod error;
pub mod fixture;
pub mod form;
pub mod language;
pub mod people;
pub mod scheme;
pub mod station;
pub mod store;
pub mod table_file;
pub mod text_file;
pub mod training;
pub mod web;
