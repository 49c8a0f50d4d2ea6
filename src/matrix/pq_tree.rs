//! A PQ-tree (Booth and Lueker, 1976): every order of some points in which each set seen so far is
//! consecutive.
//!
//! The leaves are the points. A P-node's children may stand in any order, a Q-node's only as listed
//! or reversed. To add a set, call a node *full* if all its leaves are in the set and *partial* if
//! some are. The partial nodes must form at most two chains that hang from one *apex*; each chain
//! is folded into a Q-node with its full end known, and the two are joined at the apex.
//!
//! Siblings are linked with no direction, so a reversal is free. When two Q-nodes merge, the one
//! with fewer children forwards to the other, so a parent is found in O(log points). A set costs
//! that times its size, amortised. Beyond the original, changes can be rolled back, which the
//! search for a witness relies on.

/// Stands for no node.
const NONE: u32 = u32::MAX;
/// The end of a folded Q-node at which its full children stand.
const FULL_END: usize = 1;
/// Its other end.
const EMPTY_END: usize = 0;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// A P-node, or a leaf.
    P,
    /// A Q-node.
    Q,
    /// A Q-node whose children now belong to its `parent`.
    Merged,
}

#[derive(Clone, Copy)]
struct Node {
    kind: Kind,
    parent: u32,
    siblings: [u32; 2],
    /// The outermost children.
    ends: [u32; 2],
    /// The number of children.
    children: u32,
    /// The last checkpoint after which this node was written to the journal.
    saved_at: u32,
}

/// How a node relates to the set being added. Labels are cleared after each set.
#[derive(Clone, Copy)]
struct Label {
    is_full: bool,
    is_partial: bool,
    full_children: u32,
    /// The full children are a list: `first_full`, then each one's `next_full`.
    first_full: u32,
    next_full: u32,
    partial_children: [u32; 2],
}

const BLANK_LABEL: Label = Label {
    is_full: false,
    is_partial: false,
    full_children: 0,
    first_full: NONE,
    next_full: NONE,
    partial_children: [NONE; 2],
};

/// A state to roll back to.
#[derive(Clone, Copy)]
pub(super) struct Checkpoint {
    /// The number of nodes at the checkpoint.
    nodes: usize,
    /// The length of the journal at the checkpoint.
    journal: usize,
}

pub(super) struct PqTree {
    /// The leaves, then the node above the root, then the inner nodes.
    nodes: Vec<Node>,
    labels: Vec<Label>,
    /// The node above the root, whose index is the number of points.
    top: u32,
    /// The full nodes and the partial ones, whose labels must be wiped after each set.
    full: Vec<u32>,
    partial: Vec<u32>,
    /// Nodes as they were before a change, for rolling back.
    journal: Vec<(u32, Node)>,
    /// The number of checkpoints taken so far, which also identifies the latest.
    checkpoints: u32,
}

impl PqTree {
    /// Allows every order of `points`.
    pub fn new(points: usize) -> Self {
        let mut tree = Self {
            nodes: Vec::with_capacity(points + 2),
            labels: Vec::with_capacity(points + 2),
            top: points as u32,
            full: Vec::new(),
            partial: Vec::new(),
            journal: Vec::new(),
            checkpoints: 0,
        };
        for _ in 0..=points {
            tree.create(Kind::P);
        }
        let root = tree.create(Kind::P);
        tree.append(tree.top, FULL_END, root);
        for leaf in 0..tree.top {
            tree.append(root, FULL_END, leaf);
        }
        tree
    }

    /// Keeps only the orders in which `set` is consecutive. It returns `false` if there is none,
    /// and the tree is then unusable until rolled back.
    pub fn add(&mut self, set: &[u32]) -> bool {
        if set.len() < 2 || set.len() == self.top as usize {
            return true;
        }
        self.label_full(set);
        let fits = self
            .find_apex()
            .and_then(|apex| self.gather(apex))
            .is_some();
        for node in self.full.drain(..).chain(self.partial.drain(..)) {
            self.labels[node as usize] = BLANK_LABEL;
        }
        fits
    }

