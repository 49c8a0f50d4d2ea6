//! Tests of reading models that Excel's Solver has saved in a workbook.
//!
//! Solver stores its dialog as defined names, which src/formats/read/solver/settings.rs lists.
//! `solver_adj` is the variables, `solver_opt` the objective, and `solver_typ` the goal (1 max, 2
//! min, 3 a target value). Constraint N is `solver_lhsN`, `solver_relN` and `solver_rhsN`, where
//! the relation is 1 for ≤, 2 for =, 3 for ≥, 4 for integer and 5 for binary. `solver_rlx=1`
//! ignores the integer constraints, and `solver_neg=2` allows negative variables.

use crate::archives::{replace_in, unzip, zip};
use crate::{answers, assert_contains, notes, reading, refusal, total, total_with};
use ladder_knapsack::{Code, Goal, ReadOptions, SolveOptions, solve};

const TRANSPORT: &[u8] = include_bytes!("../files/solver-transport.xlsx");
const TWO_MODELS: &[u8] = include_bytes!("../files/solver-two-models.xlsx");

fn defaults() -> ReadOptions {
    ReadOptions::default()
}

/// A workbook with one sheet, `Plan`. Each row has its cells between bars, from column A on. A cell
/// is a number, a text, or a formula after `=`, which `~` and its saved result may follow. Each of
/// `names` is `name=formula`, and a later one replaces an earlier one.
fn workbook(rows: &[&str], names: &[&str]) -> Vec<u8> {
    let escape = |text: &str| text.replace('&', "&amp;").replace('<', "&lt;");
    let mut cells = String::new();
    for (line, row) in (1..).zip(rows) {
        cells += &format!("<row r=\"{line}\">");
        for (letter, text) in ('A'..)
            .zip(row.split('|'))
            .filter(|(_, text)| !text.is_empty())
        {
            let content = match (text.strip_prefix('='), text.split_once('~')) {
                (Some(_), Some((formula, saved))) => {
                    format!("><f>{}</f><v>{saved}</v>", escape(&formula[1..]))
                }
                (Some(formula), None) => format!("><f>{}</f>", escape(formula)),
                _ if text.parse::<f64>().is_ok() => format!("><v>{text}</v>"),
                _ => format!(" t=\"inlineStr\"><is><t>{}</t></is>", escape(text)),
            };
            cells += &format!("<c r=\"{letter}{line}\"{content}</c>");
        }
        cells += "</row>";
    }
    let mut defined = String::new();
    for (name, formula) in names.iter().map(|name| name.split_once('=').unwrap()) {
        defined +=
            &format!("<definedName name=\"{name}\" localSheetId=\"0\">{formula}</definedName>");
    }
    // A real workbook is the template, and only its cells and defined names are replaced.
    let mut parts = unzip(TRANSPORT);
    for (name, bytes) in &mut parts {
        let (element, content) = match name.as_str() {
            "xl/worksheets/sheet1.xml" => ("sheetData", &cells),
            "xl/workbook.xml" => ("definedNames", &defined),
            _ => continue,
        };
        let xml = String::from_utf8_lossy(bytes);
        let (before, _) = xml.split_once(&format!("<{element}>")).unwrap();
        let (_, after) = xml.split_once(&format!("</{element}>")).unwrap();
        *bytes = format!("{before}<{element}>{content}</{element}>{after}").into();
    }
    zip(&parts)
}

/// A knapsack with these formulas for its total value (B6) and weight (B7), and any more rows and
/// names. With the usual formulas, its optimum is 16.
fn knapsack(value: &str, weight: &str, more_rows: &[&str], more_names: &[&str]) -> Vec<u8> {
    let value = format!("total|{value}");
    let weight = format!("load|{weight}|<=|7");
    let rows = [
        "|value|weight|take|kind",
        "tent|9|4||a",
        "stove|7|3||b",
        "boat|10|5||a",
        "lamp|3|2||b",
        &value,
        &weight,
    ];
    let names = [
        "take=Plan!$D$2:$D$5",
        "solver_adj=take",
        "solver_opt=Plan!$B$6",
        "solver_typ=1",
        "solver_num=2",
        "solver_lhs1=Plan!$B$7",
        "solver_rel1=1",
        "solver_rhs1=Plan!$D$7",
        "solver_lhs2=take",
        "solver_rel2=5",
        "solver_rhs2=binary",
    ];
    workbook(&[&rows, more_rows].concat(), &[&names, more_names].concat())
}

const VALUE_FORMULA: &str = "=SUMPRODUCT(B2:B5,D2:D5)";
const WEIGHT_FORMULA: &str = "=SUMPRODUCT(C2:C5,take)";

