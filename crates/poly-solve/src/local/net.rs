//! A polycule as flat arrays with rough rates, and timetables over it.
//!
//! The local search works in floats, with heats in units of G\*. They only guide it: each
//! timetable that leaves the search is measured again exactly.

use poly_core::{Day, Ops, Rational, Schedule};

/// Heats closer than this, relatively, count as equal.
pub(crate) const TOLERANCE: f64 = 1e-12;

/// Whether one heat is lower than another by more than rounding.
pub(super) fn is_below(heat: f64, other: f64) -> bool {
    heat < other * (1.0 - TOLERANCE / 2.0)
}

pub(crate) struct Net {
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) rates: Vec<f64>,
    first: Vec<u32>,
    incident: Vec<u32>,
}

impl Net {
    /// The polycule with its rates divided by `unit`.
    pub(crate) fn new(ops: &Ops, unit: &Rational) -> Self {
        let rough = unit.to_f64();
        let scale = |rate: &Rational| {
            if (1e-100..1e100).contains(&rough) {
                rate.to_f64() / rough
            } else {
                (rate / unit).to_f64()
            }
        };
        Self::from_edges(
            ops.person_count(),
            ops.relationships()
                .map(|one| one.people().map(|person| person.index() as u32))
                .collect(),
            ops.relationships().map(|one| scale(one.weight().value())).collect(),
        )
    }

    fn from_edges(people: usize, ends: Vec<[u32; 2]>, rates: Vec<f64>) -> Self {
        let mut first: Vec<u32> = vec![0; people + 1];
        ends.iter().flatten().for_each(|&person| first[person as usize] += 1);
        for person in 0..people {
            first[person + 1] += first[person];
        }
        let mut incident: Vec<u32> = vec![0; 2 * ends.len()];
        for (edge, pair) in ends.iter().enumerate() {
            for &person in pair {
                first[person as usize] -= 1;
                incident[first[person as usize] as usize] = edge as u32;
            }
        }
        Self { ends, rates, first, incident }
    }

    /// Only these edges and their people, numbered afresh.
    pub(super) fn part(&self, edges: &[u32]) -> Self {
        let mut numbers: Vec<Option<u32>> = vec![None; self.people()];
        let mut count = 0;
        let mut number = |person: u32| {
            *numbers[person as usize].get_or_insert_with(|| {
                count += 1;
                count - 1
            })
        };
        let ends: Vec<[u32; 2]> =
            edges.iter().map(|&edge| self.ends[edge as usize].map(&mut number)).collect();
        Self::from_edges(
            count as usize,
            ends,
            edges.iter().map(|&edge| self.rates[edge as usize]).collect(),
        )
    }

    pub(super) fn people(&self) -> usize {
        self.first.len() - 1
    }

    pub(super) fn edges(&self) -> usize {
        self.ends.len()
    }

    pub(super) fn edges_at(&self, person: usize) -> &[u32] {
        &self.incident[self.first[person] as usize..self.first[person + 1] as usize]
    }

    /// Each edge's longest wait at `heat`.
    pub(super) fn gaps(&self, heat: f64, period: u32) -> Vec<u32> {
        self.rates.iter().map(|&rate| gap(rate, heat, period)).collect()
    }

    /// The share of all days that each person needs at `heat`, whatever the period.
    pub(super) fn loads(&self, heat: f64) -> Vec<f64> {
        let mut loads: Vec<f64> = vec![0.0; self.people()];
        for (pair, &rate) in self.ends.iter().zip(&self.rates) {
            let share: f64 = 1.0 / f64::from(gap(rate, heat, u32::MAX));
            pair.iter().for_each(|&person| loads[person as usize] += share);
        }
        loads
    }
}

/// The longest wait that keeps `rate` within `heat`, between one day and the period.
pub(super) fn gap(rate: f64, heat: f64, period: u32) -> u32 {
    ((heat * (1.0 + TOLERANCE / 4.0) / rate) as u32).clamp(1, period)
}

/// Each edge's meeting days within one period, ascending.
#[derive(Clone)]
pub(crate) struct Timetable {
    pub(super) period: u32,
    pub(super) days: Vec<Vec<u32>>,
}

impl Timetable {
    pub(super) fn empty(period: u32, edges: usize) -> Self {
        Self { period, days: vec![Vec::new(); edges] }
    }

    pub(super) fn meetings(&self) -> usize {
        self.days.iter().map(Vec::len).sum()
    }

    /// The waits of one edge, each after the meeting at the same position.
    pub(super) fn waits(&self, edge: usize) -> impl Iterator<Item = u32> + '_ {
        let days = &self.days[edge];
        let around = days.first().zip(days.last()).map(|(first, last)| first + self.period - last);
        days.windows(2).map(|pair| pair[1] - pair[0]).chain(around)
    }

    pub(super) fn heat(&self, net: &Net) -> f64 {
        let heat = |(edge, rate): (usize, &f64)| {
            self.waits(edge).max().map_or(f64::INFINITY, |wait| rate * f64::from(wait))
        };
        net.rates.iter().enumerate().map(heat).fold(0.0, f64::max)
    }

    /// The same meetings over a multiple of the period.
    pub(super) fn repeated(&self, period: u32) -> Self {
        let laps = |days: &Vec<u32>| -> Vec<u32> {
            let starts = (0..period).step_by(self.period as usize);
            starts.flat_map(|start| days.iter().map(move |day| start + day)).collect()
        };
        Self { period, days: self.days.iter().map(laps).collect() }
    }

    /// `None` if some edge never meets.
    pub(crate) fn into_schedule(self) -> Option<Schedule> {
        let days =
            self.days.into_iter().map(|days| days.into_iter().map(|day| Day::new(day.into())));
        Schedule::from_days(self.period.into(), days).ok()
    }
}
