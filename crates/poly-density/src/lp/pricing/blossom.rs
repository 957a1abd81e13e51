//! Maximum-weight matching by Edmonds' primal-dual method, one alternating tree at a time.
//!
//! Column generation prices thousands of times. The textbook method sweeps the whole graph at
//! each change of the duals, which is too slow for that. Here the duals move with a clock, and a
//! heap holds the times at which something happens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::effort::{Effort, Halted};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Label {
    #[default]
    Outside,
    Outer,
    Inner,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Event {
    /// An arc from an outer vertex has no slack left.
    Tight(usize),
    /// The dual of an inner blossom reaches zero.
    Expand(usize),
}

/// An amount that moves with the clock.
#[derive(Clone, Copy, Default)]
struct Moving {
    start: i64,
    slope: i64,
}

impl Moving {
    fn at(self, now: i64) -> i64 {
        self.start + self.slope * now
    }

    fn turn(&mut self, slope: i64, now: i64) {
        *self = Self { start: self.at(now) - slope * now, slope };
    }
}

/// A vertex, or a blossom of nodes. All duals are doubled.
#[derive(Clone, Default)]
struct Node {
    /// A blossom's own dual.
    dual: Moving,
    label: Label,
    /// The arc by which the tree reaches it.
    entry: usize,
    base: usize,
    parent: Option<usize>,
    /// The ring, from the child with the base, and the arc from each child to the next.
    children: Vec<usize>,
    ring: Vec<usize>,
    /// Its vertices are a list of this size. The first is that of its largest child.
    first: usize,
    last: usize,
    size: usize,
    visit: usize,
}

/// What the vertices of an outermost node share is kept at the first of them. So folding or
/// opening a blossom leaves those of its largest child alone.
#[derive(Clone, Copy, Default)]
struct Vertex {
    /// Its dual, less the shared shift.
    dual: i64,
    leader: usize,
    next: usize,
    top: usize,
    shift: Moving,
}

/// Edge `e` has the arcs `2e` and `2e + 1`, one in each direction.
pub(super) struct Matching {
    tails: Vec<usize>,
    weights: Vec<i64>,
    arcs: Vec<Vec<usize>>,
    /// For each vertex, the arc to its partner.
    mate: Vec<Option<usize>>,
    vertices: Vec<Vertex>,
    nodes: Vec<Node>,
    unused: Vec<usize>,
    tree: Vec<usize>,
    events: BinaryHeap<Reverse<(i64, Event)>>,
    now: i64,
    /// The first time at which an outer vertex's dual reaches zero, and that vertex.
    end: (i64, usize),
    /// The first time at which the tree reaches a free node. Nothing later needs an event.
    horizon: i64,
    visit: usize,
    work: usize,
}

impl Matching {
    /// The heaviest matching of edges whose weights are from 1 to 2^56.
    pub(super) fn new(
        vertices: usize,
        edges: &[([usize; 2], i64)],
        effort: &mut Effort<'_>,
    ) -> Result<Self, Halted> {
        let single = |own| Node { base: own, first: own, last: own, size: 1, ..Node::default() };
        let mut this = Self {
            tails: edges.iter().flat_map(|edge| edge.0).collect(),
            weights: edges.iter().map(|edge| edge.1).collect(),
            arcs: (0..vertices)
                .map(|_| Vec::with_capacity(2 * edges.len() / vertices + 2))
                .collect(),
            mate: vec![None; vertices],
            vertices: (0..vertices)
                .map(|own| Vertex { leader: own, top: own, ..Vertex::default() })
                .collect(),
            nodes: (0..vertices).map(single).collect(),
            unused: Vec::new(),
            tree: Vec::new(),
            events: BinaryHeap::new(),
            now: 0,
            end: (0, 0),
            horizon: 0,
            visit: 0,
            work: edges.len(),
        };
        for (arc, &tail) in this.tails.iter().enumerate() {
            this.arcs[tail].push(arc);
        }
        this.start_duals();
        for root in 0..vertices {
            if this.mate[root].is_none() && this.dual(root) > 0 {
                this.search(root);
                effort.spend(std::mem::take(&mut this.work))?;
            }
        }
        Ok(this)
    }

