//! A transportation problem in which one group has no `min`, as when depots need not send all that
//! they hold.
//!
//! The limits of that group are *holders*, and the others *takers*. The takers have a turn each,
//! and take their best routes at the holders' prices. Where a holder is full, Dijkstra's method
//! finds the cheapest *augmenting path*: a chain of earlier takers that switch to other routes to
//! make room. The holders' prices then rise, so the selection stays optimal for the takers that
//! have had a turn.
//!
//! A route's *loss* is the prices of its two limits less its gain. It is not below 0 while the
//! route has copies left, and not above 0 while any is chosen. A search costs only what it reaches,
//! which is little while many holders have room.

use crate::answer::Stop;
use crate::flow::columns::Columns;
use crate::flow::meter::Meter;
use crate::flow::numbers::{Ends, StrategyResult};
use crate::problem::{Lists, UNLIMITED};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The distance of a node that has not been reached.
const UNREACHED: i64 = i64::MAX;
/// The visit at which a taker's routes are sorted, so that later ones read only the best. Most
/// takers have fewer visits.
const VISITS_TO_SORT: u8 = 3;

/// The work of taking a node from the queue, in routes read.
const QUEUE_WORK: usize = 8;
/// The work of reading one of a holder's chosen routes, in routes read by a taker.
const CHOSEN_ROUTE_WORK: usize = 2;
/// The work of sorting, for each route.
const SORT_WORK: usize = 4;

/// A route as one of its limits sees it: its gain, the limit at its other end, and its item. They
/// are packed so that the highest gain sorts first.
type PackedRoute = i128;

fn pack(gain: i64, other_end: u32, item: u32) -> PackedRoute {
    i128::from(-gain) << 64 | i128::from(other_end) << 32 | i128::from(item)
}

/// The gain, the limit at the other end, and the item.
#[inline(always)]
fn unpack(packed: PackedRoute) -> (i64, u32, u32) {
    (
        -((packed >> 64) as i64),
        (packed >> 32) as u32,
        packed as u32,
    )
}

/// A limit, with its state in the current search.
#[derive(Clone, Copy, Default)]
struct Node {
    price: i64,
    /// The loss of the cheapest path to it that the search has found, or `UNREACHED`.
    distance: i64,
    /// What a holder can still give, or what a taker has above its `min`. A path may end where this
    /// is positive.
    spare: i64,
    /// The node before it in that path.
    previous: u32,
    /// The route between that node and this one.
    item: u32,
    is_taker: bool,
    /// How many times searches have read this taker's routes.
    visits: u8,
}

/// The selection and the prices so far, and the state of the current search.
struct Solver<'a> {
    /// The problem. Its items are the routes, each with the ends [supplier, consumer].
    form: Columns<'a>,
    /// The chosen copies of each route.
    x: Vec<i64>,
    /// The limits; then a holder and a taker with no min or max, for the routes that lack one.
    nodes: Vec<Node>,
    /// Each taker's routes. After the start, only each taker's range of *cells* (its indices
    /// among the entries of all the lists) is used.
    routes: Lists,
    /// The routes in packed form, with each taker's in the same cells as in `routes`.
    packed_routes: Vec<PackedRoute>,
    /// Each holder's routes that have copies chosen.
    chosen: Vec<Vec<PackedRoute>>,
    /// The nodes to which the current search has given a distance, other than its start.
    reached: Vec<u32>,
    /// The nodes that wait for a visit, as (distance, node), the nearest first.
    queue: BinaryHeap<Reverse<(i64, u32)>>,
    /// The last node of the cheapest path that the search has seen.
    end: u32,
    /// That path's loss, or `UNREACHED` if there is no such path yet.
    loss: i64,
}

/// Solves the problem. `taker_end` is 0 if the suppliers take, and 1 if the consumers do.
pub(in crate::flow) fn solve(form: Columns, taker_end: usize, meter: &mut Meter) -> StrategyResult {
    let mut solver = Solver::new(form, taker_end);
    let is_feasible = solver.take_all_turns(meter);
    let Solver { x, nodes, .. } = solver;
    let limits = nodes[..form.numbers.min.len()].iter();
    match is_feasible {
        Ok(true) => StrategyResult::Optimum {
            x,
            prices: limits.map(|node| node.price).collect(),
        },
        // The takers that the last search reached need more than the holders that it reached can
        // give.
        Ok(false) => StrategyResult::Conflict {
            ray: limits
                .map(|node| node.direction() * i64::from(node.distance < UNREACHED))
                .collect(),
        },
        Err(Stop) => StrategyResult::Stopped {
            x,
            prices: limits.map(|node| node.price).collect(),
        },
    }
}

