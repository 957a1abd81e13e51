//! What is asked of a periodic rota, and the score of one meeting's days.

use poly_core::{Gap, Layout, Recurrence, Schedule, Team};

use crate::rota::parameters::{FRESH, REPLAN, Style};
use crate::rota::score::{Flaw, Score};

/// The stretch and the surplus are counted in thousandths.
const UNIT: f64 = 1_000.0;
/// Waits of unequal length count as much as a surplus of 7%, and up to twice that.
const UNEVEN: f64 = 0.1;
/// A moved meeting that first comes a whole gap early, or any later than it was due, counts as much.
const MISTIMED: f64 = 0.1;

#[derive(Clone)]
pub(crate) struct Request<'a> {
    pub(crate) layout: &'a Layout,
    /// Each meeting's maximum gap.
    pub(crate) gaps: Vec<u64>,
    /// Each meeting's count in a `week` of so many days. Empty where none has one.
    pub(crate) per_week: Vec<Option<u32>>,
    pub(crate) week: u64,
    /// The factor by which gaps may be lengthened without counting as a stretch.
    pub(crate) allowed: f64,
    /// Each meeting's days in the earlier rota, on their shortest cycle. Empty without one.
    pub(crate) previous: &'a [Option<Recurrence>],
    /// Whether a gap is a cadence to keep to, or only a limit.
    pub(crate) is_cadence: bool,
    pub(crate) max_period: u64,
}

/// The waits between a meeting's occurrences.
#[derive(Clone, Copy)]
pub(super) struct Waits {
    pub(super) shortest: u64,
    pub(super) longest: u64,
    pub(super) mean: f64,
}

impl Waits {
    fn of(recurrence: &Recurrence) -> Self {
        let (cycle, days) = (recurrence.cycle(), recurrence.days());
        let around = cycle - (days[days.len() - 1].get() - days[0].get());
        let waits = days.windows(2).map(|two| two[1].get() - two[0].get());
        let (shortest, longest) =
            waits.fold((around, around), |(low, high), wait| (low.min(wait), high.max(wait)));
        Self { shortest, longest, mean: cycle as f64 / days.len() as f64 }
    }
}

impl<'a> Request<'a> {
    /// For gaps that are cadences and cannot be lengthened, without an earlier rota.
    pub(crate) fn new(team: &'a Team<Gap>) -> Self {
        let counted = team.meetings().take_while(|_| team.has_counts());
        Self {
            layout: team.layout(),
            gaps: team.weights().iter().map(|gap| gap.get()).collect(),
            per_week: counted.map(|one| one.per_week()).collect(),
            week: team.week() as u64,
            allowed: 1.0,
            previous: &[],
            is_cadence: true,
            max_period: u64::MAX,
        }
    }

