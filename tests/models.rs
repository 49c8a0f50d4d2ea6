//! LP and MPS files, in and out.
#![cfg(feature = "files")]

mod support;

use ladder_knapsack::{
    Code, Format, Goal, Item, Limit, Problem, ReadOptions, SolveOptions, Status, read, solve, write,
};
use support::{Case, Random, SHAPES};

#[track_caller]
fn status(file: &str, options: &ReadOptions) -> Status {
    let problem = read(file.as_bytes(), options).unwrap_or_else(|error| panic!("{error}\n{file}")).problem;
    solve(&problem, SolveOptions::default()).unwrap_or_else(|error| panic!("{error}\n{file}")).status
}

/// The optimum; `None` if the model is infeasible.
#[track_caller]
fn total(file: &str) -> Option<f64> {
    match status(file, &ReadOptions::default()) {
        Status::Optimal(optimum) => Some(optimum.objective),
        Status::Infeasible { .. } => None,
        other => panic!("{other:?}"),
    }
}

#[track_caller]
fn assert_refused(file: &str, line: usize, cause: &str) {
    let error = read(file.as_bytes(), &ReadOptions::default().name("model.lp")).unwrap_err();
    assert_eq!((error.code(), error.line()), (Code::Unreadable, Some(line)), "{error}\n{file}");
    assert!(error.to_string().contains(cause), "{error}\n{file}");
}

#[test]
fn one_model_reads_the_same_from_four_programs() {
    // The model's constant is 10. PuLP leaves it out, and GLPK's MPS leaves out both it and the goal.
    let files = [
        (include_str!("files/highs.lp"), 37.5),
        (include_str!("files/highs.mps"), 37.5),
        (include_str!("files/gurobi.lp"), 37.5),
        (include_str!("files/gurobi.mps"), 37.5),
        (include_str!("files/glpk.lp"), 37.5),
        (include_str!("files/pulp.lp"), 27.5),
        (include_str!("files/pulp.mps"), 27.5),
    ];
    for (file, optimum) in files {
        assert_eq!(total(file), Some(optimum), "{file}");
    }
    let glpk = include_str!("files/glpk.mps");
    assert!(read(glpk.as_bytes(), &ReadOptions::default()).unwrap().notes[0].en.contains("does not state its goal"));
    assert!(
        matches!(status(glpk, &ReadOptions::default().goal(Goal::Max)), Status::Optimal(found) if found.objective == 27.5)
    );
}

#[test]
fn rows_and_bounds_are_divided_and_rounded() {
    let models = [
        ("3 x + 3 y <= 7", "", Some(4.0)),
        ("-3 x - 3 y >= -7", "", Some(4.0)),
        ("0.1x+0.1y<=0.3", "", Some(6.0)),
        ("x + y + x + y - 1 <= 4", "", Some(4.0)),
        ("2 <= x + y <= 3.5", "x <= 0.9", Some(3.0)),
        ("x + y <= 5", "y >= 1.5", Some(8.0)),
        ("x + 7 y <= 20", "y = 2", Some(14.0)),
        ("x + y <= 1e30", "x <= 1\n -0.5 <= y <= 1", Some(3.0)),
        ("2 x + 2 y = 3", "", None),
        ("x + y <= -1", "", None),
        ("0 x >= 1\n x + y <= 1", "", None),
        ("x + y <= 5", "1.2 <= x <= 1.8", None),
    ];
    for (rows, bounds, optimum) in models {
        assert_eq!(
            total(&format!("max\n 2 x + y\nst\n {rows}\nbounds\n {bounds}\ngeneral\n x y\nend")),
            optimum,
            "{rows}; {bounds}"
        );
    }
    assert_eq!(total("max\n obj: 3 a-b + s1\nst\n end: a + b + s1 <= 1\nend"), Some(3.0));
    assert_eq!(total("Minimize\n obj:\nSubject To\nEnd"), Some(0.0));
}

#[test]
fn bounds_and_repeated_rows_do_not_spoil_a_transportation_problem() {
    let cells = || (0..3).flat_map(|i| (0..3).map(move |k| (i, k)));
    let sum = |keep: &dyn Fn(i32, i32) -> bool| {
        cells().filter(|&(i, k)| keep(i, k)).map(|(i, k)| format!(" + x{i}{k}")).collect::<String>()
    };
    let rows: String =
        (0..3).map(|n| format!("{0} >= 4\n{0} <= 5\n{1} = 5\n", sum(&|i, _| i == n), sum(&|_, k| k == n))).collect();
    let file =
        format!("min\n{}\nst\n{rows} x12 >= 1\n x00 + x01 + x02 <= 9\nbounds\n x01 >= 2\nend", sum(&|i, k| i != k));
    assert_eq!(total(&file), Some(5.0));
}

