//! From an instance to a plan.

use std::num::{NonZeroU64, NonZeroUsize};
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Once;
use std::time::Duration;

use poly_calendar::Previous;
use poly_core::{Instance, Problem, Rational, Solution, SolutionError, Stop};
use poly_read::Reading;
use poly_solve::{Algorithm, Effort, Options};
use poly_text::Setting;
use poly_write::OutputFormat;

use crate::error::refuse;
use crate::monitor::{stop, warn};
use crate::plan::Task;
use crate::source::one_stdin;
use crate::{Calendar, Grouping, Monitor, Plan, Quiet, Result, Source, Stage, View};

/// Asks for a schedule with a proven bound, or for the reason why there is none.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solve {
    /// The instance.
    pub source: Source,
    /// How to read it, and the other inputs.
    pub reading: Reading,
    /// The dates of the rota.
    pub calendar: Calendar,
    /// The rules for [`choose_groups`](Self::choose_groups).
    pub grouping: Grouping,
    /// How the plan is written. A view that cannot be written fails before the search.
    pub view: View,
    /// How long to search. Without a limit a run ends by itself within seconds, and repeats exactly.
    pub time_limit: Option<Duration>,
    /// How to find the schedule.
    pub algorithm: Algorithm,
    /// The seed of the search.
    pub seed: u64,
    /// The most threads to use. By default there is one for each core.
    pub threads: Option<NonZeroUsize>,
    /// Accepts only schedules that repeat within this many days.
    pub max_period: Option<NonZeroU64>,
    /// With an earlier rota: the share of heat, or of the stretch, to give up for fewer moves.
    pub stability: Option<Rational>,
}

impl Solve {
    /// A request with the default of every option.
    pub fn new(source: impl Into<Source>) -> Self {
        let (reading, calendar, grouping, view) = Default::default();
        let (time_limit, algorithm, seed, threads, max_period, stability) = Default::default();
        let source = source.into();
        Self {
            source,
            reading,
            calendar,
            grouping,
            view,
            time_limit,
            algorithm,
            seed,
            threads,
            max_period,
            stability,
        }
    }

    /// The files that it reads, which no output may replace.
    pub fn paths(&self) -> Vec<&Path> {
        let others = self.calendar.paths().chain(self.grouping.path());
        self.source.paths(&self.reading).into_iter().chain(others).collect()
    }

    /// Reads the inputs, searches, and fits the schedule to its dates.
    pub fn run(&self, monitor: &dyn Monitor) -> Result<Plan> {
        if self.grouping.group_size.is_some() {
            refuse!("a request with ", Setting::GroupSize, " is run by `choose_groups`");
        }
        self.grouping.require_unset()?;
        self.view.require_meetings()?;
        if self.stability.is_some() && self.calendar.previous.is_none() {
            refuse!(Setting::Stability, " needs ", Setting::Previous);
        }
        let task = self.read(true, monitor)?;
        let solution = self.search(&task, monitor)?;
        Plan::new(task, solution, &self.view)
    }

    /// The schedule of an earlier run of this request, on the dates that the request has now.
    pub fn redate(&self, plan: &Plan) -> Result<Plan> {
        let has_counts =
            matches!(plan.instance().problem(), Problem::Gaps(team) if team.has_counts());
        self.restore(has_counts, |instance| {
            if instance != plan.instance() {
                let cause =
                    "the rota keeps to weekdays, and begins on another one: solve with this ";
                refuse!(cause, Setting::Start);
            }
            Ok(plan.solution().clone())
        })
    }

    /// As [`run`](Self::run), with the solution from `recall` in place of a search.
    #[doc(hidden)]
    pub fn restore(
        &self,
        keeps_counts: bool,
        recall: impl FnOnce(&Instance) -> Result<Solution>,
    ) -> Result<Plan> {
        let task = self.read(keeps_counts, &Quiet)?;
        let solution = recall(&task.instance)?;
        Plan::new(task, solution, &self.view)
    }

