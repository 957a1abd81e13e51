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
/// Fees rise by `STEP` while more than this share of the spare days is used, and else fall.
const WANTED_USE: f32 = 0.8;
const STEP: f32 = 1.3;

pub(super) struct Fees {
    /// The days that each person has left when every edge meets as seldom as it may.
    spare: Vec<u32>,
    base: Vec<f32>,
    factor: Vec<f32>,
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

        for (base, &spare) in self.base.iter_mut().zip(&self.spare) {
            *base = IDLE_FEE + SCARCITY_FEE * SCARCE / (SCARCE + spare as f32 / period as f32);
        }
    }

    pub(super) fn of(&self, pair: [u32; 2]) -> f32 {
        pair.iter().map(|&person| self.base[person as usize] * self.factor[person as usize]).sum()
    }

    /// Gives a discount at busy people who still have spare days, and withdraws it at the others.
    pub(super) fn adapt(&mut self, net: &Net, table: &Timetable, gaps: &[u32], work: &mut u64) {
        let period: u32 = table.period;
        let extra = |&edge: &u32| {
            (table.days[edge as usize].len() as u32)
                .saturating_sub(period.div_ceil(gaps[edge as usize]))
        };
        *work += net.people() as u64;

        for person in (0..net.people()).filter(|&person| self.spare[person] <= period / 5) {
            *work += 8 * net.edges_at(person).len() as u64;
            let used: u32 = net.edges_at(person).iter().map(extra).sum();
            let change: f32 = if used as f32 > WANTED_USE * self.spare[person] as f32 {
                STEP
            } else {
                1.0 / STEP
            };
            self.factor[person] = (self.factor[person] * change).clamp(0.2, 1.0);
        }
    }
}
