//! Chooses the *rota*, which says who works each shift, and works out what is proved about it.
//! `mod.rs` beside this file defines *duties* and *open* shifts, and `roster/model.rs` defines
//! *placed shifts* and *stretches*. A *scaled* cost is in the problem's whole units.
//!
//! 1. The cheapest roster without names is a bound. A rota that fills every shift at that cost is
//!    the best. `assign_names` finds people for its shifts, and the local search changes those that
//!    stay open.
//! 2. Otherwise the *joint* problem, which chooses shifts and people together, gives a better bound
//!    and other shifts to try. It is solved first with the staff pooled into one group, and then
//!    person by person, which is exact if it has the time.
//! 3. The hours are then spread, at the same cost. That last step is not proved.

use super::draft::{Context, Draft, Duty};
use super::joint::{Grouping, Joint, Objective};
use super::local_search::{LocalSearch, SearchGoal};
use super::naming::{assign_names, unnamed_duties};
use super::rules::Staff;
use crate::answer::{Method, Outcome, Solution, Status, certificate};
use crate::problem::{Error, Problem, Result, text};
use crate::roster::earlier::EarlierStart;
use crate::roster::model::Model;
use crate::roster::report::WorkedShift;
use crate::roster::subsolve::{is_out_of_time, within_seconds, within_time_share};
use crate::solve::Solver;
use crate::sort::CompactSort;

/// The fraction of the time that goes to lowering the cost. The rest is kept for spreading the
/// hours.
const COST_SHARE: f64 = 0.8;
/// The fraction of the remaining time that one local search for a lower cost, or one pooled
/// problem, may take.
const STAGE_SHARE: f64 = 0.4;
/// The most seconds spent on assigning people to the shifts of the cheapest roster. Where that is
/// hard, changing the shifts is usually quicker.
const NAMING_SECONDS: f64 = 0.25;
/// The most shifts worked in one rota. A move of the local search looks at them all.
const MAX_DUTIES: i64 = 20_000;
/// The number of parts into which the solver divides its time, for work that may use all of it.
const ALL_THE_TIME: usize = 1;

/// The answer to the covering problem, which counts people and does not name them.
pub struct UnnamedCover {
    pub solution: Solution,
    /// The people on each placed shift: in that solution or, if the demand cannot be met, in the
    /// roster that comes nearest.
    pub counts: Vec<i64>,
}

/// Returns the best rota that is found in time, as a solution of `problem` and as shifts with
/// names. `earlier` has the starts of an earlier plan, each after the index of its placed shift.
pub fn choose(
    model: &Model,
    staff: &Staff,
    problem: &Problem,
    unnamed: UnnamedCover,
    earlier: &[(usize, &EarlierStart)],
    solver: &mut Solver,
) -> Result<(Solution, Vec<WorkedShift>)> {
    if unnamed.counts.iter().sum::<i64>() > MAX_DUTIES {
        return Err(too_many_duties());
    }
    let is_unmet = matches!(unnamed.solution.status, Status::Infeasible { .. });
    let mut needed: Vec<i64> = (0..model.stretches.len())
        .map(|stretch| model.needed(stretch) as i64)
        .collect();
    if is_unmet {
        for (needed, present) in needed.iter_mut().zip(model.present(&unnamed.counts)) {
            *needed = (*needed).min(present as i64);
        }
    }
    let context = Context::new(
        model,
        staff,
        problem,
        needed,
        earlier_duties(staff, earlier),
    );
    let mut incumbent = Incumbent {
        best: Draft::new(&context),
        open_seconds_bound: 0,
        // Where the demand cannot be met, no cost is claimed and any will do.
        cost_bound: if is_unmet {
            i64::MAX
        } else {
            bound_of(problem, &unnamed.solution)
        },
    };
    within_time_share(solver, COST_SHARE, |solver| {
        incumbent.lower_cost(&unnamed.counts, solver)
    })?;
    incumbent.spread_hours(solver);

    let worked = worked_shifts(&incumbent.best);
    if is_unmet {
        return Ok((unnamed.solution, worked));
    }
    Ok((
        incumbent.certified_solution(&unnamed.solution, &worked)?,
        worked,
    ))
}

