//! A rota that is being changed, with its score kept up to date.
//!
//! A *rota* says who works each shift. `roster/model.rs` defines *placed shifts*, *stretches* and
//! *quotas*, and they and the people are given by index. A shift is *open* if nobody works it, and
//! *pinned* if the user fixed who does. A *scaled* cost is in the problem's whole units.

use super::rules::Staff;
use crate::problem::Problem;
use crate::roster::clock::{HOUR, MINUTE};
use crate::roster::model::Model;

/// The seconds in a full working week. Someone with no weekly hours gets a share of the work as if
/// they had these, or the longest weekly hours among the staff if those are longer.
const FULL_TIME: i64 = 40 * HOUR;

/// What the measure of unfairness is multiplied by, so that whole numbers can tell close rotas
/// apart.
const UNFAIRNESS_SCALE: i128 = 1024;

/// The data that stays the same while a rota is chosen.
pub struct Context<'a> {
    pub model: &'a Model,
    pub staff: &'a Staff,
    /// The covering problem, whose scaled costs are used here.
    pub problem: &'a Problem,
    /// For each stretch, the people that the rota must have at work.
    pub needed: Vec<i64>,
    /// For each stretch, the placed shifts that are at work in it.
    pub covering: Vec<Vec<usize>>,
    /// For each placed shift, the index of its quota.
    pub quota_of: Vec<Option<usize>>,
    /// The duties of the earlier rota whose placed shifts still exist. They may break the people's
    /// present rules.
    pub earlier: Vec<Duty>,
    /// For each person, the placed shifts that they had in the earlier rota.
    earlier_schedules: Vec<Vec<usize>>,
    /// For each person, the weekly seconds that their share of the work is in proportion to.
    capacities: Vec<i64>,
}

impl<'a> Context<'a> {
    pub fn new(
        model: &'a Model,
        staff: &'a Staff,
        problem: &'a Problem,
        needed: Vec<i64>,
        earlier: Vec<Duty>,
    ) -> Self {
        let mut quota_of = vec![None; model.placed.len()];
        for (index, quota) in model.quotas.iter().enumerate() {
            for &member in &quota.members {
                quota_of[member] = Some(index);
            }
        }
        let mut earlier_schedules = vec![Vec::new(); staff.people.len()];
        for duty in &earlier {
            if let Some(person) = duty.person {
                earlier_schedules[person].push(duty.placed);
            }
        }
        let weekly_limits = staff.people.iter().map(|terms| terms.weekly_seconds);
        let full_time = weekly_limits.clone().flatten().fold(FULL_TIME, i64::max);
        Self {
            model,
            staff,
            problem,
            needed,
            covering: model.covering(),
            quota_of,
            earlier,
            earlier_schedules,
            capacities: weekly_limits
                .map(|limit| limit.unwrap_or(full_time).max(MINUTE))
                .collect(),
        }
    }

    /// The scaled cost of one person on a placed shift.
    pub fn cost(&self, placed: usize) -> i64 {
        -self.problem.gains[placed]
    }

    /// The scaled cost of one person short in a stretch, if the cover may fall short.
    pub fn short_cost(&self, stretch: usize) -> Option<i64> {
        let gain = self.problem.gains.get(self.model.placed.len() + stretch)?;
        Some(-gain)
    }

    /// One person's part of the unfairness, for so many seconds in one week. The sum of the squares
    /// over the capacities is least when everyone works the same part of their capacity.
    fn unfairness(&self, person: usize, seconds: i64) -> i64 {
        let square = i128::from(seconds).pow(2);
        (square * UNFAIRNESS_SCALE / i128::from(self.capacities[person])) as i64
    }
}

/// One person on one placed shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duty {
    /// The index of the placed shift.
    pub placed: usize,
    /// The person's index among the staff, or `None` for an open shift.
    pub person: Option<usize>,
}

/// How good a rota is. Less is better, and each field matters more than all that follow it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Score {
    /// The people missing from stretches that may not be short, and from shifts' minimums.
    pub missing: i64,
    /// The seconds at work of the open shifts.
    pub open: i64,
    /// The scaled cost of the duties and of any shortage.
    pub cost: i64,
    /// The seconds worked outside the periods.
    pub idle: i64,
    /// How unevenly the hours are shared: the sum, over people and weeks, of the squared time
    /// worked divided by the person's capacity.
    pub unfairness: i64,
    /// The named duties that the earlier rota did not have.
    pub changes: i64,
}

impl Score {
    /// The score with its tie-breaks (`idle`, `unfairness` and `changes`) set to 0. Bounds and
    /// proofs concern only the other fields.
    pub fn primary(self) -> Self {
        Self {
            missing: self.missing,
            open: self.open,
            cost: self.cost,
            ..Self::default()
        }
    }
}

/// A rota that keeps every person's rules and every maximum. It may lack cover.
#[derive(Clone)]
pub struct Draft<'a> {
    pub context: &'a Context<'a>,
    /// The duties that may be changed. The pinned ones are not listed here, but count in all the
    /// fields below.
    pub duties: Vec<Duty>,
    /// For each person, their placed shifts.
    pub schedules: Vec<Vec<usize>>,
    /// For each stretch, the people needed less those at work.
    pub lacking: Vec<i64>,
    /// For each quota, the people in it.
    pub in_quota: Vec<u64>,
    pub score: Score,
    /// The seconds that each person works in each week, at the index `person * weeks + week`.
    weekly_worked: Vec<i64>,
}

