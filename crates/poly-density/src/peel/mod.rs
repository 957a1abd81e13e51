//! Splits the rates into weighted matchings of a given total, in exact arithmetic.
//!
//! A person or odd set is *full* when it needs all the time that is left. Each step takes a
//! matching that serves everything full, for as long as possible: until one of its relationships
//! is done, or something else becomes full. What is full stays full, so there are at most
//! m + 3n/2 steps. This is Carathéodory's theorem on Edmonds' matching polytope.
//!
//! Odd sets seldom fill up, so they are looked at only every few steps. The steps that overloaded
//! one are then taken back, to the moment at which it was just full.

mod cover;
mod nest;

use std::cmp::Reverse;

use nest::{Nest, unfilled};
use poly_core::Rational;

use crate::cuts::denser_than;
use crate::effort::Effort;
use crate::fractional::WeightedMatching;
use crate::numbers::common_denominator;
use crate::shape::Shape;

/// Steps between two looks at the odd sets.
const STRIDE: usize = 32;
/// The most pairs in all matchings together.
const MAX_PAIRS: usize = 1 << 26;
/// Up to this many relationships, a common denominator of any size fits in memory.
const ANY_SCALE: usize = 10_000;

/// What the matchings make sure to serve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Serve {
    /// Full people only. This can get stuck.
    People,
    /// Full people and full odd sets. This succeeds whenever the total is the poly density.
    OddSets,
}

/// The state of a decomposition, scaled to whole numbers where that is practical.
pub(crate) struct Peeling<'a> {
    shape: &'a Shape,
    scale: Rational,
    rates: Vec<Rational>,
    loads: Vec<Rational>,
    time: Rational,
    steps: Vec<(Rational, Vec<u32>)>,
    pairs: usize,
}

impl<'a> Peeling<'a> {
    /// `total` must be at least G\*.
    pub(crate) fn new(shape: &'a Shape, rates: &[Rational], total: &Rational) -> Self {
        let limit: f64 = if rates.len() <= ANY_SCALE { f64::INFINITY } else { 1e300 };
        let scale: Rational =
            common_denominator(rates.iter().chain([total]), limit).unwrap_or(Rational::ONE);
        let rates: Vec<Rational> = rates.iter().map(|rate| rate * &scale).collect();
        let mut loads: Vec<Rational> = vec![Rational::ZERO; shape.people];
        for (ends, rate) in shape.ends.iter().zip(&rates) {
            ends.iter().for_each(|&end| loads[end] += rate);
        }
        Self { shape, time: total * &scale, scale, rates, loads, steps: Vec::new(), pairs: 0 }
    }

    /// The matchings, or `None` if stuck, halted or too large.
    ///
    /// A step takes O(m) time plus a blossom search for each node that lost its partner.
    pub(crate) fn run(
        &mut self,
        serve: Serve,
        effort: &mut Effort<'_>,
    ) -> Option<Vec<WeightedMatching>> {
        let mut nest: Nest<'_> = Nest::new(self.shape, Vec::new());
        // Serving the busiest first keeps them from becoming full.
        let mut order: Vec<usize> = (0..self.rates.len()).collect();
        order.sort_by_cached_key(|&edge| {
            let [a, b]: [usize; 2] = self.shape.ends[edge];
            Reverse(&self.loads[a] + &self.loads[b])
        });
        let mut unchecked: usize = 0;
        while !self.time.is_zero() {
            effort.spend(self.rates.len()).ok().filter(|()| self.pairs < MAX_PAIRS)?;
            let live: Vec<bool> = self.rates.iter().map(|rate| !rate.is_zero()).collect();
            let full: Vec<bool> = self.loads.iter().map(|load| *load == self.time).collect();
            let matching: Option<Vec<usize>> = nest.matching(&live, &full, &order);
            if let Some(matching) = &matching {
                self.take(matching);
                unchecked += 1;
            }
            if serve == Serve::OddSets
                && (matching.is_none() || unchecked >= STRIDE && !self.time.is_zero())
            {
                unchecked = 0;
                if self.repair(&mut nest, effort)? {
                    continue;
                }
            }
            matching?;
        }
        let unscale = |(weight, edges): (Rational, Vec<u32>)| {
            WeightedMatching::new(weight / &self.scale, widen(&edges))
        };
        Some(self.steps.drain(..).map(unscale).collect())
    }

    /// The matchings of a run that got stuck.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Vec<usize>> {
        self.steps.iter().map(|(_, edges)| widen(edges))
    }

    /// Runs a matching until one of its relationships is done or someone else is full.
    fn take(&mut self, matching: &[usize]) {
        let mut resting: Vec<bool> = vec![true; self.shape.people];
        matching
            .iter()
            .flat_map(|&edge| self.shape.ends[edge])
            .for_each(|end| resting[end] = false);
        let busiest: Option<&Rational> =
            self.loads.iter().zip(resting).filter(|one| one.1).map(|one| one.0).max();
        let spare: Rational = &self.time - busiest.unwrap_or(&Rational::ZERO);
        let weight: Rational =
            matching.iter().map(|&edge| &self.rates[edge]).fold(&spare, Ord::min).clone();
        self.serve(matching, &weight);
        self.pairs += matching.len();
        self.steps.push((weight, matching.iter().map(|&edge| edge as u32).collect()));
    }

    fn serve(&mut self, matching: &[usize], weight: &Rational) {
        self.time -= weight;
        for &edge in matching {
            self.rates[edge] -= weight;
            self.shape.ends[edge].iter().for_each(|&end| self.loads[end] -= weight);
        }
    }

    /// Goes back until no odd set is overloaded, and adds the one that is then just full.
    /// Tells whether there was one.
    fn repair(&mut self, nest: &mut Nest<'_>, effort: &mut Effort<'_>) -> Option<bool> {
        let mut latest: Option<(Vec<usize>, Vec<usize>)> = None;
        while let Some(set) = denser_than(self.shape, &self.rates, &self.time, effort).ok()? {
            latest = Some((self.rewind(&set)?, set));
        }
        let Some((matching, set)) = latest else { return Some(false) };
        nest.add(set, &matching).map(|()| true)
    }

    /// Takes steps back until `set` is just full. Returns the matching that overloaded it.
    fn rewind(&mut self, set: &[usize]) -> Option<Vec<usize>> {
        let needed: Rational = self.shape.inside(set).iter().map(|&edge| &self.rates[edge]).sum();
        let mut excess: Rational = needed - &self.time * Rational::from(set.len() / 2);
        loop {
            let (weight, edges): (Rational, Vec<u32>) = self.steps.pop()?;
            let matching: Vec<usize> = widen(&edges);
            let missed: Rational = unfilled(self.shape, set, &matching).into();
            let undone: Rational =
                if &weight * &missed > excess { &excess / &missed } else { weight.clone() };
            self.serve(&matching, &(Rational::ZERO - &undone));
            excess -= &(&undone * missed);
            if undone < weight {
                self.steps.push((weight - undone, edges));
            } else {
                self.pairs -= edges.len();
            }
            if excess.is_zero() {
                return Some(matching);
            }
        }
    }
}

fn widen(edges: &[u32]) -> Vec<usize> {
    edges.iter().map(|&edge| edge as usize).collect()
}
