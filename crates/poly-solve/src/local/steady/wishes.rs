//! What people want of a rota, and how far a recurrence falls short of that: its *regret*.

use poly_core::{Layout, Recurrence, Schedule};

use crate::local::pace::places_a_day;
use crate::local::parameters::{FULL_LOAD, LENGTHENED, MOVED, OFF_CADENCE, TOO_OFTEN, UNEVEN};

/// A smaller gain in regret is not worth another rota.
pub(super) const NOTICEABLE: f64 = 0.5;

#[derive(Clone)]
pub(crate) struct Wishes<'a> {
    pub(crate) layout: &'a Layout,
    /// Each meeting's gap.
    pub(crate) asked: Vec<u64>,
    /// The longest wait that it may have, which is no shorter. Its open days must allow that.
    pub(crate) allowed: Vec<u64>,
    /// The gaps to aim for at first, if it is known which must be longer than asked.
    pub(crate) eased: Option<&'a [u64]>,
    /// Its days in the rota before, on their shortest cycle. The list may end early.
    pub(crate) previous: &'a [Option<Recurrence>],
    /// Whether a gap is a cadence to keep to, or only a limit.
    pub(crate) is_cadence: bool,
    pub(crate) max_period: u64,
}

/// What the regret depends on.
#[derive(Clone, Copy)]
pub(super) struct Rhythm {
    pub(super) shortest_wait: u64,
    pub(super) longest_wait: u64,
    pub(super) mean_wait: f64,
}

impl Rhythm {
    pub(super) fn every(cycle: u64) -> Self {
        Self { shortest_wait: cycle, longest_wait: cycle, mean_wait: cycle as f64 }
    }

    fn of(recurrence: &Recurrence) -> Self {
        let (cycle, days) = (recurrence.cycle(), recurrence.days());
        let around = cycle - (days[days.len() - 1].get() - days[0].get());
        Self {
            shortest_wait: days
                .windows(2)
                .map(|two| two[1].get() - two[0].get())
                .fold(around, u64::min),
            longest_wait: recurrence.recurrence_time().get(),
            mean_wait: cycle as f64 / days.len() as f64,
        }
    }
}

impl<'a> Wishes<'a> {
    /// For gaps that are cadences and cannot be lengthened, without a rota before.
    pub(crate) fn new(layout: &'a Layout, gaps: Vec<u64>, max_period: u64) -> Self {
        let (allowed, asked) = (gaps.clone(), gaps);
        Self { layout, asked, allowed, eased: None, previous: &[], is_cadence: true, max_period }
    }

    /// The same wishes, asking for the eased gaps.
    pub(super) fn at_first(&self) -> Self {
        Self { asked: self.eased.unwrap_or(&self.asked).to_vec(), ..self.clone() }
    }

    /// The same wishes, allowing only those gaps to be lengthened that are in `schedule`.
    pub(super) fn no_longer_than_in(&self, schedule: &Schedule) -> Self {
        let mut allowed = self.asked.clone();
        for meeting in self.lengthened_in(schedule) {
            allowed[meeting] = self.allowed[meeting];
        }
        Self { allowed, ..self.clone() }
    }

    pub(super) fn is_replan(&self) -> bool {
        !self.previous.is_empty()
    }

    /// Whether each meeting's open days allow its longest wait.
    pub(super) fn can_be_kept(&self) -> bool {
        self.allowed.iter().enumerate().all(|(meeting, &gap)| gap >= self.shortest_gap(meeting))
    }

    /// For each member, whether these gaps leave few places spare.
    pub(super) fn full_members(&self, gaps: &[u64]) -> Vec<bool> {
        let loads = self.layout.sums(gaps.iter().map(|&gap| 1.0 / gap as f64));
        let is_full =
            |(member, load): (usize, f64)| load > FULL_LOAD * places_a_day(self.layout, member);
        loads.into_iter().enumerate().map(is_full).collect()
    }

    pub(super) fn allows(&self, meeting: usize, recurrence: &Recurrence) -> bool {
        recurrence.recurrence_time().get() <= self.allowed[meeting]
    }

