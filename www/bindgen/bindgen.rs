//! Writes the JavaScript and the types for a wasm module: `bindgen MODULE.wasm FOLDER`.
//!
//! It stands in for `wasm-bindgen-cli`, so that one lock file keeps the tool at the version of the library.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bindgen MODULE.wasm FOLDER".into()) };
    Bindgen::new().input_path(module).web(true)?.typescript(true).omit_default_module_path(false).generate(folder)?;
    Ok(())
}
