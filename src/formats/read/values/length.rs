//! Parses lengths of time, and the breaks in a shift.

use super::headings::roster_words::{AFTER, AT, DAYS, HOURS, MINUTES};
use super::headings::{Keywords, Measure};
use super::moment::time;
use super::number::lone_number;
use super::range::{halves, splits_at_spaces, time_range};
use super::words::{is_among, words};
use crate::roster::clock::{DAY, HOUR, MINUTE, WEEK};
use crate::roster::{Length, Pause};

/// The greatest length in seconds: a thousand years. Sums of such lengths stay far from overflow.
const MAX_SECONDS: f64 = 3.2e10;

/// The longest shift, in hours, in a range such as `4 to 8h` that could also be two times of day.
/// If the second number is greater than this, the range is read as those times.
const MAX_SHIFT_HOURS: i64 = 12;

/// Parses a [`duration`], or a whole number with no unit, which counts rows of the demand table.
pub fn length(text: &str) -> Option<Length> {
    let text = text.trim();
    match text.parse::<u32>() {
        Ok(rows) => Some(Length::Rows(rows.into())),
        Err(_) => duration(text).map(Length::Seconds),
    }
}

/// The seconds in a length that shows its unit: `8h`, `7.5 hours`, `7h30`, `7:30`, `450 min`,
/// `3 nights`, `2 weeks` or `PT1H30M`.
pub fn duration(text: &str) -> Option<i64> {
    let seconds = hours_and_minutes(text)
        .or_else(|| iso_duration(text))
        .or_else(|| amounts_with_units(text))?;
    (seconds as f64 <= MAX_SECONDS).then_some(seconds)
}

/// The shortest and the longest length in `4 to 8 hours`, `4h to 8h`, `от 4 до 8 ч` or `3-5 days`,
/// in seconds. A text that can be two times of day, such as `9h-17h`, gives `None`, unless it says
/// “to”, has no colon and ends within [`MAX_SHIFT_HOURS`].
pub fn length_range(text: &str) -> Option<[i64; 2]> {
    let without_from = ["from ", "от ", "От "]
        .iter()
        .find_map(|word| text.strip_prefix(word));
    let text = without_from.unwrap_or(text);
    let range @ [_, longest] = two_durations(text)?;
    let has_word_to = text.contains(" to ") || text.contains(" до ");
    let is_spelled_as_lengths =
        has_word_to && !text.contains(':') && longest <= MAX_SHIFT_HOURS * HOUR;
    (time_range(text).is_none() || is_spelled_as_lengths).then_some(range)
}

/// The two numbers of an ambiguous range, in seconds: `4-8h` or `8h-12h` may be two lengths or two
/// times of day. `None` for any other text.
pub fn hours_range(text: &str) -> Option<[i64; 2]> {
    let range @ [first, second] = two_durations(text).filter(|_| text.ends_with('h'))?;
    let is_short = 0 < first && first < second && second <= MAX_SHIFT_HOURS * HOUR;
    (is_short && time_range(text) == Some(range) && length_range(text).is_none()).then_some(range)
}

/// The two halves of a range as durations. The first may share the unit of the second.
fn two_durations(text: &str) -> Option<[i64; 2]> {
    halves(text).find_map(|[first, second]| {
        let unit = second.trim_start_matches(|c: char| c.is_ascii_digit() || ".,".contains(c));
        let shortest = duration(first).or_else(|| duration(&format!("{first}{unit}")))?;
        Some([shortest, duration(second)?])
    })
}

/// The seconds in `7:30`, `7h30` or `7:30:15`, with any number of hours.
fn hours_and_minutes(text: &str) -> Option<i64> {
    let minutes_or_seconds = |part: &str| {
        let number = part.parse::<u8>().ok()?;
        (number < 60 && part.len() == 2).then_some(i64::from(number))
    };
    let (hours, rest) = text.split_once([':', 'h'])?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let hours = i64::from(hours.parse::<u32>().ok()?);
    Some(hours * HOUR + minutes_or_seconds(minutes)? * MINUTE + minutes_or_seconds(seconds)?)
}

