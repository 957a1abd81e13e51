//! Sets of days of a repeating week.

use serde::Serialize;

use crate::Rational;

/// The most days in a week.
pub const MAX_WEEK: usize = 64;

/// Some days of the week, which count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct Weekdays(u64);

impl Weekdays {
    /// No day.
    pub const NONE: Self = Self(0);

    /// Every day of a week of this length.
    pub const fn all(week: usize) -> Self {
        Self(if week >= MAX_WEEK { u64::MAX } else { (1 << week) - 1 })
    }

    /// These days, or `None` if one is not below [`MAX_WEEK`].
    pub fn new(days: impl IntoIterator<Item = usize>) -> Option<Self> {
        let mut bits = 0;
        for day in days {
            bits |= 1u64.checked_shl(day.try_into().ok()?)?;
        }
        Some(Self(bits))
    }

    /// Whether `day` is one of them.
    pub const fn contains(self, day: usize) -> bool {
        day < MAX_WEEK && self.0 >> day & 1 == 1
    }

    /// How many there are.
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether there are none.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether all are among `other`.
    pub const fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// The days, ascending.
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        (0..MAX_WEEK - self.0.leading_zeros() as usize).filter(move |&day| self.contains(day))
    }

    /// Those for which `keep` holds.
    #[must_use]
    pub fn filter(self, mut keep: impl FnMut(usize) -> bool) -> Self {
        Self(self.iter().filter(|&day| keep(day)).map(|day| 1 << day).sum())
    }

    /// How far before `weekday` the last of these days lies: 0 if it is one itself.
    /// `None` if there are none.
    pub const fn back_from(self, weekday: usize, week: usize) -> Option<usize> {
        let before = self.0 & Self::all(weekday + 1).0;
        match (before.checked_ilog2(), self.0.checked_ilog2()) {
            (Some(day), _) => Some(weekday - day as usize),
            (None, Some(day)) => Some(weekday + week - day as usize),
            (None, None) => None,
        }
    }

    /// The shortest maximum gap that meetings on these days can keep. `None` if there are none.
    pub fn shortest_gap(self, week: usize) -> Option<usize> {
        let before = |day: usize| self.back_from((day + week - 1) % week, week);
        Some(self.iter().filter_map(before).max()? + 1)
    }

    /// The fewest meetings a day, on average, that keep a whole `gap` on these days.
    /// `None` if none do.
    ///
    /// Meeting as late as possible is best, and repeats once it returns to a day of the week.
    pub(crate) fn share(self, week: usize, gap: &Rational) -> Option<Rational> {
        if *gap < self.shortest_gap(week)?.into() {
            return None;
        }
        if self == Self::all(week) {
            return Some(Rational::ONE / gap);
        }
        let length = Rational::from(week);
        let ahead = (gap - (gap / &length).floor() * &length).to_u64()? as usize;
        // For each day visited: the meetings, and the days given up, before it.
        let mut visits: [Option<(usize, usize)>; MAX_WEEK] = [None; MAX_WEEK];
        let (mut day, mut meetings, mut lost) = (self.iter().next()?, 0, 0);
        loop {
            if let Some((earlier, lost_earlier)) = visits[day] {
                let count = Rational::from(meetings - earlier);
                return Some(&count / (&count * gap - Rational::from(lost - lost_earlier)));
            }
            visits[day] = Some((meetings, lost));
            let back = self.back_from((day + ahead) % week, week)?;
            (day, meetings, lost) = ((day + ahead + week - back) % week, meetings + 1, lost + back);
        }
    }
}

impl std::ops::BitAnd for Weekdays {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl std::ops::BitOr for Weekdays {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}
