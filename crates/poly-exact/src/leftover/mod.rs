//! Refutation by what the most frequent meetings leave over.
//!
//! Only the meetings with the smallest gaps are followed day by day. Every periodic schedule is a
//! cycle in their state graph. If no cycle leaves the other meetings of some member the places that
//! they need, the instance is infeasible, however large those other gaps are.

mod agenda;
mod states;

use poly_core::{Gap, Stop, Team};

use crate::crowding;
use states::States;

/// One meeting in the fixed-point sums of shares.
const UNIT: i64 = 1 << 36;
/// The most work for one state graph, since it cannot be paused.
const MAX_WORK: u64 = 600_000_000;
/// The most arcs among which strong components are looked for, which cannot be stopped either.
const MAX_COMPONENT_ARCS: usize = 300_000;

/// What following some meetings showed.
pub(crate) enum Finding {
    /// These meetings cannot all be kept.
    Conflict(Vec<usize>),
    /// They leave enough; following more might not.
    Enough,
    /// Their state graph is too large or too slow, or the stop rule fired.
    TooLarge,
}

/// Follows the `count` meetings of smallest gap, in at most `max_arcs` steps of time and space for
/// the graph, and some sweeps over it for each group of other meetings.
pub(crate) fn examine(
    team: &Team<Gap>,
    count: usize,
    max_arcs: usize,
    stop: &dyn Stop,
    work: &mut u64,
) -> Finding {
    let (layout, gaps) = (team.layout(), crowding::gaps(team));
    let mut meetings: Vec<usize> = (0..gaps.len()).collect();
    meetings.sort_by_key(|&meeting| gaps[meeting]);
    let (followed, rest) = meetings.split_at(count);
    *work += 50 * meetings.len() as u64;
    let until = work.saturating_add(MAX_WORK);
    let Some(states) = States::explore(team, followed, max_arcs, stop, work) else {
        return Finding::TooLarge;
    };

    let mut touched = vec![false; layout.member_count()];
    for &member in followed.iter().flat_map(|&meeting| layout.members(meeting)) {
        touched[member as usize] = true;
    }
    // Those that the followed meetings can block in more than one way.
    let is_squeezed = |&meeting: &usize| {
        let blockers = layout.members(meeting).iter().filter(|&&member| touched[member as usize]);
        blockers.count() + usize::from(layout.open(meeting).len() < layout.week()) > 1
    };
    let squeezed: Vec<usize> = rest.iter().copied().filter(is_squeezed).collect();
    let density = crowding::densities(team);
    let of_members = (0..touched.len())
        .filter(|&member| touched[member] && density[member] > 0.6)
        .map(|member| {
            let own = layout.meetings_of(member).iter().map(|&meeting| meeting as usize);
            own.filter(|meeting| !followed.contains(meeting)).collect::<Vec<usize>>()
        });
    let groups = of_members.chain(squeezed.iter().map(|&meeting| vec![meeting]));
    for group in groups.filter(|group| !group.is_empty()) {
        // Rounded down and then some, so that a refutation of this share is one of the true share.
        let share: i64 =
            group.iter().map(|&meeting| ((UNIT as u64 - 1) / gaps[meeting]) as i64).sum();
        let shared = agenda::shared_members(layout, &group, &touched);
        let gains: Vec<i64> = (states.agendas.iter())
            .map(|agenda| agenda.room_for(layout, &group, &shared) as i64 * UNIT - share)
            .collect();
        match states.has_gaining_cycle(&gains, stop, work, until) {
            Some(true) => {}
            Some(false) => return Finding::Conflict([followed, &group].concat()),
            None => return Finding::TooLarge,
        }
    }
    if squeezed.len() > 1
        && states.arc_count() <= MAX_COMPONENT_ARCS
        && !states.can_serve_all(layout, &squeezed, work)
    {
        return Finding::Conflict([followed, &squeezed].concat());
    }
    Finding::Enough
}
