//! What stays the same through a run of the decomposition: the problem, its matrix as lists, and
//! the run's options.
//!
//! A *cell* is one item in one limit, that is, a 1 in the matrix. Each cell has a share. Cells are
//! numbered from 0, limit by limit. Shares are fixed-point numbers, as `base.rs` describes. A
//! *split* says how the items' values are divided into shares.

use super::base::{Base, MAX_PRODUCT};
use super::options::{self, Pairs, RunOptions, StopRule};
use super::own_split;
use super::strongest::Partners;
use crate::matrix::Layout;
use crate::problem::{Error, Lists, Problem, Result, text};
use crate::sort::sort_by;

/// The most cells that a run accepts. It keeps about 65 bytes for each.
const MAX_ONES: u64 = 4_000_000;

/// A pair step whose split the user gave in the run's options.
pub(super) struct GivenSplit {
    /// The limit whose new shares are given.
    pub limit: usize,
    /// That limit's new share of each of its items.
    pub shares: Vec<i128>,
    /// The limit that gets the remainder of each shared item.
    pub other: usize,
}

/// A problem prepared for a run.
pub(super) struct Model {
    base: Base,
    /// Each limit's items. An entry's index is its cell's number.
    pub rows: Lists,
    /// Each item's cells.
    pub columns: Lists,
    /// Each cell's limit.
    pub limit_of: Vec<u32>,
    /// With `Pairs::Neighbours`, the order of the limits in which neighbours make pairs. `None` if
    /// any two overlapping limits do.
    pub staircase: Option<Vec<u32>>,
    /// With `Pairs::Best`, the limits that each limit may be paired with. `None` otherwise.
    pub partners: Option<Partners>,
    pub stop: StopRule,
    /// The first steps of the run, whose splits the options give.
    pub given: Vec<GivenSplit>,
    /// Each cell's share at the start, if the run starts from the user's own split.
    pub own_split: Option<Vec<i128>>,
}

impl std::ops::Deref for Model {
    type Target = Base;

    fn deref(&self) -> &Base {
        &self.base
    }
}

impl Model {
    pub fn new(problem: &Problem, layout: &Layout, options: &RunOptions) -> Result<Self> {
        let ones = problem.incidence.ones();
        if ones > MAX_ONES {
            return Err(too_many_ones(ones));
        }
        let rows = problem.incidence.rows(problem.limit_count());
        let columns = Lists::grouped(
            problem.item_count(),
            rows.entries().iter().copied().zip(0..),
        );
        let limit_of = rows
            .iter()
            .zip(0..)
            .flat_map(|(row, i)| std::iter::repeat_n(i, row.len()))
            .collect();
        let fractions = options
            .splits
            .iter()
            .enumerate()
            .map(|(k, split)| options::fractions(split, k));
        let fractions: Vec<_> = fractions.collect::<Result<_>>()?;
        // The denominator should allow exact division for the user's starting shares, for the given
        // splits, and for the equal split of each item among its limits.
        let starting_shares = options.shares.as_ref();
        let starting_division =
            starting_shares.map(|shares| own_split::required_divisor(problem, shares));
        let given_divisions = fractions
            .iter()
            .flatten()
            .map(|&(_, denominator)| denominator);
        let divisions = starting_division
            .transpose()?
            .into_iter()
            .chain(given_divisions);
        let mut model = Self {
            base: Base::new(
                problem,
                layout,
                divisions.chain(columns.iter().map(|cells| cells.len() as i64)),
            ),
            staircase: staircase(layout, rows.len()).filter(|_| options.pairs == Pairs::Neighbours),
            partners: (options.pairs == Pairs::Best).then(|| Partners::new(problem, layout)),
            stop: options.stop,
            given: Vec::new(),
            own_split: None,
            rows,
            columns,
            limit_of,
        };
        let given = options.splits.iter().zip(&fractions).enumerate();
        model.given = given
            .map(|(k, (split, shares))| model.read_given_split(k, split.limits, shares))
            .collect::<Result<_>>()?;
        if let Some(shares) = starting_shares {
            model.own_split = Some(own_split::cell_shares(&model, shares)?);
        }
        Ok(model)
    }

