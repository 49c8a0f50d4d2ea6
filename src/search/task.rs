//! The course of a search: a first selection and a bound for each part, and then rounds in which
//! the strategies take turns.
//!
//! *Work* is counted in about nanoseconds: see [`context`](super::context). A *ring* is a part
//! whose limits wrap round, as in a roster that repeats. To improve a ring's incumbent, a sweep
//! *cuts* the ring at some place, and holds the items that cross the cut as they are in the
//! incumbent.
//!
//! A *part* is an independent piece of the problem: see [`Part`]. A *sweep* is a dynamic program
//! over the items, *blocks* are runs of limits that are solved alone for a bound, and a *tree* is a
//! run of branch and bound. A sweep's *width* is the most states that it keeps after each item, and
//! a limit is *open* from its first item in the sweep to its last. [`prices`](super::prices)
//! defines a selection's *loss*.

use super::blocks::Blocks;
use super::branching::Branching;
use super::context::{Bounds, Context, Halt, Overall};
use super::neighbourhood::NeighbourhoodSearch;
use super::part::{Infeasible, Part};
use super::prices::Prices;
use super::subgradient::Subgradient;
use super::sweep::Sweep;
use super::tree::Tree;
use super::{duals, greedy, line, split};
use crate::answer::Watch;

/// Each strategy's work in the first round: about 2 ms. It doubles with each round.
const FIRST_ROUND_WORK: u64 = 2_000_000;
/// The work at which the doubling stops, far from any overflow.
const MAX_ROUND_WORK: u64 = 1 << 50;
/// The work of a part's first selection and bound, for each item, limit and entry.
const BEGIN_WORK_PER_SIZE: u64 = 100;
/// The memory for the trees of all parts together.
const MAX_TREE_BYTES: u64 = 256 << 20;
/// The most limits that may be open at once, on average, for a sweep to be of use.
const MAX_OPEN_LIMITS: u64 = 100;
/// The most items, limits and entries of a part that gets sweeps and a tree. A larger one still
/// gets prices, a first selection and the neighbourhood search.
const MAX_SIZE: u64 = 2_000_000;
/// The work given to the strategy that has lately closed the gap fastest, as a multiple of
/// another's.
const LEADER_FACTOR: u64 = 6;
/// The weight of a fall of the bound in a strategy's progress rate, where a rise of the incumbent
/// weighs 1. The incumbent soon stops rising, so it says less about the future.
const BOUND_WEIGHT: f64 = 4.0;
/// The fraction of a strategy's progress rate that it carries into the next round.
const PROGRESS_RATE_DECAY: f64 = 0.125;
/// The most work of a root relaxation that is solved before anything else, where no flow gives a
/// bound. Such a root often has a whole optimum.
const MAX_EARLY_ROOT_WORK: u64 = 250_000_000;
/// The extra work given to that first tree, as a multiple of the estimated work of its root.
const EARLY_ROOT_FACTOR: u64 = 4;

/// What a search found.
pub(crate) struct SearchResult {
    /// The best selection, which is no worse than the one that the search started from.
    pub x: Option<Vec<i64>>,
    /// An upper bound on the total of any selection.
    pub bound: i64,
}

/// Searches for the best selection, starting from `initial`, which keeps to every limit. It stops
/// when every part is solved, the watch says so, the work reaches `budget`, or no strategy has more
/// to try.
pub(super) fn search(
    whole: &Part,
    initial: Option<&[i64]>,
    budget: u64,
    watch: &mut Watch,
) -> Result<SearchResult, Infeasible> {
    let split::Split { x, parts } = split::split(whole)?;
    let fixed_total = whole.total(&x);
    let mut overall = Overall::new(watch, x, fixed_total, budget);
    let mut tasks = Vec::new();
    for (part, items) in parts {
        tasks.push(Task::new(part, items, initial, &mut overall));
    }
    if let Err(Halt::Infeasible) = run_rounds(tasks, &mut overall) {
        return Err(Infeasible);
    }
    Ok(SearchResult {
        bound: overall.bound,
        x: overall.into_selection(),
    })
}

