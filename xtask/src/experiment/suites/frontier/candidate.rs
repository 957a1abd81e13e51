//! Small decision instances in a form that is cheap to change.

use std::fmt;

use poly_core::stop::Never;
use poly_core::{Dps, Gap, Rational};
use poly_exact::team::decide;
use poly_exact::{Decision, Limits};
use serde::{Deserialize, Serialize};

/// The gap of a pair that merely has to meet. It adds almost nothing to the density.
pub(super) const LONG: u64 = 1_000_000;
/// The largest gap other than [`LONG`].
pub(super) const MAX_SHORT: u64 = 24;
/// The most pairs in a random instance.
pub(super) const MAX_PAIRS: usize = 18;
/// A density of 1. Every allowed gap divides it, so loads are exact.
pub(super) const FULL: u64 = 5_354_228_880 * 12_500;

/// The graphs that a search may use.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Class {
    General,
    Bipartite,
}

impl Class {
    pub(super) const ALL: [Self; 2] = [Self::General, Self::Bipartite];

    /// Whether two people may be related. The sides are the even and the odd numbers.
    pub(super) fn allows(self, a: usize, b: usize) -> bool {
        a != b && (self == Self::General || a % 2 != b % 2)
    }
}

impl fmt::Display for Class {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(if *self == Self::General { "general" } else { "bipartite" })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pair {
    pub(super) people: [usize; 2],
    pub(super) gap: u64,
}

/// A simple graph on at most 26 people, with gaps. It prints as `AB:2 BC:3`.
#[derive(Clone, Default)]
pub(super) struct Candidate {
    pub(super) pairs: Vec<Pair>,
}

impl Candidate {
    pub(super) fn parse(text: &str) -> Option<Self> {
        let pair = |word: &str| {
            let (names, gap): (&str, &str) = word.split_once(':')?;
            let names: [u8; 2] = names.as_bytes().try_into().ok()?;
            Some(Pair {
                people: names.map(|name| usize::from(name - b'A')),
                gap: gap.parse().ok()?,
            })
        };
        Some(Self { pairs: text.split(' ').map(pair).collect::<Option<_>>()? })
    }

    pub(super) fn to_dps(&self) -> Dps {
        let pairs = self.pairs.iter().map(|pair| {
            let [a, b] = pair.people.map(|person| letter(person).to_string());
            (a, b, Gap::new(pair.gap).expect("gaps are at least 2"))
        });
        Dps::from_pairs(pairs).expect("the graph is simple")
    }

    /// The exact poly density.
    pub(super) fn density(&self) -> Rational {
        poly_density::density(&self.to_dps(), &Never).lower().clone()
    }

    /// The local density of one person, out of [`FULL`].
    pub(super) fn load(&self, person: usize) -> u64 {
        let own = self.pairs.iter().filter(|pair| pair.people.contains(&person));
        own.map(|pair| FULL / pair.gap).sum()
    }

    pub(super) fn relates(&self, a: usize, b: usize) -> bool {
        self.pairs.iter().any(|pair| pair.people == [a, b] || pair.people == [b, a])
    }

    /// Drops pairs and lengthens gaps, one by one, for as long as it is still refuted.
    pub(super) fn loosened(mut self, judge: &mut Judge) -> Self {
        for index in (0..self.pairs.len()).rev() {
            let pair = self.pairs.remove(index);
            if judge.refutes(&self) {
                continue;
            }
            self.pairs.insert(index, Pair { gap: LONG, ..pair });
            if pair.gap == LONG || judge.refutes(&self) {
                continue;
            }
            let longest = (pair.gap + 1..=MAX_SHORT)
                .take_while(|&gap| {
                    self.pairs[index].gap = gap;
                    judge.refutes(&self)
                })
                .last();
            self.pairs[index].gap = longest.unwrap_or(pair.gap);
        }
        self
    }
}

impl fmt::Display for Candidate {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word = |pair: &Pair| {
            format!("{}{}:{}", letter(pair.people[0]), letter(pair.people[1]), pair.gap)
        };
        out.write_str(&self.pairs.iter().map(word).collect::<Vec<_>>().join(" "))
    }
}

fn letter(person: usize) -> char {
    char::from(b'A' + person as u8)
}

/// Decides candidates within a work limit, and counts the verdicts.
pub(super) struct Judge {
    limits: Limits,
    pub(super) screened: u64,
    pub(super) feasible: u64,
    pub(super) infeasible: u64,
    pub(super) unknown: u64,
}

impl Judge {
    pub(super) fn new(work: u64) -> Self {
        Self {
            limits: Limits::default().work(work),
            screened: 0,
            feasible: 0,
            infeasible: 0,
            unknown: 0,
        }
    }

    /// Whether the candidate is proven infeasible.
    pub(super) fn refutes(&mut self, candidate: &Candidate) -> bool {
        // A schedule for shorter gaps is one for long gaps too, and is found far sooner.
        let mut decision = Decision::Unknown;
        for most in [MAX_SHORT, 4 * MAX_SHORT, LONG] {
            let mut hurried = candidate.clone();
            for pair in hurried.pairs.iter_mut() {
                pair.gap = pair.gap.min(most);
            }
            decision = decide(&hurried.to_dps(), &self.limits, &Never);
            if hurried.pairs == candidate.pairs || matches!(decision, Decision::Feasible(_)) {
                break;
            }
        }
        match decision {
            Decision::Feasible(_) => self.feasible += 1,
            Decision::Infeasible(_) => self.infeasible += 1,
            _ => self.unknown += 1,
        }
        matches!(decision, Decision::Infeasible(_))
    }
}
