//! Builds shifts from a list with a row for each, or from a grid that marks the periods of each.
//!
//! A [`Shift`] is described by texts such as `8h` or `09:00–17:00`, so the cells are put together
//! into such texts. A *part* is what a column says about a shift, such as its start or its cost. A
//! *bare* length is a number with no unit.

use super::demand::{self, PlacedDemand};
use crate::formats::read::sheet::{Cell, Grid, Position};
use crate::formats::read::spec::demand::is_nothing;
use crate::formats::read::spec::shifts::{
    BareLength, MIN_BARE_BREAK_MINUTES, MarkedShift, ShiftListSpec, ShiftMarksSpec, ShiftPart,
    ShiftsSpec,
};
use crate::formats::read::values::{
    any_number, day_range, duration, is_number, length_range, mentions, shown_digits, time,
    time_range,
};
use crate::problem::{Error, Result, text};
use crate::roster::clock::{DAY, HOUR, range_name};
use crate::roster::{Axis, Demand, Shift};
use std::ops::Range;

/// The greatest bare length that is read as hours because the shift starts at a time of day, where
/// the column has no unit. A greater one could as well be minutes, and is refused.
const MAX_BARE_HOURS: f64 = 12.0;
/// The words for no limit on a shift's people, separated by spaces. A final `*` matches any ending.
const UNLIMITED: &str = "unlimited any inf любое неогранич*";

/// Reads the shifts that a specification describes.
pub fn build(grid: &Grid, spec: &ShiftsSpec) -> Result<Vec<Shift>> {
    match spec {
        ShiftsSpec::List(spec) => {
            let shift = |&line| ShiftRow { grid, spec, line }.shift();
            spec.lines.iter().map(shift).collect()
        }
        ShiftsSpec::Marks(spec) => {
            let placed = demand::build(grid, &spec.demand)?.value;
            let shift = |marked| marked_shift(grid, spec, &placed, marked);
            spec.shifts.iter().map(shift).collect()
        }
    }
}

/// One row of a list of shifts.
struct ShiftRow<'a> {
    grid: &'a Grid,
    spec: &'a ShiftListSpec,
    line: usize,
}

impl<'a> ShiftRow<'a> {
    fn shift(&self) -> Result<Shift> {
        let fixed_hours = self.range(ShiftPart::Start, ShiftPart::End);
        let start = self
            .text(ShiftPart::Start)
            .filter(|_| fixed_hours.is_none());
        let starts: Vec<&str> = self
            .text(ShiftPart::Days)
            .into_iter()
            .chain(start)
            .collect();
        let starts = starts.join(", ");
        let length = match fixed_hours {
            Some(hours) => Some(hours),
            None => self.length()?,
        };
        let mut shift = match length {
            Some(length) => Shift::new(length).starts(starts),
            // A row that gives only a range of days, such as Mon–Fri, is a shift that lasts those
            // days.
            None if day_range(&starts).is_some() => Shift::new(starts),
            None => return Err(self.no_length()),
        };
        // A range of times may pass midnight, and one that ends when it starts lasts a whole day.
        let fixed_seconds = || {
            let [start, end] = time_range(&shift.length)?;
            Some((end - start - 1).rem_euclid(DAY) + 1)
        };
        let is_flexible = length_range(&shift.length).is_some();
        let seconds = duration(&shift.length).or_else(fixed_seconds);
        shift.pause = self.break_text(seconds.is_some_and(|seconds| seconds <= DAY) || is_flexible);
        shift.name = self.text(ShiftPart::Name).unwrap_or_default().to_owned();
        shift.max = self.people_limit(ShiftPart::MaxPeople)?;
        shift.min = self.people_limit(ShiftPart::MinPeople)?;

        let numbers = &self.spec.numbers;
        if let Some(cost) = self.cell(ShiftPart::Cost) {
            return Ok(shift.cost(numbers.read(cost)?));
        }
        let Some(rate) = self.cell(ShiftPart::Rate) else {
            return Ok(shift);
        };
        if is_flexible {
            return Ok(shift.cost_per_unit(numbers.read(rate)?));
        }
        let seconds = seconds.ok_or_else(|| rate_without_hours(rate))?;
        let cost = numbers.read(rate)? * seconds as f64 / HOUR as f64;
        Ok(shift.cost(shown_digits(cost)))
    }

