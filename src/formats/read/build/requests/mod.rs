//! Builds a problem from a table of requests, such as bookings. Each row becomes an item, and each
//! period a limit. The matrix is given by columns: each item names the range of limits that it
//! uses.
//!
//! It takes two steps, since the periods can be shown before the user has given a capacity:
//! [`read`] reads the rows, and [`Requests::problem`] makes the problem.
//!
//! Time is counted in the *ticks* of the table's [`Clock`]: numbered periods, days or seconds.

mod axis;
mod capacity;
mod problem;
mod row;

use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{BadRowList, Built, Findings, ReadResult, Refusal};
use crate::formats::read::location::Tally;
use crate::formats::read::preview::counted;
use crate::formats::read::sheet::Grid;
use crate::formats::read::spec::clock::{Clock, Scale};
use crate::formats::read::spec::requests::{Finish, RequestsSpec, Timing, Worth};
use crate::formats::read::values::{DAY, HOUR, ONE_PM, WEEK, time};
use crate::problem::{Error, Result, Text, text};
pub use problem::Requests;
use row::{EndRule, Request, RowReader};

/// The most bad rows whose lines a message lists. A bad row is one that cannot be read.
const MAX_LISTED_BAD_ROWS: usize = 5;

/// Reads every request of a table.
pub fn read<'a>(grid: &'a Grid, spec: &'a RequestsSpec) -> ReadResult<Built<Requests<'a>>> {
    let mut reader = RowReader::new(spec);
    let mut requests = Vec::with_capacity(spec.rows.len());
    let mut bad_rows = BadRowList::default();
    let mut first_error = None;
    for &index in &spec.rows {
        let row = grid.row(index);
        match reader.request(row, index) {
            Ok(request) => requests.push(request),
            // Dates in two orders put every row in doubt, so leaving some out would not help.
            Err(error) if error.path() == Some("dates") => return Err(error.into()),
            Err(error) => {
                bad_rows.count += 1;
                if bad_rows.lines.len() < MAX_LISTED_BAD_ROWS {
                    bad_rows.lines.push(row.line);
                }
                first_error.get_or_insert(error);
            }
        }
    }
    let mut findings = Findings::default();
    if let Some(error) = first_error {
        if requests.is_empty() || !spec.skips_bad_rows {
            return Err(refusal(error, bad_rows));
        }
        report_skipped(&bad_rows, &mut findings);
    }
    if let Some(timing) = &spec.timing {
        check_overnight(grid, timing, &requests)?;
        report_spans(spec, &requests, &mut findings);
    }
    report_amounts(grid, spec, &requests, &mut findings)?;
    let value = Requests::new(grid, spec, requests, reader.finish(), &mut findings)?;
    Ok(Built { value, findings })
}

/// The refusal of a table with bad rows. Its message is the error of the first, followed by the
/// number and the lines of all if there are several.
fn refusal(first: Error, bad_rows: BadRowList) -> Refusal {
    let mut error = first.clone();
    if bad_rows.count > 1 {
        let count = bad_rows.count;
        let lines = listed_lines(&bad_rows);
        let Text { en, ru } = first.text();
        let text = text!(
            "{en} In all, {count} rows cannot be read, on lines {lines}",
            "{ru} Всего не читается строк: {count}, а именно {lines}"
        );
        error = Error::new(first.code(), text);
        if let Some(line) = first.line() {
            error = error.on_line(line, first.column());
        }
        if let Some(path) = first.path() {
            error = error.at(path);
        }
    }
    Refusal {
        bad_rows: Some(bad_rows),
        ..error.into()
    }
}

/// The lines of the bad rows as text: `4, 9, 12.` or, if there are more, `4, 9, 12…`.
fn listed_lines(bad_rows: &BadRowList) -> String {
    let lines: Vec<String> = bad_rows.lines.iter().map(usize::to_string).collect();
    let is_complete = bad_rows.count == lines.len();
    lines.join(", ") + if is_complete { "." } else { "…" }
}

