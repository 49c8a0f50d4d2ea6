//! Turns a roster into its plan: solves the problem, names the staff, builds the plan and audits
//! it. `model.rs` defines *placed shifts* and *stretches*. The *earlier starts* are the shifts
//! of a previous plan, from which the solve begins.

use super::Roster;
use super::audit;
use super::earlier::locate_earlier;
use super::plan::{OneMore, RosterPlan};
use super::report::WorkedShift;
use super::staff;
use super::subsolve::within_time_share;
use crate::answer::{Solution, Status, certificate};
use crate::plan::tightening_costs_in;
use crate::problem::Result;
use crate::solve::Solver;

impl Roster {
    /// Does the work of [`Roster::solve`], within the time limit of `solver`.
    pub(crate) fn solve_in(&self, solver: &mut Solver) -> Result<RosterPlan> {
        let initial = match solver.initial(&self.problem)? {
            Some(given) => Some(given),
            None => self.earlier_selection(),
        };
        // With staff, this solve gets half of the time. The rest is kept for choosing who works.
        let time_parts = if self.staff.is_some() { 2 } else { 1 };
        let cover_solution = solver.solve(&self.problem, initial, time_parts)?;
        let is_unmet = matches!(cover_solution.status, Status::Infeasible { .. });
        let selection = if is_unmet {
            self.nearest_selection(solver, time_parts)?
        } else {
            cover_solution.selection()
        };
        let counts = selection.map(|x| x[..self.model.placed.len()].to_vec());
        let (solution, worked) = match (counts, &self.staff) {
            (None, _) => (cover_solution, Vec::new()),
            (Some(counts), None) => (cover_solution, WorkedShift::unnamed(&counts)),
            (Some(counts), Some(staff)) => {
                let earlier = locate_earlier(&self.model, &self.earlier);
                let cover = staff::UnnamedCover {
                    solution: cover_solution,
                    counts,
                };
                staff::choose(&self.model, staff, &self.problem, cover, &earlier, solver)?
            }
        };
        let mut plan = self.plan(solution, &worked);
        if is_unmet {
            plan.why = Some(self.model.why_unmet(&plan));
        } else if let Some(staff) = &self.staff {
            plan.why = staff.why_open(&self.model, &worked, &plan.solution.status);
        }
        self.audit(&plan, &worked)?;
        Ok(plan)
    }

    /// Rebuilds the plan that has exactly the earlier starts. Nothing is solved, so it has no total
    /// cost. Fails if a start or a name does not belong to this roster.
    #[cfg(feature = "wasm")]
    pub(crate) fn restated(&self) -> Result<RosterPlan> {
        use crate::problem::{Error, text};
        let not_of_this_roster = || {
            let text = text!(
                "The plan is not of this roster. Solve the roster again.",
                "Этот план составлен для другого графика. Решите график заново."
            );
            Error::invalid(text).at("plan")
        };
        let mut worked = Vec::new();
        for (placed, start) in locate_earlier(&self.model, &self.earlier) {
            let index = |name: &String| self.staff.as_ref()?.index_of(name);
            let staff = start.staff.iter().map(index).collect::<Option<Vec<_>>>();
            let staff = staff.filter(|staff| staff.len() as u64 <= start.people);
            worked.push(WorkedShift {
                placed,
                people: start.people,
                staff: staff.ok_or_else(not_of_this_roster)?,
            });
        }
        if worked.len() < self.earlier.len() {
            return Err(not_of_this_roster());
        }
        Ok(self.plan(Solution::stopped_before_start(crate::Method::Auto), &worked))
    }

    /// Builds the plan of the shifts that are worked, with the notes and any staff's names.
    fn plan(&self, solution: Solution, worked: &[WorkedShift]) -> RosterPlan {
        let mut plan = self.model.report(solution, worked);
        plan.notes.clone_from(&self.notes);
        if let Some(staff) = &self.staff {
            staff.add_rota(&self.model, worked, &mut plan);
        }
        plan
    }

    /// The roster as the user described it.
    pub(crate) fn described(&self) -> audit::Described<'_> {
        audit::Described {
            timeline: &self.model.timeline,
            shifts: &self.model.shifts,
            patterns: &self.model.patterns,
            short_cost: self.short_cost,
            staff: (self.staff.as_ref()).map(|staff| (&staff.people[..], staff.rest)),
        }
    }

    /// Checks the plan against the user's description. A failure is an internal error.
    fn audit(&self, plan: &RosterPlan, worked: &[WorkedShift]) -> Result<()> {
        let model = &self.model;
        let entries = worked.iter().map(|worked| audit::Entry {
            placed: &model.placed[worked.placed],
            when: model.when(&model.placed[worked.placed]),
            people: worked.people,
            staff: &worked.staff,
        });
        self.described().check(plan, &entries.collect::<Vec<_>>())
    }

    /// The earlier starts as a selection of the problem, if they still make a feasible one.
    fn earlier_selection(&self) -> Option<Vec<i64>> {
        if self.earlier.is_empty() {
            return None;
        }
        let mut counts = vec![0; self.model.placed.len()];
        for (placed, start) in locate_earlier(&self.model, &self.earlier) {
            counts[placed] += i64::from(u32::try_from(start.people).ok()?);
        }
        let selection = self.model.selection(counts, &self.problem);
        let is_feasible = certificate::check_feasible(&self.problem, &selection).is_ok();
        is_feasible.then_some(selection)
    }

    /// The selection that leaves the least time short, and of those the one with the fewest people.
    /// It gets one of `time_parts` equal parts of the time that is left.
    fn nearest_selection(
        &self,
        solver: &mut Solver,
        time_parts: usize,
    ) -> Result<Option<Vec<i64>>> {
        let pinned = self.staff.as_ref().map(|staff| staff.pinned());
        let problem = self.model.nearest_problem(&pinned.unwrap_or_default())?;
        let share = 1.0 / time_parts as f64;
        Ok(within_time_share(solver, share, |solver| solver.solve(&problem, None, 1))?.selection())
    }

    /// Does the work of [`Roster::one_more`], within the time limit of `solver`.
    pub(crate) fn one_more_in(&self, solver: &mut Solver, plan: &mut RosterPlan) -> Result<()> {
        let Some(optimum) = plan.solution.optimum().filter(|_| self.staff.is_none()) else {
            return Ok(());
        };
        solver.options.initial = Some(optimum.x.clone());
        // The periods with nobody to spare, and the indices of each one's stretches, which are its
        // limits.
        let mut tight_periods = Vec::new();
        let mut limit_groups = Vec::new();
        for (index, period) in plan.periods.iter_mut().enumerate() {
            if period.present > period.needed {
                // Someone is spare throughout the period already.
                period.one_more = Some(OneMore {
                    cost: Some(0.0),
                    proved: true,
                });
            } else {
                tight_periods.push(period);
                limit_groups.push(self.model.stretches_of(index).collect());
            }
        }
        let added_costs = tightening_costs_in(solver, &self.problem, &limit_groups)?;
        for (period, (cost, proved)) in tight_periods.into_iter().zip(added_costs) {
            period.one_more = Some(OneMore { cost, proved });
        }
        Ok(())
    }
}
