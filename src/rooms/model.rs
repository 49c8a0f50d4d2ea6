//! Translates bookings and named rooms into the jobs and resources of [`crate::assign`], and back.
//!
//! Each room is a resource. Each copy of a request is a *party*, which has a job for each room that
//! it needs, and is accepted whole or not at all. A promised request may *hold* particular rooms,
//! which it must then get. A room's *place* is its index in the list, from 0, and its *number*
//! counts from 1. The code says `kind` for a type of room. Times are the instants of `calendar.rs`.

use super::calendar::{Calendar, SECOND, not_bookings};
use super::rules::{RoomRules, key, overlaps_any, too_many};
use crate::assign::{Job, Resource};
use crate::problem::{Error, Hold, MAX_ENTRIES, Problem, Result};
use crate::sort::CompactSort;
use std::collections::HashMap;
use std::ops::Range;

/// The most jobs, which is the number of rooms that all requests ask for together.
const MAX_JOBS: usize = 1_000_000;

/// For each job, the number of its room, from 1. It is `None` for a job with no room.
pub(super) type Assigned = Vec<Option<usize>>;

/// One copy of a request.
pub(super) struct Party {
    pub item: usize,
    /// The indices of its jobs in the model.
    pub jobs: Range<usize>,
}

/// Why a request can have no room, whatever the others do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Obstacle {
    /// The list has no room of its type, or too few.
    Kind,
    /// Its type has too few rooms with enough seats.
    Seats,
    /// The rooms that would suit it are closed during its stay.
    Closed,
    /// A room that it holds is not in the list. The index is into [`Model::held_names`].
    HeldUnknown(usize),
    /// The held room at this index has too few seats.
    HeldSmall(usize),
    /// The held room at this index is closed during the stay.
    HeldClosed(usize),
}

/// The assignment problem of some bookings, with what is needed to translate its answer back.
pub(super) struct Model<'a> {
    pub problem: &'a Problem,
    pub rules: &'a RoomRules,
    /// The user's pins, sorted by item. A pin promises a request (its `low` is above 0), or strikes
    /// it out of the plan (its `high` is 0).
    pub pins: &'a [Hold],
    pub calendar: Calendar,
    /// For each item, the time for which it holds its rooms; `None` if it needs no room.
    pub stays: Vec<Option<Range<i64>>>,
    /// For each room, when it is closed.
    pub closed: Vec<Vec<Range<i64>>>,
    /// For each item, what keeps it out of every room.
    pub obstacles: Vec<Option<Obstacle>>,
    /// The parties, in the order of their items. A request that is struck out, needs no room or has
    /// an obstacle has none.
    pub parties: Vec<Party>,
    pub jobs: Vec<Job>,
    pub resources: Vec<Resource>,
    /// For each item, the type of room that it asks for.
    requested_kinds: Vec<RequestedKind>,
    /// For each room, the rank of its type, from 0 for the plainest.
    room_ranks: Vec<Option<usize>>,
    /// The place of each room, by its name as [`key`] normalises it.
    places: HashMap<String, usize>,
    /// The length of one of the periods that jobs count in, in the calendar's instants: a night, a
    /// numbered period or, with times of day, a second. Jobs and resources include the last period
    /// of a range, so 1 is taken from each end that is converted.
    period_length: i64,
}

/// The type that a request asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum RequestedKind {
    Any,
    /// The type with this rank, from 0 for the plainest.
    Rank(usize),
    /// A type that no room has.
    Unknown,
}

impl<'a> Model<'a> {
    pub fn new(problem: &'a Problem, rules: &'a RoomRules, pins: &'a [Hold]) -> Result<Self> {
        let has_minimum = problem.min.iter().any(|&min| min > 0);
        if has_minimum || problem.unbounded_item_besides(pins).is_some() {
            return Err(not_bookings());
        }
        let calendar = Calendar::of(problem)?;
        let ranks: HashMap<String, usize> = rules.kinds().into_iter().map(key).zip(0..).collect();
        let rank_of = |kind: &str| ranks.get(&key(kind)).copied();
        let mut stays = Vec::new();
        let mut requested_kinds = Vec::new();
        for (item, stay) in calendar.stays(problem)?.into_iter().enumerate() {
            let group = stay.as_ref().and_then(|(block, _)| block.group.as_deref());
            let kind = rules.kind_of(item, group);
            requested_kinds.push(kind.map_or(RequestedKind::Any, |kind| {
                rank_of(kind).map_or(RequestedKind::Unknown, RequestedKind::Rank)
            }));
            stays.push(stay.map(|(_, span)| span));
        }
        let room_kinds = rules.rooms.iter().map(|room| room.kind.as_deref());
        let mut model = Self {
            problem,
            rules,
            pins,
            stays,
            places: rules.places()?,
            closed: rules.closed_spans(&calendar)?,
            obstacles: vec![None; problem.item_count()],
            parties: Vec::new(),
            jobs: Vec::new(),
            resources: Vec::new(),
            requested_kinds,
            room_ranks: room_kinds.map(|kind| rank_of(kind?)).collect(),
            period_length: calendar.clock.step().unwrap_or(SECOND),
            calendar,
        };
        model.add_resources()?;
        model.add_jobs()?;
        Ok(model)
    }

