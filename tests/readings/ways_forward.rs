//! Tests of what the reader does with a table that it does not understand at once. It makes
//! "offers", which are sets of options under which the table can be read. It can skip bad rows. The
//! user can also give the cell range of each "part", such as the costs or the supplies.
//!
//! These come from tests/readings.rs: `defaults()` is the default options, and `capacity_one()`
//! adds a capacity of 1. `preview_of` gives a file's `Preview`, and `offered_alternatives` lists
//! the other readings that the notes of a successful reading suggest.

use super::{capacity_one, defaults, offered_alternatives, preview_of, problem, refusal, total};
use ladder_knapsack::formats::{BadRows, Part};
use ladder_knapsack::{Goal, ReadOptions, Role, TableLayout};
use serde_json::json;

/// Describes each offer for a file: its settings as `option=value`, and then any option that the
/// user must still give, as `option?`.
#[track_caller]
fn offers(file: &str, options: &ReadOptions) -> Vec<String> {
    let describe = |offer: &ladder_knapsack::formats::Offer| {
        let settings = offer.settings.iter().map(|setting| {
            let option = setting.option.rsplit('.').next().unwrap();
            format!("{option}={}", setting.value)
        });
        let needs = offer.needs.iter().map(|option| format!("{option}?"));
        settings.chain(needs).collect::<Vec<_>>().join(" ")
    };
    preview_of(file, options)
        .offers
        .iter()
        .map(describe)
        .collect()
}

