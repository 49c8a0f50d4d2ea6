//! The hidden sheet that makes an exported workbook a full backup.
//!
//! It holds a text, which this module does not interpret, and a fingerprint of the other sheets.
//! The fingerprint tells whether someone has since changed their cells. Restoring the text would
//! then silently drop those changes.

use super::cap::{MOST_FILE_BYTES, too_large};
use crate::problem::Result;
use calamine::{DataRef, Reader, Xlsx};
use std::io::Cursor;

/// The name of the hidden sheet.
pub(super) const NAME: &str = "ladder-backup";
/// The text of the sheet's first cell, addressed to a person who finds the sheet.
const NOTICE: &str =
    "ladder-knapsack restores your work from this sheet. Please leave it as it is.";
/// The most characters of the backup's text that go into one cell. Even as UTF-16 they fit in a
/// cell's 32,767.
const PIECE_CHARACTERS: usize = 16_000;
/// The character put at both ends of each piece of the text, so that no program trims the piece or
/// takes it for a number.
const GUARD: char = '|';

/// A hash (FNV-1a) of the cells that are not blank, with their places, in the order of reading.
#[derive(Clone, Copy)]
pub(super) struct Fingerprint(u64);

impl Default for Fingerprint {
    fn default() -> Self {
        /// FNV's offset basis for 64 bits.
        const BASIS: u64 = 0xcbf2_9ce4_8422_2325;
        Self(BASIS)
    }
}

impl Fingerprint {
    fn mix(&mut self, value: u64) {
        /// FNV's prime for 64 bits.
        const PRIME: u64 = 0x100_0000_01b3;
        self.0 = (self.0 ^ value).wrapping_mul(PRIME);
    }

    /// Adds a cell of text to the hash. Spaces and control characters do not count, since programs
    /// store them in different ways.
    pub fn add_text(&mut self, row: usize, column: usize, text: &str) {
        let mut visible = text.bytes().filter(|&byte| byte > b' ').peekable();
        if visible.peek().is_some() {
            self.mix(row as u64);
            self.mix(column as u64);
        }
        for byte in visible {
            self.mix(byte.into());
        }
    }

    pub fn add_number(&mut self, row: usize, column: usize, number: f64) {
        self.mix(row as u64);
        self.mix(column as u64);
        // Adding zero turns -0 into 0.
        for byte in (number + 0.0).to_le_bytes() {
            self.mix(byte.into());
        }
    }

    /// The hash as it is stored in its cell: 16 hexadecimal digits between two guards.
    fn to_cell_text(self) -> String {
        format!("{GUARD}{:016x}{GUARD}", self.0)
    }
}

/// The cells of the sheet's one column: the notice, the fingerprint, and the text in pieces.
pub(super) fn cells(text: &str, fingerprint: Fingerprint) -> Vec<String> {
    let mut cells = vec![NOTICE.to_owned(), fingerprint.to_cell_text()];
    let mut rest = text;
    while !rest.is_empty() {
        let end = rest.char_indices().nth(PIECE_CHARACTERS);
        let (piece, later) = rest.split_at(end.map_or(rest.len(), |(end, _)| end));
        cells.push(format!("{GUARD}{piece}{GUARD}"));
        rest = later;
    }
    cells
}

/// The backup in a workbook.
#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Backup {
    /// The text that the writer was given.
    pub text: String,
    /// Whether the other sheets have changed since, so that the text no longer describes them.
    pub is_edited: bool,
}

/// The backup in a file, or `None` if it is not a sound workbook that has one.
///
/// # Errors
/// Only where the file is past the cap on size.
pub(crate) fn read_backup(bytes: &[u8]) -> Result<Option<Backup>> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(too_large());
    }
    Ok(open_workbook(bytes).and_then(|mut workbook| backup_in(&mut workbook)))
}

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The workbook, if it lists the backup's sheet and unpacks within the cap on size.
fn open_workbook(bytes: &[u8]) -> Option<Workbook<'_>> {
    use std::io::Read;
    /// The most bytes of the workbook's list of sheets that are searched for the backup's name. Our
    /// own list takes under a kilobyte.
    const MAX_LIST_BYTES: u64 = 1 << 20;
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).ok()?;
    let mut list = String::new();
    let part = archive.by_name("xl/workbook.xml").ok()?;
    part.take(MAX_LIST_BYTES).read_to_string(&mut list).ok()?;
    if !list.contains(NAME) {
        return None;
    }
    // Opening the archive checks that it unpacks within the cap.
    super::read::archive::Archive::open(bytes).ok()?;
    Xlsx::new(Cursor::new(bytes)).ok()
}

/// Reads the backup, and compares its stored fingerprint with that of the other sheets. Returns
/// `None` if the hidden sheet is missing or damaged.
fn backup_in(workbook: &mut Workbook) -> Option<Backup> {
    let mut cells = Vec::new();
    visit_cells(workbook, NAME, &mut |_, _, value| {
        cells.push(text_in(value).unwrap_or_default().to_owned());
    })?;
    let [_, stored, pieces @ ..] = &cells[..] else {
        return None;
    };
    let mut text = String::new();
    for piece in pieces {
        text.push_str(piece.strip_prefix(GUARD)?.strip_suffix(GUARD)?);
    }

    let mut fingerprint = Fingerprint::default();
    for name in workbook.sheet_names().iter().filter(|name| *name != NAME) {
        // A sheet with no cells to read, such as a chart, changes nothing.
        visit_cells(workbook, name, &mut |row, column, value| match value {
            DataRef::Int(number) => fingerprint.add_number(row, column, *number as f64),
            DataRef::Float(number) => fingerprint.add_number(row, column, *number),
            DataRef::DateTime(day) => fingerprint.add_number(row, column, day.as_f64()),
            DataRef::Empty => {}
            other => fingerprint.add_text(row, column, text_in(other).unwrap_or("?")),
        });
    }
    Some(Backup {
        text,
        is_edited: *stored != fingerprint.to_cell_text(),
    })
}

fn text_in<'a>(value: &'a DataRef) -> Option<&'a str> {
    match value {
        DataRef::String(text) => Some(text),
        DataRef::SharedString(text) => Some(text),
        _ => None,
    }
}

/// Calls `visitor` with each cell's row, column and value. `None` if the sheet cannot be read.
fn visit_cells(
    workbook: &mut Workbook,
    sheet: &str,
    visitor: &mut dyn FnMut(usize, usize, &DataRef),
) -> Option<()> {
    let mut cells = workbook.worksheet_cells_reader(sheet).ok()?;
    while let Some(cell) = cells.next_cell_with_formula_metadata().ok()? {
        visitor(cell.pos.0 as usize, cell.pos.1 as usize, &cell.value);
    }
    Some(())
}
