//! `ladder steps`: the steps of the decomposition, printed as they are taken.

use crate::failure::{Outcome, exit_code};
use crate::files::json;
use crate::input::Input;
use crate::reading::{Deadline, read_problem};
use crate::report;
use crate::solve::PairsWord;
use clap::{Args, ValueEnum};
use ladder_knapsack::{RunOptions, StepKind, StopRule};
use std::io::Write;

#[derive(Args)]
pub struct Steps {
    /// Print each step as a line of JSON
    #[arg(long)]
    pub json: bool,
    /// Which overlapping limits make pairs: all or neighbours in turn, as in the paper, or the best
    /// first
    #[arg(long, default_value = "all")]
    pub pairs: PairsWord,
    /// Stop once optimality is proved, or go on until the shares settle
    #[arg(long, default_value = "proof")]
    pub stop: StopWord,
    #[command(flatten)]
    pub input: Input,
}

/// The words of `--stop`. `Limit` means the limit of a sequence: the run goes on until the shares
/// settle.
#[derive(Clone, Copy, ValueEnum)]
pub enum StopWord {
    Proof,
    Limit,
}

/// Runs `ladder steps`.
pub fn run(args: &Steps, out: &mut impl Write) -> Outcome {
    let problem = read_problem(&args.input, Deadline::after(None))?.problem;
    let stop = match args.stop {
        StopWord::Proof => StopRule::Proof,
        StopWord::Limit => StopRule::Limit,
    };
    let options = RunOptions::default().pairs(args.pairs.into()).stop(stop);
    let mut run = ladder_knapsack::start(&problem, &options)?;
    if !args.json {
        report::first_step(out, &ladder_knapsack::inspect(&run))?;
    }
    loop {
        let step = ladder_knapsack::step(&mut run)?;
        if args.json {
            out.write_all(json(&step)?.as_bytes())?;
        } else {
            report::step(out, &problem, &step)?;
        }
        out.flush()?;
        if let StepKind::Done { solution } = &step.kind {
            return Ok(exit_code(solution));
        }
    }
}
