//! Refutation by what the most frequent meetings leave over.
//!
//! Only the meetings with the smallest gaps are followed day by day. Every periodic schedule is a
//! cycle in their state graph. If no cycle leaves the other meetings of some member the places that
//! they need, the instance is infeasible, however large those other gaps are.

mod agenda;
mod states;

use poly_core::{Gap, Stop, Team};

use crate::argument::Refutation;
use crate::crowding;
use crate::verdict::Outcome;
use states::{Cycles, States};

/// One meeting in the fixed-point sums of shares.
const UNIT: i64 = 1 << 36;
/// The most work for one state graph, since it cannot be paused.
const MAX_WORK: u64 = 600_000_000;
/// The most arcs among which strong components are looked for, which cannot be stopped either.
const MAX_COMPONENT_ARCS: usize = 300_000;

/// Follows the `count` meetings of smallest gap, in at most `max_arcs` steps of time and space for
/// the graph, and some sweeps over it for each group of other meetings.
///
/// It is still running if they leave enough, since more might not. It gives up if their state graph
/// is too large or too slow, or the stop rule fires.
pub(crate) fn examine(
    team: &Team<Gap>,
    count: usize,
    max_arcs: usize,
    is_recording: bool,
    stop: &dyn Stop,
    work: &mut u64,
) -> Outcome {
    let (layout, gaps) = (team.layout(), crowding::gaps(team));
    let mut meetings: Vec<usize> = (0..gaps.len()).collect();
    meetings.sort_by_key(|&meeting| gaps[meeting]);
    let (followed, rest) = meetings.split_at(count);
    *work += 50 * meetings.len() as u64;
    let until = work.saturating_add(MAX_WORK);
    let Some(states) = States::explore(team, followed, max_arcs, stop, work) else {
        return Outcome::GaveUp;
    };

    let refuted = |name: &str, others: &[usize], values: &[i64]| {
        let argument = is_recording.then(|| states.argument(name, layout.week(), values));
        Outcome::Infeasible(Refutation { meetings: [followed, others].concat(), argument })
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
        match states.cycles(&gains, stop, work, until) {
            Cycles::Gaining => {}
            Cycles::Bounded(potentials) => return refuted("leftover", &group, &potentials),
            Cycles::Unknown => return Outcome::GaveUp,
        }
    }
    let squeezed = &squeezed[..squeezed.len().min(64)];
    if squeezed.len() > 1
        && states.arc_count() <= MAX_COMPONENT_ARCS
        && let Some(ranks) = states.starvation(layout, squeezed, work)
    {
        return refuted("starvation", squeezed, &ranks);
    }
    Outcome::Running
}
