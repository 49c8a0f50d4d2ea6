//! Works out the capacity of each period of a table of requests, from the capacity that the user
//! gave. Time is counted in the *ticks* of the table's [`Clock`]: numbered periods, days or
//! seconds.

use super::axis::Axis;
use crate::formats::read::capacity::{SEPARATORS, missing, wrong};
use crate::formats::read::findings::Findings;
use crate::formats::read::options::Capacity;
use crate::formats::read::spec::clock::Clock;
use crate::formats::read::values::Moment;
use crate::problem::{Error, MAX_TOTAL, Result, Text, excerpt, text};
use foldhash::HashMap;

/// The most words in a group's name where a period follows it, as in `Family room 2026-07-01=2`.
const MAX_NAME_WORDS: usize = 20;
/// The tick of a capacity that holds from the very start.
const FROM_THE_START: i64 = i64::MIN;

/// The requests that share a capacity.
pub struct Group {
    /// Their text in the column that the option `by` names, such as a type of room.
    pub name: Option<String>,
    /// The periods that these requests span.
    pub axis: Axis,
}

/// A capacity that holds from a tick on.
#[derive(Clone, Copy)]
struct Change<'a> {
    tick: i64,
    capacity: u64,
    /// The period or group that the user wrote before the capacity, for error messages.
    key: &'a str,
}

impl Change<'_> {
    fn new(tick: i64, capacity: u64) -> Self {
        Self {
            tick,
            capacity,
            key: "",
        }
    }
}

/// Returns, for each group, the capacity of each of its periods. `full_axis` has the periods of all
/// groups together. A capacity that changes between two times of day cuts that period in two.
pub fn by_period(
    capacity: Option<&Capacity>,
    groups: &mut [Group],
    full_axis: &Axis,
    clock: Clock,
    findings: &mut Findings,
) -> Result<Vec<Vec<u64>>> {
    let mut group_changes = vec![Vec::new(); groups.len()];
    let mut common_changes = match capacity.ok_or_else(missing)? {
        Capacity::Same(capacity) => vec![Change::new(FROM_THE_START, *capacity)],
        _ if full_axis.len() == 0 => Vec::new(),
        Capacity::Each(list) if list.len() == full_axis.len() => (0..)
            .zip(list)
            .map(|(period, &capacity)| Change::new(full_axis.start(period), capacity))
            .collect(),
        Capacity::Each(list) => return Err(wrong_count(list.len(), full_axis)),
        Capacity::From(entries) => {
            parse_changes(entries, groups, clock, &mut group_changes, findings)?
        }
    };
    sort_and_check(&mut common_changes)?;
    let mut capacities = Vec::new();
    for (group, changes) in groups.iter_mut().zip(&mut group_changes) {
        sort_and_check(changes)?;
        let changes = if changes.is_empty() {
            &common_changes
        } else {
            changes
        };
        capacities.push(period_capacities(changes, group)?);
    }
    Ok(capacities)
}

/// Turns the user's entries into changes. An entry that names a group goes into that group's list
/// in `group_changes`. Those that name only a period are returned, and apply to the groups that
/// have no entries.
fn parse_changes<'a>(
    entries: &'a [(String, u64)],
    groups: &[Group],
    clock: Clock,
    group_changes: &mut [Vec<Change<'a>>],
    findings: &mut Findings,
) -> Result<Vec<Change<'a>>> {
    let indices: HashMap<String, usize> = groups
        .iter()
        .enumerate()
        .filter_map(|(index, group)| Some((group.name.as_ref()?.to_lowercase(), index)))
        .collect();
    let group_named = |name: &str| {
        let name = name.trim_matches(['"', ' ', ':']).to_lowercase();
        indices.get(&name).copied()
    };
    let group_and_tick = |key: &str| {
        let mut separators = key.match_indices(SEPARATORS).take(MAX_NAME_WORDS);
        separators.find_map(|(offset, _)| {
            let group = group_named(&key[..offset])?;
            Some((
                group,
                clock.ticks_of(key[offset + 1..].trim_matches(['"', ' ']))?,
            ))
        })
    };
    let mut common_changes = Vec::new();
    for (key, capacity) in entries {
        let change_at = |tick| Change {
            tick,
            capacity: *capacity,
            key,
        };
        if let Some(group) = group_named(key) {
            group_changes[group].push(change_at(FROM_THE_START));
        } else if let Some((group, tick)) = group_and_tick(key) {
            group_changes[group].push(change_at(tick));
        } else if let Some(tick) = clock.ticks_of(key) {
            common_changes.push(change_at(tick));
        } else if !indices.is_empty() && Moment::parse(key).is_none() {
            findings.note(unused_group(key));
        } else {
            return Err(unknown_period(key));
        }
    }
    Ok(common_changes)
}

