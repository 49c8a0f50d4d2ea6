//! What the texts of a [`Shift`](super::Shift) mean: how long it lasts, when it may start, and when
//! it has a break.

/// How long a shift or a break lasts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// A number of rows of the demand table, that is, of periods.
    Rows(i64),
    Seconds(i64),
}

/// A break in a shift.
#[derive(Clone, Copy, Debug)]
pub enum Pause {
    /// A break after some time at work. The first field is its length. The second is how long the
    /// shift has run when it starts, or `None` for a break in the middle.
    After(Length, Option<Length>),
    /// A break at a fixed time: its time of day and its length, both in seconds.
    At(i64, i64),
}

/// When a shift may start. A start must lie in some range of each list that is not empty. All
/// ranges include both ends, and may wrap round, as Friday to Monday does.
#[derive(Clone, Debug, Default)]
pub struct Starts {
    /// Ranges of weekdays, from 1 for Monday to 7, or of the day numbers of dates.
    pub days: Vec<[i64; 2]>,
    /// Ranges of seconds since midnight. A single time is a range from itself to itself.
    pub times: Vec<[i64; 2]>,
    /// Ranges of indices of periods, from 0.
    pub periods: Vec<[i64; 2]>,
}

/// The timing of a kind of shift.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// Its length or, if that is a range, its shortest.
    pub length: Length,
    /// The longest of a range of lengths, in the same unit as `length`.
    pub longest: Option<Length>,
    pub starts: Starts,
    /// Its breaks, in order.
    pub pauses: Vec<Pause>,
}

impl Pattern {
    /// A shift of one length with no break.
    pub fn new(length: Length, starts: Starts) -> Self {
        Self {
            length,
            longest: None,
            starts,
            pauses: Vec::new(),
        }
    }
}
