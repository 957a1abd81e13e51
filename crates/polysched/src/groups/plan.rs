//! Chosen groups with everything that their files need.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use poly_check::groups::Answer;
use poly_core::PersonId;
use poly_core::groups::Gathering;
use poly_text::Message;
use poly_write::{GroupReport, OutputFormat};

use super::Task;
use crate::plan::explained;
use crate::{Monitor, Outcome, Output, Result, Solve, View};

/// Groups that have passed the checker. Clones share their content.
#[derive(Clone, Debug)]
pub struct GroupPlan {
    content: Arc<(Task, Answer, Vec<PathBuf>)>,
    view: View,
    person: Option<PersonId>,
}

impl GroupPlan {
    pub(super) fn new(task: Task, answer: Answer, request: &Solve) -> Result<Self> {
        let paths = request.paths().into_iter().map(Path::to_owned).collect();
        Self { content: Arc::new((task, answer, paths)), view: View::default(), person: None }
            .viewed(request.view.clone())
    }

    /// The people, the pairs and the rules.
    pub fn gathering(&self) -> &Gathering {
        &self.content.0.gathering
    }

    /// The groups of each round, and what is proven about them.
    pub fn answer(&self) -> &Answer {
        &self.content.1
    }

    /// Whether there are groups, a proof that there are none, or neither.
    pub fn outcome(&self) -> Outcome {
        self.answer().status.map_or(Outcome::Undecided, Outcome::of)
    }

    /// What was merged, dropped or assumed in reading the inputs.
    pub fn warnings(&self) -> &[Message] {
        &self.content.0.warnings
    }

    /// The same plan, to be written in another way.
    pub fn viewed(&self, view: View) -> Result<Self> {
        Ok(Self {
            person: view.person(&self.content.0.instance)?,
            view,
            content: self.content.clone(),
        })
    }

    /// The plan as its view shows it, with its verdict and its rounds.
    pub fn report(&self) -> GroupReport<'_> {
        let (task, answer, _) = &*self.content;
        let mut report = GroupReport::new(&task.gathering, answer);
        (report.dates, report.earlier) = (Some(&task.dates), &task.earlier);
        (report.person, report.round) = (self.person, self.view.round);
        report.accept_stretch = self.view.accept_stretch;
        (report.calendar_name, report.invite) =
            (self.view.calendar_name.as_deref(), self.view.invite);
        report
    }

    /// Writes the plan.
    pub fn write(&self, out: &mut dyn Write) -> Result<()> {
        let format = self.view.format.unwrap_or(OutputFormat::Table);
        let written = self.report().render(format, out);
        written.map_err(|error| explained(error.into(), format, self.answer().stretch.is_some()))
    }

    /// As [`write`](Self::write), to a file that appears whole or not at all and replaces no input.
    pub fn save(&self, path: impl AsRef<Path>, monitor: &dyn Monitor) -> Result<()> {
        let inputs: Vec<&Path> = self.content.2.iter().map(PathBuf::as_path).collect();
        let output = Output::new(path.as_ref(), &inputs)?;
        let format = output.format(self.view.format)?.unwrap_or(OutputFormat::Table);
        let written = output.write(monitor, |out| self.report().render(format, out));
        written.map_err(|error| explained(error, format, self.answer().stretch.is_some()))
    }
}
