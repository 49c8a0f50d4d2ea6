//! Ranks the ways in which a table might be read, by the contents of its cells.
//!
//! Two columns of numbers may be a knapsack; a column of dates and one of small whole numbers may
//! be stays; a column of times and one of counts may be a demand. Known headings help to choose
//! among columns but are not required, so a table in any language gets sensible candidates. No
//! candidate is applied automatically: those that can be built are offered to the user.
//!
//! A `Field` is one column with its heading and a summary of its cells, and a `Role` is what a
//! column says about each request, such as its start or its value. A [`Fit`] says how likely a
//! candidate is, and a better fit compares as less.

mod blocks;
mod candidate;

pub use candidate::{Candidate, Fit};

use super::dense::CellKind;
use super::requests::columns::{Columns, Field, Header, Kind};
use crate::formats::read::decision::Setting;
use crate::formats::read::options::{ReadOptions, Role, TableLayout};
use crate::formats::read::sheet::{Grid, Row};
use crate::formats::read::values::any_number;
use crate::formats::read::values::headings::lexicon::{ID, NUMBER};
use crate::problem::{Text, text};
use crate::sort::CompactSort;
use std::cmp::Reverse;

/// How many columns are looked at.
const MAX_COLUMNS: usize = 200;
/// How many of the likeliest columns are tried in one role.
const TRIED_COLUMNS: usize = 3;
/// How many columns are tried as the value of requests, or as the size beside one value.
const TRIED_AMOUNTS: usize = 2;
/// The greatest number that may be the length of a request: a year of nights, or a day of minutes.
const MAX_LENGTH: f64 = 1440.0;
/// The greatest ratio between the means of two columns, for them to count as costs of similar size.
const MAX_COST_SPREAD: f64 = 5.0;
/// How many of the first rows are checked to see whether a column only numbers the rows. Only the
/// start of the sample is used, since its later part skips rows.
const COUNTED_ROWS: usize = 50;
/// The fewest rows that make a pattern in a column, such as 1, 2, 3, more than chance.
const MIN_PATTERN_ROWS: usize = 3;

/// The ways to read a grid that agree with the options, the likeliest first.
pub fn rank(grid: &Grid, options: &ReadOptions) -> Vec<Candidate> {
    let Some(header) = Header::find(grid, options) else {
        return Vec::new();
    };
    let mut columns = Columns::new(grid, header);
    columns.recognise_by_role();
    let table = Profile::of(&columns);
    let mut all = [
        table.stays(),
        table.demands(),
        table.cost_grids(),
        table.intervals(),
        table.knapsacks(options),
        blocks::candidates(grid),
    ]
    .concat();
    all.retain(|candidate| {
        options
            .implied_layout()
            .is_none_or(|layout| layout == candidate.layout)
    });
    // A capacity given by the user speaks against the readings that take none, so demote them.
    if options.capacity.is_some() {
        for candidate in all.iter_mut().filter(|candidate| !candidate.takes_capacity) {
            candidate.fit = if candidate.fit <= Fit::Good {
                Fit::Possible
            } else {
                Fit::Weak
            };
        }
    }
    all.compact_sort_by_key(|candidate| candidate.fit);
    all
}

/// A column of numbers.
struct NumberColumn<'a> {
    field: &'a Field,
    /// The number in each sampled row; `None` where the cell holds no number.
    values: Vec<Option<f64>>,
    mean: f64,
}

impl<'a> NumberColumn<'a> {
    fn new(field: &'a Field, sample: &[Row]) -> Self {
        let prefix = field.prefix.as_deref().unwrap_or_default();
        let number = |row: &Row| {
            any_number(
                row.get_merged(field.column)
                    .text
                    .trim_start_matches(prefix)
                    .trim(),
            )
        };
        let values: Vec<Option<f64>> = sample.iter().map(number).collect();
        let count = values.iter().flatten().count().max(1);
        let mean = values.iter().flatten().sum::<f64>() / count as f64;
        Self {
            field,
            values,
            mean,
        }
    }

    /// Whether the column only numbers the rows, as an index or an id does.
    fn is_counter(&self) -> bool {
        let first: Vec<f64> = self
            .values
            .iter()
            .flatten()
            .copied()
            .take(COUNTED_ROWS)
            .collect();
        let counts_up = first.len() >= MIN_PATTERN_ROWS
            && first.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        counts_up
            || (self.field.mentions(ID | NUMBER)
                && self.field.meaning.is_strict()
                && self.field.meaning.is(Role::Name))
    }

