//! The problem format as JSON text, in and out.

use super::tree::{self, List, Node, View};
use super::{Code, Error, Goal, Incidence, MOST_ENTRIES, Problem, Result, UNLIMITED, text};
use serde::de::{Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

pub(super) fn read(json: &str) -> Result<Problem> {
    let root: &RawValue = serde_json::from_str(json.trim_start_matches('\u{feff}')).map_err(|fault| {
        let (line, column) = (fault.line(), fault.column());
        let text = text!(
            "This is not valid JSON: {fault}. Look there for a missing or extra comma, quote or bracket.",
            "Ошибка в JSON: строка {line}, столбец {column}. Проверьте там запятые, кавычки и скобки."
        );
        Error::new(Code::Unreadable, text).on_line(line, Some(column))
    })?;
    Ok(tree::read(&root)?.0)
}

/// The text is parsed one level at a time, so a large file never becomes a tree in memory.
impl<'a> Node for &'a RawValue {
    type List = Vec<&'a RawValue>;

    fn view(&self) -> View<Self> {
        let json = self.get();
        match json.as_bytes().first() {
            Some(b'-' | b'0'..=b'9') => json.parse().map_or(View::Other, View::Number),
            Some(b'n') => View::Absent,
            Some(first @ (b't' | b'f')) => View::Flag(*first == b't'),
            _ => serde_json::Deserializer::from_str(json).deserialize_any(OneLevel).unwrap_or(View::Other),
        }
    }
}

impl<'a> List for Vec<&'a RawValue> {
    type Node = &'a RawValue;

    fn len(&self) -> usize {
        self.as_slice().len()
    }

    fn get(&self, index: usize) -> &'a RawValue {
        self[index]
    }
}

/// Keeps no more of a list or an object than it takes to refuse it.
struct OneLevel;

impl<'a> Visitor<'a> for OneLevel {
    type Value = View<&'a RawValue>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("text, a list or an object")
    }

    fn visit_str<E>(self, words: &str) -> std::result::Result<Self::Value, E> {
        Ok(View::Text(words.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> std::result::Result<Self::Value, A::Error> {
        let entries = std::iter::from_fn(|| list.next_element().transpose()).take(MOST_ENTRIES + 1);
        let entries = entries.collect::<std::result::Result<_, _>>()?;
        IgnoredAny.visit_seq(list)?;
        Ok(View::List(entries))
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> std::result::Result<Self::Value, A::Error> {
        let fields = std::iter::from_fn(|| object.next_entry().transpose()).take(tree::MOST_FIELDS);
        let fields = fields.collect::<std::result::Result<_, _>>()?;
        IgnoredAny.visit_map(object)?;
        Ok(View::Object(fields))
    }
}

/// Serialises in the problem format, with the defaults left out.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Written<'a, I, L> {
            version: u32,
            #[serde(skip_serializing_if = "Option::is_none")]
            title: Option<&'a str>,
            goal: Goal,
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            cyclic: bool,
            items: I,
            limits: L,
        }
        let items = Each(self.item_count(), |j| item(self, j));
        let limits = Each(self.limit_count(), |i| limit(self, i));
        Written { version: 1, title: self.title(), goal: self.goal, cyclic: self.cyclic, items, limits }
            .serialize(serializer)
    }
}

/// A list that is made as it is written.
struct Each<F>(usize, F);

impl<T: Serialize, F: Fn(usize) -> T> Serialize for Each<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.0).map(&self.1))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Written<'a> {
    Whole(i64),
    Decimal(f64),
    Word(&'a str),
    Numbers(Vec<usize>),
    Weights(&'a [i64]),
    Period(&'a super::Period),
    Object(#[serde(serialize_with = "present")] Vec<(&'static str, Option<Written<'a>>)>),
}

fn present<S: Serializer>(fields: &[(&str, Option<Written>)], serializer: S) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(fields.iter().filter_map(|(name, value)| Some((name, value.as_ref()?))))
}

fn as_given(problem: &Problem) -> &Incidence {
    problem.wrapping.as_ref().unwrap_or(&problem.incidence)
}

fn ends(span: Option<super::Span>) -> [(&'static str, Option<Written<'static>>); 2] {
    let span = span.filter(|span| span.end > 0);
    [
        ("from", span.map(|span| Written::Whole(i64::from(span.start) + 1))),
        ("to", span.map(|span| Written::Whole(span.end.into()))),
    ]
}

fn item(problem: &Problem, j: usize) -> Written<'_> {
    let value = problem.value(j);
    let value = if value.fract() == 0.0 { Written::Whole(value as i64) } else { Written::Decimal(value) };
    let copies = match problem.copies[j] {
        _ if problem.is_unlimited(j) => Some(Written::Word("unlimited")),
        1 => None,
        copies => Some(Written::Whole(copies)),
    };
    // A problem with a size gets another method by default, so sizes that are all 1 leave one trace.
    let is_trace = || j == 0 && problem.weights.sizes.iter().all(|&size| size == 1);
    let size = problem.weights.sizes.get(j).filter(|&&size| size > 1 || is_trace()).map(|&size| Written::Whole(size));
    let [from, to] = ends(if let Incidence::Columns(spans) = as_given(problem) { Some(spans[j]) } else { None });
    let name = problem.item_name(j).map(Written::Word);
    if name.is_none() && copies.is_none() && size.is_none() && from.1.is_none() {
        return value;
    }
    Written::Object(vec![("name", name), ("value", Some(value)), ("copies", copies), ("size", size), from, to])
}

fn limit(problem: &Problem, i: usize) -> Written<'_> {
    let weights = problem.weights.own(i);
    let (span, list) = match as_given(problem) {
        Incidence::Columns(_) => (None, None),
        Incidence::Rows(spans) if spans[i].end > 0 && weights.is_none() => (Some(spans[i]), None),
        _ => (None, Some(problem.incidence.row(i).iter().map(|j| j + 1).collect())),
    };
    let (min, max) = (problem.min[i], problem.max[i]);
    let [from, to] = ends(span);
    Written::Object(vec![
        ("name", problem.limit_name(i).map(Written::Word)),
        from,
        to,
        ("items", list.map(Written::Numbers)),
        ("weights", weights.map(Written::Weights)),
        ("min", (min > 0 || max == UNLIMITED).then_some(Written::Whole(min))),
        ("max", (max != UNLIMITED).then_some(Written::Whole(max))),
        ("period", problem.period(i).map(Written::Period)),
    ])
}
