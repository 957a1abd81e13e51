//! What every format asks of a report: its meetings, its dates, and names for things.

use std::cell::OnceCell;

use poly_calendar::identity::Named;
use poly_calendar::timeline::Timeline;
use poly_calendar::{Changes, Date, Dates, Previous, Slot};
use poly_core::{
    Absences, Bottleneck, Day, Exception, Exceptions, Gap, Heat, Instance, MeetingId, PersonId,
    Rational, Recurrence, Schedule, Solution, Team, Weekdays, Weight,
};
use poly_text::words::{clipped, count, grouped, list, number};
use poly_text::{Message, Setting, Spelling, terminal_safe};

use crate::WriteError;
use crate::json::parts::Version;

pub(crate) const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Choices<'a> {
    pub(crate) slot: Slot,
    pub(crate) start: Option<Date>,
    pub(crate) until: Option<Date>,
    pub(crate) person: Option<PersonId>,
    pub(crate) dates: Option<&'a Dates>,
    pub(crate) exceptions: Option<&'a Exceptions>,
    pub(crate) previous: Option<&'a Previous>,
    /// The last meetings before day 0.
    pub(crate) absences: Option<&'a Absences>,
    /// Where the report is of the meetings that can be held: all of them, and their answer.
    pub(crate) whole: Option<(&'a Instance, &'a Solution)>,
    pub(crate) accepts_stretch: bool,
    pub(crate) calendar_name: Option<&'a str>,
    pub(crate) invites: bool,
    pub(crate) spelling: Option<Spelling>,
}

/// A report whose kind of weight is known.
pub(crate) struct View<'a, W> {
    pub(crate) team: &'a Team<W>,
    pub(crate) solution: &'a Solution,
    pub(crate) choices: Choices<'a>,
    pub(crate) version: Version,
    overloaded: OnceCell<Vec<Bottleneck>>,
    changes: OnceCell<Option<Changes>>,
}

impl<'a, W: Weight> View<'a, W> {
    pub(crate) fn new(
        instance: &Instance,
        team: &'a Team<W>,
        solution: &'a Solution,
        choices: Choices<'a>,
    ) -> Self {
        let version = if instance.is_polycule() { Version::Pairs } else { Version::Meetings };
        Self {
            team,
            solution,
            choices,
            version,
            overloaded: OnceCell::new(),
            changes: OnceCell::new(),
        }
    }

    /// Whether the parts of the report belong together.
    pub(crate) fn check(&self) -> Result<(), WriteError> {
        let Choices { person, previous, exceptions, until, .. } = self.choices;
        let meetings = self.team.meeting_count();
        let cause = if self.shown().is_some_and(|schedule| schedule.recurrences().len() != meetings)
            || person.is_some_and(|person| person.index() >= self.team.person_count())
        {
            "the solution or the person belongs to another instance".into()
        } else if previous.is_some_and(|previous| previous.days.len() != meetings)
            || self.exceptions().any(|(id, _)| id.index() >= meetings)
        {
            "the earlier rota or the exceptions belong to another instance".into()
        } else if (exceptions.is_some() || until.is_some()) && self.timeline().is_none() {
            Dates::needs_start()
        } else {
            return Ok(());
        };
        Err(WriteError::Unfit(cause))
    }

    pub(crate) fn has_gaps(&self) -> bool {
        W::NAME == Gap::NAME
    }

    pub(crate) fn is_polycule(&self) -> bool {
        self.version == Version::Pairs
    }

