//! The simplex method on the column form and on the transportation problem.
//!
//! Items with the same ends that are added to the network together are a *bundle*. A bundle is a
//! span, and its flow is its chosen copies, the best first. A limit may be broken, at a penalty
//! that outweighs any gain, so the method can start from any selection. It first mends the limits,
//! then optimises.
//!
//! Most items are plainly in or plainly out, so the method works on a *core* of doubtful ones while
//! the rest stay fixed. Each time the core is solved, the fixed items that go against its prices
//! join it (*sifting*). The answer is exact whatever the first core and the first selection were.
//!
//! [`columns`](crate::flow::columns) describes the network, and
//! [`edge`](crate::flow::network_simplex::edge) its slopes and breakpoints. The simplex method has
//! two variants: [`Compact`] for few limits, and [`Local`] for many. Their `fine` potentials are
//! the exact ones, modulo 2^64.

use crate::answer::Stop;
use crate::flow::columns::Columns;
use crate::flow::meter::Meter;
use crate::flow::network_simplex::compact::Compact;
use crate::flow::network_simplex::edge::{Breakpoint, Edges, INFINITE_GAIN, INFINITE_JUMP};
use crate::flow::network_simplex::local::Local;
use crate::flow::network_simplex::pivots::{Pivots, Round};
use crate::flow::network_simplex::tree::Tree;
use crate::flow::numbers::{Ends, Numbers, StrategyResult, rise};
use crate::flow::sampling::highest;
use crate::flow::tuning::SimplexTuning;
use crate::problem::{Lists, MAX_TOTAL};

/// A sift may always add at least one in this many of all items. It reads every item, so it should
/// be able to add many.
const MIN_SIFT_DIVISOR: usize = 200;

/// A first selection, and the items that are in doubt.
pub(in crate::flow) struct Start {
    /// None or all of each item's copies.
    pub x: Vec<i64>,
    pub core: Vec<u32>,
}

/// The cost of breaking a limit by one unit. It is more than twice the gains round any cycle, so
/// mending a limit always comes first.
fn penalty(numbers: &Numbers) -> i64 {
    2 * numbers.gain_sum + 1
}

/// Starts the simplex method on the network of the limits alone, with room for `bundles` more
/// edges. `used` is each limit's count of the first selection. The tree's root is the last node.
fn initial_simplex(
    form: Columns,
    used: &[i64],
    bundles: usize,
    tuning: SimplexTuning,
) -> Box<dyn Pivots> {
    let Columns {
        numbers,
        limit_spans: spans,
        ..
    } = form;
    let limits = used.len();
    let jump = penalty(numbers);
    let slope_sum = (limits as i128 + 1) * i128::from(jump);
    let is_compact = limits <= tuning.max_compact_limits && slope_sum < INFINITE_GAIN.into();
    // The local variant numbers its spans after the line's edges, so a transportation problem,
    // which has no line, needs dummy line edges.
    let dummy_edges = if is_compact || spans.is_none() {
        0
    } else {
        limits
    };
    let mut edges = Edges::with_capacity(dummy_edges + limits + bundles, 2 * (limits + bundles));
    for _ in 0..dummy_edges {
        edges.push(0, 1, 0, &[]);
    }
    for (i, [from, _]) in form.limit_ends().enumerate() {
        // A limit's flow is its slack, so its max is a breakpoint at 0 and its min one at
        // `max - min`. No count passes `MAX_TOTAL`, which stands for an absent max, or falls below
        // 0, so a min of 0 needs no breakpoint.
        let min = numbers.min[i];
        let max = numbers.max[i].min(MAX_TOTAL);
        let breakpoints = [0, max - min].map(|flow| Breakpoint { flow, jump });
        let direction_to_root = if from as usize == i { 1 } else { -1 };
        edges.push(
            max - used[i],
            direction_to_root,
            -jump,
            &breakpoints[..if min == 0 { 1 } else { 2 }],
        );
    }
    match spans {
        _ if is_compact => Box::new(Compact::new(edges, form.limit_ends())),
        Some(spans) => Box::new(Local::new(
            Tree::star(edges, spans),
            spans,
            bundles,
            slope_sum,
            tuning,
        )),
        None => Box::new(Local::new(
            Tree::line(edges, limits as u32),
            &[],
            bundles,
            slope_sum,
            tuning,
        )),
    }
}

