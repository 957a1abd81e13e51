//! The reasons why groups cannot do better.
//!
//! A pair with the gap f meets on at least 1 / f of all days. Most obstacles add up these shares
//! for some pairs, and find them more than the groups of a day can serve.

use std::collections::BTreeSet;

use poly_core::groups::{Gathering, MAX_PRICED_PEOPLE, Obstacle};
use poly_core::{Certificate, Gap, Heat, MeetingId, PersonId, Rational, Team};

use crate::arithmetic;

use super::rounds::twos;

/// Checks that no schedule has heat below `below`, or without it that there is no schedule.
pub(super) fn check(
    gathering: &Gathering,
    obstacle: &Obstacle,
    below: Option<&Heat>,
) -> Result<Option<Team<Gap>>, String> {
    let (team, size, week) = (gathering.rates(), gathering.largest_group(), gathering.week());
    let gap = |pair: MeetingId| {
        let rate = team.weights()[pair.index()].value();
        match below {
            Some(heat) => (heat.value() / rate).ceil() - Rational::ONE,
            None => Rational::ONE / rate,
        }
    };
    let on_average = |room: &dyn Fn(usize) -> usize| {
        Rational::from((0..week).map(room).sum::<usize>()) / Rational::from(week)
    };
    let (priced, room): (Vec<(MeetingId, u64)>, Rational) = match obstacle {
        Obstacle::Ordinary(certificate) => return ordinary(gathering, certificate, below),
        _ if below.is_none() && gathering.gaps().is_none() => {
            return Err("growth rates have no gaps that could be too short".to_owned());
        }
        Obstacle::Person(one) => {
            known(gathering, &[*one])?;
            let room = on_average(&|day| usize::from(gathering.is_present(*one, day)) * (size - 1));
            (team.meetings_of(*one).map(|pair| (pair.id(), 1)).collect(), room)
        }
        Obstacle::Crowd(people) => {
            known(gathering, people)?;
            let room = on_average(&|day| {
                let present = people.iter().filter(|&&one| gathering.is_present(one, day)).count();
                seated_pairs(present, 1, size, gathering.tables(day))
            });
            (twos(people).filter_map(|[a, b]| Some((gathering.pair(a, b)?, 1))).collect(), room)
        }
        Obstacle::Clique(people) => {
            known(gathering, people)?;
            let days = Rational::from(people.len().div_ceil(size).max(2));
            let is_due =
                |[a, b]: [PersonId; 2]| gathering.pair(a, b).is_some_and(|id| gap(id) <= days);
            return match people.len() > size && twos(people).all(is_due) {
                true => Ok(None),
                false => Err("its people are too few, or need not all meet so soon".to_owned()),
            };
        }
        Obstacle::Prices(prices) => {
            let (earned, _) = dearest_day(gathering, prices).ok_or(format!(
                "its prices must be for different pairs of at most {MAX_PRICED_PEOPLE} people"
            ))?;
            (prices.clone(), earned.into())
        }
        _ => return Err("its kind of certificate is unknown".to_owned()),
    };
    let mut demand = Rational::ZERO;
    for (pair, price) in priced {
        let gap = gap(pair);
        if gap.is_zero() {
            // A single day's growth already reaches the bound.
            return Ok(None);
        }
        demand += &(Rational::from(price) / gap);
    }
    if demand > room { Ok(None) } else { Err("its pairs fit into the groups".to_owned()) }
}

fn known(gathering: &Gathering, people: &[PersonId]) -> Result<(), String> {
    let known = people.iter().filter(|one| one.index() < gathering.rates().person_count());
    match known.collect::<BTreeSet<_>>().len() == people.len() {
        true => Ok(()),
        false => Err("it names a person twice, or one who is not in the instance".to_owned()),
    }
}

/// Groups that serve the certificate's pairs are an ordinary schedule of them, if they are separate.
fn ordinary(
    gathering: &Gathering,
    certificate: &Certificate,
    below: Option<&Heat>,
) -> Result<Option<Team<Gap>>, String> {
    let team = gathering.rates();
    let pairs = arithmetic::conflict(team, certificate).map_err(|cause| cause.to_string())?;
    if !are_separate(gathering, &pairs) {
        return Err("one group can serve two of its pairs, so no ordinary proof holds".to_owned());
    }
    let checked = match (below, gathering.gaps()) {
        (Some(heat), _) => arithmetic::bound(team, certificate, heat.value()),
        (None, Some(gaps)) => arithmetic::infeasible(gaps, certificate),
        (None, None) => arithmetic::infeasible(team, certificate),
    };
    checked.map_err(|cause| cause.to_string())
}