fn report_skipped(bad_rows: &BadRowList, findings: &mut Findings) {
    let note = text!(
        "Rows that cannot be read, and are left out: {count}. Their lines: {lines}",
        "Пропущено нечитаемых строк: {count}. Их номера: {lines}",
        count = bad_rows.count,
        lines = listed_lines(bad_rows)
    );
    findings.note(note.clone());
    findings.decide(Decision::by_option(Topic::Rows, note).overridden_by("badRows"));
    let Text { en, ru } = counted(bad_rows.count, "bad row", "нечитаемых строк");
    findings.mention(text!("{en} left out", "пропущено {ru}"));
}

/// Refuses a table whose overnight requests are ambiguous. A request is overnight if its end is a
/// time of day before its start, other than 00:00. That end might mean the afternoon instead, or
/// the table might lack the dates that tell one morning from the next.
fn check_overnight(grid: &Grid, timing: &Timing, requests: &[Request]) -> Result<()> {
    let (Finish::End(end) | Finish::Last(end)) = &timing.finish else {
        return Ok(());
    };
    let overnight = || {
        requests
            .iter()
            .filter(|request| request.end_rule == EndRule::Overnight)
    };
    let Some(first) = overnight().next() else {
        return Ok(());
    };
    let first_end = end.cell(grid.row(first.row()));
    let mut times = requests.iter().flat_map(|request| {
        let row = grid.row(request.row());
        [&timing.start, end].map(|set| match set.time_column() {
            Some(column) => row.get_merged(column),
            None => set.cell(row),
        })
    });
    if times.all(|cell| !cell.typed && may_be_afternoon(cell.text)) {
        return Err(first_end.error(afternoon_or_night()));
    }
    // Without dates, an early request could lie on this morning or the next, so it must not overlap
    // the morning hours of an overnight one.
    let latest_morning_end = overnight().map(|request| request.span.end - DAY).max();
    let starts_early = |request: &Request| Some(request.span.start) < latest_morning_end;
    if timing.clock.scale == Scale::Times && requests.iter().any(starts_early) {
        return Err(first_end.error(this_morning_or_next()));
    }
    Ok(())
}

/// Whether a time could be read off a clock of twelve hours, with nothing to say which half it is.
fn may_be_afternoon(text: &str) -> bool {
    let is_plain = !text.starts_with('0') && text.ends_with(|c: char| c.is_ascii_digit());
    is_plain && time(text, true).is_some_and(|seconds| (HOUR..ONE_PM).contains(&seconds))
}

/// Counts the requests that pass a test, for a note about them.
fn tally(requests: &[Request], test: impl Fn(&Request) -> bool) -> Tally {
    let mut tally = Tally::default();
    for request in requests.iter().filter(|request| test(request)) {
        tally.add(request.line());
    }
    tally
}

/// Notes what was assumed about the requests' times: ends moved to the next day, rows of no length,
/// and parts of a week under a weekly rate.
fn report_spans(spec: &RequestsSpec, requests: &[Request], findings: &mut Findings) {
    let clock = spec
        .timing
        .as_ref()
        .map_or(Clock::NUMBERED, |timing| timing.clock);
    if clock.scale.is_timed() {
        let rules = [
            (EndRule::Overnight, overnight_rows()),
            (EndRule::WholeDay, whole_day_rows()),
        ];
        for (rule, subject) in rules {
            let note = tally(requests, |request| request.end_rule == rule).note(subject);
            findings.decide(note.map(|note| Decision::by_convention(Topic::Periods, note)));
        }
    }
    findings.note(tally(requests, |request| request.span.is_empty()).note(zero_length_rows()));
    let ticks_per_week = if clock.scale.is_timed() {
        WEEK
    } else {
        WEEK / DAY
    };
    let has_part_of_week =
        |request: &Request| (request.span.end - request.span.start) % ticks_per_week != 0;
    if matches!(spec.worth, Worth::Rate(_, ticks) if ticks == ticks_per_week)
        && requests.iter().any(has_part_of_week)
    {
        let note = weekly_rate_is_prorated();
        findings.decide(Decision::by_convention(Topic::Unit, note));
    }
}

