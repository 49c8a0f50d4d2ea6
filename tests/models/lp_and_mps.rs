//! Tests of reading and writing LP and MPS files. `total` reads and solves a file, and gives `None`
//! if it is infeasible. A row's "side" is its right-hand side.

use crate::support::{Case, Random, SHAPES};
use crate::{status, total, total_with};
use ladder_knapsack::{
    Code, Format, Goal, Item, Limit, Problem, ReadOptions, SolveOptions, Status, read, solve, write,
};

/// Asserts that reading fails at `line`, counted from 1, with a message that contains `cause`.
#[track_caller]
fn assert_refused(file: &str, line: usize, cause: &str) {
    let error = read(file.as_bytes(), &ReadOptions::default().name("model.lp")).unwrap_err();
    let code = if error.to_string().contains("not convex") {
        Code::NotConvex
    } else {
        Code::Unreadable
    };
    assert_eq!(
        (error.code(), error.line()),
        (code, Some(line)),
        "{error}\n{file}"
    );
    assert!(error.to_string().contains(cause), "{error}\n{file}");
}

#[test]
fn one_model_reads_the_same_from_four_programs() {
    // The model's constant is 10. PuLP leaves it out, and GLPK's MPS leaves out both it and the
    // goal.
    let files = [
        (include_str!("../files/highs.lp"), 37.5),
        (include_str!("../files/highs.mps"), 37.5),
        (include_str!("../files/gurobi.lp"), 37.5),
        (include_str!("../files/gurobi.mps"), 37.5),
        (include_str!("../files/glpk.lp"), 37.5),
        (include_str!("../files/pulp.lp"), 27.5),
        (include_str!("../files/pulp.mps"), 27.5),
    ];
    for (file, optimum) in files {
        assert_eq!(total(file), Some(optimum), "{file}");
    }
    let glpk = include_str!("../files/glpk.mps");
    assert!(
        read(glpk.as_bytes(), &ReadOptions::default())
            .unwrap()
            .notes[0]
            .en
            .contains("does not state its goal")
    );
    let maximising = ReadOptions::default().goal(Goal::Max);
    assert_eq!(total_with(glpk, &maximising), Some(27.5));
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
            total(format!(
                "max\n 2 x + y\nst\n {rows}\nbounds\n {bounds}\ngeneral\n x y\nend"
            )),
            optimum,
            "{rows}; {bounds}"
        );
    }
    assert_eq!(
        total("max\n obj: 3 a-b + s1\nst\n end: a + b + s1 <= 1\nend"),
        Some(3.0)
    );
    assert_eq!(total("Minimize\n obj:\nSubject To\nEnd"), Some(0.0));
}

