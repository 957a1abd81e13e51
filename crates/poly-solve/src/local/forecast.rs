//! Picks a heat and a period together, from what the first placement is expected to lose.
//!
//! A long period wastes little on rounding, but a trial of it is dear. So rather than creep down
//! to what it allows, a forecast goes straight there. Its *caution* scales the expected loss, and
//! follows that of the best timetable so far: what worked in one period guides the next.

use fastrand::Rng;

use super::parameters::{CAUTION, CAUTION_SPREAD};
use super::trial::{Aim, Context};

const BISECTIONS: usize = 5;

/// A target below `best` that is about the lowest with room in a period up to `longest`, and one
/// of the shortest such periods. `proven` is the caution behind the best timetable, or 0.
pub(super) fn forecast(
    context: &Context<'_>,
    best: f64,
    proven: f64,
    longest: u32,
    rng: &mut Rng,
    work: &mut u64,
) -> Option<(u32, Aim)> {
    let usual = if proven > 0.0 { (proven * CAUTION).sqrt() } else { CAUTION };
    let caution = usual * CAUTION_SPREAD.powf(2.0 * rng.f64() - 1.0);
    let (mut step, mut stride) = (0.0, 0.375 * (1.0 + rng.f64()));
    let mut at = |step: f64| {
        let target = context.target(best, step);
        let period = context.periods.shortest_with_room(longest, target, caution, rng, work)?;
        Some((period, Aim { target, caution }))
    };
    let mut chosen = at(step)?;
    for _ in 0..BISECTIONS {
        if let Some(bolder) = at(step + stride) {
            (chosen, step) = (bolder, step + stride);
        }
        stride /= 2.0;
    }
    Some(chosen)
}
