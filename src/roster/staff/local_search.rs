//! Improves a rota by many small changes. One that makes things worse is undone, except now and
//! then in a search for lower cost.
//!
//! There are two kinds of move. A *handover* gives a duty to another person, who first drops
//! whatever is in the way. A *rebuild* (ruin and recreate) takes out a few duties around one time,
//! and covers the gap again greedily, with random noise. The random numbers have a fixed seed.
//!
//! A *rota* is a set of *duties*, each of which is one person on one placed shift, or is *open* if
//! it names nobody. `roster/model.rs` defines *placed shifts*, *stretches* and *quotas*. The
//! *open time* is the seconds of work in the open duties.

use super::draft::{Draft, Duty, Score};
use crate::answer::Watch;

/// The moves without a new best after which a search ends, for each duty of the rota.
const IDLE_MOVES_PER_DUTY: usize = 400;
/// The fewest duties that a rota counts as having for that purpose, so that a small one still gets
/// enough moves.
const MIN_DUTIES: usize = 10;
/// The moves between two looks at the clock.
const MOVES_BETWEEN_CHECKS: usize = 32;
/// The most duties that a rebuild takes out before it covers the gap. Also, one rebuild in this
/// many begins from a random shift, and not from a duty.
const MAX_RUINED: usize = 4;
/// The amounts of noise that a rebuild chooses from. Each shift's rating is multiplied by a random
/// factor between 1 and 1 + noise. The greatest lets a poor shift win, since the cheapest cover may
/// need one.
const NOISE_LEVELS: [f64; 3] = [0.1, 0.6, 4.0];
/// A search for lower cost keeps one in this many of the moves that make the rota a little worse.
/// That gets it out of a local optimum.
const UPHILL_ODDS: usize = 150;
/// The most pairs of duties that [`LocalSearch::descend`] looks at. It has no time limit, so this
/// bounds its work.
const MAX_PAIRS: usize = 600_000;
/// The seed of the random numbers. It is fixed, so that a search can be repeated.
const SEED: u64 = 0x9e37_79b9_7f4a_7c15;

/// What a search tries to lower.
#[derive(Clone, Copy)]
pub enum SearchGoal {
    /// The people missing, then the open time, and then the cost. The field is a lower bound on the
    /// cost, in the problem's whole units. The search ends early once no shift is open and the cost
    /// has reached the bound.
    Cost(i64),
    /// The whole score, with its tie-breaks. So a fairer rota is not kept if it has more open time
    /// or, with the same open time, costs more.
    Fairness,
}

/// A xorshift generator of random numbers.
struct Random(u64);

impl Random {
    fn next(&mut self) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        self.0
    }

    /// A random index from 0 to `count` − 1.
    fn below(&mut self, count: usize) -> usize {
        (self.next() % count as u64) as usize
    }

    /// A number from 0 to 1.
    fn fraction(&mut self) -> f64 {
        self.next() as f64 / u64::MAX as f64
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> Option<T> {
        (!choices.is_empty()).then(|| choices[self.below(choices.len())])
    }
}

/// One change to the rota, recorded so that it can be undone.
enum Edit {
    Added(Duty),
    Removed(Duty),
}

/// A local search, with the rota that it is changing.
pub struct LocalSearch<'a> {
    draft: Draft<'a>,
    /// What the present move has done so far.
    journal: Vec<Edit>,
    random: Random,
}

impl<'a> LocalSearch<'a> {
    pub fn new(draft: Draft<'a>) -> Self {
        Self {
            draft,
            journal: Vec::new(),
            random: Random(SEED),
        }
    }

