//! Where in a file a row or a variable of a model is stated, for error messages.

use crate::formats::read::location::Location;
use crate::formats::read::sheet::column_letters;
use crate::problem::{Code, Error, Text, text};

/// A line of a text file, or a cell of a workbook.
#[derive(Clone, Copy)]
pub struct Origin {
    /// The line, or the cell's row, counted from 1.
    pub line: usize,
    /// The cell's column, counted from 0. It is `None` for a line of text.
    column: Option<u32>,
}

impl Origin {
    /// The line of a text file with this number, counted from 1.
    pub fn line(line: usize) -> Self {
        Self { line, column: None }
    }

    /// The cell in this row and column, both counted from 0.
    pub fn cell(row: u32, column: u32) -> Self {
        Self {
            line: row as usize + 1,
            column: Some(column),
        }
    }

    /// An error with the code [`Code::Unreadable`], whose message is this place followed by
    /// `fault`.
    pub fn error(self, fault: Text) -> Error {
        self.error_of(Code::Unreadable, fault)
    }

    /// As [`error`](Self::error), with another code.
    pub fn error_of(self, code: Code, fault: Text) -> Error {
        let Some(column) = self.column else {
            return Location::line(self.line).error_of(code, fault);
        };
        let cell = cell_name(self.line, column);
        let Text { en, ru } = fault;
        Error::new(code, text!("Cell {cell}: {en}", "Ячейка {cell}: {ru}"))
            .on_line(self.line, Some(column as usize + 1))
    }
}

/// A cell's name in a spreadsheet, such as `AB12`, from its line (from 1) and its column (from 0).
pub fn cell_name(line: usize, column: u32) -> String {
    format!("{}{line}", column_letters(column as usize))
}
