//! Tests of reading the LP dialect of the program lp_solve. `total` reads and solves a file, and
//! `answers` lists the options that the reader offers when it has to ask.

use crate::{answers, assert_contains, refusal, total, total_with};
use ladder_knapsack::{Goal, ReadOptions};

#[test]
fn statements_mean_what_they_mean_to_lp_solve() {
    let models = [
        ("c: x + y <= 4;", 12.0),
        ("x + y <= 4; x <= 1;", 9.0),
        ("x + y <= 4; x <= 1; x <= 3;", 9.0),
        ("x + y <= 4; -2 x >= -3;", 9.0),
        ("4 >= x + y; 1 <= y <= 2;", 11.0),
        ("x + 1 <= 5 - y;", 12.0),
        ("2 x 2 y < 8;", 12.0),
        ("c: x + y >= 1; c: <= 3;", 9.0),
        ("2 <= x + y <= 3; y = 2;", 7.0),
        ("3*x + 2 * y <= 7; // weights\n", 7.0),
        ("x /* one\n more */ + y <= 4; bin x;", 9.0),
        ("int: x + y <= 4;", 12.0),
    ];
    for (rows, optimum) in models {
        let file = format!("/* a model */\nmax: 3x + 2y;\n{rows}\nint x,y;");
        assert_eq!(total(&file), Some(optimum), "{rows}");
    }
    assert_eq!(total("MIN: 2 + x[1] + 3; x[1] >= 2;"), Some(7.0));
}

#[test]
fn a_missing_goal_is_asked_for() {
    let file = "3 x + 2 y;\nx + y <= 4;";
    let named = ReadOptions::default().name("model.lp");
    assert_eq!(answers(file, &named), ["goal=max", "goal=min"]);
    assert_eq!(total_with(file, &named.goal(Goal::Max)), Some(12.0));
}

#[test]
fn what_is_not_understood_is_refused_with_its_line() {
    let faults = [
        ("x + y <= 4\ny <= 2;", 3, "a semicolon"),
        ("x + y <= 4", 2, "cut off"),
        ("x + y <= 4;\nsec x;", 3, "semi-continuous"),
        ("x + y <= 4;\nsos2\ns: x:1, y:2;", 4, "section “sos2”"),
        ("x + y <= 4;\nfree y;", 3, "may be negative"),
        ("x >= y;", 2, "both signs"),
        ("x * y <= 4;", 2, "quadratic"),
        ("c: <= 4;", 2, "no earlier row"),
        ("2 3 x <= 4;", 2, "a variable"),
        ("x + y <= 4; /* x <= 1;", 2, "lp_solve"),
    ];
    for (rows, line, cause) in faults {
        let error = refusal(format!("max: x + y;\n{rows}"), &ReadOptions::default());
        assert_contains(&error, cause);
        assert_eq!(error.line(), Some(line), "{error}");
    }
}
