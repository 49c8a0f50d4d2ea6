// The hook that solves the roster on the page. It then finds the "one more" costs: for each period,
// how much more the roster would cost if that period needed one more person.
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { RosterPlan } from "#wasm";
import { useSearch } from "../../components/planner/useSearch";
import { useRequest } from "../../components/useRequest";
import { forSolver, type TypedRoster } from "../../model/roster";
import { keepAnswer } from "../../session/roster";
import { work } from "../../session/work";
import { rosterWorker } from "../../solver/workers";

/**
 * How long typing must pause before the roster is solved, in milliseconds. The wait keeps an
 * unfinished word from being reported as an error.
 */
const TYPING_MS = 250;
/** The time for all the costs of one more person together, in seconds. */
const ONE_MORE_SECONDS = 8;

/** The cost of a plan, or `undefined` unless it is optimal or the best found in the time. */
export const costOf = (plan: RosterPlan) =>
  plan.status === "optimal" || plan.status === "stopped" ? plan.objective : undefined;

/**
 * Whether to work out what one more person would cost in each period. This needs an optimal plan.
 * It is skipped for a roster with staff, because the figures would ignore who is free.
 */
export const showsOneMoreCosts = (plan: RosterPlan) => plan.status === "optimal" && !plan.rota;

export function usePlan(roster: TypedRoster) {
  // The roster's JSON serves as a key, so that changes that the solver would not see do not start a
  // new solve.
  const rosterKey = JSON.stringify(forSolver(roster));
  const solverRoster = useMemo(() => forSolver(roster), [rosterKey]);
  const hasSolvedBefore = useRef(false);
  const { slot } = work.value;

  // A search that is stopped by its time limit can be continued, and `best` is then its result so
  // far. `earlier` holds the shifts of a previous plan, which the solver goes on from.
  const search = useSearch<{ slot: typeof slot; plan: RosterPlan }>(
    async (timeLimit, best, signal) => {
      if (hasSolvedBefore.current && !best)
        await new Promise((resolve) => setTimeout(resolve, TYPING_MS));
      hasSolvedBefore.current = true;
      const earlier = best?.plan.starts ?? roster.earlier;
      const plan = await rosterWorker.call("roster", [solverRoster, { timeLimit, earlier }], {
        signal,
      });
      return { slot, plan };
    },
    ({ plan }) => plan.status === "stopped",
    [solverRoster],
  );
  const answer = search.value?.plan;
  useEffect(() => answer && keepAnswer(rosterKey, answer), [answer]);

  const oneMoreRequest = useRequest(
    (signal) => {
      if (answer?.status !== "optimal" || !showsOneMoreCosts(answer)) return undefined;
      const options = { oneMore: true, initial: answer.x, timeLimit: ONE_MORE_SECONDS };
      return rosterWorker.call("roster", [solverRoster, options], { signal });
    },
    [answer],
  );
  const isOneMoreDone = Boolean(oneMoreRequest.value ?? oneMoreRequest.failure);

  // An earlier answer stays in sight only if it belongs to the same work, that is, has the same
  // slot (the name under which the work is saved). Work from a link has no slot until its first
  // edit.
  const isSameWork = (search.last?.slot ?? slot) === slot;
  const latest = answer ?? (isSameWork ? search.last?.plan : undefined);
  const plan = useMemo((): RosterPlan | undefined => {
    if (!latest || (costOf(latest) === undefined && !latest.why)) return undefined;
    const oneMoreAt = (index: number) =>
      isOneMoreDone
        ? (oneMoreRequest.value?.periods[index]?.oneMore ?? { cost: null, proved: false })
        : null;
    const periods = latest.periods.map((period, index) => ({
      ...period,
      oneMore: oneMoreAt(index),
    }));
    return { ...latest, periods };
  }, [latest, oneMoreRequest.value, isOneMoreDone]);

  return {
    /** The state of the solve, with its failure if any. */
    search,
    /** The answer to the roster as it now stands, once it has come. */
    answer,
    /** The plan to show. It may be from before the last edit. */
    plan,
    /** Whether `plan` is up to date, with all its figures. */
    isComplete: Boolean(answer && plan && (isOneMoreDone || !showsOneMoreCosts(answer))),
    /** The roster's unit of time. It is taken to be hours until there is an answer. */
    unit: latest?.unit ?? "hour",
  };
}
