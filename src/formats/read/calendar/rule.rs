//! Parses recurrence rules (`RRULE`), and expands them into times with the library `ical-rs`. The
//! constants below limit the time and the memory that this may take.
//!
//! A rule is stated in local time: “every Monday at 18:00”. Times here are local too, and are in
//! seconds: the day's number times [`DAY`], plus the time of day. Day 1 is 1 January of the year 1,
//! as in `values`.

use crate::formats::read::location::Location;
use crate::formats::read::options::DateOrder;
use crate::formats::read::values::{DAY, Moment};
use crate::problem::{Code, Error, Result, excerpt, text};
use ical::recur::expand::IcalRecurExpand;
use ical::recur::{IcalRecurDateTime, IcalRecurFreq, IcalRecurRule};

/// The most occurrences that the rules of one file may generate.
const MAX_OCCURRENCES: usize = 1_000_000;
/// The maximum number of days that the expansion of one file's rules may search, in total. Every
/// day is tested, whether or not it has an occurrence, so this bounds the running time even for a
/// rule that never matches, such as one for 30 February.
const MAX_SEARCHED_DAYS: i64 = 100_000_000;
/// The maximum length of a rule, in bytes. A rule that lists every week of a year has under 200.
const MAX_RULE_BYTES: usize = 1000;
/// The maximum number of times of day in one rule: 96 is every quarter of an hour. It bounds the
/// memory, since the library holds a whole year's occurrences at once.
const MAX_TIMES_A_DAY: usize = 96;
const HOURS_A_DAY: i64 = 24;
/// The start of 1970, from which the library counts its seconds.
const UNIX_EPOCH: i64 = 719_163 * DAY;
/// The start of the year 10000, at which the library stops.
const END_OF_TIME: i64 = 3_652_060 * DAY;

/// A parsed recurrence rule.
#[derive(Clone)]
pub struct Rule {
    /// The rule without its `UNTIL`, which depends on the time zone.
    pattern: IcalRecurRule,
    /// The last time that it may generate.
    pub until: Option<Until>,
    /// Its line in the file, from 1.
    pub line: usize,
}

/// A rule's `UNTIL`, as a local time or a time in UTC. A bare date becomes the last local second of
/// that day.
#[derive(Clone, Copy)]
pub enum Until {
    Local(i64),
    Utc(i64),
}

impl Rule {
    /// Parses the value of an `RRULE`, such as `FREQ=WEEKLY;BYDAY=MO,TH;COUNT=10`.
    pub fn parse(text: &str, line: usize) -> Result<Self> {
        // Some programs write a count of −1 or of 0 to mean that the rule has no count.
        let uppercase = text.to_ascii_uppercase().replace("COUNT=-1", "COUNT=0");
        if text.len() > MAX_RULE_BYTES {
            return Err(unreadable_rule(text, line));
        }
        let mut pattern =
            IcalRecurRule::parse(&uppercase).map_err(|_| unreadable_rule(text, line))?;
        let times_a_day = [&pattern.by_hour, &pattern.by_minute, &pattern.by_second]
            .iter()
            .map(|list| list.len().max(1))
            .product::<usize>();
        let is_too_frequent = times_a_day > MAX_TIMES_A_DAY
            || matches!(
                pattern.freq,
                IcalRecurFreq::Secondly | IcalRecurFreq::Minutely
            );
        let is_gregorian = pattern
            .scale
            .as_deref()
            .is_none_or(|scale| scale == "GREGORIAN");
        if is_too_frequent || !is_gregorian {
            return Err(unsupported_rule(text, line));
        }
        // The library forgets whether `UNTIL` was a date, a local time or UTC, so its text is read
        // again here.
        let written_end = uppercase
            .split(';')
            .find(|part| part.trim().starts_with("UNTIL"));
        let written_end = written_end.and_then(|part| part.split_once('='));
        let until = pattern
            .until
            .take()
            .zip(written_end)
            .map(|(end, (_, written))| {
                let seconds = end.seconds() + UNIX_EPOCH;
                match written.trim() {
                    utc if utc.ends_with('Z') => Until::Utc(seconds),
                    local if local.contains('T') => Until::Local(seconds),
                    _date => Until::Local(seconds + DAY - 1),
                }
            });
        pattern.count = pattern.count.filter(|&count| count > 0);
        Ok(Self {
            pattern,
            until,
            line,
        })
    }

