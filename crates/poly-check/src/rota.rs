//! The schedule and the stretched schedule, and the numbers that follow from them.

use poly_core::check::Violation;
use poly_core::{Gap, Heat, MeetingId, Rational, Schedule, Team, Weight};

use crate::words::meeting;
use crate::{Answer, Claim, Rota, Verification};

/// How many meetings recur exactly as asked: every wait is their maximum gap, or every
/// week has their count.
pub fn on_cadence<W: Weight>(team: &Team<W>, schedule: &Schedule) -> usize {
    let both = team.meetings().zip(schedule.recurrences());
    let steady = both.filter(|(one, days)| {
        if let Some(times) = one.per_week() {
            // No week has fewer, and they add up to so many in each.
            let (held, weeks) =
                (days.days().len() as u128 * team.week() as u128, u128::from(days.cycle()));
            return *one.heat(days).value() <= Rational::ONE && held == u128::from(times) * weeks;
        }
        // No wait is longer than the gap, and they add up to a gap each.
        let wait = days.recurrence_time();
        one.weight().max_gap() == Some(wait)
            && wait.get().checked_mul(days.days().len() as u64) == Some(days.cycle())
    });
    steady.count()
}

pub(crate) fn check<W: Weight>(team: &Team<W>, answer: &Answer, found: &mut Verification) {
    if let Some(rota) = &answer.rota {
        let Measured { heat, faults, doubts } = measure(team, rota, W::NAME == Gap::NAME);
        found.heat = heat;
        if doubts.is_empty() || !faults.is_empty() {
            found.record(Claim::Schedule, faults);
        }
        doubts.into_iter().for_each(|doubt| found.leave_open(Claim::Schedule, doubt));
    }
    if let Some(stated) = &answer.heat {
        if answer.rota.is_none() {
            found.refute(Claim::Heat, "a heat is given, but there is no schedule");
        } else {
            let heat = found.heat.clone();
            found.compare(Claim::Heat, "the heat", stated, heat.as_ref().map(Heat::value));
        }
    }
    if let Some((factor, rota)) = &answer.stretch {
        let Measured { heat, faults, .. } = measure(team, rota, false);
        for fault in faults {
            found.refute(Claim::Stretch, format!("in the stretch offer, {fault}"));
        }
        found.compare(Claim::Stretch, "the stretch factor", factor, heat.as_ref().map(Heat::value));
    }
    let stretched = answer.stretch.as_ref().map(|offer| &offer.1);
    for counted in
        [(answer.on_cadence, answer.rota.as_ref()), (answer.stretch_on_cadence, stretched)]
    {
        match counted {
            (None, _) => {}
            (Some(_), None) => {
                found.refute(Claim::OnCadence, "on_cadence is given, but there is no schedule");
            }
            (Some(stated), Some(rota)) => {
                let actual = whole(team, rota).map(|all| Rational::from(on_cadence(team, all)));
                found.compare(Claim::OnCadence, "on_cadence", &stated.into(), actual.as_ref());
            }
        }
    }
}

/// The schedule, if it is for just the team's meetings.
pub(crate) fn whole<'a, W: Weight>(team: &Team<W>, rota: &'a Rota) -> Option<&'a Schedule> {
    let all = (0..team.meeting_count()).map(MeetingId::new);
    let fits = rota.schedule.recurrences().len() == team.meeting_count();
    (fits && all.eq(rota.meetings.iter().copied())).then_some(&rota.schedule)
}

#[derive(Default)]
struct Measured {
    /// The heat of a whole schedule that keeps all places.
    heat: Option<Heat>,
    faults: Vec<String>,
    /// What was too intricate to check.
    doubts: Vec<String>,
}

fn measure<W: Weight>(team: &Team<W>, rota: &Rota, with_gaps: bool) -> Measured {
    let Rota { meetings, schedule, period } = rota;
    if !meetings.is_sorted_by(|a, b| a < b)
        || meetings.last().is_some_and(|last| last.index() >= team.meeting_count())
    {
        let faults = vec!["the schedule is for meetings that the instance lacks".into()];
        return Measured { faults, ..Measured::default() };
    }
    let (mut faults, mut doubts) = (Vec::new(), Vec::new());
    let is_whole = meetings.len() == team.meeting_count();
    if !is_whole {
        let noun = if team.layout().is_plain() { "pair" } else { "meeting" };
        for one in team.meetings().filter(|one| meetings.binary_search(&one.id()).is_err()) {
            let who = meeting(one);
            faults.push(format!("{who} never meet: the {noun} is missing from the schedule"));
        }
    }
    if *period == 0 || !period.is_multiple_of(schedule.period()) {
        faults.push(format!(
            "the period is given as {period}, but the cycles repeat every {} days",
            schedule.period()
        ));
    }
    let part = if is_whole { team.clone() } else { team.part(meetings) };
    let heat = part.heat(schedule);
    let invalid = match &heat {
        Ok(heat) if *heat.value() <= Rational::ONE => None,
        _ if with_gaps => part.check_gaps(schedule).err(),
        _ => heat.clone().err(),
    };
    for violation in invalid.iter().flat_map(|invalid| invalid.violations()) {
        let is_doubt = matches!(violation, Violation::TooIntricate { .. });
        if is_doubt { &mut doubts } else { &mut faults }.push(violation.describe_for(&part));
    }
    Measured { heat: heat.ok().filter(|_| is_whole), faults, doubts }
}
