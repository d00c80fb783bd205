//! The station: command line, pages, workflow, fixture link, store and reports.

pub mod api;
pub mod bench;
pub mod catalog;
pub mod chart;
pub mod cli;
pub mod deliveries;
pub mod error;
pub mod fixture;
pub mod form;
pub mod keeping;
pub mod label;
pub mod language;
pub mod lots;
pub mod people;
pub mod photo;
pub mod report;
pub mod scar;
pub mod scheme;
pub mod station;
pub mod store;
pub mod table_file;
pub mod text_file;
pub mod training;
pub mod trends;
pub mod upkeep;
pub mod web;