/// Begins every part, and then runs rounds until no strategy of an unsolved part has more to try.
fn run_rounds(mut tasks: Vec<Task>, overall: &mut Overall) -> Result<(), Halt> {
    for Task { bounds, search } in &mut tasks {
        search.begin(&mut Context { bounds, overall })?;
    }
    let mut work = FIRST_ROUND_WORK;
    loop {
        tasks.retain(|task| !task.bounds.is_optimal());
        let bytes = MAX_TREE_BYTES / tasks.len().max(1) as u64;
        let mut has_more = false;
        for Task { bounds, search } in &mut tasks {
            has_more |= search.run_round(work, bytes, &mut Context { bounds, overall })?;
        }
        if !has_more {
            return Ok(());
        }
        work = (2 * work).min(MAX_ROUND_WORK);
    }
}

/// One part, with what is known of it.
struct Task {
    bounds: Bounds,
    search: PartSearch,
}

impl Task {
    /// `items` are the part's items' indices in the whole, to which `initial` refers.
    fn new(part: Part, items: Vec<usize>, initial: Option<&[i64]>, overall: &mut Overall) -> Self {
        let prices = Prices::zero(&part);
        let start = |(&item, &copies): (&usize, &i64)| initial.map_or(0, |x| x[item].min(copies));
        let start = items.iter().zip(&part.copies).map(start).collect();
        let mut bounds = overall.add_part(&part, items, prices.bound(0));
        let mut context = Context {
            bounds: &mut bounds,
            overall,
        };
        context.offer(&part, start);
        let search = PartSearch {
            pricing: Pricing::Subgradient(Subgradient::new(&part)),
            neighbourhood: NeighbourhoodSearch::new(&part),
            part,
            prices,
            order: Vec::new(),
            last_sweep: None,
            ring_sweeps: 0,
            blocks: None,
            branching: Branching::default(),
            progress_rate: [0.0; 4],
        };
        Self { bounds, search }
    }
}

/// The methods that take turns on a part. Each is an index into `PartSearch::progress_rate`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Strategy {
    Sweep,
    Blocks,
    Branching,
    Neighbourhood,
}

/// Where a part's prices come from.
enum Pricing {
    /// Subgradient steps, until there is work enough for the duals.
    Subgradient(Subgradient),
    /// The relaxation, solved as a flow, which gives the best prices.
    Flow,
    /// The relaxation, solved by the simplex method, which gives the best prices. If it fails, the
    /// subgradient's prices stay.
    Duals,
}

/// The inputs by which two sweeps of the whole part are compared. While they and the prices stay
/// the same, the sweep is not run again.
#[derive(PartialEq, Eq)]
struct SweepInputs {
    width: usize,
    incumbent_total: Option<i64>,
    min_loss: Option<i64>,
}

/// The strategies of one part, each with where it has got to.
struct PartSearch {
    part: Part,
    prices: Prices,
    pricing: Pricing,
    /// The items in the order in which a sweep decides them: see [`line`]. It is empty until it is
    /// needed.
    order: Vec<usize>,
    /// The inputs of the last sweep of the whole part, so that it is not repeated.
    last_sweep: Option<SweepInputs>,
    /// How many sweeps have held a ring at a cut.
    ring_sweeps: usize,
    /// `None` until the prices are final, and for a part that has no use for blocks.
    blocks: Option<Blocks>,
    branching: Branching,
    neighbourhood: NeighbourhoodSearch,
    /// For each strategy, how much of the gap it has lately closed for each unit of work.
    progress_rate: [f64; 4],
}

impl PartSearch {
    /// A first selection and a bound, in about linear time. A part that is convex ends here.
    fn begin(&mut self, context: &mut Context) -> Result<(), Halt> {
        let part = &self.part;
        greedy::complete(part, vec![0; part.items()], &self.prices.margin, context)?;
        if !context.bounds.is_optimal()
            && let Some((prices, x)) = Prices::by_flow(part, context)?
        {
            context.tighten_bound(prices.bound(0));
            greedy::complete(part, x, &prices.margin, context)?;
            self.prices = prices;
            self.pricing = Pricing::Flow;
        }
        Ok(context.spend(BEGIN_WORK_PER_SIZE * part.size())?)
    }

