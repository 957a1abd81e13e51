//! Sets aside the meetings that fit into any schedule of the others.
//!
//! A member with b places and a load L is full for at most L / b of the time. If that leaves a
//! meeting its rate on its open days, it can be added last. Taking it out lowers its members'
//! loads, which may free others. Often only a small core is left for the linear program.

use poly_core::{Layout, Rational};

use crate::numbers::Rough;

/// Far above the rounding error of a sum.
const MARGIN: f64 = 1e-6;
const SWEEPS: usize = 100;

pub(super) struct Split {
    /// Ascending.
    pub(super) core: Vec<usize>,
    /// In an order in which they can be added, to a schedule of heat `total` or more.
    pub(super) easy: Vec<usize>,
}

pub(super) fn split(layout: &Layout, rates: &[Rational], total: &Rational) -> Split {
    let rough = Rough::new(rates.iter().chain([total]));
    let day = rough.float(total) * (1.0 - MARGIN) / layout.week() as f64;
    let fewest = |member: usize| layout.places(member).iter().copied().filter(|&one| one > 0).min();
    let places: Vec<f64> =
        (0..layout.member_count()).map(|one| fewest(one).unwrap_or(1).into()).collect();
    let mut loads = layout.sums(rough.rates[..rates.len()].iter().copied());
    let (mut core, mut easy) = (Vec::from_iter(0..rates.len()), Vec::new());
    for _ in 0..SWEEPS {
        let before = core.len();
        core.retain(|&meeting| {
            let rate = rough.rates[meeting];
            let members = layout.members(meeting).iter().map(|&member| member as usize);
            let blocked: f64 = members.clone().map(|one| (loads[one] - rate) / places[one]).sum();
            if rate + blocked > day * layout.open(meeting).len() as f64 {
                return true;
            }
            for member in members {
                loads[member] -= rate;
            }
            easy.push(meeting);
            false
        });
        if core.len() == before {
            break;
        }
    }
    easy.reverse();
    Split { core, easy }
}
