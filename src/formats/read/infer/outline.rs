//! What the preview shows of a table, whether or not inference arrives at a specification.

use crate::formats::read::decision::Answer;
use crate::formats::read::findings::Findings;
use crate::formats::read::preview::{ColumnSummary, counted};
use crate::problem::{Text, text};

/// A table's columns and their roles, as far as they were found.
#[derive(Default)]
pub struct Outline {
    /// The columns, starting from the sheet's first, with their headings in full. For a demand list
    /// they stop at `SHOWN_COLUMNS`.
    pub columns: Vec<ColumnSummary>,
    /// The line (from 1) on which the header ends.
    pub header_line: Option<usize>,
    /// The index of the first row below the header of a table of requests. It is 0 for other
    /// tables.
    pub first_row: usize,
    /// In a demand list, the number (from 1) of the column that holds the people needed.
    pub needed: Option<usize>,
    /// How many rows are requests; `None` if inference did not get that far.
    pub requests: Option<usize>,
    pub headline: Option<Headline>,
    /// The option that would leave out the rows that are clearly marked as cancelled.
    pub proposal: Option<Answer>,
    /// The option that would take the capacity from a column that may hold it.
    pub capacity_column: Option<Answer>,
    /// The decisions about the columns' roles. The preview lists them after those of inference.
    pub roles: Findings,
}

/// The opening of the summary of a table of requests.
pub struct Headline {
    /// What a request is called: the English singular, and the Russian genitive plural.
    pub noun: [&'static str; 2],
    /// The text that follows the number of requests, such as
    /// `, from “arrival” for “nights”; worth “total”`.
    pub rest: Text,
}

impl Headline {
    /// The whole headline for `count` requests, such as
    /// `40,060 stays, from “arrival” for “nights”; worth “adr” × nights`.
    pub fn text(&self, count: Option<usize>) -> Text {
        let [noun_en, noun_ru] = self.noun;
        let opening = match count {
            Some(count) => counted(count, noun_en, noun_ru),
            None => text!("A table of requests", "Таблица заявок"),
        };
        Text {
            en: opening.en + &self.rest.en,
            ru: opening.ru + &self.rest.ru,
        }
    }
}
