//! A dynamic program along the line, in whole numbers, that finds a selection of least
//! [loss](super::prices).
//!
//! It decides one *piece* at a time, which is an item or some of its copies. A limit has up to two
//! *sides*: its max is a capacity for what is taken, and its min a capacity for what is left out. A
//! side's *residual* is the capacity that it still has. A *state* is the residual of every open
//! side, and of the ways to reach it only the one with the least loss is kept. Capacity that the
//! remaining pieces could not use is slack already, so it is cut off at once, which also makes more
//! states equal.
//!
//! A state is pruned if its loss, with the least that is still to come (the *lookahead*), is past
//! the cutoff. If more than `width` states are left, only those of least loss go on. The sweep is
//! then a beam search, and what it dropped still gives a bound. Time is O(pieces × width × open
//! sides).
//!
//! The *line* is an order of the items in which those that share a limit lie close together. A
//! limit is *open* between its first item and its last. An item's *margin* is its reduced cost: its
//! gain less the prices of its limits. A selection's *loss* is how far its total falls short of the
//! bound that the prices give. *Work* is an estimate of running time, in about nanoseconds.
//!
//! A *part* is an independent subproblem. A *layer* is the states after one piece, and a *touch* is
//! what a piece does to one side. A state's *trail* is its choices that went against the margins.

mod layer;
mod plan;
mod trails;

pub(super) use plan::SweepProblem;

use super::context::{Context, Halt};
use super::part::Part;
use super::prices::Prices;
use crate::answer::Stop;
use layer::{Layer, State, Touch};
use std::ops::RangeInclusive;
use trails::Trails;

/// The most memory for the states of one sweep, and as much again for their trails.
const MAX_BYTES: usize = 128 << 20;
/// The work of planning a sweep, for each piece and each [`Touch`].
const SETUP_WORK: u64 = 60;
/// The work of making a state, beside that of its slots and touches.
const STATE_WORK: usize = 30;
/// The work of trying one number of units from one state, beside that of its touches.
const TRY_WORK: u64 = 4;

/// Some copies of an item, in *units* of equal size. The sweep chooses how many units to take.
struct Piece {
    item: usize,
    /// The copies in a unit.
    size: i64,
    /// The numbers of units that may be taken.
    choices: RangeInclusive<i64>,
    /// The number of units that adds no loss: all if the margin is positive, and otherwise none.
    preferred_units: i64,
    /// The margin of a unit.
    margin: i64,
    /// Where its touches end in the sweep's list.
    touches_end: usize,
    /// The least loss of the limits and items that no piece up to this one has touched.
    lookahead: i64,
}

/// The plan of a sweep: its pieces in order, and what each does to the state.
#[derive(Default)]
pub(super) struct Sweep {
    /// For each item, where it stands in the selection that is reported.
    origins: Vec<usize>,
    pieces: Vec<Piece>,
    touches: Vec<Touch>,
    /// The number of residuals in a state. Each open side has a slot, which is reused once the side
    /// closes.
    slots: usize,
}

/// What a sweep found among the selections within its cutoff.
pub(super) struct SweepResult {
    /// The selection of least loss that the sweep reached, with that loss.
    pub best: Option<(Vec<i64>, i64)>,
    /// A lower bound on the loss of the selections that it dropped for lack of width or memory.
    /// `None` if it dropped none.
    pub min_missed_loss: Option<i64>,
    /// The most states after any piece.
    pub widest: usize,
}

impl Sweep {
    /// A sweep of a whole part. The first items of `order` are held at the copies in `held`.
    pub fn of_part(part: &Part, prices: &Prices, order: &[usize], held: &[i64]) -> Self {
        let problem = SweepProblem {
            part,
            prices: &prices.price,
            margins: &prices.margin,
            order,
            links: &[],
            held,
        };
        problem.plan()
    }

    /// Reports selections in the items of another problem. `origins` has each item's index there,
    /// in rising order. Items that must get the same number of copies share one.
    pub fn report_as(&mut self, origins: Vec<usize>) {
        self.origins = origins;
    }

    /// Sets the lookahead. `lookahead_after` is asked for each item in the sweep's order.
    pub fn look_ahead(&mut self, lookahead_after: &mut dyn FnMut(usize) -> i64) {
        for pieces in self.pieces.chunk_by_mut(|a, b| a.item == b.item) {
            let lookahead = lookahead_after(pieces[0].item);
            for piece in pieces {
                piece.lookahead = lookahead;
            }
        }
    }

    /// The work of building its problem and planning it.
    pub fn setup_work(&self) -> u64 {
        SETUP_WORK * (self.pieces.len() + self.touches.len()) as u64
    }

    /// The work for each unit of width, if the beam is always full. On average a state leads to
    /// about two more.
    fn work_per_state(&self) -> u64 {
        2 * (self.pieces.len() * (STATE_WORK + self.slots) + 3 * self.touches.len()) as u64
    }

