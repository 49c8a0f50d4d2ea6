//! Dates as people spell them, in seven languages.
//!
//! A *day number* counts days from 1 January of the year 1, which is day 1 and a Monday. So a
//! weekday with no date has a day number too: 1 for Monday to 7 for Sunday.

use crate::formats::read::options::DateOrder;
use chrono::{Datelike, NaiveDate};
use std::collections::HashMap;
use std::sync::LazyLock;

/// The names of each month, in lower case and without accents.
const MONTHS: [&str; 12] = [
    "jan january januar janner enero ene janvier janv janeiro gennaio gen янв январь января",
    "feb february februar febrero fevrier fevr fev fevereiro febbraio фев февр февраль февраля",
    "mar march marz maerz mrz marzo mars marco мар март марта",
    "apr april abril abr avril avr aprile апр апрель апреля",
    "may mai mayo maio maggio mag май мая",
    "jun june juni junio juin junho giugno giu июн июнь июня",
    "jul july juli julio juillet juil julho luglio lug июл июль июля",
    "aug august agosto ago aout авг август августа",
    "sep sept september septiembre setiembre septembre setembro settembre set сен сент сентябрь \
     сентября",
    "oct october oktober okt octubre octobre outubro out ottobre ott окт октябрь октября",
    "nov november noviembre novembre novembro ноя нояб ноябрь ноября",
    "dec december dezember dez diciembre dic decembre dezembro dicembre дек декабрь декабря",
];
/// The names of each day of the week, from Monday.
const WEEKDAYS: [&str; 7] = [
    "mon monday mo montag lun lunes lundi lunedi seg segunda пн понедельник",
    "tue tues tuesday di dienstag martes mardi martedi ter terca вт вторник",
    "wed weds wednesday mi mittwoch mie miercoles mer mercredi mercoledi qua quarta ср среда",
    "thu thur thurs thursday do donnerstag jue jueves jeu jeudi gio giovedi qui quinta чт четверг",
    "fri friday fr freitag vie viernes ven vendredi venerdi sex sexta пт пятница",
    "sat saturday sa samstag sab sabado sam samedi sabato сб суббота",
    "sun sunday so sonntag dom domingo dim dimanche domenica вс воскресенье",
];
/// The names of the days of the week in our own output.
const WEEKDAY_NAMES: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
/// Small words that may stand in a date and add nothing, as in “the 4th of July”.
const FILLER_WORDS: &str =
    "t at of the st nd rd th de del den um le er a as o alle ore las feira в г год года";
/// The year in which a date with no year is kept until it is given one. It is a leap year, so that
/// 29 February is valid.
const PLACEHOLDER_YEAR: i64 = 2000;
/// The first year that two digits may stand for: 50 is 1950, and 49 is 2049.
const FIRST_TWO_DIGIT_YEAR: i64 = 1950;
/// The day numbers that stand for weekdays with no date. A weekday is 1 to 7. The second week is
/// for spans that run on past Sunday.
const WEEKDAY_NUMBERS: std::ops::RangeInclusive<i64> = 1..=14;

/// What a word in a date means. Months and weekdays count from 1.
#[derive(Clone, Copy)]
enum Word {
    Month(i64),
    Weekday(i64),
    Filler,
}

/// Every word that may stand in a date.
static WORDS: LazyLock<HashMap<&str, Word>> = LazyLock::new(|| {
    let months = (1..)
        .zip(MONTHS)
        .map(|(month, names)| (Word::Month(month), names));
    let weekdays = (1..)
        .zip(WEEKDAYS)
        .map(|(day, names)| (Word::Weekday(day), names));
    let lists = months.chain(weekdays).chain([(Word::Filler, FILLER_WORDS)]);
    lists
        .flat_map(|(word, names)| names.split(' ').map(move |name| (name, word)))
        .collect()
});

/// A date as it was written, which may depend on the order of its parts or lack its year.
#[derive(Clone, Copy, Debug)]
pub struct Date {
    /// The day's number under each [`DateOrder`], or 0 where that gives no real date.
    days: [i32; 3],
    /// The first byte after its first number, such as the `/` of `3/4/26`; `-` if there is none.
    pub mark: u8,
    /// The day of the week that is named beside it, from 1 for Monday.
    pub weekday: Option<u8>,
    lacks_year: bool,
}

