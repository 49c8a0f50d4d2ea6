//! Tests of the problem format: exact decimal values, errors with the paths of their fields, the
//! documented size limits, and stored files that must keep opening.

mod support;

use ladder_knapsack::*;
use support::{Case, Random, SHAPES, stored_problem};

/// Maximises over items of these values with no limits. Returns the total and the warnings.
fn total_and_warnings(values: &[f64]) -> (f64, Vec<String>) {
    let solution = solve(
        &Problem::new(Goal::Max, values.to_vec(), []).unwrap(),
        SolveOptions::default(),
    )
    .unwrap();
    (solution.optimum().unwrap().objective, solution.warnings)
}

#[test]
fn decimals_add_up_exactly_and_float_noise_is_silent() {
    let cases: [(&[f64], f64); 5] = [
        (&[0.1, 0.2], 0.3),
        (&[0.1 + 0.2, 100.1 - 100.0], 0.4),
        (&[0.000_000_001, 1.0], 1.000_000_001),
        (&[4_503_599_627.370_49, 0.000_001], 4_503_599_627.370_491),
        (&[0.1 + 0.2, 1e12], 1_000_000_000_000.3),
    ];
    for (values, expected) in cases {
        assert_eq!(
            total_and_warnings(values),
            (expected, Vec::new()),
            "{values:?}"
        );
    }
}

#[test]
fn real_rounding_warns() {
    for (values, expected) in [
        ([1.0 / 3.0, 1.0], 1.333_333_333),
        ([0.126, 5e13], 50_000_000_000_000.13),
    ] {
        let (objective, warnings) = total_and_warnings(&values);
        assert_eq!(objective, expected);
        assert!(warnings[0].contains("item 1"), "{warnings:?}");
    }
}

