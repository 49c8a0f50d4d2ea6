//! Answers what-if questions about the optimum of a convex problem in its residual network, with no
//! new solve.
//!
//! The network has an arc for each item, and then one for each limit. An arc's *amount* is the
//! item's copies or the limit's count, and its *margin* is its reduced gain: what one more unit on
//! it earns at the optimal prices. Where the amounts are a flow and one of them moves by a unit,
//! the flow is balanced again along a *detour*, which is a shortest residual path between the arc's
//! ends. A [`Hold`], such as a user's pin, restricts an item to a range of copies.

use super::question::{Moves, Question, Reply, gain_of};
use crate::answer::{Method, Outcome, Solution, Stop, Watch, certificate};
use crate::network::{self, Bounds, Detour, Network, Residual, UnitMove};
use crate::problem::{Error, Hold, Problem, Result};
use crate::solve::Solver;
use crate::{flow, matrix};
use std::rc::Rc;

/// The number of parts into which `Solver::watched` splits the time that is left. With one part,
/// the work may use all of it.
const TIME_PARTS: usize = 1;

/// The optimum of a convex problem, with what is needed to answer questions about it.
pub(super) struct ConvexOptimum<'a> {
    problem: &'a Problem,
    residual: Residual,
    /// For each limit, the one weight that it gives all its items. The network counts copies, so a
    /// limit's amount there is its count divided by this weight.
    weights: Vec<i64>,
    /// The start and end nodes of each detour that the questions need, sorted.
    detour_ends: Vec<[u32; 2]>,
    /// The detour for each of `detour_ends`, or `None` if there is no path. The list is shorter if
    /// the time ran out, and empty if the margins are too large for the search.
    detours: Vec<Option<KnownDetour>>,
}

/// A detour that has been found, kept for all the questions that need it.
struct KnownDetour {
    /// The sum of the margins that it gives up, in gains.
    length: i64,
    /// What its items add to the total gain.
    gain: i64,
    /// The items on it that lose copies, and those that gain some.
    moves: Rc<Moves>,
}

impl<'a> ConvexOptimum<'a> {
    /// Solves by the fast engine, and returns `None` unless that ends at an optimum. Of several
    /// optima, the caller's `initial` one is taken. The solution comes with a `ConvexOptimum` only
    /// if `needs_network`.
    pub fn find(
        problem: &'a Problem,
        solver: &mut Solver,
        needs_network: bool,
    ) -> Result<Option<(Solution, Option<Self>)>> {
        if problem.unbounded_item.is_some() || !solver.allows_flow() {
            return Ok(None);
        }
        let Ok(unweighted) = problem.in_copies() else {
            return Ok(None);
        };
        let solved = solver.watched(&unweighted, TIME_PARTS, |watch| {
            let layout = watch
                .paced(|should_continue| matrix::layout_while(&unweighted, should_continue))
                .ok()??;
            let outcome = flow::solve(&unweighted, &layout, watch);
            Some((layout, outcome, watch.steps))
        });
        let Some((layout, Outcome::Optimal { x, prices }, steps)) = solved else {
            return Ok(None);
        };
        let is_optimal =
            |initial: &Vec<i64>| certificate::check_optimal(&unweighted, initial, &prices).is_ok();
        let x = solver.initial(problem)?.filter(is_optimal).unwrap_or(x);

        let optimum = needs_network.then(|| {
            let wide_prices: Vec<i128> = prices.iter().map(|&price| price.into()).collect();
            let margins = network::margins(&unweighted, &wide_prices, i128::from);
            let amounts = network::amounts(&unweighted, &x);
            let weights = if problem.is_weighted() {
                problem.common_weights().unwrap_or_default()
            } else {
                vec![1; prices.len()]
            };
            Self {
                problem,
                residual: Residual::new(&Network::new(&unweighted, &layout), &amounts, &margins),
                weights,
                detour_ends: Vec::new(),
                detours: Vec::new(),
            }
        });
        let solution = Solution::certified(
            &unweighted,
            Outcome::Optimal { x, prices },
            Method::Flow,
            steps,
        )?;
        Ok(Some((solution.recounted(problem)?, optimum)))
    }

    /// Moves the optimum to keep to the pins, and returns its solution. It moves only along the
    /// cycles that the pins force, so that a switch between tied optima is not mistaken for an
    /// effect of the pins.
    ///
    /// It returns `None` if the pins cannot be kept or the time runs out. `self` must then be
    /// discarded.
    pub fn pin(
        &mut self,
        pins: &[Hold],
        solver: &mut Solver,
        steps: Option<u64>,
    ) -> Result<Option<Solution>> {
        let Ok(held) = self.problem.holding(pins) else {
            return Ok(None);
        };
        let are_kept = solver.watched(self.problem, TIME_PARTS, |watch| {
            let mut force = |&Hold { item, low, high }| {
                self.residual.set_bounds(item, Bounds { low, high }, watch)
            };
            pins.iter().all(|pin| force(pin) == Ok(true))
        });
        if !are_kept {
            return Ok(None);
        }
        self.residual.commit();
        let x: Vec<i64> = (0..held.item_count())
            .map(|item| self.residual.amount(item))
            .collect();
        let outcome = Outcome::Optimal {
            x: Hold::selection_under(pins, &x),
            prices: self.residual.prices(),
        };
        let solution =
            Solution::certified(&*matrix::in_copies(&held)?, outcome, Method::Flow, steps)?;
        solution.lifted(self.problem, pins).map(Some)
    }

