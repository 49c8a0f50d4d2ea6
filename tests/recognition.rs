//! Tests of `analyze`, against brute force and on matrices built with a known structure.
//! docs/matrices.md gives the theory.
//!
//! A matrix is convex by rows if some order of the items makes every limit consecutive, and by
//! columns if some order of the limits does so for every item. A ladder is convex by rows, with
//! ranges that each overlap the next and never move back. A witness is a minimal submatrix that no
//! order makes consecutive.

mod support;

use ladder_knapsack::{
    Analysis, Code, Convexity, Goal, Item, Limit, Problem, Shape, SolveOptions, Submatrix, analyze,
    solve,
};
use support::{Case, Random, stored_problem};

/// A matrix's rows, or its columns. Each is a set of points: the indices, from 0, of its ones.
type Sets = Vec<Vec<usize>>;

fn problem(rows: &Sets, items: usize) -> Problem {
    let limits = rows
        .iter()
        .map(|row| Limit::at_most(1).items(row.iter().map(|j| j + 1)));
    Problem::new(Goal::Max, vec![1.0; items], limits).unwrap()
}

fn transposed(sets: &Sets, points: usize) -> Sets {
    let mut holders = vec![Vec::new(); points];
    for (k, set) in sets.iter().enumerate() {
        for &point in set {
            holders[point].push(k);
        }
    }
    holders
}

/// The sets in a random order, with their points renumbered at random.
fn shuffled(random: &mut Random, sets: &Sets, points: usize) -> Sets {
    let mut new_index = identity_order(points);
    random.shuffle(&mut new_index);
    let mut sets: Sets = sets
        .iter()
        .map(|set| set.iter().map(|&point| new_index[point]).collect())
        .collect();
    random.shuffle(&mut sets);
    sets
}

fn identity_order(count: usize) -> Vec<usize> {
    (0..count).collect()
}

/// The first and last place of each set that has points, if every one is consecutive in `order`.
fn consecutive_ranges(sets: &Sets, order: &[usize]) -> Option<Vec<(usize, usize)>> {
    let mut place = vec![usize::MAX; order.len()];
    for (position, &point) in order.iter().enumerate() {
        place[point] = position;
    }
    assert!(!place.contains(&usize::MAX), "{order:?} is not an order");
    let run = |set: &Vec<usize>| {
        let places = || set.iter().map(|&point| place[point]);
        Some((places().min()?, places().max()?))
            .filter(|(first, last)| last - first + 1 == set.len())
    };
    sets.iter().filter(|set| !set.is_empty()).map(run).collect()
}

/// Whether some order of the points keeps every set consecutive and passes `test`. It backtracks
/// from `order`, the points placed so far.
fn any_order(
    sets: &Sets,
    points: usize,
    order: &mut Vec<usize>,
    test: &dyn Fn(&[usize]) -> bool,
) -> bool {
    // A set is open if only some of its points are placed. The next point must belong to it.
    let is_open = |set: &&Vec<usize>| {
        (1..set.len()).contains(&set.iter().filter(|p| order.contains(p)).count())
    };
    let fits = |point: &usize| {
        !order.contains(point) && sets.iter().filter(is_open).all(|set| set.contains(point))
    };
    let next: Vec<usize> = (0..points).filter(fits).collect();
    if order.len() == points && test(order) {
        return true;
    }
    for point in next {
        order.push(point);
        let found = any_order(sets, points, order, test);
        order.pop();
        if found {
            return true;
        }
    }
    false
}

fn is_orderable(sets: &Sets, points: usize) -> bool {
    any_order(sets, points, &mut Vec::new(), &|_| true)
}

/// Whether each range overlaps the next, and neither end ever moves back.
fn is_ladder(ranges: &[(usize, usize)]) -> bool {
    !ranges.is_empty()
        && ranges.windows(2).all(|pair| {
            let (first, last) = pair[0];
            let (next_first, next_last) = pair[1];
            first <= next_first && last <= next_last && next_first <= last
        })
}

