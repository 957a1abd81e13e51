//! An earlier result, matched by name with a new instance, and the changes from it.

use std::collections::BTreeMap;

use foldhash::HashMap;
use poly_core::{Day, MeetingId, Recurrence, Schedule, Team, Weight};
use poly_text::names::folded;
use poly_text::{Message, Warnings};

use crate::identity::{Events, Named};
use crate::timeline::Timeline;
use crate::{Date, Dates};

/// What a file holds of an earlier rota.
#[derive(Default)]
pub struct Earlier {
    /// The instance's meetings in order of their ids, and then the `strangers`.
    pub meetings: Vec<Held>,
    /// The meetings that the instance lacks.
    pub strangers: Vec<Named>,
    /// How the file names those meetings that it spells in another way.
    pub spellings: HashMap<MeetingId, Named>,
    pub start: Option<Date>,
    pub sequence: u32,
    /// The events of still earlier calendars.
    pub issued: Vec<(Named, Events)>,
    pub warnings: Vec<Message>,
}

#[derive(Clone, Default)]
pub struct Held {
    pub days: Option<Recurrence>,
    /// The number of single meetings beside those.
    pub added: usize,
}

impl Earlier {
    pub fn of(&mut self, number: usize) -> &mut Held {
        if self.meetings.len() <= number {
            self.meetings.resize(number + 1, Held::default());
        }
        &mut self.meetings[number]
    }
}

/// An earlier rota, with its days counted from the new day 0.
#[derive(Clone, Debug)]
pub struct Previous {
    /// By the new instance's ids.
    #[doc(hidden)]
    pub days: Vec<Option<Recurrence>>,
    #[doc(hidden)]
    pub dropped: Vec<(Named, Recurrence)>,
    /// New meetings that take the place of a dropped one, by its position.
    successors: Vec<(MeetingId, usize)>,
    /// How many days the earlier rota ran before the new day 0.
    #[doc(hidden)]
    pub elapsed: u64,
    /// The calendar's SEQUENCE for the new rota.
    #[doc(hidden)]
    pub sequence: u32,
    /// Every event that an earlier calendar may hold, under the fingerprint of its meeting.
    #[doc(hidden)]
    pub issued: BTreeMap<u128, (Named, Events)>,
    warnings: Warnings,
}

/// How a schedule differs from an earlier rota.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// The meetings that are new.
    pub added: Vec<MeetingId>,
    /// The meetings whose days differ.
    pub moved: Vec<MeetingId>,
    /// The people and the title of each meeting that is gone.
    pub dropped: Vec<(Vec<String>, Option<String>)>,
}

impl Previous {
    #[doc(hidden)]
    pub fn new<W: Weight>(earlier: Earlier, team: &Team<W>, dates: &Dates) -> Self {
        let line = earlier.start.and_then(|start| Timeline::new(dates.slot, start));
        let shift = line.zip(dates.start).map_or(0, |(line, start)| line.offset_of(start));
        let mut previous = Self {
            days: vec![None; team.meeting_count()],
            dropped: Vec::new(),
            successors: Vec::new(),
            elapsed: shift.max(0) as u64,
            sequence: earlier.sequence.saturating_add(1),
            issued: BTreeMap::new(),
            warnings: earlier.warnings.into(),
        };
        for (named, events) in earlier.issued {
            previous.issue(named, events);
        }
        for (number, held) in earlier.meetings.into_iter().enumerate() {
            let Some(days) = held.days else { continue };
            let id = MeetingId::new(number);
            let stranger =
                number.checked_sub(team.meeting_count()).map(|at| &earlier.strangers[at]);
            let spelled = stranger.or(earlier.spellings.get(&id));
            let named = spelled.cloned().unwrap_or_else(|| Named::of(team.meeting(id)));
            let events = Events::of(&days, dates.slot, held.added);
            match previous.days.get_mut(number) {
                Some(place) => *place = Some(shifted(days, shift)),
                None => previous.dropped.push((named.clone(), shifted(days, shift))),
            }
            previous.issue(named, events);
        }
        previous.match_leftovers(team);
        if !previous.dropped.is_empty() && previous.days.iter().all(Option::is_none) {
            previous
                .warnings
                .messages
                .push("no meeting of the earlier result is in the instance".into());
        }
        previous
    }