    /// Gives each strategy its [share](Self::work_share) of work, which is usually `work`, and a
    /// tree about `bytes` of memory. Returns whether any has more to try.
    fn run_round(&mut self, work: u64, bytes: u64, context: &mut Context) -> Result<bool, Halt> {
        use Strategy::{Blocks, Branching, Neighbourhood, Sweep};
        let strategies = match self.pricing {
            Pricing::Flow => [Sweep, Blocks, Branching, Neighbourhood],
            _ => [Branching, Neighbourhood, Sweep, Blocks],
        };
        let progress_rate = |strategy: &Strategy| self.progress_rate[*strategy as usize];
        let fastest = strategies
            .into_iter()
            .max_by(|a, b| progress_rate(a).total_cmp(&progress_rate(b)));
        let leader = fastest.filter(|strategy| progress_rate(strategy) > 0.0);

        let mut has_more = false;
        for strategy in strategies {
            if context.bounds.is_optimal() {
                break;
            }
            let total_before = context.total();
            let bound_before = self.own_bound(strategy, context);
            let work_before = context.work();
            let work_share = self.work_share(strategy, leader, work);
            has_more |= match strategy {
                Sweep => self.sweep(work_share, context)?,
                Blocks => self.solve_blocks(work_share, context)?,
                Branching => self.branch(work_share, bytes, context)?,
                Neighbourhood => self.search_neighbourhood(work_share, context)?,
            };
            let rise = total_before
                .zip(context.total())
                .map_or(0, |(old, new)| new - old);
            let bounds = bound_before.zip(self.own_bound(strategy, context));
            let fall = bounds.map_or(0.0, |(old, new)| (old - new).max(0.0));
            let gap_closed = rise as f64 + BOUND_WEIGHT * fall;
            let spent = work.max(context.work() - work_before);
            let progress_rate = &mut self.progress_rate[strategy as usize];
            *progress_rate = PROGRESS_RATE_DECAY * *progress_rate + gap_closed / spent as f64;
        }
        Ok(has_more)
    }

    /// A strategy's work in a round. The leader gets `LEADER_FACTOR` times the usual work. While
    /// the tree leads in a part that has blocks, the sweep and the blocks each get half of the
    /// usual work.
    fn work_share(&self, strategy: Strategy, leader: Option<Strategy>, work: u64) -> u64 {
        let is_sweep = matches!(strategy, Strategy::Sweep | Strategy::Blocks);
        match leader {
            Some(leader) if leader == strategy => LEADER_FACTOR * work,
            Some(Strategy::Branching) if is_sweep && self.blocks.is_some() => work / 2,
            _ => work,
        }
    }

    /// The bound by which a strategy's progress is judged. A tree or the blocks may be closing
    /// their own gap fast while another's bound is still lower, so they are judged by their own.
    ///
    /// A tree has none until its root is solved, as the root says nothing of how fast it will grow.
    fn own_bound(&self, strategy: Strategy, context: &Context) -> Option<f64> {
        match strategy {
            Strategy::Blocks => {
                let min_loss = self.blocks.as_ref()?.min_loss();
                Some(self.prices.fractional_bound(min_loss))
            }
            Strategy::Branching => Some(self.branching.bound()? as f64),
            Strategy::Sweep | Strategy::Neighbourhood => Some(context.bounds.bound as f64),
        }
    }

    fn ensure_order(&mut self) {
        if self.order.is_empty() {
            self.order = line::order(&self.part, &self.prices.margin);
        }
    }

    /// Whether the part is small enough, and has few enough limits open at once, for a sweep.
    fn suits_sweep(&mut self) -> bool {
        self.ensure_order();
        self.part.size() <= MAX_SIZE
            && line::extent(&self.part, &self.order) <= MAX_OPEN_LIMITS * self.part.items() as u64
    }

    /// Works on prices that are not yet the best. Returns whether they are ready for a sweep.
    fn improve_prices(&mut self, work: u64, context: &mut Context) -> Result<bool, Halt> {
        let Pricing::Subgradient(subgradient) = &mut self.pricing else {
            return Ok(true);
        };
        if !subgradient.has_ended() {
            subgradient.run(&self.part, &mut self.prices, context.work() + work, context)?;
            if !subgradient.has_ended() {
                return Ok(false);
            }
            self.order.clear();
        }
        if duals::work(&self.part) <= work && self.suits_sweep() {
            self.pricing = Pricing::Duals;
            self.last_sweep = None;
            let is_better =
                |new: &Prices| new.fractional_bound(0) < self.prices.fractional_bound(0);
            if let Some(prices) = duals::solve(&self.part, context)?.filter(is_better) {
                context.tighten_bound(prices.bound(0));
                self.prices = prices;
                self.order.clear();
            }
        }
        Ok(true)
    }

