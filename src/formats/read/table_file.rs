//! Opens a file that can only be a table: a demand, or a list of shifts, rooms or staff.

use super::archive::Archive;
use super::location::unreadable;
use super::options::ReadOptions;
use super::preview::{FileFormat, Preview};
use super::sheet::{self, Grid, workbook};

use super::values::headings::known_headings;
use super::{detect, open};
use crate::problem::{Result, text};

/// The grid of a file's table. `clarity` says how plainly a sheet holds the kind of table that is
/// expected, from 0 to 2, and the clearest sheet of a workbook is taken.
pub fn table_in(
    bytes: &[u8],
    options: &ReadOptions,
    clarity: impl Fn(&Grid) -> u8,
    preview: &mut Preview,
) -> Result<Grid> {
    open::unzipped(
        bytes,
        options,
        preview,
        |bytes, archive, options, preview| grid_of(bytes, archive, options, &clarity, preview),
    )
}

fn grid_of(
    bytes: &[u8],
    archive: Option<Archive>,
    options: &ReadOptions,
    clarity: &dyn Fn(&Grid) -> u8,
    preview: &mut Preview,
) -> Result<Grid> {
    if archive.is_some() || workbook::is_xls(bytes) {
        return open::chosen_sheet(bytes, archive, options, clarity, preview);
    }
    let text = open::decoded(bytes, options, preview)?;
    if detect::recognise(&text, options)? != FileFormat::Csv {
        return Err(unreadable(text!(
            "This is not a table. Give a CSV file or a workbook.",
            "Это не таблица. Нужен файл CSV или книга."
        )));
    }
    preview.format = Some(FileFormat::Csv);
    sheet::delimited(&text, |row| known_headings(row.iter()))
}
