//! A bound from blocks of neighbouring limits. This is the paper's idea of sharing values, with a
//! block in the place of a limit, as Caprara, Furini, Malaguti and Traversi did for the temporal
//! knapsack.
//!
//! An item that lies in several blocks has its margin shared among them, and each block may choose
//! it or not. A selection's [loss](super::prices) is then the sum of its losses in the blocks, so
//! the blocks' least losses, each found by a [`Sweep`], add up to a bound.
//!
//! Two solved neighbours are joined into one block, whose bound is tighter, as the items that they
//! share must then be chosen alike. So the blocks form a binary tree, solved from its leaves up.
//! Solved blocks are also the lookahead of every sweep over more limits, which is what keeps the
//! larger sweeps narrow.
//!
//! A sweep's states grow quickly with its cutoff, so a block is solved by iterative deepening: the
//! cutoff starts at what is proved and rises by steps, until a selection lies within it.
//!
//! The limits are laid out in a *row*. Where items wrap round they form a *ring*, which is opened
//! into a row: see [`layout`]. A sweep's *cutoff* is the greatest loss that it considers, and its
//! *lookahead* is a lower bound on the loss still to come. An item's *margin* is its reduced cost:
//! its gain less the prices of its limits. *Work* is an estimate of running time, in about
//! nanoseconds.

mod layout;

use super::context::{Context, Halt};
use super::part::Part;
use super::prices::Prices;
use super::sweep::{Sweep, SweepResult};
use layout::Layout;
use std::ops::Range;

/// The width of a block's first sweep: the most states that it keeps after each item.
const FIRST_WIDTH: usize = 256;
/// The width allowed to a block's next sweep, as a multiple of the most states that its last sweep
/// held.
const WIDTH_GROWTH: usize = 4;
/// The first rise of a block's cutoff, as a fraction of the items' mean absolute margin.
const FIRST_CUTOFF_STEP: f64 = 0.25;
/// The ratio of a sweep's work to that of the sweep before, below which the cutoff's step doubles.
const MIN_WORK_GROWTH: f64 = 1.7;
/// The same ratio, above which the step halves.
const MAX_WORK_GROWTH: f64 = 4.0;
/// The most links in a sweep. A link ties together the two halves of an item that was split when a
/// ring was opened. Each makes every state longer, and more than this suggest one long limit rather
/// than a ring.
const MAX_LINKS: usize = 50;
/// The work, for each block of the tree, of choosing a block and setting its lookahead.
const WORK_PER_BLOCK: u64 = 10;

/// A run of neighbouring limits, which is a node of the tree, and the progress of solving it.
struct Block {
    /// Its limits' places in the row.
    places: Range<usize>,
    parent: Option<usize>,
    children: Vec<usize>,
    /// No selection that improves on the incumbent has less loss in the block than this.
    min_loss: i64,
    /// The least loss that a sweep of the block has reached.
    best_loss: Option<i64>,
    /// Whether it is solved, or no wider sweep fits the memory.
    is_done: bool,
    /// How far above `min_loss` the next sweep's cutoff lies.
    step: i64,
    /// The width of the next sweep.
    width: usize,
    /// The work of the last sweep, or 0 before the first.
    work: u64,
}

/// The tree of a part's blocks.
pub(super) struct Blocks {
    layout: Layout,
    /// The tree, with children before their parents. The leaves come first, and the root last. The
    /// root stands for the whole part. For a ring, its only child is the opened row.
    blocks: Vec<Block>,
}

impl Blocks {
    /// Builds the tree, or returns `None` if the part is too short to make two blocks. `order` is
    /// the order in which a sweep decides its items.
    pub fn new(part: &Part, prices: &Prices, order: &[usize]) -> Option<Self> {
        let layout = Layout::new(part, prices, order);
        let leaf = |ends: &[usize]| Block::new(ends[0]..ends[1], Vec::new());
        let mut blocks: Vec<Block> = layout.cuts.windows(2).map(leaf).collect();
        if blocks.len() < 2 {
            return None;
        }
        let row = join(0..blocks.len(), &mut blocks);
        if !layout.links.is_empty() {
            add_parent(vec![row], &mut blocks);
        }
        let margins: f64 = prices.margin.iter().map(|margin| margin.abs() as f64).sum();
        let step = (FIRST_CUTOFF_STEP * margins / part.items() as f64) as i64;
        for block in &mut blocks {
            block.step = step.max(1);
        }
        Some(Self { layout, blocks })
    }

    /// A lower bound on the loss of any selection that improves on the incumbent.
    pub fn min_loss(&self) -> i64 {
        self.blocks[self.blocks.len() - 1].min_loss
    }

