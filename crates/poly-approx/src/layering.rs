//! Schedules that cycle through disjoint matchings.

use num_integer::Integer;
use poly_core::{Growth, Heat, Ops, Rational, RelationshipId};

use crate::approximation::{once_a_cycle, times_g_star};
use crate::colouring::Colouring;
use crate::rates::RateClasses;
use crate::{Approximation, Origin};

/// One colour of an edge colouring a day. The heat is at most (Δ + 1) G\*.
///
/// The period is at most Δ + 1, and Δ on a bipartite graph. Colouring takes O(m (n + Δ²)) time at
/// worst, and O(m Δ) when few pairs need recolouring; space is O(n + m).
pub fn round_robin(ops: &Ops) -> Approximation {
    let colouring = Colouring::of_all(ops.team());
    let days = colouring.colours.iter().map(|&colour| (colouring.count, u64::from(colour)));
    let promise = times_g_star(ops.max_degree() + 1, "Vizing's theorem");
    Approximation::checked(
        ops.team(),
        &ops.g_star(),
        once_a_cycle(days),
        Some(promise),
        Origin::Direct,
    )
}

/// The Layering algorithm of Gąsieniec, Smith and Wild. The heat is at most 3 lg(Δ + 1) G\*.
///
/// Rates within a factor of 2 form a layer, and the last layer holds all slower ones. Each layer
/// cycles through an edge colouring, and the layers take turns. Every depth up to lg(Δ + 1) is
/// tried, so the time is that of O(log Δ) calls of [`round_robin`], and the space O(m log Δ).
pub fn layering(ops: &Ops) -> Approximation {
    let degree = ops.max_degree();
    let ids = RateClasses::new(ops.team()).fastest_first();
    let rate = |id: &RelationshipId| ops.relationship(*id).weight().value();
    // A depth keeps the first few `bands` apart and joins the rest in one of `tails`.
    let (mut bands, mut tails) = (Vec::new(), Vec::new());
    let mut rest: &[RelationshipId] = &ids;
    for depth in 0..=(degree + 1).next_power_of_two().ilog2() {
        let Some(fastest) = rest.first() else { break };
        let floor = rate(&ids[0]) / Rational::from(2u64 << depth);
        if tails.len() == bands.len() {
            tails.push(Layer::new(ops, rest));
        }
        if *rate(fastest) > floor {
            let band: &[RelationshipId];
            (band, rest) = rest.split_at(rest.partition_point(|id| *rate(id) > floor));
            if !rest.is_empty() {
                bands.push(Layer::new(ops, band));
            }
        }
    }
    let choices = (tails.iter().enumerate())
        .map(|(depth, tail)| bands[..depth].iter().chain([tail]).collect::<Vec<&Layer<'_>>>());
    let layers = choices
        .min_by_key(|layers| load(layers) * Rational::from(layers.len()))
        .unwrap_or_default();

    let turns = layers.len() as u64;
    let mut days = vec![(1, 0); ids.len()];
    for ((layer, length), turn) in layers.iter().zip(padded_lengths(&layers)).zip(0..) {
        for (id, &colour) in layer.ids.iter().zip(&layer.colouring.colours) {
            days[id.index()] = (length * turns, u64::from(colour) * turns + turn);
        }
    }
    let promise = times_g_star(layering_ratio(degree), "Layering");
    Approximation::checked(
        ops.team(),
        &ops.g_star(),
        once_a_cycle(days),
        Some(promise),
        Origin::Direct,
    )
}

struct Layer<'a> {
    ids: &'a [RelationshipId],
    fastest: &'a Growth,
    colouring: Colouring,
}

impl<'a> Layer<'a> {
    fn new(ops: &'a Ops, ids: &'a [RelationshipId]) -> Self {
        Self {
            ids,
            fastest: ops.relationship(ids[0]).weight(),
            colouring: Colouring::new(ops.team().layout(), ids),
        }
    }
}

/// The highest heat that one of the layers would reach if it had every day to itself.
fn load(layers: &[&Layer<'_>]) -> Rational {
    let heats = layers.iter().map(|one| one.fastest.value() * Rational::from(one.colouring.count));
    heats.max().unwrap_or_default()
}

/// Each layer's cycle, with idle days added where they shorten the common period for free.
fn padded_lengths(layers: &[&Layer<'_>]) -> Vec<u64> {
    let heat = Heat::new(load(layers)).unwrap_or_default();
    let mut period: u128 = 1;
    let free = layers.iter().map(|layer| {
        let least = layer.colouring.count;
        let most = layer.fastest.gap_within(&heat).map_or(least, |gap| gap.get());
        let joint = |length: &u64| period.lcm(&u128::from(*length));
        let length = (least..=most.min(2 * least)).min_by_key(joint)?;
        period = joint(&length);
        (period * layers.len() as u128 <= u128::from(u64::MAX)).then_some(length)
    });
    free.collect::<Option<Vec<u64>>>().unwrap_or_else(|| {
        // Lengths of four significant bits always share a 64-bit period, and add at most 1/8.
        let rounded = |count: u64| count.next_multiple_of(1 << count.ilog2().saturating_sub(3));
        layers.iter().map(|layer| rounded(layer.colouring.count)).collect()
    })
}

/// 3 lg(Δ + 1), rounded up to two places.
fn layering_ratio(degree: usize) -> Rational {
    Rational::from((300.0 * (degree.max(1) as f64 + 1.0).log2()).ceil() as u64)
        / Rational::from(100)
}
