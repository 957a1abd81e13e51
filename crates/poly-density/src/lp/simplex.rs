//! The two linear programs in floats, and the fractions that their solutions stand for.

use std::time::Duration;

use good_lp::solvers::WithTimeLimit;
use good_lp::{Expression, ProblemVariables, Solution, SolverModel};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};
use poly_core::Rational;

use crate::fractional::{FractionalSchedule, WeightedMatching};
use crate::numbers::common_denominator;

/// A solve takes milliseconds and cannot ask the stop rule. This ends one that cycles.
const CYCLING: Duration = Duration::from_secs(1);
/// Prices that are no simple fractions are rounded to this many parts.
const PARTS: f64 = 1e12;

/// The dual over the matchings so far: the highest sum of g w at which none costs more than 1.
/// A new matching is a new row, which the solver adds without starting afresh.
pub(super) struct Dual {
    prices: Vec<Variable>,
    solution: microlp::Solution,
}

impl Dual {
    pub(super) fn solve(rates: &[f64], columns: &[Vec<usize>]) -> Option<Self> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        problem.set_time_limit(CYCLING);
        let prices: Vec<Variable> =
            rates.iter().map(|&rate| problem.add_var(rate, (0.0, 1.0))).collect();
        for column in columns {
            problem.add_constraint(
                column.iter().map(|&edge| (prices[edge], 1.0)),
                ComparisonOp::Le,
                1.0,
            );
        }
        Some(Self { solution: problem.solve().ok()?.into_solution().ok()?, prices })
    }

    pub(super) fn with(self, column: &[usize]) -> Option<Self> {
        let row = column.iter().map(|&edge| (self.prices[edge], 1.0));
        let solution =
            self.solution.add_constraint(row, ComparisonOp::Le, 1.0).ok()?.into_solution().ok()?;
        Some(Self { solution, prices: self.prices })
    }

    pub(super) fn objective(&self) -> f64 {
        self.solution.objective()
    }

    /// Whole numbers in proportion to the prices: exactly so where those are simple fractions.
    pub(super) fn prices(&self) -> Vec<i128> {
        let prices =
            || self.prices.iter().map(|&price| self.solution.var_value_raw(price).clamp(0.0, 1.0));
        let exact = || -> Option<Vec<i128>> {
            let fractions: Vec<Rational> =
                prices().map(|price| fraction(price, 1e-9)).collect::<Option<_>>()?;
            let scale = common_denominator(&fractions, PARTS)?;
            fractions.iter().map(|price| (price * &scale).to_i128()).collect()
        };
        exact().unwrap_or_else(|| prices().map(|price| (price * PARTS) as i128).collect())
    }
}

/// The master problem: the least total weight on `columns` that serves every rate. `shares` are
/// the rates over `unit`. The result still has to be checked.
pub(super) fn master(
    rates: &[Rational],
    shares: &[f64],
    unit: &Rational,
    columns: &[Vec<usize>],
) -> Option<FractionalSchedule> {
    let mut variables = ProblemVariables::new();
    let weights: Vec<good_lp::Variable> =
        variables.add_vector(good_lp::variable().min(0), columns.len());
    let mut served = vec![Expression::default(); rates.len()];
    for (column, &weight) in columns.iter().zip(&weights) {
        for &edge in column.iter() {
            served[edge] += weight;
        }
    }
    let solution = (variables.minimise(weights.iter().sum::<Expression>()))
        .using(good_lp::microlp)
        .with_time_limit(CYCLING.as_secs_f64())
        .with_all(served.into_iter().zip(shares).map(|(sum, &share)| sum.geq(share)))
        .solve()
        .ok()?;
    // With whole rates, the denominators of a vertex come from its basis alone.
    let scale = common_denominator(rates, PARTS)?;
    let size = (unit * &scale).to_f64();
    let recover = |(column, &weight): (&Vec<usize>, &good_lp::Variable)| {
        let whole = fraction(solution.value(weight).max(0.0) * size, size * 1e-12)?;
        Some(WeightedMatching::new(whole / &scale, column.iter().copied()))
    };
    columns.iter().zip(&weights).map(recover).collect::<Option<_>>().map(FractionalSchedule::new)
}

/// The first convergent of `value`'s continued fraction that is within `tolerance`.
fn fraction(value: f64, tolerance: f64) -> Option<Rational> {
    let (mut above, mut below): ([f64; 2], [f64; 2]) = ([0.0, 1.0], [1.0, 0.0]);
    let mut rest = value;
    loop {
        let whole = rest.floor();
        above = [above[1], whole * above[1] + above[0]];
        below = [below[1], whole * below[1] + below[0]];
        if !(above[1] < 1e15 && below[1] < 1e6) {
            return None;
        }
        if (above[1] / below[1] - value).abs() <= tolerance {
            return Rational::new(above[1] as i128, below[1] as u128);
        }
        rest = 1.0 / (rest - whole);
    }
}
