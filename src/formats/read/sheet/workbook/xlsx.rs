//! Reads the sheets of xlsx workbooks. The calamine crate reads the cells. It does not tell which
//! rows are hidden, so the sheet's XML is read a second time for those and for the merged cells.

use super::excel::GridWriter;
use super::package::Package;
use super::xml::{attribute, start, walk};
use crate::formats::read::archive::{Archive, damaged};
use crate::formats::read::sheet::area::Area;
use crate::formats::read::sheet::grid::Grid;
use crate::problem::Result;
use calamine::{Reader, Xlsx};
use std::io::Cursor;

/// An open xlsx workbook.
pub struct Book<'a> {
    cells: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    package: &'a Package,
}

impl<'a> Book<'a> {
    pub fn open(bytes: &'a [u8], archive: Archive<'a>, package: &'a Package) -> Result<Self> {
        Ok(Self {
            cells: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?,
            archive,
            package,
        })
    }

    /// The grid of the sheet with this name, with its hidden rows and merged areas.
    pub fn grid(&mut self, name: &str) -> Result<Grid> {
        let mut grid = self.values(name)?;
        let mut line = 0_usize;
        let mut merged = Vec::new();
        walk(
            &mut self.archive,
            &self.package.part_of(name)?,
            &mut |event| {
                if let Some(row) = start(event, "row") {
                    // A row with no number follows the one before it.
                    let number = attribute(row, "r").and_then(|number| number.parse().ok());
                    line = number.unwrap_or(line.saturating_add(1));
                    if matches!(attribute(row, "hidden").as_deref(), Some("1" | "true")) {
                        grid.hide(line);
                    }
                } else if let Some(merge) = start(event, "mergeCell")
                    && let Some(range) = attribute(merge, "ref")
                    && range.contains(':')
                {
                    merged.extend(Area::parse(&range).ok());
                }
                Ok(())
            },
        )?;
        grid.merge(merged)?;
        Ok(grid)
    }

    /// The grid of a sheet's values alone. The cells are streamed, since calamine's `Range` would
    /// take the memory of the whole rectangle, however few of its cells are filled.
    fn values(&mut self, name: &str) -> Result<Grid> {
        let mut cells = self.cells.worksheet_cells_reader(name).map_err(damaged)?;
        let mut writer = GridWriter::default();
        let mut previous = None;
        while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
            if previous >= Some(cell.pos) {
                return Err(damaged("its cells are out of order"));
            }
            previous = Some(cell.pos);
            writer.push(cell.pos, &cell.value, cell.formula.is_some())?;
        }
        Ok(writer.grid)
    }
}