#[test]
fn items_and_limits_are_named_by_their_labels() {
    let problem = reading(TRANSPORT, &defaults()).problem;
    assert_eq!(problem.item_name(1), Some("North → York"));
    let limits: Vec<_> = (0..problem.limit_count())
        .map(|i| problem.limit_name(i).unwrap())
        .collect();
    assert_eq!(limits, ["North", "South", "Leeds", "York", "Hull"]);
    assert_eq!(total(TRANSPORT), Some(430.0));
}

#[test]
fn the_saved_answer_is_judged() {
    assert_contains(
        notes(TRANSPORT, &defaults()),
        "total of 530, is not optimal: 430 is possible",
    );
    // Saves a 1 in the column `take` of some rows, each given by one digit, and returns the notes.
    let with_answer = |row_digits: &str| {
        let mut file = knapsack(VALUE_FORMULA, WEIGHT_FORMULA, &[], &[]);
        for line in row_digits.chars() {
            let next = format!("<c r=\"E{line}\"");
            file = replace_in(
                &file,
                "sheet1.xml",
                &next,
                &format!("<c r=\"D{line}\"><v>1</v></c>{next}"),
            );
        }
        notes(file, &defaults())
    };
    assert_contains(with_answer("23"), "total of 16, is optimal");
    assert_contains(with_answer("24"), "breaks the constraint on B7");
    assert!(!with_answer("").contains("saved"));
}

#[test]
fn one_of_several_models_is_chosen_by_its_sheet() {
    assert_eq!(
        answers(TWO_MODELS, &defaults()),
        ["sheet=Projects", "sheet=Week"]
    );
    for (sheet, optimum) in [("Projects", 16000.0), ("week", 6.0)] {
        // No method is named: a Solver model asks for the search itself.
        let problem = reading(TWO_MODELS, &defaults().sheet(sheet)).problem;
        let solution = solve(&problem, SolveOptions::default()).unwrap();
        assert_eq!(solution.optimum().unwrap().objective, optimum);
    }
}

#[test]
fn every_way_to_write_a_sum_gives_the_same_problem() {
    let expected = reading(
        knapsack(VALUE_FORMULA, WEIGHT_FORMULA, &[], &[]),
        &defaults(),
    )
    .problem;
    let formulas = [
        "=9*D2+D3*7+$B$4*D4+ 'Plan'!B5 * D5",
        "=-(-SUMPRODUCT(B2:B5*take))",
        "=SUM(D2*18,D3*14,D4*20,D5*6)/2",
        "=SUMPRODUCT((E2:E5=\"A\")*B2:B5*take)+SUMPRODUCT(--(E2:E5<>\"a\"),B2:B5,take)",
        "=9*SUMIF(E2:E5,\"a\",take)+D4+3*SUMIFS(take,E2:E5,E3,C2:C5,\">=\"&2)+4*D3",
        "=SUMPRODUCT(B2:B5,SUMIF(A2:A5,A2:A5,take))",
        "=MMULT(TRANSPOSE(B2:B5),take)",
        "=IF(D7>5,SUMPRODUCT(B2:B5,take),0)*100%",
        "=3^2*D2+PRODUCT(B3,D3)+1E+1*D4+A8*D5",
    ];
    for formula in formulas {
        let file = knapsack(
            formula,
            WEIGHT_FORMULA,
            &["=VLOOKUP(A5,A2:B5,2,FALSE)~3"],
            &[],
        );
        assert_eq!(reading(file, &defaults()).problem, expected, "{formula}");
    }
    let whole_columns = knapsack(
        "=SUMIF(A:A,\"boat\",D:D)+SUMIF(E:E,\"b\",D:D)",
        WEIGHT_FORMULA,
        &[],
        &[],
    );
    assert_eq!(total(whole_columns), Some(2.0));
}

#[test]
fn an_array_formula_holds_in_all_its_cells() {
    let file = knapsack(
        VALUE_FORMULA,
        WEIGHT_FORMULA,
        &["=D2:D3*2~0", "0"],
        &[
            "solver_num=3",
            "solver_lhs3=Plan!$A$9",
            "solver_rel3=1",
            "solver_rhs3=0",
        ],
    );
    let file = replace_in(
        &file,
        "sheet1.xml",
        "<f>D2:D3",
        "<f t=\"array\" ref=\"A8:A9\">D2:D3",
    );
    assert_eq!(total(file), Some(13.0));
}

