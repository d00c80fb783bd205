//! `judge`, `criteria check`, the criteria pages and the tables in the docs.

mod command;
mod judge;
