//! Writes the LP format of CPLEX, in the part of it that all solvers share.

use super::bounds::{Sides, sides, upper_bound};
use super::names::{LOWER_SUFFIX, Names, UPPER_SUFFIX};
use crate::problem::{Goal, Problem};
use std::fmt::{self, Write};

/// The length in bytes past which a line is broken, since some solvers cut off long lines.
const LINE_BYTES: usize = 100;

pub(super) fn write(problem: &Problem, out: &mut String) -> fmt::Result {
    let names = Names::of(problem);
    names.write_legend(problem, '\\', out)?;
    write_objective(problem, &names, out);
    write_rows(problem, &names, out)?;
    write_variables(problem, &names, out)?;
    writeln!(out, "End")
}

/// Writes the objective. It lists every item, even one with a value of 0, because that fixes the
/// order of the variables.
fn write_objective(problem: &Problem, names: &Names, out: &mut String) {
    out.push_str(match problem.goal() {
        Goal::Max => "Maximize\n",
        Goal::Min => "Minimize\n",
    });
    let terms = names.items.iter().enumerate().map(|(j, name)| {
        let value = problem.value(j);
        let sign = if value < 0.0 { '-' } else { '+' };
        format!("{sign} {} {name}", value.abs())
    });
    write_wrapped(out, " obj:", terms);
    out.push('\n');
}

/// Writes the constraints. Not every solver reads a two-sided row, so a limit with two sides
/// becomes two rows.
fn write_rows(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    out.push_str("Subject To\n");
    let rows = problem.incidence.rows(problem.limit_count());
    for (i, row) in rows.iter().enumerate() {
        // Each row to write, as the suffix of its name, its operator and its right-hand side.
        let relations = match sides(problem, i) {
            Sides::Exactly(count) => vec![("", "=", count)],
            Sides::AtLeast(min) => vec![("", ">=", min)],
            Sides::AtMost(max) => vec![("", "<=", max)],
            Sides::Between(min, max) => vec![(LOWER_SUFFIX, ">=", min), (UPPER_SUFFIX, "<=", max)],
        };
        let term = |j: usize| match problem.weight(i, j) {
            1 => format!("+ {}", names.items[j]),
            weight => format!("+ {weight} {}", names.items[j]),
        };
        for (suffix, sign, side) in relations {
            // The format has no empty rows, so an empty one gets a term with a coefficient of 0.
            let filler = names.items.first().filter(|_| row.is_empty());
            let filler = filler.map(|name| format!("0 {name}"));
            let terms = row.iter().map(|&j| term(j as usize)).chain(filler);
            write_wrapped(out, &format!(" {}{suffix}:", names.limits[i]), terms);
            writeln!(out, " {sign} {side}")?;
        }
    }
    Ok(())
}

/// Declares every item an integer. One with a single copy is binary, and needs no bound.
fn write_variables(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    let mut bounds = String::new();
    let mut binaries = Vec::new();
    let mut generals = Vec::new();
    for (j, name) in names.items.iter().enumerate() {
        match upper_bound(problem, j) {
            Some(1) => binaries.push(name),
            Some(copies) => {
                writeln!(bounds, " {name} <= {copies}")?;
                generals.push(name);
            }
            None => generals.push(name),
        }
    }
    if !bounds.is_empty() {
        write!(out, "Bounds\n{bounds}")?;
    }
    for (header, listed) in [("Binaries", binaries), ("Generals", generals)] {
        if !listed.is_empty() {
            writeln!(out, "{header}")?;
            write_wrapped(out, "", listed.into_iter().cloned());
            out.push('\n');
        }
    }
    Ok(())
}

/// Writes `opening`, and then each piece after a space, on as many lines as they need.
fn write_wrapped(out: &mut String, opening: &str, pieces: impl Iterator<Item = String>) {
    let mut line_start = out.len();
    out.push_str(opening);
    for piece in pieces {
        if out.len() - line_start > LINE_BYTES {
            out.push('\n');
            line_start = out.len();
        }
        out.push(' ');
        out.push_str(&piece);
    }
}
