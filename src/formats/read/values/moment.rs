//! Parses the text that names a period: a whole number, a date, a time of day, or a date with a
//! time. Any of these is a [`Moment`]. Day numbers count from 1 January of the year 1: see
//! `date.rs`.

use super::date::{Date, calendar_day, date_name};
use super::time::{TimeOfDay, bare_time, time_name};
use super::words::{fold_letter, is_accent};
use crate::formats::read::options::DateOrder;
use crate::roster::clock::{DAY, HOUR, MINUTE};
use std::ops::Range;

/// The longest text, in bytes, that is tried as a date, a time or a range of them.
pub(super) const MAX_BYTES: usize = 100;

/// The serial numbers that a spreadsheet stores for the days from 2000 to 2099.
pub const SERIAL_DATES: Range<f64> = 36_526.0..73_051.0;

/// The whole numbers that may be a date written without separators, such as 20260701.
const COMPACT_DATES: Range<i64> = 19_000_101..22_000_101;

/// A numbered period, or a point on the calendar.
#[derive(Clone, Copy, Debug)]
pub enum Moment {
    /// The number of a period, as it was written.
    Number(i64),
    /// A date, a time of day, or both. At least one of the two is present.
    Calendar {
        date: Option<Date>,
        /// Seconds since midnight.
        time: Option<i32>,
        /// The time's offset from UTC, in seconds.
        offset: Option<i32>,
    },
}

impl Moment {
    /// Parses any spelling, trying the cheapest first. `None` if the text is no moment.
    pub fn parse(text: &str) -> Option<Self> {
        if let Some(moment) = Self::from_iso(text.as_bytes()) {
            return Some(moment);
        }
        if let Some(whole) = whole_number(text) {
            let date = COMPACT_DATES.contains(&whole).then(|| Date::parse(text));
            return Some(date.flatten().map_or(Self::Number(whole), Self::from_date));
        }
        let is_numeric = |byte| matches!(byte, b'0'..=b'9' | b'.' | b'/' | b'-');
        if text.bytes().all(is_numeric) {
            return Date::parse(text).map(Self::from_date);
        }
        let mut buffer = [0; MAX_BYTES];
        Self::from_compact_iso(text).or_else(|| Self::from_words(fold_text(text, &mut buffer)?))
    }

    /// A day with no time.
    pub fn from_date(date: Date) -> Self {
        Self::Calendar {
            date: Some(date),
            time: None,
            offset: None,
        }
    }

    /// A time of day with no date, from its seconds since midnight.
    pub fn from_time(seconds: i64) -> Self {
        Self::Calendar {
            date: None,
            time: Some(seconds as i32),
            offset: None,
        }
    }

    /// Parses `2026-07-01`, `2026-07-01 09:30` or `2026-07-01T09:30:00`. This is the fast path,
    /// since most periods are written so.
    fn from_iso(text: &[u8]) -> Option<Self> {
        let two_digits = |tens: u8, ones: u8| {
            (tens.is_ascii_digit() && ones.is_ascii_digit())
                .then(|| i64::from(10 * (tens - b'0') + (ones - b'0')))
        };
        let &[y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2, ref rest @ ..] = text else {
            return None;
        };
        let year = 100 * two_digits(y1, y2)? + two_digits(y3, y4)?;
        let date = Date::from_day_number(calendar_day(
            year,
            two_digits(m1, m2)?,
            two_digits(d1, d2)?,
        )?);
        let [hours, minutes, seconds] = match *rest {
            [] => return Some(Self::from_date(date)),
            [b' ' | b'T', h1, h2, b':', m1, m2] => [two_digits(h1, h2)?, two_digits(m1, m2)?, 0],
            [b' ' | b'T', h1, h2, b':', m1, m2, b':', s1, s2] => [
                two_digits(h1, h2)?,
                two_digits(m1, m2)?,
                two_digits(s1, s2)?,
            ],
            _ => return None,
        };
        (hours < 24 && minutes < 60 && seconds < 60).then_some(Self::Calendar {
            date: Some(date),
            time: Some((hours * HOUR + minutes * MINUTE + seconds) as i32),
            offset: None,
        })
    }

