//! A periodic schedule from an online rule.

use poly_core::{Day, Rational, RelationshipId, Schedule, Stop};

use super::{Online, Run};
use crate::approximation::times_g_star;
use crate::colouring::Colouring;
use crate::greedy::poly_greedy;
use crate::shorten::interleave;
use crate::{Approximation, Origin};

/// A cycle is short if it shows before this many pairs have been considered,
const CYCLE_WORK: u64 = 1 << 22;
/// has at most this many meetings,
const CYCLE_MEETINGS: usize = 1 << 20;
/// and lasts at most this many days.
const CYCLE_DAYS: u64 = 1 << 20;
/// The most meetings that are kept in memory for Lemma 3.13.
const OPENING_MEETINGS: usize = 1 << 26;

impl Online<'_> {
    /// A periodic schedule: the rule's own cycle where that is short, else Lemma 3.13's.
    ///
    /// The own cycle keeps the online guarantee, and Lemma 3.13 multiplies it by 4. If the rule is
    /// stopped within its first Δ + 1 days, or holds over 2^26 meetings in them, the result is that
    /// of [`poly_greedy`](crate::poly_greedy). [`Approximation::origin`] tells the three apart.
    ///
    /// A team takes a first-fit colouring in place of the Δ + 1 colours. Where its days differ,
    /// whole weeks are interleaved, which has no such factor.
    ///
    /// The cost is that of Δ + 1 days of [`run`](Self::run), a search of bounded length, and
    /// [`shorten`](crate::shorten).
    pub fn schedule(&self, stop: &dyn Stop) -> Approximation {
        let Some(opening) = self.opening(stop) else {
            return poly_greedy(self.team).expect("every meeting has an open day").into_fallback();
        };
        let week = self.team.layout().week();
        let online = self.guarantee();
        if let Some(cycle) = own_cycle(self.run(), week as u64, stop) {
            return Approximation::checked(
                self.team,
                &self.g_star,
                cycle,
                online,
                Origin::OwnCycle,
            );
        }
        let short = interleave(self.team, &self.g_star, |id| {
            opening[id.index()].iter().map(|&day| Day::new(day.into()))
        });
        let promise = online.map(|online| {
            times_g_star(online.factor() * Rational::from(4), "the online bound and Lemma 3.13")
        });
        let origin = if week == 1 { Origin::Shortened } else { Origin::WeekByWeek };
        Approximation::checked(self.team, &self.g_star, short, promise, origin)
    }

    /// The days of each meeting, for as many days as a colouring has colours.
    fn opening(&self, stop: &dyn Stop) -> Option<Vec<Vec<u32>>> {
        let (mut run, days) = (self.run(), Colouring::most_colours(self.team));
        let mut days_of: Vec<Vec<u32>> = vec![Vec::new(); self.team.meeting_count()];
        let mut room = OPENING_MEETINGS;
        while let Some((day, matching)) = run.advance(days) {
            room = room.checked_sub(matching.len()).filter(|_| !stop.should_stop())?;
            for id in matching.iter() {
                days_of[id.index()].push(day.get() as u32);
            }
        }
        Some(days_of)
    }
}

/// Brent's method. The waits and the weekday decide the future, so the run repeats once they do.
fn own_cycle(mut run: Run<'_>, week: u64, stop: &dyn Stop) -> Option<Schedule> {
    let count = run.state.history.len();
    if count == 0 {
        return Schedule::new(Vec::new()).ok();
    }
    // A wait that differed last time most likely still does, so comparing starts there.
    let mut differing = 0;
    for steps in (0..).map(|power: u32| 1u64 << power) {
        let (start, marked) = (run.state.now, run.state.history.clone());
        let mut meetings: Vec<(RelationshipId, Day)> = Vec::new();
        for _ in 0..steps {
            let (day, matching) = run.advance(u64::MAX)?;
            meetings.extend(
                matching.iter().map(|&id| (id, Day::new(day.get() - start + start % week))),
            );
            let length = run.state.now - start;
            let differs = |&index: &usize| {
                run.state.history[index].last_met != marked[index].last_met + length
            };
            match (differing..count).chain(0..differing).find(differs) {
                Some(index) => differing = index,
                None if !length.is_multiple_of(week) => {}
                None => return (length <= CYCLE_DAYS).then(|| collect(count, length, meetings))?,
            }
            if run.state.work > CYCLE_WORK || meetings.len() > CYCLE_MEETINGS || stop.should_stop()
            {
                return None;
            }
        }
    }
    None
}

fn collect(count: usize, period: u64, meetings: Vec<(RelationshipId, Day)>) -> Option<Schedule> {
    let mut days_of: Vec<Vec<Day>> = vec![Vec::new(); count];
    for (id, day) in meetings {
        days_of[id.index()].push(Day::new(day.get() % period));
    }
    Schedule::from_days(period, days_of).ok()
}
