//! Groups that the solver chose, in every format.

#[cfg(feature = "calendar")]
mod calendar;
mod html;
mod tables;
mod verdict;

use std::io::{self, BufWriter, Write};

use poly_calendar::{Date, Dates};
use poly_check::groups::Answer;
use poly_core::PersonId;
use poly_core::groups::{Gathering, Round};
use poly_text::names::json_string;
use poly_text::{Message, Setting, message};

use crate::json::groups::{Certificate, FORMAT, File, Stretch};
use crate::json::parts::{Exact, Text};
use crate::json::style;
use crate::{OutputFormat, WriteError};

/// The groups of a round as names, who need not all be in the instance.
pub type NamedRound = Vec<Vec<String>>;

/// Writes an answer about a [`Gathering`], which must have passed the checker.
///
/// Rounds are numbered from 1, and those of an event go on from its earlier ones.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GroupReport<'a> {
    gathering: &'a Gathering,
    answer: &'a Answer,
    /// The dates of the rounds, and people's addresses.
    pub dates: Option<&'a Dates>,
    /// The earlier rounds with those who have left since, which JSON keeps for the next time.
    pub earlier: &'a [NamedRound],
    /// Shows only this person's groups, in every format but JSON.
    pub person: Option<PersonId>,
    /// Shows only the round of this number, in every format but JSON.
    pub round: Option<usize>,
    /// Where the gaps cannot be kept, formats that need a schedule get the stretched rota.
    pub accept_stretch: bool,
    /// Names the calendar, and keeps its events apart from those of others.
    pub calendar_name: Option<&'a str>,
    /// Lets a calendar server send invitations.
    pub invite: bool,
}

/// A round as it is shown.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedRound<'a> {
    /// Its number.
    pub number: usize,
    /// Its date, if there is a start.
    pub date: Option<Date>,
    /// The groups that are shown, each with its number from 1.
    pub groups: Vec<(usize, &'a [PersonId])>,
    #[cfg_attr(not(feature = "calendar"), expect(dead_code))]
    day: u64,
}

impl<'a> GroupReport<'a> {
    /// A report of everything, without dates.
    pub fn new(gathering: &'a Gathering, answer: &'a Answer) -> Self {
        let (dates, earlier, person, round, accept_stretch, calendar_name, invite) =
            Default::default();
        Self {
            gathering,
            answer,
            dates,
            earlier,
            person,
            round,
            accept_stretch,
            calendar_name,
            invite,
        }
    }

    /// The verdict and its reasons, a sentence or two on each line. The first is the headline.
    pub fn verdict(&self) -> Vec<String> {
        verdict::sentences(self)
    }

