//! The *baseline* is the solution that what-if questions start from. This file solves it, and
//! chooses how each question is answered: in the residual network of a convex problem's optimum, by
//! solving again, or by a greedy repair alone when there is no time.
//!
//! A [`Hold`] restricts an item to a range of copies. A *pin* is a hold that the user has set, by
//! promising an item or striking it out.

use super::convex::ConvexOptimum;
use super::question::{Moves, Question, Reply, changes_between, gain_of};
use super::repair::Repairer;
use crate::answer::{Method, Outcome, Solution, Status, certificate};
use crate::problem::{Error, Hold, Problem, Result, text};
use crate::solve::Solver;
use std::cell::OnceCell;
use std::rc::Rc;

/// The solved problem that what-if questions are compared with.
pub(super) struct Baseline<'a> {
    pub problem: &'a Problem,
    /// The user's pins, sorted by item.
    pins: Vec<Hold>,
    /// The solution under the pins.
    pub solution: Solution,
    /// The solution without the pins. It is `None` if there are no pins.
    pub unpinned: Option<Solution>,
    /// The selection of `solution`, if it has one.
    pub x: Option<Vec<i64>>,
    /// The total gain of `x`.
    pub total: Option<i64>,
    /// The optimum with its residual network, where questions can be answered in that.
    convex: Option<ConvexOptimum<'a>>,
    /// The greedy repair for a solution that the search found. It is made on first use.
    repairer: OnceCell<Option<Repairer<'a>>>,
    /// How many questions the caller said it would ask.
    question_count: usize,
    /// How many of them have been answered, not counting those that needed no work.
    answered_count: usize,
    /// How many more questions may be solved again. The others get a repair alone.
    pub solves_left: usize,
}

impl<'a> Baseline<'a> {
    /// Solves the problem under the pins. If `question_count` is not 0, it leaves time for the
    /// questions.
    pub fn new(
        problem: &'a Problem,
        pins: Vec<Hold>,
        solver: &mut Solver,
        question_count: usize,
    ) -> Result<Self> {
        let is_pinned = !pins.is_empty();
        let has_questions = question_count > 0;
        // The time is split evenly among the solve without pins, the solve with them, and the
        // questions, as far as each is needed. `ConvexOptimum` is the exception, and may use all of
        // it.
        let pinned_time_parts = 1 + usize::from(has_questions);
        let (mut solution, mut convex) =
            match ConvexOptimum::find(problem, solver, is_pinned || has_questions)? {
                Some(found) => found,
                None => {
                    let time_parts = pinned_time_parts + usize::from(is_pinned);
                    (
                        solver.solve(problem, solver.initial(problem)?, time_parts)?,
                        None,
                    )
                }
            };

        let mut unpinned = None;
        if is_pinned {
            let pinned_in_network = match &mut convex {
                Some(convex) => convex.pin(&pins, solver, solution.steps)?,
                None => None,
            };
            let pinned = match pinned_in_network {
                Some(pinned) => pinned,
                None => {
                    convex = None;
                    let starts = pinned_starts(problem, &pins, solver.initial(problem)?, &solution);
                    solve_held(problem, &pins, starts, solver, pinned_time_parts)?
                }
            };
            unpinned = Some(std::mem::replace(&mut solution, pinned));
        }

        // Of equally good selections, the caller's own is the one to return and to explain.
        if let Some(initial) = solver.initial(problem)?
            && let Some(found) = solution.selection()
            && initial != found
            && problem.total(&initial) == problem.total(&found)
            && pins
                .iter()
                .all(|pin| (pin.low..=pin.high).contains(&initial[pin.item]))
        {
            if let Some(convex) = &mut convex {
                convex.adopt(&initial);
            }
            solution.set_selection(problem, initial)?;
        }

        let x = solution.selection();
        Ok(Self {
            problem,
            pins,
            solution,
            unpinned,
            total: x.as_ref().map(|x| problem.total(x)),
            x,
            convex,
            repairer: OnceCell::new(),
            question_count,
            answered_count: 0,
            solves_left: usize::MAX,
        })
    }

    /// Refuses a problem that is unbounded even under the pins.
    pub fn check_bounded(&self) -> Result<()> {
        match self.problem.unbounded_item_besides(&self.pins) {
            Some(item) => Err(nothing_to_compare(item)),
            None => Ok(()),
        }
    }

