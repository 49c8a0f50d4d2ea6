//! The knapsack with one limit, which is solved by taking the greatest shares. Pair steps and pool
//! steps are built from it.
//!
//! A limit's *count* is the number of copies that it takes. Its price is a threshold between the
//! shares that it takes and those that it leaves, so a whole range of prices is usually optimal.

/// A value greater than any share. A price range that reaches it has no end on that side.
const INFINITE: i128 = 1 << 124;
/// The most offers that [`price`] sorts without first discarding some.
const MAX_OFFERS_TO_SORT: usize = 32;
/// The most rounds of discarding. It keeps unlucky pivots from costing more than a sort.
const MAX_DISCARD_ROUNDS: usize = 24;

/// An item as one limit sees it: its share of the item's value, and the copies that it may take.
/// `slot` is the caller's own index for it, and breaks ties.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub share: i128,
    pub copies: i64,
    pub slot: usize,
}

/// Multiplies a share by a number of copies. WebAssembly multiplies 128 bits by a slow call, so the
/// usual counts of 0 and 1 skip the multiplication.
#[inline]
pub(super) fn times_copies(share: i128, copies: i64) -> i128 {
    #[inline(never)]
    fn product(share: i128, copies: i64) -> i128 {
        share * i128::from(copies)
    }
    match copies {
        0 => 0,
        1 => share,
        _ => product(share, copies),
    }
}

/// The price of a limit whose count must lie from `min` to `max`: the middle of its optimal range,
/// or the price nearest 0 if that range has an open end. Only the last share taken and the first
/// share left matter, so the other offers are discarded as in quickselect, in linear time on
/// average.
pub(super) fn price(mut offers: Vec<Offer>, min: i64, max: i64) -> i128 {
    let copies_above = |offers: &[Offer], threshold: i128| -> i64 {
        let copies = |offer: &Offer| i64::from(offer.share > threshold) * offer.copies;
        offers.iter().map(copies).sum()
    };
    let all_copies = offers.iter().map(|offer| offer.copies).sum();
    let count = copies_above(&offers, 0).max(min).min(max).min(all_copies);
    let mut left_to_take = count;
    for _ in 0..MAX_DISCARD_ROUNDS {
        if offers.len() <= MAX_OFFERS_TO_SORT {
            break;
        }
        let pivot = offers[offers.len() / 2].share;
        let above = copies_above(&offers, pivot);
        if above > left_to_take {
            offers.retain(|offer| offer.share > pivot);
            continue;
        }
        let at_or_above = copies_above(&offers, pivot - 1);
        if at_or_above >= left_to_take {
            break;
        }
        offers.retain(|offer| offer.share < pivot);
        left_to_take -= at_or_above;
    }
    let range = Ranking::new(offers).prices(left_to_take);
    range.allowed_by_limit(count, min, max).middle()
}

/// Offers, sorted from the greatest share down.
pub(super) struct Ranking {
    offers: Vec<Offer>,
    /// Prefix sums: entry i is the total copies of the first i offers.
    copies_before: Vec<i64>,
}

impl Ranking {
    pub fn new(offers: Vec<Offer>) -> Self {
        let mut offers = nearly_ranked(&offers);
        offers.sort_unstable_by(|a, b| b.share.cmp(&a.share).then(a.slot.cmp(&b.slot)));
        let mut copies_before = vec![0; offers.len() + 1];
        for (index, offer) in offers.iter().enumerate() {
            copies_before[index + 1] = copies_before[index] + offer.copies;
        }
        Self {
            offers,
            copies_before,
        }
    }

    /// The total copies of all the offers.
    pub fn copies(&self) -> i64 {
        self.copies_before[self.offers.len()]
    }

    /// The count from `min` to `max` that earns most. If there are fewer than `min` copies, it is
    /// all of them.
    pub fn best_count(&self, min: i64, max: i64) -> i64 {
        let positive_copies =
            self.copies_before[self.offers.partition_point(|offer| offer.share > 0)];
        positive_copies.max(min).min(max).min(self.copies())
    }