    fn issue(&mut self, named: Named, events: Events) {
        let known = &mut self.issued.entry(named.fingerprint()).or_insert((named, events)).1;
        *known = known.or(events);
    }

    /// Pairs a dropped meeting with a new one, if only these two share their people or their title.
    fn match_leftovers<W: Weight>(&mut self, team: &Team<W>) {
        let by_people = |named: &Named| {
            let mut names: Vec<String> = named.names().map(folded).collect();
            names.sort_unstable();
            Some(names)
        };
        let by_title = |named: &Named| Some(vec![folded(named.title.as_ref()?)]);
        let new: Vec<(MeetingId, Named)> = (team.meetings())
            .filter(|one| self.days[one.id().index()].is_none())
            .map(|one| (one.id(), Named::of(one)))
            .collect();
        let mut is_same = vec![false; self.dropped.len()];
        for (id, position) in self.alone(&new, by_people) {
            // A rota that leaves out titles still means the same meetings.
            if self.dropped[position].0.title.is_none() || team.meeting(id).title().is_none() {
                self.days[id.index()] = Some(self.dropped[position].1.clone());
                is_same[position] = true;
            }
        }
        let mut is_same = is_same.into_iter();
        self.dropped.retain(|_| is_same.next() == Some(false));
        self.successors = [self.alone(&new, by_title), self.alone(&new, by_people)].concat();
    }

    fn alone(
        &self,
        new: &[(MeetingId, Named)],
        key: impl Fn(&Named) -> Option<Vec<String>>,
    ) -> Vec<(MeetingId, usize)> {
        let mut groups: BTreeMap<_, (Vec<MeetingId>, Vec<usize>)> = BTreeMap::new();
        for (id, named) in new.iter().filter(|(id, _)| self.days[id.index()].is_none()) {
            groups.entry(key(named)).or_default().0.push(*id);
        }
        for (position, (named, _)) in self.dropped.iter().enumerate() {
            groups.entry(key(named)).or_default().1.push(position);
        }
        groups.remove(&None);
        let pairs = groups.values().filter(|(ids, old)| ids.len() == 1 && old.len() == 1);
        pairs.map(|(ids, old)| (ids[0], old[0])).collect()
    }

    /// The days to keep for each of the instance's meetings, as a solver's replanning takes them.
    /// A new meeting has none, unless it has just the title or the people of a dropped one.
    pub fn recurrences(&self) -> Vec<Option<Recurrence>> {
        let mut days = self.days.clone();
        for &(id, position) in &self.successors {
            days[id.index()] = Some(self.dropped[position].1.clone());
        }
        days
    }

    /// How a schedule for the instance differs.
    pub fn changes(&self, schedule: &Schedule) -> Changes {
        let dropped =
            self.dropped.iter().map(|(named, _)| (named.people.clone(), named.title.clone()));
        let mut changes = Changes { added: vec![], moved: vec![], dropped: dropped.collect() };
        for (index, (then, now)) in self.days.iter().zip(schedule.recurrences()).enumerate() {
            match then {
                None => changes.added.push(MeetingId::new(index)),
                Some(then) if then == now || *then == now.clone().reduced() => {}
                Some(_) => changes.moved.push(MeetingId::new(index)),
            }
        }
        changes
    }

    /// What was assumed in reading the file.
    pub fn messages(&self) -> &[Message] {
        &self.warnings.messages
    }

    /// The [`messages`](Self::messages) in the words of the command.
    pub fn warnings(&self) -> &[String] {
        self.warnings.with_flags()
    }
}

/// The same meetings on their shortest cycle, counted from `shift` days later.
fn shifted(recurrence: Recurrence, shift: i64) -> Recurrence {
    let cycle = recurrence.cycle();
    let earlier = |day: &Day| (i128::from(day.get()) - i128::from(shift)).rem_euclid(cycle.into());
    let days = recurrence.days().iter().map(|day| Day::new(earlier(day) as u64));
    Recurrence::new(cycle, days).unwrap_or(recurrence).reduced()
}
