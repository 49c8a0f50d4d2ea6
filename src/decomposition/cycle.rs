//! The order of the pair steps. A *cycle* visits each pair of overlapping limits once (with
//! `Pairs::Neighbours`, each pair of neighbours), and skips those that cannot lower the bound.
//!
//! Where no pair can, a re-split that leaves the bound as it is may still break a tie and open the
//! way for another pair. So before it gives up, a cycle goes round again and takes those *level*
//! steps too. A *re-split* divides the shares of a pair's common items between its two limits anew.
//!
//! A *cell* is one item in one limit. The *staircase* order of the limits is the one in which
//! `Pairs::Neighbours` finds its neighbours: see `staircase` in `model.rs`.

use super::model::Model;
use super::pair::Pair;
use super::shares::ShareTable;
use crate::answer::{Stop, Watch};

/// The kinds of pass over all the pairs. They differ in which pairs get a step.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// Steps on the pairs that lower the bound.
    Improving,
    /// Steps on the pairs whose re-split moves a share, even if it gains nothing.
    Level,
    /// Steps on the pairs that lower the bound, after a level pass. The progress of the two passes
    /// is measured together.
    AfterLevel,
}

/// How far the current cycle has got.
#[derive(Clone)]
pub(super) struct Cycle {
    /// The cycle's number, from 1.
    pub number: usize,
    /// The bound from which progress is measured: that at the start of this cycle, or in an
    /// `AfterLevel` pass, at the start of the level pass.
    pub opening_bound: i128,
    pass: Pass,
    /// How many limits have had their pairs listed in this pass.
    listed_limits: usize,
    /// The listed pairs that are still to be visited, as a stack: the next one is last.
    pending: Vec<[usize; 2]>,
    /// For each limit, the last cycle in which its shares changed.
    changed_in: Vec<usize>,
}

impl Cycle {
    pub fn first(table: &ShareTable) -> Self {
        let changed_in = vec![0; table.price.len()];
        Self {
            number: 1,
            opening_bound: table.bound,
            pass: Pass::Improving,
            listed_limits: 0,
            pending: Vec::new(),
            changed_in,
        }
    }

    pub fn begin_next(&mut self, table: &ShareTable) {
        self.number += 1;
        self.opening_bound = table.bound;
        self.pass = Pass::Improving;
        self.listed_limits = 0;
    }

    /// Records that a limit's shares changed in this cycle, so that its pairs are tried again.
    pub fn note_change(&mut self, limit: usize) {
        self.changed_in[limit] = self.number;
    }

    pub fn note_all_changed(&mut self) {
        self.changed_in.fill(self.number);
    }

    /// The next pair worth a step, or `None` at the end of the cycle.
    pub fn next_pair(
        &mut self,
        model: &Model,
        table: &ShareTable,
        watch: &mut Watch,
    ) -> Result<Option<Pair>, Stop> {
        loop {
            watch.check()?;
            while let Some(limits) = self.pending.pop() {
                // A pair whose shares have not changed since its last visit still cannot gain.
                let changed_lately = limits
                    .iter()
                    .any(|&limit| self.changed_in[limit] + 1 >= self.number);
                let pair = match self.pass {
                    Pass::Level => Some(Pair::solve(model, table, limits))
                        .filter(|pair| pair.moves_a_share(table)),
                    _ if changed_lately => Pair::solve_if_improving(model, table, limits),
                    _ => None,
                };
                if pair.is_some() {
                    return Ok(pair);
                }
            }
            if self.listed_limits == model.rows.len() {
                let has_changed_shares = self.changed_in.contains(&self.number);
                match (self.pass, has_changed_shares) {
                    (Pass::Improving, false) if self.listed_limits > 0 => self.pass = Pass::Level,
                    (Pass::Level, true) => {
                        self.pass = Pass::AfterLevel;
                        self.number += 1;
                    }
                    _ => return Ok(None),
                }
                self.listed_limits = 0;
            }
            self.pending = pairs_from(model, self.listed_limits);
            self.listed_limits += 1;
        }
    }
}

/// The pairs that the limit at `place` makes with later limits, in reverse order. If the model has
/// a staircase order, `place` is an index into it, and the only partner is the next limit there.
/// Otherwise `place` is the limit's own index. Pairs are listed one limit at a time, since they may
/// far outnumber the entries of the matrix.
fn pairs_from(model: &Model, place: usize) -> Vec<[usize; 2]> {
    if let Some(staircase) = &model.staircase {
        let neighbours = staircase.get(place..place + 2);
        return neighbours
            .map(|ends| [ends[0].min(ends[1]) as usize, ends[0].max(ends[1]) as usize])
            .into_iter()
            .collect();
    }
    let mut partners = std::collections::BTreeSet::new();
    let mut last_column: &[u32] = &[];
    for &item in model.rows.get(place) {
        let column = model.columns.get(item as usize);
        let limit = |&cell: &u32| model.limit(cell as usize);
        // In a staircase matrix most items have the same limits as the item before, and add no
        // partner.
        if !column.iter().map(limit).eq(last_column.iter().map(limit)) {
            partners.extend(column.iter().map(limit).filter(|&other| other > place));
        }
        last_column = column;
    }
    partners
        .into_iter()
        .rev()
        .map(|other| [place, other])
        .collect()
}
