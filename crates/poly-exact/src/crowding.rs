//! Where the meetings of a team get in each other's way.

use poly_core::{Gap, Layout, Team};

/// Each meeting's gap in days.
pub(crate) fn gaps(team: &Team<Gap>) -> Vec<u64> {
    team.weights().iter().map(|gap| gap.get()).collect()
}

/// A member's places on an average day.
pub(crate) fn mean_places(layout: &Layout, member: usize) -> f64 {
    layout.places(member).iter().copied().map(f64::from).sum::<f64>() / layout.week() as f64
}

/// The share of their places that each member needs, roughly: only ever a guide to where to look.
pub(crate) fn densities(team: &Team<Gap>) -> Vec<f64> {
    let layout = team.layout();
    let mut sums = layout.sums(team.weights().iter().map(|gap| 1.0 / gap.get() as f64));
    for (member, sum) in sums.iter_mut().enumerate() {
        *sum /= mean_places(layout, member).max(f64::MIN_POSITIVE);
    }
    sums
}

/// Whether a member can run out of places on some day. The days off of any other member are
/// already among the closed days of their meetings.
pub(crate) fn is_contested(layout: &Layout, member: usize) -> bool {
    let meetings = layout.meetings_of(member).len();
    layout.places(member).iter().any(|&places| places > 0 && (places as usize) < meetings)
}

/// Each meeting's contested members, ascending.
pub(crate) fn contested_members(layout: &Layout) -> Vec<Vec<usize>> {
    let mut lists = vec![Vec::new(); layout.meeting_count()];
    for member in (0..layout.member_count()).filter(|&member| is_contested(layout, member)) {
        for &meeting in layout.meetings_of(member) {
            lists[meeting as usize].push(member);
        }
    }
    lists
}

/// Groups of interchangeable meetings, each ascending: those with the same gap, the same open days
/// and the same contested members.
pub(crate) fn twins(team: &Team<Gap>) -> Vec<Vec<usize>> {
    let layout = team.layout();
    let members = contested_members(layout);
    let kind =
        |&meeting: &usize| (team.weights()[meeting], layout.open(meeting), &members[meeting]);
    let mut meetings: Vec<usize> = (0..layout.meeting_count()).collect();
    meetings.sort_by_key(kind);
    let groups = meetings.chunk_by(|a, b| kind(a) == kind(b));
    groups.filter(|group| group.len() > 1).map(<[usize]>::to_vec).collect()
}
