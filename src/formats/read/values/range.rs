//! Parses two values in one text: a range such as `9-17` or `Mon–Fri`, or a day and a time.

use super::date::Date;
use super::moment::{MAX_BYTES, Moment, day, day_number, time};
use super::time::bare_time;
use crate::roster::clock::{DAY, HOUR};

/// What may stand between the two ends of a range. The plain hyphen comes last, since dates have
/// hyphens of their own.
const RANGE_MARKS: [&str; 13] = [
    "–", "—", "→", " - ", " to ", " до ", " bis ", " au ", " al ", " a ", " à ", "..", "-",
];
/// One turn of a twelve-hour clock, in seconds.
const HALF_DAY: i64 = DAY / 2;
/// 13:00, in seconds since midnight. It is the first time that a twelve-hour clock cannot show.
pub const ONE_PM: i64 = 13 * HOUR;
/// The length of `2026-07-01`, after which ISO 8601 puts a T.
const ISO_DATE_BYTES: usize = 10;

/// Every way to split a text in two at one of [`RANGE_MARKS`]. Both halves are trimmed. A text
/// longer than [`MAX_BYTES`] has none.
pub fn halves(text: &str) -> impl Iterator<Item = [&str; 2]> {
    RANGE_MARKS
        .iter()
        .filter(|_| text.len() <= MAX_BYTES)
        .flat_map(|mark| text.match_indices(mark))
        .map(|(index, mark)| [text[..index].trim(), text[index + mark.len()..].trim()])
}

/// The two ends of a range of dates or times: `09:00-17:00`, `9-11am`, `9-17` or
/// `1 July 2026 – 4 July 2026`. Each is a [`Moment`] of the calendar, or a [`bare_time`].
pub fn split_range(text: &str) -> Option<[&str; 2]> {
    let is_date_or_time = |text: &str| {
        matches!(Moment::parse(text), Some(Moment::Calendar { .. })) || bare_time(text).is_some()
    };
    halves(text).find(|&[start, end]| is_date_or_time(start) && is_date_or_time(end))
}

/// The two times of `9-17`, `09:00–17:00` or `10-6am`, each in seconds since its own midnight.
pub fn time_range(text: &str) -> Option<[i64; 2]> {
    halves(text).find_map(|spelled| {
        let times = [time(spelled[0], true)?, time(spelled[1], true)?];
        Some(share_meridiem(times, spelled))
    })
}

/// Settles a start and an end of which only one says am or pm. The other is put in the half of the
/// day that makes the range shortest, so `10-6am` starts at 22:00, and `9am-5` ends at 17:00.
///
/// `times` are the two as each reads alone, and `spelled` are their texts.
pub fn share_meridiem(times: [i64; 2], spelled: [&str; 2]) -> [i64; 2] {
    let [start, end] = times;
    let [start_text, end_text] = spelled;
    // This is the range's length on a twelve-hour clock: more than 0, and at most half a day.
    let shortest_span = (end - start - 1).rem_euclid(HALF_DAY) + 1;
    let may_be_am_or_pm =
        |time: i64, text: &str| time < ONE_PM && text.starts_with(|c: char| c.is_ascii_digit());
    match spelled.map(has_meridiem) {
        [false, true] if may_be_am_or_pm(start, start_text) => {
            [(end - shortest_span).rem_euclid(DAY), end]
        }
        // An end with a leading zero, such as `05:00`, is on the 24-hour clock.
        [true, false] if may_be_am_or_pm(end, end_text) && !end_text.starts_with('0') => {
            [start, (start + shortest_span).rem_euclid(DAY)]
        }
        _ => times,
    }
}

/// Whether a time ends in am or pm, however that is spelled.
fn has_meridiem(text: &str) -> bool {
    text.trim_end_matches('.').ends_with(['m', 'M'])
}

/// Whether a range that seems to run overnight, such as `9-5`, may be meant to end in the
/// afternoon. `start` and `end` are in seconds since midnight, and `spelled` is the range's text.
pub fn may_lack_pm([start, end]: [i64; 2], spelled: &str) -> bool {
    // An am or a pm, or an end with a leading zero, shows which clock is meant.
    let is_unambiguous =
        spelled.contains(['m', 'M']) || halves(spelled).any(|[_, end]| end.starts_with('0'));
    end < start && start < ONE_PM && end >= HOUR && !is_unambiguous
}

/// The day numbers of the first and last day of `Mon–Fri` or `2026-07-01 – 2026-07-04`. Weekdays
/// are 1 to 7, and dates are numbered as in `date.rs`.
pub fn day_range(text: &str) -> Option<[i64; 2]> {
    halves(text).find_map(|[first, last]| Some([day_number(first)?, day_number(last)?]))
}

/// Every way to split a text in two at a space, or at the T of an ISO date. Both halves are
/// trimmed, and a comma after the first is dropped.
pub fn splits_at_spaces(text: &str) -> impl Iterator<Item = [&str; 2]> {
    text.char_indices()
        .filter(|_| text.len() <= MAX_BYTES)
        .filter(|&(index, c)| c.is_whitespace() || (c == 'T' && index == ISO_DATE_BYTES))
        .map(|(index, c)| {
            let first = text[..index].trim().trim_end_matches(',');
            [first, text[index + c.len_utf8()..].trim()]
        })
}

/// Splits `Mon 06:00`, `Mon 6` or `2026-07-01 06:00–10:00` into the texts of its day and its time.
pub fn day_and_time(text: &str) -> Option<[&str; 2]> {
    let is_time = |text| time(text, false).is_some() || time_range(text).is_some();
    let is_weekday = |text| day(text).is_some_and(Date::is_weekday);
    splits_at_spaces(text)
        .find(|&[first, second]| day(first).is_some() && is_time(second))
        .or_else(|| {
            splits_at_spaces(text)
                .find(|&[first, second]| is_weekday(first) && bare_time(second).is_some())
        })
}
