//! The capacity: as the user spells it, and for each period.

use super::periods::Axis;
use super::stays::Calendar;
use crate::formats::read::options::{Capacity, ReadOptions};
use crate::formats::read::preview::Preview;
use crate::formats::read::text::decode;
use crate::problem::{Error, MOST_TOTAL, Result, Text, excerpt, text};
use std::str::FromStr;

const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

impl FromStr for Capacity {
    type Err = Error;

    fn from_str(words: &str) -> Result<Self> {
        parse(words)
    }
}

impl Capacity {
    /// Reads a file of capacities: one on each line, alone or after its period.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) where a capacity is not a whole number.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        decode(bytes, &ReadOptions::default(), &mut Preview::default())?.parse()
    }
}

fn parse(words: &str) -> Result<Capacity> {
    let trim = |part| str::trim_matches(part, |c: char| c.is_whitespace() || c == '"' || SEPARATORS.contains(&c));
    let breaks: &[char] = if words.contains('=') { &['\n', ',', ';'] } else { &['\n'] };
    let mut entries: Vec<&str> = words.split(breaks).map(trim).filter(|entry| !entry.is_empty()).collect();
    if entries.len() > 1 && !entries[0].contains(|c: char| c.is_ascii_digit()) {
        entries.remove(0);
    }
    let pair =
        |entry| str::rsplit_once(entry, '=').or_else(|| SEPARATORS.iter().find_map(|&mark| entry.rsplit_once(mark)));
    let is_list = |entry: &str| entry.chars().all(|c| c.is_ascii_digit() || SEPARATORS.contains(&c));
    if let [entry] = entries[..]
        && is_list(entry)
    {
        entries = entry.split(SEPARATORS).filter(|part| !part.is_empty()).collect();
    }
    match entries[..] {
        [] => Err(missing()),
        [first, ..] if pair(first).is_some() => {
            let change = |&entry| {
                let (period, capacity) = pair(entry).ok_or_else(|| not_a_count(entry))?;
                Ok((trim(period).to_owned(), count(trim(capacity))?))
            };
            entries.iter().map(change).collect::<Result<_>>().map(Capacity::From)
        }
        [one] => count(one).map(Capacity::Same),
        _ => entries.into_iter().map(count).collect::<Result<_>>().map(Capacity::Each),
    }
}

/// A leading zero is refused, so that `1,000` cannot pass for a list.
fn count(word: &str) -> Result<u64> {
    word.parse().ok().filter(|_| word == "0" || !word.starts_with('0')).ok_or_else(|| not_a_count(word))
}

/// May cut the axis further, where the capacity changes between two times of day.
pub fn by_period(capacity: Option<&Capacity>, axis: &mut Axis, calendar: &Calendar) -> Result<Vec<u64>> {
    let capacities = match capacity.ok_or_else(missing)? {
        Capacity::Same(capacity) => vec![*capacity; axis.len()],
        _ if axis.len() == 0 => Vec::new(),
        Capacity::Each(list) if list.len() == axis.len() => list.clone(),
        Capacity::Each(list) => {
            return Err(wrong(text!(
                "The capacity has {given} numbers, but there are {count} periods, from {first} to {last}. Give one number, or one for each.",
                "Во вместимости чисел: {given}, а периодов: {count}, от {first} до {last}. Укажите одно число или по числу на период.",
                given = list.len(),
                count = axis.len(),
                first = axis.name(0),
                last = axis.name(axis.len() - 1)
            )));
        }
        Capacity::From(changes) => from_changes(changes, axis, calendar)?,
    };
    match capacities.iter().find(|&&capacity| capacity >= MOST_TOTAL as u64) {
        Some(_) => Err(wrong(text!("The capacity must be below 2^53.", "Вместимость должна быть меньше 2^53."))),
        None => Ok(capacities),
    }
}

fn from_changes(changes: &[(String, u64)], axis: &mut Axis, calendar: &Calendar) -> Result<Vec<u64>> {
    let dated = changes.iter().map(|(period, capacity)| match calendar.ticks_of(period) {
        Some(tick) => Ok((tick, *capacity, period)),
        None => Err(wrong(text!(
            "In the capacity, “{period}” is not a period like those of the table. Write it as they are written.",
            "Во вместимости «{period}» не похоже на периоды таблицы. Запишите его так же, как в таблице.",
            period = excerpt(period)
        ))),
    });
    let mut changes = dated.collect::<Result<Vec<_>>>()?;
    changes.sort_unstable();
    if let Some(twins) = changes.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let period = excerpt(twins[0].2);
        return Err(wrong(text!(
            "The capacity of “{period}” is given twice. Keep one.",
            "Вместимость для «{period}» задана дважды. Оставьте одну."
        )));
    }
    axis.cut_at(changes.iter().map(|&(tick, ..)| tick));
    let in_force = |period| match changes.partition_point(|&(tick, ..)| tick <= axis.start(period)) {
        0 => Err(wrong(text!(
            "The capacity is not given for the first period, {first}. Add it.",
            "Не задана вместимость первого периода, {first}. Добавьте её.",
            first = axis.name(0)
        ))),
        after => Ok(changes[after - 1].1),
    };
    (0..axis.len()).map(in_force).collect()
}

fn missing() -> Error {
    wrong(text!(
        "A table of requests needs a capacity: how many requests fit in one period.",
        "Для таблицы заявок нужна вместимость: сколько заявок помещается в один период."
    ))
}

fn not_a_count(word: &str) -> Error {
    wrong(text!(
        "A capacity is a whole number, 0 or more, with no separators, not “{word}”.",
        "Вместимость — целое число не меньше 0 без разделителей, а не «{word}».",
        word = excerpt(word)
    ))
}

fn wrong(text: Text) -> Error {
    Error::invalid(text).at("capacity")
}
