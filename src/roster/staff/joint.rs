//! The choice of shifts and names together, as a problem for the search.
//!
//! The staff are divided into groups, and an item is a placed shift worked by a member of one
//! group. A group's limits are the sums of its members' limits. With everyone in one group that is
//! a relaxation, hardly larger than the covering problem, and its optimum is a bound. With a group
//! for each person it is exact. Further items stand for open shifts and for shortages, where those
//! are allowed.
//!
//! `roster/model.rs` defines *placed shifts*, *stretches* and *quotas*. A shift is *open* if nobody
//! works it, and a *pin* is a shift that a named person must work.

use super::draft::{Context, Draft, Duty};
use crate::problem::{Goal, Item, Limit, Problem, Result, gcd};

/// The most entries of a joint problem's matrix, roughly. The search gets nowhere on a larger one.
const MAX_ENTRIES: usize = 2_000_000;

/// How the staff are divided into groups.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// Everyone is in one group, which gives a relaxation.
    Pooled,
    /// Each person is a group, which is exact.
    Individual,
}

/// What a joint problem minimises.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Objective {
    /// The seconds of the open shifts.
    OpenTime,
    /// The cost in the covering problem's whole units, with no shift open.
    Cost,
}

/// The problem of choosing shifts and names together, with the meaning of its items.
pub struct Joint {
    pub problem: Problem,
    /// For each item that is a shift: its placed shift, and its group or `None` if it is open. Any
    /// later items are the stretches' shortages.
    columns: Vec<(usize, Option<usize>)>,
    grouping: Grouping,
}

impl Joint {
    /// Builds the problem, or returns `None` if it would be too large.
    pub fn new(
        context: &Context,
        grouping: Grouping,
        objective: Objective,
    ) -> Result<Option<Self>> {
        let Context { model, staff, .. } = context;
        let everyone = 0..staff.people.len();
        let groups: Vec<Vec<usize>> = match grouping {
            Grouping::Pooled => vec![everyone.collect()],
            Grouping::Individual => everyone.map(|person| vec![person]).collect(),
        };
        let cover_entries: usize = context.covering.iter().map(Vec::len).sum();
        let Some(cliques) = cliques(
            context,
            (MAX_ENTRIES / groups.len()).saturating_sub(cover_entries),
        ) else {
            return Ok(None);
        };

        let mut builder = Builder {
            context,
            objective,
            items: Vec::new(),
            limits: Vec::new(),
            columns: Vec::new(),
            item_numbers: vec![Vec::new(); model.placed.len()],
        };
        for (group, members) in groups.iter().enumerate() {
            builder.add_group(group, members, &cliques);
        }
        if objective == Objective::OpenTime {
            for (placed, workload) in staff.workloads.iter().enumerate() {
                builder.add_column(placed, None, Item::new(workload.seconds as f64).unlimited());
            }
        }
        builder.add_cover();
        Ok(Some(Self {
            problem: Problem::new(Goal::Min, builder.items, builder.limits)?,
            columns: builder.columns,
            grouping,
        }))
    }

    /// A rota as a selection of this problem. It may not be a feasible one.
    pub fn selection(&self, draft: &Draft) -> Vec<i64> {
        let mut selection = vec![0; self.columns.len()];
        for Duty { placed, person } in draft.all_duties() {
            let group = match self.grouping {
                Grouping::Pooled => person.map(|_| 0),
                Grouping::Individual => person,
            };
            if let Some(item) = self
                .columns
                .iter()
                .position(|&column| column == (placed, group))
            {
                selection[item] += 1;
            }
        }
        if self.problem.item_count() > self.columns.len() {
            selection.extend(draft.lacking.iter().map(|&people| people.max(0)));
        }
        selection
    }

    /// The duties of a selection. They have names only if each person is a group.
    pub fn duties(&self, selection: &[i64]) -> Vec<Duty> {
        let mut duties = Vec::new();
        for (&(placed, group), &people) in self.columns.iter().zip(selection) {
            let person = group.filter(|_| self.grouping == Grouping::Individual);
            duties.extend((0..people).map(|_| Duty { placed, person }));
        }
        duties
    }
}

/// The sets of placed shifts that all keep a person busy at one instant: one for each start, unless
/// the next start's set contains it. Two shifts clash exactly when some set has both. Returns
/// `None` if the sets have more than `max_entries` in all, or would take too long to find.
fn cliques(context: &Context, max_entries: usize) -> Option<Vec<Vec<usize>>> {
    /// The most pairs of a start and a placed shift that are looked at.
    const MAX_PAIRS: usize = 50_000_000;
    let staff = context.staff;
    let count = staff.workloads.len();
    let mut starts: Vec<i64> = staff
        .workloads
        .iter()
        .map(|workload| workload.start)
        .collect();
    starts.sort_unstable();
    starts.dedup();
    if starts.len().saturating_mul(count) > MAX_PAIRS {
        return None;
    }
    let mut cliques = Vec::new();
    let mut entries = 0;
    for (index, &start) in starts.iter().enumerate() {
        let clique: Vec<usize> = (0..count)
            .filter(|&placed| staff.is_busy(placed, start))
            .collect();
        let lasts_until = |&next: &i64| clique.iter().all(|&placed| staff.is_busy(placed, next));
        // A set that is still busy at the next start is contained in that start's set.
        if starts.get(index + 1).is_some_and(lasts_until) {
            continue;
        }
        entries += clique.len();
        if entries > max_entries {
            return None;
        }
        cliques.push(clique);
    }
    Some(cliques)
}

