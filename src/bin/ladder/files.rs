//! Loading and saving the files that the user names.

use crate::failure::{Failure, Outcome};
use crate::input::Input;
use crate::output::{self, is_stream};
use ladder_knapsack::MOST_FILE_BYTES;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The bytes of a file, or of standard input for `-`. It reads no more than it takes to see that a
/// file is too large.
pub fn load(path: &Path) -> Outcome<Vec<u8>> {
    let read = || -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> = if is_stream(path) {
            Box::new(io::stdin())
        } else {
            Box::new(File::open(path)?)
        };
        let mut bytes = Vec::new();
        source
            .take(MOST_FILE_BYTES as u64 + 1)
            .read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| Failure::Message(format!("Cannot read {}: {error}.", path.display())))
}

/// Writes a file. If the writing fails, an older file of that name stays whole.
pub fn save(path: &Path, content: impl AsRef<[u8]>) -> Outcome<()> {
    output::replace(path, content.as_ref())
        .map_err(|error| Failure::Message(format!("Cannot write {}: {error}.", path.display())))
}

/// Fails if writing `output` would replace the input file or the capacity file, under any name.
pub fn check_not_input(input: &Input, output: &Path) -> Outcome<()> {
    let mut inputs = std::iter::once(&input.file).chain(&input.capacity_file);
    let Some(input) = inputs.find(|input| output::would_replace(input, output)) else {
        return Ok(());
    };
    Err(Failure::Message(format!(
        "The output would replace the input, {}. Give it another name.",
        input.display()
    )))
}

/// A value as one line of JSON.
pub fn json(value: &impl serde::Serialize) -> io::Result<String> {
    Ok(serde_json::to_string(value)? + "\n")
}

/// A file's extension, in lower case.
pub fn extension(path: &Path) -> String {
    path.extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase()
}
