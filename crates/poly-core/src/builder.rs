//! The ways to make a polycule. All of them keep the graph simple and the names unique.

use std::collections::hash_map::Entry;
use std::fmt::Display;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashMap;
use foldhash::quality::RandomState;
use petgraph::graph::{Graph, IndexType, UnGraph};
use petgraph::{EdgeType, visit::EdgeRef};

use crate::{PersonId, Polycule, RelationshipId, Team, Weight};

/// Collects people and relationships, merging the pairs that are given twice.
#[derive(Clone, Debug)]
pub struct PolyculeBuilder<W> {
    names: Vec<Arc<str>>,
    ends: Vec<[u32; 2]>,
    weights: Vec<W>,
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
        Self {
            names: Vec::new(),
            ends: Vec::new(),
            weights: Vec::new(),
            people: HashMap::default(),
            pairs: HashMap::default(),
        }
    }
}

impl<W: Weight> PolyculeBuilder<W> {
    /// Makes room for this many more relationships.
    pub fn reserve(&mut self, relationships: usize) {
        self.ends.reserve(relationships);
        self.weights.reserve(relationships);
        self.pairs.reserve(relationships);
    }

    /// The person with exactly this name, who is added if new.
    pub fn person(&mut self, name: &str) -> PersonId {
        if let Some(&person) = self.people.get(name) {
            return person;
        }
        let name: Arc<str> = name.into();
        let person = PersonId::new(self.names.len());
        self.names.push(name.clone());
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
                self.weights[known.get().index()].merge(weight);
                Added::Merged(*known.get())
            }
            Entry::Vacant(slot) => {
                assert!(a.max(b).index() < self.names.len(), "the builder has no such person");
                self.ends.push([a, b].map(|person| person.index() as u32));
                self.weights.push(weight);
                Added::New(*slot.insert(RelationshipId::new(self.ends.len() - 1)))
            }
        }
    }

    /// The finished polycule.
    pub fn build(self) -> Polycule<W> {
        Polycule::new(Team::plain(self.names, self.ends, self.weights))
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

    /// As [`from_graph`](Self::from_graph), but moves the names and weights instead of copying.
    pub fn from_owned_graph(graph: UnGraph<Arc<str>, W>) -> Result<Self, PolyculeError> {
        let ends = graph.raw_edges().iter().map(|edge| [edge.source(), edge.target()]);
        let pairs: Vec<[u32; 2]> = ends.map(|ends| ends.map(|end| end.index() as u32)).collect();
        if may_repeat(graph.node_weights())
            || repeats(keys(&pairs))
            || pairs.iter().any(|[a, b]| a == b)
        {
            // The slow way names the fault, or finds that two names only share a hash.
            return Self::from_graph(&graph);
        }
        let (nodes, edges) = graph.into_nodes_edges();
        let names = nodes.into_iter().map(|node| node.weight).collect();
        Ok(Self::new(Team::plain(
            names,
            pairs,
            edges.into_iter().map(|edge| edge.weight).collect(),
        )))
    }

    /// A polycule whose pair `i` joins the two names at `pairs[i]`, with `weights[i]`. A repeated
    /// pair is merged as by [`PolyculeBuilder::relate`], and its position is listed, ascending.
    ///
    /// # Panics
    ///
    /// If a pair is beyond the names, or there are not as many weights as pairs.
    #[doc(hidden)]
    pub fn from_lists(
        names: Vec<Arc<str>>,
        mut pairs: Vec<[u32; 2]>,
        mut weights: Vec<W>,
    ) -> Result<(Self, Vec<usize>), PolyculeError> {
        assert_eq!(pairs.len(), weights.len(), "each pair needs one weight");
        assert!(
            pairs.as_flattened().iter().all(|&end| (end as usize) < names.len()),
            "no such person"
        );
        if may_repeat(names.iter()) {
            let mut builder = Self::builder();
            for name in &names {
                builder.new_person(name)?;
            }
        }
        if let Some(&[a, _]) = pairs.iter().find(|[a, b]| a == b) {
            return Err(PolyculeError::SelfLoop(names[a as usize].to_string()));
        }
        let mut merged = Vec::new();
        for (later, first) in repeated_pairs(&pairs) {
            let weight = weights[later].clone();
            weights[first].merge(weight);
            merged.push(later);
        }
        remove_at(&mut pairs, &merged);
        remove_at(&mut weights, &merged);
        Ok((Self::new(Team::plain(names, pairs, weights)), merged))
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

/// A number for each pair, whichever way round it is.
fn keys(pairs: &[[u32; 2]]) -> impl Iterator<Item = u64> {
    pairs.iter().map(|&[a, b]| u64::from(a.max(b)) << 32 | u64::from(a.min(b)))
}

/// Whether two names share a hash, as equal ones do.
fn may_repeat<'a>(names: impl Iterator<Item = &'a Arc<str>>) -> bool {
    let hasher = RandomState::default();
    repeats(names.map(|name| hasher.hash_one(name)))
}

/// The position of each pair that has come before, ascending, and that of its first time.
fn repeated_pairs(pairs: &[[u32; 2]]) -> Vec<(usize, usize)> {
    let mut repeated = Vec::new();
    if repeats(keys(pairs)) {
        let mut sorted: Vec<(u64, usize)> = keys(pairs).zip(0..).collect();
        sorted.sort_unstable();
        for run in sorted.chunk_by(|a, b| a.0 == b.0) {
            repeated.extend(run[1..].iter().map(|later| (later.1, run[0].1)));
        }
        repeated.sort_unstable();
    }
    repeated
}

/// Removes the items at these ascending positions.
fn remove_at<T>(items: &mut Vec<T>, positions: &[usize]) {
    let (mut at, mut positions) = (0.., positions.iter().copied().peekable());
    items.retain(|_| at.next().and_then(|at| positions.next_if_eq(&at)).is_none());
    items.shrink_to_fit();
}

/// Sorting stays fast where a hash table would outgrow the cache.
fn repeats(keys: impl Iterator<Item = u64>) -> bool {
    let mut keys: Vec<u64> = keys.collect();
    keys.sort_unstable();
    keys.windows(2).any(|pair| pair[0] == pair[1])
}