impl Node {
    /// -1 for a taker and 1 for a holder. It is the direction in which a search moves the node's
    /// price, and in which a path changes the copies of the route that leads to the node.
    fn direction(&self) -> i64 {
        if self.is_taker { -1 } else { 1 }
    }
}

impl<'a> Solver<'a> {
    fn new(form: Columns<'a>, taker_end: usize) -> Self {
        let numbers = form.numbers;
        // The hub is the node after the limits. A supplier's ends are [itself, hub], and a
        // consumer's are [hub, itself]. A route has the hub in place of a limit that it lacks.
        let hub = form.numbers.min.len() as u32;
        let node = |is_taker, spare| Node {
            distance: UNREACHED,
            spare,
            is_taker,
            ..Node::default()
        };
        let limit = |(i, ends): (usize, Ends)| {
            if ends[taker_end] == hub {
                node(false, numbers.max[i])
            } else {
                node(true, -numbers.min[i])
            }
        };
        let nodes: Vec<Node> = form
            .limit_ends()
            .enumerate()
            .map(limit)
            .chain([node(false, UNLIMITED), node(true, 0)])
            .collect();
        // A route that lacks a taker gets the extra one, whose index is `hub + 1`.
        let taker = |ends: &Ends| ends[taker_end] + u32::from(ends[taker_end] == hub);
        let routes = Lists::grouped(nodes.len(), form.items.iter().map(taker).zip(0..));
        let packed = |&j: &u32| {
            pack(
                numbers.gains[j as usize],
                form.items[j as usize][1 - taker_end],
                j,
            )
        };
        Self {
            form,
            x: vec![0; form.items.len()],
            packed_routes: routes.entries().iter().map(packed).collect(),
            chosen: vec![Vec::new(); nodes.len()],
            nodes,
            routes,
            reached: Vec::new(),
            queue: BinaryHeap::new(),
            end: 0,
            loss: 0,
        }
    }

