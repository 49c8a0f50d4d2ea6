//! A *layer* of the sweep's dynamic program: its states after some piece. The [parent
//! module](super) defines *piece*, *side*, *residual*, *state* and *margin*.
//!
//! A selection's *loss* is how far its total falls short of the bound that the prices give. A piece
//! is taken in *units* of equal size. A *slot* is a position in a state, which holds the residual
//! of one open side. A *trail* records how a state was reached: see [`trails`](super::trails).

/// The index that stands for nothing: an empty place in the hash table, or the end of a trail.
pub(super) const NONE: u32 = u32::MAX;

/// What a piece does to one side of a limit.
pub(super) struct Touch {
    /// The index of the side's residual in a state.
    pub slot: usize,
    /// The change of the residual if no unit is taken. At a side's first piece it includes the
    /// side's whole capacity, as a free slot holds 0.
    pub change: i64,
    /// The capacity that each unit uses. It is negative where leaving a unit is what uses capacity.
    pub use_per_unit: i64,
    /// The most capacity that later pieces can use.
    pub remaining: i64,
    /// The loss for each unit of capacity that is not used.
    pub price: i64,
    /// The slot's [`hash_multiplier`].
    pub multiplier: u64,
}

impl Touch {
    /// The side's residual after so many units are taken.
    #[inline]
    fn residual_after(&self, residuals: &[i64], units: i64) -> i64 {
        residuals[self.slot] + self.change - self.use_per_unit * units
    }
}

/// The loss from the capacity that can no longer be used if so many units are taken, or `None` if
/// that breaks a limit.
#[inline]
pub(super) fn slack_loss(residuals: &[i64], touches: &[Touch], units: i64) -> Option<i64> {
    let mut loss = 0;
    for touch in touches {
        let residual = touch.residual_after(residuals, units);
        if residual < 0 {
            return None;
        }
        loss += touch.price * (residual - touch.remaining).max(0);
    }
    Some(loss)
}

/// A state of the dynamic program. Its residuals are stored in its [`Layer`].
#[derive(Clone, Copy)]
pub(super) struct State {
    /// The least loss with which it has been reached.
    pub loss: i64,
    /// The sum of its residuals times their slots' multipliers, so that a touch can update it.
    pub hash: u64,
    /// The index of its trail's last entry, or [`NONE`]. A trail has an entry for each piece whose
    /// choice differs from the one that the sign of its margin suggests.
    pub trail: u32,
}

/// The distinct states after one piece.
pub(super) struct Layer {
    pub states: Vec<State>,
    /// The greatest loss of a state that is worth adding. It falls when states are dropped.
    pub cutoff: i64,
    /// The least loss of the states that were dropped because there were more than `width`.
    pub min_dropped_loss: Option<i64>,
    /// The most states that go on to the next piece.
    width: usize,
    /// The number of residuals in a state.
    slots: usize,
    /// The states' residuals, one state after another.
    residuals: Vec<i64>,
    /// A hash table of indices into `states`, with open addressing. Its length is a power of two,
    /// and a probe starts at the place that the upper 32 bits of the hash give.
    table: Vec<u32>,
}

impl Layer {
    /// The one state before any piece.
    pub fn first(slots: usize) -> Self {
        let state = State {
            loss: 0,
            hash: 0,
            trail: NONE,
        };
        Self {
            states: vec![state],
            cutoff: 0,
            min_dropped_loss: None,
            width: 1,
            slots,
            residuals: vec![0; slots],
            table: Vec::new(),
        }
    }

    /// The memory of a state, with its residuals and up to four places of the table.
    pub fn bytes_per_state(slots: usize) -> usize {
        size_of::<State>() + slots * size_of::<i64>() + 4 * size_of::<u32>()
    }

    pub fn residuals(&self, state: usize) -> &[i64] {
        &self.residuals[state * self.slots..][..self.slots]
    }

