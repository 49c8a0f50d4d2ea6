// Generates the benchmark's problems for `assign`, which gives jobs to named resources (rooms or
// people), and converts them to ordinary problems for other solvers. A job covers the periods
// `from` to `to`, both included. A *promised* job must be placed. See docs/assign.md.

import { readFileSync } from "node:fs";
import { list, seededRandom } from "./problems.mjs";

const HOURS_IN_DAY = 24;
const MS_IN_DAY = 86_400_000;
/** The number of rooms in the resort, which is the benchmark's large hotel. */
const RESORT_ROOMS = 187;
/** One in this many of the resort's stays is promised a particular room. */
const PROMISED_ONE_IN = 20;

const overlap = (a, b) => a.from <= b.to && b.from <= a.to;
const lengthOf = ({ from, to }) => to - from + 1;
const pick = (choices, random) => choices[random.int(0, choices.length - 1)];
/** The numbers, from 1, of the entries that pass the test. */
const numbersOf = (entries, test) => entries.flatMap((entry, k) => (test(entry, k) ? [k + 1] : []));

/**
 * If `room` (numbered from 1) is free for the job, adds the job to that room's `busySpans` and
 * returns it as promised to that room. Otherwise returns the job unchanged.
 */
function promiseIfFree(job, room, busySpans) {
  if (busySpans[room - 1].some((span) => overlap(job, span))) return job;
  busySpans[room - 1].push(job);
  return { ...job, allowed: [room], promised: true };
}

/** The generators, by name. Each takes a scale, where 1 is a usual size, and a `seededRandom`. */
export const assignFamilies = {
  /**
   * A month in rooms of three grades. A guest may have a better room than they asked for. Some
   * rooms close for a week, and about a quarter of the guests already hold one.
   */
  hotel(scale, random) {
    const grades = list(8 * scale, (room) => [0, 0, 0, 0, 0, 1, 1, 2][room % 8]);
    const resources = grades.map(() => {
      const from = random.int(1, 24);
      return { closed: random.int(1, 6) === 1 ? [{ from, to: from + 6 }] : [] };
    });
    const busySpans = resources.map(({ closed }) => [...closed]);
    const jobs = list(80 * scale, () => {
      const nights = 1 + Math.floor(9 * random.real() ** 2);
      const from = random.int(1, 31 - nights);
      const grade = grades[random.int(0, 7)];
      const value = nights * (90 + 40 * grade) - 5 * random.int(0, 6);
      const allowed = numbersOf(grades, (other) => other >= grade);
      const job = { from, to: from + nights - 1, value, allowed };
      const room = pick(allowed, random);
      return random.int(1, 3) === 1 ? promiseIfFree(job, room, busySpans) : job;
    });
    return { jobs, resources };
  },

  /**
   * Five days of half-hours. A meeting needs enough seats, and is worth its people × its length.
   */
  meetings(scale, random) {
    const seats = list(4 * scale, (room) => [4, 6, 10, 16][room % 4]);
    const jobs = list(100 * scale, () => {
      const slots = pick([1, 2, 2, 2, 3, 4, 6], random);
      // Each day has 20 periods. The meeting gets a day, and then a start within that day.
      const from = 20 * random.int(0, 4) + random.int(1, 19 - slots);
      const people = 2 + Math.floor(15 * random.real() ** 2);
      const allowed = numbersOf(seats, (count) => count >= people);
      return { from, to: from + slots - 1, value: people * slots, allowed };
    });
    return { jobs, resources: seats.map(() => ({})) };
  },

  /**
   * A week of hours. A shift is worth its hours, and one in five needs a senior. People have days
   * off, eleven hours of rest, weekly hours and at most five shifts.
   */
  staff(scale, random) {
    const dayOff = () => {
      const day = random.int(0, 6);
      return { from: HOURS_IN_DAY * day + 1, to: HOURS_IN_DAY * (day + 1) };
    };
    const resources = list(12 * scale, () => ({
      rest: 11,
      maxJobs: 5,
      maxPeriods: pick([40, 40, 40, 32, 24, 16], random),
      closed: list(random.int(0, 2), dayOff),
    }));
    const seniors = numbersOf(resources, (_, person) => person % 3 === 0);
    const jobs = list(52 * scale, (shift) => {
      const hours = pick([4, 6, 8, 8, 8], random);
      const from = HOURS_IN_DAY * (shift % 7) + random.int(7, HOURS_IN_DAY - hours);
      const job = { from, to: from + hours - 1, value: hours };
      return random.int(1, 5) === 1 ? { ...job, allowed: seniors } : job;
    });
    return { jobs, resources };
  },
};

