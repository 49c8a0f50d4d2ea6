//! Rooms for a guest house's requests, and why the others are refused. Run:
//! `cargo run --example guest_house`

use ladder_knapsack::{Error, Goal, Item, Limit, Pins, Problem, SolveOptions, plan, sensitivity};

fn main() -> Result<(), Error> {
    // Each request has a name, a price and the nights that it wants.
    let requests = [
        ("A", 300.0, 1..=3),
        ("B", 220.0, 1..=2),
        ("C", 130.0, 3..=3),
        ("D", 180.0, 2..=3),
        ("E", 90.0, 1..=1),
    ];
    let items = requests
        .clone()
        .map(|(name, price, nights)| Item::new(price).name(name).limits(nights));
    // Each of the three nights has two rooms.
    let house = Problem::new(Goal::Max, items, vec![Limit::at_most(2); 3])?;

    // A plan's lanes are, for each request, the numbers of the rooms that it gets.
    let rooms = plan(&house, &Pins::default(), SolveOptions::default())?
        .lanes
        .unwrap_or_default();
    // A refused request's threshold is the price at which it would be accepted.
    let answers = sensitivity(
        &house,
        &[1, 2, 3, 4, 5],
        &[],
        &Pins::default(),
        SolveOptions::default(),
    )?
    .items;
    for (((name, ..), rooms), answer) in requests.iter().zip(rooms).zip(answers) {
        match (rooms.first(), answer.threshold) {
            (Some(room), _) => println!("{name}: room {room}"),
            (None, Some(price)) => println!("{name}: refused, but would get in at {price}"),
            (None, None) => println!("{name}: can never fit"),
        }
    }
    Ok(())
}
