//! Finds a transportation problem that is written as a list of routes: a row for each, with its
//! source, its destination and its cost. Sources and destinations are both called *places*. The
//! supplies and demands (the *margins*) stand in columns of their own, on every row of their place
//! or on just one.
//!
//! The contents tell the columns apart. No two rows have the same source and destination; a supply
//! is the same on all rows of its source; and a demand on all rows of its destination. Headings
//! choose among the readings that the contents allow. Unless both the sources and the destinations
//! are words, headings must also confirm both margins.

use super::parts::is_cost;
use crate::formats::read::infer::labels::{DEMAND, SUPPLY, names_values};
use crate::formats::read::sheet::{Cell, Grid, Row};
use crate::formats::read::spec::tableau::{RouteList, is_margin};
use crate::formats::read::values::{TOTALS, mentions};
use std::collections::{HashMap, HashSet};

/// The most columns of such a list. Every pair of them is tried as the source and the destination.
const MAX_COLUMNS: usize = 12;
/// The fewest columns of such a list: a source, a destination and a cost.
const MIN_COLUMNS: usize = 3;
/// How many rows are searched for the header.
const SEARCHED_ROWS: usize = 10;
/// The fewest routes in which both a source and a destination repeat.
const MIN_ROUTES: usize = 3;
/// The most rows that are looked at to tell the columns apart. All rows are checked later, when the
/// problem is built.
const SAMPLED_ROWS: usize = 2000;

/// A list of routes that was found in a grid.
pub struct FoundList<'a> {
    pub routes: RouteList,
    pub header: Row<'a>,
    /// The rows above the header.
    pub remarks: Vec<Row<'a>>,
    /// Whether the headings of the margins confirm what the contents suggest.
    pub is_confirmed: bool,
    /// The headings of other columns of numbers.
    pub unused: Vec<Cell<'a>>,
}

/// A header, and the first rows under it.
struct Table<'t, 'a> {
    header: Row<'a>,
    sample: &'t [Row<'a>],
}

/// Finds a list of routes. With `is_assignment` it needs no margins, and any that it has are left
/// unused.
pub fn find(grid: &Grid, is_assignment: bool) -> Option<FoundList<'_>> {
    let is_header = |row: &Row| row.cells().len() >= MIN_COLUMNS && !row.cells().any(is_margin);
    let header_index = grid
        .rows()
        .take(SEARCHED_ROWS)
        .position(|row| is_header(&row))?;
    let header = grid.row(header_index);
    let rows = grid.rows().skip(header_index + 1);
    let is_total =
        |row: &Row| row.line == grid.row(grid.len() - 1).line && mentions(row.first().text, TOTALS);
    let rows = rows.filter(|row| !is_total(row));
    let sample: Vec<Row> = rows.clone().take(SAMPLED_ROWS).collect();
    if header.cells().len() > MAX_COLUMNS || sample.len() < MIN_ROUTES {
        return None;
    }
    let table = Table {
        header,
        sample: &sample,
    };
    let (mut routes, unused) = table.best_reading(is_assignment)?;
    routes.lines = rows.map(|row| row.line).collect();
    Some(FoundList {
        is_confirmed: table.confirmed_margin_count(&routes) == 2,
        routes,
        header,
        remarks: grid.rows().take(header_index).collect(),
        unused: unused
            .into_iter()
            .map(|column| header.get(column))
            .collect(),
    })
}

impl Table<'_, '_> {
    /// The choice of columns that the most headings confirm, and the columns of numbers that it
    /// leaves unused. Ties go to the choice whose places are words, and then to the first. The
    /// list's `lines` are left empty.
    fn best_reading(&self, is_assignment: bool) -> Option<(RouteList, Vec<usize>)> {
        let columns = || self.header.cells().map(|heading| heading.column);
        let numeric: Vec<usize> = columns()
            .filter(|&column| self.is_numeric(column))
            .collect();
        let places: Vec<usize> = columns()
            .filter(|&column| self.may_name_places(column))
            .collect();
        let mut readings = Vec::new();
        for &source in &places {
            for &destination in &places {
                if source == destination || !self.are_distinct_routes(source, destination) {
                    continue;
                }
                let mut others = numeric.clone();
                others.retain(|&column| column != source && column != destination);
                let margins = if is_assignment {
                    vec![None]
                } else {
                    self.margin_pairs(source, destination, &others)
                };
                readings.extend(margins.into_iter().filter_map(|margins| {
                    self.reading(source, destination, margins, others.clone())
                }));
            }
        }
        // Counts how many of the source and the destination columns hold words. The names of places
        // are likelier to be words than numbers.
        let word_column_count = |list: &RouteList| {
            [list.source_column, list.destination_column]
                .iter()
                .filter(|column| !numeric.contains(column))
                .count()
        };
        let (list, unused) = readings
            .into_iter()
            .rev()
            .max_by_key(|(list, _)| (self.confirmed_margin_count(list), word_column_count(list)))?;
        // Numbers repeat by chance too often, so both margins must be headed as such, or both the
        // source and the destination must be words.
        let is_convincing =
            self.confirmed_margin_count(&list) == 2 || word_column_count(&list) == 2;
        is_convincing.then_some((list, unused))
    }