    /// The schedule, or else the one for stretched gaps.
    pub(crate) fn shown(&self) -> Option<&'a Schedule> {
        self.solution.schedule().or(self.solution.stretch().map(|offer| offer.schedule()))
    }

    pub(crate) fn overloaded(&self) -> &[Bottleneck] {
        self.overloaded.get_or_init(|| match self.solution.schedule() {
            Some(_) => Vec::new(),
            None => poly_check::overloaded(self.team),
        })
    }

    pub(crate) fn changes(&self) -> Option<&Changes> {
        self.changes.get_or_init(|| Some(self.choices.previous?.changes(self.shown()?))).as_ref()
    }

    /// For meetings that keep their recurrence: the published days that they lose, and their new ones.
    pub(crate) fn single_changes(&self) -> Vec<(MeetingId, [Vec<u64>; 2])> {
        let Some((previous, schedule)) = self.choices.previous.zip(self.shown()) else {
            return Vec::new();
        };
        let (none, end) = (Exception::default(), self.until().unwrap_or(u64::MAX));
        let own = |id| {
            (
                id,
                previous.published().changes(
                    id,
                    schedule,
                    self.exception(id).unwrap_or(&none),
                    end,
                ),
            )
        };
        self.all().map(own).filter(|(_, days)| days.iter().any(|days| !days.is_empty())).collect()
    }

    /// The meetings of the certificate.
    pub(crate) fn conflict(&self) -> Vec<MeetingId> {
        let ids = self.solution.certificate().map(|proof| proof.meetings(self.team));
        ids.and_then(Result::ok).unwrap_or_default()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = MeetingId> + Clone + use<W> {
        (0..self.team.meeting_count()).map(MeetingId::new)
    }

    pub(crate) fn of(&self, person: PersonId) -> Vec<MeetingId> {
        self.team.meetings_of(person).map(|one| one.id()).collect()
    }

    /// The meetings of the chosen person, or all, in id order.
    pub(crate) fn chosen(&self) -> Vec<MeetingId> {
        self.choices.person.map_or_else(|| self.all().collect(), |person| self.of(person))
    }

    pub(crate) fn is_chosen(&self, id: MeetingId) -> bool {
        self.choices
            .person
            .is_none_or(|person| self.team.meeting(id).people().any(|one| one == person))
    }

    /// For gaps, heat is the longest wait over the maximum gap.
    pub(crate) fn heat(&self, schedule: &Schedule, id: MeetingId) -> Heat {
        self.team.meeting(id).heat(schedule.recurrence(id))
    }

    /// The hottest of these meetings, hottest first.
    pub(crate) fn hottest(
        &self,
        schedule: &Schedule,
        ids: impl IntoIterator<Item = MeetingId>,
        most: usize,
    ) -> Vec<(Heat, MeetingId)> {
        let mut ranked: Vec<_> = ids.into_iter().map(|id| (self.heat(schedule, id), id)).collect();
        let order =
            |a: &(Heat, MeetingId), b: &(Heat, MeetingId)| b.0.cmp(&a.0).then(a.1.cmp(&b.1));
        if ranked.len() > most {
            ranked.select_nth_unstable_by(most, order);
            ranked.truncate(most);
        }
        ranked.sort_unstable_by(order);
        ranked
    }
}

/// Days and dates.
impl<'a, W: Weight> View<'a, W> {
    pub(crate) fn timeline(&self) -> Option<Timeline> {
        Timeline::new(self.choices.slot, self.choices.start?)
    }

    pub(crate) fn date(&self, day: u64) -> Option<Date> {
        self.choices.start?.of_slot(self.choices.slot, day)
    }

    /// Whether the rota is a list of dates, and not one period that repeats.
    pub(crate) fn is_dated(&self) -> bool {
        self.choices.until.is_some() || self.choices.exceptions.is_some()
    }

    /// The day after the last date, if there is one.
    pub(crate) fn until(&self) -> Option<u64> {
        Some(self.timeline()?.end(Some(self.choices.until?)))
    }

    /// The day after the last that is listed.
    pub(crate) fn end(&self, schedule: &Schedule) -> u64 {
        self.until().unwrap_or(schedule.period())
    }

    pub(crate) fn exceptions(
        &self,
    ) -> impl Iterator<Item = (MeetingId, &'a Exception)> + use<'a, W> {
        self.choices.exceptions.into_iter().flat_map(Exceptions::iter)
    }

    pub(crate) fn exception(&self, id: MeetingId) -> Option<&'a Exception> {
        Some(self.choices.exceptions?.of(id))
    }

