//! How a subcommand ends: its exit status, and its message if it fails.

use crate::account;
use crate::offers::{self, CommandLine};
use crate::table::printable;
use ladder_knapsack::{Error, Preview, Solution, Status};
use std::io::{self, Write};
use std::process::ExitCode;

/// The exit status of a problem that is infeasible or unbounded, or of a run that was stopped.
const NO_OPTIMUM: u8 = 1;
/// The exit status of bad input.
const BAD_INPUT: u8 = 2;

/// Why a subcommand ended early.
pub enum Failure {
    /// Bad input, with what to tell the user.
    Message(String),
    /// The input file was refused.
    Refused(Box<Refusal>),
    /// The time limit passed while a file was being read. It holds the report for standard output.
    OutOfTime(String),
    /// Whoever read the output has stopped, as `head` does.
    ClosedPipe,
}

/// Why the input file was refused.
pub struct Refusal {
    pub error: Error,
    /// What the reader found before it failed, with the other ways to read the file.
    pub preview: Preview,
}

/// The result of a subcommand, or of a part of one.
pub type Outcome<T = ExitCode> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Message(account::error_with_flags(&error, &[]))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            Self::Message(format!("Cannot write the output: {error}."))
        }
    }
}

/// Reports a failure, flushes the output, and returns the program's exit status. `command_line`
/// gives what the user typed.
pub fn finish(
    outcome: Outcome,
    out: &mut impl Write,
    command_line: fn() -> CommandLine,
) -> ExitCode {
    let status = match outcome {
        Ok(status) => status,
        Err(Failure::ClosedPipe) => ExitCode::SUCCESS,
        Err(Failure::OutOfTime(report)) => {
            // The status is the same whether or not anyone reads the report.
            let _ = writeln!(out, "{report}");
            ExitCode::from(NO_OPTIMUM)
        }
        Err(Failure::Refused(refusal)) => {
            let Refusal { error, preview } = *refusal;
            // An error about the layout omits the usual list of layouts when complete commands
            // (the offers) are printed below it, since they say more.
            if error.path() == Some("layout") && !preview.offers.is_empty() {
                print_message("error", &error.to_string());
            } else {
                print_message(
                    "error",
                    &account::error_with_flags(&error, &preview.answers),
                );
            }
            for line in offers::advice(&preview, &command_line()) {
                let _ = writeln!(io::stderr(), "{line}");
            }
            return ExitCode::from(BAD_INPUT);
        }
        Err(Failure::Message(message)) => {
            let _ = out.flush();
            print_message("error", &message);
            return ExitCode::from(BAD_INPUT);
        }
    };
    if let Err(Failure::Message(message)) = out.flush().map_err(Failure::from) {
        print_message("error", &message);
        return ExitCode::from(BAD_INPUT);
    }
    status
}

/// The exit status that a solution calls for.
pub fn exit_code(solution: &Solution) -> ExitCode {
    if matches!(solution.status, Status::Optimal(_)) {
        ExitCode::SUCCESS
    } else {
        ExitCode::from(NO_OPTIMUM)
    }
}

/// Writes a line such as `note: …` to standard error. Unlike `eprintln!`, it does not panic when
/// standard error is closed.
pub fn print_message(kind: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{kind}: {}", printable(message));
}
