//! Periods as people spell them: whole numbers, dates, times of day, and dates with times.

use super::words::is_among;
use crate::formats::read::options::DateOrder;
use chrono::{Datelike, NaiveDate};

/// In seconds.
pub const DAY: i64 = 86_400;

const MONTHS: [&str; 12] = [
    "jan january янв*",
    "feb february фев*",
    "mar march мар*",
    "apr april апр*",
    "may май мая",
    "jun june июн*",
    "jul july июл*",
    "aug august авг*",
    "sep sept september сен*",
    "oct october окт*",
    "nov november ноя*",
    "dec december дек*",
];
const IDLE_WORDS: &str = "t at of the st nd rd th mon monday tue* wed* thu* fri* sat* sun* в г год года пн вт ср чт пт сб вс \
                          понедельник вторник среда четверг пятница суббота воскресенье";
/// As in spreadsheets, a year of two digits lies in the century that starts here.
const FIRST_SHORT_YEAR: i64 = 1950;

#[derive(Clone, Copy)]
pub enum Moment {
    Number(i64),
    /// At least one of the date and the time is there. The time and its offset from UTC are in seconds.
    Calendar {
        date: Option<Date>,
        time: Option<i32>,
        offset: Option<i32>,
    },
}

/// A date that may depend on the order of its parts.
#[derive(Clone, Copy)]
pub struct Date {
    /// The day's number under each [`DateOrder`] that gives a real date.
    days: [Option<i32>; 3],
    /// It is written with dots, as only those who put the day first do.
    pub dotted: bool,
}

impl Date {
    pub const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

    pub fn under(self, order: DateOrder) -> Option<i64> {
        self.days[order as usize].map(i64::from)
    }

    /// Whether the order is of no account, as in `2026-04-03` and `3 April 2026`.
    pub fn is_plain(self) -> bool {
        self.days.iter().all(|&day| day == self.days[0])
    }

    fn parse(text: &str) -> Option<Self> {
        let (mut numbers, mut month) = (Vec::new(), None);
        for part in parts(text) {
            if let Ok(number) = part.parse::<u32>() {
                numbers.push((i64::from(number), part.len()));
            } else if let Some(named) = MONTHS.iter().position(|names| is_among(part, names)) {
                month = month.is_none().then_some(Some(named as i64 + 1))?;
            } else if !is_among(part, IDLE_WORDS) {
                return None;
            }
        }
        let short = |year: i64| FIRST_SHORT_YEAR + (year - FIRST_SHORT_YEAR).rem_euclid(100);
        let days = match (month, &numbers[..]) {
            (None, &[(digits, 8)]) => [day_number(digits / 10_000, digits / 100 % 100, digits % 100); 3],
            (None, &[(year, 4), (month, _), (day, _)]) => [day_number(year, month, day); 3],
            (None, &[(a, ..=2), (b, ..=2), (year, 4)]) => [day_number(year, b, a), day_number(year, a, b), None],
            (None, &[(a, ..=2), (b, ..=2), (c, 2)]) => {
                [day_number(short(c), b, a), day_number(short(c), a, b), day_number(short(a), b, c)]
            }
            (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 4)]) => [day_number(year, month, day); 3],
            (Some(month), &[(day, ..=2), (year, 2)]) => [day_number(short(year), month, day); 3],
            _ => return None,
        };
        let days = days.map(|day| day.map(|day| day as i32));
        days.iter().any(Option::is_some).then_some(Self { days, dotted: text.contains('.') })
    }
}

impl Moment {
    pub fn parse(text: &str) -> Option<Self> {
        /// No date is spelled at greater length.
        const MOST_BYTES: usize = 100;
        if text.len() > MOST_BYTES {
            return None;
        }
        // Most dates are ISO dates, and need none of the work below.
        if matches!(text.as_bytes(), [b'0'..=b'9', _, _, _, b'-', _, _, b'-', _, _])
            && let Ok(date) = text.parse::<NaiveDate>()
        {
            let date = Some(Date { days: [Some(date.num_days_from_ce()); 3], dotted: false });
            return Some(Self::Calendar { date, time: None, offset: None });
        }
        let text = text.to_lowercase();
        if let Some(number) = whole_number(&text) {
            // 20260701 is a date.
            let date = Date::parse(&text).filter(|_| (19_000_101..22_000_101).contains(&number));
            return Some(date.map_or(Self::Number(number), |_| Self::Calendar { date, time: None, offset: None }));
        }
        let (date, time) = split_time(&text);
        let date = if date.trim().is_empty() { None } else { Some(Date::parse(date)?) };
        let Some(time) = time else { return date.map(|_| Self::Calendar { date, time: None, offset: None }) };
        let (time, offset) = time_of_day(time)?;
        Some(Self::Calendar { date, time: Some(time as i32), offset: offset.map(|offset| offset as i32) })
    }
}