    /// The width of a beam that takes about `work` and fits the memory.
    pub fn width_for(&self, work: u64) -> usize {
        let affordable = work / self.work_per_state().max(1);
        (affordable.min(self.max_width() as u64) as usize).max(1)
    }

    /// The greatest width that fits the memory: a layer, and the next one, which is twice as wide
    /// before it is cut down.
    pub fn max_width(&self) -> usize {
        MAX_BYTES / (3 * Layer::bytes_per_state(self.slots))
    }

    /// Sweeps a whole part: offers the best selection that it reaches, and lowers the bound by what
    /// it has ruled out.
    pub fn improve(
        &self,
        part: &Part,
        prices: &Prices,
        width: usize,
        context: &mut Context,
    ) -> Result<(), Halt> {
        let swept = self.run(prices.max_loss(context), width, context)?;
        if let Some((x, _)) = swept.best {
            context.offer(part, x);
        }
        let missed = swept.min_missed_loss.map(|loss| prices.bound(loss));
        context.tighten_bound(missed.or(context.total()).ok_or(Halt::Infeasible)?);
        Ok(())
    }

    /// Looks among the selections whose loss is at most `cutoff`.
    pub fn run(
        &self,
        cutoff: i64,
        width: usize,
        context: &mut Context,
    ) -> Result<SweepResult, Stop> {
        let mut layer = Layer::first(self.slots);
        let mut next = Layer::first(self.slots);
        let mut trails = Trails::default();
        let mut min_missed_loss = None;
        let mut record_miss =
            |loss: i64| min_missed_loss = Some(loss.min(min_missed_loss.unwrap_or(loss)));
        let mut widest = 1;
        let mut first_touch = 0;
        for (piece_index, piece) in self.pieces.iter().enumerate() {
            let touches = &self.touches[first_touch..piece.touches_end];
            first_touch = piece.touches_end;
            next.clear(layer.states.len(), cutoff - piece.lookahead, width);
            let work = self.expand(piece_index, touches, &layer, &mut next, &mut trails);
            next.keep_best();
            if let Some(dropped) = next.min_dropped_loss {
                record_miss(dropped + piece.lookahead);
            }
            std::mem::swap(&mut layer, &mut next);
            trails.collect_garbage(&mut layer.states);
            if trails.peak_bytes() > MAX_BYTES {
                for state in layer.states.drain(..) {
                    record_miss(state.loss + piece.lookahead);
                }
            }
            widest = widest.max(layer.states.len());
            context.count_steps(layer.states.len() as u64);
            context.spend(work)?;
            if layer.states.is_empty() {
                break;
            }
        }
        let found = |state: &State| (self.selection(&trails, state.trail), state.loss);
        Ok(SweepResult {
            best: layer.states.first().map(found),
            min_missed_loss,
            widest,
        })
    }

    /// Fills `next` with what each state of `layer` leads to by a piece. Returns the work.
    fn expand(
        &self,
        piece_index: usize,
        touches: &[Touch],
        layer: &Layer,
        next: &mut Layer,
        trails: &mut Trails,
    ) -> u64 {
        let piece = &self.pieces[piece_index];
        let mut tried = 0;
        let mut made = 1;
        for (k, state) in layer.states.iter().enumerate() {
            let residuals = layer.residuals(k);
            // Each side allows a range of units, and the loss is convex in them. So the choices
            // that are within the cutoff form one run, and the loop ends once it is past that.
            let mut last_loss = i64::MAX;
            for units in piece.choices.clone() {
                tried += 1;
                let Some(slack_loss) = layer::slack_loss(residuals, touches, units) else {
                    if last_loss < i64::MAX {
                        break;
                    }
                    continue;
                };
                let loss = state.loss + (piece.preferred_units - units) * piece.margin + slack_loss;
                if loss <= next.cutoff {
                    made += 1;
                    let added = next.add(State { loss, ..*state }, residuals, touches, units);
                    if units != piece.preferred_units
                        && let Some(added) = added
                    {
                        added.trail = trails.push(piece_index, units, state.trail);
                    }
                } else if loss >= last_loss {
                    break;
                }
                last_loss = loss;
            }
        }
        let work_per_try = TRY_WORK + touches.len() as u64;
        let work_per_state = (STATE_WORK + self.slots + touches.len()) as u64;
        tried * work_per_try + made * work_per_state
    }

    /// The selection that follows the margins, except where the trail says otherwise.
    fn selection(&self, trails: &Trails, trail: u32) -> Vec<i64> {
        let mut units: Vec<i64> = self
            .pieces
            .iter()
            .map(|piece| piece.preferred_units)
            .collect();
        for (piece_index, chosen) in trails.choices(trail) {
            units[piece_index] = chosen;
        }
        let mut x = vec![0; self.origins.len()];
        for (piece, units) in self.pieces.iter().zip(units) {
            x[piece.item] += units * piece.size;
        }
        let mut reported = vec![0; self.origins.last().map_or(0, |last| last + 1)];
        for (&origin, copies) in self.origins.iter().zip(x) {
            reported[origin] = copies;
        }
        reported
    }
}
