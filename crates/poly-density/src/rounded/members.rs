//! The places of one person, or of the daily limit.

use std::collections::BTreeMap;

use poly_core::{Bottleneck, Layout, PersonId, Rational, Stop, Weekdays};

use super::climb::Climb;
use super::demand::DAY;
use super::threshold::MARGIN;
use crate::cuts::Network;
use crate::effort::Effort;
use crate::graph::star;

/// The work for all flows over weekdays together.
const WORK: usize = 20_000_000;

/// Rises until every member has room for all their meetings. It is never stopped.
pub(super) fn all_days(climb: &mut Climb<'_>, _stop: &dyn Stop) {
    let layout = climb.layout();
    let loads = layout.sums(climb.shares());
    let mut suspects = Vec::new();
    for (member, load) in loads.into_iter().enumerate() {
        let weekly = weekly_room(layout, member, &star(layout, member));
        let excess = load * layout.week() as f64 / weekly as f64;
        if excess > 1.0 - MARGIN {
            suspects.push((excess, member));
        }
    }
    suspects.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, member) in suspects {
        raise(climb, member, Weekdays::all(layout.week()));
    }
}

/// Rises until no member lacks room for the meetings that are confined to some weekdays.
pub(super) fn some_days(climb: &mut Climb<'_>, stop: &dyn Stop) {
    let layout = climb.layout();
    if layout.week() == 1 {
        return;
    }
    let loads = layout.sums(climb.shares());
    let mut members: Vec<usize> = (0..loads.len()).collect();
    members.sort_by(|&a, &b| loads[b].total_cmp(&loads[a]));
    let mut effort = Effort::limited(stop, WORK);
    for member in members {
        let own = layout.meetings_of(member);
        let open = |place: usize| layout.open(own[place] as usize);
        if (1..own.len()).all(|place| open(place) == open(0)) {
            continue;
        }
        while let Some(days) = crowded_days(climb, member, &mut effort)
            && raise(climb, member, days)
        {}
        if effort.spend(own.len()).is_err() {
            return;
        }
    }
}

/// The most of these meetings that a member can hold in a week.
fn weekly_room(layout: &Layout, member: usize, meetings: &[usize]) -> u64 {
    let on = |(day, &places): (usize, &u32)| {
        let open = meetings.iter().filter(|&&meeting| layout.open(meeting).contains(day));
        open.take(places as usize).count() as u64
    };
    layout.places(member).iter().enumerate().map(on).sum()
}

fn raise(climb: &mut Climb<'_>, member: usize, days: Weekdays) -> bool {
    let layout = climb.layout();
    let is_all = days == Weekdays::all(layout.week());
    let witness = match layout.daily_limit() {
        Some(limit) if limit == member && is_all => Bottleneck::DailyLimit(climb.every_day()),
        Some(limit) if limit == member => Bottleneck::DailyLimit(days),
        _ if is_all => Bottleneck::Person(PersonId::new(member)),
        _ => Bottleneck::PersonOn(PersonId::new(member), days),
    };
    let mut meetings = star(layout, member);
    meetings.retain(|&meeting| layout.open(meeting).is_within(days));
    let room =
        Rational::from(weekly_room(layout, member, &meetings)) / Rational::from(layout.week());
    climb.raise(witness, &meetings, &room)
}

/// Hall's condition as a flow from meetings, through their open days, to the member's places.
/// If the flow falls short, these are the open days of the meetings that are left wanting.
fn crowded_days(climb: &Climb<'_>, member: usize, effort: &mut Effort<'_>) -> Option<Weekdays> {
    let layout = climb.layout();
    let (week, own) = (layout.week(), star(layout, member));
    // Meetings with the same open days are one node, with their number and their demand.
    let mut kinds: BTreeMap<Weekdays, (i128, i128)> = BTreeMap::new();
    for (&meeting, pace) in own.iter().zip(climb.gaps.paces(&climb.level, own.iter().copied())) {
        let (count, demand) = kinds.entry(layout.open(meeting)).or_default();
        *count += 1;
        *demand += pace.fixed();
    }
    let (source, sink, first_kind) = (week, week + 1, week + 2);
    let place = DAY / week as i128;
    let mut network = Network::new(first_kind + kinds.len());
    network.target[sink] = true;
    for (day, &places) in layout.places(member).iter().enumerate() {
        network.join([day, sink], [place * i128::from(places), 0]);
    }
    for (node, (open, &(count, demand))) in (first_kind..).zip(&kinds) {
        network.join([source, node], [demand, 0]);
        for day in open.iter() {
            network.join([node, day], [place * count, 0]);
        }
    }
    let demand = kinds.values().map(|&(_, demand)| demand).sum();
    let (_, side) = network.send(source, &demand, effort).ok()??;
    let kinds: Vec<Weekdays> = kinds.into_keys().collect();
    side.into_iter()
        .filter_map(|node| Some(kinds[node.checked_sub(first_kind)?]))
        .reduce(|a, b| a | b)
}
