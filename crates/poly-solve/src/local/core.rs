//! The meetings of the busy members, who decide the heat, and the way from their timetable to one
//! for everybody.
//!
//! The few busiest are searched alone, as long as the other busy members can be negotiated around
//! them. Everybody else is placed greedily.

use fastrand::Rng;
use poly_core::Stop;

use super::fill::fill;
use super::negotiation::{Ending, Negotiation, Until};
use super::net::Net;
use super::parameters::{
    BUSIEST_LOAD, CORE_LOAD, CORE_WIDENING, FITTING, FITTING_TRIES, PATIENCE, RIGID_GAP,
    ROUTED_UP_TO, SURE_FITTING,
};
use super::route::Scratch;
use super::timetable::Timetable;

/// Some meetings of a larger net, and the net that they form.
struct Part<'a> {
    meetings: Vec<usize>,
    net: Net<'a>,
}

impl<'a> Part<'a> {
    /// `None` if it would be empty, or not much smaller.
    fn new(of: &Net<'a>, is_kept: impl Fn(&usize) -> bool) -> Option<Self> {
        let meetings: Vec<usize> = (0..of.meeting_count()).filter(is_kept).collect();
        let is_worthwhile = !meetings.is_empty() && 4 * meetings.len() < 3 * of.meeting_count();
        is_worthwhile.then(|| Self { net: of.part(&meetings), meetings })
    }

    /// The part's days in a timetable for the larger net.
    fn spread(&self, table: &Timetable, of: &Net<'_>) -> Timetable {
        let mut larger = Timetable::empty(table.period, of.meeting_count());
        for (&meeting, days) in self.meetings.iter().zip(&table.days) {
            larger.days[meeting].clone_from(days);
        }
        larger
    }

    /// Negotiates the other meetings of the larger net, and moves those of the part reluctantly.
    fn fit_around(
        &self,
        table: &Timetable,
        of: &Net<'_>,
        heat: f64,
        rng: &mut Rng,
        work: &mut u64,
        stop: &dyn Stop,
    ) -> Option<Timetable> {
        let (start, gaps) = (self.spread(table, of), of.gaps(heat, table.period));
        let mut negotiation = Negotiation::new(&of.layout, start, gaps, rng.u64(..));
        negotiation.pin(&self.meetings);
        // A small net stalls by chance, so patience counts only after some work.
        let sure = *work + SURE_FITTING * of.meeting_count().min(400) as u64;
        let most = sure + (FITTING * f64::from(table.period) * of.occurrences_a_day(heat)) as u64;
        let mut scratch = Scratch::new();
        for (end, patience) in [(sure, None), (most, Some(8 * PATIENCE))] {
            let until = Until { work: end, patience, stop };
            if negotiation.run(&of.layout, until, &mut scratch, work) == Ending::Solved {
                return Some(negotiation.into_table());
            }
        }
        None
    }
}

pub(super) struct Core<'a> {
    /// How often the rest has failed to fit in. Having no `busiest` uses up their tries.
    failures: u32,
    /// The meetings that a greedy placement cannot be trusted with. `None` for all.
    busy: Option<Part<'a>>,
    /// Those of them that are searched. `None` for all.
    busiest: Option<Part<'a>>,
    pub(super) occurrences_a_day: f64,
}

impl<'a> Core<'a> {
    pub(super) fn new(whole: &Net<'a>, loads: &[f64], floor: f64, failures: u32) -> Self {
        let highest = loads.iter().copied().fold(0.0, f64::max).min(1.0);
        let widenings = failures.saturating_sub(FITTING_TRIES);
        let share = CORE_LOAD - CORE_WIDENING * f64::from(widenings * (widenings + 1) / 2);
        let has_member = |net: &Net<'_>, loads: &[f64], meeting: usize, share: f64| {
            net.layout.members(meeting).iter().any(|&one| loads[one as usize] >= share * highest)
        };
        let busy = Part::new(whole, |&meeting| {
            RIGID_GAP * whole.rates[meeting] > floor * share * highest / CORE_LOAD
                || has_member(whole, loads, meeting, share)
        });
        let net = busy.as_ref().map_or(whole, |part| &part.net);
        // A failure to fit many meetings would take too long to show, and a few are soon searched.
        let sizes = 33..=ROUTED_UP_TO.max(whole.meeting_count() / 10);
        let mut busiest = None;
        if failures < FITTING_TRIES && sizes.contains(&net.meeting_count()) {
            let loads = net.loads(1.0);
            busiest = Part::new(net, |&meeting| has_member(net, &loads, meeting, BUSIEST_LOAD));
        }
        let occurrences_a_day =
            busiest.as_ref().map_or(net, |part| &part.net).occurrences_a_day(floor);
        let failures = if busiest.is_some() { failures } else { failures.max(FITTING_TRIES) };
        Self { failures, busy, busiest, occurrences_a_day }
    }

    pub(super) fn widened(&self, whole: &Net<'a>, loads: &[f64], floor: f64) -> Self {
        Self::new(whole, loads, floor, self.failures + 1)
    }

    /// The meetings that are searched.
    pub(super) fn net<'b>(&'b self, whole: &'b Net<'a>) -> &'b Net<'a> {
        self.busiest.as_ref().or(self.busy.as_ref()).map_or(whole, |part| &part.net)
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
        let mut rng = Rng::with_seed(core.period.into());
        let net = self.busy.as_ref().map_or(whole, |part| &part.net);
        let table = match &self.busiest {
            Some(busiest) => busiest.fit_around(core, net, heat, &mut rng, work, stop)?,
            None => core.clone(),
        };
        let Some(busy) = &self.busy else { return Some(table) };
        let (mut table, start) = (busy.spread(&table, whole), *work);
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

        for _ in 0..3 + FITTING_TRIES {
            core = core.widened(&whole, &loads, 1.0);
        }
        assert_eq!(core.net(&whole).meeting_count(), ops.relationship_count());
    }

    #[test]
    fn the_other_busy_people_are_fitted_around_the_busiest() {
        let family = Family::Random { people: 30, relationships: 200 };
        let ops = family.generate(Rates::Uniform { low: 1, high: 9 }, 0).unwrap();
        let whole = Net::new(ops.team(), ops.g_star().value());
        let core = Core::new(&whole, &whole.loads(1.0), 1.0, 0);
        let net = core.net(&whole);
        assert!(core.busiest.is_some() && net.meeting_count() < 60);

        let mut table = Timetable::empty(240, net.meeting_count());
        fill(&net.layout, &mut table, &net.gaps(1.4, 240), &mut Rng::with_seed(0), &mut 0, &Never);
        let complete = core.complete(&whole, &table, 1.4, &mut 0, &Never).unwrap();
        let heat = ops.team().heat(&complete.into_schedule().unwrap()).unwrap();
        assert!(heat.value().to_f64() <= 1.4 * ops.g_star().value().to_f64());
        assert!(core.complete(&whole, &table, 0.9, &mut 0, &Never).is_none());
    }
}
