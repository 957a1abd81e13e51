//! The event-driven rules: a meeting sleeps until it is eligible, then queues until it meets.

use poly_core::{Rational, RelationshipId};

use super::alarms::Alarms;
use super::bits::Bits;
use super::bracket::Bracket;
use super::state::{Entry, State};
use super::{Online, Threshold};
use crate::rates::RateClasses;

/// What a rule makes of one growth rate.
#[derive(Clone, Copy)]
struct Timing {
    /// The days from a meeting until the meeting is eligible. `None` beyond 64 bits.
    sleep: Option<u64>,
    /// The whole days from a meeting to the deadline, if the rule has deadlines.
    due: Option<u128>,
    /// Decides between deadlines on one day, ahead of the tie order.
    precedence: usize,
}

/// How the eligible meetings are put in order.
enum Order {
    /// By rank alone, which a pass through a bitmap does without comparing.
    Rank(Bits),
    /// By deadline, then rank. Holds each rank's `Timing::due`.
    Deadline(Vec<u128>),
}

pub(super) struct Queue {
    /// By rank, the order of precedence and ties: each meeting and its sleep.
    entries: Vec<(Entry, u64)>,
    alarms: Alarms,
    order: Order,
    /// The ranks of the eligible meetings, most urgent first.
    eligible: Vec<u32>,
}

impl Queue {
    pub(super) fn by_rate(online: &Online<'_>, threshold: &Threshold) -> Self {
        let classes = RateClasses::new(online.team);
        let g_star = bracket(online, &classes);
        let timings = classes.rates.iter().enumerate().map(|(precedence, rate)| {
            let sleep = g_star.map(|g_star| threshold.times(&(g_star / rate.value())));
            Timing { sleep: sleep.map(|days| days.max(1)), due: None, precedence }
        });
        Self::new(online, &classes, &timings.collect::<Vec<Timing>>())
    }

    /// A deadline splits into whole days and a fraction. The fraction depends on the rate alone,
    /// so ranking the fractions once keeps the order exact.
    pub(super) fn by_deadline(online: &Online<'_>) -> Self {
        let classes = RateClasses::new(online.team);
        let g_star = bracket(online, &classes);
        let (mut timings, mut fractions) = (Vec::new(), Vec::new());
        let deadline =
            |g_star: &Rational, class: usize| (g_star + g_star) / classes.rates[class].value();
        for (class, rate) in classes.rates.iter().enumerate() {
            let sleep = g_star.map(|g_star| (g_star / rate.value()).ceil().to_u64());
            let due =
                sleep.and_then(|_| g_star.map(|g_star| deadline(g_star, class).floor().to_i128()));
            timings.push(Timing { sleep, due: due.map(i128::unsigned_abs), precedence: 0 });
            if let Some(whole) = due.map(Rational::from) {
                let ends = g_star.ends.as_ref().map_or([g_star.exact; 2], |ends| ends.each_ref());
                fractions.push((ends.map(|end| deadline(end, class) - &whole), whole, class));
            }
        }
        let exact = |(_, whole, class): &Fraction| deadline(g_star.exact, *class) - whole;
        let order = |a: &Fraction, b: &Fraction| {
            let is_in_doubt = g_star.ends.is_some() && a.0[0] <= b.0[1] && b.0[0] <= a.0[1];
            if is_in_doubt { exact(a).cmp(&exact(b)) } else { a.0[0].cmp(&b.0[0]) }
        };
        fractions.sort_unstable_by(order);
        for (precedence, equal) in fractions.chunk_by(|a, b| order(a, b).is_eq()).enumerate() {
            for &(.., class) in equal {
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
        let entries: Vec<(Entry, u64)> = (ranked.iter())
            .filter_map(|&id| Some((Entry::new(online.team.layout(), id), timing(id).sleep?)))
            .collect();
        let mut alarms = Alarms::new(entries.len());
        for (&(_, sleep), rank) in entries.iter().zip(0..) {
            alarms.set(rank, 0, sleep);
        }
        let dues: Option<Vec<u128>> = ranked.iter().map(|&id| timing(id).due).collect();
        let order = dues.map_or_else(|| Order::Rank(Bits::new(entries.len())), Order::Deadline);
        Self { entries, alarms, order, eligible: Vec::new() }
    }

    /// The first time after `now` at which a meeting is eligible.
    pub(super) fn next_time(&self, now: u64) -> Option<u64> {
        if self.eligible.is_empty() { self.alarms.next(now) } else { now.checked_add(1) }
    }

    pub(super) fn choose(&mut self, state: &mut State<'_>) {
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
                    let last_met = state.history[self.entries[rank as usize].0.id.index()].last_met;
                    (dues[rank as usize] + u128::from(last_met), rank)
                });
            }
        }
        state.work += self.eligible.len() as u64;
        // Fetching in one tight loop lets the cache misses overlap.
        let fetched: Vec<(Entry, u64)> =
            self.eligible.iter().map(|&rank| self.entries[rank as usize]).collect();
        let mut position = 0;
        self.eligible.retain(|&rank| {
            let (entry, sleep) = fetched[position];
            position += 1;
            let met = state.try_meet(entry);
            if met {
                self.alarms.set(rank, state.now, sleep);
            }
            !met
        });
    }
}

/// The range of the fraction in a deadline, its whole days, and the class of the rate.
type Fraction = ([Rational; 2], Rational, usize);

fn bracket<'a>(online: &'a Online<'_>, classes: &RateClasses<'_>) -> Bracket<'a> {
    Bracket::new(online.g_star.value(), classes.rates.first().map(|fastest| fastest.value()))
}
