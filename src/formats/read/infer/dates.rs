//! Infers what the dates of a table leave open: the order of day, month and year, and a missing
//! year.
//!
//! A `Date` holds its day number under each order: `date.day_number_in(order)` is that number, or
//! `None` if the order gives no real date. A date is *unambiguous* if it is the same day under
//! every order.

use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult, Refusal};
use crate::formats::read::options::{DateOrder, PeriodKind};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::clock::not_in_order;
use crate::formats::read::values::{Date, DateFormat, calendar_day, date_name, year_of};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::roster::clock::weekday;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// How many times longer the span of the dates must be in every other order than with the year
/// first, for the user to be asked about that rare order.
const YEAR_FIRST_SPAN_RATIO: i64 = 10;
/// The years that are tried, in turn, for dates that have none. The library has no clock, so that a
/// file reads the same on any day. In 28 years every date falls on every day of the week.
const TRIED_YEARS: RangeInclusive<i64> = 2026..=2053;
/// The days in the leap year in which dates with no year are kept.
const LEAP_YEAR_DAYS: i64 = 366;

/// A date, and the cell that holds it.
pub type DatedCell<'a> = (Date, Cell<'a>);

/// A test of whether a table makes sense under an order.
pub struct OrderTest<'a> {
    pub passes: &'a dyn Fn(DateOrder) -> bool,
    /// The evidence that is shown to the user if this test settles the order.
    pub evidence: Text,
}

/// Decides the order of day, month and year in these dates. Returns `None` if no date depends on
/// it.
///
/// Orders that give no real dates or are not customary are dropped first. Then the `tests` rule
/// orders out in turn, and the user is asked if those that are left disagree on some date. The
/// first test must be a basic one, which any sensible order passes. `given` is the user's option.
pub fn order(
    dates: &[DatedCell],
    tests: &[OrderTest],
    given: Option<DateOrder>,
    findings: &mut Findings,
) -> ReadResult<Option<DateOrder>> {
    let order_dependent: Vec<DatedCell> = (dates.iter().copied())
        .filter(|(date, _)| !date.is_unambiguous())
        .collect();
    let Some(&first) = order_dependent.first() else {
        return Ok(None);
    };
    let (possible, mut evidence) = possible_orders(&order_dependent, given)?;
    let mut orders = conventional_orders(&possible, &order_dependent, tests.first());
    let is_by_convention = orders.len() < possible.len();
    for test in tests {
        if orders.len() == 1 {
            break;
        }
        let passing: Vec<DateOrder> = (orders.iter().copied())
            .filter(|&order| (test.passes)(order))
            .collect();
        if (1..orders.len()).contains(&passing.len()) {
            orders = passing;
            evidence = test.evidence.clone();
        }
    }
    if let Some(date) = first_differing(&order_dependent, &orders) {
        let error = ambiguous_date(date, &orders);
        return Err(Refusal::question(
            error,
            orders.into_iter().map(order_answer),
        ));
    }

    let order = orders[0];
    let differing = first_differing(&order_dependent, &possible);
    let statement = is_read_as(differing.unwrap_or(first), order);
    let decision = if given.is_some() {
        Decision::by_option(Topic::Dates, statement)
    } else if is_by_convention && differing.is_some() {
        Decision::by_convention(Topic::Dates, statement)
    } else {
        Decision::by_evidence(Topic::Dates, statement, evidence)
    };
    let others = possible.into_iter().filter(|&other| other != order);
    findings.decide(
        decision
            .overridden_by("dates")
            .with_alternatives(others.map(order_answer)),
    );
    let Text { en, ru } = order_answer(order).label;
    findings.mention(Text {
        en: en.to_lowercase(),
        ru: ru.to_lowercase(),
    });
    Ok(Some(order))
}

/// The orders under which every date is a real one, and a sentence on what ruled out the others.
fn possible_orders(
    dates: &[DatedCell],
    given: Option<DateOrder>,
) -> Result<(Vec<DateOrder>, Text)> {
    let mut orders = given.map_or(Date::ORDERS.to_vec(), |order| vec![order]);
    let mut evidence = text!(
        "No other order gives real dates.",
        "При другом порядке таких дат нет."
    );
    for &(date, cell) in dates {
        let before = orders.len();
        orders.retain(|&order| date.day_number_in(order).is_some());
        if orders.is_empty() {
            return Err(not_in_order(cell));
        }
        if orders.len() < before {
            evidence = fits_no_other_order(cell);
        }
    }
    Ok((orders, evidence))
}