    /// When these meetings are held before `end`, by day and then by id.
    pub(crate) fn held(
        &self,
        schedule: &'a Schedule,
        ids: Vec<MeetingId>,
        end: u64,
    ) -> impl Iterator<Item = (u64, MeetingId)> + use<'a, W> {
        let exceptions = self.choices.exceptions;
        let added = |&id: &MeetingId| {
            exceptions.into_iter().flat_map(move |all| &all.of(id).added).map(move |&day| (day, id))
        };
        let mut added: Vec<(u64, MeetingId)> = ids.iter().flat_map(added).collect();
        added.sort_unstable();
        let mut added = added.into_iter().peekable();
        let is_kept = move |(day, id): &(u64, MeetingId)| {
            exceptions.is_none_or(|all| all.of(*id).skipped.binary_search(day).is_err())
        };
        let regular = schedule.by_day_of(ids).map(|(day, id)| (day.get(), id));
        let mut regular = regular.filter(is_kept).peekable();
        let merged = std::iter::from_fn(move || {
            let is_sooner = |one: &_| regular.peek().is_none_or(|next| one < next);
            added.next_if(is_sooner).or_else(|| regular.next())
        });
        merged.take_while(move |&(day, _)| day < end)
    }

    /// The meetings that are held on one day, in id order.
    pub(crate) fn held_on(&self, schedule: &Schedule, day: u64) -> Vec<MeetingId> {
        let is_kept = |&id: &MeetingId| {
            self.exception(id).is_none_or(|own| own.skipped.binary_search(&day).is_err())
        };
        let added = self.exceptions().filter(|(_, own)| own.added.binary_search(&day).is_ok());
        let mut held: Vec<_> = schedule
            .meetings_on(Day::new(day))
            .filter(is_kept)
            .chain(added.map(|one| one.0))
            .collect();
        held.sort_unstable();
        held
    }

    /// How often these meetings are held before `end`.
    pub(crate) fn held_count(&self, schedule: &Schedule, ids: &[MeetingId], end: u64) -> u128 {
        let before = |days: &[u64]| days.partition_point(|&day| day < end) as u128;
        let times = |&id: &MeetingId| {
            let (cycle, days) = (schedule.recurrence(id).cycle(), schedule.recurrence(id).days());
            let rest = days.partition_point(|day| day.get() < end % cycle) as u128;
            let regular = u128::from(end / cycle) * days.len() as u128 + rest;
            let own = self.exception(id);
            own.map_or(regular, |own| {
                (regular + before(&own.added)).saturating_sub(before(&own.skipped))
            })
        };
        ids.iter().map(times).sum()
    }

    /// How many slots a week has, and the place of day 0 in it. `None` if slots are not days.
    pub(crate) fn calendar_week(&self) -> Option<(u64, u64)> {
        self.choices.slot.week(self.choices.start).map(|(days, first)| (days.count(), first))
    }

    /// `Tue`, if days are known to be weekdays.
    pub(crate) fn weekday(&self, day: u64) -> Option<&'static str> {
        let (days, first) = self.choices.slot.week(self.choices.start)?;
        let is_known = self.choices.start.is_some() || self.team.week() as u64 == days.count();
        is_known.then(|| WEEKDAYS[days.nth(day % days.count() + first) as usize])
    }
}

