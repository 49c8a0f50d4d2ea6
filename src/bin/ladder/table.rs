//! Aligned tables of plain text.

use std::io::{Result, Write};

/// Names longer than this are cut.
const MOST_CHARACTERS: usize = 40;

/// A user's text with nothing in it that a terminal would obey.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Writes rows of a number, a name and two more numbers. The names are left out if there are none.
pub fn write(out: &mut impl Write, header: [&str; 4], rows: Vec<[String; 4]>) -> Result<()> {
    let named = rows.iter().any(|[_, name, ..]| !name.is_empty());
    let mut rows: Vec<[String; 4]> = std::iter::once(header.map(str::to_owned)).chain(rows).collect();
    for [_, name, ..] in &mut rows {
        *name = printable(name);
        if let Some((end, _)) = name.char_indices().nth(MOST_CHARACTERS) {
            name.replace_range(end.., "…");
        }
    }
    let [a, b, c, d] = [0, 1, 2, 3].map(|k| rows.iter().map(|row| row[k].chars().count()).max().unwrap_or(0));
    for [number, name, third, fourth] in rows {
        let name = if named { format!("  {name:b$}") } else { String::new() };
        writeln!(out, "{number:>a$}{name}  {third:>c$}  {fourth:>d$}")?;
    }
    Ok(())
}
