//! Schedules for many similar pinwheels, by folding long gaps into one and reusing what is found.

use std::collections::{HashMap, VecDeque};
use std::num::NonZeroUsize;
use std::ops::{ControlFlow, Range};

use anyhow::{Context, Result};
use poly_core::stop::Never;
use poly_core::{Day, Dps, Gap, Heat, Recurrence, Schedule};
use poly_exact::team::search;
use poly_exact::{Limits, Verdict};
use poly_solve::{Options, Progress};

/// The work of a state-space search. The rare instance that no fold of it settles goes to the solver.
const SEARCH: u64 = 400_000;
/// An instance is compared with this many checked schedules before it gets its own.
const RECENT: usize = 16_384;
/// No instance has this many tasks.
const LANES: usize = 32;

#[derive(Default)]
pub(super) struct Folder {
    /// The schedule of each instance that has been searched.
    searched: HashMap<Vec<u8>, Option<Schedule>>,
    /// The ascending waits of the latest schedules that have passed the checker.
    recent: VecDeque<[u8; LANES]>,
    pub(super) checked: u64,
    /// How many of those came from the solver.
    pub(super) solved: u64,
}

fn pinwheel(gaps: &[u8]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap.into()).unwrap_or(Gap::DAILY)))
}

/// A missing task waits for ever, so a schedule serves only instances with no more tasks.
fn padded(gaps: &[u8]) -> [u8; LANES] {
    std::array::from_fn(|lane| gaps.get(lane).copied().unwrap_or(u8::MAX))
}

/// Some neighbouring tasks as one, whose days they take in turn.
struct Fold {
    gaps: Vec<u8>,
    /// Where the tasks stood, and where the one stands.
    from: Range<usize>,
    place: usize,
}

fn density(gaps: &[u8]) -> f64 {
    gaps.iter().map(|&gap| 1.0 / f64::from(gap)).sum()
}

/// The fold of two or three tasks that adds the least density for each task that it saves. `None`
/// if that is too dense to have a schedule.
fn fold(gaps: &[u8]) -> Option<Fold> {
    let joint = |from: &Range<usize>| gaps[from.start] / from.len() as u8;
    let loss = |from: &Range<usize>| {
        (density(&[joint(from)]) - density(&gaps[from.clone()])) / (from.len() - 1) as f64
    };
    let runs = (2..=gaps.len())
        .rev()
        .flat_map(|end| [2, 3].map(|count| end.checked_sub(count).map(|start| start..end)));
    let from = runs.flatten().min_by(|a, b| loss(a).total_cmp(&loss(b)))?;
    let mut folded = [&gaps[..from.start], &gaps[from.end..]].concat();
    let place = folded.partition_point(|&gap| gap <= joint(&from));
    folded.insert(place, joint(&from));
    (density(&folded) < 1.000_001).then_some(Fold { gaps: folded, from, place })
}

/// The days of a task, dealt in turn to so many.
fn deal(task: &Recurrence, count: usize) -> Result<Vec<Recurrence>> {
    let laps = if task.days().len().is_multiple_of(count) { 1 } else { count };
    let days: Vec<Day> = task.meetings().take(laps * task.days().len()).collect();
    let hand = |first: usize| {
        let own = days.iter().copied().skip(first).step_by(count);
        Ok(Recurrence::new(task.cycle() * laps as u64, own)?)
    };
    (0..count).map(hand).collect()
}

/// The solver's first schedule that keeps the gaps. As growth rates, they spare it a steady rota.
fn solve(dps: &Dps) -> Result<Option<Schedule>> {
    let is_kept = |heat: Option<&Heat>| heat.is_some_and(|heat| *heat <= Heat::from(1));
    let until_kept = |progress: &Progress| match is_kept(progress.heat()) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    let options = Options::default().threads(NonZeroUsize::MIN);
    let solution = options.solve_with(&dps.team().to_rates(), &Never, until_kept)?;
    Ok(if is_kept(solution.heat()) { solution.into_schedule() } else { None })
}

impl Folder {
    pub(super) fn searches(&self) -> usize {
        self.searched.len()
    }

    /// Whether a schedule that has passed the checker keeps these ascending gaps.
    pub(super) fn serve(&mut self, gaps: &[u8]) -> Result<bool> {
        let wanted = padded(gaps);
        // Without an early exit, this is one comparison of vectors.
        let serves = |waits: &[u8; LANES]| {
            std::array::from_fn(|lane| waits[lane].saturating_sub(wanted[lane])) == [0; LANES]
        };
        if self.recent.iter().any(serves) {
            return Ok(true);
        }
        let dps = pinwheel(gaps);
        let schedule = match self.schedule(gaps)? {
            Some(tasks) => Schedule::new(tasks)?,
            None => {
                self.solved += 1;
                let Some(schedule) = solve(&dps)? else { return Ok(false) };
                schedule
            }
        };
        dps.check_gaps(&schedule).with_context(|| format!("{gaps:?}"))?;
        let wait = |task: &Recurrence| task.recurrence_time().get() as u8;
        let mut waits: Vec<u8> = schedule.recurrences().iter().map(wait).collect();
        waits.sort_unstable();
        self.checked += 1;
        self.recent.truncate(RECENT - 1);
        self.recent.push_front(padded(&waits));
        Ok(true)
    }

    /// The days of each task, from the smallest folded instance that has a schedule.
    fn schedule(&mut self, gaps: &[u8]) -> Result<Option<Vec<Recurrence>>> {
        if let Some(Fold { gaps: folded, from, place }) = fold(gaps)
            && let Some(mut tasks) = self.schedule(&folded)?
        {
            let hands = deal(&tasks.remove(place), from.len())?;
            tasks.splice(from.start..from.start, hands);
            return Ok(Some(tasks));
        }
        let found = self.searched.entry(gaps.to_vec()).or_insert_with(|| {
            match search(&pinwheel(gaps), &Limits::default().work(SEARCH), &Never) {
                Verdict::Feasible(schedule) => Some(schedule),
                _ => None,
            }
        });
        Ok(found.as_ref().map(|schedule| schedule.recurrences().to_vec()))
    }
}
