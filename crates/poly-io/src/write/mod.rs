//! Solutions and instances, written as streams.

#[cfg(feature = "calendar")]
mod calendar;
mod html;
mod instance;
mod json;
mod rota;
mod table;
mod verdict;

use std::io::{BufWriter, Write};

pub use instance::write_instance;
use poly_core::{
    Day, Growth, Instance, PersonId, Polycule, RelationshipId, Schedule, Solution, Weight,
};

use crate::names::folded;
use crate::words::{list, quoted};
use crate::{Date, OptionError, OutputFormat, Slot, WriteError};

/// A solution of an instance, ready to be written in any [`OutputFormat`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a> {
    instance: &'a Instance,
    solution: &'a Solution,
    slot: Slot,
    start: Option<Date>,
    person: Option<PersonId>,
}

impl<'a> Report<'a> {
    /// A report for everyone, in days, without dates. `solution` must answer `instance`.
    pub fn new(instance: &'a Instance, solution: &'a Solution) -> Self {
        Self { instance, solution, slot: Slot::Day, start: None, person: None }
    }

    /// `--slot`: what one day of the schedule stands for.
    pub fn slot(self, slot: Slot) -> Self {
        Self { slot, ..self }
    }

    /// `--start`: the date of day 0. A calendar needs it; other formats then show dates too.
    pub fn start(self, date: Date) -> Self {
        Self { start: Some(date), ..self }
    }

    /// `--person`: only the meetings of this person, whom [`find_person`] finds by name.
    /// JSON always holds the whole schedule, so that it can be verified.
    pub fn person(self, person: PersonId) -> Self {
        Self { person: Some(person), ..self }
    }

    /// The verdict in plain words, safe for a terminal: a headline, then the reasons.
    pub fn verdict(&self) -> Vec<String> {
        either!(self.instance, polycule => verdict::sentences(&View { polycule, report: self }))
    }

    /// Writes the report through a buffer of its own. A refusal comes before the first byte.
    pub fn write(&self, format: OutputFormat, out: impl Write) -> Result<(), WriteError> {
        let mut out: BufWriter<_> = BufWriter::with_capacity(1 << 16, out);
        either!(self.instance, polycule => View { polycule, report: self }.write(format, &mut out))?;
        Ok(out.flush()?)
    }
}

/// The person with this name, or else the only one whose name differs just in case or Unicode form.
pub fn find_person(instance: &Instance, name: &str) -> Result<PersonId, OptionError> {
    let names: Vec<&str> =
        either!(instance, one => one.people().map(|person| one.name(person)).collect());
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
    Err(OptionError(format!("--person: nobody is named {}{hint}", quoted(name))))
}

/// A report whose kind of weight is known.
struct View<'a, W> {
    polycule: &'a Polycule<W>,
    report: &'a Report<'a>,
}

impl<'a, W: Weight> View<'a, W> {
    fn write(&self, format: OutputFormat, out: &mut impl Write) -> Result<(), WriteError> {
        let fits = |schedule: &Schedule| {
            schedule.recurrences().len() == self.polycule.relationship_count()
        };
        if !self.shown().is_none_or(fits)
            || self
                .report
                .person
                .is_some_and(|person| person.index() >= self.polycule.person_count())
        {
            return Err(WriteError::Refused(
                "the solution or the person belongs to another instance".into(),
            ));
        }
        let schedule = || self.solution().schedule().ok_or(WriteError::NoSchedule);
        match format {
            OutputFormat::Table => Ok(table::write(self, out)?),
            OutputFormat::Json => Ok(json::write(self, out)?),
            OutputFormat::Csv => rota::by_meeting(self, schedule()?, out),
            OutputFormat::Grid => rota::by_day(self, schedule()?, out),
            OutputFormat::Html => Ok(html::write(self, out)?),
            #[cfg(feature = "calendar")]
            OutputFormat::Ics => calendar::write(self, schedule()?, out),
            #[cfg(not(feature = "calendar"))]
            OutputFormat::Ics => Err(WriteError::Refused(
                "writing ics needs the `calendar` feature of poly-io".into(),
            )),
        }
    }

    fn solution(&self) -> &'a Solution {
        self.report.solution
    }

    fn has_gaps(&self) -> bool {
        W::NAME != Growth::NAME
    }

    /// The schedule, or else the one for stretched gaps.
    fn shown(&self) -> Option<&'a Schedule> {
        self.solution().schedule().or(self.solution().stretch().map(|offer| offer.schedule()))
    }

    /// The relationships of the chosen person, or all, in id order.
    fn chosen(&self) -> Vec<RelationshipId> {
        let all = self.polycule.relationships();
        all.filter(|one| self.report.person.is_none_or(|person| one.people().contains(&person)))
            .map(|one| one.id())
            .collect()
    }

    /// The meetings of one period, for the chosen person or all.
    fn meetings(&self, schedule: &'a Schedule) -> impl Iterator<Item = (Day, RelationshipId)> + 'a {
        let all: Box<dyn Iterator<Item = (Day, RelationshipId)>> = match self.report.person {
            Some(person) => Box::new(schedule.by_person(self.polycule, person)),
            None => Box::new(schedule.by_day()),
        };
        all.take_while(|(day, _)| day.get() < schedule.period())
    }

    /// How many [`meetings`](Self::meetings) there are.
    fn meeting_count(&self, schedule: &Schedule) -> u128 {
        let each = self.chosen().into_iter().map(|id| schedule.recurrence(id));
        each.map(|one| u128::from(schedule.period() / one.cycle()) * one.days().len() as u128).sum()
    }

    fn date(&self, day: u64) -> Option<Date> {
        self.report.start?.of_slot(self.report.slot, day)
    }

    /// `3 working days`.
    fn slots(&self, number: u64) -> String {
        crate::words::count(number, self.report.slot.noun())
    }

    /// A name that is safe and short enough to show.
    fn name(&self, person: PersonId) -> String {
        crate::words::clipped(&crate::terminal_safe(self.polycule.name(person)), 60)
    }

    /// `Alex & Brady`.
    fn pair(&self, id: RelationshipId) -> String {
        self.polycule.relationship(id).people().map(|person| self.name(person)).join(" & ")
    }
}
