//! Writes a roster's plan as a spreadsheet or a calendar, for both the command and the page.

mod calendar;
mod sheets;

#[cfg(feature = "wasm")]
pub(crate) use sheets::roster_sheets;
