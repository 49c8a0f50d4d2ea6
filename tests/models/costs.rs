//! Tests of reading matrices and transportation tables whose parts are easy to misread. A "tableau"
//! is a grid of costs with the supplies beside it and the demands below it.

use crate::{answers, assert_contains, notes, reading, refusal, total, total_with};
use ladder_knapsack::{Goal, ReadOptions, Role, TableLayout};

const ROUTES: &str = "Depot,Shop,Cost,Supply,Demand\n\
    North,S1,4,10,8\nNorth,S2,6,10,12\nSouth,S1,5,10,8\nSouth,S2,3,10,12";

fn defaults() -> ReadOptions {
    ReadOptions::default()
}

#[test]
fn a_column_is_skipped_as_sums_only_if_its_numbers_are_sums() {
    let used_is_an_item = ",new,refurbished,used\nprofit,4,6,7\nlimit,1,1,1,<=,2";
    assert_eq!(total(used_is_an_item), Some(13.0));
    assert_contains(
        notes(used_is_an_item, &defaults()),
        "“used” is taken as an item",
    );
    let used_holds_sums = [
        ",a,b,used\nprofit,4,6,10\nlimit,1,1,2,<=,1",
        ",a,b,used\nprofit,4,6,0\nlimit,1,1,0,<=,1",
        ",a,b,used\nprofit,4,6,\nlimit,1,1,1,<=,1",
        ",a,b,used\nsolution,1,0\nprofit,4,6,4\nlimit,1,1,1,<=,1",
    ];
    for file in used_holds_sums {
        assert_eq!(reading(file, &defaults()).problem.item_count(), 2, "{file}");
    }
    let unknown_answer = ",a,b,c,used\nprofit,4,6,7,13\nlimit,1,1,1,2,<=,2";
    assert_contains(
        refusal(unknown_answer, &defaults()),
        "an item or the rows' sums",
    );
}

#[test]
fn a_remark_anywhere_may_state_the_goal() {
    let remark = "What the manager of the shop would like for the coming week above all else is to \
        minimise wages";
    let files = [
        "Variables,F,P,,,Objective is to Minimize wages\nCoefficient,90,50\nmorning,1,1,>=,2\n\
         full,1,0,<=,3"
            .to_owned(),
        ",F,P\nCoefficient,90,50\nmorning,1,1,>=,2,minimise the wages\nfull,1,0,<=,3".to_owned(),
        format!("{remark}\n,F,P\nCoefficient,90,50\nmorning,1,1,>=,2\nfull,1,0,<=,3"),
    ];
    for file in files {
        let unlimited_copies = defaults().column(Role::Copies, "unlimited");
        assert_eq!(total_with(&file, &unlimited_copies), Some(100.0), "{file}");
    }
    // A heading over the right-hand sides is no goal.
    let headed = ",a,b,,Minimum\nprofit,4,6\nsome,1,1,>=,1\nfew,1,1,<=,1";
    assert_eq!(reading(headed, &defaults()).problem.goal(), Goal::Max);
}

#[test]
fn a_list_of_routes_is_its_tableau() {
    let tableau = ",S1,S2,supply\nNorth,4,6,10\nSouth,5,3,10\ndemand,8,12";
    let expected = reading(tableau, &defaults()).problem;
    let lists = [
        ROUTES,
        "Demand,Shop,Supply,Cost,Depot\n8,S1,10,4,North\n12,S2,,6,North\n,S1,10,5,South\n\
         ,S2,,3,South",
        "Skąd,Dokąd,Koszt,Podaż,Popyt\nNorth,S1,4,10,8\nNorth,S2,6,10,12\nSouth,S1,5,10,8\n\
         South,S2,3,10,12",
    ];
    for list in lists {
        assert_eq!(reading(list, &defaults()).problem, expected, "{list}");
    }
    assert_eq!(total(ROUTES), Some(74.0));
    assert_eq!(
        answers(ROUTES.replace("Cost", "Profit"), &defaults()),
        ["goal=max", "goal=min"]
    );
    let pairs = "Who,Task,Hours\nAna,A,2\nAna,B,5\nBo,A,4\nBo,B,3";
    assert_eq!(
        total_with(pairs, &defaults().layout(TableLayout::Assignment)),
        Some(5.0)
    );
}

#[test]
fn an_assignment_is_offered_where_it_stands_beside_its_answer() {
    let sheet = "Person,A,B,,,,,Pick\nAna,2,5,,,,,1,=,1\nBo,4,3\n\n\
        Person,A,B,Total,,Required\nAna,1,0,1,=,1\nBo,0,1,1,=,1";
    assert!(answers(sheet, &defaults()).contains(&"layout=assignment".to_owned()));
    assert_eq!(
        total_with(sheet, &defaults().layout(TableLayout::Assignment)),
        Some(5.0)
    );
}
