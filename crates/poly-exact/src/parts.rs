//! Picks the parts of an instance that are likeliest to be infeasible by themselves.

use poly_core::{Gap, MeetingId, Team};

use crate::crowding::is_contested;

/// Only these meetings, numbered in the order given.
pub(crate) fn part(team: &Team<Gap>, meetings: &[usize]) -> Team<Gap> {
    team.part(&meetings.iter().copied().map(MeetingId::new).collect::<Vec<_>>())
}

/// The meetings of the member `seed` and of the people who press hardest on the group, ascending.
pub(crate) fn around(
    team: &Team<Gap>,
    density: &[f64],
    seed: usize,
    centres: usize,
) -> Option<Vec<usize>> {
    let layout = team.layout();
    let meetings_of = |member: &usize| layout.meetings_of(*member).iter().map(|&one| one as usize);
    let mut members = vec![seed];
    while members.len() < centres {
        let links = members.iter().flat_map(meetings_of).flat_map(|meeting| {
            layout.members(meeting).iter().map(move |&partner| (partner as usize, meeting))
        });
        // A partner matters if their other meetings are demanding, and more so if met often.
        let pressure = |(partner, meeting): (usize, usize)| {
            let share = 1.0 / team.weights()[meeting].get() as f64;
            (density[partner] - share).powi(3) * (share + 0.1)
        };
        let open = links.filter(|(partner, _)| {
            *partner < layout.person_count()
                && !members.contains(partner)
                && is_contested(layout, *partner)
        });
        members.push(open.max_by(|&a, &b| pressure(a).total_cmp(&pressure(b)))?.0);
    }
    let mut meetings: Vec<usize> = members.iter().flat_map(meetings_of).collect();
    meetings.sort_unstable();
    meetings.dedup();
    Some(meetings)
}
