//! The meetings day by day, against places, holidays, leave and last meetings.
//!
//! A wait that is too long is a fault, unless an absence caused it and no day in it has room.

use std::collections::BTreeSet;

use poly_core::{Day, Gap, Heat, Meeting, MeetingId, PersonId, Schedule, Team, Weight};

use crate::words::{meeting, person};
use crate::{Answer, Claim, Listing, Verification, rota};

/// A schedule is unrolled to at most this many meetings.
const MAX_UNROLLED: u128 = 50_000_000;
/// The most days in a listing, which keeps all sums of days within 64 bits.
const MAX_DAYS: u64 = 1 << 40;

pub(crate) fn check<W: Weight>(team: &Team<W>, answer: &Answer, found: &mut Verification) {
    let Some(listing) = &answer.listing else { return };
    let schedule = answer.any_rota().and_then(|one| rota::whole(team, one));
    let mut faults = Vec::new();
    let (mut days, end, limits): (Vec<Vec<u64>>, u64, Vec<Option<Gap>>);
    if let Some(given) = &listing.days {
        let last = given.iter().flatten().max().map_or(0, |day| day.saturating_add(1));
        (days, end) = (given.clone(), listing.end.unwrap_or(last));
        limits = team.weights().iter().map(Weight::max_gap).collect();
    } else if let Some(schedule) = schedule {
        end = listing.end.unwrap_or_else(|| reach(listing, schedule));
        let laps = u128::from(end).saturating_mul(schedule.meeting_count());
        if laps / u128::from(schedule.period()) > MAX_UNROLLED {
            return found.leave_open(Claim::Listing, "the dates reach too far; give them an end");
        }
        days = unrolled(team, listing, schedule, end, &mut faults);
        limits = team.wait_limits(schedule).into_iter().map(Some).collect();
    } else {
        return found.leave_open(Claim::Listing, "the dates need a whole schedule");
    }
    if days.len() != team.meeting_count() || end > MAX_DAYS {
        return found.refute(Claim::Listing, "the list is for another instance, or too long");
    }
    for own in &mut days {
        own.retain(|&day| day < end);
        own.sort_unstable();
    }
    let book = Book::new(team, listing, &days);
    book.check_places(&mut faults);
    let mut heat = Heat::ZERO;
    for (one, (days, limit)) in team.meetings().zip(days.iter().zip(limits)) {
        book.check_days(one, days, &mut faults);
        let first = listing.absences.last_met(one.id()).unwrap_or(-1);
        let later = days.iter().chain([&end]).map(|&day| day as i64).filter(|&day| day > first);
        let ends: Vec<i64> = [first].into_iter().chain(later).collect();
        let mut late = Vec::new();
        for (from, to) in ends.windows(2).map(|pair| (pair[0], pair[1])) {
            let wait = Gap::new(to.abs_diff(from)).unwrap_or(Gap::DAILY);
            heat = heat.max(one.weight().rate().heat_after(wait));
            let Some(limit) = limit.filter(|&limit| wait > limit) else { continue };
            let at_least = if to == end as i64 { "at least " } else { "" };
            let said = format!(
                "{} wait {at_least}{wait} days, from {} to {}, and may wait {limit}",
                meeting(one),
                name(listing, from),
                name(listing, to)
            );
            match book.objection(one, from, to) {
                Some(objection) => faults.push(format!("{said}: overdue, {objection}")),
                None => found.excused.push(said),
            }
            late.push([from, to]);
        }
        if listing.days.is_none() && !names_all(listing, one, &late, limit, end) {
            faults.push(format!("the late waits of {} are not those given", meeting(one)));
        }
    }
    if answer.rota.is_none() && listing.days.is_some() && faults.is_empty() {
        found.heat = Some(heat);
    }
    found.record(Claim::Listing, faults);
}

fn name(listing: &Listing, day: i64) -> String {
    listing.day_name.as_ref().map_or_else(|| format!("day {day}"), |name| name(day))
}

/// A day by which every wait that an exception or an absence touches has ended.
fn reach(listing: &Listing, schedule: &Schedule) -> u64 {
    let mut end = listing.absences.end().max(1);
    for (index, recurrence) in schedule.recurrences().iter().enumerate() {
        let id = MeetingId::new(index);
        let own = listing.exceptions.of(id);
        let first = listing.absences.last_met(id).map(|_| 0);
        if let Some(last) = own.skipped.iter().chain(&own.added).copied().chain(first).max() {
            end =
                end.max(last.saturating_add(recurrence.recurrence_time().get()).saturating_add(1));
        }
    }
    end.min(MAX_DAYS)
}

