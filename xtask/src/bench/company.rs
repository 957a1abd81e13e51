//! A company that is full of meetings, a rota that keeps them all on cadence, and changes to it.

use anyhow::Result;
use fastrand::Rng;
use poly_core::{Gap, PersonId, Recurrence, Team, Weekdays};

const WEEK: usize = 5;
/// Every gap divides this many working days.
const QUARTER: usize = 60;

#[derive(Clone)]
struct Meeting {
    people: Vec<usize>,
    gap: usize,
    on: Option<Weekdays>,
}

#[derive(Clone)]
pub(super) struct Company {
    places: Vec<[u32; WEEK]>,
    meetings: Vec<Meeting>,
    /// The days of each meeting before any change.
    pub(super) planted: Vec<Option<Recurrence>>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Change {
    /// Somebody stops working on one weekday.
    DayOff,
    /// A manager does.
    ManagerOff,
    /// Four people start a fortnightly meeting.
    Project,
    /// Three fortnightly meetings become weekly.
    Oftener,
}

impl Company {
    /// Teams of 4 to 10 have a meeting, one-to-ones and quarterly talks with their manager's manager.
    /// Meetings across teams are then added wherever the planted rota has room.
    pub(super) fn new(size: usize, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (mut places, mut managers) = (vec![[1; WEEK]; size], vec![None]);
        let (mut wanted, mut talks) = (Vec::new(), Vec::new());
        for manager in 0..size {
            let team = managers.len()..size.min(managers.len() + rng.usize(4..=10));
            if team.is_empty() {
                break;
            }
            places[manager] = [2; WEEK];
            wanted.push((team.clone().chain([manager]).collect(), 10));
            for person in team {
                managers.push(Some(manager));
                talks.push((vec![manager, person], [5, 5, 10][rng.usize(..3)]));
                talks.extend(managers[manager].map(|above| (vec![above, person], QUARTER)));
            }
        }
        talks.sort_by_key(|talk| talk.1 == QUARTER);
        wanted.extend(talks);
        for person in rng.choose_multiple(0..size, size / 5) {
            places[person][2 * rng.usize(..3)] = 0;
        }
        for _ in 0..2 * size {
            let mut people: Vec<usize> =
                (0..rng.usize(1..=4).max(2)).map(|_| rng.usize(..size)).collect();
            people.sort_unstable();
            people.dedup();
            wanted.push((people, [5, 10, 15, 20, 30][rng.usize(..5)]));
        }

        let mut left: Vec<Vec<u32>> =
            places.iter().map(|week| week.repeat(QUARTER / WEEK)).collect();
        let mut company = Self { places, meetings: Vec::new(), planted: Vec::new() };
        for (people, gap) in wanted {
            let mut firsts: Vec<usize> = (0..gap).collect();
            rng.shuffle(&mut firsts);
            let cells = |first: usize| {
                (first..QUARTER)
                    .step_by(gap)
                    .flat_map(|day| people.iter().map(move |&who| (who, day)))
            };
            let has_room = |&first: &usize| cells(first).all(|(who, day)| left[who][day] > 0);
            let Some(first) = firsts.into_iter().find(has_room) else { continue };
            cells(first).for_each(|(who, day)| left[who][day] -= 1);
            let on = Weekdays::new([first % WEEK, rng.usize(..WEEK)]).filter(|_| rng.u8(..10) == 0);
            company.planted.push(Recurrence::every(gap as u64, first as u64).ok());
            company.meetings.push(Meeting { people, gap, on });
        }
        company
    }

    pub(super) fn changed(mut self, change: Change, seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        match change {
            Change::DayOff | Change::ManagerOff => {
                let week = [if matches!(change, Change::DayOff) { 1 } else { 2 }; WEEK];
                let able: Vec<_> = self.places.iter_mut().filter(|own| **own == week).collect();
                rng.choice(able).into_iter().for_each(|own| own[rng.usize(..WEEK)] = 0);
            }
            Change::Project => {
                let people = rng.choose_multiple(0..self.places.len(), 4);
                self.meetings.push(Meeting { people, gap: 10, on: None });
                self.planted.push(None);
            }
            Change::Oftener => {
                let fortnightly = self.meetings.iter_mut().filter(|one| one.gap == 10);
                rng.choose_multiple(fortnightly, 3).into_iter().for_each(|one| one.gap = 5);
            }
        }
        self
    }

    pub(super) fn team(&self) -> Result<Team<Gap>> {
        let mut builder = Team::builder();
        builder.week(WEEK)?;
        for (number, places) in self.places.iter().enumerate() {
            let person = builder.person(&format!("P{number}"));
            builder.per_day(person, places)?;
        }
        for (number, Meeting { people, gap, on }) in self.meetings.iter().enumerate() {
            let people: Vec<PersonId> = people.iter().copied().map(PersonId::new).collect();
            builder.meeting(&people, Gap::new(*gap as u64)?, Some(&format!("M{number}")), *on)?;
        }
        Ok(builder.build())
    }
}
