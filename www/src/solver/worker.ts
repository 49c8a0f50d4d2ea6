// Runs the wasm module off the page's thread, one request at a time.
import * as full from "#wasm";
import * as lean from "#wasm-lean";
import type { LadderError, Progress } from "#wasm";
import type { Reply, Request } from "./protocol";
import { readingCalls } from "./reading";
import { runCalls } from "./runs";

let api: Record<string, unknown> = {};

const reply = (message: Reply) => postMessage(message);
const isRefusal = (error: unknown): error is LadderError => error instanceof Error && "code" in error && "text" in error;

addEventListener("message", async ({ data: { name, args, progress, setup } }: MessageEvent<Request>) => {
  try {
    if (setup) {
      const wasm = setup.edition === "full" ? full : lean;
      await wasm.default({ module_or_path: setup.module });
      api = { ...wasm, ...runCalls(wasm), ...readingCalls(full) };
    }
    if (progress) args.push({ ...(args.pop() as object), onProgress: (now: Progress) => reply({ progress: now }) });
    reply({ result: (api[name] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    reply(isRefusal(error) ? { failure: { ...error } } : { crash: String(error) });
  }
});
