//! From a linear model to a problem with the same optimum, or to the row or variable that stands in the way.
//!
//! A row with one coefficient throughout is divided by it. Its sides are rounded inwards if all its variables are whole,
//! and must be whole already if one is not. Our matrices are totally unimodular, so with whole sides and bounds the
//! continuous variables have a whole optimum too.
//!
//! Items keep the variables' order. What has no place in the format (a constant, a fixed variable, a row that cannot
//! hold) becomes an item or a limit that touches no other, and so cannot spoil the matrix's shape.

use super::model::{Constraint, Model, Variable, outside};
use crate::formats::read::options::ReadOptions;
use crate::formats::read::preview::Preview;
use crate::formats::read::spot::Tally;
use crate::problem::{Error, Goal, Item, Limit, Problem, Result, excerpt, text};
use std::collections::HashMap;

/// A side this near a whole number is that number: 0.3 / 0.1 is 3.
const TOLERANCE: f64 = 1e-9;
/// Coefficients that differ by less than this part are equal: 0.1 + 0.2 is 0.3.
const NOISE: f64 = 8.0 * f64::EPSILON;

/// Whole numbers from `min` to `max`, which may be infinite.
#[derive(Clone, Copy)]
struct Interval {
    min: f64,
    max: f64,
}

struct Row<'a> {
    name: &'a str,
    line: usize,
    variables: Vec<usize>,
    sides: Interval,
}

/// The model once its rows are 0/1 and its numbers whole.
struct Counts<'a> {
    goal: Goal,
    constant: f64,
    variables: Vec<Variable<'a>>,
    bounds: Vec<Interval>,
    rows: Vec<Row<'a>>,
}

impl<'a> Model<'a> {
    pub fn reduce(mut self, options: &ReadOptions, preview: &mut Preview) -> Result<Problem> {
        self.rows.iter_mut().for_each(Constraint::collect_terms);
        self.absorb_range_variables();
        self.join_halves();
        let mut rounded = Tally::default();
        let rows = self.rows.iter().map(|row| self.divide(row, &mut rounded)).collect::<Result<_>>()?;
        let bounds = self.variables.iter().map(bounds).collect::<Result<_>>()?;
        preview.note(rounded.note(text!(
            "Rows whose sides were rounded, as whole variables allow",
            "Строк, границы которых округлены, как позволяют целые переменные"
        )));
        let goal = options.goal.unwrap_or(self.goal);
        let counts = Counts { goal, constant: self.constant, variables: self.variables, bounds, rows };

        // A limit for each row and each lower bound is plainest, but repeated rows and limits on one item can hide the
        // matrix's shape.
        let mut notes = Preview::default();
        let mut problem = counts.problem(false, &mut notes)?;
        if crate::matrix::arrange(&problem).is_err() {
            let mut other_notes = Preview::default();
            let folded = counts.folded(&mut other_notes).problem(true, &mut other_notes)?;
            if crate::matrix::arrange(&folded).is_ok() {
                (problem, notes) = (folded, other_notes);
            }
        }
        preview.notes.append(&mut notes.notes);
        Ok(if let Some(title) = self.title { problem.with_title(title) } else { problem })
    }

    /// In LP files, GLPK and Gurobi write a two-sided row as an equation with a variable of their own.
    fn absorb_range_variables(&mut self) {
        let mut uses = vec![0_usize; self.variables.len()];
        self.rows.iter().flat_map(|row| &row.terms).for_each(|&(j, _)| uses[j] += 1);
        let mut absorbed = vec![false; uses.len()];
        for row in self.rows.iter_mut().filter(|row| row.lower == row.upper && row.lower.is_finite()) {
            let is_range = |&(j, _): &(usize, f64)| {
                let Variable { name, value, whole, lower, upper, .. } = self.variables[j];
                let bounded = lower.is_finite() && upper.is_finite() && lower <= upper;
                (name.starts_with("~r_") || name.starts_with("Rg")) && uses[j] == 1 && value == 0.0 && !whole && bounded
            };
            let Some(place) = row.terms.iter().position(is_range) else { continue };
            let (j, coefficient) = row.terms.remove(place);
            let ends = [self.variables[j].lower, self.variables[j].upper].map(|end| row.lower - coefficient * end);
            (row.lower, row.upper) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
            absorbed[j] = true;
        }
        let places: Vec<usize> =
            absorbed.iter().scan(0, |kept, &gone| Some(std::mem::replace(kept, *kept + usize::from(!gone)))).collect();
        self.rows.iter_mut().flat_map(|row| &mut row.terms).for_each(|(j, _)| *j = places[*j]);
        let mut absorbed = absorbed.into_iter();
        self.variables.retain(|_| absorbed.next() == Some(false));
    }

