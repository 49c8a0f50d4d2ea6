//! Makes the [`Frame`]s that animate a run's last step: one for each [`Beat`], or stage, of it.
//!
//! A step's *acting* limits are the one or two that choose together in it. In a pool step, the
//! other limits that hold their items are *lenders*: they lend each share less their price, which
//! may be a negative amount. Each animation follows one item, the *focus*. A *cell* is one item in
//! one limit, and has a share.

use super::explain::{Explainer, limit_ids};
use super::frame::{Beat, Frame, Joint};
use super::model::Model;
use super::pair::Pair;
use super::pool_step::PoolMove;
use super::position::{self, Position};
use super::proof::Proof;
use super::shares::ShareTable;
use super::state::{ChainMove, Event};
use crate::answer::Watch;
use crate::problem::ItemId;

/// The frames of the step that led to `position`. Unless `has_all_limits`, they hold only the
/// acting limits and those that hold the focus item.
pub(super) fn frames(model: &Model, position: &Position, has_all_limits: bool) -> Vec<Frame> {
    let mut builder = FrameBuilder {
        model,
        position,
        has_all_limits,
        table: position.displayed.clone(),
        best: position.best_before,
        acting: Vec::new(),
        touched: Vec::new(),
        focus_item: None,
        frames: Vec::new(),
    };
    let Some(event) = &position.last_event else {
        builder.add_opening_frame();
        return builder.frames;
    };
    builder.acting = match event {
        Event::Pair { pair, .. } => pair.limits.to_vec(),
        Event::Pool(pool_move) => pool_move.step.limits.iter().collect(),
        Event::Chain(_) | Event::Done(_) => Vec::new(),
    };
    builder.choose_focus(position);
    builder.add_frame(Beat::Before);
    match event {
        Event::Pair { pair, given, .. } => builder.pair_step(event, pair, *given),
        Event::Pool(pool_move) => builder.pool_step(event, pool_move),
        Event::Chain(chain) => builder.chain_step(event, chain),
        Event::Done(_) => builder.add_closing_frames(),
    }
    builder.frames
}

/// The frames so far, and the moment that the next one will show.
struct FrameBuilder<'a> {
    model: &'a Model,
    position: &'a Position,
    /// Whether each frame holds every limit, and every item's verdict.
    has_all_limits: bool,
    /// The shares, choices and prices that the next frame will show.
    table: ShareTable,
    /// The best total, in gains.
    best: Option<i64>,
    /// The limits that choose together in this step.
    acting: Vec<usize>,
    /// The limits that the step may change.
    touched: Vec<usize>,
    /// The item that the animation follows.
    focus_item: Option<usize>,
    frames: Vec<Frame>,
}

