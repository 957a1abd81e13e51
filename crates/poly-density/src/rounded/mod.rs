//! Bounds that use whole days: a meeting with gap f needs 1 / f of all days, or more of them
//! where some are closed.

mod climb;
mod demand;
mod members;
mod odd_sets;
mod overlap;
mod plain;
mod threshold;

use climb::Climb;
use poly_core::{
    Bottleneck, Certificate, Gap, Growth, LowerBound, MeetingId, Rational, Stop, Team,
};

use crate::graph::Graph;

/// The searches, those with the plainest witnesses first.
const SEARCHES: [fn(&mut Climb<'_>, &dyn Stop); 4] =
    [members::all_days, members::some_days, odd_sets::search, overlap::search];

/// The rounded bound: the least heat h at which the gaps floor(h / g) overload no
/// [`Bottleneck`] that is found. Its certificate is that bottleneck. On a polycule it is at least
/// the poly density, unless the search for odd sets is cut short.
///
/// Each meeting's open days, each person's places and the daily limit are always examined. The
/// searches for sets of weekdays, odd sets and overlapping groups end when `stop` fires or after a
/// fixed amount of work, so runs repeat. The last is a heuristic, and so is the second with groups
/// or days off. If a meeting has no open day there is no schedule, and the result is G\*.
///
/// Takes O(s log s) time and O(s) space for meetings of s members in all, and a given week.
pub fn rounded_bound(team: &Team<Growth>, stop: &dyn Stop) -> LowerBound {
    let is_closed = |meeting: usize| team.layout().open(meeting).is_empty();
    if team.meeting_count() == 0 || (0..team.meeting_count()).any(is_closed) {
        return team.g_star_bound();
    }
    let mut climb = Climb::new(team, Rational::ZERO);
    if let Some(graph) = Graph::plain(team.layout()) {
        plain::climb(&mut climb, graph, stop);
    } else {
        climb.over_meetings();
        for search in SEARCHES {
            search(&mut climb, stop);
        }
    }
    let witness = climb.witness.expect("a meeting raises the heat above zero");
    LowerBound::new(climb.level.heat, Certificate::Overload(witness))
}

/// A bottleneck whose meetings need more than its room, which proves `team` infeasible.
///
/// It searches as [`rounded_bound`] does, at the same cost, so `None` proves nothing. A meeting
/// whose open days cannot keep its gap is named first, then a person or the daily limit.
pub fn overload(team: &Team<Gap>, stop: &dyn Stop) -> Option<Bottleneck> {
    let layout = team.layout();
    if let Some(graph) = Graph::plain(layout) {
        return plain::overload(team, graph, stop);
    }
    let shortest = |meeting: usize| layout.open(meeting).shortest_gap(layout.week());
    let is_too_short = |&one: &usize| shortest(one) > Some(team.weights()[one].get() as usize);
    let mut meetings = 0..team.meeting_count();
    let closed = meetings.clone().find(|&meeting| shortest(meeting).is_none());
    if let Some(meeting) = closed.or_else(|| meetings.find(is_too_short)) {
        return Some(Bottleneck::Meeting(MeetingId::new(meeting)));
    }
    // At heat 1 the rates 1 / f have the gaps f.
    let rates = team.to_rates();
    let mut climb = Climb::new(&rates, Rational::ONE);
    SEARCHES.into_iter().find_map(|search| {
        search(&mut climb, stop);
        climb.witness.take()
    })
}
