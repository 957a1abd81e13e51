//! An online rule in motion.

use poly_core::{Day, Ops, RelationshipId};

use super::hottest::Hottest;
use super::queue::Queue;
use super::{Online, Rule};

/// The days on which an online rule holds meetings, each with its matching in the order chosen.
///
/// Idle days are skipped. It ends only if no pair meets again within 2^64 days.
pub struct Run<'a> {
    chooser: Chooser<'a>,
    pub(super) state: State,
}

enum Chooser<'a> {
    Queue(Queue),
    Hottest(Hottest<'a>),
}

/// What all rules share. Times count the days gone by, so day `d` has time `d + 1`.
pub(super) struct State {
    pub(super) now: u64,
    /// By relationship id.
    pub(super) history: Vec<History>,
    /// The number of times that a pair was considered.
    pub(super) work: u64,
    /// The time of each person's last meeting.
    busy_at: Vec<u64>,
    today: Vec<RelationshipId>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct History {
    /// The time of the last meeting; 0 before the first.
    pub(super) last_met: u64,
    /// The longest wait that a meeting has ended.
    pub(super) longest: u64,
}

/// A relationship with its people at hand.
#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub(super) id: RelationshipId,
    ends: [u32; 2],
}

impl Pair {
    pub(super) fn new(ops: &Ops, id: RelationshipId) -> Self {
        Self { id, ends: ops.relationship(id).people().map(|person| person.index() as u32) }
    }
}

impl State {
    /// The days since a pair last met.
    pub(super) fn wait(&self, id: RelationshipId) -> u64 {
        self.now - self.history[id.index()].last_met
    }

    #[inline]
    pub(super) fn is_free(&self, pair: Pair) -> bool {
        pair.ends.iter().all(|&person| self.busy_at[person as usize] != self.now)
    }

    /// Adds the pair to today's matching, unless it is blocked.
    #[inline]
    pub(super) fn try_meet(&mut self, pair: Pair) -> bool {
        let free = self.is_free(pair);
        if free {
            for &person in pair.ends.iter() {
                self.busy_at[person as usize] = self.now;
            }
            self.today.push(pair.id);
        }
        free
    }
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
            Rule::ReduceMax => Chooser::Hottest(Hottest::new(self.ops, &self.tie_order)),
        };
        let state = State {
            now: 0,
            history: vec![History::default(); self.ops.relationship_count()],
            work: 0,
            busy_at: vec![0; self.ops.person_count()],
            today: Vec::new(),
        };
        Run { chooser, state }
    }
}

impl Run<'_> {
    /// Plays the next day with a meeting, if it is among the first `days`.
    pub(super) fn advance(&mut self, days: u64) -> Option<(Day, &[RelationshipId])> {
        let tomorrow = self.state.now.checked_add(1)?;
        let next = match &self.chooser {
            Chooser::Queue(queue) => queue.next_time(self.state.now),
            Chooser::Hottest(_) => (!self.state.history.is_empty()).then_some(tomorrow),
        };
        self.state.now = next.filter(|&time| time <= days)?;
        self.state.today.clear();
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
        self.advance(u64::MAX).map(|(day, matching)| (day, matching.to_vec()))
    }
}
