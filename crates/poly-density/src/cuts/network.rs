//! Flows from one node to a growing target, which stay near the source when they can.
//!
//! petgraph's maximum flow sweeps the whole graph for every pair and cannot be stopped. Here a
//! flow ends once it reaches a limit, and is left in place when its source joins the target: it
//! then crosses every later cut equally in both directions, and serves as a warm start.
//!
//! A node that is known to send c to the target lies on the target's side of every cut below c, so
//! it can stand in for the target in a flow of up to c.

use std::ops::{AddAssign, SubAssign};

use poly_core::Rational;

use crate::effort::{Effort, Halted};

/// An exact capacity. The default is zero.
pub(crate) trait Amount:
    Clone + Default + Ord + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
    /// A much smaller amount, which may be zero.
    fn sliver(&self) -> Self;
}

impl Amount for i128 {
    fn sliver(&self) -> Self {
        self / 16
    }
}

impl Amount for Rational {
    fn sliver(&self) -> Self {
        let part: Self = self / Self::from(16);
        if part > Self::ONE { part.floor() } else { part }
    }
}

/// An undirected network. Arc `a ^ 1` is the reverse of arc `a`.
pub(crate) struct Network<A> {
    arcs: Vec<Vec<u32>>,
    heads: Vec<u32>,
    room: Vec<A>,
    pub(crate) target: Vec<bool>,
    /// What a node outside the target can send to it, where that is known.
    strength: Vec<Option<A>>,
    /// The least strength at which a node stands in for the target.
    floor: A,
    marked: Vec<bool>,
    /// The pushes of the latest flow, to take it back.
    pushes: Vec<(usize, A)>,
}

/// A step of a breadth-first tree. Steps into the target are its leaves.
struct Step<A> {
    node: usize,
    parent: usize,
    arc: usize,
    amount: A,
}

impl<A: Amount> Network<A> {
    pub(crate) fn new(nodes: usize) -> Self {
        Self {
            arcs: vec![Vec::new(); nodes],
            heads: Vec::new(),
            room: Vec::new(),
            target: vec![false; nodes],
            strength: vec![None; nodes],
            floor: A::default(),
            marked: vec![false; nodes],
            pushes: Vec::new(),
        }
    }

    /// Joins two nodes, with a capacity for each direction.
    pub(crate) fn join(&mut self, [a, b]: [usize; 2], room: [A; 2]) {
        self.arcs[a].push(self.heads.len() as u32);
        self.arcs[b].push(self.heads.len() as u32 + 1);
        self.heads.extend([b as u32, a as u32]);
        self.room.extend(room);
    }

    /// Sends `limit` from `source` to the target. If less fits, gives the value of the minimum
    /// cut and its side that starts with `source`.
    pub(crate) fn send(
        &mut self,
        source: usize,
        limit: &A,
        effort: &mut Effort<'_>,
    ) -> Result<Option<(A, Vec<usize>)>, Halted> {
        self.floor = A::default();
        loop {
            let cut = self.flow(source, limit, effort)?;
            let ends = self.pushes.iter().map(|&(arc, _)| self.heads[arc] as usize);
            let stand_ins = ends.filter(|&node| !self.target[node] && self.absorbs(node));
            let Some(weakest) = stand_ins.filter_map(|node| self.strength[node].clone()).min()
            else {
                return Ok(cut);
            };
            self.take_back();
            // A second flow, to the strong enough only, is no larger and so always holds.
            self.floor = cut.as_ref().map_or(limit, |(value, _)| value).clone();
            if weakest >= self.floor {
                return Ok(cut);
            }
        }
    }

    fn absorbs(&self, node: usize) -> bool {
        self.target[node]
            || self.strength[node].as_ref().is_some_and(|strength| *strength >= self.floor)
    }

    fn take_back(&mut self) {
        for (arc, amount) in self.pushes.drain(..) {
            self.room[arc] += &amount;
            self.room[arc ^ 1] -= &amount;
        }
    }

