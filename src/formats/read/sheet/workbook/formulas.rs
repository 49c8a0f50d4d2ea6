//! Reads the cells of an xlsx sheet with their formulas, for the reader of Excel's Solver models,
//! which evaluates them.

use super::package::Package;
use super::xml::{attribute, is_end, push_text, start, walk};
use crate::formats::read::archive::{Archive, damaged};
use crate::formats::read::sheet::area::Area;
use crate::problem::{Error, Result, text};
use calamine::{DataRef, Reader, Xlsx, XlsxFormulaMetadata};
use std::collections::HashMap;
use std::io::Cursor;
use std::rc::Rc;

/// The most filled cells on the sheets that one model refers to. Unlike those of a table, they are
/// kept one by one, at about 100 bytes each.
const MAX_CELLS: usize = 1_000_000;

/// A cell's row and column, both counted from 0.
pub type Position = (u32, u32);

/// What a workbook stores as a cell's value. For a formula, it is the last result.
#[derive(Clone, PartialEq)]
pub enum Saved {
    Blank,
    Number(f64),
    Text(Rc<str>),
    Boolean(bool),
    /// An error value, such as `#REF!`.
    Error,
}

/// A formula, as it applies to one cell.
#[derive(Clone)]
pub struct Formula {
    /// The formula's text, without the leading `=`.
    pub text: Rc<str>,
    pub kind: FormulaKind,
}

#[derive(Clone, Copy)]
pub enum FormulaKind {
    /// An ordinary formula, written for the cell `anchor`. The anchor is another cell if the
    /// formula was filled down or across and is stored once. Its relative references then move by
    /// the distance from the anchor.
    Plain { anchor: Position },
    /// An array formula, whose results fill the cells from `anchor` on.
    Array { anchor: Position },
}

/// A filled cell, which may or may not have a formula.
pub struct FormulaCell {
    pub position: Position,
    pub saved: Saved,
    pub formula: Option<Formula>,
}

/// Reads the sheets of one workbook on request.
pub struct FormulaBook<'a> {
    cells: Xlsx<Cursor<&'a [u8]>>,
    archive: Archive<'a>,
    package: &'a Package,
    /// How many more cells may be read.
    cells_left: usize,
}

impl<'a> FormulaBook<'a> {
    pub fn open(bytes: &'a [u8], archive: Archive<'a>, package: &'a Package) -> Result<Self> {
        Ok(Self {
            cells: Xlsx::new(Cursor::new(bytes)).map_err(damaged)?,
            archive,
            package,
            cells_left: MAX_CELLS,
        })
    }

    /// The filled cells of a sheet, row by row.
    pub fn sheet(&mut self, name: &str) -> Result<Vec<FormulaCell>> {
        let mut cells = self.plain_cells(name)?;
        for (area, formula) in self.array_formulas(name)? {
            self.spread_array_formula(&mut cells, &area, &formula)?;
        }
        Ok(cells)
    }

    /// The filled cells of a sheet, before array formulas are spread over their areas.
    fn plain_cells(&mut self, name: &str) -> Result<Vec<FormulaCell>> {
        let mut reader = self.cells.worksheet_cells_reader(name).map_err(damaged)?;
        let mut cells: Vec<FormulaCell> = Vec::new();
        let mut shared_formulas = HashMap::new();
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let anchored_here = |text: String| Formula {
                text: text.into(),
                kind: FormulaKind::Plain { anchor: cell.pos },
            };
            let formula = match cell.formula {
                None if cell.value == DataRef::Empty => continue,
                None => None,
                Some(XlsxFormulaMetadata::Normal { formula }) => Some(anchored_here(formula)),
                Some(XlsxFormulaMetadata::Shared {
                    shared_index,
                    formula,
                    ..
                }) => {
                    let formula = anchored_here(formula);
                    shared_formulas.insert(shared_index, formula.clone());
                    Some(formula)
                }
                Some(derived) => {
                    let formula = derived
                        .shared_index()
                        .and_then(|index| shared_formulas.get(&index));
                    Some(
                        formula
                            .ok_or_else(|| damaged("a shared formula is missing"))?
                            .clone(),
                    )
                }
            };
            if cells.last().is_some_and(|last| last.position >= cell.pos) {
                return Err(damaged("its cells are out of order"));
            }
            self.cells_left = self.cells_left.checked_sub(1).ok_or_else(too_many_cells)?;
            cells.push(FormulaCell {
                position: cell.pos,
                saved: saved(cell.value),
                formula,
            });
        }
        Ok(cells)
    }

    /// Each array formula with the area that it fills, which calamine does not report.
    fn array_formulas(&mut self, name: &str) -> Result<Vec<(Area, String)>> {
        let mut found = Vec::new();
        let mut open_formula: Option<(Area, String)> = None;
        walk(
            &mut self.archive,
            &self.package.part_of(name)?,
            &mut |event| {
                if let Some(element) = start(event, "f")
                    && attribute(element, "t").is_some_and(|kind| kind == "array")
                {
                    let range = attribute(element, "ref").unwrap_or_default();
                    let (first, last) = range.split_once(':').unwrap_or((&range, &range));
                    let area = Area::parse(&format!("{first}:{last}"));
                    open_formula = Some((
                        area.map_err(|_| damaged("an array has no cells"))?,
                        String::new(),
                    ));
                } else if is_end(event, "f") {
                    found.extend(open_formula.take());
                } else if let Some((_, formula)) = &mut open_formula {
                    push_text(event, formula);
                }
                Ok(())
            },
        )?;
        Ok(found)
    }

    /// Gives an array formula to every cell of its area. The workbook stores it only in the first,
    /// so the others would pass for constants.
    fn spread_array_formula(
        &mut self,
        cells: &mut [FormulaCell],
        area: &Area,
        text: &str,
    ) -> Result<()> {
        let top = area.lines.start().saturating_sub(1) as u32;
        let anchor = (top, *area.columns.start() as u32);
        let formula = Formula {
            text: text.into(),
            kind: FormulaKind::Array { anchor },
        };
        let width = (area.columns.end() - area.columns.start()).saturating_add(1);
        for line in area.lines.clone() {
            self.cells_left = self
                .cells_left
                .checked_sub(width)
                .ok_or_else(too_many_cells)?;
            for column in area.columns.clone() {
                let position = (line.saturating_sub(1) as u32, column as u32);
                let index = cells.binary_search_by_key(&position, |cell| cell.position);
                let index = index.map_err(|_| damaged("an array has no saved results"))?;
                cells[index].formula = Some(formula.clone());
            }
        }
        Ok(())
    }
}

fn saved(value: DataRef) -> Saved {
    match value {
        DataRef::Empty => Saved::Blank,
        DataRef::Int(number) => Saved::Number(number as f64),
        DataRef::Float(number) => Saved::Number(number),
        DataRef::DateTime(moment) => Saved::Number(moment.as_f64()),
        DataRef::SharedString(text) => Saved::Text(text.into()),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Saved::Text(text.into())
        }
        DataRef::Bool(boolean) => Saved::Boolean(boolean),
        DataRef::Error(_) => Saved::Error,
    }
}

fn too_many_cells() -> Error {
    Error::too_large(text!(
        "The sheets of a Solver model may have at most {MAX_CELLS} filled cells. Copy the model to \
         a workbook of its own.",
        "На листах модели «Поиска решения» может быть не больше {MAX_CELLS} заполненных ячеек. \
         Скопируйте модель в отдельную книгу."
    ))
}
