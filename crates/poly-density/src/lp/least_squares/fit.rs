//! Non-negative least squares (Lawson and Hanson), in floats over exact accounts.
//!
//! The weights and what they leave over are whole multiples of one tiny unit. Floats work on a
//! view of those, at the scale of the residual, and their changes are then booked exactly. That is
//! iterative refinement: there is no limit to the precision that it reaches.

use poly_core::Rational;

use super::cholesky::{Cholesky, dot};
use crate::lp::column::Column;
use crate::numbers::common_denominator;

/// The view counts in parts of which the largest residual has about 2^BITS.
const BITS: u32 = 60;

struct Held {
    column: Column,
    /// Its meetings, each as often as it is held.
    rows: Vec<u32>,
    weight: Rational,
    /// In the view: the weight, which may be infinite, and the change that is not yet booked.
    rough: f64,
    change: f64,
}

/// There is a row for each meeting, and a last one for the total weight.
pub(super) struct Fit {
    held: Vec<Held>,
    factor: Cholesky,
    /// Every column's entry in the last row.
    tall: f64,
    /// The weights must add up to this.
    total: Rational,
    /// The units in 1 are `denominator` times `fineness`.
    denominator: Rational,
    fineness: Rational,
    /// For each row, the units that are missing.
    missing: Vec<Rational>,
    /// The units in one part of the view.
    part: Rational,
    residual: Vec<f64>,
}

impl Fit {
    /// No columns, and a total of zero. `tall` should be about as long as a column.
    pub(super) fn new(rates: &[Rational], tall: usize) -> Self {
        let denominator = common_denominator(rates, f64::INFINITY).unwrap_or(Rational::ONE);
        let missing =
            rates.iter().map(|rate| rate * &denominator).chain([Rational::ZERO]).collect();
        Self {
            held: Vec::new(),
            factor: Cholesky::default(),
            tall: tall as f64,
            total: Rational::ZERO,
            denominator,
            fineness: Rational::ONE,
            missing,
            part: Rational::ONE,
            residual: Vec::new(),
        }
    }

    pub(super) fn columns(&self) -> impl ExactSizeIterator<Item = &Column> {
        self.held.iter().map(|one| &one.column)
    }

    pub(super) fn total(&self) -> &Rational {
        &self.total
    }

    /// What each meeting lacks, in the view.
    pub(super) fn lacks(&self) -> &[f64] {
        &self.residual[..self.residual.len() - 1]
    }

    /// The length of the residual, in the view.
    pub(super) fn distance(&self) -> f64 {
        dot(&self.residual, &self.residual).sqrt()
    }

    /// Sets the total. The view must be [refreshed](Self::refresh) afterwards.
    pub(super) fn aim(&mut self, total: Rational) {
        let finer = (&total * &self.denominator).denominator();
        self.book();
        self.multiply(&finer);
        self.denominator = &self.denominator * finer;
        let more = (&total - &self.total) * &self.denominator * &self.fineness;
        let last = self.missing.len() - 1;
        self.missing[last] += &(more * Rational::from(self.tall as u64));
        self.total = total;
    }

    /// If no column can improve the fit, the total must rise by at least about this much.
    pub(super) fn shortfall(&self) -> Option<Rational> {
        let excess = -self.residual.last()? * self.tall;
        let parts =
            Rational::from_f64(self.distance().powi(2) / excess).filter(|_| excess > 0.0)?;
        Some(parts * &self.part / (&self.denominator * &self.fineness))
    }

    /// Books the changes, and takes a view at the scale of what is left. False if nothing is.
    pub(super) fn refresh(&mut self) -> bool {
        self.book();
        let size = |value: &Rational| value.clone().max(Rational::ZERO - value);
        let mut top = self.missing.iter().map(size).max().unwrap_or_default();
        if top.is_zero() {
            return false;
        }
        let parts = Rational::from(1u64 << BITS);
        if top < parts {
            self.multiply(&parts);
            self.fineness = &self.fineness * &parts;
            top = top * &parts;
        }
        self.part = top.floor_div(&parts);
        self.residual =
            self.missing.iter().map(|units| units.floor_div(&self.part).to_f64()).collect();
        for one in &mut self.held {
            one.rough = one.weight.floor_div(&self.part).to_f64().max(0.0);
        }
        self.measure();
        true
    }

    /// Measures the slopes of the columns held, which rounding moves away from zero.
    pub(super) fn measure(&mut self) {
        let slopes = self.held.iter().map(|one| self.product(&one.rows, &self.residual)).collect();
        self.factor.set_side(slopes);
    }

    fn multiply(&mut self, factor: &Rational) {
        for units in self.missing.iter_mut().chain(self.held.iter_mut().map(|one| &mut one.weight))
        {
            *units = &*units * factor;
        }
    }

