//! What stays the same through a run: the matrix as cells, the network, and the unit of the shares.

use super::options::{self, Pairs, RunOptions, StopRule};
use crate::matrix::Layout;
use crate::network::Network;
use crate::problem::{Error, Lists, Problem, Result, gcd, text};
use crate::sort::sort_by;

/// A run keeps about 40 bytes for each one of the matrix.
const MOST_ONES: u64 = 4_000_000;
/// A pair step halves a difference, so this many steps on one item are exact. Later ones round, and stay equivalent.
const HALVINGS: u32 = 20;
/// The most that equal and given splits may ask of the denominator.
const MOST_DIVISIONS: i128 = 1 << 40;
/// Shares times copies stay under this, which leaves an `i128` room for sums and for shares that overshoot.
const MOST_PRODUCT: i128 = 1 << 116;

/// A given pair step: the limit whose new shares are known, those shares, and the limit that gets the remainder.
pub(super) struct Given {
    pub limit: usize,
    pub shares: Vec<i128>,
    pub other: usize,
}

pub(super) struct Model {
    pub problem: Problem,
    pub network: Network,
    /// Each limit's items. An entry is a *cell*, and has a share.
    pub rows: Lists,
    /// Each item's cells, and each cell's limit.
    pub columns: Lists,
    pub limit_of: Vec<u32>,
    /// The limits from the top of the staircase down, if only neighbours make pairs.
    pub staircase: Option<Vec<u32>>,
    /// A share of this size is a gain of 1.
    pub parts: i128,
    /// The greatest common divisor of the gains: every total is a multiple of it.
    pub divisor: i64,
    pub stop: StopRule,
    pub given: Vec<Given>,
}

impl Model {
    pub fn new(problem: &Problem, layout: &Layout, options: &RunOptions) -> Result<Self> {
        let ones = problem.incidence.ones();
        if ones > MOST_ONES {
            return Err(Error::too_large(text!(
                "The decomposition keeps a share for each one of the matrix, at most {MOST_ONES}; this has {ones}. Use the flow method.",
                "Декомпозиция хранит долю для каждой единицы матрицы, не больше {MOST_ONES}, а здесь их {ones}. Выберите метод flow."
            )));
        }
        let rows = problem.incidence.rows(problem.limit_count());
        let columns = Lists::grouped(problem.item_count(), rows.entries().iter().copied().zip(0..));
        let limit_of = rows.iter().zip(0..).flat_map(|(row, i)| std::iter::repeat_n(i, row.len())).collect();
        let fractions = options.splits.iter().enumerate().map(|(k, split)| options::fractions(split, k));
        let fractions: Vec<_> = fractions.collect::<Result<_>>()?;
        let divisions = fractions.iter().flatten().map(|&(_, below)| below);
        let mut model = Self {
            problem: problem.clone(),
            network: Network::new(problem, layout),
            staircase: staircase(layout, rows.len()).filter(|_| options.pairs == Pairs::Neighbours),
            parts: parts(problem, divisions.chain(columns.iter().map(|cells| cells.len() as i64))),
            divisor: problem.gains.iter().fold(0, |divisor, gain| gcd(divisor, gain.abs())).max(1),
            stop: options.stop,
            given: Vec::new(),
            rows,
            columns,
            limit_of,
        };
        let given = options.splits.iter().zip(&fractions).enumerate();
        model.given = given.map(|(k, (split, shares))| model.given(k, split.limits, shares)).collect::<Result<_>>()?;
        Ok(model)
    }

    fn given(&self, index: usize, numbers: [usize; 2], fractions: &[(i64, i64)]) -> Result<Given> {
        let [limit, other] = numbers.map(|number| number.wrapping_sub(1));
        if limit == other || limit.max(other) >= self.rows.len() {
            let text =
                text!("A split needs two different limits of the problem.", "Нужны два разных ограничения задачи.");
            return Err(Error::invalid(text).at(format!("splits[{index}].limits")));
        }
        let most = MOST_PRODUCT / i128::from(self.problem.copies.iter().sum::<i64>().max(1));
        let share = |&(above, below): &(i64, i64)| {
            let scaled = self.signed(above.into()).checked_mul(self.denominator())?;
            Some(scaled / i128::from(below)).filter(|share| scaled % i128::from(below) == 0 && share.abs() <= most)
        };
        let shares: Option<Vec<i128>> = fractions.iter().map(share).collect();
        let shares = shares.filter(|shares| shares.len() == self.rows.get(limit).len()).ok_or_else(|| {
            let text = text!(
                "Limit {number} needs one share for each of its {count} items, each a plain fraction of modest size.",
                "Ограничению {number} нужна одна доля на каждый из его предметов ({count}), каждая — несложная дробь.",
                number = limit + 1,
                count = self.rows.get(limit).len()
            );
            Error::invalid(text).at(format!("splits[{index}].shares"))
        })?;
        Ok(Given { limit, shares, other })
    }

    /// The number of cells.
    pub fn ones(&self) -> usize {
        self.limit_of.len()
    }

    /// The item of a cell.
    pub fn item(&self, cell: usize) -> usize {
        self.rows.entries()[cell] as usize
    }

    /// One unit of value, as a share.
    pub fn unit(&self) -> i128 {
        self.share_of(self.divisor)
    }

    pub fn share_of(&self, gain: i64) -> i128 {
        i128::from(gain) * self.parts
    }

    /// The greatest total that a bound allows.
    pub fn whole_gain(&self, bound: i128) -> Option<i64> {
        (bound.div_euclid(self.unit()) * i128::from(self.divisor)).try_into().ok()
    }

    /// What the user's shares are over.
    pub fn denominator(&self) -> i128 {
        self.share_of(self.problem.scale)
    }

    /// A share in the user's sign, or back.
    pub fn signed(&self, share: i128) -> i128 {
        share * i128::from(self.problem.goal().sign())
    }
}

/// A multiple of as many of `divisions` as fit, with room for halving.
fn parts(problem: &Problem, divisions: impl Iterator<Item = i64>) -> i128 {
    let gains: i64 = problem.gains.iter().map(|gain| gain.abs()).sum();
    let copies: i64 = problem.copies.iter().sum();
    let room = MOST_PRODUCT / i128::from(gains.max(1)) / i128::from(copies.max(1));
    let most = (room >> HALVINGS).min(MOST_DIVISIONS);
    let multiple = divisions.filter(|&division| division > 1).fold(1, |multiple, division| {
        let wider = i128::from(multiple) * i128::from(division / gcd(multiple, division));
        if wider <= most { wider as i64 } else { multiple }
    });
    i128::from(multiple) << HALVINGS.min(room.ilog2())
}

fn staircase(layout: &Layout, limits: usize) -> Option<Vec<u32>> {
    let mut order: Vec<u32> = (0..limits as u32).collect();
    match layout {
        Layout::Rows { spans, .. } => sort_by(&mut order, &|i| (spans[i].start, spans[i].end)),
        Layout::Columns { order: Some(found), .. } => order.clone_from(found),
        Layout::Columns { order: None, .. } => {}
        Layout::Transport { .. } => return None,
    }
    Some(order)
}
