//! A set of nodes that finds the nearest member to the left in a few word operations.

/// Always holds node 0.
pub(super) struct Marks {
    words: Vec<u64>,
    /// A bit for each word that is not 0.
    summary: Vec<u64>,
}

impl Marks {
    pub fn new(nodes: usize) -> Self {
        let mut marks = Self { words: vec![0; nodes / 64 + 1], summary: vec![0; nodes / 4096 + 1] };
        marks.insert(0);
        marks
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
        let (mut group, mut earlier) = (word / 64, self.summary[word / 64] & ((1 << (word % 64)) - 1));
        while earlier == 0 {
            group -= 1;
            earlier = self.summary[group];
        }
        let word = 64 * group + earlier.ilog2() as usize;
        64 * word as u32 + self.words[word].ilog2()
    }

    /// The least member above `node`, or some number past all the nodes.
    pub fn after(&self, node: u32) -> u32 {
        let word = node as usize / 64;
        let above = self.words[word] >> (node % 64) >> 1;
        if above != 0 {
            return node + 1 + above.trailing_zeros();
        }
        let found = (word + 1..self.words.len()).find(|&word| self.words[word] != 0);
        found.map_or(u32::MAX, |word| 64 * word as u32 + self.words[word].trailing_zeros())
    }

    /// The members in rising order.
    pub fn iter(&self) -> impl Iterator<Item = u32> {
        std::iter::successors(Some(0), |&member| Some(self.after(member)).filter(|&next| next != u32::MAX))
    }
}
