//! The checker. It reads only an instance and a schedule, and shares no logic with any solver.
//!
//! Its entry points are [`Team::check`], [`Team::heat`] and [`Team::check_gaps`].

mod diary;
mod violation;

use std::collections::VecDeque;

use num_integer::Integer;

use crate::{Dps, Gap, Heat, MeetingId, Ops, PersonId, Polycule, Schedule, Team, Weight};
use diary::Booking;
pub use violation::{Invalid, Violation};

/// The same as `Team::check`.
#[deprecated = "use `Team::check`, which takes a polycule too"]
pub fn matchings<W: Weight>(polycule: &Polycule<W>, schedule: &Schedule) -> Result<(), Invalid> {
    polycule.team().check(schedule)
}

/// The same as `Team::heat`.
#[deprecated = "use `Team::heat`, which takes a polycule too"]
pub fn heat(ops: &Ops, schedule: &Schedule) -> Result<Heat, Invalid> {
    ops.team().heat(schedule)
}

/// The same as `Team::check_gaps`.
#[deprecated = "use `Team::check_gaps`, which takes a polycule too"]
pub fn gaps(dps: &Dps, schedule: &Schedule) -> Result<(), Invalid> {
    dps.team().check_gaps(schedule)
}

impl<W: Weight> Team<W> {
    /// Checks that every meeting falls on open days, and that nobody has more than their places.
    pub fn check(&self, schedule: &Schedule) -> Result<(), Invalid> {
        Invalid::if_any(self, misplaced(self, schedule)?)
    }

    /// [Checks](Self::check) the schedule, and returns its heat: the largest rate times wait.
    /// For maximum gaps that is the largest wait over its gap.
    pub fn heat(&self, schedule: &Schedule) -> Result<Heat, Invalid> {
        self.check(schedule)?;
        let heats = self.meetings().zip(schedule.recurrences()).map(|(one, days)| one.heat(days));
        Ok(heats.max().unwrap_or(Heat::ZERO))
    }

    /// [Checks](Self::check) the schedule, and that it keeps every maximum gap.
    pub fn check_gaps(&self, schedule: &Schedule) -> Result<(), Invalid> {
        let mut violations = misplaced(self, schedule)?;
        for (one, days) in self.meetings().zip(schedule.recurrences()) {
            let (wait, max_gap) =
                (days.recurrence_time(), one.weight().max_gap().unwrap_or(Gap::MAX));
            if wait > max_gap {
                violations.push(Violation::Overdue { relationship: one.id(), wait, max_gap });
            } else if one
                .per_week()
                .is_some_and(|times| days.longest_run(times) > self.week() as u64)
            {
                violations.push(Violation::TooSeldom { meeting: one.id() });
            }
        }
        Invalid::if_any(self, violations)
    }
}

fn misplaced<W: Weight>(team: &Team<W>, schedule: &Schedule) -> Result<Vec<Violation>, Invalid> {
    let (expected, found) = (team.meeting_count(), schedule.recurrences().len());
    if expected != found {
        Invalid::if_any(team, vec![Violation::WrongSize { expected, found }])?;
    }
    let layout = team.layout();
    let mut violations = closed_days(team, schedule);
    let mut diary: Vec<Booking> = Vec::new();
    // Fetching far ahead in one tight loop lets the cache misses overlap.
    let mut ahead = layout.by_member().items().iter().map(|&meeting| {
        let days = &schedule.recurrences()[meeting as usize];
        (MeetingId::new(meeting as usize), days.cycle(), days.days())
    });
    let (mut fetched, mut bitmap) = (VecDeque::new(), Vec::new());
    for member in 0..layout.member_count() {
        let count = layout.meetings_of(member).len();
        if fetched.len() < count {
            fetched.extend(ahead.by_ref().take(count + 1024));
        }
        let own = fetched.iter().take(count).map(|&(_, cycle, days)| (cycle, days));
        if count < 2 || diary::never_meet(own, &mut bitmap) {
            fetched.drain(..count);
            continue;
        }
        diary.clear();
        for (meeting, cycle, days) in fetched.drain(..count) {
            diary.extend(days.iter().map(|day| Booking { cycle, day: day.get(), meeting }));
        }
        diary.sort_unstable();
        let person = (member < layout.person_count()).then(|| PersonId::new(member));
        match (person, layout.places(member)) {
            (Some(person), places) if places.iter().all(|&count| count <= 1) => {
                diary::double_bookings(person, &diary, &mut violations);
            }
            (person, places) => diary::overbookings(person, places, &diary, &mut violations),
        }
    }
    Ok(violations)
}

/// In time, a cycle reaches every day of the week that agrees with it modulo their gcd.
fn closed_days<W: Weight>(team: &Team<W>, schedule: &Schedule) -> Vec<Violation> {
    let mut violations = Vec::new();
    for (one, days) in team.meetings().zip(schedule.recurrences()) {
        let open = one.open();
        if open.len() == team.week() {
            continue;
        }
        let step = days.cycle().gcd(&(team.week() as u64));
        for weekday in (0..team.week()).filter(|&weekday| !open.contains(weekday)) {
            if days.days().iter().any(|day| day.get() % step == weekday as u64 % step) {
                violations.push(Violation::ClosedDay { meeting: one.id(), weekday });
            }
        }
    }
    violations
}
