//! Column generation with a least-squares master: Wolfe's method, on the cone of the columns.
//!
//! At the best lower bound so far, the columns are fitted to the rates. What each meeting still
//! lacks is its price, and the dearest column joins the fit. If none helps, those prices prove a
//! higher bound, and the fit goes on from there. Once nothing is lacking, the bound is the density.
//!
//! Unlike the simplex method it never stalls on a degenerate program, and a round takes O(m²)
//! time. It knows nothing of odd sets.

mod blocks;
mod cholesky;
mod fit;
mod rows;

use fit::Fit;
use poly_core::Rational;
use rows::Rows;

use super::dual::whole;
use super::pricing::dearest;
use super::round::Stage;
use super::search::Search;
use crate::effort::{Effort, Halted};
use crate::numbers::largest;

/// The view is refreshed once the residual has shrunk this much.
const SHRINK: f64 = 1e-3;
/// Every so many columns, and later less often, the prices are rounded to 0 or 1 in the hope of an
/// early bound.
const ROUNDING_EVERY: usize = 16;
const REPORT_EVERY: usize = 100;
/// It gives up after this many columns for each meeting, or this many rises of the bound.
const COLUMNS: usize = 60;
const RISES: usize = 1_000;
/// The highest price.
const TOP: f64 = (1u64 << 50) as f64;

struct Generator<'a, 'b> {
    search: &'a mut Search<'b>,
    effort: Effort<'b>,
    fit: Fit<'b>,
    columns: usize,
    rises: usize,
    /// Whether the slopes have been measured since the fit last changed.
    is_polished: bool,
}

/// Generates columns until the two sides meet, or `work` runs out.
pub(super) fn generate(search: &mut Search<'_>, work: usize) {
    let layout = search.layout;
    let mut fit = Fit::new(Rows::new(layout, search.rates), search.rates);
    fit.aim(&search.prices.bound / Rational::from(layout.week()));
    let effort = Effort::limited(search.stop, work);
    let mut generator = Generator { search, effort, fit, columns: 0, rises: 0, is_polished: false };
    // A halted run keeps the bound that it has proven.
    generator.run().ok();
    generator.report();
}

impl Generator<'_, '_> {
    fn run(&mut self) -> Result<(), Halted> {
        // While no column is needed, each view only adds digits to the weights.
        let (mut quiet, mut next_try) = (0, 2);
        while self.search.is_open() {
            let is_done = !self.fit.refresh();
            if is_done || quiet >= next_try {
                if self.finish() || is_done {
                    break;
                }
                next_try += next_try / 3 + 1;
            }
            quiet += 1;
            let goal = self.fit.distance() * SHRINK;
            self.settle()?;
            while self.fit.distance() > goal {
                (quiet, next_try) = (0, 2);
                if !self.extend()? {
                    break;
                }
                self.settle()?;
            }
        }
        Ok(())
    }

    fn settle(&mut self) -> Result<(), Halted> {
        let solves = 1 + self.fit.settle();
        self.effort.spend(solves * self.fit.columns().len().pow(2) / 16 + 1)
    }

    /// Gives the fit something to settle, and returns true, or else raises the total.
    fn extend(&mut self) -> Result<bool, Halted> {
        self.columns += 1;
        if self.columns > COLUMNS * (self.search.rates.len() + 100) || self.rises > RISES {
            return Err(Halted);
        }
        if self.columns.is_multiple_of(REPORT_EVERY) {
            self.report();
        }
        let lacks = self.fit.lacks();
        let top = largest(lacks.iter().copied()).max(f64::MIN_POSITIVE);
        let shares: Vec<f64> = lacks.iter().map(|lack| lack.max(0.0) / top).collect();
        let scaled =
            |top: f64| shares.iter().map(|share| (share * top).round() as i64).collect::<Vec<_>>();
        if self.columns.is_multiple_of(ROUNDING_EVERY * (1 + self.columns / 256)) {
            self.try_prices(scaled(1.0))?;
            if self.rise_to(Rational::ZERO) {
                return Ok(false);
            }
        }
        let priced = dearest(self.search.layout, &scaled(TOP), false, &mut self.effort)?;
        if self.fit.add(priced.column) {
            self.is_polished = false;
            return Ok(true);
        }
        // Rounding must not be mistaken for prices.
        if !std::mem::replace(&mut self.is_polished, true) {
            self.fit.measure();
            return Ok(true);
        }
        // The prices blend all the bounds that the total breaks. A total just below their own
        // bound breaks fewer, until the prices are the simple fractions of the highest.
        self.try_prices(scaled(1.0))?;
        self.try_prices(whole(&shares))?;
        let nearly = Rational::from(63) / Rational::from(64);
        let step = self.fit.shortfall().filter(|_| priced.is_optimal).unwrap_or_default();
        if self.rise_to(self.fit.total() + step * nearly) { Ok(false) } else { Err(Halted) }
    }

    fn try_prices(&mut self, prices: Vec<i64>) -> Result<(), Halted> {
        let priced = dearest(self.search.layout, &prices, true, &mut self.effort)?;
        self.search.offer_priced(prices, &priced);
        Ok(())
    }

    /// Raises the total to `least` or to the proven bound. False if it is there already.
    fn rise_to(&mut self, least: Rational) -> bool {
        let total =
            least.max(&self.search.prices.bound / Rational::from(self.search.layout.week()));
        let rises = total > *self.fit.total();
        if rises {
            self.fit.aim(total);
            (self.rises, self.is_polished) = (self.rises + 1, false);
        }
        rises
    }

    /// Offers the exact weights, if they can be told yet.
    fn finish(&mut self) -> bool {
        let Some(weights) = self.fit.fractions() else { return false };
        // A near miss must not end the search.
        if weights.iter().sum::<Rational>() != *self.fit.total() {
            return false;
        }
        let weighted =
            self.fit.columns().zip(weights).flat_map(|(one, weight)| one.weighted(weight));
        self.search.offer_matchings(Some(weighted.collect()))
    }

    fn report(&mut self) {
        let estimate = self.fit.total().to_f64() * self.search.layout.week() as f64;
        self.search.report(Stage::LeastSquares, Some((self.fit.columns().len(), estimate)));
    }
}
