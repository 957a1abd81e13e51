//! Steps through the candidate heats: the multiples of the growth rates.

use poly_core::{
    Bottleneck, Certificate, Gap, Growth, Heat, LowerBound, MeetingId, Ops, PersonId, Rational,
    Schedule, Stop, Team,
};

use crate::climb::Climb;
use crate::crowding::mean_places;
use crate::prover::Purpose;
use crate::{Decision, Limits, Prover, QUANTUM};

/// Above this size only the meetings of the busiest people are looked at.
const WHOLE_UP_TO: usize = 20_000;
const BUSIEST: usize = 100;

/// Raises a lower bound by refuting heats, and finds schedules where the search can.
///
/// A refuted heat lifts the bound to the next heat at which some gap of the conflict grows. Given
/// enough work and memory, the bound meets the optimum. Each pass tries the bound itself, the heat
/// just below the best schedule, and heats ever closer to the bound; the next gets four times the
/// work. Beside that, it counts the days that the busiest people must waste, for all heats at once.
/// Results depend only on the calls made.
pub struct Ladder<'a> {
    team: &'a Team<Growth>,
    /// The meetings in `focus`, by their ids in `team`.
    ids: Vec<MeetingId>,
    focus: Team<Growth>,
    limits: Limits,
    bound: LowerBound,
    /// The least heat at which `focus` is known to have a schedule.
    ceiling: Heat,
    rung: Option<Rung>,
    next: Next,
    /// The work that one heat gets in this pass.
    allowance: u64,
    spent: u64,
    climb: Climb,
    /// The part of `spent` that went into `climb`.
    climbed: u64,
}

/// The attempt on one heat.
struct Rung {
    /// The heat of a schedule that waits as long as `gaps` allow.
    heat: Heat,
    gaps: Team<Gap>,
    prover: Prover,
}

enum Next {
    Bound,
    BelowCeiling,
    /// A third of the way from the bound to this undecided heat.
    Towards(Heat),
}

impl<'a> Ladder<'a> {
    /// The same as `Ladder::for_team`.
    #[deprecated = "use `Ladder::for_team`, which takes a polycule too"]
    pub fn new(ops: &'a Ops, bound: LowerBound, heat: Heat, limits: &Limits) -> Self {
        Self::for_team(ops.team(), bound, heat, limits)
    }

