//! The days around one meeting of a starved pair, as a small constraint problem.
//!
//! The first two people meet on the middle day. Every other pair picks a minimal pattern of days
//! that keeps its gap inside the window, and pairs who share a person pick disjoint patterns. If
//! they cannot, the first two never meet. This takes microseconds, but it only guides the search.

use fastrand::Rng;

use super::candidate::{MAX_PAIRS, Pair};

pub(super) const MAX_GAP: u64 = 9;
const DAYS: u64 = 11;
const PROBES: usize = 16;
const PROBE_NODES: u32 = 200;
const PROOF_NODES: u32 = 20_000;

/// Some of one gap's patterns, as bits.
type Choices = u128;
type Domains = [Choices; MAX_PAIRS];

/// The patterns of each gap, by what they avoid.
pub(super) struct Patterns {
    all: Vec<Choices>,
    off_middle: Vec<Choices>,
    /// `[f][g][i]`: the patterns of gap g that are disjoint from pattern i of gap f.
    disjoint: Vec<Vec<Vec<Choices>>>,
}

impl Patterns {
    pub(super) fn new() -> Self {
        let minimal = |gap: u64| -> Vec<u32> {
            let keeps =
                |days: u32| (0..=DAYS - gap).all(|from| days >> from & ((1 << gap) - 1) != 0);
            let needs_all = |&days: &u32| bits(days.into()).all(|day| !keeps(days ^ 1 << day));
            (0..1 << DAYS).filter(|&days| keeps(days)).filter(needs_all).collect()
        };
        let patterns: Vec<Vec<u32>> = (0..=MAX_GAP).map(minimal).collect();
        let avoiding = |of_gap: &[u32], days: u32| -> Choices {
            (0..of_gap.len())
                .filter(|&index| of_gap[index] & days == 0)
                .map(|index| 1 << index)
                .sum()
        };
        let table = |f: &[u32], g: &[u32]| f.iter().map(|&days| avoiding(g, days)).collect();
        Self {
            all: patterns.iter().map(|each| avoiding(each, 0)).collect(),
            off_middle: patterns.iter().map(|each| avoiding(each, 1 << (DAYS / 2))).collect(),
            disjoint: patterns
                .iter()
                .map(|f| patterns.iter().map(|g| table(f, g)).collect())
                .collect(),
        }
    }
}

/// How much room the other pairs leave for the meeting.
pub(super) enum Room {
    /// No choice of patterns leaves any.
    Starved,
    /// Too little for a random probe to find.
    Slight,
    /// The logarithm of an estimate.
    About(f64),
}

pub(super) struct Window<'a> {
    patterns: &'a Patterns,
    pairs: &'a [Pair],
    /// For each pair, those that share a person with it, as bits.
    rivals: [u128; MAX_PAIRS],
}

impl<'a> Window<'a> {
    /// `pairs` are all but the starved one, within [`MAX_PAIRS`] and [`MAX_GAP`].
    pub(super) fn new(patterns: &'a Patterns, pairs: &'a [Pair]) -> Self {
        let mut rivals: [u128; MAX_PAIRS] = [0; MAX_PAIRS];
        for (index, pair) in pairs.iter().enumerate() {
            for (other, rival) in pairs.iter().enumerate() {
                let shares = rival.people.iter().any(|person| pair.people.contains(person));
                rivals[index] |= u128::from(shares && other != index) << other;
            }
        }
        Self { patterns, pairs, rivals }
    }

    /// `reach` weighs the freedom of the pairs further out against that of the two people's own.
    pub(super) fn room(&self, reach: f64) -> Room {
        let mut domains: Domains = [0; MAX_PAIRS];
        for (index, pair) in self.pairs.iter().enumerate() {
            let Patterns { all, off_middle, .. } = self.patterns;
            domains[index] = if self.is_own(index) { off_middle } else { all }[pair.gap as usize];
        }
        if !self.propagate(&mut domains, (1 << self.pairs.len()) - 1) {
            return Room::Starved;
        }
        // The same draws for every candidate keep the estimates comparable.
        let mut rng = Rng::with_seed(0);
        let total: f64 = (0..PROBES).filter_map(|_| self.probe(domains, reach, &mut rng)).sum();
        if total > 0.0 {
            Room::About(total.ln())
        } else if self.may_complete(&domains, &mut { PROOF_NODES }) {
            Room::Slight
        } else {
            Room::Starved
        }
    }

