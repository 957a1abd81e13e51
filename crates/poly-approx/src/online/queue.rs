//! The event-driven rules: a pair sleeps until it is eligible, then queues until it meets.

use poly_core::{Rational, RelationshipId};

use super::alarms::Alarms;
use super::bits::Bits;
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

/// How the eligible pairs are put in order.
enum Order {
    /// By rank alone, which a pass through a bitmap does without comparing.
    Rank(Bits),
    /// By deadline, then rank. Holds each rank's `Timing::due`.
    Deadline(Vec<u128>),
}

pub(super) struct Queue {
    /// By rank, the order of precedence and ties: each pair and its sleep.
    pairs: Vec<(Pair, u64)>,
    alarms: Alarms,
    order: Order,
    /// The ranks of the eligible pairs, most urgent first.
    eligible: Vec<u32>,
}

impl Queue {
    pub(super) fn by_rate(online: &Online<'_>, threshold: &Threshold) -> Self {
        let classes = RateClasses::new(online.ops);
        let timings = classes.rates.iter().enumerate().map(|(precedence, rate)| {
            let sleep = threshold.times(&(online.g_star.value() / rate.value()));
            Timing { sleep: sleep.map(|days| days.max(1)), due: None, precedence }
        });
        Self::new(online, &classes, &timings.collect::<Vec<Timing>>())
    }

    /// A deadline splits into whole days and a fraction. The fraction depends on the rate alone,
    /// so ranking the fractions once keeps the order exact.
    pub(super) fn by_deadline(online: &Online<'_>) -> Self {
        let classes = RateClasses::new(online.ops);
        let mut timings: Vec<Timing> = Vec::new();
        let mut fractions: Vec<(Rational, usize)> = Vec::new();
        for (class, rate) in classes.rates.iter().enumerate() {
            let to_g_star = online.g_star.value() / rate.value();
            let to_deadline = &to_g_star + &to_g_star;
            let whole = to_deadline.floor();
            let due = whole.to_i128().map(i128::unsigned_abs);
            timings.push(Timing { sleep: to_g_star.ceil().to_u64(), due, precedence: 0 });
            fractions.push((to_deadline - whole, class));
        }
        fractions.sort_unstable();
        for (precedence, equal) in fractions.chunk_by(|a, b| a.0 == b.0).enumerate() {
            for &(_, class) in equal.iter() {
                timings[class].precedence = precedence;
            }
        }
        Self::new(online, &classes, &timings)
    }

    fn new(online: &Online<'_>, classes: &RateClasses<'_>, timings: &[Timing]) -> Self {
        let timing = |id: RelationshipId| timings[classes.class_of[id.index()]];
        let mut ranked = online.tie_order.clone();
        ranked.retain(|&id| timing(id).sleep.is_some());
        ranked.sort_by_cached_key(|&id| timing(id).precedence);
        let pairs: Vec<(Pair, u64)> = (ranked.iter())
            .filter_map(|&id| Some((Pair::new(online.ops, id), timing(id).sleep?)))
            .collect();
        let mut alarms = Alarms::new(pairs.len());
        for (&(_, sleep), rank) in pairs.iter().zip(0..) {
            alarms.set(rank, 0, sleep);
        }
        let dues: Option<Vec<u128>> = ranked.iter().map(|&id| timing(id).due).collect();
        let order = dues.map_or_else(|| Order::Rank(Bits::new(pairs.len())), Order::Deadline);
        Self { pairs, alarms, order, eligible: Vec::new() }
    }

    /// The first time after `now` at which a pair is eligible.
    pub(super) fn next_time(&self, now: u64) -> Option<u64> {
        if self.eligible.is_empty() { self.alarms.next(now) } else { now.checked_add(1) }
    }

    pub(super) fn choose(&mut self, state: &mut State) {
        let woken = self.alarms.ring(state.now);
        match &mut self.order {
            _ if woken.is_empty() => {}
            Order::Rank(bits) => {
                for &rank in self.eligible.iter().chain(&woken) {
                    bits.insert(rank as usize);
                }
                self.eligible.clear();
                bits.drain_into(&mut self.eligible);
            }
            Order::Deadline(dues) => {
                self.eligible.extend(woken);
                // The stable sort merges the newcomers into the run that is sorted already.
                self.eligible.sort_by_key(|&rank| {
                    let last_met = state.history[self.pairs[rank as usize].0.id.index()].last_met;
                    (dues[rank as usize] + u128::from(last_met), rank)
                });
            }
        }
        state.work += self.eligible.len() as u64;
        // Fetching in one tight loop lets the cache misses overlap.
        let fetched: Vec<(Pair, u64)> =
            self.eligible.iter().map(|&rank| self.pairs[rank as usize]).collect();
        let mut position = 0;
        self.eligible.retain(|&rank| {
            let (pair, sleep) = fetched[position];
            position += 1;
            let met = state.try_meet(pair);
            if met {
                self.alarms.set(rank, state.now, sleep);
            }
            !met
        });
    }
}