/// The simplex method on a core that grows.
pub(in crate::flow) struct Sifter<'a> {
    form: Columns<'a>,
    /// The simplex method. Its last edges are the limits, and then the core's bundles.
    simplex: Box<dyn Pivots>,
    /// The index of the first limit's edge.
    first_limit: usize,
    /// Each bundle's items, the best first.
    core: Lists,
    /// The selection. For the items of the core, it is up to date only after `update_x`.
    x: Vec<i64>,
    /// The direction in which each fixed item could move: 1 if it could be taken, and -1 if it
    /// could be dropped. It is 0 for the other items.
    directions: Vec<i8>,
}

impl<'a> Sifter<'a> {
    pub fn new(form: Columns<'a>, start: Start, tuning: SimplexTuning) -> Self {
        let used = form.counts(start.x.iter().copied());
        let simplex = initial_simplex(
            form,
            &used,
            form.items.len().min(2 * start.core.len()),
            tuning,
        );
        let direction = |(&x, &copies): (&i64, &i64)| i8::from(x < copies) - i8::from(x > 0);
        let mut sifter = Self {
            form,
            first_limit: simplex.edges().flows.len() - used.len(),
            simplex,
            core: Lists::default(),
            directions: start
                .x
                .iter()
                .zip(&*form.numbers.copies)
                .map(direction)
                .collect(),
            x: start.x,
        };
        sifter.add_to_core(&start.core);
        sifter
    }

    /// Mends the broken limits, and then optimises. A limit that cannot be mended means a conflict.
    pub fn solve(&mut self, meter: &mut Meter) -> StrategyResult {
        let has_broken_limit =
            |sifter: &Self| (0..sifter.form.numbers.min.len()).any(|i| sifter.is_broken(i));
        // Only a violation that includes a penalty is above the sum of the gains.
        if has_broken_limit(self) {
            let mending = self.sift(self.form.numbers.gain_sum, meter);
            if mending.is_ok() && has_broken_limit(self) {
                let counts = self.penalty_counts();
                return StrategyResult::Conflict {
                    ray: self.form.prices(&counts),
                };
            }
        }
        let sifted = self.sift(0, meter);
        self.update_x();
        let x = std::mem::take(&mut self.x);
        if sifted.is_ok() {
            return StrategyResult::Optimum {
                x,
                prices: self.optimal_prices(),
            };
        }
        self.simplex.set_all_potentials();
        StrategyResult::Stopped {
            x,
            prices: self.form.prices(&self.simplex.potentials().fine),
        }
    }

    /// Pivots until no item, in the core or out of it, is violated by more than `floor`.
    fn sift(&mut self, floor: i64, meter: &mut Meter) -> Result<(), Stop> {
        loop {
            while let Round::Unfinished { .. } = self.simplex.round(floor, meter)? {
                if floor == 0 {
                    meter.report(self.form.items.len(), |report| {
                        report.best = Some(self.total())
                    });
                }
            }
            meter.spend(self.form.items.len())?;
            let violated = self.most_violated(floor);
            if violated.is_empty() {
                return Ok(());
            }
            self.add_to_core(&violated);
        }
    }

    /// The fixed items that go most against the prices. They are enough to grow the core by about
    /// half, or by two for each limit: that makes few sifts, yet few needless items.
    fn most_violated(&self, floor: i64) -> Vec<u32> {
        let tension = self.simplex.potentials().tensions();
        let gains = &self.form.numbers.gains[..];
        let items = &self.form.items[..gains.len()];
        let directions = &self.directions[..gains.len()];
        let max_added = (self.core.entries().len() / 2)
            .max(2 * self.form.numbers.min.len())
            .max(gains.len() / MIN_SIFT_DIVISOR);
        highest(gains.len(), max_added, floor, |j| {
            (gains[j] + tension(items[j])) * i64::from(directions[j])
        })
    }