/// The seconds in an ISO 8601 duration with no months or years, such as `P2D` or `PT1H30M`.
pub fn iso_duration(text: &str) -> Option<i64> {
    let body = text.trim_start_matches('+').strip_prefix('P')?;
    let (days, time) = body.split_once('T').unwrap_or((body, ""));
    let sum = |part: &str, units: &[(char, i64)]| {
        let term = |term: &str| {
            units.iter().find_map(|&(unit, seconds)| {
                Some(term.strip_suffix(unit)?.parse::<f64>().ok()? * seconds as f64)
            })
        };
        part.split_inclusive(char::is_alphabetic)
            .map(term)
            .sum::<Option<f64>>()
    };
    let seconds = sum(days, &[('W', WEEK), ('D', DAY)])?
        + sum(time, &[('H', HOUR), ('M', MINUTE), ('S', 1)])?;
    (!body.is_empty() && (0.0..=MAX_SECONDS).contains(&seconds)).then(|| seconds.round() as i64)
}

/// The seconds in numbers that are each followed by a unit, the larger units first. The minutes
/// after hours need none, as in `7 h 30`.
fn amounts_with_units(text: &str) -> Option<i64> {
    let is_number_char = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
    let mut rest = text;
    let mut seconds = 0.0;
    let mut previous_unit = i64::MAX;
    while !rest.is_empty() {
        let (number, after) =
            rest.split_at(rest.find(|c| !is_number_char(c)).unwrap_or(rest.len()));
        let next_number = after.find(|c: char| c.is_ascii_digit());
        let (name, after) = after.split_at(next_number.unwrap_or(after.len()));
        let unit = if previous_unit == HOUR && name.trim().is_empty() {
            MINUTE
        } else {
            unit_after_number(name)?
        };
        if unit >= previous_unit {
            return None;
        }
        let amount = number.parse().ok().or_else(|| lone_number(number))?;
        seconds += amount * unit as f64;
        previous_unit = unit;
        rest = after;
    }
    (!text.is_empty() && seconds <= MAX_SECONDS).then(|| seconds.round() as i64)
}

/// The seconds in the unit that follows a number: `h`, `nights`, `night(s)`. A dash in it gives
/// `None`, since the text is then a range.
fn unit_after_number(name: &str) -> Option<i64> {
    if name.contains(['-', '–', '—']) {
        return None;
    }
    let words = words(name);
    let word = match &words[..] {
        [word] => word,
        [word, plural] if plural == "s" => word,
        _ => return None,
    };
    unit_named(word).or_else(|| Measure::named_in(&Keywords::of(word))?.seconds())
}

/// The seconds in a minute, an hour or a day, by its name in lower case.
pub fn unit_named(word: &str) -> Option<i64> {
    [(MINUTES, MINUTE), (HOURS, HOUR), (DAYS, DAY)]
        .into_iter()
        .find(|(names, _)| is_among(word, names))
        .map(|(_, seconds)| seconds)
}

/// Parses a break in a shift: `30m`, `30m after 4h`, `30m at 12:00` or `12:00–12:30`.
pub fn pause(text: &str) -> Option<Pause> {
    if let Some(length) = length(text) {
        return Some(Pause::After(length, None));
    }
    if let Some([start, end]) = time_range(text) {
        return Some(Pause::At(start, (end - start).rem_euclid(DAY)));
    }
    splits_at_spaces(text).find_map(|[first, rest]| {
        let (word, when) = rest.split_once(char::is_whitespace)?;
        let is_word_in = |list| matches!(&words(word)[..], [word] if is_among(word, list));
        match length(first)? {
            break_length if is_word_in(AFTER) => {
                Some(Pause::After(break_length, Some(length(when)?)))
            }
            Length::Seconds(seconds) if is_word_in(AT) => {
                let allow_bare_number = true;
                Some(Pause::At(time(when.trim(), allow_bare_number)?, seconds))
            }
            _ => None,
        }
    })
}
