//! The problem format read from JSON text.

use super::tree::{self, List, Node, View};
use super::{Code, Error, MAX_ENTRIES, Problem, Result, text};
use serde::Deserialize;
use serde::de::{Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::ops::Range;

pub(super) fn read(json: &str) -> Result<Problem> {
    let json = json.trim_start_matches('\u{feff}');
    let found = tree::read(&Json(json.trim_start_matches([' ', '\t', '\n', '\r'])));
    // If reading fails, the syntax is checked, so that a syntax error is reported before any other.
    found
        .map(|(problem, _)| problem)
        .or_else(|error| check_syntax(json).and(Err(error)))
}

fn check_syntax(json: &str) -> Result<IgnoredAny> {
    serde_json::from_str(json).map_err(|fault| {
        let line = fault.line();
        let column = fault.column();
        let text = text!(
            "This is not valid JSON: {fault}. Look there for a missing or extra comma, quote or \
             bracket.",
            "Ошибка в JSON: строка {line}, столбец {column}. Проверьте там запятые, кавычки и \
             скобки."
        );
        Error::new(Code::Unreadable, text).on_line(line, Some(column))
    })
}

/// The text of one value. It is parsed one level at a time, so a large file never becomes a tree in
/// memory.
#[derive(Clone, Copy)]
struct Json<'a>(&'a str);

impl<'a> Deserialize<'a> for Json<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        <&RawValue>::deserialize(deserializer).map(|raw| Self(raw.get()))
    }
}

impl Node for Json<'_> {
    type List = Vec<Self>;

    fn view(&self) -> View<Self> {
        let json = self.0;
        match json.as_bytes().first() {
            Some(b'-' | b'0'..=b'9') => json.parse().map_or(View::Other, View::Number),
            Some(b'n') => View::Absent,
            Some(first @ (b't' | b'f')) => View::Flag(*first == b't'),
            Some(b'[') => View::List(entries_of(json)),
            _ => {
                let mut parser = serde_json::Deserializer::from_str(json);
                parser
                    .deserialize_any(OneLevel)
                    .and_then(|view| parser.end().and(Ok(view)))
                    .unwrap_or(View::Other)
            }
        }
    }
}

impl<'a> List for Vec<Json<'a>> {
    type Node = Json<'a>;

    fn len(&self) -> usize {
        self.as_slice().len()
    }

    fn get(&self, index: usize) -> Json<'a> {
        self[index]
    }

    fn numbers(&self) -> Option<Vec<f64>> {
        self.iter().map(|entry| number(entry.0)).collect()
    }

    /// Reads entries as rows of four numbers. NaN is an absent field, and a row of −∞ is an entry
    /// that is not just numbers, and must be read by `get`. See [`List::table`].
    fn table(
        &self,
        entries: Range<usize>,
        fields: [&str; 4],
        allows_bare_numbers: bool,
    ) -> Option<Vec<f64>> {
        let bare_number_row = |json: &str| {
            Some([
                number(json).filter(|_| allows_bare_numbers)?,
                f64::NAN,
                f64::NAN,
                f64::NAN,
            ])
        };
        let row =
            |&Json(json): &Json| numeric_fields(json, fields).or_else(|| bare_number_row(json));
        Some(
            self[entries]
                .iter()
                .flat_map(|entry| row(entry).unwrap_or([f64::NEG_INFINITY; 4]))
                .collect(),
        )
    }
}

/// Splits the text of a list into the texts of its entries, by counting brackets and skipping
/// strings. It stops one entry past the size limit, which is enough to refuse the list.
///
/// The text is known to be valid, since serde has already parsed the object around it. Parsing it
/// again would take three times as long as this. A list that is the whole file has not been parsed,
/// but it is refused whatever its entries are.
fn entries_of(list: &str) -> Vec<Json<'_>> {
    let mut entries = Vec::new();
    let mut start = 1;
    let mut depth = 0;
    let mut bytes = list.bytes().enumerate().skip(1);
    while let Some((place, byte)) = bytes.next() {
        match byte {
            b'"' => {
                // Skips to the closing quote. A backslash escapes the byte after it.
                while let Some((_, b'\\')) = bytes.find(|&(_, byte)| matches!(byte, b'"' | b'\\')) {
                    bytes.next();
                }
            }
            b',' | b']' if depth == 0 => {
                let entry = list[start..place].trim_ascii();
                if !entry.is_empty() {
                    entries.push(Json(entry));
                }
                start = place + 1;
                if entries.len() > MAX_ENTRIES {
                    break;
                }
            }
            b'[' | b'{' => depth += 1,
            b']' | b'}' => depth -= 1,
            _ => {}
        }
    }
    entries
}

/// The number that a valid JSON value is, if it is one.
fn number(json: &str) -> Option<f64> {
    json.parse::<u32>()
        .map(f64::from)
        .ok()
        .or_else(|| json.parse().ok().filter(|number: &f64| number.is_finite()))
}

/// The numbers of a valid object that has nothing but some of these fields, each once. An absent
/// one is NaN.
fn numeric_fields(json: &str, fields: [&str; 4]) -> Option<[f64; 4]> {
    let mut row = [f64::NAN; 4];
    let mut rest = json.strip_prefix('{')?;
    while !rest.is_empty() {
        let key = rest.trim_ascii_start().strip_prefix('"')?;
        let match_field = |k: usize| {
            if key.as_bytes().first() != fields[k].as_bytes().first() {
                return None;
            }
            Some((k, key.strip_prefix(fields[k])?.strip_prefix('"')?))
        };
        let (k, value) = (0..4)
            .find_map(match_field)
            .filter(|&(k, _)| row[k].is_nan())?;
        let value = value.trim_ascii_start().strip_prefix(':')?;
        let end = value.bytes().position(|byte| matches!(byte, b',' | b'}'))?;
        row[k] = number(value[..end].trim_ascii())?;
        rest = &value[end + 1..];
    }
    Some(row)
}

/// A serde visitor that reads a string, or the fields of an object with their values left as text.
/// It keeps only the first `MAX_FIELDS` fields: an object with more has an unknown one among them.
struct OneLevel;

impl<'a> Visitor<'a> for OneLevel {
    type Value = View<Json<'a>>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("text or an object")
    }

    fn visit_str<E>(self, words: &str) -> std::result::Result<Self::Value, E> {
        Ok(View::Text(words.to_owned()))
    }

    fn visit_map<A: MapAccess<'a>>(
        self,
        mut object: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        let fields = std::iter::from_fn(|| object.next_entry().transpose()).take(tree::MAX_FIELDS);
        let fields = fields.collect::<std::result::Result<_, _>>()?;
        IgnoredAny.visit_map(object)?;
        Ok(View::Object(fields))
    }
}