/// Collects the items and limits of a joint problem.
struct Builder<'a> {
    context: &'a Context<'a>,
    objective: Objective,
    items: Vec<Item>,
    limits: Vec<Limit>,
    /// As [`Joint::columns`].
    columns: Vec<(usize, Option<usize>)>,
    /// For each placed shift, the numbers of its items, from 1.
    item_numbers: Vec<Vec<usize>>,
}

impl Builder<'_> {
    /// Adds the item of a placed shift and a group, and returns its number, from 1.
    fn add_column(&mut self, placed: usize, group: Option<usize>, item: Item) -> usize {
        self.items.push(item);
        self.columns.push((placed, group));
        self.item_numbers[placed].push(self.items.len());
        self.items.len()
    }

    /// The objective's coefficient for an item with this cost. Costs do not count while the open
    /// time is minimised.
    fn value(&self, cost: i64) -> f64 {
        match self.objective {
            Objective::Cost => cost as f64,
            Objective::OpenTime => 0.0,
        }
    }

    /// Adds the items of one group, and its limits on pins, rest and weeks.
    fn add_group(&mut self, group: usize, members: &[usize], cliques: &[Vec<usize>]) {
        let context = self.context;
        let staff = context.staff;
        let can_take = |person: usize, placed: usize| {
            let pins = &staff.pins[person];
            pins.contains(&placed) || staff.obstacle(person, placed, pins).is_none()
        };
        // For each placed shift, the number of this group's item, if any member can work it.
        let mut numbers = vec![None; staff.workloads.len()];
        for (placed, number) in numbers.iter_mut().enumerate() {
            let able_count = members
                .iter()
                .filter(|&&person| can_take(person, placed))
                .count();
            if able_count == 0 {
                continue;
            }
            let item = Item::new(self.value(context.cost(placed))).copies(able_count as u64);
            let item_number = self.add_column(placed, Some(group), item);
            *number = Some(item_number);
            let pinned = members
                .iter()
                .filter(|&&person| staff.pins[person].contains(&placed))
                .count();
            if pinned > 0 {
                self.limits
                    .push(Limit::at_least(pinned as u64).items([item_number]));
            }
        }
        for clique in cliques {
            let is_able = |&&person: &&usize| clique.iter().any(|&placed| can_take(person, placed));
            let able_count = members.iter().filter(is_able).count();
            let items: Vec<usize> = clique
                .iter()
                .filter_map(|&placed| numbers[placed])
                .collect();
            if items.len() > 1 {
                self.limits
                    .push(Limit::at_most(able_count as u64).items(items));
            }
        }
        let mut weeks = vec![Vec::new(); staff.weeks];
        for (workload, number) in staff.workloads.iter().zip(numbers) {
            weeks[workload.week].extend(number.map(|number| (number, workload.seconds)));
        }
        for week in weeks.iter().filter(|week| !week.is_empty()) {
            self.add_weekly_limits(members, week);
        }
    }

    /// Adds a group's limits on the shifts and the hours of one week. `week` has the number and the
    /// seconds at work of each of the group's items in that week.
    fn add_weekly_limits(&mut self, members: &[usize], week: &[(usize, i64)]) {
        let people = members
            .iter()
            .map(|&person| &self.context.staff.people[person]);
        let numbers = week.iter().map(|&(number, _)| number);
        let shifts: Option<i64> = people.clone().map(|terms| terms.weekly_shifts).sum();
        if let Some(shifts) = shifts {
            self.limits
                .push(Limit::at_most(shifts as u64).items(numbers.clone()));
        }
        // Hours are counted in the greatest common step of the shifts, and rounded down to it.
        let step = week
            .iter()
            .fold(0, |step, &(_, seconds)| gcd(step, seconds))
            .max(1);
        let steps: Option<i64> = people.map(|terms| Some(terms.weekly_seconds? / step)).sum();
        let nonzero_items = week.iter().filter(|&&(_, seconds)| seconds > 0);
        if let Some(steps) = steps {
            let limit = Limit::at_most(steps as u64)
                .items(nonzero_items.clone().map(|&(number, _)| number));
            self.limits
                .push(limit.weights(nonzero_items.map(|&(_, seconds)| (seconds / step) as u64)));
        }
    }

    /// Adds the limits that all groups share: the demand, and the shifts' quotas.
    fn add_cover(&mut self) {
        let context = self.context;
        for (stretch, covering) in context.covering.iter().enumerate() {
            let mut numbers = self.numbers(covering);
            if let Some(cost) = context.short_cost(stretch) {
                self.items.push(Item::new(self.value(cost)).unlimited());
                numbers.push(self.items.len());
            }
            self.limits
                .push(Limit::at_least(context.needed[stretch] as u64).items(numbers));
        }
        for quota in &context.model.quotas {
            self.limits
                .push(quota.limit().items(self.numbers(&quota.members)));
        }
    }

    /// The numbers of the items of some placed shifts.
    fn numbers(&self, placed: &[usize]) -> Vec<usize> {
        let numbers = placed.iter().flat_map(|&placed| &self.item_numbers[placed]);
        numbers.copied().collect()
    }
}
