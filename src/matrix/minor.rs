//! Computes a minor of a convex matrix, which is always 0, 1 or −1. The algorithm is the proof of
//! Theorem 1 in Gurchenkov, Esenkov, Tizik and Tsurkov (2016).
//!
//! Of the rows that start in the first column, subtract the shortest from the others. Each row is
//! still one run of ones, and the column now has a single one, so expand along it and repeat. A
//! column in which no row starts makes the minor 0. For a matrix convex by columns, read "column"
//! for "row". O(size²).

use super::convex::{Convex, identity};
use super::witness::{Submatrix, Witness};
use crate::problem::{Error, ItemId, LimitId, Lists, Problem, Result, Span, text};
use serde::Serialize;

/// The most rows of a minor. It bounds the size of the result, whose steps can list rows² / 2 row
/// numbers.
const MAX_ROWS: usize = 2_000;

/// A minor, with the elimination that found it.
///
/// The elimination works on a square whose rows are runs of ones. Its rows and columns are numbered
/// from 1.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Minor {
    /// 0, 1 or −1, for the limits and items in the order that they were asked for.
    pub value: i8,
    /// Whether the square's rows are the items and its columns the limits.
    pub transposed: bool,
    /// The limits in the square's order.
    pub limits: Vec<LimitId>,
    /// The items in the square's order.
    pub items: Vec<ItemId>,
    /// −1 if putting them in that order changed the sign, else 1.
    pub sign: i8,
    /// Each row's first and last column with a one, if it has any.
    pub runs: Vec<Option<(usize, usize)>>,
    /// The elimination.
    pub steps: Vec<Elimination>,
}

/// A step towards a [`Minor`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Elimination {
    /// The shortest row that starts in the column is subtracted from the others that do.
    Subtract {
        /// The first column that is left.
        column: usize,
        /// The shortest row.
        row: usize,
        /// The rows that lose its ones.
        others: Vec<usize>,
    },
    /// The column has a single one, so it goes, and that row with it.
    Expand {
        /// The first column that is left.
        column: usize,
        /// The row of the one.
        row: usize,
        /// The sign of its cofactor.
        sign: i8,
        /// The minor is this times the determinant of what is left.
        factor: i8,
    },
    /// The column has no ones, so the minor is 0.
    Zero {
        /// The first column that is left.
        column: usize,
    },
}

/// The determinant of the chosen limits and items, which are numbered from 1 and may come in any
/// order.
///
/// # Errors
/// [`Code::Invalid`](crate::Code::Invalid) unless they are as many and all different,
/// [`Code::TooLarge`](crate::Code::TooLarge) past 2,000 of each, or
/// [`Code::NotConvex`](crate::Code::NotConvex) if no order makes that part of the matrix convex, or
/// it holds a size or a weight above 1.
pub fn minor(problem: &Problem, limits: &[usize], items: &[usize]) -> Result<Minor> {
    check_square(limits.len(), items.len())?;
    let limits = checked_indices(limits, problem.limit_count(), "limits")?;
    let items = checked_indices(items, problem.item_count(), "items")?;
    let mut rows = Lists::default();
    for &limit in &limits {
        let is_held = |&k: &u32| {
            problem
                .incidence
                .holds(limit as usize, items[k as usize] as usize)
        };
        rows.push((0..items.len() as u32).filter(is_held));
        for &k in rows.get(rows.len() - 1) {
            check_unit_weight(problem, limit as usize, items[k as usize] as usize)?;
        }
    }
    // Turns places in the square into the problem's own limits and items.
    let to_problem_ids = |part: &mut Submatrix| {
        for limit in &mut part.limits {
            limit.0 = limits[limit.index()];
        }
        for item in &mut part.items {
            item.0 = items[item.index()];
        }
    };
    let Some(square) = Convex::of_lists(&rows, items.len(), super::ALWAYS) else {
        let mut witness = Witness::of(&rows, items.len(), super::ALWAYS)
            .ok_or_else(|| Error::internal("no witness"))?;
        to_problem_ids(&mut witness.rows);
        to_problem_ids(&mut witness.columns);
        return Err(witness.error(problem));
    };
    let columns = square.points_at(identity(items.len()));
    let sign = permutation_sign(columns.clone());
    let mut arranged = Submatrix::new(square.limits_and_items(identity(items.len()), columns));
    to_problem_ids(&mut arranged);
    let run =
        |span: &Span| (!span.is_empty()).then_some((span.start as usize + 1, span.end as usize));
    let runs = square.spans.iter().map(run).collect();
    let (value, steps) = eliminate(square.spans.into_owned(), sign);
    Ok(Minor {
        value,
        transposed: !square.by_rows,
        limits: arranged.limits,
        items: arranged.items,
        sign,
        runs,
        steps,
    })
}

