//! Keeps an optimum optimal while the bounds of its arcs change, by the out-of-kilter method. The
//! work stays near the change. `mod.rs` defines an arc's *amount* and *margin*, and the network's
//! *flow* and *tension* forms.
//!
//! Amounts and margins agree when no residual arc has a negative *length*. In the flow form, an
//! arc's length is the margin that it gives up, and it carries amounts up to its bound. In the
//! tension form amounts and margins swap roles: its length is the distance to its bound, and it
//! carries margin. A new bound may give one arc a negative length. A shortest path then closes a
//! cycle through that arc, and what is sent round the cycle puts it back in kilter.

use super::detours::{Detour, DetourSearch};
use super::paths::{INFINITE, Paths};
use super::series::Compaction;
use super::{Bounds, Form, NO_BOUND, Network, ResidualArc};
use crate::answer::{Stop, Watch};
use std::cell::Cell;

/// How many arcs a search in the tension form may read on its first attempt. It is small, since one
/// side of a cut is usually small.
const FIRST_SEARCH_BUDGET: usize = 256;

/// An optimum with its residual network. Its methods take arcs by their indices in the problem's
/// own network.
pub(crate) struct Residual {
    flow: Flow,
    compaction: Compaction,
    paths: Paths,
}

/// The compact network (see `series.rs`) with its amounts and margins, and a log by which changes
/// are undone.
struct Flow {
    network: Network,
    amounts: Vec<i64>,
    margins: Vec<i128>,
    undo_log: Vec<SavedArc>,
    /// For each arc, whether it is in `undo_log`.
    is_saved: Vec<bool>,
}

/// An arc as it was before its first change.
struct SavedArc {
    index: usize,
    bounds: Bounds,
    amount: i64,
    margin: i128,
}

/// A residual arc's length, and how much it can carry at that length. Either may be infinite.
#[derive(Clone, Copy)]
struct Segment {
    length: i128,
    capacity: i128,
}

/// The result of a search for a path from an arc's end back to its start.
struct ReturnPath {
    /// Whether the search ran from the start, against the arcs.
    is_reversed: bool,
    /// The node at which the search arrived, and its distance. `None` if no path was short enough.
    found: Option<(usize, i128)>,
}

/// A change of bounds that moves its arc's amount by one unit at most. The new optimum then needs
/// only one *detour*: a shortest path by which that unit flows back.
#[derive(Clone, Copy)]
pub(crate) struct UnitMove {
    /// The nodes at which the detour starts and ends.
    pub ends: [u32; 2],
    /// The change in the arc's amount: 1 or −1.
    pub change: i64,
    /// The margin that the arc itself gives up.
    pub length: i128,
    /// Whether the new bounds demand the move. Otherwise they only allow it.
    pub is_forced: bool,
}

impl Residual {
    /// Builds the residual network of an optimum. The `margins` must prove the `amounts` optimal.
    pub fn new(original: &Network, amounts: &[i64], margins: &[i128]) -> Self {
        let (network, compaction) = original.compacted();
        let arcs = network.arcs.len();
        let mut flow = Flow {
            network,
            amounts: vec![0; arcs],
            margins: vec![0; arcs],
            undo_log: Vec::new(),
            is_saved: vec![false; arcs],
        };
        for (arc, &index) in compaction.compact_index.iter().enumerate() {
            flow.amounts[index as usize] = amounts[arc];
            flow.margins[index as usize] += margins[arc];
        }
        Self {
            paths: Paths::new(&flow.network),
            flow,
            compaction,
        }
    }

    fn compact_index(&self, arc: usize) -> usize {
        self.compaction.compact_index[arc] as usize
    }

    pub fn amount(&self, arc: usize) -> i64 {
        self.flow.amounts[self.compact_index(arc)]
    }

    /// An arc's margin. For a limit, it is the sum over all the limits *in series* with it, which
    /// hold the very same items.
    pub fn margin(&self, arc: usize) -> i128 {
        self.flow.margins[self.compact_index(arc)]
    }