    /// Sweeps blocks for about `work`, the cheapest first, and lowers the bound by what they prove.
    /// Returns whether there is more to try.
    pub fn run(
        &mut self,
        part: &Part,
        prices: &Prices,
        order: &[usize],
        work: u64,
        context: &mut Context,
    ) -> Result<bool, Halt> {
        let until = context.work() + work;
        while context.work() < until && !context.bounds.is_optimal() {
            let Some(index) = self.cheapest_ready() else {
                return Ok(false);
            };
            if self.blocks[index].work > work {
                break;
            }
            let is_root = self.blocks[index].parent.is_none();
            let sweep = if is_root {
                self.whole_sweep(part, prices, order)
            } else {
                self.block_sweep(index)
            };
            context.spend(sweep.setup_work() + WORK_PER_BLOCK * self.blocks.len() as u64)?;
            let selection = self.deepen(index, &sweep, prices, context)?;
            if is_root && let Some(x) = selection {
                context.offer(part, x);
            }
            context.tighten_bound(prices.bound(self.min_loss()));
        }
        Ok(true)
    }

    /// A sweep of the whole part, with the blocks as its lookahead. `order` is the order in which
    /// it decides the items, unless the part is a ring with at most `MAX_LINKS` links.
    ///
    /// A sweep that began with the items that wrap round would touch both ends of the row at once,
    /// and lose much of the lookahead. So such a ring is swept as the opened row, with its ends
    /// linked.
    pub fn whole_sweep(&self, part: &Part, prices: &Prices, order: &[usize]) -> Sweep {
        let root = self.blocks.len() - 1;
        let Layout {
            row,
            links,
            place_of,
            ..
        } = &self.layout;
        if (1..=MAX_LINKS).contains(&links.len()) {
            let mut sweep = row.sweep(links);
            self.set_lookahead(root, &mut sweep, &row.part, &|place| place);
            sweep.report_as(row.origins.clone());
            sweep
        } else {
            let mut sweep = Sweep::of_part(part, prices, order, &[]);
            self.set_lookahead(root, &mut sweep, part, &|limit| place_of[limit]);
            sweep
        }
    }

    /// A sweep of a ring in which the items that cross one cut are held as they are in `x`, or
    /// `None` if the part is no ring or has more than `MAX_LINKS` links. Holding them makes it as
    /// narrow as the sweep of a row. Each `turn` has another cut, about opposite the one before, so
    /// that two turns free every item.
    pub fn held_sweep(
        &self,
        part: &Part,
        prices: &Prices,
        x: &[i64],
        turn: usize,
    ) -> Option<Sweep> {
        let Layout {
            links,
            cuts,
            place_of,
            ..
        } = &self.layout;
        if !(1..=MAX_LINKS).contains(&links.len()) {
            return None;
        }
        let leaves = cuts.len() - 1;
        let half_ring_offset = turn % 2 * (leaves / 2);
        let cut = cuts[(turn / 2 + half_ring_offset) % leaves];
        let (order, crossing) = self.layout.line_from(part, &prices.margin, cut);
        let held: Vec<i64> = order[..crossing].iter().map(|&item| x[item]).collect();
        let mut sweep = Sweep::of_part(part, prices, &order, &held);
        self.set_lookahead(self.blocks.len() - 1, &mut sweep, part, &|limit| {
            place_of[limit]
        });
        Some(sweep)
    }

    /// A sweep of one block's limits, with the blocks inside it as its lookahead.
    fn block_sweep(&self, index: usize) -> Sweep {
        let places = &self.blocks[index].places;
        let problem = self.layout.block(places.clone());
        let mut sweep = problem.sweep(&[]);
        self.set_lookahead(index, &mut sweep, &problem.part, &|limit| {
            places.start + limit
        });
        sweep
    }

    /// Of the unsolved blocks whose children are done, the one whose last sweep took least work.
    fn cheapest_ready(&self) -> Option<usize> {
        let is_done = |index: &usize| self.blocks[*index].is_done;
        let is_ready =
            |index: &usize| !is_done(index) && self.blocks[*index].children.iter().all(is_done);
        (0..self.blocks.len())
            .filter(is_ready)
            .min_by_key(|&index| self.blocks[index].work)
    }

    /// Sweeps a block once, with a cutoff one step above what is proved of it. Returns the best
    /// selection that the sweep reached.
    fn deepen(
        &mut self,
        index: usize,
        sweep: &Sweep,
        prices: &Prices,
        context: &mut Context,
    ) -> Result<Option<Vec<i64>>, Halt> {
        // From this loss on, the block's selections are of no interest: one as good is known, or
        // they could not be part of an improvement on the incumbent.
        let max_loss = prices.max_loss(context);
        let pruning_loss = max_loss - self.min_loss_outside(index) + 1;
        let block = &mut self.blocks[index];
        let loss_to_beat = block
            .best_loss
            .map_or(pruning_loss, |loss| loss.min(pruning_loss));
        let mut cutoff = (loss_to_beat - 1).min(block.min_loss.saturating_add(block.step));
        if block.parent.is_none() {
            // No selection of the whole part totals more than the bound, so none has less loss than
            // the bound has. A lower cutoff would find nothing.
            cutoff = cutoff.max(prices.loss(context.bounds.bound));
        }
        let work_before = context.work();
        let swept = sweep.run(cutoff, block.width, context)?;
        block.adapt(context.work() - work_before, &swept);

        let (x, reached_loss) = swept.best.unzip();
        block.best_loss = reached_loss.or(block.best_loss);
        let proved_loss = reached_loss
            .unwrap_or(cutoff + 1)
            .min(swept.min_missed_loss.unwrap_or(i64::MAX));
        if proved_loss >= pruning_loss && context.total().is_none() {
            return Err(Halt::Infeasible);
        }
        let min_loss = proved_loss.max(block.min_loss);
        block.is_done =
            min_loss >= reached_loss.unwrap_or(loss_to_beat) || block.width > sweep.max_width();
        self.raise_min_loss(index, min_loss);
        Ok(x)
    }

