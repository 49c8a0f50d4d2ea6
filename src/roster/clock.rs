//! A roster's time, and how it is written.
//!
//! An *instant* is a number of seconds. Day number `d` begins at the instant `d * DAY`, and day 1
//! is a Monday.

/// The seconds in a minute.
pub const MINUTE: i64 = 60;
/// The seconds in an hour.
pub const HOUR: i64 = 60 * MINUTE;
/// The seconds in a day.
pub const DAY: i64 = 24 * HOUR;
/// The days in a week.
pub const WEEK_DAYS: i64 = 7;
/// The seconds in a week.
pub const WEEK: i64 = WEEK_DAYS * DAY;

/// The weekday of a day number, from 1 for Monday to 7 for Sunday.
pub fn weekday(day: i64) -> i64 {
    (day - 1).rem_euclid(WEEK_DAYS) + 1
}

/// The time of day of an instant, such as `06:00`.
pub fn time_name(instant: i64) -> String {
    since_midnight(instant.rem_euclid(DAY))
}

/// The time of day at which something ends. Midnight is then `24:00`.
pub fn end_name(instant: i64) -> String {
    since_midnight((instant - 1).rem_euclid(DAY) + 1)
}

/// A start and an end, such as `06:00–14:00`.
pub fn range_name(start: i64, end: i64) -> String {
    format!("{}–{}", time_name(start), end_name(end))
}

/// Writes the seconds since midnight as `06:00`, or as `06:00:30` if they are not whole minutes.
fn since_midnight(seconds: i64) -> String {
    let hours = seconds / HOUR;
    let minutes = seconds % HOUR / MINUTE;
    match seconds % MINUTE {
        0 => format!("{hours:02}:{minutes:02}"),
        rest => format!("{hours:02}:{minutes:02}:{rest:02}"),
    }
}
