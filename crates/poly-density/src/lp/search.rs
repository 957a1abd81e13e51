//! The best proof of each side so far, which every stage may improve.

use poly_core::{Layout, Rational, Stop};

use super::dual::Prices;
use super::pricing::Priced;
use super::round::{Round, Stage};
use crate::fractional::{FractionalSchedule, WeightedMatching};

pub(super) struct Search<'a> {
    pub(super) layout: &'a Layout,
    pub(super) rates: &'a [Rational],
    pub(super) stop: &'a dyn Stop,
    pub(super) progress: &'a mut dyn FnMut(&Round),
    /// The Shannon bound, where it holds.
    pub(super) ceiling: Option<Rational>,
    pub(super) prices: Prices,
    pub(super) schedule: FractionalSchedule,
    pub(super) rounds: Vec<Round>,
}

impl Search<'_> {
    pub(super) fn is_open(&self) -> bool {
        self.prices.bound != *self.schedule.heat() && !self.stop.should_stop()
    }

    pub(super) fn upper(&self) -> Rational {
        let heat = self.schedule.heat();
        self.ceiling.as_ref().map_or(heat, |ceiling| ceiling.min(heat)).clone()
    }

    /// Keeps these matchings if they are a better fractional schedule, and tells whether they are.
    pub(super) fn offer_matchings(&mut self, matchings: Option<Vec<WeightedMatching>>) -> bool {
        let Some(matchings) = matchings else { return false };
        let schedule = FractionalSchedule::weekly(self.layout.week(), matchings);
        let is_better = schedule.heat() < self.schedule.heat()
            && schedule.serves(self.layout, self.rates).is_ok();
        if is_better {
            self.schedule = schedule;
        }
        is_better
    }

    pub(super) fn offer_prices(&mut self, prices: Prices) {
        if prices.bound > self.prices.bound {
            self.prices = prices;
        }
    }

    /// Offers prices, with the result of pricing them.
    pub(super) fn offer_priced(&mut self, prices: Vec<i64>, priced: &Priced) {
        if let Some(dearest) =
            priced.bound.and_then(|bound| Rational::new(bound, self.layout.week() as u128))
        {
            self.offer_prices(Prices::new(self.rates, prices, &dearest));
        }
    }

    /// Passes on a round of the search on a part, whose lower bound holds for the whole.
    pub(super) fn relay(&mut self, round: &Round) {
        let lower = (&round.lower).max(&self.prices.bound).clone();
        let round = Round { lower, upper: self.upper(), ..*round };
        (self.progress)(&round);
        self.rounds.push(round);
    }

    /// Ends a round. `master` is the size and value of the program in floats, if there is one.
    pub(super) fn report(&mut self, stage: Stage, master: Option<(usize, f64)>) {
        let (columns, estimate) = master
            .unwrap_or_else(|| (self.schedule.matchings().len(), self.schedule.heat().to_f64()));
        let (lower, upper) = (self.prices.bound.clone(), self.upper());
        assert!(lower <= upper, "a fractional schedule beats a proven bound");
        let round = Round { stage, columns, lower, upper, estimate };
        (self.progress)(&round);
        self.rounds.push(round);
    }
}
