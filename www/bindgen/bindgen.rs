//! Writes the JavaScript and the types for a wasm module: `bindgen MODULE.wasm FOLDER`.
//!
//! It stands in for `wasm-bindgen-cli`, so that one lock file keeps the tool at the version of the
//! library.

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: bindgen MODULE.wasm FOLDER".into());
    };
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(false)
        .generate(folder)?;

    // wasm-bindgen declares the raw exports, which no caller uses, with `any`. Make that `unknown`.
    for file in std::fs::read_dir(folder)? {
        let path = file?.path();
        if path.to_string_lossy().ends_with(".d.ts") {
            let types = std::fs::read_to_string(&path)?;
            std::fs::write(
                &path,
                types
                    .replace(": any", ": unknown")
                    .replace("=> any", "=> unknown"),
            )?;
        }
    }
    Ok(())
}
