//! The table of contents of an xlsx workbook: its sheets, its defined names, and where in the
//! archive each part lies.
//!
//! A *part* is a file in the zip archive. No part has a fixed name. The archive's relationships
//! (`_rels/.rels`) point to the workbook's main part, and the relationships of that part point to
//! the others.

use super::xml::{attribute, is_end, push_text, start, walk};
use crate::formats::read::archive::{Archive, damaged};
use crate::problem::Result;
use std::collections::HashMap;

/// A sheet, in a workbook of any format.
#[derive(Clone)]
pub struct SheetEntry {
    pub name: String,
    pub is_visible: bool,
}

/// A name for a range, a constant or a formula.
pub struct DefinedName {
    pub name: String,
    /// The index of the one sheet on which the name holds; `None` if it holds on all.
    pub sheet: Option<usize>,
    pub formula: String,
}

/// A link from one part to another.
#[derive(Clone)]
struct Relationship {
    /// The last word of its type, such as `worksheet`.
    kind: String,
    /// The other part's path as it is written: absolute, or relative to the first part's folder.
    target: String,
}

/// The table of contents of one workbook.
pub struct Package {
    /// The folder of the main part, with its slash. It is usually `xl/`.
    folder: String,
    /// All sheets in their order, charts included, each with the id of its relationship.
    sheets: Vec<(SheetEntry, String)>,
    /// The relationships of the main part, by their ids.
    relationships: HashMap<String, Relationship>,
    pub names: Vec<DefinedName>,
}

impl Package {
    pub fn open(archive: &mut Archive) -> Result<Self> {
        let roots = relationships(archive, "_rels/.rels")?;
        let main = roots.values().filter(|link| link.kind == "officeDocument");
        let main = main.map(|link| resolve("", &link.target)).min();
        let main = main.ok_or_else(|| damaged("no workbook inside"))?;
        let (folder, file) = main.split_at(main.rfind('/').map_or(0, |slash| slash + 1));
        let mut package = Self {
            folder: folder.to_owned(),
            sheets: Vec::new(),
            relationships: relationships(archive, &format!("{folder}_rels/{file}.rels"))?,
            names: Vec::new(),
        };
        package.read_main_part(archive, &main)?;
        Ok(package)
    }

    fn read_main_part(&mut self, archive: &mut Archive, part: &str) -> Result<()> {
        let mut open_name: Option<DefinedName> = None;
        walk(archive, part, &mut |event| {
            let text = |element, name| attribute(element, name).unwrap_or_default().into_owned();
            if let Some(sheet) = start(event, "sheet") {
                let entry = SheetEntry {
                    name: text(sheet, "name"),
                    is_visible: attribute(sheet, "state").is_none_or(|state| state == "visible"),
                };
                self.sheets.push((entry, text(sheet, "id")));
            } else if let Some(name) = start(event, "definedName") {
                open_name = Some(DefinedName {
                    name: text(name, "name"),
                    sheet: text(name, "localSheetId").parse().ok(),
                    formula: String::new(),
                });
            } else if is_end(event, "definedName") {
                self.names.extend(open_name.take());
            } else if let Some(name) = &mut open_name {
                push_text(event, &mut name.formula);
            }
            Ok(())
        })
    }

    /// The names of all sheets, by their indices.
    pub fn sheet_names(&self) -> impl Iterator<Item = &str> {
        self.sheets.iter().map(|(sheet, _)| sheet.name.as_str())
    }

    /// The sheets that hold cells, and not a chart or a macro.
    pub fn worksheets(&self) -> Vec<SheetEntry> {
        let holds_cells = |id| {
            self.relationships
                .get(id)
                .is_some_and(|link| link.kind == "worksheet")
        };
        let worksheets = self.sheets.iter().filter(|(_, id)| holds_cells(id));
        worksheets.map(|(sheet, _)| sheet.clone()).collect()
    }

    /// The path of a sheet's part in the archive.
    pub fn part_of(&self, sheet_name: &str) -> Result<String> {
        let sheet = self
            .sheets
            .iter()
            .find(|(sheet, _)| sheet.name == sheet_name);
        let link = sheet.and_then(|(_, id)| self.relationships.get(id));
        let link = link.ok_or_else(|| damaged("a sheet is missing"))?;
        Ok(resolve(&self.folder, &link.target))
    }

    /// The workbook's bytes, with its parts copied to where the calamine crate looks for them;
    /// `None` if they are there already. calamine expects the shared strings and the styles under
    /// their usual names, and does not resolve `..` in a sheet's path.
    pub fn repacked_for_calamine(&self, archive: &mut Archive) -> Result<Option<Vec<u8>>> {
        let folder = &self.folder;
        let mut copies = Vec::new();
        for Relationship { kind, target } in self.relationships.values() {
            let expected = match kind.as_str() {
                "sharedStrings" | "styles" => format!("{folder}{kind}.xml"),
                "worksheet" if target.contains("./") => format!("{folder}{target}"),
                _ => continue,
            };
            let actual = resolve(folder, target);
            if !actual.eq_ignore_ascii_case(&expected) {
                copies.push((actual, expected));
            }
        }
        if copies.is_empty() {
            return Ok(None);
        }
        archive.with_copies(&copies).map(Some)
    }
}

/// The relationships in a `.rels` part, by their ids.
fn relationships(archive: &mut Archive, part: &str) -> Result<HashMap<String, Relationship>> {
    let mut found = HashMap::new();
    walk(archive, part, &mut |event| {
        if let Some(element) = start(event, "Relationship") {
            let text = |name| attribute(element, name).unwrap_or_default();
            let link = Relationship {
                kind: text("Type")
                    .rsplit('/')
                    .next()
                    .unwrap_or_default()
                    .to_owned(),
                target: text("Target").into_owned(),
            };
            found.insert(text("Id").into_owned(), link);
        }
        Ok(())
    })?;
    Ok(found)
}

/// The path in the archive of a target that is written in this folder.
fn resolve(folder: &str, target: &str) -> String {
    let base = if target.starts_with('/') { "" } else { folder };
    let mut segments = Vec::new();
    for segment in base.split('/').chain(target.split('/')) {
        match segment {
            "" | "." => {}
            ".." => {
                segments.pop();
            }
            _ => segments.push(segment),
        }
    }
    segments.join("/")
}
