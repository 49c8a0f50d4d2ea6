//! What a reading has found so far. The readers fill it in as they go, so it is of use even when they fail.

use super::sheet::Row;
use super::{DateOrder, Decimal, Role, TableLayout, Unit};
use crate::problem::{Error, Goal, Text, excerpt};
use serde::Serialize;

const SHOWN_ROWS: usize = 6;
pub(super) const SHOWN_COLUMNS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Source {
    Json,
    Lp,
    Mps,
    Csv,
    Xlsx,
}

/// Its fields are described in `wasm/types/files.d.ts`.
#[derive(Default, Serialize)]
pub(crate) struct Preview {
    pub(super) format: Option<Source>,
    pub(super) layout: Option<TableLayout>,
    pub(super) sheets: Vec<String>,
    pub(super) sheet: Option<String>,
    pub(super) columns: Vec<Heading>,
    pub(super) rows: Vec<Shown>,
    pub(super) periods: Option<Periods>,
    pub(super) encoding: Option<&'static str>,
    pub(super) dates: Option<DateOrder>,
    pub(super) decimal: Option<Decimal>,
    pub(super) unit: Option<Unit>,
    pub(super) goal: Option<Goal>,
    pub(super) items: Option<usize>,
    pub(super) limits: Option<usize>,
    pub(super) notes: Vec<Text>,
    pub(super) error: Option<Error>,
}

#[derive(Serialize)]
pub(super) struct Heading {
    pub heading: String,
    pub role: Option<Role>,
}

#[derive(Serialize)]
pub(super) struct Shown {
    line: usize,
    cells: Vec<String>,
}

#[derive(Serialize)]
pub(super) struct Periods {
    pub count: usize,
    pub first: String,
    pub last: String,
    pub peak: u64,
}

impl Preview {
    /// Keeps the first few rows, cut to a size that can be looked at.
    pub(super) fn show<'a>(&mut self, rows: impl Iterator<Item = Row<'a>>) {
        let cells = |row: Row| (0..row.width().min(SHOWN_COLUMNS)).map(|k| excerpt(row.get(k).text)).collect();
        self.rows = rows.take(SHOWN_ROWS).map(|row| Shown { line: row.line, cells: cells(row) }).collect();
    }

    pub(super) fn note(&mut self, note: impl Into<Option<Text>>) {
        self.notes.extend(note.into());
    }
}
