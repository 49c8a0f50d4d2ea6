//! When each request starts and ends, in ticks: whole periods, days or seconds, as the table's calendar has it.

use super::headings::{Mapping, unit_in};
use crate::formats::read::options::{DateOrder, ReadOptions, Role, Unit};
use crate::formats::read::preview::Preview;
use crate::formats::read::sheet::{Cell, DAY, Date, Moment, Numbers, Row, clock, date_name};
use crate::formats::read::spot::Tally;
use crate::problem::{Error, Result, excerpt, text};
use std::ops::Range;

/// No length is greater, which keeps every sum of ticks far from overflow.
const MOST_TICKS: f64 = 1e15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scale {
    Numbers,
    Days,
    /// Seconds since midnight.
    Times,
    /// Seconds since the calendar's first midnight.
    DatedTimes,
}

pub struct Calendar {
    pub scale: Scale,
    order: DateOrder,
    /// The offset from UTC of the first time that has one. All others are moved to it.
    offset: Option<i32>,
}

pub struct Stays {
    pub calendar: Calendar,
    /// For each row, the ticks that it holds.
    pub spans: Vec<Range<i64>>,
    /// The ticks that a rate pays for, if values are given by a rate.
    pub rate_unit: Option<i64>,
}

type Parsed<'a> = (Cell<'a>, Moment);

impl Stays {
    pub fn read(
        rows: &[Row],
        mapping: &Mapping,
        numbers: &Numbers,
        options: &ReadOptions,
        preview: &mut Preview,
    ) -> Result<Self> {
        let column = |role| {
            let mut parsed = Vec::with_capacity(mapping.column(role).map_or(0, |_| rows.len()));
            for cell in rows.iter().filter_map(|&row| mapping.cell(row, role)) {
                parsed.push(parse(cell)?);
            }
            Ok::<_, Error>(parsed)
        };
        let included = mapping.column(Role::Last).is_some();
        let (mut starts, mut ends) = (column(Role::Start)?, column(if included { Role::Last } else { Role::End })?);
        let days = column(Role::Date)?;
        let order = date_order(days.iter().chain(&starts).chain(&ends), options.dates, preview)?;
        put_on_days(&mut starts, &days)?;
        let same_day: Vec<bool> =
            ends.iter().map(|(_, end)| matches!(end, Moment::Calendar { date: None, .. })).collect();
        put_on_days(&mut ends, &starts)?;

        let unit = |role| mapping.column(role).and(mapping.unit(role).or(options.unit));
        let by_days = [unit(Role::Length), unit(Role::Rate), options.unit].contains(&Some(Unit::Day));
        let by_hours =
            [unit(Role::Length), unit(Role::Rate)].iter().any(|unit| matches!(unit, Some(Unit::Hour | Unit::Minute)));
        let calendar = Calendar::new(&starts, &ends, order, by_days, by_hours, preview);
        let timed = matches!(calendar.scale, Scale::Times | Scale::DatedTimes);
        preview.unit = options.unit;
        mapping.check_units(calendar.scale == Scale::Numbers)?;

        let mut spans = Vec::with_capacity(rows.len());
        let mut empty = Tally::default();
        for (j, &row) in rows.iter().enumerate() {
            let start = calendar.ticks(starts[j])?;
            let end = match mapping.cell(row, Role::Length) {
                Some(cell) => start + length(cell, timed, unit(Role::Length), numbers)?,
                None => {
                    let end = calendar.ticks(ends[j])?;
                    // With a date, 22:00 to 06:00 runs overnight; without one, only an end at midnight may.
                    let overnight =
                        timed && same_day[j] && end < start && (calendar.scale == Scale::DatedTimes || end == 0);
                    if end < start && !overnight {
                        return Err(backwards(starts[j].0, ends[j].0));
                    }
                    if end == start && mapping.vague_end && !timed {
                        return Err(vague_end(ends[j].0));
                    }
                    end + if overnight { DAY } else { i64::from(included && !timed) }
                }
            };
            if end == start {
                empty.add(row.line);
            }
            spans.push(start..end);
        }
        if let Some(column) = mapping.column(Role::End).filter(|_| mapping.vague_end && !timed) {
            preview.note(text!(
                "The period under “{heading}” is taken to be free for the next request. If it is still held, choose that column as the last period.",
                "Период из столбца «{heading}» считается свободным для следующей заявки. Если он ещё занят, выберите этот столбец как последний период.",
                heading = excerpt(mapping.heading(column))
            ));
        }
        preview.note(empty.note(text!(
            "Rows of no length, kept, which hold no period",
            "Строк нулевой длительности (оставлены, места не занимают)"
        )));
        let rate = mapping.cell(rows[0], Role::Rate);
        let rate_unit = rate.map(|cell| if timed { seconds_in(unit(Role::Rate), cell) } else { Ok(1) }).transpose()?;
        Ok(Self { calendar, spans, rate_unit })
    }
}