    /// Raises a block's least loss, and its ancestors' to the sums of their children's.
    fn raise_min_loss(&mut self, mut index: usize, min_loss: i64) {
        self.blocks[index].min_loss = min_loss;
        while let Some(parent) = self.blocks[index].parent {
            let children = self.blocks[parent].children.iter().copied();
            let sum = children.map(|child| self.blocks[child].min_loss).sum();
            self.blocks[parent].min_loss = self.blocks[parent].min_loss.max(sum);
            index = parent;
        }
    }

    /// The least loss of all the limits outside a block.
    fn min_loss_outside(&self, mut index: usize) -> i64 {
        let mut loss = 0;
        while let Some(parent) = self.blocks[index].parent {
            let children = self.blocks[parent].children.iter().copied();
            let siblings = children.filter(|&child| child != index);
            loss += siblings
                .map(|child| self.blocks[child].min_loss)
                .sum::<i64>();
            index = parent;
        }
        loss
    }

    /// Sets the lookahead of a sweep over the block `top_block`, whose problem is `part`: after
    /// each item, the least losses of the largest blocks that no item has touched yet. `place_of`
    /// gives the place in the row of each of the part's limits.
    fn set_lookahead(
        &self,
        top_block: usize,
        sweep: &mut Sweep,
        part: &Part,
        place_of: &dyn Fn(usize) -> usize,
    ) {
        // For each block, the least loss of what is untouched in it.
        let mut untouched: Vec<i64> = self.blocks.iter().map(|block| block.min_loss).collect();
        let mut is_limit_touched = vec![false; part.limits()];
        sweep.look_ahead(&mut |item| {
            for (limit, _) in part.columns.get(item) {
                if is_limit_touched[limit] {
                    continue;
                }
                is_limit_touched[limit] = true;
                let mut index = self
                    .layout
                    .cuts
                    .partition_point(|&cut| cut <= place_of(limit))
                    - 1;
                untouched[index] = 0;
                while index != top_block
                    && let Some(parent) = self.blocks[index].parent
                {
                    let children = self.blocks[parent].children.iter().copied();
                    untouched[parent] = children.map(|child| untouched[child]).sum();
                    index = parent;
                }
            }
            untouched[top_block]
        });
    }
}

impl Block {
    fn new(places: Range<usize>, children: Vec<usize>) -> Self {
        Self {
            places,
            parent: None,
            children,
            min_loss: 0,
            best_loss: None,
            is_done: false,
            step: 1,
            width: FIRST_WIDTH,
            work: 0,
        }
    }

    /// Sets the step and the width so that the next sweep takes about twice the work of this one.
    fn adapt(&mut self, work: u64, swept: &SweepResult) {
        let growth = work as f64 / self.work as f64;
        let was_too_narrow = swept.min_missed_loss.is_some();
        if !was_too_narrow && self.work > 0 {
            if growth < MIN_WORK_GROWTH {
                self.step = self.step.saturating_mul(2);
            } else if growth > MAX_WORK_GROWTH {
                self.step = (self.step / 2).max(1);
            }
        }
        self.width = self.width.max(WIDTH_GROWTH * swept.widest);
        self.work = work;
    }
}

/// Adds a balanced tree over the `leaves` to `blocks`, and returns the index of its root.
fn join(leaves: Range<usize>, blocks: &mut Vec<Block>) -> usize {
    if leaves.len() == 1 {
        return leaves.start;
    }
    let middle = leaves.start + leaves.len() / 2;
    let left = join(leaves.start..middle, blocks);
    let right = join(middle..leaves.end, blocks);
    add_parent(vec![left, right], blocks)
}

/// Adds a block that joins `children`, which are neighbours in order, and returns its index.
fn add_parent(children: Vec<usize>, blocks: &mut Vec<Block>) -> usize {
    let parent = blocks.len();
    for &child in &children {
        blocks[child].parent = Some(parent);
    }
    let first = &blocks[children[0]];
    let last = &blocks[children[children.len() - 1]];
    blocks.push(Block::new(first.places.start..last.places.end, children));
    parent
}
