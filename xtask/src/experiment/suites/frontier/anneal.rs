//! Two kinds of simulated annealing, for graphs too large to enumerate.

use poly_core::Rational;

use super::super::fraction;
use super::candidate::{Candidate, FULL, Judge, LONG, Pair};
use super::explorer::Explorer;
use super::window::{MAX_GAP, Patterns, Room, Window};

const DESCENT_HOT: f64 = 0.012;
const DESCENT_COLD: f64 = 0.002;
const STARVING_STEPS: u32 = 30_000;
const STARVED: Pair = Pair { people: [0, 1], gap: LONG };

/// Walks among infeasible instances towards low density. Returns the least dense that it visits.
pub(super) fn descend(explorer: &mut Explorer, steps: u32, judge: &mut Judge) -> Candidate {
    let mut current = loop {
        let start = explorer.packed(FULL);
        if judge.refutes(&start) {
            break start.loosened(judge);
        }
    };
    let (mut best, mut least) = (current.clone(), current.density());
    let mut energy = f64::INFINITY;
    for step in 0..steps {
        let cooled = (DESCENT_HOT - DESCENT_COLD) * f64::from(step) / f64::from(steps);
        let next = explorer.neighbour(&current);
        let density = next.density();
        // A little for each busy person gives the plateaus a slope.
        let busy: f64 = explorer.loads(&next).map(|load| (load as f64 / FULL as f64).powi(8)).sum();
        let next_energy: f64 = density.to_f64() + 0.02 * busy;
        if next_energy <= energy + explorer.tolerance(DESCENT_HOT - cooled) && judge.refutes(&next)
        {
            if density < least {
                (best, least) = (next.clone(), density);
            }
            (current, energy) = (next, next_energy);
        }
    }
    best
}

/// Walks among instances of density below `cap`, towards those that leave one pair no day to meet.
///
/// Returns the least dense that the judge refutes.
pub(super) fn starve(
    explorer: &mut Explorer,
    cap: u64,
    runs: usize,
    judge: &mut Judge,
) -> Option<Candidate> {
    let mut walk = Starving { patterns: Patterns::new(), cap: fraction(cap, FULL) };
    let mut best: Option<Candidate> = None;
    for run in 0..runs {
        // No one setting suits every kind of obstacle.
        let (temperature, reach): (f64, f64) =
            (0.06 + 0.06 * (run % 3) as f64, 0.1 * (run % 5 + 1) as f64);
        while let Some(found) = walk.run(explorer, temperature, reach, judge) {
            walk.cap = found.density();
            best = Some(found);
        }
    }
    best
}

struct Starving {
    patterns: Patterns,
    cap: Rational,
}

impl Starving {
    fn run(
        &self,
        explorer: &mut Explorer,
        temperature: f64,
        reach: f64,
        judge: &mut Judge,
    ) -> Option<Candidate> {
        let most = (&self.cap * Rational::from(FULL)).ceil().to_u64()?;
        let mut current = Candidate { pairs: vec![STARVED] };
        let mut energy: f64 = 0.0;
        for _ in 0..STARVING_STEPS {
            let next = explorer.neighbour(&current);
            let others = &next.pairs[1..];
            if next.pairs[0] != STARVED
                || next.pairs == current.pairs
                || others.iter().any(|pair| pair.gap > MAX_GAP)
                || explorer.loads(&next).any(|load| load >= most)
            {
                continue;
            }
            judge.screened += 1;
            // Odd sets cost more than the window, so they are looked at last.
            let is_sparse = || next.density() < self.cap;
            let next_energy = match Window::new(&self.patterns, others).room(reach) {
                Room::Starved if is_sparse() && judge.refutes(&next) => {
                    return Some(next.loosened(judge));
                }
                Room::Starved => continue,
                Room::Slight => energy - 0.1,
                Room::About(room) => room,
            };
            if next_energy <= energy + explorer.tolerance(temperature) && is_sparse() {
                (current, energy) = (next, next_energy);
            }
        }
        None
    }
}