fn convexity(by_rows: bool, by_columns: bool) -> Convexity {
    match (by_rows, by_columns) {
        (false, false) => Convexity::No,
        (false, true) => Convexity::Columns,
        (true, false) => Convexity::Rows,
        (true, true) => Convexity::Both,
    }
}

/// The indices of the limits and of the items of a submatrix.
fn indices(part: &Submatrix) -> (Vec<usize>, Vec<usize>) {
    (
        part.limits.iter().map(|i| i.index()).collect(),
        part.items.iter().map(|j| j.index()).collect(),
    )
}

/// The chosen sets, cut down to the sorted `points` and renumbered by their places there.
fn submatrix(sets: &Sets, chosen: &[usize], points: &[usize]) -> Sets {
    chosen
        .iter()
        .map(|&k| {
            sets[k]
                .iter()
                .filter_map(|point| points.binary_search(point).ok())
                .collect()
        })
        .collect()
}

/// Checks a witness: the submatrix cannot be ordered, but can without any one set or point.
fn assert_minimal(
    sets: &Sets,
    chosen: &[usize],
    points: &[usize],
    is_orderable: &dyn Fn(&Sets, usize) -> bool,
) {
    let without = |list: &[usize], k: usize| [&list[..k], &list[k + 1..]].concat();
    let context = format!("{chosen:?} × {points:?} of {sets:?}");
    assert!(
        !is_orderable(&submatrix(sets, chosen, points), points.len()),
        "{context} can be ordered"
    );
    for k in 0..chosen.len() {
        assert!(
            is_orderable(&submatrix(sets, &without(chosen, k), points), points.len()),
            "a spare set in {context}"
        );
    }
    for k in 0..points.len() {
        assert!(
            is_orderable(
                &submatrix(sets, chosen, &without(points, k)),
                points.len() - 1
            ),
            "a spare point in {context}"
        );
    }
}

/// Checks that every order in the analysis makes the sets consecutive, that it is the given order
/// whenever that one works, and that the staircase of a ladder is a ladder.
fn assert_orders(found: &Analysis, rows: &Sets, items: usize) {
    assert_eq!(
        found.convex,
        convexity(found.item_order.is_some(), found.limit_order.is_some())
    );
    let columns = transposed(rows, items);
    let given = [
        consecutive_ranges(rows, &identity_order(items)).is_some(),
        consecutive_ranges(&columns, &identity_order(rows.len())).is_some(),
    ];
    assert_eq!(found.given, convexity(given[0], given[1]));
    let item_order = found
        .item_order
        .as_ref()
        .map(|order| order.iter().map(|j| j.index()).collect::<Vec<_>>());
    let limit_order = found
        .limit_order
        .as_ref()
        .map(|order| order.iter().map(|i| i.index()).collect::<Vec<_>>());
    let (limits, items) = found
        .staircase
        .as_ref()
        .map_or((identity_order(rows.len()), identity_order(items)), indices);
    for (sets, order, staircase_order, given) in [
        (rows, item_order, &items, given[0]),
        (&columns, limit_order, &limits, given[1]),
    ] {
        if let Some(order) = order {
            assert!(
                consecutive_ranges(sets, &order).is_some()
                    && consecutive_ranges(sets, staircase_order).is_some(),
                "{found:?} for {rows:?}"
            );
            assert_eq!(order.is_sorted(), given);
        }
    }
    if matches!(found.shape, Shape::SpecialLadder | Shape::GeneralLadder) {
        let ordered_rows = limits.iter().map(|&i| rows[i].clone()).collect();
        assert!(
            is_ladder(&consecutive_ranges(&ordered_rows, &items).unwrap()),
            "{found:?} for {rows:?}"
        );
    }
}

