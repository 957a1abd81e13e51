//! Raises a lower bound as far as the [waste](crate::waste) of the busiest members allows.

use poly_core::{Gap, Growth, Heat, MeetingId, Rational, Team};

use crate::QUANTUM;
use crate::waste::{self, Standing, Waste};

/// This many members are tried, the busiest first.
const MEMBERS: usize = 3;
/// How often the range of heats is halved.
const BISECTIONS: usize = 24;

/// What a group needs depends only on its own short gaps. So one need serves a range of heats.
pub(crate) struct Climb {
    waste: Waste,
    /// The meetings of each member who is still worth trying, by falling rate. The busiest is last.
    diaries: Option<Vec<Vec<MeetingId>>>,
    /// The group that is wanted at a heat.
    wanted: Option<(Heat, Vec<u8>)>,
}

/// The ascending gaps that some meetings, by falling rate, have at a heat.
fn gaps(team: &Team<Growth>, diary: &[MeetingId], heat: &Heat) -> Vec<u64> {
    let gap = |id: &MeetingId| team.weights()[id.index()].gap_within(heat).map_or(1, Gap::get);
    diary.iter().map(gap).collect()
}

impl Climb {
    pub(crate) fn new(memory: usize) -> Self {
        Self { waste: Waste::new(memory, false), diaries: None, wanted: None }
    }

    pub(crate) fn is_finished(&self) -> bool {
        self.diaries.as_ref().is_some_and(Vec::is_empty)
    }

    /// Takes one step, whose work it adds to `work`. If that refutes `bound`, returns a higher one
    /// and its conflict.
    pub(crate) fn advance(
        &mut self,
        team: &Team<Growth>,
        bound: &Heat,
        ceiling: &Heat,
        work: &mut u64,
    ) -> Option<(Heat, Vec<MeetingId>)> {
        let diaries = self.diaries.get_or_insert_with(|| busiest(team, bound, work));
        let diary = diaries.last()?;
        if let Some((_, group)) = self.wanted.as_ref().filter(|(heat, _)| heat == bound) {
            if self.waste.advance(group.clone(), QUANTUM, work) {
                self.wanted = None;
            }
            return None;
        }
        let mut standing = |heat: &Heat| {
            *work += 2_000 + 150 * diary.len() as u64;
            self.waste.standing(&gaps(team, diary, heat))
        };
        match standing(bound) {
            Standing::Refuted(_) => {}
            Standing::Wants(group) => {
                self.wanted = Some((bound.clone(), group));
                return None;
            }
            Standing::Hopeless => {
                diaries.pop();
                return None;
            }
        }
        let (mut refuted, mut open) = (bound.clone(), ceiling.clone());
        for _ in 0..BISECTIONS {
            let middle = Heat::new((refuted.value() + open.value()) / Rational::from(2)).ok()?;
            match standing(&middle) {
                Standing::Refuted(_) => refuted = middle,
                _ => open = middle,
            }
        }
        // The refutation holds until a gap grows. It holds however long a capped gap is.
        let grown = diary.iter().zip(gaps(team, diary, &refuted)).filter_map(|(id, gap)| {
            Some(team.weights()[id.index()].heat_after(Gap::new(gap.checked_add(1)?).ok()?))
        });
        let mut ids = diary.clone();
        ids.sort_unstable();
        Some((grown.min()?, ids))
    }
}

/// The meetings of the members with one place who need most of their days at `heat`.
fn busiest(team: &Team<Growth>, heat: &Heat, work: &mut u64) -> Vec<Vec<MeetingId>> {
    let layout = team.layout();
    *work += 200 * team.meeting_count() as u64;
    let share = |rate: &Growth| rate.gap_within(heat).map_or(1.0, |gap| 1.0 / gap.get() as f64);
    let density = layout.sums(team.weights().iter().map(share));
    let is_promising = |&member: &usize| waste::is_promising(layout, member, density[member]);
    let mut members: Vec<usize> = (0..density.len()).filter(is_promising).collect();
    members.sort_by(|&a, &b| density[b].total_cmp(&density[a]));
    let diary = |&member: &usize| {
        let mut ids: Vec<MeetingId> =
            layout.meetings_of(member).iter().map(|&one| MeetingId::new(one as usize)).collect();
        ids.sort_by_key(|id| std::cmp::Reverse(&team.weights()[id.index()]));
        ids
    };
    members.iter().take(MEMBERS).rev().map(diary).collect()
}
