// The script of a worker that runs the lean wasm module: no file readers, simplex or search.
import * as wasm from "#wasm-lean";
import { serve } from "./serve";

serve(wasm);