/// `12`, or `12.0` as a data frame with gaps writes it. `12.00` may be a time of day.
fn whole_number(text: &str) -> Option<i64> {
    let (whole, zeros) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let number: i64 = whole.replace('−', "-").parse().ok()?;
    (zeros.len() < 2 && zeros.bytes().all(|byte| byte == b'0') && number.unsigned_abs() < 1 << 53).then_some(number)
}

/// The runs of digits, and the runs of letters.
fn parts(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let digits = rest.chars().next()?.is_numeric();
        let end = rest.find(|c: char| !c.is_alphanumeric() || c.is_numeric() != digits).unwrap_or(rest.len());
        let part;
        (part, rest) = rest.split_at(end);
        Some(part)
    })
}

/// The time starts at the number before the first colon, or before am or pm.
fn split_time(text: &str) -> (&str, Option<&str>) {
    let meridiem =
        || ["am", "pm", "a.m.", "p.m."].iter().find_map(|end| Some(text.strip_suffix(end)?.trim_end().len()));
    let Some(after_hours) = text.find(':').or_else(meridiem) else { return (text, None) };
    let (date, time) = text.split_at(text[..after_hours].trim_end_matches(|c: char| c.is_ascii_digit()).len());
    (date, Some(time))
}

/// The seconds since midnight, and the offset from UTC if there is one.
fn time_of_day(text: &str) -> Option<(i64, Option<i64>)> {
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != ':').unwrap_or(text.len()));
    let seconds = clock(digits).or_else(|| clock(&format!("{digits}:00")))?;
    let rest = rest.strip_prefix(['.', ',']).map_or(rest, |rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    let rest: String = rest.chars().filter(|&c| !c.is_whitespace() && c != '.').collect();
    let (seconds, zone) = match (rest.strip_prefix("am"), rest.strip_prefix("pm")) {
        (None, None) => (seconds, &rest[..]),
        _ if seconds >= DAY / 2 + 3600 => return None,
        (Some(zone), _) => (seconds % (DAY / 2), zone),
        (_, Some(zone)) => (seconds % (DAY / 2) + DAY / 2, zone),
    };
    let offset = match zone.trim_start_matches("utc").trim_start_matches("gmt").replace(':', "").as_str() {
        "" | "z" => (!zone.is_empty()).then_some(0),
        signed if signed.starts_with(['+', '-']) => {
            let number = i64::from(signed.parse::<i16>().ok()?);
            Some(if signed.len() > 3 { number / 100 * 3600 + number % 100 * 60 } else { number * 3600 })
        }
        _ => return None,
    };
    (seconds <= DAY).then_some((seconds, offset))
}

/// The seconds in `h:mm` or `h:mm:ss`, with any number of hours.
pub fn clock(text: &str) -> Option<i64> {
    let sixtieths = |part: &str| part.parse::<u8>().ok().filter(|&n| n < 60 && part.len() == 2).map(i64::from);
    let (hours, rest) = text.split_once(':')?;
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    Some(i64::from(hours.parse::<u32>().ok()?) * 3600 + sixtieths(minutes)? * 60 + sixtieths(seconds)?)
}

pub fn day_number(year: i64, month: i64, day: i64) -> Option<i64> {
    let date = NaiveDate::from_ymd_opt(year.try_into().ok()?, month.try_into().ok()?, day.try_into().ok()?)?;
    Some(date.num_days_from_ce().into())
}

/// `2026-07-01`.
pub fn date_name(day: i64) -> String {
    let date = i32::try_from(day).ok().and_then(NaiveDate::from_num_days_from_ce_opt);
    date.map_or_else(|| day.to_string(), |date| date.to_string())
}

/// `09:30`, with seconds only if there are any.
pub fn time_name(seconds: i64) -> String {
    let minutes = format!("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
    if seconds % 60 == 0 { minutes } else { format!("{minutes}:{:02}", seconds % 60) }
}