impl FrameBuilder<'_> {
    /// Adds the opening frame. If frames hold every limit, it highlights the item that the first
    /// step will be about, so that step is tried on a copy of the run.
    fn add_opening_frame(&mut self) {
        if self.has_all_limits {
            let mut next = self.position.copy();
            let result = next.advance(self.model, &mut Watch::default());
            if result.is_ok() && !next.is_done() {
                self.choose_focus(&next);
            }
        }
        self.add_frame(Beat::Start);
    }

    /// Adds the frames of a pair step. `is_given` says that the run's options gave its split.
    fn pair_step(&mut self, event: &Event, pair: &Pair, is_given: bool) {
        self.add_frame(Beat::Merge);

        position::show_pair_choice(pair, &mut self.table);
        self.table.bound -= pair.separate_optima(&self.table) - pair.optimum;
        self.add_up_choices();
        self.add_frame(Beat::Choose);

        self.finish_step(event);
        self.add_frame(if is_given { Beat::Given } else { Beat::Split });

        let items: Vec<usize> = pair.members.iter().map(|member| member.item).collect();
        let ranges = self.explainer().ranges(pair);
        self.add_joints(&items, Vec::new(), ranges);
    }

    fn pool_step(&mut self, event: &Event, pool_move: &PoolMove) {
        for member in &pool_move.members {
            self.gather(member.item, member.lent);
        }
        self.add_up_choices();
        self.add_frame(Beat::Gather);

        position::show_pool_choice(self.model, pool_move, false, &mut self.table);
        self.add_up_choices();
        self.add_frame(Beat::Reprice);

        self.finish_step(event);
        self.add_frame(Beat::Return);

        let members = pool_move.members.iter();
        let items: Vec<usize> = members.clone().map(|member| member.item).collect();
        let lent = members.map(|member| self.model.signed(member.lent));
        self.add_joints(&items, lent.collect(), Vec::new());
    }

    fn chain_step(&mut self, event: &Event, chain: &ChainMove) {
        self.table.price = chain.prices_moved_from().to_vec();
        self.add_frame(if chain.stalled {
            Beat::Stall
        } else {
            Beat::Crawl
        });

        self.table.price.clone_from(&chain.prices);
        self.add_frame(Beat::Move);

        self.finish_step(event);
        self.add_frame(Beat::Deal);

        let [rise, fall] = self.explainer().rise_and_fall(chain);
        for frame in &mut self.frames[1..] {
            frame.rise.clone_from(&rise);
            frame.fall.clone_from(&fall);
        }
    }

    /// Adds the closing frames, which show the best selection and then the proof. A problem with no
    /// optimum has no closing frames.
    fn add_closing_frames(&mut self) {
        let state = &self.position.state;
        let Some(proof) = Proof::of(self.model, state) else {
            return;
        };
        let x = self
            .explainer()
            .best_selection()
            .filter(|_| self.has_all_limits);
        self.best = state.best_total();
        let stop_frame = self.add_frame(Beat::Stop);
        stop_frame.state.x.clone_from(&x);

        // Shares whose bound is already the optimum are a proof as they stand.
        if self.table.bound == proof.table.bound {
            self.table.taken = proof.table.taken;
        } else {
            self.table = proof.table;
        }
        let proof_frame = self.add_frame(Beat::Proof);
        proof_frame.state.x = x;
        proof_frame.tied = proof.tied;
    }

    /// Records which limits the last step of `after` touched, and picks the focus item. It prefers
    /// an item on which those limits disagreed, and then the one whose shares moved most.
    fn choose_focus(&mut self, after: &Position) {
        let Some(event) = &after.last_event else {
            return;
        };
        let model = self.model;
        let before = &self.table;
        self.touched = position::touched_by(model, event);
        let candidates: Vec<usize> = match event {
            Event::Pair { pair, .. } => pair.shared().map(|member| member.item).collect(),
            Event::Pool(pool_move) => pool_move.members.iter().map(|member| member.item).collect(),
            Event::Chain(_) => (0..model.columns.len()).collect(),
            Event::Done(_) => Vec::new(),
        };
        let mut is_touched = vec![false; model.rows.len()];
        for &limit in &self.touched {
            is_touched[limit] = true;
        }
        let priority = |&item: &usize| {
            let cells = model.cells_of(item);
            let cells = cells.filter(|&cell| is_touched[model.limit(cell)]);
            let choices = cells.clone().map(|cell| before.taken[cell]);
            let is_disputed = choices.clone().min() != choices.max();
            let change = |cell: usize| (after.state.shares.share[cell] - before.share[cell]).abs();
            (is_disputed, cells.map(change).sum::<i128>())
        };
        // `max_by_key` gives the last of equal maxima, so reversing makes the first item win.
        self.focus_item = candidates.into_iter().rev().max_by_key(priority);
    }

    /// Leaves each lender of an item with its price, and divides `lent` among the acting limits.
    fn gather(&mut self, item: usize, mut lent: i128) {
        let model = self.model;
        let cells = model.cells_of(item);
        let is_acting = |&cell: &usize| self.acting.contains(&model.limit(cell));
        let mut borrowers = cells.clone().filter(is_acting).count() as i128;
        for cell in cells {
            if is_acting(&cell) {
                let part = lent / borrowers;
                self.table.share[cell] += part;
                lent -= part;
                borrowers -= 1;
            } else {
                self.table.share[cell] = self.table.price[model.limit(cell)];
            }
        }
    }

    /// Sets each touched limit's optimum to the sum of the shares that it is shown taking, for a
    /// frame in the middle of a step.
    fn add_up_choices(&mut self) {
        let table = &mut self.table;
        for &limit in &self.touched {
            let taken_share = |cell: usize| table.share[cell] * i128::from(table.taken[cell]);
            table.optimum[limit] = self.model.rows.cells(limit).map(taken_share).sum();
        }
    }

    /// Sets the table and the best total to what they are after the step.
    fn finish_step(&mut self, event: &Event) {
        let state = &self.position.state;
        position::show_step(self.model, state, event, &mut self.table);
        self.best = state.best_total();
    }

    /// Gives every frame but the first its [`Joint`]: the acting limits' figures, added together.
    /// `items` are those limits' items, in rising order. [`Joint`] describes `lent` and `ranges`.
    fn add_joints(&mut self, items: &[usize], lent: Vec<i128>, ranges: Vec<[Option<i128>; 2]>) {
        for frame in &mut self.frames[1..] {
            let mut joint = Joint {
                items: items.iter().map(|&item| ItemId::at(item)).collect(),
                merged: vec![0; items.len()],
                lent: lent.clone(),
                total: 0,
                ranges: ranges.clone(),
            };
            for (limit, row) in frame.rows.iter().zip(&frame.state.limits) {
                if !frame.acting.contains(limit) {
                    continue;
                }
                joint.total += row.optimum;
                for (item, share) in row.items.iter().zip(&row.shares) {
                    let place = items.partition_point(|&other| other < item.index());
                    joint.merged[place] += share;
                }
            }
            frame.joint = Some(joint);
        }
    }

    /// Adds a frame of the present moment.
    fn add_frame(&mut self, beat: Beat) -> &mut Frame {
        let model = self.model;
        let mut is_shown = vec![self.has_all_limits; model.rows.len()];
        for &limit in &self.acting {
            is_shown[limit] = true;
        }
        for cell in self
            .focus_item
            .into_iter()
            .flat_map(|item| model.cells_of(item))
        {
            is_shown[model.limit(cell)] = true;
        }
        let rows: Vec<usize> = (0..is_shown.len()).filter(|&row| is_shown[row]).collect();
        let number = self.position.number();
        let mut state = self
            .explainer()
            .state(number, &self.table, &rows, self.has_all_limits);
        state.best = self.best.map(|total| model.problem.in_user_terms(total));
        let index = self.frames.len();
        self.frames.push(Frame {
            beat,
            state,
            rows: limit_ids(&rows),
            acting: limit_ids(&self.acting),
            touched: limit_ids(&self.touched),
            item: self.focus_item.map(ItemId::at),
            gain: self.position.displayed.bound - self.table.bound,
            joint: None,
            rise: Vec::new(),
            fall: Vec::new(),
            tied: Vec::new(),
        });
        &mut self.frames[index]
    }

    fn explainer(&self) -> Explainer<'_> {
        Explainer {
            model: self.model,
            state: &self.position.state,
        }
    }
}