/// How the ambiguous dates of one table are read: the order of their parts, and their missing year.
#[derive(Clone, Copy, Debug)]
pub struct DateFormat {
    pub order: DateOrder,
    /// A day number. Dates with no year fall in the twelve months that start on this day. With
    /// `None`, they cannot be read.
    pub first_day: Option<i64>,
}

impl DateFormat {
    /// The number of a date's day; `None` if there is no such day in this format.
    pub fn day_of(self, date: Date) -> Option<i64> {
        if date.has_year() {
            return date.day_number_in(self.order);
        }
        let month_and_day = naive_date(date.day_number_in(self.order)?)?;
        let first = naive_date(self.first_day?)?;
        let is_next_year =
            (month_and_day.month(), month_and_day.day()) < (first.month(), first.day());
        let day = month_and_day.with_year(first.year() + i32::from(is_next_year))?;
        Some(day.num_days_from_ce().into())
    }
}

impl Date {
    /// Every order of day, month and year.
    pub const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

    /// The day number if the date's parts are read in this order; `None` if that gives no real
    /// date. A date with no year is put in [`PLACEHOLDER_YEAR`].
    pub fn day_number_in(self, order: DateOrder) -> Option<i64> {
        Some(self.days[order as usize].into()).filter(|&day| day > 0)
    }

    /// Whether the date is unambiguous: the same day under every order, as `2026-04-03` and
    /// `3 April 2026` are.
    pub fn is_unambiguous(self) -> bool {
        self.days.iter().all(|&day| day == self.days[0])
    }

    /// Whether it is only a day of the week.
    pub fn is_weekday(self) -> bool {
        WEEKDAY_NUMBERS.contains(&self.days[0].into())
    }

    /// Whether the date needs no year to be supplied. It is false only for a day and a month alone,
    /// such as `June 8`, and so is true for a weekday.
    pub fn has_year(self) -> bool {
        !self.lacks_year
    }

    /// The unambiguous date with this day number.
    pub(super) fn from_day_number(day: i64) -> Self {
        Self {
            days: [day as i32; 3],
            mark: b'-',
            weekday: None,
            lacks_year: false,
        }
    }

    /// Parses a text that is in lower case and without accents.
    pub(super) fn parse(text: &str) -> Option<Self> {
        if let Some(weekday) = lone_weekday(text.trim().trim_end_matches('.')) {
            return Some(Self::from_day_number(weekday));
        }
        let parts = DateParts::parse(text)?;
        let days = parts
            .day_under_each_order()?
            .map(|day| day.unwrap_or(0) as i32);
        let mark = text
            .bytes()
            .skip_while(|byte| !byte.is_ascii_digit())
            .find(|byte| !byte.is_ascii_digit());
        (days != [0; 3]).then_some(Self {
            days,
            mark: mark.unwrap_or(b'-'),
            weekday: parts.weekday.map(|weekday| weekday as u8),
            lacks_year: parts.month.is_some() && parts.number_count == 1,
        })
    }
}

/// The weekday, from 1 for Monday, of a name that means one only where it stands alone. Within a
/// date, “th” is an ending and “mar” is a month.
fn lone_weekday(text: &str) -> Option<i64> {
    match text {
        "tu" | "mar" => Some(2),
        "we" => Some(3),
        "th" => Some(4),
        "su" => Some(7),
        _ => None,
    }
}

/// The numbers and names in a date.
#[derive(Default)]
struct DateParts {
    /// Each number with its count of digits, in the order of the text.
    numbers: [(i64, usize); 3],
    /// How many of `numbers` are filled.
    number_count: usize,
    month: Option<i64>,
    weekday: Option<i64>,
}

