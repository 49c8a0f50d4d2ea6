//! A set of small numbers, one bit each.

/// A set of the numbers below some size. Tens of thousands of jobs on hundreds of resources make
/// millions of pairs, which would be heavy as lists.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct BitSet {
    words: Vec<u64>,
}

impl BitSet {
    pub fn empty(size: usize) -> Self {
        Self {
            words: vec![0; size.div_ceil(64)],
        }
    }

    pub fn full(size: usize) -> Self {
        let mut set = Self::empty(size);
        for number in 0..size {
            set.insert(number);
        }
        set
    }

    pub fn insert(&mut self, number: usize) {
        self.words[number / 64] |= 1 << (number % 64);
    }

    pub fn remove(&mut self, number: usize) {
        self.words[number / 64] &= !(1 << (number % 64));
    }

    pub fn len(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// Its numbers, in rising order.
    pub fn iter(&self) -> Intersection<'_> {
        self.intersection(self)
    }

    /// The numbers that are in both sets, in rising order.
    pub fn intersection<'a>(&'a self, other: &'a Self) -> Intersection<'a> {
        Intersection {
            sets: [&self.words, &other.words],
            next_word: 0,
            bits: 0,
        }
    }
}

/// The iterator of [`BitSet::intersection`].
pub(super) struct Intersection<'a> {
    sets: [&'a [u64]; 2],
    next_word: usize,
    /// The common bits of the word before `next_word` that have yet to be returned.
    bits: u64,
}

impl Iterator for Intersection<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.bits = self.sets[0].get(self.next_word)? & self.sets[1][self.next_word];
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(64 * (self.next_word - 1) + bit)
    }
}
