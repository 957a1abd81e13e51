//! An earlier result, matched by name with a new instance, and the changes from it.

use std::collections::BTreeMap;
use std::ops::Range;

use foldhash::HashMap;
use poly_core::{
    Absences, Day, Exception, MeetingId, Published, Recurrence, Schedule, Team, Weight,
};
use poly_text::names::folded;
use poly_text::{Message, Warnings};

use crate::events::{Course, History};
use crate::identity::{Events, Named, in_calendar};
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
    /// The first day after its dates, if they end.
    pub end: Option<u64>,
    /// The days on which it pauses, and on which those before it did.
    pub paused: Vec<i64>,
    pub sequence: u32,
    /// The name of its calendar.
    pub calendar: Option<String>,
    /// The events of still earlier calendars.
    pub history: Vec<History>,
    pub warnings: Vec<Message>,
}

#[derive(Clone, Default)]
pub struct Held {
    pub days: Option<Recurrence>,
    /// The number of single meetings beside those.
    pub added: usize,
    /// The numbers that its events have reached, if a table says that they have a past.
    pub issued: Option<Events>,
    /// How its dates differ from those.
    pub exception: Exception,
    /// When it was last held before day 0, if the file says.
    pub last_met: Option<i64>,
}

impl Held {
    /// The day from which the first wait counts, in a rota that begins `shift` days later.
    fn last_met(&self, days: &Recurrence, shift: i64, end: u64) -> Option<Past> {
        let held = self.exception.last_before(days, end.min(shift.max(0) as u64));
        match held.map(|day| day as i64).or(self.last_met) {
            Some(day) => (day < shift).then_some(Past::Met(day - shift)),
            None => (shift > 0).then_some(Past::Began(-1 - shift)),
        }
    }

    /// How its dates from `shift` on differ from `now`, which counts from there.
    fn published(
        &self,
        days: &Recurrence,
        now: &Recurrence,
        shift: i64,
        span: &Range<u64>,
    ) -> Exception {
        let later = |days: &[u64]| {
            days.iter().filter_map(|day| day.checked_add_signed(-shift)).collect::<Vec<_>>()
        };
        let mut exception = Exception::default();
        if *now == shifted(days.clone(), shift) {
            (exception.skipped, exception.added) =
                (later(&self.exception.skipped), later(&self.exception.added));
            return exception;
        }
        let held = self.exception.days(days, span.end.saturating_add_signed(shift));
        Exception::between(now, &later(&held), span.clone())
    }
}

/// Where a meeting's first wait begins.
#[derive(Clone, Copy, Debug)]
enum Past {
    Met(i64),
    /// The earlier rota has not held it yet, and began after this day.
    Began(i64),
}

impl Earlier {
    /// What its calendar holds before the first of the new `dates`, and which numbers it has used.
    fn history<W: Weight>(&self, team: &Team<W>, dates: &Dates) -> BTreeMap<u128, History> {
        let line = self.start.and_then(|start| Timeline::new(dates.slot, start));
        let day_before = |date: Option<Date>| date?.0.pred_opt().map(Date);
        let last = day_before(dates.timeline().and_then(|line| line.date(0)));
        let own_last = line.zip(self.end).and_then(|(line, end)| day_before(line.date(end as i64)));
        let key = |named: &Named, name: &Option<String>| {
            in_calendar(named.fingerprint(), name.as_deref())
        };
        let known = self.history.iter().map(|one| (key(&one.named, &one.calendar), one.clone()));
        let mut all: BTreeMap<_, _> = known.collect();
        for (number, held) in self.meetings.iter().enumerate() {
            let (Some(days), id) = (&held.days, MeetingId::new(number)) else { continue };
            let stranger = number.checked_sub(team.meeting_count()).map(|at| &self.strangers[at]);
            let spelled = stranger.or(self.spellings.get(&id));
            let named = spelled.cloned().unwrap_or_else(|| Named::of(team.meeting(id)));
            let (issued, calendar) =
                (Events::of(days, dates.slot, held.added), self.calendar.clone());
            let history = all.entry(key(&named, &calendar));
            let history = history.or_insert(History { named, calendar, issued, past: Vec::new() });
            history.issued = history.issued.or(issued).or(held.issued.unwrap_or_default());
            if let Some((line, last)) = line.zip(last) {
                let until = Some(own_last.map_or(last, |own| own.min(last)));
                let course = Course { line, until, days, exception: &held.exception };
                history.past = course.events(&history.past);
            }
        }
        for history in all.values_mut() {
            history.past = history.past.drain(..).filter_map(|event| event.up_to(last?)).collect();
        }
        all
    }

