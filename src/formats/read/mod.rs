//! From a file's bytes to a problem.
//!
//! A table is read in three steps. Its file is opened as a grid of cells (`open`, `sheet`). Then
//! `infer` looks at the grid and writes a specification (`spec`), and `build` follows that and
//! guesses nothing. `table` runs the steps, and if they fail, `offers` finds other ways to read the
//! grid. The grammars of what stands in a cell are in `values`.
//!
//! The other formats describe themselves: LP and MPS files (`linear`), Excel Solver's models
//! (`solver`) and `knapsack` files. A `calendar` is turned into a grid, which is then read as a
//! table.
//!
//! Each step returns its `findings` as a value. The modules that run the steps collect those in a
//! `preview`, which is the account of the reading that the user sees.
//!
//! Nothing is guessed in silence. What a file leaves open is settled in one of three ways: by
//! evidence in the cells concerned; by convention, with a note that says so; or by an error that
//! asks the user, and whose path is the option that answers. The first two make a `decision`.

pub(super) mod archive;
#[cfg(feature = "wasm")]
pub(super) mod block;
mod build;
mod calendar;
mod capacity;
mod decision;
mod demand_cells;
mod detect;
mod findings;
mod goal;
mod infer;
mod knapsack;
mod linear;
mod location;
mod offers;
mod open;
mod options;
mod parts;
mod preview;
pub(super) mod rooms;
mod rosters;
pub(super) mod sheet;
mod shift_text;
mod solver;
mod spec;
mod staff;
mod stated;
pub(super) mod table;
mod table_file;
mod text;
pub(crate) mod typed_roster;
pub(crate) mod values;

pub use decision::{Answer, Basis, Decision, Offer, Setting, Topic};
pub use options::{
    BadRows, Capacity, Column, DateOrder, Decimal, Hidden, Part, PeriodKind, ReadOptions, Role,
    TableLayout, Unit,
};
pub use preview::Preview;
pub use rosters::{demand_in_cells, read_demand, read_shifts};
pub use staff::read_staff;

use crate::problem::{Error, Problem, Result, Text, text};
use archive::Archive;
use findings::{Findings, ReadResult};
use preview::FileFormat;
use sheet::workbook;
use stated::StatedProblem;
use table::ProblemAndTable;
use values::headings::known_headings;

/// A problem, and what should be known about how its file was read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The problem.
    pub problem: Problem,
    /// What was assumed, skipped or changed. Show these to the user.
    pub notes: Vec<Text>,
    /// If the file was a table of requests, that table, to write the selection into.
    pub(super) requests: Option<table::Table>,
}

/// Reads a table (CSV, TSV, xlsx, xls, ods), a calendar, an LP or MPS file, or the problem format,
/// zipped or not.
///
/// ```
/// use ladder_knapsack::{ReadOptions, SolveOptions, read, solve};
///
/// let bookings = "guest,arrival,nights,price
///     A,2026-07-01,3,300
///     B,2026-07-01,1,160
///     C,2026-07-02,2,170";
/// let reading = read(bookings.as_bytes(), &ReadOptions::default().capacity(1))?;
/// let solution = solve(&reading.problem, SolveOptions::default())?;
/// assert_eq!(solution.optimum().unwrap().x, [0, 1, 1]);
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
///
/// # Errors
/// [`Code::Unreadable`](crate::Code::Unreadable) with the line, where the file is damaged or holds
/// a model that no [`Problem`] can express. Where an option would settle the matter,
/// [`Error::path`] names it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    preview(bytes, &options.clone().without_offers()).1
}

/// As [`read`], with an account of the reading that is there even if it fails.
///
/// ```
/// use ladder_knapsack::{ReadOptions, preview};
///
/// let file = b"arrival,nights\n03/04/2026,2";
/// let (account, reading) = preview(file, &ReadOptions::default().capacity(1));
/// assert_eq!(reading.unwrap_err().path(), Some("dates"));
/// assert_eq!(account.answers[0].values, ["dmy"]);
/// assert!(account.summary.unwrap().en.starts_with("1 stay, from “arrival” for “nights”"));
/// ```
pub fn preview(bytes: &[u8], options: &ReadOptions) -> (Preview, Result<Reading>) {
    let (preview, result) =
        Preview::of(|preview| open::unzipped(bytes, options, preview, read_file));
    let reading = result.map(|(problem, requests)| Reading {
        problem,
        notes: preview.notes.clone(),
        requests,
    });
    (preview, reading)
}

