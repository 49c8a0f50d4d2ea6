//! Reads CSV and similar text into a grid. The cells are separated by tabs, semicolons, bars,
//! commas or, failing those, spaces.

use super::grid::{Grid, MAX_ROWS, too_many_cells};
use crate::formats::read::location::Location;
use crate::formats::read::values::is_number;
use crate::problem::{Code, Error, MAX_ITEMS, Result, text};
use csv::{ReaderBuilder, StringRecord};
use std::borrow::Cow;

/// The delimiters that are tried, the likeliest last: a comma may be a decimal comma, while a tab
/// is hardly ever data.
const DELIMITERS: [u8; 4] = *b",|;\t";
/// How many rows are looked at to tell the delimiter.
const SAMPLE_ROWS: usize = 60;
/// The fewest known headings that show a row to be a header.
const MIN_KNOWN_HEADINGS: usize = 2;
/// The longest line in bytes: room for the most columns, with a long number in each.
const MAX_LINE_BYTES: usize = 20_000_000;
/// The most bytes on which a delimiter is tried. Each field takes eight bytes in a record, so a
/// wrong delimiter must not be tried on much text.
const MAX_SAMPLE_BYTES: usize = MAX_LINE_BYTES / 4;

/// The grid of a text, whose delimiter is declared in its first line or else guessed.
/// `known_headings` counts the cells of a row that are headings which a reader knows.
pub fn delimited(text: &str, known_headings: fn(&StringRecord) -> usize) -> Result<Grid> {
    check_size(text)?;
    let (declared, text, skipped_lines) = match declared_delimiter(text) {
        Some((delimiter, rest)) => (Some(delimiter), rest, 1),
        None => (None, text, 0),
    };
    let Some(delimiter) = declared.or_else(|| guess_delimiter(text, known_headings)) else {
        return split_at_spaces(text, known_headings);
    };
    split_at_delimiter(text, delimiter, skipped_lines)
}

/// The grid of a text whose cells are separated only by tabs, as a spreadsheet copies them.
#[cfg(feature = "wasm")]
pub fn tabbed(text: &str) -> Result<Grid> {
    check_size(text)?;
    split_at_delimiter(text, b'\t', 0)
}

/// The grid of a text with this delimiter. `skipped_lines` lines of the file stand before `text`.
fn split_at_delimiter(text: &str, delimiter: u8, skipped_lines: usize) -> Result<Grid> {
    let text = normalise_quotes(text, delimiter, skipped_lines)?;
    let mut grid = Grid::delimited_by(delimiter);
    let mut reader = reader(&text, delimiter);
    let mut record = StringRecord::new();
    while reader.read_record(&mut record).unwrap_or(false) {
        // A record's position lies before the blank lines that precede it.
        let (byte, line) = record.position().map_or((0, 1), |position| {
            (position.byte() as usize, position.line() as usize)
        });
        let blank_lines = text
            .bytes()
            .skip(byte)
            .take_while(|&byte| byte == b'\n')
            .count();
        let line = skipped_lines + line + blank_lines;
        for (column, cell) in record.iter().enumerate() {
            grid.push_text(line, column, cell)?;
        }
        grid.end_line(line, record.len());
    }
    Ok(grid)
}

/// Refuses a text with too many rows or too long a line. It is one quick pass, made before any of
/// the text is stored.
fn check_size(text: &str) -> Result<()> {
    let mut filled = 0;
    let mut with_numbers = 0;
    for (line, row) in (1..).zip(text.split('\n')) {
        if row.len() > MAX_LINE_BYTES {
            return Err(line_too_long(line));
        }
        filled += usize::from(row.bytes().any(|byte| byte.is_ascii_alphanumeric()));
        with_numbers += usize::from(row.bytes().any(|byte| byte.is_ascii_digit()));
        if filled > MAX_ROWS || with_numbers > MAX_ITEMS {
            return Err(too_many_cells());
        }
    }
    Ok(())
}

fn reader(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes())
}

/// The delimiter that a first line such as Excel's `sep=;` declares, and the text after that line.
fn declared_delimiter(text: &str) -> Option<(u8, &str)> {
    let (first, rest) = text.split_once('\n')?;
    match first.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some((*delimiter, rest)),
        _ => None,
    }
}

/// The delimiter that gives a row with the most known headings (two at least), or else one that
/// splits most rows. `None` if no delimiter does either.
fn guess_delimiter(text: &str, known_headings: fn(&StringRecord) -> usize) -> Option<u8> {
    let max_end = text.len().min(MAX_SAMPLE_BYTES);
    let sample_end = (0..=max_end).rfind(|&end| text.is_char_boundary(end));
    let sample = &text[..sample_end.unwrap_or(0)];
    let score = |delimiter: u8| {
        let rows: Vec<_> = reader(sample, delimiter)
            .into_records()
            .take(SAMPLE_ROWS)
            .flatten()
            .collect();
        let split = || rows.iter().filter(|row| row.len() > 1);
        let headings = split()
            .map(known_headings)
            .max()
            .filter(|&count| count >= MIN_KNOWN_HEADINGS);
        let splits_most_rows = 2 * split().count() > rows.len();
        (headings, splits_most_rows)
    };
    let best = DELIMITERS
        .into_iter()
        .map(|delimiter| (score(delimiter), delimiter))
        .max_by_key(|&(score, _)| score);
    best.filter(|&((headings, splits_most_rows), _)| headings.is_some() || splits_most_rows)
        .map(|(_, delimiter)| delimiter)
}

