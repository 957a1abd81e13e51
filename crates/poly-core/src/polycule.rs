//! People and their weighted relationships.

use std::sync::Arc;

use foldhash::{HashMap, HashMapExt};
use petgraph::graph::{EdgeIndex, NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;

use crate::{Heat, PersonId, RelationshipId, Weight};

/// A simple graph of uniquely named people, with a weight `W` on each relationship.
///
/// See [`Ops`](crate::Ops) and [`Dps`](crate::Dps) for the two kinds.
#[derive(Clone, Debug)]
pub struct Polycule<W> {
    pub(crate) graph: UnGraph<Arc<str>, W>,
}

/// One relationship of a polycule.
#[derive(Debug, PartialEq, Eq)]
pub struct Relationship<'a, W> {
    id: RelationshipId,
    people: [PersonId; 2],
    weight: &'a W,
}

impl<W> Clone for Relationship<'_, W> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<W> Copy for Relationship<'_, W> {}

impl<'a, W> Relationship<'a, W> {
    /// Its id.
    pub fn id(self) -> RelationshipId {
        self.id
    }

    /// The two people, in the order in which they were first given.
    pub fn people(self) -> [PersonId; 2] {
        self.people
    }

    /// The one of the two who is not `person`.
    pub fn partner_of(self, person: PersonId) -> PersonId {
        self.people[usize::from(self.people[0] == person)]
    }

    /// Its growth rate or maximum gap.
    pub fn weight(self) -> &'a W {
        self.weight
    }
}

impl<W: Weight> Polycule<W> {
    /// The graph, with names on its nodes, for petgraph's algorithms.
    pub fn graph(&self) -> &UnGraph<Arc<str>, W> {
        &self.graph
    }

    /// The number of people, with or without relationships.
    pub fn person_count(&self) -> usize {
        self.graph.node_count()
    }

    /// The number of relationships.
    pub fn relationship_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// Everyone, in id order.
    pub fn people(&self) -> impl ExactSizeIterator<Item = PersonId> + Clone + use<W> {
        (0..self.person_count()).map(PersonId::new)
    }

    /// A person's name.
    pub fn name(&self, person: PersonId) -> &str {
        &self.graph[NodeIndex::new(person.index())]
    }

    /// The names of a relationship's two people.
    pub fn names(&self, id: RelationshipId) -> [&str; 2] {
        self.relationship(id).people.map(|person| self.name(person))
    }

    /// The person with exactly this name. Takes linear time.
    pub fn find_person(&self, name: &str) -> Option<PersonId> {
        self.people().find(|&person| self.name(person) == name)
    }

    /// The relationship of two people, in either order. Takes time linear in `a`'s degree.
    pub fn find_relationship(&self, a: PersonId, b: PersonId) -> Option<RelationshipId> {
        let edge = self.graph.find_edge(NodeIndex::new(a.index()), NodeIndex::new(b.index()))?;
        Some(RelationshipId::new(edge.index()))
    }

    /// One relationship.
    pub fn relationship(&self, id: RelationshipId) -> Relationship<'_, W> {
        let edge = &self.graph.raw_edges()[id.index()];
        let people = [edge.source(), edge.target()].map(|node| PersonId::new(node.index()));
        Relationship { id, people, weight: &edge.weight }
    }

    /// All relationships, in id order.
    pub fn relationships(&self) -> impl ExactSizeIterator<Item = Relationship<'_, W>> + Clone {
        (0..self.relationship_count()).map(|index| self.relationship(RelationshipId::new(index)))
    }

    /// A person's relationships, in a fixed but unspecified order.
    pub fn relationships_of(
        &self,
        person: PersonId,
    ) -> impl Iterator<Item = Relationship<'_, W>> + Clone {
        self.graph
            .edges(NodeIndex::new(person.index()))
            .map(|edge| self.relationship(RelationshipId::new(edge.id().index())))
    }

    /// Δ: the most relationships that one person has.
    pub fn max_degree(&self) -> usize {
        let mut degrees: Vec<usize> = vec![0; self.person_count()];
        for person in self.relationships().flat_map(Relationship::people) {
            degrees[person.index()] += 1;
        }
        degrees.into_iter().max().unwrap_or(0)
    }

    /// G_v: the sum of a person's growth rates. With maximum gaps, their local density.
    pub fn personal_growth(&self, person: PersonId) -> Heat {
        Heat::total(self.relationships_of(person).map(Relationship::weight))
    }

    /// The first person whose personal growth is G\*. `None` without relationships.
    pub fn busiest(&self) -> Option<PersonId> {
        // Rounding errs by far less than this margin, so floats only rule out clear losers.
        const MARGIN: f64 = 1.0 - 1e-5;
        let mut rough: Vec<f64> = vec![0.0; self.person_count()];
        for relationship in self.relationships() {
            let rate = relationship.weight.rate().value().to_f64();
            relationship.people.iter().for_each(|person| rough[person.index()] += rate);
        }
        let top: f64 = rough.iter().copied().fold(0.0, f64::max);
        let floor = if (1e-200..1e200).contains(&top) { top * MARGIN } else { 0.0 };
        self.people()
            .filter(|person| rough[person.index()] >= floor)
            .map(|person| (self.personal_growth(person), std::cmp::Reverse(person)))
            .max()
            .filter(|(growth, _)| *growth > Heat::ZERO)
            .map(|(_, person)| person.0)
    }

    /// G\*: the largest personal growth, a lower bound on any heat (Theorem 3.3).
    pub fn g_star(&self) -> Heat {
        self.busiest().map_or(Heat::ZERO, |person| self.personal_growth(person))
    }

    /// The same people and relationships, under the same ids, with other weights.
    pub fn map_weights<V: Weight>(
        &self,
        mut weigh: impl FnMut(Relationship<'_, W>) -> V,
    ) -> Polycule<V> {
        let graph = self.graph.map(
            |_, name| name.clone(),
            |edge, _| weigh(self.relationship(RelationshipId::new(edge.index()))),
        );
        Polycule { graph }
    }

    /// Only these relationships and their people, numbered afresh in the order given.
    /// A repeated id is skipped.
    pub fn part(&self, relationships: &[RelationshipId]) -> Self {
        let mut graph: UnGraph<Arc<str>, W> = UnGraph::default();
        let mut nodes: HashMap<PersonId, NodeIndex> = HashMap::new();
        let mut seen = foldhash::HashSet::default();
        for &id in relationships.iter().filter(|&&id| seen.insert(id)) {
            let relationship = self.relationship(id);
            let [a, b] = relationship.people.map(|person| {
                let name = &self.graph[NodeIndex::new(person.index())];
                *nodes.entry(person).or_insert_with(|| graph.add_node(name.clone()))
            });
            graph.add_edge(a, b, relationship.weight.clone());
        }
        Self { graph }
    }
}

/// Equal when names, pairs and weights agree id by id.
impl<W: Weight> PartialEq for Polycule<W> {
    fn eq(&self, other: &Self) -> bool {
        self.graph.node_weights().eq(other.graph.node_weights())
            && self.relationships().eq(other.relationships())
    }
}

impl<W: Weight> Eq for Polycule<W> {}