/// Reads a file that needs no more unzipping. `archive` is given for an xlsx or ods workbook.
fn read_file(
    bytes: &[u8],
    archive: Option<Archive>,
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<ProblemAndTable> {
    let solver_model = archive
        .as_ref()
        .and_then(|archive| solver::read(bytes, archive, options, &mut preview.notes));
    let (mut problem, table) = if let Some(model) = solver_model {
        record_stated(model, FileFormat::Xlsx, preview)?
    } else if archive.is_some() || workbook::is_xls(bytes) {
        let sheet = open::chosen_sheet(bytes, archive, options, &infer::layout::clarity, preview)?;
        table::read(sheet, options, preview)?
    } else {
        let bytes = calendar::unfold_for_decoding(bytes);
        let text = open::decoded(&bytes, options, preview)?;
        read_text(&text, options, preview)?
    };
    refuse_unused_option(options, preview)?;
    // A problem with no title is named after its file. One in our own format is taken as it is.
    if problem.title().is_none()
        && preview.format != Some(FileFormat::Json)
        && let Some(stem) = options.stem()
    {
        problem = problem.with_title(stem);
    }
    preview.notes.append(&mut problem.warnings);
    preview.items = Some(problem.item_count());
    preview.limits = Some(problem.limit_count());
    preview.goal = Some(problem.goal());
    Ok((problem, table))
}

/// Finds the format of a text, and hands the text to the reader of that format.
fn read_text(text: &str, options: &ReadOptions, preview: &mut Preview) -> Result<ProblemAndTable> {
    let format = detect::recognise(text, options)?;
    preview.format = Some(format);
    let problem = match format {
        FileFormat::Json => Problem::from_json(text)?,
        FileFormat::Lp => record(preview, |findings| linear::read_lp(text, options, findings))?,
        FileFormat::Mps => record(preview, |findings| {
            linear::read_mps(text, options, findings)
        })?,
        FileFormat::Ics => {
            let grid = record(preview, |findings| calendar::grid(text, options, findings))?;
            let options = ReadOptions {
                has_free_ends: true,
                ..options.clone()
            };
            return table::read(grid, &options, preview);
        }
        FileFormat::Csv
        | FileFormat::Knapsack
        | FileFormat::Xlsx
        | FileFormat::Xls
        | FileFormat::Ods => {
            if let Some(instance) = knapsack::read(text, options) {
                return record_stated(instance, FileFormat::Knapsack, preview);
            }
            let grid = sheet::delimited(text, |row| known_headings(row.iter()))?;
            return table::read(grid, options, preview);
        }
    };
    Ok((problem, None))
}

/// Runs a reader, and copies its findings and any question into the preview.
fn record<T>(
    preview: &mut Preview,
    read: impl FnOnce(&mut Findings) -> ReadResult<T>,
) -> Result<T> {
    let result = preview.record(findings::Inferred::run(read));
    result.map_err(|refusal| preview.refuse(refusal))
}

/// Returns the problem of a knapsack file or an Excel Solver model, which state theirs outright.
/// Copies the format, the findings and the file's choice of problems into the preview.
fn record_stated(
    stated: StatedProblem,
    format: FileFormat,
    preview: &mut Preview,
) -> Result<ProblemAndTable> {
    preview.format = Some(format);
    if !stated.choices.is_empty() {
        preview.sheets = stated.choices;
        preview.sheet = stated.chosen;
    }
    preview.absorb(stated.reading.findings);
    let problem = stated
        .reading
        .spec
        .map_err(|refusal| preview.refuse(refusal))?;
    Ok((problem, None))
}

/// Refuses an option that was meant to change the problem but has no bearing on this kind of file.
fn refuse_unused_option(options: &ReadOptions, preview: &Preview) -> Result<()> {
    // The reader of knapsack files takes only the options that it uses.
    if preview.format == Some(FileFormat::Knapsack) {
        return Ok(());
    }
    let is_table = preview.layout.is_some();
    let is_requests = preview.layout == Some(TableLayout::Requests);
    let is_matrix = preview.layout == Some(TableLayout::Matrix);
    let is_calendar = preview.format == Some(FileFormat::Ics);
    let has_parts = !options.parts.is_empty();
    // Each option: its name, whether it is given, and whether it applies to this file.
    let checks = [
        (
            "capacity",
            options.capacity.is_some(),
            is_requests || (is_matrix && has_parts),
        ),
        ("columns", options.chooses_columns(), is_requests),
        (
            "columns",
            !options.columns.is_empty(),
            is_requests || is_matrix,
        ),
        (
            "capacityColumn",
            options.capacity_column.is_some(),
            is_requests,
        ),
        ("header", options.header.is_some(), is_requests),
        ("badRows", options.bad_rows.is_some(), is_requests),
        ("parts", has_parts, is_table),
        ("until", options.until.is_some(), is_calendar),
        ("skip", !options.skip.is_empty(), is_requests),
        ("only", !options.only.is_empty(), is_requests),
        ("periods", options.periods.is_some(), is_requests),
        ("cells", options.cells.is_some(), is_table && !is_calendar),
        ("layout", options.layout.is_some(), is_table),
        ("sheet", options.sheet.is_some(), preview.sheet.is_some()),
        (
            "goal",
            options.goal.is_some(),
            preview.format != Some(FileFormat::Json),
        ),
    ];
    let unused = checks
        .into_iter()
        .find(|&(_, is_given, applies)| is_given && !applies);
    let Some((option, ..)) = unused else {
        return Ok(());
    };
    let text = text!(
        "“{option}” has no bearing on this kind of file. Leave it out.",
        "Параметр «{option}» к такому файлу не относится. Уберите его."
    );
    Err(Error::invalid(text).at(option))
}
