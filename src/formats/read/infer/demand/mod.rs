//! Infers the specification of a demand table, which gives the people needed in each period.
//!
//! If the table also marks which periods each shift covers, `marks` sets those cells aside first.
//! Then `grid` or `list`, as the layout requires, finds the table's *frame*: the cells that make up
//! each period, as one *entry* for each. Last, `days` and `times` put the entries in order.

mod days;
mod frame;
mod grid;
mod list;
pub mod marks;
mod times;

use super::dense::DenseTable;
use super::numbers::number_format;
use super::outline::Outline;
use crate::formats::read::build;
use crate::formats::read::findings::{Findings, Inferred, ReadResult};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::sheet::{Grid, NumberFormat};
use crate::formats::read::spec::demand::{DaySpec, DemandSpec, MAX_ENTRIES};
use crate::roster::{Axis, Demand, too_many_periods};
use frame::{Certainty, Frame};

/// How many rows are enough to tell a demand table from any other.
const SAMPLED_ROWS: usize = 60;

/// The likeliest specification of a demand table that agrees with the options, and the outline of
/// its columns for the preview.
pub fn infer(grid: &Grid, options: &ReadOptions) -> (Inferred<DemandSpec>, Outline) {
    let mut outline = Outline::default();
    let inferred = Inferred::run(|findings| {
        let frame = find_frame(DenseTable::whole(grid)?, options, &mut outline, findings)?;
        specify(grid, &frame, options, findings)
    });
    (inferred, outline)
}

/// The frame under the first layout that fits: marks of shifts, a transposed list, a grid, or a
/// list.
fn find_frame<'a>(
    table: DenseTable<'a>,
    options: &ReadOptions,
    outline: &mut Outline,
    findings: &mut Findings,
) -> ReadResult<Frame<'a>> {
    if let Some(marks) = marks::find(&table) {
        let is_unmistakable = marks.is_unmistakable();
        let mut frame = list::frame(marks.rest, options, outline, findings)?;
        if is_unmistakable {
            frame.certainty = Certainty::Sure;
        }
        return Ok(frame);
    }
    if let Some(list) = grid::transposed_list(&table) {
        // Its columns are the sheet's rows, so they have no place in the outline.
        let mut frame = list::frame(list, options, &mut Outline::default(), findings)?;
        if frame.has_dated_times && table.rows.len() == 2 {
            frame.certainty = Certainty::IfDisjoint;
        }
        return Ok(frame);
    }
    // A user who names the columns of the periods has a list.
    if options.columns.is_empty()
        && let Some(frame) = grid::frame(&table, options, findings)?
    {
        return Ok(frame);
    }
    list::frame(table, options, outline, findings)
}

/// Puts a frame's days and times in order, and finds how its numbers are written.
fn specify(
    grid: &Grid,
    frame: &Frame,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<DemandSpec> {
    if frame.entries.len() > MAX_ENTRIES {
        return Err(too_many_periods().into());
    }
    let groups = days::groups(frame, options, findings)?;
    let has_days = groups.iter().any(|(day, _)| day.is_some());
    let axis = if frame.has_times {
        Axis::Times
    } else if has_days && frame.entries.iter().all(|entry| entry.from.is_blank()) {
        Axis::Days
    } else {
        Axis::Rows
    };
    let mut assumptions = times::Assumptions::default();
    let mut days = Vec::new();
    for (day, entries) in groups {
        let periods = match axis {
            Axis::Times => times::order_by_time(&entries, &mut assumptions)?,
            Axis::Rows => times::order_untimed(entries, &mut assumptions)?,
            Axis::Days => entries
                .iter()
                .map(|entry| entry.period_spec([0, 0]))
                .collect(),
        };
        days.push(DaySpec { day, periods });
    }
    assumptions.report(findings);
    let given_format = NumberFormat {
        decimal: options.decimal,
        prefix: None,
    };
    let counts = frame.entries.iter().map(|entry| entry.needed);
    Ok(DemandSpec {
        axis,
        days,
        has_dated_times: frame.has_dated_times,
        is_grid: frame.is_grid,
        numbers: number_format(grid, counts, given_format, findings)?,
    })
}

/// The frame of a grid's first rows, if they can be a demand table.
fn sample_frame(grid: &Grid) -> Option<Frame<'_>> {
    let table = DenseTable::top(grid, SAMPLED_ROWS)?;
    let options = ReadOptions::default();
    find_frame(
        table,
        &options,
        &mut Outline::default(),
        &mut Findings::default(),
    )
    .ok()
}

/// Whether a grid is a demand table, and can be nothing else.
pub fn is_unmistakable(grid: &Grid) -> bool {
    let Some(frame) = sample_frame(grid) else {
        return false;
    };
    let demand = || -> Option<Demand> {
        let spec = specify(
            grid,
            &frame,
            &ReadOptions::default(),
            &mut Findings::default(),
        )
        .ok()?;
        Some(build::demand::build(grid, &spec).ok()?.value.demand)
    };
    // More than two periods are required, since two bookings may adjoin by chance.
    let all_adjoin = |Demand { periods, .. }: Demand| {
        periods.len() > 2 && periods.windows(2).all(|pair| pair[0].end == pair[1].start)
    };
    match frame.certainty {
        Certainty::Sure => true,
        Certainty::IfDisjoint => demand().is_some(),
        Certainty::IfAdjoining => demand().is_some_and(all_adjoin),
        Certainty::Unsure => false,
    }
}

/// How plainly a sheet holds a demand table: 2 if it can be nothing else, 1 if it may be one, and 0
/// if it cannot. This ranks a workbook's sheets.
pub fn clarity(grid: &Grid) -> u8 {
    if is_unmistakable(grid) {
        2
    } else {
        u8::from(sample_frame(grid).is_some())
    }
}
