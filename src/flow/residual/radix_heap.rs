//! A radix heap: the priority queue of Dijkstra's method, whose keys are never below the last one
//! taken.
//!
//! An entry waits in the bucket of the highest bit in which its key differs from the last key
//! taken, and only ever moves to a lower bucket.

/// The number of buckets. Keys are not negative, so they differ in at most 63 bits; bucket 0 is for
/// those that do not differ.
const BUCKETS: usize = 64;

/// A priority queue of nodes, with the least key first.
pub(in crate::flow) struct RadixHeap {
    /// The last key taken. No key that is pushed may be below it.
    last_key: i64,
    /// Each entry is a key and its node.
    buckets: [Vec<(i64, u32)>; BUCKETS],
    /// A bit for each bucket that may have entries.
    in_use: u64,
}

impl Default for RadixHeap {
    fn default() -> Self {
        Self {
            last_key: 0,
            buckets: [const { Vec::new() }; BUCKETS],
            in_use: 0,
        }
    }
}

impl RadixHeap {
    pub fn clear(&mut self) {
        self.last_key = 0;
        while self.in_use != 0 {
            self.buckets[self.in_use.trailing_zeros() as usize].clear();
            self.in_use &= self.in_use - 1;
        }
    }

    #[inline(always)]
    pub fn push(&mut self, key: i64, node: u32) {
        let bucket = (i64::BITS - (key ^ self.last_key).leading_zeros()) as usize % BUCKETS;
        self.buckets[bucket].push((key, node));
        self.in_use |= 1 << bucket;
    }

    /// Removes an entry with the least key, and returns its key and its node. Entries whose key is
    /// above their node's in `current_keys` are stale, and may be dropped.
    #[inline(always)]
    pub fn pop(&mut self, current_keys: &[i64]) -> Option<(i64, u32)> {
        loop {
            if let Some(entry) = self.buckets[0].pop() {
                return Some(entry);
            }
            self.in_use &= !1;
            if self.in_use == 0 {
                return None;
            }
            self.redistribute(self.in_use.trailing_zeros() as usize, current_keys);
        }
    }

    /// Empties the lowest bucket into those below it.
    fn redistribute(&mut self, bucket: usize, current_keys: &[i64]) {
        self.in_use &= !(1 << bucket);
        let mut entries = std::mem::take(&mut self.buckets[bucket]);
        let mut fresh_count = 0;
        for index in 0..entries.len() {
            // Stale entries are dropped without a branch, since which are stale is unpredictable.
            let (key, node) = entries[index];
            entries[fresh_count] = (key, node);
            fresh_count += usize::from(key == current_keys[node as usize]);
        }
        entries.truncate(fresh_count);
        if let Some(min_key) = entries.iter().map(|&(key, _)| key).min() {
            self.last_key = min_key;
        }
        for (key, node) in entries.drain(..) {
            self.push(key, node);
        }
        self.buckets[bucket] = entries;
    }
}
