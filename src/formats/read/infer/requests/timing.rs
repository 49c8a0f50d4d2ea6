//! Infers what kind of periods a table of requests has (numbers, days or times), and how they are
//! written.
//!
//! A *bare* number is one with no unit or colon, such as `930`. An *order* is that of day, month
//! and year in a date, and a date is *unambiguous* if it is the same day under every order. A
//! *tick* is the unit in which times are counted: a numbered period, a day or a second.

use super::columns::{Columns, Kind, no_column};
use super::ends;
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::infer::dates::{self, DatedCell, OrderTest, periods_are};
use crate::formats::read::options::{DateOrder, PeriodKind, ReadOptions, Role, Unit};
use crate::formats::read::sheet::{Cell, Grid, NumberFormat, Row};
use crate::formats::read::spec::clock::{
    BareNumbers, Clock, MomentReader, Scale, no_unit, not_a_date,
};
use crate::formats::read::spec::columns::ColumnSet;
use crate::formats::read::spec::requests::{Finish, Timing};
use crate::formats::read::values::headings::Measure;
use crate::formats::read::values::headings::lexicon::{HOUR, TIME};
use crate::formats::read::values::{Date, Moment, any_number, bare_time, is_number, time_name};
use crate::problem::{Error, Result, Text, excerpt, text};

