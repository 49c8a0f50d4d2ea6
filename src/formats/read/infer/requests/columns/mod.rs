//! Finds the header of a table of requests, and assigns each column its role: start, end, value and
//! so on.
//!
//! A column is judged by the meaning of its heading and by the `contents` of its cells. The user's
//! choices come first. Then `when` assigns the roles of time, and `worth` the others. Both ask the
//! user where two columns fit equally.

mod contents;
mod field;
mod header;
mod pairs;
mod when;
mod worth;

pub use contents::Kind;
pub use field::{Columns, Evidence, Field, Mapping, no_column, role_name};
pub use header::Header;
pub use worth::possible_values;

use crate::formats::read::findings::ReadResult;
use crate::formats::read::location::unreadable;
use crate::formats::read::options::{PeriodKind, ReadOptions, Role};
use crate::problem::{Error, text};

/// Assigns the roles to the columns. Only a plain knapsack, which has sizes and no periods, is left
/// without a start.
pub fn assign(columns: &mut Columns, options: &ReadOptions) -> ReadResult<()> {
    columns.assign_given(options)?;
    if columns.sample.is_empty() {
        return Err(no_rows().into());
    }
    if options.periods != Some(PeriodKind::Numbers) {
        columns.recognise_serial_dates();
    }
    columns.recognise_by_role();
    when::assign(columns)?;
    // A missing start or end is the graver fault, so it is reported before any question about the
    // value.
    let worth_result = worth::assign_by_headings(columns);
    if columns.mapping(Role::Size).is_none() || !when::has_no_periods(columns) {
        when::check_complete(columns)?;
    }
    worth_result?;
    worth::assign_name_by_contents(columns);
    worth::assign_value_by_contents(columns)
}

pub fn no_rows() -> Error {
    unreadable(text!(
        "The table has a header but no rows.",
        "В таблице есть заголовок, но нет строк."
    ))
}
