//! The thresholds by which the engine chooses its strategy. `docs/engine.md` measures how much time
//! each saves.
//!
//! A *budget* is in the [`Meter`](super::meter::Meter)'s units of work, for each item and limit of
//! the problem.
//!
//! The comments use these terms:
//!
//! - The *line* is the network's nodes in their order, and a *span* is an edge between any two of
//!   them. The [parent module](super) describes these, and the *row form* and the *column form*.
//! - A pivot is *local* if it touches only a short part of the line.
//! - A *bundle* is the items that lie in the very same limits.
//! - The *core* is the items that the simplex method starts with; the *estimate* picks them.
//! - An item's *rate* is its gain for each limit that it lies in. The *spread* is the rates'
//!   standard deviation over the absolute value of their mean.
//! - The *units of flow* are what shortest paths or cost scaling would have to route.
//! - In a transportation table, the *takers* are the limits that choose routes, usually shops, and
//!   the *holders* are those that give, usually depots. The *fan* is the size of the larger group
//!   over that of the smaller.

/// All the thresholds. Tests change them to reach each strategy on tiny problems, and the benchmark
/// to switch each off.
#[derive(Clone, Copy)]
pub(super) struct Tuning {
    /// The fewest items and limits for which any strategy but the simplex method is considered.
    /// Every strategy solves a smaller problem at once, and the simplex method's prices are the
    /// most natural.
    pub min_edges: usize,
    /// Whether a problem in row form whose items all gain the same may go to the greedy pass.
    pub uses_greedy: bool,
    /// The number of items for each limit below which dominated limits are dropped. With more
    /// items, few limits are dominated.
    pub few_items_per_limit: usize,
    /// The mean size of a bundle from which the estimate is skipped. The bundles are then so few
    /// that it is quickest to put them all in the core.
    pub large_bundle: usize,
    /// The most units of flow that go to shortest paths at once. So few paths cost less than the
    /// simplex method at its usual speed.
    pub few_paths: u64,
    /// The budget that one shortest path takes. The simplex method gives way once it has done as
    /// much work as the paths would.
    pub path_budget: u64,
    /// The budget that shortest paths get first where items are few. Most paths may then be very
    /// short, and this is enough to show it.
    pub short_paths_budget: u64,
    /// The mean number of limits in an item from which the items count as long. Cost scaling suits
    /// only those.
    pub long_item: f64,
    /// The greatest length of the line for cost scaling, as a multiple of an item's mean length.
    /// Cost scaling is slow to move flow along a longer line. The length does not matter where
    /// every `min` equals its `max`.
    pub max_line_length: f64,
    /// The spread below which the rates count as flat. It then pays to fill every gap, so pivots do
    /// not stay local, and the simplex method is skipped.
    pub flat_spread: f64,
    /// The most units of flow for which long items go to shortest paths, and not to cost scaling,
    /// where the simplex method is likely to be slow. At this number the two take about as long.
    pub max_long_paths: u64,
    /// The greatest budget of the simplex method before cost scaling takes over. It is about what
    /// cost scaling itself takes.
    pub max_simplex_budget: u64,
    /// The [`overflow`](super::transport::measures::overflow) below which even a full or tight
    /// table suits augmenting paths, provided that one group has no `min`. Few takers must then
    /// give up their best route, so the searches stay small.
    pub light_overflow: f64,
    /// The budget of the augmenting paths.
    pub augmenting_budget: u64,
    /// The most takers that may be displaced from each holder for augmenting paths to be tried.
    /// Each displacement costs a search of all the holder's takers.
    pub max_displaced: f64,
    /// The overflow above which a sparse table counts as crowded, and goes to cost scaling. Random
    /// routes reach about 0.5.
    pub crowded_overflow: f64,
    /// The *fan* (limits of the larger group for each of the smaller) above which a large table
    /// goes to cost scaling. A few limits then hold all the routes, and pivots are slow.
    pub wide_fan: f64,
    pub simplex: SimplexTuning,
}

/// Which variant of the network simplex method runs, on what blocks, and from what first core.
#[derive(Clone, Copy)]
pub(super) struct SimplexTuning {
    /// The most limits for which the column form takes the compact variant. On so small a network
    /// no pivot is local. For a transportation table, the strategy multiplies this number by
    /// `COMPACT_TABLE_FACTOR`.
    pub max_compact_limits: usize,
    /// The number of edges in a block, which is a part of the line that is settled at a time. This
    /// many stay in the processor's cache.
    pub block_edges: u32,
    /// The least length of a block, as a multiple of the longest span's length, so that most cycles
    /// lie inside one block.
    pub min_block_spans: u32,
    /// The estimate leaves in the core an item for each limit, and one in this many of all items.
    pub core_divisor: usize,
    /// The fan from which a table is first solved for a sample of its larger group.
    pub min_sampled_fan: f64,
}

/// The thresholds that the engine uses.
pub(super) const TUNING: Tuning = Tuning {
    min_edges: 1000,
    uses_greedy: true,
    few_items_per_limit: 3,
    large_bundle: 12,
    few_paths: 6,
    path_budget: 5,
    short_paths_budget: 40,
    long_item: 8.0,
    max_line_length: 1000.0,
    flat_spread: 0.02,
    max_long_paths: 100,
    max_simplex_budget: 2000,
    light_overflow: 0.12,
    augmenting_budget: 50,
    max_displaced: 60.0,
    crowded_overflow: 0.6,
    wide_fan: 200.0,
    simplex: SimplexTuning {
        max_compact_limits: 1000,
        block_edges: 4000,
        min_block_spans: 16,
        core_divisor: 25,
        min_sampled_fan: 7.0,
    },
};