    /// Adds the items to the core as bundles, in order along the line.
    fn add_to_core(&mut self, items: &[u32]) {
        let Columns {
            numbers: Numbers {
                gains, copies, min, ..
            },
            items: ends,
            ..
        } = self.form;
        let by_start = Lists::grouped(
            min.len() + 1,
            items.iter().map(|&j| (ends[j as usize][0], j)),
        );
        // A key sorts by an item's last node, then its gain from the highest, then its index.
        let key = |&j: &u32| {
            i128::from(ends[j as usize][1]) << 96
                | i128::from(MAX_TOTAL - gains[j as usize]) << 32
                | i128::from(j)
        };
        let mut keys = Vec::new();
        let mut points = Vec::new();
        for starting in by_start.iter().filter(|starting| !starting.is_empty()) {
            keys.clear();
            keys.extend(starting.iter().map(key));
            keys.sort_unstable();
            for bundle in keys.chunk_by(|one, next| one >> 96 == next >> 96) {
                let best = bundle[0] as u32 as usize;
                let mut flow = 0;
                let mut capacity = 0;
                let mut gain = gains[best];
                points.clear();
                points.push(Breakpoint {
                    flow: 0,
                    jump: INFINITE_JUMP,
                });
                for j in bundle.iter().map(|&key| key as u32 as usize) {
                    if gains[j] < gain {
                        points.push(Breakpoint {
                            flow: capacity,
                            jump: gain - gains[j],
                        });
                    }
                    flow += self.x[j];
                    capacity += copies[j];
                    gain = gains[j];
                    self.directions[j] = 0;
                }
                points.push(Breakpoint {
                    flow: capacity,
                    jump: INFINITE_JUMP,
                });
                self.core.push(bundle.iter().map(|&key| key as u32));
                self.simplex
                    .edges_mut()
                    .push(flow, 1, -gains[best] - INFINITE_JUMP, &points);
                let ranking_weight = 1.0;
                self.simplex.add(ends[best], ranking_weight);
            }
        }
    }

    /// Whether the current flow breaks limit `i`.
    pub fn is_broken(&self, i: usize) -> bool {
        let slack = self.simplex.edges().flows[self.first_limit + i];
        slack < 0 || slack > self.form.numbers.max[i].min(MAX_TOTAL) - self.form.numbers.min[i]
    }

    /// Shares each bundle's flow among its items.
    fn update_x(&mut self) {
        let flows = &self.simplex.edges().flows[self.first_limit + self.form.numbers.min.len()..];
        for (bundle, mut remaining) in self.core.iter().zip(flows.iter().copied()) {
            for &j in bundle {
                self.x[j as usize] = remaining.min(self.form.numbers.copies[j as usize]);
                remaining -= self.x[j as usize];
            }
        }
    }

    /// Brings the selection up to date, and returns its total gain.
    fn total(&mut self) -> i64 {
        self.update_x();
        self.form
            .numbers
            .gains
            .iter()
            .zip(&self.x)
            .map(|(gain, x)| gain * x)
            .sum()
    }

    /// Returns how many penalties each node's potential includes. This overwrites the slopes, so no
    /// pivot may follow.
    fn penalty_counts(&mut self) -> Vec<i64> {
        let limits = self.first_limit..self.first_limit + self.form.numbers.min.len();
        for (edge, slope) in self.simplex.edges_mut().slopes.iter_mut().enumerate() {
            *slope = if limits.contains(&edge) {
                slope.signum()
            } else {
                0
            };
        }
        self.simplex.set_all_potentials();
        self.simplex.potentials().fine.clone()
    }

    /// The optimal prices. A limit that is met exactly may rest on the outer side of its bound, and
    /// so put its penalty into the prices. The penalty is then lowered to the least value that
    /// changes the sign of no reduced gain and no price.
    fn optimal_prices(&mut self) -> Vec<i64> {
        let mut unpenalised = self.simplex.potentials().fine.clone();
        let counts = self.penalty_counts();
        let penalty = penalty(self.form.numbers);
        for (potential, count) in unpenalised.iter_mut().zip(&counts) {
            *potential = potential.wrapping_sub(count.wrapping_mul(penalty));
        }
        // The least penalty at which this edge's reduced gain keeps its sign.
        let needed_penalty = |(ends, gain): (Ends, i64)| match rise(&counts, ends) {
            0 => 0,
            count => ((gain + rise(&unpenalised, ends)) * -count.signum())
                .max(0)
                .unsigned_abs()
                .div_ceil(count.unsigned_abs()) as i64,
        };
        let items = self
            .form
            .items
            .iter()
            .copied()
            .zip(self.form.numbers.gains.iter().copied());
        let edges = items.chain(self.form.limit_ends().map(|ends| (ends, 0)));
        let min_penalty = if counts.iter().all(|&count| count == 0) {
            0
        } else {
            edges.map(needed_penalty).fold(0, i64::max)
        };
        self.form
            .limit_ends()
            .map(|ends| -rise(&unpenalised, ends) - min_penalty * rise(&counts, ends))
            .collect()
    }
}