    /// Duals that cover every edge. Searches stay short if these are near their final values, so
    /// they start from the potentials p for which p(u) + p(v) best fits the weights.
    fn start_duals(&mut self) {
        const SWEEPS: usize = 8;
        let mean = self.weights.iter().map(|&weight| weight as f64).sum::<f64>()
            / self.weights.len() as f64;
        let mut potentials = vec![mean / 2.0; self.arcs.len()];
        for _ in 0..SWEEPS {
            for (vertex, arcs) in self.arcs.iter().enumerate() {
                let rests = arcs
                    .iter()
                    .map(|&arc| self.weights[arc / 2] as f64 - potentials[self.head(arc)]);
                potentials[vertex] = (rests.sum::<f64>() / arcs.len().max(1) as f64).max(0.0);
            }
        }
        for (vertex, arcs) in self.arcs.iter().enumerate() {
            let own = |&arc: &usize| {
                self.weights[arc / 2] + potentials[vertex] as i64
                    - potentials[self.head(arc)] as i64
            };
            self.vertices[vertex].dual = arcs.iter().map(own).max().unwrap_or(0).max(0);
        }
        for (vertex, arcs) in self.arcs.iter().enumerate() {
            let needed =
                |&arc: &usize| 2 * self.weights[arc / 2] - self.vertices[self.head(arc)].dual;
            self.vertices[vertex].dual = arcs.iter().map(needed).max().unwrap_or(0).max(0);
        }
    }

    pub(super) fn contains(&self, edge: usize) -> bool {
        self.mate[self.tails[2 * edge]] == Some(2 * edge)
    }

    /// A weight that no matching exceeds. It follows from the duals alone, so it does not rest on
    /// the search: each edge that they fail to cover adds what is missing.
    pub(super) fn bound(&self) -> i128 {
        let dual = |vertex: usize| i128::from(self.dual(vertex).max(0));
        let mut missing: Vec<i128> = (self.tails.chunks(2).zip(&self.weights))
            .map(|(ends, &weight)| 2 * i128::from(weight) - dual(ends[0]) - dual(ends[1]))
            .collect();
        let mut twice: i128 = (0..self.vertices.len()).map(dual).sum();
        let mut holder = vec![usize::MAX; self.vertices.len()];
        for (blossom, node) in self.nodes.iter().enumerate().filter(|(_, node)| node.dual.start > 0)
        {
            twice += i128::from(node.dual.start) * (node.size / 2) as i128;
            for vertex in self.members(blossom) {
                holder[vertex] = blossom;
                for &arc in
                    self.arcs[vertex].iter().filter(|&&arc| holder[self.head(arc)] == blossom)
                {
                    missing[arc / 2] -= i128::from(node.dual.start);
                }
            }
        }
        (twice + missing.iter().filter(|&&short| short > 0).sum::<i128>()) / 2
    }

    fn head(&self, arc: usize) -> usize {
        self.tails[arc ^ 1]
    }

    /// The outermost node that holds a vertex.
    fn top(&self, vertex: usize) -> usize {
        self.vertices[self.vertices[vertex].leader].top
    }

    fn dual(&self, vertex: usize) -> i64 {
        let Vertex { dual, leader, .. } = self.vertices[vertex];
        dual + self.vertices[leader].shift.at(self.now)
    }

    fn slack(&self, arc: usize) -> i64 {
        self.dual(self.tails[arc]) + self.dual(self.head(arc)) - 2 * self.weights[arc / 2]
    }

    fn label(&self, vertex: usize) -> Label {
        self.nodes[self.top(vertex)].label
    }

