//! Finds the start and the end of requests by the contents of the columns. Two columns of dates or
//! times, of which one is never before the other, are a start and an end in any language.
//!
//! A *pair* here is two columns, as `[start, end]`.

use super::contents::{Kind, gaps_by_order};
use super::field::{Columns, Evidence, Field, Mapping};
use crate::formats::read::findings::{ReadResult, Refusal};
use crate::formats::read::location::Location;
use crate::formats::read::options::Role;
use crate::formats::read::spec::columns::{ColumnSet, Joining};
use crate::problem::{Text, text};
use crate::sort::CompactSort;

/// The most columns among which pairs are looked for. The work grows with their square.
const MAX_PAIRED_COLUMNS: usize = 12;

/// Assigns whichever of the start and the end the headings have left open. If several pairs fit,
/// the user is asked.
pub fn assign(columns: &mut Columns) -> ReadResult<()> {
    // Beside two columns of times, a column headed “date” is their day, and not the start.
    if columns.needs(Role::End) && eligible(columns, Kind::Time, Role::End).len() > 1 {
        let is_day = |mapping: &&mut Mapping| {
            let field = &columns.fields[mapping.set.first()];
            mapping.role == Role::Start
                && matches!(mapping.evidence, Evidence::Heading)
                && field.meaning.is(Role::Date)
                && !field.contents.has_times
        };
        for mapping in columns.mappings.iter_mut().filter(is_day) {
            mapping.role = Role::Date;
        }
    }
    let is_needed = [Role::Start, Role::End].map(|role| columns.needs(role));
    let find = |kind| match (is_needed, columns.mapping(Role::Length)) {
        ([false, false], _) => Vec::new(),
        // With a length only a start is sought, so each column stands as a pair with itself.
        (_, Some(_)) => eligible(columns, kind, Role::Start)
            .into_iter()
            .map(|start| [start, start])
            .collect(),
        (_, None) => pairs(columns, kind),
    };
    let mut candidates = find(Kind::Date);
    let time_pairs = find(Kind::Time);
    // Whether both dates of a pair have their times of day in the next column. If all pairs do, the
    // columns of times belong to the dates, and are not candidates themselves.
    let has_time_columns = |pair: &[&Field; 2]| {
        pair.iter()
            .all(|field| !with_time(columns, field).is_single())
    };
    if columns.mapping(Role::Date).is_some() {
        candidates = time_pairs;
    } else if candidates.is_empty() || !candidates.iter().all(has_time_columns) {
        candidates.extend(time_pairs);
    }
    let [start, end] = match candidates[..] {
        [] => return Ok(()),
        [pair] => pair,
        _ => return Err(ask_which_pair(&candidates, columns)),
    };
    let evidence = match (start.name(), end.name()) {
        _ if start.column == end.column => text!(
            "No other column holds periods.",
            "Других столбцов с периодами нет."
        ),
        (start, end) => text!(
            "“{end}” is never before “{start}”.",
            "«{end}» нигде не раньше, чем «{start}»."
        ),
    };
    let open_roles = [(Role::Start, start), (Role::End, end)]
        .into_iter()
        .zip(is_needed)
        .filter(|&(_, is_needed)| is_needed);
    let mappings: Vec<Mapping> = open_roles
        .map(|((role, field), _)| {
            Mapping::new(
                role,
                with_time(columns, field),
                Evidence::Contents(evidence.clone()),
            )
        })
        .collect();
    columns.mappings.extend(mappings);
    Ok(())
}

/// The columns of this kind that already play this role, or are unused and could play it.
fn eligible<'c>(columns: &'c Columns, kind: Kind, role: Role) -> Vec<&'c Field> {
    let unused = columns
        .unused()
        .filter(|field| columns.needs(role) && !field.meaning.is_irrelevant());
    let known = columns
        .mapping_or_alternative(role)
        .map(|mapping| &columns.fields[mapping.set.first()]);
    unused
        .chain(known)
        .filter(|field| field.contents.kind == kind)
        .take(MAX_PAIRED_COLUMNS)
        .collect()
}

/// The pairs of columns of this kind in which the second is never before the first.
fn pairs<'c>(columns: &'c Columns, kind: Kind) -> Vec<[&'c Field; 2]> {
    let follows = |start: &Field, end: &Field| {
        gaps_by_order(&columns.sample, start.column, end.column)
            .any(|gaps| gaps.iter().all(|&gap| gap >= 0))
    };
    // Two columns may each follow the other, if they are equal or under two orders of day and
    // month. The left one is then the start.
    let is_pair = |&[start, end]: &[&Field; 2]| {
        follows(start, end) && (start.column < end.column || !follows(end, start))
    };
    let ends = eligible(columns, kind, Role::End);
    eligible(columns, kind, Role::Start)
        .into_iter()
        .flat_map(|start| ends.iter().map(move |&end| [start, end]))
        .filter(is_pair)
        .collect()
}

/// A column, together with the next one if that holds the times of day for its dates.
fn with_time(columns: &Columns, field: &Field) -> ColumnSet {
    let is_time =
        |next: &&Field| next.column == field.column + 1 && next.contents.kind == Kind::Time;
    let time = columns
        .unused()
        .find(is_time)
        .filter(|_| field.contents.is_dated() && !field.contents.has_times);
    match time {
        Some(time) => ColumnSet::new([field.column, time.column], Joining::DateAndTime),
        None => ColumnSet::single(field.column),
    }
}

/// The question of which column is the start or, if all the pairs share their start, the end.
fn ask_which_pair(pairs: &[[&Field; 2]], columns: &Columns) -> Refusal {
    let [first_start, _] = pairs[0];
    let starts_differ = pairs
        .iter()
        .any(|[start, _]| start.column != first_start.column);
    let (role, index_in_pair) = if starts_differ {
        (Role::Start, 0)
    } else {
        (Role::End, 1)
    };
    let mut fields: Vec<&Field> = pairs.iter().map(|pair| pair[index_in_pair]).collect();
    fields.compact_sort_by_key(|field| field.column);
    fields.dedup_by_key(|field| field.column);
    Refusal::question(
        Location::line(columns.line()).error(several_pairs()),
        fields.iter().map(|field| columns.role_answer(field, role)),
    )
}

fn several_pairs() -> Text {
    text!(
        "several columns could say when a request starts and ends, and the headings do not settle \
         it. Choose among them.",
        "начало и конец заявки могут стоять в разных столбцах, а заголовки не дают подсказки. \
         Выберите нужные."
    )
}
