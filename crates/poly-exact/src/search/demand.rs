//! Look-ahead: a member who owes more meetings in the next days than they have places is lost.

use poly_core::{Gap, Team};

use super::days::Days;
use crate::crowding;

const MAX_HORIZON: usize = 160;

pub(super) struct Demand {
    diaries: Vec<Diary>,
}

/// A member who can run out of places.
struct Diary {
    meetings: Vec<usize>,
    /// How many days ahead to look.
    horizon: usize,
    /// The places on all days before each day, from day 0 of the week.
    places_before: Vec<usize>,
}

impl Demand {
    pub(super) fn new(team: &Team<Gap>) -> Self {
        let layout = team.layout();
        let mut diaries = Vec::new();
        for (member, density) in crowding::densities(team).into_iter().enumerate() {
            if !crowding::is_contested(layout, member) {
                continue;
            }
            let meetings: Vec<usize> =
                layout.meetings_of(member).iter().map(|&meeting| meeting as usize).collect();
            // A meeting owes less than 1 + L / f in L days, so no later day can be overloaded.
            let spare = ((1.0 - density) * crowding::mean_places(layout, member)).max(1e-9);
            let days = (meetings.len() + layout.week() - 1) as f64 / spare;
            let horizon = (days as usize).min(MAX_HORIZON);
            let mut places_before = vec![0];
            for (day, &places) in
                layout.places(member).iter().cycle().take(horizon + layout.week()).enumerate()
            {
                places_before.push(places_before[day] + meetings.len().min(places as usize));
            }
            diaries.push(Diary { meetings, horizon, places_before });
        }
        Self { diaries }
    }

    /// If someone is overloaded, writes the most days left for which that stays so to `limits`,
    /// and returns the number of days that are overloaded.
    pub(super) fn overload(
        &self,
        gaps: &[Days],
        weekday: usize,
        state: &[Days],
        limits: &mut [Days],
        work: &mut u64,
    ) -> Option<Days> {
        for Diary { meetings, horizon, places_before } in &self.diaries {
            let places = |days: usize| places_before[weekday + days] - places_before[weekday];
            let mut due = [0u32; MAX_HORIZON + 1];
            for &meeting in meetings {
                let mut day = usize::from(state[meeting]);
                while day <= *horizon {
                    due[day] += 1;
                    day += usize::from(gaps[meeting]);
                }
            }
            *work += (2 * horizon + 2 * meetings.len()) as u64;
            let mut owed = 0;
            let Some(last) = (1..=*horizon).find(|&day| {
                owed += due[day] as usize;
                owed > places(day)
            }) else {
                continue;
            };
            limits.copy_from_slice(gaps);
            // Only one meeting too many is needed; letting the others go widens the claim.
            let mut spare = owed - places(last) - 1;
            for &meeting in
                meetings.iter().rev().filter(|&&meeting| usize::from(state[meeting]) <= last)
            {
                let (gap, left): (usize, usize) = (gaps[meeting].into(), state[meeting].into());
                let latest = left + (last - left) % gap;
                if latest < gap && spare > 0 {
                    spare -= 1;
                } else {
                    limits[meeting] = latest.min(gap) as Days;
                }
            }
            return Some(last as Days);
        }
        None
    }
}