    /// Makes `x` the optimum that questions start from. It must be as good as the present one.
    pub fn adopt(&mut self, x: &[i64]) {
        let mut amounts = network::amounts(self.problem, x);
        for (count, weight) in amounts[x.len()..].iter_mut().zip(&self.weights) {
            *count /= weight;
        }
        self.residual.set_amounts(&amounts);
    }

    /// The arc that a question changes, and its new bounds. `None` if it changes more than one arc,
    /// or a limit by more than a unit.
    fn arc_of(&self, question: Question) -> Option<(usize, Bounds)> {
        let problem = self.problem;
        match question {
            Question::Item(Hold { item, low, high }) => Some((item, Bounds { low, high })),
            Question::Limits(&[limit], change @ -1..=1) => {
                // If the limit's min would pass its max, these bounds make the change infeasible.
                let empty_range = (1, 0);
                let (low, high) = problem
                    .loosened_in_copies(limit, change, self.weights[limit])
                    .unwrap_or(empty_range);
                // The network leaves a min of 0 unbounded, so the new bounds do too.
                let has_no_min = low == 0 && problem.min[limit] == 0;
                let bounds = Bounds {
                    low: if has_no_min { Bounds::NONE.low } else { low },
                    high: high.min(Bounds::NONE.high),
                };
                Some((problem.item_count() + limit, bounds))
            }
            Question::Limits(..) => None,
        }
    }

    /// Finds, in one batch, the detours for all the questions that move an arc by a single unit.
    pub fn prepare(&mut self, questions: &[Question], solver: &mut Solver) -> Result<()> {
        let arcs = questions
            .iter()
            .filter_map(|&question| self.arc_of(question));
        let unit_moves = arcs.filter_map(|(arc, bounds)| self.residual.unit_move(arc, bounds));
        self.detour_ends = unit_moves.map(|unit_move| unit_move.ends).collect();
        self.detour_ends.sort_unstable();
        self.detour_ends.dedup();
        self.detours.clear();
        if self.detour_ends.is_empty() {
            return Ok(());
        }
        let mut store_detour = |detour: Option<Detour>| {
            self.detours
                .push(detour.map(|Detour { length, changes }| KnownDetour {
                    length,
                    gain: gain_of(self.problem, changes),
                    moves: Rc::new(Moves::new(changes, None)),
                }));
        };
        let search = |watch: &mut Watch| {
            self.residual
                .find_detours(&self.detour_ends, watch, &mut store_detour)
        };
        match solver.watched(self.problem, TIME_PARTS, search) {
            Ok(false) => Err(Error::internal("a detour that is not the shortest")),
            Ok(true) | Err(Stop) => Ok(()),
        }
    }

    /// Answers a question exactly. `total` is the optimum's total gain. It returns `None` if the
    /// network cannot give an answer, or the time has run out.
    pub fn ask(
        &mut self,
        question: Question,
        total: i64,
        solver: &mut Solver,
    ) -> Result<Option<Reply>> {
        let Some((arc, bounds)) = self.arc_of(question) else {
            return Ok(None);
        };
        if let Some(unit_move) = self.residual.unit_move(arc, bounds)
            && let Ok(place) = self.detour_ends.binary_search(&unit_move.ends)
            && let Some(detour) = self.detours.get(place)
        {
            let own_gain = question
                .item()
                .map_or(0, |item| self.problem.gains[item] * unit_move.change);
            return reply_by_detour(unit_move, own_gain, detour.as_ref(), total).map(Some);
        }

        let forced = solver.watched(self.problem, TIME_PARTS, |watch| {
            watch.check()?;
            self.residual.set_bounds(arc, bounds, watch)
        });
        let reply = match forced {
            Err(Stop) => None,
            Ok(false) => Some(Reply::default()),
            Ok(true) if !self.residual.is_proved() => {
                return Err(Error::internal("a change against the prices"));
            }
            Ok(true) => {
                let changes: Vec<_> = self.residual.changes().collect();
                Some(Reply {
                    total: Some(total + gain_of(self.problem, &changes)),
                    moves: Rc::new(Moves::new(&changes, question.item())),
                    last_loss: Some(self.residual.margin(arc).abs() as i64),
                    is_unproved: false,
                })
            }
        };
        self.residual.undo();
        Ok(reply)
    }
}

/// The answer to a question that moves one arc by a unit. That move by itself adds `own_gain` to
/// `total`, and the `detour`, if there is one, balances it. A move that is allowed but not forced
/// is made only if it gains.
fn reply_by_detour(
    unit_move: UnitMove,
    own_gain: i64,
    detour: Option<&KnownDetour>,
    total: i64,
) -> Result<Reply> {
    let Some(detour) = detour.filter(|detour| unit_move.is_forced || own_gain + detour.gain > 0)
    else {
        return Ok(Reply {
            total: (!unit_move.is_forced).then_some(total),
            ..Reply::default()
        });
    };
    // The arc and its detour form a cycle, round which the prices cancel. So the cycle's length
    // must equal the gain that its items lose.
    let gain = own_gain + detour.gain;
    if unit_move.length + i128::from(detour.length) != i128::from(-gain) {
        return Err(Error::internal("a detour against the prices"));
    }
    Ok(Reply {
        total: Some(total + gain),
        moves: Rc::clone(&detour.moves),
        last_loss: None,
        is_unproved: false,
    })
}
