//! The grammars of what stands in a cell: numbers, dates, times of day, ranges and lengths. Beside
//! them are the words of headings, and the row filter.
//!
//! Each grammar exists once, and is a plain function from text to a value. Bookings, demand tables,
//! lists of shifts and the descriptions of shifts all use these, so a spelling means the same
//! wherever it is written. Nothing here knows of files or grids.

mod currency;
mod date;
mod filter;
pub mod headings;
mod length;
mod moment;
mod number;
mod range;
#[cfg(test)]
mod tests;
mod time;
mod words;

pub use crate::roster::clock::{DAY, HOUR, MINUTE, WEEK};
pub use currency::{Currency, currency_named};
pub use date::{Date, DateFormat, calendar_day, date_name, year_of};
pub use filter::{Condition, RowFilter};
pub use length::{duration, hours_range, iso_duration, length, length_range, pause, unit_named};
pub use moment::{Moment, MomentCache, SERIAL_DATES, day, day_number, moment_name, time};
pub use number::{
    Readings, any_number, currency_of, is_number, lone_number, readings, shown_digits,
};
pub use range::{
    ONE_PM, day_and_time, day_range, halves, may_lack_pm, share_meridiem, split_range,
    splits_at_spaces, time_range,
};
pub use time::{bare_time, push_time, time_name};
pub use words::{TOTALS, is_among, is_dash, mentions, same_text, words};