impl Calendar {
    fn new(
        starts: &[Parsed],
        ends: &[Parsed],
        order: DateOrder,
        by_days: bool,
        by_hours: bool,
        preview: &mut Preview,
    ) -> Self {
        let times = || {
            starts.iter().chain(ends).filter_map(|(_, moment)| match *moment {
                Moment::Calendar { time, offset, .. } => Some((time?, offset)),
                Moment::Number(_) => None,
            })
        };
        let timed = times().any(|(time, _)| time != 0);
        let scale = match starts[0].1 {
            Moment::Number(_) => Scale::Numbers,
            Moment::Calendar { date: None, .. } => Scale::Times,
            _ if by_hours || (timed && !by_days) => Scale::DatedTimes,
            _ => Scale::Days,
        };
        if timed && scale == Scale::Days {
            preview.note(text!(
                "Requests are counted in whole days, so their times of day are left aside.",
                "Заявки считаются в целых сутках, поэтому время суток не учитывается."
            ));
        }
        Self { scale, order, offset: times().find_map(|(_, offset)| offset) }
    }

    /// The ticks of a period that is spelled outside the table; `None` if it is no period of this calendar.
    pub fn ticks_of(&self, text: &str) -> Option<i64> {
        self.ticks((Cell { text, line: 0, column: 0, typed: false }, Moment::parse(text)?)).ok()
    }

    fn ticks(&self, (cell, moment): Parsed) -> Result<i64> {
        let day = |date: Date| date.under(self.order).ok_or_else(|| not_in_order(cell));
        let seconds = |time: Option<i32>, offset: Option<i32>| {
            i64::from(time.unwrap_or(0)) + offset.zip(self.offset).map_or(0, |(own, common)| i64::from(common - own))
        };
        match (self.scale, moment) {
            (Scale::Numbers, Moment::Number(number)) => Ok(number),
            (Scale::Days, Moment::Calendar { date: Some(date), .. }) => day(date),
            (Scale::Times, Moment::Calendar { date: None, time, offset }) => Ok(seconds(time, offset)),
            (Scale::DatedTimes, Moment::Calendar { date: Some(date), time, offset }) => {
                Ok(day(date)? * DAY + seconds(time, offset))
            }
            _ => Err(cell.error(text!(
                "is not of the same kind as the first start. Use whole numbers, dates or times of day throughout.",
                "не того же вида, что первое начало. Везде должны быть либо целые числа, либо даты, либо время суток."
            ))),
        }
    }
}

fn parse(cell: Cell) -> Result<Parsed> {
    let moment = Moment::parse(cell.text).ok_or_else(|| {
        cell.error(text!(
            "is not a period. Write a whole number, a date such as 2026-07-31, or a time such as 14:30.",
            "— не период. Запишите целое число, дату (например, 31.07.2026) или время (например, 14:30)."
        ))
    })?;
    Ok((cell, moment))
}

/// Gives each time of day that has no date the date of the same row of `days`.
fn put_on_days(moments: &mut [Parsed], days: &[Parsed]) -> Result<()> {
    for ((cell, moment), &(day_cell, day)) in moments.iter_mut().zip(days) {
        match (moment, day) {
            (Moment::Calendar { date: date @ None, .. }, Moment::Calendar { date: day, .. }) => *date = day,
            (Moment::Number(_), Moment::Calendar { date: Some(_), .. }) => {
                return Err(cell.error(text!(
                    "is a bare number beside the date “{day}”. Write a date or a time such as 14:00, or choose the columns otherwise.",
                    "— просто число рядом с датой «{day}». Запишите дату или время (например, 14:00) или выберите столбцы иначе.",
                    day = excerpt(day_cell.text)
                )));
            }
            (Moment::Calendar { date: None, .. }, Moment::Number(_)) => {
                return Err(day_cell.error(text!(
                    "is not a date. Write one such as 2026-07-31.",
                    "— не дата. Запишите, например, 31.07.2026."
                )));
            }
            _ => {}
        }
    }
    Ok(())
}

