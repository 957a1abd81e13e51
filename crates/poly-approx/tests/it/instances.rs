use poly_approx::{Approximation, Rule, Threshold};
use poly_core::families::{Family, Rates};
use poly_core::{Growth, Heat, Ops, Rational};

/// A small instance. The seeds run through the families and the kinds of rates.
pub(crate) fn small(seed: u64) -> Ops {
    let mut rng = fastrand::Rng::with_seed(seed);
    let people = rng.usize(4..12);
    let family = match seed % 7 {
        0 => Family::Complete { people },
        1 => Family::Star { leaves: people },
        2 => Family::Cycle { people },
        3 => Family::Hubs { people: 2 * people, links: 2 },
        4 => Family::Regular { people: 2 * people, degree: 5 },
        5 => Family::Bipartite { left: people, right: 4, relationships: 3 * people },
        _ => Family::Random { people, relationships: rng.usize(1..=people * (people - 1) / 2) },
    };
    let rates = match seed % 4 {
        0 => Rates::Equal,
        1 => Rates::HeavyTailed { max: 100 },
        _ => Rates::Uniform { low: 1, high: 9 },
    };
    let ops = family.generate(rates, seed).unwrap();
    if seed % 4 == 3 { ops.normalised() } else { ops }
}

/// As `small`, with rates that span this many orders of magnitude.
pub(crate) fn spanning(orders: i32, seed: u64) -> Ops {
    let mut rng = fastrand::Rng::with_seed(seed);
    small(seed).map_weights::<Growth>(|_| {
        format!("{}e{}", rng.u8(1..4), rng.i32(-orders / 2..=orders / 2)).parse().unwrap()
    })
}

pub(crate) fn fastest(x: &str) -> Rule {
    Rule::ReduceFastest(x.parse().unwrap())
}

pub(crate) fn rules() -> [Rule; 3] {
    [Rule::ReduceFastest(Threshold::default()), Rule::DeadlineDriven, Rule::ReduceMax]
}

pub(crate) fn ratio(ops: &Ops, heat: &Heat) -> Rational {
    heat.value() / ops.g_star().value()
}

/// The result is valid and has a guarantee, whose factor is returned, that it keeps.
pub(crate) fn kept_factor(ops: &Ops, result: &Approximation) -> Rational {
    assert_eq!(&ops.heat(result.schedule()).unwrap(), result.heat());
    let factor = result.guarantee().expect("a guarantee").factor().clone();
    assert!(Rational::ONE <= ratio(ops, result.heat()) && ratio(ops, result.heat()) <= factor);
    factor
}
