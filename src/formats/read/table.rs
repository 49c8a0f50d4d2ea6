//! The reading of one grid: choose its cells, infer a specification, and build from that.
//!
//! The steps return their findings as values, and this module copies them into the preview.

use super::decision::{Answer, Decision, Topic};
use super::findings::{Built, Findings, ReadResult};
use super::infer::outline::Outline;
use super::location::{Tally, unreadable};
use super::options::{Hidden, ReadOptions, Role, TableLayout};
use super::preview::{ColumnSummary, Preview, SHOWN_COLUMNS, counted};
use super::sheet::{Area, Grid, Row};
use super::spec::Spec;
use super::spec::demand::DemandSpec;
use super::{build, infer, offers};
use crate::problem::{Error, Problem, Result, excerpt, text};
use crate::roster::{Demand, Shift};
use std::collections::BTreeMap;

/// The most cells that a trial reading looks at. Offers for a larger table are tried on its first
/// rows only, to keep the wait short.
const MAX_TRIED_CELLS: usize = 50_000;

/// The user's table of requests, kept to write the selection into.
#[derive(Debug)]
pub struct Table {
    pub grid: Grid,
    pub rows: RequestRows,
}

/// Where in a grid the requests stand.
#[derive(Debug)]
pub struct RequestRows {
    /// The heading of each column. Empty if the table has no header.
    pub headings: Vec<String>,
    /// The role of each column.
    pub roles: Vec<Option<Role>>,
    /// For each item, the index of its row in the grid.
    pub places: Vec<usize>,
}

impl Table {
    /// The row of each item, in the order of the items.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.rows.places.iter().map(|&place| self.grid.row(place))
    }

    /// The delimiter to write the table with: the file's semicolon, or else a comma. Excel does not
    /// split a file named .csv at tabs or bars.
    pub fn delimiter(&self) -> u8 {
        let is_semicolon = self.grid.delimiter == Some(b';');
        if is_semicolon { b';' } else { b',' }
    }
}

/// A problem and, if it was a table of requests, that table.
pub type ProblemAndTable = (Problem, Option<Table>);

/// The problem in a sheet.
pub fn read(sheet: Grid, options: &ReadOptions, preview: &mut Preview) -> Result<ProblemAndTable> {
    let grid = chosen_part(sheet, options, preview)?;
    let (problem, rows) = with_offers(&grid, options, preview, problem_in)?;
    Ok((problem, rows.map(|rows| Table { grid, rows })))
}