fn unrolled<W: Weight>(
    team: &Team<W>,
    listing: &Listing,
    schedule: &Schedule,
    end: u64,
    faults: &mut Vec<String>,
) -> Vec<Vec<u64>> {
    let mut all = Vec::new();
    for (one, recurrence) in team.meetings().zip(schedule.recurrences()) {
        let own = listing.exceptions.of(one.id());
        for day in own.skipped.iter().filter(|&&day| !recurrence.meets_on(Day::new(day))) {
            let day = name(listing, *day as i64);
            faults.push(format!("{} skip {day}, which is not in their schedule", meeting(one)));
        }
        all.push(own.days(recurrence, end));
    }
    all
}

/// Whether the late waits are those given. Beyond the end, nothing is compared.
fn names_all<W>(
    listing: &Listing,
    one: Meeting<'_, W>,
    late: &[[i64; 2]],
    limit: Option<Gap>,
    end: u64,
) -> bool {
    let given = listing.exceptions.of(one.id()).late.iter();
    let cut = given.map(|&[from, to]| [from, to.min(end as i64)]);
    let limit = i128::from(limit.unwrap_or(Gap::MAX).get());
    let shows =
        |&[from, to]: &[i64; 2]| to < end as i64 || i128::from(to) - i128::from(from) > limit;
    cut.filter(shows).collect::<BTreeSet<_>>() == late.iter().copied().collect()
}

/// The days on which each member has a meeting, ascending and with repeats.
struct Book<'a, W> {
    team: &'a Team<W>,
    listing: &'a Listing,
    diaries: Vec<Vec<u64>>,
}

impl<'a, W: Weight> Book<'a, W> {
    fn new(team: &'a Team<W>, listing: &'a Listing, days: &[Vec<u64>]) -> Self {
        let mut diaries = vec![Vec::new(); team.layout().member_count()];
        for (index, own) in days.iter().enumerate() {
            for &member in team.layout().members(index) {
                diaries[member as usize].extend(own);
            }
        }
        for diary in &mut diaries {
            diary.sort_unstable();
        }
        Self { team, listing, diaries }
    }

    fn places(&self, member: usize, day: u64) -> usize {
        let week = self.team.layout().places(member);
        week[(day % week.len() as u64) as usize] as usize
    }

    fn is_open(&self, one: Meeting<'_, W>, day: u64) -> bool {
        one.open().contains((day % self.team.week() as u64) as usize)
    }

    /// A day off is left to the check of each meeting's days.
    fn check_places(&self, faults: &mut Vec<String>) {
        for (member, diary) in self.diaries.iter().enumerate() {
            for same in diary.chunk_by(|a, b| a == b) {
                let (day, held, places) = (same[0], same.len(), self.places(member, same[0]));
                if held > places && places > 0 {
                    let who = match self.team.layout().daily_limit() {
                        Some(limit) if limit == member => "the daily limit".into(),
                        _ => person(self.team, PersonId::new(member)),
                    };
                    let how = if places == 1 { "double-booked" } else { "overbooked" };
                    faults.push(format!(
                        "{who} is {how} on {}: {held} meetings, with room for {places}",
                        name(self.listing, day as i64)
                    ));
                }
            }
        }
    }

    fn check_days(&self, one: Meeting<'_, W>, days: &[u64], faults: &mut Vec<String>) {
        for same in days.chunk_by(|a, b| a == b) {
            let day = same[0];
            let fault = if same.len() > 1 {
                "more than once"
            } else if !self.is_open(one, day) {
                "although that day of the week is not open to them"
            } else if self.listing.absences.closes(one, day..day + 1) {
                "although it is a holiday or one of them is away"
            } else {
                continue;
            };
            faults.push(format!(
                "{} meet on {} {fault}",
                meeting(one),
                name(self.listing, day as i64)
            ));
        }
    }

    /// Why the wait between these days is not excused.
    fn objection(&self, one: Meeting<'_, W>, from: i64, to: i64) -> Option<String> {
        let between = (from + 1).max(0) as u64..to as u64;
        let began_before = self.listing.absences.last_met(one.id()) == Some(from);
        if !began_before && !self.listing.absences.closes(one, between.clone()) {
            return Some("with no holiday or leave in between".into());
        } else if one.open().is_empty() {
            return Some("as they have no open day".into());
        }
        let has_room = |member: usize, day: u64| {
            let diary = &self.diaries[member];
            let held = diary.partition_point(|&d| d <= day) - diary.partition_point(|&d| d < day);
            held < self.places(member, day)
        };
        let members = self.team.layout().members(one.id().index());
        let free = between.into_iter().find(|&day| {
            self.is_open(one, day)
                && !self.listing.absences.closes(one, day..day + 1)
                && members.iter().all(|&member| has_room(member as usize, day))
        });
        free.map(|day| format!("as {} has room", name(self.listing, day as i64)))
    }
}