    /// Works on the prices and, once they are ready, sweeps the whole part as widely as `work`
    /// allows. Returns whether there is more to try.
    fn sweep(&mut self, work: u64, context: &mut Context) -> Result<bool, Halt> {
        if !self.improve_prices(work, context)? {
            return Ok(true);
        }
        if !self.suits_sweep() {
            return Ok(false);
        }
        let has_best_prices = !matches!(self.pricing, Pricing::Subgradient(_));
        if has_best_prices && self.blocks.is_none() && self.last_sweep.is_none() {
            self.blocks = Blocks::new(&self.part, &self.prices, &self.order);
        }
        if let Some(has_more) = self.sweep_ring(work, context)? {
            return Ok(has_more);
        }
        let prices = &self.prices;
        let sweep = match &self.blocks {
            Some(blocks) => blocks.whole_sweep(&self.part, prices, &self.order),
            None => Sweep::of_part(&self.part, prices, &self.order, &[]),
        };
        let width = sweep.width_for(work);
        let total_before = context.total();
        let inputs = Some(SweepInputs {
            width,
            incumbent_total: total_before,
            min_loss: self.blocks.as_ref().map(Blocks::min_loss),
        });
        if inputs != self.last_sweep {
            self.last_sweep = inputs;
            sweep.improve(&self.part, prices, width, context)?;
        }
        Ok(width < sweep.max_width() || context.total() != total_before)
    }

    /// If the part is a ring, improves its incumbent by two sweeps that each hold it at one cut,
    /// and returns whether there is more to try. The proof of a ring is left to the blocks. Returns
    /// `None` if the part is not swept as a ring, or has no incumbent.
    fn sweep_ring(&mut self, work: u64, context: &mut Context) -> Result<Option<bool>, Halt> {
        let mut has_more = false;
        for _ in 0..2 {
            let (Some(blocks), Some(incumbent)) = (&self.blocks, &context.bounds.incumbent) else {
                return Ok(None);
            };
            let sweep = blocks.held_sweep(&self.part, &self.prices, &incumbent.x, self.ring_sweeps);
            let Some(sweep) = sweep else {
                return Ok(None);
            };
            self.ring_sweeps += 1;
            let width = sweep.width_for(work / 2);
            has_more |= width < sweep.max_width();
            if let Some((x, _)) = sweep
                .run(self.prices.max_loss(context), width, context)?
                .best
            {
                context.offer(&self.part, x);
            }
        }
        Ok(Some(has_more))
    }

    /// Works on the blocks, if there are any. Returns whether there is more to try.
    fn solve_blocks(&mut self, work: u64, context: &mut Context) -> Result<bool, Halt> {
        match &mut self.blocks {
            Some(blocks) => blocks.run(&self.part, &self.prices, &self.order, work, context),
            None => Ok(false),
        }
    }

    /// Runs branch and bound. Returns whether it has more to try.
    fn branch(&mut self, mut work: u64, bytes: u64, context: &mut Context) -> Result<bool, Halt> {
        if self.part.size() > MAX_SIZE {
            return Ok(false);
        }
        let root_work = Tree::root_work(&self.part);
        let has_no_prices = matches!(&self.pricing, Pricing::Subgradient(s) if !s.has_begun());
        if has_no_prices && root_work <= MAX_EARLY_ROOT_WORK {
            work += EARLY_ROOT_FACTOR * root_work;
        }
        self.branching
            .run(&self.part, &self.prices, work, bytes, context)
    }

    /// Runs the neighbourhood search. Returns whether it has more to try.
    fn search_neighbourhood(&mut self, work: u64, context: &mut Context) -> Result<bool, Halt> {
        self.ensure_order();
        let before = context.total();
        self.neighbourhood
            .run(&self.part, &self.order, context.work() + work, context)?;
        let can_go_on = before.is_some() && !self.neighbourhood.has_ended(&self.part);
        Ok(can_go_on || context.total() != before)
    }
}
