//! Teams made from polycules, and harmonic windows.

use fastrand::Rng;

use super::{FamilyError, below, limit, require};
use crate::team::MAX_MEETING_SIZE;
use crate::{Dps, Gap, PersonId, Polycule, Team, Weight};

/// What turns a polycule into a team. The default changes nothing.
///
/// ```
/// use poly_core::families::{Family, Rates, Widening};
///
/// let ops = Family::Cycle { people: 9 }.generate(Rates::Equal, 0)?;
/// let team = Widening::default().per_day(2).group_size(3).days_off(1, 5).apply(&ops, 0)?;
///
/// assert!(team.meetings().all(|one| one.people().len() == 3 && !one.open().is_empty()));
/// # Ok::<(), poly_core::families::FamilyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Widening {
    per_day: u32,
    group_size: usize,
    days_off: usize,
    week: usize,
    max_daily: Option<u32>,
}

impl Default for Widening {
    fn default() -> Self {
        Self { per_day: 1, group_size: 2, days_off: 0, week: 1, max_daily: None }
    }
}

impl Widening {
    /// Everyone has this many places a day.
    pub fn per_day(self, per_day: u32) -> Self {
        Self { per_day, ..self }
    }

    /// Each pair is joined by others until it has this size: by partners of its people, where
    /// those are found. Groups that end up equal merge.
    pub fn group_size(self, group_size: usize) -> Self {
        Self { group_size, ..self }
    }

    /// Everyone takes this many random days off in each `week`. Nobody takes its day 0, so every
    /// meeting has an open day.
    pub fn days_off(self, days_off: usize, week: usize) -> Self {
        Self { days_off, week, ..self }
    }

    /// There are at most this many meetings a day in all.
    pub fn max_daily(self, most: u32) -> Self {
        Self { max_daily: Some(most), ..self }
    }

    /// The team. Takes time in proportion to its size.
    pub fn apply<W: Weight>(
        self,
        polycule: &Polycule<W>,
        seed: u64,
    ) -> Result<Team<W>, FamilyError> {
        let Self { per_day, group_size, days_off, week, max_daily } = self;
        let (plain, count) = (polycule.team(), polycule.person_count());
        let mut builder = Team::builder();
        builder.week(week)?;
        require(per_day > 0 && max_daily != Some(0), || {
            "no meeting fits in 0 places a day".into()
        })?;
        require(days_off < week, || {
            format!("{days_off} days off leave no day in a week of {week}")
        })?;
        let largest = count.clamp(2, MAX_MEETING_SIZE);
        require((2..=largest).contains(&group_size), || {
            format!(
                "groups among {count} people have from 2 to {largest} members, not {group_size}"
            )
        })?;
        limit(count, plain.meeting_count().saturating_mul(group_size) / 2)?;
        let mut rng = Rng::with_seed(seed).fork();
        for person in plain.people() {
            let mut places = vec![per_day; week];
            places[1..=days_off].fill(0);
            for day in 2..week {
                places.swap(day, 1 + below(day, &mut rng));
            }
            let person = builder.person(plain.name(person));
            builder.per_day(person, &places)?;
        }
        if let Some(most) = max_daily {
            builder.max_daily(&[most])?;
        }
        let mut last_joined = vec![None; count];
        for one in polycule.relationships() {
            let mut people = Vec::new();
            let mut given = one.people().into_iter();
            while people.len() < group_size {
                let is_new = |person: &PersonId| last_joined[person.index()] != Some(one.id());
                let person =
                    given.next().unwrap_or_else(|| newcomer(polycule, &people, is_new, &mut rng));
                last_joined[person.index()] = Some(one.id());
                people.push(person);
            }
            builder.meeting(&people, one.weight().clone(), None, None)?;
        }
        Ok(builder.build())
    }
}

/// A partner of one of `people` if a few draws find one who is new, and else anyone who is.
fn newcomer<W: Weight>(
    polycule: &Polycule<W>,
    people: &[PersonId],
    is_new: impl Fn(&PersonId) -> bool,
    rng: &mut Rng,
) -> PersonId {
    const DRAWS: usize = 8;
    let layout = polycule.team().layout();
    for _ in 0..DRAWS {
        let own = layout.meetings_of(people[below(people.len(), rng)].index());
        let pair =
            if own.is_empty() { &[] } else { layout.members(own[below(own.len(), rng)] as usize) };
        if let Some(partner) = pair.iter().map(|&one| PersonId::new(one as usize)).find(&is_new) {
            return partner;
        }
    }
    loop {
        let person = PersonId::new(below(polycule.person_count(), rng));
        if is_new(&person) {
            return person;
        }
    }
}

/// Harmonic windows: a star of the gaps 1, 2, ... `tasks`, whose centre has a place for each of
/// the `channels`.
pub fn harmonic_windows(tasks: usize, channels: u32) -> Result<Team<Gap>, FamilyError> {
    limit(tasks.saturating_add(1), tasks)?;
    require(tasks > 0 && channels > 0, || "harmonic windows need a task and a channel".into())?;
    let star = Dps::pinwheel((1..=tasks as u64).filter_map(|gap| Gap::new(gap).ok()));
    let mut builder = star.team().to_builder();
    builder.per_day(PersonId::new(star.team().layout().members(0)[0] as usize), &[channels])?;
    Ok(builder.build())
}