    /// HiGHS, like our own writer, gives a two-sided row as two neighbours.
    fn join_halves(&mut self) {
        self.rows.dedup_by(|second, first| {
            let halves = |low: &Constraint, high: &Constraint| {
                low.upper == f64::INFINITY && high.lower == f64::NEG_INFINITY && low.lower <= high.upper
            };
            let joined = (halves(first, second) || halves(second, first))
                && !first.terms.is_empty()
                && first.terms == second.terms;
            if joined {
                (first.lower, first.upper) = (first.lower.max(second.lower), first.upper.min(second.upper));
                let stem = |(low, high)| {
                    first.name.strip_suffix(low).filter(|&stem| second.name.strip_suffix(high) == Some(stem))
                };
                first.name = [("lo", "up"), ("_min", "_max")].into_iter().find_map(stem).unwrap_or(first.name);
            }
            joined
        });
    }

    /// Moves the fixed variables to the sides, and divides by the one coefficient of the others.
    fn divide(&self, row: &Constraint<'a>, rounded: &mut Tally) -> Result<Row<'a>> {
        // An item with no copies stays where it can, so that a range of items stays a range.
        let free = row.terms.iter().find(|&&(j, _)| !self.variables[j].is_fixed()).or(row.terms.first());
        let stays = |j: usize, own| self.variables[j].lower == 0.0 && free.is_some_and(|&(_, common)| common == own);
        let (fixed, terms): (Vec<_>, Vec<_>) =
            row.terms.iter().copied().partition(|&(j, own)| self.variables[j].is_fixed() && !stays(j, own));
        let shift: f64 = fixed.iter().map(|&(j, coefficient)| coefficient * self.variables[j].lower).sum();
        let (first, common) = terms.first().copied().unwrap_or((0, 1.0));
        let of_row = if row.name.is_empty() {
            text!("this row", "этой строке")
        } else {
            text!("the row “{name}”", "строке «{name}»", name = excerpt(row.name))
        };
        if let Some(&(other, coefficient)) = terms.iter().find(|(_, own)| (own - common).abs() > NOISE * common.abs()) {
            let (one, other) = (self.label(first), self.label(other));
            let cause = crate::Text {
                en: format!(
                    "{} has unequal coefficients: {common} for {one} and {coefficient} for {other}.",
                    of_row.en
                ),
                ru: format!("в {} разные коэффициенты: {common} при {one} и {coefficient} при {other}.", of_row.ru),
            };
            return Err(outside(row.line, cause));
        }
        let [low, high] = [row.lower, row.upper].map(|side| snap((side - shift) / common));
        if low.is_nan() || high.is_nan() || !common.is_finite() {
            return Err(outside(
                row.line,
                text!("this row's numbers are too large.", "в этой строке слишком большие числа."),
            ));
        }
        let (low, high) = if common < 0.0 { (high, low) } else { (low, high) };
        if let Some(side) = [low, high].into_iter().find(|&side| side > 0.0 && is_fraction(side)) {
            if let Some(&(loose, _)) =
                terms.iter().find(|&&(j, _)| !self.variables[j].whole && !self.variables[j].is_fixed())
            {
                let loose = self.label(loose);
                let cause = crate::Text {
                    en: format!(
                        "in {} the continuous variable {loose} stands under a fractional side, {side}.",
                        of_row.en
                    ),
                    ru: format!("в {} непрерывная переменная {loose} стоит под дробной границей {side}.", of_row.ru),
                };
                return Err(outside(row.line, cause));
            }
            rounded.add(row.line);
        }
        let variables = terms.into_iter().map(|(j, _)| j).collect();
        Ok(Row { name: row.name, line: row.line, variables, sides: Interval::inside(low, high) })
    }

    fn label(&self, j: usize) -> String {
        if self.variables[j].name.is_empty() { format!("x{}", j + 1) } else { excerpt(self.variables[j].name) }
    }
}

impl Constraint<'_> {
    /// Leaves one term for each variable, in their order, and none that is zero.
    fn collect_terms(&mut self) {
        self.terms.sort_by_key(|&(j, _)| j);
        self.terms.dedup_by(|(next, more), (j, sum)| {
            *sum += if next == j { *more } else { 0.0 };
            next == j
        });
        self.terms.retain(|&(_, coefficient)| coefficient != 0.0);
    }
}

impl Variable<'_> {
    fn is_fixed(&self) -> bool {
        self.lower == self.upper && self.lower.is_finite()
    }
}

fn bounds(variable: &Variable) -> Result<Interval> {
    let (name, lower, upper) = (excerpt(variable.name), snap(variable.lower), snap(variable.upper));
    let refuse = |cause| -> Error { outside(variable.line, cause) };
    if lower <= -1.0 || (lower < 0.0 && !variable.whole) {
        return Err(refuse(text!(
            "the variable “{name}” may be negative.",
            "переменная «{name}» может быть отрицательной."
        )));
    }
    match [lower, upper].into_iter().find(|&bound| is_fraction(bound) && !variable.whole && lower <= upper) {
        Some(bound) => Err(refuse(text!(
            "the continuous variable “{name}” has a fractional bound, {bound}.",
            "у непрерывной переменной «{name}» дробная граница {bound}."
        ))),
        None => Ok(Interval::inside(lower, upper)),
    }
}

