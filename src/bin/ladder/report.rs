//! Prints solutions, steps and analyses as plain text. It also has the formatting of numbers, lists
//! and long tables that the other subcommands share.

use crate::table::{self, printable};
use ladder_knapsack::{
    Analysis, Convexity, ItemId, LimitId, Method, Problem, RunState, Shape, Solution, Status, Step,
    StepKind, Submatrix, Uneven,
};
use std::fmt::Display;
use std::io::{Result, Write};

/// The most rows of a table that are printed without `--all`, so that the answer stays on screen.
const MAX_ROWS: usize = 15;
/// The most items or limits that one line names. The rest are only counted.
const MAX_LISTED: usize = 30;

/// The copies chosen of each item, if the solution has a selection.
pub fn selection(solution: &Solution) -> Option<&[u64]> {
    match &solution.status {
        Status::Optimal(optimum) => Some(&optimum.x),
        Status::Stopped(stopped) => stopped.x.as_deref(),
        _ => None,
    }
}

/// Prints a solution: its status, the chosen items and the limits. `all` prints long tables whole.
pub fn solution(
    out: &mut impl Write,
    problem: &Problem,
    solution: &Solution,
    all: bool,
) -> Result<()> {
    headline(out, problem, solution)?;
    match (solution.optimum(), solution.method) {
        (Some(_), Method::Search) => writeln!(
            out,
            "Optimal by search: the matrix is not convex, so no prices prove it."
        )?,
        (Some(_), _) => writeln!(out, "Proved by prices.")?,
        (None, _) => {}
    }
    let max_rows = max_table_rows(all);
    if let Some(x) = selection(solution) {
        let chosen = || (0..x.len()).filter(|&item| x[item] > 0);
        writeln!(out, "\nChosen: {} of {} items", chosen().count(), x.len())?;
        let name = |item| problem.item_name(item).unwrap_or_default().to_owned();
        let has_sizes = (0..x.len()).any(|item| problem.size(item) > 1);
        let size = |item| {
            if has_sizes {
                problem.size(item).to_string()
            } else {
                String::new()
            }
        };
        let row = |item: usize| {
            [
                (item + 1).to_string(),
                name(item),
                number(problem.value(item)),
                size(item),
                x[item].to_string(),
            ]
        };
        write_truncated_table(
            out,
            ["item", "name", "value", "size", "copies"],
            chosen(),
            max_rows,
            row,
        )?;
    }
    if let Some(optimum) = solution.optimum().filter(|_| problem.limit_count() > 0) {
        // Of many limits, those with the greatest prices are the ones worth seeing.
        let mut limits: Vec<usize> = (0..problem.limit_count()).collect();
        let is_sorted_by_price = limits.len() > max_rows && !optimum.prices.is_empty();
        if is_sorted_by_price {
            limits.sort_by(|&a, &b| optimum.prices[b].abs().total_cmp(&optimum.prices[a].abs()));
        }
        writeln!(
            out,
            "\nLimits{}:",
            if is_sorted_by_price {
                ", dearest first"
            } else {
                ""
            }
        )?;
        let name = |limit| problem.limit_name(limit).unwrap_or_default().to_owned();
        let price = |limit: usize| {
            optimum
                .prices
                .get(limit)
                .map_or(String::new(), |&price| number(price))
        };
        let row = |limit: usize| {
            [
                (limit + 1).to_string(),
                name(limit),
                optimum.used[limit].to_string(),
                price(limit),
            ]
        };
        write_truncated_table(
            out,
            ["limit", "name", "used", "price"],
            limits.into_iter(),
            max_rows,
            row,
        )?;
    }
    Ok(())
}

/// The most rows of a table to print. `all` is the flag `--all`.
pub fn max_table_rows(all: bool) -> usize {
    if all { usize::MAX } else { MAX_ROWS }
}

