//! Whether some gaps need more meetings a day than a capacity: exact, but mostly at float speed.

use poly_core::Rational;

/// A gap below this is held exactly in its float. A longer one is right to one part in 10^9.
pub(super) const LONG: f64 = 4e9;

/// Whether the sum of 1 / gap is above `capacity`. `exact` gives the sum when all else ties.
pub(super) fn exceeds(gaps: &mut [f64], capacity: usize, exact: impl FnOnce() -> Rational) -> bool {
    // Compensated summation keeps the error independent of the number of terms.
    let (mut head, mut lost, mut tail): (f64, f64, f64) = (0.0, 0.0, 0.0);
    for &gap in gaps.iter() {
        if gap == 0.0 {
            return true;
        } else if gap < LONG {
            let term: f64 = 1.0 / gap - lost;
            let sum = head + term;
            (head, lost) = (sum, (sum - head) - term);
        } else {
            tail += 1.0 / gap;
        }
    }
    let doubt: f64 = tail * 1e-6 + 1e-150;
    let excess = head + tail - capacity as f64;
    if excess.abs() > head * 1e-15 + doubt {
        return excess > 0.0;
    }
    // Long gaps make huge denominators, so the short ones are settled first.
    gaps.sort_unstable_by(f64::total_cmp);
    let short = &gaps[..gaps.partition_point(|&gap| gap < LONG)];
    let needed: Rational = (short.chunk_by(|a, b| a == b))
        .filter_map(|run| Rational::new(run.len() as i128, u128::from(run[0] as u64)))
        .sum();
    let capacity: Rational = capacity.into();
    if short.len() == gaps.len() {
        return needed > capacity;
    }
    if needed >= capacity {
        return true;
    }
    let excess = tail - (&capacity - needed).to_f64();
    if excess.abs() > doubt { excess > 0.0 } else { exact() > capacity }
}
