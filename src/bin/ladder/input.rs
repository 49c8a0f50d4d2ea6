//! The flags that say how to read a file.

use clap::{Args, ValueEnum};
use ladder_knapsack::formats::{BadRows, Part};
use ladder_knapsack::{
    Capacity, Column, DateOrder, Decimal, Goal, Hidden, PeriodKind, ReadOptions, Role, TableLayout,
    Unit,
};
use std::path::PathBuf;

/// The heading in the help over the reading flags other than those that choose columns.
const READING_HEADING: &str = "Reading the file";
/// The heading in the help over the flags that choose columns.
const COLUMNS_HEADING: &str = "Columns of a table of requests (a heading, a number from 1, \
    \"none\", or several joined by + or *)";

#[derive(Args)]
pub struct Input {
    /// A table (CSV, TSV, xlsx, xls, ods), a calendar, an LP or MPS file, or JSON, zipped or not; -
    /// is standard input
    pub file: PathBuf,

    /// How many requests fit in a period: 12, or one for each (3,3,2), or from given periods on
    /// (2026-07-01=12,2026-08-01=10), or with --by for each value (Double=8,Suite=2)
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = READING_HEADING)]
    pub capacity: Option<Capacity>,
    /// The same from a text file, with a period and its capacity on each line
    #[arg(long, value_name = "FILE", conflicts_with = "capacity", help_heading = READING_HEADING)]
    pub capacity_file: Option<PathBuf>,
    /// The goal, in place of what the file says or implies
    #[arg(long, help_heading = READING_HEADING)]
    goal: Option<GoalWord>,
    /// What a table holds: requests, matrix, tableau or assignment
    #[arg(long, help_heading = READING_HEADING)]
    layout: Option<TableLayout>,
    /// The workbook's sheet, or the file in an archive
    #[arg(long, value_name = "NAME", help_heading = READING_HEADING)]
    sheet: Option<String>,
    /// The cells that hold the table, such as B3:F20
    #[arg(long, value_name = "RANGE", help_heading = READING_HEADING)]
    cells: Option<String>,
    /// The line on which the header stands, or "none"
    #[arg(long, value_name = "LINE", value_parser = parse_header, help_heading = READING_HEADING)]
    header: Option<usize>,
    /// The cells of one part, as in costs=B2:D4: costs, supplies and demands of a tableau, or
    /// values, weights and limits of a matrix; may be repeated
    #[arg(long, value_name = "PART=RANGE", value_parser = parse_part)]
    #[arg(help_heading = READING_HEADING)]
    part: Vec<(Part, String)>,
    /// What becomes of requests that cannot be read: refuse or skip
    #[arg(long, value_name = "WHAT", help_heading = READING_HEADING)]
    bad_rows: Option<BadRows>,
    /// Leave out the rows with this value; may be repeated
    #[arg(long, value_name = "COLUMN=VALUE", help_heading = READING_HEADING)]
    skip: Vec<String>,
    /// Keep only the rows with this value; may be repeated
    #[arg(long, value_name = "COLUMN=VALUE", help_heading = READING_HEADING)]
    only: Vec<String>,
    /// What becomes of a workbook's hidden rows: keep or skip
    #[arg(long, value_name = "WHAT", help_heading = READING_HEADING)]
    hidden: Option<Hidden>,
    /// The text's encoding, such as windows-1251
    #[arg(long, value_name = "NAME", help_heading = READING_HEADING)]
    encoding: Option<String>,
    /// How to read 03/04/26: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", help_heading = READING_HEADING)]
    pub dates: Option<DateOrder>,
    /// The year of the first date, where dates have none
    #[arg(long, help_heading = READING_HEADING)]
    year: Option<u16>,
    /// The last day on which a calendar's events are read
    #[arg(long, value_name = "DATE", help_heading = READING_HEADING)]
    until: Option<String>,
    /// The decimal mark in 1,234 and 1.234: point or comma
    #[arg(long, value_name = "MARK", help_heading = READING_HEADING)]
    decimal: Option<Decimal>,
    /// With times of day, the unit of lengths and rates: minute, hour or day
    #[arg(long, help_heading = READING_HEADING)]
    unit: Option<Unit>,
    /// What starts and ends such as 930 are: numbers or times
    #[arg(long, value_name = "KIND", help_heading = READING_HEADING)]
    periods: Option<PeriodKind>,
    /// Take every variable of an LP or MPS file as an integer
    #[arg(long, help_heading = READING_HEADING)]
    pub whole: bool,
    /// Print every decision of the reading, with its evidence
    #[arg(long, help_heading = READING_HEADING)]
    pub explain: bool,

    /// The first period
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    start: Option<Column>,
    /// The period that is free for the next request, such as a departure
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    end: Option<Column>,
    /// The last period held
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    last: Option<Column>,
    /// The number of periods
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    length: Option<Column>,
    /// The value of the whole request
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    value: Option<Column>,
    /// The value of each period
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    rate: Option<Column>,
    /// The request's name
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    name: Option<Column>,
    /// The day, where the start and the end are times of day
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    date: Option<Column>,
    /// How many such requests there are; or "unlimited", in a matrix too
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    copies: Option<Column>,
    /// How much of the capacity a request takes, such as its number of rooms
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    size: Option<Column>,
    /// Each value of this column has a capacity of its own
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    by: Option<Column>,
    /// The capacity, where the table itself holds it
    #[arg(long, value_name = "COLUMN", value_parser = parse_column, help_heading = COLUMNS_HEADING)]
    capacity_column: Option<Column>,
}

