//! The preview: the account of how a file was read, which the page and the command show to the
//! user. It is filled in step by step, so it is of use even when the reading fails.

use super::decision::{Answer, Decision, Offer};
use super::findings::{BadRowList, Built, Findings, Inferred, ReadResult, Refusal};
use super::options::{DateOrder, Decimal, Role, TableLayout, Unit};
use crate::problem::{Error, Goal, Text};
use crate::roster::Shift;
use crate::sort::CompactSort;
use serde::Serialize;
use std::collections::BTreeMap;

/// How many of a table's rows a preview shows.
pub const SHOWN_ROWS: usize = 6;
/// How many of a table's columns a preview shows.
pub const SHOWN_COLUMNS: usize = 100;

/// The format of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum FileFormat {
    Json,
    Lp,
    Mps,
    Csv,
    Xlsx,
    Xls,
    Ods,
    Ics,
    Knapsack,
}

/// How a file was read, as far as the reading got.
// JavaScript sees the private fields too. Their types are in `wasm/types/files.d.ts`.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    /// How a table was read, in one plain line.
    pub summary: Option<Text>,
    /// Everything that was settled, in the order of the topics.
    pub decisions: Vec<Decision>,
    /// What was assumed, skipped or changed.
    pub notes: Vec<Text>,
    /// Where the reading ended in a question, its possible answers.
    pub answers: Vec<Answer>,
    /// Where the reading failed, other ways to read the file, the likeliest first.
    pub offers: Vec<Offer>,
    /// The rows that cannot be read, if that is why a table was refused.
    pub(crate) bad_rows: Option<BadRowList>,
    /// The sheet's own cells, if the page asked for them.
    pub(crate) cells: Option<SheetCells>,
    /// The area, such as `B2:D4`, of each part of a tableau or a matrix.
    pub(crate) parts: Option<BTreeMap<String, String>>,
    /// The line on which the header ends, from 1.
    pub(crate) header: Option<usize>,
    /// In a demand list, the column of the people needed, from 1.
    pub(crate) needed: Option<usize>,
    /// The shifts that a demand table marks.
    pub(crate) shifts: Option<Vec<Shift>>,
    /// Where a table was refused, its first rows.
    #[serde(skip)]
    pub(crate) top_rows: Vec<PreviewRow>,
    /// The answer that takes the capacity from a column, if some column may hold it.
    #[serde(skip)]
    pub(crate) capacity_column: Option<Answer>,
    /// The answer that leaves out the rows that are plainly marked as cancelled.
    pub(crate) proposal: Option<Answer>,
    pub(crate) format: Option<FileFormat>,
    pub(crate) layout: Option<TableLayout>,
    /// What the option `sheet` may choose from: sheets, zipped files, or the file's problems.
    pub(crate) sheets: Vec<String>,
    /// Which of `sheets` was read.
    pub(crate) sheet: Option<String>,
    pub(crate) columns: Vec<ColumnSummary>,
    /// The first rows below the header.
    pub(crate) rows: Vec<PreviewRow>,
    pub(crate) periods: Option<Periods>,
    /// A demand table in a plain form that leaves nothing to assume, as rows of cells.
    pub(crate) demand: Option<Vec<Vec<String>>>,
    /// The name of the text's encoding, if it was given or guessed.
    pub(crate) encoding: Option<&'static str>,
    pub(crate) dates: Option<DateOrder>,
    pub(crate) decimal: Option<Decimal>,
    pub(crate) unit: Option<Unit>,
    pub(crate) goal: Option<Goal>,
    /// The number of items.
    pub(crate) items: Option<usize>,
    /// The number of limits.
    pub(crate) limits: Option<usize>,
    /// Why the reading failed.
    pub(crate) error: Option<Error>,
}

/// One column of a table.
#[derive(Debug, Default, Serialize)]
pub struct ColumnSummary {
    pub heading: String,
    pub role: Option<Role>,
    /// The different values in the column, commonest first, if they are few enough to filter by.
    pub values: Option<Vec<ValueCount>>,
}

/// A value of a column, and how many rows have it.
#[derive(Clone, Debug, Serialize)]
pub struct ValueCount {
    pub value: String,
    pub rows: usize,
}

