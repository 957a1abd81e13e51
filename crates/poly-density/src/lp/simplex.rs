//! The two linear programs in floats, and the fractions that their solutions stand for.

use good_lp::{Expression, ProblemVariables, Solution, SolverModel};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};
use poly_core::Rational;

use super::column::Column;
use super::dual::{PARTS, whole};
use super::pricing;
use super::round::Stage;
use super::search::Search;
use crate::effort::Effort;
use crate::fractional::WeightedMatching;

use crate::numbers::{common_denominator, fraction};

/// The method gets this many rounds, on up to this many meetings. A solve then takes
/// milliseconds, which matters since it cannot ask the stop rule.
const ROUNDS: usize = 400;
pub(super) const MAX_MEETINGS: usize = 200;

/// Adds priced columns until the sides meet in floats. `None` if that fails.
pub(super) fn generate(search: &mut Search<'_>, more: Vec<Column>) -> Option<()> {
    let (layout, rates) = (search.layout, search.rates);
    let week = layout.week();
    let known = search.schedule.matchings().iter().map(|one| {
        let on = |day: usize| if day == one.weekday() { one.edges().collect() } else { Vec::new() };
        Column::new((0..week).map(on).collect())
    });
    let mut columns: Vec<Column> = known.chain(more).map(|one| one.maximal(layout, 0)).collect();
    columns.sort_unstable();
    columns.dedup();
    let unit = search.prices.bound.clone();
    let shares: Vec<f64> = rates.iter().map(|rate| (rate / &unit).to_f64()).collect();
    let mut dual = Dual::solve(&shares, &columns)?;
    let mut effort = Effort::unlimited(search.stop);
    for round in 0..ROUNDS {
        let prices = dual.prices();
        let priced = pricing::dearest(layout, &prices, true, &mut effort).ok()?;
        search.offer_priced(prices, &priced);
        let objective = dual.solution.objective() * week as f64;
        let state = Some((columns.len(), objective * unit.to_f64()));
        search.report(Stage::Pricing, state);
        if !search.is_open() {
            return None;
        }
        let has_met = objective <= (&search.prices.bound / &unit).to_f64() + 1e-9;
        let column = priced.column.maximal(layout, round);
        if has_met {
            search.offer_matchings(master(rates, &shares, &unit, &columns));
            search.report(Stage::Master, state);
            return Some(());
        }
        if columns.contains(&column) {
            return None;
        }
        dual = dual.with(&column)?;
        columns.push(column);
    }
    None
}

/// The dual over the columns so far: the highest sum of g w at which none costs more than 1.
/// A new column is a new row, which the solver adds without starting afresh.
struct Dual {
    prices: Vec<Variable>,
    solution: microlp::Solution,
}

impl Dual {
    fn solve(rates: &[f64], columns: &[Column]) -> Option<Self> {
        let mut problem = Problem::new(OptimizationDirection::Maximize);
        let prices: Vec<Variable> =
            rates.iter().map(|&rate| problem.add_var(rate, (0.0, 1.0))).collect();
        for column in columns {
            problem.add_constraint(row(&prices, column), ComparisonOp::Le, 1.0);
        }
        Some(Self { solution: problem.solve().ok()?.into_solution().ok()?, prices })
    }

    fn with(self, column: &Column) -> Option<Self> {
        let outcome =
            self.solution.add_constraint(row(&self.prices, column), ComparisonOp::Le, 1.0);
        Some(Self { solution: outcome.ok()?.into_solution().ok()?, prices: self.prices })
    }

    fn prices(&self) -> Vec<i64> {
        let value = |&price: &Variable| self.solution.var_value_raw(price).clamp(0.0, 1.0);
        whole(&self.prices.iter().map(value).collect::<Vec<_>>())
    }
}

fn row(prices: &[Variable], column: &Column) -> Vec<(Variable, f64)> {
    column.counts().into_iter().map(|(meeting, count)| (prices[meeting], count)).collect()
}

/// The master problem: the least total weight on `columns` that serves every rate. `shares` are
/// the rates over `unit`. The result still has to be checked.
fn master(
    rates: &[Rational],
    shares: &[f64],
    unit: &Rational,
    columns: &[Column],
) -> Option<Vec<WeightedMatching>> {
    let mut variables = ProblemVariables::new();
    let weights = variables.add_vector(good_lp::variable().min(0), columns.len());
    let mut served = vec![Expression::default(); rates.len()];
    for (column, &weight) in columns.iter().zip(&weights) {
        for meeting in column.meetings() {
            served[meeting] += weight;
        }
    }
    let solution = (variables.minimise(weights.iter().sum::<Expression>()))
        .using(good_lp::microlp)
        .with_all(served.into_iter().zip(shares).map(|(sum, &share)| sum.geq(share)))
        .solve()
        .ok()?;
    // With whole rates, the denominators of a vertex come from its basis alone.
    let scale = common_denominator(rates, PARTS)?;
    let size = (unit * &scale).to_f64();
    let mut matchings = Vec::new();
    for (column, &weight) in columns.iter().zip(&weights) {
        let whole = fraction(solution.value(weight).max(0.0) * size, size * 1e-12)?;
        matchings.extend(column.weighted(whole / &scale));
    }
    Some(matchings)
}
