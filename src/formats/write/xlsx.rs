//! Tables as an xlsx workbook (ECMA-376, SpreadsheetML).
//!
//! Each row goes straight into the compressor, with its text inline, so only the compressed file
//! builds up in memory. Workbook libraries hold every cell until the end, or spill to temporary
//! files, which a browser does not have.

use super::table::{Table, Value};
use crate::formats::backup_sheet::{self, Fingerprint};
use crate::problem::{Error, Result, excerpt, text};
use chrono::NaiveDate;
use std::fmt::Write as _;
use std::io::{Cursor, Write as _};
use std::ops::RangeInclusive;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

/// The most rows of a sheet. This and the next three are Excel's own limits.
pub(crate) const MAX_ROWS: usize = 1_048_576;
/// The most columns of a sheet.
const MAX_COLUMNS: usize = 16_384;
/// The most characters in a cell.
const MAX_CELL_CHARACTERS: usize = 32_767;
/// The most characters in a sheet's name.
const MAX_NAME_CHARACTERS: usize = 31;

/// The least and the greatest width of a column, in characters.
const WIDTHS: RangeInclusive<usize> = 8..=90;
/// The characters added to a column's width, which leave room for the filter's button.
const WIDTH_MARGIN: usize = 3;
/// The number of rows, from the top, by which the columns' widths are judged.
const MEASURED_ROWS: usize = 1000;
/// The bytes of XML that are gathered for each call of the compressor.
const CHUNK_BYTES: usize = 1 << 16;
/// The level of deflate. Higher ones take several times as long, for a file a third smaller.
const COMPRESSION_LEVEL: i64 = 1;

/// The line that opens every XML part. The four constants after it are the format's namespaces and
/// content type.
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const CONTENT_TYPE: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// The body of the style sheet. It defines three cell formats: plain, [`BOLD`] and [`DATED`].
const STYLES: &str = concat!(
    r#"<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd"/></numFmts>"#,
    r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>"#,
    r#"<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>"#,
    r#"<fills count="2"><fill><patternFill patternType="none"/></fill>"#,
    r#"<fill><patternFill patternType="gray125"/></fill></fills>"#,
    r#"<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>"#,
    r#"<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>"#,
    r#"</cellStyleXfs><cellXfs count="3">"#,
    r#"<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>"#,
    r#"<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>"#,
    r#"<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>"#,
    r#"</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>"#,
    r#"</cellStyles>"#,
);
/// The attribute of a heading's cell.
const BOLD: &str = r#" s="1""#;
/// The attribute of a cell whose number is a day.
const DATED: &str = r#" s="2""#;

/// The XML before a sheet's cells. It fits the printed sheet to the page's width, and keeps the
/// header in view on screen.
const SHEET_OPENING: &str = concat!(
    r#"<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>"#,
    r#"<sheetViews><sheetView workbookViewId="0">"#,
    r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#,
    r#"</sheetView></sheetViews>"#,
);
/// The XML that ends a sheet. It prints in landscape, on as many pages as the rows need.
const SHEET_CLOSING: &str = r#"<pageSetup fitToHeight="0" orientation="landscape"/></worksheet>"#;

/// The tables as a workbook. A `backup` is a text from which the user's work can be restored. It
/// goes into a hidden sheet after them, with a *fingerprint*: a hash of the tables' cells, which
/// shows whether they were edited later.
pub(crate) fn write(tables: &[Table], backup: Option<&str>) -> Result<Vec<u8>> {
    check_tables(tables)?;
    let mut package = Package(ZipWriter::new(Cursor::new(Vec::new())));
    package.write_metadata(tables, backup.is_some())?;
    let mut fingerprint = backup.map(|_| Fingerprint::default());
    for (index, table) in tables.iter().enumerate() {
        package.write_sheet(index, table, fingerprint.as_mut())?;
    }
    if let (Some(backup), Some(fingerprint)) = (backup, fingerprint) {
        let cells = backup_sheet::cells(backup, fingerprint);
        let hidden = Table {
            name: backup_sheet::NAME,
            height: cells.len(),
            width: 1,
            cell: Box::new(|row, _| cells[row].as_str().into()),
            has_semicolons: false,
        };
        package.write_sheet(tables.len(), &hidden, None)?;
    }
    Ok(package.0.finish().map_err(not_written)?.into_inner())
}

