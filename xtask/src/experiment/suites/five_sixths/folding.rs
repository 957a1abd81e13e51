//! Schedules for many similar pinwheels, by folding long gaps into one and reusing what is found.

use std::collections::{HashMap, VecDeque};

use anyhow::{Context, Result};
use poly_core::stop::Never;
use poly_core::{Day, Dps, Gap, Recurrence, Schedule, check};
use poly_exact::{Limits, Verdict, search};

/// The work for a folded instance, first and then at last.
const TRIES: [u64; 2] = [500_000, 2_000_000_000];
/// An instance is compared with this many checked schedules before it gets its own.
const RECENT: usize = 64;

#[derive(Default)]
pub(super) struct Folder {
    /// For each try, the schedule of each instance that has been searched.
    searched: [HashMap<Vec<u8>, Option<Schedule>>; TRIES.len()],
    /// The ascending waits of the latest schedules that have passed the checker.
    recent: VecDeque<Vec<u8>>,
    pub(super) checked: u64,
}

fn pinwheel(gaps: &[u8]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap.into()).unwrap_or(Gap::DAILY)))
}

/// The two longest gaps as one task, whose days they take in turn, and its place. `None` if that is
/// too dense to have a schedule.
fn fold(gaps: &[u8]) -> Option<(Vec<u8>, usize)> {
    let [rest @ .., shorter, _] = gaps else { return None };
    let (mut folded, half) = (rest.to_vec(), shorter / 2);
    let place = folded.partition_point(|&gap| gap <= half);
    folded.insert(place, half);
    (folded.iter().map(|&gap| 1.0 / f64::from(gap)).sum::<f64>() < 1.000_001)
        .then_some((folded, place))
}

/// Every second day of a task, from the first and from the second.
fn halves(task: &Recurrence) -> Result<[Recurrence; 2]> {
    let repeats = 1 + task.days().len() % 2;
    let days: Vec<Day> = task.meetings().take(repeats * task.days().len()).collect();
    let half = |first| {
        Recurrence::new(task.cycle() * repeats as u64, days.iter().copied().skip(first).step_by(2))
    };
    Ok([half(0)?, half(1)?])
}

impl Folder {
    pub(super) fn searches(&self) -> usize {
        self.searched.iter().map(HashMap::len).sum()
    }

    /// Whether a schedule that has passed the checker keeps these ascending gaps.
    pub(super) fn serve(&mut self, gaps: &[u8]) -> Result<bool> {
        let serves = |waits: &Vec<u8>| {
            waits.len() >= gaps.len() && waits.iter().zip(gaps).all(|(wait, gap)| wait <= gap)
        };
        if self.recent.iter().any(serves) {
            return Ok(true);
        }
        for attempt in 0..TRIES.len() {
            let Some(tasks) = self.schedule(gaps, attempt)? else { continue };
            let schedule = Schedule::new(tasks)?;
            check::gaps(&pinwheel(gaps), &schedule).with_context(|| format!("{gaps:?}"))?;
            let mut waits: Vec<u8> = schedule
                .recurrences()
                .iter()
                .map(|task| task.recurrence_time().get() as u8)
                .collect();
            waits.sort_unstable();
            self.checked += 1;
            self.recent.truncate(RECENT - 1);
            self.recent.push_front(waits);
            return Ok(true);
        }
        Ok(false)
    }

    /// The days of each task, from the smallest folded instance that has a schedule.
    fn schedule(&mut self, gaps: &[u8], attempt: usize) -> Result<Option<Vec<Recurrence>>> {
        if let Some((folded, place)) = fold(gaps)
            && let Some(mut tasks) = self.schedule(&folded, attempt)?
        {
            let both = halves(&tasks.remove(place))?;
            tasks.extend(both);
            return Ok(Some(tasks));
        }
        let found = self.searched[attempt].entry(gaps.to_vec()).or_insert_with(|| {
            match search(&pinwheel(gaps), &Limits::default().work(TRIES[attempt]), &Never) {
                Verdict::Feasible(schedule) => Some(schedule),
                _ => None,
            }
        });
        Ok(found.as_ref().map(|schedule| schedule.recurrences().to_vec()))
    }
}