#[test]
fn what_is_outside_the_class_is_refused_by_name() {
    let models = [
        ("st\n fine: x + y <= 1\n odd: x + 2 y <= 2", 5, "“odd” has unequal coefficients: 1 for x and 2 for y"),
        ("st\n half: x + y <= 1.5\ngeneral\n x", 4, "continuous variable y stands under a fractional side"),
        ("st\nbounds\n y <= 0.5", 5, "“y” has a fractional bound"),
        ("st\nbounds\n y free", 5, "“y” may be negative"),
        (" + [ 2 y ^2 ] / 2\nst", 3, "“y” stands in a quadratic term"),
        ("st\n c: x + [ x * y ] <= 1", 4, "quadratic"),
        ("st\nsemi-continuous\n y", 5, "“y” is semi-continuous"),
        ("st\nsos\n s: S1:: x:1 y:2", 5, "section “sos”"),
        ("st\n when: x = 1 -> y <= 0", 4, "“when” is an indicator"),
        ("st\n c: x <= 1 + y\n - x <= 2", 4, "the end of the row"),
        ("st\n c: 4,5x <= 1", 4, "found “,”"),
        ("st\n c: x + bin <= 1\ngenerals\nx\nbin\ny", 7, "both a keyword and a variable"),
    ];
    for (body, line, cause) in models {
        assert_refused(&format!("max\n x + y\n{body}\nend"), line, cause);
    }
    assert_refused("max\n x\nst\n c: x <= 1\n", 4, "cut off");
    assert_refused("max: 3x + 2y;\nc1: x + y <= 4;", 1, "lp_solve");
}

const MPS: &str = "NAME\nOBJSENSE MAX\nROWS\n N cost\n E lim\nCOLUMNS\n RHS cost -1 lim 1\nRHS\n b lim 5\nENDATA\n";

#[test]
fn mps_follows_the_rules_of_the_solvers() {
    let with = |more: &str| MPS.replace("ENDATA", &format!("{more}\nENDATA"));
    assert_eq!(total(MPS), Some(-5.0));
    assert_eq!(total(&with(" b cost 2")), Some(-7.0));
    assert_eq!(total(&with("RANGES\n r lim -2")), Some(-3.0));
    assert_eq!(total(&with("RANGES\n lim 2").replace(" E ", " L ")), Some(-3.0));
    assert_eq!(total(&with("RANGES\n r lim 2").replace("-1", "1")), Some(7.0));
    assert_eq!(total(&MPS.replace("COLUMNS", "COLUMNS\n m 'MARKER' 'INTORG'")), None);
    let spaced = "NAME\nROWS\n N  the cost\n G  a limit\nCOLUMNS\n    an item   the cost  2              a limit   1\n\
                  RHS\n              a limit   3\nENDATA";
    assert_eq!(total(spaced), Some(6.0));

    assert_refused(&with("QUADOBJ\n RHS RHS 2"), 11, "quadratic");
    assert_refused(&with("BOUNDS\n SC b RHS 4"), 11, "semi-continuous");
    assert_refused(&with("BOUNDS\n MI b RHS"), 11, "negative");
    assert_refused(&with("BOUNDS\n UP b typo 4"), 11, "no variable “typo”");
    assert_refused(&with(" other lim 6"), 10, "second vector");
    assert_refused(&with("MYSTERY"), 10, "neither an entry");
    assert_refused(&MPS.replace("ENDATA", ""), 9, "cut off");
}

#[test]
fn what_is_written_reads_back_with_the_same_answer() {
    let mut random = Random::new(7);
    for round in 0..400 {
        let case = Case::small(&mut random, SHAPES[round % SHAPES.len()]);
        for format in [Format::Json, Format::Lp, Format::Mps] {
            let file = write(&case.problem(), format).unwrap();
            let original = solve(&case.problem(), SolveOptions::default()).unwrap().status;
            match (status(&file, &ReadOptions::default()), original) {
                (Status::Optimal(found), Status::Optimal(original)) => {
                    assert_eq!(found.objective, original.objective, "{file}");
                    assert!(case.allows(&found.x.iter().map(|&x| x as i64).collect::<Vec<_>>()), "{file}");
                }
                (found, original) => {
                    assert_eq!(std::mem::discriminant(&found), std::mem::discriminant(&original), "{file}")
                }
            }
        }
    }
}

#[test]
fn no_name_can_change_a_written_model() {
    let names = ["a b", "a-b", "a_b", "x2", "End", "3", "e1", "Иван", "", "y\nBounds\n y >= 9", "+ 5 z", "RHS", "inf"];
    let items = names.map(|name| Item::new(1.0).name(name));
    let limits = (1..=names.len()).map(|j| Limit::between(1, 2).range(j..=j).name(names[j - 1]));
    let problem = Problem::new(Goal::Max, items, limits).unwrap().with_title("t\nEnd");
    for format in [Format::Lp, Format::Mps] {
        let file = write(&problem, format).unwrap();
        let back = read(file.as_bytes(), &ReadOptions::default()).unwrap().problem;
        assert_eq!(
            (back.item_count(), back.limit_count(), total(&file)),
            (names.len(), names.len(), Some(13.0)),
            "{file}"
        );
    }
}