/// Writes a table with a row for each of the first `max_rows` of `indices`, and then says how many
/// were left out.
pub fn write_truncated_table<const N: usize>(
    out: &mut impl Write,
    header: [&str; N],
    mut indices: impl Iterator<Item = usize>,
    max_rows: usize,
    row: impl Fn(usize) -> [String; N],
) -> Result<()> {
    let rows: Vec<_> = indices.by_ref().take(max_rows).map(row).collect();
    if !rows.is_empty() {
        table::write(out, header, rows)?;
    }
    match indices.count() {
        0 => Ok(()),
        rest => writeln!(out, "… and {rest} more (--all shows them)"),
    }
}

/// Writes the status of a solution in one line.
pub fn headline(out: &mut impl Write, problem: &Problem, solution: &Solution) -> Result<()> {
    match &solution.status {
        Status::Optimal(optimum) => writeln!(out, "Optimal total: {}", number(optimum.objective)),
        Status::Infeasible { conflict } => {
            writeln!(
                out,
                "Infeasible. These limits cannot hold together: {}",
                limits(problem, conflict)
            )
        }
        Status::Unbounded { item } => {
            writeln!(
                out,
                "Unbounded. This item improves the total without end: {}",
                items(problem, &[*item])
            )
        }
        Status::Stopped(stopped) => {
            let found = match (stopped.objective, stopped.gap) {
                (Some(total), Some(gap)) => {
                    format!("Best found: {}, within {}", number(total), percent(gap))
                }
                (Some(total), None) => format!("Best found: {}", number(total)),
                (None, _) => "No selection was found".into(),
            };
            let bound = stopped
                .bound
                .map(|bound| format!(" None is better than {}.", number(bound)));
            writeln!(
                out,
                "Stopped before a proof. {found}.{}",
                bound.unwrap_or_default()
            )
        }
    }
}

/// A fraction as a percentage, rounded up to two significant digits so that "within" stays true.
pub fn percent(fraction: f64) -> String {
    let percentage = 100.0 * fraction;
    // An `f64` holds about 15 decimal digits.
    let decimals = (-percentage.log10().floor() + 1.0).clamp(0.0, 15.0);
    let scale = 10f64.powf(decimals);
    format!("{}%", (percentage * scale).ceil() / scale)
}

/// Prints the header of the table of steps, and the row of step 0.
pub fn first_step(out: &mut impl Write, state: &RunState) -> Result<()> {
    step_row(out, [&"step", &"cycle", &"bound", &"best"], "what")?;
    step_row(
        out,
        [
            &0,
            &"",
            &format_bound(state.bound),
            &state.best.map_or("-".into(), number),
        ],
        "equal split",
    )
}

/// Prints one step's row or, for the last step, the status of the solution.
pub fn step(out: &mut impl Write, problem: &Problem, step: &Step) -> Result<()> {
    let what = match &step.kind {
        StepKind::Done { solution } => {
            return writeln!(out).and_then(|()| headline(out, problem, solution));
        }
        StepKind::Chain(chain) if chain.rise.is_empty() && chain.fall.is_empty() => {
            "chain step: shares follow the prices".into()
        }
        StepKind::Chain(chain) => format!(
            "chain step: prices rise in {}; fall in {}",
            limits(problem, &chain.rise),
            limits(problem, &chain.fall)
        ),
        StepKind::Pool(_) if step.limits.len() == 1 => {
            format!("pool step: limit {}", limits(problem, &step.limits))
        }
        StepKind::Pool(_) => format!("pool step: limits {}", limits(problem, &step.limits)),
        _ => format!("pair step: limits {}", limits(problem, &step.limits)),
    };
    step_row(
        out,
        [
            &step.number,
            &step.cycle,
            &format_bound(step.bound),
            &step.best.map_or("-".into(), number),
        ],
        &what,
    )
}

/// Prints one row of the table of steps. The widths are fixed, since steps are printed as they
/// come.
fn step_row(
    out: &mut impl Write,
    [step, cycle, bound, best]: [&dyn Display; 4],
    what: &str,
) -> Result<()> {
    writeln!(
        out,
        "{step:>5}  {cycle:>5}  {bound:>14}  {best:>12}  {what}"
    )
}

