//! Which periods are worth trying.
//!
//! In a period T a pair with gap f meets at least ceil(T / f) times. The rounding wastes more of
//! a busy person's days for some T than for others. But what it wastes is also slack, which lets
//! meetings dodge each other, so the fullest periods are often the ones that work.

use fastrand::Rng;

use super::net::{Net, gap};

/// Judging a period looks at about this many edges of the busiest people.
const MAX_WATCHED: usize = 30_000;

/// What speaks against a period. The two pull in opposite directions.
struct Drawbacks {
    /// How few spare days the busiest people have.
    crowding: f64,
    /// How many of their meetings cannot shift by a day.
    stiffness: f64,
}

pub(super) struct Periods {
    /// The busiest people's loads at the lower bound and their rates, busiest first.
    watched: Vec<(f64, Vec<f64>)>,
    pub(super) shortest: u32,
    pub(super) longest: u32,
}

impl Periods {
    pub(super) fn new(net: &Net, loads: &[f64], max_period: u64) -> Self {
        let degree = |person: usize| net.edges_at(person).len();
        let shortest = (0..net.people()).map(degree).max().unwrap_or(1);
        let pressure =
            |person: usize| loads[person] + degree(person) as f64 / (4 * shortest) as f64;
        let mut people: Vec<usize> = (0..net.people()).collect();
        people.retain(|&person| loads[person] + degree(person) as f64 / shortest as f64 > 0.8);
        people.sort_by(|&a, &b| pressure(b).total_cmp(&pressure(a)));
        let mut size = 0;
        people.retain(|&person| {
            size += degree(person);
            size <= MAX_WATCHED
                || 2 * degree(person) > shortest && size <= 10 * MAX_WATCHED.max(shortest)
        });
        let rates = |person: usize| {
            net.edges_at(person).iter().map(|&edge| net.rates[edge as usize]).collect()
        };
        let watched: Vec<(f64, Vec<f64>)> =
            people.into_iter().map(|person| (loads[person], rates(person))).collect();

        // Long periods gain little once rounding is small, and every meeting costs memory and output.
        let meetings_a_day: f64 = loads.iter().sum::<f64>() / 2.0;
        let affordable: f64 = (1e6 + 12.0 * net.edges() as f64) / meetings_a_day;
        let needed = (3.0 * shortest as f64).min(3e7 / meetings_a_day);
        let useful: f64 = 200.0 * shortest as f64 + 1_000.0;

        let longest = (affordable.max(needed).min(useful).min(1e8) as u64).min(max_period);
        Self { watched, shortest: shortest as u32, longest: longest as u32 }
    }

    /// Whether everybody watched has enough days in `period` at `heat`.
    pub(super) fn has_room(&self, period: u32, heat: f64, work: &mut u64) -> bool {
        self.judge(period, heat, work).is_some()
    }

    fn judge(&self, period: u32, heat: f64, work: &mut u64) -> Option<Drawbacks> {
        let mut drawbacks = Drawbacks { crowding: 0.0, stiffness: 0.0 };
        for (load, rates) in &self.watched {
            if load + rates.len() as f64 / f64::from(period) < 0.8 {
                continue;
            }
            *work += 10 + 6 * rates.len() as u64;
            let (mut meetings, mut stiff) = (0, 0);
            for gap in rates.iter().map(|&rate| gap(rate, heat, period)) {
                let count = period.div_ceil(gap);
                meetings += u64::from(count);
                stiff += u64::from((count - 1).saturating_sub(count * gap - period));
            }
            let spare = u64::from(period).checked_sub(meetings)? as f64 / f64::from(period);
            drawbacks.crowding += (spare + 0.02).powi(-2);
            drawbacks.stiffness += load.powi(8) * stiff as f64 / f64::from(period);
        }
        Some(drawbacks)
    }

    /// The best of a few periods around `scale`, by one of the two measures.
    pub(super) fn near(
        &self,
        scale: f64,
        longest: u32,
        heat: f64,
        rng: &mut Rng,
        work: &mut u64,
    ) -> Option<u32> {
        let high: u32 = ((scale * 1.15) as u32).max(self.shortest).min(longest);
        let low: u32 = ((scale / 1.15) as u32).min(high - high / 4).max(self.shortest);
        if low > high {
            return None;
        }
        let draws = 2 << rng.u32(..6);
        let by_crowding = rng.u32(..3) == 0;
        let judged = (0..draws.min(2 * (high - low) + 1)).filter_map(|_| {
            let period = rng.u32(low..=high);
            let Drawbacks { crowding, stiffness } = self.judge(period, heat, work)?;
            Some((if by_crowding { (crowding, stiffness) } else { (stiffness, crowding) }, period))
        });
        judged
            .min_by(|a, b| a.0.0.total_cmp(&b.0.0).then(a.0.1.total_cmp(&b.0.1)))
            .map(|best| best.1)
    }
}
