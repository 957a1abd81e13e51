//! What becomes of a meeting that falls on a holiday.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

/// What becomes of an occurrence on a holiday, or while one of its people is away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OnHoliday {
    /// Meetings are added until the gap is kept.
    #[default]
    KeepGap,
    /// It moves to the nearest free day, in its own week if possible. None is added.
    Move,
    /// It is dropped.
    Skip,
    /// Holidays do not count as days, so the whole rota waits. Leave is treated as by `Move`.
    Pause,
}

impl OnHoliday {
    /// The name of each rule, as it prints and parses.
    pub const NAMES: &'static [&'static str] = &["keep-gap", "move", "skip", "pause"];
}

impl fmt::Display for OnHoliday {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(Self::NAMES[*self as usize])
    }
}

/// A name that is no [`OnHoliday`]'s.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected one of {}", OnHoliday::NAMES.join(", "))]
#[non_exhaustive]
pub struct UnknownRule;

impl FromStr for OnHoliday {
    type Err = UnknownRule;

    fn from_str(name: &str) -> Result<Self, UnknownRule> {
        let all = [Self::KeepGap, Self::Move, Self::Skip, Self::Pause];
        all.into_iter().find(|rule| rule.to_string() == name).ok_or(UnknownRule)
    }
}

/// The real days that a paused rota does not count. The others are its *rota days*.
#[doc(hidden)]
#[derive(Clone, Debug, Default)]
pub struct Pauses {
    runs: Vec<Range<u64>>,
    /// The days before day 0 on which an earlier rota paused, ascending.
    past: Vec<i64>,
}

impl Pauses {
    /// Only whole weeks of each run of holidays are a pause, so that meetings keep their weekdays.
    pub(crate) fn new(holidays: &[Range<u64>], week: u64, past: Vec<i64>) -> Self {
        let runs =
            holidays.iter().map(|days| days.start..days.end - (days.end - days.start) % week);
        Self { runs: runs.collect(), past }
    }

    /// Ascending.
    pub fn days(&self) -> impl Iterator<Item = i64> {
        self.past.iter().copied().chain(self.runs.iter().cloned().flatten().map(|day| day as i64))
    }

    pub fn contains(&self, real: u64) -> bool {
        self.rota_day(real) == self.rota_day(real + 1)
    }

    /// The number of rota days before a real day.
    pub fn rota_day(&self, real: u64) -> u64 {
        let earlier = self.runs.iter().take_while(|pause| pause.start < real);
        real - earlier.map(|pause| pause.end.min(real) - pause.start).sum::<u64>()
    }

    /// The last rota day up to a real one, which may lie before day 0.
    pub fn latest(&self, real: i64) -> i64 {
        match u64::try_from(real) {
            Ok(real) => self.rota_day(real + 1) as i64 - 1,
            Err(_) => real + self.past.iter().filter(|&&day| day > real).count() as i64,
        }
    }

    pub fn real_day(&self, rota_day: i64) -> i64 {
        if rota_day < 0 {
            return self.past.iter().rfold(rota_day, |day, &paused| day - i64::from(paused >= day));
        }
        let later = |day: i64, pause: &Range<u64>| match day >= pause.start as i64 {
            true => day.saturating_add((pause.end - pause.start) as i64),
            false => day,
        };
        self.runs.iter().fold(rota_day, later)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pause_lasts_whole_weeks_and_rota_days_skip_it() {
        let pauses = Pauses::new(&[2..14, 16..18, 20..25], 5, vec![-4, -2]);
        assert_eq!([-5, -3, -1].map(|real| pauses.latest(real)), [-3, -2, -1]);
        assert_eq!([-3, -2, -1].map(|day| pauses.real_day(day)), [-5, -3, -1]);
        assert_eq!(pauses.runs, [2..12, 16..16, 20..25]);
        let counted: Vec<u64> = (0..40).filter(|&day| !pauses.contains(day)).collect();
        for (rota_day, &real) in (0..).zip(&counted) {
            assert_eq!(
                (pauses.rota_day(real), pauses.real_day(rota_day as i64)),
                (rota_day, real as i64)
            );
        }
    }
}
