//! The tally of pairs that should each keep a maximum gap, in a plan that repeats for ever.

use super::{Tables, Tally, Worth, clash_cost};
use crate::venue::{AWAY, BARRED, Index, Seating, Venue};

/// What a wait costs for being late at all. Being late by a whole gap costs 1 in all.
const LATE_COST: f32 = 0.3;
/// A pair with the gap f starts with the weight 1 / f to this power, so that short gaps settle first.
const URGENCY: f32 = 0.3;
/// In each sweep over the days, a pair's weight grows by this if all its waits are late.
const GROWTH: f32 = 0.04;
/// All late waits share this growth too, so that the last few soon outweigh what is in their way.
const SHARED_GROWTH: f32 = 0.3;
/// The part of its growth that a weight keeps from one sweep to the next.
const MEMORY: f32 = 0.99;
/// No meeting is worth more than this, so that none can outweigh a clash.
const MAX_WORTH: f32 = 8.0;

/// The waits of every pair around the day under visit. The shortfall is the number of *late days*:
/// those on which a pair has waited longer than its gap.
///
/// Days are floats here, so that the compiler can value several pairs with one instruction. They
/// are whole and small, and so exact.
pub(crate) struct Waits<'a> {
    venue: &'a Venue,
    period: f32,
    gaps: Vec<f32>,
    /// What each pair's costs are multiplied by, and the values to which these weights fade back.
    weights: Vec<f32>,
    resting: Vec<f32>,
    /// One over the mean weight.
    scale: f32,
    /// The late waits of this sweep so far, and each one's share of [`SHARED_GROWTH`].
    late_waits: f32,
    share: f32,
    /// The days since each pair's last meeting and until its next, today's apart. Without another
    /// meeting, `since` is at least the period.
    since: Vec<f32>,
    until: Vec<f32>,
    /// What a meeting today is worth to each pair, and the same as a row for each person.
    worths: Vec<f32>,
    rows: Vec<f32>,
    late_days: u64,
}

/// Calls `visit` with each pair and each of its waits. Returns each pair's first and last day.
fn for_each_wait(
    venue: &Venue,
    plan: &[Seating],
    mut visit: impl FnMut(usize, usize),
) -> Vec<Option<[usize; 2]>> {
    let mut spans = vec![None; venue.pairs.len()];
    for (day, seating) in plan.iter().enumerate() {
        venue.for_each_pair(seating, |pair| {
            let [_, last] = spans[pair].get_or_insert([day, day]);
            visit(pair, day - std::mem::replace(last, day));
        });
    }
    for (pair, span) in spans.iter().enumerate() {
        span.inspect(|[first, last]| visit(pair, plan.len() + first - last));
    }
    spans
}

/// The longest wait of each pair, or `None` if one never meets.
pub(crate) fn longest_waits(venue: &Venue, plan: &[Seating]) -> Option<Vec<usize>> {
    let mut longest = vec![0; venue.pairs.len()];
    for_each_wait(venue, plan, |pair, wait| longest[pair] = longest[pair].max(wait));
    (!longest.contains(&0)).then_some(longest)
}

impl<'a> Waits<'a> {
    /// The tally of `plan` before the visit of its first day. Each gap must be at least 1.
    pub(crate) fn new(venue: &'a Venue, gaps: &[u64], plan: &[Seating]) -> Self {
        let period = plan.len();
        let mut late_days = 0;
        let spans = for_each_wait(venue, plan, |pair, wait| {
            late_days += (wait as u64).saturating_sub(gaps[pair]);
        });
        late_days += (spans.iter().filter(|span| span.is_none()).count() * period) as u64;
        let days = |of: &dyn Fn([usize; 2]) -> usize| {
            spans.iter().map(|span| span.map_or(f32::INFINITY, |span| of(span) as f32)).collect()
        };
        let fixed = |&relation: &u32| if relation == BARRED { -clash_cost(venue) } else { 0.0 };
        let gaps: Vec<f32> = gaps.iter().map(|&gap| gap.min(period as u64) as f32).collect();
        let mut resting: Vec<f32> = gaps.iter().map(|gap| gap.powf(-URGENCY)).collect();
        let mean = resting.iter().sum::<f32>() / resting.len() as f32;
        resting.iter_mut().for_each(|weight| *weight /= mean);
        Self {
            venue,
            period: period as f32,
            weights: resting.clone(),
            resting,
            scale: 1.0,
            late_waits: f32::INFINITY,
            share: 0.0,
            since: days(&|[_, last]| period - last),
            until: days(&|[first, _]| first),
            worths: vec![0.0; gaps.len()],
            gaps,
            rows: venue.relations.iter().map(fixed).collect(),
            late_days,
        }
    }

