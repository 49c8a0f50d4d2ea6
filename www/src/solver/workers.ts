// Every worker of the page. Each starts on its first call, and its wasm module is fetched then: the
// small `lean` one, or the `full` one with the file readers, simplex and the search. A task gets a
// worker of its own where it must not wait behind others, or must be cancelled without ending them.
import { WorkerClient } from "./client";

/** Solves the problem on the page, and does other work that takes about as long. */
export const solveWorker = new WorkerClient("lean");

/** Analyses the matrix and steps through the decomposition, so as not to hold up the next solve. */
export const runWorker = new WorkerClient("lean");

/** Runs the decomposition with the other order of pairs, for the chart that compares the two. */
export const rivalWorker = new WorkerClient("lean");

/** Solves the small problems of the lesson and of "Try it yourself". */
export const boardWorker = new WorkerClient("lean");

/** Makes and marks the quiz, and works out the lesson's prices. */
export const quizWorker = new WorkerClient("full");

/** Searches a problem that is not convex. */
export const searchWorker = new WorkerClient("full");

/** Runs the simplex method for the matrix panels and the lesson. That can take seconds. */
export const simplexWorker = new WorkerClient("full");

/**
 * Reads and writes files, pasted cells and lists. It also does other short jobs that need the full
 * module, such as checking rooms and making a roster's problem.
 */
export const fileWorker = new WorkerClient("full");

/** Plans the bookings. */
export const planWorker = new WorkerClient("full");

/** Works out a plan's what-if figures, so that the next plan does not wait behind them. */
export const figureWorker = new WorkerClient("full");

/** Finds why the bookings in view were taken or declined, without waiting behind the figures. */
export const reasonWorker = new WorkerClient("full");

/** Makes the roster. */
export const rosterWorker = new WorkerClient("full");