    /// Whether there is a residual network. It answers a question about one item, or about one unit
    /// of one limit, exactly and with no new solve.
    pub fn is_convex(&self) -> bool {
        self.convex.is_some()
    }

    /// Whether the baseline's own solve finished within its time.
    pub fn is_proved(&self) -> bool {
        !matches!(self.solution.status, Status::Stopped(_))
    }

    /// The reply to a question that leaves the baseline as it is.
    fn unchanged(&self) -> Reply {
        Reply {
            total: self.total,
            is_unproved: !self.is_proved(),
            ..Reply::default()
        }
    }

    /// The copies that an item may have under the pins.
    pub fn range(&self, item: usize) -> Hold {
        Hold::find(&self.pins, item).unwrap_or(Hold::free(self.problem, item))
    }

    /// Answers the questions, in their order. Those that need a solve share the time that is left.
    pub fn ask(&mut self, questions: &[Question], solver: &mut Solver) -> Result<Vec<Reply>> {
        self.report_progress(solver);
        if let Some(convex) = &mut self.convex {
            convex.prepare(questions, solver)?;
        }
        let unchanged = self.unchanged();
        let impossible = Reply::default();
        let mut replies = Vec::with_capacity(questions.len());
        for &question in questions {
            replies.push(match question {
                Question::Item(Hold { low, high, .. }) if low > high => impossible.clone(),
                _ if self.is_answered_by_baseline(question) => unchanged.clone(),
                _ => self.answer(question, solver)?,
            });
        }
        Ok(replies)
    }

    fn report_progress(&self, solver: &mut Solver) {
        solver.questions_done =
            Some(self.answered_count as f64 / self.question_count.max(1) as f64);
    }

    /// Whether the baseline is still the best selection under the question's change.
    fn is_answered_by_baseline(&self, question: Question) -> bool {
        match question {
            Question::Item(Hold { item, low, high }) => self
                .x
                .as_ref()
                .is_some_and(|x| (low..=high).contains(&x[item])),
            Question::Limits(_, change) => change == 0,
        }
    }

    /// Answers one question by the best means that is available.
    fn answer(&mut self, question: Question, solver: &mut Solver) -> Result<Reply> {
        self.report_progress(solver);
        let questions_left = self.question_count.saturating_sub(self.answered_count);
        self.answered_count += 1;
        if let (Some(convex), Some(total)) = (&mut self.convex, self.total)
            && let Some(reply) = convex.ask(question, total, solver)?
        {
            return Ok(reply);
        }
        // No solve is started once the time is up. Each would still have to set itself up, and
        // there may be thousands of questions.
        let may_solve = self.solves_left > 0 && solver.has_time(self.problem);
        if may_solve {
            self.solves_left -= 1;
        }
        let time_parts = questions_left.min(self.solves_left.saturating_add(1));
        self.solve_again(question, may_solve.then_some((solver, time_parts)))
    }

