//! Safe writing of output files: a check that an output is not also an input, and a write that
//! leaves the older file whole if it fails.

use same_file::Handle;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Whether `output` is the file `input` under any name. `-` is whatever standard input reads.
pub fn would_replace(input: &Path, output: &Path) -> bool {
    // Only regular files are opened, since opening a pipe would wait for its other end.
    let handle = |path: &Path| {
        path.is_file()
            .then(|| Handle::from_path(path).ok())
            .flatten()
    };
    let input = if is_stream(input) {
        Handle::stdin().ok()
    } else {
        handle(input)
    };
    input.is_some() && !is_stream(output) && input == handle(output)
}

/// Writes a temporary file beside `path`, and renames it to `path`. A symbolic link keeps pointing
/// at its file, and the file keeps its permissions.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let old_metadata = fs::metadata(path).ok();
    let is_special = match &old_metadata {
        Some(old_metadata) => !old_metadata.is_file(),
        None => path.is_symlink(),
    };
    if is_special {
        // A device, a pipe or a link to nothing has no contents to lose.
        return fs::write(path, bytes);
    }
    let mut path = path.to_owned();
    if old_metadata.is_some() {
        // Opening the file checks that it may be written. A rename alone would replace it anyway.
        File::options().write(true).open(&path)?;
        path = path.canonicalize()?;
    }
    let temporary = path.with_file_name(format!(".ladder-{}.tmp", std::process::id()));
    let mut file = File::create_new(&temporary)?;
    let written = old_metadata.map_or(Ok(()), |old_metadata| {
        file.set_permissions(old_metadata.permissions())
    });
    let written = written
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&temporary, &path))
        .inspect_err(|_| drop(fs::remove_file(&temporary)))
}
