//! What an organiser asks of the groups.

use std::fmt;
use std::str::FromStr;

use super::{GroupError, Round};
use crate::{Absences, PersonId};

/// How large a group may be, and whether everyone must have a seat.
///
/// It reads and prints as `4`, `any` or `5-6`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupSize {
    min: Option<usize>,
    max: Option<usize>,
}

impl GroupSize {
    /// Groups of any size. People may be alone.
    pub const ANY: Self = Self { min: None, max: None };

    /// Groups of at most `max`. People may be alone.
    pub fn at_most(max: usize) -> Result<Self, GroupError> {
        Ok(Self { min: None, ..Self::between(max, max)? })
    }

    /// Everyone who is present sits in a group of `min` to `max`.
    pub fn between(min: usize, max: usize) -> Result<Self, GroupError> {
        if min.min(max) < 2 {
            Err(GroupError::TooSmall(min.min(max)))
        } else if min > max {
            Err(GroupError::Backwards { min, max })
        } else {
            Ok(Self { min: Some(min), max: Some(max) })
        }
    }

    /// The smallest group, if everyone must have a seat.
    pub fn min(self) -> Option<usize> {
        self.min
    }

    /// The largest group, if there is a limit.
    pub fn max(self) -> Option<usize> {
        self.max
    }
}

impl FromStr for GroupSize {
    type Err = GroupError;

    fn from_str(text: &str) -> Result<Self, GroupError> {
        let number =
            |part: &str| part.trim().parse().map_err(|_| GroupError::NoSize(text.to_owned()));
        match text.split_once(['-', '–']) {
            Some((min, max)) => Self::between(number(min)?, number(max)?),
            None if text.trim().eq_ignore_ascii_case("any") => Ok(Self::ANY),
            None => Self::at_most(number(text)?),
        }
    }
}

impl fmt::Display for GroupSize {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (Some(min), Some(max)) => write!(out, "{min}-{max}"),
            (_, Some(max)) => write!(out, "{max}"),
            (_, None) => write!(out, "any"),
        }
    }
}

/// The rules for the groups of a [`Gathering`](super::Gathering).
///
/// Days off and the limit on tables are the instance's: its places and its daily limit.
#[derive(Clone, Debug)]
pub struct Rules {
    pub(super) size: GroupSize,
    pub(super) strangers: bool,
    pub(super) apart: Vec<[PersonId; 2]>,
    pub(super) rounds: Option<usize>,
    pub(super) earlier: Vec<Round>,
    pub(super) absences: Absences,
}

impl Rules {
    /// An endless rota of groups in which every two people are a pair of the instance.
    pub fn new(size: GroupSize) -> Self {
        let (apart, earlier, absences) = Default::default();
        Self { size, strangers: false, apart, rounds: None, earlier, absences }
    }

    /// Whether people who are no pair may share a group.
    #[must_use]
    pub fn strangers(self, strangers: bool) -> Self {
        Self { strangers, ..self }
    }

    /// People who never share a group. If they are a pair of the instance, it is left out.
    #[must_use]
    pub fn apart(self, apart: Vec<[PersonId; 2]>) -> Self {
        Self { apart, ..self }
    }

    /// An event of so many rounds, in which as many different pairs meet as possible, whatever
    /// their weights. It takes the first days on which two people are present.
    #[must_use]
    pub fn rounds(self, rounds: usize) -> Self {
        Self { rounds: Some(rounds), ..self }
    }

    /// The rounds before an event. Pairs who shared a group in them have met.
    #[must_use]
    pub fn earlier(self, earlier: Vec<Round>) -> Self {
        Self { earlier, ..self }
    }

    /// Holidays and leave during an event.
    #[must_use]
    pub fn absences(self, absences: Absences) -> Self {
        Self { absences, ..self }
    }
}

impl From<GroupSize> for Rules {
    fn from(size: GroupSize) -> Self {
        Self::new(size)
    }
}
