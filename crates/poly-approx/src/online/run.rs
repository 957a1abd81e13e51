//! An online rule in motion.

use poly_core::{Day, RelationshipId};

use super::hottest::Hottest;
use super::queue::Queue;
use super::state::State;
use super::{Online, Rule};

/// The days on which an online rule holds meetings, each with its matching in the order chosen.
///
/// Idle days are skipped. It ends only if no pair meets again within 2^64 days.
pub struct Run<'a> {
    chooser: Chooser<'a>,
    pub(super) state: State<'a>,
}

enum Chooser<'a> {
    Queue(Queue),
    Hottest(Hottest<'a>),
}

impl<'a> Online<'a> {
    /// The daily matchings, from day 0.
    ///
    /// Setting up takes O(m log m) time and O(n + m) space. After that, Reduce-Fastest and the
    /// deadline-driven rule pay O(log m) for each meeting made or blocked, and nothing for other
    /// pairs or idle days. Reduce-Max looks at every pair daily, in O(m log m) time at worst.
    pub fn run(&self) -> Run<'a> {
        let chooser = match &self.rule {
            Rule::ReduceFastest(threshold) => Chooser::Queue(Queue::by_rate(self, threshold)),
            Rule::DeadlineDriven => Chooser::Queue(Queue::by_deadline(self)),
            Rule::ReduceMax => Chooser::Hottest(Hottest::new(self.team, &self.tie_order)),
        };
        Run { chooser, state: State::new(self.team.layout()) }
    }
}

impl Run<'_> {
    /// Plays the next day on which a meeting is eligible, if it is among the first `days`.
    /// In a team, the day may be closed to all of them.
    pub(super) fn advance(&mut self, days: u64) -> Option<(Day, &[RelationshipId])> {
        let tomorrow = self.state.now.checked_add(1)?;
        let next = match &self.chooser {
            Chooser::Queue(queue) => queue.next_time(self.state.now),
            Chooser::Hottest(_) => (!self.state.history.is_empty()).then_some(tomorrow),
        };
        self.state.begin(next.filter(|&time| time <= days)?);
        match &mut self.chooser {
            Chooser::Queue(queue) => queue.choose(&mut self.state),
            Chooser::Hottest(hottest) => hottest.choose(&mut self.state),
        }
        // Apart from the choosing, whose branches would keep these cache misses from overlapping.
        for id in &self.state.today {
            let history = &mut self.state.history[id.index()];
            history.longest = history.longest.max(self.state.now - history.last_met);
            history.last_met = self.state.now;
        }
        Some((Day::new(self.state.now - 1), &self.state.today))
    }
}

impl Iterator for Run<'_> {
    type Item = (Day, Vec<RelationshipId>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (day, held) = self.advance(u64::MAX)?;
            if !held.is_empty() {
                return Some((day, held.to_vec()));
            }
        }
    }
}
