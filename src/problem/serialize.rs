//! A problem written in the problem format.

use super::{Goal, Incidence, Problem, UNLIMITED};
use serde::{Serialize, Serializer};

/// Serialises in the problem format, with the defaults left out, except for the version and the
/// goal.
impl Serialize for Problem {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        #[derive(Serialize)]
        struct Document<'a, I, L> {
            version: u32,
            #[serde(skip_serializing_if = "Option::is_none")]
            title: Option<&'a str>,
            goal: Goal,
            #[serde(skip_serializing_if = "std::ops::Not::not")]
            cyclic: bool,
            items: I,
            limits: L,
        }
        let items = LazyList {
            len: self.item_count(),
            entry_at: |j| item(self, j),
        };
        let limits = LazyList {
            len: self.limit_count(),
            entry_at: |i| limit(self, i),
        };
        Document {
            version: 1,
            title: self.title(),
            goal: self.goal,
            cyclic: self.cyclic,
            items,
            limits,
        }
        .serialize(serializer)
    }
}

/// A list that is made as it is written.
struct LazyList<F> {
    len: usize,
    entry_at: F,
}

impl<T: Serialize, F: Fn(usize) -> T> Serialize for LazyList<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        serializer.collect_seq((0..self.len).map(&self.entry_at))
    }
}

/// The JSON value of an item, of a limit, or of one of their fields.
#[derive(Serialize)]
#[serde(untagged)]
enum JsonValue<'a> {
    Whole(i64),
    Decimal(f64),
    Word(&'a str),
    Numbers(Vec<usize>),
    Weights(&'a [i64]),
    Period(&'a super::Period),
    Object(
        #[serde(serialize_with = "serialize_present")] Vec<(&'static str, Option<JsonValue<'a>>)>,
    ),
}

/// Writes the fields that have a value.
fn serialize_present<S: Serializer>(
    fields: &[(&str, Option<JsonValue>)],
    serializer: S,
) -> std::result::Result<S::Ok, S::Error> {
    serializer.collect_map(
        fields
            .iter()
            .filter_map(|(name, value)| Some((name, value.as_ref()?))),
    )
}

/// The matrix as the user gave it, with ranges that wrap round.
fn as_given(problem: &Problem) -> &Incidence {
    problem.wrapping.as_ref().unwrap_or(&problem.incidence)
}

/// The fields `from` and `to`, numbered from 1. They have no value if the span is missing or empty.
fn range_fields(span: Option<super::Span>) -> [(&'static str, Option<JsonValue<'static>>); 2] {
    let span = span.filter(|span| span.end > 0);
    [
        (
            "from",
            span.map(|span| JsonValue::Whole(i64::from(span.start) + 1)),
        ),
        ("to", span.map(|span| JsonValue::Whole(span.end.into()))),
    ]
}

fn item(problem: &Problem, j: usize) -> JsonValue<'_> {
    let value = problem.value(j);
    let value = if value.fract() == 0.0 {
        JsonValue::Whole(value as i64)
    } else {
        JsonValue::Decimal(value)
    };
    let copies = match problem.copies[j] {
        _ if problem.is_unlimited(j) => Some(JsonValue::Word("unlimited")),
        1 => None,
        copies => Some(JsonValue::Whole(copies)),
    };
    // A size of 1 is normally left out. But a problem with a size gets another default method, so
    // if all sizes are 1, the first item's is still written.
    let marks_sized_problem = || j == 0 && problem.weights.sizes.iter().all(|&size| size == 1);
    let size = problem
        .weights
        .sizes
        .get(j)
        .filter(|&&size| size > 1 || marks_sized_problem())
        .map(|&size| JsonValue::Whole(size));
    let [from, to] = range_fields(if let Incidence::Columns(spans) = as_given(problem) {
        Some(spans[j])
    } else {
        None
    });
    let name = problem.item_name(j).map(JsonValue::Word);
    let has_range = matches!(from, (_, Some(_)));
    if name.is_none() && copies.is_none() && size.is_none() && !has_range {
        return value;
    }
    JsonValue::Object(vec![
        ("name", name),
        ("value", Some(value)),
        ("copies", copies),
        ("size", size),
        from,
        to,
    ])
}

fn limit(problem: &Problem, i: usize) -> JsonValue<'_> {
    let weights = problem.weights.own(i);
    let (span, list) = match as_given(problem) {
        Incidence::Columns(_) => (None, None),
        Incidence::Rows(spans) if spans[i].end > 0 && weights.is_none() => (Some(spans[i]), None),
        _ => (
            None,
            Some(problem.incidence.row(i).iter().map(|j| j + 1).collect()),
        ),
    };
    let min = problem.min[i];
    let max = problem.max[i];
    let [from, to] = range_fields(span);
    JsonValue::Object(vec![
        ("name", problem.limit_name(i).map(JsonValue::Word)),
        from,
        to,
        ("items", list.map(JsonValue::Numbers)),
        ("weights", weights.map(JsonValue::Weights)),
        (
            "min",
            (min > 0 || max == UNLIMITED).then_some(JsonValue::Whole(min)),
        ),
        ("max", (max != UNLIMITED).then_some(JsonValue::Whole(max))),
        ("period", problem.period(i).map(JsonValue::Period)),
    ])
}