    /// Whether the column holds a single number, written once or repeated. It is false if fewer
    /// than [`MIN_PATTERN_ROWS`] rows were sampled.
    fn is_constant(&self) -> bool {
        let contents = self.field.contents;
        self.values.len() >= MIN_PATTERN_ROWS && contents.min == contents.max
    }

    /// Whether the column holds whole numbers that are neither negative nor money.
    fn is_count(&self) -> bool {
        self.field.contents.is_whole() && self.field.contents.min >= 0.0
    }

    /// Whether this column's number is at least the other's, in every row that has both.
    fn is_never_below(&self, other: &Self) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        pairs.all(|(left, right)| left.zip(*right).is_none_or(|(left, right)| left >= right))
    }
}

/// A table's columns, grouped by what they hold.
struct Profile<'a> {
    columns: &'a Columns<'a>,
    /// The columns of days or times.
    calendar_fields: Vec<&'a Field>,
    /// The columns of numbers, from left to right. If there are more than two, a first one that
    /// only numbers the rows is left out.
    numbers: Vec<NumberColumn<'a>>,
    /// The first column of words.
    names: Option<&'a Field>,
}

impl<'a> Profile<'a> {
    fn of(columns: &'a Columns) -> Self {
        let fields = || columns.fields.iter().take(MAX_COLUMNS);
        let mut numbers: Vec<NumberColumn> = fields()
            .filter(|field| field.contents.kind == Kind::Number)
            .map(|field| NumberColumn::new(field, &columns.sample))
            .collect();
        // With only two columns of numbers both are needed, even if the first counts up.
        if numbers.len() > 2 && numbers[0].is_counter() {
            numbers.remove(0);
        }
        Self {
            columns,
            calendar_fields: fields()
                .filter(|field| field.contents.is_calendar())
                .collect(),
            numbers,
            names: fields().find(|field| field.contents.kind == Kind::Text),
        }
    }