    /// Starts between a proven bound and the heat of a known schedule.
    /// Only the memory of `limits` applies.
    pub fn for_team(
        team: &'a Team<Growth>,
        bound: LowerBound,
        heat: Heat,
        limits: &Limits,
    ) -> Self {
        let ids = focus(team);
        let focus = team.part(&ids);
        Self {
            team,
            ids,
            focus,
            limits: *limits,
            bound,
            ceiling: heat,
            rung: None,
            next: Next::Bound,
            allowance: 2 * QUANTUM,
            spent: 0,
            climb: Climb::new(limits.memory),
            climbed: 0,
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
            // A small instance is likelier to be settled by a search.
            let share = if self.ids.len() <= 32 { self.spent / 4 } else { self.spent / 4 * 3 };
            if !self.climb.is_finished() && self.climbed <= share {
                self.climb();
                continue;
            }
            let Some(mut rung) = self.rung.take().or_else(|| self.next_rung()) else { continue };
            let before = rung.prover.spent();
            let allowed = self.allowance.saturating_sub(before).min(end.saturating_sub(self.spent));
            let turn = if self.climb.is_finished() { u64::MAX } else { 16 * QUANTUM };
            let decision = rung.prover.advance(allowed.clamp(1, turn), stop);
            self.spent += rung.prover.spent() - before;
            match decision {
                Decision::Infeasible(certificate) => self.raise(&rung.gaps, &certificate),
                Decision::Feasible(schedule) => {
                    self.ceiling = self.focus.heat(&schedule).expect("the prover has checked it");
                    if self.ids.len() == self.team.meeting_count() {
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

    fn climb(&mut self) {
        let mut work = 1;
        let raised = self.climb.advance(&self.focus, self.bound.heat(), &self.ceiling, &mut work);
        self.spent += work;
        self.climbed += work;
        if let Some((heat, conflict)) = raised {
            if self.rung.take_if(|rung| rung.heat < heat).is_some() {
                self.next = Next::Bound;
            }
            let ids = conflict.iter().map(|id| self.ids[id.index()]).collect();
            self.bound = LowerBound::new(heat, Certificate::Search(ids));
        }
    }

    fn next_rung(&mut self) -> Option<Rung> {
        let bound = self.bound.heat();
        self.spent += 600 * self.ids.len() as u64 + 1;
        let (gaps, is_first) = match &self.next {
            Next::Bound => (self.focus.to_gaps(bound), true),
            Next::BelowCeiling => (self.focus.to_gaps_below(&self.ceiling), false),
            Next::Towards(heat) => {
                let step = (heat.min(&self.ceiling).value() - bound.value()) / Rational::from(3);
                let is_worthwhile = &step * Rational::from(2_000) > *bound.value();
                let target = Heat::new(bound.value() + step).ok().filter(|_| is_worthwhile);
                (target.and_then(|target| self.focus.to_gaps(&target)), false)
            }
        };
        let reached = |gaps: &Team<Gap>| {
            let both = self.focus.weights().iter().zip(gaps.weights());
            both.map(|(rate, &gap)| rate.heat_after(gap)).max()
        };
        let heat = gaps.as_ref().and_then(reached).filter(|heat| is_first || heat > bound);
        let (Some(gaps), Some(heat)) = (gaps, heat) else {
            self.allowance = self.allowance.saturating_mul(4);
            self.next = Next::Bound;
            return None;
        };
        self.next = if is_first { Next::BelowCeiling } else { Next::Towards(heat.clone()) };
        Some(Rung {
            heat,
            prover: Prover::with_purpose(gaps.clone(), &self.limits, Purpose::Rung),
            gaps,
        })
    }

    fn raise(&mut self, gaps: &Team<Gap>, certificate: &Certificate) {
        let conflict = certificate.meetings(gaps).unwrap_or_default();
        // A refutation holds however long a capped gap is, so the growth of that changes nothing.
        let next_heat = |id: &MeetingId| {
            let longer = Gap::new(gaps.weights()[id.index()].get().checked_add(1)?).ok()?;
            Some(self.focus.weights()[id.index()].heat_after(longer))
        };
        let Some(heat) = conflict.iter().filter_map(next_heat).min() else { return };
        let bottleneck = match certificate {
            Certificate::Overload(Bottleneck::Person(person)) => {
                self.team.find_person(gaps.name(*person)).map(Bottleneck::Person)
            }
            Certificate::Overload(Bottleneck::Meeting(id)) => {
                Some(Bottleneck::Meeting(self.ids[id.index()]))
            }
            Certificate::Overload(limit @ Bottleneck::DailyLimit(_)) => Some(limit.clone()),
            _ => None,
        };
        // Meetings outside the focus can use places that those within cannot, and so add room.
        let certificate = bottleneck
            .map(Certificate::Overload)
            .filter(|overload| self.team.check_bound(overload, &heat).is_ok())
            .unwrap_or_else(|| {
                Certificate::Search(conflict.iter().map(|id| self.ids[id.index()]).collect())
            });
        if heat > *self.bound.heat() {
            // After a success in the middle, the heats above it are open again.
            if let Next::Towards(tried) = &self.next
                && *tried < heat
            {
                self.next = Next::Towards(self.ceiling.clone());
            }
            self.bound = LowerBound::new(heat, certificate);
            if self.focus.to_gaps(self.bound.heat()) == self.focus.to_gaps_below(&self.ceiling) {
                self.next = Next::Bound;
            }
        }
    }
}

fn focus(team: &Team<Growth>) -> Vec<MeetingId> {
    if team.meeting_count() <= WHOLE_UP_TO {
        return team.meetings().map(|one| one.id()).collect();
    }
    let mut growth = team.layout().sums(team.weights().iter().map(|rate| rate.value().to_f64()));
    for (member, sum) in growth.iter_mut().enumerate() {
        *sum /= mean_places(team.layout(), member).max(f64::MIN_POSITIVE);
    }
    let mut people: Vec<PersonId> = team.people().collect();
    people.sort_by(|a, b| growth[b.index()].total_cmp(&growth[a.index()]));
    let half = growth[people[0].index()] / 2.0;
    let busiest =
        people.into_iter().take(BUSIEST).take_while(|person| growth[person.index()] >= half);
    let mut ids: Vec<MeetingId> =
        busiest.flat_map(|person| team.meetings_of(person)).map(|one| one.id()).collect();
    ids.sort_unstable();
    ids.dedup();
    ids
}
