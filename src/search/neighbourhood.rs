//! Large neighbourhood search: hold all of the incumbent but a *window* of the line, and solve that
//! window by branch and bound.
//!
//! The *line* is an order of the items in which those that share a limit lie close together. A
//! window is a run of items in that order. A *part* is an independent piece of the problem: see
//! [`Part`]. *Work* is an estimate of running time, in about nanoseconds.

use super::context::Context;
use super::part::Part;
use super::presolve::presolve;
use super::tree::Tree;
use crate::answer::Stop;

/// The budget of branch-and-bound nodes for each item of a window. It is seldom used up.
const NODES_PER_ITEM: u64 = 1;
/// The items in the first windows, as a multiple of the items in an average limit.
const FIRST_LENGTH_IN_LIMITS: usize = 3;
/// The smallest value used for that average, so that no window is trivial.
const MIN_LIMIT_LENGTH: usize = 8;
/// The work of setting up a window's tree, for each of its items, limits and entries.
const SETUP_WORK_PER_SIZE: u64 = 500;
/// The least work between two updates of the incumbent, for each item, limit and entry of the part.
/// Each update checks the whole selection, so this keeps the checks cheaper than the windows.
const UPDATE_WORK_PER_SIZE: u64 = 50;

/// The state of the search between its turns. Its windows pass along the line, overlapping by half.
/// They grow a little after a pass that improves the incumbent, and by half after one that does
/// not.
pub(super) struct NeighbourhoodSearch {
    /// The items in a window.
    length: usize,
    /// The next window's first place on the line.
    start: usize,
    /// Whether the current pass has improved the incumbent.
    has_improved: bool,
}

impl NeighbourhoodSearch {
    pub fn new(part: &Part) -> Self {
        let limit_length = part.rows.lists.entries().len() / part.limits().max(1);
        Self {
            length: FIRST_LENGTH_IN_LIMITS * limit_length.max(MIN_LIMIT_LENGTH),
            start: 0,
            has_improved: false,
        }
    }

    /// Whether a window would be more than half of the part, which is better searched whole.
    pub fn has_ended(&self, part: &Part) -> bool {
        2 * self.length > part.items()
    }

    /// Goes on until the search's work reaches `until`. `order` is the line.
    pub fn run(
        &mut self,
        part: &Part,
        order: &[usize],
        until: u64,
        context: &mut Context,
    ) -> Result<(), Stop> {
        let Some(incumbent) = &context.bounds.incumbent else {
            return Ok(());
        };
        let mut x = incumbent.x.clone();
        let mut used = part.used(&x);
        let mut next_update_work = 0;
        while context.work() < until && !self.has_ended(part) {
            let end = order.len().min(self.start + self.length);
            let window = &order[self.start..end];
            let Ok(has_improved) = improve(part, window, &mut x, &mut used, context) else {
                context.offer(part, x);
                return Err(Stop);
            };
            self.has_improved |= has_improved;
            self.start += self.length / 2;
            if end == order.len() {
                self.begin_pass();
            }
            if context.work() >= next_update_work {
                context.offer(part, x.clone());
                next_update_work = context.work() + UPDATE_WORK_PER_SIZE * part.size();
            }
        }
        context.offer(part, x);
        Ok(())
    }

    fn begin_pass(&mut self) {
        let growth_divisor = if self.has_improved { 8 } else { 2 };
        self.length += self.length / growth_divisor;
        self.start = 0;
        self.has_improved = false;
    }
}

/// Chooses the window's `items` afresh in the selection `x`, and updates `used`, which is how much
/// of each limit `x` takes. Returns whether that raised the total.
fn improve(
    part: &Part,
    items: &[usize],
    x: &mut [i64],
    used: &mut [i64],
    context: &mut Context,
) -> Result<bool, Stop> {
    let free = part.wholly_free(items.iter().copied());
    let Ok(window) = presolve(part.restricted(&free, x, used)) else {
        return Ok(false);
    };
    let cut_to_copies = |(&item, &copies): (&usize, &i64)| x[item].min(copies);
    let current: Vec<i64> = items
        .iter()
        .zip(&window.copies)
        .map(cut_to_copies)
        .collect();
    let mut tree = Tree::new(&window, Some(&current));
    context.spend(SETUP_WORK_PER_SIZE * window.size())?;
    while !tree.has_ended() && tree.nodes < NODES_PER_ITEM * items.len() as u64 {
        context.spend(tree.grow())?;
    }
    context.count_steps(tree.nodes);

    let found = tree.selection().filter(|found| window.allows(found));
    let found = found.unwrap_or(current);
    let total_before: i64 = items.iter().map(|&item| part.gains[item] * x[item]).sum();
    let total = window.total(&found);
    if total >= total_before {
        for (&item, copies) in items.iter().zip(found) {
            part.set(item, copies, x, used);
        }
    }
    Ok(total > total_before)
}