/// Sorts changes by their ticks. It is an error if two share a tick, or if a capacity is too large.
fn sort_and_check(changes: &mut [Change]) -> Result<()> {
    changes.sort_unstable_by_key(|change| change.tick);
    if let Some(duplicates) = changes.windows(2).find(|pair| pair[0].tick == pair[1].tick) {
        return Err(given_twice(duplicates[0].key));
    }
    if changes
        .iter()
        .any(|change| change.capacity >= MAX_TOTAL as u64)
    {
        return Err(wrong(capacity_too_large()));
    }
    Ok(())
}

/// The capacity that holds in each of a group's periods.
fn period_capacities(changes: &[Change], group: &mut Group) -> Result<Vec<u64>> {
    group.axis.cut_at(changes.iter().map(|change| change.tick));
    let of_period = |period| {
        let start = group.axis.start(period);
        let started = &changes[..changes.partition_point(|change| change.tick <= start)];
        let latest = started.last().ok_or_else(|| not_from_the_start(group))?;
        Ok(latest.capacity)
    };
    (0..group.axis.len()).map(of_period).collect()
}

fn wrong_count(given: usize, axis: &Axis) -> Error {
    wrong(text!(
        "The capacity has {given} numbers, but there are {count} periods, from {first} to {last}. \
         Give one number, or one for each.",
        "Во вместимости чисел: {given}, а периодов: {count}, от {first} до {last}. Укажите одно \
         число или по числу на период.",
        count = axis.len(),
        first = axis.name(0),
        last = axis.name(axis.len() - 1)
    ))
}

fn unused_group(name: &str) -> Text {
    let name = excerpt(name);
    text!(
        "The capacity of “{name}” is not used: no request asks for it.",
        "Вместимость для «{name}» не использована: таких заявок нет."
    )
}

fn unknown_period(period: &str) -> Error {
    let period = excerpt(period);
    wrong(text!(
        "In the capacity, “{period}” is not a period like those of the table. Write it as they are \
         written.",
        "Во вместимости «{period}» не похоже на периоды таблицы. Запишите его так же, как в \
         таблице."
    ))
}

fn given_twice(period: &str) -> Error {
    let period = excerpt(period);
    wrong(text!(
        "The capacity of “{period}” is given twice. Keep one.",
        "Вместимость для «{period}» задана дважды. Оставьте одну."
    ))
}

fn not_from_the_start(group: &Group) -> Error {
    wrong(match group.name.as_deref().map(excerpt) {
        Some(name) => text!(
            "The capacity of “{name}” is not given from its first period on. Add it, as in \
             {name}=3.",
            "Вместимость для «{name}» не задана с первого периода. Добавьте её, например {name}=3."
        ),
        None => text!(
            "The capacity is not given for the first period, {first}. Add it.",
            "Не задана вместимость первого периода, {first}. Добавьте её.",
            first = group.axis.name(0)
        ),
    })
}

fn capacity_too_large() -> Text {
    text!(
        "The capacity must be below 2^53.",
        "Вместимость должна быть меньше 2^53."
    )
}
