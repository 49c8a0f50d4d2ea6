//! The advice that is printed when a file is refused: the table's first rows, and complete commands
//! that would read it.
//!
//! An *offer* is a set of reading options that the library proposes for a refused file. Each is
//! printed as the user's own command, with the offer's flags added.

use crate::table::printable;
use ladder_knapsack::Preview;
use ladder_knapsack::formats::{Offer, Setting};
use std::fmt::Write;

/// The most columns of a table that are shown, so that its rows fit a terminal.
const MAX_SHOWN_COLUMNS: usize = 10;
/// The most characters of a cell that are shown.
const MAX_SHOWN_CHARACTERS: usize = 16;
/// The flags that only a table of requests takes.
const REQUEST_ONLY_FLAGS: [&str; 2] = ["--capacity", "--capacity-file"];
/// The flags of other subcommands that `roster` takes too.
const ROSTER_FLAGS: [&str; 16] = [
    "--json",
    "--time-limit",
    "--output",
    "-o",
    "--explain",
    "--sheet",
    "--cells",
    "--header",
    "--skip",
    "--only",
    "--hidden",
    "--encoding",
    "--dates",
    "--year",
    "--decimal",
    "--periods",
];
/// The flags that may be given several times. Any other flag of the user's is dropped when an offer
/// sets the same flag.
const REPEATABLE_FLAGS: [&str; 3] = ["--skip", "--only", "--part"];

/// The command that the user typed, taken apart.
pub struct CommandLine {
    subcommand: String,
    /// The input file, and then any other name that is no flag's value.
    files: Vec<String>,
    /// Each flag's name, and the words that the user typed for it, its value included.
    flags: Vec<(String, Vec<String>)>,
}

impl CommandLine {
    /// Splits the words after the program's name into the subcommand, files and flags.
    /// `takes_value(subcommand, flag)` says whether a flag is followed by a value.
    pub fn new(
        mut words: impl Iterator<Item = String>,
        takes_value: impl Fn(&str, &str) -> bool,
    ) -> Self {
        let mut line = Self {
            subcommand: words.next().unwrap_or_default(),
            files: Vec::new(),
            flags: Vec::new(),
        };
        while let Some(word) = words.next() {
            if word == "--" {
                line.files.extend(words.by_ref());
            } else if word == "-" || !word.starts_with('-') {
                line.files.push(word);
            } else {
                // A value may be part of the word, as in `--sheet=July` and `-oplan.csv`.
                let name: String = match word.strip_prefix("--") {
                    Some(_) => word.split('=').next().unwrap_or_default().to_owned(),
                    None => word.chars().take("-o".len()).collect(),
                };
                let is_value_next = name == word && takes_value(&line.subcommand, &name);
                let value = if is_value_next { words.next() } else { None };
                line.flags
                    .push((name, [word].into_iter().chain(value).collect()));
            }
        }
        line
    }

    /// The user's command with an offer's flags, quoted for a POSIX shell.
    fn with_offer(&self, offer: &Offer) -> String {
        let layout = offer
            .settings
            .iter()
            .find(|setting| setting.option == "layout");
        let layout = layout.map(|setting| setting.value.as_str());
        // A table of demand is read by `ladder roster`, so its offer changes the subcommand.
        let is_demand = layout == Some("demand");
        let becomes_roster = is_demand && self.subcommand != "roster";
        let has_own_limits = offer
            .settings
            .iter()
            .any(|setting| setting.option == "parts.limits");
        let takes_capacity = layout.is_none_or(|layout| layout == "requests") && !has_own_limits;
        let added: Vec<Vec<String>> = (offer.settings.iter())
            .filter(|setting| !(is_demand && setting.option == "layout"))
            .map(flag_words)
            .collect();
        let is_kept = |name: &str| {
            let is_replaced =
                added.iter().any(|flag| flag[0] == name) && !REPEATABLE_FLAGS.contains(&name);
            !is_replaced
                && (takes_capacity || !REQUEST_ONLY_FLAGS.contains(&name))
                && (!becomes_roster || ROSTER_FLAGS.contains(&name))
        };

        let subcommand = if becomes_roster {
            "roster"
        } else {
            &self.subcommand
        };
        let mut words = vec!["ladder".to_owned(), subcommand.to_owned()];
        let max_files = if becomes_roster { 1 } else { usize::MAX };
        for file in self.files.iter().take(max_files) {
            let looks_like_flag = file.starts_with('-') && file != "-";
            words.push(if looks_like_flag {
                format!("./{file}")
            } else {
                file.clone()
            });
        }
        let kept = self.flags.iter().filter(|(name, _)| is_kept(name));
        words.extend(kept.flat_map(|(_, typed)| typed.clone()));
        words.extend(added.iter().flatten().cloned());
        // A value that only the user can give is shown as a placeholder.
        match offer.needs.as_deref() {
            Some("shifts") if becomes_roster => words.extend(["--shift".into(), "LENGTH".into()]),
            Some("shifts") | None => {}
            Some(option) => words.extend([flag_name(option), "N".into()]),
        }
        words
            .iter()
            .map(|word| quoted(word))
            .collect::<Vec<_>>()
            .join(" ")
    }
}

