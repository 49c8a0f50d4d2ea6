//! Tests of the `ladder` command, which run it as a child process, as a user does. The exit status
//! is 0 for success, 1 if no optimum was found, and 2 for bad input.
#![cfg(feature = "cli")]

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};

struct CommandOutput {
    status: i32,
    stdout: String,
    stderr: String,
}

/// Runs the command in `tests/`, with `input` as its standard input. `line` holds the arguments: it
/// is split at spaces, and `@` stands for a scratch folder.
fn ladder(line: &str, input: &str) -> CommandOutput {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ladder"))
        .args(
            line.split(' ')
                .map(|word| word.replace('@', env!("CARGO_TARGET_TMPDIR"))),
        )
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The command may end without reading.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    CommandOutput {
        status: output.status.code().unwrap(),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

fn scratch_path(name: &str) -> String {
    format!("{}/{name}", env!("CARGO_TARGET_TMPDIR"))
}

#[test]
fn solve_prints_the_total_first_and_shows_no_progress_in_a_pipe() {
    let output = ladder("solve files/bookings.csv --capacity 1", "");
    assert_eq!(
        (output.status, output.stdout.lines().next()),
        (0, Some("Optimal total: 4670.35"))
    );
    assert_eq!(
        output.stderr,
        "read: 8 stays, from “arrival” until “departure”; worth “total”.\n"
    );
    assert!(
        output
            .stdout
            .contains("   3  Costa, Inês  1275.25       1\n"),
        "{}",
        output.stdout
    );
}

#[test]
fn json_stands_alone_on_standard_output() {
    for method in ["flow", "decomposition", "simplex"] {
        let output = ladder(
            &format!("solve - --json --method {method}"),
            include_str!("files/highs.lp"),
        );
        let solution: Value = serde_json::from_str(&output.stdout).unwrap();
        assert_eq!(
            (solution["objective"].as_f64(), solution["method"].as_str()),
            (Some(37.5), Some(method))
        );
        assert!(output.stderr.starts_with("note: "));
    }
}

#[test]
fn the_exit_status_tells_no_optimum_from_bad_input() {
    // The arguments, the standard input, the exit status, and a part of what is printed.
    let runs = [
        (
            "solve -",
            r#"{"items": [1], "limits": [{"from": 1, "to": 1, "min": 2}]}"#,
            1,
            "Infeasible",
        ),
        ("solve -", "max\n x\nst\nend", 1, "Unbounded"),
        ("solve cases/paper.json --time-limit 0", "", 1, "Stopped"),
        ("solve cases/triangle.json", "", 2, "error: "),
        ("solve missing.csv", "", 2, "Cannot read missing.csv"),
        ("solve files/bookings.csv", "", 2, "(--capacity N)"),
        (
            "solve files/bookings.csv --capacity -3",
            "",
            2,
            "whole number",
        ),
        (
            "solve - --capacity 1",
            "arrival,nights\n03/04/2026,1",
            2,
            "(--dates dmy or --dates mdy)",
        ),
        ("solve cases/paper.json --method magic", "", 2, "no method"),
        ("convert cases/paper.json @/paper.txt", "", 2, "--to"),
        (
            "convert cases/paper.json cases/../cases/paper.json",
            "",
            2,
            "would replace the input",
        ),
    ];
    for (line, input, status, expected_text) in runs {
        let output = ladder(line, input);
        assert_eq!(output.status, status, "{line}");
        let printed = if status == 2 {
            &output.stderr
        } else {
            &output.stdout
        };
        assert!(
            printed.contains(expected_text),
            "{line}: {}{}",
            output.stdout,
            output.stderr
        );
    }
}

#[test]
fn flags_choose_the_columns_and_the_output_keeps_them() {
    std::fs::write(scratch_path("rooms.csv"), "day,rooms\n1,1\n2,2\n").unwrap();
    let line = "solve - --capacity-file @/rooms.csv --start ab --last 3 --rate preis --output @/chosen.csv";
    let output = ladder(line, "wer,ab,bis,preis\nA,1,2,5\nB,1,1,7\nC,2,2,1\n");
    assert!(
        output.stdout.starts_with("Optimal total: 11\n"),
        "{}{}",
        output.stdout,
        output.stderr
    );
    let chosen = std::fs::read_to_string(scratch_path("chosen.csv")).unwrap();
    assert_eq!(
        chosen,
        "\u{feff}wer,ab,bis,preis,chosen\nA,1,2,5,1\nB,1,1,7,0\nC,2,2,1,1\n"
    );
}

#[test]
fn how_a_file_was_read_is_printed_before_an_error_with_the_flags_that_change_it() {
    let output = ladder("solve files/export.csv", "");
    let lines: Vec<&str> = output.stderr.lines().collect();
    assert!(
        lines[0].starts_with("read: 4 requests, from “Start date”")
            && lines.iter().any(|line| line.starts_with("error: "))
            && lines[lines.len() - 1] == "ladder solve files/export.csv --capacity N"
    );
    assert!(
        output
            .stderr
            .contains("1 of 4. (Otherwise: --skip Status=Cancelled)")
            && !output.stderr.contains("found: "),
        "{}",
        output.stderr
    );

    let output = ladder(
        "solve files/export.csv --by Listing --capacity Flat=3,Loft=2 --size Nights --dates mdy \
         --skip Status=Cancelled --explain",
        "",
    );
    assert!(
        output.stdout.starts_with("Optimal total: 420\n"),
        "{}{}",
        output.stdout,
        output.stderr
    );
    assert!(
        output.stderr.contains("found: “End date” is the end")
            && output.stderr.contains("told: Left out"),
        "{}",
        output.stderr
    );

    let output = ladder("solve - --capacity 1", "from,to,it's $HOME\n1,2,3");
    assert!(
        output
            .stderr
            .contains(r"(Otherwise: --value 'it'\''s $HOME')"),
        "{}",
        output.stderr
    );
}

#[test]
fn steps_show_the_bound_falling_to_the_optimum() {
    let output = ladder("steps cases/paper.json", "");
    // The characters of a printed step that hold its bound.
    const BOUND_COLUMN: std::ops::Range<usize> = 12..28;
    let bounds: Vec<&str> = output
        .stdout
        .lines()
        .skip(1)
        .take(2)
        .map(|line| line[BOUND_COLUMN].trim())
        .collect();
    assert_eq!(
        (bounds, output.stdout.lines().last()),
        (vec!["65.5", "65"], Some("Optimal total: 64"))
    );
    let last: Value = serde_json::from_str(
        ladder("steps cases/paper.json --json", "")
            .stdout
            .lines()
            .last()
            .unwrap(),
    )
    .unwrap();
    assert_eq!(last["solution"]["objective"], 64.0);
}

#[test]
fn analyze_names_the_shape_or_the_limits_that_break_convexity() {
    assert!(
        ladder("analyze cases/paper.json", "")
            .stdout
            .contains("general ladder")
    );
    assert!(
        ladder("analyze cases/triangle.json", "")
            .stdout
            .contains("no order of items mends limits 1, 2, 3")
    );
    let analysis: Value =
        serde_json::from_str(&ladder("analyze files/tableau.csv --json", "").stdout).unwrap();
    assert_eq!(
        analysis["transport"]["suppliers"],
        serde_json::json!([1, 2, 3])
    );
}

#[test]
fn convert_keeps_the_optimum() {
    assert_eq!(
        ladder(
            "convert files/workbook.xlsx @/bookings.MPS --capacity 1",
            ""
        )
        .status,
        0
    );
    let lp = ladder("convert @/bookings.MPS - --to lp", "").stdout;
    assert!(
        ladder("solve -", &lp)
            .stdout
            .starts_with("Optimal total: 4670.35\n")
    );
}

#[test]
fn escape_codes_in_names_do_not_reach_the_terminal() {
    let output = ladder(
        "solve -",
        r#"{"items": [{"name": "\u001b[2J", "value": 1}], "limits": []}"#,
    );
    assert!(output.stdout.contains("[2J") && !output.stdout.contains('\u{1b}'));
}

#[test]
fn the_report_says_whether_and_how_the_total_is_proved() {
    let runs = [
        (
            "solve cases/paper.json",
            "Optimal total: 64\nProved by prices.\n",
        ),
        (
            "solve cases/triangle.json --method auto",
            "Optimal total: 1\nOptimal by search",
        ),
        (
            "solve - --time-limit 0",
            "Stopped before a proof. Best found: ",
        ),
    ];
    for (line, opening) in runs {
        let output = ladder(line, &hard_knapsack());
        assert!(
            output.stdout.starts_with(opening),
            "{line}: {}",
            output.stdout
        );
    }
    assert!(
        ladder("solve cases/triangle.json", "")
            .stderr
            .contains("--method auto")
    );
}

/// The JSON of a knapsack that no search solves soon: its 60 values equal its sizes, which are huge
/// pseudo-random numbers.
fn hard_knapsack() -> String {
    let item = |k: u64| {
        format!(
            r#"{{"value": {0}, "size": {0}}}"#,
            k.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_mul(k + 7) >> 20
        )
    };
    let items: Vec<String> = (1..=60).map(item).collect();
    format!(
        r#"{{"items": [{}], "limits": [{{"from": 1, "to": 60, "max": 200000000000001}}]}}"#,
        items.join(",")
    )
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_returns_the_best_selection_and_the_bound() {
    std::fs::write(scratch_path("hard.json"), hard_knapsack()).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_ladder"));
    let child = command
        .args(["solve", &scratch_path("hard.json"), "--json"])
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    // Linux lists the signals that a process handles as a mask, in which this bit is SIGINT.
    const SIGINT_BIT: u64 = 2;
    let handles_sigint = || {
        let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
        let caught = status
            .lines()
            .find_map(|line| line.strip_prefix("SigCgt:"))
            .unwrap();
        u64::from_str_radix(caught.trim(), 16).unwrap() & SIGINT_BIT != 0
    };
    // Wait up to 30 seconds for the command to install its handler.
    assert!((0..3000).any(|_| {
        std::thread::sleep(std::time::Duration::from_millis(10));
        handles_sigint()
    }));
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -INT {}", child.id())])
            .status()
            .unwrap()
            .success()
    );
    let output = child.wait_with_output().unwrap();
    let solution: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        (output.status.code(), solution["status"].as_str()),
        (Some(1), Some("stopped"))
    );
    assert!(
        solution["objective"].as_f64() > Some(0.0)
            && solution["bound"].as_f64() > solution["objective"].as_f64()
    );
}

#[test]
fn continuous_variables_that_need_not_be_whole_are_analysed_but_not_solved() {
    let triangle = "max\n x + y + z\nst\n x + y <= 1\n y + z <= 1\n x + z <= 1\nend";
    let refused = ladder("solve - --method auto", triangle);
    assert!(
        refused.status == 2 && refused.stderr.contains("--whole"),
        "{}",
        refused.stderr
    );
    assert!(
        ladder("solve - --method auto --whole", triangle)
            .stdout
            .starts_with("Optimal total: 1\n")
    );
    assert!(ladder("analyze -", triangle).stdout.contains("not convex"));
}

#[test]
fn a_roster_is_written_as_a_spreadsheet() {
    let demand = "hour,needed\n08:00,1\n09:00,2\n10:00,1";
    let output = ladder("roster - --shift 2h=10 --output @/roster.csv", demand);
    assert!(
        output.stdout.starts_with("Least cost: 20, with 2 shifts."),
        "{}{}",
        output.stdout,
        output.stderr
    );
    assert_eq!(
        std::fs::read_to_string(scratch_path("roster.csv")).unwrap(),
        "\u{feff}day,shift,start,end,break,people,cost\n,2h,08:00,10:00,,1,10\n,2h,09:00,11:00,,1,10\n"
    );
    assert_eq!(
        ladder("roster - --shift 2h=10 --output @/roster.xlsx", demand).status,
        0
    );
    let again = ladder(
        "roster @/roster.xlsx --sheet Cover --needed needed --shift 3h=7",
        "",
    );
    assert!(
        again.stdout.starts_with("Least cost: 14, with 2 shifts."),
        "{}{}",
        again.stdout,
        again.stderr
    );
}

#[test]
fn the_time_limit_covers_reading_a_large_file() {
    let file = format!("first,last,value\n{}", "1,2,30\n".repeat(400_000));
    let output = ladder("solve - --capacity 2 --time-limit 0 --json", &file);
    let stopped: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(
        (
            output.status,
            stopped["status"].as_str(),
            output.stderr.as_str()
        ),
        (1, Some("stopped"), "")
    );
    assert!(
        ladder("solve - --capacity 2 --time-limit 3600", &file)
            .stdout
            .starts_with("Optimal total: 60\n")
    );
}

#[test]
fn the_time_limit_covers_reading_in_plan_and_roster_too() {
    let file = format!("first,last,value\n{}", "1,2,30\n".repeat(400_000));
    for line in [
        "plan - --capacity 2 --time-limit 0",
        "roster - --shift 8h --time-limit 0",
    ] {
        let output = ladder(line, &file);
        assert_eq!(output.status, 1, "{line}: {}", output.stderr);
        assert!(
            output
                .stdout
                .starts_with("Stopped before the file was read."),
            "{line}"
        );
    }
}

/// Runs, in a shell, a command line that an error message suggested. Returns its standard output
/// followed by its standard error.
#[cfg(unix)]
fn run_offered(command: &str) -> String {
    let script = format!("ladder() {{ \"$LADDER\" \"$@\"; }}; {command}");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .env("LADDER", env!("CARGO_BIN_EXE_ladder"));
    let output = shell.output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[cfg(unix)]
#[test]
fn a_refusal_shows_the_table_and_ends_in_commands_that_run() {
    let table = "Esine,it's $HOME,-paino\na,9,4\nb,7,3\nc,10,5\nd,3,2";
    std::fs::write(scratch_path("it's.csv"), table).unwrap();
    let refused = ladder("solve --capacity=7 --all @/it's.csv --time-limit 60", "");
    let commands: Vec<&str> = refused
        .stderr
        .lines()
        .filter(|line| line.starts_with("ladder "))
        .collect();
    assert_eq!(refused.status, 2);
    assert!(
        refused
            .stderr
            .contains("[1]    [2]         [3]\n     1  Esine"),
        "{}",
        refused.stderr
    );
    assert_eq!(refused.stderr.lines().last(), commands.last().copied());
    assert!(
        commands[0].contains(" --capacity=7 --all --time-limit 60 "),
        "{}",
        commands[0]
    );
    assert!(run_offered(commands[0]).starts_with("Optimal total: 16\n"));

    // A demand table belongs to `ladder roster`, so the suggested command drops `--capacity`.
    std::fs::write(scratch_path("needs.csv"), "hour,needed\n08:00,1\n09:00,2").unwrap();
    let refused = ladder("solve @/needs.csv --capacity 3 --time-limit 60", "");
    let command = refused.stderr.lines().last().unwrap();
    assert!(
        command.ends_with("needs.csv --time-limit 60 --shift LENGTH"),
        "{command}"
    );
    assert!(run_offered(&command.replace("LENGTH", "2h")).starts_with("Least cost: 2,"));
    assert!(
        ladder("roster @/needs.csv", "")
            .stderr
            .contains("Describe the shifts")
    );
}