    /// Each limit's price. The margin of limits in series goes to the first of them that is tight.
    pub fn prices(&self) -> Vec<i64> {
        let mut unassigned = self.flow.margins.clone();
        let mut prices = vec![0; self.compaction.own_bounds.len()];
        for (limit, own_bounds) in self.compaction.own_bounds.iter().enumerate() {
            let index = self.compact_index(self.flow.network.items + limit);
            if own_bounds.allowed_by_margin(unassigned[index]).low == self.flow.amounts[index] {
                prices[limit] = std::mem::take(&mut unassigned[index]) as i64;
            }
        }
        prices
    }

    /// The bounds that the compact arc would have, if the original `arc` had `bounds`.
    fn compact_bounds(&self, arc: usize, bounds: Bounds) -> Bounds {
        match arc.checked_sub(self.flow.network.items) {
            Some(limit) => bounds.intersection(self.compaction.series_bounds[limit]),
            None => bounds,
        }
    }

    /// Describes new bounds on an arc as a move of one unit. `None` if they are not such a move, or
    /// if the network is in the tension form.
    pub fn unit_move(&self, arc: usize, bounds: Bounds) -> Option<UnitMove> {
        let network = &self.flow.network;
        let index = self.compact_index(arc);
        let old = network.bounds[index];
        let new = self.compact_bounds(arc, bounds);
        let amount = self.flow.amounts[index];
        let margin = self.flow.margins[index];
        if network.form != Form::Flow || new.low > new.high {
            return None;
        }
        // A forced move must start with the amount at its opposite bound. Otherwise the arc's own
        // reverse has capacity, and could be found as the detour.
        let is_forced = !(new.low..=new.high).contains(&amount);
        let (goes_forward, goes_backward) = if is_forced {
            (
                new.low == amount + 1 && old.low == amount,
                new.high == amount - 1 && old.high == amount,
            )
        } else {
            (
                margin > 0 && new.high == amount + 1,
                margin < 0 && new.low == amount - 1,
            )
        };
        let moved = match (goes_forward, goes_backward) {
            (true, _) => ResidualArc::forward(index),
            (_, true) => ResidualArc::backward(index),
            _ => return None,
        };
        Some(UnitMove {
            ends: [network.end(moved) as u32, network.start(moved) as u32],
            change: moved.sign(),
            length: moved.signed(-margin),
            is_forced,
        })
    }

    /// Finds the cheapest detour between each pair of `ends`, which are sorted and distinct, and
    /// passes them to `on_detour` in that order; `None` where there is no path. It may pass on only
    /// the first few, or none, and the caller must handle the others with [`Self::set_bounds`].
    ///
    /// Returns whether every search passed its certificate.
    pub fn find_detours(
        &self,
        ends: &[[u32; 2]],
        watch: &mut Watch,
        on_detour: &mut dyn FnMut(Option<Detour>),
    ) -> Result<bool, Stop> {
        let network = &self.flow.network;
        let Some(mut search) = DetourSearch::new(network, &self.flow.amounts, &self.flow.margins)
        else {
            return Ok(true);
        };
        let mut pairs_done = 0;
        let mut changes = Vec::new();
        for pairs in ends.chunk_by(|one, next| one[0] == next[0]) {
            watch.set_fraction(pairs_done as f64 / ends.len() as f64);
            let targets: Vec<u32> = pairs.iter().map(|&[_, target]| target).collect();
            search.run(pairs[0][0], &targets, watch)?;
            if !search.is_proved() {
                return Ok(false);
            }
            for target in targets {
                let Some(length) = search.distance(target) else {
                    on_detour(None);
                    continue;
                };
                let items = search
                    .path_to(network, target)
                    .filter(|arc| arc.index() < network.items);
                changes.clear();
                changes.extend(
                    items.map(|arc| (self.compaction.items[arc.index()] as usize, arc.sign())),
                );
                on_detour(Some(Detour {
                    length,
                    changes: &changes,
                }));
            }
            pairs_done += pairs.len();
        }
        Ok(true)
    }