    /// One of the allowed orders.
    pub fn order(&self) -> Vec<u32> {
        let mut order = Vec::with_capacity(self.top as usize);
        let mut stack = vec![self.top];
        while let Some(node) = stack.pop() {
            if node < self.top {
                order.push(node);
            }
            let mut before = NONE;
            let mut child = self.node(node).ends[FULL_END];
            while child != NONE {
                stack.push(child);
                (before, child) = (child, self.next_sibling(child, before));
            }
        }
        order
    }

    /// Marks a state to roll back to. After a roll-back, take a new checkpoint before any change.
    pub fn checkpoint(&mut self) -> Checkpoint {
        self.checkpoints += 1;
        Checkpoint {
            nodes: self.nodes.len(),
            journal: self.journal.len(),
        }
    }

    pub fn roll_back(&mut self, to: Checkpoint) {
        for (id, node) in self.journal.drain(to.journal..).rev() {
            self.nodes[id as usize] = node;
        }
        self.nodes.truncate(to.nodes);
        self.labels.truncate(to.nodes);
    }

    /// Labels the full nodes, and lists as partial the other nodes that have a full child.
    fn label_full(&mut self, set: &[u32]) {
        self.full.extend(set);
        let mut queue_head = 0;
        while let Some(&node) = self.full.get(queue_head) {
            queue_head += 1;
            let parent = self.parent(node);
            let parent_label = self.label(parent);
            let label = &mut self.labels[node as usize];
            label.is_full = true;
            label.next_full = parent_label.first_full;
            let label = &mut self.labels[parent as usize];
            label.is_partial = true;
            label.first_full = node;
            label.full_children = parent_label.full_children + 1;
            if parent_label.full_children == 0 {
                self.partial.push(parent);
            }
            if parent_label.full_children + 1 == self.node(parent).children {
                self.full.push(parent);
            }
        }
        let labels = &self.labels;
        self.partial.retain(|&node| !labels[node as usize].is_full);
    }

    /// Finds the lowest node above all the partial ones. They climb in turns, so none passes the
    /// apex by more than the longest path to it. It is `None` if a node has three partial children.
    fn find_apex(&mut self) -> Option<u32> {
        let mut queue_head = 0;
        let mut at_top = false;
        while self.partial.len() - queue_head + usize::from(at_top) > 1 {
            let node = self.partial[queue_head];
            queue_head += 1;
            if node == self.top {
                at_top = true;
                continue;
            }
            let parent = self.parent(node);
            let label = &mut self.labels[parent as usize];
            *label
                .partial_children
                .iter_mut()
                .find(|child| **child == NONE)? = node;
            if !label.is_partial {
                label.is_partial = true;
                self.partial.push(parent);
            }
        }
        let mut apex = if at_top {
            self.top
        } else {
            self.partial[queue_head]
        };
        while let Label {
            full_children: 0,
            partial_children: [only, NONE],
            ..
        } = self.label(apex)
        {
            apex = only;
        }
        Some(apex)
    }

    /// Brings the full leaves together under the apex. Here and in the functions below, a result of
    /// `None` means that the set cannot be made consecutive.
    fn gather(&mut self, apex: u32) -> Option<()> {
        let [first, second] = self.label(apex).partial_children;
        let folded = [self.fold_chain(first)?, self.fold_chain(second)?];
        if self.node(apex).kind == Kind::Q {
            return self.gather_q_node(apex, folded);
        }
        let [first, second] = folded;
        let group = self.take_full_children(apex);
        self.append(if first == NONE { apex } else { first }, FULL_END, group);
        let mut joined = first;
        if second != NONE {
            let facing = self.node(first).ends[FULL_END];
            self.detach(second);
            self.append(first, FULL_END, second);
            joined = self.merge(second, facing);
        }
        if self.node(apex).children == 1 {
            self.detach(joined);
            self.replace(apex, joined);
        }
        Some(())
    }