    /// Each pair of these columns that could be the supplies and the demands. All are `Some`, to
    /// match `RouteList::margin_columns`.
    fn margin_pairs(
        &self,
        source: usize,
        destination: usize,
        columns: &[usize],
    ) -> Vec<Option<(usize, usize)>> {
        let margins_of = |place| {
            columns
                .iter()
                .copied()
                .filter(move |&column| self.is_determined_by(column, place))
        };
        let demands: Vec<usize> = margins_of(destination).collect();
        let mut pairs = Vec::new();
        for supply in margins_of(source) {
            let others = demands.iter().filter(|&&demand| demand != supply);
            pairs.extend(others.map(|&demand| Some((supply, demand))));
        }
        pairs
    }

    /// The list with these columns, and the columns of `numeric` that it leaves unused. Its cost is
    /// the only column of `numeric` that is not a margin, or else the only one headed as values.
    /// `None` if there is no such column.
    fn reading(
        &self,
        source_column: usize,
        destination_column: usize,
        margin_columns: Option<(usize, usize)>,
        mut numeric: Vec<usize>,
    ) -> Option<(RouteList, Vec<usize>)> {
        if let Some((supply, demand)) = margin_columns {
            numeric.retain(|&column| column != supply && column != demand);
        }
        let mut costs = numeric.clone();
        if costs.len() > 1 {
            costs.retain(|&column| names_values(self.header.get(column).text));
        }
        let [cost_column] = costs[..] else {
            return None;
        };
        numeric.retain(|&column| column != cost_column);
        let list = RouteList {
            lines: Vec::new(),
            source_column,
            destination_column,
            cost_column,
            margin_columns,
        };
        Some((list, numeric))
    }

    /// How many of the two margins are headed as what they are taken for.
    fn confirmed_margin_count(&self, list: &RouteList) -> usize {
        let Some((supply, demand)) = list.margin_columns else {
            return 0;
        };
        let is_headed =
            |&&(column, words): &&(usize, &str)| mentions(self.header.get(column).text, words);
        [(supply, SUPPLY), (demand, DEMAND)]
            .iter()
            .filter(is_headed)
            .count()
    }

    fn texts(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample
            .iter()
            .map(move |row| row.get_merged(column).text)
    }

    fn is_numeric(&self, column: usize) -> bool {
        let cells = || {
            self.sample
                .iter()
                .map(|row| row.get_merged(column))
                .filter(|cell| !cell.is_blank())
        };
        cells().any(is_margin) && cells().all(|cell| is_margin(cell) || is_cost(cell))
    }

    /// Whether a column is filled throughout, and has several texts, of which some repeat. It need
    /// only be filled if the sample is cut off at `SAMPLED_ROWS`, since it may then hold the routes
    /// of only one place, or one route of each.
    fn may_name_places(&self, column: usize) -> bool {
        let distinct: HashSet<&str> = self.texts(column).collect();
        let has_repeats = (2..self.sample.len()).contains(&distinct.len());
        !distinct.contains("") && (has_repeats || self.sample.len() == SAMPLED_ROWS)
    }

    fn are_distinct_routes(&self, source: usize, destination: usize) -> bool {
        let routes: HashSet<_> = self.texts(source).zip(self.texts(destination)).collect();
        routes.len() == self.sample.len()
    }

    /// Whether `column` has one text for each place that `place_column` names, blanks aside.
    fn is_determined_by(&self, column: usize, place_column: usize) -> bool {
        let mut margins = HashMap::new();
        let mut filled = self
            .texts(place_column)
            .zip(self.texts(column))
            .filter(|(_, text)| !text.is_empty());
        filled.all(|(place, text)| *margins.entry(place).or_insert(text) == text)
    }
}
