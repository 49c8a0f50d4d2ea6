// The worker's side of opening a file. The worker keeps its last reading, so that the dialog's
// preview, the answer shown in it and the problem that is opened all come from one pass.
import type * as Wasm from "#wasm";
import type { FileContent, Preview, ReadOptions, Solution } from "#wasm";

/**
 * How many of a sheet's first filled rows the dialog gets, for the user to see and select cells in.
 */
const SHEET_ROWS = 200;
/** How long the answer in the dialog may take, in seconds. Opening the file may wait behind it. */
const PREVIEW_SECONDS = 0.5;

/** A file and the options to read it with. Two requests with one `id` are the same. */
export interface ReadingRequest {
  readonly id: number;
  readonly content: FileContent;
  readonly options: ReadOptions;
}

/** What the dialog shows of the answer. */
export interface AnswerPreview {
  readonly status: Solution["status"];
  readonly objective?: number;
  /** How many items are chosen. */
  readonly chosen?: number;
  /** The file's line numbers of the chosen items, among the rows that the dialog has. */
  readonly chosenLines?: readonly number[];
}

export type ReadingCalls = ReturnType<typeof readingCalls>;

export function readingCalls(wasm: Pick<typeof Wasm, "preview" | "read" | "solve">) {
  let lastReading: { id: number; preview: Preview } | undefined;
  const keptProblem = (id: number) => (lastReading?.id === id ? lastReading.preview.problem : null);

  return {
    /** Reads the file, and gives all but the problem itself. */
    previewFile({ id, content, options }: ReadingRequest): Preview {
      lastReading = undefined;
      const keepOptions = { keepProblem: true, keepRows: true, keepCells: SHEET_ROWS };
      const preview = wasm.preview(content, { ...options, ...keepOptions });
      lastReading = { id, preview };
      return { ...preview, problem: null };
    },

    /**
     * Solves the previewed problem. Gives `undefined` if the last preview was of another request,
     * or made no problem.
     */
    previewAnswer(id: number): AnswerPreview | undefined {
      const problem = keptProblem(id);
      if (!problem) return undefined;
      const solution = wasm.solve(problem, { method: "auto", timeLimit: PREVIEW_SECONDS });
      const { status } = solution;
      if (!("x" in solution) || !solution.x) return { status };
      const x = Array.from(solution.x);
      const linesShown = new Set(lastReading?.preview.cells?.rows.map(({ line }) => line));
      return {
        status,
        objective: solution.objective ?? undefined,
        chosen: x.filter((copies) => copies > 0).length,
        chosenLines: problem.source?.lines?.filter(
          (line, item) => linesShown.has(line) && x[item]! > 0,
        ),
      };
    },

    /**
     * The problem and its rows. The file is read again unless the last preview was of this request
     * and its problem is still kept.
     */
    takeProblem({ id, content, options }: ReadingRequest) {
      const problem = keptProblem(id) ?? wasm.read(content, { ...options, keepRows: true });
      lastReading = undefined;
      // `source` is not enumerable, so no message would carry it along with the problem.
      return { problem, rows: problem.source };
    },
  };
}
