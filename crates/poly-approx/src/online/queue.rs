//! The event-driven rules: a pair sleeps until it is eligible, then queues until it meets.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use poly_core::{Rational, RelationshipId};

use super::run::{Pair, State};
use super::{Online, Threshold};
use crate::rates::RateClasses;

/// What a rule makes of one growth rate.
#[derive(Clone, Copy)]
struct Timing {
    /// The days from a meeting until the pair is eligible. `None` beyond 64 bits.
    sleep: Option<u64>,
    /// The whole days from a meeting to the deadline, if the rule has deadlines.
    due: Option<u128>,
    /// Decides between deadlines on one day, ahead of the tie order.
    precedence: usize,
}

#[derive(Clone, Copy)]
struct Waiting {
    deadline: u128,
    rank: u32,
    pair: Pair,
}

pub(super) struct Queue {
    /// By rank: the order among pairs whose deadlines share a day.
    pairs: Vec<(Pair, Timing)>,
    /// The time at which each sleeping rank wakes.
    asleep: BinaryHeap<Reverse<(u64, u32)>>,
    /// The eligible pairs, most urgent first.
    eligible: Vec<Waiting>,
}

impl Queue {
    pub(super) fn by_rate(online: &Online<'_>, threshold: &Threshold) -> Self {
        let classes: RateClasses<'_> = RateClasses::new(online.ops);
        let timings = classes.rates.iter().enumerate().map(|(precedence, rate)| {
            let sleep: Option<u64> = threshold.times(&(online.g_star.value() / rate.value()));
            Timing { sleep: sleep.map(|days| days.max(1)), due: None, precedence }
        });
        Self::new(online, &classes, &timings.collect::<Vec<Timing>>())
    }

    /// A deadline splits into whole days and a fraction. The fraction depends on the rate alone,
    /// so ranking the fractions once keeps the order exact.
    pub(super) fn by_deadline(online: &Online<'_>) -> Self {
        let classes: RateClasses<'_> = RateClasses::new(online.ops);
        let mut timings: Vec<Timing> = Vec::new();
        let mut fractions: Vec<(Rational, usize)> = Vec::new();
        for (class, rate) in classes.rates.iter().enumerate() {
            let to_g_star: Rational = online.g_star.value() / rate.value();
            let to_deadline: Rational = &to_g_star + &to_g_star;
            let whole: Rational = to_deadline.floor();
            let due: Option<u128> = whole.to_i128().map(i128::unsigned_abs);
            timings.push(Timing { sleep: to_g_star.ceil().to_u64(), due, precedence: 0 });
            fractions.push((to_deadline - whole, class));
        }
        fractions.sort_unstable();
        for (precedence, equal) in fractions.chunk_by(|a, b| a.0 == b.0).enumerate() {
            equal.iter().for_each(|&(_, class)| timings[class].precedence = precedence);
        }
        Self::new(online, &classes, &timings)
    }

    fn new(online: &Online<'_>, classes: &RateClasses<'_>, timings: &[Timing]) -> Self {
        let timing = |id: RelationshipId| timings[classes.class_of[id.index()]];
        let mut ranked: Vec<RelationshipId> = online.tie_order.clone();
        ranked.sort_by_cached_key(|&id| timing(id).precedence);
        let pairs: Vec<(Pair, Timing)> =
            ranked.into_iter().map(|id| (Pair::new(online.ops, id), timing(id))).collect();
        let wakes = pairs.iter().zip(0..).filter_map(|(one, rank)| Some((one.1.sleep?, rank)));
        Self { asleep: wakes.map(Reverse).collect(), pairs, eligible: Vec::new() }
    }

    /// The first time from `tomorrow` on at which a pair is eligible.
    pub(super) fn next_time(&self, tomorrow: u64) -> Option<u64> {
        if self.eligible.is_empty() {
            self.asleep.peek().map(|top| top.0.0)
        } else {
            Some(tomorrow)
        }
    }

    pub(super) fn choose(&mut self, state: &mut State) {
        let blocked: usize = self.eligible.len();
        while let Some(&Reverse((time, rank))) = self.asleep.peek()
            && time <= state.now
        {
            self.asleep.pop();
            let (pair, timing): (Pair, Timing) = self.pairs[rank as usize];
            let deadline: u128 =
                timing.due.map_or(0, |due| due + u128::from(state.last_met[pair.id.index()]));
            self.eligible.push(Waiting { deadline, rank, pair });
        }
        if self.eligible.len() > blocked {
            // The stable sort merges the newcomers into the run that is sorted already.
            self.eligible.sort_by_key(|waiting| (waiting.deadline, waiting.rank));
        }
        state.work += self.eligible.len() as u64;
        self.eligible.retain(|waiting| {
            if !state.try_meet(waiting.pair) {
                return true;
            }
            let sleep: Option<u64> = self.pairs[waiting.rank as usize].1.sleep;
            if let Some(time) = sleep.and_then(|days| state.now.checked_add(days)) {
                self.asleep.push(Reverse((time, waiting.rank)));
            }
            false
        });
    }
}
