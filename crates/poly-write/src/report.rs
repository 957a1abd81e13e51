//! A solution with the choices of how to write it.

use std::io::{BufWriter, Write};

use poly_calendar::{Date, Dates, Previous, Slot};
use poly_core::{Absences, Exceptions, Instance, MeetingId, PersonId, Schedule, Solution, Weight};
use poly_text::names::folded;
use poly_text::words::{list, quoted};
use poly_text::{Message, OptionError, Setting, Spelling, either, message};

use super::view::{Choices, View};
use super::{html, rota, solution, table, verdict};
use crate::error::with_flags;
use crate::{OutputFormat, WriteError};

/// A solution of an instance, ready to be written in any [`OutputFormat`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a> {
    instance: &'a Instance,
    solution: &'a Solution,
    choices: Choices<'a>,
}

impl<'a> Report<'a> {
    /// A report for everyone, in days, without dates. `solution` must answer `instance`.
    ///
    /// Where it [leaves meetings out](Solution::rest), exceptions and an earlier rota must be those
    /// of the rest.
    pub fn new(instance: &'a Instance, solution: &'a Solution) -> Self {
        let Some(rest) = solution.rest() else {
            return Self { instance, solution, choices: Choices::default() };
        };
        let choices = Choices { whole: Some((instance, solution)), ..Choices::default() };
        Self { instance: &rest.instance, solution: &rest.solution, choices }
    }

    /// What one day of the schedule stands for.
    pub fn slot(mut self, slot: Slot) -> Self {
        self.choices.slot = slot;
        self
    }

    /// The date of day 0. A calendar needs it; other formats then show dates too.
    pub fn start(mut self, date: Date) -> Self {
        self.choices.start = Some(date);
        self
    }

    /// Only the meetings of this person, whom [`find_person`] finds by name.
    /// JSON always holds the whole schedule, so that it can be verified.
    pub fn person(mut self, person: PersonId) -> Self {
        self.choices.person = Some(person);
        self
    }

    /// Takes the slot, the first and last dates and the addresses from `dates`. Its absences
    /// count only through [`exceptions`](Self::exceptions).
    pub fn dates(mut self, dates: &'a Dates) -> Self {
        self.choices.slot = dates.slot;
        self.choices.start = dates.start;
        self.choices.until = dates.until;
        self.choices.dates = Some(dates);
        self
    }

    /// The single meetings that differ from the schedule. They need a start.
    pub fn exceptions(mut self, exceptions: &'a Exceptions) -> Self {
        self.choices.exceptions = Some(exceptions);
        self
    }

    /// The last meetings from which first waits count. JSON keeps them for the next replan.
    pub fn last_meetings(mut self, absences: &'a Absences) -> Self {
        self.choices.absences = Some(absences);
        self
    }

    /// Lists the changes from this rota, and makes a calendar an update of its calendar.
    pub fn replaces(mut self, previous: &'a Previous) -> Self {
        self.choices.previous = Some(previous);
        self
    }

    /// Where there is no schedule, formats that need one get the stretched one.
    pub fn accept_stretch(mut self) -> Self {
        self.choices.accepts_stretch = true;
        self
    }

    /// Names the calendar, and keeps its events apart from those of other rotas with the same people.
    /// By default it has the name of the calendar that it [replaces](Self::replaces).
    pub fn calendar_name(mut self, name: &'a str) -> Self {
        self.choices.calendar_name = Some(name);
        self
    }

    /// Lets a calendar server send invitations to everyone with an address.
    pub fn invite(mut self) -> Self {
        self.choices.invites = true;
        self
    }

    /// How the report's own sentences write the options that they suggest.
    pub fn spelling(mut self, spelling: Spelling) -> Self {
        self.choices.spelling = Some(spelling);
        self
    }

    /// The verdict in plain words, safe for a terminal: a headline, then the reasons.
    pub fn verdict(&self) -> Vec<String> {
        either!(self.instance, team => {
            verdict::sentences(&View::new(self.instance, team, self.solution, self.choices))
        })
    }

    /// The first sentence of the [`verdict`](Self::verdict), without the work for the rest.
    pub fn headline(&self) -> String {
        either!(self.instance, team => {
            verdict::headline(&View::new(self.instance, team, self.solution, self.choices))
        })
    }

    /// Writes the report through a buffer of its own. A refusal comes before the first byte.
    pub fn write(&self, format: OutputFormat, out: impl Write) -> Result<(), WriteError> {
        self.write_and_warn(format, out).map(drop)
    }

    /// As [`write`](Self::write), and returns what the reader should know but the format does not
    /// show: waits that were not kept, or a calendar beyond what importers take.
    pub fn write_and_warn(
        &self,
        format: OutputFormat,
        mut out: impl Write,
    ) -> Result<Vec<String>, WriteError> {
        with_flags(self.render(format, &mut out))
    }

