//! A solution with everything that its files need.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use poly_calendar::{Dates, Previous};
use poly_core::{Absences, Exceptions, Instance, PersonId, Solution};
use poly_text::{Message, Setting, Spelling, message};
use poly_write::{OutputFormat, Report};

use crate::error::refuse;
use crate::{Error, Monitor, Outcome, Output, Result};

/// How a plan is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// The format. By default a file's extension names it, and else it is a table.
    pub format: Option<OutputFormat>,
    /// Shows only this person's meetings, in every format but JSON.
    pub person: Option<String>,
    /// Shows only this round of chosen groups, counted from 1, in every format but JSON.
    pub round: Option<usize>,
    /// Where the gaps cannot be kept, formats that need a schedule get the stretched rota.
    pub accept_stretch: bool,
    /// Names the calendar, and keeps its events apart from those of other rotas. By default it has
    /// the name of the earlier rota's.
    pub calendar_name: Option<String>,
    /// Lets a calendar server send invitations to everyone with an address.
    pub invite: bool,
    /// How tables and reports write the options that they suggest. By default, as flags.
    pub spelling: Option<Spelling>,
}

impl View {
    /// Refuses what only chosen groups have.
    pub(crate) fn require_meetings(&self) -> Result<()> {
        match (self.round, self.format) {
            (Some(_), _) => refuse!(Setting::Round, " needs ", Setting::GroupSize),
            (_, Some(OutputFormat::Zoom)) => refuse!("Zoom's file needs ", Setting::GroupSize),
            _ => Ok(()),
        }
    }

    pub(crate) fn person(&self, instance: &Instance) -> Result<Option<PersonId>> {
        Ok(self
            .person
            .as_deref()
            .map(|name| poly_write::find_person(instance, name))
            .transpose()?)
    }
}

/// What a request has read.
#[derive(Debug)]
pub(crate) struct Task {
    pub(crate) instance: Instance,
    /// These three are for the meetings that have an open day.
    pub(crate) dates: Dates,
    pub(crate) absences: Absences,
    pub(crate) previous: Option<Previous>,
    /// Whether there are absences beyond the last meetings of the earlier rota.
    pub(crate) has_absences: bool,
    pub(crate) warnings: Vec<Message>,
    pub(crate) paths: Vec<PathBuf>,
}

/// A checked solution, fitted to its dates. Clones share their content.
#[derive(Clone, Debug)]
pub struct Plan {
    task: Arc<Task>,
    solution: Arc<Solution>,
    exceptions: Option<Arc<Exceptions>>,
    view: View,
    person: Option<PersonId>,
}

impl Plan {
    pub(crate) fn new(task: Task, solution: Solution, view: &View) -> Result<Self> {
        let Task { instance, dates, absences, previous, .. } = &task;
        let (planned, answer) =
            solution.rest().map_or((instance, &solution), |rest| (&rest.instance, &rest.solution));
        let shown = answer.schedule().or(answer.stretch().map(|offer| offer.schedule()));
        let published =
            previous.as_ref().map(|previous| previous.published().clone()).unwrap_or_default();
        let exceptions =
            shown.filter(|_| task.has_absences || previous.is_some()).map(|schedule| {
                poly_solve::refit_dates(planned, schedule, absences, dates.end(), &published)
            });
        let exceptions =
            exceptions.filter(|all| task.has_absences || all.iter().next().is_some()).map(Arc::new);
        let (person, view) = (view.person(instance)?, view.clone());
        Ok(Self { task: task.into(), solution: solution.into(), exceptions, view, person })
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.task.instance
    }

    /// The periodic answer.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// Whether there is a schedule, a proof that there is none, or neither.
    pub fn outcome(&self) -> Outcome {
        Outcome::of(self.solution.status())
    }

    /// The dates that it is laid on.
    pub fn dates(&self) -> &Dates {
        &self.task.dates
    }

    /// The single days that absences have changed. Without any absences the schedule simply repeats.
    /// Where meetings are [left out](Solution::rest), the ids are those of the rest.
    pub fn exceptions(&self) -> Option<&Exceptions> {
        self.exceptions.as_deref()
    }

    /// What was merged, dropped or assumed in reading the inputs.
    pub fn warnings(&self) -> &[Message] {
        &self.task.warnings
    }

    /// The same plan, to be written in another way.
    pub fn viewed(&self, view: View) -> Result<Self> {
        view.require_meetings()?;
        Ok(Self { person: view.person(self.instance())?, view, ..self.clone() })
    }

    /// The plan as its view shows it, with its verdict, its changes and its rows.
    pub fn report(&self) -> Report<'_> {
        let mut report = Report::new(self.instance(), &self.solution).dates(self.dates());
        report = report.last_meetings(&self.task.absences);
        report = self.exceptions().into_iter().fold(report, Report::exceptions);
        report = self.task.previous.iter().fold(report, Report::replaces);
        report = self.person.into_iter().fold(report, Report::person);
        report = self.view.spelling.into_iter().fold(report, Report::spelling);
        report = self.view.calendar_name.as_deref().into_iter().fold(report, Report::calendar_name);
        report = if self.view.invite { report.invite() } else { report };
        if self.view.accept_stretch { report.accept_stretch() } else { report }
    }

    /// Writes the plan, and returns what the format does not show, such as waits that are not kept.
    pub fn write(&self, out: &mut dyn Write) -> Result<Vec<Message>> {
        let format = self.view.format.unwrap_or(OutputFormat::Table);
        self.report().render(format, out).map_err(|error| self.explained(error.into(), format))
    }

    /// As [`write`](Self::write), to a file that appears whole or not at all and replaces no input.
    pub fn save(&self, path: impl AsRef<Path>, monitor: &dyn Monitor) -> Result<Vec<Message>> {
        let output = self.output(path.as_ref())?;
        let format = output.format(self.view.format)?.unwrap_or(OutputFormat::Table);
        let mut warnings = Vec::new();
        let fill =
            |out: &mut dyn Write| self.report().render(format, out).map(|all| warnings = all);
        output.write(monitor, fill).map_err(|error| self.explained(error, format))?;
        Ok(warnings)
    }

    pub(crate) fn output<'a>(&'a self, path: &'a Path) -> Result<Output<'a>> {
        Output::new(path, &self.task.paths.iter().map(PathBuf::as_path).collect::<Vec<_>>())
    }

    fn explained(&self, error: Error, format: OutputFormat) -> Error {
        match error {
            Error::NoSchedule(_) if self.solution.rest().is_some() => {
                let lead = message!("Some meetings cannot be held, so no {format} was written. ");
                Error::NoSchedule(message!(
                    lead,
                    Setting::AcceptStretch,
                    " writes the rota of the others."
                ))
            }
            _ => explained(error, format, self.solution.stretch().is_some()),
        }
    }
}

/// Says which format was not written for want of a schedule, and what is on offer.
pub(crate) fn explained(error: Error, format: OutputFormat, has_stretch: bool) -> Error {
    let Error::NoSchedule(_) = error else { return error };
    let offer = message!(" ", Setting::AcceptStretch, " writes the stretched rota.");
    let offer = if has_stretch { offer } else { Message::default() };
    Error::NoSchedule(message!("There is no schedule, so no {format} was written.", offer))
}