#[test]
fn the_likeliest_offer_follows_the_cells_in_any_language() {
    let cases = [
        (
            "Esine,Hyöty,Paino\nteltta,90,4\nkeitin,70,3\nköysi,100,5",
            "value=Hyöty size=Paino name=Esine capacity?",
        ),
        ("4,9\n3,7\n5,10\n2,3", "value=2 size=1 capacity?"),
        (
            "Esine,Hyöty,Paino,Raja\na,90,4,7\nb,70,3,\nc,100,5,\nd,20,1,",
            "value=Hyöty size=Paino name=Esine capacityColumn=Raja",
        ),
        (
            "Vieras;Tulo;Hinta;Yöt\nA;2027-07-01;300;3\nB;2027-07-01;160;1\nC;2027-07-02;170;2",
            "start=Tulo length=Yöt value=Hinta name=Vieras capacity?",
        ),
        (
            "Työ,Alku,Loppu,Arvo\na,1,3,50\nb,2,5,2\nc,4,6,70\nd,6,9,30",
            "start=Alku last=Loppu value=Arvo name=Työ capacity?",
        ),
        (
            "Päivä,Tarve\nmaanantai,4\ntiistai,5\nkeskiviikko,3",
            "layout=demand shifts?",
        ),
        (",a,b,c\nr,7,9,8\ns,6,4,9", "layout=assignment"),
        (
            "Tekijä,T1,T2,T3\n1,9,1,3\n2,1,9,2\n3,4,4,1",
            "layout=assignment",
        ),
        (
            "arvo,60,100,120,90\npaino,10,20,30,25",
            "values=B1:E1 weights=B2:E2 capacity?",
        ),
        (
            "Hanke,Arvo,V1,V2\na,14,12,3\nb,17,54,7\nc,17,6,6\nd,15,6,2\nRaja,,50,20",
            "values=B2:B5 weights=C2:D5 limits=C6:D6",
        ),
    ];
    // The expected offer must come first, among at most four.
    let mismatch = |(file, first): (&str, &str)| {
        let found = offers(file, &defaults());
        (found.first().map(String::as_str) != Some(first) || found.len() > 4)
            .then(|| format!("{file}: {found:?}"))
    };
    assert_eq!(
        cases.into_iter().filter_map(mismatch).collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn a_heading_breaks_a_tie_that_the_cells_leave() {
    let file = "Pakket,Opbrengst,Gewicht\na,9,40\nb,7,30\nc,10,55";
    let found = offers(file, &defaults().capacity(70));
    assert_eq!(found[0], "value=Opbrengst size=Gewicht name=Pakket");
}

#[test]
fn an_offer_answers_every_question_that_lies_in_its_way() {
    let file = "arrival;nights;Average price\n03/04/2026;2;50";
    assert_eq!(
        offers(file, &defaults()),
        [
            "value=Average price dates=dmy capacity?",
            "rate=Average price dates=dmy capacity?",
            "value=Average price dates=mdy capacity?",
            "rate=Average price dates=mdy capacity?",
        ]
    );
    let without_values = "7,0,3,2,2026-07-01,2026-07-05\n9,1,2,1,2026-07-10,2026-07-12";
    assert_eq!(
        offers(without_values, &capacity_one()).last().unwrap(),
        "value=none"
    );
    let preview = serde_json::to_value(preview_of(file, &capacity_one())).unwrap();
    let options = json!({"columns": {"value": "Average price"}, "dates": "dmy"});
    assert_eq!(preview["offers"][0]["options"], options);
}

#[test]
fn bad_rows_are_counted_and_may_be_left_out() {
    let good: String = (1..=9)
        .map(|day| format!("2027-07-0{day},1,10\n"))
        .collect();
    let file =
        format!("arrival,nights,total\nsoon,1,500\n{good}2027-07-01,two,500\n2027-07-02,1,a lot");
    assert!(
        refusal(&file, &capacity_one()).starts_with("Line 2, column 1: “soon” is not a period")
    );
    assert!(
        refusal(&file, &capacity_one()).ends_with("3 rows cannot be read, on lines 2, 12, 13.")
    );
    assert_eq!(offers(&file, &capacity_one()), ["badRows=skip"]);

    let skipping = capacity_one().bad_rows(BadRows::Skip);
    let file_preview = preview_of(&file, &skipping);
    assert_eq!(total(&file, &skipping), 90.0);
    assert!(file_preview.summary.unwrap().en.starts_with("9 stays"));
    assert!(
        file_preview.notes[0]
            .en
            .ends_with("left out: 3. Their lines: 2, 12, 13.")
    );
    // Dates in two orders put the other rows in doubt too.
    let mixed = "arrival,nights\n13/04/2026,1\n03/04/2026,1\n04/13/2026,1";
    assert!(refusal(mixed, &skipping).contains("in the order of the others"));
}

#[test]
fn every_unused_column_with_a_few_values_is_mentioned_with_its_counts() {
    let file = "hotel,from,to,value,payment\nCity,1,1,5,ok\nCity,2,2,6,failed\nResort,1,1,7,ok";
    assert_eq!(
        offered_alternatives(file, &capacity_one()),
        [
            "skip hotel=Resort",
            "only hotel=City",
            "by hotel",
            "skip payment=failed",
            "only payment=ok",
            "by payment"
        ]
    );
    assert!(
        preview_of(file, &capacity_one()).notes[0]
            .en
            .ends_with("“City” (2), “Resort” (1).")
    );
    assert!(
        offered_alternatives(
            file,
            &capacity_one()
                .column(Role::By, "hotel")
                .skip("payment=failed")
        )
        .is_empty()
    );

    // The preview proposes skipping rows only if their column plainly marks them as cancelled.
    let proposal = |heading: &str| {
        let file = format!("from,to,value,{heading}\n1,1,5,1\n1,1,3,0\n2,2,4,0");
        assert!(
            offered_alternatives(&file, &capacity_one()).contains(&format!("skip {heading}=1")),
            "{heading}"
        );
        serde_json::to_value(preview_of(file, &capacity_one())).unwrap()["proposal"]["options"]
            .take()
    };
    assert_eq!(
        proposal("was_cancelled"),
        json!({"skip": ["was_cancelled=1"]})
    );
    for heading in [
        "free_cancellation",
        "previous_cancellations",
        "not_cancelled",
        "refund",
    ] {
        assert_eq!(proposal(heading), json!(null), "{heading}");
    }
}

#[test]
fn a_table_may_hold_its_own_capacity() {
    let items = "weights,values\n4,9\n3,7\n5,10\n2,3";
    let files = [
        "Weights,Profits,Capacity\n4,9,7\n3,7,\n5,10,\n2,3,".to_owned(),
        "weight,value,max weight limit,capacity\n4,9,,7\n3,7,,7\n5,10,,7\n2,3,,7".to_owned(),
        format!("Capacity,7\n\n{items}"),
        format!("{items}\nCapacity,7"),
    ];
    for file in &files {
        assert_eq!(total(file, &defaults()), 16.0, "{file}");
        assert_eq!(total(file, &defaults().capacity(3)), 7.0, "{file}");
    }
    assert!(
        refusal("weight,value,capacity\n4,9,7\n3,7,8", &defaults()).contains("another capacity")
    );

    // In a table of bookings, a column `capacity` may count a room's seats, so it is only offered.
    let rooms = "type,from,to,value,capacity\nA,1,1,5,1\nA,1,1,6,1\nB,1,1,7,2\nB,1,1,8,2";
    let by_type = defaults().column(Role::By, "type");
    assert_eq!(
        offers(rooms, &by_type),
        ["capacityColumn=capacity", "capacity?"]
    );
    assert_eq!(total(rooms, &by_type.capacity_column("capacity")), 21.0);
}

#[test]
fn words_are_never_the_value_and_any_currency_may_stand_before_one() {
    let file = "from,to,Benefit,Fare in all\n1,1,Breakfast,30\n2,2,Wifi,12";
    assert_eq!(offers(file, &capacity_one())[0], "value=Fare in all");
    let prefixed = "from;to;price\n1;1;Tsx 1,200.50\n2;2;Tsx 300";
    assert_eq!(total(prefixed, &capacity_one()), 1500.5);
    assert!(refusal("from;to;price\n1;1;R1\n2;2;R2", &capacity_one()).contains("not a number"));
}

#[test]
fn days_with_no_year_run_on_over_new_year() {
    let file = "arrival;departure\nDec 30;Jan 2\nJan 2;Jan 3";
    let first_and_count = |file: &str, options: &ReadOptions| {
        let problem = problem(file, options);
        (
            problem.limit_name(0).unwrap().to_owned(),
            problem.limit_count(),
        )
    };
    assert_eq!(
        first_and_count(file, &capacity_one().year(2030)),
        ("2030-12-30".into(), 4)
    );
    assert!(
        preview_of(file, &capacity_one()).notes[0]
            .en
            .starts_with("The dates have no year")
    );
    let named = "arrival;nights\nTuesday, June 8;1";
    assert_eq!(
        first_and_count(named, &capacity_one()),
        ("2027-06-08".into(), 1)
    );
    let leap = "arrival;departure\n28 Feb;1 Mar\n29 Feb;1 Mar";
    assert_eq!(
        first_and_count(leap, &capacity_one()),
        ("2028-02-28".into(), 2)
    );
}

#[test]
fn sizes_with_endless_decimals_are_rounded_up_with_a_note() {
    let file = "weight,value\n0.3333333333,1\n0.6666666667,2\n0.5,2";
    assert_eq!(total(file, &capacity_one()), 3.0);
    let notes = preview_of(file, &capacity_one()).notes;
    assert!(
        notes
            .iter()
            .any(|note| note.en.contains("rounded up at the sixth: 2"))
    );
}

#[test]
fn the_parts_that_the_user_points_at_may_lie_anywhere() {
    let sheet = "Plan 7,,,,,\n,,X,Y,,\n,N,4,6,,10\n,S,5,3,,10\nnote 3,,,,,\n12,8,,,,";
    let costs = defaults().part(Part::Costs, "C3:D4");
    let tableau = costs
        .clone()
        .part(Part::Supplies, "F3:F4")
        .part(Part::Demands, "A6:B6");
    assert_eq!(total(sheet, &costs), 7.0);
    assert_eq!(total(sheet, &costs.clone().goal(Goal::Max)), 11.0);
    assert_eq!(total(sheet, &tableau), 4.0 * 10.0 + 5.0 * 2.0 + 3.0 * 8.0);
    assert_eq!(problem(sheet, &tableau).limit_name(0), Some("N"));
    assert!(refusal(sheet, &costs.layout(TableLayout::Tableau)).contains("supplies"));
    assert!(refusal(sheet, &tableau.part(Part::Demands, "A6")).contains("one column of 2"));

    let across = "v,60,100,120,\nw,10,20,30,50\nn,1,1,1,>= 1";
    let parts = |values, weights| {
        defaults()
            .part(Part::Values, values)
            .part(Part::Weights, weights)
    };
    assert_eq!(
        total(across, &parts("B1:D1", "B2:D3").part(Part::Limits, "E2:E3")),
        220.0
    );
    assert_eq!(total(across, &parts("B1:D1", "B2:D2").capacity(30)), 160.0);
    let down = "item,v,w,n\na,60,10,1\nb,100,20,1\nc,120,30,1\n,,50,1";
    assert_eq!(
        total(down, &parts("B2:B4", "C2:D4").part(Part::Limits, "C5:D5")),
        120.0
    );

    let found = serde_json::to_value(preview_of(
        ",A,B,supply\nN,4,6,10\nS,5,3,10\ndemand,12,8",
        &defaults(),
    ));
    let expected = json!({"costs": "B2:C3", "supplies": "D2:D3", "demands": "B4:C4"});
    assert_eq!(found.unwrap()["parts"], expected);
}

#[test]
fn the_user_may_say_where_the_header_is() {
    let file = "1,2,3\n2024,2025,2026\n1,2,30\n3,3,5";
    let roles = capacity_one()
        .column(Role::Start, 1)
        .column(Role::Last, 2)
        .column(Role::Value, 3);
    assert_eq!(total(file, &roles.clone().header(2)), 35.0);
    assert_eq!(problem(file, &roles.header(0)).item_count(), 4);
}