/// Notes how many values are blank or not positive, and how many sizes are blank or zero. Refuses a
/// column of values that is empty.
fn report_amounts(
    grid: &Grid,
    spec: &RequestsSpec,
    requests: &[Request],
    findings: &mut Findings,
) -> Result<()> {
    let (columns, path) = match &spec.worth {
        Worth::One => (None, ""),
        Worth::Total(columns) => (Some(columns), "columns.value"),
        Worth::Rate(columns, _) => (Some(columns), "columns.rate"),
    };
    if let Some(columns) = columns {
        let blank = tally(requests, |request| request.lacks_value);
        if blank.count() == requests.len() {
            let cell = grid.row(requests[0].row()).get(columns.first());
            return Err(cell.location().error(empty_column()).at(path));
        }
        findings.note(blank.note(blank_value_rows()));
        let worthless = tally(requests, |request| {
            request.value <= 0.0 && !request.lacks_value
        });
        findings.note(worthless.note(worthless_rows()));
    }
    if spec.size.is_some() {
        findings.note(tally(requests, |request| request.lacks_size).note(blank_size_rows()));
        findings.note(tally(requests, |request| request.size == 0.0).note(zero_size_rows()));
    }
    Ok(())
}

fn afternoon_or_night() -> Text {
    text!(
        "is before the start, and no time is past 12:59, so it may be afternoon or after midnight. \
         Write am and pm, or hours up to 23.",
        "раньше начала, а времени позже 12:59 в таблице нет, так что это может быть и день, и \
         ночь. Пишите часы от 00 до 23."
    )
}

fn this_morning_or_next() -> Text {
    text!(
        "runs past midnight into hours that other requests hold, on this day or the next. Add a \
         column of dates.",
        "переходит за полночь, на часы, которые другие заявки занимают то ли в этот день, то ли в \
         следующий. Добавьте столбец с датами."
    )
}

fn empty_column() -> Text {
    text!(
        "this column is empty in every row. Fill it in, or choose another.",
        "этот столбец пуст во всех строках. Заполните его или выберите другой."
    )
}

fn overnight_rows() -> Text {
    text!(
        "Rows that end before they start, taken to run overnight",
        "Строк, где конец раньше начала (считаются идущими через полночь)"
    )
}

fn whole_day_rows() -> Text {
    text!(
        "Rows whose last day has no time, taken to hold it until midnight",
        "Строк, где у последнего дня нет времени (он занят до полуночи)"
    )
}

fn zero_length_rows() -> Text {
    text!(
        "Rows of no length, kept, which hold no period",
        "Строк нулевой длительности (оставлены, места не занимают)"
    )
}

fn weekly_rate_is_prorated() -> Text {
    text!(
        "A part of a week is worth that part of the weekly rate.",
        "Неполная неделя стоит соответствующую часть недельного тарифа."
    )
}

fn blank_value_rows() -> Text {
    text!(
        "Rows with no value, kept as worth 0",
        "Строк без ценности (оставлены с ценностью 0)"
    )
}

fn worthless_rows() -> Text {
    text!(
        "Rows worth 0 or less, kept",
        "Строк с ценностью 0 или меньше (оставлены)"
    )
}

fn blank_size_rows() -> Text {
    text!(
        "Rows with no size, kept as taking 1",
        "Строк без размера (оставлены с размером 1)"
    )
}

fn zero_size_rows() -> Text {
    text!(
        "Rows of size 0, kept, which take no room",
        "Строк с размером 0 (оставлены, места не занимают)"
    )
}
