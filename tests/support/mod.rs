//! Seeded random problems, and answers found with none of the solver's code.
#![allow(dead_code, reason = "each test target uses its own part")]

pub mod dense;

use ladder_knapsack::{Goal, Item, Limit, Problem, Solution, Status};

/// A seeded source of numbers: a linear congruential generator, with Knuth's constants.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// Draws a whole number from `low` to `high`, both included.
    pub fn int(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        // The state's top 56 bits, taken as a fraction of 1, are scaled to the range.
        low + ((u128::from(self.0 >> 8) * (high - low + 1) as u128) >> 56) as i64
    }

    pub fn below(&mut self, count: usize) -> usize {
        self.int(0, count as i64 - 1) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    pub fn shuffle<T>(&mut self, values: &mut [T]) {
        for k in 1..values.len() {
            values.swap(k, self.below(k + 1));
        }
    }

    /// Draws a range of one or more consecutive indices below `count`.
    pub fn run(&mut self, count: usize) -> Vec<usize> {
        let first = self.below(count);
        (first..=first + self.below(count - first)).collect()
    }
}

/// A limit: the copies chosen of its items must add up to between `min` and `max`.
#[derive(Clone, Debug)]
pub struct Row {
    /// The indices of its items, from 0, in rising order.
    pub items: Vec<usize>,
    pub min: i64,
    pub max: Option<i64>,
}

/// The structure of a random matrix.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Each limit holds consecutive items.
    Rows,
    /// Each item is in consecutive limits.
    Columns,
    /// Convex by rows or by columns, in a random order.
    Shuffled,
    /// Each item is in at most one supplier's limit and one consumer's.
    Transport,
}

pub const SHAPES: [Shape; 4] = [
    Shape::Rows,
    Shape::Columns,
    Shape::Shuffled,
    Shape::Transport,
];

/// A problem with whole values and every row listed.
#[derive(Clone, Debug)]
pub struct Case {
    pub goal: Goal,
    pub values: Vec<i64>,
    /// The copies available of each item, where `None` is unlimited.
    pub copies: Vec<Option<i64>>,
    pub rows: Vec<Row>,
    /// Whether the problem is stated by a range of limits on each item, and not by lists of items.
    pub by_columns: bool,
}

impl Case {
    /// Draws a case that is small enough for brute force. It may have either goal, ties, negative
    /// values, copies and two-sided limits, and may be infeasible.
    pub fn small(random: &mut Random, shape: Shape) -> Self {
        let items = 1 + random.below(7);
        let limits = 1 + random.below(5);
        let mut case = Self::with_matrix(random, shape, items, limits);
        for row in &mut case.rows {
            let max = random.int(0, 4);
            let sides = [
                (0, Some(max)),
                (0, Some(max)),
                (random.int(0, 2), None),
                (random.int(0, max), Some(max)),
            ];
            (row.min, row.max) = random.pick(&sides);
        }
        case
    }

    /// Draws a feasible case of any size, by setting its limits round a hidden selection.
    pub fn feasible(random: &mut Random, shape: Shape, items: usize, limits: usize) -> Self {
        let mut case = Self::with_matrix(random, shape, items, limits);
        let hidden: Vec<i64> = case
            .copies
            .iter()
            .map(|copies| random.int(0, copies.unwrap()))
            .collect();
        for row in &mut case.rows {
            let count = row.count(&hidden);
            let min = (count - random.int(0, 2)).max(0);
            let max = Some(count + random.int(0, 2));
            (row.min, row.max) = random.pick(&[(0, max), (0, max), (min, None), (min, max)]);
        }
        case
    }

    /// Draws everything but the limits' bounds, which are left open.
    fn with_matrix(random: &mut Random, shape: Shape, items: usize, limits: usize) -> Self {
        let mut rows = vec![Vec::new(); limits];
        let unshuffled = if shape == Shape::Shuffled {
            random.pick(&[Shape::Rows, Shape::Columns])
        } else {
            shape
        };
        match unshuffled {
            Shape::Rows => rows.fill_with(|| random.run(items)),
            Shape::Columns => {
                for j in 0..items {
                    for i in random.run(limits) {
                        rows[i].push(j);
                    }
                }
            }
            _ => {
                for j in 0..items {
                    // The suppliers are the even limits, and the consumers the odd ones.
                    let ends = [
                        2 * random.below(limits / 2 + 1),
                        2 * random.below(limits / 2 + 1) + 1,
                    ];
                    for i in ends.into_iter().filter(|&i| i < limits) {
                        rows[i].push(j);
                    }
                }
            }
        }
        if shape == Shape::Shuffled {
            let mut order: Vec<usize> = (0..items).collect();
            random.shuffle(&mut order);
            random.shuffle(&mut rows);
            for row in &mut rows {
                for j in row.iter_mut() {
                    *j = order[*j];
                }
                row.sort_unstable();
            }
        }
        let max_value = random.pick(&[1, 3, 30, 1000]);
        Self {
            goal: random.pick(&[Goal::Max, Goal::Max, Goal::Min]),
            values: (0..items)
                .map(|_| random.int(-max_value / 2, max_value))
                .collect(),
            copies: (0..items)
                .map(|_| Some(random.pick(&[1, 1, 1, 2, 3, 0])))
                .collect(),
            rows: rows
                .into_iter()
                .map(|items| Row {
                    items,
                    min: 0,
                    max: None,
                })
                .collect(),
            by_columns: shape == Shape::Columns,
        }
    }

