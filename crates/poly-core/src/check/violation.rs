//! What can be wrong with a schedule, and how to say it.

use std::fmt;

use crate::{Day, Gap, MeetingId, PersonId, Polycule, RelationshipId, Team, Weight};

/// One broken rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Violation {
    /// The schedule is for another number of relationships.
    #[non_exhaustive]
    WrongSize {
        /// The polycule's count.
        expected: usize,
        /// The schedule's count.
        found: usize,
    },
    /// A person with one place a day has two meetings on one.
    #[non_exhaustive]
    DoubleBooking {
        /// Who.
        person: PersonId,
        /// A day of the first period on which it happens.
        day: Day,
        /// The two meetings.
        relationships: [RelationshipId; 2],
    },
    /// A pair waits longer than its maximum gap.
    #[non_exhaustive]
    Overdue {
        /// The pair.
        relationship: RelationshipId,
        /// Its longest wait.
        wait: Gap,
        /// Its maximum gap.
        max_gap: Gap,
    },
    /// A day has more meetings than there are places.
    #[non_exhaustive]
    Overbooked {
        /// Whose places they are. `None` is the daily limit.
        person: Option<PersonId>,
        /// A day on which it happens.
        day: Day,
        /// The number of meetings.
        meetings: usize,
        /// The number of places.
        places: u32,
    },
    /// A meeting falls on a day that is not allowed for it, or on someone's day off.
    #[non_exhaustive]
    ClosedDay {
        /// The meeting.
        meeting: MeetingId,
        /// The day of the week.
        weekday: usize,
    },
    /// Cycles that compete for several places have too long a common period to be checked.
    #[non_exhaustive]
    TooIntricate {
        /// Whose places they are. `None` is the daily limit.
        person: Option<PersonId>,
    },
    /// A meeting is held less often than its count per week.
    #[non_exhaustive]
    TooSeldom {
        /// The meeting.
        meeting: MeetingId,
    },
}

impl Violation {
    /// The same as `Violation::describe_for`.
    #[deprecated = "use `Violation::describe_for`, which takes a polycule too"]
    pub fn describe<W: Weight>(&self, polycule: &Polycule<W>) -> String {
        self.describe_for(polycule.team())
    }

    /// A sentence with the people's names, quoted and escaped.
    pub fn describe_for<W: Weight>(&self, team: &Team<W>) -> String {
        let who = |person: Option<PersonId>| match person {
            Some(person) => format!("{:?}", team.name(person)),
            None => "the daily limit".into(),
        };
        match *self {
            Self::WrongSize { expected, found } => {
                format!("the schedule has {found} relationships, but the instance has {expected}")
            }
            Self::DoubleBooking { person, day, relationships } => {
                let [first, second] = relationships.map(|id| label(team, id, Some(person)));
                let name = team.name(person);
                format!("{name:?} is double-booked on day {day}, with {first} and {second}")
            }
            Self::Overdue { relationship, wait, max_gap } => format!(
                "{} are overdue: they wait {wait} days, and their maximum gap is {max_gap}",
                label(team, relationship, None)
            ),
            Self::Overbooked { person, day, meetings, places } => format!(
                "{} is overbooked on day {day}: {meetings} meetings, with room for {places}",
                who(person)
            ),
            Self::ClosedDay { meeting, weekday } => {
                let one = team.meeting(meeting);
                let reason = match one.people().find(|&person| team.per_day(person)[weekday] == 0) {
                    Some(person) => format!("which {:?} has off", team.name(person)),
                    None if one.allowed().is_some_and(|days| !days.contains(weekday)) => {
                        "which is not allowed for them".into()
                    }
                    None => "on which the daily limit is 0".into(),
                };
                format!(
                    "{} meet on day {weekday} of the week, {reason}",
                    label(team, meeting, None)
                )
            }
            Self::TooSeldom { meeting } => {
                let (who, times) =
                    (label(team, meeting, None), team.meeting(meeting).per_week().unwrap_or(0));
                format!("{who} meet fewer than {times} times in some {} days in a row", team.week())
            }
            Self::TooIntricate { person } => {
                format!("the cycles at {} have too long a common period to be checked", who(person))
            }
        }
    }
}

/// A meeting's people, without the one whose diary it is in, and its title.
fn label<W: Weight>(team: &Team<W>, id: MeetingId, viewer: Option<PersonId>) -> String {
    const SHOWN: usize = 6;
    let meeting = team.meeting(id);
    let others = meeting.people().filter(|&person| Some(person) != viewer);
    let mut names: Vec<String> =
        others.clone().take(SHOWN).map(|person| format!("{:?}", team.name(person))).collect();
    if let more @ 1.. = others.count().saturating_sub(SHOWN) {
        names.push(format!("{more} more"));
    }
    let people = match names.is_empty() {
        true => "time alone".into(),
        false => names.join(if viewer.is_some() { " & " } else { " and " }),
    };
    meeting.title().map_or_else(|| people.clone(), |title| format!("{people} ({title:?})"))
}

/// A rejected schedule, with at least one violation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Invalid {
    violations: Vec<Violation>,
    first: String,
}

impl Invalid {
    /// An error if there is any violation.
    pub(super) fn if_any<W: Weight>(
        team: &Team<W>,
        violations: Vec<Violation>,
    ) -> Result<(), Self> {
        match violations.first() {
            None => Ok(()),
            Some(first) => Err(Self { first: first.describe_for(team), violations }),
        }
    }

    /// Everything that is wrong.
    pub fn violations(&self) -> &[Violation] {
        &self.violations
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.violations.len() - 1 {
            0 => write!(out, "{}", self.first),
            more => write!(out, "{} (and {more} more)", self.first),
        }
    }
}