/// The best rota so far, and the bounds on any other.
struct Incumbent<'a> {
    best: Draft<'a>,
    /// A lower bound on the seconds of open shifts in any rota.
    open_seconds_bound: i64,
    /// A lower bound on the scaled cost of any rota without open shifts.
    cost_bound: i64,
}

impl<'a> Incumbent<'a> {
    /// Whether the best rota meets its bound: on the open time if it has any, and otherwise on the
    /// cost.
    fn is_proved(&self) -> bool {
        let score = self.best.score;
        let meets_bound = match score.open {
            0 => score.cost <= self.cost_bound,
            open => open <= self.open_seconds_bound,
        };
        score.missing == 0 && meets_bound
    }

    /// Steps 1 and 2 above: minimises the open time, and then the cost.
    fn lower_cost(&mut self, counts: &[i64], solver: &mut Solver) -> Result<()> {
        let context = self.best.context;
        if !context.earlier.is_empty() {
            self.improve(context.earlier.clone(), solver);
        }
        if !self.is_proved() {
            let mut duties = unnamed_duties(context, counts);
            within_seconds(solver, NAMING_SECONDS, |solver| {
                assign_names(context, &mut duties, solver)
            })?;
            self.improve(duties, solver);
        }
        for grouping in [Grouping::Pooled, Grouping::Individual] {
            if self.best.score.open > 0 {
                self.solve_joint(grouping, Objective::OpenTime, solver)?;
            }
            if self.best.score.open == 0 {
                self.solve_joint(grouping, Objective::Cost, solver)?;
            }
        }
        Ok(())
    }

    /// Runs the local search from these duties, and keeps the result if it is the best so far.
    fn improve(&mut self, duties: Vec<Duty>, solver: &mut Solver) {
        let context = self.best.context;
        let search = LocalSearch::new(Draft::from_duties(context, duties));
        let goal = SearchGoal::Cost(self.cost_bound);
        let found = within_time_share(solver, STAGE_SHARE, |solver| {
            solver.watched(context.problem, ALL_THE_TIME, |watch| {
                search.run(goal, watch)
            })
        });
        if found.score.primary() < self.best.score.primary() {
            self.best = found;
        }
    }

    /// Solves a joint problem, for its bound and for any better rota that it suggests.
    fn solve_joint(
        &mut self,
        grouping: Grouping,
        objective: Objective,
        solver: &mut Solver,
    ) -> Result<()> {
        if self.is_proved() || is_out_of_time(solver) {
            return Ok(());
        }
        let Some(joint) = Joint::new(self.best.context, grouping, objective)? else {
            return Ok(());
        };
        let best_selection = joint.selection(&self.best);
        let is_feasible = certificate::check_feasible(&joint.problem, &best_selection).is_ok();
        let initial = is_feasible.then(|| best_selection.clone());
        let share = if grouping == Grouping::Pooled {
            STAGE_SHARE
        } else {
            1.0
        };
        let solution = within_time_share(solver, share, |solver| {
            solver.solve(&joint.problem, initial, ALL_THE_TIME)
        })?;

        let bound = bound_of(&joint.problem, &solution);
        match objective {
            Objective::OpenTime => self.open_seconds_bound = self.open_seconds_bound.max(bound),
            Objective::Cost => self.cost_bound = self.cost_bound.max(bound),
        }
        if let Some(selection) = solution
            .selection()
            .filter(|selection| *selection != best_selection)
        {
            self.improve(joint.duties(&selection), solver);
        }
        Ok(())
    }

    /// Step 3 above: shares the hours more fairly, at the same cost.
    fn spread_hours(&mut self, solver: &mut Solver) {
        let context = self.best.context;
        self.best.drop_redundant();
        // The earlier rota may have been published, so it is kept unless a simple exchange improves
        // it.
        let before = self.best.score;
        let is_earlier_rota =
            before.changes == 0 && self.best.all_duties().len() == context.earlier.len();
        if is_earlier_rota && LocalSearch::new(self.best.clone()).descend().score == before {
            return;
        }
        let search = LocalSearch::new(self.best.clone());
        let mut fairer = solver.watched(context.problem, ALL_THE_TIME, |watch| {
            search.run(SearchGoal::Fairness, watch)
        });
        fairer.drop_redundant();
        self.best = LocalSearch::new(fairer).descend();
    }