/// The grid of a text whose cells are separated only by spaces.
///
/// Spaces cannot show an empty upper left cell. So a row of two or more names is moved one column
/// right if it stands above all numbers, and the next row is a label followed by one number for
/// each name. A row with [`MIN_KNOWN_HEADINGS`] or more known headings is not moved.
fn split_at_spaces(text: &str, known_headings: fn(&StringRecord) -> usize) -> Result<Grid> {
    let mut grid = Grid::delimited_by(b'\t');
    let mut rows = (1..)
        .zip(text.lines())
        .filter(|(_, row)| !row.trim().is_empty())
        .peekable();
    // Short codes in capitals do not count as headings. DE and AU are places here, though they are
    // also words for “from” and “to”.
    let is_code =
        |cell: &str| cell.len() <= 2 && cell.bytes().all(|byte| byte.is_ascii_uppercase());
    // Whether no row so far, this one included, has a number.
    let mut is_above_numbers = true;
    while let Some((line, row)) = rows.next() {
        let cells = row.split_ascii_whitespace();
        is_above_numbers &= !cells.clone().any(is_number);
        let lacks_corner = is_above_numbers
            && rows.peek().is_some_and(|(_, next)| {
                let numbers = next.split_ascii_whitespace().map(is_number);
                let is_label_then_numbers =
                    numbers.eq([false].into_iter().chain(cells.clone().map(|_| true)));
                is_label_then_numbers
                    && cells.clone().count() > 1
                    && known_headings(&cells.clone().filter(|cell| !is_code(cell)).collect())
                        < MIN_KNOWN_HEADINGS
            });
        let mut fields = usize::from(lacks_corner);
        for cell in cells {
            grid.push_text(line, fields, cell)?;
            fields += 1;
        }
        grid.end_line(line, fields);
    }
    Ok(grid)
}

/// Drops the spaces before opening quotes, which the CSV reader would take for the start of an
/// unquoted cell. Refuses a quote that is never closed, or that is closed in the middle of a cell
/// on a later line, since the reader would silently join those rows.
fn normalise_quotes(text: &str, delimiter: u8, skipped_lines: usize) -> Result<Cow<'_, str>> {
    if !text.contains('"') {
        return Ok(text.into());
    }
    let ends_cell = [char::from(delimiter), '\n'];
    let mut normalised = String::with_capacity(text.len());
    let mut rest = text;
    while !rest.is_empty() {
        let mut quoted_length = 0;
        if let Some(inside) = rest.trim_start_matches(' ').strip_prefix('"') {
            rest = &rest[rest.len() - inside.len() - 1..];
            let is_proper_close = |&end: &usize| {
                let after = inside[end + 1..].trim_start_matches(' ');
                after.is_empty() || after.starts_with(ends_cell) || !inside[..end].contains('\n')
            };
            let Some(inside_length) = closing_quote(inside).filter(is_proper_close) else {
                let line =
                    skipped_lines + 1 + text[..text.len() - rest.len()].matches('\n').count();
                return Err(unclosed_quote(line));
            };
            // The length includes the two quotes.
            quoted_length = inside_length + 2;
        }
        let end = rest[quoted_length..]
            .find(ends_cell)
            .map_or(rest.len(), |end| quoted_length + end + 1);
        normalised.push_str(&rest[..end]);
        rest = &rest[end..];
    }
    Ok(normalised.into())
}

/// The byte offset of the first quote that is not doubled.
fn closing_quote(text: &str) -> Option<usize> {
    let mut offset = text.find('"')?;
    while text[offset + 1..].starts_with('"') {
        offset += 2 + text[offset + 2..].find('"')?;
    }
    Some(offset)
}

fn line_too_long(line: usize) -> Error {
    let fault = text!(
        "a line of a table may hold at most {megabytes} MB. Check the file's line ends.",
        "строка таблицы может занимать не больше {megabytes} МБ. Проверьте переводы строк \
         в файле.",
        megabytes = MAX_LINE_BYTES / 1_000_000
    );
    Location::line(line).error_of(Code::TooLarge, fault)
}

fn unclosed_quote(line: usize) -> Error {
    Location::line(line).error(text!(
        "a quote opens here and is not closed. Close it or remove it.",
        "здесь открыта кавычка, которая не закрыта. Закройте или удалите её."
    ))
}