    fn add_resources(&mut self) -> Result<()> {
        // A resource's rest is the gap between two stays, in periods.
        let rest = self.rules.gap_on(self.calendar.clock)? / self.period_length;
        for spans in &self.closed {
            let mut resource = Resource::new().rest(rest as u32);
            for span in spans {
                resource = resource.closed(
                    span.start / self.period_length,
                    span.end / self.period_length - 1,
                );
            }
            self.resources.push(resource);
        }
        Ok(())
    }

    fn add_jobs(&mut self) -> Result<()> {
        let mut entries = 0;
        for item in 0..self.problem.item_count() {
            let is_struck = self.pin(item).is_some_and(|pin| pin.high == 0);
            if self.stays[item].is_none() || is_struck || self.problem.copies[item] == 0 {
                continue;
            }
            let first_job = self.jobs.len();
            self.obstacles[item] = self.add_parties(item).err();
            let lists = self.jobs[first_job..].iter().flat_map(|job| &job.allowed);
            entries += lists.map(Vec::len).sum::<usize>();
            if self.jobs.len() > MAX_JOBS {
                return Err(too_many("requested rooms", "запрошенных мест", MAX_JOBS));
            }
            if entries > MAX_ENTRIES {
                return Err(too_many_pairs());
            }
        }
        Ok(())
    }

    /// Adds a party for each copy of an item, up to as many as its rooms could take at once, or
    /// says why it can have no room.
    fn add_parties(&mut self, item: usize) -> std::result::Result<(), Obstacle> {
        let is_promised = self.is_promised(item);
        let size = self.problem.size(item);
        let copies = self.problem.copies[item] as u64;
        let held = self.held_rooms(item)?;
        let needed = if is_promised {
            size.saturating_mul(copies)
        } else {
            size
        };
        let suitable = self.suitable_rooms(item, needed.saturating_sub(held.len() as u64))?;
        let possible_copies = copies.min((suitable.len() + held.len()) as u64 / size);
        // A job needs a list of allowed rooms only if some room has the wrong type or too few
        // seats. The resources already say when rooms are closed.
        let excludes_some_room = (0..self.resources.len())
            .any(|room| !self.has_suitable_kind(item, room) || !self.has_seats(item, room));

        let span = self.stays[item].clone().unwrap_or_default();
        let gain = self.problem.gains[item];
        let size = size as i64;
        let mut held = held.into_iter();
        for _ in 0..possible_copies {
            let first_job = self.jobs.len();
            for part in 0..size {
                // The gain is shared out in whole numbers, so that the parts add up exactly.
                let share = gain.div_euclid(size) + i64::from(part < gain.rem_euclid(size));
                let mut job = Job::new(
                    span.start / self.period_length,
                    span.end / self.period_length - 1,
                )
                .value(share as f64 / self.problem.scale as f64)
                .promised(is_promised);
                job.allowed = match held.next() {
                    Some(room) => Some(vec![room + 1]),
                    None => {
                        excludes_some_room.then(|| suitable.iter().map(|room| room + 1).collect())
                    }
                };
                self.jobs.push(job);
            }
            let jobs = first_job..self.jobs.len();
            self.parties.push(Party { item, jobs });
        }
        Ok(())
    }

    /// The places of the rooms that an item holds.
    fn held_rooms(&self, item: usize) -> std::result::Result<Vec<usize>, Obstacle> {
        let mut rooms = Vec::new();
        for (index, name) in self.held_names(item).iter().enumerate() {
            let room = self.place_of(name).ok_or(Obstacle::HeldUnknown(index))?;
            if !self.has_seats(item, room) {
                return Err(Obstacle::HeldSmall(index));
            }
            if !self.is_open(item, room) {
                return Err(Obstacle::HeldClosed(index));
            }
            rooms.push(room);
        }
        Ok(rooms)
    }