    /// Gives an arc new bounds, and finds the optimum under them. Returns false if there is none.
    /// After false, or if the watch stops it, the caller must call [`undo`](Self::undo).
    pub fn set_bounds(
        &mut self,
        arc: usize,
        bounds: Bounds,
        watch: &mut Watch,
    ) -> Result<bool, Stop> {
        let index = self.compact_index(arc);
        let bounds = self.compact_bounds(arc, bounds);
        self.flow.save(index);
        self.flow.network.bounds[index] = bounds;
        Ok(bounds.low <= bounds.high
            && self.put_in_kilter(ResidualArc::forward(index), watch)?
            && self.put_in_kilter(ResidualArc::backward(index), watch)?)
    }

    /// Sends flow round cycles through `arc` until its length is not negative. Returns false if
    /// that cannot be done.
    fn put_in_kilter(&mut self, arc: ResidualArc, watch: &mut Watch) -> Result<bool, Stop> {
        let mut budget = FIRST_SEARCH_BUDGET;
        while let Some(own_segment) = self.flow.segment(arc)
            && own_segment.length < 0
        {
            self.paths.check(watch)?;
            let ReturnPath { is_reversed, found } =
                self.find_return_path(arc, -own_segment.length, &mut budget);
            let oriented = |arc: ResidualArc| if is_reversed { arc.reverse() } else { arc };
            let distance = found.map_or(-own_segment.length, |(_, distance)| distance);
            let mut cycle = Vec::new();
            if let Some((sink, _)) = found {
                cycle.extend(self.paths.path_to(&self.flow.network, sink).map(oriented));
                cycle.push(arc);
            }
            let segments = cycle.iter().filter_map(|&arc| self.flow.segment(arc));
            let sent = segments
                .map(|segment| segment.capacity)
                .fold(own_segment.capacity, i128::min);
            if distance == INFINITE || found.is_some() && sent == INFINITE {
                return Ok(false);
            }
            let shifts: Vec<_> = self.paths.shifts(&self.flow.network, distance).collect();
            for (arc, change) in shifts {
                self.flow.shorten(oriented(arc), change);
            }
            for arc in cycle {
                self.flow.send(arc, sent);
            }
        }
        Ok(true)
    }

    /// Searches for a path from an arc's end back to its start that is shorter than `cutoff`.
    ///
    /// In the tension form the last search meets a cut, and one side of it is usually tiny. So
    /// searches from the two ends alternate. Each may read `budget` arcs, which doubles until one
    /// of them finishes.
    fn find_return_path(
        &mut self,
        arc: ResidualArc,
        cutoff: i128,
        budget: &mut usize,
    ) -> ReturnPath {
        let flow = &self.flow;
        let network = &flow.network;
        let source = network.end(arc);
        let sink = network.start(arc);
        if network.form == Form::Flow {
            let length = |arc: ResidualArc| arc.signed(-flow.margins[arc.index()]);
            let is_open = |arc| flow.segment(arc).is_some();
            return ReturnPath {
                is_reversed: false,
                found: self.paths.search(
                    network,
                    source,
                    cutoff,
                    |node| node == sink,
                    length,
                    is_open,
                ),
            };
        }
        loop {
            for (is_reversed, from, to) in [(false, source, sink), (true, sink, source)] {
                let arcs_read = Cell::new(0);
                let length = |arc: ResidualArc| {
                    arcs_read.set(arcs_read.get() + 1);
                    if arcs_read.get() > *budget {
                        return INFINITE;
                    }
                    let segment = flow.segment(if is_reversed { arc.reverse() } else { arc });
                    segment.map_or(INFINITE, |segment| segment.length)
                };
                let found =
                    self.paths
                        .search(network, from, cutoff, |node| node == to, length, |_| true);
                if arcs_read.get() <= *budget {
                    return ReturnPath { is_reversed, found };
                }
            }
            *budget *= 2;
        }
    }

