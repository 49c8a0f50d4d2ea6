//! How each state of a sweep was reached. A state's *trail* is its choices that went against the
//! margins. Trails share their beginnings, so together they are a tree of back pointers.
//!
//! A sweep is the dynamic program of the [parent module](super). It chooses how many units to take
//! of each *piece* of an item. By default it takes all if the item's margin (reduced cost) is
//! positive, and otherwise none, so only other choices are recorded.

use super::layer::{NONE, State};

/// Garbage is collected when the entries have grown to this many times those last found alive.
const GROWTH: usize = 3;
/// Fewer entries than this are not worth collecting.
const MIN_ENTRIES_TO_COLLECT: usize = 1 << 16;

/// One choice on a trail.
#[derive(Clone, Copy)]
struct Entry {
    /// The units taken of the piece.
    units: i64,
    piece: u32,
    /// The entry before it on the trail, which has a lower index, or `NONE`.
    previous: u32,
}

/// The entries of all trails. A trail is named by the index of its last entry.
#[derive(Default)]
pub(super) struct Trails {
    entries: Vec<Entry>,
    /// How many entries the last collection left.
    alive: usize,
}

impl Trails {
    /// Extends the trail that ends at `previous`, and returns its new end.
    pub fn push(&mut self, piece: usize, units: i64, previous: u32) -> u32 {
        let piece = piece as u32;
        self.entries.push(Entry {
            units,
            piece,
            previous,
        });
        self.entries.len() as u32 - 1
    }

    /// The pieces of the trail that ends at `last`, each with the units taken.
    pub fn choices(&self, last: u32) -> impl Iterator<Item = (usize, i64)> {
        let entry = |index: u32| self.entries.get(index as usize);
        std::iter::successors(entry(last), move |current| entry(current.previous))
            .map(|entry| (entry.piece as usize, entry.units))
    }

    /// The memory that it will need at the next collection.
    pub fn peak_bytes(&self) -> usize {
        GROWTH * self.alive * (size_of::<Entry>() + size_of::<u32>())
    }

    /// Now and then drops the entries that none of `states` leads to.
    pub fn collect_garbage(&mut self, states: &mut [State]) {
        if self.entries.len() <= MIN_ENTRIES_TO_COLLECT.max(GROWTH * self.alive) {
            return;
        }
        // Each entry that is alive is first marked with 0, and then given its new index.
        let mut new_index = vec![NONE; self.entries.len()];
        for state in states.iter() {
            let mut index = state.trail;
            while index != NONE && new_index[index as usize] == NONE {
                new_index[index as usize] = 0;
                index = self.entries[index as usize].previous;
            }
        }
        let renumbered =
            |new_index: &[u32], old: u32| *new_index.get(old as usize).unwrap_or(&NONE);
        self.alive = 0;
        for index in 0..new_index.len() {
            if new_index[index] != NONE {
                let mut entry = self.entries[index];
                entry.previous = renumbered(&new_index, entry.previous);
                self.entries[self.alive] = entry;
                new_index[index] = self.alive as u32;
                self.alive += 1;
            }
        }
        self.entries.truncate(self.alive);
        for state in states {
            state.trail = renumbered(&new_index, state.trail);
        }
    }
}
