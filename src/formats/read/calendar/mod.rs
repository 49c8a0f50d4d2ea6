//! Reads an iCalendar file (RFC 5545) as a table of requests, such as bookings. The table has a row
//! for each *occurrence*: each time that an event takes place.
//!
//! `components` splits the text, `event` reads each event, and `series` lists its occurrences with
//! the help of `rule` and `zones`. This file converts them to one time zone, and writes the table.

mod components;
mod event;
mod rule;
mod series;
mod zones;

pub use components::{is_calendar, unfold_for_decoding};

use super::decision::Answer;
use super::findings::{Findings, ReadResult, Refusal};
use super::location::{Location, unreadable};
use super::options::{DateOrder, ReadOptions};
use super::sheet::Grid;
use super::values::{DAY, RowFilter, date_name, day, moment_name, same_text};
use crate::problem::{Error, Result, Text, excerpt, text};
use crate::sort::CompactSort;
use event::{End, Event, drop_superseded};
use rule::Rule;
use series::Occurrence;
use zones::{UTC, ZoneId, Zones};

/// The table's columns, by which the options `skip` and `only` choose events.
const HEADINGS: [&str; 8] = [
    "name",
    "start",
    "end",
    "status",
    "location",
    "categories",
    "repeats",
    "zone",
];
/// The lengths of plan that the user is offered when a rule repeats without end: four weeks and a
/// year. They are in days after the latest start of an event.
const OFFERED_SPAN_DAYS: [i64; 2] = [28, 365];

/// The events and the time zones of one file.
struct Calendar {
    events: Vec<Event>,
    zones: Zones,
    /// The time zone of the calendar's owner (`X-WR-TIMEZONE`).
    home_zone: Option<ZoneId>,
}

/// Reads a calendar as a table with the columns of [`HEADINGS`]. If a kept event repeats without
/// end and the option `until` is not given, the refusal asks for a last day.
pub fn grid(text: &str, options: &ReadOptions, findings: &mut Findings) -> ReadResult<Grid> {
    let Calendar {
        events,
        mut zones,
        home_zone,
    } = parse(text)?;
    let last_day = options
        .until
        .as_deref()
        .map(|day| parse_day(day, options))
        .transpose()?;
    // An event that the user leaves out is not expanded, and raises no questions.
    let (kept, left_out) = split_by_filter(&events, &zones, options);
    if last_day.is_none()
        && let Some(endless) = kept
            .iter()
            .find(|event| event.rules.iter().any(Rule::is_endless))
    {
        return Err(ask_for_last_day(endless, &kept));
    }

    let mut occurrences = series::list(&events, &kept, last_day, &mut zones)?;
    if occurrences.is_empty() && left_out.is_empty() {
        return Err(no_events(last_day).into());
    }
    let repeats = occurrences
        .iter()
        .filter(|occurrence| occurrence.event.is_in_series())
        .count();
    findings.note((repeats > 0).then(|| repeats_note(repeats)));
    findings.note(last_day.map(last_day_note));
    convert_to_one_zone(&mut occurrences, &kept, home_zone, &mut zones, findings)?;

    // The events that were left out get a row each, so that the table's reader can apply the same
    // filter and count the rows that it skips.
    occurrences.extend(left_out.into_iter().map(first_occurrence_as_written));
    Ok(build_table(occurrences, &zones, text.lines().count())?)
}

fn parse(text: &str) -> Result<Calendar> {
    let mut calendar = Calendar {
        events: Vec::new(),
        zones: Zones::new(),
        home_zone: None,
    };
    components::for_each_component(text, &mut |component| {
        match component.name.as_str() {
            "VEVENT" => calendar
                .events
                .push(Event::parse(component, &mut calendar.zones)?),
            "VTIMEZONE" => calendar.zones.read_definition(component),
            "VCALENDAR" => {
                let name = component.first("X-WR-TIMEZONE").map(|name| name.value());
                calendar.home_zone = name.map(|name| calendar.zones.id(&name));
            }
            _ => {}
        }
        Ok(())
    })?;
    drop_superseded(&mut calendar.events);
    Ok(calendar)
}

/// The number of the day that the option `until` names.
fn parse_day(text: &str, options: &ReadOptions) -> Result<i64> {
    let date = day(text.trim()).filter(|date| date.has_year() && !date.is_weekday());
    let date = date.filter(|date| date.is_unambiguous() || options.dates.is_some());
    let number = date.and_then(|date| date.day_number_in(options.dates.unwrap_or(DateOrder::Ymd)));
    number.ok_or_else(|| not_a_day(text))
}

