//! The *frame* of a demand table: which cells make up each period, before the days and times in
//! them are read and put in order. `grid.rs` and `list.rs` each find the frame of one layout.

use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::infer::dates::periods_are;
use crate::formats::read::infer::dense::CellKind;
use crate::formats::read::options::{PeriodKind, ReadOptions};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::demand::Entry;
use crate::formats::read::values::time;
use crate::problem::{excerpt, text};
use crate::roster::clock::time_name;

/// The periods of a demand table, as they were written.
pub struct Frame<'a> {
    /// The cells of each period.
    pub entries: Vec<Entry<'a>>,
    /// The kind of thing in the entries' `day` cells, such as dates or weekdays.
    pub days: CellKind,
    /// Whether the entries' `from` cells hold times of day, and not names.
    pub has_times: bool,
    /// Whether each day shares a cell with its time, as in `Mon 06:00`.
    pub has_dated_times: bool,
    /// Whether the table has days along one side, and the parts of a day along the other.
    pub is_grid: bool,
    /// Whether a column that is not read may say whose demand each row is, such as a team. If so, a
    /// weekday that comes again is not taken for a later week.
    pub has_groups: bool,
    pub certainty: Certainty,
}

/// How certain it is that the table is a demand table.
#[derive(Clone, Copy)]
pub enum Certainty {
    /// It certainly is one.
    Sure,
    /// It is one if no periods overlap, as bookings would.
    IfDisjoint,
    /// It is one if each period starts where the last one ends.
    IfAdjoining,
    /// It may as well be another kind of table.
    Unsure,
}

/// The decision, shown to the user, that plain numbers such as the one in `cell` are times of day.
/// It offers to read them as numbered periods instead.
pub fn numbers_are_hours(cell: Cell, options: &ReadOptions) -> Decision {
    let statement = text!(
        "“{shown}” is read as {time}, and the others alike.",
        "«{shown}» читается как {time}, и остальные так же.",
        shown = excerpt(cell.text),
        time = time_name(time(cell.text, true).unwrap_or_default())
    );
    let decision = match options.periods {
        Some(_) => Decision::by_option(Topic::Periods, statement),
        None => Decision::by_convention(Topic::Periods, statement),
    };
    decision.with_alternatives([periods_are(PeriodKind::Numbers)])
}