    /// Whether every arc that has changed agrees with its margin. The others did before, so this is
    /// the whole certificate.
    pub fn is_proved(&self) -> bool {
        let flow = &self.flow;
        flow.undo_log.iter().all(|&SavedArc { index, .. }| {
            let Bounds { low, high } =
                flow.network.bounds[index].allowed_by_margin(flow.margins[index]);
            (low..=high).contains(&flow.amounts[index])
        })
    }

    /// The items whose amounts have changed, and by how much.
    pub fn changes(&self) -> impl Iterator<Item = (usize, i64)> {
        self.flow.undo_log.iter().filter_map(|saved| {
            let item = *self.compaction.items.get(saved.index)?;
            let change = self.flow.amounts[saved.index] - saved.amount;
            (change != 0).then_some((item as usize, change))
        })
    }

    /// Takes the amounts of another optimum that the margins prove. No change may be waiting to be
    /// undone.
    pub fn set_amounts(&mut self, amounts: &[i64]) {
        for (&index, &amount) in self.compaction.compact_index.iter().zip(amounts) {
            self.flow.amounts[index as usize] = amount;
        }
    }

    /// Keeps the changes so far, so that `undo` comes back to here.
    pub fn commit(&mut self) {
        for saved in self.flow.undo_log.drain(..) {
            self.flow.is_saved[saved.index] = false;
        }
    }

    /// Restores the bounds, amounts and margins of the last commit.
    pub fn undo(&mut self) {
        let flow = &mut self.flow;
        for saved in &flow.undo_log {
            flow.network.bounds[saved.index] = saved.bounds;
            flow.amounts[saved.index] = saved.amount;
            flow.margins[saved.index] = saved.margin;
        }
        self.commit();
    }
}

impl Flow {
    /// Logs an arc that is about to change.
    #[inline]
    fn save(&mut self, index: usize) {
        if self.is_saved[index] {
            return;
        }
        self.is_saved[index] = true;
        self.undo_log.push(SavedArc {
            index,
            bounds: self.network.bounds[index],
            amount: self.amounts[index],
            margin: self.margins[index],
        });
    }

    /// Reduces an arc's length by `change`.
    fn shorten(&mut self, arc: ResidualArc, change: i128) {
        match self.network.form {
            Form::Flow => self.add_margin(arc, change),
            Form::Tension => self.add_amount(arc, change),
        }
    }

    /// Sends `units` along an arc: of amount in the flow form, and of margin in the tension form.
    fn send(&mut self, arc: ResidualArc, units: i128) {
        match self.network.form {
            Form::Flow => self.add_amount(arc, units),
            Form::Tension => self.add_margin(arc, units),
        }
    }

    fn add_amount(&mut self, arc: ResidualArc, change: i128) {
        self.save(arc.index());
        self.amounts[arc.index()] += arc.sign() * change as i64;
    }

    fn add_margin(&mut self, arc: ResidualArc, change: i128) {
        self.save(arc.index());
        self.margins[arc.index()] += arc.signed(change);
    }

    /// A residual arc's current length and capacity. `None` if it can carry nothing.
    #[inline]
    fn segment(&self, arc: ResidualArc) -> Option<Segment> {
        let bounds = self.network.bounds[arc.index()];
        let amount = self.amounts[arc.index()];
        let margin = arc.signed(self.margins[arc.index()]);
        // `ahead` is the distance to the bound in the arc's direction. `behind` is how far the
        // amount falls short of the opposite bound, so it is positive only if that bound is broken.
        let ahead = bounds.residual_capacity(arc, amount);
        let behind = -bounds.residual_capacity(arc.reverse(), amount);
        let segment = |length, capacity| Some(Segment { length, capacity });
        match self.network.form {
            Form::Flow if behind > 0 => segment(-INFINITE, behind.into()),
            Form::Flow if ahead > 0 => segment(-margin, ahead.into()),
            Form::Tension if margin < 0 => segment(behind.into(), -margin),
            Form::Tension if ahead < NO_BOUND / 2 => segment(ahead.into(), INFINITE),
            _ => None,
        }
    }
}