    /// Does `gather` for an apex that is a Q-node. Its full children must be consecutive already,
    /// with the `folded` chains next to them.
    fn gather_q_node(&mut self, apex: u32, folded: [u32; 2]) -> Option<()> {
        let Label {
            first_full,
            full_children,
            ..
        } = self.label(apex);
        if full_children == 0 {
            let [first, second] = folded;
            if !self.node(first).siblings.contains(&second) {
                return None;
            }
            let facing = self.node(first).ends[FULL_END];
            self.merge(first, second);
            self.merge(second, facing);
            return Some(());
        }
        let runs = self
            .node(first_full)
            .siblings
            .map(|sibling| self.run_of_full(first_full, sibling));
        let [(one_side_length, ..), (other_side_length, ..)] = runs;
        if 1 + one_side_length + other_side_length != full_children {
            return None;
        }
        for child in folded.into_iter().filter(|&child| child != NONE) {
            let &(_, facing, _) = runs.iter().find(|&&(_, _, next)| next == child)?;
            self.merge(child, facing);
        }
        Some(())
    }

    /// Folds the chain of partial nodes below `head` into one Q-node that stands in its place;
    /// `NONE` stays `NONE`.
    fn fold_chain(&mut self, head: u32) -> Option<u32> {
        let mut chain = Vec::new();
        let mut node = head;
        while node != NONE {
            chain.push(node);
            let [below, NONE] = self.label(node).partial_children else {
                return None;
            };
            node = below;
        }
        chain
            .into_iter()
            .rev()
            .try_fold(NONE, |below, node| match self.node(node).kind {
                Kind::Q => self.fold_q_node(node, below),
                _ => Some(self.fold_p_node(node, below)),
            })
    }

    /// Replaces a partial P-node by a Q-node, and returns that. Its children are, in order: the
    /// empty children, the children of `below` (the chain folded so far), and the full children.
    fn fold_p_node(&mut self, node: u32, below: u32) -> u32 {
        let full = self.take_full_children(node);
        let folded = if below == NONE {
            self.create(Kind::Q)
        } else {
            self.detach(below)
        };
        self.replace(node, folded);
        let empty = match self.node(node) {
            Node { children: 0, .. } => NONE,
            Node {
                children: 1, ends, ..
            } => self.detach(ends[0]),
            _ => node,
        };
        self.append(folded, EMPTY_END, empty);
        self.append(folded, FULL_END, full);
        folded
    }

    /// Merges `below` (the chain folded so far) into a partial Q-node, and returns the result. The
    /// full children must be at one end, with `below` next to them. Both ends are tried.
    fn fold_q_node(&mut self, node: u32, below: u32) -> Option<u32> {
        let full_children = self.label(node).full_children;
        for _ in 0..2 {
            let (length, facing, next) = self.run_of_full(NONE, self.node(node).ends[FULL_END]);
            if length == full_children && (below == NONE || below == next) {
                return Some(if below == NONE {
                    node
                } else {
                    self.merge(below, facing)
                });
            }
            self.edit(node).ends.reverse();
        }
        None
    }

    /// Walks from `before` through `next` and on while the siblings are full. Returns the number of
    /// full ones, the last of them (or `before`), and the sibling after it.
    fn run_of_full(&self, mut before: u32, mut next: u32) -> (u32, u32, u32) {
        let mut length = 0;
        while next != NONE && self.label(next).is_full {
            length += 1;
            (before, next) = (next, self.next_sibling(next, before));
        }
        (length, before, next)
    }

    /// Takes a P-node's full children out as one node, or `NONE`.
    fn take_full_children(&mut self, node: u32) -> u32 {
        let Label {
            first_full: mut child,
            full_children,
            ..
        } = self.label(node);
        if full_children < 2 {
            return if child == NONE {
                NONE
            } else {
                self.detach(child)
            };
        }
        let group = self.create(Kind::P);
        while child != NONE {
            self.detach(child);
            self.append(group, EMPTY_END, child);
            child = self.label(child).next_full;
        }
        group
    }

