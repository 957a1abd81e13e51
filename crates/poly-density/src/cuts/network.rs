//! Flows from one node to a growing target, which stay near the source when they can.
//!
//! petgraph's maximum flow sweeps the whole graph for every pair and cannot be stopped. Here a
//! flow ends once it reaches a limit, and is left in place when its source joins the target: it
//! then crosses every later cut equally in both directions, and serves as a warm start.

use std::ops::{AddAssign, SubAssign};

use crate::effort::{Effort, Halted};

/// An exact capacity. The default is zero.
pub(crate) trait Amount:
    Clone + Default + Ord + for<'a> AddAssign<&'a Self> + for<'a> SubAssign<&'a Self>
{
}

impl Amount for i128 {}
impl Amount for poly_core::Rational {}

/// An undirected network. Arc `a ^ 1` is the reverse of arc `a`.
pub(super) struct Network<A> {
    arcs: Vec<Vec<u32>>,
    heads: Vec<u32>,
    room: Vec<A>,
    pub(super) target: Vec<bool>,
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
    pub(super) fn new(nodes: usize) -> Self {
        Self {
            arcs: vec![Vec::new(); nodes],
            heads: Vec::new(),
            room: Vec::new(),
            target: vec![false; nodes],
            marked: vec![false; nodes],
            pushes: Vec::new(),
        }
    }

    /// Joins two nodes, with a capacity for each direction.
    pub(super) fn join(&mut self, [a, b]: [usize; 2], room: [A; 2]) {
        self.arcs[a].push(self.heads.len() as u32);
        self.arcs[b].push(self.heads.len() as u32 + 1);
        self.heads.extend([b as u32, a as u32]);
        self.room.extend(room);
    }

    /// Sends `limit` from `source` to the target. If less fits, gives the value of the minimum
    /// cut and its side that starts with `source`.
    pub(super) fn send(
        &mut self,
        source: usize,
        limit: &A,
        effort: &mut Effort<'_>,
    ) -> Result<Option<(A, Vec<usize>)>, Halted> {
        self.pushes.clear();
        let mut need: A = limit.clone();
        while need > A::default() {
            let mut tree: Vec<Step<A>> = self.grow(source, &need, effort)?;
            if !tree.iter().any(|step| self.target[step.node]) {
                let mut value: A = limit.clone();
                value -= &need;
                return Ok(Some((value, tree.iter().map(|step| step.node).collect())));
            }
            need -= &self.push(&mut tree, &need);
        }
        Ok(None)
    }

    /// Searches until the paths found might carry `need`. Amounts are the paths' bottlenecks.
    fn grow(
        &mut self,
        source: usize,
        need: &A,
        effort: &mut Effort<'_>,
    ) -> Result<Vec<Step<A>>, Halted> {
        let zero: A = A::default();
        let mut tree: Vec<Step<A>> =
            vec![Step { node: source, parent: 0, arc: 0, amount: need.clone() }];
        self.marked[source] = true;
        let mut found: A = A::default();
        let mut parent: usize = 0;
        while parent < tree.len() && found < *need {
            let from: usize = tree[parent].node;
            if !self.target[from] {
                effort.spend(self.arcs[from].len())?;
                for arc in self.arcs[from].iter().map(|&arc| arc as usize) {
                    let node: usize = self.heads[arc] as usize;
                    if self.marked[node] || self.room[arc] == zero {
                        continue;
                    }
                    let amount: A = (&tree[parent].amount).min(&self.room[arc]).clone();
                    if self.target[node] {
                        found += &amount;
                    } else {
                        self.marked[node] = true;
                    }
                    tree.push(Step { node, parent, arc, amount });
                }
            }
            parent += 1;
        }
        tree.iter().for_each(|step| self.marked[step.node] = false);
        Ok(tree)
    }

    /// Pushes all that the tree can carry, up to `need`. Every arc leads away from the source, so
    /// distances never fall and the bound of Edmonds and Karp holds.
    fn push(&mut self, tree: &mut [Step<A>], need: &A) -> A {
        let zero: A = A::default();
        let mut takes: Vec<A> = vec![A::default(); tree.len()];
        for (index, step) in tree.iter().enumerate().skip(1).rev() {
            if self.target[step.node] || takes[index] > step.amount {
                takes[index] = step.amount.clone();
            }
            if takes[index] != zero {
                let take: A = takes[index].clone();
                takes[step.parent] += &take;
            }
        }
        let sent: A = need.min(&takes[0]).clone();
        tree[0].amount = sent.clone();
        for index in (1..tree.len()).filter(|&index| takes[index] != zero) {
            let (parent, arc): (usize, usize) = (tree[index].parent, tree[index].arc);
            let amount: A = (&takes[index]).min(&tree[parent].amount).clone();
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

    /// Takes back the latest flow and contracts `side` into its first node. Returns the network
    /// of `side`, in that order, with all else contracted into one last node.
    pub(super) fn split(&mut self, side: &[usize]) -> Self {
        for (arc, amount) in self.pushes.drain(..) {
            self.room[arc] += &amount;
            self.room[arc ^ 1] -= &amount;
        }
        let places: foldhash::HashMap<usize, usize> = side.iter().copied().zip(0..).collect();
        let mut inner: Self = Self::new(side.len() + 1);
        let mut leaving: Vec<u32> = Vec::new();
        for (place, &node) in side.iter().enumerate() {
            for arc in std::mem::take(&mut self.arcs[node]).into_iter().map(|arc| arc as usize) {
                let other: Option<&usize> = places.get(&(self.heads[arc] as usize));
                if other.is_none() {
                    leaving.push(arc as u32);
                    self.heads[arc ^ 1] = side[0] as u32;
                }
                let other: usize = other.copied().unwrap_or(side.len());
                if place < other {
                    inner.join([place, other], [arc, arc ^ 1].map(|arc| self.room[arc].clone()));
                }
            }
        }
        self.arcs[side[0]] = leaving;
        inner
    }
}
