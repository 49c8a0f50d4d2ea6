//! Finds a *witness* that a matrix is not convex: a submatrix that no order makes convex, and from
//! which no line and no point can be dropped. A *line* is a row or column whose ones should be
//! consecutive, and its *points* are the columns or rows in which it has them (see `convex.rs`).
//!
//! The lines are dropped one by one while the rest still cannot be ordered. Halving the list shares
//! the work of those tests: each line enters one PQ-tree O(log lines) times, and the tree is rolled
//! back in between.
//!
//! What remains holds one of Tucker's (1972) matrices on all its lines. In those a point lies in at
//! most four lines, and a large one is a chain of lines, each sharing one point with the next,
//! beside at most two *hubs* that hold all those *links*. Any other point shared by chain lines
//! would allow fewer lines. So the links are kept without a test, and only a bounded number of
//! other points are tried one by one. O(ones × log lines) insertions in all.

use super::ShouldContinue;
use super::convex::{consecutive_order, identity, ranks};
use super::pq_tree::PqTree;
use crate::problem::{ItemId, LimitId, Lists, Unequal};
use crate::sort::sort_by;
use serde::Serialize;
use std::ops::Range;

/// The most lines that hold one point in any of Tucker's matrices.
const MAX_LINES_AT_A_POINT: usize = 4;
/// The most lines of a witness whose points are all tried one by one. A line of the chain meets at
/// most eight others, so among more lines than this only a hub meets them all.
const MAX_LINES_OF_A_SMALL_WITNESS: usize = 12;

/// Some limits and some items.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Submatrix {
    /// Its rows.
    pub limits: Vec<LimitId>,
    /// Its columns.
    pub items: Vec<ItemId>,
}

impl Submatrix {
    pub(super) fn new((limits, items): (Vec<u32>, Vec<u32>)) -> Self {
        Self {
            limits: limits.into_iter().map(LimitId).collect(),
            items: items.into_iter().map(ItemId).collect(),
        }
    }
}

/// The proof that a matrix is not convex. Without any one of its limits or items, a submatrix here
/// could be ordered so that its ones are consecutive. The witness of an [`Uneven`] limit is
/// different: both submatrices are then its two unequal entries.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Witness {
    /// No order of these items makes all these rows consecutive.
    pub rows: Submatrix,
    /// No order of these limits makes all these columns consecutive.
    pub columns: Submatrix,
}

/// A limit that counts two of its items differently, so that the matrix is not one of zeros and
/// ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Uneven {
    /// The limit.
    pub limit: LimitId,
    /// The two items.
    pub items: [ItemId; 2],
    /// What each counts for.
    pub weights: [u64; 2],
}

impl Uneven {
    pub(super) fn new(
        Unequal {
            limit,
            items,
            weights,
        }: Unequal,
    ) -> Self {
        Self {
            limit: LimitId::at(limit),
            items: items.map(ItemId::at),
            weights: weights.map(|weight| weight as u64),
        }
    }

    /// The witness that consists of the two unequal entries, which no order makes equal.
    pub(super) fn witness(&self) -> Witness {
        let rows = Submatrix {
            limits: vec![self.limit],
            items: self.items.to_vec(),
        };
        Witness {
            columns: rows.clone(),
            rows,
        }
    }
}

impl Witness {
    /// Finds a witness for the rows and one for the columns. It is `None` if the matrix is convex,
    /// or if `should_continue` cancels the work.
    pub(super) fn of(rows: &Lists, items: usize, should_continue: ShouldContinue) -> Option<Self> {
        let by_rows = minimal_witness(rows, items, should_continue)?;
        let (items, limits) =
            minimal_witness(&rows.transposed(items), rows.len(), should_continue)?;
        Some(Self {
            rows: Submatrix::new(by_rows),
            columns: Submatrix::new((limits, items)),
        })
    }
}

/// The lines and the points of a witness, each in rising order; `None` if the lines can be made
/// consecutive.
fn minimal_witness(
    lines: &Lists,
    points: usize,
    should_continue: ShouldContinue,
) -> Option<(Vec<u32>, Vec<u32>)> {
    // The lines, cut short if the work is cancelled.
    let lines_until_cancelled =
        should_continue(0).then(|| lines.iter().take_while(|line| should_continue(line.len())))?;
    let first_failing = consecutive_order(lines_until_cancelled.clone(), points).err()?;
    // The lines before the first failing one can be ordered. They and the points are renumbered
    // along that order, which keeps the search's work close in memory.
    let order = consecutive_order(lines_until_cancelled.take(first_failing), points)
        .ok()
        .filter(|_| should_continue(0))?;
    let place = ranks(Some(&order), points);
    let places = |line: usize| lines.get(line).iter().map(|&point| place[point as usize]);
    let mut candidates = identity(first_failing + 1);
    sort_by(&mut candidates[..first_failing], &|line| {
        (places(line).min().unwrap_or(0), 0)
    });
    let mut search = Search {
        lines: Lists::default(),
        tree: PqTree::new(points),
        kept: Vec::new(),
        should_continue,
    };
    for &line in &candidates {
        search.lines.push(places(line as usize));
    }
    search.keep_needed(0..candidates.len() as u32);
    if !should_continue(0) {
        return None;
    }

    let mut kept: Vec<u32> = search
        .kept
        .iter()
        .map(|&candidate| candidates[candidate as usize])
        .collect();
    let needed = needed_points(&select_lists(lines, &kept).transposed(points), kept.len());
    // With equal keys, the sort goes by the indices themselves.
    sort_by(&mut kept, &|_| (0, 0));
    Some((kept, needed))
}

