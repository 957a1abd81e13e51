//! The poly density with groups, by column generation in exact fractions.
//!
//! A column is one day's groups. The program gives each column a weight, so that the columns in
//! which a pair meets add up to its rate, and the density is the least sum of all weights.

use fastrand::Rng;
use poly_check::groups::dearest_day;
use poly_core::groups::{Gathering, Obstacle, Round};
use poly_core::{MeetingId, Rational, Stop};

use crate::search::{Tables, Worth};
use crate::venue::{self, BARRED, Index, Seating, Venue};
use crate::{Error, Setting, bounds};

/// The most pairs whose density is computed. The simplex method keeps the square of this in fractions.
pub const MAX_DENSITY_PAIRS: usize = 1_000;

/// The least heat of a schedule in which a day may be split among several seatings. It bounds every
/// heat from below, and maximum gaps with a density above 1 are infeasible.
#[derive(Clone, Debug)]
pub struct Density {
    lower: Rational,
    upper: Rational,
    witness: Option<Obstacle>,
    seatings: Vec<(Rational, Round)>,
}

impl Density {
    /// The density, if both ends of its interval meet.
    pub fn exact(&self) -> Option<&Rational> {
        (self.lower == self.upper).then_some(&self.lower)
    }

    /// A number that the density is not below.
    pub fn lower(&self) -> &Rational {
        &self.lower
    }

    /// The sum of the weights of the [`seatings`](Self::seatings).
    pub fn upper(&self) -> &Rational {
        &self.upper
    }

    /// The reason for the lower end, unless there are no pairs.
    pub fn witness(&self) -> Option<&Obstacle> {
        self.witness.as_ref()
    }

    /// Seatings with weights. Those in which a pair meets add up to at least its rate.
    pub fn seatings(&self) -> &[(Rational, Round)] {
        &self.seatings
    }
}

/// The density of a gathering. It is exact for up to
/// [`MAX_PRICED_PEOPLE`](poly_core::groups::MAX_PRICED_PEOPLE), unless it is stopped or its prices
/// outgrow 64 bits. For more people it is an interval, which is often a single number too.
///
/// # Errors
///
/// [`Error::Unsupported`] for an event, a seat for everyone, days off, a limit on tables, or more
/// than [`MAX_DENSITY_PAIRS`].
pub fn density(gathering: &Gathering, stop: &dyn Stop) -> Result<Density, Error> {
    let team = gathering.rates();
    let is_everyone_there = team.people().all(|one| gathering.is_present(one, 0));
    let refusals = [
        (gathering.event().is_some(), Setting::Rounds),
        (gathering.size().min().is_some(), Setting::SmallestGroup),
        (gathering.tables(0).is_some(), Setting::Tables),
        (gathering.week() > 1 || !is_everyone_there, Setting::DaysOff),
    ];
    if let Some(&(_, setting)) = refusals.iter().find(|refusal| refusal.0) {
        return Err(Error::Unsupported { method: "the density", setting });
    } else if team.meeting_count() > MAX_DENSITY_PAIRS {
        return Err(Error::TooManyPairs(team.meeting_count()));
    }
    let rates: Vec<Rational> = team.weights().iter().map(|rate| rate.value().clone()).collect();
    Ok(generate(gathering, &Venue::new(gathering), &rates, stop))
}

/// The density at these rates, on the venue's first day.
pub(crate) fn generate(
    gathering: &Gathering,
    venue: &Venue,
    rates: &[Rational],
    stop: &dyn Stop,
) -> Density {
    let top = rates.iter().max().cloned().unwrap_or_default();
    let shares: Vec<f64> = rates.iter().map(|rate| (rate / &top).to_f64()).collect();
    let (mut lower, mut witness) =
        bounds::tightest(venue, &shares).map_or_else(Default::default, |found| {
            let sum: Rational = found.pairs.iter().map(|&pair| &rates[pair]).sum();
            (sum / Rational::from(found.room), Some(found.obstacle))
        });
    let mut basis = Basis::new(venue, rates);
    let mut rng = Rng::with_seed(0);
    while basis.value() > lower && !stop.should_stop() {
        if let Some(pair) = basis.prices.iter().position(|price| *price < Rational::ZERO) {
            basis.enter(None, &[pair]);
            continue;
        }
        let pairs_of = |seating: &Seating| {
            let mut pairs = Vec::new();
            venue.for_each_pair(seating, |pair| pairs.push(pair));
            pairs
        };
        let pays = |seating: &Seating| {
            pairs_of(seating).iter().map(|&pair| &basis.prices[pair]).sum::<Rational>()
                > Rational::ONE
        };
        let found =
            (0..8).map(|_| dear_day(venue, &basis.prices, &mut rng)).find(pays).or_else(|| {
                let prices = whole(&basis.prices);
                let (earned, groups) = dearest_day(gathering, &prices).filter(|day| day.0 > 0)?;
                let asked = prices
                    .iter()
                    .map(|&(pair, price)| &rates[pair.index()] * Rational::from(price));
                let bound = asked.sum::<Rational>() / Rational::from(earned);
                if bound > lower {
                    (lower, witness) = (bound, Some(Obstacle::Prices(prices)));
                }
                Some(venue::seating(venue.people, &groups)).filter(pays)
            });
        let Some(seating) = found else { break };
        basis.enter(Some(venue::round(&seating)), &pairs_of(&seating));
    }
    let upper = basis.value();
    let columns = basis.weights.into_iter().zip(basis.columns);
    let seatings = columns.filter_map(|(weight, round)| Some((weight, round?)));
    Density { lower, upper, witness, seatings: seatings.filter(|one| !one.0.is_zero()).collect() }
}

