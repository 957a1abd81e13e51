//! The first prices: those of a bottleneck that can be found without the linear program.

use poly_core::{Bottleneck, Certificate, MeetingId, Rational, Stop, Team, Weekdays, Weight};

use super::dual::Prices;
use crate::numbers::Rough;
use crate::rounded::rounded_bound;

/// Price 1 on the meetings of the densest among a few bottlenecks. In a polycule that is always
/// the busiest person, so that odd sets give column generation no help.
pub(super) fn prices<W: Weight>(team: &Team<W>, rates: &[Rational], stop: &dyn Stop) -> Prices {
    let layout = team.layout();
    let mut bottlenecks = Vec::from_iter(team.busiest().map(Bottleneck::Person));
    if !layout.is_plain() {
        let rough = Rough::new(rates.iter()).rates;
        let need = |&meeting: &usize| rough[meeting] / layout.open(meeting).len() as f64;
        let neediest = (0..rates.len()).max_by(|a, b| need(a).total_cmp(&need(b)));
        bottlenecks.extend(neediest.map(|meeting| Bottleneck::Meeting(MeetingId::new(meeting))));
        bottlenecks.push(Bottleneck::DailyLimit(Weekdays::all(team.week())));
        if let Some(Certificate::Overload(found)) =
            rounded_bound(&team.to_rates(), stop).certificate()
        {
            bottlenecks.push(found.clone());
        }
    }
    let mut best = Prices::flat(rates, &[], &Rational::ONE);
    for prices in bottlenecks.iter().filter_map(|one| flat(team, rates, one)) {
        if prices.bound > best.bound {
            best = prices;
        }
    }
    best
}

/// Price 1 on the meetings of a bottleneck, if the team has it.
pub(super) fn flat<W: Weight>(
    team: &Team<W>,
    rates: &[Rational],
    one: &Bottleneck,
) -> Option<Prices> {
    let meetings: Vec<usize> = one.meetings(team).ok()?.iter().map(|id| id.index()).collect();
    let mut prices = Prices::flat(rates, &meetings, &one.room(team).ok()?);
    prices.witness = Some(one.clone());
    Some(prices)
}
