//! What somebody says about an instance. Nothing here has been checked.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use poly_core::{
    Absences, Baseline, Certificate, Exceptions, Instance, MeetingId, PersonId, Published,
    Rational, Recurrence, Schedule, Solution, Status,
};

/// The claims about one instance. Start from the default, or from a [`Solution`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Answer {
    /// The verdict.
    pub status: Option<Status>,
    /// The schedule.
    pub rota: Option<Rota>,
    /// Its heat.
    pub heat: Option<Rational>,
    /// How many of its meetings recur exactly as asked.
    pub on_cadence: Option<usize>,
    /// A heat that no schedule beats.
    pub lower_bound: Option<Rational>,
    /// Heat / lower bound - 1.
    pub optimality_gap: Option<Rational>,
    /// The instance's G\*.
    pub g_star: Option<Rational>,
    /// A bound on the heat.
    pub guarantee: Option<Promise>,
    /// The reason for the lower bound, or for infeasibility.
    pub certificate: Option<Certificate>,
    /// Meetings that are infeasible by themselves.
    pub conflict: Option<Vec<MeetingId>>,
    /// Everyone whose gaps ask for more than their places.
    pub overloaded: Option<Vec<PersonId>>,
    /// A schedule whose largest wait over gap is this factor.
    pub stretch: Option<(Rational, Rota)>,
    /// How many of its meetings still recur exactly as asked.
    pub stretch_on_cadence: Option<usize>,
    /// The meetings day by day.
    pub listing: Option<Listing>,
    /// How the schedule, or else the stretched one, differs from an earlier one.
    pub changes: Option<Changes>,
    /// Where some meetings have no open day: the instance without them, and what is said of it.
    pub rest: Option<Box<(Instance, Answer)>>,
    /// A sentence for each thing that was said but could not be matched with the instance, such
    /// as an unknown name. Each is a fault.
    pub mismatches: Vec<String>,
}

/// A schedule, which may lack meetings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rota {
    /// The meeting that each recurrence is for, ascending.
    pub meetings: Vec<MeetingId>,
    /// Their days.
    pub schedule: Schedule,
    /// A number of days after which it all repeats.
    pub period: u64,
}

/// The claim that the heat is at most a factor times a baseline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Promise {
    /// The factor.
    pub factor: Rational,
    /// `None` for a baseline that this crate does not know.
    pub baseline: Option<Baseline>,
}

/// The meetings from day 0 up to an end, and the absences to which they are held.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Listing {
    /// The days of each meeting, in id order. `None` takes them from the answer's schedule, or
    /// else its stretched one, and the `exceptions`.
    pub days: Option<Vec<Vec<u64>>>,
    /// How the days differ from the schedule, and every wait that is late.
    pub exceptions: Exceptions,
    /// The first day after the list. `None` reaches past all exceptions and absences.
    pub end: Option<u64>,
    /// Holidays, leave and last meetings.
    pub absences: Absences,
    /// The last meetings before day 0 that the answer itself states. One in `absences` stands,
    /// unless the answer is a replan and states a later one.
    pub last_met: Vec<(MeetingId, i64)>,
    /// What sentences call a day, in place of its number.
    pub day_name: Option<DayName>,
}

/// Gives a day its name, such as its date.
pub type DayName = Arc<dyn Fn(i64) -> String + Send + Sync + RefUnwindSafe>;

impl fmt::Debug for Listing {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Listing").field("end", &self.end).finish_non_exhaustive()
    }
}

/// The claim that exactly these meetings are new, and these on other days.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// The meetings that the earlier schedule lacks.
    pub added: Vec<MeetingId>,
    /// The meetings whose days differ.
    pub moved: Vec<MeetingId>,
    /// Each meeting's earlier days, if they are at hand to compare with.
    pub earlier: Option<Vec<Option<Recurrence>>>,
    /// The days that some meetings are said to have had.
    pub was: Vec<(MeetingId, Recurrence)>,
    /// For meetings that keep their recurrence: the published days on which they are no longer
    /// held, and the days that are new. `None` if the answer does not say.
    pub single_days: Option<Vec<(MeetingId, [Vec<u64>; 2])>>,
    /// The earlier plan's dates, if they are at hand to compare with.
    pub published: Option<Published>,
}

impl Answer {
    /// The schedule, or else the stretched one.
    pub fn any_rota(&self) -> Option<&Rota> {
        self.rota.as_ref().or(self.stretch.as_ref().map(|offer| &offer.1))
    }
}

impl Promise {
    /// The promise of `factor` times `baseline`.
    pub fn new(factor: Rational, baseline: Option<Baseline>) -> Self {
        Self { factor, baseline }
    }
}

/// A rota of all meetings.
impl From<Schedule> for Rota {
    fn from(schedule: Schedule) -> Self {
        let meetings = (0..schedule.recurrences().len()).map(MeetingId::new).collect();
        Self { meetings, period: schedule.period(), schedule }
    }
}

impl From<&Solution> for Answer {
    fn from(solution: &Solution) -> Self {
        Self {
            status: Some(solution.status()),
            rota: solution.schedule().cloned().map(Rota::from),
            heat: solution.heat().map(|heat| heat.value().clone()),
            lower_bound: solution.lower_bound().map(|bound| bound.value().clone()),
            optimality_gap: solution.optimality_gap(),
            guarantee: (solution.guarantee())
                .map(|promise| Promise::new(promise.factor().clone(), Some(promise.baseline()))),
            certificate: solution.certificate().cloned(),
            stretch: (solution.stretch())
                .map(|offer| (offer.factor().clone(), offer.schedule().clone().into())),
            rest: solution
                .rest()
                .map(|rest| Box::new((rest.instance.clone(), (&rest.solution).into()))),
            ..Self::default()
        }
    }
}