    /// The names of the rooms that an item holds. Any beyond what it needs do not count.
    pub fn held_names(&self, item: usize) -> &'a [String] {
        if !self.is_promised(item) {
            return &[];
        }
        let held = &self.rules.request(item).held;
        let needed = self
            .problem
            .size(item)
            .saturating_mul(self.problem.copies[item] as u64);
        &held[..needed.min(held.len() as u64) as usize]
    }

    /// The places of the rooms that could take an item. If there are fewer than `needed`, it
    /// returns the obstacle of the first test that left too few.
    fn suitable_rooms(
        &self,
        item: usize,
        needed: u64,
    ) -> std::result::Result<Vec<usize>, Obstacle> {
        type Test<'a> = fn(&Model<'a>, usize, usize) -> bool;
        let tests: [(Test, Obstacle); 3] = [
            (Self::has_suitable_kind, Obstacle::Kind),
            (Self::has_seats, Obstacle::Seats),
            (Self::is_open, Obstacle::Closed),
        ];
        let mut rooms: Vec<usize> = (0..self.resources.len()).collect();
        for (test, obstacle) in tests {
            rooms.retain(|&room| test(self, item, room));
            if (rooms.len() as u64) < needed {
                return Err(obstacle);
            }
        }
        Ok(rooms)
    }

    /// Whether a room is of the type that an item asks for, or is an allowed upgrade.
    fn has_suitable_kind(&self, item: usize, room: usize) -> bool {
        !self.is_other_kind(item, room) || self.is_upgrade(item, room)
    }

    /// Whether the item and the room both have a type, and the two differ.
    fn is_other_kind(&self, item: usize, room: usize) -> bool {
        let requested = self.requested_kinds[item];
        requested != RequestedKind::Any
            && self.room_ranks[room].is_some_and(|rank| requested != RequestedKind::Rank(rank))
    }

    /// Whether a room is of a better type than an item asks for, and that is allowed.
    pub fn is_upgrade(&self, item: usize, room: usize) -> bool {
        match (self.requested_kinds[item], self.room_ranks[room]) {
            (RequestedKind::Rank(requested), Some(rank)) => self.rules.upgrades && rank > requested,
            _ => false,
        }
    }

    fn has_seats(&self, item: usize, room: usize) -> bool {
        let seats = self.rules.rooms[room].seats;
        seats.is_none_or(|seats| seats >= self.people_in_a_room(item))
    }

    /// The seats that each of an item's rooms needs, with its people shared out evenly.
    pub fn people_in_a_room(&self, item: usize) -> u64 {
        let people = self.rules.request(item).people.unwrap_or(0);
        people.div_ceil(self.problem.size(item))
    }

    /// Whether a room is open throughout an item's stay.
    pub fn is_open(&self, item: usize, room: usize) -> bool {
        self.stays[item]
            .as_ref()
            .is_none_or(|stay| !overlaps_any(&self.closed[room], stay))
    }

    pub fn pin(&self, item: usize) -> Option<Hold> {
        Hold::find(self.pins, item)
    }

    pub fn is_promised(&self, item: usize) -> bool {
        self.pin(item).is_some_and(|pin| pin.low > 0)
    }

    /// The place of the room with this name, if the list has one.
    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.places.get(&key(name)).copied()
    }

    /// The parties of an item, as indices into `parties`.
    pub fn parties_of(&self, item: usize) -> Range<usize> {
        let before = |item| self.parties.partition_point(|party| party.item < item);
        before(item)..before(item + 1)
    }

    /// The party that a job belongs to.
    pub fn party_of(&self, job: usize) -> &Party {
        &self.parties[self.parties.partition_point(|party| party.jobs.end <= job)]
    }

    /// The places of the rooms that could take a job, if nobody else were in them.
    pub fn rooms_for(&self, job: usize) -> Vec<usize> {
        let item = self.party_of(job).item;
        let mut rooms: Vec<usize> = match &self.jobs[job].allowed {
            Some(numbers) => numbers.iter().map(|number| number - 1).collect(),
            None => (0..self.resources.len()).collect(),
        };
        rooms.retain(|&room| self.is_open(item, room));
        rooms
    }

    /// The copies of each item that an assignment accepts. An item that needs no room is accepted
    /// if it is promised, or if it is worth something and is not struck out.
    pub fn selection(&self, assigned: &[Option<usize>]) -> Vec<i64> {
        let roomless_copies = |item: usize| match self.pin(item) {
            _ if self.stays[item].is_some() => 0,
            Some(pin) => pin.low,
            None if self.problem.gains[item] > 0 => self.problem.copies[item],
            None => 0,
        };
        let mut x: Vec<i64> = (0..self.stays.len()).map(roomless_copies).collect();
        for party in &self.parties {
            x[party.item] += i64::from(assigned[party.jobs.start].is_some());
        }
        x
    }

    /// Each item's *lanes*, which are the numbers from 1 of its rooms.
    pub fn lanes(&self, assigned: &[Option<usize>]) -> Vec<Vec<u32>> {
        let mut lanes = vec![Vec::new(); self.stays.len()];
        for party in &self.parties {
            let rooms = assigned[party.jobs.clone()].iter().flatten();
            lanes[party.item].extend(rooms.map(|&room| room as u32));
        }
        lanes
    }

    /// The assignment that gives each item these rooms, as far as the list has them. It may break
    /// the rules.
    pub fn assigned(&self, lanes: &[Vec<u32>]) -> Assigned {
        let mut assigned = vec![None; self.jobs.len()];
        let numbers = 1..=self.resources.len();
        for (item, rooms) in lanes.iter().enumerate() {
            let parties = self.parties[self.parties_of(item)].iter();
            let jobs = parties.flat_map(|party| party.jobs.clone());
            for (job, &room) in jobs.zip(rooms) {
                assigned[job] = Some(room as usize).filter(|room| numbers.contains(room));
            }
        }
        assigned
    }

    /// Closes the rooms from `first_room` on, except during one limit's period.
    pub fn open_only_during(&mut self, first_room: usize, limit: usize) {
        let open = self.calendar.block_of(limit).span_of(limit);
        let whole = self.calendar.span();
        for resource in &mut self.resources[first_room..] {
            *resource = resource
                .clone()
                .closed(
                    whole.start / self.period_length - 1,
                    open.start / self.period_length - 1,
                )
                .closed(
                    open.end / self.period_length,
                    whole.end / self.period_length,
                );
        }
    }

    /// For each limit, the number of rooms that are open throughout its period. If the limit has a
    /// group, rooms of another type are not counted.
    pub fn open_rooms(&self) -> Vec<i64> {
        let mut open = vec![0; self.problem.limit_count()];
        for block in &self.calendar.blocks {
            let group = block.group.as_deref().filter(|group| !group.is_empty());
            for (room, closed) in self.rules.rooms.iter().zip(&self.closed) {
                let kinds = group.zip(room.kind.as_deref());
                if kinds.is_some_and(|(group, kind)| key(group) != key(kind)) {
                    continue;
                }
                // Count the room in the limits between its closures. The empty closure at the end
                // makes the loop count those after the last real one.
                let mut next = block.first;
                let past_the_end = block.limits().end..block.limits().end;
                let closed_limits = closed.iter().map(|span| block.limits_within(span));
                for closed_limits in closed_limits.chain([past_the_end]) {
                    for count in &mut open[next..closed_limits.start.max(next)] {
                        *count += 1;
                    }
                    next = next.max(closed_limits.end);
                }
            }
        }
        open
    }
}

