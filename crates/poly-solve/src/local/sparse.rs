//! A timetable with few meetings, for gaps that can be kept.
//!
//! The shortest period makes everybody meet far more often than they asked for: a monthly pair
//! every few days. Someone who types a gap expects about that gap.

use fastrand::Rng;
use poly_core::Stop;

use super::finder::Scratch;
use super::net::{Net, Timetable};
use super::periods::Periods;
use super::repair::{Ending, Repair};

/// A calendar gains nothing from a period beyond a year.
const LONGEST: u32 = 366;
/// This many more days of period weigh as much as twice the meetings.
const PATIENCE: f64 = 1_000.0;
const TRIES: usize = 8;
const WORK_PER_TRY: u64 = 20_000_000;
const MAX_EDGES: usize = 5_000;

/// A timetable within `heat` that is clearly better than `meetings` in each `period`.
pub(super) fn sparser(
    net: &Net,
    periods: &Periods,
    heat: f64,
    meetings: u128,
    period: u64,
    stop: &dyn Stop,
) -> Option<Timetable> {
    if net.edges() > MAX_EDGES {
        return None;
    }
    let burden = |meetings: f64, period: f64| meetings / period * (1.0 + period / PATIENCE);
    let bar: f64 = 0.98 * burden(meetings as f64, period as f64);
    let mut work = 0;
    let mut candidates: Vec<(f64, u32)> = (periods.shortest..=periods.longest.min(LONGEST))
        .filter(|&period| periods.has_room(period, heat, &mut work))
        .map(|period| {
            let fewest: u32 = net.gaps(heat, period).iter().map(|&gap| period.div_ceil(gap)).sum();
            (burden(fewest.into(), period.into()), period)
        })
        .filter(|candidate| candidate.0 < bar)
        .collect();
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut scratch, mut rng) = (Scratch::new(), Rng::with_seed(0));
    let mut best = (bar, None);
    for (least, period) in candidates.into_iter().take(TRIES) {
        if least >= best.0 {
            break;
        }
        let mut repair = Repair::new(net, Timetable::empty(period, net.edges()), heat, rng.u64(..));
        let until = work + WORK_PER_TRY;
        if repair.run(net, &mut scratch, &mut work, until, Some(200), stop) == Ending::Solved {
            let reached = burden(repair.table().meetings() as f64, period.into());
            if reached < best.0 {
                best = (reached, Some(repair.into_table()));
            }
        }
    }
    best.1
}