    /// As [`send`](Self::send), to every node that absorbs.
    fn flow(
        &mut self,
        source: usize,
        limit: &A,
        effort: &mut Effort<'_>,
    ) -> Result<Option<(A, Vec<usize>)>, Halted> {
        self.pushes.clear();
        let mut need = limit.clone();
        // Narrow arcs wait until the wide ones are used up, or each would cost a search of its own.
        let mut narrow = limit.sliver();
        while need > A::default() {
            narrow = narrow.min(need.sliver());
            let (mut tree, widest) = self.grow(source, &need, &narrow, effort)?;
            if tree.iter().any(|step| self.absorbs(step.node)) {
                need -= &self.push(&mut tree, &need);
            } else if widest > A::default() {
                narrow = widest.sliver();
            } else {
                let mut value = limit.clone();
                value -= &need;
                return Ok(Some((value, tree.iter().map(|step| step.node).collect())));
            }
        }
        Ok(None)
    }

    /// Searches until the last arcs of the paths found have room for `need`. Amounts are the paths'
    /// bottlenecks. Also gives the widest of the arcs that were passed over as `narrow`.
    fn grow(
        &mut self,
        source: usize,
        need: &A,
        narrow: &A,
        effort: &mut Effort<'_>,
    ) -> Result<(Vec<Step<A>>, A), Halted> {
        let zero = A::default();
        let mut widest = &zero;
        let mut tree = vec![Step { node: source, parent: 0, arc: 0, amount: need.clone() }];
        self.marked[source] = true;
        let mut found = A::default();
        let mut parent = 0;
        while parent < tree.len() && found < *need {
            let from = tree[parent].node;
            if !self.absorbs(from) {
                effort.spend(self.arcs[from].len())?;
                for arc in self.arcs[from].iter().map(|&arc| arc as usize) {
                    let node = self.heads[arc] as usize;
                    if self.marked[node] || self.room[arc] == zero {
                        continue;
                    }
                    if self.room[arc] <= *narrow && !self.absorbs(node) {
                        widest = widest.max(&self.room[arc]);
                        continue;
                    }
                    let amount = (&tree[parent].amount).min(&self.room[arc]).clone();
                    if self.absorbs(node) {
                        found += &self.room[arc];
                    } else {
                        self.marked[node] = true;
                    }
                    tree.push(Step { node, parent, arc, amount });
                    if found >= *need {
                        break;
                    }
                }
            }
            parent += 1;
        }
        for step in tree.iter() {
            self.marked[step.node] = false;
        }
        Ok((tree, widest.clone()))
    }

    /// Pushes all that the tree can carry, up to `need`. Every arc leads away from the source, so
    /// distances never fall and the bound of Edmonds and Karp holds at each width.
    fn push(&mut self, tree: &mut [Step<A>], need: &A) -> A {
        let zero = A::default();
        let mut takes = vec![A::default(); tree.len()];
        for (index, step) in tree.iter().enumerate().skip(1).rev() {
            if self.absorbs(step.node) || takes[index] > step.amount {
                takes[index] = step.amount.clone();
            }
            if takes[index] != zero {
                let take = takes[index].clone();
                takes[step.parent] += &take;
            }
        }
        let sent = need.min(&takes[0]).clone();
        tree[0].amount = sent.clone();
        for index in (1..tree.len()).filter(|&index| takes[index] != zero) {
            let (parent, arc) = (tree[index].parent, tree[index].arc);
            let amount = (&takes[index]).min(&tree[parent].amount).clone();
            tree[parent].amount -= &amount;
            if amount != zero {
                self.room[arc] -= &amount;
                self.room[arc ^ 1] += &amount;
                self.pushes.push((arc, amount.clone()));
            }
            tree[index].amount = amount;
        }
        sent
    }

    /// Takes back the latest flow and contracts `side`, a minimum cut of this `value`, into its
    /// first node. Returns the network of `side`, in that order, with all else as one last node.
    pub(super) fn split(&mut self, side: &[usize], value: A) -> Self {
        self.take_back();
        self.strength[side[0]] = Some(value);
        let places: foldhash::HashMap<usize, usize> = side.iter().copied().zip(0..).collect();
        let mut inner = Self::new(side.len() + 1);
        let mut leaving: Vec<u32> = Vec::new();
        for (place, &node) in side.iter().enumerate() {
            for arc in std::mem::take(&mut self.arcs[node]).into_iter().map(|arc| arc as usize) {
                let other = places.get(&(self.heads[arc] as usize));
                if other.is_none() {
                    leaving.push(arc as u32);
                    self.heads[arc ^ 1] = side[0] as u32;
                }
                let other = other.copied().unwrap_or(side.len());
                if place < other {
                    inner.join([place, other], [arc, arc ^ 1].map(|arc| self.room[arc].clone()));
                }
            }
        }
        self.arcs[side[0]] = leaving;
        inner
    }
}
