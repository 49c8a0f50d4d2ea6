//! The specification of a table of requests. Each row is a request, such as a booking, which takes
//! some of a capacity for some periods.

use super::clock::{BareNumbers, Clock};
use super::columns::ColumnSet;
use crate::formats::read::options::Capacity;
use crate::formats::read::sheet::NumberFormat;
use crate::formats::read::values::headings::Measure;
use crate::problem::Goal;

/// How to read a table of requests.
#[derive(Clone, Debug)]
pub struct RequestsSpec {
    /// The requests, as rising indices of the grid's rows.
    pub rows: Vec<usize>,
    /// The most columns that a row may reach over, up to its last filled cell. A longer row is an
    /// error, since a stray separator has shifted its cells.
    pub max_width: usize,
    /// Whether a row that cannot be read is left out. Otherwise the table is refused.
    pub skips_bad_rows: bool,
    /// When the requests are. `None` for a plain knapsack, which has no periods.
    pub timing: Option<Timing>,
    pub worth: Worth,
    /// How much of the capacity each request takes. With `None`, each takes one unit.
    pub size: Option<Size>,
    pub copies: Copies,
    pub name: Option<ColumnSet>,
    /// The columns that sort the requests into groups, such as types of room. Each group has a
    /// capacity of its own.
    pub group: Option<ColumnSet>,
    pub numbers: NumberFormat,
    /// The capacity of the periods. It is `None` until the user gives one.
    pub capacity: Option<Capacity>,
    pub goal: Goal,
}

/// When each request starts and ends.
#[derive(Clone, Debug)]
pub struct Timing {
    pub start: ColumnSet,
    /// The columns of the date, for starts that are only times of day.
    pub day: Option<ColumnSet>,
    pub finish: Finish,
    pub bare_numbers: BareNumbers,
    pub clock: Clock,
}

/// The columns that say when a request ends, and what they mean.
#[derive(Clone, Debug)]
pub enum Finish {
    /// They hold the first period that is free again, such as a day of departure.
    End(ColumnSet),
    /// They hold the last period that the request occupies.
    Last(ColumnSet),
    /// They hold a length. The [`Measure`] is the unit of the lengths that are written without one.
    Length(ColumnSet, Option<Measure>),
}

/// What each request is worth.
#[derive(Clone, Debug)]
pub enum Worth {
    /// Each request is worth 1, so that as many as possible are taken.
    One,
    /// These columns hold the value of the whole request.
    Total(ColumnSet),
    /// These columns hold a rate, such as a price per night. The number is the length of time that
    /// the rate pays for, in the ticks of the [`Clock`].
    Rate(ColumnSet, i64),
}

/// How much of the capacity each request takes.
#[derive(Clone, Debug)]
pub struct Size {
    pub columns: ColumnSet,
    /// Whether the size counts things, such as rooms, and so must be a whole number.
    pub is_whole: bool,
}

/// How many times each request may be chosen.
#[derive(Clone, Debug)]
pub enum Copies {
    /// Every request has this number of copies, which is infinite if they are unlimited.
    Same(f64),
    /// These columns hold each request's own number.
    Each(ColumnSet),
}
