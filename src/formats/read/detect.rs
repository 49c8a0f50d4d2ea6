//! Which format a text is in.

use super::location::unreadable;
use super::options::ReadOptions;
use super::preview::FileFormat;
use super::{calendar, linear};
use crate::problem::{Error, Result, text};

/// The tags with which a web page or an XML file may open. Some sites export such a page under the
/// name of a workbook.
const MARKUP_OPENINGS: [&str; 7] = [
    "<html",
    "<!doctype",
    "<?xml",
    "<table",
    "<meta",
    "<head",
    "<style",
];
/// How many of a text's first characters are compared with those tags.
const OPENING_CHARS: usize = 16;

/// The format of a text. Its content decides where it can, since a name may be missing or wrong.
pub fn recognise(text: &str, options: &ReadOptions) -> Result<FileFormat> {
    let start = text
        .trim_start()
        .chars()
        .take(OPENING_CHARS)
        .collect::<String>()
        .to_lowercase();
    if MARKUP_OPENINGS.iter().any(|tag| start.starts_with(tag)) {
        return Err(web_page());
    }
    Ok(match options.extension().as_deref() {
        _ if start.starts_with('{') => FileFormat::Json,
        _ if calendar::is_calendar(text.as_bytes()) => FileFormat::Ics,
        _ if linear::looks_like_mps(text) => FileFormat::Mps,
        _ if linear::looks_like_lp(text) => FileFormat::Lp,
        Some("json") => FileFormat::Json,
        Some("lp") => FileFormat::Lp,
        Some("mps") => FileFormat::Mps,
        _ => FileFormat::Csv,
    })
}

fn web_page() -> Error {
    unreadable(text!(
        "This is a web page or XML, whatever its name says. Open it in a spreadsheet, and save it \
         as xlsx or CSV.",
        "Это веб-страница или XML, как бы ни назывался файл. Откройте его в электронной таблице и \
         сохраните как xlsx или CSV."
    ))
}