    pub fn is_endless(&self) -> bool {
        self.until.is_none() && self.pattern.count.is_none()
    }

    /// Its `COUNT`, which includes the event's own start.
    pub fn count(&self) -> Option<usize> {
        self.pattern.count.map(|count| count as usize)
    }
}

/// Expands rules into times, and counts the work done over all of them. A file has one expander for
/// its events and another for its time zones, and the limits apply to each separately.
#[derive(Default)]
pub struct Expander {
    /// The occurrences generated so far, which [`MAX_OCCURRENCES`] limits.
    occurrences: usize,
    /// The days searched so far, which [`MAX_SEARCHED_DAYS`] limits. A day of an hourly rule counts
    /// 24 times.
    searched_days: i64,
}

impl Expander {
    /// The times that a rule generates from `first` to `last`, in order. The caller resolves the
    /// rule's own `until`, and includes it in `last`.
    pub fn expand(&mut self, rule: &Rule, first: i64, last: Option<i64>) -> Result<Vec<i64>> {
        let to_library = |seconds: i64| IcalRecurDateTime::from_seconds(seconds - UNIX_EPOCH);
        let pattern = IcalRecurRule {
            until: last.map(to_library),
            ..rule.pattern.clone()
        };
        let times: Vec<i64> = IcalRecurExpand::new(pattern, to_library(first))
            .take(MAX_OCCURRENCES - self.occurrences + 1)
            .map(|time| time.seconds() + UNIX_EPOCH)
            .collect();

        let searched_until = match times.last() {
            Some(&time) if rule.count() == Some(times.len()) => time,
            _ => last.unwrap_or(END_OF_TIME),
        };
        let tests_a_day = match rule.pattern.freq {
            IcalRecurFreq::Hourly => HOURS_A_DAY,
            _ => 1,
        };
        self.searched_days += (searched_until - first).max(0) / DAY * tests_a_day;
        self.occurrences += times.len();
        if self.occurrences > MAX_OCCURRENCES || self.searched_days > MAX_SEARCHED_DAYS {
            return Err(too_many_occurrences(rule.line));
        }
        Ok(times)
    }
}

/// Parses a time such as `20270301T180000` into seconds. A date such as `20270301` gives the
/// midnight that starts it.
pub fn parse_clock(text: &str) -> Option<i64> {
    let moment = Moment::parse(text.trim()).filter(|moment| moment.date().is_some())?;
    moment.seconds_under(DateOrder::Ymd)
}

fn unreadable_rule(text: &str, line: usize) -> Error {
    let rule = excerpt(text);
    Location::line(line).error(text!(
        "“{rule}” is no valid rule of repetition. Export the calendar again.",
        "«{rule}» — неверное правило повторения. Выгрузите календарь заново."
    ))
}

fn unsupported_rule(text: &str, line: usize) -> Error {
    let rule = excerpt(text);
    Location::line(line).error(text!(
        "“{rule}” repeats by the minute or the second, or in another calendar than the Gregorian. \
         Such rules are not read: export each occurrence as an event of its own.",
        "«{rule}» задаёт повторение по минутам, по секундам или не по григорианскому календарю. \
         Такие правила не читаются: выгрузите каждое повторение отдельным событием."
    ))
}

fn too_many_occurrences(line: usize) -> Error {
    let fault = text!(
        "with this rule the events repeat more than {MAX_OCCURRENCES} times, or over more than \
         {MAX_SEARCHED_DAYS} days in all. Give an earlier last day.",
        "с этим правилом события повторяются больше {MAX_OCCURRENCES} раз или в сумме дольше \
         {MAX_SEARCHED_DAYS} дней. Укажите более ранний последний день."
    );
    Location::line(line)
        .error_of(Code::TooLarge, fault)
        .at("until")
}