    /// The best rota as a checked solution of the covering problem. `unnamed` is the solution of
    /// that problem that took no account of the staff.
    fn certified_solution(&self, unnamed: &Solution, worked: &[WorkedShift]) -> Result<Solution> {
        let Context { model, problem, .. } = self.best.context;
        let mut counts = vec![0; model.placed.len()];
        for entry in worked {
            counts[entry.placed] = entry.people as i64;
        }
        let x = model.selection(counts, problem);
        let score = self.best.score;
        let bound = Some(-self.cost_bound);
        let prices = unnamed.optimum().map_or(&[][..], |optimum| &optimum.prices);
        let outcome = if self.open_seconds_bound > 0 {
            Outcome::Exhausted {
                conflict: (0..problem.limit_count()).collect(),
            }
        } else if score.open > 0 {
            Outcome::Stopped { x: None, bound }
        } else if score.cost > self.cost_bound {
            Outcome::Stopped { x: Some(x), bound }
        } else if prices.is_empty() || score.cost > bound_of(problem, unnamed) {
            Outcome::Searched { x }
        } else {
            // The prices that prove one cheapest roster prove every other, and so this one.
            let prices = prices
                .iter()
                .map(|&price| -scaled(problem, price))
                .collect();
            let outcome = Outcome::Optimal { x, prices };
            return Solution::certified(problem, outcome, unnamed.method, unnamed.steps);
        };
        Solution::certified(problem, outcome, Method::Search, None)
    }
}

/// An amount in the whole units that a problem counts in.
fn scaled(problem: &Problem, amount: f64) -> i64 {
    (amount * problem.scale as f64).round() as i64
}

/// The lower bound on the scaled cost that a solution proves, or 0 if it proves none.
fn bound_of(problem: &Problem, solution: &Solution) -> i64 {
    match &solution.status {
        Status::Optimal(optimum) => {
            -problem.total(&optimum.x.iter().map(|&x| x as i64).collect::<Vec<_>>())
        }
        Status::Stopped(stopped) => stopped.bound.map_or(0, |bound| scaled(problem, bound)),
        Status::Infeasible { .. } | Status::Unbounded { .. } => 0,
    }
}

/// A duty for each person on each earlier start. It is open if the start has no name for it, or the
/// name is not among the staff.
fn earlier_duties(staff: &Staff, earlier: &[(usize, &EarlierStart)]) -> Vec<Duty> {
    let duties = earlier.iter().flat_map(|&(placed, start)| {
        (0..start.people as usize).map(move |index| Duty {
            placed,
            person: start.staff.get(index).and_then(|name| staff.index_of(name)),
        })
    });
    duties.take(MAX_DUTIES as usize).collect()
}

/// The duties of a rota, gathered by placed shift.
fn worked_shifts(draft: &Draft) -> Vec<WorkedShift> {
    let mut duties = draft.all_duties();
    duties.compact_sort_by_key(|duty| (duty.placed, duty.person));
    let by_shift = duties.chunk_by(|one, other| one.placed == other.placed);
    let entry = |duties: &[Duty]| WorkedShift {
        placed: duties[0].placed,
        people: duties.len() as u64,
        staff: duties.iter().filter_map(|duty| duty.person).collect(),
    };
    by_shift.map(entry).collect()
}

fn too_many_duties() -> Error {
    Error::too_large(text!(
        "A rota with names may have at most {MAX_DUTIES} shifts worked. Plan a shorter time, or \
         leave out the staff.",
        "В именном графике может быть не больше {MAX_DUTIES} выходов на смену. Возьмите срок \
         короче или уберите список сотрудников."
    ))
    .at("staff")
}
