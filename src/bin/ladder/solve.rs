//! `ladder solve`: the optimum of any problem.

use crate::failure::{Failure, Outcome, exit_code, print_message};
use crate::files::{check_not_input, extension, json, save};
use crate::input::Input;
use crate::progress::ProgressLine;
use crate::reading::{Deadline, read_problem};
use crate::report;
use clap::{Args, ValueEnum};
use ladder_knapsack::{Method, Pairs, Reading, Solution, SolveOptions};
use std::io::Write;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The byte-order mark, which tells Excel that a CSV file is in UTF-8.
const UTF8_MARK: char = '\u{feff}';

#[derive(Args)]
pub struct Solve {
    /// Print the solution alone, as JSON
    #[arg(long)]
    pub json: bool,
    /// flow (the fast engine), auto (flow where the problem is convex, else a search),
    /// decomposition (the paper's method) or simplex [default: flow, or auto where the problem has
    /// sizes or is cyclic]
    #[arg(long, value_name = "M")]
    pub method: Option<Method>,
    /// The rule of the decomposition [default: best]
    #[arg(long)]
    pub pairs: Option<PairsWord>,
    /// Stop after this long, with the best selection so far
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds)]
    pub time_limit: Option<Duration>,
    /// Also write the solution: to a .csv file with a "chosen" column, or to a .json file
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Print long tables whole
    #[arg(long)]
    pub all: bool,
    #[command(flatten)]
    pub input: Input,
}

/// The words of `--pairs`.
#[derive(Clone, Copy, ValueEnum)]
pub enum PairsWord {
    All,
    Neighbours,
    Best,
}

impl From<PairsWord> for Pairs {
    fn from(word: PairsWord) -> Self {
        match word {
            PairsWord::All => Self::All,
            PairsWord::Neighbours => Self::Neighbours,
            PairsWord::Best => Self::Best,
        }
    }
}

/// Parses the value of `--time-limit`.
pub fn parse_seconds(word: &str) -> Result<Duration, &'static str> {
    word.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, 0 or more")
}

impl Solve {
    /// Starts the clock of the time limit.
    pub fn deadline(&self) -> Deadline {
        Deadline::after(self.time_limit).reported_as(self.json, self.method)
    }

    /// The solver's options, with the time that is left and a line of progress.
    pub fn options(&self, deadline: Deadline) -> SolveOptions<'static> {
        let mut progress_line = ProgressLine::new();
        let mut options =
            SolveOptions::default().on_progress(move |progress| progress_line.show(progress));
        if let Some(method) = self.method {
            options = options.method(method);
        }
        if let Some(pairs) = self.pairs {
            options = options.pairs(pairs.into());
        }
        if let Some(left) = deadline.left() {
            options = options.time_limit(left);
        }
        options
    }
}

/// Runs `ladder solve`.
pub fn run(args: &Solve, out: &mut impl Write) -> Outcome {
    if let Some(path) = &args.output {
        if !["csv", "json"].contains(&extension(path).as_str()) {
            return Err(Failure::Message(
                "The name after --output must end in .csv or .json.".into(),
            ));
        }
        check_not_input(&args.input, path)?;
    }
    let deadline = args.deadline();
    // The reading is never dropped: freeing its many names is slow, and the program is about to
    // end.
    let reading = ManuallyDrop::new(read_problem(&args.input, deadline)?);

    let solution = ladder_knapsack::solve(&reading.problem, args.options(deadline))?;

    if let Some(path) = &args.output {
        write_file(path, &reading, &solution)?;
    }
    if args.json {
        out.write_all(json(&solution)?.as_bytes())?;
    } else {
        report::solution(out, &reading.problem, &solution, args.all)?;
    }
    Ok(exit_code(&solution))
}

/// Writes the solution as JSON or the selection as CSV, by the path's extension.
fn write_file(path: &Path, reading: &Reading, solution: &Solution) -> Outcome<()> {
    if extension(path) == "json" {
        return save(path, json(solution)?);
    }
    let Some(x) = report::selection(solution) else {
        let name = path.display();
        print_message(
            "note",
            &format!("There is no selection, so {name} was not written."),
        );
        return Ok(());
    };
    save(path, format!("{UTF8_MARK}{}", reading.write_selection(x)?))
}