/// The lists with the `chosen` indices, in that order.
fn select_lists(lists: &Lists, chosen: &[u32]) -> Lists {
    let mut selected = Lists::default();
    for &list in chosen {
        selected.push(lists.get(list as usize).iter().copied());
    }
    selected
}

/// The search for the lines that cannot be dropped.
struct Search<'a> {
    lines: Lists,
    tree: PqTree,
    kept: Vec<u32>,
    should_continue: ShouldContinue<'a>,
}

impl Search<'_> {
    /// Adds to `kept` the lines of `range` that cannot be dropped. On entry the tree holds the
    /// lines kept before `range` and all those after it, which can be ordered, but not together
    /// with `range`. The recursion is as deep as the logarithm of the number of lines.
    fn keep_needed(&mut self, range: Range<u32>) {
        if range.len() == 1 {
            return self.kept.push(range.start);
        }
        let middle = range.start.midpoint(range.end);
        let kept_before = self.kept.len();
        self.keep_needed_beside((middle..range.end).collect(), range.start..middle);
        self.keep_needed_beside(self.kept[kept_before..].to_vec(), middle..range.end);
    }

    /// Adds `others` to the tree for the time being, and searches `range` if they can still be
    /// ordered. If they cannot, no line of `range` is needed.
    fn keep_needed_beside(&mut self, others: Vec<u32>, range: Range<u32>) {
        let checkpoint = self.tree.checkpoint();
        let mut others = others.into_iter().map(|line| self.lines.get(line as usize));
        if (self.should_continue)(0)
            && others.all(|line| (self.should_continue)(line.len()) && self.tree.add(line))
        {
            self.keep_needed(range);
        }
        self.tree.roll_back(checkpoint);
    }
}

/// The points that a witness cannot do without. The witness has `lines` lines, all of them needed,
/// and `lines_by_point` lists those that hold each point.
fn needed_points(lines_by_point: &Lists, lines: usize) -> Vec<u32> {
    let mut points = identity(lines_by_point.len());
    points.retain(|&point| {
        (1..=MAX_LINES_AT_A_POINT).contains(&lines_by_point.get(point as usize).len())
    });
    let mut points = distinct(points, lines_by_point);
    let mut untested = if lines > MAX_LINES_OF_A_SMALL_WITNESS {
        trim_chain(&mut points, lines_by_point, lines)
    } else {
        points.clone()
    };
    while let Some(tried) = untested.pop() {
        let rest: Vec<u32> = points
            .iter()
            .copied()
            .filter(|&point| point != tried)
            .collect();
        if consecutive_order(
            select_lists(lines_by_point, &rest).transposed(lines).iter(),
            rest.len(),
        )
        .is_err()
        {
            points = rest;
        }
    }
    points
}

/// The first of each set of points that lie in the same lines.
fn distinct(mut points: Vec<u32>, lines_by_point: &Lists) -> Vec<u32> {
    let kth_line = |point: usize, k: usize| {
        lines_by_point
            .get(point)
            .get(k)
            .copied()
            .unwrap_or(u32::MAX)
    };
    // Two passes sort by all four lines; the second keeps the order of the first.
    sort_by(&mut points, &|point| {
        (kth_line(point, 2), kth_line(point, 3))
    });
    let mut places = identity(points.len());
    sort_by(&mut places, &|place| {
        (
            kth_line(points[place] as usize, 0),
            kth_line(points[place] as usize, 1),
        )
    });
    let mut points: Vec<u32> = places.iter().map(|&place| points[place as usize]).collect();
    points.dedup_by_key(|point| lines_by_point.get(*point as usize));
    sort_by(&mut points, &|_| (0, 0));
    points
}

/// Reduces `points` to the links of a large witness and the points at the ends of its chain.
/// Returns those at the ends, which must still be tested.
fn trim_chain(points: &mut Vec<u32>, lines_by_point: &Lists, lines: usize) -> Vec<u32> {
    let is_hub = hubs(points, lines_by_point, lines);
    let hubs = is_hub.iter().filter(|&&is_hub| is_hub).count();
    let in_chain = |point: u32| {
        lines_by_point
            .get(point as usize)
            .iter()
            .filter(|&&line| !is_hub[line as usize])
    };
    let is_link = |point: u32| {
        in_chain(point).count() == 2 && lines_by_point.get(point as usize).len() == 2 + hubs
    };
    let mut links = vec![0; lines];
    for &point in points.iter().filter(|&&point| is_link(point)) {
        for &line in in_chain(point) {
            links[line as usize] += 1;
        }
    }
    let is_at_end = |point: u32| {
        in_chain(point).count() < 2 && in_chain(point).all(|&line| links[line as usize] < 2)
    };
    points.retain(|&point| is_link(point) || is_at_end(point));
    points
        .iter()
        .copied()
        .filter(|&point| !is_link(point))
        .collect()
}

/// For each line, whether it shares one of the points with every other line.
fn hubs(points: &[u32], lines_by_point: &Lists, lines: usize) -> Vec<bool> {
    let chosen = select_lists(lines_by_point, points);
    let mut last_met = vec![usize::MAX; lines];
    let mut is_hub = Vec::with_capacity(lines);
    for (line, own_points) in chosen.transposed(lines).iter().enumerate() {
        let mut lines_met = 0;
        for &other in own_points
            .iter()
            .flat_map(|&point| chosen.get(point as usize))
        {
            if last_met[other as usize] != line {
                last_met[other as usize] = line;
                lines_met += 1;
            }
        }
        is_hub.push(lines_met == lines);
    }
    is_hub
}
