//! Forms a feasible selection from the shares. Where all the limits agree, it is what they agree on.

use super::model::Model;
use super::shares::ShareTable;
use crate::answer::{Stop, Watch};
use crate::network::{self, Blocked};

#[derive(Clone)]
pub(super) struct Selection {
    pub x: Vec<i64>,
    /// In gains.
    pub total: i64,
}

impl Selection {
    /// Starts from what every limit would grant, mends any limit that this breaks, and then improves item by item, the
    /// best at the limits' prices first. `Blocked` means that the problem has no feasible selection.
    pub fn form(model: &Model, table: &ShareTable, watch: &mut Watch) -> Result<Result<Self, Blocked>, Stop> {
        let (problem, items) = (&model.problem, model.problem.item_count());
        let cautious = |j: usize| {
            let (fewest, most) = table.opinions(model, j);
            if problem.gains[j] < 0 { most } else { fewest }
        };
        let mut amounts = network::amounts(problem, &(0..items).map(cautious).collect::<Vec<_>>());
        if let Err(blocked) = model.network.repair(&model.network.bounds, &mut amounts, watch)? {
            return Ok(Err(blocked));
        }
        let (mut used, mut x) = (amounts.split_off(items), amounts);

        let margins = network::margins(problem, &table.price, |gain| model.share_of(gain));
        let way = |j: usize| problem.gains[j].signum();
        let wanted = |j: usize, x: &[i64]| if way(j) > 0 { problem.copies[j] - x[j] } else { x[j] };
        let mut queue: Vec<(i128, i64)> = (0..items)
            .filter(|&j| way(j) != 0 && wanted(j, &x) > 0)
            .map(|j| (-margins[j] * i128::from(way(j)), j as i64))
            .collect();
        queue.sort_unstable();
        for j in queue.into_iter().map(|(_, j)| j as usize) {
            let limits = model.columns.get(j).iter().map(|&cell| model.limit_of[cell as usize] as usize);
            let room = |i: usize| if way(j) > 0 { problem.max[i] - used[i] } else { used[i] - problem.min[i] };
            let change = way(j) * limits.clone().map(room).fold(wanted(j, &x), i64::min);
            x[j] += change;
            limits.for_each(|i| used[i] += change);
        }
        Ok(Ok(Self { total: problem.total(&x), x }))
    }
}
