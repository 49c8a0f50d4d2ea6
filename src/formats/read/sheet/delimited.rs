//! CSV and its kin: tabs, semicolons, bars, commas or, failing those, spaces.

use super::grid::Grid;
use crate::formats::read::spot::Spot;
use crate::problem::{Result, text};
use csv::{ReaderBuilder, StringRecord};
use std::borrow::Cow;

/// The likeliest last: a comma may be a decimal comma, while a tab is hardly ever data.
const DELIMITERS: [u8; 4] = *b",|;\t";
const SAMPLE_ROWS: usize = 60;

/// `known_headings` counts the headings that a reader knows in a row.
pub fn delimited(text: &str, known_headings: fn(&StringRecord) -> usize) -> Result<Grid> {
    let (declared, text, skipped) = match declared_delimiter(text) {
        Some((delimiter, rest)) => (Some(delimiter), rest, 1),
        None => (None, text, 0),
    };
    let Some(delimiter) = declared.or_else(|| guess_delimiter(text, known_headings)) else { return spaced(text) };
    let text = tighten_quotes(text, delimiter, skipped)?;
    let mut grid = Grid::delimited_by(delimiter);
    let mut reader = reader(&text, delimiter);
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).unwrap_or(false) {
        // A record's position lies before the blank lines that precede it.
        let (byte, line) = record.position().map_or((0, 1), |at| (at.byte() as usize, at.line() as usize));
        let blank_lines = text.bytes().skip(byte).take_while(|&byte| byte == b'\n').count();
        grid.fields = if grid.fields == 0 { record.len() } else { grid.fields.min(record.len()) };
        for (column, cell) in record.iter().enumerate() {
            grid.push(skipped + line + blank_lines, column, cell, false)?;
        }
    }
    Ok(grid)
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// Excel's first line `sep=;`, and the text after it.
fn declared_delimiter(text: &str) -> Option<(u8, &str)> {
    let (first, rest) = text.split_once('\n')?;
    match first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some((*delimiter, rest)),
        _ => None,
    }
}

/// The delimiter that brings out known headings, or else splits most rows.
fn guess_delimiter(text: &str, known_headings: fn(&StringRecord) -> usize) -> Option<u8> {
    let score = |delimiter: u8| {
        let rows: Vec<_> = reader(text, delimiter).into_records().take(SAMPLE_ROWS).flatten().collect();
        let split = || rows.iter().filter(|row| row.len() > 1);
        let headings = split().map(known_headings).max().filter(|&count| count > 1);
        (headings, 2 * split().count() > rows.len())
    };
    let best = DELIMITERS.into_iter().map(|delimiter| (score(delimiter), delimiter)).max_by_key(|&(score, _)| score);
    best.filter(|&(score, _)| score > (None, false)).map(|(_, delimiter)| delimiter)
}

fn spaced(text: &str) -> Result<Grid> {
    let mut grid = Grid::delimited_by(b'\t');
    for (line, row) in (1..).zip(text.lines()) {
        row.split_ascii_whitespace().enumerate().try_for_each(|(column, cell)| grid.push(line, column, cell, false))?;
    }
    Ok(grid)
}

/// Drops the spaces before opening quotes, which the CSV reader would take for the start of an unquoted cell. Refuses
/// a quote that is not closed at the end of a cell, under which the reader would join rows without a word.
fn tighten_quotes(text: &str, delimiter: u8, skipped: usize) -> Result<Cow<'_, str>> {
    if !text.contains('"') {
        return Ok(text.into());
    }
    let ends_cell = [char::from(delimiter), '\n'];
    let mut tight = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let mut quoted = 0;
        if let Some(inside) = rest.trim_start_matches(' ').strip_prefix('"') {
            rest = &rest[rest.len() - inside.len() - 1..];
            let closed = |&end: &usize| {
                let after = inside[end + 1..].trim_start_matches(' ');
                after.is_empty() || after.starts_with(ends_cell) || !inside[..end].contains('\n')
            };
            quoted = 2 + closing_quote(inside).filter(closed).ok_or_else(|| {
                let line = skipped + 1 + text[..text.len() - rest.len()].matches('\n').count();
                Spot::line(line).error(text!(
                    "a quote opens here and is not closed. Close it or remove it.",
                    "здесь открыта кавычка, которая не закрыта. Закройте или удалите её."
                ))
            })?;
        }
        let end = rest[quoted..].find(ends_cell).map_or(rest.len(), |end| quoted + end + 1);
        tight.push_str(&rest[..end]);
        rest = &rest[end..];
    }
    Ok(tight.into())
}

/// The place of the first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut place = text.find('"')?;
    while text[place + 1..].starts_with('"') {
        place += 2 + text[place + 2..].find('"')?;
    }
    Some(place)
}
