//! The words of headings, in English, Russian, German, Spanish, French, Portuguese and Italian.
//!
//! In a table of requests (bookings, jobs or other items, one in each row), the `lexicon` maps the
//! words of a heading to concepts, and the concepts give its [`Meaning`]. The tables of a roster,
//! which list the people needed or the shifts, have fewer kinds of column. They use the plain lists
//! in `roster_words`.

pub mod lexicon;
mod meaning;
pub mod roster_words;

pub use lexicon::Keywords;
pub use meaning::{MONEY, Meaning, Measure, Sense, count_senses, known_headings};