/// Prints what `ladder analyze` found.
pub fn analysis(out: &mut impl Write, problem: &Problem, analysis: &Analysis) -> Result<()> {
    let convexity = |convexity| match convexity {
        Convexity::Rows => "by rows",
        Convexity::Columns => "by columns",
        Convexity::Both => "by rows and by columns",
        Convexity::No => "no",
    };
    let shape = match analysis.shape {
        Shape::SpecialLadder => "special ladder",
        Shape::GeneralLadder => "general ladder",
        Shape::NotConvex => "not convex",
        _ => "convex, but not a ladder",
    };
    let mut print_line = |label: &str, text: &str| writeln!(out, "{label:<17}{text}");
    print_line(
        "Size:",
        &format!(
            "{} items, {} limits, {} ones",
            problem.item_count(),
            problem.limit_count(),
            analysis.ones
        ),
    )?;
    print_line("Shape:", shape)?;
    print_line("Convex:", convexity(analysis.convex))?;
    if analysis.given != analysis.convex {
        print_line("Convex as given:", convexity(analysis.given))?;
    }
    if let Some(order) = analysis
        .item_order
        .as_ref()
        .filter(|order| !order.is_sorted())
    {
        print_line("Order of items:", &items(problem, order))?;
    }
    if let Some(order) = analysis
        .limit_order
        .as_ref()
        .filter(|order| !order.is_sorted())
    {
        print_line("Order of limits:", &limits(problem, order))?;
    }
    if let Some(groups) = &analysis.transport {
        print_line(
            "Transportation:",
            &format!(
                "limits {} against {}",
                limits(problem, &groups.suppliers),
                limits(problem, &groups.consumers)
            ),
        )?;
    }
    if let Some(Uneven {
        limit,
        items: [one, other],
        weights: [a, b],
        ..
    }) = &analysis.uneven
    {
        let [one, other] = [one, other].map(|item| items(problem, &[*item]));
        let limit = limits(problem, &[*limit]);
        print_line(
            "Not 0/1:",
            &format!("limit {limit} counts item {one} for {a}, and item {other} for {b}"),
        )?;
    } else if let Some(witness) = &analysis.witness {
        let describe = |submatrix: &Submatrix| {
            format!(
                "limits {} on items {}",
                limits(problem, &submatrix.limits),
                items(problem, &submatrix.items)
            )
        };
        print_line(
            "Not by rows:",
            &format!("no order of items mends {}", describe(&witness.rows)),
        )?;
        print_line(
            "Not by columns:",
            &format!("no order of limits mends {}", describe(&witness.columns)),
        )?;
    }
    Ok(())
}

/// Some limits as a list in words. See [`numbered_list`].
fn limits(problem: &Problem, ids: &[LimitId]) -> String {
    numbered_list(
        ids.iter()
            .map(|id| (id.number(), problem.limit_name(id.index()))),
    )
}

/// Some items as a list in words. See [`numbered_list`].
pub fn items(problem: &Problem, ids: &[ItemId]) -> String {
    numbered_list(
        ids.iter()
            .map(|id| (id.number(), problem.item_name(id.index()))),
    )
}

/// Joins numbers and their names, as in `1 (Ann), 2, 5 (Bob)`. An empty list is `none`, and a long
/// one ends as in `and 12 more`.
fn numbered_list<'a>(entries: impl ExactSizeIterator<Item = (usize, Option<&'a str>)>) -> String {
    let count = entries.len();
    let label = |(number, name): (usize, Option<&str>)| {
        name.map_or(number.to_string(), |name| {
            format!("{number} ({})", printable(name))
        })
    };
    let shown = entries
        .take(MAX_LISTED)
        .map(label)
        .collect::<Vec<_>>()
        .join(", ");
    match count {
        0 => "none".into(),
        1..=MAX_LISTED => shown,
        _ => format!("{shown} and {} more", count - MAX_LISTED),
    }
}

/// A number as it is printed. Adding zero turns −0 into 0.
pub fn number(number: f64) -> String {
    (number + 0.0).to_string()
}

/// A bound as it is printed: rounded to six decimals.
fn format_bound(bound: f64) -> String {
    number(format!("{bound:.6}").parse().unwrap_or(bound))
}