/// Refuses, before any work is done, what a spreadsheet would not open.
fn check_tables(tables: &[Table]) -> Result<()> {
    let mut taken = vec![backup_sheet::NAME.to_owned()];
    for table in tables {
        if table.height > MAX_ROWS || table.width > MAX_COLUMNS {
            return Err(too_large());
        }
        let name = table.name.to_lowercase();
        let is_valid_name = (1..=MAX_NAME_CHARACTERS).contains(&table.name.chars().count())
            && !name.contains(|c: char| c.is_control() || "[]:*?/\\".contains(c))
            && name.trim_matches('\'') == name;
        if !is_valid_name || taken.contains(&name) {
            return Err(bad_name(table.name));
        }
        taken.push(name);
    }
    Ok(())
}

/// The zip archive of a workbook's parts.
struct Package(ZipWriter<Cursor<Vec<u8>>>);

impl Package {
    /// Starts a new file in the archive, and writes the XML declaration and `xml` to it.
    fn start_part(&mut self, path: &str, xml: &str) -> Result<()> {
        let options = SimpleFileOptions::default().compression_level(Some(COMPRESSION_LEVEL));
        self.0.start_file(path, options).map_err(not_written)?;
        self.append(DECLARATION)?;
        self.append(xml)
    }

    /// Adds XML to the part that was started last.
    fn append(&mut self, xml: &str) -> Result<()> {
        self.0.write_all(xml.as_bytes()).map_err(not_written)
    }

    /// Writes every part but the sheets.
    fn write_metadata(&mut self, tables: &[Table], has_backup: bool) -> Result<()> {
        let mut types = String::new();
        let mut relations = String::new();
        for number in 1..=tables.len() + usize::from(has_backup) {
            types += &format!(
                "<Override PartName=\"/xl/worksheets/sheet{number}.xml\" \
                 ContentType=\"{CONTENT_TYPE}.worksheet+xml\"/>"
            );
            let target = format!("worksheets/sheet{number}.xml");
            relations += &relation(&format!("rId{number}"), "worksheet", &target);
        }
        relations += &relation("rId0", "styles", "styles.xml");
        let types = format!(
            "<Types xmlns=\"{PACKAGE}/content-types\"><Default Extension=\"rels\" \
             ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>\
             <Default Extension=\"xml\" ContentType=\"application/xml\"/>\
             <Override PartName=\"/xl/workbook.xml\" \
             ContentType=\"{CONTENT_TYPE}.sheet.main+xml\"/>\
             <Override PartName=\"/xl/styles.xml\" ContentType=\"{CONTENT_TYPE}.styles+xml\"/>\
             {types}</Types>"
        );
        let relationships = |all: &str| {
            format!("<Relationships xmlns=\"{PACKAGE}/relationships\">{all}</Relationships>")
        };
        let root = relation("rId1", "officeDocument", "xl/workbook.xml");
        let styles = format!("<styleSheet xmlns=\"{MAIN}\">{STYLES}</styleSheet>");
        self.start_part("[Content_Types].xml", &types)?;
        self.start_part("_rels/.rels", &relationships(&root))?;
        self.start_part("xl/workbook.xml", &workbook_xml(tables, has_backup))?;
        self.start_part("xl/_rels/workbook.xml.rels", &relationships(&relations))?;
        self.start_part("xl/styles.xml", &styles)
    }

    /// Writes the sheet at `index`, from 0, and adds its cells to the `fingerprint`.
    fn write_sheet(
        &mut self,
        index: usize,
        table: &Table,
        mut fingerprint: Option<&mut Fingerprint>,
    ) -> Result<()> {
        let widths = column_widths(table);
        let opening = format!("<worksheet xmlns=\"{MAIN}\">{SHEET_OPENING}{widths}<sheetData>");
        self.start_part(&format!("xl/worksheets/sheet{}.xml", index + 1), &opening)?;
        let letters: Vec<String> = (0..table.width).map(column_letters).collect();
        let mut xml = String::new();
        for row in 0..table.height {
            let row_number = (row + 1).to_string();
            xml.extend(["<row r=\"", &row_number, "\">"]);
            for (column, letters) in letters.iter().enumerate() {
                let (value, style) = styled((table.cell)(row, column), row == 0);
                if let Some(fingerprint) = &mut fingerprint {
                    match &value {
                        Value::Text(text) => fingerprint.add_text(row, column, text),
                        Value::Number(number) => fingerprint.add_number(row, column, *number),
                    }
                }
                push_cell(&mut xml, [letters, &row_number], style, &value)?;
            }
            xml.push_str("</row>");
            if xml.len() >= CHUNK_BYTES {
                self.append(&xml)?;
                xml.clear();
            }
        }
        xml.push_str("</sheetData>");
        if let Some(last) = letters.last() {
            xml += &format!("<autoFilter ref=\"A1:{last}{}\"/>", table.height.max(1));
        }
        xml.push_str(SHEET_CLOSING);
        self.append(&xml)
    }
}

