//! People and their weighted relationships.

use std::fmt;
use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use petgraph::graph::{NodeIndex, UnGraph};

use crate::{Heat, PersonId, RelationshipId, Team, Weight};

/// A simple graph of uniquely named people, with a weight `W` on each relationship.
///
/// It is the [`Team`] that the paper's theorems are stated on: pairs, and one meeting a day.
/// See [`Ops`](crate::Ops) and [`Dps`](crate::Dps) for the two kinds.
#[derive(Clone)]
pub struct Polycule<W> {
    team: Team<W>,
    graph: OnceLock<Arc<UnGraph<Arc<str>, W>>>,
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
    /// The team must be plain, without titles, and with a week of one day.
    pub(crate) fn new(team: Team<W>) -> Self {
        Self { team, graph: OnceLock::new() }
    }

    /// The polycule that `team` is, under the same ids, if its layout
    /// [is plain](crate::Layout::is_plain). Titles are dropped.
    pub fn from_team(team: &Team<W>) -> Option<Self> {
        team.to_plain().map(Self::new)
    }

    /// The same instance in the general model, under the same ids. Nothing is copied.
    pub fn team(&self) -> &Team<W> {
        &self.team
    }

    /// The graph, with names on its nodes, for petgraph's algorithms. The first call builds it.
    pub fn graph(&self) -> &UnGraph<Arc<str>, W> {
        self.graph.get_or_init(|| {
            let mut graph = UnGraph::with_capacity(self.person_count(), self.relationship_count());
            for name in self.team.shared_names() {
                graph.add_node(name.clone());
            }
            for one in self.relationships() {
                let [a, b] = one.people.map(|person| NodeIndex::new(person.index()));
                graph.add_edge(a, b, one.weight.clone());
            }
            Arc::new(graph)
        })
    }

    /// The number of people, with or without relationships.
    pub fn person_count(&self) -> usize {
        self.team.person_count()
    }

    /// The number of relationships.
    pub fn relationship_count(&self) -> usize {
        self.team.meeting_count()
    }

    /// Everyone, in id order.
    pub fn people(&self) -> impl ExactSizeIterator<Item = PersonId> + Clone + use<W> {
        self.team.people()
    }

    /// A person's name.
    pub fn name(&self, person: PersonId) -> &str {
        self.team.name(person)
    }

    /// The names of a relationship's two people.
    pub fn names(&self, id: RelationshipId) -> [&str; 2] {
        self.relationship(id).people.map(|person| self.name(person))
    }

    /// The person with exactly this name. Takes linear time.
    pub fn find_person(&self, name: &str) -> Option<PersonId> {
        self.team.find_person(name)
    }

    /// The relationship of two people, in either order. Takes time linear in `a`'s degree.
    pub fn find_relationship(&self, a: PersonId, b: PersonId) -> Option<RelationshipId> {
        self.relationships_of(a).find(|one| one.partner_of(a) == b).map(Relationship::id)
    }

    /// One relationship.
    pub fn relationship(&self, id: RelationshipId) -> Relationship<'_, W> {
        let members = self.team.layout().members(id.index());
        let people = [members[0], members[1]].map(|person| PersonId::new(person as usize));
        Relationship { id, people, weight: &self.team.weights()[id.index()] }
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
        let is_known = person.index() < self.person_count();
        let own = if is_known { self.team.layout().meetings_of(person.index()) } else { &[] };
        own.iter().map(|&index| self.relationship(RelationshipId::new(index as usize)))
    }

    /// Δ: the most relationships that one person has.
    pub fn max_degree(&self) -> usize {
        self.people().map(|person| self.team.meetings_of(person).len()).max().unwrap_or(0)
    }

    /// G_v: the sum of a person's growth rates. With maximum gaps, their local density.
    pub fn personal_growth(&self, person: PersonId) -> Heat {
        Heat::total(self.relationships_of(person).map(Relationship::weight))
    }

    /// The first person whose personal growth is G\*. `None` without relationships.
    pub fn busiest(&self) -> Option<PersonId> {
        self.team.busiest()
    }

    /// G\*: the largest personal growth, a lower bound on any heat (Theorem 3.3).
    pub fn g_star(&self) -> Heat {
        self.team.g_star()
    }

    /// The same people and relationships, under the same ids, with other weights.
    pub fn map_weights<V: Weight>(
        &self,
        mut weigh: impl FnMut(Relationship<'_, W>) -> V,
    ) -> Polycule<V> {
        Polycule::new(self.team.map_weights(|one| weigh(self.relationship(one.id()))))
    }

    /// Only these relationships and their people, numbered afresh in the order given.
    /// A repeated id is skipped.
    pub fn part(&self, relationships: &[RelationshipId]) -> Self {
        Self::new(self.team.part(relationships))
    }
}

/// Every function that takes a team takes a polycule too.
impl<W> Deref for Polycule<W> {
    type Target = Team<W>;

    fn deref(&self) -> &Team<W> {
        &self.team
    }
}

impl<W: Weight> From<Polycule<W>> for Team<W> {
    fn from(polycule: Polycule<W>) -> Self {
        polycule.team
    }
}

impl<W: fmt::Debug> fmt::Debug for Polycule<W> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Polycule").field(&self.team).finish()
    }
}

/// Equal when names, pairs and weights agree id by id.
impl<W: Weight> PartialEq for Polycule<W> {
    fn eq(&self, other: &Self) -> bool {
        self.team == other.team
    }
}

impl<W: Weight> Eq for Polycule<W> {}
