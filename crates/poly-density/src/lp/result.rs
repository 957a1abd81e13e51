//! What column generation reports.

use std::sync::OnceLock;

use poly_core::{Bottleneck, Rational};

use super::dual::Prices;
use super::round::{Round, Stage};
use crate::density::Bounds;
use crate::fractional::FractionalSchedule;

/// Both sides of a team's linear program, each checked in exact arithmetic.
#[derive(Clone, Debug, PartialEq)]
pub struct TeamDensity {
    pub(super) rates: Vec<Rational>,
    pub(super) prices: Prices,
    pub(super) upper: Rational,
    pub(super) schedule: FractionalSchedule,
    pub(super) rounds: Vec<Round>,
}

impl TeamDensity {
    /// The density, if the schedule's heat meets the bound of the prices.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lower() == self.schedule.heat()).then_some(self.lower())
    }

    /// The bound that the prices prove.
    pub fn lower(&self) -> &Rational {
        &self.prices.bound
    }

    /// The schedule's heat or, for a polycule, the Shannon bound if that is less.
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The best fractional schedule found.
    pub fn schedule(&self) -> &FractionalSchedule {
        &self.schedule
    }

    /// A bottleneck whose rates over its room are [`lower`](Self::lower). `None` if it is pricing
    /// that proves the bound.
    pub fn witness(&self) -> Option<&Bottleneck> {
        self.prices.witness.as_ref()
    }

    /// A whole price w for each meeting, in id order. The meetings of an average day are worth at
    /// most the sum of g w over [`lower`](Self::lower).
    pub fn prices(&self) -> impl ExactSizeIterator<Item = u64> {
        self.prices.prices.iter().map(|price| price.unsigned_abs())
    }

    /// The weights z of (8): each g w over the sum of them all. Each is as long as that sum, so
    /// with thousands of unlike denominators they take far more space than the prices.
    pub fn dual_weights(&self) -> Vec<Rational> {
        self.prices.weights(&self.rates)
    }

    /// The last stage that ran. If the density is exact, it is the one in which the sides met.
    pub fn stage(&self) -> Stage {
        self.rounds.last().map_or(Stage::Start, Round::stage)
    }

    /// The progress, round by round.
    pub fn rounds(&self) -> &[Round] {
        &self.rounds
    }
}

/// Both sides of the linear program (4)-(8), each checked in exact arithmetic.
#[derive(Clone, Debug)]
pub struct LpDensity {
    pub(super) bounds: Bounds,
    pub(super) found: TeamDensity,
    pub(super) dual_weights: OnceLock<Vec<Rational>>,
}

impl PartialEq for LpDensity {
    fn eq(&self, other: &Self) -> bool {
        self.bounds == other.bounds && self.found == other.found
    }
}

impl LpDensity {
    /// G\* and the Shannon bound.
    pub fn bounds(&self) -> &Bounds {
        &self.bounds
    }

    /// The poly density, if the schedule's heat meets the bound of the dual weights.
    pub fn exact(&self) -> Option<&Rational> {
        self.found.exact()
    }

    /// The bound that the dual weights prove.
    pub fn lower(&self) -> &Rational {
        self.found.lower()
    }

    /// The lesser of the schedule's heat and the Shannon bound.
    pub fn upper(&self) -> &Rational {
        self.found.upper()
    }

    /// The best fractional schedule found.
    pub fn schedule(&self) -> &FractionalSchedule {
        self.found.schedule()
    }

    /// The weights z of (8), by relationship id. They add up to 1, and in no matching does the
    /// sum of z / g exceed 1 / [`lower`](Self::lower). The first call works them out.
    pub fn dual_weights(&self) -> &[Rational] {
        self.dual_weights.get_or_init(|| self.found.dual_weights())
    }

    /// The last stage that ran. If the density is exact, it is the one in which the sides met.
    pub fn stage(&self) -> Stage {
        self.found.stage()
    }

    /// The progress, round by round.
    pub fn rounds(&self) -> &[Round] {
        self.found.rounds()
    }
}