/// The events that the options `skip` and `only` keep, and those that they leave out. A condition
/// on a time, or one that is not understood, is left to the table's reader.
fn split_by_filter<'a>(
    events: &'a [Event],
    zones: &Zones,
    options: &ReadOptions,
) -> (Vec<&'a Event>, Vec<&'a Event>) {
    let find_column = |name: &str| {
        let column = HEADINGS
            .iter()
            .position(|heading| same_text(heading, name.trim()));
        let is_time = ["start", "end"]
            .iter()
            .any(|heading| same_text(heading, name.trim()));
        // The error is never shown: any failure below keeps all the events.
        column.filter(|_| !is_time).ok_or_else(|| no_events(None))
    };
    let Ok(filter) = RowFilter::parse(&options.skip, &options.only, &find_column) else {
        return (events.iter().collect(), Vec::new());
    };
    let has_conditions = filter != RowFilter::default();
    events.iter().partition(|event| {
        if !has_conditions {
            return true;
        }
        let cells = cells(&first_occurrence_as_written(event), zones);
        !filter.skips(|column| &cells[column]) && filter.selects(|column| &cells[column])
    })
}

/// Converts the times of all occurrences to the local time of one zone, and notes which. That is
/// the first zone other than UTC that the events name, or the owner's zone if the events need it.
/// UTC is used instead if a local time would be ambiguous.
fn convert_to_one_zone(
    occurrences: &mut [Occurrence],
    events: &[&Event],
    home_zone: Option<ZoneId>,
    zones: &mut Zones,
    findings: &mut Findings,
) -> Result<()> {
    let used_zones = || events.iter().flat_map(|event| event.zones());
    let Some(first_zone) = used_zones()
        .find(|&zone| zone != UTC)
        .or(used_zones().next())
    else {
        return Ok(());
    };
    let has_several_zones = used_zones().any(|zone| zone != first_zone);
    // The owner's zone is preferred if the events name several zones, or if times in UTC stand
    // beside events with no zone: an all-day event lasts a day of the owner's, and not one of UTC.
    let needs_home_zone = has_several_zones
        || (first_zone == UTC && events.iter().any(|event| event.start.zone.is_none()));
    let home_zone = home_zone.filter(|&zone| needs_home_zone && zones.is_known(zone));
    let zone = home_zone.unwrap_or(first_zone);

    let shown_zone = if has_ambiguous_local_time(occurrences, zone, zones)? {
        UTC
    } else {
        zone
    };
    for occurrence in occurrences {
        let has_zone = occurrence.event.start.zone.is_some();
        for time in [&mut occurrence.start, &mut occurrence.end] {
            if has_zone {
                *time = zones.clock_at(shown_zone, *time)?;
            } else if shown_zone != zone {
                *time = zones.utc_of(zone, *time)?;
            }
        }
    }

    if let Some(unknown) = zones.first_unknown {
        if has_several_zones {
            let event_in_zone = events
                .iter()
                .find(|event| event.zones().any(|zone| zone == unknown));
            return Err(unknown_zone(
                zones.name(unknown),
                event_in_zone.unwrap_or(&events[0]).line,
            ));
        }
        let depends_on_clock_changes =
            |event: &&Event| event.is_in_series() || matches!(event.end, End::After { .. });
        if events.iter().any(depends_on_clock_changes) {
            findings.note(clock_changes_unknown(zones.name(unknown)));
        }
    }
    if shown_zone != zone {
        findings.note(shown_in_utc(zones.name(zone)));
    } else if has_several_zones || zone != first_zone {
        findings.note(shown_in_zone(zones.name(zone)));
    }
    Ok(())
}