    fn members(&self, node: usize) -> impl Iterator<Item = usize> {
        let Node { first, size, .. } = self.nodes[node];
        std::iter::successors(Some(first), |&vertex| Some(self.vertices[vertex].next)).take(size)
    }

    /// Labels an outermost node, which sets its duals moving.
    fn set_label(&mut self, node: usize, label: Label) {
        let slope = match label {
            Label::Outside => 0,
            Label::Outer => -1,
            Label::Inner => 1,
        };
        let node = &mut self.nodes[node];
        node.label = label;
        node.dual.turn(if node.size > 1 { -2 * slope } else { 0 }, self.now);
        self.vertices[node.first].shift.turn(slope, self.now);
    }

    /// Puts a node's vertices under another leader. Their duals stay.
    fn hand_over(&mut self, node: usize, leader: usize) {
        let Node { first: mut vertex, size, .. } = self.nodes[node];
        let [old, new] =
            [self.vertices[vertex].leader, leader].map(|one| self.vertices[one].shift.at(self.now));
        for _ in 0..size {
            let own = &mut self.vertices[vertex];
            (own.dual, own.leader, vertex) = (own.dual + old - new, leader, own.next);
        }
        self.work += size;
    }

    /// Grows a tree until `root` is matched, or its dual is zero.
    fn search(&mut self, root: usize) {
        (self.end, self.horizon) = ((i64::MAX, root), i64::MAX);
        self.enter(root, Label::Outer, 0);
        loop {
            let Some(Reverse((time, event))) =
                self.events.pop().filter(|next| next.0.0 < self.end.0)
            else {
                self.now = self.end.0;
                self.augment(self.end.1, None);
                break;
            };
            self.now = time;
            match event {
                Event::Tight(arc) if self.follow(arc) => break,
                Event::Expand(node)
                    if self.nodes[node].label == Label::Inner
                        && self.nodes[node].dual.at(time) == 0 =>
                {
                    self.expand(node);
                }
                _ => {}
            }
        }
        while let Some(node) = self.tree.pop() {
            self.set_label(node, Label::Outside);
        }
        self.events.clear();
        self.now = 0;
    }

    /// Takes an arc into the tree, unless the event is stale. True if that augments.
    fn follow(&mut self, arc: usize) -> bool {
        let (tail, head) = (self.tails[arc], self.head(arc));
        let node = self.top(head);
        if node == self.top(tail) || self.label(head) == Label::Inner || self.slack(arc) != 0 {
            return false;
        }
        if self.label(head) == Label::Outer {
            self.shrink(arc);
        } else if let Some(matched) = self.mate[self.nodes[node].base] {
            self.enter(node, Label::Inner, arc);
            self.enter(self.top(self.head(matched)), Label::Outer, matched);
        } else {
            self.rebase(node, head);
            self.mate[head] = Some(arc ^ 1);
            self.augment(tail, Some(arc));
            return true;
        }
        false
    }

    /// Puts an outermost node in the tree.
    fn enter(&mut self, node: usize, label: Label, entry: usize) {
        self.nodes[node].entry = entry;
        self.set_label(node, label);
        self.tree.push(node);
        if label == Label::Outer {
            self.scan(node, true);
        } else if self.nodes[node].size > 1 {
            self.schedule(self.nodes[node].dual.at(self.now) / 2, Event::Expand(node));
        }
    }

    /// Watches the arcs out of a node that has become outer, or into one that has left the tree.
    fn scan(&mut self, node: usize, is_outer: bool) {
        let Node { first: mut vertex, size, .. } = self.nodes[node];
        for _ in 0..size {
            if is_outer {
                self.end = self.end.min((self.now + self.dual(vertex), vertex));
            }
            self.work += self.arcs[vertex].len();
            for place in 0..self.arcs[vertex].len() {
                let arc = self.arcs[vertex][place];
                if is_outer {
                    self.watch(arc);
                } else if self.label(self.head(arc)) == Label::Outer {
                    self.watch(arc ^ 1);
                }
            }
            vertex = self.vertices[vertex].next;
        }
    }

