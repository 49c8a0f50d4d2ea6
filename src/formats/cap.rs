//! The cap on a file's size.

use crate::problem::{Error, text};

/// The greatest size in bytes of a file, and of what a workbook unpacks to.
pub const MOST_FILE_BYTES: usize = 200_000_000;

/// The error for a file larger than [`MOST_FILE_BYTES`].
pub(crate) fn too_large() -> Error {
    Error::too_large(text!(
        "A file may hold at most {megabytes} MB, once unpacked. Remove what is not needed, or \
         split it.",
        "Файл может занимать не больше {megabytes} МБ в распакованном виде. Удалите лишнее или \
         разбейте его на части.",
        megabytes = MOST_FILE_BYTES / 1_000_000
    ))
}
