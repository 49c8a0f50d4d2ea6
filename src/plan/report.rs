//! The report on a plan of bookings: each request's rooms, the reason for each refusal, and what
//! one more room would gain on each night.
//!
//! A *lane* is a room that has only a number (see `lanes.rs`).

use super::figures::figures_in;
use super::overview::earned;
use super::{Pins, lanes};
use crate::answer::certificate;
use crate::problem::{Hold, Incidence, Problem, Result, Span, Text};
use crate::solve::{SolveOptions, Solver};
use serde::Serialize;

/// The explanation that goes with a selection of bookings.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// For each item, its rooms as text, such as `3` or `Suite 1–2, 5`. It is empty if the item
    /// holds no room.
    pub rooms: Vec<String>,
    /// For each item, why it is in the plan or out of it. Only an item that is pinned (promised or
    /// struck out), has copies left out, or has no copies at all, has a reason.
    pub reasons: Vec<Option<Text>>,
    /// For each limit, exactly what one more unit of it would gain. `None` where that is not
    /// proved.
    pub gains: Vec<Option<f64>>,
    /// For each limit, the gain that was found, whether or not it is proved.
    #[serde(skip)]
    pub(crate) found_gains: Vec<Option<f64>>,
    /// The accepted copies of each item.
    #[serde(skip)]
    pub(crate) x: Vec<u64>,
    /// For each limit, the rooms that are taken.
    #[serde(skip)]
    pub(crate) used: Vec<i64>,
    /// For each limit, the rooms that are available.
    #[serde(skip)]
    pub(crate) capacities: Vec<i64>,
    /// For each limit, what it earns if every accepted item's value is spread evenly over its
    /// limits.
    #[serde(skip)]
    pub(crate) earned: Option<Vec<f64>>,
}

/// Explains `x`, the selection of a [`plan`](fn@crate::plan) under the same pins.
///
/// A problem that needs the search is solved again for each reason, within the time limit and a
/// budget of solves, and a reason says so where it is not proved.
///
/// ```
/// use ladder_knapsack::{Goal, Item, Limit, Pins, Problem, SolveOptions, report};
///
/// let stays = [("A", 250.0, 1..=2), ("B", 90.0, 1..=1), ("C", 200.0, 2..=2)];
/// let stays = stays.map(|(name, value, nights)| Item::new(value).name(name).limits(nights));
/// let hotel = Problem::new(Goal::Max, stays, vec![Limit::at_most(1); 2])?;
/// let explained = report(&hotel, &[0, 1, 1], &Pins::default(), SolveOptions::default())?;
/// assert_eq!(
///     explained.reasons[0].as_ref().unwrap().en,
///     "Accepting it would displace B and C, and lose 40; it would get in at 290."
/// );
/// # Ok::<(), ladder_knapsack::Error>(())
/// ```
///
/// # Errors
/// As [`sensitivity`](crate::sensitivity), and [`Code::Invalid`](crate::Code::Invalid) unless `x`
/// keeps to the limits.
pub fn report(
    problem: &Problem,
    x: &[u64],
    pins: &Pins,
    options: SolveOptions<'_>,
) -> Result<Report> {
    options.with_solver(|solver| report_in(solver, problem, x, pins))
}

/// Does the work of [`report`] with an existing solver, and so within its time limit.
pub(crate) fn report_in(
    solver: &mut Solver,
    problem: &Problem,
    x: &[u64],
    pins: &Pins,
) -> Result<Report> {
    let chosen = certificate::given_selection(problem, x, "x")?;
    let holds = pins.holds(problem)?;
    let explained_items: Vec<usize> = (1..=x.len())
        .filter(|number| needs_reason(problem, &holds, &chosen, number - 1))
        .collect();
    let limits: Vec<usize> = (1..=problem.limit_count()).collect();
    let figures = figures_in(solver, problem, x, [&explained_items, &limits], pins)?;
    let mut reasons = vec![None; x.len()];
    for (number, reason) in explained_items.into_iter().zip(figures.reasons) {
        reasons[number - 1] = Some(reason);
    }
    let exact_gain = |&(gain, is_proved): &(Option<f64>, bool)| gain.filter(|_| is_proved);
    let lanes = lanes(problem, x).unwrap_or_else(|_| vec![Vec::new(); x.len()]);
    Ok(Report {
        rooms: lane_names(problem, lanes),
        reasons,
        gains: figures.gains.iter().map(exact_gain).collect(),
        found_gains: figures.gains.iter().map(|&(gain, _)| gain).collect(),
        x: x.to_vec(),
        used: problem.used(&chosen),
        capacities: problem.max.clone(),
        earned: earned(problem, &chosen),
    })
}

/// Whether a report gives an item's reason: it is pinned, or not wholly accepted.
pub(crate) fn needs_reason(problem: &Problem, pins: &[Hold], x: &[i64], item: usize) -> bool {
    x[item] < problem.copies[item].max(1) || Hold::find(pins, item).is_some()
}

/// Each item's numbered rooms in words, such as `3` or `Suite 1–2, 5`.
pub(crate) fn lane_names(problem: &Problem, lanes: Vec<Vec<u32>>) -> Vec<String> {
    let Incidence::Columns(spans) = &problem.incidence else {
        return vec![String::new(); lanes.len()];
    };
    let name_of = |(mut lanes, span): (Vec<u32>, &Span)| {
        let mut name = String::new();
        if span.is_empty() {
            return name;
        }
        lanes.sort_unstable();
        let period = problem.period(span.start as usize);
        for run in lanes.chunk_by(|lane, next| lane + 1 == *next) {
            if !name.is_empty() {
                name.push_str(", ");
            } else if let Some(group) = period.and_then(|period| period.group.as_ref()) {
                name.extend([group, " "]);
            }
            name += &match run {
                [first, .., last] => format!("{first}–{last}"),
                _ => run[0].to_string(),
            };
        }
        name
    };
    lanes.into_iter().zip(spans).map(name_of).collect()
}
