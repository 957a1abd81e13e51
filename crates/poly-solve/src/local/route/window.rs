//! The cheapest route of all: a shortest path whose steps are at most the gap.
//!
//! The minimum over a sliding window is split at the borders of blocks of `gap` days, into a
//! suffix of the last block and a prefix of this one (van Herk, Gil and Werman). So a route takes
//! O(days) time, without a queue or an unpredictable branch, and several starting days run side by
//! side as a vector.

/// Scratch space for routes from `N` starting days at once.
#[derive(Default)]
pub(super) struct Window<const N: usize> {
    totals: Vec<[f32; N]>,
    suffix: Vec<[f32; N]>,
}

fn least<const N: usize>(a: [f32; N], b: [f32; N]) -> [f32; N] {
    std::array::from_fn(|lane| if a[lane] < b[lane] { a[lane] } else { b[lane] })
}

impl<const N: usize> Window<N> {
    /// Finds the cheapest route of `length` days from one of `starts`, which count the `gap` days
    /// just before those of `costs`. Its places in `costs` go to `route`, ascending.
    pub(super) fn cheapest(
        &mut self,
        costs: &[f32],
        gap: usize,
        starts: [usize; N],
        length: usize,
        route: &mut Vec<u32>,
    ) {
        const FAR: f32 = f32::INFINITY;
        let size = gap + costs.len();
        if self.totals.len() < size {
            self.totals.resize(size, [FAR; N]);
        }
        self.suffix.resize(gap, [FAR; N]);
        let totals = &mut self.totals[..size];
        totals[..gap].fill([FAR; N]);
        for (lane, &start) in starts.iter().enumerate() {
            totals[start][lane] = 0.0;
        }
        for (block, costs) in costs.chunks(gap).enumerate() {
            let (last, this) = totals[block * gap..].split_at_mut(gap);
            let mut running = [FAR; N];
            for (suffix, total) in self.suffix.iter_mut().zip(&*last).rev() {
                running = least(running, *total);
                *suffix = running;
            }
            running = [FAR; N];
            for ((total, suffix), cost) in this.iter_mut().zip(&self.suffix).zip(costs) {
                *total = least(*suffix, running).map(|before| before + cost);
                // Costs are not negative, so only a step from the last block can lower the prefix.
                running = least(running, suffix.map(|before| before + cost));
            }
        }
        let total = |lane: usize| totals[starts[lane] + length][lane];
        let lane = (0..N).min_by(|&a, &b| total(a).total_cmp(&total(b))).unwrap_or(0);
        route.clear();
        let mut at = starts[lane] + length;
        while at >= gap {
            route.push((at - gap) as u32);
            let wanted = totals[at][lane];
            let cost = costs[at - gap];
            // Steps are usually long, so the scan starts at the far end.
            let step = totals[at - gap..at].iter().position(|total| total[lane] + cost == wanted);
            at = at - gap + step.unwrap_or(0);
        }
        route.reverse();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_route_is_as_cheap_as_a_quadratic_search_finds() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..500 {
            let (gap, length) = (rng.usize(1..9), rng.usize(1..40));
            let costs: Vec<f32> = (0..length).map(|_| rng.u8(1..20).into()).collect();
            let mut totals = vec![0.0];
            for (day, cost) in costs.iter().enumerate() {
                let before = &totals[(day + 1).saturating_sub(gap)..];
                totals.push(cost + before.iter().copied().fold(f32::INFINITY, f32::min));
            }
            let mut route = Vec::new();
            Window::default().cheapest(&costs, gap, [gap - 1], length, &mut route);
            assert_eq!(route.iter().map(|&day| costs[day as usize]).sum::<f32>(), totals[length]);
            assert!(
                route[0] < gap as u32 && route.windows(2).all(|two| two[1] - two[0] <= gap as u32)
            );
        }
    }
}
