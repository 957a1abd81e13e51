//! What offsets must satisfy, and what a proof may assume of them without loss of generality.
//!
//! Two pairs with a person in common *clash* if their offsets agree modulo the gcd of their gaps.
//! If there are offsets without a clash, there are some that also meet the assumptions: relabel
//! days for one prime after another, then sort twins that no relabelling has named.

use num_integer::Integer;
use poly_core::Rational;

use crate::arithmetic;
use crate::replay::error::ProofError;
use crate::replay::part::Part;
use crate::replay::text::Text;

const MAX_GAP: u64 = 1 << 24;

pub(super) struct System<'a> {
    pub(super) part: &'a Part,
    pub(super) is_tight: Vec<bool>,
    primes: Vec<u64>,
    /// For each pair, the moduli and residues that its offset is assumed to have.
    pub(super) pins: Vec<Vec<(u64, u64)>>,
    /// For each pair, the twin whose offset is assumed to be the next higher.
    pub(super) next_twin: Vec<Option<usize>>,
    pub(super) has_lower_twin: Vec<bool>,
    is_ordered: Vec<bool>,
}

impl<'a> System<'a> {
    pub(super) fn new(part: &'a Part, text: &Text<'_>) -> Result<Self, ProofError> {
        let layout = part.layout();
        let is_small = part.gaps.iter().all(|&gap| gap <= MAX_GAP);
        text.require(
            layout.is_plain() && is_small,
            "offsets need a polycule with gaps up to 2^24",
        )?;
        let is_tight: Vec<bool> = (0..layout.person_count())
            .map(|person| arithmetic::load(&part.team, person) == Rational::ONE)
            .collect();
        let has_tight_end =
            |pair: usize| layout.members(pair).iter().any(|&end| is_tight[end as usize]);
        text.require((0..part.len()).all(has_tight_end), "a pair has no tight end")?;
        Ok(Self {
            part,
            is_tight,
            primes: Vec::new(),
            pins: vec![Vec::new(); part.len()],
            next_twin: vec![None; part.len()],
            has_lower_twin: vec![false; part.len()],
            is_ordered: vec![false; part.len()],
        })
    }

    /// For distinct pairs with a person in common, the modulus in which their offsets must differ.
    pub(super) fn modulus(&self, a: usize, b: usize) -> Option<u64> {
        let layout = self.part.layout();
        let touch = a != b && layout.members(a).iter().any(|end| layout.members(b).contains(end));
        touch.then(|| self.part.gaps[a].gcd(&self.part.gaps[b]))
    }

    /// A clash depends only on which offsets agree modulo which prime powers. So for a prime p, all
    /// offsets may be shifted modulo its powers, and the classes modulo p permuted. That puts one
    /// pair at 0, and those that must differ from it and each other modulo p at 1, 2 and so on.
    pub(super) fn relabel(&mut self, text: &mut Text<'_>) -> Result<(), ProofError> {
        let prime = text.index(MAX_GAP as usize + 1)? as u64;
        let pairs = text.indices(self.part.len())?;
        text.spend(self.primes.len() + prime.isqrt() as usize + pairs.len().saturating_pow(2))?;
        let is_prime = prime > 1 && (2..=prime.isqrt()).all(|factor| !prime.is_multiple_of(factor));
        text.require(is_prime && !self.primes.contains(&prime), "expected a new prime")?;
        self.primes.push(prime);
        for (place, &pair) in pairs.iter().enumerate() {
            let gap = self.part.gaps[pair];
            let differs = |&other: &usize| self.modulus(pair, other) == Some(prime);
            let is_free = gap.is_multiple_of(prime) && !self.is_ordered[pair];
            text.require(
                is_free && pairs[..place].iter().all(differs),
                "a pair cannot be put there",
            )?;
            let mut modulus = prime;
            while place == 0 && gap.is_multiple_of(modulus * prime) {
                modulus *= prime;
            }
            self.pins[pair].push((modulus, place as u64));
        }
        Ok(())
    }

    /// Twins may exchange their offsets, which are distinct. So those may be assumed to ascend.
    pub(super) fn order(&mut self, text: &mut Text<'_>) -> Result<(), ProofError> {
        let pairs = text.indices(self.part.len())?;
        for &pair in &pairs {
            let is_free = self.pins[pair].is_empty() && !self.is_ordered[pair];
            text.require(is_free, "a pair's offset is assumed twice")?;
            self.is_ordered[pair] = true;
        }
        for two in pairs.windows(2) {
            let are_twins = self.part.kinds[two[0]] == self.part.kinds[two[1]];
            text.require(
                are_twins && self.modulus(two[0], two[1]).is_some(),
                "these are not twins",
            )?;
            self.next_twin[two[0]] = Some(two[1]);
            self.has_lower_twin[two[1]] = true;
        }
        Ok(())
    }
}
