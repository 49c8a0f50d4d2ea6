//! An earlier plan that a new solve starts from. It is kept in the user's terms, so that it
//! outlasts edits of the roster and changes to the model.

use super::labels::ShiftsByTime;
use super::model::Model;
use super::plan::Start;

/// What is needed of an earlier plan's [`Start`].
#[derive(Clone, Debug)]
pub struct EarlierStart {
    /// The number of its kind of shift, from 1.
    pub shift: usize,
    /// Its day and hours, such as `Mon 07:00–15:00`.
    pub when: String,
    /// How many people work it.
    pub people: u64,
    /// The names of those who work it, if the roster has staff.
    pub staff: Vec<String>,
}

impl EarlierStart {
    pub fn of(start: &Start) -> Self {
        Self {
            shift: start.shift,
            when: start.when.clone(),
            people: start.people,
            staff: start.staff.clone(),
        }
    }
}

/// Pairs each earlier start that is still possible with the index of its match in `model.placed`,
/// where each entry is one kind of shift with one start and one length. A match has the same day
/// and hours and, if possible, the same kind of shift.
pub fn locate_earlier<'a>(
    model: &Model,
    earlier: &'a [EarlierStart],
) -> Vec<(usize, &'a EarlierStart)> {
    if earlier.is_empty() {
        return Vec::new();
    }
    let by_time = ShiftsByTime::new(model);
    let locate = |start: &'a EarlierStart| {
        let candidates = by_time.worked_at(&start.when);
        let is_same_kind = |&&placed: &&usize| model.placed[placed].shift + 1 == start.shift;
        let found = candidates.iter().find(is_same_kind).or(candidates.first());
        Some((*found?, start))
    };
    earlier.iter().filter_map(locate).collect()
}