    fn book(&mut self) {
        let mut served = vec![0; self.missing.len()];
        let last = served.len() - 1;
        for one in &mut self.held {
            let parts = std::mem::take(&mut one.change) as i128;
            one.weight += &(&self.part * Rational::from(parts));
            for &row in &one.rows {
                served[row as usize] += parts;
            }
            served[last] += parts * self.tall as i128;
        }
        for (units, parts) in self.missing.iter_mut().zip(served) {
            *units -= &(&self.part * Rational::from(parts));
        }
    }

    fn product(&self, rows: &[u32], values: &[f64]) -> f64 {
        // Four running sums hide the latency of an addition.
        let ((blocks, rest), mut sums) = (rows.as_chunks::<4>(), [0.0; 4]);
        for block in blocks {
            for lane in 0..4 {
                sums[lane] += values[block[lane] as usize];
            }
        }
        let rest: f64 = rest.iter().map(|&row| values[row as usize]).sum();
        sums.iter().sum::<f64>() + rest + self.tall * values[values.len() - 1]
    }

    /// Takes a column in, with weight zero. False if it cannot improve the fit.
    pub(super) fn add(&mut self, column: Column) -> bool {
        let rows: Vec<u32> = column.meetings().map(|meeting| meeting as u32).collect();
        let mut dense = vec![0.0; self.lacks().len()];
        for &row in &rows {
            dense[row as usize] += 1.0;
        }
        dense.push(self.tall);
        let square = dot(&dense, &dense);
        let slope = self.product(&rows, &self.residual);
        if slope <= 1e-11 * square.sqrt() * self.distance() {
            return false;
        }
        let products = self.held.iter().map(|one| self.product(&one.rows, &dense)).collect();
        let is_new = self.factor.push(products, square, slope);
        if is_new {
            self.held.push(Held { column, rows, weight: Rational::ZERO, rough: 0.0, change: 0.0 });
        }
        is_new
    }

    /// Moves to the best fit by the columns held, dropping each whose weight reaches zero.
    /// Returns the number dropped.
    pub(super) fn settle(&mut self) -> usize {
        let before = self.held.len();
        let mut moved = vec![0.0; before];
        loop {
            let steps = self.factor.solve();
            let (mut length, mut blocker) = (1.0, None);
            for (place, (one, step)) in self.held.iter().zip(&steps).enumerate() {
                let room = (one.rough + one.change + moved[place]).max(0.0);
                if -step * length > room {
                    (length, blocker) = (room / -step, Some(place));
                }
            }
            for (moved, step) in moved.iter_mut().zip(steps) {
                *moved += length * step;
            }
            self.factor.scale_side(1.0 - length);
            let Some(place) = blocker else { break };
            self.shift(place, moved.remove(place));
            self.drop_column(place);
        }
        for (place, amount) in moved.into_iter().enumerate() {
            self.shift(place, amount);
        }
        before - self.held.len()
    }

    fn shift(&mut self, place: usize, amount: f64) {
        self.held[place].change += amount;
        for &row in &self.held[place].rows {
            self.residual[row as usize] -= amount;
        }
        let last = self.residual.len() - 1;
        self.residual[last] -= amount * self.tall;
    }

    fn drop_column(&mut self, place: usize) {
        let Held { rows, weight, .. } = self.held.remove(place);
        self.factor.remove(place);
        for row in rows {
            self.missing[row as usize] += &weight;
        }
        let last = self.missing.len() - 1;
        self.missing[last] += &(weight * Rational::from(self.tall as u64));
    }

    /// The simplest fractions that the booked weights can stand for, once these are precise enough
    /// to tell. They share one denominator, which continued fractions find.
    pub(super) fn fractions(&self) -> Option<Vec<Rational>> {
        let is_exact = self.missing.iter().all(Rational::is_zero);
        // The error of a weight, with a wide allowance for the condition of the columns.
        let error = if is_exact {
            Rational::ZERO
        } else {
            &self.part * Rational::from(1u128 << (BITS + 24))
        };
        let one = &self.fineness;
        let mut common = Rational::ONE;
        for held in &self.held {
            let value = &held.weight * &common;
            let mut rests = [one.clone(), &value - value.floor_div(one) * one];
            let mut multiples = [Rational::ZERO, common.clone()];
            while rests[1] > &error * &multiples[1] {
                let whole = rests[0].floor_div(&rests[1]);
                rests = [rests[1].clone(), &rests[0] - &whole * &rests[1]];
                multiples = [multiples[1].clone(), &multiples[0] + whole * &multiples[1]];
            }
            [_, common] = multiples;
            if &common * &common * &error * Rational::from(1 << 20) > *one {
                return None;
            }
        }
        let (half, below) = (one.floor_div(&Rational::from(2)), &common * &self.denominator);
        let nearest = |held: &Held| (&held.weight * &common + &half).floor_div(one) / &below;
        Some(self.held.iter().map(nearest).collect())
    }
}
