//! Small problems with sizes, weights and ranges that wrap round, and brute force for them.

use super::Random;
use ladder_knapsack::{Goal, Item, Limit, Method, Problem, Solution, Status};

/// The largest upper bound of a limit, before scaling. No more copies of an item than this can fit
/// under such a limit.
const MAX_COUNT: i64 = 12;

/// A problem, and its dense matrix, which is worked out with none of the solver's code.
#[derive(Clone, Debug)]
pub struct Dense {
    pub problem: Problem,
    /// 1 for a maximum, and −1 for a minimum.
    pub sign: i64,
    pub values: Vec<i64>,
    /// The copies of each item. An unlimited item has `MAX_COUNT`, which is all that it can use.
    pub copies: Vec<i64>,
    /// For each limit: the weight of every item, the min, and the max (`i64::MAX` for none).
    pub rows: Vec<(Vec<i64>, i64, i64)>,
}

/// Whether the items have no sizes, one size in common, or each its own.
#[derive(Clone, Copy, PartialEq)]
enum Sizing {
    None,
    Common,
    Mixed,
}

impl Dense {
    /// Draws a problem with any mixture of sizes, ranges that wrap, lists and weights. `scale`
    /// multiplies the values and the weights.
    pub fn small(random: &mut Random, scale: i64) -> Self {
        let item_count = 1 + random.below(6);
        let limit_count = 1 + random.below(5);
        let by_columns = random.below(2) == 0;
        let cyclic = random.below(2) == 0;
        let sizing = random.pick(&[Sizing::None, Sizing::Common, Sizing::Mixed]);
        // A range is its first and last number, from 1. It wraps round if the first is the
        // greater.
        let random_range = |random: &mut Random, count: usize| {
            let from = 1 + random.below(count);
            let to = if cyclic {
                1 + random.below(count)
            } else {
                from + random.below(count - from + 1)
            };
            (from, to)
        };
        let range_contains = |(from, to): (usize, usize), number: usize| {
            if from <= to {
                from <= number && number <= to
            } else {
                number >= from || number <= to
            }
        };
        let weight = |random: &mut Random| random.int(1, 5) * scale + random.int(0, scale / 2);
        let max_value = random.pick(&[1, 3, 30]) * scale;
        let common_size = weight(random);
        let values: Vec<i64> = (0..item_count)
            .map(|_| random.int(-max_value / 2, max_value))
            .collect();
        let sizes: Vec<i64> = (0..item_count)
            .map(|_| {
                let own_size = weight(random);
                match sizing {
                    Sizing::None => 1,
                    Sizing::Common => common_size,
                    Sizing::Mixed => own_size,
                }
            })
            .collect();
        // The range of limits that holds each item.
        let columns: Vec<_> = (0..item_count)
            .map(|_| random_range(random, limit_count))
            .collect();
        let mut rows = Vec::new();
        let mut limits = Vec::new();
        for i in 1..=limit_count {
            let unit = if sizing == Sizing::None { 1 } else { scale };
            let max = random.int(0, MAX_COUNT * unit);
            let low = random.int(0, 4 * unit);
            let (min, max) =
                random.pick(&[(0, max), (0, max), (low, i64::MAX), (low.min(max), max)]);
            let limit = if max == i64::MAX {
                Limit::at_least(min as u64)
            } else {
                Limit::between(min as u64, max as u64)
            };
            let (from, to) = random_range(random, item_count);
            let mut row = sizes.clone();
            // The row starts with every item in it, and those outside the limit are set to 0.
            let limit = if by_columns {
                for j in (0..item_count).filter(|&j| !range_contains(columns[j], i)) {
                    row[j] = 0;
                }
                limit
            } else if random.below(2) == 0 {
                for j in (0..item_count).filter(|&j| !range_contains((from, to), j + 1)) {
                    row[j] = 0;
                }
                limit.ends(from, to)
            } else {
                let has_weights = random.below(2) == 0;
                for entry in &mut row {
                    let if_listed = if has_weights { weight(random) } else { *entry };
                    *entry = random.pick(&[0, if_listed]);
                }
                let mut listed: Vec<usize> = (0..item_count).filter(|&j| row[j] > 0).collect();
                random.shuffle(&mut listed);
                let limit = limit.items(listed.iter().map(|j| j + 1));
                if has_weights {
                    limit.weights(listed.iter().map(|&j| row[j] as u64))
                } else {
                    limit
                }
            };
            limits.push(limit);
            rows.push((row, min, max));
        }
        let mut copies: Vec<i64> = (0..item_count)
            .map(|_| random.pick(&[1, 1, 1, 2, 5, 0]))
            .collect();
        let is_first_unlimited = scale == 1
            && rows
                .iter()
                .any(|(row, _, max)| row[0] > 0 && *max < i64::MAX)
            && random.below(3) == 0;
        if is_first_unlimited {
            copies[0] = MAX_COUNT;
        }
        let item = |j: usize| {
            let item = Item::new(values[j] as f64).copies(copies[j] as u64);
            let item = if is_first_unlimited && j == 0 {
                item.unlimited()
            } else {
                item
            };
            let item = if sizing != Sizing::None {
                item.size(sizes[j] as u64)
            } else {
                item
            };
            if by_columns {
                let (from, to) = columns[j];
                item.ends(from, to)
            } else {
                item
            }
        };
        let (goal, sign) = random.pick(&[(Goal::Max, 1), (Goal::Min, -1)]);
        let items = (0..item_count).map(item);
        let problem = if cyclic {
            Problem::cyclic(goal, items, limits)
        } else {
            Problem::new(goal, items, limits)
        };
        Self {
            problem: problem.unwrap(),
            sign,
            values,
            copies,
            rows,
        }
    }

