//! How seldom a meeting can be held, given its gap and its open days.

use poly_core::{Layout, MAX_WEEK, Weekdays};

/// So many occurrences in so many days.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Pace {
    pub(crate) occurrences: u64,
    pub(crate) days: u64,
}

impl Pace {
    /// The pace of meeting as late as `gap` allows each time. The open days must allow the gap.
    #[inline]
    pub(crate) fn new(open: Weekdays, week: usize, gap: u32) -> Self {
        if week == 1 || open == Weekdays::all(week) {
            Self { occurrences: 1, days: gap.into() }
        } else {
            Self::around_closed_days(open, week, gap)
        }
    }

    fn around_closed_days(open: Weekdays, week: usize, gap: u32) -> Self {
        let mut visits: [Option<(u32, u64)>; MAX_WEEK] = [None; MAX_WEEK];
        let (mut occurrences, mut day) = (0, open.iter().next().unwrap_or(0) as u64);
        loop {
            let visit = &mut visits[(day % week as u64) as usize];
            if let Some((earlier, then)) = visit.replace((occurrences, day)) {
                return Self {
                    occurrences: (occurrences - earlier).into(),
                    days: (day - then).max(1),
                };
            }
            day += u64::from(gap);
            day -= open.back_from((day % week as u64) as usize, week).unwrap_or(0) as u64;
            occurrences += 1;
        }
    }

    /// The pace of one of a layout's meetings.
    #[inline]
    pub(crate) fn of(layout: &Layout, meeting: usize, gap: u32) -> Self {
        Self::new(layout.open(meeting), layout.week(), gap)
    }

    /// The fewest occurrences in a period.
    #[inline]
    pub(crate) fn fewest(self, period: u32) -> u32 {
        (u64::from(period) * self.occurrences).div_ceil(self.days) as u32
    }

    /// The occurrences a day.
    pub(crate) fn share(self) -> f64 {
        self.occurrences as f64 / self.days as f64
    }
}

/// A member's places on an average day.
pub(crate) fn places_a_day(layout: &Layout, member: usize) -> f64 {
    layout.places(member).iter().copied().map(f64::from).sum::<f64>() / layout.week() as f64
}

/// The days that it takes a member to hold each of their meetings once.
pub(crate) fn round(layout: &Layout, member: usize) -> f64 {
    layout.meetings_of(member).len() as f64 / places_a_day(layout, member).max(1e-9)
}

/// A member's places in a period of whole weeks.
pub(crate) fn places_in(layout: &Layout, member: usize, period: u32) -> u64 {
    let weekly: u64 = layout.places(member).iter().copied().map(u64::from).sum();
    weekly * u64::from(period / layout.week() as u32)
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;
    use poly_core::{Gap, Rational};

    use super::*;

    #[test]
    fn the_pace_is_the_demand_that_the_checker_counts() {
        for seed in 0..300 {
            let team = mixed_team(5, Gap::new(20).unwrap(), seed).unwrap();
            for one in team.meetings() {
                let Some(demand) = team.demand(&[one.id()]) else { continue };
                let pace = Pace::of(team.layout(), one.id().index(), one.weight().get() as u32);
                assert_eq!(Rational::new(pace.occurrences.into(), pace.days.into()), Some(demand));
            }
        }
    }
}
