//! Random search on graphs too large to enumerate.

use fastrand::Rng;
use poly_core::Rational;

use super::candidate::{Candidate, Class, FULL, Judge, LONG, MAX_SHORT, Pair};

/// Short gaps leave a schedule the fewest choices, so they are drawn most.
const GAPS: [u64; 14] = [2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8];
const MAX_PAIRS: usize = 16;
const HOT: f64 = 0.012;
const COLD: f64 = 0.002;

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
        let limit: Rational = super::super::fraction(cap, FULL);
        loop {
            let mut candidate: Candidate = Candidate::default();
            let room = |candidate: &Candidate, pair: Pair, share: u64| {
                pair.people.iter().all(|&person| candidate.load(person) + share < cap)
            };
            for _ in 0..4 * self.people {
                let pair: Option<Pair> = self.new_pair(&candidate);
                candidate
                    .pairs
                    .extend(pair.filter(|&pair| room(&candidate, pair, FULL / pair.gap)));
            }
            for index in 0..candidate.pairs.len() {
                let pair: Pair = candidate.pairs[index];
                let fits = |&gap: &u64| room(&candidate, pair, FULL / gap - FULL / pair.gap);
                candidate.pairs[index].gap = (2..pair.gap).find(fits).unwrap_or(pair.gap);
            }
            // Long gaps come almost free, and each is a chance for a starved pair.
            for _ in 0..2 * self.people {
                let pair: Option<Pair> =
                    self.new_pair(&candidate).map(|pair| Pair { gap: LONG, ..pair });
                candidate.pairs.extend(pair.filter(|&pair| room(&candidate, pair, FULL / LONG)));
            }
            if candidate.density() < limit {
                return candidate;
            }
        }
    }

    /// Simulated annealing among infeasible instances. Returns the least dense that it visits.
    pub(super) fn anneal(&mut self, steps: u32, judge: &mut Judge) -> Candidate {
        let mut current: Candidate = loop {
            let start: Candidate = self.packed(FULL);
            if judge.refutes(&start) {
                break start.loosened(judge);
            }
        };
        let (mut best, mut least): (Candidate, Rational) = (current.clone(), current.density());
        let mut energy: f64 = self.energy(&current);
        for step in 0..steps {
            let temperature: f64 = HOT + (COLD - HOT) * f64::from(step) / f64::from(steps);
            let mut next: Candidate = current.clone();
            (0..self.rng.u32(1..=4)).for_each(|_| self.mutate(&mut next));
            // The cheap test comes first: most proposals never reach the solver.
            let allowed: f64 = energy - temperature * self.rng.f64().ln();
            let next_energy: f64 = self.energy(&next);
            if next_energy > allowed || !judge.refutes(&next) {
                continue;
            }
            let density: Rational = next.density();
            if density < least {
                (best, least) = (next.clone(), density);
            }
            (current, energy) = (next, next_energy);
        }
        best
    }

    /// The density, plus a little for each busy person, which gives plateaus a slope.
    fn energy(&self, candidate: &Candidate) -> f64 {
        let loads = (0..self.people).map(|person| candidate.load(person) as f64 / FULL as f64);
        candidate.density().to_f64() + 0.02 * loads.map(|load| load.powi(8)).sum::<f64>()
    }

    fn mutate(&mut self, candidate: &mut Candidate) {
        let index: usize = self.rng.usize(..candidate.pairs.len());
        let old: Pair = candidate.pairs[index];
        match self.rng.u32(..8) {
            0 if old.gap < MAX_SHORT => candidate.pairs[index].gap += 1,
            1 => candidate.pairs[index].gap = (old.gap - 1).clamp(2, MAX_SHORT),
            2 => candidate.pairs[index].gap = self.gap(),
            3 => candidate.pairs[index].gap = LONG,
            4 if candidate.pairs.len() > 1 => drop(candidate.pairs.swap_remove(index)),
            5 => {
                let (a, b): (usize, usize) =
                    (old.people[self.rng.usize(..2)], self.rng.usize(..self.people));
                if self.class.allows(a, b) && !candidate.relates(a, b) {
                    candidate.pairs[index].people = [a, b];
                }
            }
            _ => candidate.pairs.extend(self.new_pair(candidate)),
        }
    }

    fn new_pair(&mut self, candidate: &Candidate) -> Option<Pair> {
        let [a, b]: [usize; 2] = [(); 2].map(|()| self.rng.usize(..self.people));
        let open: bool = self.class.allows(a, b) && !candidate.relates(a, b);
        (open && candidate.pairs.len() < MAX_PAIRS)
            .then(|| Pair { people: [a, b], gap: self.gap() })
    }

    fn gap(&mut self) -> u64 {
        GAPS[self.rng.usize(..GAPS.len())]
    }
}
