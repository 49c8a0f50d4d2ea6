// The hook by which a component asks a worker a question and shows the answer.
import { useEffect, useMemo, useState } from "preact/hooks";
import { failureOf, type Failure } from "../solver/client";

/** The state of an asynchronous request. The *question* is the request for the current inputs. */
export interface RequestState<T> {
  /** The answer to the present question, once it has come. */
  value?: T | undefined;
  /** Why the present question got no answer. */
  failure?: Failure | undefined;
  /** The latest answer to any question, to show while the next is on its way. */
  last?: T | undefined;
  /** Asks the present question again. */
  retry: () => void;
}

/** What has come back, and the question that it belongs to. */
type Reply<T> = Omit<RequestState<T>, "retry"> & { question?: object };

/**
 * Calls `ask` now, and again whenever one of `inputs` changes. `ask` returns nothing where there
 * is no question. Its signal is aborted when the question is out of date, and a late answer is
 * then dropped.
 */
export function useRequest<T>(
  ask: (signal: AbortSignal) => Promise<T> | undefined,
  inputs: readonly unknown[],
): RequestState<T> {
  const [attempt, setAttempt] = useState(0);
  // A new object for each question, so that a reply can be matched to it by identity.
  const question = useMemo(() => ({}), [...inputs, attempt]);
  const [reply, setReply] = useState<Reply<T>>({});

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const accept = (value: T) => {
      if (!signal.aborted) setReply({ question, value, last: value });
    };
    const fail = (error: unknown) => {
      if (!signal.aborted) setReply(({ last }) => ({ question, failure: failureOf(error), last }));
    };
    ask(signal)?.then(accept, fail);
    return () => controller.abort();
  }, [question]);

  const retry = () => setAttempt(attempt + 1);
  const { value, failure, last } = reply;
  return reply.question === question ? { value, failure, last, retry } : { last, retry };
}
