//! The verdict in plain words, for the table and the HTML report alike.

mod phrases;
mod reason;
mod remedy;
mod time;

use poly_core::{MeetingId, Rational, Schedule, Status, Weight};
use poly_text::either;
use poly_text::words::{count, grouped, list, number, percent};

pub(super) use self::phrases::pressure;
pub(super) use self::time::{change_rows, changes, late_waits};
use super::view::{Choices, View};

/// A headline, then a sentence or two for each reason.
pub(super) fn sentences<W: Weight>(view: &View<'_, W>) -> Vec<String> {
    let solution = view.solution;
    let mut said = vec![headline(view)];
    if let Some((instance, whole)) = view.choices.whole {
        let choices = Choices { whole: None, ..view.choices };
        said.extend(
            either!(instance, team => left_out(&View::new(instance, team, whole, choices))),
        );
        said.push(own_headline(view));
    }
    if view.team.meeting_count() > 0 {
        said.extend(reason::sentences(view));
        said.extend(solution.schedule().map(|schedule| size(view, schedule)));
        said.extend(busiest(view));
        // Where every wait is exactly as asked, no meeting has less slack than another.
        let has_slack = |schedule: &&Schedule| {
            poly_check::on_cadence(view.team, schedule) < view.team.meeting_count()
        };
        said.extend(solution.schedule().filter(has_slack).map(|schedule| pressed(view, schedule)));
        said.extend(
            solution.stretch().map(|offer| stretch(view, offer.factor(), offer.schedule())),
        );
        said.extend(view.shown().filter(|_| view.has_gaps()).map(|shown| cadence(view, shown)));
    }
    said.extend(changes(view));
    said.extend(time::exceptions(view));
    said.extend(match (solution.algorithm(), solution.guarantee()) {
        (Some(name), Some(promise)) => {
            Some(format!("Algorithm: {name}, which guarantees {promise}."))
        }
        (Some(name), None) => Some(format!("Algorithm: {name}.")),
        (None, promise) => promise.map(|promise| format!("Guarantee: {promise}.")),
    });
    said.extend(solution.notes().iter().cloned());
    said.iter().map(|sentence| poly_text::terminal_safe(sentence).into_owned()).collect()
}

/// Why some meetings have no open day, in the view of the whole instance.
fn left_out<W: Weight>(whole: &View<'_, W>) -> Vec<String> {
    let ids = whole.solution.rest().map_or(&[][..], |rest| &rest.left_out);
    let mut said: Vec<String> =
        ids.iter().take(5).map(|&id| reason::too_few_days(whole, id)).collect();
    let names = list(ids.iter().map(|&id| whole.label(id)), 1_000);
    said.push(format!("Left out: {names}. All that follows is about the other meetings."));
    said
}

pub(super) fn headline<W: Weight>(view: &View<'_, W>) -> String {
    match view.choices.whole.and_then(|whole| whole.1.rest()) {
        Some(rest) => format!(
            "Infeasible: {} cannot be held on any day.",
            count(rest.left_out.len(), "meeting")
        ),
        None => own_headline(view),
    }
}

fn own_headline<W: Weight>(view: &View<'_, W>) -> String {
    let solution = view.solution;
    let [heat, bound] =
        [solution.heat(), solution.lower_bound()].map(|heat| heat.map(|heat| number(heat.value())));
    let late = view.exceptions().map(|(_, own)| own.late.len()).sum::<usize>();
    let but = if late > 0 {
        format!(", but for {} around absences", count(late, "wait"))
    } else {
        String::new()
    };
    match (solution.status(), heat, bound) {
        (Status::Optimal | Status::Feasible, ..) if view.team.meeting_count() == 0 => {
            let noun = if view.is_polycule() { "relationships" } else { "meetings" };
            format!("There are no {noun}, so the schedule is empty.")
        }
        (Status::Optimal, Some(heat), _) => {
            format!("Optimal: heat {heat}. It equals the lower bound, so no schedule does better.")
        }
        (Status::Feasible, Some(heat), bound) => match bound.zip(solution.optimality_gap()) {
            Some((bound, gap)) => format!(
                "Feasible: heat {heat}, lower bound {bound}. The gap to the best possible is at most {}.",
                percent(&gap)
            ),
            None => format!("Feasible: heat {heat}."),
        },
        (Status::Feasible, ..) if view.is_polycule() => {
            format!("Feasible: every pair meets within its maximum gap{but}.")
        }
        (Status::Feasible, ..) => format!("Feasible: every meeting is held within its maximum gap{but}."),
        (Status::Infeasible, ..) if view.has_gaps() => {
            "Infeasible: no schedule, however long, keeps every maximum gap.".into()
        }
        (Status::Infeasible, ..) => "Infeasible: no schedule holds every meeting.".into(),
        (_, _, Some(bound)) => format!(
            "Unknown: no schedule was found within the limits. The lower bound on the heat is {bound}."
        ),
        _ => "Unknown: neither a schedule nor a proof that there is none was found within the limits.".into(),
    }
}

