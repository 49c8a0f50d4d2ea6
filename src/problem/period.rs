//! The stretch of time that a limit stands for. No solver reads it: it is for charts and plans.

use super::entry::Place;
use super::tree::{Node, View, fields};
use super::{Result, text};
use serde::Serialize;

/// A point in time, as the problem format spells it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Instant {
    /// The number of a period, where periods are numbered and not dated.
    Number(i64),
    /// A day (`2026-07-01`, `Mon`), a time (`09:30`, `09:30:15`, or `25:00` on the next day), or a
    /// day, a space and a time.
    Text(String),
}

/// When a limit holds, and for what.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Period {
    /// Its first instant.
    pub start: Instant,
    /// The first instant after it. `None` is the next day or number.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<Instant>,
    /// The resource whose capacity the limit is, such as a type of room, where there are several.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group: Option<String>,
}

impl Period {
    /// A day or a numbered period, unless it is given an end.
    pub fn starting(start: Instant) -> Self {
        Self {
            start,
            end: None,
            group: None,
        }
    }

    /// Gives it an end, which a period that starts at a time of day needs.
    pub fn until(self, end: Instant) -> Self {
        Self {
            end: Some(end),
            ..self
        }
    }

    /// Gives it a group.
    pub fn of(self, group: impl Into<String>) -> Self {
        Self {
            group: Some(group.into()),
            ..self
        }
    }

    /// Checks that the start is well formed, and that the end is spelled the same way. The end may
    /// be missing only if the start has no time of day.
    pub(super) fn check(&self, place: Place) -> Result<()> {
        let start = self
            .start
            .spelling()
            .ok_or_else(|| misspelt(place, "period.start"))?;
        match &self.end {
            Some(end) if end.spelling() == Some(start) => Ok(()),
            None if !start.has_time => Ok(()),
            _ => Err(misspelt(place, "period.end")),
        }
    }

    /// Reads a limit's `period` field, which gives `None` if it is absent. `check` tests the
    /// spelling later.
    pub(super) fn read<N: Node>(view: View<N>, place: Place) -> Result<Option<Box<Self>>> {
        let object = match view {
            View::Absent => return Ok(None),
            View::Object(object) => object,
            _ => return Err(misspelt(place, "period")),
        };
        let [start, end, group] = fields(object, ["start", "end", "group"])
            .map_err(|(field, fault)| place.error(&format!("period.{field}"), fault))?;
        let instant = |view, path| match view {
            View::Absent => Ok(None),
            View::Text(words) => Ok(Some(Instant::Text(words))),
            View::Number(number) if number as i64 as f64 == number => {
                Ok(Some(Instant::Number(number as i64)))
            }
            _ => Err(misspelt(place, path)),
        };
        let start =
            instant(start, "period.start")?.ok_or_else(|| misspelt(place, "period.start"))?;
        let group = super::tree::string(group)
            .map_err(|fault| place.error("period.group", fault("group")))?;
        Ok(Some(Box::new(Self {
            start,
            end: instant(end, "period.end")?,
            group,
        })))
    }
}

/// How an instant is spelled. A period's start and end must be spelled alike.
#[derive(Clone, Copy, PartialEq)]
struct Spelling {
    day: Option<DaySpelling>,
    has_time: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum DaySpelling {
    /// Such as `2026-07-01`.
    Date,
    /// Such as `Mon`.
    Weekday,
}

impl Instant {
    /// `None` if it is misspelt.
    fn spelling(&self) -> Option<Spelling> {
        let Self::Text(words) = self else {
            return Some(Spelling {
                day: None,
                has_time: false,
            });
        };
        let (day, rest) = split_day(words.as_bytes())?;
        let time = match (day, rest) {
            (Some(_), []) => {
                return Some(Spelling {
                    day,
                    has_time: false,
                });
            }
            (Some(_), [b' ', time @ ..]) | (None, time) => time,
            (Some(_), _) => return None,
        };
        is_time(time).then_some(Spelling {
            day,
            has_time: true,
        })
    }
}

/// The kind of day that opens the text, if one does, and the rest of the text. `None` for a date
/// that is not in the calendar.
fn split_day(text: &[u8]) -> Option<(Option<DaySpelling>, &[u8])> {
    const WEEKDAYS: [&[u8; 3]; 7] = [b"Mon", b"Tue", b"Wed", b"Thu", b"Fri", b"Sat", b"Sun"];
    match text {
        [y1, y2, y3, y4, b'-', m1, m2, b'-', d1, d2, rest @ ..] => {
            let year = decimal(&[*y1, *y2, *y3, *y4])?;
            let month = decimal(&[*m1, *m2])?;
            let day = decimal(&[*d1, *d2])?;
            let exists = (1..=days_in_month(year, month)?).contains(&day);
            exists.then_some((Some(DaySpelling::Date), rest))
        }
        [a, b, c, rest @ ..] if WEEKDAYS.contains(&&[*a, *b, *c]) => {
            Some((Some(DaySpelling::Weekday), rest))
        }
        _ => Some((None, text)),
    }
}

/// `None` unless the month is from 1 to 12.
fn days_in_month(year: u32, month: u32) -> Option<u32> {
    let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 => Some(if is_leap { 29 } else { 28 }),
        4 | 6 | 9 | 11 => Some(30),
        1..=12 => Some(31),
        _ => None,
    }
}

/// Whether the text is `hh:mm` or `hh:mm:ss`. The hours may run on into later days.
fn is_time(text: &[u8]) -> bool {
    /// The most digits of the hours, which is enough for a century.
    const MAX_HOUR_DIGITS: usize = 6;
    let Some(colon) = text.iter().position(|&mark| mark == b':') else {
        return false;
    };
    let (hours, rest) = text.split_at(colon);
    (2..=MAX_HOUR_DIGITS).contains(&hours.len())
        && decimal(hours).is_some()
        && matches!(
            rest,
            [b':', b'0'..=b'5', b'0'..=b'9']
                | [
                    b':',
                    b'0'..=b'5',
                    b'0'..=b'9',
                    b':',
                    b'0'..=b'5',
                    b'0'..=b'9'
                ]
        )
}

/// The number that a few ASCII digits spell. `None` if there is anything else among them.
fn decimal(digits: &[u8]) -> Option<u32> {
    digits.iter().try_fold(0, |sum, &digit| {
        digit
            .is_ascii_digit()
            .then(|| 10 * sum + u32::from(digit - b'0'))
    })
}

#[cold]
fn misspelt(place: Place, path: &str) -> super::Error {
    let fault = text!(
        "a period has a “start” such as 7, \"2026-07-01\" or \"Mon 09:30\". With a time it needs \
         an “end”, spelled alike.",
        "у периода есть «start», например 7, \"2026-07-01\" или \"Mon 09:30\". Если указано время, \
         нужен и «end» в том же виде."
    );
    place.error(path, fault)
}
