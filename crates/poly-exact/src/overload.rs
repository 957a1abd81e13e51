//! The conflicts that counting shows at once.

use poly_core::{Bottleneck, Certificate, Gap, MeetingId, Team, Weekdays};

use crate::argument::{Argument, Refutation};

/// A meeting whose open days are too far apart, or else the busiest person or the daily limit, if
/// their meetings need more places than they have.
pub(crate) fn find(team: &Team<Gap>) -> Option<Bottleneck> {
    let layout = team.layout();
    let is_stranded = |&meeting: &usize| {
        let shortest = layout.open(meeting).shortest_gap(layout.week());
        shortest.is_none_or(|days| days as u64 > team.weights()[meeting].get())
    };
    if !layout.is_plain()
        && let Some(meeting) = (0..layout.meeting_count()).find(is_stranded)
    {
        return Some(Bottleneck::Meeting(MeetingId::new(meeting)));
    }
    let limit = layout.daily_limit().map(|_| Bottleneck::DailyLimit(Weekdays::all(team.week())));
    team.busiest().map(Bottleneck::Person).into_iter().chain(limit).find(|one| holds(team, one))
}

/// The proof of what [`find`] has found.
pub(crate) fn refutation(team: &Team<Gap>, bottleneck: &Bottleneck) -> Refutation {
    let ids = bottleneck.meetings(team).unwrap_or_default();
    let mut argument = Argument::new(team.layout().week());
    argument.line("overload");
    Refutation { meetings: ids.iter().map(|id| id.index()).collect(), argument: Some(argument) }
}

/// Whether the bottleneck is overloaded, however long its gaps of [`Gap::MAX`] really are.
fn holds(team: &Team<Gap>, bottleneck: &Bottleneck) -> bool {
    if team.check_infeasible(&Certificate::Overload(bottleneck.clone())).is_err() {
        return false;
    }
    let mut meetings = bottleneck.meetings(team).unwrap_or_default();
    let count = meetings.len();
    meetings.retain(|id| team.weights()[id.index()] < Gap::MAX);
    meetings.len() == count || team.demand(&meetings) >= bottleneck.room(team).ok()
}
