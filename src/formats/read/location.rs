//! Errors and notes that name a place in a file.

use crate::problem::{Code, Error, Text, text};

/// A place in a file, counted from 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Location {
    pub line: usize,
    pub column: Option<usize>,
}

impl Location {
    pub fn line(line: usize) -> Self {
        Self { line, column: None }
    }

    /// An `unreadable` error that opens with this place.
    #[cold]
    pub fn error(self, fault: Text) -> Error {
        self.error_of(Code::Unreadable, fault)
    }

    /// As [`error`](Self::error), with another code.
    #[cold]
    pub fn error_of(self, code: Code, fault: Text) -> Error {
        let Self { line, column } = self;
        let place = match column {
            Some(column) => text!(
                "Line {line}, column {column}",
                "Строка {line}, столбец {column}"
            ),
            None => text!("Line {line}", "Строка {line}"),
        };
        let text = Text {
            en: format!("{}: {}", place.en, fault.en),
            ru: format!("{}: {}", place.ru, fault.ru),
        };
        Error::new(code, text).on_line(line, column)
    }
}

/// An error about the file as a whole.
#[cold]
pub fn unreadable(text: Text) -> Error {
    Error::new(Code::Unreadable, text)
}

/// A count of the rows that have something in common, with the line of the first. It is used to
/// write one note about all of them.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    count: usize,
    first_line: usize,
}

impl Tally {
    /// Counts the row on this line.
    pub fn add(&mut self, line: usize) {
        if self.count == 0 {
            self.first_line = line;
        }
        self.count += 1;
    }

    pub fn count(self) -> usize {
        self.count
    }

    /// A note such as “Hidden rows left out: 3, the first on line 7.”, where `subject` is the part
    /// before the colon. `None` if there were no such rows.
    pub fn note(self, subject: Text) -> Option<Text> {
        let Self { count, first_line } = self;
        let tail = match count {
            0 => return None,
            1 => text!("1, on line {first_line}.", "1, в строке {first_line}."),
            _ => text!(
                "{count}, the first on line {first_line}.",
                "{count}, впервые в строке {first_line}."
            ),
        };
        Some(Text {
            en: format!("{}: {}", subject.en, tail.en),
            ru: format!("{}: {}", subject.ru, tail.ru),
        })
    }
}
