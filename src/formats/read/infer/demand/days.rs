//! Groups the periods of a demand table by day, and puts the days in order. A [`Frame`] lists the
//! cells of each period, as one [`Entry`] for each. Each day gets a *day number*, by which
//! consecutive days differ by 1.

use super::frame::Frame;
use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Findings, ReadResult};
use crate::formats::read::infer::dates::{self, DatedCell, OrderTest};
use crate::formats::read::infer::dense::CellKind;
use crate::formats::read::options::{DateOrder, ReadOptions};
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::clock::not_a_date;
use crate::formats::read::spec::demand::{Entry, repeated_period};
use crate::formats::read::values::{DateFormat, Moment, date_name, day, day_range};
use crate::problem::{Error, Result, Text, text};
use crate::roster::clock::WEEK_DAYS;
use crate::roster::{Day, DayKind};
use std::collections::{BTreeMap, HashMap, HashSet};

/// The greatest ratio of the calendar days spanned to the days listed, at which dates still count
/// as consecutive. It allows for a business that opens on a few days of the week.
const MAX_SPAN_PER_LISTED_DAY: i64 = 3;

/// A day and its entries. A table with no days is one group with no day.
pub type DayGroup<'a> = (Option<Day>, Vec<Entry<'a>>);

/// Groups the frame's entries by day, with the days in order.
pub fn groups<'a>(
    frame: &Frame<'a>,
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Vec<DayGroup<'a>>> {
    let entries = &frame.entries;
    let mut names = entries.iter().flat_map(|entry| [entry.day, entry.from]);
    if let Some(cell) = names.find(|cell| day_range(cell.text).is_some()) {
        return Err(several_days(cell).into());
    }
    let (kind, numbers) = match frame.days {
        CellKind::Nothing => return Ok(vec![(None, entries.clone())]),
        CellKind::Weekdays => (DayKind::Weekday, weekday_numbers(frame, findings)?),
        CellKind::Dates => (DayKind::Date, date_numbers(entries, options, findings)?),
        _ => (DayKind::Label, label_numbers(entries)),
    };
    let first = numbers.iter().copied().min().unwrap_or(0);
    let mut groups: BTreeMap<i64, DayGroup> = BTreeMap::new();
    for (&entry, number) in entries.iter().zip(numbers) {
        let day = || Day {
            spelled: match kind {
                DayKind::Date => date_name(number),
                _ => entry.day.text.to_owned(),
            },
            week: match kind {
                DayKind::Weekday => (number - first) / WEEK_DAYS + 1,
                _ => 1,
            },
            number,
            kind,
        };
        let (_, day_entries) = groups
            .entry(number)
            .or_insert_with(|| (Some(day()), Vec::new()));
        day_entries.push(entry);
    }
    Ok(groups.into_values().collect())
}

/// Each entry's day number, where the days have arbitrary names. They are numbered from 1, in the
/// order in which they first appear.
fn label_numbers(entries: &[Entry]) -> Vec<i64> {
    let mut known = HashMap::new();
    let mut numbers = Vec::new();
    for entry in entries {
        let next = known.len() as i64 + 1;
        numbers.push(*known.entry(entry.day.text).or_insert(next));
    }
    numbers
}

/// Each entry's day number, where the days are dates.
fn date_numbers(
    entries: &[Entry],
    options: &ReadOptions,
    findings: &mut Findings,
) -> ReadResult<Vec<i64>> {
    let mut dated: Vec<DatedCell> = Vec::new();
    for cell in entries.iter().map(|entry| entry.day) {
        let date = day(cell.text).or_else(|| Moment::from_serial(cell.text)?.date());
        let date = date.filter(|date| !date.is_weekday());
        dated.push((date.ok_or_else(|| not_a_date_like_others(cell))?, cell));
    }
    let follow_one_another = |order| {
        let days: HashSet<i64> = dated
            .iter()
            .filter_map(|(date, _)| date.day_number_in(order))
            .collect();
        let ends = days.iter().min().zip(days.iter().max());
        ends.is_some_and(|(first, last)| {
            last - first <= MAX_SPAN_PER_LISTED_DAY * days.len() as i64
        })
    };
    let test = OrderTest {
        passes: &follow_one_another,
        evidence: text!(
            "In this order the days follow one another.",
            "При таком порядке дни идут подряд."
        ),
    };
    let year = dated.iter().find_map(|&(date, _)| dates::year_in(date));
    let format = DateFormat {
        order: dates::order(&dated, &[test], options.dates, findings)?.unwrap_or(DateOrder::Ymd),
        first_day: dates::first_day(&dated, options.year, year, findings)?,
    };
    let number =
        |(date, cell): DatedCell| format.day_of(date).ok_or_else(|| not_a_date(cell).into());
    dated.into_iter().map(number).collect()
}