    /// Whether the selection `x` satisfies every limit. The items' copies are not checked.
    pub fn allows(&self, x: &[i64]) -> bool {
        self.rows
            .iter()
            .all(|(row, min, max)| (*min..=*max).contains(&dot(row, x)))
    }

    /// The optimal total, found by trying every selection, or `None` if none is feasible.
    pub fn best_total(&self) -> Option<i64> {
        let mut best = None;
        let mut x = vec![0; self.values.len()];
        loop {
            best = best.max(self.allows(&x).then(|| self.sign * dot(&self.values, &x)));
            // Step to the next selection, as an odometer does.
            let Some(j) = (0..x.len()).rfind(|&j| x[j] < self.copies[j]) else {
                return best.map(|best| self.sign * best);
            };
            x[j] += 1;
            x[j + 1..].fill(0);
        }
    }

    /// Panics unless brute force confirms the solution's optimum, or its conflict of limits.
    pub fn assert_solved(&self, solution: &Solution) {
        match &solution.status {
            Status::Optimal(optimum) => {
                let x: Vec<i64> = optimum.x.iter().map(|&x| x as i64).collect();
                assert!(
                    self.allows(&x) && x.iter().zip(&self.copies).all(|(x, copies)| x <= copies),
                    "{self:?}"
                );
                assert_eq!(
                    optimum.used,
                    self.rows
                        .iter()
                        .map(|(row, ..)| dot(row, &x) as u64)
                        .collect::<Vec<_>>()
                );
                assert_eq!(optimum.objective, dot(&self.values, &x) as f64);
                assert_eq!(
                    Some(optimum.objective as i64),
                    self.best_total(),
                    "{self:?}"
                );
                let is_searched = solution.method == Method::Search;
                assert_eq!(
                    (optimum.prices.is_empty(), optimum.bound),
                    (is_searched, is_searched.then_some(optimum.objective))
                );
            }
            Status::Infeasible { conflict } => {
                let rows = conflict
                    .iter()
                    .map(|limit| self.rows[limit.index()].clone())
                    .collect();
                assert_eq!(
                    Self {
                        rows,
                        ..self.clone()
                    }
                    .best_total(),
                    None,
                    "{conflict:?} can hold in {self:?}"
                );
            }
            status => panic!("{status:?} for {self:?}"),
        }
    }
}

pub fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}