    /// The columns of numbers that are not `taken`, the likeliest to be the value first. In order
    /// of importance, a likely column holds money, is not constant, is headed as a value, is not
    /// headed as something else, has decimals, and has a greater mean.
    fn likely_values(&self, taken: &[&Field]) -> Vec<&NumberColumn<'a>> {
        let is_free = |column: &&NumberColumn| {
            taken
                .iter()
                .all(|field| field.column != column.field.column)
        };
        let mut values: Vec<&NumberColumn> = self.numbers.iter().filter(is_free).collect();
        values.compact_sort_by_key(|column| {
            let Field {
                contents, meaning, ..
            } = column.field;
            let is_headed_as_value = meaning.is(Role::Value) || meaning.is(Role::Rate);
            let is_headed_otherwise =
                !is_headed_as_value && (meaning.is_strict() || meaning.is_irrelevant());
            let evidence = (
                contents.is_money,
                !column.is_constant(),
                is_headed_as_value,
                !is_headed_otherwise,
                contents.has_decimals,
            );
            Reverse((evidence, column.mean as i64))
        });
        values
    }

    /// The candidate that reads a table of requests with these roles. A role paired with `None` is
    /// given to no column.
    fn requests(&self, roles: &[(Role, Option<&Field>)], fit: Fit, label: Text) -> Candidate {
        let setting = |&(role, field): &(Role, Option<&Field>)| {
            let key = field.map_or_else(
                || "none".to_owned(),
                |field| self.columns.option_value(field),
            );
            Setting::new(format!("columns.{role}"), key)
        };
        let mut settings: Vec<Setting> = roles.iter().map(setting).collect();
        let fields = &self.columns.fields;
        let has_name_heading = fields.iter().any(|field| field.meaning.is(Role::Name));
        if !has_name_heading {
            settings.extend(self.names.map(|names| setting(&(Role::Name, Some(names)))));
        }
        Candidate {
            layout: TableLayout::Requests,
            settings,
            takes_capacity: true,
            fit,
            label,
        }
    }

    /// The candidates with this start and this `finish` (an end, a last period or a length), one
    /// for each likely column of values. Those after the first fit no better than `Possible`.
    fn timed_requests(&self, start: &Field, finish: (Role, &Field), fit: Fit) -> Vec<Candidate> {
        let (role, field) = finish;
        let values = self.likely_values(&[start, field]);
        let mut values: Vec<Option<&Field>> = values
            .iter()
            .take(TRIED_AMOUNTS)
            .map(|column| Some(column.field))
            .collect();
        if values.is_empty() {
            values.push(None);
        }
        let candidate = |(rank, value): (usize, Option<&Field>)| {
            let roles = [
                (Role::Start, Some(start)),
                (role, Some(field)),
                (Role::Value, value),
            ];
            let fit = if rank == 0 {
                fit
            } else {
                fit.max(Fit::Possible)
            };
            self.requests(&roles, fit, requests_label(start, finish, value))
        };
        values.into_iter().enumerate().map(candidate).collect()
    }

    /// The candidates whose requests start on a date or at a time, and either end at another or
    /// have a column of small numbers as their length.
    fn stays(&self) -> Vec<Candidate> {
        let mut lengths: Vec<&NumberColumn> = (self.numbers.iter())
            .filter(|column| {
                !column.field.contents.is_money && column.field.contents.max <= MAX_LENGTH
            })
            .filter(|column| column.field.contents.min >= 0.0)
            .collect();
        lengths.compact_sort_by_key(|column| {
            (
                !column.is_count(),
                !column.field.meaning.is(Role::Length),
                column.mean as i64,
            )
        });
        let mut all = Vec::new();
        for (index, start) in self.calendar_fields.iter().enumerate().take(TRIED_COLUMNS) {
            let is_alike = |end: &&&Field| end.contents.kind == start.contents.kind;
            if let Some(end) = self.calendar_fields[index + 1..].iter().find(is_alike) {
                all.extend(self.timed_requests(start, (Role::End, end), Fit::Strong));
            }
            for (rank, length) in lengths.iter().enumerate().take(TRIED_COLUMNS) {
                // If no column of numbers is left for the value, a count beside each period is more
                // likely a demand than a length.
                let is_likeliest =
                    rank == 0 && self.calendar_fields.len() == 1 && self.numbers.len() > 1;
                let fit = if is_likeliest {
                    Fit::Strong
                } else {
                    Fit::Possible
                };
                all.extend(self.timed_requests(start, (Role::Length, length.field), fit));
            }
        }
        all
    }

    /// The candidates whose requests run over numbered periods. The start and the end are
    /// neighbouring columns of whole numbers, the second never less than the first.
    fn intervals(&self) -> Vec<Candidate> {
        let is_interval = |pair: &&[NumberColumn]| {
            pair.iter().all(NumberColumn::is_count)
                && pair[1].is_never_below(&pair[0])
                && !pair[1].is_constant()
        };
        let pair = self.numbers.windows(2).find(is_interval);
        let Some([start, end]) = pair.filter(|_| self.calendar_fields.is_empty()) else {
            return Vec::new();
        };
        // A table with only two columns of numbers far more often holds weights and values.
        let fit = if self.numbers.len() > 2 {
            Fit::Good
        } else {
            Fit::Possible
        };
        let likeliest_with_end = |role| {
            self.timed_requests(start.field, (role, end.field), fit)
                .into_iter()
                .next()
        };
        [Role::Last, Role::End]
            .into_iter()
            .filter_map(likeliest_with_end)
            .collect()
    }

    /// The candidates that have a value and a size for each item, and no periods.
    fn knapsacks(&self, options: &ReadOptions) -> Vec<Candidate> {
        let mut amounts = self.likely_values(&[]);
        // A third column with one number in it is the capacity.
        let constant_index = amounts
            .iter()
            .rposition(|column| column.is_constant() && column.is_count());
        let capacity = match constant_index {
            Some(index) if amounts.len() > 2 => Some(amounts.remove(index).field),
            _ => None,
        };
        let capacity = capacity.filter(|_| options.capacity.is_none());
        let looks_like_knapsack = self.calendar_fields.is_empty() && amounts.len() <= TRIED_COLUMNS;
        let mut all = Vec::new();
        for value in amounts.iter().take(TRIED_COLUMNS) {
            let mut sizes: Vec<&Field> = amounts.iter().rev().map(|column| column.field).collect();
            sizes.retain(|size| size.column != value.field.column && !size.contents.is_money);
            sizes.compact_sort_by_key(|size| !size.meaning.is(Role::Size));
            for size in sizes.into_iter().take(TRIED_AMOUNTS) {
                // The likeliest pairs come first, so the fit falls as `all` grows.
                let fit = match (looks_like_knapsack, amounts.len(), all.len()) {
                    (true, 2, 0) => Fit::Strong,
                    (true, _, 0 | 1) => Fit::Good,
                    (true, ..) | (_, _, 0) => Fit::Possible,
                    _ => Fit::Weak,
                };
                let roles = [(Role::Value, Some(value.field)), (Role::Size, Some(size))];
                let mut candidate = self.requests(&roles, fit, knapsack_label(value.field, size));
                if !self.calendar_fields.is_empty() {
                    candidate
                        .settings
                        .push(Setting::new("columns.start", "none"));
                }
                let key = capacity.map(|capacity| self.columns.option_value(capacity));
                candidate
                    .settings
                    .extend(key.map(|key| Setting::new("capacityColumn", key)));
                all.push(candidate);
            }
        }
        all
    }

    /// The candidate that reads the table as the people needed in each period. It fixes no columns,
    /// since the reader of demands finds them itself.
    fn demands(&self) -> Vec<Candidate> {
        let header = self
            .columns
            .header
            .rows
            .last()
            .or(self.columns.sample.first());
        let has_periods_across =
            header.is_some_and(|row| CellKind::of(row.cells().skip(1)).is_calendar());
        let has_periods_down = !self.calendar_fields.is_empty()
            || self
                .names
                .is_some_and(|names| names.contents.has_bare_ranges);
        let fit = match self.numbers.len() {
            0 => return Vec::new(),
            _ if has_periods_across => Fit::Strong,
            1 if has_periods_down => Fit::Strong,
            1 => Fit::Good,
            _ if has_periods_down => Fit::Good,
            2 if self.numbers[0].is_counter() => Fit::Good,
            _ => Fit::Weak,
        };
        vec![layout_candidate(TableLayout::Demand, fit, demand_label())]
    }

    /// The candidates that read the numbers as a block of costs of similar size: an assignment, and
    /// a transportation tableau, whose last column and last row are supplies and demands.
    fn cost_grids(&self) -> Vec<Candidate> {
        let row_count = self.columns.sample.len();
        let [costs @ .., last] = &self.numbers[..] else {
            return Vec::new();
        };
        if costs.is_empty() || row_count < 2 {
            return Vec::new();
        }
        let have_similar_means = |columns: &[NumberColumn]| {
            let means = || columns.iter().map(|column| column.mean.abs());
            let min_mean = means().fold(f64::INFINITY, f64::min);
            columns.len() > 1 && means().all(|mean| mean <= MAX_COST_SPREAD * min_mean)
        };
        let has_empty_corner = last.values[row_count - 1].is_none();
        // Names above and to the left, with a blank cell where they meet, suggest a grid.
        let is_named_on_two_sides = self.names.is_some_and(|names| names.heading.is_empty())
            && !last.field.heading.is_empty();
        let is_grid =
            self.numbers.len() == row_count || (is_named_on_two_sides && self.numbers.len() > 2);
        let fit = |is_similar, has_right_shape| match (is_similar, has_right_shape) {
            (true, true) => Fit::Strong,
            (true, false) | (false, true) => Fit::Possible,
            (false, false) => Fit::Weak,
        };
        vec![
            layout_candidate(
                TableLayout::Assignment,
                fit(
                    have_similar_means(&self.numbers),
                    is_grid && !has_empty_corner,
                ),
                assignment_label(),
            ),
            layout_candidate(
                TableLayout::Tableau,
                fit(have_similar_means(costs), has_empty_corner),
                tableau_label(),
            ),
        ]
    }
}

