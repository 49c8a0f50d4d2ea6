//! The primal network simplex method, for the least-cost flow that meets every node's supply.
//!
//! An arc's *reduced cost* is `cost + potential[from] - potential[to]`. It is 0 on the spanning tree, and a flow is
//! optimal once no arc off the tree can move its flow against its reduced cost. The tree hangs from an extra root
//! by costly artificial arcs, and every node can always send flow up to the root, which rules out cycling.

use crate::answer::{Stop, Watch};

pub(super) const INFINITE: i64 = i64::MAX;

#[derive(Clone, Copy)]
pub(super) struct Arc {
    pub from: u32,
    pub to: u32,
    pub cost: i64,
    pub capacity: i64,
}

pub(super) enum End {
    Optimal {
        flow: Vec<i64>,
        potential: Vec<i128>,
    },
    /// 1 on some nodes whose supply cannot leave them.
    Cut(Vec<i128>),
    /// 1 on the arcs of a cycle of negative cost and infinite capacity.
    Cycle(Vec<i64>),
}

pub(super) fn solve(mut arcs: Vec<Arc>, supply: &[i64], watch: &mut Watch) -> Result<End, Stop> {
    let (real, root) = (arcs.len(), supply.len());
    let penalty = 1 << 100;
    let (mut flow, mut potential) = (vec![0; real], vec![0i128; root + 1]);
    for (node, &supply) in supply.iter().enumerate() {
        let (from, to) = if supply >= 0 { (node, root) } else { (root, node) };
        arcs.push(Arc { from: from as u32, to: to as u32, cost: 0, capacity: INFINITE });
        flow.push(supply.abs());
        potential[node] = if supply >= 0 { 0 } else { penalty };
    }
    let (mut parent, mut up): (Vec<_>, Vec<_>) = (0..=root).map(|node| (root, real + node)).unzip();
    let mut depth: Vec<usize> = (0..=root).map(|node| usize::from(node != root)).collect();
    let mut children = vec![Vec::new(); root];
    children.push((0..root).collect());
    let (mut cursor, mut pivots) = (0, 0);
    loop {
        watch.steps = Some(pivots);
        if pivots % 64 == 0 {
            watch.check()?;
        }
        let reduced =
            |a: usize| i128::from(arcs[a].cost) + potential[arcs[a].from as usize] - potential[arcs[a].to as usize];
        let mut best = (0, 0);
        for seen in 1..=real {
            cursor = (cursor + 1) % real;
            let gain = if arcs[cursor].capacity == 0 {
                0
            } else if flow[cursor] == 0 {
                -reduced(cursor)
            } else {
                reduced(cursor)
            };
            best = best.max((gain, cursor));
            if seen % real.isqrt() == 0 && best.0 > 0 {
                break;
            }
        }
        let (1.., entering) = best else { break };
        pivots += 1;
        let (raise, arc, change) = (flow[entering] == 0, arcs[entering], reduced(entering));
        let (first, second) =
            if raise { (arc.from as usize, arc.to as usize) } else { (arc.to as usize, arc.from as usize) };
        let (mut left, mut right, mut down, mut cycle) =
            (first, second, Vec::new(), vec![(entering, raise, root, true)]);
        while left != right {
            if depth[left] > depth[right] {
                down.push((up[left], arcs[up[left]].to as usize == left, left, true));
                left = parent[left];
            } else {
                cycle.push((up[right], arcs[up[right]].from as usize == right, right, false));
                right = parent[right];
            }
        }
        cycle.splice(0..0, down.into_iter().rev());
        let room = |a: usize, raise: bool| match (raise, arcs[a].capacity) {
            (true, INFINITE) => INFINITE,
            (true, capacity) => capacity - flow[a],
            _ => flow[a],
        };
        let &(leaving, way, below, on_first) = cycle.iter().rev().min_by_key(|step| room(step.0, step.1)).unwrap();
        let amount = room(leaving, way);
        if amount == INFINITE {
            let mut marks = vec![0; real];
            cycle.iter().for_each(|step| marks[step.0] = 1);
            return Ok(End::Cycle(marks));
        }
        cycle.iter().for_each(|&(a, raise, ..)| flow[a] += if raise { amount } else { -amount });
        if leaving == entering {
            continue;
        }
        let (top, mut above) = if on_first { (first, second) } else { (second, first) };
        let (mut node, mut link) = (top, entering);
        loop {
            let old = std::mem::replace(&mut parent[node], above);
            children[old].retain(|&child| child != node);
            children[above].push(node);
            std::mem::swap(&mut up[node], &mut link);
            if node == below {
                break;
            }
            (above, node) = (node, old);
        }
        let mut stack = vec![top];
        while let Some(node) = stack.pop() {
            potential[node] += if top == arc.to as usize { change } else { -change };
            depth[node] = depth[parent[node]] + 1;
            stack.extend(&children[node]);
        }
    }
    if flow[real..].iter().any(|&flow| flow > 0) {
        return Ok(End::Cut(potential.iter().map(|&potential| (potential < penalty / 2).into()).collect()));
    }
    flow.truncate(real);
    Ok(End::Optimal { flow, potential })
}