/// A `Relationship` element, by which one part of the package refers to the part at `target`.
fn relation(id: &str, kind: &str, target: &str) -> String {
    format!("<Relationship Id=\"{id}\" Type=\"{RELATIONS}/{kind}\" Target=\"{target}\"/>")
}

/// The XML of `workbook.xml`: the list of sheets, and the defined names that give each sheet its
/// filter and repeat its header in print.
fn workbook_xml(tables: &[Table], has_backup: bool) -> String {
    let entry = |index: usize, name: &str, state: &str| {
        let number = index + 1;
        format!("<sheet name=\"{name}\" sheetId=\"{number}\"{state} r:id=\"rId{number}\"/>")
    };
    let mut sheets = String::new();
    let mut names = String::new();
    for (index, table) in tables.iter().enumerate() {
        let mut name = String::new();
        push_escaped(&mut name, table.name);
        sheets += &entry(index, &name, "");
        let quoted = name.replace('\'', "''");
        if table.width > 0 {
            let last = column_letters(table.width - 1);
            let height = table.height.max(1);
            names += &format!(
                "<definedName name=\"_xlnm._FilterDatabase\" localSheetId=\"{index}\" \
                 hidden=\"1\">'{quoted}'!$A$1:${last}${height}</definedName>"
            );
        }
        names += &format!(
            "<definedName name=\"_xlnm.Print_Titles\" localSheetId=\"{index}\">\
             '{quoted}'!$1:$1</definedName>"
        );
    }
    if has_backup {
        sheets += &entry(tables.len(), backup_sheet::NAME, " state=\"hidden\"");
    }
    format!(
        "<workbook xmlns=\"{MAIN}\" xmlns:r=\"{RELATIONS}\"><bookViews><workbookView/></bookViews>\
         <sheets>{sheets}</sheets><definedNames>{names}</definedNames></workbook>"
    )
}

/// The `cols` element, which makes each column wide enough for its first [`MEASURED_ROWS`] rows.
fn column_widths(table: &Table) -> String {
    if table.width == 0 {
        return String::new();
    }
    let mut xml = String::from("<cols>");
    for column in 0..table.width {
        let lengths = (0..table.height.min(MEASURED_ROWS))
            .map(|row| (table.cell)(row, column).spelled(false).chars().count());
        let longest = lengths.max().unwrap_or(0);
        let width = (longest + WIDTH_MARGIN).clamp(*WIDTHS.start(), *WIDTHS.end());
        let number = column + 1;
        xml += &format!(r#"<col min="{number}" max="{number}" width="{width}" customWidth="1"/>"#);
    }
    xml + "</cols>"
}

/// The name of a column: `A` for column 0, `Z` for 25 and `AA` for 26.
fn column_letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    match column / 26 {
        0 => last.to_string(),
        rest => format!("{}{last}", column_letters(rest - 1)),
    }
}

/// The value as the workbook stores it, and the attribute of its format.
fn styled(value: Value, is_heading: bool) -> (Value, &'static str) {
    match &value {
        Value::Text(_) if is_heading => (value, BOLD),
        Value::Text(text) => match serial_day(text) {
            Some(day) => (Value::Number(day), DATED),
            None => (value, ""),
        },
        Value::Number(_) => (value, ""),
    }
}

