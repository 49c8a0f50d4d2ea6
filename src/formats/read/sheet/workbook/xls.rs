//! The old xls workbooks. calamine reads the cells, but keeps every sheet as a full rectangle and does not tell which rows
//! are hidden. So the records are walked first, to see that the rectangles fit in memory, and for those rows.

use super::excel;
use crate::formats::read::archive::damaged;
use crate::formats::read::sheet::area::Area;
use crate::formats::read::sheet::grid::{Grid, MOST_CELLS, too_many_cells};
use crate::problem::Result;
use calamine::{Data, DataRef, Reader, Xls};
use std::io::{Cursor, Read};

// The types of records, from [MS-XLS].
const SHEET: u16 = 0x85;
const END: u16 = 0x0a;
const ROW: u16 = 0x208;
const DIMENSIONS: u16 = 0x200;
const SHARED_STRINGS: u16 = 0xfc;
const FORMULA: u16 = 0x06;
const NUMBERS: u16 = 0xbd;
const CELLS: [u16; 8] = [FORMULA, NUMBERS, 0xd6, 0xfd, 0x203, 0x204, 0x205, 0x27e];
const ROW_IS_HIDDEN: u16 = 0x20;
const MOST_COLUMNS: usize = 256;

pub struct Book<'a> {
    cells: Xls<Cursor<&'a [u8]>>,
    /// For each sheet, in the workbook's order.
    marks: Vec<Marks>,
}

/// Places from 0.
#[derive(Default)]
struct Marks {
    hidden: Vec<usize>,
    formulas: Vec<(usize, usize)>,
    rectangle: usize,
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self> {
        let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
        let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
        let mut stream = Vec::new();
        file.open_stream(name).map_err(damaged)?.take(bytes.len() as u64).read_to_end(&mut stream).map_err(damaged)?;
        let (mut marks, mut room) = (Vec::new(), MOST_CELLS);
        for (kind, body) in records(&stream) {
            let long = |place| usize::from(word(body, place)) | usize::from(word(body, place + 2)) << 16;
            if kind == SHARED_STRINGS && long(4) > stream.len() {
                return Err(damaged("it declares more strings than it holds"));
            } else if kind == SHEET {
                let sheet = Marks::of(stream.get(long(0)..).unwrap_or_default())?;
                room = room.checked_sub(sheet.rectangle).ok_or_else(too_many_cells)?;
                marks.push(sheet);
            }
        }
        Ok(Self { cells: Xls::new(Cursor::new(bytes)).map_err(damaged)?, marks })
    }

    pub fn sheets(&self) -> Vec<(String, bool)> {
        excel::worksheets(self.cells.sheets_metadata())
    }

    pub fn grid(&mut self, name: &str) -> Result<Grid> {
        let place = self.cells.sheets_metadata().iter().position(|sheet| sheet.name == name);
        let marks = place.and_then(|place| self.marks.get(place)).ok_or_else(|| damaged("a sheet is missing"))?;
        let range = self.cells.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        let (mut grid, mut spelled) = (Grid::default(), String::new());
        for (row, column, value) in range.used_cells() {
            let place = (top + row as u32, left + column as u32);
            let formula = marks.formulas.binary_search(&(place.0 as usize, place.1 as usize)).is_ok();
            let value = match value {
                Data::Int(number) => DataRef::Int(*number),
                Data::Float(number) => DataRef::Float(*number),
                Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
                Data::Bool(truth) => DataRef::Bool(*truth),
                Data::DateTime(moment) => DataRef::DateTime(*moment),
                Data::Error(error) => DataRef::Error(error.clone()),
                Data::Empty => DataRef::Empty,
            };
            excel::push(&mut grid, place, &value, formula, &mut spelled)?;
        }
        marks.hidden.iter().for_each(|row| grid.hide(row + 1));
        grid.merge(self.cells.merge_cells_by_sheet_name(name).map_err(damaged)?.into_iter().map(|area| Area {
            lines: area.start.0 as usize + 1..=area.end.0 as usize + 1,
            columns: area.start.1 as usize..=area.end.1 as usize,
        }))?;
        Ok(grid)
    }
}

impl Marks {
    fn of(sheet: &[u8]) -> Result<Self> {
        let (mut marks, mut rows, mut columns, mut count) = (Self::default(), 0, 0, 0);
        for (kind, body) in records(sheet) {
            let (row, column) = (usize::from(word(body, 0)), usize::from(word(body, 2)));
            count += 1;
            if kind == ROW && word(body, 12) & ROW_IS_HIDDEN != 0 {
                marks.hidden.push(row);
            } else if kind == DIMENSIONS && body.len() >= 14 && (word(body, 6) > 1 || word(body, 10) > 257) {
                return Err(damaged("a sheet is larger than xls allows"));
            } else if CELLS.contains(&kind) {
                let last = if kind == NUMBERS { column + body.len() / 6 } else { column };
                (rows, columns) = (rows.max(row + 1), columns.max(last + 1));
                marks.formulas.extend((kind == FORMULA).then_some((row, column)));
            }
        }
        marks.formulas.sort_unstable();
        // The records count too, since many sheets may point at the same ones.
        marks.rectangle = (rows * columns.min(2 * MOST_COLUMNS)).max(count);
        if columns > 2 * MOST_COLUMNS { Err(damaged("a sheet is larger than xls allows")) } else { Ok(marks) }
    }
}

/// Each record's type and body, up to the end of this sheet or of the workbook's own part.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0), usize::from(word(stream, 2)));
        let body;
        (body, stream) = stream.get(4..)?.split_at_checked(length)?;
        (kind != END).then_some((kind, body))
    })
}

fn word(bytes: &[u8], place: usize) -> u16 {
    bytes.get(place..place + 2).map_or(0, |pair| u16::from_le_bytes([pair[0], pair[1]]))
}
