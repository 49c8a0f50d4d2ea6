//! The one error type.

use super::Text;
use serde::Serialize;
use std::fmt;

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Code {
    /// A field or an option is wrong.
    Invalid,
    /// The input is past a stated limit.
    TooLarge,
    /// No order makes the matrix convex, and it is not a transportation problem.
    NotConvex,
    /// A file cannot be read as a problem.
    Unreadable,
    /// An answer failed its certificate or another check, and was withheld. This is a bug in the
    /// solver.
    Internal,
}

/// What is wrong with the input, where, and how to mend it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
struct Details {
    code: Code,
    text: Text,
    #[serde(skip_serializing_if = "Option::is_none")]
    path: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<usize>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[cold]
    pub(crate) fn new(code: Code, text: Text) -> Self {
        Self(Box::new(Details {
            code,
            text,
            path: None,
            line: None,
            column: None,
        }))
    }

    pub(crate) fn invalid(text: Text) -> Self {
        Self::new(Code::Invalid, text)
    }

    pub(crate) fn too_large(text: Text) -> Self {
        Self::new(Code::TooLarge, text)
    }

    /// An error for a bug in the solver. `fault` names the check that failed.
    pub(crate) fn internal(fault: &str) -> Self {
        let text = super::text!(
            "The solver could not prove its answer ({fault}). This is a bug: please report it with \
             this problem.",
            "Решатель не смог доказать свой ответ ({fault}). Это ошибка программы: сообщите о ней, \
             приложив задачу."
        );
        Self::new(Code::Internal, text)
    }

    /// Sets the path of the field at fault, such as `limits[2].to`.
    pub(crate) fn at(mut self, path: impl Into<String>) -> Self {
        self.0.path = Some(path.into());
        self
    }

    pub(crate) fn on_line(mut self, line: usize, column: Option<usize>) -> Self {
        self.0.line = Some(line);
        self.0.column = column;
        self
    }

    /// The kind of error.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// The message, in both languages. `Display` gives the English one.
    pub fn text(&self) -> &Text {
        &self.0.text
    }

    /// The field at fault, such as `limits[2].to`, indexed from 0 as in JavaScript.
    pub fn path(&self) -> Option<&str> {
        self.0.path.as_deref()
    }

    /// The line of the file, from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The column of the file, from 1.
    pub fn column(&self) -> Option<usize> {
        self.0.column
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.text.en)
    }
}

impl std::error::Error for Error {}