#[test]
fn coefficients_of_one_sign_become_whole_weights() {
    let rows = [
        ("10 x + 20 y <= 55", r#""max":55"#, "[10,20]"),
        ("-3 x - 5 y >= -7.5", r#""max":7"#, "[3,5]"),
        ("0.5 x + y >= 5", r#""min":10"#, "[1,2]"),
        (
            "0.1 x + 0.30000000000000004 y <= 0.7",
            r#""max":7"#,
            "[1,3]",
        ),
        ("1.15 x + 2.07 y <= 4.35", r#""max":435"#, "[115,207]"),
        (
            "0.333333333333 x + y >= 66.6666666667",
            r#""min":200"#,
            "[1,3]",
        ),
        ("0.3333 x + y >= 1", r#""min":10000"#, "[3333,10000]"),
        ("2e20 x + 3e20 y <= 9e19", r#""max":0"#, "[2,3]"),
    ];
    for (row, side, weights) in rows {
        let file = format!("max\n x + y\nst\n {row}\ngeneral\n x y\nend");
        let json = write(
            &read(file.as_bytes(), &ReadOptions::default())
                .unwrap()
                .problem,
            Format::Json,
        )
        .unwrap();
        assert!(
            json.contains(&format!("\"weights\":{weights},{side}}}")),
            "{row}: {json}"
        );
    }
}

#[test]
fn continuous_variables_are_accepted_where_they_come_out_whole() {
    // Three pairs to cover, each by its two members or by a shortfall.
    let triangle = "min\n 2 a + 2 b + 2 c + 1.5 s + 1.5 t + 1.5 u\nst\n a + b + s >= 1\n b + c + t \
        >= 1\n a + c + u >= 1";
    assert_eq!(
        total(format!("{triangle}\ngeneral\n a b c\nend")),
        Some(3.5)
    );
    assert_eq!(total(format!("{triangle}\ngeneral\n a\nend")), Some(3.5));
    assert_refused(&format!("{triangle}\nend"), 2, "need not come out whole");
    assert_eq!(
        total("max\n 7 x + y\nst\n 1.5 x + 0.5 y <= 4\ngeneral\n x\nend"),
        Some(16.0)
    );
}

#[test]
fn loose_bounds_and_sides_leave_the_totals_exact() {
    let models = [
        (
            "max\n 20000000 x + 3 y\nst\n x + y <= 4\nbounds\n x <= 1e9\n y <= 1e9",
            80_000_000.0,
        ),
        (
            "min\n 20000000 x + 3 y\nst\n x + y >= 4\n x >= 1\nbounds\n x <= 1e9\n y <= 1e18",
            20_000_009.0,
        ),
        (
            "min\n 2000 x + 3000 y\nst\n x + y >= 4\n x + y + z <= 1e15",
            8000.0,
        ),
        (
            "max\n 2 x + 3 y\nst\n x + y <= 1e19\nbounds\n x <= 1\n y <= 2",
            8.0,
        ),
        (
            "max\n 0.123456 x\nst\n x <= 2\nbounds\n x <= 1e15",
            0.246912,
        ),
    ];
    for (model, optimum) in models {
        assert_eq!(total(format!("{model}\nend")), Some(optimum), "{model}");
    }
    let huge = read(
        b"max\n 20000000 x\nst\nbounds\n x <= 1e9\nend",
        &ReadOptions::default(),
    );
    assert_eq!(huge.unwrap_err().code(), Code::TooLarge);
}

#[test]
fn bounds_and_repeated_rows_do_not_spoil_a_transportation_problem() {
    let cells = || (0..3).flat_map(|i| (0..3).map(move |k| (i, k)));
    let sum = |keep: &dyn Fn(i32, i32) -> bool| {
        cells()
            .filter(|&(i, k)| keep(i, k))
            .map(|(i, k)| format!(" + x{i}{k}"))
            .collect::<String>()
    };
    let rows: String = (0..3)
        .map(|n| {
            format!(
                "{0} >= 4\n{0} <= 5\n{1} = 5\n",
                sum(&|i, _| i == n),
                sum(&|_, k| k == n)
            )
        })
        .collect();
    let file = format!(
        "min\n{}\nst\n{rows} x12 >= 1\n x00 + x01 + x02 <= 9\nbounds\n x01 >= 2\nend",
        sum(&|i, k| i != k)
    );
    assert_eq!(total(&file), Some(5.0));
}

#[test]
fn an_unsupported_model_is_refused_with_its_line_and_cause() {
    let models = [
        (
            "st\n fine: x + y <= 1\n odd: x - 2 y <= 2",
            5,
            "“odd” the coefficients have both signs: 1 for x and -2 for y",
        ),
        (
            "st\n x + 2 y <= 2\ngeneral\n x",
            4,
            "continuous variable y has the coefficient 2, beside 1 for x",
        ),
        (
            "st\n 2 x + y <= 2.5\ngeneral\n x",
            4,
            "continuous variable y stands under a fractional side",
        ),
        (
            "+ z\nst\n x + y <= 1\n y + z <= 1\n x + z <= 1",
            2,
            "“x” is a continuous variable, and the matrix",
        ),
        (
            "st\n 1e-20 x + y <= 2\ngeneral\n x y",
            4,
            "more than 14 digits",
        ),
        (
            "st\n half: x + y <= 1.5\ngeneral\n x",
            4,
            "continuous variable y stands under a fractional side",
        ),
        ("st\nbounds\n y <= 0.5", 5, "“y” has a fractional bound"),
        ("st\nbounds\n y free", 5, "“y” may be negative"),
        (" + [ 2 y ^2 ] / 2\nst", 3, "“y” stands in a quadratic term"),
        ("st\n c: x + [ x * y ] <= 1", 4, "quadratic"),
        ("st\nsemi-continuous\n y", 5, "“y” is semi-continuous"),
        ("st\nsos\n s: S1:: x:1 y:2", 5, "section “sos”"),
        ("st\n when: x = 1 -> y <= 0", 4, "“when” is an indicator"),
        ("st\n c: x <= 1 + y\n - x <= 2", 4, "the end of the row"),
        ("st\n c: 4,5x <= 1", 4, "found “,”"),
        (
            "st\n c: x + bin <= 1\ngenerals\nx\nbin\ny",
            7,
            "both a keyword and a variable",
        ),
    ];
    for (body, line, cause) in models {
        assert_refused(&format!("max\n x + y\n{body}\nend"), line, cause);
    }
    assert_refused("max\n x\nst\n c: x <= 1\n", 4, "cut off");
    assert_refused("max\n 3x + 2y\nst\n c1: x + y <= 4;\nend", 4, "lp_solve");
}

/// A model that maximises −x subject to x = 5. Its one variable is named `RHS`, like the section.
const MPS: &str = "NAME\nOBJSENSE MAX\nROWS\n N cost\n E lim\nCOLUMNS\n RHS cost -1 lim 1\nRHS\n b \
    lim 5\nENDATA\n";

#[test]
fn mps_follows_the_rules_of_the_solvers() {
    let mps_with = |more: &str| MPS.replace("ENDATA", &format!("{more}\nENDATA"));
    assert_eq!(total(MPS), Some(-5.0));
    assert_eq!(total(mps_with(" b cost 2")), Some(-7.0));
    assert_eq!(total(mps_with("RANGES\n r lim -2")), Some(-3.0));
    assert_eq!(
        total(mps_with("RANGES\n lim 2").replace(" E ", " L ")),
        Some(-3.0)
    );
    assert_eq!(
        total(mps_with("RANGES\n r lim 2").replace("-1", "1")),
        Some(7.0)
    );
    assert_eq!(
        total(MPS.replace("COLUMNS", "COLUMNS\n m 'MARKER' 'INTORG'")),
        None
    );
    let spaced = "NAME\nROWS\n N  the cost\n G  a limit\nCOLUMNS\n    an item   the cost  \
        2              a limit   1\nRHS\n              a limit   3\nENDATA";
    assert_eq!(total(spaced), Some(6.0));

    assert_refused(&mps_with("QUADOBJ\n RHS RHS 2"), 11, "quadratic");
    assert_refused(&mps_with("BOUNDS\n SC b RHS 4"), 11, "semi-continuous");
    assert_refused(&mps_with("BOUNDS\n MI b RHS"), 11, "negative");
    assert_refused(&mps_with("BOUNDS\n UP b typo 4"), 11, "no variable “typo”");
    assert_refused(&mps_with(" other lim 6"), 10, "second vector");
    assert_refused(&mps_with("MYSTERY"), 10, "neither an entry");
    assert_refused(&MPS.replace("ENDATA", ""), 9, "cut off");
}

#[test]
fn mps_may_have_comments_blank_names_and_card_numbers() {
    // A card is a line of fixed-format MPS: six fields in set columns, which a sequence number may
    // follow from column 73.
    let card = |fields: [&str; 6]| {
        let [kind, name, key1, value1, key2, value2] = fields;
        format!(" {kind:2} {name:8}  {key1:8}  {value1:>12}   {key2:8}  {value2:>12}")
    };
    for (row_name, item) in [("NEED", "B"), ("THE NEED", "B 2"), ("$NEED", "B")] {
        let comment = if row_name.starts_with('$') {
            "$ 2"
        } else {
            "$note 2"
        };
        let lines = [
            "NAME\nROWS".to_owned(),
            card(["N", "COST", comment, "", "", ""]),
            card(["G", row_name, "", "", "", ""]),
            "COLUMNS".to_owned(),
            card(["", "A", "COST", "3", comment, ""]),
            card(["", "", row_name, "1", "", ""]),
            card(["", item, "COST", "2", row_name, "1"]),
            "RHS".to_owned(),
            card(["", "", row_name, "4", comment, ""]),
            "BOUNDS".to_owned(),
            card(["UP", "", item, "1", comment, ""]),
        ];
        assert_eq!(
            total(format!("{}\nENDATA", lines.join("\n"))),
            Some(11.0),
            "{row_name}"
        );
        if !row_name.starts_with('$') {
            let with_card_number = |line: &String| {
                if line.starts_with(' ') {
                    format!("{line:72}00000010\n")
                } else {
                    format!("{line}\n")
                }
            };
            assert_eq!(
                total(format!(
                    "{}ENDATA",
                    lines.iter().map(with_card_number).collect::<String>()
                )),
                Some(11.0),
                "{row_name}"
            );
        }
    }
    assert_refused(&MPS.replace(" RHS cost", " cost"), 7, "neither an entry");
}

#[test]
fn sizes_weights_and_wrapped_ranges_are_written() {
    let items = [
        Item::new(5.0).size(2),
        Item::new(4.0).size(3),
        Item::new(3.0),
    ];
    let limits = [
        Limit::at_most(2).ends(3, 1),
        Limit::at_most(7).items([2, 1]).weights([4, 5]),
    ];
    let problem = Problem::cyclic(Goal::Max, items, limits).unwrap();
    let lp = write(&problem, Format::Lp).unwrap();
    assert!(
        lp.contains("c1: + 2 x1 + x3 <= 2\n c2: + 5 x1 + 4 x2 <= 7\n"),
        "{lp}"
    );
    let through_mps = read(
        write(&problem, Format::Mps).unwrap().as_bytes(),
        &ReadOptions::default(),
    )
    .unwrap();
    assert_eq!(write(&through_mps.problem, Format::Lp).unwrap(), lp);
}

#[test]
fn what_is_written_reads_back_with_the_same_answer() {
    let mut random = Random::new(7);
    for round in 0..400 {
        let case = Case::small(&mut random, SHAPES[round % SHAPES.len()]);
        for format in [Format::Json, Format::Lp, Format::Mps] {
            let file = write(&case.problem(), format).unwrap();
            let original = solve(&case.problem(), SolveOptions::default())
                .unwrap()
                .status;
            match (status(&file, &ReadOptions::default()), original) {
                (Status::Optimal(found), Status::Optimal(original)) => {
                    assert_eq!(found.objective, original.objective, "{file}");
                    assert!(
                        case.allows(&found.x.iter().map(|&x| x as i64).collect::<Vec<_>>()),
                        "{file}"
                    );
                }
                (found, original) => {
                    assert_eq!(
                        std::mem::discriminant(&found),
                        std::mem::discriminant(&original),
                        "{file}"
                    )
                }
            }
        }
    }
}

#[test]
fn no_name_can_change_a_written_model() {
    let names = [
        "a b",
        "a-b",
        "a_b",
        "x2",
        "End",
        "3",
        "e1",
        "Иван",
        "",
        "y\nBounds\n y >= 9",
        "+ 5 z",
        "RHS",
        "inf",
    ];
    let items = names.map(|name| Item::new(1.0).name(name));
    let limits = (1..=names.len()).map(|j| Limit::between(1, 2).range(j..=j).name(names[j - 1]));
    let problem = Problem::new(Goal::Max, items, limits)
        .unwrap()
        .with_title("t\nEnd");
    for format in [Format::Lp, Format::Mps] {
        let file = write(&problem, format).unwrap();
        let read_back = read(file.as_bytes(), &ReadOptions::default())
            .unwrap()
            .problem;
        assert_eq!(
            (
                read_back.item_count(),
                read_back.limit_count(),
                total(&file)
            ),
            (names.len(), names.len(), Some(13.0)),
            "{file}"
        );
    }
}