impl DateParts {
    fn parse(text: &str) -> Option<Self> {
        // In Spanish, French and Italian, “mar” is Tuesday as well as March. It is not taken as the
        // month if a number and another month follow it, or if the date has three numbers.
        const MARCH: i64 = 3;
        let mut parts = Self::default();
        for token in tokens(text) {
            if let Ok(number) = token.parse::<u32>() {
                *parts.numbers.get_mut(parts.number_count)? = (i64::from(number), token.len());
                parts.number_count += 1;
                continue;
            }
            let may_be_tuesday = parts.month == Some(MARCH) && parts.number_count > 0;
            match *WORDS.get(token)? {
                Word::Month(month) if parts.month.is_none() || may_be_tuesday => {
                    parts.month = Some(month);
                }
                Word::Weekday(day) if parts.weekday.is_none() => parts.weekday = Some(day),
                Word::Month(_) | Word::Weekday(_) => return None,
                Word::Filler => {}
            }
        }
        if parts.month == Some(MARCH) && parts.number_count == parts.numbers.len() {
            parts.month = None;
        }
        Some(parts)
    }

    /// The day number under each of [`Date::ORDERS`], where that gives a real date. `None` if the
    /// parts do not have the shape of a date.
    fn day_under_each_order(&self) -> Option<[Option<i64>; 3]> {
        let full_year =
            |year: i64| FIRST_TWO_DIGIT_YEAR + (year - FIRST_TWO_DIGIT_YEAR).rem_euclid(100);
        let in_every_order = |year, month, day| [calendar_day(year, month, day); 3];
        // Each pair in these patterns is a number and its count of digits.
        Some(match (self.month, &self.numbers[..self.number_count]) {
            (None, []) => [self.weekday; 3],
            (None, &[(digits, 8)]) => {
                in_every_order(digits / 10_000, digits / 100 % 100, digits % 100)
            }
            (None, &[(year, 4), (month, _), (day, _)]) => in_every_order(year, month, day),
            (None, &[(first, ..=2), (second, ..=2), (year, 4)]) => [
                calendar_day(year, second, first),
                calendar_day(year, first, second),
                None,
            ],
            (None, &[(first, ..=2), (second, ..=2), (third, 2)]) => [
                calendar_day(full_year(third), second, first),
                calendar_day(full_year(third), first, second),
                calendar_day(full_year(first), second, third),
            ],
            (Some(month), &[(year, 4), (day, _)] | &[(day, _), (year, 4)]) => {
                in_every_order(year, month, day)
            }
            (Some(month), &[(day, ..=2), (year, 2)]) => in_every_order(full_year(year), month, day),
            (Some(month), &[(day, ..=2)]) => in_every_order(PLACEHOLDER_YEAR, month, day),
            _ => return None,
        })
    }
}

/// Splits a text into runs of digits and runs of letters: `4th july` gives `4`, `th`, `july`.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphanumeric());
        let is_number = rest.chars().next()?.is_numeric();
        let end = rest
            .find(|c: char| !c.is_alphanumeric() || c.is_numeric() != is_number)
            .unwrap_or(rest.len());
        let (token, after) = rest.split_at(end);
        rest = after;
        Some(token)
    })
}

/// The day number of a date, if there is such a date. Months and days count from 1.
pub fn calendar_day(year: i64, month: i64, day: i64) -> Option<i64> {
    let date = NaiveDate::from_ymd_opt(
        year.try_into().ok()?,
        month.try_into().ok()?,
        day.try_into().ok()?,
    )?;
    Some(date.num_days_from_ce().into()).filter(|day| day > WEEKDAY_NUMBERS.end())
}

/// Spells a day number as `2026-07-01`, or as `Mon` if it is a weekday with no date.
pub fn date_name(day: i64) -> String {
    if WEEKDAY_NUMBERS.contains(&day) {
        return WEEKDAY_NAMES[(day as usize - 1) % 7].to_owned();
    }
    naive_date(day).map_or_else(|| day.to_string(), |date| date.to_string())
}

/// The year in which a day lies.
pub fn year_of(day: i64) -> Option<i64> {
    naive_date(day).map(|date| date.year().into())
}

fn naive_date(day: i64) -> Option<NaiveDate> {
    NaiveDate::from_num_days_from_ce_opt(day.try_into().ok()?)
}
