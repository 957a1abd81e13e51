//! A busy member, and the places that their meetings need in periods of different lengths.

use poly_core::Weekdays;

use super::net::{Net, gap};
use super::pace::{Pace, places_in};

pub(super) struct Watched {
    /// The share of their places that they need at the lower bound.
    pub(super) load: f64,
    pub(super) meetings: usize,
    week: usize,
    weekly_places: u64,
    /// Their meetings' rates and open days, each with its count. The fastest is first.
    kinds: Vec<(f64, Weekdays, u64)>,
}

impl Watched {
    pub(super) fn new(net: &Net<'_>, member: usize, load: f64) -> Self {
        let (layout, week) = (&*net.layout, net.layout.week());
        let kind = |&one: &u32| (net.rates[one as usize], layout.open(one as usize));
        let mut kinds: Vec<_> = layout.meetings_of(member).iter().map(kind).collect();
        kinds.sort_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let runs = kinds.chunk_by(|a, b| a == b);
        Self {
            load,
            meetings: kinds.len(),
            week,
            weekly_places: places_in(layout, member, week as u32),
            kinds: runs.map(|run| (run[0].0, run[0].1, run.len() as u64)).collect(),
        }
    }

    /// Their places in a period of whole weeks.
    pub(super) fn places(&self, period: u32) -> u64 {
        self.weekly_places * u64::from(period / self.week as u32)
    }

    /// The places needed at `heat` in each period from `low` on, for as many as `needed` holds.
    ///
    /// With a `caution` of 0 that is the fewest possible. With 1, each step falls short of its gap
    /// by the way back to a free day, if the faster meetings had taken days at random.
    ///
    /// A sieve: each meeting marks the periods at which it needs one more occurrence. So it takes
    /// time in proportion to the range plus the kinds of meeting, not their product.
    pub(super) fn sieve(&self, heat: f64, caution: f64, low: u32, needed: &mut [u64]) -> u64 {
        let high = low + needed.len() as u32 - 1;
        let (a_day, mut free) = (self.weekly_places as f64 / self.week as f64, 1.0);
        needed.fill(0);
        for &(rate, open, count) in &self.kinds {
            let pace = Pace::new(open, self.week, gap(rate, open, self.week, heat, high));
            let taken = pace.share() * count as f64 / a_day;
            let among = (free - taken / 2.0).max(0.02);
            free -= taken;
            let lost = (caution * (1.0 - among) / among / a_day).min(0.1 / pace.share());
            // The first step loses nothing, since it can start anywhere.
            let reach =
                |held: u64| held * pace.days / pace.occurrences - (lost * (held - 1) as f64) as u64;
            let fewest = u64::from(pace.fewest(low));
            needed[0] += count * fewest;
            for days in (fewest..).map(reach).take_while(|&days| days < high.into()) {
                needed[(days + 1).saturating_sub(low.into()) as usize] += count;
            }
        }
        for index in 1..needed.len() {
            needed[index] += needed[index - 1];
        }
        10 + 25 * self.kinds.len() as u64 + 5 * u64::from(high - low)
    }

    /// How many of their occurrences cannot shift by a day.
    pub(super) fn stiffness(&self, period: u32, heat: f64, work: &mut u64) -> u64 {
        *work += 10 + 6 * self.kinds.len() as u64;
        let stiff = |&(rate, open, count): &(f64, Weekdays, u64)| {
            let gap = gap(rate, open, self.week, heat, period);
            let held = period.div_ceil(gap);
            count * u64::from((held - 1).saturating_sub(held * gap - period))
        };
        self.kinds.iter().map(stiff).sum()
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Dps, Gap, Rational};

    use super::*;

    #[test]
    fn caution_asks_for_more_places_but_not_in_a_period_that_is_one_step() {
        let dps = Dps::pinwheel([2, 4, 100, 100].map(|gap| Gap::new(gap).unwrap()));
        let rates = dps.team().to_rates();
        let hub = Watched::new(&Net::new(&rates, &Rational::ONE), 0, 1.0);
        let needed = |caution, period| {
            let mut needed = [0];
            hub.sieve(1.0, caution, period, &mut needed);
            needed[0]
        };
        assert_eq!([needed(0.0, 4), needed(0.0, 400)], [5, 308]);
        assert_eq!(needed(1.0, 4), 5);
        assert!(needed(1.0, 400) > 320);
    }
}
