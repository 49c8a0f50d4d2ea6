//! Tests of how the command writes files. It must never overwrite an input, and a failed write must
//! leave an older output intact.
#![cfg(all(feature = "cli", unix))]

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

const STAYS: &str = "from,to,value\n1,2,5\n2,2,7\n";
const ROOMS: &str = "day,rooms\n1,1\n2,1\n";

/// Makes a fresh scratch folder that holds `stays.csv` and `rooms.csv`.
fn new_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("stays.csv"), STAYS).unwrap();
    fs::write(folder.join("rooms.csv"), ROOMS).unwrap();
    folder
}

/// Runs a shell line in the folder, with `$0` as the path of `ladder`. Returns the exit status and
/// the standard error.
fn shell(folder: &Path, line: &str) -> (Option<i32>, String) {
    let output = Command::new("sh")
        .args(["-c", line, env!("CARGO_BIN_EXE_ladder")])
        .current_dir(folder)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn no_input_is_replaced_under_any_name() {
    let folder = new_folder("inputs");
    fs::hard_link(folder.join("stays.csv"), folder.join("hard.csv")).unwrap();
    symlink("rooms.csv", folder.join("soft.csv")).unwrap();
    for output in ["stays.csv", "rooms.csv", "hard.csv", "soft.csv"] {
        for line in [
            format!("solve stays.csv --output {output}"),
            format!("solve - --output {output} < stays.csv"),
            format!("convert stays.csv {output} --to lp"),
        ] {
            let (status, stderr) =
                shell(&folder, &format!("\"$0\" {line} --capacity-file rooms.csv"));
            assert!(
                status == Some(2) && stderr.contains("would replace the input"),
                "{line}: {stderr}"
            );
        }
    }
    assert_eq!(
        ["stays.csv", "rooms.csv"].map(|name| fs::read_to_string(folder.join(name)).unwrap()),
        [STAYS, ROOMS]
    );
}

#[test]
fn a_failed_write_leaves_the_old_output() {
    let folder = new_folder("failed");
    fs::write(folder.join("old.lp"), "last week's").unwrap();
    // No file may grow, as on a full disk.
    let (status, stderr) = shell(
        &folder,
        "trap '' XFSZ; ulimit -f 0; \"$0\" convert stays.csv old.lp --capacity 1",
    );
    assert!(
        status == Some(2) && stderr.contains("Cannot write old.lp"),
        "{stderr}"
    );
    assert_eq!(
        fs::read_to_string(folder.join("old.lp")).unwrap(),
        "last week's"
    );
    // No temporary file is left beside the two inputs and the old output.
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[test]
fn a_replaced_output_keeps_its_links_and_permissions() {
    let folder = new_folder("replaced");
    let private = folder.join("private.lp");
    fs::write(&private, "last week's").unwrap();
    fs::set_permissions(&private, fs::Permissions::from_mode(0o600)).unwrap();
    symlink("private.lp", folder.join("latest.lp")).unwrap();
    assert_eq!(
        shell(&folder, "\"$0\" convert stays.csv latest.lp --capacity 1").0,
        Some(0)
    );
    assert!(fs::read_to_string(&private).unwrap().contains("Maximize"));
    assert_eq!(
        fs::metadata(&private).unwrap().permissions().mode() & 0o777,
        0o600
    );
    assert_eq!(
        shell(
            &folder,
            "\"$0\" convert stays.csv /dev/stdout --to lp --capacity 1"
        )
        .0,
        Some(0)
    );
}
