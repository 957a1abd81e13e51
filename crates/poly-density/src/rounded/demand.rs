//! Whether some gaps need more meetings a day than a capacity: exact, but mostly at float speed.

use poly_core::{Layout, MAX_WEEK, Rational, Weekdays};

/// A gap below this is held exactly in its float. A longer one is right to one part in 10^9.
pub(super) const LONG: f64 = 4e9;

/// One meeting a day in fixed point: lcm(1, ..., 64), so that short gaps are not rounded.
pub(super) const DAY: i128 = 1_182_266_884_102_822_267_511_361_600;

/// The fewest meetings that keep a gap: so many in so many days. Below [`LONG`] days it is exact.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Pace {
    meetings: f64,
    /// Zero if the gap cannot be kept.
    days: f64,
}

impl Pace {
    #[inline]
    pub(super) fn new(layout: &Layout, meeting: usize, gap: f64) -> Self {
        let (week, open) = (layout.week(), layout.open(meeting));
        if open == Weekdays::all(week) || gap >= LONG {
            return Self { meetings: 1.0, days: gap };
        }
        if open.shortest_gap(week).is_none_or(|shortest| gap < shortest as f64) {
            return Self { meetings: 1.0, days: 0.0 };
        }
        let (meetings, lost) = lap(open, week, (gap as u64 % week as u64) as usize);
        Self { meetings: meetings as f64, days: meetings as f64 * gap - lost as f64 }
    }

    pub(super) fn share(self) -> f64 {
        self.meetings / self.days
    }

    /// The share in parts of [`DAY`]. Even the longest gap keeps one, since it overloads a set
    /// that is otherwise just full.
    pub(super) fn fixed(self) -> i128 {
        (DAY * self.meetings as i128 / (self.days as i128).max(1)).max(1)
    }
}

/// Meeting as late as possible repeats once it returns to a day of the week. These are the
/// meetings of one such lap, and the days that it gives up. `ahead` is the gap modulo the week.
fn lap(open: Weekdays, week: usize, ahead: usize) -> (usize, usize) {
    let mut visits: [Option<(usize, usize)>; MAX_WEEK] = [None; MAX_WEEK];
    let (mut day, mut meetings, mut lost) = (open.iter().next().unwrap_or(0), 0, 0);
    loop {
        if let Some((meetings_before, lost_before)) = visits[day] {
            return (meetings - meetings_before, lost - lost_before);
        }
        visits[day] = Some((meetings, lost));
        let back = open.back_from((day + ahead) % week, week).unwrap_or(0);
        (day, meetings, lost) = ((day + ahead + week - back) % week, meetings + 1, lost + back);
    }
}

/// The share of a whole gap of any length, which the meeting's open days can keep.
pub(super) fn exact_share(layout: &Layout, meeting: usize, gap: &Rational) -> Rational {
    if layout.week() == 1 {
        return Rational::ONE / gap;
    }
    let week = Rational::from(layout.week());
    let ahead = (gap - (gap / &week).floor() * &week).to_u64().unwrap_or(0);
    let (meetings, lost) = lap(layout.open(meeting), layout.week(), ahead as usize);
    Rational::from(meetings) / (Rational::from(meetings) * gap - Rational::from(lost))
}

/// Whether the sum of the shares is above `capacity`. `exact` gives the sum when all else ties.
pub(super) fn exceeds(
    paces: &mut [Pace],
    capacity: &Rational,
    exact: impl FnOnce() -> Rational,
) -> bool {
    // Compensated summation keeps the error independent of the number of terms.
    let (mut head, mut lost, mut tail) = (0.0, 0.0, 0.0);
    for pace in paces.iter() {
        if pace.days == 0.0 {
            return true;
        } else if pace.days < LONG {
            let term = pace.share() - lost;
            let sum = head + term;
            (head, lost) = (sum, (sum - head) - term);
        } else {
            tail += pace.share();
        }
    }
    let doubt = tail * 1e-6 + 1e-150;
    let excess = head + tail - capacity.to_f64();
    if excess.abs() > head * 1e-15 + doubt {
        return excess > 0.0;
    }
    // Long gaps make huge denominators, so the short ones are settled first.
    paces.sort_unstable_by(|a, b| a.days.total_cmp(&b.days));
    let short = &paces[..paces.partition_point(|pace| pace.days < LONG)];
    let share = |run: &[Pace]| {
        Rational::new(run.len() as i128 * run[0].meetings as i128, run[0].days as u128)
    };
    let needed: Rational = short.chunk_by(|a, b| a == b).filter_map(share).sum();
    if short.len() == paces.len() {
        return needed > *capacity;
    }
    if needed >= *capacity {
        return true;
    }
    let excess = tail - (capacity - needed).to_f64();
    if excess.abs() > doubt { excess > 0.0 } else { exact() > *capacity }
}
