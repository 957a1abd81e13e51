//! Drops the occurrences that a heat does not need, within the same period.

use fastrand::Rng;
use poly_core::{Growth, Heat, Schedule, Stop, Team};

use super::board::Board;
use super::pace::Pace;
use super::route::{Router, Scratch};
use super::timetable::{Timetable, footprint};

/// An eviction costs this many occurrences, so that a route takes free days wherever it can.
const PROHIBITIVE: f32 = 1_000.0;
/// The work of unrolling an occurrence, and of converting and checking it afterwards.
const HANDLING: u128 = 100;

/// A schedule within `heat`, on no longer a period, with fewer occurrences, if `budget` finds one.
///
/// Each meeting that is held more often than its gap needs is rerouted over free days.
pub(crate) fn thinned(
    team: &Team<Growth>,
    schedule: &Schedule,
    heat: &Heat,
    budget: u64,
    stop: &dyn Stop,
) -> Option<Schedule> {
    let layout = team.layout();
    let period = u32::try_from(schedule.period()).ok().filter(|&period| period < 1 << 30)?;
    if HANDLING * schedule.meeting_count() > budget.into()
        || !period.is_multiple_of(layout.week() as u32)
    {
        return None;
    }
    let days = schedule.recurrences().iter().map(|one| footprint(one, period)).collect();
    let table = Timetable { period, days };
    let occurrences = table.occurrences();
    let mut board = Board::new(layout, table, occurrences, 0.0);
    board.eviction_costs.fill(PROHIBITIVE);
    let gap = |rate: &Growth| Some(rate.gap_within(heat)?.get().min(period.into()) as u32);
    let gaps: Vec<u32> = team.weights().iter().map(gap).collect::<Option<_>>()?;
    let (mut scratch, mut rng, mut work) = (Scratch::new(), Rng::with_seed(0), 0);

    // One meeting's saving makes room for another's.
    let mut has_saved = true;
    while std::mem::take(&mut has_saved) {
        for (meeting, &gap) in gaps.iter().enumerate() {
            if board.table.days[meeting].len()
                <= Pace::of(layout, meeting, gap).fewest(period) as usize
            {
                continue;
            }
            if work > budget || stop.should_stop() {
                break;
            }
            board.promote(layout, meeting, &mut work);
            let mut days = board.rip_up(layout, meeting);
            let mut router = Router {
                layout,
                board: &mut board,
                meeting,
                gap: gap as usize,
                base_cost: 1.0,
                tolerated: 0,
                rng: &mut rng,
                scratch: &mut scratch,
                work: &mut work,
            };
            router.cycle();
            if router.is_harmless() && scratch.route.len() < days.len() {
                (days, has_saved) = (scratch.days(period), true);
            }
            board.place(layout, meeting, days);
        }
    }
    if board.table.occurrences() < occurrences { board.table.into_schedule() } else { None }
}

#[cfg(test)]
mod tests {
    use poly_core::stop::Never;
    use poly_core::{Ops, Recurrence};

    use super::*;

    #[test]
    fn a_slow_pair_meets_only_as_often_as_the_heat_needs() {
        let rate = |value| Growth::new(value).unwrap();
        let ops = Ops::from_pairs([("A", "B", rate(6)), ("B", "C", rate(1)), ("D", "E", rate(3))])
            .unwrap();
        let every = |cycle, day| Recurrence::every(cycle, day).unwrap();
        let schedule = Schedule::new(vec![every(2, 0), every(12, 1), every(1, 0)]).unwrap();
        let thin = thinned(ops.team(), &schedule, &Heat::from(12), u64::MAX, &Never).unwrap();
        assert_eq!((thin.period(), thin.meeting_count()), (12, 6 + 1 + 3));
        assert_eq!(ops.team().heat(&thin), Ok(Heat::from(12)));
        assert_eq!(thinned(ops.team(), &thin, &Heat::from(12), u64::MAX, &Never), None);
    }
}
