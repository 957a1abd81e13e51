//! Routes for long gaps that look only at a narrow band of days around evenly spaced occurrences.

/// The days open to each occurrence of a route with the fewest steps that its gap allows.
#[derive(Clone, Copy)]
pub(super) struct Band {
    gap: usize,
    steps: usize,
    /// The days open to one occurrence.
    pub(super) width: usize,
    /// How far the band falls behind steps of a full gap, from the start to the end.
    drift: usize,
}

impl Band {
    /// For a route of `length` days, at most `width` wide.
    pub(super) fn new(length: usize, gap: usize, width: usize) -> Self {
        let steps = length.div_ceil(gap);
        let choices = steps * gap - length + 1;
        Self { gap, steps, width: width.min(choices), drift: choices.saturating_sub(width) }
    }

    /// For each occurrence between the route's two ends, its earliest day, counted from the start.
    pub(super) fn openings(self) -> impl Iterator<Item = usize> {
        (1..self.steps).map(move |step| self.opening(step))
    }

    fn opening(self, step: usize) -> usize {
        step * self.gap + 1 - self.width - self.drift * step / self.steps
    }

    /// Finds the cheapest days for the occurrences, whose costs stand one band after another, and
    /// returns their sum. The days go to `route`, ascending. Takes O(costs) time.
    pub(super) fn cheapest(self, costs: &mut [f32], route: &mut Vec<u32>) -> f32 {
        // The band's own fall from one occurrence to the next leaves that much room to step ahead.
        let room = |step: usize| self.opening(step - 1) + self.gap - self.opening(step);
        // Each cost becomes the least total of a route that has this occurrence on that day or later.
        for step in 1..self.steps {
            let (before, this) = costs[..step * self.width].split_at_mut((step - 1) * self.width);
            if step > 1 {
                let last = &before[before.len() - self.width..];
                let (free, bound) = this.split_at_mut(room(step).min(self.width));
                for cost in free {
                    *cost += last[0];
                }
                for (cost, total) in bound.iter_mut().zip(last) {
                    *cost += total;
                }
            }
            let mut least = f32::INFINITY;
            for total in this.iter_mut().rev() {
                least = if *total < least { *total } else { least };
                *total = least;
            }
        }
        route.clear();
        let mut earliest = 0;
        for step in (1..self.steps).rev() {
            let totals = &costs[(step - 1) * self.width..][..self.width];
            let place = totals.partition_point(|&total| total <= totals[earliest]) - 1;
            route.push((self.opening(step) + place) as u32);
            earliest = if step > 1 { place.saturating_sub(room(step)) } else { 0 };
        }
        route.reverse();
        costs.len().checked_sub(self.width).map_or(0.0, |last| costs[last])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_banded_route_keeps_the_gap_and_costs_what_it_says() {
        let mut rng = fastrand::Rng::with_seed(0);
        for _ in 0..500 {
            let (gap, length) = (rng.usize(10..60), rng.usize(1..400));
            let prices: Vec<f32> = (0..length).map(|_| rng.u8(1..20).into()).collect();
            let band = Band::new(length, gap, 4);
            let mut costs: Vec<f32> =
                band.openings().flat_map(|day| prices[day..][..band.width].to_vec()).collect();
            let mut route = Vec::new();
            let total = band.cheapest(&mut costs, &mut route);
            assert_eq!(route.iter().map(|&day| prices[day as usize]).sum::<f32>(), total);
            assert_eq!(route.len() + 1, length.div_ceil(gap));
            let days = [&[0], &route[..], &[length as u32]].concat();
            assert!(days.windows(2).all(|two| (1..=gap as u32).contains(&(two[1] - two[0]))));
        }
    }
}