    fn read(&self, keeps_counts: bool, monitor: &dyn Monitor) -> Result<Task> {
        one_stdin(&self.paths())?;
        let earlier = self.calendar.earlier(&self.reading)?;
        let mut reading = self.reading.clone();
        reading.keeps_counts = self.algorithm == Algorithm::Auto && keeps_counts;
        reading.start = self.calendar.start.or(reading.start).or_else(|| earlier.as_ref()?.start());
        if self.view.format == Some(OutputFormat::Ics) && reading.start.is_none() {
            refuse!("a calendar needs its first date: add ", Setting::Start.with("YYYY-MM-DD"));
        }
        let loaded = self.calendar.load(&self.source, &reading, monitor)?;
        let (mut dates, doubts) = self.calendar.dates(&reading, &loaded, monitor)?;
        dates.on_holiday = dates.on_holiday.or_else(|| earlier.as_ref()?.on_holiday());
        let mut warnings = [loaded.messages(), &warn(monitor, &doubts)].concat();
        let instance = loaded.into_instance();
        let (left_out, planned) =
            instance.problem().without_impossible().unwrap_or((Vec::new(), instance.clone()));
        let dates = dates.without(&left_out);
        let mut absences = dates.absences(&planned)?;
        let has_absences = !absences.is_empty();
        self.view.person(&instance)?;
        let previous = earlier.map(|earlier| earlier.previous(&planned, &dates)).transpose()?;
        previous.iter().for_each(|previous| previous.carry_over(&mut absences));
        warnings.extend(previous.iter().flat_map(|previous| warn(monitor, previous.messages())));
        let paths = self.paths().into_iter().map(Path::to_owned).collect();
        Ok(Task { instance, dates, absences, previous, has_absences, warnings, paths })
    }

    fn options(&self, task: &Task) -> Options {
        let effort = if self.time_limit.is_some() { Effort::Unlimited } else { Effort::Standard };
        let mut options =
            Options::default().algorithm(self.algorithm).effort(effort).seed(self.seed);
        options = self.threads.into_iter().fold(options, Options::threads);
        options = self.max_period.into_iter().fold(options, Options::max_period);
        options = self.stability.iter().cloned().fold(options, Options::stability);
        let rest = task.instance.problem().without_impossible();
        let planned = rest.as_ref().map_or(&task.instance, |rest| &rest.1);
        let due = || {
            poly_solve::carry_on(planned, &task.absences)
                .filter(|_| self.algorithm == Algorithm::Auto)
        };
        if let Some(mut days) = task.previous.as_ref().map(Previous::recurrences).or_else(due) {
            rest.iter().flat_map(|rest| &rest.0).for_each(|id| days.insert(id.index(), None));
            options = options.replan(days);
        }
        options
    }

    fn search(&self, task: &Task, monitor: &dyn Monitor) -> Result<Solution> {
        let (instance, options) = (&task.instance, self.options(task));
        let limit = self.time_limit.map(|limit| limit - winding_up(instance).min(limit / 4));
        let (limit, ending) = (stop(monitor, limit), Once::new());
        let stop = || {
            let is_over = limit.should_stop();
            if is_over {
                ending.call_once(|| monitor.stage(Some(Stage::Finishing)));
            }
            is_over
        };
        let solved = Stage::Starting.run(monitor, || {
            options.solve_with(instance, &stop, |progress| {
                monitor.stage(Some(match instance.problem() {
                    Problem::Rates(_) => Stage::LoweringHeat(progress.clone()),
                    Problem::Gaps(_) => Stage::LoweringStretch(progress.clone()),
                }));
                ControlFlow::Continue(())
            })
        });
        match solved {
            Ok(solution) => Ok(solution),
            Err(SolutionError::Unsupported(cause)) => refuse!(cause),
            Err(error) => refuse!("the checker rejected the answer, which is a bug: {error}"),
        }
    }
}

/// About how long the solver goes on after a stop. It checks its last schedule, and first completes
/// one if that takes only a moment.
fn winding_up(instance: &Instance) -> Duration {
    let meetings = instance.problem().layout().meeting_count() as u64;
    let completing = Duration::from_nanos(3_000 * meetings).min(Duration::from_millis(400));
    Duration::from_nanos(600 * meetings).max(completing)
}