/// A candidate that fixes nothing but the layout.
fn layout_candidate(layout: TableLayout, fit: Fit, label: Text) -> Candidate {
    Candidate {
        layout,
        settings: vec![Setting::new("layout", layout)],
        takes_capacity: false,
        fit,
        label,
    }
}

fn requests_label(start: &Field, (role, finish): (Role, &Field), value: Option<&Field>) -> Text {
    let finish = finish.name();
    let when = match role {
        Role::Length => text!("for “{finish}”", "на «{finish}»"),
        Role::Last => text!("through “{finish}”", "по «{finish}» включительно"),
        _ => text!("until “{finish}”", "до «{finish}»"),
    };
    let worth = match value.map(Field::name) {
        Some(name) => text!("worth “{name}”", "ценность — «{name}»"),
        None => text!("as many as fit", "как можно больше"),
    };
    let start = start.name();
    Text {
        en: format!("Bookings from “{start}” {}, {}", when.en, worth.en),
        ru: format!("Заявки с «{start}» {}, {}", when.ru, worth.ru),
    }
}

fn knapsack_label(value: &Field, size: &Field) -> Text {
    text!(
        "A knapsack: each item is worth “{value}”, and takes “{size}” of the capacity",
        "Рюкзак: ценность предмета — «{value}», его размер — «{size}»",
        value = value.name(),
        size = size.name()
    )
}

fn demand_label() -> Text {
    text!(
        "A demand: the people needed in each period",
        "Потребность: сколько людей нужно в каждый период"
    )
}

fn tableau_label() -> Text {
    text!(
        "A tableau: costs, with supplies at the right and demands below",
        "Транспортная таблица: стоимости, справа запасы, внизу потребности"
    )
}

fn assignment_label() -> Text {
    text!(
        "An assignment: costs, with one choice for each row and each column",
        "Задача о назначениях: стоимости, по одному выбору на строку и на столбец"
    )
}
