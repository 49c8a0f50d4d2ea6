//! Builds a [`Demand`] from a demand table: the periods in order, each with its start, its end and
//! the number of people needed. Times are in seconds.

use crate::formats::read::decision::{Decision, Topic};
use crate::formats::read::findings::{Built, Findings};
use crate::formats::read::location::{Tally, unreadable};
use crate::formats::read::sheet::{Cell, Grid, Position};
use crate::formats::read::spec::demand::{DemandSpec, Entry, is_nothing, repeated_period};
use crate::problem::{Error, Result, Text, text};
use crate::roster::clock::{DAY, HOUR, MINUTE, end_name, range_name, time_name};
use crate::roster::{Axis, Day, Demand, MAX_PERIODS, Need, too_many_periods};

/// The most people needed in a period. Counts and totals then stay exact, even with `MAX_PERIODS`
/// periods.
const MAX_PEOPLE: f64 = 1e6;
/// How far a number of people may lie above a whole number without being rounded up. It allows for
/// a formula's result such as 3.0000000001.
const FORMULA_NOISE: f64 = 1e-9;
/// The step of round times, in seconds. An end in the last minute before a multiple of it is moved
/// up to that, since 08:00–08:59 is the whole hour.
const ROUND_TIME_STEP: i64 = 5 * MINUTE;

/// A period as it was read, whose end may be unknown.
struct DraftPeriod<'a> {
    entry: Entry<'a>,
    /// The index of its day among the days of the demand; `None` if the table has no days.
    day: Option<usize>,
    /// Its start, in seconds. The midnight that opens a day is that day's number times `DAY`.
    start: i64,
    /// Its length in seconds; `None` if the table gives no end.
    length: Option<i64>,
}

/// A demand, with the cell that holds the people needed in each of its periods.
pub struct PlacedDemand {
    pub demand: Demand,
    pub cells: Vec<Position>,
}

/// Reads the demand that a specification describes.
pub fn build(grid: &Grid, spec: &DemandSpec) -> Result<Built<PlacedDemand>> {
    let (days, drafts) = draft_periods(grid, spec)?;
    let (Some(first), Some(last)) = (drafts.first(), drafts.last()) else {
        return Err(all_empty());
    };
    if drafts.len() > MAX_PERIODS {
        return Err(too_many_periods());
    }
    let mut findings = Findings::default();
    let counts = people_needed(&drafts, spec, &mut findings)?;
    let has_names = drafts.iter().any(|draft| !draft.entry.from.is_blank());
    let mut missing_ends = MissingEnds::default();
    let mut periods: Vec<Need> = Vec::new();
    for (index, (draft, needed)) in drafts.iter().zip(counts).enumerate() {
        let DraftPeriod {
            entry, day, start, ..
        } = *draft;
        if periods
            .last()
            .is_some_and(|last| last.end > start || last.start >= start)
        {
            return Err(repeated_period(if entry.from.is_blank() {
                entry.day
            } else {
                entry.from
            }));
        }
        let end = match draft.length {
            Some(length) => start + length,
            None => missing_ends.assume_end(&drafts, index, needed),
        };
        let label = match spec.axis {
            Axis::Times => range_name(start, end),
            Axis::Rows if !has_names => (index + 1).to_string(),
            _ => entry.from.text.to_owned(),
        };
        periods.push(Need {
            day,
            label,
            start,
            end,
            needed,
        });
    }
    let span = periods[periods.len() - 1].end - first.start;
    if days.is_empty() && spec.axis == Axis::Times && span > DAY {
        return Err(repeated_period(last.entry.from));
    }
    for note in [missing_ends.uneven_note, missing_ends.last_period_note]
        .into_iter()
        .flatten()
    {
        findings.decide(Decision::by_convention(Topic::Periods, note));
    }
    let value = PlacedDemand {
        demand: Demand {
            axis: spec.axis,
            days,
            periods,
        },
        cells: drafts
            .iter()
            .map(|draft| draft.entry.needed.position())
            .collect(),
    };
    Ok(Built { value, findings })
}

/// The days that have periods, and all those periods. In a grid of times, a period that has an end
/// is left out if its cell is blank, a dash, or a word such as “closed”.
fn draft_periods<'a>(
    grid: &'a Grid,
    spec: &DemandSpec,
) -> Result<(Vec<Day>, Vec<DraftPeriod<'a>>)> {
    let mut days = Vec::new();
    let mut drafts: Vec<DraftPeriod> = Vec::new();
    for day_spec in &spec.days {
        let midnight = day_spec.day.as_ref().map_or(0, |day| day.number * DAY);
        let day = day_spec.day.as_ref().map(|_| days.len());
        let count_before = drafts.len();
        for period in &day_spec.periods {
            let entry = spec.entry(period, grid);
            let (start, length) = match spec.axis {
                Axis::Days => (midnight, Some(DAY)),
                // Periods with no clock are taken to last a day each, and to adjoin.
                Axis::Rows => (drafts.len() as i64 * DAY, Some(DAY)),
                Axis::Times => {
                    let (start, end) = entry.times()?;
                    let [added_to_start, added_to_end] = period.added_seconds;
                    let start = start + added_to_start;
                    let length = end.map(|end| length_until(start, end + added_to_end));
                    if spec.is_grid && length.is_some() && is_nothing(entry.needed) {
                        continue;
                    }
                    (midnight + start, length)
                }
            };
            drafts.push(DraftPeriod {
                entry,
                day,
                start,
                length,
            });
        }
        if drafts.len() > count_before {
            days.extend(day_spec.day.clone());
        }
    }
    Ok((days, drafts))
}

