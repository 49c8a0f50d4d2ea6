//! Puts one day's periods in order, and settles what their times leave open: whether 1:00 means the
//! afternoon, and whether a time lies past midnight. An [`Entry`] holds the cells of one period.
//! Times are in seconds.

use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::sheet::Cell;
use crate::formats::read::spec::demand::{Entry, PeriodSpec, repeated_period};
use crate::formats::read::values::may_lack_pm;
use crate::problem::{Error, Result, Text, text};
use crate::roster::clock::{DAY, HOUR, MINUTE, time_name};
use crate::sort::CompactSort;
use std::collections::HashSet;

/// One turn of a twelve-hour clock, in seconds.
const HALF_DAY: i64 = DAY / 2;
/// The longest step over noon, in seconds, with which a list is taken to be on a twelve-hour clock.
const MAX_STEP_OVER_NOON: i64 = 4 * HOUR;

/// The assumptions made about the times. Each is reported once, however many days it holds for.
#[derive(Default)]
pub struct Assumptions {
    /// The note that times on a twelve-hour clock are read as afternoon ones.
    afternoon: Option<Text>,
    /// The note that times past midnight are on the next day.
    next_day: Option<Text>,
    is_reordered: bool,
}

impl Assumptions {
    pub fn report(self, findings: &mut Findings) {
        let reordered = text!(
            "The periods are put in order.",
            "Периоды расставлены по порядку."
        );
        let notes = [
            self.afternoon,
            self.next_day,
            self.is_reordered.then_some(reordered),
        ];
        for note in notes.into_iter().flatten() {
            findings.decide(Decision::by_convention(Topic::Periods, note));
        }
    }
}

/// Orders one day's periods where they have no times. Those with names stay as they are listed, and
/// those with numbers are sorted. It is an error if a name repeats, or if only some are blank.
pub fn order_untimed(
    mut entries: Vec<Entry>,
    assumptions: &mut Assumptions,
) -> Result<Vec<PeriodSpec>> {
    if entries.iter().any(|entry| !entry.from.is_blank()) {
        let mut seen = HashSet::new();
        for name in entries.iter().map(|entry| entry.from) {
            if name.is_blank() {
                return Err(unnamed_period(name));
            }
            if !seen.insert(name.text) {
                return Err(repeated_period(name));
            }
        }
    }
    let number = |entry: &Entry| entry.from.text.parse::<i64>().ok();
    if entries.iter().all(|entry| number(entry).is_some()) && !entries.is_sorted_by_key(number) {
        entries.compact_sort_by_key(number);
        assumptions.is_reordered = true;
    }
    Ok(entries
        .iter()
        .map(|entry| entry.period_spec([0, 0]))
        .collect())
}

/// A period whose times are being settled.
struct TimedPeriod<'a> {
    entry: Entry<'a>,
    /// Its start and any end as written, in seconds since midnight.
    written: [Option<i64>; 2],
    /// The seconds that are added to the start and to the end.
    added: [i64; 2],
}

impl TimedPeriod<'_> {
    fn start(&self) -> i64 {
        self.written[0].unwrap_or_default() + self.added[0]
    }

    fn end(&self) -> Option<i64> {
        Some(self.written[1]? + self.added[1])
    }
}

/// One day's periods in the order of their times, which may run on past midnight.
pub fn order_by_time(entries: &[Entry], assumptions: &mut Assumptions) -> Result<Vec<PeriodSpec>> {
    let mut periods = Vec::new();
    for &entry in entries {
        let (start, end) = entry.times()?;
        periods.push(TimedPeriod {
            entry,
            written: [Some(start), end],
            added: [0, 0],
        });
    }
    if let Some(note) = move_to_afternoon(&mut periods) {
        assumptions.afternoon.get_or_insert(note);
    }
    for period in &periods {
        let Entry { from, to, .. } = period.entry;
        let spelled = match to.text {
            "" => from.text.to_owned(),
            to => format!("{}-{to}", from.text),
        };
        if period
            .end()
            .is_some_and(|end| may_lack_pm([period.start(), end], &spelled))
        {
            return Err(unclear_end(from));
        }
    }
    if !periods.is_sorted_by_key(TimedPeriod::start) {
        put_in_order(&mut periods, assumptions);
    }
    Ok(periods
        .iter()
        .map(|period| period.entry.period_spec(period.added))
        .collect())
}