/// The `possible` orders that are also customary. With dots or slashes, hardly anyone puts a year
/// of two digits first. With dots, nobody puts the month first.
///
/// All the orders are kept if the year first passes `basic_test`, and every other order either
/// fails it or spreads the dates over a far longer span.
fn conventional_orders(
    possible: &[DateOrder],
    dates: &[DatedCell],
    basic_test: Option<&OrderTest>,
) -> Vec<DateOrder> {
    let mut orders = possible.to_vec();
    let (first_date, _) = dates[0];
    let has_dots_or_slashes = matches!(first_date.mark, b'.' | b'/');
    if orders.len() > 1 && orders.contains(&DateOrder::Ymd) && has_dots_or_slashes {
        let span = |order| {
            let days = dates
                .iter()
                .filter_map(move |(date, _)| date.day_number_in(order));
            days.clone().max().unwrap_or(0) - days.min().unwrap_or(0)
        };
        let passes_basic_test = |order| basic_test.is_none_or(|test| (test.passes)(order));
        let is_worse_than_year_first = |order| {
            !passes_basic_test(order) || span(order) > YEAR_FIRST_SPAN_RATIO * span(DateOrder::Ymd)
        };
        orders.retain(|&order| order != DateOrder::Ymd);
        if passes_basic_test(DateOrder::Ymd)
            && orders.iter().all(|&order| is_worse_than_year_first(order))
        {
            return possible.to_vec();
        }
    }
    if orders[0] == DateOrder::Dmy && dates.iter().all(|(date, _)| date.mark == b'.') {
        orders.truncate(1);
    }
    orders
}

/// The first date that is not the same day under all these orders.
fn first_differing<'a>(dates: &[DatedCell<'a>], orders: &[DateOrder]) -> Option<DatedCell<'a>> {
    let differs = |date: Date| {
        orders
            .iter()
            .any(|&order| date.day_number_in(order) != date.day_number_in(orders[0]))
    };
    dates.iter().copied().find(|&(date, _)| differs(date))
}

/// The number of the first day of the twelve months in which the dates with no year fall; `None` if
/// there are no such dates.
///
/// The twelve months start after the longest gap between those dates, so that 30 December comes
/// before 2 January. The year is the `given` one. Otherwise `year_of_others`, the year of the
/// table's other dates, and then [`TRIED_YEARS`] are tried, and the first that fits any weekdays
/// written beside the dates is taken. If none does, the weekdays are ignored.
pub fn first_day(
    dates: &[DatedCell],
    given: Option<u16>,
    year_of_others: Option<i64>,
    findings: &mut Findings,
) -> Result<Option<i64>> {
    let by_day: BTreeMap<i64, DatedCell> = (dates.iter().copied())
        .filter(|(date, _)| !date.has_year())
        .filter_map(|(date, cell)| Some((date.day_number_in(DateOrder::Ymd)?, (date, cell))))
        .collect();
    let Some(&last) = by_day.keys().next_back() else {
        return Ok(None);
    };
    // Each date is paired with the previous one. The year wraps round, so the last precedes the
    // first.
    let previous = [last - LEAP_YEAR_DAYS]
        .into_iter()
        .chain(by_day.keys().copied());
    let gaps = by_day.iter().zip(previous);
    let longest_gap = gaps.max_by_key(|&((day, _), previous)| day - previous);
    let Some((after_gap, _)) = longest_gap else {
        return Ok(None);
    };
    let (_, &(first, cell)) = after_gap;
    let first_day_in_year = |year| {
        let format = DateFormat {
            order: DateOrder::Ymd,
            first_day: calendar_day(year, 1, 1),
        };
        format.day_of(first)
    };
    let fits = |first_day: i64, with_weekdays: bool| {
        let format = DateFormat {
            order: DateOrder::Ymd,
            first_day: Some(first_day),
        };
        by_day.values().all(|&(date, _)| {
            let written_weekday = date.weekday.filter(|_| with_weekdays).map(i64::from);
            format
                .day_of(date)
                .is_some_and(|day| written_weekday.is_none_or(|written| written == weekday(day)))
        })
    };
    let first_fitting = |with_weekdays| {
        let years = year_of_others.into_iter().chain(TRIED_YEARS);
        years
            .filter_map(first_day_in_year)
            .find(|&day| fits(day, with_weekdays))
    };
    let first_day = match given {
        Some(year) => first_day_in_year(year.into()),
        None => first_fitting(true).or_else(|| first_fitting(false)),
    };
    let first_day = first_day.ok_or_else(|| not_in_that_year(cell))?;
    let statement = year_is_supplied(cell, first_day);
    let decision = match given {
        Some(_) => Decision::by_option(Topic::Dates, statement),
        None => Decision::by_convention(Topic::Dates, statement),
    };
    findings.decide(decision.overridden_by("year"));
    Ok(Some(first_day))
}