    /// Parses `20260701T093000`, with or without a final Z.
    fn from_compact_iso(text: &str) -> Option<Self> {
        let (date, time) = text.strip_suffix('Z').unwrap_or(text).split_once('T')?;
        if date.len() != "20260701".len() || time.len() != "093000".len() {
            return None;
        }
        let digits = i64::from(time.parse::<u32>().ok()?);
        let hours = digits / 10_000;
        let minutes = digits / 100 % 100;
        (hours < 24 && minutes < 60).then_some(Self::Calendar {
            date: Some(Date::parse(date)?),
            time: Some((hours * HOUR + minutes * MINUTE + digits % 100) as i32),
            offset: text.ends_with('Z').then_some(0),
        })
    }

    /// Parses every other spelling. The text is in lower case and without accents.
    fn from_words(text: &str) -> Option<Self> {
        match text {
            "noon" | "полдень" => return Some(Self::from_time(12 * HOUR)),
            "midnight" | "полночь" => return Some(Self::from_time(0)),
            _ => {}
        }
        let Some(time_start) = start_of_time(text) else {
            return Date::parse(text).map(Self::from_date);
        };
        let (before, time) = text.split_at(time_start);
        let date = match before.trim() {
            "" => None,
            _ => Some(Date::parse(before)?),
        };
        // A dash after a time usually makes a range: `09:00-11:00` is not a time eleven hours
        // behind UTC. The dash opens an offset only after the T of ISO 8601, after seconds, after a
        // zone's name, or where a date has a time that ends like `-0500`.
        let is_range = time.split_once('-').is_some_and(|(before_dash, _)| {
            before_dash.matches(':').count() < 2
                && !before_dash.ends_with("utc")
                && !before_dash.ends_with("gmt")
        });
        let has_four_digit_offset = date.is_some() && time.ends_with("00") && {
            let after_dash = time.rsplit('-').next().unwrap_or_default();
            after_dash.len() == "0500".len() && !after_dash.contains(':')
        };
        if is_range && !before.ends_with('t') && !has_four_digit_offset {
            return None;
        }
        let TimeOfDay { seconds, offset } = TimeOfDay::parse(time)?;
        Some(Self::Calendar {
            date,
            time: Some(seconds as i32),
            offset: offset.map(|offset| offset as i32),
        })
    }

    /// Parses a spreadsheet's serial number, which is what a date becomes when it loses its format:
    /// 46204.5 is noon on 1 July 2026. It is rounded to a minute.
    pub fn from_serial(text: &str) -> Option<Self> {
        let days: f64 = text.replace(',', ".").parse().ok()?;
        if !SERIAL_DATES.contains(&days) {
            return None;
        }
        let seconds = (days * (DAY / MINUTE) as f64).round() as i64 * MINUTE;
        let serial_epoch = calendar_day(1899, 12, 30)?;
        Some(Self::Calendar {
            date: Some(Date::from_day_number(serial_epoch + seconds / DAY)),
            time: Some((seconds % DAY) as i32).filter(|&time| time != 0),
            offset: None,
        })
    }

    pub fn date(self) -> Option<Date> {
        match self {
            Self::Calendar { date, .. } => date,
            Self::Number(_) => None,
        }
    }

    /// The seconds since midnight.
    pub fn time(self) -> Option<i32> {
        match self {
            Self::Calendar { time, .. } => time,
            Self::Number(_) => None,
        }
    }

    /// The day number in seconds, plus the time of day. With no date it is just the seconds since
    /// midnight, and a numbered period gives 0. `None` if the date is not real when its parts are
    /// read in this order.
    pub fn seconds_under(self, order: DateOrder) -> Option<i64> {
        let day = self
            .date()
            .map_or(Some(0), |date| date.day_number_in(order))?;
        Some(day * DAY + i64::from(self.time().unwrap_or(0)))
    }
}

/// Parses a weekday or a date. `None` if the text has a time too.
pub fn day(text: &str) -> Option<Date> {
    Moment::parse(text)
        .filter(|moment| moment.time().is_none())?
        .date()
}

/// The day number of a weekday (1 to 7), or of a date that is unambiguous and has its year.
pub fn day_number(text: &str) -> Option<i64> {
    day(text)
        .filter(|date| date.is_unambiguous() && date.has_year())?
        .day_number_in(DateOrder::Ymd)
}

/// A time of day with no date, in seconds since midnight. With `allow_bare`, 9 and 930 are times
/// too.
pub fn time(text: &str, allow_bare: bool) -> Option<i64> {
    Moment::parse(text)
        .filter(|moment| moment.date().is_none())
        .and_then(Moment::time)
        .map(i64::from)
        .or_else(|| bare_time(text).filter(|_| allow_bare))
        .or_else(|| labelled_hour(text))
}

