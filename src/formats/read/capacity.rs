//! The capacity, as the user spells it in an option or in a file of its own.

use super::options::Capacity;
use super::text::EncodedText;
use crate::problem::{Error, Result, Text, excerpt, text};
use std::str::FromStr;

/// What may stand between a period and its capacity, or between the numbers of a list.
pub const SEPARATORS: [char; 4] = ['\t', ';', ',', ' '];

impl FromStr for Capacity {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse(text)
    }
}

impl Capacity {
    /// Reads a file of capacities: one on each line, alone or after its period.
    ///
    /// # Errors
    /// [`Code::Invalid`](crate::Code::Invalid) where the file has no capacity, or one that is not a
    /// whole number in plain digits.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        EncodedText::detect(bytes, None)?.decode()?.parse()
    }
}

/// Parses a capacity in any of the spellings that [`Capacity`] lists.
fn parse(text: &str) -> Result<Capacity> {
    let entries = split_entries(text);
    match entries[..] {
        [] => Err(missing()),
        [first, ..] if split_period(first).is_some() => {
            let mut changes = Vec::new();
            for entry in entries {
                let (period, capacity) = split_period(entry).ok_or_else(|| not_a_count(entry))?;
                changes.push((trimmed(period).to_owned(), parse_count(trimmed(capacity))?));
            }
            Ok(Capacity::From(changes))
        }
        [only] => parse_count(only).map(Capacity::Same),
        _ => {
            let capacities = entries
                .into_iter()
                .map(parse_count)
                .collect::<Result<_>>()?;
            Ok(Capacity::Each(capacities))
        }
    }
}

/// The entries of the text, without any header. Each is a number, or a period and a number.
fn split_entries(text: &str) -> Vec<&str> {
    // Where each entry has its own line, a comma may be part of a name, such as a room type's.
    let has_entry_per_line =
        text.contains('\n') && text.lines().all(|line| line.matches('=').count() <= 1);
    let entry_breaks: &[char] = if text.contains('=') && !has_entry_per_line {
        &['\n', ',', ';']
    } else {
        &['\n']
    };
    let mut entries: Vec<&str> = text
        .split(entry_breaks)
        .map(trimmed)
        .filter(|entry| !entry.is_empty())
        .collect();
    // A first entry with no digit is a header.
    if entries.len() > 1 && !entries[0].contains(|c: char| c.is_ascii_digit()) {
        entries.remove(0);
    }
    // A single line of numbers, such as `3,3,2`, has an entry for each.
    if let [line] = entries[..]
        && line
            .chars()
            .all(|c| c.is_ascii_digit() || SEPARATORS.contains(&c))
    {
        return line
            .split(SEPARATORS)
            .filter(|part| !part.is_empty())
            .collect();
    }
    entries
}

/// Splits an entry such as `2026-07-01=10` into its period and its capacity. `None` if it has no
/// period.
fn split_period(entry: &str) -> Option<(&str, &str)> {
    let at_separator = || SEPARATORS.iter().find_map(|&mark| entry.rsplit_once(mark));
    entry.rsplit_once('=').or_else(at_separator)
}

/// The text without spaces, quotes and separators at its ends.
fn trimmed(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || c == '"' || SEPARATORS.contains(&c))
}

/// Parses one capacity. A leading zero is refused, so that `1,000` cannot pass for a list.
fn parse_count(word: &str) -> Result<u64> {
    word.parse()
        .ok()
        .filter(|_| word == "0" || !word.starts_with('0'))
        .ok_or_else(|| not_a_count(word))
}

/// The error for a table of requests with no capacity.
pub fn missing() -> Error {
    wrong(text!(
        "A table of requests needs a capacity: how many requests, or how much of their sizes, fit \
         at once.",
        "Для таблицы заявок нужна вместимость: сколько заявок (с учётом размеров) помещается \
         одновременно."
    ))
}

fn not_a_count(word: &str) -> Error {
    wrong(text!(
        "A capacity is a whole number, 0 or more, with no separators, not “{word}”.",
        "Вместимость — целое число не меньше 0 без разделителей, а не «{word}».",
        word = excerpt(word)
    ))
}

/// An error in the option `capacity`.
pub fn wrong(text: Text) -> Error {
    Error::invalid(text).at("capacity")
}
