// The script of a worker that runs the full wasm module, with the calls for files and the quiz.
import * as wasm from "#wasm";
import { readingCalls } from "./reading";
import { serve } from "./serve";
import { teachingCalls } from "./teaching";

serve(wasm, { ...readingCalls(wasm), ...teachingCalls(wasm) });
