//! Notes on the columns that have no role, but perhaps should have one.
//!
//! Any column with a few distinct values may mark rows that ought not to count, or ought not to
//! share a capacity, so it is mentioned with its counts, whatever its words, if its values repeat
//! enough and the user does not already filter by it. Marks of cancellation, counts of people and
//! types of room get a more exact note.
//!
//! A *role* is what a column says about each request, such as its start. `Role::By` divides the
//! requests into kinds, each with its own capacity. A note is a [`Decision`], and comes with
//! *answers*: options with their values, which the user can pick to have the table read otherwise.

use super::columns::{Columns, Field, Kind};
use crate::formats::read::decision::{Answer, Decision, Topic};
use crate::formats::read::findings::Findings;
use crate::formats::read::options::Role;
use crate::formats::read::preview::{SHOWN_COLUMNS, ValueCount, joined};
use crate::formats::read::sheet::Grid;
use crate::formats::read::values::headings::Sense;
use crate::formats::read::values::headings::lexicon::{
    CANCELLED, DATE, ROOM, ROOMS, SIZE, TIME, WEIGHT,
};
use crate::formats::read::values::{RowFilter, any_number, is_among, words};
use crate::problem::{Text, excerpt, text};

/// The most distinct values that are counted in a column. A column with more is of no use for
/// choosing rows.
const MAX_DISTINCT_VALUES: usize = 30;
/// The longest value that is counted, in bytes. A column with longer ones holds remarks.
const MAX_VALUE_BYTES: usize = 200;
/// The most distinct values in a column that is mentioned for having few. Booking systems have up
/// to this many statuses.
const MAX_FEW_VALUES: usize = 8;
/// How many rows there must be for each distinct amount or date, for their column to be mentioned.
/// In a short table, any such column has few values.
const MIN_ROWS_PER_AMOUNT: usize = 3;
/// The most columns that are offered as the size.
const OFFERED_SIZES: usize = 3;

/// The words by which a cell says that its row is cancelled.
const CANCELLED_WORDS: &str = "cancelled canceled cancel noshow declined denied rejected expired \
    refunded void отмен* аннулир* незаезд отклон* storniert storno abgesagt abgelehnt cancelada \
    cancelado anulada anulado rechazada annule annulee refusee recusada annullata annullato \
    cancellata cancellato rifiutata";
/// The words that undo one of those.
const NEGATIONS: &str = "not non no never free не nicht nao sin";
/// The words for yes in a column of flags.
const YES: &str = "1 yes y true x да истина ja wahr si verdadero oui vrai sim verdadeiro vero";

/// A column's values with their counts, commonest first; `None` if it has many, or a long one.
pub type DistinctValues = Option<Vec<ValueCount>>;

/// The distinct values in these rows, for each of a table's `width` columns up to `SHOWN_COLUMNS`.
pub fn distinct_values(grid: &Grid, rows: &[usize], width: usize) -> Vec<DistinctValues> {
    let columns: Vec<usize> = (0..width.min(SHOWN_COLUMNS)).collect();
    count_values(grid, rows, &columns)
}

/// The distinct values of one column in these rows.
pub fn distinct_in_column(grid: &Grid, rows: &[usize], column: usize) -> DistinctValues {
    count_values(grid, rows, &[column]).pop().flatten()
}

/// Counts all the columns in one pass over the rows, and stops counting each once it has many.
fn count_values(grid: &Grid, rows: &[usize], columns: &[usize]) -> Vec<DistinctValues> {
    let mut counts: Vec<Vec<(&str, usize)>> = vec![Vec::new(); columns.len()];
    let mut still_counted: Vec<usize> = (0..columns.len()).collect();
    for &index in rows {
        let row = grid.row(index);
        still_counted
            .retain(|&slot| count_value(&mut counts[slot], row.get_merged(columns[slot]).text));
        if still_counted.is_empty() {
            break;
        }
    }
    let mut values = vec![None; columns.len()];
    for slot in still_counted {
        let distinct = |&(value, rows): &(&str, usize)| ValueCount {
            value: value.to_owned(),
            rows,
        };
        values[slot] = Some(counts[slot].iter().map(distinct).collect());
    }
    values
}

