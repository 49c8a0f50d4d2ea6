//! Makes the names of items and limits for LP and MPS files. So that every solver reads them, they
//! have only ASCII letters, digits and underscores, and are neither keywords nor numbers. No two
//! items share a name, and no two limits do.

use crate::problem::{Problem, excerpt};
use std::collections::HashSet;
use std::fmt::{self, Write};

/// The most characters that are kept of a user's name. Every solver allows that many.
const MAX_CHARACTERS: usize = 60;
/// The keywords of the LP and MPS formats, in lower case and separated by spaces.
const KEYWORDS: &str = "max maximize maximise maximum min minimize minimise minimum st subject \
    such bound bounds free gen general generals int integer integers bin binary binaries semi \
    semis sos end lazy user gencons pwlobj scenario multi obj name objsense objname rows columns \
    rhs ranges endata marker bnd rng qmatrix quadobj qsection qcmatrix csection sets indicators";
/// The prefixes, in lower case, that no name may start with. Some solvers read `inf…` and `nan…` as
/// numbers, and our own reader takes `Rg…` for one of Gurobi's range variables.
const RESERVED_PREFIXES: [&str; 3] = ["inf", "nan", "rg"];
/// The endings of the two rows that a two-sided limit becomes in an LP file.
pub(super) const LOWER_SUFFIX: &str = "_min";
pub(super) const UPPER_SUFFIX: &str = "_max";

/// The names under which a problem's items and limits are written, by their indices.
pub(super) struct Names {
    pub items: Vec<String>,
    pub limits: Vec<String>,
}

impl Names {
    pub fn of(problem: &Problem) -> Self {
        Self {
            items: safe_names('x', (0..problem.item_count()).map(|j| problem.item_name(j))),
            limits: safe_names(
                'c',
                (0..problem.limit_count()).map(|i| problem.limit_name(i)),
            ),
        }
    }

    /// Writes comments with the title, and with the names that had to be changed. `mark` opens a
    /// comment.
    pub fn write_legend(&self, problem: &Problem, mark: char, out: &mut String) -> fmt::Result {
        let one_line =
            |words: &str| excerpt(words).replace(|c: char| c.is_control() || c == '\u{2028}', " ");
        if let Some(title) = problem.title() {
            writeln!(out, "{mark} Title: {}", one_line(title))?;
        }
        let items = self
            .items
            .iter()
            .enumerate()
            .map(|(j, name)| (name, problem.item_name(j)));
        let limits = self
            .limits
            .iter()
            .enumerate()
            .map(|(i, name)| (name, problem.limit_name(i)));
        for (name, original) in items.chain(limits) {
            if let Some(original) = original.filter(|original| original != name) {
                writeln!(out, "{mark} {name} is {}", one_line(original))?;
            }
        }
        Ok(())
    }
}

/// A distinct, safe name for each of the user's. One that is missing, or has no ASCII letter or
/// digit, becomes `letter` and the entry's number. One that is unsafe or taken gets that letter and
/// number as a prefix, as in `c7_2026_07_01`.
fn safe_names<'a>(letter: char, names: impl Iterator<Item = Option<&'a str>>) -> Vec<String> {
    let mut taken = HashSet::new();
    let mut chosen = Vec::new();
    for (number, name) in (1_usize..).zip(names) {
        let numbered = format!("{letter}{number}");
        let plain = name.map(ascii_words).unwrap_or_default();
        if plain.is_empty() || plain == numbered {
            chosen.push(numbered);
        } else if is_safe(&plain, letter) && !taken.contains(&plain) {
            taken.insert(plain.clone());
            chosen.push(plain);
        } else {
            let stem = plain
                .trim_end_matches(LOWER_SUFFIX)
                .trim_end_matches(UPPER_SUFFIX);
            chosen.push(format!("{numbered}_{stem}"));
        }
    }
    chosen
}

/// The runs of ASCII letters and digits in a name, joined by underscores.
fn ascii_words(name: &str) -> String {
    let words: Vec<&str> = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let mut joined = words.join("_");
    joined.truncate(MAX_CHARACTERS);
    joined
}

/// Whether a name cannot be taken for a number, an exponent, a keyword, or a generated name such as
/// `x3` or `rooms_min`. `letter` is what numbered names such as `x3` start with.
fn is_safe(name: &str, letter: char) -> bool {
    let lowercase = name.to_ascii_lowercase();
    let is_numbered = |first: char, name: &str| {
        name.strip_prefix(first)
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    name.starts_with(|c: char| c.is_ascii_alphabetic())
        && !is_numbered(letter, name)
        && !is_numbered('e', &lowercase)
        && !KEYWORDS
            .split_whitespace()
            .any(|keyword| keyword == lowercase)
        && !RESERVED_PREFIXES
            .iter()
            .any(|prefix| lowercase.starts_with(prefix))
        && !name.ends_with(LOWER_SUFFIX)
        && !name.ends_with(UPPER_SUFFIX)
}
