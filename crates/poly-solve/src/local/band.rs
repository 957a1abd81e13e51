//! Routes for long gaps that look only at a narrow band of days around evenly spaced meetings.

/// The days open to each meeting of a route with the fewest steps that its gap allows.
#[derive(Clone, Copy)]
pub(super) struct Band {
    gap: usize,
    steps: usize,
    /// The days open to one meeting.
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

    /// For each meeting between the route's two ends, its earliest day, counted from the start.
    pub(super) fn openings(self) -> impl Iterator<Item = usize> {
        (1..self.steps).map(move |step| self.opening(step))
    }

    fn opening(self, step: usize) -> usize {
        step * self.gap + 1 - self.width - self.drift * step / self.steps
    }

    /// Finds the cheapest days for the meetings, whose costs stand one band after another, and
    /// returns their sum. The days go to `route`, ascending. Takes O(costs) time.
    pub(super) fn cheapest(self, costs: &mut [f32], route: &mut Vec<u32>) -> f32 {
        // The band's own fall from one meeting to the next leaves that much room to step ahead.
        let room = |step: usize| self.opening(step - 1) + self.gap - self.opening(step);
        // Each cost becomes the least total of a route that has this meeting on that day or later.
        for step in 1..self.steps {
            let (before, this) = costs[..step * self.width].split_at_mut((step - 1) * self.width);
            if step > 1 {
                let last = &before[before.len() - self.width..];
                let (free, bound) = this.split_at_mut(room(step).min(self.width));
                free.iter_mut().for_each(|cost| *cost += last[0]);
                bound.iter_mut().zip(last).for_each(|(cost, total)| *cost += total);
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