/// Whether some time falls in the second pass of the hour that repeats when this zone's clocks go
/// back. As a local time, it would sort before times that are really earlier.
fn has_ambiguous_local_time(
    occurrences: &[Occurrence],
    zone: ZoneId,
    zones: &mut Zones,
) -> Result<bool> {
    for occurrence in occurrences
        .iter()
        .filter(|occurrence| occurrence.event.start.zone.is_some())
    {
        for utc in [occurrence.start, occurrence.end] {
            let clock = zones.clock_at(zone, utc)?;
            if zones.utc_of(zone, clock)? != utc {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

/// An event's first occurrence, with its times as they are written.
fn first_occurrence_as_written(event: &Event) -> Occurrence<'_> {
    let start = event.start.clock;
    let end = match event.end {
        End::At(time) => time.clock,
        End::After { days, seconds } => start + days * DAY + seconds,
    };
    Occurrence { event, start, end }
}

/// Writes the occurrences into a grid, whose rows are identified by line numbers. An event's first
/// occurrence has the event's line, so that messages point there. Later occurrences are numbered on
/// from `line_count`, the last line of the file.
fn build_table(mut occurrences: Vec<Occurrence>, zones: &Zones, line_count: usize) -> Result<Grid> {
    let mut grid = Grid::default();
    for (column, heading) in HEADINGS.iter().enumerate() {
        grid.push_text(1, column, heading)?;
    }
    let mut push_row = |line: usize, occurrence: &Occurrence| -> Result<()> {
        let cells = cells(occurrence, zones);
        for (column, cell) in cells.iter().enumerate() {
            grid.push_text(line, column, cell)?;
        }
        Ok(())
    };
    occurrences.compact_sort_by_key(|occurrence| occurrence.event.line);
    let grouped_by_event = || occurrences.chunk_by(|one, next| one.event.line == next.event.line);
    for series in grouped_by_event() {
        push_row(series[0].event.line, &series[0])?;
    }
    for (line, repeat) in (line_count + 1..).zip(grouped_by_event().flat_map(|series| &series[1..]))
    {
        push_row(line, repeat)?;
    }
    Ok(grid)
}

/// An occurrence's cells, in the order of [`HEADINGS`].
fn cells(
    &Occurrence { event, start, end }: &Occurrence,
    zones: &Zones,
) -> [String; HEADINGS.len()] {
    [
        event.summary.clone(),
        moment_name(start),
        moment_name(end),
        event.status.clone(),
        event.location.clone(),
        event.categories.clone(),
        if event.is_in_series() { "yes" } else { "no" }.to_owned(),
        event
            .start
            .zone
            .map_or("", |zone| zones.name(zone))
            .to_owned(),
    ]
}

/// The question about an event that repeats without end. Its answers are a last day for each of
/// [`OFFERED_SPAN_DAYS`], and to leave out the repeating events.
fn ask_for_last_day(endless: &Event, events: &[&Event]) -> Refusal {
    let name = excerpt(&endless.summary);
    let error = Location::line(endless.line).error(text!(
        "the event “{name}” repeats without end. Give the last day to plan for.",
        "событие «{name}» повторяется без конца. Укажите последний день, на который нужен план."
    ));
    let latest_start = events
        .iter()
        .map(|event| event.start.clock)
        .max()
        .unwrap_or_default();
    let last_days = OFFERED_SPAN_DAYS.map(|span| {
        let day = date_name(latest_start.div_euclid(DAY) + span);
        Answer::new(text!("Up to {day}", "По {day}"), "until", day)
    });
    let label = text!(
        "Leave out repeating events",
        "Пропустить повторяющиеся события"
    );
    let skip = Answer::new(label, "skip", "repeats=yes");
    Refusal::question(error, last_days.into_iter().chain([skip]))
}

fn not_a_day(text: &str) -> Error {
    let shown = excerpt(text);
    let fault = text!(
        "“{shown}” does not name one day. Write it as 2027-06-30.",
        "«{shown}» не задаёт день однозначно. Запишите его в виде 2027-06-30."
    );
    Error::invalid(fault).at("until")
}

fn no_events(last_day: Option<i64>) -> Error {
    let Some(day) = last_day.map(date_name) else {
        return unreadable(text!(
            "The calendar has no events.",
            "В календаре нет событий."
        ));
    };
    let fault = text!(
        "The calendar has no events up to {day}. Give a later last day.",
        "В календаре нет событий по {day}. Укажите более поздний последний день."
    );
    unreadable(fault).at("until")
}

fn unknown_zone(name: &str, line: usize) -> Error {
    let name = excerpt(name);
    Location::line(line).error(text!(
        "the calendar has several time zones, and does not describe “{name}” for these dates, so \
         its times cannot be compared. Export it in one time zone, or with its zones' \
         descriptions.",
        "в календаре несколько часовых поясов, а пояс «{name}» для этих дат не описан, поэтому \
         время нельзя сопоставить. Выгрузите календарь в одном поясе или с описаниями поясов."
    ))
}

fn clock_changes_unknown(zone: &str) -> Text {
    let zone = excerpt(zone);
    text!(
        "The calendar does not describe the time zone “{zone}” for these dates. An event that \
         spans a change of the clocks may be an hour off, and a series may end one occurrence off.",
        "Часовой пояс «{zone}» для этих дат в календаре не описан. Событие, на которое приходится \
         перевод часов, может сдвинуться на час, а конец серии — на одно повторение."
    )
}

fn repeats_note(count: usize) -> Text {
    text!(
        "Occurrences of repeating events, each taken as a request of its own: {count}.",
        "Повторений событий (каждое считается отдельной заявкой): {count}."
    )
}

fn last_day_note(last_day: i64) -> Text {
    let day = date_name(last_day);
    text!(
        "Whatever starts after {day} is left out.",
        "Всё, что начинается после {day}, пропущено."
    )
}

fn shown_in_zone(zone: &str) -> Text {
    let zone = excerpt(zone);
    text!(
        "All times are shown in the zone {zone}.",
        "Всё время показано в поясе {zone}."
    )
}

fn shown_in_utc(zone: &str) -> Text {
    let zone = excerpt(zone);
    text!(
        "All times are shown in UTC, because one falls in the hour that repeats when the clocks of \
         {zone} go back.",
        "Всё время показано в UTC: одно из событий приходится на час, который в поясе {zone} \
         повторяется при переводе часов."
    )
}