    /// Makes random moves until the goal is reached, the time runs out or progress stops. Returns
    /// the best rota found, which is never worse than the first.
    pub fn run(mut self, goal: SearchGoal, watch: &mut Watch) -> Draft<'a> {
        let context = self.draft.context;
        let placed = 0..context.model.placed.len();
        if placed.is_empty() {
            return self.draft;
        }
        let relevant_score = |score: Score| match goal {
            SearchGoal::Cost(_) => score.primary(),
            SearchGoal::Fairness => score,
        };
        let is_goal_reached = |score: Score| match goal {
            SearchGoal::Cost(bound) => score.missing == 0 && score.open == 0 && score.cost <= bound,
            SearchGoal::Fairness => false,
        };
        // A worse rota is kept only in a search for lower cost, and only while it is within one
        // shift of the best.
        let max_cost = placed
            .clone()
            .map(|placed| context.cost(placed))
            .max()
            .unwrap_or(0);
        let workloads = context.staff.workloads.iter();
        let longest = workloads
            .map(|workload| workload.seconds)
            .max()
            .unwrap_or(0);
        let is_near = |score: Score, best: Score| match goal {
            SearchGoal::Cost(_) => {
                score.missing <= best.missing
                    && score.open <= best.open + longest
                    && score.cost <= best.cost + max_cost
            }
            SearchGoal::Fairness => false,
        };

