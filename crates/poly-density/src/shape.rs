//! A polycule's graph as a flat list, which is faster to sweep than linked adjacency lists.

use poly_core::{Bottleneck, PersonId, Polycule, Weight};

/// The two people of each relationship, by index.
pub(crate) struct Shape {
    pub(crate) people: usize,
    pub(crate) ends: Vec<[usize; 2]>,
}

impl Shape {
    pub(crate) fn of<W: Weight>(polycule: &Polycule<W>) -> Self {
        Self {
            people: polycule.person_count(),
            ends: polycule.relationships().map(|one| one.people().map(PersonId::index)).collect(),
        }
    }

    /// Each person's sum over their relationships.
    pub(crate) fn loads(&self, rates: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut loads: Vec<f64> = vec![0.0; self.people];
        for (&[a, b], rate) in self.ends.iter().zip(rates) {
            loads[a] += rate;
            loads[b] += rate;
        }
        loads
    }

    /// For each person, whether they are in `set`.
    pub(crate) fn marks(&self, set: &[usize]) -> Vec<bool> {
        let mut marks = vec![false; self.people];
        set.iter().for_each(|&person| marks[person] = true);
        marks
    }

    /// Those of `edges` that have both ends in `set`.
    pub(crate) fn among(
        &self,
        set: &[usize],
        edges: impl IntoIterator<Item = usize>,
    ) -> Vec<usize> {
        let marks = self.marks(set);
        edges.into_iter().filter(|&edge| self.ends[edge].iter().all(|&end| marks[end])).collect()
    }

    /// All relationships within `set`.
    pub(crate) fn inside(&self, set: &[usize]) -> Vec<usize> {
        self.among(set, 0..self.ends.len())
    }

    /// The relationships of each of the `chosen`, in their order.
    pub(crate) fn stars(&self, chosen: &[usize]) -> Vec<Vec<usize>> {
        let mut places: Vec<Option<u32>> = vec![None; self.people];
        chosen.iter().zip(0..).for_each(|(&person, place)| places[person] = Some(place));
        let mut stars: Vec<Vec<usize>> = vec![Vec::new(); chosen.len()];
        for (edge, ends) in self.ends.iter().enumerate() {
            for place in ends.iter().filter_map(|&end| places[end]) {
                stars[place as usize].push(edge);
            }
        }
        stars
    }

    /// Only these relationships and their people, numbered afresh, with each person's old index.
    pub(crate) fn part(&self, edges: &[usize]) -> (Self, Vec<usize>) {
        let mut places: Vec<Option<u32>> = vec![None; self.people];
        let mut people: Vec<usize> = Vec::new();
        let mut place = |person: usize| -> usize {
            *places[person].get_or_insert_with(|| {
                people.push(person);
                (people.len() - 1) as u32
            }) as usize
        };
        let ends: Vec<[usize; 2]> =
            edges.iter().map(|&edge| self.ends[edge].map(&mut place)).collect();
        (Self { people: people.len(), ends }, people)
    }
}

/// The witness for an odd set of indices.
pub(crate) fn odd_set(set: &[usize]) -> Bottleneck {
    Bottleneck::OddSet(set.iter().copied().map(PersonId::new).collect())
}
