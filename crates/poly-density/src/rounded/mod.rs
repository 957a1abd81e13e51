//! Bounds that use whole days: a pair with gap f needs 1 / f of all days.

mod demand;
mod threshold;

use poly_core::{
    Bottleneck, Certificate, Dps, LowerBound, Ops, PersonId, Rational, RelationshipId, Stop,
};
use threshold::{Gaps, Level, MARGIN};

use crate::cuts;
use crate::effort::Effort;
use crate::shape::{Shape, odd_set};

/// One meeting a day in fixed point: lcm(1, ..., 64), so that short gaps are not rounded.
const DAY: i128 = 1_182_266_884_102_822_267_511_361_600;

/// The search for odd sets gets this much work, and a few sweeps over the relationships.
const WORK: usize = 1_500_000;
const SWEEPS: usize = 2;
/// The work of building a network, per relationship. Paid first, so that none is built in vain.
const BUILDING: usize = 4;

/// The rounded bound: the least heat h at which the gaps floor(h / g) overload no person and no
/// odd set. It is at least the poly density, and its certificate is that person or set.
///
/// The bound over people is always completed. The search for odd sets ends when `stop` fires or
/// after a fixed amount of work, so runs repeat, but on a large polycule in which nearly everyone
/// is full a higher bound may be missed.
///
/// Takes O(m log m) time for m relationships, apart from exact arithmetic on ties, and O(m) space.
pub fn rounded_bound(ops: &Ops, stop: &dyn Stop) -> LowerBound {
    let (shape, gaps) = (Shape::of(ops), Gaps::new(ops));
    let Some((mut level, mut witness)) = over_people(&shape, &gaps) else {
        return LowerBound::g_star(ops);
    };
    let mut effort = budget(&shape, stop);
    while effort.spend(1).is_ok()
        && let Some(set) = suspect(&shape, &gaps.at(&level, 0..shape.ends.len()), &mut effort)
        && let Some(higher) = gaps.threshold(&level, &shape.inside(&set), set.len() / 2)
    {
        (level, witness) = (higher, odd_set(&set));
    }
    LowerBound::new(level.heat, Certificate::Overload(witness))
}

/// A person or an odd set of density above 1, which proves `dps` infeasible.
///
/// Every person is examined; odd sets are searched as in [`rounded_bound`], at the same cost. So
/// `None` proves nothing, where [`density`](crate::density()) has the last word.
pub fn overload(dps: &Dps, stop: &dyn Stop) -> Option<Bottleneck> {
    let shape = Shape::of(dps);
    let gaps: Vec<f64> = dps.relationships().map(|one| one.weight().get() as f64).collect();
    let share = |&edge: &usize| {
        Rational::ONE / Rational::from(*dps.relationship(RelationshipId::new(edge)).weight())
    };
    let exceeds = |edges: &[usize], capacity: usize| -> bool {
        let mut own: Vec<f64> = edges.iter().map(|&edge| gaps[edge]).collect();
        demand::exceeds(&mut own, capacity, || edges.iter().map(share).sum())
    };
    let full: Vec<usize> = reaching(&shape.loads(gaps.iter().map(|gap| 1.0 / gap)), 1.0);
    if let Some(place) = shape.stars(&full).iter().position(|star| exceeds(star, 1)) {
        return Some(Bottleneck::Person(PersonId::new(full[place])));
    }
    let set = suspect(&shape, &gaps, &mut budget(&shape, stop))?;
    exceeds(&shape.inside(&set), set.len() / 2).then(|| odd_set(&set))
}

fn budget<'a>(shape: &Shape, stop: &'a dyn Stop) -> Effort<'a> {
    Effort::limited(stop, WORK + SWEEPS * shape.ends.len())
}

/// The people whose value may reach `floor`, highest first.
fn reaching(values: &[f64], floor: f64) -> Vec<usize> {
    let mut people: Vec<usize> =
        (0..values.len()).filter(|&person| values[person] >= floor * (1.0 - MARGIN)).collect();
    people.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    people
}

/// The rounded bound over people. `None` without relationships.
fn over_people(shape: &Shape, gaps: &Gaps<'_>) -> Option<(Level, Bottleneck)> {
    let rates = &gaps.rough.rates;
    let fastest = (0..rates.len()).max_by(|&a, &b| rates[a].total_cmp(&rates[b]))?;
    let mut level = gaps.level(gaps.growth(fastest).value().clone());
    let mut witness = shape.ends[fastest][0];
    // A person's bound lies between their growth, and that plus their largest rate.
    let loads = shape.loads(rates.iter().copied());
    let mut ceilings = loads.clone();
    for (ends, rate) in shape.ends.iter().zip(rates) {
        ends.iter().for_each(|&end| ceilings[end] = ceilings[end].max(loads[end] + rate));
    }
    let people: Vec<usize> = reaching(&ceilings, loads.iter().copied().fold(0.0, f64::max));
    for (&person, star) in people.iter().zip(shape.stars(&people)) {
        if ceilings[person] < level.rough * (1.0 - MARGIN) {
            break;
        }
        if let Some(higher) = gaps.threshold(&level, &star, 1) {
            (level, witness) = (higher, person);
        }
    }
    Some((level, Bottleneck::Person(PersonId::new(witness))))
}

/// The odd set that these gaps overload most in fixed point, for the caller to confirm.
fn suspect(shape: &Shape, gaps: &[f64], effort: &mut Effort<'_>) -> Option<Vec<usize>> {
    let shares: Vec<f64> = gaps.iter().map(|gap| 1.0 / gap).collect();
    let live = cuts::prune(shape, &shares, effort).ok()?;
    effort.spend(BUILDING * live.len()).ok()?;
    // Even the longest gap keeps a share, since it overloads a set that is otherwise just full.
    let fixed = live.iter().map(|&edge| (DAY / gaps[edge] as i128).max(1));
    let mut sets: Vec<Vec<usize>> = Vec::new();
    // A halted search still leaves its best set.
    cuts::search(shape, &live, fixed, DAY, cuts::Want::Worst, effort, &mut sets).ok();
    sets.pop().filter(|set| set.len() >= 3)
}
