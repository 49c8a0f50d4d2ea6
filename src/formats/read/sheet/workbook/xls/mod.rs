//! Reads the xls workbooks of Excel 97 to 2003, following Microsoft's specification [MS-XLS].
//!
//! A workbook is a stream of records, whose types `records.rs` lists. They are read here because
//! the crate calamine 0.40 panics on damaged ones, which would end a WebAssembly module. It also
//! keeps every sheet as a full rectangle, and drops what is hidden.

mod number_format;
mod records;

use super::excel::GridWriter;
use super::package::SheetEntry;
use crate::formats::read::archive::damaged;
use crate::formats::read::sheet::area::Area;
use crate::formats::read::sheet::grid::Grid;
use crate::problem::{Error, Result};
use crate::sort::CompactSort;
use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType};
use number_format::{time_kind_of_builtin, time_kind_of_custom};
use records::{Record, kind, records};
use std::collections::HashMap;
use std::io::{Cursor, Read};

/// The version in a `BOF` record that marks the format of Excel 97 to 2003.
const BIFF8: u16 = 0x600;
/// The bit in a `ROW` record's flags that is set if the row is hidden.
const ROW_IS_HIDDEN: u8 = 0x20;
/// The bytes of a `ROW` record between the row's number and its flags.
const ROW_LAYOUT_BYTES: usize = 10;
/// The bits of a sheet's state that are 0 if it is visible.
const SHEET_IS_HIDDEN: u8 = 0b11;
/// The type of a sheet that holds cells, and not a chart or a macro.
const WORKSHEET: u8 = 0;
/// The bytes of each cell in a `MUL_RK` record: its style and its number.
const RK_CELL_BYTES: usize = 6;
/// The type code of a formula whose result is text.
const RESULT_TEXT: u8 = 0;
/// The type code of a formula whose result is true or false.
const RESULT_BOOLEAN: u8 = 1;
/// The type code of a formula whose result is blank.
const RESULT_BLANK: u8 = 3;
/// The defined name under which Excel's Solver keeps a model's variables.
const SOLVER_NAME: &[u8] = b"solver_adj";

/// An open xls workbook, with what its global records say.
#[derive(Default)]
pub struct Book {
    /// Each worksheet, with the offset of its records in `stream`.
    sheets: Vec<(SheetEntry, usize)>,
    shared_strings: Vec<String>,
    /// For each of the workbook's own number formats, by its id: whether it shows a date, a
    /// duration or, with `None`, a plain number.
    formats: HashMap<u16, Option<ExcelDateTimeType>>,
    /// The same for each cell style, by its index.
    styles: Vec<Option<ExcelDateTimeType>>,
    /// Whether serial dates count from 1904, and not from 1900.
    counts_from_1904: bool,
    /// Whether the workbook holds a model for Excel's Solver.
    pub has_solver_model: bool,
    /// The records of the whole workbook.
    stream: Vec<u8>,
}

/// What the records of one sheet say.
#[derive(Default)]
struct Sheet<'a> {
    cells: Vec<SheetCell<'a>>,
    /// The lines of the hidden rows, counted from 1.
    hidden_lines: Vec<usize>,
    merged: Vec<Area>,
}

struct SheetCell<'a> {
    /// The row and the column, from 0.
    position: (u32, u32),
    value: DataRef<'a>,
    is_formula: bool,
}

impl Book {
    pub fn open(bytes: &[u8]) -> Result<Self> {
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
        let part = file
            .open_stream("Workbook")
            .map_err(|_| damaged("no workbook of Excel 97 or later"))?;
        // A damaged file's sectors may form a loop, so no more is read than the file holds.
        let mut stream = Vec::new();
        part.take(bytes.len() as u64)
            .read_to_end(&mut stream)
            .map_err(damaged)?;
        let mut book = Self::default();
        for record in records(&stream) {
            record
                .and_then(|record| book.read_workbook_record(record))
                .ok_or_else(bad_records)?;
        }
        Ok(Self { stream, ..book })
    }

    /// Reads a record about the whole workbook; `None` if it is damaged, or says that the workbook
    /// is encrypted or in another version of the format.
    fn read_workbook_record(&mut self, mut record: Record) -> Option<()> {
        match record.kind {
            kind::BOF => return (record.u16()? == BIFF8).then_some(()),
            kind::FILE_PASS => return None,
            kind::DATE_1904 => self.counts_from_1904 = record.u16()? == 1,
            kind::FORMAT => {
                let id = record.u16()?;
                let pattern = record.string()?;
                self.formats.insert(id, time_kind_of_custom(&pattern));
            }
            kind::XF => {
                let _font = record.u16()?;
                let id = record.u16()?;
                let custom = self.formats.get(&id).copied();
                self.styles.push(custom.unwrap_or(time_kind_of_builtin(id)));
            }
            kind::BOUND_SHEET => {
                let offset = record.u32()?;
                let [state, sheet_type, name_length] = record.bytes()?;
                let entry = SheetEntry {
                    name: record.characters(name_length.into())?,
                    is_visible: state & SHEET_IS_HIDDEN == 0,
                };
                if sheet_type == WORKSHEET {
                    self.sheets.push((entry, offset as usize));
                }
            }
            kind::SST => {
                let _references = record.u32()?;
                let count = record.u32()?;
                self.shared_strings = (0..count).map_while(|_| record.string()).collect();
            }
            kind::LBL => self.has_solver_model |= record.contains(SOLVER_NAME),
            _ => {}
        }
        Some(())
    }