    /// Puts a folded Q-node's children in its place, the full end towards `facing`. Returns their
    /// parent.
    fn merge(&mut self, child: u32, facing: u32) -> u32 {
        let parent = self.parent(child);
        let inner = self.node(child);
        for (end, neighbour) in [
            (FULL_END, facing),
            (EMPTY_END, self.next_sibling(child, facing)),
        ] {
            self.relink(parent, neighbour, child, inner.ends[end]);
            self.relink(child, inner.ends[end], NONE, neighbour);
        }
        let outer = self.node(parent);
        let (kept, merged) = if inner.children > outer.children {
            (child, parent)
        } else {
            (parent, child)
        };
        if kept == child {
            self.replace(parent, child);
        }
        let node = self.edit(kept);
        node.ends = outer.ends;
        node.children = outer.children + inner.children - 1;
        let node = self.edit(merged);
        node.kind = Kind::Merged;
        node.parent = kept;
        kept
    }

    /// Adds `child`, unless it is `NONE`, at one end of the parent's children.
    fn append(&mut self, parent: u32, end: usize, child: u32) {
        if child == NONE {
            return;
        }
        let neighbour = self.node(parent).ends[end];
        let node = self.edit(child);
        node.parent = parent;
        node.siblings = [neighbour, NONE];
        self.relink(parent, neighbour, NONE, child);
        let node = self.edit(parent);
        if neighbour == NONE {
            node.ends = [child; 2];
        }
        node.ends[end] = child;
        node.children += 1;
    }

    /// Removes `child` from its parent, and returns it.
    fn detach(&mut self, child: u32) -> u32 {
        let parent = self.parent(child);
        let [left, right] = self.node(child).siblings;
        self.relink(parent, left, child, right);
        self.relink(parent, right, child, left);
        self.edit(parent).children -= 1;
        child
    }

    fn replace(&mut self, old: u32, new: u32) {
        let parent = self.parent(old);
        let siblings = self.node(old).siblings;
        let node = self.edit(new);
        node.parent = parent;
        node.siblings = siblings;
        for sibling in siblings {
            self.relink(parent, sibling, old, new);
        }
    }

    /// Turns one link to `old` into a link to `new`: that of `neighbour` or, where there is none,
    /// of the parent.
    fn relink(&mut self, parent: u32, neighbour: u32, old: u32, new: u32) {
        let links = if neighbour == NONE {
            &mut self.edit(parent).ends
        } else {
            &mut self.edit(neighbour).siblings
        };
        links[usize::from(links[0] != old)] = new;
    }

    /// The sibling of `node` on the side away from `before`.
    fn next_sibling(&self, node: u32, before: u32) -> u32 {
        let [left, right] = self.node(node).siblings;
        if left == before { right } else { left }
    }

    fn parent(&self, node: u32) -> u32 {
        let mut parent = self.node(node).parent;
        while self.node(parent).kind == Kind::Merged {
            parent = self.node(parent).parent;
        }
        parent
    }

    fn create(&mut self, kind: Kind) -> u32 {
        let saved_at = self.checkpoints;
        self.nodes.push(Node {
            kind,
            parent: NONE,
            siblings: [NONE; 2],
            ends: [NONE; 2],
            children: 0,
            saved_at,
        });
        self.labels.push(BLANK_LABEL);
        self.nodes.len() as u32 - 1
    }

    fn node(&self, id: u32) -> Node {
        self.nodes[id as usize]
    }

    fn label(&self, id: u32) -> Label {
        self.labels[id as usize]
    }

    /// A node that is about to change. It is saved to the journal first.
    fn edit(&mut self, id: u32) -> &mut Node {
        let node = &mut self.nodes[id as usize];
        if node.saved_at != self.checkpoints {
            self.journal.push((id, *node));
            node.saved_at = self.checkpoints;
        }
        node
    }
}