/// Whether the ordinary problem's proofs hold for these pairs: no group can serve two that share
/// a person, or any two where tables are limited. Takes O(n) time a pair without such a limit.
///
/// # Panics
///
/// If a pair is not the gathering's.
pub fn are_separate(gathering: &Gathering, pairs: &[MeetingId]) -> bool {
    let (team, size) = (gathering.rates(), gathering.largest_group());
    let mut is_listed = vec![false; team.meeting_count()];
    pairs.iter().for_each(|pair| is_listed[pair.index()] = true);
    let is_listed = |a, b| gathering.pair(a, b).is_some_and(|pair| is_listed[pair.index()]);
    let shares_tables = size >= 4 && gathering.tables(0).is_some();
    size == 2
        || pairs.iter().all(|&pair| {
            let [a, b] = gathering.people_of(pair);
            let may_join =
                |&one: &PersonId| gathering.may_share(a, one) && gathering.may_share(b, one);
            let others: Vec<PersonId> = team.people().filter(may_join).collect();
            let meets_beside = others.iter().any(|&one| is_listed(a, one) || is_listed(b, one));
            !(meets_beside || shares_tables && twos(&others).any(|[c, d]| is_listed(c, d)))
        })
}

/// The most that one day can earn at these prices, and groups that earn it. Tables, absences and
/// the smallest size are ignored, which can only raise it.
///
/// `None` unless the prices are for different pairs of the gathering, among at most
/// [`MAX_PRICED_PEOPLE`], and add up to less than 2^64. Takes O(3^n) time for those n people.
pub fn dearest_day(
    gathering: &Gathering,
    prices: &[(MeetingId, u64)],
) -> Option<(u64, Vec<Vec<PersonId>>)> {
    let known = prices.iter().filter(|(pair, _)| pair.index() < gathering.rates().meeting_count());
    let pairs: BTreeSet<MeetingId> = known.map(|&(pair, _)| pair).collect();
    let people: BTreeSet<PersonId> = pairs.iter().flat_map(|&id| gathering.people_of(id)).collect();
    let people = Vec::from_iter(people);
    prices.iter().try_fold(0u64, |sum, &(_, price)| sum.checked_add(price))?;
    if pairs.len() < prices.len() || people.len() > MAX_PRICED_PEOPLE {
        return None;
    }
    let mut price = [[0; MAX_PRICED_PEOPLE]; MAX_PRICED_PEOPLE];
    for &(pair, own) in prices {
        let [a, b] = gathering.people_of(pair).map(|one| people.partition_point(|&x| x < one));
        (price[a][b], price[b][a]) = (own, own);
    }
    // A set of people is a bit mask. `worth` is what it earns as one group, if it may be one.
    let members = |set: usize| (0..MAX_PRICED_PEOPLE).filter(move |one| set >> one & 1 == 1);
    let everyone = (1usize << people.len()) - 1;
    let mut worth = vec![Some(0); everyone + 1];
    let mut best = vec![(0, 0); everyone + 1];
    for set in 1..=everyone {
        let (first, rest) = (set.trailing_zeros() as usize, set & (set - 1));
        let fits = set.count_ones() as usize <= gathering.largest_group()
            && members(rest).all(|one| gathering.may_share(people[first], people[one]));
        let added: u64 = members(rest).map(|one| price[first][one]).sum();
        worth[set] = worth[rest].filter(|_| fits).map(|earned| earned + added);
        // The first person sits with some subset of the rest, and the others do their best.
        let subsets = std::iter::successors(Some(rest), |&sub| Some(sub.checked_sub(1)? & rest));
        let groups = subsets.map(|company| company | 1 << first);
        best[set] = groups.filter_map(|one| Some((worth[one]? + best[set ^ one].0, one))).max()?;
    }
    let (mut groups, mut left) = (Vec::new(), everyone);
    while left > 0 {
        groups.push(Vec::from_iter(members(best[left].1).map(|one| people[one])));
        left ^= best[left].1;
    }
    groups.retain(|group| group.len() > 1);
    Some((best[everyone].0, groups))
}

/// The most pairs that `people` can form in groups of `min` to `max`, where 1 lets them be alone.
fn seated_pairs(people: usize, min: usize, max: usize, tables: Option<usize>) -> usize {
    // A move from a smaller group to a larger one gains pairs, so the fewest groups are best,
    // with as many of them full as possible.
    let groups = people.div_ceil(max).min(tables.unwrap_or(usize::MAX));
    let mut spare = people.saturating_sub(groups * min);
    let fill = |_| {
        let size = min + spare.min(max.saturating_sub(min));
        spare -= size - min;
        size * (size - 1) / 2
    };
    (0..groups).map(fill).sum()
}

/// The most pairs that can have met by the end of an event, where `met` have met before it.
pub(super) fn most_pairs(gathering: &Gathering, met: &[bool]) -> usize {
    let (team, size) = (gathering.rates(), gathering.largest_group());
    let rounds = 0..gathering.event().map_or(0, <[u64]>::len);
    let by_rounds = rounds.clone().map(|round| {
        let present = team.people().filter(|&one| gathering.is_present(one, round)).count();
        seated_pairs(present, gathering.size().min().unwrap_or(1), size, gathering.tables(round))
    });
    let by_people = team.people().map(|one| {
        let present = rounds.clone().filter(|&round| gathering.is_present(one, round)).count();
        let unmet = team.meetings_of(one).filter(|pair| !met[pair.id().index()]).count();
        unmet.min(present * (size - 1))
    });
    let before = met.iter().filter(|&&has_met| has_met).count();
    before + by_rounds.sum::<usize>().min(by_people.sum::<usize>() / 2)
}
