//! Meetings of two people, as the edges of a graph.

use poly_core::{Bottleneck, Layout, PersonId, Polycule, Weight};

/// Borrowed pairs: those of a [`Layout`], or some that a search has made from them.
#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub(crate) people: usize,
    pub(crate) pairs: &'a [[u32; 2]],
}

impl<'a> Graph<'a> {
    pub(crate) fn of<W: Weight>(polycule: &'a Polycule<W>) -> Self {
        Self::plain(polycule.team().layout()).expect("a polycule is plain")
    }

    /// The layout's graph, if it is that of a polycule.
    pub(crate) fn plain(layout: &'a Layout) -> Option<Self> {
        let pairs = layout.pairs().filter(|_| layout.is_plain())?;
        Some(Self { people: layout.person_count(), pairs })
    }

    #[inline]
    pub(crate) fn ends(self, edge: usize) -> [usize; 2] {
        self.pairs[edge].map(|end| end as usize)
    }

    /// The ends of every edge.
    pub(crate) fn edges(self) -> impl Iterator<Item = [usize; 2]> {
        self.pairs.iter().map(|ends| ends.map(|end| end as usize))
    }

    /// For each person, whether they are in `set`.
    pub(crate) fn marks(self, set: &[usize]) -> Vec<bool> {
        let mut marks = vec![false; self.people];
        for &person in set {
            marks[person] = true;
        }
        marks
    }

    /// Those of `edges` that have both ends in `set`.
    pub(crate) fn among(self, set: &[usize], edges: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let marks = self.marks(set);
        edges.into_iter().filter(|&edge| self.ends(edge).iter().all(|&end| marks[end])).collect()
    }

    /// All edges within `set`.
    pub(crate) fn inside(self, set: &[usize]) -> Vec<usize> {
        self.among(set, 0..self.pairs.len())
    }

    /// The ends of these edges, with their people numbered afresh, and each one's old index.
    pub(crate) fn renumber(self, edges: &[usize]) -> (Vec<[u32; 2]>, Vec<usize>) {
        let mut numbers = vec![None; self.people];
        let mut people = Vec::new();
        let mut number = |person: usize| {
            *numbers[person].get_or_insert_with(|| {
                people.push(person);
                (people.len() - 1) as u32
            })
        };
        let pairs = edges.iter().map(|&edge| self.ends(edge).map(&mut number)).collect();
        (pairs, people)
    }
}

/// A member's meetings.
pub(crate) fn star(layout: &Layout, member: usize) -> Vec<usize> {
    layout.meetings_of(member).iter().map(|&meeting| meeting as usize).collect()
}

/// The witness for an odd set of indices.
pub(crate) fn odd_set(set: &[usize]) -> Bottleneck {
    Bottleneck::OddSet(set.iter().copied().map(PersonId::new).collect())
}