        let mut best = self.draft.clone();
        let max_idle_moves = IDLE_MOVES_PER_DUTY * self.draft.duties.len().max(MIN_DUTIES);
        let mut moves_since_best = 0;
        while moves_since_best < max_idle_moves && !is_goal_reached(best.score) {
            if moves_since_best.is_multiple_of(MOVES_BETWEEN_CHECKS) && watch.check().is_err() {
                break;
            }
            moves_since_best += 1;
            let before = relevant_score(self.draft.score);
            self.journal.clear();
            if self.random.below(2) == 0 {
                self.random_handover();
            } else {
                self.rebuild();
            }
            let after = relevant_score(self.draft.score);
            if after < relevant_score(best.score) {
                best.clone_from(&self.draft);
                moves_since_best = 0;
            } else if after > before {
                let keeps_worse_move =
                    is_near(after, best.score) && self.random.below(UPHILL_ODDS) == 0;
                if !keeps_worse_move {
                    self.undo();
                }
            }
        }
        best
    }

    /// Passes duties to other people, and exchanges pairs of them, for as long as that makes the
    /// rota better, or until it has looked at `MAX_PAIRS` pairs. Only duties of one week that
    /// differ in length are exchanged. It uses no random numbers and no clock, so running it again
    /// on a local optimum that it reached changes nothing.
    pub fn descend(mut self) -> Draft<'a> {
        let mut pairs_seen = 0;
        loop {
            let before = self.draft.score;
            for duty in self.draft.duties.clone() {
                self.try_passing_on(duty);
                let workloads = &self.draft.context.staff.workloads;
                let mut others = self.draft.duties.clone();
                others.retain(|other| {
                    other.person != duty.person
                        && workloads[other.placed].week == workloads[duty.placed].week
                        && workloads[other.placed].seconds < workloads[duty.placed].seconds
                });
                pairs_seen += self.draft.duties.len();
                if pairs_seen > MAX_PAIRS {
                    return self.draft;
                }
                for other in others {
                    self.try_exchange(duty, other);
                }
            }
            if self.draft.score == before {
                return self.draft;
            }
        }
    }

    /// Gives a duty to the free person for whom it is fairest, and undoes that unless the score
    /// improves.
    fn try_passing_on(&mut self, duty: Duty) {
        if !self.draft.duties.contains(&duty) {
            return;
        }
        let before = self.draft.score;
        self.journal.clear();
        self.remove(duty);
        let person = self.draft.fairest_free_person(duty.placed);
        self.add(Duty { person, ..duty });
        if self.draft.score >= before {
            self.undo();
        }
    }

    /// Swaps the people of two duties, and undoes that unless the score improves. A duty that its
    /// new person cannot take becomes open.
    fn try_exchange(&mut self, one: Duty, other: Duty) {
        if !(self.draft.duties.contains(&one) && self.draft.duties.contains(&other)) {
            return;
        }
        let before = self.draft.score;
        self.journal.clear();
        self.remove(one);
        self.remove(other);
        for (placed, person) in [(one.placed, other.person), (other.placed, one.person)] {
            let person = person.filter(|&person| self.draft.can_take(person, placed));
            self.add(Duty { placed, person });
        }
        if self.draft.score >= before {
            self.undo();
        }
    }

    fn add(&mut self, duty: Duty) {
        self.draft.add(duty);
        self.journal.push(Edit::Added(duty));
    }

    fn remove(&mut self, duty: Duty) {
        self.draft.remove(duty);
        self.journal.push(Edit::Removed(duty));
    }

    /// Takes back all the edits of the present move.
    fn undo(&mut self) {
        while let Some(edit) = self.journal.pop() {
            match edit {
                Edit::Added(duty) => self.draft.remove(duty),
                Edit::Removed(duty) => self.draft.add(duty),
            }
        }
    }

    /// A random duty. If any are open, half of the time it is picked from those alone.
    fn random_duty(&mut self) -> Option<Duty> {
        if self.draft.score.open > 0 && self.random.below(2) == 0 {
            let mut open = self.draft.duties.clone();
            open.retain(|duty| duty.person.is_none());
            return self.random.pick(&open);
        }
        self.random.pick(&self.draft.duties)
    }

    /// Someone who can take a placed shift: one of the `preferred`, or else anyone.
    fn find_free_person(&mut self, placed: usize, preferred: &[usize]) -> Option<usize> {
        let count = self.draft.schedules.len();
        let first = self.random.below(count);
        let everyone = (first..count).chain(0..first);
        let mut people = preferred.iter().copied().chain(everyone);
        people.find(|&person| self.draft.can_take(person, placed))
    }

    /// The handover move: see the top of this file.
    fn random_handover(&mut self) {
        let Some(duty) = self.random_duty() else {
            return;
        };
        let staff = self.draft.context.staff;
        let taker = self.random.below(staff.people.len());
        let placed = duty.placed;
        if duty.person == Some(taker) || staff.obstacle(taker, placed, &staff.pins[taker]).is_some()
        {
            return;
        }
        self.remove(duty);
        // The taker drops what clashes with it, and then other duties of that week until it fits.
        let mut dropped = Vec::new();
        while !self.draft.can_take(taker, placed) {
            let mut droppable = self.draft.schedules[taker].clone();
            droppable.retain(|other| !staff.pins[taker].contains(other));
            let clashing = droppable
                .iter()
                .copied()
                .find(|&other| staff.clash(placed, other));
            droppable.retain(|&other| staff.workloads[other].week == staff.workloads[placed].week);
            let Some(other) = clashing.or_else(|| self.random.pick(&droppable)) else {
                return self.undo();
            };
            self.remove(Duty {
                placed: other,
                person: Some(taker),
            });
            dropped.push(other);
        }
        self.add(Duty {
            placed,
            person: Some(taker),
        });
        for placed in dropped {
            let person = self.find_free_person(placed, duty.person.as_slice());
            self.add(Duty { placed, person });
        }
    }

    /// The ruin-and-recreate move: see the top of this file.
    fn rebuild(&mut self) {
        let context = self.draft.context;
        let model = context.model;
        // The placed shift around which duties are taken out. It is sometimes a random one, since
        // where the cover is short there may be no duty to begin from.
        let around = match self.random_duty() {
            Some(duty) if self.random.below(MAX_RUINED) > 0 => {
                self.remove(duty);
                duty.placed
            }
            _ => self.random.below(model.placed.len()),
        };
        for _ in 0..self.random.below(MAX_RUINED) {
            let neighbours = self.neighbours(around);
            if let Some(duty) = self.random.pick(&neighbours) {
                self.remove(duty);
            }
        }
        // The people who lost a duty, who are asked first to fill the gaps, and the shifts to
        // refill.
        let mut freed = Vec::new();
        let mut emptied = vec![around];
        for edit in &self.journal {
            if let Edit::Removed(duty) = edit {
                freed.extend(duty.person);
                emptied.push(duty.placed);
            }
        }
        if self.random.below(2) == 0 {
            freed.clear();
        }

        // Recreate: first restore the quotas' minimums, and then cover the stretches.
        for quota in emptied
            .iter()
            .filter_map(|&placed| context.quota_of[placed])
        {
            while self.draft.in_quota[quota] < model.quotas[quota].min {
                let members = &model.quotas[quota].members;
                let placed = members[self.random.below(members.len())];
                let person = self.find_free_person(placed, &freed);
                self.add(Duty { placed, person });
            }
        }
        let mut gaps: Vec<usize> = emptied
            .iter()
            .flat_map(|&placed| model.covered_by(placed))
            .collect();
        gaps.sort_unstable();
        gaps.dedup();
        if self.random.below(2) == 0 {
            gaps.reverse();
        }
        let noise = NOISE_LEVELS[self.random.below(NOISE_LEVELS.len())];
        for stretch in gaps {
            while self.draft.lacking[stretch] > 0
                && let Some(duty) = self.best_cover(stretch, noise, &freed)
            {
                self.add(duty);
            }
        }
        for duty in self.neighbours(around) {
            if self.draft.is_redundant(duty.placed) {
                self.remove(duty);
            }
        }
    }

    /// The duties that overlap or adjoin a placed shift, or are too close to it for one person to
    /// rest in between.
    fn neighbours(&self, around: usize) -> Vec<Duty> {
        let context = self.draft.context;
        let centre = &context.model.placed[around];
        let is_near = |duty: &Duty| {
            let other = &context.model.placed[duty.placed];
            (centre.start <= other.end && other.start <= centre.end)
                || context.staff.clash(around, duty.placed)
        };
        self.draft.duties.iter().copied().filter(is_near).collect()
    }

    /// The duty that covers a stretch at the least cost for each second of shortage that it fills,
    /// with each rating perturbed by `noise`. The `freed` people are asked first. Only shifts with
    /// room in their quotas are considered. If nobody can take any of them, the duty is open,
    /// unless the stretch may fall short. Returns `None` if no shift has room, or if the stretch
    /// may fall short and no shift that someone can take is worth its cost.
    fn best_cover(&mut self, stretch: usize, noise: f64, freed: &[usize]) -> Option<Duty> {
        let context = self.draft.context;
        let may_be_short = context.short_cost(stretch).is_some();
        // The best duty so far with a person, and the best open one, each after its rating. A lower
        // rating is better.
        let mut named: Option<(f64, Duty)> = None;
        let mut open: Option<(f64, Duty)> = None;
        let beats = |rating: f64, best: Option<(f64, Duty)>| {
            best.is_none_or(|(best_rating, _)| rating < best_rating)
        };
        for &placed in &context.covering[stretch] {
            if !self.draft.has_room(placed) {
                continue;
            }
            let mut useful_seconds = 0;
            let mut saving = 0;
            for covered in context.model.covered_by(placed) {
                if self.draft.lacking[covered] > 0 {
                    useful_seconds += context.model.stretches[covered].seconds();
                    saving += context.short_cost(covered).unwrap_or(0);
                }
            }
            let factor = 1.0 + noise * self.random.fraction();
            if may_be_short && saving as f64 * factor <= context.cost(placed) as f64 {
                continue;
            }
            // The cost has 1 added, so that shifts which cost nothing still rank by useful time.
            let rating = factor * (context.cost(placed) + 1) as f64 / useful_seconds as f64;
            if beats(rating, named)
                && let person @ Some(_) = self.find_free_person(placed, freed)
            {
                named = Some((rating, Duty { placed, person }));
            }
            let seconds = context.staff.workloads[placed].seconds;
            let open_rating = factor * seconds as f64 / useful_seconds as f64;
            if !may_be_short && beats(open_rating, open) {
                let person = None;
                open = Some((open_rating, Duty { placed, person }));
            }
        }
        named.or(open).map(|(_, duty)| duty)
    }
}