/// The serial number under which a spreadsheet stores a date such as `2026-07-01`. Returns `None`
/// if the text is no such date.
fn serial_day(text: &str) -> Option<f64> {
    /// The number of 1 March 1900. Spreadsheets disagree about earlier days, which stay text.
    const FIRST_AGREED_DAY: i64 = 61;
    let [_, _, _, _, b'-', _, _, b'-', _, _] = text.as_bytes() else {
        return None;
    };
    let day = NaiveDate::from_ymd_opt(
        text[..4].parse().ok()?,
        text[5..7].parse().ok()?,
        text[8..].parse().ok()?,
    )?;
    // Serial numbers count the days since 30 December 1899.
    let serial = (day - NaiveDate::from_ymd_opt(1899, 12, 30)?).num_days();
    // `parse` accepts a plus before a number, but a date has none.
    (serial >= FIRST_AGREED_DAY && !text.contains('+')).then_some(serial as f64)
}

/// Appends the XML of a cell, whose address is its column's letters and its row's number. Empty
/// text and numbers that are not finite are left out.
fn push_cell(
    xml: &mut String,
    [letters, row_number]: [&str; 2],
    style: &str,
    value: &Value,
) -> Result<()> {
    match value {
        Value::Text(text) if text.is_empty() => {}
        Value::Text(text) => {
            if text.len() > MAX_CELL_CHARACTERS && text.chars().count() > MAX_CELL_CHARACTERS {
                return Err(too_large());
            }
            let is_padded = text.trim().len() < text.len();
            let space = if is_padded {
                r#" xml:space="preserve""#
            } else {
                ""
            };
            xml.extend(["<c r=\"", letters, row_number, "\"", style]);
            xml.extend([" t=\"inlineStr\"><is><t", space, ">"]);
            push_escaped(xml, text);
            xml.push_str("</t></is></c>");
        }
        Value::Number(number) if !number.is_finite() => {}
        Value::Number(number) => {
            xml.extend(["<c r=\"", letters, row_number, "\"", style, "><v>"]);
            // Most numbers are whole, and those print several times faster as integers.
            let whole = *number as i64;
            let written = if whole as f64 == *number {
                write!(xml, "{whole}")
            } else {
                write!(xml, "{number}")
            };
            written.map_err(not_written)?;
            xml.push_str("</v></c>");
        }
    }
    Ok(())
}

/// Escapes text for XML. A character that XML cannot hold is written as `_xHHHH_`, and so is the
/// underscore of text that only looks like such an escape.
fn push_escaped(xml: &mut String, text: &str) {
    /// The first UTF-8 byte of U+FFFE and U+FFFF, which XML forbids. Other characters share it.
    const NONCHARACTER_FIRST_BYTE: u8 = 0xef;
    let is_special = |byte| {
        matches!(
            byte,
            ..b' ' | b'&' | b'<' | b'>' | b'"' | b'_' | NONCHARACTER_FIRST_BYTE
        )
    };
    if !text.bytes().any(is_special) {
        return xml.push_str(text);
    }
    for (offset, c) in text.char_indices() {
        let looks_escaped = || matches!(text.as_bytes()[offset..], [_, b'x', _, _, _, _, b'_', ..]);
        match c {
            '&' => xml.push_str("&amp;"),
            '<' => xml.push_str("&lt;"),
            '>' => xml.push_str("&gt;"),
            '"' => xml.push_str("&quot;"),
            '\t' | '\n' => xml.push(c),
            '_' if looks_escaped() => xml.push_str("_x005F_"),
            ..' ' | '\u{fffe}' | '\u{ffff}' => *xml += &format!("_x{:04X}_", u32::from(c)),
            _ => xml.push(c),
        }
    }
}

pub(crate) fn too_large() -> Error {
    Error::too_large(text!(
        "A workbook holds at most 1,048,576 rows, 16,384 columns and 32,767 characters in a cell. \
         Save this as CSV.",
        "В книге помещается не больше 1 048 576 строк, 16 384 столбцов и 32 767 знаков в ячейке. \
         Сохраните в CSV."
    ))
}

fn bad_name(name: &str) -> Error {
    let name = excerpt(name);
    Error::invalid(text!(
        "A sheet cannot be named “{name}”. Give each its own name of 1 to 31 characters, without \
         any of []:*?/\\.",
        "Лист нельзя назвать «{name}». Дайте каждому своё имя длиной от 1 до 31 знака, без знаков \
         []:*?/\\."
    ))
}

/// Turns any failure of the archive or the formatter into an internal error.
fn not_written<E>(_: E) -> Error {
    Error::internal("a file could not be written")
}