/// The demand in a sheet.
pub fn read_demand(sheet: Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Demand> {
    let grid = chosen_part(sheet, options, preview)?;
    let options = options.clone().layout(TableLayout::Demand);
    with_offers(&grid, &options, preview, demand_in)
}

/// The shifts in a sheet.
pub fn read_shifts(
    sheet: Grid,
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<Vec<Shift>> {
    let grid = chosen_part(sheet, options, preview)?;
    let spec = preview.record(infer::shifts::infer(&grid, options));
    let spec = spec.map_err(|refusal| preview.refuse(refusal))?;
    let shifts = build::shifts::build(&grid, &spec)?;
    preview.headline(counted(shifts.len(), "shift", "Смен"));
    Ok(shifts)
}

/// Runs a reader. If it refuses the grid, the preview gets the other ways to read it.
fn with_offers<T>(
    grid: &Grid,
    options: &ReadOptions,
    preview: &mut Preview,
    read: fn(&Grid, &ReadOptions, &mut Preview) -> ReadResult<T>,
) -> Result<T> {
    let refusal = match read(grid, options, preview) {
        Ok(value) => return Ok(value),
        Err(refusal) => refusal,
    };
    let error = preview.refuse(refusal.clone());
    preview.top_rows = grid.shown_from(0);
    if options.wants_no_offers {
        return Err(error);
    }
    let top = grid.top(MAX_TRIED_CELLS)?;
    let tried_grid = top.as_ref().unwrap_or(grid);
    let trial = |options: &ReadOptions| {
        let mut trial_preview = Preview {
            format: preview.format,
            ..Preview::default()
        };
        if let Err(refusal) = problem_in(tried_grid, options, &mut trial_preview) {
            trial_preview.error = Some(trial_preview.refuse(refusal));
        }
        trial_preview
    };
    let candidates = || infer::candidates::rank(grid, options);
    preview.offers = offers::for_table(&refusal, preview, options, candidates, &trial);
    Err(error)
}

/// The problem in a grid and, for a table of requests, the rows that hold them.
fn problem_in(
    grid: &Grid,
    options: &ReadOptions,
    preview: &mut Preview,
) -> ReadResult<(Problem, Option<RequestRows>)> {
    preview.rows = grid.shown_from(0);
    let layout = preview.record(infer::layout::infer(grid, options))?;
    preview.layout = Some(layout);
    let (inferred, mut outline) = infer::spec(grid, layout, options);
    preview.rows = grid.shown_from(outline.first_row);
    preview.items = outline.requests;
    preview.unit = options.unit;

    let built = preview
        .record(inferred)
        .and_then(|spec| follow(grid, &spec, preview));

    record_outline(&mut outline, preview);
    if preview.demand.is_some() {
        preview.shifts = marked_shifts(grid, options);
    }
    let (problem, places) = built?;
    let rows = places.map(|places| {
        let headings = outline.columns.iter().map(|column| column.heading.clone());
        RequestRows {
            headings: headings.filter(|_| outline.header_line.is_some()).collect(),
            roles: outline.columns.iter().map(|column| column.role).collect(),
            places,
        }
    });
    Ok((problem, rows))
}

/// Builds the problem that a specification describes. For requests, it also returns the index of
/// each item's row.
fn follow(
    grid: &Grid,
    spec: &Spec,
    preview: &mut Preview,
) -> ReadResult<(Problem, Option<Vec<usize>>)> {
    let parts = spec
        .parts()
        .into_iter()
        .map(|(part, area)| (part.to_string(), area.to_string()));
    preview.parts = Some(parts.collect()).filter(|parts: &BTreeMap<_, _>| !parts.is_empty());
    match spec {
        Spec::Requests(spec) => {
            preview.dates = spec.timing.as_ref().and_then(|timing| timing.clock.order);
            preview.decimal = spec.numbers.decimal;
            let mut requests = preview.unpack(build::requests::read(grid, spec)?);
            preview.items = Some(requests.len());
            preview.periods = requests.periods();
            let problem = preview.unpack(requests.problem()?);
            Ok((problem, Some(requests.rows())))
        }
        Spec::Matrix(spec) => {
            preview.decimal = spec.numbers.decimal;
            preview.goal = Some(spec.goal);
            Ok((preview.unpack(build::matrix::build(grid, spec)?), None))
        }
        Spec::PointedMatrix(spec) => {
            preview.decimal = spec.numbers.decimal;
            preview.goal = Some(spec.goal);
            Ok((preview.unpack(build::pointed::build(grid, spec)?), None))
        }
        Spec::Tableau(spec) => {
            preview.decimal = spec.numbers.decimal;
            preview.goal = Some(spec.goal);
            Ok((preview.unpack(build::tableau::build(grid, spec)?), None))
        }
        // A demand makes a problem only together with shifts. So the reading fails, but the preview
        // keeps the demand for the roster.
        Spec::Demand(spec) => {
            preview.demand = Some(build_demand(grid, spec, preview)?.cells());
            Err(needs_shifts().into())
        }
    }
}

/// The demand in a grid that must be a demand table.
fn demand_in(grid: &Grid, options: &ReadOptions, preview: &mut Preview) -> ReadResult<Demand> {
    preview.layout = Some(TableLayout::Demand);
    let (inferred, mut outline) = infer::demand::infer(grid, options);
    record_outline(&mut outline, preview);
    let spec = preview.record(inferred)?;
    Ok(build_demand(grid, &spec, preview)?)
}

fn build_demand(grid: &Grid, spec: &DemandSpec, preview: &mut Preview) -> Result<Demand> {
    let demand = preview.unpack(build::demand::build(grid, spec)?).demand;
    preview.decimal = spec.numbers.decimal;
    preview.headline(demand.summary());
    Ok(demand)
}

/// The shifts that a demand table holds as a grid of marks. `None` if it has no such grid, or the
/// grid cannot be read.
fn marked_shifts(grid: &Grid, options: &ReadOptions) -> Option<Vec<Shift>> {
    if !infer::shifts::has_marks(grid) {
        return None;
    }
    build::shifts::build(grid, &infer::shifts::infer(grid, options).spec.ok()?).ok()
}

/// Moves a table's outline, which is its columns and their roles, into the preview.
fn record_outline(outline: &mut Outline, preview: &mut Preview) {
    let shown = outline
        .columns
        .iter_mut()
        .take(SHOWN_COLUMNS)
        .map(|column| ColumnSummary {
            heading: excerpt(&column.heading),
            role: column.role,
            values: column.values.take(),
        });
    preview.columns = shown.collect();
    preview.header = outline.header_line;
    preview.needed = outline.needed;
    preview.proposal = outline.proposal.take();
    preview.capacity_column = outline.capacity_column.take();
    preview.absorb(std::mem::take(&mut outline.roles));
    if let Some(headline) = &outline.headline {
        preview.headline(headline.text(preview.items));
    }
}

/// The cells that the user names, without the hidden rows if those are not wanted.
fn chosen_part(sheet: Grid, options: &ReadOptions, preview: &mut Preview) -> Result<Grid> {
    preview.cells = options.kept_cells.map(|rows| sheet.cells_to_show(rows));
    let grid = match &options.cells {
        Some(name) => preview.unpack(named_cells(&sheet, name)?),
        None => sheet,
    };
    Ok(preview.unpack(visible_rows(grid, options.hidden)?))
}

/// The part of a sheet with a name such as `B3:F20`.
fn named_cells(sheet: &Grid, name: &str) -> Result<Built<Grid>> {
    let value = sheet.crop(&Area::parse(name)?, |_| true)?;
    let name = excerpt(name);
    if value.len() == 0 {
        let text = text!(
            "The cells {name} are empty. Name others.",
            "Ячейки {name} пусты. Укажите другие."
        );
        return Err(Error::invalid(text).at("cells"));
    }
    let mut findings = Findings::default();
    findings.mention(text!("cells {name}", "ячейки {name}"));
    let note = text!(
        "Only the cells {name} are read.",
        "Читаются только ячейки {name}."
    );
    findings.decide(Decision::by_option(Topic::Cells, note).overridden_by("cells"));
    Ok(Built { value, findings })
}

/// The grid with its hidden rows left out, or else counted in a note.
fn visible_rows(mut grid: Grid, choice: Option<Hidden>) -> Result<Built<Grid>> {
    let mut hidden = Tally::default();
    for row in grid.rows().filter(|row| row.is_hidden()) {
        hidden.add(row.line);
    }
    let mut findings = Findings::default();
    if choice == Some(Hidden::Skip) {
        if let Some(note) = hidden.note(text!("Hidden rows left out", "Пропущено скрытых строк"))
        {
            findings.mention(text!("without the hidden rows", "без скрытых строк"));
            findings.decide(Decision::by_option(Topic::Rows, note).overridden_by("hidden"));
            grid = grid.crop(&Area::WHOLE, |row| !row.is_hidden())?;
        }
    } else if let Some(note) = hidden.note(text!(
        "Rows that are hidden or filtered out, and still count",
        "Скрытых или отфильтрованных строк (они учитываются)"
    )) {
        let decision = match choice {
            Some(_) => Decision::by_option(Topic::Rows, note),
            None => Decision::by_convention(Topic::Rows, note),
        };
        let label = text!("Leave out the hidden rows", "Пропустить скрытые строки");
        findings.decide(decision.with_alternatives([Answer::new(
            label,
            "hidden",
            Hidden::Skip.to_string(),
        )]));
    }
    Ok(Built {
        value: grid,
        findings,
    })
}

fn needs_shifts() -> Error {
    let text = text!(
        "This is a demand table: periods, and the people needed in each. Make a roster of it by \
         describing the shifts.",
        "Это таблица потребности: периоды и сколько людей нужно в каждый. Опишите смены, чтобы \
         составить по ней график."
    );
    unreadable(text).at("shifts")
}
