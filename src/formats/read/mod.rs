//! From a file's bytes to a problem.
//!
//! A spreadsheet or delimited text becomes a grid of cells (`sheet`), which is read as one of the `tables`. LP and MPS
//! files, and a matrix, become a general `linear` model, which is reduced to a problem or refused.
//!
//! One rule holds throughout: what a file leaves open is either settled by evidence in it, or taken by convention and
//! said in a note, or refused with an error whose path is the option that settles it.

mod detect;
mod linear;
mod options;
mod preview;
pub(super) mod sheet;
mod spot;
pub(super) mod tables;
mod text;

pub use options::{Capacity, Column, DateOrder, Decimal, ReadOptions, Role, TableLayout, Unit};

use super::cap::{MOST_FILE_BYTES, too_large};
use crate::problem::{Error, Problem, Result, Text, text};
use preview::{Preview, Source};
use tables::Found;

/// A problem, and what should be known about how its file was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The problem.
    pub problem: Problem,
    /// What was assumed, skipped or changed. Show these to the user.
    pub notes: Vec<Text>,
    pub(super) requests: Option<tables::Table>,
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

fn read_noting(bytes: &[u8], options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let (mut problem, table) = if sheet::is_workbook(bytes)? {
        preview.format = Some(Source::Xlsx);
        tables::read(
            sheet::workbook(bytes, options, |grid| tables::layout_of(grid).is_some(), preview)?,
            options,
            preview,
        )?
    } else {
        read_text(&text::decode(bytes, options, preview)?, options, preview)?
    };
    check_used(options, preview)?;
    if let (None, Some(stem), false) = (problem.title(), options.stem(), preview.format == Some(Source::Json)) {
        problem = problem.with_title(stem);
    }
    preview.notes.append(&mut problem.warnings);
    (preview.items, preview.limits) = (Some(problem.item_count()), Some(problem.limit_count()));
    preview.goal = Some(problem.goal());
    Ok((problem, table))
}

fn read_text(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<Found> {
    let source = detect::recognise(text, options.extension().as_deref());
    preview.format = Some(source);
    let problem = match source {
        Source::Json => Problem::from_json(text)?,
        Source::Lp => linear::lp(text, preview)?.reduce(options, preview)?,
        Source::Mps => linear::mps(text, options, preview)?.reduce(options, preview)?,
        Source::Csv | Source::Xlsx => {
            return tables::read(sheet::delimited(text, |row| tables::known_headings(row.iter()))?, options, preview);
        }
    };
    Ok((problem, None))
}

/// Refuses an option that was meant to change the problem but has no bearing on this kind of file.
fn check_used(options: &ReadOptions, found: &Preview) -> Result<()> {
    let requests = found.layout == Some(TableLayout::Requests);
    let idle = [
        ("capacity", options.capacity.is_some() && !requests),
        ("columns", !options.columns.is_empty() && !requests),
        ("layout", options.layout.is_some() && found.layout.is_none()),
        ("sheet", options.sheet.is_some() && found.format != Some(Source::Xlsx)),
        ("goal", options.goal.is_some() && found.format == Some(Source::Json)),
    ];
    let Some((option, _)) = idle.into_iter().find(|&(_, idle)| idle) else { return Ok(()) };
    let text = text!(
        "“{option}” has no bearing on this kind of file. Leave it out.",
        "Параметр «{option}» к такому файлу не относится. Уберите его."
    );
    Err(Error::invalid(text).at(option))
}