/// The year of a date, whatever the order of its day and month; `None` if it has no year.
pub fn year_in(date: Date) -> Option<i64> {
    let day = Date::ORDERS
        .into_iter()
        .find_map(|order| date.day_number_in(order));
    year_of(day.filter(|_| date.has_year() && !date.is_weekday())?)
}

/// The decision that a table's bare numbers are a spreadsheet's numbers of dates.
pub fn serial_dates() -> Decision {
    let statement = text!(
        "Numbers such as 46204 are taken as a spreadsheet's dates, of which that is 2026-07-01.",
        "Числа вроде 46204 считаются датами электронной таблицы: это 01.07.2026."
    );
    Decision::by_convention(Topic::Periods, statement)
        .with_alternatives([periods_are(PeriodKind::Numbers)])
}

/// The answer by which the user says that starts and ends such as `930` are periods of this kind.
pub fn periods_are(kind: PeriodKind) -> Answer {
    let label = match kind {
        PeriodKind::Numbers => text!("Numbered periods", "Номера периодов"),
        PeriodKind::Times => text!("Times of day", "Время суток"),
    };
    Answer::new(label, "periods", kind.to_string())
}

fn order_answer(order: DateOrder) -> Answer {
    let label = match order {
        DateOrder::Dmy => text!("Day first", "Сначала день"),
        DateOrder::Mdy => text!("Month first", "Сначала месяц"),
        DateOrder::Ymd => text!("Year first", "Сначала год"),
    };
    Answer::new(label, "dates", order.to_string())
}

fn fits_no_other_order(cell: Cell) -> Text {
    text!(
        "“{shown}” on line {line} fits no other order.",
        "«{shown}» в строке {line} при другом порядке не читается.",
        shown = excerpt(cell.text),
        line = cell.line
    )
}

fn is_read_as((date, cell): DatedCell, order: DateOrder) -> Text {
    text!(
        "“{shown}” is read as {day}, and the other dates alike.",
        "«{shown}» читается как {day}, и остальные даты так же.",
        shown = excerpt(cell.text),
        day = date_name(date.day_number_in(order).unwrap_or_default())
    )
}

fn ambiguous_date((date, cell): DatedCell, orders: &[DateOrder]) -> Error {
    let mut days: Vec<i64> = orders
        .iter()
        .filter_map(|&order| date.day_number_in(order))
        .collect();
    days.dedup();
    cell.error(text!(
        "may be {one} or {other}, and no other date settles it. Say in which order the day and the \
         month stand.",
        "может означать и {one}, и {other}, а другие даты не дают подсказки. Укажите, в каком \
         порядке идут день и месяц.",
        one = date_name(days[0]),
        other = date_name(days[1])
    ))
}

fn not_in_that_year(cell: Cell) -> Error {
    let fault = text!(
        "is no day of that year. Give another year.",
        "— такого дня в этом году нет. Укажите другой год."
    );
    cell.error(fault).at("year")
}

fn year_is_supplied(cell: Cell, first_day: i64) -> Text {
    text!(
        "The dates have no year. “{shown}” is read as {day}, and the others follow it.",
        "В датах нет года. «{shown}» читается как {day}, остальные идут за ней.",
        shown = excerpt(cell.text),
        day = date_name(first_day)
    )
}
