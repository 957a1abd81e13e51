//! Groups that the solver chooses.

mod findings;
mod plan;

use std::path::Path;

use poly_answer::Saved;
use poly_calendar::{Date, Dates};
use poly_core::Instance;
use poly_core::groups::{Gathering, GroupError, GroupSize, Rules};
use poly_read::{Input, Reading};
use poly_solve::Algorithm;
use poly_text::words::{count, list, quoted};
use poly_text::{Message, Setting, either, message};
use poly_write::{NamedRound, OutputFormat};

use crate::error::refuse;
use crate::monitor::{stop, warn};
use crate::source::one_stdin;
use crate::{Calendar, Error, Monitor, Quiet, Result, Solve, Source, Stage};

pub use plan::GroupPlan;

/// Lets the solver choose the groups in which the pairs meet. All of it needs a `group_size`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Grouping {
    /// The size of the groups.
    pub group_size: Option<GroupSize>,
    /// People who are no pair of the instance may share a group.
    pub strangers: bool,
    /// A table of people who never share a group.
    pub apart: Option<Input>,
    /// An event of so many rounds, in place of an endless rota.
    pub rounds: Option<usize>,
}

/// What a request for groups has read.
#[derive(Debug)]
struct Task {
    instance: Instance,
    gathering: Gathering,
    dates: Dates,
    earlier: Vec<NamedRound>,
    warnings: Vec<Message>,
}

/// Refuses the first of these options that is set.
fn refuse_any(options: &[(Setting, bool)], cause: &Message) -> Result<()> {
    match options.iter().find(|option| option.1) {
        Some(&(setting, _)) => refuse!(setting, cause.clone()),
        None => Ok(()),
    }
}

fn not_with_groups() -> Message {
    message!(" does not apply with ", Setting::GroupSize)
}

impl Grouping {
    pub(crate) fn path(&self) -> Option<&Path> {
        self.apart.as_ref()?.path()
    }

    /// For a request without a size, none of the rest may be set.
    pub(crate) fn require_unset(&self) -> Result<()> {
        let set = [
            (Setting::Strangers, self.strangers),
            (Setting::Apart, self.apart.is_some()),
            (Setting::Rounds, self.rounds.is_some()),
        ];
        refuse_any(&set, &message!(" needs ", Setting::GroupSize))
    }

    /// Reads the instance and the rules. `earlier` are the rounds before, unless the calendar has a
    /// file of them, and `start` is the first date, unless it has one.
    fn read(
        &self,
        (source, reading, calendar): (&Source, &Reading, &Calendar),
        mut earlier: Vec<NamedRound>,
        start: Option<Date>,
        monitor: &dyn Monitor,
    ) -> Result<Task> {
        let Some(size) = self.group_size else {
            refuse!("chosen groups need a ", Setting::GroupSize)
        };
        let unfit = [
            (Setting::PerDay, reading.per_day.is_some_and(|places| places > 1)),
            (Setting::Title, reading.title.is_some()),
            (Setting::Days, reading.days.is_some()),
            (Setting::LastMet, reading.last_met.is_some()),
            (Setting::OnHoliday, calendar.on_holiday.is_some()),
        ];
        refuse_any(&unfit, &not_with_groups())?;
        let needs_rounds =
            message!(" needs ", Setting::Rounds, " where the solver chooses the groups");
        if self.rounds.is_none() {
            let dated = [
                (Setting::Previous, calendar.previous.is_some()),
                (Setting::Holidays, !calendar.holidays.is_empty()),
            ];
            refuse_any(&dated, &needs_rounds)?;
        } else {
            refuse_any(
                &[(Setting::Until, calendar.until.is_some())],
                &message!(" does not apply with ", Setting::Rounds),
            )?;
        }
        let mut reading = reading.clone();
        reading.start = calendar.start.or(reading.start).or(start);
        if let Some(saved) = calendar.earlier(&reading)? {
            let old = saved.groups(None)?;
            earlier = old.earlier.into_iter().chain(old.rounds.into_iter().flatten()).collect();
        }
        let loaded = calendar.load(source, &reading, monitor)?;
        let (dates, mut doubts) = calendar.dates(&reading, &loaded, monitor)?;
        let instance = loaded.instance();
        if !dates.diary.last_met.is_empty() {
            refuse!(
                "the dates of last meetings do not apply with ",
                Setting::GroupSize,
                "; see ",
                Setting::Previous
            );
        }
        let apart =
            self.apart.as_ref().map(|input| poly_answer::apart(input, instance)).transpose()?;
        let (before, left) = poly_answer::remaining(instance, &earlier);
        let rules = Rules::new(size).strangers(self.strangers).apart(apart.unwrap_or_default());
        let rules = rules.earlier(before).absences(dates.absences(instance)?);
        let gathering =
            match Gathering::new(instance, self.rounds.into_iter().fold(rules, Rules::rounds)) {
                Err(GroupError::NeedsRounds) => {
                    refuse!("a holiday or leave on single dates", needs_rounds)
                }
                Err(cause @ GroupError::TooFewTables { .. }) => {
                    refuse!("{cause}; see ", Setting::MaxDaily)
                }
                Err(cause @ GroupError::NoCompany { .. })
                    if !self.strangers && !reading.everyone =>
                {
                    refuse!("{cause}; see ", Setting::Strangers)
                }
                other => other.map_err(Error::of)?,
            };

        let weights = gathering.rates().weights();
        let dropped = either!(instance, team => team.meeting_count()) - weights.len();
        if dropped > 0 && !reading.everyone {
            doubts.push(message!(
                "left out ",
                count(dropped, "pair"),
                " that ",
                Setting::Apart,
                " names"
            ));
        }
        if self.rounds.is_some() && weights.iter().any(|rate| *rate != weights[0]) {
            doubts.push(message!(
                "with ",
                Setting::Rounds,
                " every pair counts the same, whatever its weight"
            ));
        }
        if !left.is_empty() {
            let names = list(left.iter().map(|name| quoted(name)), 5);
            doubts.push(message!(
                "in the earlier rounds but not in the instance, and so taken to have left: {names}"
            ));
        }
        let warnings = [loaded.messages(), &warn(monitor, &doubts)].concat();
        Ok(Task { instance: loaded.into_instance(), gathering, dates, earlier, warnings })
    }
}