    /// Empties it, ready for about `expected` states.
    pub fn clear(&mut self, expected: usize, cutoff: i64, width: usize) {
        self.states.clear();
        self.residuals.clear();
        self.cutoff = cutoff;
        self.min_dropped_loss = None;
        self.width = width;
        self.rebuild_table(2 * expected);
    }

    /// Makes a table that is at most half full with `capacity` states.
    fn rebuild_table(&mut self, capacity: usize) {
        self.table.clear();
        self.table.resize((2 * capacity).next_power_of_two(), NONE);
        let mask = self.table.len() - 1;
        for (k, state) in self.states.iter().enumerate() {
            let mut place = (state.hash >> 32) as usize & mask;
            while self.table[place] != NONE {
                place = (place + 1) & mask;
            }
            self.table[place] = k as u32;
        }
    }

    /// Adds the state that follows from `residuals` by taking so many units, and returns it.
    /// Returns `None` if a state with the same residuals has no more loss. `state` must already
    /// hold its new loss.
    #[inline]
    pub fn add(
        &mut self,
        mut state: State,
        residuals: &[i64],
        touches: &[Touch],
        units: i64,
    ) -> Option<&mut State> {
        if self.states.len() / 2 >= self.width {
            self.keep_best();
            self.rebuild_table(2 * self.width);
        } else if 2 * self.states.len() >= self.table.len() {
            self.rebuild_table(2 * self.states.len());
        }
        let start = self.residuals.len();
        self.residuals.extend_from_slice(residuals);
        let (earlier, new) = self.residuals.split_at_mut(start);
        for touch in touches {
            let usable = touch.residual_after(residuals, units).min(touch.remaining);
            new[touch.slot] = usable;
            let change = ((usable - residuals[touch.slot]) as u64).wrapping_mul(touch.multiplier);
            state.hash = state.hash.wrapping_add(change);
        }
        let mask = self.table.len() - 1;
        let mut place = (state.hash >> 32) as usize & mask;
        while self.table[place] != NONE {
            let k = self.table[place] as usize;
            if self.states[k].hash == state.hash && earlier[k * new.len()..][..new.len()] == *new {
                self.residuals.truncate(start);
                if state.loss >= self.states[k].loss {
                    return None;
                }
                self.states[k] = state;
                return Some(&mut self.states[k]);
            }
            place = (place + 1) & mask;
        }
        self.table[place] = self.states.len() as u32;
        self.states.push(state);
        self.states.last_mut()
    }

    /// Keeps the `width` states of least loss. The table is then out of date.
    pub fn keep_best(&mut self) {
        let width = self.width;
        if self.states.len() <= width {
            return;
        }
        let mut losses: Vec<i64> = self.states.iter().map(|state| state.loss).collect();
        let (best, &mut min_dropped_loss, _) = losses.select_nth_unstable(width);
        let mut ties_to_keep = best
            .iter()
            .filter(|&&loss| loss == min_dropped_loss)
            .count();
        let mut kept = 0;
        for k in 0..self.states.len() {
            let loss = self.states[k].loss;
            if loss == min_dropped_loss && ties_to_keep > 0 {
                ties_to_keep -= 1;
            } else if loss >= min_dropped_loss {
                continue;
            }
            self.states[kept] = self.states[k];
            let residuals = k * self.slots..(k + 1) * self.slots;
            self.residuals.copy_within(residuals, kept * self.slots);
            kept += 1;
        }
        self.states.truncate(kept);
        self.residuals.truncate(kept * self.slots);
        let min_dropped_loss = min_dropped_loss.min(self.min_dropped_loss.unwrap_or(i64::MAX));
        self.min_dropped_loss = Some(min_dropped_loss);
        self.cutoff = min_dropped_loss - 1;
    }
}

/// An odd number for each slot, with no pattern between slots. It is a shortened form of
/// SplitMix64's mixing.
pub(super) fn hash_multiplier(slot: usize) -> u64 {
    let mixed = (slot as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 31).wrapping_mul(0xbf58_476d_1ce4_e5b9) | 1
}