    /// Repairs the baseline's selection after the change. If a solver is given, it then solves from
    /// the repaired selection, in one of that many equal parts of the time that is left.
    fn solve_again(
        &self,
        question: Question,
        solver_and_time_parts: Option<(&mut Solver, usize)>,
    ) -> Result<Reply> {
        let problem = self.problem;
        let new_holds = match question {
            Question::Item(hold) => vec![hold],
            Question::Limits(..) => Vec::new(),
        };
        let (limits, change) = match question {
            Question::Item(_) => (&[][..], 0),
            Question::Limits(limits, change) => (limits, change),
        };
        let Some(sides) = problem.loosened_sides_of(limits, change) else {
            return Ok(Reply::default());
        };

        let repaired = match self.repairer() {
            Some(repairer) => repairer.repair(&self.pins, &new_holds, &sides),
            // If the limits are looser, the baseline's selection is feasible with no changes.
            None => self.x.as_ref().filter(|_| change > 0).map(|_| Vec::new()),
        };
        let reply = |changes: Option<Vec<(usize, i64)>>, total, is_unproved| Reply {
            total,
            moves: Rc::new(Moves::new(&changes.unwrap_or_default(), question.item())),
            last_loss: None,
            is_unproved,
        };
        let repaired_total = self
            .total
            .zip(repaired.as_ref())
            .map(|(total, changes)| total + gain_of(problem, changes));
        let Some((solver, time_parts)) = solver_and_time_parts else {
            return Ok(reply(repaired, repaired_total, true));
        };

        let mut holds = self.pins.clone();
        holds.retain(|pin| Some(pin.item) != question.item());
        holds.extend(new_holds);
        let start = self
            .x
            .as_ref()
            .zip(repaired.as_ref())
            .map(|(x, changes)| applied(x, changes));
        let loosened = problem.loosened(&sides, change)?;
        let solution = solve_held(
            &loosened,
            &holds,
            start.into_iter().collect(),
            solver,
            time_parts,
        )?;
        let is_unproved = matches!(solution.status, Status::Stopped(_));
        let x = solution.selection();
        let total = x.as_ref().map(|x| problem.total(x));
        if is_unproved && total < repaired_total {
            return Ok(reply(repaired, repaired_total, true));
        }
        let changes = self
            .x
            .as_ref()
            .zip(x)
            .map(|(before, after)| changes_between(before, &after));
        Ok(reply(changes, total, is_unproved))
    }

    /// The greedy repair. It is `None` unless the search found the baseline, and the matrix is
    /// small enough.
    fn repairer(&self) -> Option<&Repairer<'a>> {
        let make = || {
            let x = self
                .x
                .as_ref()
                .filter(|_| self.solution.method == Method::Search)?;
            Repairer::new(self.problem, x.clone())
        };
        self.repairer.get_or_init(make).as_ref()
    }
}

/// The selection `x` after `changes` in copies.
fn applied(x: &[i64], changes: &[(usize, i64)]) -> Vec<i64> {
    let mut x = x.to_vec();
    for &(item, change) in changes {
        x[item] += change;
    }
    x
}

/// The selections from which a solve under the pins may start: the caller's `initial` one, and the
/// `unpinned` one after a repair that makes it keep to the pins.
fn pinned_starts(
    problem: &Problem,
    pins: &[Hold],
    initial: Option<Vec<i64>>,
    unpinned: &Solution,
) -> Vec<Vec<i64>> {
    let repaired = |x: Vec<i64>| {
        let repairer =
            (unpinned.method == Method::Search).then(|| Repairer::new(problem, x.clone()));
        let changes = repairer
            .flatten()
            .and_then(|repairer| repairer.repair(pins, pins, &[]));
        applied(&x, &changes.unwrap_or_default())
    };
    initial
        .into_iter()
        .chain(unpinned.selection().map(repaired))
        .collect()
}

/// Solves the problem under `holds`. It starts from the best of the `starts` that is still feasible
/// once it is moved within the holds. It gets one of `time_parts` equal parts of the time that is
/// left.
fn solve_held(
    problem: &Problem,
    holds: &[Hold],
    starts: Vec<Vec<i64>>,
    solver: &mut Solver,
    time_parts: usize,
) -> Result<Solution> {
    let held = match problem.holding(holds) {
        Ok(held) => held,
        Err(conflict) => {
            return Solution::certified(
                problem,
                Outcome::Exhausted { conflict },
                Method::Flow,
                Some(0),
            );
        }
    };
    // Of equally good starts the first must win, since it is the caller's own. `max_by_key` takes
    // the last, so the order is reversed.
    let within_holds = starts.iter().rev().map(|x| Hold::selection_under(holds, x));
    let feasible = within_holds.filter(|x| certificate::check_feasible(&held, x).is_ok());
    let start = feasible.max_by_key(|x| held.total(x));
    solver
        .solve(&held, start, time_parts)?
        .lifted(problem, holds)
}

fn nothing_to_compare(endless_item: usize) -> Error {
    let text = text!(
        "Item {number} improves the total without end, so there is nothing to compare. Give it a \
         number of copies, or a limit with a max.",
        "Предмет {number} улучшает итог бесконечно, поэтому сравнивать нечего. Задайте ему число \
         копий или ограничение с максимумом.",
        number = endless_item + 1
    );
    Error::invalid(text).at(format!("items[{endless_item}].copies"))
}