/// Adds one occurrence of `value` to `counts`, a list of values with their numbers of rows. It
/// keeps the commonest first, where the search finds them soonest. Returns whether the column is
/// still worth counting: its values are few and short.
fn count_value<'a>(counts: &mut Vec<(&'a str, usize)>, value: &'a str) -> bool {
    // Most values differ in their last byte, which spares a call to compare them.
    let last = value.as_bytes().last();
    let is_same = |counted: &str| counted.as_bytes().last() == last && counted == value;
    let Some(mut index) = counts.iter().position(|&(counted, _)| is_same(counted)) else {
        counts.push((value, 1));
        return counts.len() <= MAX_DISTINCT_VALUES && value.len() <= MAX_VALUE_BYTES;
    };
    let (_, earlier_count) = counts[index];
    let count = earlier_count + 1;
    counts[index] = (value, count);
    while index > 0 && counts[index - 1].1 < count {
        counts.swap(index - 1, index);
        index -= 1;
    }
    true
}

/// Adds notes on the unused columns that may matter. `values` has each column's distinct values.
/// Returns the answer that would leave out the rows that are clearly marked as cancelled, if there
/// are any.
pub fn review(
    grid: &Grid,
    rows: &[usize],
    columns: &Columns,
    values: &[DistinctValues],
    filter: &RowFilter,
    findings: &mut Findings,
) -> Option<Answer> {
    let review = Review {
        grid,
        rows,
        columns,
        values,
    };
    let mut unused: Vec<&Field> = columns
        .unused()
        .filter(|field| field.column < values.len())
        .collect();
    let mut proposal = None;
    let cancellation = unused
        .iter()
        .enumerate()
        .find_map(|(index, field)| Some((index, review.cancellation_note(field)?)));
    if let Some((index, decision)) = cancellation {
        proposal = decision.answers.first().cloned();
        findings.decide(decision);
        // A column with more than two values stays for a further note, since its other values, such
        // as “failed”, may matter too.
        if review
            .values_of(unused[index])
            .is_none_or(|values| values.len() <= 2)
        {
            unused.remove(index);
        }
    }
    findings.decide(review.size_note(&mut unused));
    findings.decide(review.group_note(&mut unused));
    for field in unused
        .into_iter()
        .filter(|field| !filter.uses(field.column))
    {
        findings.decide(review.few_values_note(field));
    }
    proposal
}

/// A table whose unused columns are being looked at.
struct Review<'a> {
    grid: &'a Grid,
    rows: &'a [usize],
    columns: &'a Columns<'a>,
    values: &'a [DistinctValues],
}