/// The timing of these rows; `None` for a plain knapsack.
pub fn infer(
    grid: &Grid,
    rows: &[usize],
    columns: &mut Columns,
    numbers: &NumberFormat,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Option<Timing>> {
    let columns_for = |role| columns.mapping(role).map(|mapping| mapping.set.clone());
    let (Some(start), Some(finish)) = (
        columns_for(Role::Start),
        columns.mapping_or_alternative(Role::End),
    ) else {
        return Ok(None);
    };
    let finish = match finish.role {
        Role::Length => Finish::Length(finish.set.clone(), unit_of(columns, Role::Length, options)),
        Role::Last => Finish::Last(finish.set.clone()),
        _ => Finish::End(finish.set.clone()),
    };
    let mut timing = Timing {
        start,
        day: columns_for(Role::Date),
        finish,
        bare_numbers: BareNumbers::default(),
        clock: Clock::NUMBERED,
    };
    let units = [Role::Length, Role::Rate].map(|role| unit_of(columns, role, options));
    let has_unit_among =
        |measures: [Measure; 2]| units.iter().flatten().any(|unit| measures.contains(unit));
    let has_hourly_unit = has_unit_among([Measure::Hour, Measure::Minute]);
    let has_daily_unit =
        options.unit == Some(Unit::Day) || has_unit_among([Measure::Day, Measure::Week]);

    timing.bare_numbers = BareNumbers {
        are_times: are_bare_times(
            grid,
            rows,
            &timing,
            has_hourly_unit,
            columns,
            options,
            findings,
        )?,
        are_serial_dates: columns.has_serial_dates(),
    };
    if timing.bare_numbers.are_serial_dates {
        findings.decide(dates::serial_dates());
    }
    check_days(grid, rows, &timing, columns)?;

    let survey = PeriodSurvey::of(grid, rows, &timing);
    // Requests that start and end within one day keep their times, even if the rate is by the day.
    let has_hours =
        has_hourly_unit || survey.ends_within_day || (survey.has_times && !has_daily_unit);
    let scale = match survey.first_start {
        None | Some(Moment::Number(_)) => Scale::Numbers,
        Some(Moment::Calendar { date: None, .. }) => Scale::Times,
        Some(_) if has_hours => Scale::DatedTimes,
        Some(_) => Scale::Days,
    };
    let order = survey.date_order(columns, options, findings)?;
    timing.clock = Clock {
        scale,
        order: order.or(options.dates),
        first_day: dates::first_day(&survey.dates, options.year, survey.year, findings)?,
        offset: None,
    };
    if survey.has_times && scale == Scale::Days {
        findings.decide(Decision::by_convention(Topic::Periods, times_are_ignored()));
    }
    if survey.first_start.is_some() {
        check_units(scale, columns)?;
    }
    if let Finish::Length(set, unit) = &timing.finish {
        check_bare_lengths(grid, rows, set, scale.ticks_in(*unit))?;
    } else if !scale.is_timed() {
        timing.finish = ends::settle(grid, rows, &timing, columns, numbers, options, findings)?;
    }
    Ok(Some(timing))
}

/// The columns of the end, unless the requests have a length.
fn end_columns(timing: &Timing) -> Option<&ColumnSet> {
    match &timing.finish {
        Finish::End(set) | Finish::Last(set) => Some(set),
        Finish::Length(..) => None,
    }
}

/// What the starts and ends of a table show. Cells that cannot be read are passed over here, and
/// are refused when the problem is built.
#[derive(Default)]
struct PeriodSurvey<'a> {
    first_start: Option<Moment>,
    /// Whether the first end is a time of day with no date.
    ends_within_day: bool,
    /// Whether some start or end has a time of day other than midnight.
    has_times: bool,
    /// The year of the first date that has one.
    year: Option<i64>,
    /// The dates that lack a year, and those that depend on an order and were met while several
    /// orders were still possible.
    dates: Vec<DatedCell<'a>>,
    /// The rows with two dates, of which one at least depends on an order. They are collected only
    /// while several orders are still possible.
    spans: Vec<(Row<'a>, [Date; 2])>,
}

impl<'a> PeriodSurvey<'a> {
    fn of(grid: &'a Grid, rows: &[usize], timing: &Timing) -> Self {
        let mut survey = Self::default();
        let mut reader = MomentReader::new(timing.bare_numbers);
        let mut orders = Date::ORDERS.to_vec();
        let end_set = end_columns(timing);
        let date_set = timing.day.as_ref().unwrap_or(&timing.start);
        for row in rows.iter().map(|&index| grid.row(index)) {
            match survey.first_start {
                // Numbered periods have no dates, so later rows can add nothing.
                Some(Moment::Number(_)) => break,
                // Later rows also add nothing once times have been seen and only one order is left.
                Some(_) if survey.has_times && orders.len() == 1 => break,
                // Most rows of a long table show nothing new, and need not be parsed.
                Some(_) if timing.day.is_none() && survey.year.is_some() => {
                    let is_settled = orders.len() == 1 && !timing.bare_numbers.are_serial_dates;
                    let shows_nothing_new = |set: &ColumnSet| {
                        let text = row.get(set.first()).text;
                        let is_untimed = set.is_single() && is_numeric_date(text);
                        if is_iso(text) {
                            is_untimed || survey.has_times
                        } else {
                            is_untimed && is_settled
                        }
                    };
                    if shows_nothing_new(&timing.start) && end_set.is_none_or(shows_nothing_new) {
                        continue;
                    }
                }
                _ => {}
            }
            let Ok(start) = reader.start(&timing.start, timing.day.as_ref(), row) else {
                continue;
            };
            let end = end_set.and_then(|set| Some((reader.read(set, row).ok()?, set)));
            if survey.first_start.is_none() {
                survey.first_start = Some(start);
                survey.ends_within_day = end.is_some_and(|(end, _)| end.date().is_none());
            }
            let is_order_open = orders.len() > 1;
            for (moment, set) in [(start, date_set)].into_iter().chain(end) {
                survey.has_times |= moment.time().is_some_and(|time| time != 0);
                let Some(date) = moment.date() else { continue };
                survey.year = survey.year.or_else(|| dates::year_in(date));
                if !date.has_year() || (is_order_open && !date.is_unambiguous()) {
                    survey.dates.push((date, set.cell(row)));
                    orders.retain(|&order| date.day_number_in(order).is_some());
                }
            }
            if let (Some(first), Some(last)) = (start.date(), end.and_then(|(end, _)| end.date()))
                && is_order_open
                && !(first.is_unambiguous() && last.is_unambiguous())
            {
                survey.spans.push((row, [first, last]));
            }
        }
        survey
    }

    /// Decides the order of day, month and year; `None` if no date depends on it.
    fn date_order(
        &self,
        columns: &Columns,
        options: &ReadOptions,
        findings: &mut Findings,
    ) -> ReadResult<Option<DateOrder>> {
        let days_in = |[first, last]: [Date; 2], order| {
            Some(last.day_number_in(order)? - first.day_number_in(order)?)
        };
        let length_in = |row: Row| {
            let cells = columns.cross_check_length.as_ref()?.columns.iter();
            cells
                .map(|&column| any_number(row.get(column).text))
                .sum::<Option<f64>>()
        };
        let run_forwards = |order| {
            let mut spans = self.spans.iter();
            spans.all(|&(_, dates)| days_in(dates, order).is_none_or(|days| days >= 0))
        };
        // A length may count the last day too.
        let agree_with_lengths = |order| {
            self.spans.iter().all(|&(row, dates)| {
                let both = days_in(dates, order).zip(length_in(row));
                both.is_none_or(|(days, length)| (0.0..=1.0).contains(&(length - days as f64)))
            })
        };
        let tests = [
            OrderTest {
                passes: &run_forwards,
                evidence: other_orders_run_backwards(),
            },
            OrderTest {
                passes: &agree_with_lengths,
                evidence: only_order_fits_lengths(),
            },
        ];
        dates::order(&self.dates, &tests, options.dates, findings)
    }
}

/// Whether a text opens like `2026-07-01`, and so depends on no order.
fn is_iso(text: &str) -> bool {
    matches!(
        text.as_bytes(),
        [_, _, b'0'..=b'9', b'0'..=b'9', b'-', _, _, b'-', _, _, ..]
    )
}

/// Whether a text has nothing but digits, dots, slashes and hyphens. A date that is written so is
/// taken to have a year and no time of day.
fn is_numeric_date(text: &str) -> bool {
    text.bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'/' | b'-'))
}

