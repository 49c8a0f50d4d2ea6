//! Writes a problem in free MPS format. If the names have at most 8 characters, the fields also
//! line up with the columns of fixed MPS.

use super::bounds::{Sides, sides, upper_bound};
use super::names::Names;
use crate::problem::{Goal, Problem};
use std::fmt::{self, Write};

pub(super) fn write(problem: &Problem, out: &mut String) -> fmt::Result {
    let names = Names::of(problem);
    names.write_legend(problem, '*', out)?;
    out.push_str("NAME\n");
    if problem.goal() == Goal::Max {
        out.push_str("OBJSENSE\n    MAX\n");
    }
    write_rows(problem, &names, out)?;
    write_columns(problem, &names, out)?;
    write_sides(problem, &names, out)?;
    write_bounds(problem, &names, out)?;
    writeln!(out, "ENDATA")
}

fn write_rows(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    out.push_str("ROWS\n N  obj\n");
    for (i, name) in names.limits.iter().enumerate() {
        let kind = match sides(problem, i) {
            Sides::Exactly(_) => 'E',
            Sides::AtLeast(_) => 'G',
            Sides::AtMost(_) | Sides::Between(..) => 'L',
        };
        writeln!(out, " {kind}  {name}")?;
    }
    Ok(())
}

/// Writes the COLUMNS section. All columns stand between the two markers, which makes them
/// integers.
fn write_columns(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    out.push_str("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n");
    let rows = problem.incidence.rows(problem.limit_count());
    let columns = rows.transposed(problem.item_count());
    for (j, (name, column)) in names.items.iter().zip(columns.iter()).enumerate() {
        // Adding 0 turns a negative zero, which would be printed with its sign, into 0.
        write_entry(out, "", name, "obj", problem.value(j) + 0.0)?;
        for i in column.iter().map(|&i| i as usize) {
            write_entry(out, "", name, &names.limits[i], problem.weight(i, j))?;
        }
    }
    writeln!(out, "    MARKER    'MARKER'                 'INTEND'")
}

/// Writes the RHS and RANGES sections. A two-sided limit has its `max` as the right-hand side, and
/// a range that reaches down to `min`.
fn write_sides(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    out.push_str("RHS\n");
    let mut ranges = String::new();
    for (i, name) in names.limits.iter().enumerate() {
        let side = match sides(problem, i) {
            Sides::Exactly(side) | Sides::AtLeast(side) | Sides::AtMost(side) => side,
            Sides::Between(min, max) => {
                write_entry(&mut ranges, "", "RNG", name, max - min)?;
                max
            }
        };
        write_entry(out, "", "RHS", name, side)?;
    }
    if !ranges.is_empty() {
        write!(out, "RANGES\n{ranges}")?;
    }
    Ok(())
}

/// Writes the BOUNDS section. Every variable gets a bound, since solvers give different defaults to
/// an integer that has none.
fn write_bounds(problem: &Problem, names: &Names, out: &mut String) -> fmt::Result {
    out.push_str("BOUNDS\n");
    for (j, name) in names.items.iter().enumerate() {
        match upper_bound(problem, j) {
            Some(copies) => write_entry(out, "UP", "BND", name, copies)?,
            None => writeln!(out, " PL BND       {name}")?,
        }
    }
    Ok(())
}

/// Writes one line, with its four fields padded to the widths of the fixed format.
fn write_entry(
    out: &mut String,
    kind: &str,
    first_name: &str,
    second_name: &str,
    number: impl fmt::Display,
) -> fmt::Result {
    writeln!(out, " {kind:2} {first_name:8}  {second_name:8}  {number}")
}