export const generateNamed = (name, scale, seed) => assignFamilies[name](scale, seededRandom(seed));

/** 40,000 requests over 800 nights. Many are for a week, and summer nights cost more. */
function generatedStays(random) {
  return list(40_000, () => {
    const nights = pick([1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6, 7, 7, 7, 10, 14], random);
    const from = random.int(1, 800);
    const season = 1 + 1.5 * Math.sin((Math.PI * from) / 365) ** 4;
    const cents = Math.round(nights * season * random.int(3500, 9000));
    return { from, to: from + nights - 1, value: cents / 100 };
  });
}

/** The stays of a CSV file with the columns arrival (an ISO date), nights and adr (the rate). */
function readStays(path) {
  const lines = readFileSync(path, "utf8").trim().split(/\r?\n/);
  const [headings, ...rows] = lines.map((line) => line.split(","));
  const stays = rows.map((cells) => {
    const cell = (heading) => cells[headings.indexOf(heading)];
    const from = Date.parse(cell("arrival")) / MS_IN_DAY;
    const nights = Number(cell("nights"));
    return { from, to: from + nights - 1, value: Math.round(100 * nights * cell("adr")) / 100 };
  });
  return stays.filter(({ from, to }) => from <= to);
}

/**
 * The resort's problem, with 5% of its stays promised rooms picked at random. The stays come from
 * the CSV file at `path`, or are generated if there is none.
 */
export function resort(path, seed) {
  const random = seededRandom(seed);
  const busySpans = list(RESORT_ROOMS, () => []);
  const promiseAnyFreeRoom = (job) => {
    const free = numbersOf(busySpans, (spans) => !spans.some((span) => overlap(job, span)));
    return free.length > 0 ? promiseIfFree(job, pick(free, random), busySpans) : job;
  };
  const stays = path ? readStays(path) : generatedStays(random);
  const jobs = stays.map((job) =>
    random.int(1, PROMISED_ONE_IN) === 1 ? promiseAnyFreeRoom(job) : job,
  );
  return { jobs, resources: busySpans.map(() => ({})) };
}

/**
 * A convex relaxation that treats all rooms as alike, and only counts them in each period. It
 * leaves out the promised jobs, so its optimum plus `promisedTotal` is an upper bound: the
 * *counting bound*.
 */
export function countingRelaxation({ jobs, resources }) {
  const first = jobs.reduce((min, { from }) => Math.min(min, from), Infinity);
  const last = jobs.reduce((max, { to }) => Math.max(max, to), -Infinity);
  const limits = list(last - first + 1, () => ({ max: resources.length }));
  const items = [];
  let promisedTotal = 0;
  for (const { from, to, value, promised } of jobs) {
    if (promised) {
      promisedTotal += value;
      for (let period = from; period <= to; period++) limits[period - first].max -= 1;
    } else {
      items.push({ value, from: from - first + 1, to: to - first + 1 });
    }
  }
  return { problem: { items, limits }, promisedTotal };
}

/**
 * An `assign` problem as an ordinary one, with an item for each job on each resource that can take
 * it, and limits that list their items.
 */
export function asOrdinaryProblem({ jobs, resources }) {
  const items = [];
  const jobLimits = jobs.map(({ promised }) => ({ items: [], min: promised ? 1 : 0, max: 1 }));
  const resourceLimits = [];
  for (const [index, { closed = [], rest = 0, maxJobs, maxPeriods }] of resources.entries()) {
    const placements = [];
    for (const [j, job] of jobs.entries()) {
      const isAllowed = job.allowed?.includes(index + 1) ?? true;
      if (!isAllowed || closed.some((span) => overlap(job, span))) continue;
      items.push({ value: job.value });
      jobLimits[j].items.push(items.length);
      placements.push({ from: job.from, to: job.to, item: items.length });
    }
    const itemNumbers = (some) => some.map(({ item }) => item);
    // A resource does one job at a time, and rests after it. A limit at each start ensures that.
    for (const start of new Set(placements.map(({ from }) => from))) {
      const busy = placements.filter(({ from, to }) => from <= start && start <= to + rest);
      resourceLimits.push({ items: itemNumbers(busy), max: 1 });
    }
    const all = itemNumbers(placements);
    if (maxJobs !== undefined) resourceLimits.push({ items: all, max: maxJobs });
    if (maxPeriods !== undefined) {
      resourceLimits.push({ items: all, weights: placements.map(lengthOf), max: maxPeriods });
    }
  }
  return { items, limits: [...jobLimits, ...resourceLimits] };
}