    /// The days for which it has stood still by day `shift`. Of a pause that is under way then, that
    /// is all but the whole weeks for which a new rota on these `dates` will pause.
    fn paused_before(&self, shift: i64, dates: &Dates, week: usize) -> i64 {
        let own = &self.paused[self.paused.partition_point(|&day| day < 0)..];
        let (past, later) = own.split_at(own.partition_point(|&day| day < shift));
        let running = later.iter().zip(shift..).take_while(|&(&day, next)| day == next).count();
        let mut closed = dates.timeline().map_or(Vec::new(), |line| line.covered(&dates.holidays));
        closed.sort_by_key(|days| days.start);
        let left = closed
            .iter()
            .fold(0, |end, days| if days.start <= end { end.max(days.end) } else { end });
        let is_under_way = running > 0 && past.last() == Some(&(shift - 1));
        let all = past.len()
            + if is_under_way { running.saturating_sub(left as usize / week * week) } else { 0 };
        (all - all % week) as i64
    }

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
    /// Its dates from the new day 0 on. Empty unless both rotas have a start.
    published: Published,
    past: BTreeMap<MeetingId, Past>,
    /// The days on which it paused, if the new rota has an end and so can pause too.
    paused: Vec<i64>,
    /// The slots of the new rota, if both have a start.
    #[doc(hidden)]
    pub timeline: Option<Timeline>,
    /// The calendar's SEQUENCE for the new rota.
    #[doc(hidden)]
    pub sequence: u32,
    /// The name of its calendar.
    #[doc(hidden)]
    pub calendar: Option<String>,
    /// Every event that an earlier calendar may hold, under the start of its UID.
    #[doc(hidden)]
    pub history: BTreeMap<u128, History>,
    /// Whether the calendar has dates before the earlier rota's, which its file does not hold.
    #[doc(hidden)]
    pub forgets: bool,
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
        let phase = shift - earlier.paused_before(shift, dates, team.layout().week());
        let mut previous = Self {
            days: vec![None; team.meeting_count()],
            dropped: Vec::new(),
            successors: Vec::new(),
            published: Published::default(),
            past: BTreeMap::new(),
            paused: dates
                .until
                .iter()
                .flat_map(|_| &earlier.paused)
                .map(|day| day - shift)
                .collect(),
            timeline: line.and(dates.timeline()),
            sequence: earlier.sequence.saturating_add(1),
            history: earlier.history(team, dates),
            calendar: earlier.calendar,
            forgets: earlier.meetings.iter().any(|held| held.issued.is_some()),
            warnings: earlier.warnings.into(),
        };

        let mut dated: Vec<(Option<MeetingId>, Held)> = Vec::new();
        for (number, held) in earlier.meetings.into_iter().enumerate() {
            let Some(days) = held.days.clone() else { continue };
            let id = MeetingId::new(number);
            let stranger =
                number.checked_sub(team.meeting_count()).map(|at| &earlier.strangers[at]);
            match stranger {
                None => previous.days[number] = Some(shifted(days, phase)),
                Some(named) => previous.dropped.push((named.clone(), shifted(days, phase))),
            }
            dated.push((stranger.is_none().then_some(id), held));
        }
        let mut renamed = previous.match_leftovers(team).into_iter();
        if previous.timeline.is_some() {
            let end = earlier.end.unwrap_or(i64::MAX as u64);
            let span = (-shift).max(0) as u64..end.saturating_add_signed(-shift);
            for (id, held) in dated {
                let (Some(id), Some(days)) = (id.or_else(|| renamed.next()?), &held.days) else {
                    continue;
                };
                let now = shifted(days.clone(), phase);
                previous.past.extend(held.last_met(days, shift, end).map(|past| (id, past)));
                previous.published.set(id, now.clone(), held.published(days, &now, shift, &span));
            }
            previous.published.span = span;
        }
        if !previous.dropped.is_empty() && previous.days.iter().all(Option::is_none) {
            previous
                .warnings
                .messages
                .push("no meeting of the earlier result is in the instance".into());
        }
        previous
    }

    /// Pairs a dropped meeting with a new one, if only these two share their people or their title.
    /// Returns, for each meeting that seemed dropped, the one that it has turned out to be.
    fn match_leftovers<W: Weight>(&mut self, team: &Team<W>) -> Vec<Option<MeetingId>> {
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
        let mut same = vec![None; self.dropped.len()];
        for (id, position) in self.alone(&new, by_people) {
            // A rota that leaves out titles still means the same meetings.
            if self.dropped[position].0.title.is_none() || team.meeting(id).title().is_none() {
                self.days[id.index()] = Some(self.dropped[position].1.clone());
                same[position] = Some(id);
            }
        }
        let mut each = same.iter();
        self.dropped.retain(|_| each.next() == Some(&None));
        self.successors = [self.alone(&new, by_title), self.alone(&new, by_people)].concat();
        same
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

    /// Lets each first wait count from the meeting's last date in the earlier rota, unless
    /// `absences` knows of a later one.
    pub fn carry_over(&self, absences: &mut Absences) {
        absences.set_paused_before(self.paused.iter().copied());
        for (&id, &past) in &self.past {
            let day = match (past, absences.last_met(id)) {
                (Past::Met(day), given) => given.map_or(day, |given| given.max(day)),
                (Past::Began(day), given) => given.unwrap_or(day),
            };
            absences.set_last_met(id, day);
        }
    }

    /// The published dates, which a replan keeps where it can.
    pub fn published(&self) -> &Published {
        &self.published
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
