/**
 * The optimal total of each built-in example that has a solution, by its id in the address
 * `#example=ID`. Users keep links to examples, so these ids and optima must never change.
 */
export const OPTIMA = {
  paper: 64,
  "paper-run": 64,
  hut: 65,
  special: 59,
  long: 709,
  stall: 50,
  ads: 183,
  hotel: 2000,
  shifts: 1340,
  transport: 890,
  assignment: 22,
  week: 21,
  breaks: 1194,
  groups: 3970,
  knapsack: 163,
  shuffled: 58,
  "not-convex": 1,
  large: 3123685,
};
