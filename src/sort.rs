//! Sorts that are shared, since each sort that is compiled adds kilobytes to the page's download.

/// Sorts indices by `key`, and breaks ties by the index. The key and the index are packed into one
/// integer, which is quick to compare. A key whose two parts have 64 bits each does not fit, so
/// `assign::instance` has a `sort_by` of its own.
pub(crate) fn sort_by(indices: &mut [u32], key: &dyn Fn(usize) -> (u32, u32)) {
    let keyed = |&index: &u32| {
        let (first, second) = key(index as usize);
        i128::from(first) << 64 | i128::from(second) << 32 | i128::from(index)
    };
    let mut keys: Vec<i128> = indices.iter().map(keyed).collect();
    keys.sort_unstable();
    for (index, key) in indices.iter_mut().zip(keys) {
        *index = key as u32;
    }
}

/// A stable sort that is compiled once for all types. It is about twice as slow as the standard
/// one, which adds several kilobytes to the module for each place that calls it.
#[cfg(feature = "files")]
pub(crate) trait CompactSort<T> {
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

#[cfg(feature = "files")]
impl<T> CompactSort<T> for [T] {
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let order = sorted_indices(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        permute(order, &mut |a, b| self.swap(a, b));
    }
}

/// The indices below `count`, in the stable order of `compare`.
#[cfg(feature = "files")]
#[inline(never)]
fn sorted_indices(
    count: usize,
    compare: &dyn Fn(usize, usize) -> std::cmp::Ordering,
) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Brings the element at `order[k]` to place `k`, by following each cycle of the permutation.
#[cfg(feature = "files")]
#[inline(never)]
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            let source = order[place];
            swap(place, source);
            order[place] = place;
            place = source;
        }
        order[place] = place;
    }
}

#[cfg(all(test, feature = "files"))]
mod tests {
    use super::CompactSort;

    #[test]
    fn the_compact_sort_agrees_with_the_standard_one() {
        for length in 0..60 {
            let mut ours: Vec<_> = (0..length)
                .map(|k| ((k * k * 7 + length) % 11, k))
                .collect();
            let mut standard = ours.clone();
            ours.compact_sort_by_key(|&(key, _)| key);
            standard.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, standard);
        }
    }
}
