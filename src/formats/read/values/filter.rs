//! The row filter, which applies the options `skip` and `only` to a table that lists one thing in
//! each row, such as a booking.

use super::words::same_text;
use crate::problem::{Error, Result, excerpt, text};

/// The test that a row has a value in a column.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    /// The column, from 0.
    pub column: usize,
    pub value: String,
}

/// Which rows of a table are wanted.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct RowFilter {
    /// A row that meets any of these is left out.
    pub skip: Vec<Condition>,
    /// A row is kept only if, in each column that these conditions name, it meets one of them.
    pub only: Vec<Condition>,
}

impl Condition {
    /// Parses `COLUMN=VALUE`. Either part may itself contain `=`, so each `=` is tried in turn.
    /// `find_column` gives the index of the column with a name, or the error that there is none.
    pub fn parse(spelled: &str, find_column: &dyn Fn(&str) -> Result<usize>) -> Result<Self> {
        let mut first_error = None;
        for (equals_index, _) in spelled.match_indices('=') {
            match find_column(&spelled[..equals_index]) {
                Ok(column) => {
                    let value = spelled[equals_index + 1..].trim().to_owned();
                    return Ok(Self { column, value });
                }
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        Err(first_error.unwrap_or_else(|| not_a_condition(spelled)))
    }

    /// Whether a cell's text is the value. Case is ignored, and so is a trailing `.0` or `.00`,
    /// since a data frame may write 1 as 1.0.
    pub fn is_met_by(&self, cell: &str) -> bool {
        let without_zeros = cell.strip_suffix(".0").or_else(|| cell.strip_suffix(".00"));
        same_text(cell, &self.value) || without_zeros == Some(&self.value)
    }
}

impl RowFilter {
    /// Parses the conditions of the two options. An error's path names its option.
    pub fn parse(
        skip: &[String],
        only: &[String],
        find_column: &dyn Fn(&str) -> Result<usize>,
    ) -> Result<Self> {
        let parse_all = |conditions: &[String], option: &str| {
            conditions
                .iter()
                .map(|spelled| {
                    Condition::parse(spelled, find_column).map_err(|error| error.at(option))
                })
                .collect::<Result<Vec<_>>>()
        };
        Ok(Self {
            skip: parse_all(skip, "skip")?,
            only: parse_all(only, "only")?,
        })
    }

    /// Whether some condition is about this column.
    pub fn uses(&self, column: usize) -> bool {
        let mut conditions = self.skip.iter().chain(&self.only);
        conditions.any(|condition| condition.column == column)
    }

    /// Whether `skip` leaves a row out. `cell` gives the row's text in a column.
    pub fn skips<'a>(&self, cell: impl Fn(usize) -> &'a str) -> bool {
        self.skip
            .iter()
            .any(|condition| condition.is_met_by(cell(condition.column)))
    }

    /// Whether `only` keeps a row. `cell` gives the row's text in a column.
    pub fn selects<'a>(&self, cell: impl Fn(usize) -> &'a str) -> bool {
        let is_met_in = |column| {
            self.only
                .iter()
                .any(|condition| condition.column == column && condition.is_met_by(cell(column)))
        };
        self.only
            .iter()
            .all(|condition| is_met_in(condition.column))
    }
}

fn not_a_condition(spelled: &str) -> Error {
    Error::invalid(text!(
        "“{spelled}” is no condition. Write a column and a value, as in status=cancelled.",
        "«{spelled}» — не условие. Укажите столбец и значение, например статус=отменено.",
        spelled = excerpt(spelled)
    ))
}
