//! Aligned tables of plain text.

use std::io::{Result, Write};

/// The most characters of a name that are printed.
const MAX_NAME_CHARACTERS: usize = 40;
/// The index of the column of names, which is aligned to the left.
const NAME_COLUMN: usize = 1;

/// A user's text with its control characters replaced, so that it cannot send commands to a
/// terminal.
pub fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Writes a table under its header. The second column holds names, which are aligned to the left
/// and cut if long, and the others are aligned to the right. A column with nothing under its
/// heading is left out.
pub fn write<const N: usize>(
    out: &mut impl Write,
    header: [&str; N],
    rows: Vec<[String; N]>,
) -> Result<()> {
    let shown_columns: Vec<usize> = (0..N)
        .filter(|&column| rows.iter().any(|row| !row[column].is_empty()))
        .collect();
    let mut rows: Vec<[String; N]> = std::iter::once(header.map(str::to_owned))
        .chain(rows)
        .collect();
    for name in rows.iter_mut().map(|row| &mut row[NAME_COLUMN]) {
        *name = printable(name);
        if let Some((end, _)) = name.char_indices().nth(MAX_NAME_CHARACTERS) {
            name.replace_range(end.., "…");
        }
    }
    let widths: [usize; N] = std::array::from_fn(|column| {
        rows.iter()
            .map(|row| row[column].chars().count())
            .max()
            .unwrap_or(0)
    });
    for row in rows {
        let cell = |&column: &usize| {
            if column == NAME_COLUMN {
                format!("{:1$}", row[column], widths[column])
            } else {
                format!("{:>1$}", row[column], widths[column])
            }
        };
        writeln!(
            out,
            "{}",
            shown_columns
                .iter()
                .map(cell)
                .collect::<Vec<_>>()
                .join("  ")
        )?;
    }
    Ok(())
}
