//! Non-negative least squares (Lawson and Hanson), in floats over exact accounts.
//!
//! The weights and what they leave over are whole multiples of one tiny unit. Floats work on a
//! view of those, at the scale of the residual, and their changes are then booked exactly. That is
//! iterative refinement: there is no limit to the precision that it reaches.

use poly_core::Rational;

use super::blocks::{Blocks, gather, scatter};
use super::cholesky::{Cholesky, dot};
use super::rows::Rows;
use crate::lp::column::Column;
use crate::numbers::common_denominator;

/// The view counts in parts of which the largest residual has about 2^BITS.
const BITS: u32 = 60;

struct Held {
    column: Column,
    rows: Vec<u32>,
    blocks: Blocks,
    weight: Rational,
    /// In the view: the weight, which may be infinite, and the change that is not yet booked.
    rough: f64,
    change: f64,
}

pub(super) struct Fit<'a> {
    held: Vec<Held>,
    factor: Cholesky,
    rows: Rows<'a>,
    /// The weights must add up to this.
    total: Rational,
    /// The units in 1 are `denominator` times `fineness`.
    denominator: Rational,
    fineness: Rational,
    /// For each row, the units that are missing, before its height is applied.
    missing: Vec<Rational>,
    /// The units in one part of the view.
    part: Rational,
    /// What is missing, in the view.
    residual: Vec<f64>,
}

impl<'a> Fit<'a> {
    /// No columns, and a total of zero.
    pub(super) fn new(rows: Rows<'a>, rates: &[Rational]) -> Self {
        let denominator = common_denominator(rates, f64::INFINITY).unwrap_or(Rational::ONE);
        let missing = rows.targets(rates).iter().map(|target| target * &denominator).collect();
        Self {
            held: Vec::new(),
            factor: Cholesky::default(),
            rows,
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
    pub(super) fn lacks(&self) -> Vec<f64> {
        self.rows.prices(&self.weighted(&self.residual))
    }

    /// The length of the residual, in the view.
    pub(super) fn distance(&self) -> f64 {
        dot(&self.residual, &self.weighted(&self.residual)).sqrt()
    }

    /// Each value times the square of its row's height.
    fn weighted(&self, values: &[f64]) -> Vec<f64> {
        values
            .iter()
            .zip(&self.rows.heights)
            .map(|(value, height)| value * height * height)
            .collect()
    }

    /// The product of each column held with `values`.
    fn products(&self, values: &[f64]) -> Vec<f64> {
        gather(&self.weighted(values), self.held.iter().map(|one| &one.blocks))
    }

    /// Sets the total. The view must be [refreshed](Self::refresh) afterwards.
    pub(super) fn aim(&mut self, total: Rational) {
        let finer = (&total * &self.denominator).denominator();
        self.book();
        self.multiply(&finer);
        self.denominator = &self.denominator * finer;
        let more = (&total - &self.total) * &self.denominator * &self.fineness;
        for units in &mut self.missing[self.rows.first_timed()..] {
            *units += &more;
        }
        self.total = total;
    }

    /// If no column can improve the fit, the total must rise by at least about this much.
    pub(super) fn shortfall(&self) -> Option<Rational> {
        let excess = -self.weighted(&self.residual)[self.rows.first_timed()..].iter().sum::<f64>();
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
        self.factor.set_side(self.products(&self.residual));
    }

    fn multiply(&mut self, factor: &Rational) {
        for units in self.missing.iter_mut().chain(self.held.iter_mut().map(|one| &mut one.weight))
        {
            *units = &*units * factor;
        }
    }

    fn book(&mut self) {
        let mut served = vec![0; self.missing.len()];
        for one in &mut self.held {
            let parts = std::mem::take(&mut one.change) as i128;
            one.weight += &(&self.part * Rational::from(parts));
            for &row in &one.rows {
                served[row as usize] += parts;
            }
        }
        for (units, parts) in self.missing.iter_mut().zip(served) {
            *units -= &(&self.part * Rational::from(parts));
        }
    }

    /// Takes a column in, with weight zero. False if it cannot improve the fit.
    pub(super) fn add(&mut self, column: Column) -> bool {
        let rows = self.rows.of(&column);
        let mut dense = vec![0.0; self.residual.len()];
        for &row in &rows {
            dense[row as usize] += 1.0;
        }
        let weighted = self.weighted(&dense);
        let (square, slope) = (dot(&weighted, &dense), dot(&weighted, &self.residual));
        if slope <= 1e-11 * square.sqrt() * self.distance() {
            return false;
        }
        let is_new = self.factor.push(self.products(&dense), square, slope);
        if is_new {
            let (blocks, weight) = (Blocks::new(&rows), Rational::ZERO);
            self.held.push(Held { column, rows, blocks, weight, rough: 0.0, change: 0.0 });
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
            self.drop_column(place, moved.remove(place));
        }
        let blocks = self.held.iter().map(|one| &one.blocks);
        let served = scatter(self.residual.len(), blocks.zip(moved.iter().copied()));
        for (missing, served) in self.residual.iter_mut().zip(served) {
            *missing -= served;
        }
        for (one, moved) in self.held.iter_mut().zip(moved) {
            one.change += moved;
        }
        before - self.held.len()
    }

    /// Takes out a column whose weight has `moved` to zero.
    fn drop_column(&mut self, place: usize, moved: f64) {
        let Held { rows, weight, .. } = self.held.remove(place);
        self.factor.remove(place);
        for row in rows {
            self.residual[row as usize] -= moved;
            self.missing[row as usize] += &weight;
        }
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
