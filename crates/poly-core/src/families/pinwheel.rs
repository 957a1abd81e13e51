//! Random pinwheel instances of a chosen density.

use fastrand::Rng;

use super::{FamilyError, limit, require};
use crate::{Dps, Gap, Rational};

/// Shares of a day are counted in these parts and rounded up, so the density is never exceeded.
const WHOLE_DAY: u128 = 1 << 100;

/// A pinwheel star of `tasks` ascending gaps, whose density is at most `density` and so close to
/// it that lowering any gap by one day would reach it.
///
/// Takes O(n log n) time and O(n) space.
pub fn pinwheel(tasks: usize, density: &Rational, seed: u64) -> Result<Dps, FamilyError> {
    limit(tasks.saturating_add(1), tasks)?;
    require(tasks > 0, || "a pinwheel instance needs at least 1 task".to_owned())?;
    require(Rational::ZERO < *density && *density <= Rational::from(tasks), || {
        format!("the density must be above 0 and at most the number of tasks, not {density}")
    })?;
    let budget = (density * Rational::from(WHOLE_DAY)).floor().to_i128().unwrap_or(0) as u128;
    let mut rng = Rng::with_seed(seed);
    // Demands spread evenly over four octaves, which mixes short gaps with long ones.
    let demands: Vec<u128> = (0..tasks).map(|_| rng.u128(64..128) << rng.u32(..4)).collect();
    let unit = budget / demands.iter().sum::<u128>();
    let mut gaps: Vec<u128> =
        demands.iter().map(|demand| WHOLE_DAY.div_ceil((demand * unit).max(1))).collect();
    require(gaps.iter().all(|&gap| gap <= u128::from(u64::MAX)), || {
        "the density is too small: the gaps would not fit in 64 bits".to_owned()
    })?;
    let mut slack = budget - gaps.iter().map(|&gap| WHOLE_DAY.div_ceil(gap)).sum::<u128>();
    for gap in &mut gaps {
        let available = WHOLE_DAY.div_ceil(*gap) + slack;
        *gap = WHOLE_DAY.div_ceil(available).min(*gap);
        slack = available - WHOLE_DAY.div_ceil(*gap);
    }
    gaps.sort_unstable();
    Ok(Dps::pinwheel(gaps.into_iter().map(|gap| Gap::new(gap as u64).unwrap_or(Gap::DAILY))))
}
