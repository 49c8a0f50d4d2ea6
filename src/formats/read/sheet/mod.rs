//! A sheet as a grid of trimmed cells, whatever file it came from, and the numbers and dates in those cells.

mod delimited;
mod grid;
mod moment;
mod number;
mod words;
mod workbook;

pub use delimited::delimited;
pub use moment::{DAY, Date, Moment, clock, date_name, time_name};
pub use number::{Numbers, currency_of, is_number, shown_digits};
pub use workbook::{is_workbook, workbook};

pub use grid::{Cell, Grid, Row};
pub use words::{TOTALS, is_among, mentions, words};
