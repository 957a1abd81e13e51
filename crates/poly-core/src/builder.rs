//! The ways to make a polycule. All of them keep the graph simple and the names unique.

use std::collections::hash_map::Entry;
use std::fmt::Display;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashMap;
use foldhash::quality::RandomState;
use petgraph::graph::{Graph, IndexType, NodeIndex, UnGraph};
use petgraph::{EdgeType, visit::EdgeRef};

use crate::{PersonId, Polycule, RelationshipId, Weight};

/// Collects people and relationships, merging the pairs that are given twice.
#[derive(Clone, Debug)]
pub struct PolyculeBuilder<W> {
    graph: UnGraph<Arc<str>, W>,
    people: HashMap<Arc<str>, PersonId>,
    pairs: HashMap<[PersonId; 2], RelationshipId>,
}

/// What [`PolyculeBuilder::relate`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Added {
    /// The pair is new.
    New(RelationshipId),
    /// The pair was known: growth rates were added, or the smaller gap kept.
    Merged(RelationshipId),
    /// Both ends were the same person, so nothing was added.
    SelfLoop,
}

/// Why some input is not a polycule.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolyculeError {
    /// A person is paired with themselves.
    #[error("{0:?} is paired with themselves")]
    SelfLoop(String),
    /// A pair is given twice.
    #[error("the pair {0:?} and {1:?} is given twice")]
    RepeatedPair(String, String),
    /// Two people share a name.
    #[error("two people are named {0:?}")]
    RepeatedName(String),
}

impl<W: Weight> Default for PolyculeBuilder<W> {
    fn default() -> Self {
        Self { graph: UnGraph::default(), people: HashMap::default(), pairs: HashMap::default() }
    }
}

impl<W: Weight> PolyculeBuilder<W> {
    /// Makes room for this many more relationships.
    pub fn reserve(&mut self, relationships: usize) {
        self.graph.reserve_edges(relationships);
        self.pairs.reserve(relationships);
    }

    /// The person with exactly this name, who is added if new.
    pub fn person(&mut self, name: &str) -> PersonId {
        if let Some(&person) = self.people.get(name) {
            return person;
        }
        let name: Arc<str> = name.into();
        let person = PersonId::new(self.graph.add_node(name.clone()).index());
        self.people.insert(name, person);
        person
    }

    /// Relates two people whom [`person`](Self::person) has returned.
    pub fn relate(&mut self, a: PersonId, b: PersonId, weight: W) -> Added {
        if a == b {
            return Added::SelfLoop;
        }
        match self.pairs.entry([a.min(b), a.max(b)]) {
            Entry::Occupied(known) => {
                self.graph[petgraph::graph::EdgeIndex::new(known.get().index())].merge(weight);
                Added::Merged(*known.get())
            }
            Entry::Vacant(slot) => {
                let [a, b] = [a, b].map(|person| NodeIndex::new(person.index()));
                Added::New(
                    *slot.insert(RelationshipId::new(self.graph.add_edge(a, b, weight).index())),
                )
            }
        }
    }

    /// The finished polycule.
    pub fn build(self) -> Polycule<W> {
        Polycule { graph: self.graph }
    }

    pub(crate) fn new_person(&mut self, name: &str) -> Result<PersonId, PolyculeError> {
        if self.people.contains_key(name) {
            return Err(PolyculeError::RepeatedName(name.to_owned()));
        }
        Ok(self.person(name))
    }

    pub(crate) fn new_pair(&mut self, a: &str, b: &str, weight: W) -> Result<(), PolyculeError> {
        let people = [self.person(a), self.person(b)];
        match self.relate(people[0], people[1], weight) {
            Added::New(_) => Ok(()),
            Added::Merged(_) => Err(PolyculeError::RepeatedPair(a.to_owned(), b.to_owned())),
            Added::SelfLoop => Err(PolyculeError::SelfLoop(a.to_owned())),
        }
    }
}

impl<W: Weight> Polycule<W> {
    /// An empty builder.
    pub fn builder() -> PolyculeBuilder<W> {
        PolyculeBuilder::default()
    }

    /// A polycule of these named pairs, each given once.
    pub fn from_pairs<S: AsRef<str>>(
        pairs: impl IntoIterator<Item = (S, S, W)>,
    ) -> Result<Self, PolyculeError> {
        let mut builder = Self::builder();
        for (a, b, weight) in pairs {
            builder.new_pair(a.as_ref(), b.as_ref(), weight)?;
        }
        Ok(builder.build())
    }

    /// A polycule from a simple petgraph graph whose nodes print as distinct names.
    /// Ids equal the graph's indices, and directions are ignored.
    pub fn from_graph<N: Display, Ty: EdgeType, Ix: IndexType>(
        graph: &Graph<N, W, Ty, Ix>,
    ) -> Result<Self, PolyculeError> {
        let names: Vec<String> = graph.node_weights().map(N::to_string).collect();
        let mut builder = Self::builder();
        for name in &names {
            builder.new_person(name)?;
        }
        for edge in graph.edge_references() {
            builder.new_pair(
                &names[edge.source().index()],
                &names[edge.target().index()],
                edge.weight().clone(),
            )?;
        }
        Ok(builder.build())
    }

    /// As [`from_graph`](Self::from_graph), but keeps the graph instead of copying it.
    ///
    /// It looks for repeats by sorting, which stays fast when a hash table would outgrow the cache.
    pub fn from_owned_graph(graph: UnGraph<Arc<str>, W>) -> Result<Self, PolyculeError> {
        let hasher = RandomState::default();
        let names = graph.node_weights().map(|name| hasher.hash_one(name));
        let ends = || graph.raw_edges().iter().map(|edge| (edge.source(), edge.target()));
        let pairs = ends().map(|(a, b)| (a.min(b).index() as u64) << 32 | a.max(b).index() as u64);
        if repeats(names) || repeats(pairs) || ends().any(|(a, b)| a == b) {
            // The slow way names the fault, or finds that two names only share a hash.
            return Self::from_graph(&graph);
        }
        Ok(Self { graph })
    }

    /// A star: `hub` meets `<leaf> 1`, `<leaf> 2` and so on.
    pub(crate) fn star(hub: &str, leaf: &str, weights: impl IntoIterator<Item = W>) -> Self {
        let mut builder = Self::builder();
        let hub = builder.person(hub);
        for (index, weight) in weights.into_iter().enumerate() {
            let leaf = builder.person(&format!("{leaf} {}", index + 1));
            builder.relate(hub, leaf, weight);
        }
        builder.build()
    }
}

fn repeats(keys: impl Iterator<Item = u64>) -> bool {
    let mut keys: Vec<u64> = keys.collect();
    keys.sort_unstable();
    keys.windows(2).any(|pair| pair[0] == pair[1])
}
