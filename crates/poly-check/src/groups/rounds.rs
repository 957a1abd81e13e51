//! Whether groups keep the rules, and what they achieve.

use poly_core::groups::{Gathering, Round};
use poly_core::{Heat, MeetingId, PersonId, Rational};

use crate::words::{meeting, person};

/// After so many faults, more would only hide the first.
const MAX_FAULTS: usize = 100;

/// A sentence for each rule that the groups break.
pub(super) fn faults(gathering: &Gathering, rounds: &[Round]) -> Vec<String> {
    let (team, week, count) = (gathering.rates(), gathering.week(), rounds.len());
    match gathering.event() {
        Some(days) if days.len() != count => {
            return vec![format!("there are {count} rounds, not {}", days.len())];
        }
        None if count == 0 || !count.is_multiple_of(week) => {
            return vec![format!("the period {count} is not a whole number of weeks of {week}")];
        }
        _ => {}
    }
    let mut faults = Vec::new();
    for (round, groups) in rounds.iter().enumerate() {
        let when = format!("in round {}", gathering.earlier().len() + round + 1);
        let mut fault = |what: String| {
            faults.extend((faults.len() < MAX_FAULTS).then(|| format!("{what} {when}")));
        };
        if let Some(&unknown) =
            groups.iter().flatten().find(|one| one.index() >= team.person_count())
        {
            fault(format!("{} has a seat", person(team, unknown)));
            continue;
        }
        if let Some(tables) = gathering.tables(round).filter(|&tables| groups.len() > tables) {
            fault(format!("there are {} groups but only {tables} tables", groups.len()));
        }
        let mut seats = vec![0; team.person_count()];
        for group in groups {
            group.iter().for_each(|one| seats[one.index()] += 1);
            let sizes = gathering.size().min().unwrap_or(2)..=gathering.largest_group();
            if !sizes.contains(&group.len()) {
                let (size, asked) = (group.len(), gathering.size());
                let with = group
                    .first()
                    .map_or(String::new(), |&one| format!(" with {}", person(team, one)));
                fault(format!("a group of {size}{with} breaks the group size {asked}"));
            }
            for [a, b] in twos(group).filter(|&[a, b]| a != b && !gathering.may_share(a, b)) {
                fault(format!(
                    "{} may not sit with {}, but does",
                    person(team, a),
                    person(team, b)
                ));
            }
        }
        for (one, seats) in team.people().zip(seats) {
            let what = match (seats, gathering.is_present(one, round)) {
                (2.., _) => "has more than one seat",
                (1, false) => "is absent but has a seat",
                (0, true) if gathering.size().min().is_some() => "has no seat",
                _ => continue,
            };
            fault(format!("{} {what}", person(team, one)));
        }
    }
    faults
}

/// The heat of valid groups that repeat for ever, or the pairs that never meet. With
/// `keeps_gaps`, a wait above its gap is a fault too.
pub(super) fn heat(
    gathering: &Gathering,
    rounds: &[Round],
    keeps_gaps: bool,
) -> Result<Heat, Vec<String>> {
    let team = gathering.rates();
    let mut last: Vec<Option<usize>> = vec![None; team.meeting_count()];
    let mut longest = vec![0; team.meeting_count()];
    // Two periods show every wait, also the one that spans the end of the first.
    for (day, groups) in rounds.iter().chain(rounds).enumerate() {
        for pair in pairs(gathering, groups).map(MeetingId::index) {
            let before = last[pair].replace(day).unwrap_or(day);
            longest[pair] = longest[pair].max(day - before);
        }
    }
    let (mut heat, mut faults) = (Rational::ZERO, Vec::new());
    for (pair, wait) in team.meetings().zip(longest) {
        let own = pair.weight().value() * Rational::from(wait);
        if faults.len() < MAX_FAULTS && wait == 0 {
            faults.push(format!("{} never meet", meeting(pair)));
        } else if faults.len() < MAX_FAULTS && keeps_gaps && own > Rational::ONE {
            faults.push(format!("{} wait {wait} days, longer than their gap", meeting(pair)));
        }
        heat = heat.max(own);
    }
    if faults.is_empty() { Ok(Heat::new(heat).unwrap_or_default()) } else { Err(faults) }
}

/// For each pair, whether it meets in the earlier rounds or in these.
pub(super) fn met(gathering: &Gathering, rounds: &[Round]) -> Vec<bool> {
    let mut met = vec![false; gathering.rates().meeting_count()];
    for groups in gathering.earlier().iter().chain(rounds) {
        pairs(gathering, groups).for_each(|pair| met[pair.index()] = true);
    }
    met
}

fn pairs(gathering: &Gathering, groups: &Round) -> impl Iterator<Item = MeetingId> {
    groups.iter().flat_map(|group| twos(group)).filter_map(|[a, b]| gathering.pair(a, b))
}

/// Every two of these people.
pub(super) fn twos(people: &[PersonId]) -> impl Iterator<Item = [PersonId; 2]> {
    (0..people.len()).flat_map(move |next| people[..next].iter().map(move |&a| [a, people[next]]))
}
