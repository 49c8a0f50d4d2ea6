//! Turns the typed values of an Excel workbook into the text of a grid. The readers of xlsx and xls
//! both use it.

use crate::formats::read::sheet::grid::{Cell, Grid, NO_RESULT};
use crate::formats::read::values::{DAY, calendar_day, moment_name, shown_digits, time_name};
use crate::problem::Result;
use calamine::{DataRef, ExcelDateTime};
use std::fmt::Write;

/// The serial number of 31 December 9999, the last day that a spreadsheet knows.
const LAST_SERIAL_DAY: i64 = 2_958_465;
/// The seconds below which a value is a time with no date. A time of day is stored as a part of day
/// 0, and one that was counted on past midnight as a part of day 1.
const MAX_BARE_TIME: i64 = 2 * DAY;
/// The hour before midnight, on a 24-hour clock.
const LAST_HOUR: u8 = 23;

/// Fills a grid with a workbook's values.
#[derive(Default)]
pub struct GridWriter {
    pub grid: Grid,
    /// The text of the current cell. It is kept to save an allocation for each.
    buffer: String,
}

impl GridWriter {
    /// Adds the cell in this row and column, both counted from 0.
    pub fn push(
        &mut self,
        (row, column): (u32, u32),
        value: &DataRef,
        is_formula: bool,
    ) -> Result<()> {
        let text = &mut self.buffer;
        text.clear();
        // Writing to a string cannot fail.
        let _ = match value {
            DataRef::Empty if is_formula => text.write_str(NO_RESULT),
            DataRef::Empty => Ok(()),
            DataRef::SharedString(string) => text.write_str(string),
            DataRef::String(string)
            | DataRef::DateTimeIso(string)
            | DataRef::DurationIso(string) => text.write_str(string),
            DataRef::Int(number) => write!(text, "{number}"),
            DataRef::Float(number) => write!(text, "{}", shown_digits(*number)),
            DataRef::Bool(boolean) => write!(text, "{boolean}"),
            DataRef::Error(error) => write!(text, "{error}"),
            DataRef::DateTime(moment) => match iso_text(moment) {
                Some(iso) => text.write_str(&iso),
                None => write!(text, "{}", moment.as_f64()),
            },
        };
        self.grid.push(Cell {
            text,
            line: row as usize + 1,
            column: column as usize,
            typed: matches!(value, DataRef::Int(_) | DataRef::Float(_)),
            formula: is_formula,
        })
    }
}

/// A date, time or duration as text, such as `2026-07-01 09:30` or `09:30`; `None` for a number
/// that is no valid date, or is not below [`LAST_SERIAL_DAY`].
fn iso_text(moment: &ExcelDateTime) -> Option<String> {
    let seconds = (moment.as_f64() * DAY as f64).round() as i64;
    if !(0..LAST_SERIAL_DAY * DAY).contains(&seconds) {
        return None;
    }
    if moment.is_duration() || seconds < MAX_BARE_TIME {
        return Some(time_name(seconds));
    }
    let time = seconds % DAY;
    let (year, month, day_of_month, hour, ..) = moment.to_ymd_hms_milli();
    let mut day = calendar_day(year.into(), month.into(), day_of_month.into())?;
    // A sum of times can fall just short of midnight. `seconds` is then rounded up to the next day,
    // so the date must follow.
    if hour == LAST_HOUR && time == 0 {
        day += 1;
    }
    Some(moment_name(day * DAY + time))
}