fn assert_matches_brute_force(problem: &Problem, rows: &Sets, items: usize) {
    let found = analyze(problem);
    let columns = transposed(rows, items);
    assert_eq!(
        found.convex,
        convexity(
            is_orderable(rows, items),
            is_orderable(&columns, rows.len())
        ),
        "{rows:?}"
    );
    assert_orders(&found, rows, items);
    let makes_ladder = |order: &[usize]| {
        let mut steps = consecutive_ranges(rows, order).unwrap();
        steps.sort_unstable();
        is_ladder(&steps)
    };
    // A special ladder has each item in at most two limits.
    let shape = match any_order(rows, items, &mut Vec::new(), &makes_ladder) {
        true if columns.iter().all(|column| column.len() <= 2) => Shape::SpecialLadder,
        true => Shape::GeneralLadder,
        false if found.convex == Convexity::No => Shape::NotConvex,
        false => Shape::OtherConvex,
    };
    assert_eq!(found.shape, shape, "{rows:?}");
    assert_eq!(found.witness.is_some(), shape == Shape::NotConvex);
    if let Some(witness) = &found.witness {
        let (limit_indices, item_indices) = indices(&witness.rows);
        assert_minimal(rows, &limit_indices, &item_indices, &is_orderable);
        let (limit_indices, item_indices) = indices(&witness.columns);
        assert_minimal(&columns, &item_indices, &limit_indices, &is_orderable);
    }
    // `suppliers` is a bit mask of limits, and the other limits are consumers. In a transport
    // problem, each item has at most one supplier and one consumer.
    let is_transport_split = |suppliers: usize| {
        let count = |column: &[usize], side| {
            column
                .iter()
                .filter(|&&i| suppliers >> i & 1 == side)
                .count()
        };
        columns
            .iter()
            .all(|column| count(column, 0) < 2 && count(column, 1) < 2)
    };
    assert_eq!(
        found.transport.is_some(),
        (0..1 << rows.len()).any(is_transport_split),
        "{rows:?}"
    );
    if let Some(groups) = found.transport {
        assert!(is_transport_split(
            groups.suppliers.iter().map(|i| 1 << i.index()).sum()
        ));
        assert_eq!(groups.suppliers.len() + groups.consumers.len(), rows.len());
    }
}

#[test]
fn any_small_matrix_agrees_with_brute_force() {
    let mut random = Random::new(1);
    for _ in 0..6000 {
        let items = random.below(8);
        let limits = random.below(8);
        let density = random.int(2, 7);
        let rows = (0..limits)
            .map(|_| (0..items).filter(|_| random.int(0, 9) < density).collect())
            .collect();
        assert_matches_brute_force(&problem(&rows, items), &rows, items);
    }
}

#[test]
fn small_ranges_by_rows_by_columns_and_shuffled() {
    let mut random = Random::new(2);
    for _ in 0..3000 {
        let points = 1 + random.below(7);
        let lines = 1 + random.below(7);
        let sets: Sets = (0..lines).map(|_| random.run(points)).collect();
        assert_matches_brute_force(&problem(&sets, points), &sets, points);
        let mixed = shuffled(&mut random, &sets, points);
        assert_matches_brute_force(&problem(&mixed, points), &mixed, points);
        let items = sets
            .iter()
            .map(|set| Item::new(1.0).limits(set[0] + 1..=set[0] + set.len()));
        let by_columns = Problem::new(Goal::Max, items, vec![Limit::at_most(1); points]).unwrap();
        assert_matches_brute_force(&by_columns, &transposed(&sets, points), lines);
    }
}

/// The rows of a random ladder, and its number of items. `stride` sets how far the ends of the
/// range move from one row to the next.
fn ladder(random: &mut Random, limits: usize, stride: usize) -> (Sets, usize) {
    let mut start = 0;
    let mut end = 2;
    let mut step = |_| {
        let row = (start..end).collect();
        start = (start + random.below(stride + 1))
            .min(end - 1)
            .max(end.saturating_sub(6 * stride));
        end += random.below(stride + 1);
        row
    };
    ((0..limits).map(&mut step).collect(), end)
}