/// A row of a table, with long cells cut short for display.
#[derive(Debug, Serialize)]
pub struct PreviewRow {
    pub line: usize,
    pub cells: Vec<String>,
}

/// The first and last rows of a sheet as they stand in the file, for the user to point at.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SheetCells {
    pub rows: Vec<SheetRow>,
    /// The last line of the whole sheet, from 1.
    pub last_line: usize,
    /// The number of columns.
    pub width: usize,
}

/// A row of a sheet, with the full text of its cells from column A on.
#[derive(Debug, Serialize)]
pub struct SheetRow {
    pub line: usize,
    pub cells: Vec<String>,
    pub hidden: bool,
}

/// The periods that a table of requests spans.
#[derive(Debug, Serialize)]
pub struct Periods {
    pub count: usize,
    /// The name of the first period.
    pub first: String,
    /// The name of the last period.
    pub last: String,
    /// The most capacity that the requests want in any one period.
    pub peak: u64,
}

impl Preview {
    /// Where a table was refused, its first rows: each with its line in the file, and its cells
    /// from the first column on. Long cells are cut short.
    pub fn first_rows(&self) -> impl Iterator<Item = (usize, &[String])> {
        self.top_rows.iter().map(|row| (row.line, &row.cells[..]))
    }

    /// Runs a whole reading, and returns its account beside its result.
    pub(crate) fn of<T>(
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> (Self, Result<T, Error>) {
        let mut preview = Self::default();
        let result = read(&mut preview);
        preview.error = result.as_ref().err().cloned();
        // Only a refused table has `top_rows`, and its offers have been settled already. For any
        // other file, the answers to its question become the offers.
        if preview.top_rows.is_empty() {
            preview.offers = Offer::from_answers(&preview.answers);
        }
        (preview, result)
    }

    /// Takes in the findings of an inference, and returns its specification.
    pub(crate) fn record<S>(&mut self, inferred: Inferred<S>) -> ReadResult<S> {
        self.absorb(inferred.findings);
        inferred.spec
    }

    /// Takes in the findings of a build, and returns what was built.
    pub(crate) fn unpack<T>(&mut self, built: Built<T>) -> T {
        self.absorb(built.findings);
        built.value
    }

    /// Takes in the findings of one step of the reading.
    pub(crate) fn absorb(&mut self, mut findings: Findings) {
        self.notes.append(&mut findings.notes);
        self.decisions.append(&mut findings.decisions);
        self.decisions
            .compact_sort_by_key(|decision| decision.topic);
        for clause in findings.clauses {
            self.mention(clause);
        }
    }

    /// Keeps a refusal's answers, and returns its error.
    pub(crate) fn refuse(&mut self, refusal: Refusal) -> Error {
        self.answers = refusal.answers;
        self.bad_rows = refusal.bad_rows;
        refusal.error
    }

    /// Adds a clause to the summary.
    pub(crate) fn mention(&mut self, clause: Text) {
        self.summary = Some(joined(
            self.summary.take().into_iter().chain([clause]),
            "; ",
        ));
    }

    /// Opens the summary with a clause.
    pub(crate) fn headline(&mut self, clause: Text) {
        self.summary = Some(joined(
            [clause].into_iter().chain(self.summary.take()),
            "; ",
        ));
    }
}

/// Joins texts, in each language.
pub fn joined(texts: impl IntoIterator<Item = Text>, separator: &str) -> Text {
    let (en, ru): (Vec<_>, Vec<_>) = texts.into_iter().map(|text| (text.en, text.ru)).unzip();
    Text {
        en: en.join(separator),
        ru: ru.join(separator),
    }
}

/// A count with its noun, such as `40,060 stays` and `заявок: 40 060`. `en` is an English noun
/// whose plural adds an s, and `ru` is the Russian genitive plural.
pub fn counted(count: usize, en: &str, ru: &str) -> Text {
    let digits = count.to_string();
    let groups: Vec<_> = digits
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    let ending = if count == 1 { "" } else { "s" };
    Text {
        en: format!("{} {en}{ending}", groups.join(",")),
        ru: format!("{ru}: {}", groups.join("\u{a0}")),
    }
}