/// The flag of an option: `--start` for `columns.start`, and `--bad-rows` for `badRows`.
pub fn flag_name(option: &str) -> String {
    let mut flag = "--".to_owned();
    for letter in option.trim_start_matches("columns.").chars() {
        if letter.is_ascii_uppercase() {
            flag.push('-');
        }
        flag.push(letter.to_ascii_lowercase());
    }
    flag
}

/// The command-line words that set an option to a value, such as `--dates` and `dmy`.
pub fn option_words(option: &str, value: &str) -> Vec<String> {
    let flag = flag_name(option);
    match option.strip_prefix("parts.") {
        Some(part) => vec!["--part".into(), format!("{part}={value}")],
        None if option == "whole" => vec![flag],
        // A separate word that starts with `-` would be taken for another flag.
        None if value.starts_with('-') => vec![format!("{flag}={value}")],
        None => vec![flag, value.to_owned()],
    }
}

fn flag_words(setting: &Setting) -> Vec<String> {
    option_words(&setting.option, &setting.value)
}

/// Quotes a word, if it needs it, so that it can be pasted into a POSIX shell. Control characters
/// become octal escapes, so the result stays on one line.
pub fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "=_-.,+:/".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.to_owned();
    }
    if !word.contains(char::is_control) {
        return format!("'{}'", word.replace('\'', r"'\''"));
    }
    let mut escaped = "$'".to_owned();
    for c in word.chars() {
        if c.is_control() || c == '\'' || c == '\\' {
            for byte in c.to_string().bytes() {
                let _ = write!(escaped, "\\{byte:03o}");
            }
        } else {
            escaped.push(c);
        }
    }
    escaped + "'"
}

/// The lines to print after a refusal. They begin with the table's first rows if there are no
/// offers, or if an offer chooses columns, parts or the layout.
pub fn advice(preview: &Preview, command: &CommandLine) -> Vec<String> {
    let is_about_columns = |setting: &Setting| {
        let group = setting.option.split('.').next().unwrap_or_default();
        ["columns", "parts", "needed", "layout", "capacityColumn"].contains(&group)
    };
    let mut settings = preview.offers.iter().flat_map(|offer| &offer.settings);
    let mut lines = Vec::new();
    if preview.offers.is_empty() || settings.any(is_about_columns) {
        lines.extend(first_rows(preview));
    }
    match preview.offers.len() {
        0 => {}
        1 => lines.extend([String::new(), "Try this:".into()]),
        _ => lines.extend([
            String::new(),
            "Try one of these, the likeliest first:".into(),
        ]),
    }
    for offer in &preview.offers {
        let placeholder = match offer.needs.as_deref() {
            Some("capacity") => " (N stands for the capacity)",
            Some("shifts") if command.subcommand != "roster" => {
                " (LENGTH stands for a shift, such as 8h)"
            }
            _ => "",
        };
        lines.push(format!("# {}{placeholder}", printable(&offer.label.en)));
        lines.push(command.with_offer(offer));
    }
    lines
}

/// The table's first rows as aligned text: a blank line, the column numbers, and then each row
/// after its line number in the file.
fn first_rows(preview: &Preview) -> Vec<String> {
    let width = preview.first_rows().map(|(_, cells)| cells.len()).max();
    let Some(width) = width else {
        return Vec::new();
    };
    let shortened = |cell: &String| match cell.char_indices().nth(MAX_SHOWN_CHARACTERS) {
        Some((end, _)) => printable(&cell[..end]) + "…",
        None => printable(cell),
    };
    let numbers = (1..=width.min(MAX_SHOWN_COLUMNS)).map(|number| format!("[{number}]"));
    let mut rows = vec![("line".to_owned(), numbers.collect::<Vec<_>>())];
    for (line, cells) in preview.first_rows() {
        rows.push((
            line.to_string(),
            cells
                .iter()
                .take(MAX_SHOWN_COLUMNS)
                .map(shortened)
                .collect(),
        ));
    }
    let column_width = |column: usize| {
        let cells = rows.iter().filter_map(|(_, cells)| cells.get(column));
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0)
    };
    let mut lines = vec![String::new()];
    for (line, cells) in &rows {
        let mut text = format!("{line:>6}");
        for (column, cell) in cells.iter().enumerate() {
            let _ = write!(text, "  {cell:0$}", column_width(column));
        }
        lines.push(text.trim_end().to_owned());
    }
    if width > MAX_SHOWN_COLUMNS {
        let column_numbers = &mut lines[1];
        let _ = write!(column_numbers, "  … [{width}]");
    }
    lines
}
