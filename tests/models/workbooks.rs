//! Tests of how a workbook's parts (the files in its zip archive) are found, and of what counts as
//! a cell's text.

use crate::archives::{replace_in, unzip, zip};
use crate::{reading, total_with};
use ladder_knapsack::ReadOptions;

/// A workbook whose main part lies at the archive's root, and not under `xl/`.
const ROOT_PARTS: &[u8] = include_bytes!("../files/root-parts.xlsx");

#[test]
fn parts_are_found_through_their_relationships() {
    let options = ReadOptions::default().capacity(1);
    assert_eq!(total_with(ROOT_PARTS, &options), Some(501.0));
    let expected = reading(ROOT_PARTS, &options).problem;
    // Each case has a part's old path, the new target of its relationship, and its new path.
    let moves = [
        ("sharedStrings.xml", "text/all.xml", "text/all.xml"),
        ("styles.xml", "/looks.xml", "looks.xml"),
        ("worksheets/sheet1.xml", "./a/../first.xml", "first.xml"),
        (
            "worksheets/sheet1.xml",
            "worksheets/sheet1.xml",
            "Worksheets/Sheet1.xml",
        ),
    ];
    for (old, target, path) in moves {
        let mut parts = unzip(&replace_in(ROOT_PARTS, "workbook.xml.rels", old, target));
        let (part_name, _) = parts.iter_mut().find(|(name, _)| name == old).unwrap();
        *part_name = path.to_owned();
        assert_eq!(reading(zip(&parts), &options).problem, expected, "{target}");
    }
}

#[test]
fn a_text_box_is_not_part_of_its_cell() {
    let file = include_bytes!("../files/textbox.ods");
    let problem = reading(file, &ReadOptions::default().capacity(1)).problem;
    assert_eq!(problem.item_name(1), Some("Ben"));
}
