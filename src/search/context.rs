//! What a search knows so far, of each part and of the whole, and the work that it has spent.
//!
//! Work is counted in about nanoseconds, from sizes and not from a clock, so that the course of a
//! search depends little on the machine. The exception is branch and bound, whose library also
//! pauses by the clock.
//!
//! A *part* is an independent piece of the problem: see [`Part`].

use super::part::{Infeasible, Part};
use crate::answer::{Report, Stop, Watch};

/// The work between two looks at the clock: about a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 1_000_000;

/// Why a search ends before it has an optimum.
#[derive(Debug)]
pub(super) enum Halt {
    /// No selection keeps to the limits.
    Infeasible,
    /// The time limit passed, the listener asked to stop, or the budget of work ran out.
    Stopped,
}

impl From<Stop> for Halt {
    fn from(_: Stop) -> Self {
        Self::Stopped
    }
}

impl From<Infeasible> for Halt {
    fn from(_: Infeasible) -> Self {
        Self::Infeasible
    }
}

/// The whole problem: the items that presolve fixed, with the parts' incumbents and bounds added.
pub(super) struct Overall<'a, 'w> {
    /// The time limit and the progress listener.
    watch: &'a mut Watch<'w>,
    /// The selection and its total. They are feasible once every part has an incumbent.
    x: Vec<i64>,
    total: i64,
    parts_without_incumbent: usize,
    /// No selection totals more.
    pub bound: i64,
    /// Whether `x` has changed since the listener last had it.
    has_new_selection: bool,
    /// The work done so far.
    work: u64,
    /// The work at which to stop.
    budget: u64,
    /// The work at which to look at the clock again.
    next_check: u64,
}

impl<'a, 'w> Overall<'a, 'w> {
    /// `x` holds the fixed items' copies, and `total` is their total.
    pub fn new(watch: &'a mut Watch<'w>, x: Vec<i64>, total: i64, budget: u64) -> Self {
        Self {
            watch,
            x,
            total,
            parts_without_incumbent: 0,
            bound: total,
            has_new_selection: true,
            work: 0,
            budget,
            next_check: WORK_BETWEEN_CHECKS.min(budget),
        }
    }

    /// Adds a part with its first bound to the whole, and returns the part's record. `items` are
    /// its items' indices in the whole.
    pub fn add_part(&mut self, part: &Part, items: Vec<usize>, bound: i64) -> Bounds {
        self.parts_without_incumbent += 1;
        self.bound += bound;
        Bounds {
            items,
            unit: part.unit(),
            min_total: -part.max_abs_total(),
            incumbent: None,
            bound,
        }
    }

    /// The best selection of the whole problem, if every part has one.
    pub fn into_selection(self) -> Option<Vec<i64>> {
        (self.parts_without_incumbent == 0).then_some(self.x)
    }

    /// Reports progress if a report is due. Fails if the budget, the time limit or the listener
    /// says to stop.
    fn check(&mut self) -> Result<(), Stop> {
        if self.work >= self.budget {
            return Err(Stop);
        }
        self.next_check = self.work + WORK_BETWEEN_CHECKS;
        if self.watch.is_report_due() {
            let best = (self.parts_without_incumbent == 0).then_some(self.total);
            self.watch.new_selection = None;
            if best.is_some() && self.has_new_selection {
                self.watch.new_selection = Some(self.x.clone());
                self.has_new_selection = false;
            }
            self.watch.report = Report {
                fraction: None,
                bound: Some(self.bound),
                best,
            };
        }
        self.watch.check()
    }
}

/// A part's best selection so far.
pub(super) struct Incumbent {
    pub x: Vec<i64>,
    pub total: i64,
}

/// What is known of one part's optimum: it lies between the incumbent's total and the bound.
pub(super) struct Bounds {
    /// The part's items' indices in the whole.
    items: Vec<usize>,
    /// Every total of the part is a multiple of this.
    unit: i64,
    /// No selection of the part totals less.
    min_total: i64,
    pub incumbent: Option<Incumbent>,
    /// No selection of the part totals more.
    pub bound: i64,
}

impl Bounds {
    pub fn is_optimal(&self) -> bool {
        self.gap().is_some_and(|gap| gap <= 0)
    }

    /// The bound less the incumbent's total, or `None` if there is no incumbent.
    pub fn gap(&self) -> Option<i64> {
        let incumbent = self.incumbent.as_ref()?;
        Some(self.bound - incumbent.total)
    }
}

/// A search strategy's access to the bounds of the part that it works on, and to the whole search.
pub(super) struct Context<'c, 'a, 'w> {
    pub bounds: &'c mut Bounds,
    pub overall: &'c mut Overall<'a, 'w>,
}

impl Context<'_, '_, '_> {
    /// The incumbent's total.
    pub fn total(&self) -> Option<i64> {
        self.bounds
            .incumbent
            .as_ref()
            .map(|incumbent| incumbent.total)
    }

    /// The least total that would improve on the incumbent. With no incumbent, any total would.
    pub fn cutoff(&self) -> i64 {
        self.total()
            .map_or(self.bounds.min_total, |total| total + self.bounds.unit)
    }

    /// The work of the whole search so far.
    pub fn work(&self) -> u64 {
        self.overall.work
    }

    /// Makes `x` the incumbent if it is better and keeps to every limit, in whole numbers.
    pub fn offer(&mut self, part: &Part, x: Vec<i64>) {
        if !part.allows(&x) {
            return;
        }
        let total = part.total(&x);
        match self.total() {
            Some(before) if before >= total => return,
            Some(before) => self.overall.total -= before,
            None => self.overall.parts_without_incumbent -= 1,
        }
        for (&item, &copies) in self.bounds.items.iter().zip(&x) {
            self.overall.x[item] = copies;
        }
        self.overall.total += total;
        self.overall.has_new_selection = true;
        self.bounds.incumbent = Some(Incumbent { x, total });
    }

    /// Records that no selection which is better than the incumbent totals more than `bound`.
    pub fn tighten_bound(&mut self, bound: i64) {
        let rounded = bound - bound.rem_euclid(self.bounds.unit);
        let bound = rounded.max(self.total().unwrap_or(i64::MIN));
        if bound < self.bounds.bound {
            self.overall.bound -= self.bounds.bound - bound;
            self.bounds.bound = bound;
        }
    }

    /// Counts work that was done, and fails if the search must now stop.
    pub fn spend(&mut self, work: u64) -> Result<(), Stop> {
        self.overall.work += work;
        if self.overall.work >= self.overall.next_check {
            self.overall.check()?;
        }
        Ok(())
    }

    /// Looks at the clock now, for work that is counted only once it ends.
    pub fn check(&mut self) -> Result<(), Stop> {
        self.overall.check()
    }

    /// Adds to the steps that the solution reports.
    pub fn count_steps(&mut self, steps: u64) {
        *self.overall.watch.steps.get_or_insert(0) += steps;
    }

    /// Runs `solve`, which works on another problem, under the same time limit. Its progress is not
    /// reported to the listener.
    pub fn on_subproblem<T>(&mut self, solve: impl FnOnce(&mut Watch) -> T) -> T {
        self.overall.watch.on_subproblem(solve)
    }
}
