//! Tests of `minor`, which finds the determinant of a square submatrix of the problem and lists the
//! steps of its elimination. Both are checked against the definition of a determinant.

mod support;

use ladder_knapsack::{Code, Elimination, Goal, Minor, Problem, minor};
use support::{Case, Random, Shape, stored_problem};

type Square = Vec<Vec<i64>>;

/// The determinant, by expansion along the first row.
fn determinant(square: &Square) -> i64 {
    let term = |k: usize| {
        let rest = square[1..]
            .iter()
            .map(|row| [&row[..k], &row[k + 1..]].concat())
            .collect();
        if square[0][k] == 0 {
            0
        } else {
            let sign = if k.is_multiple_of(2) { 1 } else { -1 };
            sign * square[0][k] * determinant(&rest)
        }
    };
    if square.is_empty() {
        1
    } else {
        (0..square.len()).map(term).sum()
    }
}

/// The entry of the matrix, 0 or 1, for a limit and an item that are numbered from 1.
fn entry(case: &Case, limit: usize, item: usize) -> i64 {
    case.rows[limit - 1].items.contains(&(item - 1)).into()
}

/// Repeats the steps of the elimination on a dense copy of the submatrix, and checks that each step
/// keeps the determinant.
fn replay(found: &Minor, case: &Case) {
    let size = found.runs.len();
    let cell = |i: usize, j: usize| entry(case, found.limits[i].number(), found.items[j].number());
    let row = |r: usize| {
        (0..size)
            .map(|c| {
                if found.transposed {
                    cell(c, r)
                } else {
                    cell(r, c)
                }
            })
            .collect()
    };
    let mut square: Square = (0..size).map(row).collect();
    // Each of `found.runs` must give the first and last column of its row's ones, numbered from 1.
    for (row, run) in square.iter().zip(&found.runs) {
        assert!(
            (1..=size).all(
                |c| (row[c - 1] == 1) == run.is_some_and(|(from, to)| (from..=to).contains(&c))
            )
        );
    }
    // The determinant is always `factor_so_far` times that of the rows and columns that remain.
    let mut remaining_rows: Vec<usize> = (1..=size).collect();
    let mut factor_so_far = found.sign;
    for step in &found.steps {
        let nonzero_rows = |column: usize| {
            remaining_rows
                .iter()
                .copied()
                .filter(|row| square[row - 1][column - 1] != 0)
                .collect::<Vec<_>>()
        };
        match *step {
            Elimination::Subtract {
                row, ref others, ..
            } => {
                for other in others {
                    let subtracted = square[row - 1].clone();
                    for (entry, amount) in square[other - 1][..size].iter_mut().zip(subtracted) {
                        *entry -= amount;
                    }
                }
            }
            Elimination::Expand {
                column,
                row,
                sign,
                factor,
            } => {
                assert_eq!(
                    (nonzero_rows(column), factor),
                    (vec![row], factor_so_far * sign)
                );
                remaining_rows.retain(|&other| other != row);
                factor_so_far = factor;
            }
            Elimination::Zero { column } => assert!(nonzero_rows(column).is_empty()),
            _ => unreachable!(),
        }
        let rest = remaining_rows
            .iter()
            .map(|row| square[row - 1][size - remaining_rows.len()..].to_vec())
            .collect();
        assert_eq!(
            i64::from(factor_so_far) * determinant(&rest),
            i64::from(found.value)
        );
        assert!(square.iter().flatten().all(|cell| (0..=1).contains(cell)));
    }
    assert!(
        remaining_rows.is_empty() || matches!(found.steps.last(), Some(Elimination::Zero { .. }))
    );
}

#[test]
fn any_minor_of_a_convex_matrix_in_any_order() {
    let mut random = Random::new(1);
    // How many minors were −1, 0 and 1.
    let mut value_counts = [0; 3];
    for _ in 0..6000 {
        let shape = random.pick(&[Shape::Rows, Shape::Columns, Shape::Shuffled]);
        let case = Case::feasible(&mut random, shape, 7, 7);
        let size = random.below(7);
        let mut random_numbers = || {
            let mut numbers: Vec<usize> = (1..=7).collect();
            random.shuffle(&mut numbers);
            numbers[..size].to_vec()
        };
        let limits = random_numbers();
        let items = random_numbers();
        let found = minor(&case.problem(), &limits, &items).unwrap();
        let square = limits
            .iter()
            .map(|&i| items.iter().map(|&j| entry(&case, i, j)).collect())
            .collect();
        assert_eq!(i64::from(found.value), determinant(&square), "{square:?}");
        replay(&found, &case);
        value_counts[(found.value + 1) as usize] += 1;
    }
    assert!(
        value_counts.iter().all(|&count| count > 200),
        "{value_counts:?}"
    );
}

#[test]
fn a_wrong_choice_is_refused_with_the_path_of_the_argument() {
    let refusal = |problem: &Problem, limits: &[usize], items: &[usize]| {
        let error = minor(problem, limits, items).unwrap_err();
        (error.code(), error.path().unwrap_or_default().to_owned())
    };
    let paper = stored_problem("paper");
    assert_eq!(
        refusal(&paper, &[1, 2], &[1]),
        (Code::Invalid, "items".into())
    );
    assert_eq!(
        refusal(&paper, &[1, 4], &[1, 2]),
        (Code::Invalid, "limits[1]".into())
    );
    assert_eq!(
        refusal(&paper, &[1, 2], &[0, 2]),
        (Code::Invalid, "items[0]".into())
    );
    assert_eq!(
        refusal(&paper, &[1, 2], &[5, 5]),
        (Code::Invalid, "items[1]".into())
    );
    assert_eq!(
        refusal(&stored_problem("triangle"), &[1, 2, 3], &[1, 2, 3]).0,
        Code::NotConvex
    );
    let many: Vec<usize> = (1..=2001).collect();
    assert_eq!(
        refusal(&Problem::new(Goal::Max, [1.0], []).unwrap(), &many, &many).0,
        Code::TooLarge
    );
}
