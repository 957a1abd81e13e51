//! The days of each meeting within one period.

use poly_core::{Day, Recurrence, Schedule};

#[derive(Clone)]
pub(crate) struct Timetable {
    /// A whole number of weeks.
    pub(crate) period: u32,
    /// Each meeting's *occurrences*, ascending.
    pub(crate) days: Vec<Vec<u32>>,
}

impl Timetable {
    pub(crate) fn empty(period: u32, meetings: usize) -> Self {
        Self { period, days: vec![Vec::new(); meetings] }
    }

    pub(crate) fn occurrences(&self) -> usize {
        self.days.iter().map(Vec::len).sum()
    }

    /// `None` for a meeting without days.
    pub(crate) fn longest_wait(&self, meeting: usize) -> Option<u32> {
        let days = &self.days[meeting];
        let around = days.first()? + self.period - days.last()?;
        days.windows(2).map(|pair| pair[1] - pair[0]).chain([around]).max()
    }

    /// The same occurrences over a multiple of the period.
    pub(crate) fn repeated(&self, period: u32) -> Self {
        Self {
            period,
            days: self.days.iter().map(|days| laps(days, self.period, period)).collect(),
        }
    }

    /// `None` if some meeting has no days.
    pub(crate) fn into_schedule(self) -> Option<Schedule> {
        let recurrences = self.days.into_iter().map(|days| recurrence(&days, self.period));
        Schedule::new(recurrences.collect::<Option<_>>()?).ok()
    }
}

fn laps(days: &[u32], cycle: u32, period: u32) -> Vec<u32> {
    let starts = (0..period).step_by(cycle as usize);
    starts.flat_map(|start| days.iter().map(move |day| start + day)).collect()
}

/// These days of each period, on their shortest cycle. `None` if there are none.
pub(crate) fn recurrence(days: &[u32], period: u32) -> Option<Recurrence> {
    let days = days.iter().map(|&day| Day::new(day.into()));
    Recurrence::new(period.into(), days).ok().map(Recurrence::reduced)
}

/// The days of the period on which a recurrence falls in some lap, ascending.
///
/// If its cycle does not divide the period, it is not held on all of them in every lap. Booking
/// them all is still safe, and lets a cycle of any length share a short timetable.
pub(crate) fn footprint(recurrence: &Recurrence, period: u32) -> Vec<u32> {
    let step = num_integer::gcd(recurrence.cycle(), period.into());
    let mut days: Vec<u32> =
        recurrence.days().iter().map(|day| (day.get() % step) as u32).collect();
    days.sort_unstable();
    days.dedup();
    laps(&days, step as u32, period)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_wait_may_go_round_the_end() {
        let table = Timetable { period: 10, days: vec![vec![2, 5], vec![7], vec![]] };
        assert_eq!([0, 1, 2].map(|one| table.longest_wait(one)), [Some(7), Some(10), None]);
        assert_eq!(table.repeated(20).days[0], [2, 5, 12, 15]);
    }

    #[test]
    fn a_footprint_holds_the_days_of_every_lap() {
        let every = |cycle, day| footprint(&Recurrence::every(cycle, day).unwrap(), 20);
        assert_eq!(every(10, 3), [3, 13]);
        assert_eq!(every(365, 7), [2, 7, 12, 17]);
        assert_eq!(every(1_000, 999), [19]);
    }
}