impl<'a> Draft<'a> {
    /// The rota that has only the pinned duties.
    pub fn new(context: &'a Context<'a>) -> Self {
        let Context { model, staff, .. } = context;
        let mut draft = Self {
            context,
            duties: Vec::new(),
            schedules: vec![Vec::new(); staff.people.len()],
            lacking: context.needed.clone(),
            in_quota: vec![0; model.quotas.len()],
            score: Score::default(),
            weekly_worked: vec![0; staff.people.len() * staff.weeks],
        };
        for (stretch, &needed) in context.needed.iter().enumerate() {
            draft.score_shortage(stretch, needed);
        }
        draft.score.missing += model
            .quotas
            .iter()
            .map(|quota| quota.min as i64)
            .sum::<i64>();
        for (person, pins) in staff.pins.iter().enumerate() {
            for &placed in pins {
                draft.add(Duty {
                    placed,
                    person: Some(person),
                });
            }
        }
        // The pinned duties stay in the totals, but must not be listed as changeable.
        draft.duties.clear();
        draft
    }

    /// Whether a person's days off, rest and weekly limits allow them one more placed shift.
    pub fn can_take(&self, person: usize, placed: usize) -> bool {
        let schedule = &self.schedules[person];
        self.context
            .staff
            .obstacle(person, placed, schedule)
            .is_none()
    }

    /// Whether the quota of a placed shift allows one more person on it.
    pub fn has_room(&self, placed: usize) -> bool {
        self.context.quota_of[placed].is_none_or(|quota| {
            let max = self.context.model.quotas[quota].max;
            max.is_none_or(|max| self.in_quota[quota] < max)
        })
    }

    /// Whether one person could be taken off a placed shift with no loss of cover, and no minimum
    /// broken.
    pub fn is_redundant(&self, placed: usize) -> bool {
        let model = self.context.model;
        let above_minimum = |quota: usize| self.in_quota[quota] > model.quotas[quota].min;
        model
            .covered_by(placed)
            .all(|stretch| self.lacking[stretch] < 0)
            && self.context.quota_of[placed].is_none_or(above_minimum)
    }

    /// The unfairness that a placed shift would add if this person took it.
    pub fn added_unfairness(&self, person: usize, placed: usize) -> i64 {
        let context = self.context;
        let workload = &context.staff.workloads[placed];
        let weekly_worked = self.weekly_worked[person * context.staff.weeks + workload.week];
        context.unfairness(person, weekly_worked + workload.seconds)
            - context.unfairness(person, weekly_worked)
    }

    /// Adds a duty. The caller has checked `can_take` and `has_room`.
    pub fn add(&mut self, duty: Duty) {
        self.duties.push(duty);
        if let Some(person) = duty.person {
            self.schedules[person].push(duty.placed);
        }
        self.update_totals(duty, 1);
    }

    /// Takes out one of `duties`. The last of them takes its place.
    pub fn remove(&mut self, duty: Duty) {
        swap_remove_value(&mut self.duties, duty);
        if let Some(person) = duty.person {
            swap_remove_value(&mut self.schedules[person], duty.placed);
        }
        self.update_totals(duty, -1);
    }

    /// Brings the totals up to date for a duty that comes (`change` is 1) or goes (−1).
    fn update_totals(&mut self, Duty { placed, person }: Duty, change: i64) {
        let context = self.context;
        let workload = &context.staff.workloads[placed];
        self.score.cost += change * context.cost(placed);
        self.score.idle += change * workload.idle;
        for stretch in context.model.covered_by(placed) {
            let before = self.lacking[stretch];
            self.lacking[stretch] -= change;
            self.score_shortage(stretch, (before - change).max(0) - before.max(0));
        }
        if let Some(quota) = context.quota_of[placed] {
            let min = context.model.quotas[quota].min;
            let before = self.in_quota[quota];
            let after = before.saturating_add_signed(change);
            self.in_quota[quota] = after;
            self.score.missing += min.saturating_sub(after) as i64;
            self.score.missing -= min.saturating_sub(before) as i64;
        }
        let Some(person) = person else {
            self.score.open += change * workload.seconds;
            return;
        };
        let weekly_worked = &mut self.weekly_worked[person * context.staff.weeks + workload.week];
        self.score.unfairness -= context.unfairness(person, *weekly_worked);
        *weekly_worked += change * workload.seconds;
        self.score.unfairness += context.unfairness(person, *weekly_worked);
        if !context.earlier_schedules[person].contains(&placed) {
            self.score.changes += change;
        }
    }

    /// Updates the score for a change of `people` in the number missing from a stretch. That
    /// changes the cost if the cover may fall short, and otherwise `missing`.
    fn score_shortage(&mut self, stretch: usize, people: i64) {
        match self.context.short_cost(stretch) {
            Some(cost) => self.score.cost += people * cost,
            None => self.score.missing += people,
        }
    }

    /// All its duties, the pinned ones too.
    pub fn all_duties(&self) -> Vec<Duty> {
        let mut all: Vec<Duty> = self.duties.clone();
        for (person, pins) in self.context.staff.pins.iter().enumerate() {
            let person = Some(person);
            all.extend(pins.iter().map(|&placed| Duty { placed, person }));
        }
        all
    }
}

/// Removes the last entry that equals `value`, without keeping the order.
fn swap_remove_value<T: PartialEq>(list: &mut Vec<T>, value: T) {
    if let Some(index) = list.iter().rposition(|entry| *entry == value) {
        list.swap_remove(index);
    }
}
