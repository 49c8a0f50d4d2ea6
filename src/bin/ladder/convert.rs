//! `ladder convert`: a problem in another format.

use crate::failure::{Failure, Outcome};
use crate::files::{check_not_input, extension, save};
use crate::input::Input;
use crate::output::is_stream;
use crate::reading::{Deadline, read_problem};
use clap::Args;
use ladder_knapsack::Format;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    pub input: Input,
    /// The file to write, ending in .json, .lp or .mps; - is standard output
    #[arg(help_heading = None)]
    pub out: PathBuf,
    /// json, lp or mps, in place of what the ending says [default for -: json]
    #[arg(long, value_name = "FORMAT", help_heading = None)]
    pub to: Option<Format>,
}

/// Runs `ladder convert`.
pub fn run(args: &Convert, out: &mut impl Write) -> Outcome {
    let format = match args.to {
        Some(format) => format,
        None if is_stream(&args.out) => Format::Json,
        None => extension(&args.out).parse().map_err(|_| {
            Failure::Message("End the output's name in .json, .lp or .mps, or give --to.".into())
        })?,
    };
    check_not_input(&args.input, &args.out)?;
    let problem = read_problem(&args.input, Deadline::after(None))?.problem;
    let text = ladder_knapsack::write(&problem, format)?;
    if is_stream(&args.out) {
        out.write_all(text.as_bytes())?;
    } else {
        save(&args.out, &text)?;
    }
    Ok(ExitCode::SUCCESS)
}
