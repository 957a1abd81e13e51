//! A matching that is repaired, by Edmonds' blossom search, to cover the nodes that need it.
//!
//! Successive matchings differ in a few pairs, so a repair is far cheaper than the fresh start
//! that a library's matching would make.

#[derive(Clone, Copy, PartialEq, Eq)]
enum Label {
    Unseen,
    Outer,
    Inner,
}

/// A matching in a multigraph.
pub(super) struct Cover {
    links: Vec<[usize; 2]>,
    edges: Vec<Vec<usize>>,
    mate: Vec<Option<usize>>,
    label: Vec<Label>,
    /// The unmatched edge by which the way to the root leaves a node.
    back: Vec<usize>,
    base: Vec<usize>,
    stamps: Vec<usize>,
    stamp: usize,
    /// The outer nodes of the current search, in order of discovery.
    queue: Vec<usize>,
    inner: Vec<usize>,
}

impl Cover {
    pub(super) fn new(nodes: usize, links: Vec<[usize; 2]>) -> Self {
        let mut edges: Vec<Vec<usize>> = vec![Vec::new(); nodes];
        for (edge, ends) in links.iter().enumerate() {
            for &end in ends.iter() {
                edges[end].push(edge);
            }
        }
        Self {
            links,
            edges,
            mate: vec![None; nodes],
            label: vec![Label::Unseen; nodes],
            back: vec![0; nodes],
            base: (0..nodes).collect(),
            stamps: vec![0; nodes],
            stamp: 0,
            queue: Vec::new(),
            inner: Vec::new(),
        }
    }

    pub(super) fn link(&self, edge: usize) -> [usize; 2] {
        self.links[edge]
    }

    /// The matched edge at a node.
    pub(super) fn mate(&self, node: usize) -> Option<usize> {
        self.mate[node]
    }

    pub(super) fn matched(&self) -> impl Iterator<Item = usize> {
        (0..self.mate.len())
            .filter_map(|node| self.mate[node].filter(|&edge| self.links[edge][0] == node))
    }

    /// Unmatches a node and its partner.
    pub(super) fn release(&mut self, node: usize) {
        if let Some(edge) = self.mate[node] {
            for end in self.links[edge] {
                self.mate[end] = None;
            }
        }
    }

    /// Matches an edge if both its ends are free.
    pub(super) fn offer(&mut self, edge: usize) {
        if self.links[edge].iter().all(|&end| self.mate[end].is_none()) {
            for end in self.links[edge] {
                self.mate[end] = Some(edge);
            }
        }
    }

    /// Covers `root` by `live` edges that avoid `barred`, uncovering at most one node, which is
    /// not `needed`. False if that is impossible. Takes nearly linear time.
    pub(super) fn include(
        &mut self,
        root: usize,
        live: &[bool],
        barred: Option<usize>,
        needed: impl Fn(usize) -> bool,
    ) -> bool {
        if self.mate[root].is_some() {
            return true;
        }
        self.reach(root);
        let end = self.search(live, barred, needed);
        let mut next = end;
        while let Some(node) = next {
            let edge = self.back[node];
            let partner = self.across(edge, node);
            next = self.partner(partner);
            (self.mate[node], self.mate[partner]) = (Some(edge), Some(edge));
        }
        for node in self.queue.drain(..).chain(self.inner.drain(..)) {
            (self.label[node], self.base[node]) = (Label::Unseen, node);
        }
        end.is_some()
    }

    /// A free node with an alternating path back to the root.
    fn search(
        &mut self,
        live: &[bool],
        barred: Option<usize>,
        needed: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        for turn in 0.. {
            let node = *self.queue.get(turn)?;
            if turn > 0 && !needed(node) {
                let partner = self.partner(node);
                self.release(node);
                return partner;
            }
            for place in 0..self.edges[node].len() {
                let edge = self.edges[node][place];
                let other = self.across(edge, node);
                if !live[edge] || Some(other) == barred {
                    continue;
                }
                if self.label[other] == Label::Unseen {
                    (self.label[other], self.back[other]) = (Label::Inner, edge);
                    self.inner.push(other);
                    match self.partner(other) {
                        Some(partner) => self.reach(partner),
                        None => return Some(other),
                    }
                } else if self.label[other] == Label::Outer && self.find(node) != self.find(other) {
                    let base = self.meeting([node, other]);
                    self.shrink(node, edge, base);
                    self.shrink(other, edge, base);
                }
            }
        }
        None
    }

    fn reach(&mut self, node: usize) {
        self.label[node] = Label::Outer;
        self.queue.push(node);
    }

    fn across(&self, edge: usize, node: usize) -> usize {
        self.links[edge][usize::from(self.links[edge][0] == node)]
    }

    fn partner(&self, node: usize) -> Option<usize> {
        self.mate[node].map(|edge| self.across(edge, node))
    }

    /// The base of a node's blossom.
    fn find(&mut self, mut node: usize) -> usize {
        while self.base[node] != node {
            self.base[node] = self.base[self.base[node]];
            node = self.base[node];
        }
        node
    }

    /// The base at which the ways from two outer nodes to the root join.
    fn meeting(&mut self, nodes: [usize; 2]) -> usize {
        self.stamp += 1;
        let mut walkers = nodes.map(Some);
        loop {
            if let Some(node) = walkers[0] {
                let base = self.find(node);
                if std::mem::replace(&mut self.stamps[base], self.stamp) == self.stamp {
                    return base;
                }
                walkers[0] = self.partner(base).map(|inner| self.across(self.back[inner], inner));
            }
            walkers.swap(0, 1);
        }
    }

    /// Folds the way from `node` to `base` into a blossom that `edge` closes.
    fn shrink(&mut self, mut node: usize, mut edge: usize, base: usize) {
        while self.find(node) != base
            && let Some(partner) = self.partner(node)
        {
            self.back[node] = edge;
            if self.label[partner] == Label::Inner {
                self.reach(partner);
            }
            for member in [node, partner] {
                if self.base[member] == member {
                    self.base[member] = base;
                }
            }
            edge = self.back[partner];
            node = self.across(edge, partner);
        }
    }
}
