//! A convex problem as a graph, with an arc for each item and each limit. It answers whether given
//! bounds can be met, why not, and which amounts can vary. It also moves prices and amounts a
//! little way from an optimum. None of this uses the solver in `flow/`.
//!
//! An arc's *amount* is an item's x or a limit's count. The graph has one of two forms:
//!
//! - In the *flow* form, the amounts of a selection are a circulation. Consecutive columns give it:
//!   the limits make a path, and each item closes a cycle over its limits. So does a transportation
//!   problem, whose limits make a star.
//! - In the *tension* form, they are differences of node potentials. Consecutive rows give it: the
//!   items make a path, the potentials are the running sums of x, and each limit spans its items.
//!   Rows of which none lies strictly inside another are the exception: they are transposed, and
//!   get the flow form.
//!
//! An arc's *margin* is its reduced cost as a gain: what one more unit on it earns at the current
//! prices. For a limit that is its price, and for an item its gain less its limits' prices. Prices
//! are a tension in the flow form, and a circulation in the tension form.

mod arc;
mod conflict;
mod descent;
mod detours;
mod freedom;
mod paths;
mod repair;
mod residual;
mod rounding;
mod series;

pub(crate) use arc::{Bounds, ResidualArc};
pub(crate) use conflict::narrow;
pub(crate) use detours::Detour;
pub(crate) use repair::{Blocked, TensionSearch};
pub(crate) use residual::{Residual, UnitMove};

use crate::matrix::{Layout, NO_LIMIT, Order, Route, transpose_ladder};
use crate::problem::{Lists, Problem, Span, UNLIMITED};
use arc::{Arc, NO_BOUND};

/// How many arcs are read between two checks of the time limit: about half a millisecond's worth.
const WORK_BETWEEN_CHECKS: usize = 100_000;

/// Whether a selection's amounts are a flow or a tension: see the top of this file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Flow,
    Tension,
}

/// The graph of a problem, with the bounds of each arc.
pub(crate) struct Network {
    form: Form,
    /// The number of items.
    items: usize,
    /// The items' arcs and then the limits' arcs, each in the user's order.
    arcs: Vec<Arc>,
    /// The residual arcs that leave each node, in the encoding of [`ResidualArc`].
    leaving: Lists,
    /// Each arc's bounds in the problem. A min of 0 is implied by the copies and is left out, so it
    /// never gets a price.
    pub bounds: Vec<Bounds>,
}

/// A network's nodes and arcs, without their bounds.
struct Graph {
    form: Form,
    nodes: usize,
    arcs: Vec<Arc>,
}

impl Graph {
    /// Builds the graph of a matrix with consecutive columns. `spans` has each item's range of
    /// limits.
    fn of_columns(spans: &[Span], limit_order: &Order, limits: usize) -> Self {
        let item_arcs = spans.iter().map(|span| Arc {
            tail: span.end,
            head: span.start,
        });
        Self {
            form: Form::Flow,
            nodes: limits + 1,
            arcs: item_arcs.chain(path(limit_order, limits)).collect(),
        }
    }

    /// Builds the graph of a matrix with consecutive rows. If no span lies strictly inside another,
    /// the matrix is a ladder and is turned into its column form, which usually has far fewer
    /// nodes.
    fn of_rows(spans: &[Span], item_order: &Order, items: usize) -> Self {
        let mut arcs = path(item_order, items);
        if let Some((by_position, limit_order)) = transpose_ladder(spans, items) {
            let columns: Vec<Span> = arcs
                .iter()
                .map(|arc| by_position[arc.tail as usize])
                .collect();
            return Self::of_columns(&columns, &limit_order, spans.len());
        }
        arcs.extend(spans.iter().map(|span| Arc {
            tail: span.start,
            head: span.end,
        }));
        Self {
            form: Form::Tension,
            nodes: items + 1,
            arcs,
        }
    }

    /// Builds the graph of a transportation problem. Each limit has a node, and an arc between it
    /// and a hub.
    fn of_routes(is_supplier: &[bool], routes: &[Route]) -> Self {
        let hub = is_supplier.len() as u32;
        let node = |limit: u32| if limit == NO_LIMIT { hub } else { limit };
        let item_arcs = routes.iter().map(|route| Arc {
            tail: node(route.supplier),
            head: node(route.consumer),
        });
        let limit_arcs = is_supplier.iter().zip(0..).map(|(&supplies, limit)| {
            let [tail, head] = if supplies { [hub, limit] } else { [limit, hub] };
            Arc { tail, head }
        });
        Self {
            form: Form::Flow,
            nodes: is_supplier.len() + 1,
            arcs: item_arcs.chain(limit_arcs).collect(),
        }
    }
}

impl Network {
    pub fn new(problem: &Problem, layout: &Layout) -> Self {
        let items = problem.item_count();
        let Graph { form, nodes, arcs } = match layout {
            Layout::Columns { spans, order } => {
                Graph::of_columns(spans, order, problem.limit_count())
            }
            Layout::Rows { spans, order } => Graph::of_rows(spans, order, items),
            Layout::Transport {
                is_supplier,
                routes,
            } => Graph::of_routes(is_supplier, routes),
        };
        let item_bounds = problem.copies.iter().map(|&high| Bounds { low: 0, high });
        let limit_bounds = problem
            .min
            .iter()
            .zip(&problem.max)
            .map(|(&min, &max)| Bounds {
                low: if min == 0 { -NO_BOUND } else { min },
                high: if max == UNLIMITED { NO_BOUND } else { max },
            });
        Self {
            form,
            items,
            leaving: leaving_by_node(nodes, &arcs),
            arcs,
            bounds: item_bounds.chain(limit_bounds).collect(),
        }
    }