    /// Notes when an arc from an outer vertex will be tight. Within a tree, slacks are even.
    fn watch(&mut self, arc: usize) {
        let head = self.head(arc);
        match self.label(head) {
            _ if self.top(head) == self.top(self.tails[arc]) => {}
            Label::Outside => {
                let slack = self.slack(arc);
                self.schedule(slack, Event::Tight(arc));
                if self.mate[head].is_none() {
                    self.horizon = self.horizon.min(self.now + slack);
                }
            }
            Label::Outer => self.schedule(self.slack(arc) / 2, Event::Tight(arc)),
            Label::Inner => {}
        }
    }

    fn schedule(&mut self, delay: i64, event: Event) {
        if self.now + delay < self.end.0.min(self.horizon) {
            self.events.push(Reverse((self.now + delay, event)));
        }
    }

    /// The node above this one in the tree. Only the root's base is unmatched.
    fn above(&self, node: usize) -> Option<usize> {
        self.mate[self.nodes[node].base].map(|_| self.top(self.tails[self.nodes[node].entry]))
    }

    /// Folds the ring that an arc between two outer nodes closes.
    fn shrink(&mut self, arc: usize) {
        let ends = [self.tails[arc], self.head(arc)].map(|vertex| self.top(vertex));
        self.visit += 1;
        let mut walkers = ends.map(Some);
        let join = loop {
            if let Some(node) = walkers[0] {
                if std::mem::replace(&mut self.nodes[node].visit, self.visit) == self.visit {
                    break node;
                }
                walkers[0] = self.above(node);
            }
            walkers.swap(0, 1);
        };
        let [down, up] = ends.map(|end| {
            let way = std::iter::successors(Some(end), |&node| self.above(node));
            way.take_while(|&node| node != join).collect::<Vec<_>>()
        });
        let entry = |&node: &usize| self.nodes[node].entry;
        let back = up.iter().map(|node| entry(node) ^ 1);
        let ring = down.iter().rev().map(entry).chain([arc]).chain(back).collect();
        let children: Vec<usize> =
            [join].into_iter().chain(down.into_iter().rev()).chain(up).collect();
        let blossom = self.unused.pop().unwrap_or_else(|| {
            self.nodes.push(Node::default());
            self.nodes.len() - 1
        });
        let Node { base, entry, .. } = self.nodes[join];
        let largest =
            children.iter().copied().max_by_key(|&one| self.nodes[one].size).unwrap_or(join);
        let Node { first, mut last, mut size, .. } = self.nodes[largest];
        let mut inner = children.clone();
        inner.retain(|&child| self.nodes[child].label == Label::Inner);
        for &child in &children {
            self.set_label(child, Label::Outside);
            self.nodes[child].parent = Some(blossom);
            if child != largest {
                self.hand_over(child, first);
                self.vertices[last].next = self.nodes[child].first;
                (last, size) = (self.nodes[child].last, size + self.nodes[child].size);
            }
        }
        self.nodes[blossom] =
            Node { entry, base, children, ring, first, last, size, ..Node::default() };
        self.vertices[first].top = blossom;
        self.set_label(blossom, Label::Outer);
        self.tree.push(blossom);
        for child in inner {
            self.scan(child, true);
        }
    }

    /// Opens an inner blossom. The even way round from its entry to its base stays in the tree.
    fn expand(&mut self, blossom: usize) {
        let mut place = self.child_with(blossom, self.head(self.nodes[blossom].entry));
        self.set_label(blossom, Label::Outside);
        let Node { children, ring, mut entry, first, .. } =
            std::mem::take(&mut self.nodes[blossom]);
        self.unused.push(blossom);
        for &child in &children {
            let leader = self.nodes[child].first;
            self.nodes[child].parent = None;
            self.vertices[leader].top = child;
            if leader != first {
                self.hand_over(child, leader);
            }
        }
        let is_forward = place % 2 == 1;
        for label in [Label::Inner, Label::Outer].into_iter().cycle() {
            self.enter(children[place], label, entry);
            (entry, place) = match place {
                0 => break,
                _ if is_forward => (ring[place], (place + 1) % ring.len()),
                _ => (ring[place - 1] ^ 1, place - 1),
            };
        }
        for child in children {
            if self.nodes[child].label == Label::Outside {
                self.scan(child, false);
            }
        }
    }