/// The seconds from a start until the clock next shows this end, which is more than 0 and at most a
/// day. The end is first rounded as [`ROUND_TIME_STEP`] describes.
fn length_until(start: i64, end: i64) -> i64 {
    let short_of_round = ROUND_TIME_STEP - end % ROUND_TIME_STEP;
    let end = if short_of_round <= MINUTE {
        end + short_of_round
    } else {
        end
    };
    (end - start - 1).rem_euclid(DAY) + 1
}

/// Gives ends to the periods that have none, and keeps the notes about that. Each note is made
/// once, however many days it applies to.
#[derive(Default)]
struct MissingEnds {
    /// The note that the starts are unevenly spaced.
    uneven_note: Option<Text>,
    /// The note on the end that is assumed for a day's last period.
    last_period_note: Option<Text>,
}

impl MissingEnds {
    /// The end of the period with this index, which runs until the next one starts. A day's last
    /// period is as long as the one before it, or an hour if it is the only one. It stops early at
    /// the next day's first period, or 24 hours after its own day's first start.
    fn assume_end(&mut self, drafts: &[DraftPeriod], index: usize, needed: u64) -> i64 {
        let DraftPeriod { day, start, .. } = drafts[index];
        let step_after = |index: usize| {
            let next = drafts
                .get(index + 1)
                .filter(|next| next.day == drafts[index].day)?;
            Some(next.start - drafts[index].start)
        };
        let step_before = index.checked_sub(1).and_then(step_after);
        if let Some(step) = step_after(index) {
            if step_before.is_some_and(|before| before != step) {
                self.uneven_note
                    .get_or_insert_with(|| unevenly_spaced(start, start + step));
            }
            return start + step;
        }
        let opening_a_day_later =
            drafts[drafts.partition_point(|draft| draft.day < day)].start + DAY;
        let next_start = drafts.get(index + 1).map_or(i64::MAX, |next| next.start);
        let end = (start + step_before.unwrap_or(HOUR))
            .min(next_start)
            .min(opening_a_day_later)
            .max(start + 1);
        if needed > 0 && end != next_start && end != opening_a_day_later {
            self.last_period_note
                .get_or_insert_with(|| has_no_end(start, end));
        }
        end
    }
}

/// The people needed in each period, rounded up.
fn people_needed(
    drafts: &[DraftPeriod],
    spec: &DemandSpec,
    findings: &mut Findings,
) -> Result<Vec<u64>> {
    let mut blank = Tally::default();
    let mut rounded = Tally::default();
    let mut counts = Vec::with_capacity(drafts.len());
    for cell in drafts.iter().map(|draft| draft.entry.needed) {
        if cell.is_blank() && !spec.is_grid {
            blank.add(cell.line);
        }
        let number = if is_nothing(cell) {
            0.0
        } else {
            spec.numbers.read(cell)?
        };
        if !(0.0..=MAX_PEOPLE).contains(&number) {
            return Err(not_people(cell));
        }
        let whole = (number - FORMULA_NOISE).ceil().max(0.0);
        if whole - number > FORMULA_NOISE {
            rounded.add(cell.line);
        }
        counts.push(whole as u64);
    }
    let notes = [blank.note(blank_periods()), rounded.note(rounded_numbers())];
    for note in notes.into_iter().flatten() {
        findings.decide(Decision::by_convention(Topic::Rows, note));
    }
    Ok(counts)
}

fn all_empty() -> Error {
    unreadable(text!(
        "Every cell is empty. Say how many people are needed.",
        "Все ячейки пусты. Укажите, сколько людей нужно."
    ))
}

fn not_people(cell: Cell) -> Error {
    cell.error(text!(
        "must be a number of people, from 0 to a million.",
        "— нужно число людей, от 0 до миллиона."
    ))
}

fn unevenly_spaced(start: i64, end: i64) -> Text {
    let period = range_name(start, end);
    text!(
        "The times are unevenly spaced. Each period runs until the next, as {period} does.",
        "Время идёт с неравным шагом. Каждый период длится до следующего, например {period}."
    )
}

fn has_no_end(start: i64, end: i64) -> Text {
    text!(
        "The period from {from} has no end, and is taken to last until {to}.",
        "У периода с {from} не указан конец. Считается, что он длится до {to}.",
        from = time_name(start),
        to = end_name(end)
    )
}

fn blank_periods() -> Text {
    text!(
        "Periods with no number, in which nobody is taken to be needed",
        "Периодов без числа (считается, что люди в них не нужны)"
    )
}

fn rounded_numbers() -> Text {
    text!(
        "Numbers that are rounded up to whole people",
        "Чисел, округлённых вверх до целого человека"
    )
}