#[test]
fn the_dialog_is_followed() {
    let cases: [(&[&str], f64); 5] = [
        // Variables on the right side.
        (
            &[
                "solver_lhs1=Plan!$D$7",
                "solver_rel1=3",
                "solver_rhs1=Plan!$B$7",
            ],
            16.0,
        ),
        (&["solver_rhs1=Plan!$D$7-2"], 10.0),
        (&["solver_rel2=4", "solver_rhs1=9"], 21.0),
        (&["solver_typ=2", "solver_rel1=3"], 13.0),
        // A constraint that was deleted.
        (
            &["solver_lhs3=#REF!", "solver_rel3=1", "solver_rhs3=0"],
            16.0,
        ),
    ];
    for (names, optimum) in cases {
        assert_eq!(
            total(knapsack(VALUE_FORMULA, WEIGHT_FORMULA, &[], names)),
            Some(optimum),
            "{names:?}"
        );
    }
    let with_names = |names| knapsack(VALUE_FORMULA, WEIGHT_FORMULA, &[], names);
    assert_eq!(
        answers(with_names(&["solver_rlx=1"]), &defaults()),
        ["whole=true"]
    );
    assert_eq!(
        total_with(with_names(&["solver_rlx=1"]), &defaults().whole(true)),
        Some(16.0)
    );
    assert_eq!(
        total_with(with_names(&["solver_typ=3"]), &defaults().goal(Goal::Max)),
        Some(16.0)
    );
    assert_contains(
        refusal(with_names(&["solver_neg=2", "solver_rel2=4"]), &defaults()),
        "Cell D2: the variable “tent” may be negative",
    );
}

#[test]
fn what_is_not_a_linear_model_is_refused_with_its_cell() {
    let faults = [
        (
            "=D2*D3",
            WEIGHT_FORMULA,
            "Cell B6: the formula is not linear",
        ),
        (
            "=1/D2",
            WEIGHT_FORMULA,
            "Cell B6: the formula is not linear",
        ),
        (
            VALUE_FORMULA,
            "=MAX(take)",
            "Cell B7: the formula passes variables to MAX",
        ),
        (
            VALUE_FORMULA,
            "=IF(D2,4,0)",
            "Cell B7: the formula passes variables to IF",
        ),
        (
            VALUE_FORMULA,
            "=D2*ROUND(B2,0)",
            "Cell B7: the formula combines variables",
        ),
        (
            VALUE_FORMULA,
            "=SUM(OFFSET(A1,1,3,4,1))~0",
            "Cell B7: the formula finds its cells",
        ),
        (
            VALUE_FORMULA,
            "=SUM(Items[take])~0",
            "Cell B7: the formula “SUM(Items[take])” cannot",
        ),
        (VALUE_FORMULA, "=SUM(#REF!)", "no longer exist"),
        (VALUE_FORMULA, "=D2*A2", "Cell B7: the model needs a number"),
        (
            VALUE_FORMULA,
            "=D2-D3",
            "Cell B7: in the row “load” the coefficients have both signs",
        ),
        (
            "",
            WEIGHT_FORMULA,
            "Cell B6: Solver's objective is this cell, which is empty",
        ),
        ("16", WEIGHT_FORMULA, "does not depend on the variables"),
        ("=B7+D2", "=B6+D3", "refers to itself"),
    ];
    for (value, weight, message) in faults {
        assert_contains(
            refusal(knapsack(value, weight, &[], &[]), &defaults()),
            message,
        );
    }
}

#[test]
fn a_result_that_differs_from_the_saved_one_is_noted() {
    let file = knapsack(VALUE_FORMULA, &format!("{WEIGHT_FORMULA}~5"), &[], &[]);
    assert_contains(
        notes(file, &defaults()),
        "B7 gives 0 here, but the workbook has saved 5",
    );
}

#[test]
fn broken_names_leave_the_sheet_to_the_table_readers() {
    let rows = ["|a|b", "profit|4|6|max", "limit|1|1|<=|1"];
    let file = workbook(&rows, &["solver_adj=#REF!", "solver_typ=1", "solver_num=0"]);
    assert_eq!(total(&file), Some(6.0));
    assert_contains(notes(&file, &defaults()), "solver_adj is missing");
}

#[test]
fn depth_and_referenced_cells_are_capped_but_chains_are_not() {
    let code = |value: &str, names| {
        refusal(knapsack(value, WEIGHT_FORMULA, &[], names), &defaults()).code()
    };
    assert_eq!(
        code(&format!("={}D2{}", "(".repeat(70), ")".repeat(70)), &[]),
        Code::TooLarge
    );
    assert_eq!(code("=loop", &["loop=loop+1"]), Code::TooLarge);
    assert_eq!(code("=SUM(F1:Z999999)", &[]), Code::TooLarge);
    assert_eq!(
        code(VALUE_FORMULA, &["solver_adj=Plan!$D:$D"]),
        Code::TooLarge
    );
    assert_eq!(
        code(VALUE_FORMULA, &["solver_lhs1=Plan!$F:$F"]),
        Code::TooLarge
    );

    const CHAIN_LENGTH: usize = 5000;
    // From A8 down, each cell refers to the next, and the last holds the real formula.
    let mut chain: Vec<String> = (9..8 + CHAIN_LENGTH)
        .map(|next| format!("=A{next}"))
        .collect();
    chain.push(VALUE_FORMULA.to_owned());
    let chain: Vec<&str> = chain.iter().map(String::as_str).collect();
    assert_eq!(
        total(knapsack("=A8", WEIGHT_FORMULA, &chain, &[])),
        Some(16.0)
    );
}
