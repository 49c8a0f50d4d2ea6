//! The command line: the list of subcommands. Each declares its own flags.

use crate::analyze::Analyze;
use crate::convert::Convert;
use crate::offers::CommandLine;
use crate::plan::PlanArgs;
use crate::solve::Solve;
use crate::steps::Steps;
use clap::{CommandFactory, Parser, Subcommand};

/// The end of the help text.
const EXAMPLES: &str = "\
Examples:
  ladder solve bookings.csv --capacity 12 --output chosen.csv
  ladder plan bookings.csv --capacity 12 --output plan.xlsx
  ladder solve model.lp --json
  ladder roster demand.csv --shift 8h=100 --shift 4h=60
  ladder steps problem.json
  ladder convert matrix.xlsx model.mps

Exit status: 0 optimal, 1 no optimum (infeasible, unbounded or stopped), 2 bad input.";

/// Solves knapsack problems with a convex 0/1 matrix, and transportation problems, exactly.
/// Searches those beyond.
#[derive(Parser)]
#[command(name = "ladder", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Find the optimum. Ctrl+C stops with the best selection so far
    Solve(Solve),
    /// Give each accepted request of a table its room, and each refused one its reason
    Plan(PlanArgs),
    /// Cover a table of periods and people needed with the cheapest shifts
    Roster(crate::roster::Args),
    /// Show the steps of the decomposition
    Steps(Steps),
    /// Say whether the matrix is convex, and in which order
    Analyze(Analyze),
    /// Write a problem as JSON, LP or MPS
    Convert(Convert),
}

/// The command that the user typed, taken apart so that it can be offered again with other flags.
pub fn command_line() -> CommandLine {
    let cli = Cli::command();
    let takes_value = |subcommand: &str, flag: &str| {
        let is_this_flag = |arg: &&clap::Arg| match flag.strip_prefix("--") {
            Some(long) => arg.get_long() == Some(long),
            None => arg.get_short() == flag.chars().nth(1),
        };
        let subcommand = cli.find_subcommand(subcommand);
        let arg = subcommand.and_then(|subcommand| subcommand.get_arguments().find(is_this_flag));
        arg.is_some_and(|arg| arg.get_action().takes_values())
    };
    let words = std::env::args_os().skip(1);
    CommandLine::new(
        words.map(|word| word.to_string_lossy().into_owned()),
        takes_value,
    )
}
