//! The criteria commands.

use super::{Done, Failure, Global};

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _global: &Global) -> Result<Done, Failure> {
    match command {}
}

impl From<crate::catalog::Faults> for Failure {
    fn from(faults: crate::catalog::Faults) -> Self {
        Failure(format!("the criteria files have faults:\n{faults}"))
    }
}