/// The unit of time that a length counts or a rate pays for, as `role` says. It comes from the
/// column's heading, or else from the `unit` option.
pub fn unit_of(columns: &Columns, role: Role, options: &ReadOptions) -> Option<Measure> {
    let given = options.unit.map(|unit| match unit {
        Unit::Minute => Measure::Minute,
        Unit::Hour => Measure::Hour,
        Unit::Day => Measure::Day,
    });
    columns.heading_unit(&columns.mapping(role)?.set).or(given)
}

/// Whether starts such as 0930 or 9.30 are times of day.
fn are_bare_times(
    grid: &Grid,
    rows: &[usize],
    timing: &Timing,
    has_hourly_unit: bool,
    columns: &Columns,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<bool> {
    let start = &timing.start;
    let field = &columns.fields[start.first()];
    if !start.is_single() || field.contents.kind != Kind::Number {
        // Beside a start with a time, an end such as 17.30 can be nothing else.
        return Ok(start.time_column().is_some() || field.contents.kind == Kind::Time);
    }
    let cells = || {
        rows.iter().flat_map(|&index| {
            let sets = [start].into_iter().chain(end_columns(timing));
            sets.map(move |set| set.cell(grid.row(index)))
        })
    };
    let has_decimals = |cell: Cell| cell.text.contains(['.', ',']);
    let is_spelled_as_time = |cell: Cell| {
        has_decimals(cell) || (cell.text.len() == "0930".len() && cell.text.starts_with('0'))
    };
    let example = || {
        let spelled = cells().find(|&cell| is_spelled_as_time(cell));
        spelled.unwrap_or_else(|| start.cell(grid.row(rows[0])))
    };
    if let Some(kind) = options.periods {
        if kind == PeriodKind::Times {
            let statement = is_read_as_time(example());
            findings
                .decide(Decision::by_option(Topic::Periods, statement).overridden_by("periods"));
        }
        return Ok(kind == PeriodKind::Times);
    }
    // Zero decimals do not show a time, since a sheet may show periods 1 and 2 as 1.00 and 2.00.
    let mut has_zero_decimals = false;
    let mut has_time_spelling = false;
    let mut all_may_have_minutes = true;
    for cell in cells() {
        if bare_time(cell.text).is_none() {
            return Ok(false);
        }
        let ends_in_zero_decimals = has_decimals(cell) && cell.text.ends_with("00");
        has_zero_decimals |= ends_in_zero_decimals;
        has_time_spelling |= is_spelled_as_time(cell) && !ends_in_zero_decimals;
        // One or two digits can only be an hour, though a lone 0 may stand for 0000.
        all_may_have_minutes &= cell.text.len() > 2 || cell.text == "0";
    }
    let has_day = columns
        .field(Role::Date)
        .is_some_and(|day| day.contents.is_dated());
    if has_time_spelling || (has_day && (all_may_have_minutes || field.mentions(TIME | HOUR))) {
        let decision = Decision::by_convention(Topic::Periods, is_read_as_time(example()));
        findings.decide(decision.with_alternatives([periods_are(PeriodKind::Numbers)]));
        return Ok(true);
    }
    if has_zero_decimals || (all_may_have_minutes && has_hourly_unit) {
        let answers = [PeriodKind::Times, PeriodKind::Numbers].map(periods_are);
        return Err(Refusal::question(number_or_time(example()), answers));
    }
    Ok(false)
}

/// Checks, on the first readable row, that the column of days suits the starts. It does not if it
/// holds no date, or if the starts are numbered periods, and then the user is asked.
fn check_days(grid: &Grid, rows: &[usize], timing: &Timing, columns: &Columns) -> ReadResult<()> {
    let Some(day) = &timing.day else {
        return Ok(());
    };
    let mut start_reader = MomentReader::new(timing.bare_numbers);
    let mut day_reader = MomentReader::new(BareNumbers {
        are_times: false,
        ..timing.bare_numbers
    });
    let first = rows.iter().map(|&index| grid.row(index)).find_map(|row| {
        Some((
            row,
            start_reader.read(&timing.start, row).ok()?,
            day_reader.read(day, row).ok()?,
        ))
    });
    let row = first.map_or(grid.row(rows[0]), |(row, ..)| row);
    let other_uses = [
        columns.role_answer(&columns.fields[day.first()], Role::By),
        no_column(
            Role::Date,
            text!("The day is of no account", "День не важен"),
        ),
    ];
    match first.map(|(_, start, day)| (start, day.date())) {
        // The start has a date of its own, or is a time and takes its date from the day.
        Some((Moment::Calendar { date: Some(_), .. }, _) | (Moment::Calendar { .. }, Some(_))) => {
            Ok(())
        }
        Some((Moment::Number(_), Some(_))) => {
            let error = number_beside_date(timing.start.cell(row), day.cell(row));
            let answers = [periods_are(PeriodKind::Times)]
                .into_iter()
                .chain(other_uses);
            Err(Refusal::question(error, answers))
        }
        // Only the starts are unreadable, and building the problem will report that.
        None if day_reader.read(day, row).is_ok() => Ok(()),
        Some((_, None)) | None => Err(Refusal::question(not_a_date(day.cell(row)), other_uses)),
    }
}

/// Refuses a length or a rate whose unit does not fit the periods. Numbered periods fit any one
/// unit.
fn check_units(scale: Scale, columns: &Columns) -> Result<()> {
    let [length, rate] = [Role::Length, Role::Rate].map(|role| {
        let set = &columns.mapping(role)?.set;
        Some((set, columns.heading_unit(set)?))
    });
    let unfit = if scale == Scale::Numbers {
        rate.filter(|&(_, unit)| length.is_some_and(|(_, other)| other != unit))
    } else {
        length
            .into_iter()
            .chain(rate)
            .find(|&(_, unit)| unit == Measure::Other)
    };
    match unfit {
        Some((set, _)) => {
            let heading = columns.location(&columns.fields[set.first()]);
            Err(heading.error(unfit_unit(&columns.name(set))))
        }
        None => Ok(()),
    }
}

/// Asks for the unit of lengths that are bare numbers, unless `ticks_per_unit` is known.
fn check_bare_lengths(
    grid: &Grid,
    rows: &[usize],
    set: &ColumnSet,
    ticks_per_unit: Option<i64>,
) -> ReadResult<()> {
    if ticks_per_unit.is_some() {
        return Ok(());
    }
    let mut cells = rows.iter().map(|&index| set.cell(grid.row(index)));
    match cells.find(|cell| is_number(cell.text)) {
        Some(cell) => Err(ask_unit(cell)),
        None => Ok(()),
    }
}

/// The question of which unit of time a bare length or a rate is in.
pub fn ask_unit(cell: Cell) -> Refusal {
    let units = [
        (Unit::Minute, text!("Minutes", "Минуты")),
        (Unit::Hour, text!("Hours", "Часы")),
        (Unit::Day, text!("Days", "Сутки")),
    ];
    let answers = units.map(|(unit, label)| Answer::new(label, "unit", unit.to_string()));
    Refusal::question(no_unit(cell), answers)
}

fn times_are_ignored() -> Text {
    text!(
        "Requests are counted in whole days, so their times of day are left aside.",
        "Заявки считаются в целых сутках, поэтому время суток не учитывается."
    )
}

fn bare_time_name(cell: Cell) -> String {
    bare_time(cell.text).map(time_name).unwrap_or_default()
}

fn is_read_as_time(cell: Cell) -> Text {
    text!(
        "“{shown}” is read as the time {time}, and the others alike.",
        "«{shown}» читается как время {time}, и остальные так же.",
        shown = excerpt(cell.text),
        time = bare_time_name(cell)
    )
}

fn number_or_time(cell: Cell) -> Error {
    cell.error(text!(
        "may be a numbered period or the time {time}. Say which.",
        "может быть и номером периода, и временем {time}. Укажите, что это.",
        time = bare_time_name(cell)
    ))
}

fn number_beside_date(start: Cell, day: Cell) -> Error {
    start.error(text!(
        "is a bare number beside the date “{day}”. Say whether it is a time of day, or choose the \
         columns otherwise.",
        "— просто число рядом с датой «{day}». Укажите, время ли это суток, или выберите столбцы \
         иначе.",
        day = excerpt(day.text)
    ))
}

fn unfit_unit(name: &str) -> Text {
    text!(
        "“{name}” names a unit that does not fit the periods. Give lengths and rates in weeks, \
         days, hours or minutes, or with numbered periods in one unit.",
        "«{name}» называет единицу, которая не подходит к периодам. Задайте длительность и тариф в \
         неделях, сутках, часах или минутах, а при нумерованных периодах — в одной единице."
    )
}

fn other_orders_run_backwards() -> Text {
    text!(
        "In another order, some request would end before it starts.",
        "При другом порядке какая-то заявка кончалась бы раньше начала."
    )
}

fn only_order_fits_lengths() -> Text {
    text!(
        "Only in this order do the dates agree with the lengths.",
        "Только при таком порядке даты согласуются с длительностью."
    )
}
