// Which of 24 slots should carry an ad, if any 6 in a row may carry at most 2?
// Run it with `node examples/ads.mjs`.
// In a project of your own, import from "ladder-knapsack".
import { solve } from "../www/pkg/node.js";

const viewers = [3, 2, 1, 1, 2, 5, 9, 14, 11, 8, 7, 8, 10, 9, 7, 8, 12, 18, 24, 27, 25, 19, 11, 6];
// There is one limit for each window of 6 slots in a row. Slots are numbered from 1.
const limits = viewers.slice(5).map((_, index) => ({ from: index + 1, to: index + 6, max: 2 }));

// `x` holds 1 for each chosen slot, and 0 for the others.
const { objective, x } = solve({ items: viewers, limits });
const slots = x.flatMap((taken, index) => (taken ? [index + 1] : []));
console.log(`${objective} viewers, from slots ${slots.join(", ")}`);