fn snap(number: f64) -> f64 {
    let whole = number.round();
    if (number - whole).abs() <= TOLERANCE + NOISE * whole.abs() { whole } else { number }
}

fn is_fraction(number: f64) -> bool {
    number != number.floor()
}

impl Interval {
    /// The counts between two numbers.
    fn inside(low: f64, high: f64) -> Self {
        Self { min: low.ceil().max(0.0), max: high.floor() }
    }

    fn is_empty(self) -> bool {
        self.min > self.max || self.min == f64::INFINITY
    }

    fn limit(self, name: &str, items: impl IntoIterator<Item = usize>) -> Limit {
        let name = Some(name.to_owned()).filter(|name| !name.is_empty());
        let (min, max) = (Some(self.min), Some(self.max).filter(|max| max.is_finite()));
        Limit { name, min, max, ..Limit::BLANK }.items(items.into_iter().map(|j| j + 1))
    }
}

impl Counts<'_> {
    /// Turns the rows of one variable into bounds, and joins the rows that hold the same variables.
    fn folded(mut self, preview: &mut Preview) -> Self {
        let (mut places, mut gone) = (HashMap::<Vec<usize>, usize>::new(), Tally::default());
        for row in std::mem::take(&mut self.rows) {
            let sides = match (&row.variables[..], places.get(&row.variables).copied()) {
                (&[j], _) => &mut self.bounds[j],
                (_, Some(place)) => &mut self.rows[place].sides,
                (_, None) => {
                    places.insert(row.variables.clone(), self.rows.len());
                    self.rows.push(row);
                    continue;
                }
            };
            *sides = Interval { min: sides.min.max(row.sides.min), max: sides.max.min(row.sides.max) };
            gone.add(row.line);
        }
        preview.note(gone.note(text!(
            "Rows merged into a bound, or into an earlier row of the same variables",
            "Строк, объединённых с границей или с более ранней строкой из тех же переменных"
        )));
        self
    }

    /// With `split_bounds`, each lower bound is split off as an item.
    fn problem(&self, split_bounds: bool, preview: &mut Preview) -> Result<Problem> {
        let bounds = &self.bounds;
        let exactly = |count| Interval { min: count, max: count };
        let (mut impossible, mut split) = (Tally::default(), Tally::default());
        let mut never = |name: &str, line: usize| {
            impossible.add(line);
            exactly(1.0).limit(name, [])
        };
        let (mut items, mut extra_items, mut extra_limits) = (Vec::new(), Vec::new(), Vec::new());
        let mut set_aside = vec![0.0; bounds.len()];
        for (j, (variable, &Interval { min, max })) in self.variables.iter().zip(bounds).enumerate() {
            let name = if variable.name.is_empty() { format!("x{}", j + 1) } else { variable.name.to_owned() };
            if bounds[j].is_empty() {
                extra_limits.push(never(&name, variable.line));
            } else if min > 0.0 && split_bounds && !variable.is_fixed() {
                let name = format!("{name} ≥ {min}");
                extra_limits.push(exactly(min).limit(&name, [bounds.len() + extra_items.len()]));
                extra_items.push(Item { copies: Some(min), ..Item::new(variable.value).name(name) });
                set_aside[j] = min;
                split.add(variable.line);
            } else if min > 0.0 {
                extra_limits.push(Interval { min, max: f64::INFINITY }.limit(&format!("{name} ≥ {min}"), [j]));
            }
            let copies = Some(max.max(0.0) - set_aside[j]).filter(|copies| copies.is_finite());
            items.push(Item { name: (!variable.name.is_empty()).then_some(name), copies, ..Item::new(variable.value) });
        }
        let mut limits = Vec::new();
        for row in &self.rows {
            let taken: f64 = row.variables.iter().map(|&j| set_aside[j]).sum();
            let sides = Interval::inside(row.sides.min - taken, row.sides.max - taken);
            let variables = row.variables.iter().copied();
            limits.push(if sides.is_empty() { never(row.name, row.line) } else { sides.limit(row.name, variables) });
        }
        if self.constant != 0.0 {
            extra_limits.push(exactly(1.0).limit("constant", [bounds.len() + extra_items.len()]));
            extra_items.push(Item::new(self.constant).name("constant"));
            preview.note(text!(
                "The objective's constant, {constant}, is kept as a last item that must be taken.",
                "Свободный член целевой функции, {constant}, сохранён как последний предмет, который нужно взять.",
                constant = self.constant
            ));
        }
        preview.note(split.note(text!(
            "Variables whose lower bound became an item of its own, which must be added to theirs",
            "Переменных, нижняя граница которых стала отдельным предметом (его нужно прибавить к ним)"
        )));
        preview.note(impossible.note(text!(
            "Rows and bounds that no whole numbers satisfy, each kept as an empty limit that asks for one item",
            "Строк и границ, невыполнимых в целых числах (каждая стала пустым ограничением, требующим один предмет)"
        )));
        Problem::new(self.goal, items.into_iter().chain(extra_items), limits.into_iter().chain(extra_limits))
    }
}