/// Words, all safe for a terminal.
impl<W: Weight> View<'_, W> {
    /// A message with its options as the report's reader knows them.
    pub(crate) fn spelled(&self, message: impl Into<Message>) -> String {
        message.into().spelled(self.choices.spelling.unwrap_or(Setting::flag))
    }

    /// `pair` or `meeting`.
    pub(crate) fn noun(&self) -> &'static str {
        if self.is_polycule() { "pair" } else { "meeting" }
    }

    /// `Day`, to head a column.
    pub(crate) fn unit(&self) -> &'static str {
        match self.choices.slot {
            Slot::Week => "Week",
            Slot::Span(_) => "Slot",
            _ => "Day",
        }
    }

    /// `3 working days`.
    pub(crate) fn slots(&self, number: u64) -> String {
        count(number, self.choices.slot.noun())
    }

    pub(crate) fn name(&self, person: PersonId) -> String {
        short(self.team.name(person))
    }

    /// `Alex & Brady`, or `Review (Alex & Brady & Cleo & 4 more)`.
    pub(crate) fn label(&self, id: MeetingId) -> String {
        label(self.team.meeting(id).names(), self.team.meeting(id).title())
    }

    /// The meeting as one of its people sees it: its title, or the others.
    pub(crate) fn label_for(&self, id: MeetingId, viewer: PersonId) -> String {
        let meeting = self.team.meeting(id);
        let others: Vec<&str> =
            meeting.people().filter(|&one| one != viewer).map(|one| self.team.name(one)).collect();
        match (meeting.title(), &others[..]) {
            (Some(title), [other]) => format!("{} ({})", short(title), short(other)),
            (Some(title), _) => short(title),
            (None, []) => "Alone".into(),
            (None, _) => joined(others.into_iter(), 2),
        }
    }

    /// A growth rate, or a maximum gap with its unit.
    pub(crate) fn weight(&self, id: MeetingId) -> String {
        if let Some(times) = self.team.meeting(id).per_week() {
            return format!("{times} times a week");
        }
        let weight = self.team.meeting(id).weight();
        let rate = || number(&Into::<Rational>::into(weight.clone()));
        weight.max_gap().map_or_else(rate, |gap| self.slots(gap.get()))
    }

    /// `Tue and Fri`, or `days 1 and 4 of the week`.
    pub(crate) fn weekdays(&self, days: Weekdays) -> String {
        let week = self.team.week() as u64;
        let is_named = self.calendar_week().is_some_and(|(length, _)| length == week);
        let name = |day: usize| match self.weekday(day as u64).filter(|_| is_named) {
            Some(name) => name.to_owned(),
            None => day.to_string(),
        };
        let names = list(days.iter().map(name).collect::<Vec<_>>().into_iter(), 8);
        match days.len() {
            0 => "no day".into(),
            _ if is_named => names,
            1 => format!("day {names} of the week"),
            _ => format!("days {names} of the week"),
        }
    }

    /// `every 14 days from Tue 2027-01-05`, or `days 1 and 8 of every 14`.
    pub(crate) fn rhythm(&self, recurrence: &Recurrence) -> String {
        let every = self.slots(recurrence.cycle());
        let unit = self.unit().to_lowercase();
        let first = |day: u64| match (self.date(day), self.weekday(day)) {
            (Some(date), _) => date.with_weekday(),
            (None, Some(weekday)) => format!("{unit} {day} ({weekday})"),
            (None, None) => format!("{unit} {}", grouped(day)),
        };
        let firsts = list(recurrence.days().iter().map(|day| first(day.get())), 2);
        format!("every {} from {firsts}", every.strip_prefix("1 ").unwrap_or(&every))
    }
}

/// A name that is safe and short enough to show.
pub(crate) fn short(name: &str) -> String {
    clipped(&terminal_safe(name), 60)
}

/// `A & B & 4 more`, which has no comma to blur a list of meetings.
fn joined<'n>(names: impl ExactSizeIterator<Item = &'n str>, most: usize) -> String {
    let rest = Some(names.len().saturating_sub(most)).filter(|&rest| rest > 1);
    let shown = names.take(most + usize::from(rest.is_none())).map(short);
    shown.chain(rest.map(|rest| format!("{} more", grouped(rest)))).collect::<Vec<_>>().join(" & ")
}

fn label<'n>(names: impl ExactSizeIterator<Item = &'n str>, title: Option<&str>) -> String {
    let people = joined(names, 3);
    title.map_or(people.clone(), |title| format!("{} ({people})", short(title)))
}

pub(crate) fn label_of(named: &Named) -> String {
    label(named.names(), named.title.as_deref())
}

/// Each added day with the skipped day that it stands in for, if there is one: the nearest in the
/// same wait.
pub(crate) fn moves(exception: &Exception, recurrence: &Recurrence) -> Vec<(u64, Option<u64>)> {
    let reach = recurrence.recurrence_time().get();
    let mut moves: Vec<(u64, Option<u64>)> =
        exception.added.iter().map(|&day| (day, None)).collect();
    for &skipped in &exception.skipped {
        let next = moves.partition_point(|one| one.0 < skipped);
        let near = moves.iter_mut().take(next + 1).skip(next.saturating_sub(1));
        let free = near.filter(|one| one.1.is_none() && one.0.abs_diff(skipped) < reach);
        if let Some(nearest) = free.min_by_key(|one| one.0.abs_diff(skipped)) {
            nearest.1 = Some(skipped);
        }
    }
    moves
}
