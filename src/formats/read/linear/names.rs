//! A fast map whose keys are the names of variables or rows. A parser looks up a name for each
//! coefficient of a file, so this is the hottest part of reading a large model.

use foldhash::HashMap;

/// The bytes in each of the two numbers that make a short name's key.
const WORD_BYTES: usize = size_of::<u64>();

/// A map from names to values. A name of up to 16 bytes is packed into two numbers, so that
/// comparing keys does not have to read the file's text, which would miss the cache.
pub struct NameMap<'a, T> {
    /// The names of up to 16 bytes, by their packed keys.
    short: HashMap<(u64, u64), T>,
    /// The longer names.
    long: HashMap<&'a str, T>,
}

impl<T> Default for NameMap<'_, T> {
    fn default() -> Self {
        Self {
            short: HashMap::default(),
            long: HashMap::default(),
        }
    }
}

/// The key of a short name; `None` for a long one. Decoded text has no zero bytes, so names of
/// different lengths get different keys.
fn packed_key(name: &str) -> Option<(u64, u64)> {
    let word = |bytes: &[u8]| {
        bytes
            .iter()
            .fold(0, |word, &byte| word << u8::BITS | u64::from(byte))
    };
    let (head, tail) = name.as_bytes().split_at(name.len().min(WORD_BYTES));
    (tail.len() <= WORD_BYTES).then(|| (word(head), word(tail)))
}

impl<'a, T: Copy> NameMap<'a, T> {
    pub fn get(&self, name: &str) -> Option<T> {
        match packed_key(name) {
            Some(key) => self.short.get(&key).copied(),
            None => self.long.get(name).copied(),
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    pub fn is_empty(&self) -> bool {
        self.short.is_empty() && self.long.is_empty()
    }

    /// The name's value, which is set to `default` if it had none.
    pub fn get_or_insert(&mut self, name: &'a str, default: T) -> T {
        match packed_key(name) {
            Some(key) => *self.short.entry(key).or_insert(default),
            None => *self.long.entry(name).or_insert(default),
        }
    }
}
