//! Plans a sweep: cuts the items into pieces, and gives each open side a slot in the state.
//!
//! The [parent module](super) describes the sweep, and defines *piece*, *side* and *state*. A
//! *slot* is a position in a state, and a [`Touch`] is what one piece does to one side.

use super::layer::{self, Touch};
use super::{Piece, Sweep};
use crate::problem::UNLIMITED;
use crate::search::part::Part;

/// An item with up to this many copies is one piece. Trying all their numbers at once is cheaper
/// than several pieces, because most numbers are ruled out before a state is made for them.
const MAX_COPIES_IN_ONE_PIECE: i64 = 31;

/// What to sweep.
pub(in crate::search) struct SweepProblem<'p> {
    pub part: &'p Part,
    /// Each limit's price.
    pub prices: &'p [i64],
    /// Each item's margin, which is its reduced cost.
    pub margins: &'p [i64],
    /// The items, in the order in which they are swept.
    pub order: &'p [usize],
    /// The *links*: pairs of items that must get the same number of copies.
    pub links: &'p [[usize; 2]],
    /// The first items of `order` are held at these numbers of copies.
    pub held: &'p [i64],
}

/// A limit or a link.
struct Constraint {
    /// Its max and its min, where it has them.
    sides: [Option<Side>; 2],
    /// The most that the pieces which are still to come can change its count by.
    remaining: i64,
}

/// The max or the min of a constraint, as a capacity that pieces use up.
struct Side {
    /// Whether a piece of positive weight uses the capacity by being taken, or else by being left.
    is_max: bool,
    /// Its capacity before any piece.
    residual: i64,
    /// The loss for each unit of capacity that is not used.
    price: i64,
    /// Its slot, from its first piece on.
    slot: Option<usize>,
}

impl SweepProblem<'_> {
    pub fn plan(&self) -> Sweep {
        let part = self.part;
        let supplies = part.used(&part.copies).into_iter().enumerate();
        let of_limit = |(i, supply)| Constraint::of_limit(part, i, supply, self.prices[i]);
        let mut constraints: Vec<Constraint> = supplies.map(of_limit).collect();
        // A link is one more constraint, in which its second item has a negative weight.
        let mut link_entries = vec![None; part.items()];
        for &[first, second] in self.links {
            link_entries[first] = Some((constraints.len(), 1));
            link_entries[second] = Some((constraints.len(), -1));
            constraints.push(Constraint::of_link(part.copies[first]));
        }

        let mut sweep = Sweep {
            origins: (0..part.items()).collect(),
            ..Sweep::default()
        };
        let mut free_slots = Vec::new();
        for (place, &item) in self.order.iter().enumerate() {
            let held = self.held.get(place).copied();
            for (size, units) in pieces(part.copies[item], held.is_some()) {
                let first_touch = sweep.touches.len();
                for (index, weight) in part.columns.get(item).chain(link_entries[item]) {
                    let constraint = &mut constraints[index];
                    constraint.add_touches(weight * size, units, &mut sweep, &mut free_slots);
                }
                let touches = sweep.touches[first_touch..].iter();
                let closing = touches.filter(|touch| touch.remaining == 0);
                free_slots.extend(closing.map(|touch| touch.slot));
                let margin = self.margins[item] * size;
                sweep.pieces.push(Piece {
                    item,
                    size,
                    choices: held.map_or(0..=units, |copies| copies..=copies),
                    preferred_units: if margin > 0 { units } else { 0 },
                    margin,
                    touches_end: sweep.touches.len(),
                    lookahead: 0,
                });
            }
        }
        sweep
    }
}

/// Each piece's size and number of units. Many copies are cut into single units of 1, 2, 4, …
/// copies and a remainder, so that every number of copies is the sum of some of them. A held item
/// is not cut.
fn pieces(copies: i64, is_held: bool) -> Vec<(i64, i64)> {
    if copies > 0 && (is_held || copies <= MAX_COPIES_IN_ONE_PIECE) {
        return vec![(1, copies)];
    }
    let mut pieces = Vec::new();
    let mut left = copies;
    while left > 0 {
        let size = left.min(1 << pieces.len());
        pieces.push((size, 1));
        left -= size;
    }
    pieces
}

impl Constraint {
    /// `supply` is the limit's count with every copy taken.
    fn of_limit(part: &Part, limit: usize, supply: i64, price: i64) -> Self {
        let max = Side::new(true, part.max[limit], price.max(0));
        let min = Side::new(false, supply - part.min[limit], (-price).max(0));
        Self {
            sides: [
                (part.max[limit] < UNLIMITED).then_some(max),
                (part.min[limit] > 0).then_some(min),
            ],
            remaining: supply,
        }
    }

    /// Two items of so many `copies` each, whose difference must be 0.
    fn of_link(copies: i64) -> Self {
        Self {
            sides: [true, false].map(|is_max| Some(Side::new(is_max, copies, 0))),
            remaining: 2 * copies,
        }
    }

    /// Records what the next piece does to the sides. It has `units`, each of this `weight`.
    fn add_touches(
        &mut self,
        weight: i64,
        units: i64,
        sweep: &mut Sweep,
        free_slots: &mut Vec<usize>,
    ) {
        self.remaining -= weight.abs() * units;
        for side in self.sides.iter_mut().flatten() {
            let opening_residual = if side.slot.is_none() {
                side.residual
            } else {
                0
            };
            let slot = side
                .slot
                .or_else(|| free_slots.pop())
                .unwrap_or(sweep.slots);
            side.slot = Some(slot);
            sweep.slots = sweep.slots.max(slot + 1);
            let use_per_unit = if side.is_max { weight } else { -weight };
            sweep.touches.push(Touch {
                slot,
                change: opening_residual + use_per_unit.min(0) * units,
                use_per_unit,
                remaining: self.remaining,
                price: side.price,
                multiplier: layer::hash_multiplier(slot),
            });
        }
    }
}

impl Side {
    fn new(is_max: bool, residual: i64, price: i64) -> Self {
        Self {
            is_max,
            residual,
            price,
            slot: None,
        }
    }
}