impl Review<'_> {
    fn values_of(&self, field: &Field) -> Option<&[ValueCount]> {
        self.values[field.column].as_deref()
    }

    fn texts_in(&self, field: &Field) -> impl Iterator<Item = &str> {
        let column = field.column;
        self.rows
            .iter()
            .map(move |&index| self.grid.row(index).get(column).text)
    }

    /// The note that the rows which this column marks as cancelled still count; `None` if it marks
    /// none.
    fn cancellation_note(&self, field: &Field) -> Option<Decision> {
        let label = text!(
            "Leave out the cancelled rows",
            "Пропустить отменённые строки"
        );
        let is_headed_as_cancelled =
            field.surely_means(Sense::Cancelled) && !field.meaning.keywords.has_plural;
        let holds_dates = field.contents.kind == Kind::Date || field.mentions(DATE | TIME);
        // In a column of cancellation dates any filled cell is a mark, so the answer keeps only the
        // blanks.
        let (count, answer) = if is_headed_as_cancelled && holds_dates {
            let count = self.texts_in(field).filter(|text| !text.is_empty()).count();
            (
                count,
                self.columns.filter_answer(label, "only", field, &[""]),
            )
        } else {
            let values = self.values_of(field)?;
            let is_flag =
                is_headed_as_cancelled || (values.len() <= 2 && states_cancellation(field));
            let marked = || {
                values
                    .iter()
                    .filter(|distinct| says_cancelled(&distinct.value, is_flag))
            };
            let marks: Vec<&str> = marked().map(|distinct| distinct.value.as_str()).collect();
            let count = marked().map(|distinct| distinct.rows).sum();
            (
                count,
                self.columns.filter_answer(label, "skip", field, &marks),
            )
        };
        let statement = cancelled_rows_still_count(field, count, self.rows.len());
        (count > 0)
            .then(|| Decision::by_convention(Topic::Rows, statement).with_alternatives([answer]))
    }

    /// The note that columns which count people or rooms are not used as the size, which is how
    /// much of the capacity a request takes. Removes those columns from `unused`.
    fn size_note(&self, unused: &mut Vec<&Field>) -> Option<Decision> {
        let counts_several = |field: &Field| {
            // German says “Zimmer” for one room and for several.
            let may_count = field.surely_means(Sense::Count)
                || field.mentions(ROOMS | SIZE | WEIGHT)
                || field.heading.eq_ignore_ascii_case("zimmer");
            may_count
                && field.contents.is_whole()
                && self
                    .texts_in(field)
                    .any(|text| any_number(text) > Some(1.0))
        };
        let counts: Vec<&Field> = (unused.iter().copied())
            .filter(|field| self.columns.needs(Role::Size) && counts_several(field))
            .take(OFFERED_SIZES)
            .collect();
        let statement = takes_one_unit(counts.first()?);
        unused.retain(|field| counts.iter().all(|count| count.column != field.column));
        let answers = counts
            .iter()
            .map(|field| self.columns.role_answer(field, Role::Size));
        Some(Decision::by_convention(Topic::Column, statement).with_alternatives(answers))
    }

    /// The note that all types of room share one capacity. Removes the column of types from
    /// `unused`.
    fn group_note(&self, unused: &mut Vec<&Field>) -> Option<Decision> {
        // Rooms that are only numbered are most often alike, so they get no note. A rank above 0
        // means that the heading has no word such as “type”.
        let are_numbered_rooms = |field: &Field| {
            field.meaning.rank > 0 && field.mentions(ROOM) && field.contents.kind != Kind::Text
        };
        let (field, values) = (unused.iter().copied())
            .filter(|field| {
                self.columns.needs(Role::By) && field.surely_means(Sense::Plays(Role::By))
            })
            .filter(|field| !are_numbered_rooms(field))
            .filter_map(|field| Some((field, self.values_of(field)?)))
            .filter(|(_, values)| values.len() > 1)
            .min_by_key(|(field, _)| (field.meaning.rank, field.mentions(ROOM)))?;
        unused.retain(|other| other.column != field.column);
        let statement = share_one_capacity(field, values);
        Some(
            Decision::by_convention(Topic::Column, statement)
                .with_alternatives([self.columns.role_answer(field, Role::By)]),
        )
    }

    /// The note on a column with a few distinct values, of which some repeat.
    fn few_values_note(&self, field: &Field) -> Option<Decision> {
        let values = self.values_of(field)?;
        let is_flag = || {
            values
                .iter()
                .all(|distinct| matches!(&*distinct.value, "0" | "1" | ""))
        };
        let min_rows = if field.contents.kind == Kind::Text || is_flag() {
            values.len() + 1
        } else {
            MIN_ROWS_PER_AMOUNT * values.len()
        };
        if !(2..=MAX_FEW_VALUES).contains(&values.len()) || self.rows.len() < min_rows {
            return None;
        }
        let statement = rows_count_alike(field, values);
        let rarest = &values[values.len() - 1].value;
        let commonest = &values[0].value;
        let Text { en, ru } = value_name(rarest);
        let skip_label = text!("Leave out {en}", "Пропустить {ru}");
        let Text { en, ru } = value_name(commonest);
        let only_label = text!("Only {en}", "Только {ru}");
        let mut answers = vec![
            self.columns
                .filter_answer(skip_label, "skip", field, &[rarest]),
            self.columns
                .filter_answer(only_label, "only", field, &[commonest]),
        ];
        if self.columns.needs(Role::By) && values.iter().all(|distinct| !distinct.value.is_empty())
        {
            answers.push(self.columns.role_answer(field, Role::By));
        }
        Some(Decision::by_convention(Topic::Rows, statement).with_alternatives(answers))
    }
}