    /// Each arc's bounds, narrowed to the amounts that agree with the optimal `prices`. The
    /// selections within them are the optimal ones. Each unlimited item is first allowed
    /// `extra_copies` more copies.
    pub fn optimal_bounds(
        &self,
        problem: &Problem,
        prices: &[i64],
        extra_copies: i64,
    ) -> Vec<Bounds> {
        let prices: Vec<i128> = prices.iter().map(|&price| price.into()).collect();
        let margins = margins(problem, &prices, i128::from);
        let mut all_bounds = self.bounds.clone();
        for (index, bounds) in all_bounds.iter_mut().enumerate() {
            if problem.is_unlimited(index) {
                bounds.high += extra_copies;
            }
            *bounds = bounds.allowed_by_margin(margins[index]);
        }
        all_bounds
    }

    /// The number of nodes.
    fn nodes(&self) -> usize {
        self.leaving.len()
    }

    fn leaving(&self, node: usize) -> impl Iterator<Item = ResidualArc> {
        self.leaving.get(node).iter().map(|&arc| ResidualArc(arc))
    }

    /// The node that a residual arc leaves.
    fn start(&self, arc: ResidualArc) -> usize {
        self.end(arc.reverse())
    }

    /// The node that a residual arc enters.
    fn end(&self, arc: ResidualArc) -> usize {
        let Arc { tail, head } = self.arcs[arc.index()];
        (if arc.is_forward() { head } else { tail }) as usize
    }

    /// The node potentials whose difference along each arc of the spanning tree is `difference(arc
    /// index)`. The tree is the limits' arcs in the flow form, and the items' arcs in the tension
    /// form.
    fn potentials(&self, difference: impl Fn(usize) -> i128) -> Vec<i128> {
        let is_in_tree = |arc: &ResidualArc| match self.form {
            Form::Flow => arc.index() >= self.items,
            Form::Tension => arc.index() < self.items,
        };
        let mut potentials = vec![0; self.nodes()];
        let mut stack: Vec<ResidualArc> = self.leaving(0).filter(is_in_tree).collect();
        while let Some(arc) = stack.pop() {
            let end = self.end(arc);
            potentials[end] = potentials[self.start(arc)] + arc.signed(difference(arc.index()));
            stack.extend(
                self.leaving(end)
                    .filter(|next| is_in_tree(next) && *next != arc.reverse()),
            );
        }
        potentials
    }

    /// The limits' weights in a cut or a cycle that [`Network::repair`] found. If the bounds were
    /// the problem's own, they are a Farkas ray, which proves a conflict.
    pub fn ray(&self, blocking: &[ResidualArc]) -> Vec<i64> {
        let mut ray = vec![0; self.arcs.len() - self.items];
        for arc in blocking {
            if let Some(limit) = arc.index().checked_sub(self.items) {
                ray[limit] += arc.sign();
            }
        }
        ray
    }

    /// For each node, how much more flows in than out. The network must be in the flow form.
    fn excesses(&self, flows: &[i64]) -> Vec<i128> {
        let mut excess = vec![0; self.nodes()];
        for (arc, &flow) in self.arcs.iter().zip(flows) {
            excess[arc.head as usize] += i128::from(flow);
            excess[arc.tail as usize] -= i128::from(flow);
        }
        excess
    }
}

/// The residual arcs that leave each node.
fn leaving_by_node(nodes: usize, arcs: &[Arc]) -> Lists {
    let both_directions = |(index, arc): (usize, &Arc)| {
        [
            (arc.tail, ResidualArc::forward(index).0),
            (arc.head, ResidualArc::backward(index).0),
        ]
    };
    Lists::grouped(nodes, arcs.iter().enumerate().flat_map(both_directions))
}

/// The arcs of a path through the nodes 0 to `count`, one for each item or limit. `order` says
/// which stands at each position of the path, and the result is indexed by item or limit.
fn path(order: &Order, count: usize) -> Vec<Arc> {
    let mut arcs = vec![Arc::default(); count];
    for position in 0..count as u32 {
        let index = order
            .as_ref()
            .map_or(position, |order| order[position as usize]);
        arcs[index as usize] = Arc {
            tail: position,
            head: position + 1,
        };
    }
    arcs
}

/// Every arc's amount under the selection `x`.
pub(crate) fn amounts(problem: &Problem, x: &[i64]) -> Vec<i64> {
    [x, &problem.used(x)].concat()
}

/// Every arc's margin at the `prices`. `scale_gain` converts a gain to the prices' unit.
pub(crate) fn margins(
    problem: &Problem,
    prices: &[i128],
    scale_gain: impl Fn(i64) -> i128,
) -> Vec<i128> {
    let charges = problem.incidence.sum_by_item(prices, problem.item_count());
    let item_margins = problem
        .gains
        .iter()
        .zip(charges)
        .map(|(&gain, charge)| scale_gain(gain) - charge);
    item_margins.chain(prices.iter().copied()).collect()
}
