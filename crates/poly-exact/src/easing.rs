//! Easier versions of one person's gaps, in which near ones are lengthened to become equal.
//!
//! Twins are interchangeable, so each pair of them about halves the states of a search. And what
//! refutes the easier gaps refutes the real ones.

use poly_core::Gap;

/// The most density that easing may give away.
const GIVEN_AWAY: f64 = 0.01;

/// Ever easier versions of `gaps`, each with one kind of gap fewer.
pub(crate) fn easings(gaps: &[Gap]) -> Vec<Vec<Gap>> {
    let (mut versions, mut eased, mut left) = (Vec::new(), gaps.to_vec(), GIVEN_AWAY);
    loop {
        let mut sorted = eased.clone();
        sorted.sort_unstable();
        let kinds: Vec<&[Gap]> = sorted.chunk_by(|a, b| a == b).collect();
        let merges = kinds.windows(2).map(|two| {
            let (from, to) = (two[0][0], two[1][0]);
            (two[0].len() as f64 * (1.0 / from.get() as f64 - 1.0 / to.get() as f64), from, to)
        });
        let cheapest = merges.min_by(|a, b| a.0.total_cmp(&b.0));
        let Some((loss, from, to)) = cheapest.filter(|merge| merge.0 <= left) else {
            return versions;
        };
        left -= loss;
        for gap in eased.iter_mut().filter(|gap| **gap == from) {
            *gap = to;
        }
        versions.push(eased.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_gaps_merge_first_and_far_ones_never() {
        let gaps = |days: [u64; 5]| days.map(|gap| Gap::new(gap).unwrap()).to_vec();
        let versions = [gaps([19, 40, 3, 20, 40]), gaps([20, 40, 3, 20, 40])];
        assert_eq!(easings(&gaps([19, 39, 3, 20, 40])), versions);
    }
}
