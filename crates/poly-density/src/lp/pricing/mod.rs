//! Pricing: the week of meetings that is worth most at given prices.

mod blossom;
mod groups;
mod offer;
mod pairs;

use offer::Offer;
use poly_core::Layout;

use super::column::Column;
use crate::effort::{Effort, Halted};

/// The dearest column that was found.
pub(super) struct Priced {
    pub(super) column: Column,
    /// A price that no column exceeds. Always there if it was asked for.
    pub(super) bound: Option<i128>,
    /// False if the search among groups was cut short.
    pub(super) is_optimal: bool,
}

/// Prices of up to 2^56. Those below 1 count as nothing. `prove` asks for the bound.
pub(super) fn dearest(
    layout: &Layout,
    prices: &[i64],
    prove: bool,
    effort: &mut Effort<'_>,
) -> Result<Priced, Halted> {
    let (mut days, mut bound, mut is_optimal) = (Vec::new(), Some(0), true);
    for day in 0..layout.week() {
        effort.spend(prices.len() + layout.member_count())?;
        let places: Vec<u32> =
            (0..layout.member_count()).map(|one| layout.places(one)[day]).collect();
        let offers = offers(layout, prices, day, &places);
        let found = match pairs::dearest(&offers, &places, prove, effort)? {
            Some(found) => found,
            None => groups::dearest(&offers, &places, layout.daily_limit(), effort)?,
        };
        days.push(found.meetings);
        bound = bound.zip(found.bound).map(|(before, own)| before + own);
        is_optimal &= found.is_optimal;
    }
    Ok(Priced { column: Column::new(days), bound, is_optimal })
}

fn offers(layout: &Layout, prices: &[i64], day: usize, places: &[u32]) -> Vec<Offer> {
    let wanted = (0..prices.len()).filter(|&one| prices[one] > 0 && layout.open(one).contains(day));
    let members = |meeting: usize| layout.members(meeting).iter().map(|&member| member as usize);
    let mut counts = vec![0; places.len()];
    for member in wanted.clone().flat_map(members) {
        counts[member] += 1;
    }
    let offer = |meeting: usize| {
        let scarce = members(meeting).filter(|&one| counts[one] > places[one]).collect();
        Offer { meeting, price: prices[meeting], scarce }
    };
    wanted.map(offer).collect()
}