    pub(super) fn previous(&self, meeting: usize) -> Option<&'a Recurrence> {
        self.previous.get(meeting)?.as_ref()
    }

    pub(in crate::rota) fn style(&self) -> Style {
        if self.previous.is_empty() { FRESH } else { REPLAN }
    }

    /// The meeting's gap times `factor`, or else the shortest wait that its open days allow.
    pub(super) fn gap_times(&self, meeting: usize, factor: f64) -> u64 {
        let gap = self.gaps[meeting];
        // The margin keeps 5 times 6/5 from being rounded down to 5.
        let extra = (gap as f64 * (factor - 1.0) * (1.0 + 1e-12)) as u64;
        let shortest = self.layout.open(meeting).shortest_gap(self.layout.week());
        gap.saturating_add(extra).max(shortest.unwrap_or(0) as u64)
    }

    pub(super) fn score(&self, meeting: usize, days: &Recurrence) -> Score {
        let mut score = match self.per_week(meeting) {
            Some(times) => self.score_of_count(meeting, times, days),
            None => self.score_of_waits(meeting, Waits::of(days)),
        };
        match self.previous(meeting) {
            // Days that people already have are as good as any.
            Some(previous) if previous == days => {
                (score[Flaw::OffCadence], score[Flaw::Surplus]) = (0, 0);
            }
            // Meeting shortly before it was due keeps the wait across the change, and wastes little.
            Some(previous) => {
                let early = previous.days()[0].get().checked_sub(days.days()[0].get());
                let share =
                    early.map_or(1.0, |early| (early as f64 / self.gaps[meeting] as f64).min(1.0));
                score[Flaw::Moved] = 1;
                score[Flaw::Surplus] += (UNIT * MISTIMED * share) as i64;
            }
            None => {}
        }
        score
    }

    pub(super) fn per_week(&self, meeting: usize) -> Option<u32> {
        *self.per_week.get(meeting)?
    }

    /// On cadence is exactly `times` a week, and the less the waits differ the better.
    pub(super) fn score_of_count(&self, meeting: usize, times: u32, days: &Recurrence) -> Score {
        let (waits, mut score) = (Waits::of(days), Score::default());
        let weeks = days.longest_run(times) as f64 / self.week as f64;
        let factor = weeks.max(waits.longest as f64 / self.gaps[meeting] as f64);
        let surplus = (self.week as f64 / f64::from(times) / waits.mean).log2().abs();
        score[Flaw::Stretch] = if factor > self.allowed + 1e-9 { self.stretch(factor) } else { 0 };
        score[Flaw::Lengthened] = (factor > 1.0).into();
        score[Flaw::OffCadence] = (factor > 1.0 || surplus > 1e-9).into();
        score[Flaw::Surplus] =
            (UNIT * (surplus + UNEVEN * (waits.longest - waits.shortest) as f64)) as i64;
        score
    }

    /// Squares make two small stretches better than one large one.
    fn stretch(&self, factor: f64) -> i64 {
        (UNIT * (factor.powi(2) - self.allowed.powi(2))).clamp(1.0, 1e10) as i64
    }

    pub(super) fn score_of_waits(&self, meeting: usize, waits: Waits) -> Score {
        let (gap, mut score) = (self.gaps[meeting], Score::default());
        if waits.longest > gap {
            score[Flaw::Lengthened] = 1;
            if waits.longest > self.gap_times(meeting, self.allowed) {
                score[Flaw::Stretch] = self.stretch(waits.longest as f64 / gap as f64);
            }
        }
        if (waits.shortest, waits.longest) != (gap, gap) {
            let spread = 1.0 - waits.shortest as f64 / waits.longest as f64;
            let uneven = if spread > 0.0 { UNEVEN * (1.0 + spread) } else { 0.0 };
            score[Flaw::OffCadence] = self.is_cadence.into();
            // A gap that is lengthened anyway does best to leave its places to others. A replan
            // allows more than it needs, so there the gap itself stays the aim.
            let is_eased = waits.longest > gap && self.previous.is_empty();
            let gap = if is_eased { self.gap_times(meeting, self.allowed) } else { gap };
            score[Flaw::Surplus] =
                (UNIT * ((gap as f64 / waits.mean).log2().abs() + uneven)) as i64;
        }
        score
    }

    pub(crate) fn total(&self, schedule: &Schedule) -> Score {
        let all = schedule.recurrences().iter().enumerate();
        all.fold(Score::default(), |sum, (meeting, days)| sum + self.score(meeting, days))
    }
}

#[cfg(test)]
mod tests {
    use poly_core::{Day, Dps};

    use super::*;

    #[test]
    fn gaps_come_first_then_staying_put_then_the_cadence() {
        let on = |cycle, days: &[u64]| {
            Recurrence::new(cycle, days.iter().copied().map(Day::new)).unwrap()
        };
        let (dps, previous) = (Dps::pinwheel([Gap::new(30).unwrap()]), [Some(on(21, &[0]))]);
        let request = Request { allowed: 1.2, previous: &previous, ..Request::new(dps.team()) };
        let ranked = [
            on(21, &[0]),
            on(30, &[0]),
            on(28, &[0]),
            on(59, &[0, 30]),
            on(21, &[1]),
            on(36, &[0]),
            on(37, &[0]),
        ];
        let scores = ranked.map(|days| request.score(0, &days));
        assert!(scores[0] == Score::default() && scores.is_sorted_by(|a, b| a < b), "{scores:?}");
        assert_eq!([5, 6].map(|place| scores[place][Flaw::Stretch] > 0), [false, true]);
    }
}