    /// The row's cell in a part's column; `None` if the table has no such column.
    fn cell(&self, part: ShiftPart) -> Option<Cell<'a>> {
        let part_column = self
            .spec
            .columns
            .iter()
            .find(|column| column.part == part)?;
        Some(self.grid.cell(Position {
            line: self.line,
            column: part_column.column,
        }))
    }

    /// As [`cell`](Self::cell), but also `None` if the cell is blank, a dash, or a word such as
    /// “closed”.
    fn filled_cell(&self, part: ShiftPart) -> Option<Cell<'a>> {
        self.cell(part).filter(|&cell| !is_nothing(cell))
    }

    fn text(&self, part: ShiftPart) -> Option<&'a str> {
        self.filled_cell(part).map(|cell| cell.text)
    }

    /// The times of two parts as a range such as `09:00–17:00`, if the row has both.
    fn range(&self, start: ShiftPart, end: ShiftPart) -> Option<String> {
        Some(format!("{}–{}", self.text(start)?, self.text(end)?))
    }

    /// The unit of a part's column; `None` unless the row has a bare number there.
    fn bare_unit(&self, part: ShiftPart) -> Option<BareLength> {
        let part_column = self
            .spec
            .columns
            .iter()
            .find(|column| column.part == part)?;
        is_number(self.text(part)?).then_some(part_column.unit)
    }

    /// A length, with its column's unit if it has none of its own.
    fn length_with_unit(&self, part: ShiftPart) -> Option<String> {
        let unit = match self.bare_unit(part) {
            Some(BareLength::Minutes) => "m",
            Some(BareLength::Hours) => "h",
            Some(BareLength::Days) => "d",
            _ => "",
        };
        Some(format!("{}{unit}", self.text(part)?))
    }

    /// The shift's length as text, such as `8h` or `4h to 8h`; `None` if the row gives none.
    fn length(&self) -> Result<Option<String>> {
        let Some(cell) = self.filled_cell(ShiftPart::Length) else {
            let shortest = self.length_with_unit(ShiftPart::Shortest);
            let both = shortest.zip(self.length_with_unit(ShiftPart::Longest));
            return Ok(both.map(|(shortest, longest)| format!("{shortest} to {longest}")));
        };
        let start = self.text(ShiftPart::Start).unwrap_or_default();
        let has_time = time(start, false).is_some() || time_range(start).is_some();
        if !has_time || self.bare_unit(ShiftPart::Length) != Some(BareLength::HoursBesideTime) {
            return Ok(self.length_with_unit(ShiftPart::Length));
        }
        if any_number(cell.text) > Some(MAX_BARE_HOURS) {
            return Err(length_without_unit(cell));
        }
        Ok(Some(format!("{}h", cell.text)))
    }

    /// The shift's break as text, such as `30m after 4h`, which is empty if there is no break.
    /// `is_within_a_day` says that the shift lasts up to a day, or has a range of lengths.
    fn break_text(&self, is_within_a_day: bool) -> String {
        if let Some(range) = self.range(ShiftPart::BreakStart, ShiftPart::BreakEnd) {
            return range;
        }
        let is_zero =
            |length: &String| any_number(length) == Some(0.0) || duration(length) == Some(0);
        let length = self
            .length_with_unit(ShiftPart::Break)
            .filter(|length| !is_zero(length));
        let mut words = length.unwrap_or_default();
        let goes_by_size = self.bare_unit(ShiftPart::Break) == Some(BareLength::BySize);
        if is_within_a_day && goes_by_size && !words.is_empty() {
            let is_minutes = words
                .parse()
                .is_ok_and(|number: u32| number >= MIN_BARE_BREAK_MINUTES);
            words.push(if is_minutes { 'm' } else { 'h' });
        }
        match (
            self.length_with_unit(ShiftPart::BreakAfter),
            self.text(ShiftPart::BreakStart),
        ) {
            (Some(after), _) => format!("{words} after {after}"),
            (None, Some(time)) => format!("{words} at {time}"),
            (None, None) => words,
        }
    }

    /// The most or the fewest people who work the shift, as `part` says; `None` for no limit.
    fn people_limit(&self, part: ShiftPart) -> Result<Option<u64>> {
        let is_limit = |cell: &Cell| !mentions(cell.text, UNLIMITED) && cell.text != "∞";
        let cell = self.filled_cell(part).filter(is_limit);
        cell.map(|cell| self.spec.numbers.count(cell)).transpose()
    }

    fn no_length(&self) -> Error {
        let parts = [
            ShiftPart::End,
            ShiftPart::Length,
            ShiftPart::Longest,
            ShiftPart::Days,
        ];
        let cell = parts.into_iter().find_map(|part| self.cell(part));
        cell.unwrap_or_default().error(text!(
            "leaves the shift with no length. Give its start and end, or its length.",
            "— у смены нет длительности. Укажите начало и конец или длительность."
        ))
    }
}

