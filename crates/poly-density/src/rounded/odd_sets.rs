//! Sets of people with an odd number of places, one of which is left over each day.
//!
//! The minimum odd cut is exact for pairs and days that are alike. Otherwise it only suggests
//! sets: a group counts as the pair of its two busiest people, and a week as its average day.

use poly_core::{Layout, Stop};

use super::climb::Climb;
use super::demand::DAY;
use crate::cuts::{self, Room, Want};
use crate::effort::Effort;
use crate::graph::{Graph, odd_set};

/// The search gets this much work, and a few sweeps over the meetings.
const WORK: usize = 1_500_000;
const SWEEPS: usize = 2;
/// The work of building a network, per meeting. Paid first, so that none is built in vain.
pub(super) const BUILDING: usize = 4;

pub(super) fn budget(meetings: usize, stop: &dyn Stop) -> Effort<'_> {
    Effort::limited(stop, WORK + SWEEPS * meetings)
}

pub(super) fn search(climb: &mut Climb<'_>, stop: &dyn Stop) {
    let layout = climb.layout();
    // With days off, the least cut need not be the most overloaded set.
    let wants = if layout.week() == 1 { &[Want::Worst][..] } else { &[Want::Worst, Want::Many] };
    for &want in wants {
        let mut effort = budget(layout.meeting_count(), stop);
        let mut has_risen = true;
        while has_risen && effort.spend(layout.meeting_count()).is_ok() {
            has_risen = false;
            for set in suspects(climb, want, &mut effort) {
                has_risen |= climb.offer(odd_set(&set));
            }
        }
    }
}

fn suspects(climb: &Climb<'_>, want: Want, effort: &mut Effort<'_>) -> Vec<Vec<usize>> {
    let (layout, paces) = (climb.layout(), climb.paces());
    let (people, week) = (layout.person_count(), layout.week());
    let weekly =
        |person: usize| layout.places(person).iter().copied().map(i128::from).sum::<i128>();
    let places: Vec<f64> = (0..people).map(|person| weekly(person) as f64 / week as f64).collect();
    let loads = layout.sums(paces.iter().map(|pace| pace.share()));
    let spare = |person: u32| places[person as usize] - loads[person as usize];
    let (pairs, paces): (Vec<_>, Vec<_>) = (paces.into_iter().enumerate())
        .filter_map(|(meeting, pace)| Some((busiest_two(layout, meeting, spare)?, pace)))
        .unzip();
    let graph = Graph { people, pairs: &pairs };
    let shares: Vec<f64> = paces.iter().map(|pace| pace.share()).collect();
    let live = cuts::prune_by_spare(graph, &shares, &places);
    let mut sets = Vec::new();
    if effort.spend(BUILDING * live.len()).is_ok() {
        let room =
            |person: usize| (DAY / week as i128 * weekly(person), is_odd(layout.places(person)));
        let room = Room { place: DAY, people: (0..people).map(room).collect() };
        let fixed = live.iter().map(|&edge| paces[edge].fixed());
        // A halted search still leaves the sets that it has found.
        cuts::search(graph, &live, fixed, room, want, effort, &mut sets).ok();
    }
    sets.retain(|set| set.len() >= 2);
    sets
}

fn busiest_two(layout: &Layout, meeting: usize, spare: impl Fn(u32) -> f64) -> Option<[u32; 2]> {
    let least = |but: Option<u32>| {
        let people = layout.members(meeting).iter().copied();
        people
            .filter(|&one| (one as usize) < layout.person_count() && Some(one) != but)
            .min_by(|&a, &b| spare(a).total_cmp(&spare(b)))
    };
    let first = least(None)?;
    Some([first, least(Some(first))?])
}

/// Whether most working days have an odd number of places.
fn is_odd(places: &[u32]) -> bool {
    let odd = places.iter().filter(|&&count| count % 2 == 1).count();
    2 * odd >= places.iter().filter(|&&count| count > 0).count()
}