#[test]
fn shuffled_ladders_and_intervals_are_put_back_in_order() {
    let mut random = Random::new(3);
    for size in (2..600).map(|trial| 2 + trial / 6) {
        let (rows, items) = ladder(&mut random, size, 1 + size % 4);
        let rows = shuffled(&mut random, &rows, items);
        let found = analyze(&problem(&rows, items));
        assert!(
            matches!(found.shape, Shape::SpecialLadder | Shape::GeneralLadder),
            "{rows:?}"
        );
        assert_orders(&found, &rows, items);

        let longest = 2 + random.below(size);
        let rows = (0..size)
            .map(|_| random.run(size).into_iter().take(longest).collect())
            .collect();
        let rows = shuffled(&mut random, &rows, size);
        let found = analyze(&problem(&rows, size));
        assert!(found.item_order.is_some(), "{rows:?}");
        assert_orders(&found, &rows, size);
    }
}

/// One of Tucker's minimal matrices whose rows cannot be made consecutive, and its number of items.
/// `kind` is 0, 1 or 2, for the three families that come in any size. Each has a chain of `chain`
/// rows of two neighbouring items, and one or two more rows.
fn tucker_matrix(kind: usize, chain: usize) -> (Sets, usize) {
    let mut rows: Sets = (0..chain).map(|k| vec![k, k + 1]).collect();
    let with_extra_item = |points: std::ops::Range<usize>| points.chain([chain + 1]).collect();
    match kind {
        0 => rows.push(vec![0, chain]),
        1 => rows.extend([with_extra_item(0..chain), with_extra_item(1..chain + 1)]),
        _ => rows.push(with_extra_item(1..chain)),
    }
    (rows, chain + 1 + usize::from(kind > 0))
}

/// The limits and items of the witness that the rows cannot be ordered. A separate triangle (three
/// items, with a limit on each two) is added so that the columns cannot be ordered either, since
/// only then are witnesses given. The triangle is itself a second witness for the rows.
fn rows_witness(rows: &Sets, items: usize) -> (Vec<usize>, Vec<usize>) {
    let triangle = [[0, 1], [1, 2], [0, 2]].map(|row| row.map(|j| items + j).to_vec());
    indices(
        &analyze(&problem(&[&rows[..], &triangle].concat(), items + 3))
            .witness
            .unwrap()
            .rows,
    )
}

#[test]
fn long_witnesses_are_minimal_despite_extra_items() {
    // These matrices are too large for brute force, so `analyze` judges them. An order that it
    // finds is checked here. Only its "cannot be ordered" is trusted, and the tests above check
    // that.
    let is_orderable = |sets: &Sets, points: usize| {
        let found = analyze(&problem(sets, points));
        assert_orders(&found, sets, points);
        found.item_order.is_some()
    };
    let mut random = Random::new(4);
    let mut long_witnesses = 0;
    for trial in 0..900 {
        let chain = 2 + random.below(22);
        let (mut rows, tucker_items) = tucker_matrix(trial % 3, chain);
        let items = tucker_items + random.below(7);
        // Each extra item joins up to three neighbouring rows of the chain, and most of the rows
        // after the chain.
        for extra_item in tucker_items..items {
            let first = random.pick(&[0, chain - 1, chain / 2, chain / 3]);
            let near = (first..chain).take(random.below(4));
            for i in near.chain((chain..rows.len()).filter(|_| random.below(4) > 0)) {
                rows[i].push(extra_item);
            }
        }
        let rows = shuffled(&mut random, &rows, items);
        let (limits, items) = rows_witness(&rows, items);
        long_witnesses += usize::from(limits.len() > 12);
        assert_minimal(&rows, &limits, &items, &is_orderable);
    }
    assert!(
        long_witnesses > 100,
        "only {long_witnesses} witnesses were long"
    );
}

#[test]
fn large_inputs_need_no_deep_stack() {
    let mut random = Random::new(5);
    let (rows, items) = ladder(&mut random, 50_000, 4);
    let rows = shuffled(&mut random, &rows, items);
    let found = analyze(&problem(&rows, items));
    assert_eq!(found.shape, Shape::GeneralLadder);
    assert_orders(&found, &rows, items);

    let nested = shuffled(&mut random, &(2..1500).map(identity_order).collect(), 1500);
    assert_orders(&analyze(&problem(&nested, 1500)), &nested, 1500);

    for kind in 0..3 {
        let (rows, items) = tucker_matrix(kind, 20_000);
        let rows = shuffled(&mut random, &rows, items);
        assert_eq!(
            rows_witness(&rows, items),
            (identity_order(rows.len()), identity_order(items))
        );
    }
}