/// Whether a heading with unknown words says that a row is cancelled, as `was_cancelled` does.
/// `free_cancellation` and `can_cancel` do not.
fn states_cancellation(field: &Field) -> bool {
    let words = words(&field.heading);
    let is_state = |word: &String| word != "cancel" && is_among(word, CANCELLED_WORDS);
    field.mentions(CANCELLED)
        && words.len() <= 2
        && words.iter().any(is_state)
        && !words.iter().any(|word| is_among(word, NEGATIONS))
}

/// Whether a cell marks its row as cancelled: `Cancelled by guest` and `no_show`, but not `Not
/// cancelled`. In a column of flags, also `1` and `yes`.
fn says_cancelled(value: &str, is_flag: bool) -> bool {
    let words = words(value);
    let leading = || words.iter().take(2);
    let mentions = |list| leading().any(|word| is_among(word, list));
    let is_yes = is_flag && words.first().is_some_and(|word| is_among(word, YES));
    let is_no_show = leading().map(String::as_str).eq(["no", "show"]);
    is_yes || is_no_show || (mentions(CANCELLED_WORDS) && !mentions(NEGATIONS))
}

fn value_name(value: &str) -> Text {
    match excerpt(value).as_str() {
        "" => text!("blanks", "пустые"),
        value => text!("“{value}”", "«{value}»"),
    }
}

/// Lists values with their numbers of rows, as in `“City” (12), “Resort” (7).`
fn with_counts(values: &[ValueCount]) -> Text {
    let each = values.iter().take(MAX_FEW_VALUES).map(|distinct| {
        let Text { en, ru } = value_name(&distinct.value);
        text!("{en} ({rows})", "{ru} ({rows})", rows = distinct.rows)
    });
    let Text { en, ru } = joined(each, ", ");
    let end = if values.len() > MAX_FEW_VALUES {
        "…"
    } else {
        "."
    };
    text!("{en}{end}", "{ru}{end}")
}

fn cancelled_rows_still_count(field: &Field, count: usize, all: usize) -> Text {
    text!(
        "Rows that “{name}” marks as cancelled still count: {count} of {all}.",
        "Строки, отмеченные в «{name}» как отменённые, учитываются: {count} из {all}.",
        name = field.name()
    )
}

fn takes_one_unit(field: &Field) -> Text {
    text!(
        "Each request takes one unit of the capacity, whatever “{name}” says.",
        "Каждая заявка занимает одну единицу вместимости, что бы ни стояло в «{name}».",
        name = field.name()
    )
}

fn share_one_capacity(field: &Field, values: &[ValueCount]) -> Text {
    let Text { en, ru } = with_counts(values);
    text!(
        "All requests share one capacity, though “{name}” has {count} different values: {en}",
        "У всех заявок одна общая вместимость, хотя в «{name}» разных значений {count}: {ru}",
        name = field.name(),
        count = values.len()
    )
}

fn rows_count_alike(field: &Field, values: &[ValueCount]) -> Text {
    let name = field.name();
    let Text { en, ru } = with_counts(values);
    text!(
        "“{name}” is not used, so all these rows count alike: {en}",
        "Столбец «{name}» не используется, и все эти строки учитываются одинаково: {ru}"
    )
}