    pub(super) fn is_lengthened(&self, meeting: usize, recurrence: &Recurrence) -> bool {
        recurrence.recurrence_time().get() > self.asked[meeting]
    }

    pub(super) fn lengthened_in(&self, schedule: &Schedule) -> impl Iterator<Item = usize> {
        let all = schedule.recurrences();
        (0..all.len()).filter(|&meeting| self.is_lengthened(meeting, &all[meeting]))
    }

    /// So much work for each two meetings, and at most that in all.
    pub(super) fn work_for_few(&self, (for_two, most): (u64, u64)) -> u64 {
        (self.asked.len() as u64).pow(2).saturating_mul(for_two).min(most)
    }

    /// Whether it lengthens at most a quarter more gaps than are eased.
    pub(super) fn lengthens_few(&self, schedule: &Schedule) -> bool {
        let eased = self.eased.unwrap_or_default().iter().zip(&self.asked);
        4 * self.lengthened_in(schedule).count()
            <= 5 * eased.filter(|(eased, asked)| eased > asked).count()
    }

    pub(crate) fn prefers(&self, one: &Schedule, other: &Schedule) -> bool {
        self.total_regret(one) < self.total_regret(other) - NOTICEABLE
    }

    pub(super) fn previous(&self, meeting: usize) -> Option<&Recurrence> {
        self.previous.get(meeting)?.as_ref()
    }

    /// The shortest gap that a meeting's open days can keep.
    pub(crate) fn shortest_gap(&self, meeting: usize) -> u64 {
        self.layout
            .open(meeting)
            .shortest_gap(self.layout.week())
            .map_or(u64::MAX, |gap| gap as u64)
    }

    pub(super) fn regret(&self, meeting: usize, recurrence: &Recurrence) -> f32 {
        let (asked, rhythm) = (self.asked[meeting], Rhythm::of(recurrence));
        match self.previous(meeting) {
            Some(previous) if previous != recurrence => MOVED + self.regret_for(asked, rhythm),
            Some(_) if rhythm.longest_wait <= asked => 0.0,
            _ => self.regret_for(asked, rhythm),
        }
    }

    /// The regret of a meeting without a past.
    pub(super) fn regret_for(&self, asked: u64, rhythm: Rhythm) -> f32 {
        let Rhythm { shortest_wait, longest_wait, mean_wait } = rhythm;
        if !self.is_cadence || (shortest_wait, longest_wait) == (asked, asked) {
            return 0.0;
        }
        let spread = (longest_wait - shortest_wait) as f32 / longest_wait as f32;
        let uneven = if spread > 0.0 { UNEVEN * (1.0 + spread) } else { 0.0 };
        let off = TOO_OFTEN * (asked as f64 / mean_wait).log2().abs() as f32;
        OFF_CADENCE + uneven + off + if longest_wait > asked { LENGTHENED } else { 0.0 }
    }

    pub(crate) fn total_regret(&self, schedule: &Schedule) -> f64 {
        let all = schedule.recurrences().iter().enumerate();
        all.map(|(meeting, recurrence)| f64::from(self.regret(meeting, recurrence))).sum()
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Day, Dps, Gap};

    use super::*;

    #[test]
    fn gaps_come_first_then_staying_put_then_the_cadence() {
        let on = |cycle, days: &[u64]| {
            Recurrence::new(cycle, days.iter().copied().map(Day::new)).unwrap()
        };
        let (dps, previous) = (Dps::pinwheel([Gap::DAILY]), [Some(on(21, &[0]))]);
        let layout = dps.team().layout();
        let wishes =
            Wishes { allowed: vec![40], previous: &previous, ..Wishes::new(layout, vec![30], 99) };
        let ranked = [
            on(21, &[0]),
            on(30, &[0]),
            on(28, &[0]),
            on(59, &[0, 30]),
            on(21, &[1]),
            on(31, &[0]),
        ];
        let regrets = ranked.map(|recurrence| wishes.regret(0, &recurrence));
        assert!(regrets[0] == 0.0 && regrets.is_sorted_by(|a, b| a < b), "{regrets:?}");
    }
}
