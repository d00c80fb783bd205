//! The import commands.

use super::{Done, Failure, Global};

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _global: &Global) -> Result<Done, Failure> {
    match command {}
}
