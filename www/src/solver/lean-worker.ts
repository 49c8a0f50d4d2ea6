import * as wasm from "#wasm-lean";
import { serve } from "./serve";

serve(wasm);