    /// The share of the copy that comes after the best `count` copies. `None` if there is no such
    /// copy.
    pub fn share_after(&self, count: i64) -> Option<i128> {
        let offer = self
            .copies_before
            .partition_point(|&copies_before| copies_before <= count)
            .checked_sub(1)?;
        self.offers.get(offer).map(|offer| offer.share)
    }

    /// Takes the best `count` copies, and returns the total of their shares. It calls `record` with
    /// each offer's slot and the copies taken of it.
    pub fn take(&self, count: i64, mut record: impl FnMut(usize, i64)) -> i128 {
        let mut total = 0;
        for (offer, copies_before) in self.offers.iter().zip(&self.copies_before) {
            let copies = (count - copies_before).clamp(0, offer.copies);
            record(offer.slot, copies);
            total += times_copies(offer.share, copies);
        }
        total
    }

    /// The prices at which the best `count` copies are worth taking, and the rest are not.
    pub fn prices(&self, count: i64) -> PriceRange {
        PriceRange {
            low: self.share_after(count).unwrap_or(-INFINITE),
            high: self.share_after(count - 1).unwrap_or(INFINITE),
        }
    }
}

/// The offers in the order of their shares' leading bits. Small keys sort several times faster than
/// offers do, and the exact sort that follows then usually finds nothing to move.
fn nearly_ranked(offers: &[Offer]) -> Vec<Offer> {
    /// A key's low bits hold its offer's index. That is room for the most items of a problem.
    const INDEX_BITS: u32 = 24;
    let (min_share, max_share) = offers
        .iter()
        .fold((INFINITE, -INFINITE), |(low, high), offer| {
            (low.min(offer.share), high.max(offer.share))
        });
    // The shift drops just enough low bits for a difference of shares to fit in a key beside the
    // index.
    let shift = (64 + INDEX_BITS).saturating_sub((max_share - min_share).leading_zeros());
    let key = |(offer, index): (&Offer, u64)| {
        let leading_bits = ((max_share - offer.share) >> shift) as u64;
        leading_bits << INDEX_BITS | index
    };
    let mut keys: Vec<u64> = offers.iter().zip(0..).map(key).collect();
    keys.sort_unstable();
    keys.into_iter()
        .map(|key| offers[key as usize % (1 << INDEX_BITS)])
        .collect()
}

/// A range of optimal prices.
#[derive(Clone, Copy)]
pub(super) struct PriceRange {
    low: i128,
    high: i128,
}

impl PriceRange {
    pub fn exactly(price: i128) -> Self {
        Self {
            low: price,
            high: price,
        }
    }

    /// Narrows the range to the prices that a limit with this count may have: above 0 only if it is
    /// at its max, and below 0 only if it is at its min. A min of 0 restricts nothing, so it allows
    /// no price below 0.
    pub fn allowed_by_limit(self, count: i64, min: i64, max: i64) -> Self {
        let low = if count > min || min == 0 {
            0
        } else {
            -INFINITE
        };
        self.intersection(Self {
            low,
            high: if count < max { 0 } else { INFINITE },
        })
    }

    /// The prices that are in both ranges.
    pub fn intersection(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.min(other.high),
        }
    }

    /// The range of the differences between a price of this range and a price of the other.
    pub fn minus(self, other: Self) -> Self {
        Self {
            low: self.low - other.high,
            high: self.high - other.low,
        }
    }

    pub fn clamp(self, price: i128) -> i128 {
        price.max(self.low).min(self.high)
    }

    /// The least and the greatest price, or `None` where the range has no end.
    pub fn ends(self) -> [Option<i128>; 2] {
        [
            (self.low >= -INFINITE / 2).then_some(self.low),
            (self.high <= INFINITE / 2).then_some(self.high),
        ]
    }

    /// The middle of the range, since a price at an end makes a needless tie. A range with an open
    /// end gives the price nearest 0.
    pub fn middle(self) -> i128 {
        match self.ends() {
            [Some(low), Some(high)] => (low + high) >> 1,
            _ => self.clamp(0),
        }
    }
}
