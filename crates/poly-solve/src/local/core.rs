//! The meetings of the busy members, who decide the heat, and the way from their timetable to one
//! for everybody.

use fastrand::Rng;
use poly_core::Stop;

use super::fill::fill;
use super::negotiation::{Ending, Negotiation, Until};
use super::net::Net;
use super::parameters::{CORE_LOAD, CORE_WIDENING, RIGID_GAP};
use super::route::Scratch;
use super::timetable::Timetable;

pub(super) struct Core<'a> {
    /// How often the rest has failed to fit in.
    failures: u32,
    /// The core's meetings in the whole net, and the net that they form. `None` for all.
    part: Option<(Vec<usize>, Net<'a>)>,
    pub(super) occurrences_a_day: f64,
}

impl<'a> Core<'a> {
    pub(super) fn new(whole: &Net<'a>, loads: &[f64], floor: f64, failures: u32) -> Self {
        let share = CORE_LOAD - CORE_WIDENING * f64::from(failures * (failures + 1) / 2);
        let threshold = share * loads.iter().copied().fold(0.0, f64::max).min(1.0);
        let is_busy = |&meeting: &usize| {
            RIGID_GAP * whole.rates[meeting] > floor * threshold / CORE_LOAD
                || whole.layout.members(meeting).iter().any(|&one| loads[one as usize] >= threshold)
        };
        let meetings: Vec<usize> = (0..whole.meeting_count()).filter(is_busy).collect();
        let is_worthwhile = !meetings.is_empty() && 4 * meetings.len() < 3 * whole.meeting_count();
        let part = is_worthwhile.then(|| whole.part(&meetings));
        let occurrences_a_day = part.as_ref().unwrap_or(whole).occurrences_a_day(floor);
        Self { failures, part: part.map(|net| (meetings, net)), occurrences_a_day }
    }

    pub(super) fn widened(&self, whole: &Net<'a>, loads: &[f64], floor: f64) -> Self {
        Self::new(whole, loads, floor, self.failures + 1)
    }

    pub(super) fn net<'b>(&'b self, whole: &'b Net<'a>) -> &'b Net<'a> {
        self.part.as_ref().map_or(whole, |part| &part.1)
    }

    /// Fits the other meetings in, at no more than `heat`. The core's days may move to make room.
    pub(super) fn complete(
        &self,
        whole: &Net<'_>,
        core: &Timetable,
        heat: f64,
        work: &mut u64,
        stop: &dyn Stop,
    ) -> Option<Timetable> {
        let Some((meetings, _)) = &self.part else { return Some(core.clone()) };
        let mut table = Timetable::empty(core.period, whole.meeting_count());
        for (&meeting, days) in meetings.iter().zip(&core.days) {
            table.days[meeting].clone_from(days);
        }
        let (mut rng, start) = (Rng::with_seed(table.period.into()), *work);
        let gaps = whole.gaps(heat, table.period);
        fill(&whole.layout, &mut table, &gaps, &mut rng, work, stop);
        if !table.days.iter().any(Vec::is_empty) {
            return Some(table);
        }
        if stop.should_stop() {
            return None;
        }
        let until = Until { work: *work + 4 * (*work - start) + 20_000_000, patience: None, stop };
        let mut negotiation = Negotiation::new(&whole.layout, table, gaps, rng.u64(..));
        let ending = negotiation.run(&whole.layout, until, &mut Scratch::new(), work);
        (ending == Ending::Solved).then(|| negotiation.into_table())
    }
}

#[cfg(test)]
mod tests {
    use poly_core::families::{Family, Rates};
    use poly_core::stop::Never;

    use super::*;

    #[test]
    fn the_core_is_the_hubs_and_widens_to_everybody() {
        let ops = Family::Hubs { people: 300, links: 2 }.generate(Rates::Equal, 0).unwrap();
        let whole = Net::new(ops.team(), ops.g_star().value());
        let loads = whole.loads(1.0);
        let mut core = Core::new(&whole, &loads, 1.0, 0);
        let net = core.net(&whole);
        assert!((ops.max_degree()..ops.relationship_count() / 3).contains(&net.meeting_count()));

        let mut table = Timetable::empty(2 * ops.max_degree() as u32, net.meeting_count());
        let gaps = net.gaps(2.0, table.period);
        fill(&net.layout, &mut table, &gaps, &mut Rng::with_seed(0), &mut 0, &Never);
        let complete = core.complete(&whole, &table, 2.0, &mut 0, &Never).unwrap();
        assert!(ops.team().check(&complete.into_schedule().unwrap()).is_ok());

        for _ in 0..3 {
            core = core.widened(&whole, &loads, 1.0);
        }
        assert_eq!(core.net(&whole).meeting_count(), ops.relationship_count());
    }
}