/// Whole numbers in proportion to the prices above zero: exactly so, if they fit in 64 bits.
fn whole(prices: &[Rational]) -> Vec<(MeetingId, u64)> {
    let common = prices
        .iter()
        .fold(Rational::ONE, |common, price| &common * (price * &common).denominator());
    let limit = Rational::from(u64::MAX / 2) / prices.iter().sum::<Rational>().max(Rational::ONE);
    let scale = common.min(limit);
    let scaled = prices.iter().map(|price| (price * &scale).floor().to_u64().unwrap_or(0));
    scaled
        .enumerate()
        .filter(|one| one.1 > 0)
        .map(|(pair, price)| (MeetingId::new(pair), price))
        .collect()
}

/// The price of every two people, as a row for each.
struct Prices(Vec<Vec<f32>>);

impl Worth for Prices {
    fn join(&mut self, person: Index, others: &[Index]) -> f32 {
        others.iter().map(|&other| self.0[person as usize][other as usize]).sum()
    }

    fn leave(&mut self, person: Index, others: &[Index]) -> f32 {
        self.join(person, others)
    }
}

/// A day that earns much at these prices, by annealing.
fn dear_day(venue: &Venue, prices: &[Rational], rng: &mut Rng) -> Seating {
    let prices: Vec<f32> = prices.iter().map(|price| price.to_f64() as f32).collect();
    let top = prices.iter().copied().fold(0.0, f32::max);
    let price = |a: Index, b: Index| match venue.pair(a, b) {
        Some(pair) => prices[pair] / top,
        None if venue.relation(a, b) == BARRED => -16.0 * venue.max as f32,
        None => 0.0,
    };
    let people = 0..venue.people as Index;
    let mut rows =
        Prices(people.clone().map(|a| people.clone().map(|b| price(a, b)).collect()).collect());
    let mut tables = Tables::new(venue.people, 1, venue.max);
    tables.load(&Vec::from_iter(people), usize::MAX);
    let steps = 40 * venue.pairs.len();
    for left in (0..steps).rev() {
        let mut two = venue.pairs[rng.usize(..venue.pairs.len())];
        two.rotate_left(left % 2);
        tables.propose(two, &mut rows, 0.2 * left as f32 / steps as f32, rng);
    }
    tables.table_of().to_vec()
}

/// The state of the revised simplex method, with a row for each pair.
struct Basis {
    /// A seating, or `None` for the surplus of a pair.
    columns: Vec<Option<Round>>,
    weights: Vec<Rational>,
    inverse: Vec<Vec<Rational>>,
    prices: Vec<Rational>,
}

impl Basis {
    /// Each pair has a day of its own.
    fn new(venue: &Venue, rates: &[Rational]) -> Self {
        let alone = |two: &[Index; 2]| {
            Some(venue::round(&venue::seating_of(venue.people, &[two.to_vec()])))
        };
        let unit = |row: usize| (0..rates.len()).map(|at| u64::from(at == row).into()).collect();
        Self {
            columns: venue.pairs.iter().map(alone).collect(),
            weights: rates.to_vec(),
            inverse: (0..rates.len()).map(unit).collect(),
            prices: vec![Rational::ONE; rates.len()],
        }
    }

    fn value(&self) -> Rational {
        self.weights.iter().zip(&self.columns).filter(|one| one.1.is_some()).map(|one| one.0).sum()
    }

    /// Pivots on a seating that serves these pairs, or on the surplus of one pair. Takes O(m²) time.
    fn enter(&mut self, column: Option<Round>, pairs: &[usize]) {
        let sign = Rational::from(if column.is_some() { 1i64 } else { -1 });
        let dot = |row: &[Rational]| pairs.iter().map(|&pair| &row[pair]).sum::<Rational>() * &sign;
        let direction: Vec<Rational> = self.inverse.iter().map(|row| dot(row)).collect();
        // Ties are broken by the rows of the inverse, which keeps the method from cycling.
        let ratios = |row: usize| {
            let step = &direction[row];
            [&self.weights[row]].into_iter().chain(&self.inverse[row]).map(move |one| one / step)
        };
        let rows = (0..direction.len()).filter(|&row| direction[row] > Rational::ZERO);
        let leaving =
            rows.min_by(|&a, &b| ratios(a).cmp(ratios(b))).expect("the density is at least 0");
        let mut pivot: Vec<Rational> = ratios(leaving).collect();
        let weight = pivot.remove(0);
        let subtract = |row: &mut [Rational], times: &Rational| {
            let entries =
                row.iter_mut().zip(&pivot).filter(|one| !one.1.is_zero() && !times.is_zero());
            entries.for_each(|(entry, by)| *entry -= &(by * times));
        };
        let profit = dot(&self.prices) - Rational::from(u64::from(column.is_some()));
        subtract(&mut self.prices, &profit);
        for (row, step) in direction.iter().enumerate() {
            subtract(&mut self.inverse[row], step);
            self.weights[row] -= &(&weight * step);
        }
        (self.columns[leaving], self.weights[leaving], self.inverse[leaving]) =
            (column, weight, pivot);
    }
}
