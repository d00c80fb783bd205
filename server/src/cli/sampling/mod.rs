//! The sampling commands.

mod plan;
mod switching;

use inspection::sampling::{Aql, Level, Scheme, Standard};

use super::{Done, Failure, Global};

#[derive(clap::Subcommand)]
pub enum Command {
    /// Look up a single sampling plan
    Plan(plan::Args),
    /// Replay a history of lots through the switching rules
    ///
    /// Reduced inspection is approved as soon as it is earned. Lots after a discontinuation are listed, but not
    /// judged.
    Switching(switching::Args),
}

#[derive(clap::Args)]
struct SchemeArgs {
    /// gb2828 (GB/T 2828.1), mil105e (MIL-STD-105E) or c0 (zero acceptance)
    #[arg(long)]
    standard: Standard,
    /// One of the tables' AQLs, from 0.010 to 1000
    #[arg(long, allow_negative_numbers = true)]
    aql: Aql,
    /// S-1, S-2, S-3, S-4, I, II or III; c0 has no levels
    #[arg(long, default_value_t)]
    level: Level,
}

impl SchemeArgs {
    fn scheme(&self) -> Scheme {
        Scheme { standard: self.standard, level: self.level, aql: self.aql }
    }
}

pub fn run(command: Command, global: &Global) -> Result<Done, Failure> {
    match command {
        Command::Plan(args) => plan::run(&args, global),
        Command::Switching(args) => switching::run(&args, global),
    }
    .map(|()| Done::Passed)
}