/// Each entry's day number, where the days are days of the week. The week starts on the first day
/// listed, if the others follow it in turn. Days that come again are later weeks.
fn weekday_numbers(frame: &Frame, findings: &mut Findings) -> Result<Vec<i64>> {
    let entries = &frame.entries;
    let weekday = |entry: &Entry| {
        let date = day(entry.day.text).filter(|date| date.is_weekday());
        date.and_then(|date| date.day_number_in(DateOrder::Ymd))
            .ok_or_else(|| not_a_weekday(entry.day))
    };
    let days = entries.iter().map(weekday).collect::<Result<Vec<_>>>()?;
    let mut known = HashSet::new();
    let distinct_days: Vec<i64> = days
        .iter()
        .copied()
        .filter(|&day| known.insert(day))
        .collect();
    let days_since_first = |day: i64| (day - distinct_days[0]).rem_euclid(WEEK_DAYS);
    let is_in_week_order = distinct_days.is_sorted_by_key(|&day| days_since_first(day));
    let mut seen = HashSet::new();
    // This is the first entry whose day and time an earlier entry has too.
    let first_repeat =
        (0..days.len()).find(|&index| !seen.insert((days[index], entries[index].from.text)));
    let Some(first_repeat) = first_repeat else {
        if is_in_week_order {
            return Ok(days
                .into_iter()
                .map(|day| distinct_days[0] + days_since_first(day))
                .collect());
        }
        findings.decide(Decision::by_convention(
            Topic::Periods,
            sorted_from_monday(),
        ));
        return Ok(days);
    };

    // Some period comes twice. That is allowed only if the days cycle through several weeks.
    let mut numbers = vec![days[0]];
    let mut changes_of_day = 0;
    for index in 1..days.len() {
        changes_of_day += usize::from(days[index] != days[index - 1]);
        if frame.has_groups
            || !is_in_week_order
            || days[index] != distinct_days[changes_of_day % distinct_days.len()]
        {
            return Err(repeated_period(entries[first_repeat].day));
        }
        numbers.push(numbers[index - 1] + (days[index] - days[index - 1]).rem_euclid(WEEK_DAYS));
    }
    let weeks = changes_of_day / distinct_days.len() + 1;
    if weeks > 1 {
        findings.decide(Decision::by_convention(
            Topic::Periods,
            weeks_in_a_row(weeks),
        ));
    }
    Ok(numbers)
}

fn several_days(cell: Cell) -> Error {
    cell.error(text!(
        "is several days. Give each day its own row or column.",
        "— несколько дней сразу. Отведите каждому дню свою строку или столбец."
    ))
}

fn not_a_weekday(cell: Cell) -> Error {
    cell.error(text!(
        "is not a day of the week, as the others are.",
        "— не день недели, в отличие от остальных."
    ))
}

fn not_a_date_like_others(cell: Cell) -> Error {
    cell.error(text!(
        "is not a date, as the others are. Write one such as 2026-07-01.",
        "— не дата, в отличие от остальных. Запишите, например, 2026-07-01."
    ))
}

fn sorted_from_monday() -> Text {
    text!(
        "The days are put in order, from Monday.",
        "Дни расставлены по порядку, начиная с понедельника."
    )
}

fn weeks_in_a_row(weeks: usize) -> Text {
    text!(
        "The days of the week come again, so they are read as {weeks} weeks in a row.",
        "Дни недели повторяются, поэтому читаются как недели подряд (их {weeks})."
    )
}
