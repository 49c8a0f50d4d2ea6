//! Writes a roster as an iCalendar file (RFC 5545), with events for the shifts of each named
//! person. The unnamed people who start a shift together share their events.
//!
//! Times have no zone, so a calendar shows them as they are wherever it is opened.
//!
//! An *instant* is a number of seconds, in which day number `d` begins at `d * DAY`.

use crate::formats::read::values::{DAY, HOUR, MINUTE, date_name, day_number};
use crate::problem::{Error, Result, Text, text};
use crate::roster::clock::WEEK_DAYS;
use crate::roster::{DayKind, RosterPlan, RosterUnit, Start};

/// The most bytes in a line of the file. A longer line continues after a line break and a space.
const MAX_LINE_BYTES: usize = 75;

impl RosterPlan {
    /// The plan as an iCalendar file. Where the demand has no dates, `from` is the date on which
    /// the roster begins, such as `2026-07-06`. A demand by days of the week then begins on the
    /// first date, from that one on, that has the weekday of its first day.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) at `from` if it is needed and is no date, or at
    /// `format` if the periods are neither days nor times.
    pub fn to_calendar(&self, from: Option<&str>) -> Result<String> {
        if self.unit == RosterUnit::Period {
            return Err(Error::invalid(needs_times_message()).at("format"));
        }
        let mut calendar = Calendar(String::new());
        calendar.line("BEGIN", "VCALENDAR");
        calendar.line("VERSION", "2.0");
        calendar.line("PRODID", "-//ladder-knapsack//roster//EN");
        for start in &self.starts {
            let offset = days_to_add(start, from)? * DAY;
            let pieces = start.timing.pieces.iter();
            let mut spans: Vec<[i64; 2]> = pieces
                .map(|piece| piece.map(|instant| instant + offset))
                .collect();
            // A shift measured in hours is one event, breaks included. A shift measured in days is
            // an event for each run of working days.
            if let (RosterUnit::Hour, Some(&[first, _]), Some(&[_, last])) =
                (self.unit, spans.first(), spans.last())
            {
                spans = vec![[first, last]];
            }
            let named_summaries = start
                .staff
                .iter()
                .map(|name| format!("{name}: {}", start.name));
            let unnamed = start.people - start.staff.len() as u64;
            // In a roster with staff, “?” marks the shifts that nobody can work.
            let unnamed_summary = match self.rota {
                Some(_) => format!("?: {} × {unnamed}", start.name),
                None => format!("{} × {unnamed}", start.name),
            };
            for summary in named_summaries.chain((unnamed > 0).then_some(unnamed_summary)) {
                for &span in &spans {
                    calendar.event(&summary, span, self.unit, start);
                }
            }
        }
        calendar.line("END", "VCALENDAR");
        Ok(calendar.0)
    }
}

/// The number of days to add to the roster's own day numbers to get those of real dates, if the
/// roster begins on the date `from`. It is 0 if the demand has dates already.
fn days_to_add(start: &Start, from: Option<&str>) -> Result<i64> {
    let first_day = start.timing.first_day;
    if start.timing.days == Some(DayKind::Date) {
        return Ok(0);
    }
    // The name of a weekday has a day number too, so the lowest numbers are not taken for dates.
    let date = from.and_then(day_number).filter(|&day| day > 2 * WEEK_DAYS);
    let mut date = date.ok_or_else(|| Error::invalid(needs_date_message()).at("from"))?;
    if start.timing.days == Some(DayKind::Weekday) {
        date += (first_day - date).rem_euclid(WEEK_DAYS);
    }
    Ok(date - first_day)
}

/// The text of the file so far.
struct Calendar(String);

impl Calendar {
    /// Writes one event, which lasts between two instants and belongs to the shift `start`.
    fn event(&mut self, summary: &str, [from, to]: [i64; 2], unit: RosterUnit, start: &Start) {
        self.line("BEGIN", "VEVENT");
        // The same shift of the same person keeps its id, so that importing the file twice adds
        // nothing.
        let id = format!(
            "{}-{}-{summary}@ladder-knapsack",
            date_time(from),
            start.shift
        );
        self.line("UID", &escaped(&id));
        // The format demands the time at which the event was written. Giving the event's start
        // instead keeps the file reproducible.
        self.line("DTSTAMP", &format!("{}Z", date_time(from)));
        if unit == RosterUnit::Hour {
            self.line("DTSTART", &date_time(from));
            self.line("DTEND", &date_time(to));
        } else {
            self.line("DTSTART;VALUE=DATE", &date(from));
            self.line("DTEND;VALUE=DATE", &date(to));
        }
        self.line("SUMMARY", &escaped(summary));
        let pieces = &start.timing.pieces;
        if unit == RosterUnit::Hour && pieces.len() > 1 {
            let hours = pieces
                .iter()
                .map(|&[from, to]| crate::roster::clock::range_name(from, to));
            self.line(
                "DESCRIPTION",
                &escaped(&hours.collect::<Vec<_>>().join(", ")),
            );
        }
        self.line("END", "VEVENT");
    }

    /// Writes a property, folded between characters where it is too long.
    fn line(&mut self, name: &str, value: &str) {
        let mut bytes = 0;
        for c in name.chars().chain([':']).chain(value.chars()) {
            if bytes + c.len_utf8() > MAX_LINE_BYTES {
                self.0.push_str("\r\n ");
                bytes = 1;
            }
            self.0.push(c);
            bytes += c.len_utf8();
        }
        self.0.push_str("\r\n");
    }
}

/// The date of an instant, such as `20260706`.
fn date(instant: i64) -> String {
    date_name(instant.div_euclid(DAY)).replace('-', "")
}

/// The date and time of an instant, such as `20260706T070000`.
fn date_time(instant: i64) -> String {
    let time = instant.rem_euclid(DAY);
    let [hours, minutes, seconds] = [time / HOUR, time % HOUR / MINUTE, time % MINUTE];
    format!("{}T{hours:02}{minutes:02}{seconds:02}", date(instant))
}

/// Escapes a user's text, so that nothing in it can end a value or begin another property.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        if matches!(c, '\\' | ';' | ',') {
            escaped.push('\\');
        }
        escaped.push(if c.is_control() { ' ' } else { c });
    }
    escaped
}

fn needs_times_message() -> Text {
    text!(
        "A calendar needs periods that are days or times of day.",
        "Для календаря периоды должны быть днями или временем суток."
    )
}

fn needs_date_message() -> Text {
    text!(
        "The demand has no dates, so a calendar needs the date on which the roster begins, such as \
         2026-07-06.",
        "В таблице потребности нет дат, поэтому для календаря нужна дата начала графика, например \
         2026-07-06."
    )
}
