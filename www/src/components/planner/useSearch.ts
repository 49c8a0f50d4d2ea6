// A search that stops by itself after a few seconds, and that the user may tell to go on.
import { useEffect, useMemo, useState } from "preact/hooks";
import { useRequest, type RequestState } from "../useRequest";

/** The time limit of the first round, which runs without the user asking for it. */
const FIRST_ROUND_SECONDS = 4;

export interface SearchControls {
  /** The user has asked the search to go on, and it has neither ended nor been stopped. */
  isContinuing: boolean;
  resume: () => void;
  stop: () => void;
}

interface Progress<T> {
  /** A token that is new whenever the inputs change, so that progress on old inputs is ignored. */
  inputsToken: object;
  /** The number of rounds after the first. */
  round: number;
  /** The answer of the latest round that has ended. */
  best: T | undefined;
  isContinuing: boolean;
}

/**
 * Like `useRequest`, this calls `ask` whenever `inputs` change, but for an answer that more time
 * may improve. After `resume`, it asks again in rounds, each twice as long as the last and starting
 * from the `best` answer so far, for as long as `canImprove` holds. A worker gives no answer
 * until its round ends, so without rounds Stop, or a reload, would lose all that has been found.
 */
export function useSearch<T>(
  ask: (seconds: number, best: T | undefined, signal: AbortSignal) => Promise<T> | undefined,
  canImprove: (answer: T) => boolean,
  inputs: readonly unknown[],
): RequestState<T> & SearchControls {
  const inputsToken = useMemo(() => ({}), inputs);
  const initial: Progress<T> = { inputsToken, round: 0, best: undefined, isContinuing: false };
  const [progress, setProgress] = useState(initial);
  const { round, best, isContinuing } = progress.inputsToken === inputsToken ? progress : initial;

  const isStopped = round > 0 && !isContinuing;
  const request = useRequest(
    (signal) => (isStopped ? undefined : ask(FIRST_ROUND_SECONDS * 2 ** round, best, signal)),
    [inputsToken, round, isStopped],
  );
  const value = request.value ?? best;
  const resume = () =>
    setProgress({ inputsToken, round: round + 1, best: value, isContinuing: true });
  // The round that is cut short does not count, so going on again does not double its time.
  // Round 1 is the exception, since going back to round 0 would start the first round again.
  const stop = () =>
    setProgress({ inputsToken, round: Math.max(1, round - 1), best: value, isContinuing: false });

  useEffect(() => {
    if (!isContinuing || request.value === undefined) return;
    if (canImprove(request.value)) resume();
    else stop();
  }, [request.value]);

  return { ...request, value, isContinuing: isContinuing && !request.failure, resume, stop };
}
