//! When each sleeping pair wakes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::bits::Bits;

/// A timing wheel for the near future, where an alarm costs O(1), and a heap for the rest.
pub(super) struct Alarms {
    /// The ranks that wake at each time, modulo the wheel's length: a power of two.
    wheel: Vec<Vec<u32>>,
    occupied: Bits,
    distant: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Alarms {
    pub(super) fn new(pairs: usize) -> Self {
        let length: usize = pairs.clamp(64, 1 << 16).next_power_of_two();
        Self {
            wheel: vec![Vec::new(); length],
            occupied: Bits::new(length),
            distant: BinaryHeap::new(),
        }
    }

    /// Wakes `rank` in `sleep` days, at least 1, unless that is beyond 64 bits.
    #[inline]
    pub(super) fn set(&mut self, rank: u32, now: u64, sleep: u64) {
        let Some(time) = now.checked_add(sleep) else { return };
        if sleep < self.wheel.len() as u64 {
            let position = self.position(time);
            self.wheel[position].push(rank);
            self.occupied.insert(position);
        } else {
            self.distant.push(Reverse((time, rank)));
        }
    }

    /// The time of the next alarm.
    pub(super) fn next(&self, now: u64) -> Option<u64> {
        let here = self.position(now);
        let position = (self.occupied.first_from(here))
            .or_else(|| Some(self.occupied.first_from(0)? + self.wheel.len()));
        let near = position.map(|position| now + (position - here) as u64);
        near.into_iter().chain(self.distant.peek().map(|top| top.0.0)).min()
    }

    /// The ranks that wake now. No earlier alarm may have been skipped.
    pub(super) fn ring(&mut self, now: u64) -> Vec<u32> {
        let position = self.position(now);
        let mut ranks = std::mem::take(&mut self.wheel[position]);
        self.occupied.remove(position);
        while let Some(&Reverse((time, rank))) = self.distant.peek()
            && time == now
        {
            self.distant.pop();
            ranks.push(rank);
        }
        ranks
    }

    fn position(&self, time: u64) -> usize {
        time as usize & (self.wheel.len() - 1)
    }
}