/// The shift that covers the periods in whose rows or columns its marks stand, such as
/// `08:00–12:00, 16:00–20:00`.
fn marked_shift(
    grid: &Grid,
    spec: &ShiftMarksSpec,
    PlacedDemand { demand, cells }: &PlacedDemand,
    marked: &MarkedShift,
) -> Result<Shift> {
    let name = grid.cell(marked.name);
    let is_marked = |needed: &Position| {
        let shares_row_or_column =
            |mark: &Position| mark.line == needed.line || mark.column == needed.column;
        marked.marks.iter().any(shares_row_or_column)
    };
    // These are the runs of periods that the shift covers without a gap, as ranges of indices.
    let mut runs: Vec<Range<usize>> = Vec::new();
    for index in (0..cells.len()).filter(|&index| is_marked(&cells[index])) {
        let adjoins = || demand.periods[index - 1].end == demand.periods[index].start;
        match runs.last_mut() {
            Some(run) if run.end == index && adjoins() => run.end += 1,
            _ => runs.push(index..index + 1),
        }
    }
    let repeats_days = demand.days.iter().any(|day| day.week > 1);
    if runs.is_empty() || repeats_days || (demand.axis != Axis::Days && !demand.days.is_empty()) {
        return Err(marks_not_understood(name));
    }
    let runs: Vec<String> = runs.into_iter().map(|run| run_name(demand, run)).collect();
    // The runs are joined by commas, unless a period's own name holds one.
    let separator = if runs.iter().any(|run| run.contains(',')) {
        " + "
    } else {
        ", "
    };
    let shift = Shift::new(runs.join(separator)).name(name.text);
    Ok(match marked.cost {
        Some(cost) => shift.cost(spec.numbers.read(grid.cell(cost))?),
        None => shift,
    })
}

/// The name of a run of periods, such as `08:00–16:00`, `Mon–Fri` or `morning`.
fn run_name(demand: &Demand, run: Range<usize>) -> String {
    let last = run.end - 1;
    match demand.axis {
        Axis::Times => range_name(demand.periods[run.start].start, demand.periods[last].end),
        // A single period goes by its name, unless that is a number, which would be read as a
        // length.
        _ if last == run.start && !is_number(&demand.name(last)) => demand.name(last),
        _ => format!("{}–{}", demand.name(run.start), demand.name(last)),
    }
}

fn length_without_unit(cell: Cell) -> Error {
    cell.error(text!(
        "is a length with no unit. Write one, as in 16h or 480m.",
        "— длительность без единицы измерения. Укажите её, например 16 ч или 480 мин."
    ))
}

fn rate_without_hours(cell: Cell) -> Error {
    cell.error(text!(
        "is pay by the hour, but the shift's length is not a time. Write it as 8h.",
        "— почасовая ставка, но длительность смены задана не временем. Запишите её как 8 ч."
    ))
}

fn marks_not_understood(name: Cell) -> Error {
    name.error(text!(
        "is a shift whose marks cannot be read. Mark hours of one day, days of one week, or named \
         periods; or give the shifts as a list.",
        "— смена, отметки которой не удаётся прочитать. Отметьте часы одного дня, дни одной недели \
         или названные периоды либо задайте смены списком."
    ))
}