#[test]
fn a_wrong_field_is_named_by_its_path() {
    let limits = [
        (r#"{"from": 1, "to": 4, "max": 1}"#, "limits[0].to"),
        (r#"{"from": 0, "to": 2, "max": 1}"#, "limits[0].from"),
        (r#"{"from": 2, "to": 1, "max": 1}"#, "limits[0].to"),
        (r#"{"from": 1, "max": 1}"#, "limits[0].to"),
        (r#"{"from": 1, "to": 2}"#, "limits[0].max"),
        (r#"{"min": 2, "max": 1}"#, "limits[0].min"),
        (r#"{"max": 1.5}"#, "limits[0].max"),
        (r#"{"max": "1"}"#, "limits[0].max"),
        (r#"{"max": 1, "max": 2}"#, "limits[0].max"),
        (r#"{"most": 1}"#, "limits[0].most"),
        (r#"{"max": 1, "items": [1, 4]}"#, "limits[0].items[1]"),
        (r#"{"max": 1, "items": [3, 1, 3]}"#, "limits[0].items"),
        (
            r#"{"max": 1, "items": [1], "from": 1, "to": 1}"#,
            "limits[0].items",
        ),
        ("3", "limits[0]"),
    ];
    let problems = [
        (r#"{"items": []}"#, "limits"),
        (
            r#"{"items": [], "limits": [], "version": 2, "new": 1}"#,
            "version",
        ),
        (r#"{"items": [], "limits": [], "title": 5}"#, "title"),
        (r#"{"items": [1, null], "limits": []}"#, "items[1]"),
        (r#"{"items": [1e999], "limits": []}"#, "items[0].value"),
        (
            r#"{"items": [{"name": "a"}], "limits": []}"#,
            "items[0].value",
        ),
        (
            r#"{"items": [{"value": 1, "copies": "many"}], "limits": []}"#,
            "items[0].copies",
        ),
        (
            r#"{"items": [{"value": 1, "from": 1, "to": 2}], "limits": [{"max": 1}]}"#,
            "items[0].to",
        ),
        (
            r#"{"items": [{"value": 1, "from": 1, "to": 1}], "limits": [{"max": 1, "items": [1]}]}"#,
            "limits[0].items",
        ),
        (
            r#"{"items": {"value": [1, 2], "copies": [1]}, "limits": []}"#,
            "items.copies",
        ),
        (
            r#"{"items": {"values": [1]}, "limits": []}"#,
            "items.values",
        ),
    ];
    let limits = limits.map(|(limit, path)| {
        (
            format!(r#"{{"items": [1, 2, 3], "limits": [{limit}]}}"#),
            path,
        )
    });
    for (json, path) in problems
        .map(|(json, path)| (json.to_owned(), path))
        .into_iter()
        .chain(limits)
    {
        let error = Problem::from_json(&json).unwrap_err();
        assert_eq!(
            (error.code(), error.path()),
            (Code::Invalid, Some(path)),
            "{json}: {error}"
        );
        assert!(
            error
                .text()
                .ru
                .contains(|letter| ('а'..='я').contains(&letter)),
            "{json}"
        );
    }
}

#[test]
fn broken_json_is_named_by_its_line() {
    let error = Problem::from_json("{\n\"items\": [1,,2]}").unwrap_err();
    assert_eq!((error.code(), error.line()), (Code::Unreadable, Some(2)));
    assert!(
        Problem::from_json(&format!(
            r#"{{"items": {}{}}}"#,
            "[".repeat(100_000),
            "]".repeat(100_000)
        ))
        .is_err()
    );
}

#[test]
fn problems_past_the_size_limits_are_refused() {
    let two_to_the_53 = (1_u64 << 53) as f64;
    // One limit is not a range, so the 20 million entries of the others would have to be listed.
    let limits_with_a_gap = [Limit::at_most(1).items([1, 3])].into_iter().chain(vec![
        Limit::at_most(1)
            .range(1..=10_000);
        2000
    ]);
    let too_large = [
        Problem::new(Goal::Max, std::iter::repeat_n(1.0, 5_000_001), []),
        Problem::new(
            Goal::Max,
            [1.0],
            std::iter::repeat_n(Limit::at_most(1), 5_000_001),
        ),
        Problem::new(Goal::Max, [two_to_the_53 - 1.0, -1.0], []),
        Problem::new(Goal::Max, [Item::new(two_to_the_53 / 4.0).copies(4)], []),
        Problem::new(Goal::Max, vec![Item::new(0.0).copies(1 << 52); 2], []),
        Problem::new(Goal::Max, vec![1.0; 10_000], limits_with_a_gap),
    ];
    for problem in too_large {
        assert_eq!(
            problem.err().map(|error| error.code()),
            Some(Code::TooLarge)
        );
    }
    assert_eq!(
        total_and_warnings(&[two_to_the_53 - 2.0, 1.0]).0,
        two_to_the_53 - 1.0
    );
}

#[test]
fn an_array_for_each_field_gives_the_same_problem() {
    let columns = r#"{"items": {"value": [1, 2.5], "name": [null, "b"], "copies": ["unlimited", 2]},
        "limits": {"items": [[1], null], "from": [null, 1], "to": [null, 2], "max": [3, 4]}}"#;
    let items = [
        Item::new(1.0).unlimited(),
        Item::new(2.5).name("b").copies(2),
    ];
    let limits = [Limit::at_most(3).items([1]), Limit::at_most(4).range(1..=2)];
    assert_eq!(
        Problem::from_json(columns),
        Problem::new(Goal::Max, items, limits)
    );
}

#[test]
fn a_problem_survives_being_written() {
    let mut random = Random::new(1);
    let random_problems =
        (0..400).map(|trial| Case::small(&mut random, SHAPES[trial % 4]).problem());
    for problem in ["paper", "cents", "shifts", "triangle"]
        .map(stored_problem)
        .into_iter()
        .chain(random_problems)
    {
        assert_eq!(
            Problem::from_json(&serde_json::to_string(&problem).unwrap()).as_ref(),
            Ok(&problem)
        );
    }
}

/// These files are frozen samples of format version 1.
#[test]
fn stored_problems_keep_their_optima() {
    for (name, objective) in [
        ("paper", 64.0),
        ("stall", 50.0),
        ("cents", 0.3),
        ("shifts", 1340.0),
    ] {
        for method in [Method::Flow, Method::Decomposition] {
            let solution = solve(
                &stored_problem(name),
                SolveOptions::default().method(method),
            )
            .unwrap();
            assert_eq!(
                solution.optimum().map(|optimum| optimum.objective),
                Some(objective),
                "{name}"
            );
        }
    }
}

/// Simple items are parsed by a fast path. An escape in a key sends the same item to the general
/// parser.
#[test]
fn the_fast_and_general_json_parsers_agree() {
    let with_escaped_key = |entry: &str| {
        format!(
            r#"{{"items": [{}], "limits": [{{"max": 1}}]}}"#,
            entry.replace("value", "v\\u0061lue")
        )
    };
    let with_plain_key =
        |entry: &str| format!(r#"{{"items": [{entry}], "limits": [{{"max": 1}}]}}"#);
    let entries = [
        r#"{ "to" : 1 ,
            "value" : -2.5e1 , "from" : 1 }"#,
        r#"{"value":4294967296,"copies":0}"#,
        r#"{"value":1,"copies":null}"#,
        r#"{"value":1,"value":2}"#,
        r#"{"value":1e999}"#,
        r#"{"value":"1"}"#,
        r#"{"value":[1,2]}"#,
        r#"{"value":1,"total":2}"#,
        r#"{"value":1,"name":"a,\"to\":1}"}"#,
    ];
    for entry in entries {
        assert_eq!(
            Problem::from_json(&with_plain_key(entry)),
            Problem::from_json(&with_escaped_key(entry)),
            "{entry}"
        );
    }
    assert_eq!(
        Problem::from_json(&with_plain_key(entries[0]))
            .unwrap()
            .value(0),
        -25.0
    );
    let named = r#"{"items": [ {"value": 1, "name": "],\\"}, {"name": "\"[{", "value": 2} , 3 ], "limits": [ ]}"#;
    let items = [
        Item::new(1.0).name("],\\"),
        Item::new(2.0).name("\"[{"),
        Item::new(3.0),
    ];
    assert_eq!(
        Problem::from_json(named),
        Problem::new(Goal::Max, items, [])
    );
    for broken in [
        r#"{"items": [], "limits": []} x"#,
        r#"{"items": [+1], "limits": []}"#,
        "",
        "-",
        "nope",
        "[1,",
    ] {
        assert_eq!(
            Problem::from_json(broken).unwrap_err().code(),
            Code::Unreadable,
            "{broken}"
        );
    }
}