/// The seconds since midnight of an hour as a column is often headed: `Hour 8`, `h08` or `hour_8`.
fn labelled_hour(text: &str) -> Option<i64> {
    let (label, number) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    let label = label.trim_end_matches([' ', '_']);
    let is_hour = ["h", "hr", "hour"]
        .iter()
        .any(|word| label.eq_ignore_ascii_case(word));
    bare_time(number).filter(|_| is_hour && number.len() <= 2)
}

/// Spells the result of [`Moment::seconds_under`] as `2026-07-01`, or `2026-07-01 09:30`.
pub fn moment_name(seconds: i64) -> String {
    let date = date_name(seconds.div_euclid(DAY));
    match seconds.rem_euclid(DAY) {
        0 => date,
        time => format!("{date} {}", time_name(time)),
    }
}

/// Parses `12`, or `12.0` as a data frame with gaps writes it. `12.00` is not accepted, since it
/// may be a time of day. Nor is a number too large for a float to hold exactly.
fn whole_number(text: &str) -> Option<i64> {
    let whole = text
        .strip_suffix(".0")
        .or_else(|| text.strip_suffix(",0"))
        .unwrap_or(text);
    let (sign, digits) = whole
        .strip_prefix('−')
        .map_or((1, whole), |digits| (-1, digits));
    let number = digits.parse::<i64>().ok()?;
    (number.unsigned_abs() < 1 << f64::MANTISSA_DIGITS).then(|| sign * number)
}

/// Writes the text into `buffer` in lower case, without accents and with plain spaces. `None` if it
/// does not fit.
fn fold_text<'a>(text: &str, buffer: &'a mut [u8]) -> Option<&'a str> {
    let mut length = 0;
    for c in text.chars().filter(|&c| !is_accent(c)) {
        let c = if c.is_whitespace() {
            ' '
        } else {
            fold_letter(c)
        };
        c.encode_utf8(buffer.get_mut(length..length + c.len_utf8())?);
        length += c.len_utf8();
    }
    std::str::from_utf8(&buffer[..length]).ok()
}

/// The byte index at which the time of day begins in a text: at the number before the first colon,
/// or else at the last word or two, as in `9h30`, `9.30 pm` or `1.7.2026 9.30`. `None` if the text
/// has no time.
fn start_of_time(text: &str) -> Option<usize> {
    const TIME_WORDS: [&str; 10] = [
        "am", "pm", "a.m.", "p.m.", "a.m", "p.m", "a. m.", "p. m.", "uhr", "h",
    ];
    let is_digit = |c: char| c.is_ascii_digit();
    if let Some(colon) = text.find(':') {
        return Some(text[..colon].trim_end_matches(is_digit).len());
    }
    let without_last_digits = text.trim_end_matches(is_digit);
    let before_word = TIME_WORDS
        .iter()
        .find_map(|word| without_last_digits.strip_suffix(word));
    if let Some(before) = before_word.map(str::trim_end)
        && before.ends_with(is_digit)
    {
        return Some(before.trim_end_matches(|c| is_digit(c) || c == '.').len());
    }
    let last_word = text.rfind(' ')? + 1;
    let is_dotted_time = matches!(
        &text.as_bytes()[last_word..],
        [_, b'.', _, _] | [_, _, b'.', _, _]
    );
    (is_dotted_time && text[..last_word].contains(is_digit)).then_some(last_word)
}

/// Remembers parsed moments, since a long table repeats a few hundred dates or times.
#[derive(Default)]
pub struct MomentCache {
    known: foldhash::HashMap<Box<str>, Option<Moment>>,
}

impl MomentCache {
    /// The most texts that are remembered: every day of forty years, in about a megabyte.
    const CAPACITY: usize = 1 << 14;

    /// The same as [`Moment::parse`].
    pub fn parse(&mut self, text: &str) -> Option<Moment> {
        // ISO dates, and numbers too short to be a date, are quicker to parse than to look up.
        if let Some(moment) = Moment::from_iso(text.as_bytes()) {
            return Some(moment);
        }
        if text.len() < "20260701".len()
            && let Ok(number) = text.parse()
        {
            return Some(Moment::Number(number));
        }
        if let Some(&known) = self.known.get(text) {
            return known;
        }
        let moment = Moment::parse(text);
        if self.known.len() < Self::CAPACITY && text.len() <= MAX_BYTES {
            self.known.insert(text.into(), moment);
        }
        moment
    }
}
