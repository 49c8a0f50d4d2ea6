//! Workbooks: xlsx, xls and ods. Dates and times become ISO text, so that the table readers treat
//! them like those of a CSV file.
//!
//! A sheet's *clarity* is how plainly it holds a table, from 0 to 2. The caller supplies the
//! function that judges it.

mod excel;
pub mod formulas;
mod ods;
pub mod package;
mod xls;
mod xlsx;
mod xml;

use super::grid::Grid;
use crate::formats::read::archive::{Archive, sheet_answer};
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Findings, MAX_ANSWERS};
use crate::formats::read::location::unreadable;

use crate::formats::read::preview::FileFormat;
use crate::formats::read::values::same_text;
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::sort::CompactSort;
use package::{Package, SheetEntry};

/// The most sheets that are searched for a table when none is named. Each must be read in full.
const SEARCHED_SHEETS: usize = 16;
/// The clarity of a sheet that plainly holds a table. The search stops at the first such sheet.
const FULL_CLARITY: u8 = 2;
/// The bytes that open a compound file, which is the container of an xls workbook.
const XLS_SIGNATURE: &[u8] = b"\xd0\xcf\x11\xe0";

/// A sheet that has been read.
pub struct Sheet {
    pub name: String,
    pub grid: Grid,
}

/// The result of choosing a workbook's sheet. `sheet_names` and `findings` are filled in even if no
/// sheet could be read.
pub struct SheetChoice {
    pub sheet: Result<Sheet>,
    /// The names of the sheets that can hold cells, the visible ones first.
    pub sheet_names: Vec<String>,
    pub findings: Findings,
}

pub fn is_xls(bytes: &[u8]) -> bool {
    bytes.starts_with(XLS_SIGNATURE)
}

/// The format of a workbook. `archive` is `None` for xls, which is not a zip archive.
pub fn format(archive: Option<&Archive>) -> FileFormat {
    match archive {
        None => FileFormat::Xls,
        Some(archive) => archive.workbook().unwrap_or(FileFormat::Xlsx),
    }
}

/// Reads the sheet that is named, or else the visible one that most plainly holds a table. If the
/// visible sheets are all empty, it reads a hidden one.
///
/// `archive` is `None` for an xls workbook. The error is for a workbook that cannot be opened at
/// all.
pub fn read(
    bytes: &[u8],
    archive: Option<Archive>,
    given_name: Option<&str>,
    clarity: &dyn Fn(&Grid) -> u8,
) -> Result<SheetChoice> {
    let Some(mut archive) = archive else {
        let book = xls::Book::open(bytes)?;
        let mut grid_of = |name: &str| book.grid(name);
        let mut choice = choose(book.sheets(), &mut grid_of, given_name, clarity);
        if book.has_solver_model {
            choice.findings.notes.insert(0, solver_model_in_xls());
        }
        return Ok(choice);
    };
    if archive.workbook() == Some(FileFormat::Ods) {
        let sheets = ods::sheets(&mut archive)?;
        let mut grid_of = |name: &str| ods::grid(&mut archive, name);
        return Ok(choose(sheets, &mut grid_of, given_name, clarity));
    }
    let package = Package::open(&mut archive)?;
    let repacked = package.repacked_for_calamine(&mut archive)?;
    let mut book = xlsx::Book::open(repacked.as_deref().unwrap_or(bytes), archive, &package)?;
    let mut grid_of = |name: &str| book.grid(name);
    Ok(choose(
        package.worksheets(),
        &mut grid_of,
        given_name,
        clarity,
    ))
}

/// Picks one of `sheets`, and reads it with `grid_of`, which takes a sheet's name.
fn choose(
    mut sheets: Vec<SheetEntry>,
    grid_of: &mut dyn FnMut(&str) -> Result<Grid>,
    given_name: Option<&str>,
    clarity: &dyn Fn(&Grid) -> u8,
) -> SheetChoice {
    sheets.compact_sort_by_key(|sheet| !sheet.is_visible);
    let sheet_names: Vec<String> = sheets.iter().map(|sheet| sheet.name.clone()).collect();
    let chosen = match given_name {
        Some(name) => match sheets.iter().find(|sheet| same_text(&sheet.name, name)) {
            Some(entry) => grid_of(&entry.name).map(|grid| (entry, grid)),
            None => Err(no_such_sheet(name, &sheet_names)),
        },
        None => clearest(&sheets, grid_of, clarity),
    };

    let mut findings = Findings::default();
    if let Ok((entry, _)) = &chosen
        && sheets.len() > 1
    {
        let name = excerpt(&entry.name);
        findings.mention(text!("sheet “{name}”", "лист «{name}»"));
        let other_names = sheet_names.iter().filter(|other| **other != entry.name);
        let answers = other_names
            .take(MAX_ANSWERS)
            .map(|other| sheet_answer(other));
        findings.decide(sheet_chosen(entry, given_name.is_some()).with_alternatives(answers));
    }
    let sheet = chosen.map(|(entry, grid)| Sheet {
        name: entry.name.clone(),
        grid,
    });
    SheetChoice {
        sheet,
        sheet_names,
        findings,
    }
}

/// The first of the clearest sheets. The visible ones come first in `sheets`, and a hidden one is
/// read only if they are all empty.
fn clearest<'a>(
    sheets: &'a [SheetEntry],
    grid_of: &mut dyn FnMut(&str) -> Result<Grid>,
    clarity: &dyn Fn(&Grid) -> u8,
) -> Result<(&'a SheetEntry, Grid)> {
    let mut best = None;
    let mut best_clarity = 0;
    for sheet in sheets.iter().take(SEARCHED_SHEETS) {
        if best.is_some() && (best_clarity >= FULL_CLARITY || !sheet.is_visible) {
            break;
        }
        let grid = grid_of(&sheet.name)?;
        let sheet_clarity = clarity(&grid);
        if grid.len() > 0 && (best.is_none() || sheet_clarity > best_clarity) {
            best = Some((sheet, grid));
            best_clarity = sheet_clarity;
        }
    }
    best.ok_or_else(|| unreadable(text!("The workbook is empty.", "Книга пуста.")))
}

fn sheet_chosen(sheet: &SheetEntry, is_named_by_user: bool) -> Decision {
    let name = excerpt(&sheet.name);
    if is_named_by_user {
        let chosen = text!("The sheet “{name}” was read.", "Прочитан лист «{name}».");
        return Decision::by_option(Topic::Sheet, chosen);
    }
    let note = if sheet.is_visible {
        text!(
            "The workbook has several sheets. Only “{name}” was read.",
            "В книге несколько листов. Прочитан только «{name}»."
        )
    } else {
        text!(
            "The visible sheets are empty, so the hidden sheet “{name}” was read.",
            "Видимые листы пусты, поэтому прочитан скрытый лист «{name}»."
        )
    };
    Decision::by_convention(Topic::Sheet, note)
}

fn no_such_sheet(name: &str, sheets: &[String]) -> Error {
    let name = excerpt(name);
    let sheets = excerpt(&sheets.join(", "));
    let fault = text!(
        "There is no sheet “{name}”. The sheets are: {sheets}.",
        "Листа «{name}» нет. Есть листы: {sheets}."
    );
    Error::invalid(fault).at("sheet")
}

fn solver_model_in_xls() -> Text {
    text!(
        "The workbook holds a model of Excel's Solver. Save it as xlsx to have that model read; \
         from xls, only the cells' values are.",
        "В книге есть модель надстройки «Поиск решения». Чтобы прочитать её, сохраните книгу как \
         xlsx: из xls читаются только значения ячеек."
    )
}
