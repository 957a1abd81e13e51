//! How far a rota, or one meeting in it, falls short of what was asked.

use std::ops::{Add, Index, IndexMut, Sub};

/// A way in which a rota falls short, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Flaw {
    /// Meetings that are never held.
    LeftOut,
    /// How far waits exceed the longest that is allowed.
    Stretch,
    /// Meetings that wait longer than asked.
    Lengthened,
    /// Meetings that leave their days of the earlier rota.
    Moved,
    /// Meetings that do not recur exactly as asked.
    OffCadence,
    /// Occurrences beyond those asked for, and uneven waits.
    Surplus,
}

impl Flaw {
    pub(super) const ALL: [Self; 6] = [
        Self::LeftOut,
        Self::Stretch,
        Self::Lengthened,
        Self::Moved,
        Self::OffCadence,
        Self::Surplus,
    ];
}

/// An amount of each flaw. Less is better, and no amount of one flaw outweighs a worse one.
/// A rota's score is the sum of its meetings'.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score([i64; 6]);

/// More of a flaw than any rota has, but little enough to add to.
const ANY: i64 = i64::MAX / 4;

impl Score {
    /// No rota is worse.
    pub(super) const WORST: Self = Self([ANY; 6]);

    pub(super) fn of(flaw: Flaw, amount: i64) -> Self {
        let mut score = Self::default();
        score[flaw] = amount;
        score
    }

    /// The worst score that is better than this one in `flaw` or a worse flaw.
    pub(super) fn with_less(self, flaw: Flaw) -> Self {
        let mut score = self - Self::of(flaw, 1);
        score.0[flaw as usize + 1..].fill(ANY);
        score
    }

    /// The worst flaw of which this has more than `other`, unless it is no worse in all.
    pub(super) fn worse_than(self, other: Self) -> Option<Flaw> {
        Flaw::ALL.into_iter().find(|&flaw| self[flaw] != other[flaw]).filter(|_| self > other)
    }
}

impl Index<Flaw> for Score {
    type Output = i64;

    fn index(&self, flaw: Flaw) -> &i64 {
        &self.0[flaw as usize]
    }
}

impl IndexMut<Flaw> for Score {
    fn index_mut(&mut self, flaw: Flaw) -> &mut i64 {
        &mut self.0[flaw as usize]
    }
}

impl Add for Score {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(std::array::from_fn(|flaw| self.0[flaw] + other.0[flaw]))
    }
}

impl Sub for Score {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|flaw| self.0[flaw] - other.0[flaw]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_amount_of_a_flaw_outweighs_a_worse_one() {
        for pair in Flaw::ALL.windows(2) {
            let (worse, milder) = (Score::of(pair[0], 1), Score::of(pair[1], 1 << 40));
            assert_eq!(worse.worse_than(milder), Some(pair[0]));
            assert_eq!(milder.worse_than(worse), None);
            assert!(milder <= worse.with_less(pair[0]) && worse.with_less(pair[0]) < worse);
        }
    }
}
