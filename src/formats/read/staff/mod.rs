//! Reads a list of staff. `table` turns a file into people, and `terms` parses the texts of each
//! person, such as their days off, into their terms of work.

mod table;
mod terms;

pub(super) use table::hours;
pub use table::read_staff;
