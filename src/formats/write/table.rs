//! A table whose cells are made as they are written, so that a long one is never held whole.

use std::borrow::Cow;

/// What a cell holds.
pub(crate) enum Value<'a> {
    /// Plain text, which is never treated as a formula. Empty text is an empty cell.
    Text(Cow<'a, str>),
    Number(f64),
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Option<f64>> for Value<'_> {
    fn from(number: Option<f64>) -> Self {
        number.map_or("".into(), Self::Number)
    }
}

impl<'a> Value<'a> {
    /// The cell's text in a CSV file, before any quoting.
    pub fn spelled(self, has_decimal_comma: bool) -> Cow<'a, str> {
        let number = match self {
            Self::Text(text) => return text,
            // Adding zero turns -0 into 0.
            Self::Number(number) => (number + 0.0).to_string(),
        };
        if has_decimal_comma {
            number.replace('.', ",").into()
        } else {
            number.into()
        }
    }
}

/// A named table. Row 0 is its header.
pub(crate) struct Table<'a> {
    pub name: &'a str,
    /// The number of rows, with the header.
    pub height: usize,
    /// The number of columns.
    pub width: usize,
    /// The cell in a row and a column, both from 0.
    pub cell: Box<dyn Fn(usize, usize) -> Value<'a> + 'a>,
    /// Whether its CSV has semicolons and decimal commas, as much of Europe expects.
    pub has_semicolons: bool,
}