    /// As [`write_and_warn`](Self::write_and_warn), with the warnings and any refusal as values.
    pub fn render(
        &self,
        format: OutputFormat,
        out: &mut dyn Write,
    ) -> Result<Vec<Message>, WriteError> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        let warnings = either!(self.instance, team => {
            write(&View::new(self.instance, team, self.solution, self.choices), format, &mut out)
        })?;
        out.flush()?;
        Ok(warnings)
    }

    /// The day, date and meeting of each row of [`OutputFormat::Csv`].
    pub fn rows(&self) -> Result<Vec<(u64, Option<Date>, MeetingId)>, WriteError> {
        either!(self.instance, team => {
            let view = View::new(self.instance, team, self.solution, self.choices);
            view.check()?;
            let rows = rota::listed(&view, accepted(&view)?)?.into_iter();
            Ok(rows.map(|(day, date, id)| (day, date, self.whole_id(id))).collect())
        })
    }

    /// The meetings that are held on a day, for everyone. `None` if there is no rota.
    pub fn meetings_on(&self, day: u64) -> Option<Vec<MeetingId>> {
        either!(self.instance, team => {
        let view = View::new(self.instance, team, self.solution, self.choices);
            Some(view.held_on(view.shown()?, day).into_iter().map(|id| self.whole_id(id)).collect())
        })
    }

    fn whole_id(&self, id: MeetingId) -> MeetingId {
        self.choices.whole.and_then(|whole| whole.1.rest()).map_or(id, |rest| rest.whole_id(id))
    }

    /// One sentence on the changes from the rota that it [replaces](Self::replaces).
    pub fn changes(&self) -> Option<String> {
        either!(self.instance, team => {
            verdict::changes(&View::new(self.instance, team, self.solution, self.choices))
        })
    }
}

/// One type for every destination, so that the writers are compiled once.
type Sink<'a> = BufWriter<&'a mut dyn Write>;

fn accepted<'a, W: Weight>(view: &View<'a, W>) -> Result<&'a Schedule, WriteError> {
    let stretched = view.shown().filter(|_| view.choices.accepts_stretch);
    view.solution
        .schedule()
        .filter(|_| view.choices.whole.is_none())
        .or(stretched)
        .ok_or(WriteError::NoSchedule)
}

fn write<W: Weight>(
    view: &View<'_, W>,
    format: OutputFormat,
    out: &mut Sink<'_>,
) -> Result<Vec<Message>, WriteError> {
    view.check()?;
    let mut warnings = match format {
        OutputFormat::Table => return Ok(table::write(view, out).map(|()| Vec::new())?),
        OutputFormat::Html => return Ok(html::write(view, out).map(|()| Vec::new())?),
        OutputFormat::Json => solution::write(view, out).map(|()| Vec::new())?,
        OutputFormat::Csv => rota::by_meeting(view, accepted(view)?, out)?,
        OutputFormat::Grid => rota::by_day(view, accepted(view)?, out)?,
        OutputFormat::Zoom => {
            return Err(WriteError::Unfit(message!("Zoom's file needs ", Setting::GroupSize)));
        }
        #[cfg(feature = "calendar")]
        OutputFormat::Ics => super::calendar::write(view, accepted(view)?, out)?,
        #[cfg(not(feature = "calendar"))]
        OutputFormat::Ics => {
            let cause = "writing ics needs the `calendar` feature of poly-io";
            return Err(WriteError::Unfit(cause.into()));
        }
    };
    warnings.extend(verdict::late_waits(view));
    Ok(warnings)
}

/// The person with this name, or else the only one whose name differs just in case or Unicode form.
pub fn find_person(instance: &Instance, name: &str) -> Result<PersonId, OptionError> {
    let names: Vec<&str> =
        either!(instance, team => team.people().map(|one| team.name(one)).collect());
    let key = folded(name);
    let matching = |same: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..names.len()).filter(|&index| same(&folded(names[index]))).collect()
    };
    let exact = names.iter().position(|known| *known == name);
    if let [only] = exact.map_or_else(|| matching(&|known| known == key), |exact| vec![exact])[..] {
        return Ok(PersonId::new(only));
    }
    let mut near = matching(&|known| known.contains(&key) || key.contains(known));
    if near.is_empty() {
        near = (0..names.len()).collect();
    }
    let near = list(near.iter().map(|&index| quoted(names[index])), 8);
    let hint = if near.is_empty() { near } else { format!("; the instance has {near}") };
    Err(OptionError(message!(Setting::Person, ": nobody is named ", quoted(name), hint)))
}
