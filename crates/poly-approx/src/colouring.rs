//! Edge colouring with at most Δ + 1 colours, and with Δ on bipartite graphs.
//!
//! Most pairs take a colour that both people lack. Only the rest need a Kempe chain or the fan of
//! Misra and Gries. A library version that builds a maximal fan for every pair takes Δ² steps or
//! more each time, which is too slow around a person with thousands of partners.

use foldhash::{HashMap, HashMapExt};
use poly_core::{Growth, Layout, RelationshipId, Team};

use crate::greedy::first_fit;

/// A split of some relationships into matchings.
pub(crate) struct Colouring {
    /// The colour of each relationship, in the order given.
    pub(crate) colours: Vec<u32>,
    /// The number of colours.
    pub(crate) count: u64,
}

impl Colouring {
    /// A team that is no polycule gets first fit. Colour c is then open on day c, and the number
    /// of colours is whole weeks.
    pub(crate) fn of_all(team: &Team<Growth>) -> Self {
        let layout = team.layout();
        if layout.is_plain() {
            return Self::new(layout, &team.meetings().map(|one| one.id()).collect::<Vec<_>>());
        }
        let colours = first_fit(layout);
        let count = colours.iter().max().map_or(0, |&top| u64::from(top) + 1);
        Self { colours, count: count.next_multiple_of(layout.week() as u64) }
    }

    /// No fewer colours than [`of_all`](Self::of_all) takes: Δ + 1 for a polycule.
    pub(crate) fn most_colours(team: &Team<Growth>) -> u64 {
        if !team.layout().is_plain() {
            return Self::of_all(team).count;
        }
        team.people().map(|person| team.meetings_of(person).len() as u64).max().unwrap_or(0) + 1
    }

    /// Takes O(m (n + Δ²)) time at worst, O(m Δ) when few pairs need repairs, and O(n + m) space.
    pub(crate) fn new(layout: &Layout, ids: &[RelationshipId]) -> Self {
        let pairs = layout.pairs().expect("only polycules are coloured this way");
        let ends: Vec<[u32; 2]> = ids.iter().map(|id| pairs[id.index()]).collect();
        let mut degrees: Vec<u32> = vec![0; layout.person_count()];
        for &person in ends.iter().flatten() {
            degrees[person as usize] += 1;
        }
        let max_degree = degrees.into_iter().max().unwrap_or(0);
        let mut painter = Painter {
            ends,
            colours: vec![0; ids.len()],
            pair_at: HashMap::with_capacity(2 * ids.len()),
            used_below: vec![0; layout.person_count()],
        };
        for pair in 0..ids.len() as u32 {
            painter.add(pair, max_degree);
        }
        let count = painter.colours.iter().max().map_or(0, |&top| u64::from(top) + 1);
        Self { colours: painter.colours, count }
    }
}

struct Painter {
    ends: Vec<[u32; 2]>,
    colours: Vec<u32>,
    /// The pair that a person has in a colour.
    pair_at: HashMap<(u32, u32), u32>,
    /// For each person, a colour below which none is free.
    used_below: Vec<u32>,
}

impl Painter {
    fn add(&mut self, pair: u32, max_degree: u32) {
        let [u, v] = self.ends[pair as usize];
        let [at_u, at_v] = [self.first_free(u), self.first_free(v)];
        let shared = |&colour: &u32| self.is_free(u, colour) && self.is_free(v, colour);
        if let Some(colour) = (at_u.max(at_v)..max_degree).find(shared) {
            return self.paint(pair, colour);
        }
        let (chain, end) = self.chain(v, [at_u, at_v]);
        if end != u {
            self.swap(&chain, [at_u, at_v]);
            self.paint(pair, at_u);
        } else if shared(&max_degree) {
            self.paint(pair, max_degree);
        } else {
            self.add_by_fan(pair, u);
        }
    }

    /// Each pair of the fan has a colour that is free at the far end of the pair before it.
    fn add_by_fan(&mut self, pair: u32, hub: u32) {
        let mut fan = vec![pair];
        let wanted = loop {
            let colour = self.first_free(self.partner(fan[fan.len() - 1], hub));
            match self.pair_at.get(&(hub, colour)) {
                Some(next) if !fan.contains(next) => fan.push(*next),
                _ => break colour,
            }
        };
        let colours = [wanted, self.first_free(hub)];
        self.swap(&self.chain(hub, colours).0, colours);
        let last = (fan.iter())
            .position(|&spoke| self.is_free(self.partner(spoke, hub), wanted))
            .expect("Vizing's argument leaves the colour free at one end of the fan");
        for step in fan[..=last].windows(2) {
            self.erase(step[1]);
            self.paint(step[0], self.colours[step[1] as usize]);
        }
        self.paint(fan[last], wanted);
    }

    /// The longest path from `person` that alternates between two colours, and its far end.
    fn chain(&self, mut person: u32, colours: [u32; 2]) -> (Vec<u32>, u32) {
        let mut chain: Vec<u32> = Vec::new();
        while let Some(&pair) = self.pair_at.get(&(person, colours[chain.len() % 2])) {
            chain.push(pair);
            person = self.partner(pair, person);
        }
        (chain, person)
    }

    fn swap(&mut self, chain: &[u32], colours: [u32; 2]) {
        for &pair in chain.iter() {
            self.erase(pair);
        }
        for (step, &pair) in chain.iter().enumerate() {
            self.paint(pair, colours[1 - step % 2]);
        }
    }

    fn paint(&mut self, pair: u32, colour: u32) {
        self.colours[pair as usize] = colour;
        for person in self.ends[pair as usize] {
            self.pair_at.insert((person, colour), pair);
        }
    }

    fn erase(&mut self, pair: u32) {
        let colour = self.colours[pair as usize];
        for person in self.ends[pair as usize] {
            self.pair_at.remove(&(person, colour));
            self.used_below[person as usize] = self.used_below[person as usize].min(colour);
        }
    }

    fn first_free(&mut self, person: u32) -> u32 {
        while !self.is_free(person, self.used_below[person as usize]) {
            self.used_below[person as usize] += 1;
        }
        self.used_below[person as usize]
    }

    fn is_free(&self, person: u32, colour: u32) -> bool {
        !self.pair_at.contains_key(&(person, colour))
    }

    fn partner(&self, pair: u32, person: u32) -> u32 {
        let ends = self.ends[pair as usize];
        ends[usize::from(ends[0] == person)]
    }
}
