//! The meetings day by day, against places, holidays, leave and last meetings.
//!
//! A wait that is too long is a fault, unless an absence accounts for it under the rule for holidays.

mod book;

use std::collections::BTreeSet;

use poly_core::{Day, Gap, Heat, MeetingId, OnHoliday, Pauses, Schedule, Team, Weight};

use crate::words::meeting;
use crate::{Answer, Claim, Listing, Verification, rota};
use book::Book;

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
    let mut absences = listing.absences.clone();
    for &(id, day) in listing.last_met.iter().filter(|&&(_, day)| day < 0) {
        if absences.last_met(id).is_none_or(|given| given < day && answer.changes.is_some()) {
            absences.set_last_met(id, day);
        }
    }
    let firsts: Vec<i64> =
        team.meetings().map(|one| absences.last_met(one.id()).unwrap_or(-1)).collect();
    let (pauses, absences) =
        absences.paused(team.layout().week()).unwrap_or((Pauses::default(), absences));
    for (one, own) in team.meetings().zip(&mut days) {
        own.sort_unstable();
        if let Some(&day) = own.iter().find(|&&day| day >= end) {
            faults.push(format!(
                "{} meet on {}, after the last date",
                meeting(one),
                name(listing, day.min(MAX_DAYS) as i64)
            ));
        }
        for &day in own.iter().filter(|&&day| day < end && pauses.contains(day)) {
            faults.push(format!(
                "{} meet on {} although the rota pauses",
                meeting(one),
                name(listing, day as i64)
            ));
        }
        own.retain(|&day| day < end && !pauses.contains(day));
        own.iter_mut().for_each(|day| *day = pauses.rota_day(*day));
    }
    // From here on, only the days that the rota counts have numbers.
    let real = |day: i64| pauses.real_day(day).min(end as i64);
    let named = |day: i64| name(listing, real(day));
    let book = Book::new(team, &absences, &days, &limits, pauses.rota_day(end), &named);
    book.check_places(&mut faults);
    let mut heat = Heat::ZERO;
    for (one, &limit) in team.meetings().zip(&limits) {
        book.check_days(one, &mut faults);
        // A stretched schedule does not claim to keep the counts.
        if answer.stretch.is_none() {
            book.check_weeks(one, &mut faults, &mut found.excused);
        }
        let mut late = BTreeSet::new();
        for [from, to] in book.waits(one.id()) {
            let wait = Gap::new(to.abs_diff(from)).unwrap_or(Gap::DAILY);
            heat = heat.max(one.weight().rate().heat_after(wait));
            let Some(limit) = limit.filter(|&limit| wait > limit) else { continue };
            let at_least = if real(to) == end as i64 { "at least " } else { "" };
            // The first wait begins at the last meeting or on the day before the start, paused or not.
            let first = firsts[one.id().index()];
            let began = if from < 0 && first < 0 { first } else { real(from) };
            let (who, since, until) = (meeting(one), name(listing, began), named(to));
            let said = format!(
                "{who} wait {at_least}{wait} days, from {since} to {until}, and may wait {limit}"
            );
            match book.objection(one, [from, to], limit) {
                Some(objection) => faults.push(format!("{said}: overdue, {objection}")),
                None => found.excused.push(said),
            }
            late.insert([began, real(to)]);
        }
        if listing.days.is_none() {
            let own = listing.exceptions.of(one.id());
            if stated_late(&own.late, &pauses, limit, end) != late {
                faults.push(format!("the late waits of {} are not those given", meeting(one)));
            }
            // A replan keeps the dates that were published under any rule.
            let regular = schedule.map_or(0, |all| {
                all.recurrence(one.id()).meetings().take_while(|day| day.get() < book.end).count()
            });
            let is_fresh = answer.changes.is_none() && absences.rule() != OnHoliday::KeepGap;
            let adds = days[one.id().index()].len() > regular
                || absences.rule() == OnHoliday::Skip && !own.added.is_empty();
            if is_fresh && adds {
                faults.push(format!(
                    "{} have a meeting added, which the rule for holidays forbids",
                    meeting(one)
                ));
            }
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
        let beyond = own.added.iter().copied().filter(|&day| day >= end);
        all.push(own.days(recurrence, end).into_iter().chain(beyond).collect());
    }
    all
}

/// The late waits that are given, as far as they show before the end.
fn stated_late(
    given: &[[i64; 2]],
    pauses: &Pauses,
    limit: Option<Gap>,
    end: u64,
) -> BTreeSet<[i64; 2]> {
    let counted =
        |day: i64| if day < 0 { pauses.latest(day) } else { pauses.rota_day(day as u64) as i64 };
    let limit = i128::from(limit.unwrap_or(Gap::MAX).get());
    let shows = |&[from, to]: &[i64; 2]| {
        to < end as i64 || i128::from(counted(to)) - i128::from(counted(from)) > limit
    };
    given.iter().map(|&[from, to]| [from, to.min(end as i64)]).filter(shows).collect()
}
