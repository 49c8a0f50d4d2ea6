//! What a reading has found so far. The readers fill it in as they go, so it is of use even when they fail.

use super::options::{DateOrder, Decimal, Role, TableLayout, Unit};
use crate::problem::{Error, Goal, Text};
use serde::Serialize;

pub const SHOWN_ROWS: usize = 6;
pub const SHOWN_COLUMNS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Source {
    Json,
    Lp,
    Mps,
    Csv,
    Xlsx,
}

/// Its fields are described in `wasm/types/files.d.ts`.
#[derive(Default, Serialize)]
pub(crate) struct Preview {
    pub format: Option<Source>,
    pub layout: Option<TableLayout>,
    pub sheets: Vec<String>,
    pub sheet: Option<String>,
    pub columns: Vec<Heading>,
    pub rows: Vec<Shown>,
    pub periods: Option<Periods>,
    pub encoding: Option<&'static str>,
    pub dates: Option<DateOrder>,
    pub decimal: Option<Decimal>,
    pub unit: Option<Unit>,
    pub goal: Option<Goal>,
    pub items: Option<usize>,
    pub limits: Option<usize>,
    pub notes: Vec<Text>,
    pub error: Option<Error>,
}

#[derive(Serialize)]
pub struct Heading {
    pub heading: String,
    pub role: Option<Role>,
}

#[derive(Serialize)]
pub struct Shown {
    pub line: usize,
    pub cells: Vec<String>,
}

#[derive(Serialize)]
pub struct Periods {
    pub count: usize,
    pub first: String,
    pub last: String,
    pub peak: u64,
}

impl Preview {
    pub fn note(&mut self, note: impl Into<Option<Text>>) {
        self.notes.extend(note.into());
    }
}
