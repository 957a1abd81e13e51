//! Rounds in which everyone meets everyone, constructed at run time. They are starts for the search.

mod field;
mod perfect;
pub(crate) mod symmetry;

use std::collections::BTreeMap;

use fastrand::Rng;
use poly_core::Stop;

use crate::venue::{Index, Plan};
use field::prime_powers;
use perfect::{Family, transversal};

/// The look-ups that one attempt to [`spread`] people over a design may take.
const SPREAD_WORK: usize = 3_000_000;

/// The fewest rounds that the constructions give for everyone to meet in groups of at most `size`.
pub(crate) fn cover(people: usize, size: usize, rng: &mut Rng, stop: &dyn Stop) -> Plan {
    Constructor { size, known: BTreeMap::new(), rng, stop }.cover(people)
}

struct Constructor<'a> {
    size: usize,
    known: BTreeMap<usize, Plan>,
    rng: &'a mut Rng,
    stop: &'a dyn Stop,
}

impl Constructor<'_> {
    fn cover(&mut self, people: usize) -> Plan {
        if people <= self.size {
            return vec![vec![0; people]];
        } else if let Some(plan) = self.known.get(&people) {
            return plan.clone();
        }
        let by_columns = self.by_columns(people);
        let plan = self.by_perfect_design(people, by_columns.len()).unwrap_or(by_columns);
        self.known.insert(people, plan.clone());
        plan
    }

    /// A transversal design lets the columns meet each other. Then each column meets within itself,
    /// all at the same time. With fewer columns, several people share a place in the design.
    fn by_columns(&mut self, people: usize) -> Plan {
        let shapes = (2..=self.size).map(|columns| {
            let (height, share) = (people.div_ceil(columns), self.size / columns);
            let fits = |&order: &usize| prime_powers(order).iter().all(|&(_, q)| q >= columns);
            (columns, share, (height.div_ceil(share).max(2)..).find(fits).unwrap_or_default())
        });
        let mut shapes: Vec<(usize, usize, usize)> = shapes.collect();
        shapes.sort_by_key(|&(columns, _, order)| (order, self.size - columns));
        let mut best: Option<(usize, usize, usize, Plan)> = None;
        for (columns, share, order) in shapes {
            let rounds = best.as_ref().map_or(usize::MAX, |best| best.2 + best.3.len());
            if order + 1 < rounds {
                let within = self.cover(people.div_ceil(columns));
                if order + within.len() < rounds {
                    best = Some((columns, share, order, within));
                }
            }
        }
        let (columns, share, order, within) = best.expect("two columns always fit");
        let mut plan = transversal(order, people, |one| [one % columns, one / columns / share]);
        let table = |seating: &[Index], one: usize| {
            seating[one / columns] as usize * columns + one % columns
        };
        plan.extend(
            within.iter().map(|day| (0..people).map(|one| table(day, one) as Index).collect()),
        );
        plan
    }

    /// The shortest perfect design, of fewer rounds than `to_beat`, over which the people spread.
    fn by_perfect_design(&mut self, people: usize, to_beat: usize) -> Option<Plan> {
        let fewest = (people - 1).div_ceil(self.size - 1).max(3);
        for (rounds, family) in
            (fewest..to_beat).flat_map(|rounds| Family::ALL.map(|one| (rounds, one)))
        {
            let has_seats = |&(points, size): &(usize, usize)| {
                points / size * self.size >= people && size <= 2 * self.size && points <= 2 * people
            };
            if family.shape(rounds).filter(has_seats).is_some() && !self.stop.should_stop() {
                let design = family.build(rounds);
                if let Some(points) = spread(&design, people, self.size, self.rng) {
                    let seat = |day: &Vec<Index>| points.iter().map(|&point| day[point]).collect();
                    return Some(design.iter().map(seat).collect());
                }
            }
        }
        None
    }
}

/// Gives each person a point of `design`, so that no group has more than `size` people. A point may
/// have nobody, or several who then always sit together. This is a min-conflicts search.
fn spread(design: &Plan, people: usize, size: usize, rng: &mut Rng) -> Option<Vec<usize>> {
    const TRIED: usize = 32;
    let count = design[0].len();
    let groups_of = |point: usize| {
        design.iter().enumerate().map(move |(day, seats)| day * count + seats[point] as usize)
    };
    let mut points: Vec<usize> = (0..people).map(|one| one % count).collect();
    let mut loads = vec![0; design.len() * count];
    points.iter().flat_map(|&point| groups_of(point)).for_each(|group| loads[group] += 1);
    let mut excess: usize = loads.iter().map(|load: &usize| load.saturating_sub(size)).sum();
    for _ in 0..SPREAD_WORK / (TRIED * design.len()) {
        if excess == 0 {
            return Some(points);
        }
        let above = |point: usize, limit: usize, loads: &[usize]| {
            groups_of(point).filter(|&group| loads[group] > limit).count()
        };
        // Few are sampled, so that someone who is not the worst placed moves now and then.
        let sampled = (0..rng.usize(1..=8)).map(|_| rng.usize(..people));
        let one = sampled.max_by_key(|&one| above(points[one], size, &loads))?;
        excess -= above(points[one], size, &loads);
        groups_of(points[one]).for_each(|group| loads[group] -= 1);
        let sampled = (0..TRIED).map(|_| rng.usize(..count));
        points[one] = sampled.min_by_key(|&point| above(point, size - 1, &loads))?;
        groups_of(points[one]).for_each(|group| loads[group] += 1);
        excess += above(points[one], size, &loads);
    }
    None
}

#[cfg(test)]
mod tests {
    use poly_core::stop::Never;

    use super::*;

    #[test]
    fn everyone_meets_in_groups_that_fit() {
        let mut rng = Rng::with_seed(0);
        for _ in 0..60 {
            let (people, size) = (rng.usize(2..90), rng.usize(2..12));
            let plan = cover(people, size, &mut rng, &Never);
            assert!(
                plan.iter()
                    .flat_map(|day| crate::venue::groups(day))
                    .all(|group| group.len() <= size)
            );
            let meet = |a: usize, b: usize| plan.iter().any(|day| day[a] == day[b]);
            assert!((0..people).all(|a| (0..a).all(|b| meet(a, b))), "{people} in {size}s");
        }
    }
}
