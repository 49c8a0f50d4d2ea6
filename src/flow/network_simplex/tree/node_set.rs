//! A set of nodes that finds the nearest member to the left in a few word operations.

use std::ops::Range;

/// A bit set with a second level. It always holds node 0.
pub(super) struct NodeSet {
    /// A bit for each node, 64 to a word.
    words: Vec<u64>,
    /// A bit for each word that is not 0.
    summary: Vec<u64>,
}

impl NodeSet {
    pub fn new(nodes: usize) -> Self {
        let mut set = Self {
            words: vec![0; nodes / 64 + 1],
            summary: vec![0; nodes / (64 * 64) + 1],
        };
        set.insert(0);
        set
    }

    pub fn insert(&mut self, node: u32) {
        let word = node as usize / 64;
        self.words[word] |= 1 << (node % 64);
        self.summary[word / 64] |= 1 << (word % 64);
    }

    pub fn remove(&mut self, node: u32) {
        let word = node as usize / 64;
        self.words[word] &= !(1 << (node % 64));
        if self.words[word] == 0 {
            self.summary[word / 64] &= !(1 << (word % 64));
        }
    }

    /// The greatest member that is at most `node`.
    #[inline]
    pub fn at_or_before(&self, node: u32) -> u32 {
        let word = node as usize / 64;
        let up_to_node = self.words[word] << (63 - node % 64);
        if up_to_node != 0 {
            return node - up_to_node.leading_zeros();
        }
        // The node's own word has no such member, so the summary finds the last word before it that
        // has any.
        let mut group = word / 64;
        let mut earlier = self.summary[word / 64] & ((1 << (word % 64)) - 1);
        while earlier == 0 {
            group -= 1;
            earlier = self.summary[group];
        }
        let word = 64 * group + earlier.ilog2() as usize;
        64 * word as u32 + self.words[word].ilog2()
    }

    /// The members among `nodes`, in rising order.
    pub fn among(&self, nodes: Range<u32>) -> impl Iterator<Item = u32> {
        let mut word = nodes.start as usize / 64;
        let mut bits = self.words[word] & u64::MAX << (nodes.start % 64);
        std::iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self
                    .words
                    .get(word)
                    .filter(|_| 64 * word < nodes.end as usize)?;
            }
            let member = 64 * word as u32 + bits.trailing_zeros();
            bits &= bits - 1;
            (member < nodes.end).then_some(member)
        })
    }
}