    /// Gives each taker its turn. Returns false if some taker cannot have its `min`.
    fn take_all_turns(&mut self, meter: &mut Meter) -> Result<bool, Stop> {
        let numbers = self.form.numbers;
        for taker in 0..self.nodes.len() {
            if self.nodes[taker].is_taker {
                let progress =
                    self.routes.cells(taker).end as f64 / self.packed_routes.len().max(1) as f64;
                meter.pace(progress);
                meter.report(0, |report| report.fraction = Some(progress));
                let max_spare = numbers
                    .max
                    .get(taker)
                    .map_or(UNLIMITED, |max| max - numbers.min[taker]);
                if !self.take_turn(taker as u32, max_spare, meter)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Gives a taker its `min`, and up to `max_spare` more while that gains. Returns false if it
    /// cannot have its `min`.
    fn take_turn(&mut self, taker: u32, max_spare: i64, meter: &mut Meter) -> Result<bool, Stop> {
        loop {
            let Node { spare, price, .. } = self.nodes[taker as usize];
            // Once the taker has its `min`, it may also take no more. The empty path, which ends at
            // the taker itself, stands for that choice.
            self.end = taker;
            self.loss = if spare < 0 { UNREACHED } else { price };
            self.search(taker, meter)?;
            if self.loss == UNREACHED {
                return Ok(false);
            }
            self.reprice(taker);
            if self.end == taker || spare == max_spare {
                return Ok(true);
            }
            meter.steps += 1;
            self.augment(taker, if spare < 0 { -spare } else { max_spare - spare });
            let Node { spare, price, .. } = self.nodes[taker as usize];
            if spare == max_spare || spare >= 0 && price <= 0 {
                return Ok(true);
            }
        }
    }

    /// Finds the cheapest augmenting path from a taker, by Dijkstra's method. The taker starts its
    /// turn at the price 0, so the first step of a path may have a loss below 0. No other has.
    fn search(&mut self, taker: u32, meter: &mut Meter) -> Result<(), Stop> {
        self.queue.clear();
        self.nodes[taker as usize].distance = 0;
        meter.spend(self.visit_taker(taker))?;
        while let Some(Reverse((distance, next))) = self.queue.pop()
            && distance < self.loss
        {
            let node = self.nodes[next as usize];
            if distance == node.distance {
                let work = if node.is_taker {
                    self.visit_taker(next)
                } else {
                    self.visit_holder(next)
                };
                meter.spend(QUEUE_WORK + work)?;
            }
        }
        Ok(())
    }

    /// Gives `next` a shorter path, by the route `item` from `previous`.
    #[inline(always)]
    fn label(&mut self, previous: u32, item: u32, next: u32, distance: i64) {
        let node = &mut self.nodes[next as usize];
        if node.distance == UNREACHED {
            self.reached.push(next);
        }
        node.distance = distance;
        node.previous = previous;
        node.item = item;
        if node.spare > 0 && distance + node.price < self.loss {
            self.end = next;
            self.loss = distance + node.price;
        }
    }

    /// Extends the search along the routes that the taker could have more of. Returns the work
    /// done, in routes read.
    #[inline(always)]
    fn visit_taker(&mut self, taker: u32) -> usize {
        let node = &mut self.nodes[taker as usize];
        let cells = self.routes.cells(taker as usize);
        let mut work = 0;
        node.visits = node.visits.saturating_add(1);
        if node.visits == VISITS_TO_SORT {
            self.packed_routes[cells.clone()].sort_unstable();
            work += SORT_WORK * cells.len();
        }
        let base_distance = node.distance + node.price;
        let is_sorted = node.visits >= VISITS_TO_SORT;
        for cell in cells {
            let (gain, holder, item) = unpack(self.packed_routes[cell]);
            // No holder's price is below 0, so neither this route nor a later one can beat the best
            // path.
            if is_sorted && base_distance - gain >= self.loss {
                break;
            }
            work += 1;
            let Node {
                price, distance, ..
            } = self.nodes[holder as usize];
            let new_distance = base_distance + price - gain;
            if new_distance < distance.min(self.loss)
                && self.x[item as usize] < self.form.numbers.copies[item as usize]
            {
                self.label(taker, item, holder, new_distance);
                if new_distance < self.loss {
                    self.queue.push(Reverse((new_distance, holder)));
                }
            }
        }
        work
    }

    /// Extends the search to the takers that could give up a route from this holder. Returns the
    /// work done, in routes read.
    fn visit_holder(&mut self, holder: u32) -> usize {
        let Node {
            price,
            distance: holder_distance,
            ..
        } = self.nodes[holder as usize];
        let mut work = 0;
        for k in 0..self.chosen[holder as usize].len() {
            let (gain, taker, item) = unpack(self.chosen[holder as usize][k]);
            let new_distance = holder_distance + gain - price - self.nodes[taker as usize].price;
            work += CHOSEN_ROUTE_WORK;
            if new_distance < self.nodes[taker as usize].distance.min(self.loss) {
                self.label(holder, item, taker, new_distance);
                if new_distance == holder_distance {
                    work += self.visit_taker(taker);
                } else {
                    self.queue.push(Reverse((new_distance, taker)));
                }
            }
            if self.loss <= holder_distance {
                break;
            }
        }
        work
    }

    /// Changes the prices so that every route of the path has a loss of 0, and forgets the
    /// distances.
    fn reprice(&mut self, taker: u32) {
        let first = &mut self.nodes[taker as usize];
        first.price -= self.loss;
        first.distance = UNREACHED;
        for node in self.reached.drain(..) {
            let node = &mut self.nodes[node as usize];
            node.price += node.direction() * (self.loss - node.distance).max(0);
            node.distance = UNREACHED;
        }
    }

    /// Moves as many copies along the path as fit, up to `max_amount`.
    fn augment(&mut self, taker: u32, max_amount: i64) {
        let nodes = &self.nodes;
        let numbers = self.form.numbers;
        let path =
            std::iter::successors(Some(self.end), |&node| Some(nodes[node as usize].previous));
        let path = path
            .take_while(|&node| node != taker)
            .map(|node| (node, nodes[node as usize]));
        let capacity = |(_, Node { item, is_taker, .. })| {
            if is_taker {
                self.x[item as usize]
            } else {
                numbers.copies[item as usize] - self.x[item as usize]
            }
        };
        let amount = path
            .clone()
            .map(capacity)
            .fold(max_amount.min(nodes[self.end as usize].spare), i64::min);
        for (next, node @ Node { previous, item, .. }) in path {
            let x = &mut self.x[item as usize];
            if *x == 0 {
                self.chosen[next as usize].push(pack(numbers.gains[item as usize], previous, item));
            }
            *x += node.direction() * amount;
            // A route with no copies chosen leaves its holder's list. The search has read as far
            // into that list, so the meter has already counted the work of finding it.
            let chosen = &mut self.chosen[previous as usize];
            if *x == 0
                && let Some(k) = chosen.iter().position(|&packed| unpack(packed).2 == item)
            {
                chosen.swap_remove(k);
            }
        }
        self.nodes[self.end as usize].spare -= amount;
        self.nodes[taker as usize].spare += amount;
    }
}
