//! Steps through the candidate heats: the multiples of the growth rates.

use poly_core::{
    Bottleneck, Certificate, Dps, Gap, Heat, LowerBound, Ops, PersonId, Rational, RelationshipId,
    Schedule, Stop,
};

use crate::{Decision, Limits, Prover, QUANTUM};

/// Above this size only the relationships of the busiest people are looked at.
const WHOLE_UP_TO: usize = 20_000;
const BUSIEST: usize = 100;

/// Raises a lower bound by refuting heats, and finds schedules where the search can.
///
/// A refuted heat lifts the bound to the next heat at which some gap of the conflict grows. Given
/// enough work and memory, the bound meets the optimum. Each pass tries the bound itself, the heat
/// just below the best schedule, and heats ever closer to the bound; the next gets four times the
/// work. Results depend only on the calls made.
pub struct Ladder<'a> {
    ops: &'a Ops,
    /// The relationships in `focus`, by their ids in `ops`.
    ids: Vec<RelationshipId>,
    focus: Ops,
    limits: Limits,
    bound: LowerBound,
    /// The least heat at which `focus` is known to have a schedule.
    ceiling: Heat,
    rung: Option<Rung>,
    next: Next,
    /// The work that one heat gets in this pass.
    allowance: u64,
    spent: u64,
}

/// The attempt on one heat.
struct Rung {
    /// The heat of a schedule that waits as long as `gaps` allow.
    heat: Heat,
    gaps: Dps,
    prover: Prover,
}

enum Next {
    Bound,
    BelowCeiling,
    /// A third of the way from the bound to this undecided heat.
    Towards(Heat),
}

impl<'a> Ladder<'a> {
    /// Starts between a proven bound and the heat of a known schedule.
    /// Only the memory of `limits` applies.
    pub fn new(ops: &'a Ops, bound: LowerBound, heat: Heat, limits: &Limits) -> Self {
        let ids = focus(ops);
        let focus = ops.part(&ids);
        Self {
            ops,
            ids,
            focus,
            limits: *limits,
            bound,
            ceiling: heat,
            rung: None,
            next: Next::Bound,
            allowance: 2 * QUANTUM,
            spent: 0,
        }
    }

    /// The best bound proven so far.
    pub fn bound(&self) -> &LowerBound {
        &self.bound
    }

    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// Whether more work is pointless.
    pub fn is_finished(&self) -> bool {
        *self.bound.heat() >= self.ceiling || self.allowance == u64::MAX
    }

    /// Tells of a schedule found elsewhere, so that no work goes into heats at or above its own.
    pub fn lower_ceiling(&mut self, heat: &Heat) {
        if *heat < self.ceiling {
            self.ceiling = heat.clone();
            self.rung.take_if(|rung| rung.heat >= *heat);
        }
    }

    /// Works on for about `work` units. Returns early with a schedule if it finds a better one.
    pub fn advance(&mut self, work: u64, stop: &dyn Stop) -> Option<Schedule> {
        let end = self.spent.saturating_add(work);
        while self.spent < end && !self.is_finished() && !stop.should_stop() {
            let Some(mut rung) = self.rung.take().or_else(|| self.next_rung()) else { continue };
            let before = rung.prover.spent();
            let allowed = self.allowance.saturating_sub(before).min(end.saturating_sub(self.spent));
            let decision = rung.prover.advance(allowed.max(1), stop);
            self.spent += rung.prover.spent() - before;
            match decision {
                Decision::Infeasible(certificate) => self.raise(&rung.gaps, &certificate),
                Decision::Feasible(schedule) => {
                    self.ceiling =
                        poly_core::check::heat(&self.focus, &schedule).unwrap_or(rung.heat);
                    if self.ids.len() == self.ops.relationship_count() {
                        return Some(schedule);
                    }
                }
                Decision::Unknown
                    if rung.prover.spent() < self.allowance && !rung.prover.is_finished() =>
                {
                    self.rung = Some(rung);
                }
                Decision::Unknown => {}
            }
        }
        None
    }

