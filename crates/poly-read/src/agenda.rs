//! The one builder of instances: it takes meetings in order, and counts what it merges or drops.

use std::mem::take;
use std::sync::Arc;

use poly_calendar::{Date, Diary};
use poly_core::{Added, Growth, Instance, PersonId, Polycule, Team, TeamBuilder, Weekdays, Weight};
use poly_text::{Message, Part};

use crate::ReadError;
use crate::tally::Tally;

/// A meeting as an input gives it.
pub(crate) struct Entry<W> {
    pub(crate) line: usize,
    /// Its two people, unless it has `details`.
    pub(crate) ends: [PersonId; 2],
    /// `None` for a rate of zero.
    pub(crate) weight: Option<W>,
    /// Boxed, since a file may have millions of plain pairs.
    pub(crate) details: Option<Box<Details>>,
}

/// A meeting that may be more than a pair.
#[derive(Default)]
pub(crate) struct Details {
    pub(crate) people: Vec<PersonId>,
    pub(crate) title: Option<String>,
    pub(crate) on: Option<Weekdays>,
    pub(crate) last_met: Option<Date>,
    /// A count per week, and the week's slots. The weight is the rounded gap.
    pub(crate) per_week: Option<(u32, usize)>,
}

impl<W> Entry<W> {
    pub(crate) fn new(line: usize, weight: Option<W>, details: Details) -> Self {
        Self { line, ends: [PersonId::new(0); 2], weight, details: Some(Box::new(details)) }
    }
}

/// The meetings so far, as flat lists.
pub(crate) struct Agenda<W> {
    ends: Vec<[u32; 2]>,
    weights: Vec<W>,
    lines: Vec<u32>,
    /// The meetings that have details, each with its position in the lists.
    details: Vec<(usize, Details)>,
    /// What a warning calls a meeting that is given twice.
    repeat: &'static str,
    pub(crate) repeats: Tally,
    /// Repeats that allow other days than the meeting they joined.
    narrowed: Tally,
    loops: Tally,
    zeros: Tally,
}

impl<W: Weight> Agenda<W> {
    pub(crate) fn new(repeat: &'static str) -> Self {
        let (ends, weights, lines, details, repeats, narrowed, loops, zeros) = Default::default();
        Self { ends, weights, lines, details, repeat, repeats, narrowed, loops, zeros }
    }

    pub(crate) fn add(&mut self, Entry { line, ends, weight, details }: Entry<W>) {
        match weight {
            None => self.zeros.add(|| Part::Line(line).into()),
            Some(_) if details.is_none() && ends[0] == ends[1] => {
                self.loops.add(|| Part::Line(line).into())
            }
            Some(weight) => {
                self.details.extend(details.map(|details| (self.ends.len(), *details)));
                self.ends.push(ends.map(|person| person.index() as u32));
                self.weights.push(weight);
                self.lines.push(line as u32);
            }
        }
    }

    /// The meetings among the people with these names, as a polycule if they make one.
    pub(crate) fn into_instance(
        mut self,
        names: Vec<Arc<str>>,
        week: usize,
        warnings: &mut Vec<Message>,
    ) -> Result<(Instance, Diary), ReadError>
    where
        Instance: From<Polycule<W>> + From<Team<W>>,
    {
        if !self.details.is_empty() {
            let mut builder = Team::builder();
            builder.week(week).map_err(ReadError::of)?;
            for name in &names {
                builder.person(name);
            }
            return self.into_team(builder, warnings).map(|(team, diary)| (simplest(team), diary));
        }
        // Plain pairs are merged by sorting, which stays fast where a hash table outgrows the cache.
        let (ends, weights) = (take(&mut self.ends), take(&mut self.weights));
        let (polycule, merged) =
            Polycule::from_lists(names, ends, weights).map_err(ReadError::of)?;
        for repeat in merged {
            self.repeats.add(|| Part::Line(self.lines[repeat] as usize).into());
        }
        self.report(warnings);
        Ok((polycule.into(), Diary::default()))
    }

    /// The meetings among the people of `builder`.
    pub(crate) fn into_team(
        mut self,
        mut builder: TeamBuilder<W>,
        warnings: &mut Vec<Message>,
    ) -> Result<(Team<W>, Diary), ReadError> {
        let (mut diary, mut first_allowed, mut counts) = (Diary::default(), Vec::new(), Vec::new());
        let mut details = take(&mut self.details).into_iter().peekable();
        for (position, weight) in take(&mut self.weights).into_iter().enumerate() {
            let line = self.lines[position] as usize;
            let pair = self.ends[position].map(|person| PersonId::new(person as usize));
            let Details { people, title, on, last_met, per_week } =
                match details.next_if(|one| one.0 == position) {
                    Some((_, details)) => details,
                    None => Details { people: pair.into(), ..Details::default() },
                };
            let added = builder.meeting(&people, weight, title.as_deref(), on);
            let id = match added.map_err(|cause| ReadError::at(line, cause.to_string()))? {
                Added::New(id) => {
                    first_allowed.push(on);
                    counts.push(per_week.map(|count| (id, line, count)));
                    id
                }
                Added::Merged(id) => {
                    self.repeats.add(|| Part::Line(line).into());
                    // The smaller of two rounded gaps keeps both counts.
                    counts[id.index()].take_if(|first| Some(first.2) != per_week);
                    if first_allowed[id.index()] != on {
                        self.narrowed.add(|| Part::Line(line).into());
                    }
                    id
                }
                _ => continue,
            };
            if let Some(date) = last_met {
                let latest = diary.last_met.entry(id).or_insert(date);
                *latest = date.max(*latest);
            }
        }
        for (id, line, (times, week)) in counts.into_iter().flatten() {
            let set = builder.week(week).and_then(|()| builder.per_week(id, times));
            set.map_err(|cause| ReadError::at(line, cause.to_string()))?;
        }
        self.report(warnings);
        Ok((builder.build(), diary))
    }

    fn report(self, warnings: &mut Vec<Message>) {
        let rule =
            if W::NAME == Growth::NAME { ": growth rates add" } else { ": the smallest gap holds" };
        let narrowed = " with different days: only the days that both allow are kept, and a \
             title would keep them apart";
        warnings.extend(self.repeats.warning("merged", self.repeat, rule));
        warnings.extend(self.narrowed.warning("merged", self.repeat, narrowed));
        warnings.extend(self.loops.warning("dropped", "self-loop", ""));
        warnings.extend(self.zeros.warning("dropped", "zero growth rate", ""));
    }
}

/// A polycule, if the team uses nothing beyond one.
pub(crate) fn simplest<W: Weight>(team: Team<W>) -> Instance
where
    Instance: From<Polycule<W>> + From<Team<W>>,
{
    let has_titles = team.meetings().any(|meeting| meeting.title().is_some());
    match Polycule::from_team(&team).filter(|_| !has_titles) {
        Some(polycule) => polycule.into(),
        None => team.into(),
    }
}
