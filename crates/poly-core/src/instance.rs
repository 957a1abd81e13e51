//! An instance of any kind, as a file may hold.

use crate::{Dps, Gap, Growth, Layout, MeetingId, Ops, Team};

/// A polycule or a team, with either kind of weight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Instance {
    /// A polycule with growth rates.
    Ops(Ops),
    /// A polycule with maximum gaps.
    Dps(Dps),
    /// A team with growth rates.
    TeamOps(Team<Growth>),
    /// A team with maximum gaps.
    TeamDps(Team<Gap>),
}

/// Any instance, borrowed as a team. Functions that take one also take a reference to a polycule,
/// a team or an [`Instance`].
#[derive(Clone, Copy, Debug)]
pub enum Problem<'a> {
    /// Find the schedule of least heat.
    Rates(&'a Team<Growth>),
    /// Keep every maximum gap, if that is possible.
    Gaps(&'a Team<Gap>),
}

impl Instance {
    /// The instance in the general model.
    pub fn problem(&self) -> Problem<'_> {
        match self {
            Self::Ops(ops) => ops.into(),
            Self::Dps(dps) => dps.into(),
            Self::TeamOps(team) => team.into(),
            Self::TeamDps(team) => team.into(),
        }
    }

    /// Whether it was given as a polycule, and not as a team.
    pub fn is_polycule(&self) -> bool {
        matches!(self, Self::Ops(_) | Self::Dps(_))
    }
}

impl<'a> Problem<'a> {
    /// As [`Team::without_impossible`], but also `None` if no meeting remains to be planned.
    pub fn without_impossible(self) -> Option<(Vec<MeetingId>, Instance)> {
        let parts = match self {
            Self::Rates(team) => team.without_impossible().map(|(ids, rest)| (ids, rest.into())),
            Self::Gaps(team) => team.without_impossible().map(|(ids, rest)| (ids, rest.into())),
        };
        parts.filter(|(ids, _)| ids.len() < self.layout().meeting_count())
    }

    /// The flat, indexed view for solvers.
    pub fn layout(self) -> &'a Layout {
        match self {
            Self::Rates(team) => team.layout(),
            Self::Gaps(team) => team.layout(),
        }
    }
}

macro_rules! conversions {
    ($($weight:ty: $polycule:ident, $team:ident, $problem:ident;)*) => {$(
        impl From<$polycule> for Instance {
            fn from(polycule: $polycule) -> Self {
                Self::$polycule(polycule)
            }
        }

        impl From<Team<$weight>> for Instance {
            fn from(team: Team<$weight>) -> Self {
                Self::$team(team)
            }
        }

        impl<'a> From<&'a $polycule> for Problem<'a> {
            fn from(polycule: &'a $polycule) -> Self {
                Self::$problem(polycule.team())
            }
        }

        impl<'a> From<&'a Team<$weight>> for Problem<'a> {
            fn from(team: &'a Team<$weight>) -> Self {
                Self::$problem(team)
            }
        }
    )*};
}
conversions! {
    Growth: Ops, TeamOps, Rates;
    Gap: Dps, TeamDps, Gaps;
}

impl<'a> From<&'a Instance> for Problem<'a> {
    fn from(instance: &'a Instance) -> Self {
        instance.problem()
    }
}
