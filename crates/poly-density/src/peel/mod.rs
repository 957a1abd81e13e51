//! Splits the rates into weighted matchings of a given total, in exact arithmetic.
//!
//! A person or odd set is *full* when it needs all the time that is left. Each step takes a
//! matching that serves everything full, for as long as possible: until one of its relationships
//! is done, or something else becomes full. What is full stays full, so there are O(m) steps.
//! This is Carathéodory's theorem on Edmonds' matching polytope.
//!
//! A search for odd sets costs as much as many steps, so it runs only now and then. The steps that
//! overloaded a set are then taken back, and the sets found are watched at each step from there.

mod cover;
mod ledger;
mod nest;

use std::cmp::Reverse;

use ledger::Ledger;
use nest::{Nest, uncross};
use poly_core::Rational;

use crate::cuts::{Want, denser_than};
use crate::effort::Effort;
use crate::fractional::WeightedMatching;
use crate::graph::Graph;
use crate::numbers::common_denominator;

/// Steps between two searches for odd sets. It doubles while they find nothing.
const STRIDE: usize = 64;
/// One search in so many is sure to find an overloaded set, so that few steps are wasted.
const SURE: usize = 8;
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

/// An odd set that may soon be full.
struct Watched {
    people: Vec<usize>,
    edges: Vec<usize>,
    /// The meeting time that it can still leave unused.
    spare: Rational,
    /// How many meetings the running matching leaves unused.
    missed: usize,
}

/// The state of a decomposition, scaled to whole numbers where that is practical.
pub(crate) struct Peeling<'a> {
    graph: Graph<'a>,
    scale: Rational,
    ledger: Ledger<'a>,
    /// The relationships, those of the busiest people first.
    order: Vec<usize>,
    steps: Vec<(Rational, Vec<u32>)>,
    pairs: usize,
    reviews: usize,
    watched: Vec<Watched>,
    /// Full sets that do not cross, and the time left when each was added.
    family: Vec<Vec<usize>>,
    added: Vec<Rational>,
    nest: Nest<'a>,
}

impl<'a> Peeling<'a> {
    /// `total` must be at least G\*.
    pub(crate) fn new(graph: Graph<'a>, rates: &[Rational], total: &Rational) -> Self {
        let limit = if rates.len() <= ANY_SCALE { f64::INFINITY } else { 1e300 };
        let common = common_denominator(rates.iter().chain([total]), limit);
        let (is_whole, scale) = (common.is_some(), common.unwrap_or(Rational::ONE));
        let rates: Vec<Rational> = rates.iter().map(|rate| rate * &scale).collect();
        let mut own = vec![Vec::new(); graph.people];
        for (ends, rate) in graph.edges().zip(&rates) {
            for end in ends {
                own[end].push(rate);
            }
        }
        let loads: Vec<Rational> = own.into_iter().map(|rates| rates.into_iter().sum()).collect();
        // A long fraction for each relationship would take quadratic space.
        let short = |load: &Rational| Rational::from_f64(load.to_f64()).unwrap_or_default();
        let keys = if is_whole { loads.clone() } else { loads.iter().map(short).collect() };
        let mut order: Vec<usize> = (0..rates.len()).collect();
        order.sort_by_cached_key(|&edge| {
            let [a, b] = graph.ends(edge);
            Reverse(&keys[a] + &keys[b])
        });
        Self {
            graph,
            ledger: Ledger::new(graph, rates, loads, total * &scale),
            scale,
            order,
            steps: Vec::new(),
            pairs: 0,
            reviews: 0,
            watched: Vec::new(),
            family: Vec::new(),
            added: Vec::new(),
            nest: Nest::new(graph, Vec::new()),
        }
    }

