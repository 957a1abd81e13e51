//! Which periods are worth trying.
//!
//! In a period T a meeting with gap f is held at least ceil(T / f) times. The rounding wastes more
//! of a busy member's places for some T than for others. But what it wastes is also slack, which
//! lets occurrences dodge each other, so the fullest periods are often the ones that work.

use fastrand::Rng;

use super::net::Net;
use super::pace::round;
use super::parameters::{
    FIRST_OCCURRENCES, MAX_OCCURRENCES, MAX_OCCURRENCES_IF_NEEDED, MAX_OCCURRENCES_IN_ALL,
    MAX_WATCHED, WATCHED_LOAD,
};
use super::watched::Watched;

pub(super) struct Periods {
    /// Those whose places decide whether a period has room, the busiest first.
    watched: Vec<Watched>,
    /// Every period is a multiple of this.
    week: u32,
    pub(super) shortest: u32,
    pub(super) longest: u32,
}

impl Periods {
    pub(super) fn new(net: &Net<'_>, loads: &[f64], max_period: u64) -> Self {
        let (layout, week) = (&*net.layout, net.layout.week() as u32);
        let degree = |member: usize| layout.meetings_of(member).len();
        let round = |member: usize| round(layout, member);
        let shortest = (0..layout.member_count()).map(round).fold(1.0, f64::max);
        let pressure = |member: usize| loads[member] + round(member) / (4.0 * shortest);
        let mut members: Vec<usize> = (0..layout.member_count())
            .filter(|&member| loads[member] + round(member) / shortest > WATCHED_LOAD)
            .collect();
        members.sort_by(|&a, &b| pressure(b).total_cmp(&pressure(a)));
        let mut size = 0;
        members.retain(|&member| {
            size += degree(member);
            size <= MAX_WATCHED
                || 2.0 * round(member) > shortest && size <= 10 * MAX_WATCHED.max(degree(member))
        });
        let watch = |member: usize| Watched::new(net, member, loads[member]);

        let a_day = net.occurrences_a_day(1.0);
        let meetings = net.meeting_count() as f64;
        let occurrences = MAX_OCCURRENCES + FIRST_OCCURRENCES * meetings;
        let affordable = occurrences.min(MAX_OCCURRENCES_IN_ALL.max(3.0 * meetings)) / a_day;
        let needed = (3.0 * shortest.max(week.into())).min(MAX_OCCURRENCES_IF_NEEDED / a_day);
        // Long periods gain little once rounding is small.
        let useful = 400.0 * shortest + 1_000.0;
        let longest = (affordable.max(needed).min(useful).min(1e8) as u64).min(max_period) as u32;
        Self {
            watched: members.into_iter().map(watch).collect(),
            week,
            shortest: ((shortest - 1e-9).ceil().min(1e9) as u32).next_multiple_of(week),
            longest: longest - longest % week,
        }
    }

    /// Whether everybody watched has enough places in `period` at `heat`, with this much
    /// [`caution`](Watched::sieve).
    pub(super) fn has_room(&self, period: u32, heat: f64, caution: f64, work: &mut u64) -> bool {
        !self.with_room(period, period, heat, caution, work).is_empty()
    }

    /// Those periods from `low` to `high`, each with how crowded the watched are in it.
    fn with_room(
        &self,
        low: u32,
        high: u32,
        heat: f64,
        caution: f64,
        work: &mut u64,
    ) -> Vec<(u32, f64)> {
        let first = low.next_multiple_of(self.week);
        let mut periods: Vec<(u32, f64)> =
            (first..=high).step_by(self.week as usize).map(|period| (period, 0.0)).collect();
        let mut needed: Vec<u64> = Vec::new();
        for member in &self.watched {
            let (Some(&(low, _)), Some(&(high, _))) = (periods.first(), periods.last()) else {
                break;
            };
            if member.load + member.meetings as f64 / (member.places(low) as f64) < WATCHED_LOAD {
                continue;
            }
            needed.resize((high - low + 1) as usize, 0);
            *work += member.sieve(heat, caution, low, &mut needed);
            periods.retain_mut(|(period, crowding)| {
                let Some(spare) =
                    member.places(*period).checked_sub(needed[(*period - low) as usize])
                else {
                    return false;
                };
                *crowding += (spare as f64 / f64::from(*period) + 0.02).powi(-2);
                true
            });
        }
        periods
    }

