//! Random instances, and random changes to them.

use fastrand::Rng;

use super::super::fraction;
use super::candidate::{Candidate, Class, FULL, LONG, MAX_PAIRS, MAX_SHORT, Pair};

/// Short gaps leave a schedule the fewest choices, so they are drawn most.
const GAPS: [u64; 14] = [2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8];

/// Draws and changes the instances of one class on some people.
pub(super) struct Explorer {
    class: Class,
    people: usize,
    rng: Rng,
}

impl Explorer {
    pub(super) fn new(class: Class, people: usize, seed: u64) -> Self {
        Self { class, people, rng: Rng::with_seed(seed) }
    }

    /// A random instance of density below `cap`, packed until no gap can shrink.
    pub(super) fn packed(&mut self, cap: u64) -> Candidate {
        let limit = fraction(cap, FULL);
        loop {
            let mut candidate = Candidate::default();
            let room = |candidate: &Candidate, pair: Pair, share: u64| {
                pair.people.iter().all(|&person| candidate.load(person) + share < cap)
            };
            for _ in 0..4 * self.people {
                let pair = self.new_pair(&candidate);
                candidate
                    .pairs
                    .extend(pair.filter(|&pair| room(&candidate, pair, FULL / pair.gap)));
            }
            for index in 0..candidate.pairs.len() {
                let pair = candidate.pairs[index];
                let fits = |&gap: &u64| room(&candidate, pair, FULL / gap - FULL / pair.gap);
                candidate.pairs[index].gap = (2..pair.gap).find(fits).unwrap_or(pair.gap);
            }
            // Long gaps come almost free, and each is a chance for a starved pair.
            for _ in 0..2 * self.people {
                let pair = self.new_pair(&candidate).map(|pair| Pair { gap: LONG, ..pair });
                candidate.pairs.extend(pair.filter(|&pair| room(&candidate, pair, FULL / LONG)));
            }
            if candidate.density() < limit {
                return candidate;
            }
        }
    }

    /// The candidate after one to four random changes.
    pub(super) fn neighbour(&mut self, candidate: &Candidate) -> Candidate {
        let mut next = candidate.clone();
        for _ in 0..self.rng.u32(1..=4) {
            self.mutate(&mut next);
        }
        next
    }

    /// Metropolis's rule: how far the energy may rise in this step.
    pub(super) fn tolerance(&mut self, temperature: f64) -> f64 {
        -temperature * self.rng.f64().ln()
    }

    /// The local densities, out of [`FULL`].
    pub(super) fn loads(&self, candidate: &Candidate) -> impl Iterator<Item = u64> {
        (0..self.people).map(|person| candidate.load(person))
    }

    fn mutate(&mut self, candidate: &mut Candidate) {
        let index = self.rng.usize(..candidate.pairs.len());
        let old = candidate.pairs[index];
        match self.rng.u32(..9) {
            0 if old.gap < MAX_SHORT => candidate.pairs[index].gap += 1,
            1 => candidate.pairs[index].gap = (old.gap - 1).clamp(2, MAX_SHORT),
            2 => candidate.pairs[index].gap = self.gap(),
            3 => candidate.pairs[index].gap = LONG,
            4 if candidate.pairs.len() > 1 => drop(candidate.pairs.swap_remove(index)),
            5 => {
                let (a, b) = (old.people[self.rng.usize(..2)], self.rng.usize(..self.people));
                if self.is_open(candidate, a, b) {
                    candidate.pairs[index].people = [a, b];
                }
            }
            6 => {
                // Two pairs trade partners.
                let other = self.rng.usize(..candidate.pairs.len());
                let ([a, b], [c, d]) = (old.people, candidate.pairs[other].people);
                if other != index && self.is_open(candidate, a, d) && self.is_open(candidate, c, b)
                {
                    (candidate.pairs[index].people, candidate.pairs[other].people) =
                        ([a, d], [c, b]);
                }
            }
            _ => candidate.pairs.extend(self.new_pair(candidate)),
        }
    }

    fn new_pair(&mut self, candidate: &Candidate) -> Option<Pair> {
        let [a, b] = [(); 2].map(|()| self.rng.usize(..self.people));
        (self.is_open(candidate, a, b) && candidate.pairs.len() < MAX_PAIRS)
            .then(|| Pair { people: [a, b], gap: self.gap() })
    }

    fn is_open(&self, candidate: &Candidate, a: usize, b: usize) -> bool {
        self.class.allows(a, b) && !candidate.relates(a, b)
    }

    fn gap(&mut self) -> u64 {
        GAPS[self.rng.usize(..GAPS.len())]
    }
}