// The values of `--goal`.
#[derive(Clone, Copy, ValueEnum)]
enum GoalWord {
    Max,
    Min,
}

impl From<GoalWord> for Goal {
    fn from(word: GoalWord) -> Self {
        match word {
            GoalWord::Max => Self::Max,
            GoalWord::Min => Self::Min,
        }
    }
}

impl Input {
    /// The options for the text's encoding and the decimal mark. They also apply to a second file,
    /// such as a list of shifts. Of the other options, only the order of dates does, and only to a
    /// list of rooms.
    pub fn text_options(&self) -> ReadOptions {
        let options = set_if_given(
            ReadOptions::default(),
            &self.encoding,
            ReadOptions::encoding,
        );
        set_if_given(options, &self.decimal, ReadOptions::decimal)
    }

    /// The options that the flags give, except the capacity and the file's name. Callers add those.
    pub fn options(&self) -> ReadOptions {
        let mut options = self.text_options().whole(self.whole);
        options = set_if_given(options, &self.goal.map(Goal::from), ReadOptions::goal);
        options = set_if_given(options, &self.layout, ReadOptions::layout);
        options = set_if_given(options, &self.sheet, ReadOptions::sheet);
        options = set_if_given(options, &self.cells, ReadOptions::cells);
        options = set_if_given(options, &self.header, ReadOptions::header);
        options = set_if_given(options, &self.hidden, ReadOptions::hidden);
        options = set_if_given(options, &self.bad_rows, ReadOptions::bad_rows);
        options = set_if_given(options, &self.dates, ReadOptions::dates);
        options = set_if_given(options, &self.year, ReadOptions::year);
        options = set_if_given(options, &self.until, ReadOptions::until);
        options = set_if_given(options, &self.unit, ReadOptions::unit);
        options = set_if_given(options, &self.periods, ReadOptions::periods);
        options = set_if_given(options, &self.capacity_column, ReadOptions::capacity_column);
        options = self.skip.iter().fold(options, ReadOptions::skip);
        options = self.only.iter().fold(options, ReadOptions::only);
        for (part, cells) in &self.part {
            options = options.part(*part, cells);
        }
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
            (Role::Size, &self.size),
            (Role::By, &self.by),
        ];
        for (role, flag) in columns {
            if let Some(column) = flag {
                options = options.column(role, column.clone());
            }
        }
        options
    }
}

/// Applies `setter` to the options with the flag's value, if the flag was given.
fn set_if_given<T: Clone>(
    options: ReadOptions,
    flag: &Option<T>,
    setter: fn(ReadOptions, T) -> ReadOptions,
) -> ReadOptions {
    match flag {
        Some(value) => setter(options, value.clone()),
        None => options,
    }
}

/// Parses a column: `none`, a number, or else a heading.
pub fn parse_column(word: &str) -> Result<Column, std::convert::Infallible> {
    Ok(if word == "none" {
        Column::None
    } else {
        word.parse().map_or_else(|_| word.into(), Column::Number)
    })
}

/// Parses the value of `--header`. The library takes line 0 for no header.
fn parse_header(word: &str) -> Result<usize, &'static str> {
    match word {
        "none" => Ok(0),
        _ => word.parse().map_err(|_| "give a line's number, or none"),
    }
}

/// Parses the value of `--part`.
fn parse_part(word: &str) -> Result<(Part, String), String> {
    let (part, cells) = word
        .split_once('=')
        .ok_or("give a part and its cells, as in costs=B2:D4")?;
    let part = part.parse::<Part>().map_err(|error| error.to_string())?;
    Ok((part, cells.to_owned()))
}