/// `factor` times the determinant of the square with these rows, and the steps that find it.
fn eliminate(mut rows: Vec<Span>, mut factor: i8) -> (i8, Vec<Elimination>) {
    let mut remaining_rows: Vec<usize> = (0..rows.len()).collect();
    let mut steps = Vec::new();
    for column in 1..=rows.len() {
        let starts_here = |span: Span| span.start as usize + 1 == column && !span.is_empty();
        let shortest = (0..remaining_rows.len())
            .filter(|&k| starts_here(rows[remaining_rows[k]]))
            .min_by_key(|&k| rows[remaining_rows[k]].end);
        let Some(place) = shortest else {
            steps.push(Elimination::Zero { column });
            return (0, steps);
        };
        let pivot = remaining_rows.remove(place);
        let others: Vec<usize> = remaining_rows
            .iter()
            .filter(|&&row| starts_here(rows[row]))
            .map(|row| row + 1)
            .collect();
        for &other in &others {
            rows[other - 1].start = rows[pivot].end;
        }
        if !others.is_empty() {
            steps.push(Elimination::Subtract {
                column,
                row: pivot + 1,
                others,
            });
        }
        let sign = if place % 2 == 0 { 1 } else { -1 };
        factor *= sign;
        steps.push(Elimination::Expand {
            column,
            row: pivot + 1,
            sign,
            factor,
        });
    }
    (factor, steps)
}

/// Refuses an entry whose weight is not 1. The theorem is about zeros and ones, and even a row of
/// equal weights would multiply the minor by that weight.
fn check_unit_weight(problem: &Problem, limit: usize, item: usize) -> Result<()> {
    let weight = problem.weight(limit, item);
    if weight == 1 {
        return Ok(());
    }
    let text = text!(
        "Limit {limit} counts item {item} for {weight}, and the theorem on minors needs zeros and \
         ones. Choose other limits or items.",
        "В ограничении {limit} предмет {item} весит {weight}, а теорема о минорах говорит о нулях \
         и единицах. Выберите другие ограничения или предметы.",
        limit = limit + 1,
        item = item + 1
    );
    Err(Error::new(crate::Code::NotConvex, text))
}

/// The sign of a permutation.
fn permutation_sign(mut order: Vec<u32>) -> i8 {
    let mut sign = 1;
    for place in 0..order.len() {
        while order[place] as usize != place {
            let home = order[place] as usize;
            order.swap(place, home);
            sign = -sign;
        }
    }
    sign
}

fn check_square(limits: usize, items: usize) -> Result<()> {
    if limits != items {
        let text = text!(
            "A minor needs as many items as limits, not {items} and {limits}.",
            "Для минора нужно поровну предметов и ограничений, а не {items} и {limits}."
        );
        return Err(Error::invalid(text).at("items"));
    }
    if limits > MAX_ROWS {
        let text = text!(
            "A minor may have at most {MAX_ROWS} limits. Choose fewer.",
            "В миноре может быть не больше {MAX_ROWS} ограничений. Выберите меньше."
        );
        return Err(Error::too_large(text).at("limits"));
    }
    Ok(())
}

/// Turns numbers from 1 to `count` into indices from 0, and refuses one that is repeated or out of
/// range. `list` names the argument in errors.
fn checked_indices(numbers: &[usize], count: usize, list: &str) -> Result<Vec<u32>> {
    let index = |(k, &number): (usize, &usize)| {
        let text = if !(1..=count).contains(&number) {
            text!(
                "There is no number {number} among the {count} {list}. They are numbered from 1.",
                "В списке «{list}» нет номера {number}: записей всего {count}, нумерация с 1."
            )
        } else if numbers[..k].contains(&number) {
            text!(
                "Number {number} stands twice among the minor's {list}. Choose each once.",
                "Номер {number} повторяется в списке «{list}» минора. Укажите каждый один раз."
            )
        } else {
            return Ok(number as u32 - 1);
        };
        Err(Error::invalid(text).at(format!("{list}[{k}]")))
    };
    numbers.iter().enumerate().map(index).collect()
}
