//! The JavaScript functions: a thin interface that converts values and leaves all the work to the
//! core.
//!
//! Nearly all arguments come in as `JsValue`, so that a wrong one gets our own error. Their
//! TypeScript types are in `types/`.

#[cfg(feature = "simplex")]
mod assign;
#[cfg(feature = "files")]
mod block;
#[cfg(feature = "files")]
mod bookings;
#[cfg(feature = "files")]
mod files;
mod input;
mod matrix;
mod output;
#[cfg(feature = "simplex")]
mod plan;
#[cfg(feature = "files")]
mod roster;
mod run;
mod solve;
#[cfg(feature = "files")]
mod teaching;

use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = concat!(
    include_str!("types/problem.d.ts"),
    include_str!("types/solve.d.ts"),
    include_str!("types/run.d.ts"),
    include_str!("types/matrix.d.ts"),
);

/// Sends the messages of panics to the console. It runs when the module is loaded.
#[wasm_bindgen(start, private)]
fn show_panics() {
    console_error_panic_hook::set_once();
}
