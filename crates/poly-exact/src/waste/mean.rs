//! The least share of days that any cycle of a shadow needs, by Howard's policy iteration.

use super::shadow::{Arc, Shadow};

/// One meeting, in the whole numbers that shares are counted in.
pub(super) const UNIT: i64 = 1 << 36;
/// The share is set this far below that of the best cycle, so that the values settle sooner.
const TOLERANCE: i64 = UNIT >> 17;

pub(super) struct Mean {
    /// Meetings a day. It only ever falls.
    pub(super) share: i64,
    /// Once settled, no state's value is above the cost of an arc plus the value of its end.
    pub(super) values: Vec<i64>,
    /// Each state's best arc so far.
    policy: Vec<Arc>,
}

impl Mean {
    pub(super) fn new(shadow: &Shadow) -> Self {
        // A day left is worth its share of a meeting, to begin with.
        let shares: Vec<i64> = shadow.gaps.iter().map(|&gap| UNIT / i64::from(gap)).collect();
        let worth = |state: &[u8]| -> i64 {
            state.iter().zip(&shares).map(|(&left, share)| i64::from(left) * share).sum()
        };
        let mut mean = Self {
            share: shares.iter().sum(),
            values: shadow.states.iter().map(|state| -worth(state)).collect(),
            policy: Vec::new(),
        };
        for state in 0..shadow.states.len() {
            let arcs = shadow.arcs[shadow.arcs_from(state)].iter();
            let best = arcs.min_by_key(|arc| mean.through(arc)).expect("the shadow is never stuck");
            mean.policy.push(*best);
        }
        mean.share = i64::from(u8::MAX) * UNIT;
        mean
    }

    fn through(&self, arc: &Arc) -> i64 {
        i64::from(arc.meetings) * UNIT - i64::from(arc.days) * self.share
            + self.values[arc.to as usize]
    }

    /// One round. True if the values have settled, which proves the share.
    pub(super) fn improve(&mut self, shadow: &Shadow, work: &mut u64) -> bool {
        *work += 25 * self.values.len() as u64 + 5 * shadow.arcs.len() as u64;
        let (order, share) = self.follow_policy();
        let is_new = share < self.share;
        self.share = self.share.min(share);
        for state in order.into_iter().map(|state| state as usize) {
            let value = self.through(&self.policy[state]);
            self.values[state] = if is_new { value } else { value.min(self.values[state]) };
        }
        let mut is_settled = true;
        for state in (0..self.values.len()).rev() {
            for arc in &shadow.arcs[shadow.arcs_from(state)] {
                let value = self.through(arc);
                if value < self.values[state] {
                    (self.values[state], self.policy[state], is_settled) = (value, *arc, false);
                }
            }
        }
        is_settled
    }

    /// The states, each after the one that the policy leads it to except once in each cycle, and
    /// a share just below that of the best of those cycles.
    fn follow_policy(&self) -> (Vec<u32>, i64) {
        let mut is_seen = vec![false; self.policy.len()];
        let (mut order, mut share) = (Vec::with_capacity(is_seen.len()), i64::MAX);
        for start in 0..is_seen.len() as u32 {
            let (from, mut at) = (order.len(), start);
            while !std::mem::replace(&mut is_seen[at as usize], true) {
                order.push(at);
                at = self.policy[at as usize].to;
            }
            let path = &mut order[from..];
            if let Some(entry) = path.iter().position(|&state| state == at) {
                let cycle = || path[entry..].iter().map(|&state| self.policy[state as usize]);
                let meetings: i128 = cycle().map(|arc| i128::from(arc.meetings)).sum();
                let days: i128 = cycle().map(|arc| i128::from(arc.days)).sum();
                share = share.min((meetings * i128::from(UNIT) / days) as i64 - TOLERANCE);
            }
            path.reverse();
        }
        (order, share)
    }
}
