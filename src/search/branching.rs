//! Branch and bound as a strategy: when to begin a tree, on which items, and when to give it up.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. *Work* is an estimate of running
//! time, in about nanoseconds.

use super::context::{Context, Halt};
use super::part::{FreeItem, Infeasible, Part};
use super::presolve::presolve;
use super::prices::Prices;
use super::tree::Tree;

/// The state of branch and bound on one part, kept between its turns.
#[derive(Default)]
pub(super) struct Branching {
    /// The tree that is growing, if there is one.
    core: Option<Core>,
    /// Set once a tree has been given up.
    abandoned: Option<Abandoned>,
}

/// The conditions under which the last tree ended without an answer, or outgrew its memory. A new
/// tree is begun only once the incumbent has changed, or twice the memory is allowed.
struct Abandoned {
    /// The incumbent's total then.
    total: Option<i64>,
    /// The memory that the tree was allowed.
    bytes: u64,
}

/// A tree over the *core*: the items that the prices do not fix.
struct Core {
    tree: Tree,
    /// For each of the tree's items, the part's item and the range of copies that is left to it.
    free: Vec<FreeItem>,
    /// The selection that the tree's copies are added to: each fixed item's copies, and each free
    /// item's `low`.
    base: Vec<i64>,
    /// The total of `base`.
    base_total: i64,
}

impl Branching {
    /// The bound of the tree that is growing, if it has one.
    pub fn bound(&self) -> Option<i64> {
        let core = self.core.as_ref()?;
        Some(core.tree.bound()? + core.base_total)
    }

    /// Grows the tree by about `work`, within `bytes` of memory. A new tree is begun only if its
    /// root costs no more than `work`. Returns whether there is more to try.
    pub fn run(
        &mut self,
        part: &Part,
        prices: &Prices,
        work: u64,
        bytes: u64,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let would_repeat =
            |last: &Abandoned| last.total == context.total() && bytes < 2 * last.bytes;
        if self.abandoned.as_ref().is_some_and(would_repeat) {
            return Ok(false);
        }
        let mut core = match self.core.take() {
            Some(core) if !core.is_outdated(context) => core,
            _ if Tree::root_work(part) > work => return Ok(true),
            _ => Core::new(part, prices, context)?,
        };
        let until = context.work() + work;
        while !core.tree.has_ended() && context.work() < until && core.tree.bytes() < bytes {
            let spent = core.grow(part, context);
            if context.bounds.is_optimal() {
                return Ok(false);
            }
            context.spend(spent)?;
        }
        if core.tree.proves_infeasible() && context.total().is_none() {
            return Err(Halt::Infeasible);
        }
        if core.tree.has_ended() || core.tree.bytes() >= bytes {
            let total = context.total();
            self.abandoned = Some(Abandoned { total, bytes });
            return Ok(false);
        }
        self.core = Some(core);
        Ok(true)
    }
}

impl Core {
    fn new(part: &Part, prices: &Prices, context: &Context) -> Result<Self, Infeasible> {
        let Some(incumbent) = &context.bounds.incumbent else {
            return Ok(Self {
                tree: Tree::new(part, None),
                free: part.wholly_free(0..part.items()),
                base: vec![0; part.items()],
                base_total: 0,
            });
        };
        let x = &incumbent.x;
        let free = prices.unfixed_items(part, incumbent.total);
        let core = presolve(part.restricted(&free, x, &part.used(x)))?;
        let mut base = x.clone();
        let mut start = Vec::new();
        for (&FreeItem { item, low, .. }, &copies) in free.iter().zip(&core.copies) {
            base[item] = low;
            start.push(copies.min(x[item] - low));
        }
        Ok(Self {
            tree: Tree::new(&core, Some(&start)),
            free,
            base_total: part.total(&base),
            base,
        })
    }

    /// The total of the tree's best selection, with the fixed items.
    fn total(&self) -> Option<i64> {
        Some(self.tree.total()? + self.base_total)
    }

    /// Whether to begin a new tree. A tree cannot be told of a better incumbent, so it is replaced
    /// when the incumbent would close more than half of the tree's own gap. A tree that has solved
    /// some nodes and has no selection is replaced as soon as there is an incumbent.
    fn is_outdated(&self, context: &Context) -> bool {
        match (self.total(), context.total(), context.bounds.gap()) {
            // The tree's own gap is the incumbent's lead over it, plus the incumbent's gap.
            (Some(tree_total), Some(incumbent_total), Some(gap)) => {
                incumbent_total - tree_total > gap
            }
            (tree_total, incumbent_total, _) => tree_total < incumbent_total && self.tree.nodes > 0,
        }
    }

    /// Solves a few more nodes and reports what they found. Returns their work.
    fn grow(&mut self, part: &Part, context: &mut Context) -> u64 {
        let nodes = self.tree.nodes;
        let work = self.tree.grow();
        context.count_steps(self.tree.nodes - nodes);
        if self.total() > context.total() {
            let mut x = self.base.clone();
            for (free, copies) in self
                .free
                .iter()
                .zip(self.tree.selection().unwrap_or_default())
            {
                x[free.item] += copies;
            }
            context.offer(part, x);
        }
        // If the tree is still ahead, `offer` has rejected its selection. The tree has pruned nodes
        // by that selection, and they may hold the optimum, so its bound cannot be trusted.
        let has_failed_check = self.total() > context.total();
        if !has_failed_check && let Some(bound) = self.tree.bound() {
            context.tighten_bound(bound + self.base_total);
        }
        work
    }
}
