// A worker's message loop. It runs the wasm module off the page's thread, one request at a time.
import type { LadderError, Progress } from "#wasm";
import type * as Wasm from "#wasm-lean";
import type { Reply, Request } from "./protocol";
import { residentProblem } from "./resident";
import { runCalls } from "./runs";

const reply = (message: Reply) => postMessage(message);
/** Whether the module threw this on purpose, about its input, and did not crash. */
const isRefusal = (error: unknown): error is LadderError =>
  error instanceof Error && "code" in error && "text" in error;

/** Answers the page's requests with the module's functions, and with `extraCalls`. */
export function serve(
  wasm: Parameters<typeof runCalls>[0] & {
    default: (from: { module_or_path: Wasm.InitInput }) => Promise<unknown>;
  },
  extraCalls = {},
): void {
  const api: Record<string, unknown> = { ...wasm, ...runCalls(wasm), ...extraCalls };
  const applyUpdate = residentProblem();
  addEventListener(
    "message",
    async ({ data: { name, args, progress, module, update } }: MessageEvent<Request>) => {
      try {
        if (module) await wasm.default({ module_or_path: module });
        // The page sends null in place of a problem that this worker already holds.
        if (update) args[args.indexOf(null)] = applyUpdate(update);
        if (progress) {
          const options = args.pop() as object;
          args.push({ ...options, onProgress: (report: Progress) => reply({ progress: report }) });
        }
        reply({ result: (api[name] as (...args: unknown[]) => unknown)(...args) });
      } catch (error) {
        reply(isRefusal(error) ? { failure: { ...error } } : { crash: String(error) });
      }
    },
  );
}
