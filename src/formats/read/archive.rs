//! Zip archives: workbooks, and files that were zipped to be sent.

use super::decision::{Answer, Decision, Topic};
use super::findings::{Inferred, Refusal};
use super::location::unreadable;

use super::preview::FileFormat;
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::problem::{Error, Result, excerpt, text};
use std::fmt::Display;
use std::io::{Cursor, Read};
use zip::{ZipArchive, ZipWriter};

/// The bytes that open a zip archive.
const ZIP_SIGNATURE: &[u8] = b"PK\x03\x04";

/// A zip archive. Its parts are known to inflate to at most `MOST_FILE_BYTES` in all.
#[derive(Clone)]
pub struct Archive<'a>(ZipArchive<Cursor<&'a [u8]>>);

/// A file in a plain zip archive.
pub struct ZippedFile {
    /// Its index among the archive's parts.
    index: usize,
    pub name: String,
}

/// Which file of a plain zip archive is to be read.
pub struct FileChoice {
    /// The file, or else the question which one is meant.
    pub file: Inferred<ZippedFile>,
    /// The names of the files to choose from. Empty if there is only one.
    pub alternatives: Vec<String>,
}

impl<'a> Archive<'a> {
    /// Opens an archive; `None` if the bytes are not one. It inflates every part to count its
    /// bytes, since the sizes that an archive declares may be false.
    pub fn open(bytes: &'a [u8]) -> Result<Option<Self>> {
        if !bytes.starts_with(ZIP_SIGNATURE) {
            return Ok(None);
        }
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut bytes_left = MOST_FILE_BYTES as u64;
        for index in 0..archive.len() {
            let part = archive.by_index(index).map_err(damaged)?;
            if part.size() > bytes_left {
                return Err(too_large());
            }
            let mut capped = part.take(bytes_left + 1);
            let size = std::io::copy(&mut capped, &mut std::io::sink()).map_err(damaged)?;
            bytes_left = bytes_left.checked_sub(size).ok_or_else(too_large)?;
        }
        Ok(Some(Self(archive)))
    }

    /// The kind of workbook that this is, if it is one.
    pub fn workbook(&self) -> Option<FileFormat> {
        let has = |name| self.0.index_for_name(name).is_some();
        if has("content.xml") {
            Some(FileFormat::Ods)
        } else if has("[Content_Types].xml") || has("xl/workbook.xml") {
            Some(FileFormat::Xlsx)
        } else {
            None
        }
    }

    /// The part of this name, inflated as it is read.
    pub fn part(&mut self, name: &str) -> Result<impl Read> {
        let index = self.index_of(name)?;
        self.0.by_index(index).map_err(damaged)
    }

    /// The bytes of a new archive: this one, with copies of some parts under other names. Each
    /// pair is the name of a part and the name of its copy. A copy replaces any part of that name.
    pub fn with_copies(&mut self, copies: &[(String, String)]) -> Result<Vec<u8>> {
        let mut parts: Vec<(usize, String)> = self.names()?.into_iter().enumerate().collect();
        parts.retain(|(_, part_name)| {
            !copies
                .iter()
                .any(|(_, copy)| copy.eq_ignore_ascii_case(part_name))
        });
        for (original, copy) in copies {
            if let Ok(index) = self.index_of(original) {
                parts.push((index, copy.clone()));
            }
        }
        let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
        let mut bytes_left = MOST_FILE_BYTES as u64;
        for (index, name) in parts {
            let part = self.0.by_index_raw(index).map_err(damaged)?;
            bytes_left = bytes_left
                .checked_sub(part.compressed_size())
                .ok_or_else(too_large)?;
            writer.raw_copy_file_rename(part, name).map_err(damaged)?;
        }
        Ok(writer.finish().map_err(damaged)?.into_inner())
    }

    /// The index of the part with this name. Letter case is ignored, as it is in workbooks, and a
    /// backslash counts as a slash, since some programs write those.
    fn index_of(&mut self, name: &str) -> Result<usize> {
        if let Some(index) = self.0.index_for_name(name) {
            return Ok(index);
        }
        let is_same = |part_name: &String| part_name.replace('\\', "/").eq_ignore_ascii_case(name);
        let index = self.names()?.iter().position(is_same);
        index.ok_or_else(|| damaged(format_args!("no part {name}")))
    }

    /// The names of all parts, in the order of their indices.
    fn names(&mut self) -> Result<Vec<String>> {
        let mut names = Vec::new();
        for index in 0..self.0.len() {
            let part = self.0.by_index_raw(index).map_err(damaged)?;
            names.push(String::from_utf8_lossy(part.name_raw()).into_owned());
        }
        Ok(names)
    }

    /// Chooses the only file, whatever name is given, or else the file that is named.
    pub fn choose_file(&mut self, given_name: Option<&str>) -> Result<FileChoice> {
        let mut files: Vec<(usize, String)> = self.names()?.into_iter().enumerate().collect();
        if files.len() > 1 {
            files.retain(|(_, name)| !is_folder_or_metadata(name));
        }
        let file = Inferred::run(|findings| {
            if let [(index, name)] = &files[..] {
                return Ok(ZippedFile {
                    index: *index,
                    name: name.clone(),
                });
            }
            let named = files.iter().find(|(_, name)| given_name == Some(name));
            let Some((index, name)) = named.cloned() else {
                let answers = files.iter().map(|(_, name)| sheet_answer(name));
                return Err(Refusal::question(several_files(files.len()), answers));
            };
            findings.decide(file_chosen(&name));
            Ok(ZippedFile { index, name })
        });
        let alternatives = match files.len() {
            1 => Vec::new(),
            _ => files.into_iter().map(|(_, name)| name).collect(),
        };
        Ok(FileChoice { file, alternatives })
    }

    /// The inflated bytes of a file.
    pub fn extract(&mut self, file: &ZippedFile) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let mut part = self.0.by_index(file.index).map_err(damaged)?;
        part.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }
}

/// Whether an entry is no file of the user's. A folder's name ends in a slash, and operating
/// systems add entries such as `__MACOSX/` and `.DS_Store`. Any name that starts with a dot or an
/// underscore is taken for one of those.
fn is_folder_or_metadata(name: &str) -> bool {
    name.split('/')
        .any(|segment| segment.is_empty() || segment.starts_with(['.', '_']))
}

/// The answer that chooses a sheet of a workbook, or a file of an archive.
pub fn sheet_answer(name: &str) -> Answer {
    let shown = excerpt(name);
    Answer::new(text!("{shown}", "{shown}"), "sheet", name)
}

fn several_files(count: usize) -> Error {
    let fault = text!(
        "The archive holds {count} files. Choose one, or unpack it.",
        "В архиве файлов: {count}. Выберите один или распакуйте архив."
    );
    unreadable(fault).at("sheet")
}

fn file_chosen(name: &str) -> Decision {
    let name = excerpt(name);
    let chosen = text!("“{name}” is read.", "Прочитан файл «{name}».");
    Decision::by_option(Topic::Sheet, chosen).overridden_by("sheet")
}

/// The error for a workbook or an archive that cannot be opened. `cause` is technical, and is shown
/// in English.
pub fn damaged(cause: impl Display) -> Error {
    let cause = excerpt(&cause.to_string());
    unreadable(text!(
        "This workbook or archive is damaged, has a password or is of another kind ({cause}). Save \
         it again as xlsx or CSV, with no password.",
        "Эта книга или архив повреждены, защищены паролем или имеют другой формат ({cause}). \
         Сохраните данные заново как xlsx или CSV, без пароля."
    ))
}