impl Solve {
    /// As [`run`](Self::run), for a request whose [`grouping`](Self::grouping) has a size.
    ///
    /// ```
    /// use polysched::{Input, Quiet, Solve};
    ///
    /// let mut request = Solve::new(Input::bytes("guests", "Ana\nBen\nCy\nDev\nEli\nFay\nGus\nHal\nIda\n"));
    /// request.reading.everyone = true;
    /// request.grouping.group_size = Some("3-3".parse()?);
    /// request.grouping.rounds = Some(4);
    ///
    /// let plan = request.choose_groups(&Quiet)?;
    /// assert_eq!(plan.answer().met, Some(36));
    /// plan.write(&mut std::io::stdout())?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn choose_groups(&self, monitor: &dyn Monitor) -> Result<GroupPlan> {
        let task = self.read_groups(monitor)?;
        let mut options = poly_groups::Options::default().seed(self.seed);
        options = self.threads.into_iter().fold(options, poly_groups::Options::threads);
        options = self.max_period.into_iter().fold(options, poly_groups::Options::max_period);
        options = self.time_limit.into_iter().fold(options, poly_groups::Options::time_limit);
        let gathering = &task.gathering;
        let stage =
            if gathering.gaps().is_some() { Stage::LoweringStretch } else { Stage::LoweringHeat };
        let answer = Stage::ChoosingGroups.run(monitor, || {
            options.solve_with(gathering, &stop(monitor, None), |now| {
                monitor.stage(Some(stage(now.clone())))
            })
        });
        GroupPlan::new(task, answer.map_err(Error::of)?, self)
    }

    /// The groups in the JSON of an earlier run, on the dates that the request has now.
    #[doc(hidden)]
    pub fn restore_groups(&self, json: &[u8]) -> Result<GroupPlan> {
        let task = self.read_groups(&Quiet)?;
        let answer = Saved::open(&Input::bytes("", json), &self.reading)?
            .groups(None)?
            .claims(&task.gathering);
        if let Some(fault) = poly_check::groups::verify(&task.gathering, &answer).faults().next() {
            refuse!("the groups do not fit these options, since {fault}: solve again with them");
        }
        GroupPlan::new(task, answer, self)
    }

    fn read_groups(&self, monitor: &dyn Monitor) -> Result<Task> {
        one_stdin(&self.paths())?;
        let unfit = [
            (Setting::Algorithm, self.algorithm != Algorithm::Auto),
            (Setting::Stability, self.stability.is_some()),
        ];
        refuse_any(&unfit, &not_with_groups())?;
        if self.grouping.rounds.is_some() {
            let endless = [
                (Setting::MaxPeriod, self.max_period.is_some()),
                (Setting::AcceptStretch, self.view.accept_stretch),
            ];
            refuse_any(&endless, &message!(" does not apply with ", Setting::Rounds))?;
        }
        if self.view.format == Some(OutputFormat::Ics)
            && self.calendar.start.or(self.reading.start).is_none()
        {
            refuse!("a calendar needs its first date: add ", Setting::Start.with("YYYY-MM-DD"));
        }
        let task = self.grouping.read(
            (&self.source, &self.reading, &self.calendar),
            Vec::new(),
            None,
            monitor,
        )?;
        self.view.person(&task.instance)?;
        Ok(task)
    }
}
