//! What each person charges for a meeting, whichever the day.
//!
//! An edge can dodge a fight by meeting once more than it must. That uses up a spare day of both
//! its people, so the fee is high where days are scarce, and follows how many are being used up.

use super::net::{Net, Timetable};

/// The fee of a person with days to spare, and what a person without any adds to it.
const IDLE_FEE: f32 = 0.4;
const SCARCITY_FEE: f32 = 7.0;
/// The share of spare days at which half of that is added.
const SCARCE: f32 = 0.012;
/// In a period longer than this, an extra meeting is hard to get rid of again.
const SHORT: f32 = 1_000.0;
/// Fees move by this factor at a time.
const STEP: f32 = 1.3;

pub(super) struct Fees {
    /// The days that each person has left when every edge meets as seldom as it may.
    spare: Vec<u32>,
    base: Vec<f32>,
    factor: Vec<f32>,
}

/// How much more sparing to be with extra meetings than in a short period.
fn thrift(period: u32) -> f32 {
    (period as f32 / SHORT).clamp(1.0, 10.0)
}

impl Fees {
    pub(super) fn new(people: usize) -> Self {
        Self { spare: vec![0; people], base: vec![0.0; people], factor: vec![1.0; people] }
    }

    /// Takes on new gaps.
    pub(super) fn reset(&mut self, net: &Net, gaps: &[u32], period: u32) {
        self.spare.fill(period);
        for (pair, &gap) in net.ends.iter().zip(gaps) {
            for person in pair.map(|person| person as usize) {
                self.spare[person] = self.spare[person].saturating_sub(period.div_ceil(gap));
            }
        }

        let idle = IDLE_FEE * thrift(period).sqrt();
        for (base, &spare) in self.base.iter_mut().zip(&self.spare) {
            *base = idle + SCARCITY_FEE * SCARCE / (SCARCE + spare as f32 / period as f32);
        }
    }

    pub(super) fn of(&self, pair: [u32; 2]) -> f32 {
        pair.iter().map(|&person| self.base[person as usize] * self.factor[person as usize]).sum()
    }

    /// Raises the fee of busy people whose spare days are mostly gone, and lowers the others'.
    pub(super) fn adapt(&mut self, net: &Net, table: &Timetable, gaps: &[u32], work: &mut u64) {
        let period = table.period;
        let extra = |&edge: &u32| {
            (table.days[edge as usize].len() as u32)
                .saturating_sub(period.div_ceil(gaps[edge as usize]))
        };
        let wanted_use: f32 = 0.8 / thrift(period).sqrt().sqrt();
        *work += net.people() as u64;

        for person in (0..net.people()).filter(|&person| self.spare[person] <= period / 5) {
            *work += 8 * net.edges_at(person).len() as u64;
            let used: u32 = net.edges_at(person).iter().map(extra).sum();
            let change: f32 = if used as f32 > wanted_use * self.spare[person] as f32 {
                STEP
            } else {
                1.0 / STEP
            };
            self.factor[person] = (self.factor[person] * change).clamp(0.2, thrift(period));
        }
    }
}
