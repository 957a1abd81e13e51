//! Lemma 3.13: any schedule becomes a short one, at no more than four times the heat.

use poly_core::check::Invalid;
use poly_core::{
    Day, Gap, Growth, Guarantee, Heat, Ops, Rational, Recurrence, RelationshipId, Schedule, Team,
};

use crate::approximation::times_g_star;
use crate::colouring::Colouring;
use crate::rates::RateClasses;
use crate::{Approximation, Origin};

/// Lemma 3.13: a schedule of period at most 2 (Δ + 1), with at most 4 times the heat of `schedule`.
///
/// With C colours, even days replay the first C days of `schedule` and odd days run through the
/// colours. Meetings that the resulting heat does not need are left out. Time and space are those
/// of [`round_robin`](crate::round_robin), plus the meetings of the first C days.
pub fn shorten(ops: &Ops, schedule: &Schedule) -> Result<Approximation, Invalid> {
    let (heat, g_star) = (ops.heat(schedule)?, ops.g_star());
    let promise: Option<Guarantee> = (g_star > Heat::ZERO)
        .then(|| times_g_star(heat.value() / g_star.value() * Rational::from(4), "Lemma 3.13"));
    let short = interleave(ops.team(), &g_star, |id| schedule.recurrence(id).meetings());
    Ok(Approximation::checked(ops.team(), &g_star, short, promise, Origin::Shortened))
}

/// `meetings` gives a pair's days in ascending order, complete for [`Colouring::most_colours`]
/// days. Where days differ, it is weeks that alternate, so that each meeting keeps its weekday.
pub(crate) fn interleave<D: Iterator<Item = Day>>(
    team: &Team<Growth>,
    g_star: &Heat,
    meetings: impl Fn(RelationshipId) -> D,
) -> Schedule {
    let colouring = Colouring::of_all(team);
    let week = team.layout().week() as u64;
    let spread = |day: u64| 2 * day - day % week;
    let period = 2 * colouring.count;
    let mut days_of: Vec<Vec<Day>> = vec![Vec::new(); team.meeting_count()];
    // The fastest pairs tend to set the heat, and the others then keep only what that heat needs.
    let mut heat = g_star.clone();
    for id in RateClasses::new(team).fastest_first() {
        let rate = &team.weights()[id.index()];
        let coloured = Day::new(spread(colouring.colours[id.index()].into()) + week);
        let allowed = rate.gap_within(&heat).unwrap_or(Gap::DAILY);
        if allowed.get() >= period {
            days_of[id.index()].push(coloured);
            continue;
        }
        let replayed = meetings(id).map(Day::get).take_while(|&day| day < colouring.count);
        let full =
            Recurrence::new(period, replayed.map(|day| Day::new(spread(day))).chain([coloured]))
                .expect("even and odd days are distinct");
        let longest = full.recurrence_time();
        heat = heat.max(rate.heat_after(longest));
        days_of[id.index()] = thinned(&full, allowed.max(longest));
    }
    Schedule::from_days(period, days_of).expect("every pair keeps a day of the period")
}

/// Drops each meeting without which the waits are still at most `allowed`.
fn thinned(full: &Recurrence, allowed: Gap) -> Vec<Day> {
    let mut kept = vec![full.days()[0]];
    for (&day, following) in full.days()[1..].iter().zip(full.meetings().skip(2)) {
        if following.get() - kept[kept.len() - 1].get() > allowed.get() {
            kept.push(day);
        }
    }
    kept
}
