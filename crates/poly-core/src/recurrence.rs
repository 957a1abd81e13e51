//! The days on which one pair meets.

use std::ops::Deref;

use serde::{Deserialize, Serialize, Serializer};

use crate::{Day, Gap};

/// A pair meets on day `t` when `t mod cycle` is one of its days.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Unchecked")]
pub struct Recurrence {
    cycle: u64,
    days: Days,
}

/// Most pairs meet once a cycle, and then need no allocation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Days {
    One(Day),
    Several(Box<[Day]>),
}

impl Days {
    fn new(days: Box<[Day]>) -> Self {
        if let [day] = *days { Self::One(day) } else { Self::Several(days) }
    }
}

impl Deref for Days {
    type Target = [Day];

    #[inline]
    fn deref(&self) -> &[Day] {
        match self {
            Self::One(day) => std::slice::from_ref(day),
            Self::Several(days) => days,
        }
    }
}

impl Serialize for Days {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter())
    }
}

#[derive(Deserialize)]
struct Unchecked {
    cycle: u64,
    days: Vec<Day>,
}

impl TryFrom<Unchecked> for Recurrence {
    type Error = ScheduleError;

    fn try_from(raw: Unchecked) -> Result<Self, ScheduleError> {
        Self::new(raw.cycle, raw.days)
    }
}

/// Why some days do not form a periodic schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ScheduleError {
    /// No day is given.
    #[error("the pair never meets")]
    NoDays,
    /// A day is not below the cycle length.
    #[error("day {day} is outside a cycle of {cycle} days (days count from 0)")]
    OutsideCycle {
        /// The day.
        day: Day,
        /// The cycle length.
        cycle: u64,
    },
    /// A day is given twice.
    #[error("day {0} is given twice")]
    RepeatedDay(Day),
    /// The least common multiple of the cycles overflows.
    #[error("the cycles have no common period below 2^64 days")]
    PeriodTooLong,
}

impl Recurrence {
    /// Meetings on these distinct days, in any order, of each `cycle` days.
    pub fn new(cycle: u64, days: impl IntoIterator<Item = Day>) -> Result<Self, ScheduleError> {
        let mut days: Box<[Day]> = days.into_iter().collect();
        days.sort_unstable();
        let last = *days.last().ok_or(ScheduleError::NoDays)?;
        if last.get() >= cycle {
            return Err(ScheduleError::OutsideCycle { day: last, cycle });
        }
        if let Some(pair) = days.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(ScheduleError::RepeatedDay(pair[0]));
        }
        Ok(Self { cycle, days: Days::new(days) })
    }

    /// One meeting each `cycle` days, the first on day `offset`.
    pub fn every(cycle: u64, offset: u64) -> Result<Self, ScheduleError> {
        let day = Day::new(offset);
        if offset >= cycle {
            return Err(ScheduleError::OutsideCycle { day, cycle });
        }
        Ok(Self { cycle, days: Days::One(day) })
    }

    /// The number of days after which the meetings repeat.
    #[inline]
    pub fn cycle(&self) -> u64 {
        self.cycle
    }

    /// The meeting days of the first cycle: ascending, and never empty.
    #[inline]
    pub fn days(&self) -> &[Day] {
        &self.days
    }

    /// Whether the pair meets on `day`.
    pub fn meets_on(&self, day: Day) -> bool {
        self.days.binary_search(&Day::new(day.get() % self.cycle)).is_ok()
    }

    /// Every meeting day, ascending, up to the last day that fits in 64 bits.
    pub fn meetings(&self) -> impl Iterator<Item = Day> + '_ {
        std::iter::successors(Some(0u64), |start| start.checked_add(self.cycle))
            .flat_map(|start| self.days.iter().map(move |day| start.checked_add(day.get())))
            .map_while(|day| day.map(Day::new))
    }

    /// The first meeting on or after `day`, or the last day that fits in 64 bits.
    #[doc(hidden)]
    pub fn first_from(&self, day: u64) -> u64 {
        let offset = day % self.cycle;
        day.saturating_add(
            match self.days.get(self.days.partition_point(|one| one.get() < offset)) {
                Some(next) => next.get() - offset,
                None => self.cycle - offset + self.days[0].get(),
            },
        )
    }

    /// The last meeting before `day`.
    #[doc(hidden)]
    pub fn last_before(&self, day: u64) -> Option<u64> {
        let offset = day % self.cycle;
        day.checked_sub(match self.days.partition_point(|one| one.get() < offset).checked_sub(1) {
            Some(position) => offset - self.days[position].get(),
            None => self.cycle - self.days[self.days.len() - 1].get() + offset,
        })
    }

    /// The longest wait from one meeting to the next: r(e) of Equation (1).
    pub fn recurrence_time(&self) -> Gap {
        let around = self.cycle - (self.days[self.days.len() - 1].get() - self.days[0].get());
        let longest =
            self.days.windows(2).map(|pair| pair[1].get() - pair[0].get()).fold(around, u64::max);
        Gap::new(longest).unwrap_or(Gap::DAILY)
    }

    /// The most days that so many waits in a row take, up to the last that fits in 64 bits.
    #[doc(hidden)]
    pub fn longest_run(&self, waits: u32) -> u64 {
        let (count, nth) = (self.days.len(), |place: usize| u128::from(self.days[place].get()));
        let run = |first: usize| {
            let last = first + waits as usize;
            (last / count) as u128 * u128::from(self.cycle) + nth(last % count) - nth(first)
        };
        (0..count).map(run).max().and_then(|days| days.try_into().ok()).unwrap_or(u64::MAX)
    }

    /// The same meetings, on the shortest cycle that describes them.
    #[must_use]
    pub fn reduced(self) -> Self {
        let count = self.days.len();
        let common = num_integer::gcd(self.cycle, count as u64) as usize;
        for repeats in (2..=common).rev().filter(|&repeats| common.is_multiple_of(repeats)) {
            let (cycle, kept) = (self.cycle / repeats as u64, count / repeats);
            if self.days.iter().zip(&self.days[kept..]).all(|(a, b)| b.get() - a.get() == cycle) {
                return Self { cycle, days: Days::new(self.days[..kept].into()) };
            }
        }
        self
    }
}
