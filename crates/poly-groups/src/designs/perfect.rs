//! Designs in which no two people meet twice.

use super::field::{Field, prime_powers};
use crate::venue::{Index, Plan};

/// A resolvable transversal design. People stand in `columns` of up to `order`, and each round has
/// `order` tables with one from each column. Any two of different columns meet once.
///
/// `place` gives a person's column and row. No prime power in `order` may be below `columns`.
pub(super) fn transversal(
    order: usize,
    people: usize,
    place: impl Fn(usize) -> [usize; 2],
) -> Plan {
    let fields: Vec<Field> =
        prime_powers(order).into_iter().filter_map(|(_, power)| Field::new(power)).collect();
    // The table is row + round × column, in each of the fields.
    let table = |round: usize, [column, row]: [usize; 2]| {
        fields.iter().fold(0, |table, field| {
            let q = field.order();
            table * q + field.add(row % q, field.multiply(round % q, column))
        })
    };
    (0..order)
        .map(|round| (0..people).map(|one| table(round, place(one)) as Index).collect())
        .collect()
}

/// A family of resolvable designs in which every two points meet exactly once, each built on the
/// numbers below some q.
#[derive(Clone, Copy)]
pub(super) enum Family {
    /// The affine plane: q² points in groups of q, for a prime power.
    Plane,
    /// The round robin: q + 1 points in twos, for an odd q.
    RoundRobin,
    /// The Kirkman systems of Ray-Chaudhuri and Wilson: 2q + 1 points in threes, for a prime power
    /// q = 6t + 1.
    Triples,
    /// Moore's designs: 3q + 1 points in fours, for a prime power q = 4t + 1.
    Quadruples,
}

impl Family {
    pub(super) const ALL: [Self; 4] =
        [Self::Plane, Self::RoundRobin, Self::Triples, Self::Quadruples];

    /// The points and the group size of the design with so many rounds, if there is one.
    pub(super) fn shape(self, rounds: usize) -> Option<(usize, usize)> {
        let has_field = |order: usize| prime_powers(order).len() == 1;
        match self {
            Self::Plane => has_field(rounds - 1).then_some(((rounds - 1).pow(2), rounds - 1)),
            Self::RoundRobin => (rounds % 2 == 1).then_some((rounds + 1, 2)),
            Self::Triples => (rounds % 6 == 1 && has_field(rounds)).then_some((2 * rounds + 1, 3)),
            Self::Quadruples => {
                (rounds % 4 == 1 && has_field(rounds)).then_some((3 * rounds + 1, 4))
            }
        }
    }

    /// The design with so many rounds, which must have a [`shape`](Self::shape).
    pub(super) fn build(self, rounds: usize) -> Plan {
        let field = || Field::new(rounds).expect("the shape has a field");
        match self {
            Self::Plane => {
                let q = rounds - 1;
                let mut plan = transversal(q, q * q, |point| [point / q, point % q]);
                plan.push((0..q * q).map(|point| (point / q) as Index).collect());
                plan
            }
            Self::RoundRobin => {
                let base = (1..=rounds / 2).map(|x| vec![(x, 0), (rounds - x, 0)]);
                develop(rounds, 1, base.collect(), |x, shift| (x + shift) % rounds)
            }
            Self::Triples => {
                let (field, t) = (field(), rounds / 6);
                // The generator to the power m lies halfway between its powers 0 and t.
                let m =
                    field.log(field.add(1, field.power(t))) + 6 * t - field.log(field.add(1, 1));
                let at = |exponent: usize, copy: usize| (field.power(exponent), copy);
                let mixed = (0..6 * t).filter(|i| i / t % 2 == 0);
                let mixed = mixed.map(|i| vec![at(i, 0), at(i + t, 0), at(i + m, 1)]);
                let pure = (0..t).map(|i| [1, 3, 5].map(|odd| at(i + m + odd * t, 1)).to_vec());
                develop(rounds, 2, mixed.chain(pure).collect(), |x, shift| field.add(x, shift))
            }
            Self::Quadruples => {
                let (field, t) = (field(), rounds / 4);
                let block = |i: usize, copy: usize| {
                    (0..4).map(|turn| (field.power(i + turn * t), (copy + turn % 2) % 3)).collect()
                };
                let base = (0..3 * t).map(|both| block(both / 3, both % 3));
                develop(rounds, 3, base.collect(), |x, shift| field.add(x, shift))
            }
        }
    }
}

/// All shifts of one round. Its points are `copies` of the numbers below `order`, and one fixed
/// point, which sits with the copies of 0. `base` has the other groups, as numbers with their copy.
fn develop(
    order: usize,
    copies: usize,
    mut base: Vec<Vec<(usize, usize)>>,
    add: impl Fn(usize, usize) -> usize,
) -> Plan {
    base.insert(0, (0..copies).map(|copy| (0, copy)).collect());
    let shifted = |shift: usize| {
        let mut seating = vec![0; order * copies + 1];
        for (table, group) in base.iter().enumerate() {
            group
                .iter()
                .for_each(|&(x, copy)| seating[copy * order + add(x, shift)] = table as Index);
        }
        seating
    };
    (0..order).map(shifted).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_two_points_meet_exactly_once() {
        for (family, rounds) in Family::ALL.iter().flat_map(|&one| (3..=25).map(move |n| (one, n)))
        {
            let Some((points, size)) = family.shape(rounds) else { continue };
            let plan = family.build(rounds);
            assert_eq!((plan.len(), plan[0].len()), (rounds, points));
            assert!(crate::venue::groups(&plan[0]).iter().all(|group| group.len() == size));
            for (a, b) in (0..points).flat_map(|a| (0..a).map(move |b| (a, b))) {
                assert_eq!(
                    plan.iter().filter(|day| day[a] == day[b]).count(),
                    1,
                    "{points} in {size}s"
                );
            }
        }
    }
}
