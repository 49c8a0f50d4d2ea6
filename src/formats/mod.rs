//! Files in and out.
//!
//! A spreadsheet or delimited text becomes a grid of cells (`sheet`), which is read as `requests`, a `matrix` or a
//! `tableau`. LP and MPS files, and a matrix, become a general linear `model`, which is reduced to a problem or refused.
//!
//! One rule holds throughout: what a file leaves open is either settled by evidence in it, or taken by convention and
//! said in a note, or refused with an error whose path is the option that settles it.

mod decode;
mod matrix;
mod model;
mod options;
mod preview;
mod requests;
mod sheet;
mod spot;
mod tableau;
mod write;

pub use options::{Capacity, Column, DateOrder, Decimal, ReadOptions, Role, TableLayout, Unit};
pub use write::{Format, write, write_selection};

use crate::problem::{Error, Problem, Result, Text, text};
use preview::{Preview, Source};
use sheet::{Grid, Numbers};

/// The greatest size of a file, and of what a workbook inflates to.
pub const MOST_FILE_BYTES: usize = 200_000_000;

/// A problem, and what should be known about how its file was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The problem.
    pub problem: Problem,
    /// What was assumed, skipped or changed. Show these to the user.
    pub notes: Vec<Text>,
    requests: Option<requests::Table>,
}

impl Reading {
    /// As [`write_selection`], but a table of requests comes back with its own columns.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) unless `x` has one count for each item.
    pub fn write_selection(&self, x: &[u64]) -> Result<String> {
        match &self.requests {
            Some(table) => write::requests(table, x),
            None => write_selection(&self.problem, x),
        }
    }
}

/// Reads a table (CSV, TSV, xlsx), an LP or MPS file, or the problem format, in time linear in its size.
///
/// ```
/// use ladder_knapsack::{ReadOptions, SolveOptions, read, solve};
///
/// let bookings = "guest,arrival,nights,price\nA,2026-07-01,3,300\nB,2026-07-01,1,160\nC,2026-07-02,2,170\n";
/// let reading = read(bookings.as_bytes(), &ReadOptions::default().capacity(1))?;
/// let solution = solve(&reading.problem, SolveOptions::default())?;
/// assert_eq!(solution.optimum().unwrap().x, [0, 1, 1]);
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
///
/// # Errors
/// [`Code::Unreadable`](crate::Code::Unreadable) with the line, where the file is damaged or holds a model outside
/// our class. Where an option would settle the matter, [`Error::path`] names it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    let mut preview = Preview::default();
    let (problem, requests) = read_noting(bytes, options, &mut preview)?;
    Ok(Reading { problem, notes: preview.notes, requests })
}

/// How far the reading gets, and what it finds on the way.
#[cfg(feature = "wasm")]
pub(crate) fn preview(bytes: &[u8], options: &ReadOptions) -> Preview {
    let mut preview = Preview::default();
    preview.error = read_noting(bytes, options, &mut preview).err();
    preview
}

type Found = (Problem, Option<requests::Table>);

fn read_noting(bytes: &[u8], options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let (mut problem, table) = if sheet::is_workbook(bytes)? {
        preview.format = Some(Source::Xlsx);
        read_grid(sheet::workbook(bytes, options, preview)?, options, preview)?
    } else {
        read_text(&decode::decode(bytes, options, preview)?, options, preview)?
    };
    options.check_used(preview)?;
    if let (None, Some(stem), false) = (problem.title(), options.stem(), preview.format == Some(Source::Json)) {
        problem = problem.with_title(stem);
    }
    preview.notes.append(&mut problem.warnings);
    (preview.items, preview.limits) = (Some(problem.item_count()), Some(problem.limit_count()));
    preview.goal = Some(problem.goal());
    Ok((problem, table))
}

fn read_text(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    let source = recognise(text, options.extension().as_deref());
    preview.format = Some(source);
    let problem = match source {
        Source::Json => Problem::from_json(text)?,
        Source::Lp => model::lp(text, preview)?.reduce(options, preview)?,
        Source::Mps => model::mps(text, options, preview)?.reduce(options, preview)?,
        Source::Csv | Source::Xlsx => return read_grid(sheet::delimited(text)?, options, preview),
    };
    Ok((problem, None))
}

/// The content decides where it can, since a name may be missing or wrong.
fn recognise(text: &str, extension: Option<&str>) -> Source {
    match extension {
        _ if text.trim_start().starts_with('{') => Source::Json,
        _ if model::looks_like_mps(text) => Source::Mps,
        _ if model::looks_like_lp(text) => Source::Lp,
        Some("json") => Source::Json,
        Some("lp") => Source::Lp,
        Some("mps") => Source::Mps,
        _ => Source::Csv,
    }
}

fn read_grid(grid: Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    let mapped = (!options.columns.is_empty()).then_some(TableLayout::Requests);
    let layout = options.layout.or(mapped).or_else(|| layout_of(&grid)).unwrap_or(TableLayout::Requests);
    preview.layout = Some(layout);
    preview.show(grid.rows());
    let numbers = Numbers::new(&grid, options.decimal);
    let found = match layout {
        TableLayout::Matrix => matrix::read(&grid, &numbers, options, preview).map(|problem| (problem, None)),
        TableLayout::Tableau => tableau::read(&grid, &numbers, options, preview).map(|problem| (problem, None)),
        TableLayout::Requests => {
            requests::read(&grid, &numbers, options, preview).map(|(problem, rows)| (problem, Some(rows)))
        }
    };
    preview.decimal = numbers.relied_on();
    let (problem, rows) = found?;
    Ok((problem, rows.map(|rows| requests::Table { grid, rows })))
}

fn layout_of(grid: &Grid) -> Option<TableLayout> {
    if requests::has_start_and_end(grid) {
        Some(TableLayout::Requests)
    } else if matrix::is_there(grid) {
        Some(TableLayout::Matrix)
    } else if tableau::has_named_margins(grid) {
        Some(TableLayout::Tableau)
    } else if requests::has_known_header(grid) {
        Some(TableLayout::Requests)
    } else {
        tableau::has_the_shape(grid).then_some(TableLayout::Tableau)
    }
}

pub(crate) fn too_large() -> Error {
    Error::too_large(text!(
        "A file may hold at most {megabytes} MB, once unpacked. Remove what is not needed, or split it.",
        "Файл может занимать не больше {megabytes} МБ в распакованном виде. Удалите лишнее или разбейте его на части.",
        megabytes = MOST_FILE_BYTES / 1_000_000
    ))
}
