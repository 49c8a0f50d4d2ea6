//! Where a run stands, with what its animation frames need to know about the step that led there.
//!
//! A limit whose shares tie has several best choices, and a range of prices. The solver takes the
//! first choice and, except in a pool step, the middle price. A frame must show the ones that the
//! step took, or it would contradict the text that explains the step. So a run keeps a second,
//! *displayed* table, which has the same shares and never affects a step.
//!
//! A *cell* is one item in one limit. A limit's *choice* is the copies that it takes in each of its
//! cells, and a step's *members* are the items that it chooses among.

use super::model::Model;
use super::pair::Pair;
use super::pool_step::PoolMove;
use super::shares::ShareTable;
use super::state::{Event, State};
use crate::answer::{Stop, Watch};

/// A run's state, with the step that led to it.
pub(super) struct Position {
    pub state: State,
    /// The step that led to `state`. There is none at the start, or after [`Self::catch_up`].
    pub last_event: Option<Event>,
    /// The displayed table, as it was before `last_event`.
    pub displayed: ShareTable,
    /// The best total before `last_event`, in gains.
    pub best_before: Option<i64>,
}

impl Position {
    pub fn start(model: &Model, watch: &mut Watch) -> Result<Self, Stop> {
        let state = State::new(model, watch)?;
        Ok(Self {
            last_event: None,
            displayed: state.shares.clone(),
            best_before: state.best_total(),
            state,
        })
    }

    /// Clones the position. [`Self::catch_up`] must have been called since the last step.
    pub fn copy(&self) -> Self {
        debug_assert!(self.last_event.is_none());
        Self {
            state: self.state.clone(),
            last_event: None,
            displayed: self.displayed.clone(),
            best_before: self.best_before,
        }
    }

    pub fn is_done(&self) -> bool {
        matches!(self.last_event, Some(Event::Done(_)))
    }

    /// The number of the last step. The `Done` step counts, though it changes no share.
    pub fn number(&self) -> usize {
        self.state.steps + usize::from(self.is_done())
    }

    /// Applies the last step to the displayed table, and then forgets that step.
    pub fn catch_up(&mut self, model: &Model) {
        if let Some(event) = self.last_event.take() {
            show_step(model, &self.state, &event, &mut self.displayed);
        }
        self.best_before = self.state.best_total();
    }

    pub fn advance(&mut self, model: &Model, watch: &mut Watch) -> Result<(), Stop> {
        self.catch_up(model);
        self.last_event = Some(self.state.advance(model, watch)?);
        Ok(())
    }
}

/// The limits whose shares a step may change.
pub(super) fn touched_by(model: &Model, event: &Event) -> Vec<usize> {
    match event {
        Event::Pair { pair, .. } => pair.limits.to_vec(),
        Event::Pool(pool_move) => pool_move.before.iter().map(|&(limit, _)| limit).collect(),
        Event::Chain(_) | Event::Done(_) => (0..model.rows.len()).collect(),
    }
}

/// Applies `event` to the displayed table. `state` is the run's state after the event.
pub(super) fn show_step(model: &Model, state: &State, event: &Event, displayed: &mut ShareTable) {
    match event {
        Event::Pair { pair, .. } => show_pair_choice(pair, displayed),
        Event::Pool(pool_move) => show_pool_choice(model, pool_move, true, displayed),
        Event::Chain(chain) => {
            displayed.price.clone_from(&chain.prices);
            if let Some(best) = &state.best {
                displayed.taken = model.by_cell(&best.x);
            }
        }
        Event::Done(_) => return,
    }
    for limit in touched_by(model, event) {
        sync_limit(model, &state.shares, limit, displayed);
    }
    displayed.bound = state.shares.bound;
}

/// Gives both limits the pair's choice and its prices.
pub(super) fn show_pair_choice(pair: &Pair, displayed: &mut ShareTable) {
    for member in &pair.members {
        for cell in member.cells.into_iter().flatten() {
            displayed.taken[cell] = member.x;
        }
    }
    for (limit, price) in pair.limits.into_iter().zip(pair.prices) {
        displayed.price[limit] = price;
    }
}

/// Gives a pool step's own limits the step's choice and prices. If `with_lenders`, the other limits
/// that hold the same items get the choice too.
pub(super) fn show_pool_choice(
    model: &Model,
    pool_move: &PoolMove,
    with_lenders: bool,
    displayed: &mut ShareTable,
) {
    let step = &pool_move.step;
    for member in &pool_move.members {
        for cell in model.cells_of(member.item) {
            if with_lenders || step.limits.contains(model.limit(cell)) {
                displayed.taken[cell] = member.x;
            }
        }
    }
    for (limit, price) in step.limits.iter().zip(step.prices) {
        displayed.price[limit] = price;
    }
}

/// Copies a limit from the solver's table, `actual`. The displayed choice and price stay, as far as
/// they are still among the limit's best.
fn sync_limit(model: &Model, actual: &ShareTable, limit: usize, displayed: &mut ShareTable) {
    let cells = model.rows.cells(limit);
    let preferred = displayed.taken[cells.clone()].to_vec();
    displayed.share[cells.clone()].copy_from_slice(&actual.share[cells.clone()]);
    displayed.taken[cells.clone()].copy_from_slice(&actual.taken[cells]);
    displayed.optimum[limit] = actual.optimum[limit];
    // A pool step is computed from the solver's own prices, so those are the ones to show.
    let uses_pool_steps = model.partners.is_some();
    if uses_pool_steps || !actual.is_threshold(model, limit, displayed.price[limit]) {
        displayed.price[limit] = actual.price[limit];
    }
    displayed.break_ties(model, limit, &preferred);
}