/// Moves times to the afternoon if the list seems to be on a twelve-hour clock, as 11, 12, 1, 2 is.
/// Returns the note for the user, or `None` if nothing is moved.
fn move_to_afternoon(periods: &mut [TimedPeriod]) -> Option<Text> {
    // This lists every time in turn: its period's index, 0 for a start or 1 for an end, and its
    // seconds.
    let mut times: Vec<(usize, usize, i64)> = Vec::new();
    for (index, period) in periods.iter().enumerate() {
        // The letter m shows that the times say am or pm themselves.
        if [period.entry.from, period.entry.to]
            .iter()
            .any(|cell| cell.text.contains(['m', 'M']))
        {
            return None;
        }
        times.extend(
            (0..2).filter_map(|start_or_end| {
                Some((index, start_or_end, period.written[start_or_end]?))
            }),
        );
    }
    let seconds: Vec<i64> = times.iter().map(|&(.., seconds)| seconds).collect();
    if !seconds
        .iter()
        .all(|time| (HOUR..HALF_DAY + HOUR).contains(time))
    {
        return None;
    }
    let first_after_noon =
        (1..seconds.len()).find(|&time_index| seconds[time_index] < seconds[time_index - 1])?;
    let added = |time_index: usize| {
        if time_index >= first_after_noon && seconds[time_index] < HALF_DAY {
            HALF_DAY
        } else {
            0
        }
    };
    let meant = |time_index: usize| seconds[time_index] + added(time_index);
    // A leading zero, as in 01:00, shows that the clock has 24 hours.
    let has_leading_zero = periods.iter().any(|period| {
        period.entry.from.text.starts_with('0') && period.start() == seconds[first_after_noon]
    });
    let rises_steadily = (0..seconds.len()).is_sorted_by_key(meant)
        && meant(first_after_noon) - seconds[first_after_noon - 1] <= MAX_STEP_OVER_NOON;
    if has_leading_zero || !rises_steadily {
        return None;
    }
    for (time_index, &(index, start_or_end, _)) in times.iter().enumerate() {
        periods[index].added[start_or_end] = added(time_index);
    }
    Some(text!(
        "{written} is read as {meant}, and the times after it alike.",
        "{written} читается как {meant}, и дальше так же.",
        written = time_name(seconds[first_after_noon]),
        meant = time_name(meant(first_after_noon))
    ))
}

/// Orders periods whose starts do not rise. Either they run on past midnight, and get a day added,
/// or they are sorted.
fn put_in_order(periods: &mut [TimedPeriod], assumptions: &mut Assumptions) {
    let first = periods[0].start();
    // Move each start that is earlier than the first to the next day, and see if that is plausible.
    let unwrapped_starts: Vec<i64> = (periods.iter())
        .map(|period| first + (period.start() - first).rem_euclid(DAY))
        .collect();
    let following = unwrapped_starts[1..].iter().copied().chain([first + DAY]);
    let steps: Vec<i64> = unwrapped_starts
        .iter()
        .zip(following)
        .map(|(start, next)| next - start)
        .collect();
    let before_midnight = unwrapped_starts
        .iter()
        .rposition(|&start| start < DAY)
        .unwrap_or(0);
    // In a list that was sorted as text, with 8:00 after 17:00, the step over midnight is longer
    // than any other. Such a list does not run past midnight.
    let midnight_step = steps[before_midnight];
    let is_longest_step =
        (0..steps.len()).all(|index| index == before_midnight || steps[index] < midnight_step);
    let next_start = unwrapped_starts[before_midnight] + midnight_step;
    // A period that ends where the next one starts, or a minute before as in 23:59, shows that the
    // list does run past midnight.
    let ends_at_next = |end: i64| (next_start - end).rem_euclid(DAY) <= MINUTE;
    let adjoins = periods[before_midnight].end().is_some_and(ends_at_next);
    let Entry { day, from, .. } = periods[0].entry;
    // A start that shares its cell with its day has a date of its own, so no day may be added.
    let has_dated_times = day.position() == from.position();
    if !unwrapped_starts.is_sorted() || (is_longest_step && !adjoins) || has_dated_times {
        periods.compact_sort_by_key(TimedPeriod::start);
        assumptions.is_reordered = true;
        return;
    }
    for (period, start) in periods.iter_mut().zip(unwrapped_starts) {
        period.added[0] += start - period.start();
    }
    if periods[0].end().is_none() || !day.is_blank() {
        assumptions.next_day.get_or_insert(text!(
            "The times run on past midnight, so {after} is on the next day.",
            "Время идёт дальше полуночи, поэтому {after} относится к следующим суткам.",
            after = time_name(next_start)
        ));
    }
}

fn unnamed_period(cell: Cell) -> Error {
    cell.error(text!(
        "must name its period, as the others do.",
        "— здесь нужно название периода, как в других строках."
    ))
}

fn unclear_end(cell: Cell) -> Error {
    cell.error(text!(
        "starts a period that may end in the afternoon or the next morning. Write its end as 17:00 \
         or 05:00.",
        "— период может кончаться и днём, и на следующее утро. Запишите его конец как 17:00 или \
         05:00."
    ))
}