    /// The place in a blossom's ring of the child that holds a vertex.
    fn child_with(&self, blossom: usize, vertex: usize) -> usize {
        let mut child = vertex;
        while let Some(parent) = self.nodes[child].parent.filter(|&parent| parent != blossom) {
            child = parent;
        }
        let mut children = self.nodes[blossom].children.iter();
        children.position(|&one| one == child).expect("the blossom holds the vertex")
    }

    /// Rematches the inside of a node so that `vertex` is the one left over.
    fn rebase(&mut self, node: usize, vertex: usize) {
        let mut pending = Vec::new();
        let mut next = Some((node, vertex));
        while let Some((node, vertex)) = next {
            if self.nodes[node].base != vertex {
                let place = self.child_with(node, vertex);
                let Node { children, ring, base, .. } = &mut self.nodes[node];
                pending.push((children[place], vertex));
                let way = if place % 2 == 1 { place + 1..ring.len() } else { 0..place };
                for step in way.step_by(2) {
                    for (child, arc) in
                        [(step, ring[step]), ((step + 1) % ring.len(), ring[step] ^ 1)]
                    {
                        self.mate[self.tails[arc]] = Some(arc);
                        pending.push((children[child], self.tails[arc]));
                    }
                }
                children.rotate_left(place);
                ring.rotate_left(place);
                *base = vertex;
            }
            next = pending.pop();
        }
    }

    /// Gives an outer vertex a new partner, or none, and flips the way from it to the root.
    fn augment(&mut self, mut vertex: usize, mut arc: Option<usize>) {
        loop {
            let inner = self.above(self.top(vertex));
            self.rebase(self.top(vertex), vertex);
            self.mate[vertex] = arc;
            let Some(inner) = inner else { return };
            let entry = self.nodes[inner].entry;
            let head = self.head(entry);
            self.rebase(inner, head);
            self.mate[head] = Some(entry ^ 1);
            (vertex, arc) = (self.tails[entry], Some(entry));
        }
    }
}

#[cfg(test)]
mod tests {
    use poly_core::stop::Never;

    use super::*;

    /// A matching that weighs as much as the bound is the heaviest, by weak duality.
    #[test]
    fn the_matching_meets_the_bound_of_its_duals() {
        for seed in 0..4000 {
            let mut rng = fastrand::Rng::with_seed(seed);
            let (vertices, spread) = (rng.usize(2..60), [1, 3, 20, 1 << 40][rng.usize(..4)]);
            let floor = [0, 1 << 45][rng.usize(..2)];
            let mut edges: Vec<([usize; 2], i64)> = (0..rng.usize(..4 * vertices))
                .map(|_| {
                    ([rng.usize(..vertices), rng.usize(..vertices)], floor + rng.i64(1..=spread))
                })
                .collect();
            edges.retain(|&([a, b], _)| a != b);
            let found = Matching::new(vertices, &edges, &mut Effort::unlimited(&Never)).unwrap();
            let (mut is_taken, mut weight) = (vec![false; vertices], 0);
            for edge in (0..edges.len()).filter(|&edge| found.contains(edge)) {
                assert!(
                    edges[edge].0.iter().all(|&end| !std::mem::replace(&mut is_taken[end], true))
                );
                weight += i128::from(edges[edge].1);
            }
            assert_eq!(weight, found.bound(), "seed {seed}");
        }
    }
}