fn size<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> String {
    let (times, kinds) = (schedule.meeting_count(), count(view.team.meeting_count(), view.noun()));
    let (period, people) =
        (view.slots(schedule.period()), count(view.team.person_count(), "person"));
    if view.is_polycule() {
        let times = count(times, "meeting");
        return format!(
            "The schedule has a period of {period}, with {times} for {kinds} among {people}."
        );
    }
    let times = count(times, "occurrence");
    format!("The schedule has a period of {period}, with {times} of {kinds} among {people}.")
}

fn busiest<W: Weight>(view: &View<'_, W>) -> Option<String> {
    let person = view.team.busiest()?;
    let (load, own) = (view.team.load(person), view.team.meetings_of(person).len());
    let (share, slot) = (percent(load.value()), view.choices.slot.noun());
    let demand = match (view.is_polycule(), view.has_gaps()) {
        (true, true) => format!("{} who need {share} of all {slot}s", count(own, "partner")),
        (true, false) => {
            format!(
                "{} and a total growth rate (G*) of {}",
                count(own, "partner"),
                number(load.value())
            )
        }
        (false, true) => format!("{} asking for {share} of their places", count(own, "meeting")),
        (false, false) => format!(
            "{} and a growth rate of {} for each place a {slot}",
            count(own, "meeting"),
            number(load.value())
        ),
    };
    Some(format!("The busiest person is {}, with {demand}.", view.name(person)))
}

fn pressed<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> String {
    let highest = || view.all().map(|id| view.heat(schedule, id)).max();
    let top = view.solution.heat().cloned().or_else(highest).unwrap_or_default();
    let ids: Vec<MeetingId> = view.all().filter(|&id| view.heat(schedule, id) == top).collect();
    let who = phrases::meetings(view, &ids, 3, false);
    match view.has_gaps() {
        true => format!(
            "The least slack is for {who}: the longest wait is {} of the maximum gap.",
            percent(top.value())
        ),
        false => format!("The heat is set by {who}."),
    }
}

fn stretch<W: Weight>(view: &View<'_, W>, factor: &Rational, schedule: &Schedule) -> String {
    let mut late = view.hottest(schedule, view.all(), usize::MAX);
    late.retain(|(heat, _)| *heat.value() > Rational::ONE);
    let change = |&(_, id): &(_, MeetingId)| {
        if let Some(times) = view.team.meeting(id).per_week() {
            let days = view.slots(schedule.recurrence(id).longest_run(times));
            return format!("{} to {times} times in {days} (from a week)", view.label(id));
        }
        let wait = view.slots(schedule.recurrence(id).recurrence_time().get());
        format!("{} to {wait} (from {})", view.label(id), view.team.meeting(id).weight())
    };
    format!(
        "There is a schedule if gaps may stretch by a factor of {}, that is by up to {}. It lengthens {}: {}.",
        number(factor),
        percent(&(factor - Rational::ONE)),
        count(late.len(), "gap"),
        list(late.iter().map(change), 5)
    )
}

fn cadence<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> String {
    let (steady, all) = (poly_check::on_cadence(view.team, schedule), view.team.meeting_count());
    let kind = if view.solution.schedule().is_some() { "" } else { " in that schedule" };
    format!(
        "On cadence{kind}, with every wait exactly as asked: {} of {}.",
        grouped(steady),
        count(all, view.noun())
    )
}
