//! One member's days in full: who holds them, how hard they were fought over, and their prices.

use super::parameters::{HISTORY_WHEN_FREE, HISTORY_WHEN_FULL};

pub(super) const VACANT: u32 = u32::MAX;
/// The price of a full day looks at no more holders than this.
const SAMPLE: usize = 16;

pub(super) struct Row {
    /// The places on each day of the week; one number if all working days have the same.
    places: Vec<usize>,
    /// The most places on a day.
    width: usize,
    /// `width` cells a day, the taken ones first.
    holders: Vec<u32>,
    history: Vec<f32>,
    prices: Vec<f32>,
}

impl Row {
    /// More places than `meetings` are of no use. Days off are never asked about.
    pub(super) fn new(period: usize, places: &[u32], meetings: usize) -> Self {
        let width = Self::width(places, meetings);
        let own =
            places.iter().map(|&count| if count == 0 { width } else { width.min(count as usize) });
        let mut places: Vec<usize> = own.collect();
        if places.iter().all(|&count| count == width) {
            places.truncate(1);
        }
        let zeros = vec![0.0; period];
        Self {
            places,
            width,
            holders: vec![VACANT; period * width],
            history: zeros.clone(),
            prices: zeros,
        }
    }

    pub(super) fn width(places: &[u32], meetings: usize) -> usize {
        places.iter().max().map_or(1, |&most| meetings.min(most as usize))
    }

    pub(super) fn prices(&self) -> &[f32] {
        &self.prices
    }

    /// Who holds each day, where there is one place.
    pub(super) fn holders(&self) -> &[u32] {
        &self.holders
    }

    /// The meetings that hold a day, if they leave no place.
    #[inline]
    pub(super) fn holders_if_full(&self, day: usize) -> Option<&[u32]> {
        let places = if let [places] = self.places[..] {
            places
        } else {
            self.places[day % self.places.len()]
        };
        let cells = &self.holders[day * self.width..][..places];
        (cells[places - 1] != VACANT).then_some(cells)
    }

    /// The day must have a place.
    #[inline]
    pub(super) fn book(&mut self, day: usize, meeting: usize, eviction_costs: &[f32]) {
        let cells = &mut self.holders[day * self.width..][..self.width];
        let first = if self.width == 1 { 0 } else { cells.partition_point(|&one| one != VACANT) };
        cells[first] = meeting as u32;
        self.reprice(day, eviction_costs);
    }

    #[inline]
    pub(super) fn release(&mut self, day: usize, meeting: usize) {
        let cells = &mut self.holders[day * self.width..][..self.width];
        if let [only] = cells {
            *only = VACANT;
        } else if let Some(place) = cells.iter().position(|&one| one as usize == meeting) {
            let last = cells.partition_point(|&one| one != VACANT) - 1;
            cells[place] = cells[last];
            cells[last] = VACANT;
        }
        self.prices[day] = HISTORY_WHEN_FREE * self.history[day];
    }

    /// Makes a day dearer from its next booking on.
    pub(super) fn add_history(&mut self, day: usize, increment: f32) {
        self.history[day] += increment;
    }

    pub(super) fn halve_history(&mut self, eviction_costs: &[f32]) {
        for day in 0..self.prices.len() {
            // Cut off before the floats turn subnormal, which is slow.
            self.history[day] =
                if self.history[day] > 1e-4 { self.history[day] / 2.0 } else { 0.0 };
            self.reprice(day, eviction_costs);
        }
    }

    #[inline]
    fn reprice(&mut self, day: usize, eviction_costs: &[f32]) {
        let cost = |&holder: &u32| eviction_costs[holder as usize];
        self.prices[day] = match self.holders_if_full(day) {
            Some([only]) => cost(only) + HISTORY_WHEN_FULL * self.history[day],
            Some(holders) => {
                let least = holders.iter().take(SAMPLE).map(cost).fold(f32::INFINITY, f32::min);
                least + HISTORY_WHEN_FULL * self.history[day]
            }
            None => HISTORY_WHEN_FREE * self.history[day],
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_day_costs_its_cheapest_holder_once_it_is_full() {
        let (mut row, costs) = (Row::new(4, &[2, 1], 9), [0.9, 0.4, 0.7]);
        row.book(0, 0, &costs);
        row.book(1, 0, &costs);
        assert_eq!(row.prices(), [0.0, 0.9, 0.0, 0.0]);
        row.book(0, 1, &costs);
        assert_eq!((row.prices()[0], row.holders_if_full(0)), (0.4, Some(&[0, 1][..])));
        row.release(0, 0);
        assert_eq!((row.prices()[0], row.holders_if_full(0)), (0.0, None));
        row.book(0, 2, &costs);
        assert_eq!(row.holders_if_full(0), Some(&[1, 2][..]));
    }

    #[test]
    fn history_stays_with_the_day_and_fades() {
        let mut row = Row::new(1, &[1], 2);
        row.add_history(0, 1.0);
        row.book(0, 0, &[1.0]);
        assert_eq!(row.prices(), [1.0 + HISTORY_WHEN_FULL]);
        row.release(0, 0);
        row.halve_history(&[1.0]);
        assert_eq!(row.prices(), [HISTORY_WHEN_FREE / 2.0]);
    }
}