    /// The late days that a meeting today saves a pair.
    fn saved(&self, pair: usize) -> u64 {
        let (since, until, gap) = (self.since[pair], self.until[pair], self.gaps[pair]);
        let late = |wait: f32| (wait - gap).max(0.0);
        (if since >= self.period { gap } else { late(since + until) - late(since) - late(until) })
            as u64
    }

    fn value_pairs(&mut self) {
        let (period, scale) = (self.period, self.scale);
        let waits = self.since.iter().zip(&self.until).zip(&self.gaps).zip(&self.weights);
        for (worth, (((&since, &until), &gap), &weight)) in self.worths.iter_mut().zip(waits) {
            let slope = (1.0 - LATE_COST) / gap;
            let cost = |wait: f32| if wait > gap { LATE_COST + (wait - gap) * slope } else { 0.0 };
            let split = cost(since + until) - cost(since) - cost(until);
            let saved = if since >= period { cost(period + gap) - cost(period) } else { split };
            *worth = (saved * weight * scale).clamp(0.0, MAX_WORTH);
        }
    }
}

impl Worth for Waits<'_> {
    #[inline]
    fn join(&mut self, person: Index, others: &[Index]) -> f32 {
        let row = &self.rows[person as usize * self.venue.people..];
        others.iter().map(|&other| row[other as usize]).sum()
    }

    #[inline]
    fn leave(&mut self, person: Index, others: &[Index]) -> f32 {
        self.join(person, others)
    }
}

impl Tally for Waits<'_> {
    fn open_day(&mut self, plan: &[Seating], day: usize, tables: &Tables, wanted: &mut Vec<u32>) {
        let Venue { pairs, people, .. } = self.venue;
        tables.for_each_pair(|a, b| {
            let Some(pair) = self.venue.pair(a, b) else { return };
            let meets =
                |day: &Seating| day[a as usize] == day[b as usize] && day[a as usize] != AWAY;
            let next = plan[day + 1..].iter().chain(&plan[..day]).position(meets);
            self.until[pair] = next.map_or(f32::INFINITY, |between| (between + 1) as f32);
            self.late_days += self.saved(pair);
        });
        self.value_pairs();
        let today = tables.table_of();
        for (pair, (&[a, b], &worth)) in (0..).zip(pairs.iter().zip(&self.worths)) {
            let (a, b, at) = (a as usize, b as usize, pair as usize);
            (self.rows[a * people + b], self.rows[b * people + a]) = (worth, worth);
            if worth > 0.0 && today[a] != today[b] {
                wanted.push(pair);
                // A wait is seen on each of its days, so each of them adds its part.
                let wait = (self.since[at] + self.until[at]).min(self.period);
                self.weights[at] += (GROWTH * self.gaps[at] / self.period + self.share) / wait;
                self.late_waits += 1.0 / wait;
            }
        }
        if day == 0 {
            self.share = SHARED_GROWTH / std::mem::take(&mut self.late_waits).max(1.0);
            for (weight, resting) in self.weights.iter_mut().zip(&self.resting) {
                *weight = resting + (*weight - resting) * MEMORY;
            }
            self.scale = self.weights.len() as f32 / self.weights.iter().sum::<f32>();
        }
    }

    fn close_day(&mut self, tables: &Tables) {
        tables.for_each_pair(|a, b| {
            let Some(pair) = self.venue.pair(a, b) else { return };
            self.late_days -= self.saved(pair);
            (self.since[pair], self.until[pair]) = (0.0, self.until[pair].min(self.period));
        });
        self.since.iter_mut().for_each(|days| *days += 1.0);
        self.until.iter_mut().for_each(|days| *days -= 1.0);
    }

    fn shortfall(&self) -> u64 {
        self.late_days
    }
}