/// The jobs in each room, in order of time.
pub(super) struct Occupants<'a> {
    model: &'a Model<'a>,
    by_room: Vec<Vec<usize>>,
}

impl<'a> Occupants<'a> {
    /// Sorts the jobs of an assignment into their rooms. `assigned` must keep to the rules.
    pub fn new(model: &'a Model<'a>, assigned: &[Option<usize>]) -> Self {
        let mut by_room = vec![Vec::new(); model.resources.len()];
        for (job, room) in assigned.iter().enumerate() {
            if let Some(number) = room {
                by_room[number - 1].push(job);
            }
        }
        for jobs in &mut by_room {
            jobs.compact_sort_by_key(|&job| model.jobs[job].from);
        }
        Self { model, by_room }
    }

    /// The indices, among a room's jobs, of those that overlap `job` or leave too short a gap.
    fn indices_in_the_way(&self, room: usize, job: usize) -> Range<usize> {
        let jobs = &self.model.jobs;
        let rest = i64::from(self.model.resources[room].rest);
        let room_jobs = &self.by_room[room];
        let first = room_jobs.partition_point(|&other| jobs[other].to + rest < jobs[job].from);
        first..room_jobs.partition_point(|&other| jobs[other].from <= jobs[job].to + rest)
    }

    /// The jobs that would have to leave a room for `job` to have it.
    pub fn in_the_way(&self, room: usize, job: usize) -> &[usize] {
        &self.by_room[room][self.indices_in_the_way(room, job)]
    }

    /// Moves a job to a room in which nothing is in its way.
    pub fn shift(&mut self, job: usize, from: usize, to: usize) {
        self.by_room[from].retain(|&other| other != job);
        let index = self.indices_in_the_way(to, job).start;
        self.by_room[to].insert(index, job);
    }
}

fn too_many_pairs() -> Error {
    too_many(
        "pairs of a request and a room that suits it",
        "пар из заявки и подходящего номера",
        MAX_ENTRIES,
    )
}
