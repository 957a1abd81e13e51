//! A reference for teams that is too plain to be wrong.

use std::collections::HashMap;

use poly_core::{Gap, Growth, Heat, Team, Weight};

/// The sets of meetings, as bits, that fit on each day of the week.
pub(crate) fn days<W: Weight>(team: &Team<W>) -> Vec<Vec<u32>> {
    let fits = |set: u32, weekday: usize| {
        let held = || team.meetings().filter(move |one| set >> one.id().index() & 1 == 1);
        let count = |person| held().filter(|one| one.people().any(|p| p == person)).count();
        held().all(|one| one.allowed().is_none_or(|days| days.contains(weekday)))
            && team.people().all(|person| count(person) <= team.per_day(person)[weekday] as usize)
            && team.max_daily().is_none_or(|most| set.count_ones() <= most[weekday])
    };
    let on = |weekday| (0..1 << team.meeting_count()).filter(|&set| fits(set, weekday)).collect();
    (0..team.week()).map(on).collect()
}

/// Whether the graph of (weekday, days left) has a cycle in reach of a fresh start.
pub(crate) fn is_feasible(team: &Team<Gap>) -> bool {
    let gaps: Vec<u64> = team.weights().iter().map(|gap| gap.get()).collect();
    let mut moves = days(team);
    for sets in &mut moves {
        // An extra meeting never hurts.
        let all = sets.clone();
        sets.retain(|&set| !all.iter().any(|&other| other != set && other & set == set));
    }
    let mut is_on_path = HashMap::from([((0, gaps.clone()), true)]);
    let mut path = vec![((0, gaps.clone()), 0)];
    while let Some(((weekday, left), tried)) = path.last_mut() {
        let Some(set) = moves[*weekday].get(*tried) else {
            is_on_path.insert(path.pop().unwrap().0, false);
            continue;
        };
        *tried += 1;
        let after = |one: usize| if set >> one & 1 == 1 { gaps[one] } else { left[one] - 1 };
        let next = ((*weekday + 1) % team.week(), (0..gaps.len()).map(after).collect::<Vec<_>>());
        match is_on_path.get(&next) {
            Some(true) => return true,
            None if !next.1.contains(&0) => {
                is_on_path.insert(next.clone(), true);
                path.push((next, 0));
            }
            _ => {}
        }
    }
    false
}

/// The least heat, by trying each multiple of each rate. `None` if a meeting has no open day.
pub(crate) fn optimum(team: &Team<Growth>) -> Option<Heat> {
    let sets = days(team).concat();
    if (0..team.meeting_count()).any(|one| !sets.contains(&(1 << one))) {
        return None;
    }
    let longest = (team.meeting_count() * team.week()) as u64;
    let ceiling = team.weights().iter().max()?.heat_after(Gap::new(longest).unwrap());
    let multiples = |rate: &Growth| -> Vec<Heat> {
        let heats = (1..).map(|days| rate.heat_after(Gap::new(days).unwrap()));
        heats.take_while(|heat| *heat <= ceiling).collect()
    };
    let mut heats: Vec<Heat> = team.weights().iter().flat_map(multiples).collect();
    heats.sort();
    heats.dedup();
    heats.into_iter().find(|heat| team.to_gaps(heat).is_some_and(|gaps| is_feasible(&gaps)))
}