/// The one order under which every date is real, or any if they all agree.
fn date_order<'a>(
    moments: impl Iterator<Item = &'a Parsed<'a>> + Clone,
    given: Option<DateOrder>,
    preview: &mut Preview,
) -> Result<DateOrder> {
    let open = moments.filter_map(|&(cell, moment)| match moment {
        Moment::Calendar { date: Some(date), .. } if !date.is_plain() => Some((cell, date)),
        _ => None,
    });
    if open.clone().next().is_none() {
        return Ok(given.unwrap_or(DateOrder::Dmy));
    }
    let mut orders = given.map_or(Date::ORDERS.to_vec(), |order| vec![order]);
    // With dots or slashes, hardly anyone puts a year of two digits first.
    if given.is_none() && open.clone().any(|(cell, _)| cell.text.contains(['.', '/'])) {
        orders.retain(|&order| order != DateOrder::Ymd);
    }
    preview.dates = given;
    for (cell, date) in open.clone() {
        orders.retain(|&order| date.under(order).is_some());
        if orders.is_empty() {
            return Err(not_in_order(cell));
        }
    }
    let by_dots = orders[0] == DateOrder::Dmy && open.clone().all(|(_, date)| date.dotted);
    for (cell, date) in open.filter(|_| !by_dots) {
        let mut days = orders.iter().filter_map(|&order| date.under(order));
        let first = days.next().unwrap_or_default();
        if let Some(other) = days.find(|&day| day != first) {
            let fault = text!(
                "may be {one} or {other}, and no other date settles it. Say in which order the day and the month stand.",
                "может означать и {one}, и {other}, а другие даты не дают подсказки. Укажите, в каком порядке идут день и месяц.",
                one = date_name(first),
                other = date_name(other)
            );
            return Err(cell.error(fault).at("dates"));
        }
    }
    preview.dates = Some(orders[0]);
    Ok(orders[0])
}

/// A length in ticks: `3`, `3 nights`, or with times of day also `1:30` and `1.5 h`.
fn length(cell: Cell, timed: bool, unit: Option<Unit>, numbers: &Numbers) -> Result<i64> {
    if let Some(seconds) = clock(cell.text).filter(|_| timed) {
        return Ok(seconds);
    }
    let digits = cell.text.trim_end_matches(|c: char| !c.is_ascii_digit());
    let own = unit_in(&cell.text[digits.len()..]).filter(|&unit| timed || unit == Unit::Day);
    let amount = Cell { text: if own.is_some() { digits } else { cell.text }, ..cell };
    let ticks = if timed {
        numbers.read(amount)? * seconds_in(own.or(unit), cell)? as f64
    } else {
        numbers.count(amount)? as f64
    };
    if !(0.0..=MOST_TICKS).contains(&ticks) {
        return Err(
            cell.error(text!("cannot be a length. Check it.", "не может быть длительностью. Проверьте это число."))
        );
    }
    Ok(ticks.round() as i64)
}

fn seconds_in(unit: Option<Unit>, cell: Cell) -> Result<i64> {
    match unit {
        Some(Unit::Minute) => Ok(60),
        Some(Unit::Hour) => Ok(3600),
        Some(Unit::Day) => Ok(DAY),
        None => {
            let fault = text!(
                "has no unit, and the requests have times of day. Say whether this column goes by the minute, the hour or the day.",
                "дано без единицы, а у заявок есть время суток. Укажите единицу этого столбца: минута, час или сутки."
            );
            Err(cell.error(fault).at("unit"))
        }
    }
}

fn not_in_order(cell: Cell) -> Error {
    let fault = text!(
        "is no date with its day and month in the order of the others. Write all the dates in one way.",
        "не читается как дата с тем же порядком дня и месяца, что у остальных. Запишите все даты одинаково."
    );
    cell.error(fault).at("dates")
}

fn backwards(start: Cell, end: Cell) -> Error {
    end.error(text!(
        "is before the start, “{start}”. Mend one of the two; a request that passes midnight needs a date.",
        "раньше начала, «{start}». Исправьте одно из двух; заявке, которая переходит за полночь, нужна дата.",
        start = excerpt(start.text)
    ))
}

fn vague_end(end: Cell) -> Error {
    let fault = text!(
        "is both the start and the end, so the request holds one period or none. Say whether this column is the last period held, or the end, free for the next request.",
        "— и начало, и конец, так что заявка занимает один период или ни одного. Укажите, что в этом столбце: последний занятый период или конец, свободный для следующей заявки."
    );
    end.error(fault).at("columns.last")
}