    /// The matchings, or `None` if stuck, halted or too large. A stuck run can be taken up again.
    ///
    /// A step takes O(m) time plus a blossom search for each node that lost its partner.
    pub(crate) fn run(
        &mut self,
        serve: Serve,
        effort: &mut Effort<'_>,
    ) -> Option<Vec<WeightedMatching>> {
        let (mut stride, mut unchecked) = (STRIDE, 0);
        while !self.ledger.time.is_zero() {
            if effort.spend(self.order.len()).is_err() || self.pairs >= MAX_PAIRS {
                return None;
            }
            let moved = unchecked < stride && self.step();
            // A quick search will do, unless stuck or after a long run.
            let sure = unchecked < stride || stride > STRIDE;
            if moved {
                unchecked += usize::from(serve == Serve::OddSets);
            } else if serve == Serve::OddSets && self.review(sure, effort)? {
                (stride, unchecked) = (STRIDE, 0);
            } else if unchecked == stride {
                (stride, unchecked) = (2 * stride, 0);
                self.watched.clear();
            } else {
                return None;
            }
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

    /// Runs a matching for as long as possible, or learns why it cannot run. False if stuck.
    fn step(&mut self) -> bool {
        let Some(matching) =
            self.nest.matching(&self.ledger.live(), &self.ledger.full(), &self.order)
        else {
            return false;
        };
        self.switch(&matching);
        let mut weight = &self.ledger.time - self.ledger.next_event();
        for set in self.watched.iter().filter(|set| set.missed > 0) {
            weight = weight.min(&set.spare / Rational::from(set.missed));
        }
        if weight.is_zero() {
            return self.learn(&matching);
        }
        self.pass(&weight);
        self.pairs += matching.len();
        self.steps.push((weight, matching.iter().map(|&edge| edge as u32).collect()));
        true
    }

    fn switch(&mut self, matching: &[usize]) {
        self.ledger.switch(matching);
        let running = self.ledger.running();
        for set in &mut self.watched {
            set.missed =
                set.people.len() / 2 - set.edges.iter().filter(|&&edge| running[edge]).count();
        }
    }

    fn pass(&mut self, time: &Rational) {
        self.ledger.time -= time;
        for set in self.watched.iter_mut().filter(|set| set.missed > 0) {
            set.spare -= &(time * Rational::from(set.missed));
        }
    }

    /// Adds the full sets that the running `matching` fails to fill. False if there is none.
    fn learn(&mut self, matching: &[usize]) -> bool {
        let known = self.family.len();
        for set in self.watched.iter().filter(|set| set.missed > 0 && set.spare.is_zero()) {
            self.family.extend(uncross(self.graph, &self.family, set.people.clone(), matching));
        }
        self.added.resize(self.family.len(), self.ledger.time.clone());
        self.nest = Nest::new(self.graph, self.family.clone());
        self.family.len() > known
    }

    /// Repairs by the quick search where that will do. Tells whether a set was overloaded, which
    /// is never missed if `sure`.
    fn review(&mut self, sure: bool, effort: &mut Effort<'_>) -> Option<bool> {
        self.reviews += 1;
        if !self.reviews.is_multiple_of(SURE) {
            let repaired = self.repair(Want::Likely, effort)?;
            if repaired || !sure {
                return Some(repaired);
            }
        }
        self.repair(Want::Many, effort)
    }

    /// Goes back until no odd set is overloaded, and learns one that is then just full.
    /// Tells whether there was one.
    fn repair(&mut self, want: Want, effort: &mut Effort<'_>) -> Option<bool> {
        let mut culprit: Option<Vec<usize>> = None;
        loop {
            let (rates, time) = self.ledger.settle();
            let sets = denser_than(self.graph, rates, time, want, effort).ok()?;
            if sets.is_empty() {
                break;
            }
            for people in sets {
                let edges = self.graph.inside(&people);
                let needed: Rational = edges.iter().map(|&edge| &rates[edge]).sum();
                let spare = time * Rational::from(people.len() / 2) - needed;
                self.watched.push(Watched { people, edges, spare, missed: 0 });
            }
            while self.watched.iter().any(|set| set.spare < Rational::ZERO) {
                culprit = Some(self.undo()?);
            }
        }
        let Some(culprit) = culprit else { return Some(false) };
        let kept = self.added.partition_point(|time| *time >= self.ledger.time);
        self.family.truncate(kept);
        self.added.truncate(kept);
        // Only a set that the quick search missed can keep this from learning.
        if !self.learn(&culprit) && want != Want::Likely {
            return None;
        }
        self.watched.retain(|set| !set.spare.is_zero() || !self.family.contains(&set.people));
        Some(true)
    }

    /// Takes back as much of the last step as the overloaded sets need, and returns its matching.
    fn undo(&mut self) -> Option<Vec<usize>> {
        let (weight, edges) = self.steps.pop()?;
        let matching = widen(&edges);
        self.switch(&matching);
        let whole = Rational::ZERO - &weight;
        let wanted = |set: &Watched| match set.missed {
            0 => whole.clone(),
            missed => &set.spare / Rational::from(missed),
        };
        let overloaded = self.watched.iter().filter(|set| set.spare < Rational::ZERO);
        let back = overloaded.map(wanted).min()?.max(whole);
        self.pass(&back);
        let left = weight + back;
        if left.is_zero() {
            self.pairs -= edges.len();
        } else {
            self.steps.push((left, edges));
        }
        Some(matching)
    }
}

fn widen(edges: &[u32]) -> Vec<usize> {
    edges.iter().map(|&edge| edge as usize).collect()
}
