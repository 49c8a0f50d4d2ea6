//! A linear model with whole bounds and positive whole coefficients in its rows, and its conversion
//! to a [`Problem`]. A *row* is a constraint, and its *sides* are the bounds on its sum.
//!
//! Each variable becomes an item, in the same order. The problem format has no place for a
//! constant, a fixed variable or a row that cannot hold. Each of those becomes an extra item or
//! limit that is independent of the others, and so cannot spoil a convex matrix.

use super::model::Variable;
use crate::formats::read::location::Tally;
use crate::problem::{Goal, Item, Limit, Problem, Result, Text, text};
use std::collections::HashMap;

/// The whole numbers from `min` to `max`, which may be infinite.
#[derive(Clone, Copy)]
pub struct Interval {
    min: f64,
    max: f64,
}

/// A constraint on a weighted sum of variables.
#[derive(Clone)]
pub struct IntegerRow<'a> {
    pub name: &'a str,
    /// The line of the file that states it.
    pub line: usize,
    /// The indices of its variables, in rising order.
    pub variables: Vec<usize>,
    /// The coefficient of each of `variables`; `None` if all are 1.
    pub weights: Option<Vec<u64>>,
    /// The values that the weighted sum may take.
    pub sides: Interval,
}

#[derive(Clone)]
pub struct IntegerModel<'a> {
    pub goal: Goal,
    /// The objective's constant term.
    pub constant: f64,
    pub variables: &'a [Variable<'a>],
    /// The values that each variable may take. These apply in place of the bounds in `variables`.
    pub bounds: Vec<Interval>,
    pub rows: Vec<IntegerRow<'a>>,
}

/// How a problem states a lower bound above 0, which items do not have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LowerBounds {
    /// The bound becomes a limit that holds only that item.
    AsLimits,
    /// The bound becomes a separate item, all of whose copies must be taken. No row may then have
    /// weights. The bound of a fixed variable still becomes a limit.
    AsItems,
}

impl Interval {
    /// The whole numbers, 0 or more, that lie between two numbers.
    pub fn inside(low: f64, high: f64) -> Self {
        Self {
            min: low.ceil().max(0.0),
            max: high.floor(),
        }
    }

    fn exactly(count: f64) -> Self {
        Self::inside(count, count)
    }

    fn is_empty(self) -> bool {
        self.min > self.max || self.min == f64::INFINITY
    }

    /// The limit that keeps the count of these items, given by their indices, in this interval.
    fn to_limit(self, name: &str, items: &[usize]) -> Limit {
        let limit = Limit {
            name: (!name.is_empty()).then(|| name.to_owned()),
            min: Some(self.min),
            max: self.max.is_finite().then_some(self.max),
            ..Limit::BLANK
        };
        limit.items(items.iter().map(|index| index + 1))
    }
}

impl IntegerRow<'_> {
    /// Each variable with its weight.
    fn terms(&self) -> impl Iterator<Item = (usize, f64)> {
        let weight = |position: usize| {
            self.weights
                .as_ref()
                .map_or(1.0, |weights| weights[position] as f64)
        };
        self.variables
            .iter()
            .enumerate()
            .map(move |(position, &variable)| (variable, weight(position)))
    }
}