    pub fn sheets(&self) -> Vec<SheetEntry> {
        self.sheets.iter().map(|(sheet, _)| sheet.clone()).collect()
    }

    pub fn grid(&self, name: &str) -> Result<Grid> {
        let entry = self.sheets.iter().find(|(sheet, _)| sheet.name == name);
        let stream = entry.and_then(|&(_, offset)| self.stream.get(offset..));
        let mut sheet = Sheet::default();
        for record in records(stream.ok_or_else(bad_records)?) {
            record
                .and_then(|record| self.read_sheet_record(record, &mut sheet))
                .ok_or_else(bad_records)?;
        }
        sheet.cells.compact_sort_by_key(|cell| cell.position);
        sheet.cells.dedup_by_key(|cell| cell.position);
        let mut writer = GridWriter::default();
        for cell in &sheet.cells {
            writer.push(cell.position, &cell.value, cell.is_formula)?;
        }
        let mut grid = writer.grid;
        for line in sheet.hidden_lines {
            grid.hide(line);
        }
        grid.merge(sheet.merged)?;
        Ok(grid)
    }

    /// Reads a record of one sheet; `None` if it is damaged.
    fn read_sheet_record<'a>(&'a self, mut record: Record, sheet: &mut Sheet<'a>) -> Option<()> {
        match record.kind {
            kind::ROW => {
                let row = record.u16()?;
                record.bytes::<ROW_LAYOUT_BYTES>()?;
                let [flags] = record.bytes()?;
                if flags & ROW_IS_HIDDEN != 0 {
                    sheet.hidden_lines.push(usize::from(row) + 1);
                }
            }
            kind::MERGE_CELLS => {
                for _ in 0..record.u16()? {
                    let mut index = || record.u16().map(usize::from);
                    let lines = index()? + 1..=index()? + 1;
                    let columns = index()?..=index()?;
                    sheet.merged.push(Area { lines, columns });
                }
            }
            // This record holds the text result of the formula just before it.
            kind::STRING => sheet.cells.last_mut()?.value = DataRef::String(record.string()?),
            kind::MUL_RK => {
                let row = record.u16()?;
                let first_column = record.u16()?;
                let count = record.bytes_left() / RK_CELL_BYTES;
                for column in (u32::from(first_column)..).take(count) {
                    let style = record.u16()?;
                    sheet.cells.push(SheetCell {
                        position: (row.into(), column),
                        value: self.number(record.rk_number()?, style),
                        is_formula: false,
                    });
                }
            }
            kind::NUMBER
            | kind::RK
            | kind::LABEL
            | kind::LABEL_SST
            | kind::BOOL_ERR
            | kind::FORMULA => {
                let row = record.u16()?;
                let column = record.u16()?;
                let style = record.u16()?;
                sheet.cells.push(SheetCell {
                    position: (row.into(), column.into()),
                    value: self.value(&mut record, style)?,
                    is_formula: record.kind == kind::FORMULA,
                });
            }
            _ => {}
        }
        Some(())
    }

    /// The value in the record of one cell, whose position and style have been read.
    fn value(&self, record: &mut Record, style: u16) -> Option<DataRef<'_>> {
        const ERROR: DataRef = DataRef::SharedString("#ERROR");
        Some(match record.kind {
            kind::RK => self.number(record.rk_number()?, style),
            kind::LABEL => DataRef::String(record.string()?),
            kind::LABEL_SST => {
                DataRef::SharedString(self.shared_strings.get(record.u32()? as usize)?)
            }
            kind::BOOL_ERR => match record.bytes()? {
                // The second byte is 0 for a Boolean, and otherwise marks an error.
                [boolean, 0] => DataRef::Bool(boolean != 0),
                _ => ERROR,
            },
            // This is a `NUMBER` or a `FORMULA` record. A result that is no number ends in two
            // bytes of 0xff, as no finite float does. If it is a text, that follows in a `STRING`
            // record.
            _ => match record.bytes::<8>()? {
                [RESULT_TEXT | RESULT_BLANK, .., 0xff, 0xff] => DataRef::SharedString(""),
                [RESULT_BOOLEAN, _, boolean, .., 0xff, 0xff] => DataRef::Bool(boolean != 0),
                [.., 0xff, 0xff] => ERROR,
                bytes => self.number(f64::from_le_bytes(bytes), style),
            },
        })
    }

    /// A number as this style shows it: plain, or as a date or a duration.
    fn number(&self, number: f64, style: u16) -> DataRef<'static> {
        match self.styles.get(usize::from(style)) {
            Some(&Some(time_kind)) => {
                DataRef::DateTime(ExcelDateTime::new(number, time_kind, self.counts_from_1904))
            }
            _ => DataRef::Float(number),
        }
    }
}

fn bad_records() -> Error {
    damaged("its records cannot be read")
}
