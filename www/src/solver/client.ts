// Calls the wasm module in workers. A busy worker cannot be interrupted without shared memory,
// which static hosts do not allow, so cancelling ends the worker and the next call starts another.
import FullWorker from "#full-worker";
import type { Progress } from "#wasm";
import { isLarge, type PlainProblem } from "../model/plain";
import LeanWorker from "./lean-worker?worker&inline";
import { compile } from "./modules";
import type { Api, Edition, Failure, Reply, Request } from "./protocol";
import { updateBetween } from "./resident";

export type { Failure };

/**
 * How long a cancelled call gets to end by itself, in milliseconds. That avoids restarting the
 * worker at every key while someone types.
 */
const GRACE_MS = 200;

export interface CallOptions {
  /** Aborting rejects the call at once with the signal's reason. */
  signal?: AbortSignal;
  /** Receives reports of progress. The call's last argument must then be an object of options. */
  onProgress?: (progress: Progress) => void;
  /**
   * The problem among the call's arguments, if it will be sent repeatedly with small edits. If it
   * is large, the worker keeps a copy, receives only the edits, and answers in typed arrays.
   */
  resident?: PlainProblem;
}

/** What a call rejects with, unless it was aborted. */
export class SolverError extends Error {
  readonly failure: Failure;

  constructor(failure: Failure) {
    super(failure.text.en);
    this.failure = failure;
  }
}

/** Turns any error from a call into a failure with a message for the user. */
export function failureOf(error: unknown): Failure {
  if (error instanceof SolverError) return error.failure;
  const cause = error instanceof Error ? error.message : String(error);
  return {
    code: "crashed",
    text: {
      en: `The solver could not run (${cause}). Your problem is safe: try again.`,
      ru: `Решатель не смог выполнить работу (${cause}). Задача сохранена: попробуйте ещё раз.`,
    },
  };
}

/** One worker and its queue. Calls to one worker wait for each other; workers run side by side. */
export class WorkerClient {
  /** Which wasm module the worker runs: the small lean one, or the full one. */
  readonly #edition: Edition;
  #worker: Worker | null = null;
  /** The large problem that the worker holds. */
  #resident: PlainProblem | undefined;
  /** Settles when the last call has ended; null while the worker is idle. */
  #queue: Promise<unknown> | null = null;

  constructor(edition: Edition) {
    this.#edition = edition;
  }

  /** Calls the worker's function `name`, once all earlier calls have ended. */
  call<Name extends keyof Api>(
    name: Name,
    args: Parameters<Api[Name]>,
    options: CallOptions = {},
  ): Promise<ReturnType<Api[Name]>> {
    const attempt = () => this.#send(name, args, options);
    // An idle worker is asked at once, so that it works while the page draws. One that dies is
    // replaced, and the call gets one more try.
    const result = (this.#queue?.then(attempt) ?? attempt()).catch((error: unknown) => {
      if (error instanceof SolverError) throw error;
      return attempt();
    });
    const markIdle = () => {
      if (this.#queue === queue) this.#queue = null;
    };
    const queue: Promise<unknown> = result.then(markIdle, markIdle);
    this.#queue = queue;
    return new Promise((resolve, reject) => {
      const abort = () => reject(options.signal?.reason);
      options.signal?.addEventListener("abort", abort);
      result
        .then((value) => resolve(value as ReturnType<Api[Name]>), reject)
        .finally(() => options.signal?.removeEventListener("abort", abort));
    });
  }

  /** Sends one request, and first starts the worker if there is none. */
  async #send(
    name: string,
    args: unknown[],
    { signal, onProgress, resident }: CallOptions,
  ): Promise<unknown> {
    signal?.throwIfAborted();
    const module = this.#worker ? undefined : await compile(this.#edition);
    signal?.throwIfAborted();
    this.#worker ??= this.#edition === "full" ? new FullWorker() : new LeanWorker();
    const worker = this.#worker;
    const request: Request = { name, args, progress: onProgress !== undefined, module };
    if (resident && isLarge(resident)) {
      request.args = args.map((arg) => (arg === resident ? null : arg));
      request.update = updateBetween(this.#resident, resident);
      this.#resident = resident;
    }
    let graceTimer: ReturnType<typeof setTimeout> | undefined;
    const listeners = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const terminate = (cause: string) => {
          worker.terminate();
          this.#worker = null;
          this.#resident = undefined;
          reject(new Error(cause));
        };
        const whileWaiting = { signal: listeners.signal };
        const onReply = ({ data }: MessageEvent<Reply>) => {
          if ("result" in data) resolve(data.result);
          else if ("failure" in data) reject(new SolverError(data.failure));
          else if ("crash" in data) terminate(data.crash);
          else if (!signal?.aborted) onProgress?.(data.progress);
        };
        worker.addEventListener("message", onReply, whileWaiting);
        worker.addEventListener(
          "error",
          (event) => terminate(event.message ?? event.type),
          whileWaiting,
        );
        worker.addEventListener("messageerror", (event) => terminate(event.type), whileWaiting);
        const terminateAfterGrace = () => {
          graceTimer = setTimeout(terminate, GRACE_MS, "cancelled");
        };
        signal?.addEventListener("abort", terminateAfterGrace, whileWaiting);
        worker.postMessage(request);
      });
    } finally {
      clearTimeout(graceTimer);
      listeners.abort();
    }
  }
}