    fn next_rung(&mut self) -> Option<Rung> {
        let bound = self.bound.heat();
        self.spent += 600 * self.ids.len() as u64 + 1;
        let (gaps, is_first) = match &self.next {
            Next::Bound => (self.focus.to_dps(bound), true),
            Next::BelowCeiling => (self.focus.to_dps_below(&self.ceiling), false),
            Next::Towards(heat) => {
                let step: Rational =
                    (heat.min(&self.ceiling).value() - bound.value()) / Rational::from(3);
                let is_worthwhile: bool = &step * Rational::from(2_000) > *bound.value();
                let target = Heat::new(bound.value() + step).ok().filter(|_| is_worthwhile);
                (target.and_then(|target| self.focus.to_dps(&target)), false)
            }
        };
        let reached = |gaps: &Dps| {
            self.focus
                .relationships()
                .map(|one| one.weight().heat_after(*gaps.relationship(one.id()).weight()))
                .max()
        };
        let heat = gaps.as_ref().and_then(reached).filter(|heat| is_first || heat > bound);
        let (Some(gaps), Some(heat)) = (gaps, heat) else {
            self.allowance = self.allowance.saturating_mul(4);
            self.next = Next::Bound;
            return None;
        };
        self.next = if is_first { Next::BelowCeiling } else { Next::Towards(heat.clone()) };
        Some(Rung { heat, prover: Prover::new(gaps.clone(), &self.limits), gaps })
    }

    fn raise(&mut self, gaps: &Dps, certificate: &Certificate) {
        let conflict = certificate.relationships(gaps).unwrap_or_default();
        // `None` for a capped gap, whose refutation says nothing about the true one.
        let next_heat = |&id: &RelationshipId| {
            let longer = Gap::new(gaps.relationship(id).weight().get().checked_add(1)?).ok()?;
            Some(self.focus.relationship(id).weight().heat_after(longer))
        };
        let Some(Some(heat)) = conflict.iter().map(next_heat).min() else { return };
        let person = match certificate {
            Certificate::Overload(Bottleneck::Person(person)) => {
                self.ops.find_person(gaps.name(*person))
            }
            _ => None,
        };
        let certificate = match person {
            Some(person) => Certificate::Overload(Bottleneck::Person(person)),
            None => Certificate::Search(conflict.iter().map(|id| self.ids[id.index()]).collect()),
        };
        if heat > *self.bound.heat() {
            // After a success in the middle, the heats above it are open again.
            if let Next::Towards(tried) = &self.next
                && *tried < heat
            {
                self.next = Next::Towards(self.ceiling.clone());
            }
            self.bound = LowerBound::new(heat, certificate);
            if self.focus.to_dps(self.bound.heat()) == self.focus.to_dps_below(&self.ceiling) {
                self.next = Next::Bound;
            }
        }
    }
}

fn focus(ops: &Ops) -> Vec<RelationshipId> {
    if ops.relationship_count() <= WHOLE_UP_TO {
        return ops.relationships().map(|one| one.id()).collect();
    }
    let mut growth: Vec<f64> = vec![0.0; ops.person_count()];
    for one in ops.relationships() {
        let rate = one.weight().value().to_f64();
        one.people().iter().for_each(|person| growth[person.index()] += rate);
    }
    let mut people: Vec<PersonId> = ops.people().collect();
    people.sort_by(|a, b| growth[b.index()].total_cmp(&growth[a.index()]));
    let half: f64 = growth[people[0].index()] / 2.0;
    let busiest =
        people.into_iter().take(BUSIEST).take_while(|person| growth[person.index()] >= half);
    let mut ids: Vec<RelationshipId> =
        busiest.flat_map(|person| ops.relationships_of(person)).map(|one| one.id()).collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}
