//! xlsx workbooks. Dates and times become ISO text, so that the rest reads them as it does those of a CSV file.

use super::grid::Grid;
use super::moment::{DAY, date_name, time_name};
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::Preview;
use crate::formats::read::spot::unreadable;
use crate::problem::{Error, Result, excerpt, text};
use calamine::{DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx};
use std::borrow::Cow;
use std::fmt::Display;
use std::io::{Cursor, Read};

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// The sheets that are searched for a table when none is named.
const SEARCHED_SHEETS: usize = 8;

pub fn is_workbook(bytes: &[u8]) -> Result<bool> {
    if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        return Err(unreadable(text!(
            "This is an old xls workbook, or one with a password. Save it as xlsx with no password, or as CSV.",
            "Это книга в старом формате xls или книга с паролем. Сохраните её как xlsx без пароля или как CSV."
        )));
    }
    Ok(bytes.starts_with(b"PK\x03\x04"))
}

/// The named sheet, or else the first visible one that holds a table we know, or else the first that holds anything.
pub fn workbook(
    bytes: &[u8],
    options: &ReadOptions,
    is_known: fn(&Grid) -> bool,
    preview: &mut Preview,
) -> Result<Grid> {
    check_inflated_size(bytes)?;
    let mut book = Workbook::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets: Vec<_> = book.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet).collect();
    sheets.sort_by_key(|sheet| sheet.visible != SheetVisible::Visible);
    preview.sheets = sheets.into_iter().map(|sheet| sheet.name.clone()).collect();

    let (name, grid) = match &options.sheet {
        Some(wanted) => {
            let name = preview.sheets.iter().find(|name| name.to_lowercase() == wanted.to_lowercase());
            let name = name.ok_or_else(|| no_such_sheet(wanted, &preview.sheets))?;
            (name.clone(), read_sheet(&mut book, name)?)
        }
        None => find_sheet(&mut book, &preview.sheets, is_known)?,
    };
    if options.sheet.is_none() && preview.sheets.len() > 1 {
        preview.note(text!(
            "The workbook has several sheets. Only “{name}” was read.",
            "В книге несколько листов. Прочитан только «{name}».",
            name = excerpt(&name)
        ));
    }
    preview.sheet = Some(name);
    Ok(grid)
}

fn find_sheet(book: &mut Workbook, names: &[String], is_known: fn(&Grid) -> bool) -> Result<(String, Grid)> {
    let mut fallback = None;
    for name in names.iter().take(SEARCHED_SHEETS) {
        let grid = read_sheet(book, name)?;
        if is_known(&grid) {
            return Ok((name.clone(), grid));
        }
        fallback = fallback.or((grid.len() > 0).then(|| (name.clone(), grid)));
    }
    fallback.ok_or_else(|| unreadable(text!("The workbook is empty.", "Книга пуста.")))
}

/// Inflates every part and counts, since the sizes that an archive declares may be false.
fn check_inflated_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MOST_FILE_BYTES as u64;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(damaged)?;
        if part.size() > room {
            return Err(too_large());
        }
        let size = std::io::copy(&mut part.take(room + 1), &mut std::io::sink()).map_err(damaged)?;
        room = room.checked_sub(size).ok_or_else(too_large)?;
    }
    Ok(())
}

/// Streams the cells: a range in memory would take the whole rectangle, however few of its cells are filled.
fn read_sheet(book: &mut Workbook, name: &str) -> Result<Grid> {
    let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
    let mut grid = Grid::default();
    let mut previous = None;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (row, column) = cell.get_position();
        if previous.replace((row, column)) >= Some((row, column)) {
            return Err(damaged("its cells are out of order"));
        }
        let value = cell.get_value();
        let typed = matches!(value, DataRef::Int(_) | DataRef::Float(_));
        grid.push(row as usize + 1, column as usize, &spell(value), typed)?;
    }
    Ok(grid)
}

fn spell<'a>(value: &'a DataRef) -> Cow<'a, str> {
    match value {
        DataRef::Empty => "".into(),
        DataRef::SharedString(text) => (*text).into(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => text.into(),
        DataRef::Int(number) => number.to_string().into(),
        DataRef::Float(number) => super::number::shown_digits(*number).to_string().into(),
        DataRef::Bool(truth) => truth.to_string().into(),
        DataRef::Error(error) => error.to_string().into(),
        DataRef::DateTime(moment) => spell_moment(moment).into(),
    }
}

fn spell_moment(moment: &ExcelDateTime) -> String {
    let seconds = (moment.as_f64() * DAY as f64).round() as i64;
    if seconds < 0 {
        return moment.as_f64().to_string();
    }
    // A time of day is stored as a part of day 0, and 24:00 as day 1.
    if moment.is_duration() || seconds <= DAY {
        return time_name(seconds);
    }
    // Sums of times fall a hair short of midnight, which must not read as the day before.
    let (year, month, day, hour, ..) = moment.to_ymd_hms_milli();
    let late = i64::from(hour == 23 && seconds % DAY == 0);
    let Some(day) = super::moment::day_number(year.into(), month.into(), day.into()) else {
        return moment.as_f64().to_string();
    };
    let date = date_name(day + late);
    if seconds % DAY == 0 { date } else { format!("{date} {}", time_name(seconds % DAY)) }
}

fn damaged(cause: impl Display) -> Error {
    unreadable(text!(
        "This is not an xlsx workbook, or it is damaged ({cause}). Save it again as xlsx or CSV.",
        "Это не книга xlsx, или она повреждена ({cause}). Сохраните её заново как xlsx или CSV.",
        cause = excerpt(&cause.to_string())
    ))
}

fn no_such_sheet(wanted: &str, sheets: &[String]) -> Error {
    let (wanted, sheets) = (excerpt(wanted), excerpt(&sheets.join(", ")));
    let text =
        text!("There is no sheet “{wanted}”. The sheets are: {sheets}.", "Листа «{wanted}» нет. Есть листы: {sheets}.");
    Error::invalid(text).at("sheet")
}