    /// Checks the split at `index` of the options, and converts its fractions to shares.
    /// `limit_numbers` are its two limits, numbered from 1.
    fn read_given_split(
        &self,
        index: usize,
        limit_numbers: [usize; 2],
        fractions: &[(i64, i64)],
    ) -> Result<GivenSplit> {
        let [limit, other] = limit_numbers.map(|number| number.wrapping_sub(1));
        if limit == other || limit.max(other) >= self.rows.len() {
            return Err(not_two_limits(index));
        }
        let max_share = MAX_PRODUCT / i128::from(self.problem.copies.iter().sum::<i64>().max(1));
        let share = |&(numerator, denominator): &(i64, i64)| {
            let scaled = self
                .signed(numerator.into())
                .checked_mul(self.denominator())?;
            let share = scaled / i128::from(denominator);
            let is_exact = scaled % i128::from(denominator) == 0;
            (is_exact && share.abs() <= max_share).then_some(share)
        };
        let count = self.rows.get(limit).len();
        let shares: Option<Vec<i128>> = fractions.iter().map(share).collect();
        match shares {
            Some(shares) if shares.len() == count => Ok(GivenSplit {
                limit,
                shares,
                other,
            }),
            _ => Err(wrong_shares(index, limit, count)),
        }
    }

    /// The number of cells.
    pub fn ones(&self) -> usize {
        self.limit_of.len()
    }

    /// The limit of a cell.
    pub fn limit(&self, cell: usize) -> usize {
        self.limit_of[cell] as usize
    }

    /// The cells of an item.
    pub fn cells_of(&self, item: usize) -> impl Iterator<Item = usize> + Clone {
        self.columns.get(item).iter().map(|&cell| cell as usize)
    }

    /// For each cell, its item's copies in the selection `x`.
    pub fn by_cell(&self, x: &[i64]) -> Vec<i64> {
        (0..self.ones()).map(|cell| x[self.item(cell)]).collect()
    }

    /// The item of a cell.
    pub fn item(&self, cell: usize) -> usize {
        self.rows.entries()[cell] as usize
    }
}

/// The limits from left to right. If each holds a range of items, they are sorted by the range's
/// start and then by its end. If each item has a range of limits, they are in the layout's order.
/// `None` for a transportation problem, which has no such order.
fn staircase(layout: &Layout, limits: usize) -> Option<Vec<u32>> {
    let mut order: Vec<u32> = (0..limits as u32).collect();
    match layout {
        Layout::Rows { spans, .. } => sort_by(&mut order, &|i| (spans[i].start, spans[i].end)),
        Layout::Columns {
            order: Some(limit_order),
            ..
        } => order.clone_from(limit_order),
        Layout::Columns { order: None, .. } => {}
        Layout::Transport { .. } => return None,
    }
    Some(order)
}

fn too_many_ones(ones: u64) -> Error {
    Error::too_large(text!(
        "A run keeps a share for each one of the matrix, at most {MAX_ONES}; this has {ones}. \
         Solve it whole, with the pairs \"best\" or the flow method.",
        "При пошаговом решении хранится доля для каждой единицы матрицы, не больше {MAX_ONES}, а \
         здесь их {ones}. Решите задачу целиком: с парами \"best\" или методом flow."
    ))
}

fn not_two_limits(split: usize) -> Error {
    let text = text!(
        "A split needs two different limits of the problem.",
        "Нужны два разных ограничения задачи."
    );
    Error::invalid(text).at(format!("splits[{split}].limits"))
}

fn wrong_shares(split: usize, limit: usize, count: usize) -> Error {
    let text = text!(
        "Limit {number} needs one share for each of its {count} items, each a plain fraction of \
         modest size.",
        "Ограничению {number} нужна одна доля на каждый из его предметов ({count}), каждая — \
         несложная дробь.",
        number = limit + 1
    );
    Error::invalid(text).at(format!("splits[{split}].shares"))
}