    fn is_own(&self, index: usize) -> bool {
        self.pairs[index].people.iter().any(|&person| person < 2)
    }

    /// Fixes random patterns for the two people's own pairs, and measures the freedom left.
    fn probe(&self, mut domains: Domains, reach: f64, rng: &mut Rng) -> Option<f64> {
        let share = |domains: &Domains, index: usize| {
            let all = self.patterns.all[self.pairs[index].gap as usize];
            f64::from(domains[index].count_ones()) / f64::from(all.count_ones())
        };
        let mut own: f64 = 1.0;
        for index in (0..self.pairs.len()).filter(|&index| self.is_own(index)) {
            own *= share(&domains, index);
            let draw = rng.u32(..domains[index].count_ones()) as usize;
            domains[index] = 1 << bits(domains[index]).nth(draw)?;
            if !self.propagate(&mut domains, 1 << index) {
                return None;
            }
        }
        let others = (0..self.pairs.len()).filter(|&index| !self.is_own(index));
        let further: f64 = others.map(|index| share(&domains, index)).product();
        self.may_complete(&domains, &mut { PROBE_NODES }).then(|| own.sqrt() * further.powf(reach))
    }

    /// Backtracking, which gives up with `true` when its nodes run out.
    fn may_complete(&self, domains: &Domains, nodes: &mut u32) -> bool {
        let open = (0..self.pairs.len()).filter(|&index| domains[index].count_ones() > 1);
        let tightest = open.min_by_key(|&index| {
            12 * domains[index].count_ones() / (self.rivals[index].count_ones() + 1)
        });
        let Some(index) = tightest.filter(|_| *nodes > 0) else { return true };
        *nodes -= 1;
        bits(domains[index]).any(|pattern| {
            let mut next = *domains;
            next[index] = 1 << pattern;
            self.propagate(&mut next, 1 << index) && self.may_complete(&next, nodes)
        })
    }

    /// Arc consistency from the `changed` pairs. False if some pair has no pattern left.
    fn propagate(&self, domains: &mut Domains, mut changed: u128) -> bool {
        // Most of the suite's time goes here, and a test build inlines no iterator adapter.
        while changed != 0 {
            let index = take_lowest(&mut changed);
            let tables: &[Vec<Choices>] = &self.patterns.disjoint[self.pairs[index].gap as usize];
            let mut rivals = self.rivals[index];
            while rivals != 0 {
                let rival = take_lowest(&mut rivals);
                let disjoint: &[Choices] = &tables[self.pairs[rival].gap as usize];
                let (mut own, mut clashing) = (domains[index], domains[rival]);
                while own != 0 && clashing != 0 {
                    clashing &= !disjoint[take_lowest(&mut own)];
                }
                if clashing != 0 {
                    domains[rival] ^= clashing;
                    changed |= 1 << rival;
                    if domains[rival] == 0 {
                        return false;
                    }
                }
            }
        }
        true
    }
}

/// The positions of the ones, ascending.
fn bits(mut set: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || if set == 0 { None } else { Some(take_lowest(&mut set)) })
}

/// Clears the lowest one, and gives its position.
fn take_lowest(set: &mut u128) -> usize {
    let lowest = set.trailing_zeros() as usize;
    *set &= *set - 1;
    lowest
}

#[cfg(test)]
mod tests {
    use super::super::candidate::Candidate;
    use super::*;

    #[test]
    fn sees_the_bull_starve_and_a_looser_one_not() {
        let patterns = Patterns::new();
        for (text, starved) in [("AC:4 BC:4 AD:2 BE:2", true), ("AC:5 BC:5 AD:2 BE:2", false)] {
            let pairs = Candidate::parse(text).unwrap().pairs;
            assert_eq!(matches!(Window::new(&patterns, &pairs).room(0.3), Room::Starved), starved);
        }
    }
}
