//! What is left of each rate and each person's load, while the time left counts down.

use poly_core::Rational;

use crate::graph::Graph;

/// Amounts that each either stand still or fall with the clock.
///
/// A falling amount is kept as the time at which it will reach zero, so letting time pass costs
/// nothing, and only what starts or stops falling needs arithmetic.
struct Accounts {
    values: Vec<Rational>,
    falling: Vec<bool>,
}

impl Accounts {
    fn new(values: Vec<Rational>) -> Self {
        Self { falling: vec![false; values.len()], values }
    }

    /// Makes exactly the `chosen` fall from `time` on.
    fn switch(&mut self, chosen: impl Iterator<Item = usize>, time: &Rational) {
        let mut falling = vec![false; self.values.len()];
        for index in chosen {
            falling[index] = true;
        }
        for (index, value) in self.values.iter_mut().enumerate() {
            if falling[index] != self.falling[index] {
                *value = time - &*value;
            }
        }
        self.falling = falling;
    }

    fn entries(&self) -> impl Iterator<Item = (&Rational, bool)> {
        self.values.iter().zip(self.falling.iter().copied())
    }
}

/// The rates and loads under one running matching.
pub(super) struct Ledger<'a> {
    graph: Graph<'a>,
    rates: Accounts,
    loads: Accounts,
    /// The time left. Changing it runs the matching forwards or backwards.
    pub(super) time: Rational,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(
        graph: Graph<'a>,
        rates: Vec<Rational>,
        loads: Vec<Rational>,
        time: Rational,
    ) -> Self {
        Self { graph, rates: Accounts::new(rates), loads: Accounts::new(loads), time }
    }

    /// Replaces the running matching.
    pub(super) fn switch(&mut self, matching: &[usize]) {
        self.rates.switch(matching.iter().copied(), &self.time);
        self.loads.switch(matching.iter().flat_map(|&edge| self.graph.ends(edge)), &self.time);
    }

    /// For each relationship, whether it is in the running matching.
    pub(super) fn running(&self) -> &[bool] {
        &self.rates.falling
    }

    /// What is left of each rate, and the time. Ends the running matching.
    pub(super) fn settle(&mut self) -> (&[Rational], &Rational) {
        self.switch(&[]);
        (&self.rates.values, &self.time)
    }

    /// For each relationship, whether it needs more time.
    pub(super) fn live(&self) -> Vec<bool> {
        let live = |(value, falling): (&Rational, bool)| {
            if falling { *value != self.time } else { !value.is_zero() }
        };
        self.rates.entries().map(live).collect()
    }

    /// For each person, whether they need all the time that is left.
    pub(super) fn full(&self) -> Vec<bool> {
        let full = |(value, falling): (&Rational, bool)| {
            if falling { value.is_zero() } else { *value == self.time }
        };
        self.loads.entries().map(full).collect()
    }

    /// The time left when a running relationship is done or a resting person is full.
    pub(super) fn next_event(&self) -> Rational {
        let done = self.rates.entries().filter(|&(_, falling)| falling);
        let full = self.loads.entries().filter(|&(_, falling)| !falling);
        done.chain(full).map(|(value, _)| value).max().cloned().unwrap_or_default()
    }
}
