//! A solution with everything that its reports need.

use poly_core::{Absences, Day, Exceptions, Instance, MeetingId, Schedule, Solution};
use poly_io::{Dates, Previous, Report};

/// What `solve` reads.
pub(crate) struct Task {
    pub(crate) instance: Instance,
    pub(crate) dates: Dates,
    pub(crate) absences: Absences,
    pub(crate) previous: Option<Previous>,
}

/// A solution, fitted to its dates.
pub struct Plan {
    task: Task,
    solution: Solution,
    exceptions: Option<Exceptions>,
}

impl Plan {
    pub(crate) fn new(task: Task, solution: Solution) -> Self {
        let Task { instance, dates, absences, .. } = &task;
        let exceptions = (shown(&solution).filter(|_| !absences.is_empty()))
            .map(|schedule| poly_solve::fit_dates(instance, schedule, absences, dates.end()));
        Self { task, solution, exceptions }
    }

    /// The instance.
    pub fn instance(&self) -> &Instance {
        &self.task.instance
    }

    /// The periodic answer.
    pub fn solution(&self) -> &Solution {
        &self.solution
    }

    /// The dates that it is laid on.
    pub fn dates(&self) -> &Dates {
        &self.task.dates
    }

    /// Whether absences have changed single days, so that it does not simply repeat.
    pub fn has_exceptions(&self) -> bool {
        self.exceptions.is_some()
    }

    /// The meetings that are held on a day of the schedule, or else of the stretched one.
    pub fn meetings_on(&self, day: u64) -> Option<Vec<MeetingId>> {
        let mut held: Vec<_> = shown(&self.solution)?.meetings_on(Day::new(day)).collect();
        for (id, own) in self.exceptions.iter().flat_map(Exceptions::iter) {
            if own.added.binary_search(&day).is_ok() {
                held.push(id);
            } else if own.skipped.binary_search(&day).is_ok() {
                held.retain(|&other| other != id);
            }
        }
        held.sort_unstable();
        Some(held)
    }

    /// The report for everyone.
    pub fn report(&self) -> Report<'_> {
        let mut report = Report::new(self.instance(), &self.solution).dates(self.dates());
        if let Some(exceptions) = &self.exceptions {
            report = report.exceptions(exceptions);
        }
        if let Some(previous) = &self.task.previous {
            report = report.replaces(previous);
        }
        report
    }
}

fn shown(solution: &Solution) -> Option<&Schedule> {
    solution.schedule().or(solution.stretch().map(|offer| offer.schedule()))
}
