import * as wasm from "#wasm";
import { readingCalls } from "./reading";
import { serve } from "./serve";

serve(wasm, readingCalls(wasm));
