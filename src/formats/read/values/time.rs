//! Parses and spells times of day, which are kept as seconds since midnight.

use crate::roster::clock::{DAY, HOUR, MINUTE};
use std::ops::RangeInclusive;

/// The greatest hour in a time of day. Timetables count on past midnight, as in 26:00.
const MAX_HOUR: i64 = 48;
/// The greatest offset of a time zone from UTC, in hours.
const MAX_OFFSET_HOURS: i64 = 14;

/// A time of day as it was written.
pub(super) struct TimeOfDay {
    /// Seconds since midnight.
    pub seconds: i64,
    /// Its offset from UTC in seconds, if it names one.
    pub offset: Option<i64>,
}

impl TimeOfDay {
    /// Parses `9:30`, `9h30`, `9.30 pm` or `09:30:00+02:00`. The text is in lower case.
    pub fn parse(text: &str) -> Option<Self> {
        let (hours, rest) = leading_number(text, 1..=2)?;
        let (minutes, rest) =
            minutes_or_seconds(rest, &[":", ".", "h", " h "]).unwrap_or((0, rest));
        let (seconds, rest) = match minutes_or_seconds(rest, &[":"]) {
            // Fractions of a second are dropped.
            Some((seconds, rest)) if rest.starts_with(['.', ',']) => {
                (seconds, rest[1..].trim_start_matches(char::is_numeric))
            }
            found => found.unwrap_or((0, rest)),
        };
        let rest = rest.trim_start();
        let strip_any = |words: &[&str]| words.iter().find_map(|word| rest.strip_prefix(word));
        let after_am = strip_any(&["am", "a.m.", "a. m.", "a.m"]);
        let after_pm = strip_any(&["pm", "p.m.", "p. m.", "p.m"]);
        let (hours, zone) = match (after_am, after_pm) {
            (None, None) => (hours, strip_any(&["uhr", "hrs", "hs", "h"]).unwrap_or(rest)),
            _ if hours > 12 => return None,
            (Some(zone), _) => (hours % 12, zone),
            (_, Some(zone)) => (hours % 12 + 12, zone),
        };
        let offset = match zone.trim() {
            "" => None,
            zone => Some(utc_offset(zone)?),
        };
        let seconds = hours * HOUR + minutes * MINUTE + seconds;
        (hours <= MAX_HOUR).then_some(Self { seconds, offset })
    }
}

/// Reads one of `marks` and then two digits below 60. Returns their number and the text after them.
fn minutes_or_seconds<'a>(text: &'a str, marks: &[&str]) -> Option<(i64, &'a str)> {
    marks
        .iter()
        .find_map(|mark| leading_number(text.strip_prefix(mark)?, 2..=2))
        .filter(|&(number, _)| number < 60)
}

/// The seconds east of UTC in `z`, `utc+2`, `+0200` or `-05:00`.
fn utc_offset(zone: &str) -> Option<i64> {
    let signed = zone.trim_start_matches("utc").trim_start_matches("gmt");
    if matches!(signed, "" | "z") {
        return Some(0);
    }
    let sign = if signed.starts_with('-') { -1 } else { 1 };
    let digits = signed.strip_prefix(['+', '-'])?;
    let (number, rest) = leading_number(digits, 1..=4)?;
    let (hours, minutes) = match rest {
        "" if digits.len() > 2 => (number / 100, number % 100),
        "" => (number, 0),
        _ => (number, rest.strip_prefix(':')?.parse::<u8>().ok()?.into()),
    };
    (hours <= MAX_OFFSET_HOURS).then_some(sign * (hours * HOUR + minutes * MINUTE))
}

/// The number that opens a text, and the text after it. `None` unless its count of digits is in
/// `digit_count`.
fn leading_number(text: &str, digit_count: RangeInclusive<usize>) -> Option<(i64, &str)> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    if !digit_count.contains(&digits.len()) {
        return None;
    }
    Some((digits.parse().ok()?, rest))
}

/// The seconds since midnight in a time that is written as a number: `9`, `930`, `0930` or `9.30`.
/// The latest is 24:00.
pub fn bare_time(text: &str) -> Option<i64> {
    let (hours, minutes) = match leading_number(text, 1..=4)? {
        (number, "") if text.len() > 2 => (number / 100, number % 100),
        (hours, "") => (hours, 0),
        (hours, rest) => match minutes_or_seconds(rest, &[".", ","])? {
            (minutes, "") => (hours, minutes),
            _ => return None,
        },
    };
    let seconds = hours * HOUR + minutes * MINUTE;
    (minutes < 60 && seconds <= DAY).then_some(seconds)
}

/// Spells seconds since midnight as `09:30` or `26:00`, with seconds only if there are any.
pub fn time_name(seconds: i64) -> String {
    let mut name = String::new();
    push_time(&mut name, seconds);
    name
}

/// Appends [`time_name`] to a text. It avoids `format!` for speed, since one table may need a
/// million such names.
pub fn push_time(name: &mut String, seconds: i64) {
    match seconds / HOUR {
        hours @ 0..100 => push_two_digits(name, hours),
        hours => name.push_str(&hours.to_string()),
    }
    name.push(':');
    push_two_digits(name, seconds % HOUR / MINUTE);
    if seconds % MINUTE != 0 {
        name.push(':');
        push_two_digits(name, seconds % MINUTE);
    }
}

/// Appends a number from 0 to 99, with a leading zero if it needs one.
fn push_two_digits(name: &mut String, number: i64) {
    name.extend([number / 10, number].map(|digit| char::from(b'0' + digit.rem_euclid(10) as u8)));
}
