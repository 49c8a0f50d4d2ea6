//! Opens a file as far as its text or its grid of cells: it unzips the file, decodes its text, or
//! chooses a sheet of its workbook.
//!
//! `archive`, `text` and `sheet` do the work, and return what they find as values. This module
//! copies that into the preview.

use super::archive::Archive;
use super::options::ReadOptions;
use super::preview::Preview;
use super::sheet::{Grid, workbook};
use super::text::EncodedText;
use crate::formats::cap::{MOST_FILE_BYTES, too_large};
use crate::problem::Result;
use std::borrow::Cow;

/// Calls `read` on the file itself or, if it is a plain zip archive, on the file inside. `read`
/// also gets the file as an archive, if it is one, as xlsx and ods workbooks are.
pub fn unzipped<T>(
    bytes: &[u8],
    options: &ReadOptions,
    preview: &mut Preview,
    read: impl FnOnce(&[u8], Option<Archive>, &ReadOptions, &mut Preview) -> Result<T>,
) -> Result<T> {
    if bytes.len() > MOST_FILE_BYTES {
        return Err(too_large());
    }
    let mut archive = match Archive::open(bytes)? {
        Some(archive) if archive.workbook().is_none() => archive,
        workbook_archive => return read(bytes, workbook_archive, options, preview),
    };

    let choice = archive.choose_file(options.sheet.as_deref())?;
    preview.sheets = choice.alternatives;
    let file = preview.record(choice.file);
    let file = file.map_err(|refusal| preview.refuse(refusal))?;
    if !preview.sheets.is_empty() {
        preview.sheet = Some(file.name.clone());
    }
    let bytes = archive.extract(&file)?;

    // If the option `sheet` chose the file, it does not name a sheet of that file too.
    let mut options = options.clone();
    options.sheet.take_if(|sheet| *sheet == file.name);
    let options = options.name(file.name);
    read(&bytes, Archive::open(&bytes)?, &options, preview)
}

/// The text of a file that is not a workbook.
pub fn decoded<'a>(
    bytes: &'a [u8],
    options: &ReadOptions,
    preview: &mut Preview,
) -> Result<Cow<'a, str>> {
    let encoded = EncodedText::detect(bytes, options.encoding.as_deref())?;
    if let Some(name) = encoded.changeable_encoding() {
        preview.encoding = Some(name);
    }
    preview.absorb(encoded.findings());
    encoded.decode()
}

/// The grid of one sheet of a workbook. [`workbook::read`] explains the arguments.
pub fn chosen_sheet(
    bytes: &[u8],
    archive: Option<Archive>,
    options: &ReadOptions,
    clarity: &dyn Fn(&Grid) -> u8,
    preview: &mut Preview,
) -> Result<Grid> {
    preview.format = Some(workbook::format(archive.as_ref()));
    let choice = workbook::read(bytes, archive, options.sheet.as_deref(), clarity)?;
    preview.sheets = choice.sheet_names;
    preview.absorb(choice.findings);
    let sheet = choice.sheet?;
    preview.sheet = Some(sheet.name);
    Ok(sheet.grid)
}