    /// The rounds of an event, or those of a rota for one period or up to its last date.
    pub fn rounds(&self) -> Result<Vec<ListedRound<'a>>, WriteError> {
        let is_accepted = self.answer.stretch.is_none() || self.accept_stretch;
        self.listed(
            self.answer.rounds.as_ref().filter(|_| is_accepted).ok_or(WriteError::NoSchedule)?,
        )
    }

    /// Writes the answer. A refusal comes before anything is written.
    pub fn render(&self, format: OutputFormat, out: &mut dyn Write) -> Result<(), WriteError> {
        let out = &mut BufWriter::with_capacity(1 << 16, out);
        let any =
            || self.answer.rounds.as_ref().map_or(Ok(Vec::new()), |rounds| self.listed(rounds));
        match format {
            OutputFormat::Json => self.json(out)?,
            OutputFormat::Table => tables::text(self, &any()?, out)?,
            OutputFormat::Html => html::write(self, &any()?, out)?,
            OutputFormat::Csv => tables::by_seat(self, &self.rounds()?, out)?,
            OutputFormat::Grid => tables::by_round(self, &self.rounds()?, out)?,
            OutputFormat::Zoom => tables::zoom(self, &self.rounds()?, out)?,
            #[cfg(feature = "calendar")]
            OutputFormat::Ics => calendar::write(self, &self.rounds()?, out)?,
            #[cfg(not(feature = "calendar"))]
            OutputFormat::Ics => return Err(unfit("writing ics needs the `calendar` feature")),
        }
        Ok(out.flush()?)
    }

    fn listed(&self, rounds: &'a [Round]) -> Result<Vec<ListedRound<'a>>, WriteError> {
        let first = self.gathering.earlier().len() + 1;
        let until = self.dates.filter(|dates| dates.until.is_some()).map(Dates::end);
        let days: Vec<u64> = match self.gathering.event() {
            Some(days) => days.to_vec(),
            None => (0..until.unwrap_or(rounds.len() as u64)).collect(),
        };
        let last = first + days.len() - 1;
        if let Some(round) = self.round.filter(|round| !(first..=last).contains(round)) {
            let cause =
                message!(Setting::Round, " is {round}, but the rounds are {first} to {last}");
            return Err(unfit(cause));
        }
        if days.len().saturating_mul(self.gathering.rates().person_count())
            > poly_text::limits::ROWS
        {
            return Err(unfit(message!(
                "too many rounds to list: give an earlier ",
                Setting::Until
            )));
        }
        let all = (first..).zip(days).zip(rounds.iter().cycle());
        let chosen = all.filter(|((number, _), _)| self.round.is_none_or(|round| round == *number));
        let is_shown =
            |(_, group): &(usize, &[PersonId])| self.person.is_none_or(|one| group.contains(&one));
        let listed = chosen.map(|((number, day), groups)| {
            let groups = (1..).zip(groups.iter().map(Vec::as_slice)).filter(is_shown).collect();
            ListedRound { number, date: self.date(day), groups, day }
        });
        Ok(listed.collect())
    }

    fn date(&self, day: u64) -> Option<Date> {
        self.dates?.timeline()?.date(day.try_into().ok()?)
    }

    fn name(&self, person: PersonId) -> &'a str {
        self.gathering.rates().name(person)
    }

    /// The length of a rota that is listed for just one period.
    fn period(&self) -> Option<usize> {
        let repeats = self.gathering.event().is_none()
            && self.dates.is_none_or(|dates| dates.until.is_none());
        self.answer.rounds.as_ref().filter(|_| repeats).map(Vec::len)
    }

    /// Those who are present in a round but in no group.
    fn alone(&self, round: &ListedRound<'_>) -> Vec<PersonId> {
        let team = self.gathering.rates();
        let mut is_seated = vec![false; team.person_count()];
        round.groups.iter().flat_map(|group| group.1).for_each(|one| is_seated[one.index()] = true);
        let index = round.number - self.gathering.earlier().len() - 1;
        let shown = team.people().filter(|&one| self.person.is_none_or(|person| person == one));
        shown
            .filter(|&one| !is_seated[one.index()] && self.gathering.is_present(one, index))
            .collect()
    }

    fn json(&self, out: &mut dyn Write) -> io::Result<()> {
        let (Self { gathering, answer, .. }, event) = (self, self.gathering.event());
        let named =
            |round: &Round| line(round.iter().map(|group| group.iter().map(|&one| self.name(one))));
        let lines: Option<Vec<String>> =
            answer.rounds.as_ref().map(|all| all.iter().map(named).collect());
        let earlier: Vec<String> = match self.earlier {
            [] => gathering.earlier().iter().map(named).collect(),
            all => all
                .iter()
                .map(|round| line(round.iter().map(|group| group.iter().map(String::as_str))))
                .collect(),
        };
        let text = |value: &dyn ToString| Text::new(value.to_string());
        let start = self.dates.and_then(|dates| dates.start);
        let mut file = File {
            format: Text::new(FORMAT),
            status: answer.status,
            group_size: Some(text(&gathering.size())),
            strangers: gathering.has_strangers().then_some(true),
            heat: answer.heat.clone().map(Exact),
            lower_bound: answer.lower_bound.clone().map(Exact),
            certificate: answer
                .certificate
                .as_ref()
                .map(|one| Certificate::new(gathering.rates(), one)),
            period: lines.as_ref().filter(|_| event.is_none()).map(Vec::len),
            rounds: event.map(<[u64]>::len),
            pairs: event.map(|_| gathering.rates().meeting_count()),
            met: answer.met,
            upper_bound: answer.upper_bound,
            start: start.map(|date| text(&date)),
            slot: self.dates.filter(|_| start.is_some()).map(|dates| text(&dates.slot)),
            dates: event
                .and_then(|days| days.iter().map(|&day| Some(text(&self.date(day)?))).collect()),
            groups: lines.as_deref().map(rows),
            stretch: None,
            earlier: Some(rows(&earlier)).filter(|rows| !rows.is_empty()),
        };
        if let Some((factor, groups)) =
            answer.stretch.clone().and_then(|by| Some((by, file.groups.take()?)))
        {
            file.stretch =
                Some(Stretch { factor: Exact(factor), period: file.period.take(), groups });
        }
        style::write(&file, out)
    }
}

/// A round as JSON, so that each can have a line of its own.
fn line<'a>(groups: impl Iterator<Item = impl Iterator<Item = &'a str>>) -> String {
    let list = |items: Vec<String>| format!("[{}]", items.join(", "));
    list(groups.map(|group| list(group.map(json_string).collect())).collect())
}

fn rows(lines: &[String]) -> Vec<style::Rows<'_>> {
    lines.iter().map(|line| style::Rows(line.as_bytes())).collect()
}

fn unfit(cause: impl Into<Message>) -> WriteError {
    WriteError::Unfit(cause.into())
}