    /// How many of the watched members' occurrences cannot shift by a day, for each day.
    fn stiffness(&self, period: u32, heat: f64, work: &mut u64) -> f64 {
        let mut total = 0.0;
        for member in self.watched.iter().filter(|member| member.load > WATCHED_LOAD) {
            total += member.load.powi(8) * member.stiffness(period, heat, work) as f64;
        }
        total / f64::from(period)
    }

    /// One of the shortest periods up to `longest` that have room with this much `caution`.
    pub(super) fn shortest_with_room(
        &self,
        longest: u32,
        heat: f64,
        caution: f64,
        rng: &mut Rng,
        work: &mut u64,
    ) -> Option<u32> {
        let mut low = self.shortest;
        while low <= longest {
            let high = ((f64::from(low) * (1.3 + rng.f64())) as u32).min(longest);
            let periods = self.with_room(low, high, heat, caution, work);
            if !periods.is_empty() {
                let draws = (0..4).map(|_| periods[rng.usize(..periods.len())]);
                return draws.min_by(|a, b| a.1.total_cmp(&b.1)).map(|best| best.0);
            }
            low = high + 1;
        }
        None
    }

    /// The best of a few periods with room around `scale`: the least crowded or the least stiff,
    /// which pull in opposite directions.
    pub(super) fn near(
        &self,
        scale: f64,
        longest: u32,
        heat: f64,
        rng: &mut Rng,
        work: &mut u64,
    ) -> Option<u32> {
        let high = ((scale * 1.15) as u32).max(self.shortest).min(longest);
        let low = ((scale / 1.15) as u32).min(high - high / 4).max(self.shortest);
        let periods = self.with_room(low, high, heat, 0.0, work);
        let draws = (2usize << rng.u32(..6)).min(2 * periods.len());
        let by_crowding = rng.u32(..3) == 0;
        let judged = (0..draws).map(|_| {
            let (period, crowding) = periods[rng.usize(..periods.len())];
            (
                if by_crowding {
                    crowding
                } else {
                    self.stiffness(period, heat, work) + 1e-12 * crowding
                },
                period,
            )
        });
        judged.min_by(|a, b| a.0.total_cmp(&b.0)).map(|best| best.1)
    }
}

#[cfg(test)]
mod tests {
    use poly_core::families::mixed_team;
    use poly_core::{Gap, Rational};

    use super::super::pace::{Pace, places_in};
    use super::*;

    #[test]
    fn the_sieve_finds_just_the_periods_in_which_everyone_has_room() {
        let (mut with, mut without) = (0, 0);
        for seed in 0..300 {
            let team = mixed_team(6, Gap::new(9).unwrap(), seed).unwrap();
            if team.meetings().any(|one| team.demand(&[one.id()]).is_none()) {
                continue;
            }
            let rates = team.to_rates();
            let (net, layout) = (Net::new(&rates, &Rational::ONE), team.layout());
            let periods = Periods::new(&net, &net.loads(1.0), u64::MAX);
            let found: Vec<u32> =
                periods.with_room(10, 60, 1.0, 0.0, &mut 0).iter().map(|one| one.0).collect();
            for period in (10..=60u32).filter(|period| period.is_multiple_of(layout.week() as u32))
            {
                let gaps = net.gaps(1.0, period);
                let needed = layout.sums(
                    (0..gaps.len())
                        .map(|one| Pace::of(layout, one, gaps[one]).fewest(period).into()),
                );
                let fits = (0..needed.len())
                    .all(|one| needed[one] <= places_in(layout, one, period) as f64);
                assert_eq!(found.contains(&period), fits, "seed {seed}, period {period}");
                *(if fits { &mut with } else { &mut without }) += 1;
            }
        }
        assert!(with > 500 && without > 500, "{with}, {without}");
    }
}