    /// 1 for a maximum and −1 for a minimum, so that a greater signed total is always better.
    pub fn sign(&self) -> i64 {
        if self.goal == Goal::Max { 1 } else { -1 }
    }

    pub fn problem(&self) -> Problem {
        let item = |j: usize| {
            let item = Item::new(self.values[j] as f64);
            let item = self.copies[j].map_or(item.clone().unlimited(), |copies| {
                item.copies(copies as u64)
            });
            let holds = |row: &Row| self.by_columns && row.items.binary_search(&j).is_ok();
            match (
                self.rows.iter().position(holds),
                self.rows.iter().rposition(holds),
            ) {
                (Some(first), Some(last)) => item.limits(first + 1..=last + 1),
                _ => item,
            }
        };
        let limit = |row: &Row| {
            let min = row.min as u64;
            let limit = row
                .max
                .map_or(Limit::at_least(min), |max| Limit::between(min, max as u64));
            if self.by_columns {
                limit
            } else {
                limit.items(row.items.iter().map(|j| j + 1))
            }
        };
        Problem::new(
            self.goal,
            (0..self.values.len()).map(item),
            self.rows.iter().map(limit),
        )
        .unwrap()
    }

    pub fn total(&self, x: &[i64]) -> i64 {
        self.values.iter().zip(x).map(|(value, x)| value * x).sum()
    }

    /// Whether the selection `x` keeps to every item's copies and every limit.
    pub fn allows(&self, x: &[i64]) -> bool {
        x.iter()
            .zip(&self.copies)
            .all(|(&x, copies)| (0..=copies.unwrap_or(i64::MAX)).contains(&x))
            && self
                .rows
                .iter()
                .all(|row| (row.min..=row.max.unwrap_or(i64::MAX)).contains(&row.count(x)))
    }

    /// Every optimal selection in rising order, by trying them all; an unlimited item is tried up
    /// to five times.
    pub fn brute_force(&self) -> Vec<Vec<i64>> {
        let mut best = i64::MIN;
        let mut optima = Vec::new();
        let mut x = vec![0; self.values.len()];
        loop {
            let total = self.sign() * self.total(&x);
            if total >= best && self.allows(&x) {
                if total > best {
                    best = total;
                    optima = Vec::new();
                }
                optima.push(x.clone());
            }
            // Step to the next selection, as an odometer does.
            let Some(j) = (0..x.len()).rfind(|&j| x[j] < self.copies[j].unwrap_or(5)) else {
                return optima;
            };
            x[j] += 1;
            x[j + 1..].fill(0);
        }
    }

    /// Panics unless the solution is feasible and its prices prove it optimal. Returns the total.
    pub fn assert_proved(&self, solution: &Solution) -> i64 {
        let optimum = solution
            .optimum()
            .unwrap_or_else(|| panic!("{solution:?} for {self:?}"));
        let x: Vec<i64> = optimum.x.iter().map(|&x| x as i64).collect();
        assert!(self.allows(&x), "{x:?} breaks {self:?}");
        // The proof is complementary slackness: a limit with a price is tight, and an item with a
        // nonzero reduced value is at the matching end of its copies.
        let mut reduced = self.values.clone();
        for (i, row) in self.rows.iter().enumerate() {
            let price = optimum.prices[i] as i64;
            assert_eq!(optimum.used[i] as i64, row.count(&x));
            let side = if self.sign() * price > 0 {
                row.max
            } else {
                Some(row.min)
            };
            assert!(
                price == 0 || side == Some(row.count(&x)),
                "limit {i} has a price but is slack in {self:?}"
            );
            for &j in &row.items {
                reduced[j] -= price;
            }
        }
        for (j, reduced) in reduced.into_iter().enumerate() {
            let required_copies = if self.sign() * reduced > 0 {
                self.copies[j]
            } else {
                Some(0)
            };
            assert!(
                reduced == 0 || required_copies == Some(x[j]),
                "item {j} goes against the prices in {self:?}"
            );
        }
        assert_eq!(optimum.objective, self.total(&x) as f64);
        self.total(&x)
    }

    /// Panics unless brute force agrees with the solution, whatever its status.
    pub fn assert_solved(&self, solution: &Solution) {
        let optima = self.brute_force();
        match &solution.status {
            Status::Infeasible { conflict } => {
                let rows = conflict
                    .iter()
                    .map(|limit| self.rows[limit.index()].clone())
                    .collect();
                assert!(
                    Self {
                        rows,
                        ..self.clone()
                    }
                    .brute_force()
                    .is_empty(),
                    "{conflict:?} can hold in {self:?}"
                );
            }
            Status::Unbounded { item } => {
                let j = item.index();
                let mut x = optima[0].clone();
                x[j] += 1_000_000;
                assert!(
                    self.allows(&x) && self.sign() * self.values[j] > 0,
                    "item {item} is bounded in {self:?}"
                );
            }
            _ => assert_eq!(
                self.assert_proved(solution),
                self.total(&optima[0]),
                "{self:?}"
            ),
        }
    }
}

impl Row {
    /// The number of copies that the selection `x` takes of this row's items.
    pub fn count(&self, x: &[i64]) -> i64 {
        self.items.iter().map(|&j| x[j]).sum()
    }
}

/// Loads the problem in `tests/cases/{name}.json`.
pub fn stored_problem(name: &str) -> Problem {
    let path = format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"));
    Problem::from_json(&std::fs::read_to_string(path).unwrap()).unwrap()
}
