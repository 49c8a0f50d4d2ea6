//! Builds a problem, a demand or a list of shifts from a grid and one specification.
//!
//! Nothing here guesses, or sees the user's options other than the capacity. A cell that does not
//! fit the specification gives an error with its line and column. Where a fixed rule changes the
//! data, as when a blank value becomes 0, a note tells the user how many rows it changed.

pub mod copies;
pub mod demand;
pub mod matrix;
pub mod pointed;
pub mod requests;
pub mod shifts;
pub mod tableau;
