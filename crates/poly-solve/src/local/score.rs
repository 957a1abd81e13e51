//! How good a timetable is.

use super::net::is_below;
use super::timetable::Timetable;

/// A rough heat and a period.
#[derive(Clone, Copy)]
pub(super) struct Score {
    pub(super) heat: f64,
    pub(super) period: u64,
}

impl Score {
    /// Lower heat wins, and at equal heat the shorter period.
    pub(super) fn beats(self, other: Self) -> bool {
        is_below(self.heat, other.heat)
            || !is_below(other.heat, self.heat) && self.period < other.period
    }
}

/// A valid timetable and its rough heat.
pub(super) struct Found {
    pub(super) heat: f64,
    pub(super) table: Timetable,
    /// That of the forecast behind it, or 0.
    pub(super) caution: f64,
}

impl Found {
    pub(super) fn score(&self) -> Score {
        Score { heat: self.heat, period: self.table.period.into() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_does_not_outweigh_a_shorter_period() {
        let score = |heat, period| Score { heat, period };
        assert!(score(1.0, 9).beats(score(1.001, 2)));
        assert!(score(1.0 + 1e-15, 2).beats(score(1.0, 9)));
        assert!(!score(1.0, 2).beats(score(1.0, 2)));
    }
}
