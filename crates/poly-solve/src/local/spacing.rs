//! What taking a day costs the meetings that will have to make do with the other free days.
//!
//! Their loss grows with the sum of the squared distances between free days, and taking one that
//! lies a and b days from its neighbours adds 2ab to that. The mean distance over a wider
//! stretch is charged too, so that no region fills up before the others.

use super::row::VACANT;

/// That stretch has this many free days on each side.
const REACH: usize = 3;

#[derive(Default)]
pub(crate) struct Spacing {
    /// The weight of that cost at each member. Empty if nobody charges it.
    pub(crate) weights: Vec<f32>,
    /// The free days around those asked about, counted from the first of them.
    free: Vec<f32>,
    /// For each day asked about, how many of them are free before it.
    ranks: Vec<u32>,
    harms: Vec<f32>,
}

impl Spacing {
    pub(crate) fn weight(&self, member: usize) -> f32 {
        self.weights.get(member).copied().unwrap_or(0.0)
    }

    /// Adds the cost of each day from `start` on, going round the period. `holders` has a cell for
    /// each day. Returns the work.
    pub(crate) fn add(
        &mut self,
        weight: f32,
        holders: &[u32],
        start: usize,
        costs: &mut [f32],
    ) -> u64 {
        let (period, length) = (holders.len(), costs.len());
        let far = (8 * length).min(period);
        let (earlier, later) = holders.split_at(start);
        self.free.resize(length + 2 * REACH + 1, 0.0);
        self.ranks.resize(length, 0);

        let before = earlier.iter().rev().chain(later.iter().rev()).take(far);
        let mut distances = (1..).zip(before).filter(|cell| *cell.1 == VACANT);
        for day in self.free[..REACH].iter_mut().rev() {
            *day = -(distances.next().map_or(far, |cell| cell.0) as f32);
        }
        // Which days are free is unpredictable, so this loop has no branch.
        let (mut count, mut offset) = (0, 0);
        let head = length.min(later.len());
        for cells in [&later[..head], &earlier[..length - head]] {
            for (&holder, rank) in cells.iter().zip(&mut self.ranks[offset..]) {
                (self.free[REACH + count], *rank) = (offset as f32, count as u32);
                count += usize::from(holder == VACANT);
                offset += 1;
            }
        }
        let (earlier, later) = holders.split_at((start + length) % period);
        let after = later.iter().chain(earlier).take(far);
        let mut distances = (0..).zip(after).filter(|cell| *cell.1 == VACANT);
        let free = &mut self.free[..count + 2 * REACH + 1];
        for day in &mut free[REACH + count..] {
            *day = (length + distances.next().map_or(far, |cell| cell.0)) as f32;
        }

        self.harms.clear();
        self.harms.extend(free.windows(2 * REACH + 1).map(|near| {
            let mean = (near[2 * REACH] - near[0]) / (2 * REACH) as f32;
            let sides = (near[REACH] - near[REACH - 1]) * (near[REACH + 1] - near[REACH]);
            weight * (sides + mean * mean)
        }));
        // Evicting someone sends them to a free day nearby, so a full day counts as the next one.
        for (cost, &rank) in costs.iter_mut().zip(&self.ranks) {
            *cost += self.harms[rank as usize];
        }
        60 + 2 * length as u64 + (free[free.len() - 1] - free[0]) as u64 / 2
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_day_costs_what_a_naive_count_of_its_neighbours_says() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..200 {
            let period = rng.usize(40..80);
            let holders: Vec<u32> = (0..period)
                .map(|day| if day % 5 == 0 || rng.bool() { VACANT } else { 0 })
                .collect();
            let (start, mut costs) = (rng.usize(..period), vec![0.0; rng.usize(5..=period)]);
            Spacing::default().add(2.0, &holders, start, &mut costs);
            let free: Vec<usize> =
                (0..4 * period).filter(|day| holders[day % period] == VACANT).collect();
            for (day, &cost) in (period + start..).zip(&costs) {
                let at = free.partition_point(|&other| other < day);
                let mean = (free[at + REACH] - free[at - REACH]) as f32 / (2 * REACH) as f32;
                let sides = (free[at] - free[at - 1]) * (free[at + 1] - free[at]);
                assert_eq!(cost, 2.0 * (sides as f32 + mean * mean));
            }
        }
    }
}