impl IntegerModel<'_> {
    /// Turns each row with a single variable into a bound, and merges the rows that hold the same
    /// variables. No row may have weights.
    pub fn with_merged_rows(mut self, notes: &mut Vec<Text>) -> Self {
        let mut row_indices = HashMap::<Vec<usize>, usize>::new();
        let mut merged = Tally::default();
        for row in std::mem::take(&mut self.rows) {
            let target = if let [index] = row.variables[..] {
                &mut self.bounds[index]
            } else if let Some(&row_index) = row_indices.get(&row.variables) {
                &mut self.rows[row_index].sides
            } else {
                row_indices.insert(row.variables.clone(), self.rows.len());
                self.rows.push(row);
                continue;
            };
            target.min = target.min.max(row.sides.min);
            target.max = target.max.min(row.sides.max);
            merged.add(row.line);
        }
        notes.extend(merged.note(merged_rows()));
        self
    }

    /// Lowers each needlessly high upper bound to one copy more than an optimum can need, so that
    /// it still never binds. Then drops each row's upper side that the bounds imply. This helps
    /// where a program wrote 1e9 for “no bound”, which makes the possible totals too large to be
    /// exact.
    pub fn with_tight_bounds(mut self, notes: &mut Vec<Text>) -> Self {
        // For each variable, these hold the copies that would meet all its lower bounds and sides
        // alone, and the most copies that the upper sides of all its rows allow.
        let mut max_required: Vec<f64> = self.bounds.iter().map(|bounds| bounds.min).collect();
        let mut max_allowed = vec![f64::INFINITY; max_required.len()];
        for row in &self.rows {
            for (index, weight) in row.terms() {
                max_required[index] = max_required[index].max((row.sides.min / weight).ceil());
                max_allowed[index] = max_allowed[index].min((row.sides.max / weight).floor());
            }
        }
        let mut lowered = Tally::default();
        for (index, (variable, bounds)) in self.variables.iter().zip(&mut self.bounds).enumerate() {
            let improves_total = match self.goal {
                Goal::Max => variable.value > 0.0,
                Goal::Min => variable.value < 0.0,
            };
            let max_useful = if improves_total {
                max_allowed[index]
            } else {
                max_allowed[index].min(max_required[index])
            };
            let non_binding_max = max_useful.max(bounds.min) + 1.0;
            if non_binding_max < bounds.max {
                bounds.max = non_binding_max;
                lowered.add(variable.origin.line);
            }
        }
        for row in &mut self.rows {
            let greatest_sum: f64 = row
                .terms()
                .map(|(index, weight)| weight * self.bounds[index].max)
                .sum();
            if greatest_sum < row.sides.max {
                row.sides.max = f64::INFINITY;
            }
        }
        notes.extend(lowered.note(lowered_bounds()));
        self
    }

    /// Builds the problem, and adds to `notes` what had to be stated as extra items or limits.
    pub fn to_problem(&self, lower_bounds: LowerBounds, notes: &mut Vec<Text>) -> Result<Problem> {
        let mut extras = Extras {
            first_index: self.variables.len(),
            ..Extras::default()
        };
        // For each variable, the copies that were moved to a separate item.
        let mut forced_copies = vec![0.0; self.variables.len()];
        let mut split_variables = Tally::default();
        let mut items = Vec::new();
        for (index, (variable, &bounds)) in self.variables.iter().zip(&self.bounds).enumerate() {
            let name = match variable.name {
                "" => format!("x{}", index + 1),
                name => name.to_owned(),
            };
            let Interval { min, max } = bounds;
            if bounds.is_empty() {
                let limit = extras.infeasible_limit(&name, variable.origin.line);
                extras.limits.push(limit);
            } else if min > 0.0 && lower_bounds == LowerBounds::AsItems && !variable.is_fixed() {
                extras.add_forced_item(&format!("{name} ≥ {min}"), variable.value, min);
                forced_copies[index] = min;
                split_variables.add(variable.origin.line);
            } else if min > 0.0 {
                let at_least = Interval::inside(min, f64::INFINITY);
                extras
                    .limits
                    .push(at_least.to_limit(&format!("{name} ≥ {min}"), &[index]));
            }
            items.push(Item {
                name: (!variable.name.is_empty()).then_some(name),
                copies: Some(max.max(0.0) - forced_copies[index])
                    .filter(|copies| copies.is_finite()),
                ..Item::new(variable.value)
            });
        }

        let mut limits = Vec::new();
        for row in &self.rows {
            let forced_sum: f64 = row
                .variables
                .iter()
                .map(|&index| forced_copies[index])
                .sum();
            let sides = Interval::inside(row.sides.min - forced_sum, row.sides.max - forced_sum);
            let limit = sides.to_limit(row.name, &row.variables);
            limits.push(match &row.weights {
                _ if sides.is_empty() => extras.infeasible_limit(row.name, row.line),
                Some(weights) => limit.weights(weights.iter().copied()),
                None => limit,
            });
        }

        if self.constant != 0.0 {
            extras.add_forced_item("constant", self.constant, 1.0);
            notes.push(constant_kept(self.constant));
        }
        notes.extend(split_variables.note(split_bounds()));
        notes.extend(extras.infeasible.note(infeasible_rows()));
        items.append(&mut extras.items);
        limits.append(&mut extras.limits);
        Problem::new(self.goal, items, limits)
    }
}

/// The items and limits that follow those of the model's own variables and rows.
#[derive(Default)]
struct Extras {
    /// The index that the first of `items` will have in the problem.
    first_index: usize,
    items: Vec<Item>,
    limits: Vec<Limit>,
    /// The rows and bounds that no whole numbers satisfy.
    infeasible: Tally,
}

impl Extras {
    /// Adds an item, and a limit that requires all its copies to be taken.
    fn add_forced_item(&mut self, name: &str, value: f64, copies: f64) {
        let index = self.first_index + self.items.len();
        self.limits
            .push(Interval::exactly(copies).to_limit(name, &[index]));
        self.items.push(Item {
            copies: Some(copies),
            ..Item::new(value).name(name)
        });
    }

    /// A limit that no selection meets, to stand for a row or a bound that cannot hold.
    fn infeasible_limit(&mut self, name: &str, line: usize) -> Limit {
        self.infeasible.add(line);
        Interval::exactly(1.0).to_limit(name, &[])
    }
}

fn merged_rows() -> Text {
    text!(
        "Rows merged into a bound, or into an earlier row of the same variables",
        "Строк, объединённых с границей или с более ранней строкой из тех же переменных"
    )
}

fn lowered_bounds() -> Text {
    text!(
        "Variables whose upper bound was lowered to keep the totals exact, which leaves the \
         optimum as it is",
        "Переменных, верхняя граница которых снижена, чтобы суммы остались точными (оптимум от \
         этого не меняется)"
    )
}

fn constant_kept(constant: f64) -> Text {
    text!(
        "The objective's constant, {constant}, is kept as a last item that must be taken.",
        "Свободный член целевой функции, {constant}, сохранён как последний предмет, который нужно \
         взять."
    )
}

fn split_bounds() -> Text {
    text!(
        "Variables whose lower bound became an item of its own, which must be added to theirs",
        "Переменных, нижняя граница которых стала отдельным предметом (его нужно прибавить к ним)"
    )
}

fn infeasible_rows() -> Text {
    text!(
        "Rows and bounds that no whole numbers satisfy, each kept as an empty limit that asks for \
         one item",
        "Строк и границ, невыполнимых в целых числах (каждая стала пустым ограничением, требующим \
         один предмет)"
    )
}