#[test]
fn billions_of_ones_in_ranges_are_never_listed() {
    let nested = (1..=50_000).map(|k| Limit::at_most(1).range(k..=100_001 - k));
    let found = analyze(&Problem::new(Goal::Max, vec![1.0; 100_000], nested).unwrap());
    assert_eq!(
        (found.convex, found.shape, found.ones),
        (Convexity::Both, Shape::GeneralLadder, 2_500_050_000)
    );
}

#[test]
fn listed_limits_are_solved_in_the_users_order() {
    let mut random = Random::new(6);
    for trial in 0..600 {
        let shape = random.pick(&[support::Shape::Shuffled, support::Shape::Transport]);
        let case = Case::feasible(&mut random, shape, 1 + trial % 40, 1 + trial % 13);
        case.assert_proved(&solve(&case.problem(), SolveOptions::default()).unwrap());
    }
}

#[test]
fn suppliers_are_those_without_demands() {
    let limits = [[1, 2], [3, 4]].map(|row| Limit::at_least(1).items(row));
    let limits = limits
        .into_iter()
        .chain([[1, 3], [2, 4]].map(|row| Limit::at_most(2).items(row)));
    let found = analyze(&Problem::new(Goal::Min, [1.0; 4], limits).unwrap());
    assert_eq!(found.convex, Convexity::No);
    assert_eq!(
        found
            .transport
            .unwrap()
            .suppliers
            .iter()
            .map(|i| i.number())
            .collect::<Vec<_>>(),
        [3, 4]
    );
}

#[test]
fn a_refusal_names_the_limits_and_items() {
    let refusal = |problem: &Problem| solve(problem, SolveOptions::default()).unwrap_err();
    assert_eq!(refusal(&stored_problem("triangle")).code(), Code::NotConvex);
    let named = r#"{"items": [9, {"value": 1, "name": "Ann"}, 1, 1], "limits": [{"items": [1, 2], "max": 1},
        {"items": [2, 3], "max": 1, "name": "Monday"}, {"items": [3, 4], "max": 1}, {"items": [2, 4], "max": 1}]}"#;
    let error = refusal(&Problem::from_json(named).unwrap());
    assert!(
        error
            .to_string()
            .contains("items 2 “Ann”, 3 and 4 closes the gaps in limits 2 “Monday”, 3 and 4"),
        "{error}"
    );
    assert!(error.text().ru.contains("2 «Monday», 3 и 4"));
    let (rows, items) = tucker_matrix(0, 100);
    assert!(
        refusal(&problem(&rows, items))
            .to_string()
            .contains("7, 8 and 93 more")
    );
}

#[test]
fn a_callback_or_time_limit_can_stop_the_recognition_of_a_large_matrix() {
    use ladder_knapsack::{Code, Goal, Limit, Problem, SolveOptions, Status, solve};
    use std::time::Duration;

    const ITEMS: usize = 30_001;
    let limits = (0..ITEMS).map(|i| Limit::at_most(1).items([i + 1, (i + 1) % ITEMS + 1]));
    let ring = Problem::new(Goal::Max, vec![1.0; ITEMS], limits).unwrap();
    let cancelled = SolveOptions::default().on_progress(|_| std::ops::ControlFlow::Break(()));
    for options in [
        cancelled,
        SolveOptions::default().time_limit(Duration::ZERO),
    ] {
        assert!(
            matches!(solve(&ring, options).unwrap().status, Status::Stopped(found) if found.x.is_none())
        );
    }
    let ample_time = SolveOptions::default().time_limit(Duration::from_secs(3600));
    assert_eq!(
        solve(&ring, ample_time).unwrap_err().code(),
        Code::NotConvex
    );
}
