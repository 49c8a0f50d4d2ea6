//! The command line.

use clap::{Args, Parser, Subcommand, ValueEnum};
use ladder_knapsack::{
    Capacity, Column, DateOrder, Decimal, Format, Goal, Method, Pairs, ReadOptions, Role, TableLayout, Unit,
};
use std::path::PathBuf;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  ladder solve bookings.csv --capacity 12 --output chosen.csv
  ladder solve model.lp --json
  ladder steps problem.json
  ladder convert matrix.xlsx model.mps

Exit status: 0 optimal, 1 no optimum (infeasible, unbounded or stopped), 2 bad input.";

const TABLES: &str = "Reading the file";
const COLUMNS: &str = "Columns of a table of requests (a heading, a number from 1, or \"none\")";

/// Solves knapsack problems with a convex 0/1 matrix, and transportation problems, exactly. Searches those beyond.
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
    /// Show the steps of the decomposition
    Steps(Steps),
    /// Say whether the matrix is convex, and in which order
    Analyze(Analyze),
    /// Write a problem as JSON, LP or MPS
    Convert(Convert),
}

#[derive(Args)]
pub struct Solve {
    /// Print the solution alone, as JSON
    #[arg(long)]
    pub json: bool,
    /// flow (the fast engine), auto (flow where the problem is convex, else a search), decomposition (the paper's
    /// method) or simplex [default: flow, or auto where the problem has sizes or is cyclic]
    #[arg(long, value_name = "M")]
    pub method: Option<Method>,
    /// The rule of the decomposition [default: best]
    #[arg(long)]
    pub pairs: Option<PairsWord>,
    /// Stop after this long, with the best selection so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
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

#[derive(Args)]
pub struct Steps {
    /// Print each step as a line of JSON
    #[arg(long)]
    pub json: bool,
    /// Which overlapping limits make pairs: all or neighbours in turn, as in the paper, or the best first
    #[arg(long, default_value = "all")]
    pub pairs: PairsWord,
    /// Stop once optimality is proved, or go on until the shares settle
    #[arg(long, default_value = "proof")]
    pub stop: StopWord,
    #[command(flatten)]
    pub input: Input,
}

#[derive(Args)]
pub struct Analyze {
    /// Print the analysis alone, as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub input: Input,
}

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

#[derive(Args)]
pub struct Input {
    /// A table (CSV, TSV, xlsx), an LP or MPS file, or JSON; - is standard input
    pub file: PathBuf,

    /// How many requests fit in a period: 12, or one for each (3,3,2), or from given periods on
    /// (2026-07-01=12,2026-08-01=10)
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = TABLES)]
    pub capacity: Option<Capacity>,
    /// The same from a text file, with a period and its capacity on each line
    #[arg(long, value_name = "FILE", conflicts_with = "capacity", help_heading = TABLES)]
    pub capacity_file: Option<PathBuf>,
    /// The goal, in place of what the file says or implies
    #[arg(long, help_heading = TABLES)]
    goal: Option<GoalWord>,
    /// What a table holds: requests, matrix or tableau
    #[arg(long, help_heading = TABLES)]
    layout: Option<TableLayout>,
    /// The workbook's sheet
    #[arg(long, value_name = "NAME", help_heading = TABLES)]
    sheet: Option<String>,
    /// The text's encoding, such as windows-1251
    #[arg(long, value_name = "NAME", help_heading = TABLES)]
    encoding: Option<String>,
    /// How to read 03/04/26: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", help_heading = TABLES)]
    dates: Option<DateOrder>,
    /// The decimal mark in 1,234 and 1.234: point or comma
    #[arg(long, value_name = "MARK", help_heading = TABLES)]
    decimal: Option<Decimal>,
    /// With times of day, the unit of lengths and rates: minute, hour or day
    #[arg(long, help_heading = TABLES)]
    unit: Option<Unit>,

    /// The first period
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    start: Option<Column>,
    /// The period that is free for the next request, such as a departure
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    end: Option<Column>,
    /// The last period held
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    last: Option<Column>,
    /// The number of periods
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    length: Option<Column>,
    /// The value of the whole request
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    value: Option<Column>,
    /// The value of each period
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    rate: Option<Column>,
    /// The request's name
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    name: Option<Column>,
    /// The day, where the start and the end are times of day
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    date: Option<Column>,
    /// How many such requests there are
    #[arg(long, value_name = "COLUMN", value_parser = column, help_heading = COLUMNS)]
    copies: Option<Column>,
}

#[derive(Clone, Copy, ValueEnum)]
enum GoalWord {
    Max,
    Min,
}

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

#[derive(Clone, Copy, ValueEnum)]
pub enum StopWord {
    Proof,
    Limit,
}

impl Input {
    /// The options that the flags give, but for the capacity and the name.
    pub fn options(&self) -> ReadOptions {
        fn set<T: Clone>(
            options: ReadOptions,
            flag: &Option<T>,
            setter: impl Fn(ReadOptions, T) -> ReadOptions,
        ) -> ReadOptions {
            flag.iter().cloned().fold(options, setter)
        }
        let goal = self.goal.map(|goal| if matches!(goal, GoalWord::Max) { Goal::Max } else { Goal::Min });
        let mut options = set(ReadOptions::default(), &goal, ReadOptions::goal);
        options = set(options, &self.layout, ReadOptions::layout);
        options = set(options, &self.sheet, ReadOptions::sheet);
        options = set(options, &self.encoding, ReadOptions::encoding);
        options = set(options, &self.dates, ReadOptions::dates);
        options = set(options, &self.decimal, ReadOptions::decimal);
        options = set(options, &self.unit, ReadOptions::unit);
        let columns = [
            (Role::Start, &self.start),
            (Role::End, &self.end),
            (Role::Last, &self.last),
            (Role::Length, &self.length),
            (Role::Value, &self.value),
            (Role::Rate, &self.rate),
            (Role::Name, &self.name),
            (Role::Date, &self.date),
            (Role::Copies, &self.copies),
        ];
        columns
            .into_iter()
            .fold(options, |options, (role, flag)| set(options, flag, |options, column| options.column(role, column)))
    }
}

/// The flags that settle what an error at this path asks.
pub fn flags_for(path: &str) -> Option<String> {
    let flags = match path {
        "capacity" => "--capacity N",
        "dates" => "--dates dmy, mdy or ymd",
        "decimal" => "--decimal point or comma",
        "unit" => "--unit minute, hour or day",
        "encoding" => "--encoding NAME",
        "sheet" => "--sheet NAME",
        "columns.end" | "columns.last" => "--end COLUMN, --last COLUMN or --length COLUMN",
        _ => return path.strip_prefix("columns.").map(|role| format!("--{role} COLUMN")),
    };
    Some(flags.to_owned())
}

fn column(word: &str) -> Result<Column, std::convert::Infallible> {
    Ok(if word == "none" { Column::None } else { word.parse().map_or_else(|_| word.into(), Column::Number) })
}

fn seconds(word: &str) -> Result<Duration, &'static str> {
    word.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, 0 or more")
}
