//! PolyGreedy (Algorithm 1), for maximum gaps and for growth rates.

mod diaries;
mod placer;

use poly_core::{Gap, Growth, Heat, Layout, Rational, Schedule, Stop, Team};

use self::placer::{Class, Placement, Placer};
use crate::approximation::times_g_star;
use crate::rates::shares;
use crate::{Approximation, Origin};

/// PolyGreedy for maximum gaps. Each is rounded down to the week times a power of two, and one
/// below the week takes the same days of every week.
///
/// Let all days be alike, and each meeting have at most k members, counting a daily limit. Unless
/// stopped, it then succeeds when each member's sum of 1 / f is at most their places over 2k. It
/// tries other instances too. `None` means unknown, never infeasible. Cycles above 1,024 weeks are
/// cut as far as the first meetings allow.
///
/// On a polycule that is Theorem 1.2: it succeeds when every local density is at most 1/4, or at
/// most 1/2 with gaps that are powers of two (Theorem 4.6).
///
/// Space is that of the instance for each day of the week, whatever the gaps. A meeting takes
/// O(k² Δ²) time for each open day at worst, and O(k) when its members have early days to spare.
pub fn poly_greedy_gaps(team: &Team<Gap>, stop: &dyn Stop) -> Option<Schedule> {
    const ALWAYS_SHORT: u8 = 10;
    let mut placer = Placer::new(team.layout());
    let classes: Vec<Class> = team.weights().iter().map(|gap| placer.class(gap.get())).collect();
    let mut placement = placer.place(&classes, &mut |_| stop.should_stop())?;
    placement.cut_cycles(ALWAYS_SHORT);
    let schedule = placement.to_schedule();
    team.check_gaps(&schedule).expect("PolyGreedy keeps the rounded gaps");
    Some(schedule)
}

/// PolyGreedy for growth rates. `None` only if a meeting has no open day.
///
/// Where all days are alike and each meeting has at most k members, counting a daily limit, the
/// heat is at most the larger of the fastest rate and 2k times the largest growth per place, and so
/// at most 2k G\*. With days off there is no guarantee. A short bisection tries lower heats first.
///
/// The period is the week times the least power of two that holds every first meeting, however
/// slow a meeting is. Time and space are those of about a dozen calls of [`poly_greedy_gaps`].
pub fn poly_greedy(team: &Team<Growth>) -> Option<Approximation> {
    let layout = team.layout();
    let shortest = |meeting: usize| layout.open(meeting).shortest_gap(layout.week());
    let g_star = team.g_star();
    if (0..team.meeting_count()).any(|meeting| layout.open(meeting).is_empty()) {
        return None;
    }
    let shares = shares(team, g_star.value());
    let (mut low, mut size) = (1.0, 2);
    let mut safe = &Rational::from(4) * g_star.value();
    if !layout.is_plain() {
        size = 1;
        for (meeting, share) in shares.iter().enumerate() {
            low = f64::max(low, share * shortest(meeting)? as f64);
            size = size.max(layout.members(meeting).len());
        }
        safe = safe_heat(team, size).max(g_star.value() * Rational::from_f64(low)?);
    }
    let high = if g_star == Heat::ZERO { low } else { (&safe / g_star.value()).to_f64() };
    let mut placer = Placer::new(layout);
    let mut placement = bisect(&mut placer, &shares, low, high);
    // Days off, or gaps cut to 64 bits, can leave a meeting without a slot at the safe heat.
    let placement = loop {
        if let Some(placement) = placement.or_else(|| at_heat(&mut placer, team, &safe)) {
            break placement;
        }
        let failed = (&safe / g_star.value()).to_f64();
        safe = safe * Rational::from(2);
        placement = match layout.week() {
            1 => None,
            _ => bisect(&mut placer, &shares, failed, 2.0 * failed),
        };
    };
    drop(placer);
    let promise = (layout.week() == 1).then(|| times_g_star(2 * size, source(layout)));
    Some(Approximation::checked(team, &g_star, placement.to_schedule(), promise, Origin::Direct))
}

/// The first day on which each meeting fits, when each is held once. All must have an open day.
pub(crate) fn first_fit(layout: &Layout) -> Vec<u32> {
    let mut placer = Placer::new(layout);
    let classes = vec![placer.class(u64::MAX); layout.meeting_count()];
    let placement = placer.place(&classes, &mut |_| false).expect("there are weeks enough");
    (0..classes.len()).map(|meeting| placement.first_day(meeting) as u32).collect()
}

fn source(layout: &Layout) -> &'static str {
    if layout.is_plain() { "Theorem 1.2" } else { "Theorem 1.2, for places and groups" }
}

/// At this heat each member is full on less than 1 / `size` of the days, so one is always left.
fn safe_heat(team: &Team<Growth>, size: usize) -> Rational {
    let busiest = team.busiest().map(|person| team.load(person).into()).unwrap_or_default();
    let mut load: Rational = busiest;
    if let Some(limit) = team.max_daily() {
        let weekly = Rational::from(limit.iter().copied().map(u64::from).sum::<u64>().max(1));
        let total: Rational = team.weights().iter().map(Growth::value).sum();
        load = load.max(total * Rational::from(limit.len()) / weekly);
    }
    load * Rational::from(2 * size)
}

/// Floats choose the gaps here, for heats that stay clear of `high`. All are multiples of G\*.
fn bisect(
    placer: &mut Placer<'_>,
    shares: &[f64],
    mut low: f64,
    mut high: f64,
) -> Option<Placement> {
    const PLACEMENTS: usize = 2_000_000;
    let mut best = None;
    for _ in 0..(PLACEMENTS / shares.len().max(1)).clamp(2, 10) {
        if high <= low * (1.0 + 1e-9) {
            break;
        }
        // Large groups make a wide range, whose top is seldom needed.
        let target = low.midpoint(high).min(4.0 * low);
        let classes: Vec<Class> =
            shares.iter().map(|share| placer.class((target / share) as u64)).collect();
        let mut patience = PLACEMENTS + 16 * shares.len();
        let mut give_up = |work: usize| {
            patience = patience.saturating_sub(work);
            patience == 0
        };
        let Some(mut placement) = placer.place(&classes, &mut give_up) else {
            low = target;
            continue;
        };
        placement.cut_cycles(0);
        high = 0.0;
        for (meeting, share) in shares.iter().enumerate() {
            high = high.max(share * placement.wait(meeting) as f64);
        }
        best = Some(placement);
    }
    best
}

fn at_heat(placer: &mut Placer<'_>, team: &Team<Growth>, heat: &Rational) -> Option<Placement> {
    let heat = Heat::new(heat.clone()).ok()?;
    let gaps = team.weights().iter().map(|rate| rate.gap_within(&heat).map_or(1, Gap::get));
    let classes: Vec<Class> = gaps.map(|gap| placer.class(gap)).collect();
    let mut placement = placer.place(&classes, &mut |_| false)?;
    placement.cut_cycles(0);
    Some(placement)
}
