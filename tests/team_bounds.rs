//! The quick bounds and PolyGreedy on teams, against a naive search.

use poly_approx::team::{poly_greedy, poly_greedy_gaps};
use poly_core::families::mixed_team;
use poly_core::stop::Never;
use poly_core::{
    Bottleneck, Certificate, Checked, Gap, Growth, Heat, MeetingId, PersonId, Rational, Team,
    Weekdays,
};
use poly_density::team::{overload, rounded_bound};

use crate::naive_team;

fn mixed(meetings: usize, max_gap: u64, seed: u64) -> Team<Gap> {
    mixed_team(meetings, Gap::new(max_gap).unwrap(), seed).unwrap()
}

fn has_open_days(team: &Team<Growth>) -> bool {
    team.meetings().all(|one| !one.open().is_empty())
}

/// Groups such as "AB ACD", with one-letter names and all rates 1.
pub(crate) fn groups(text: &str, per_day: u32, max_daily: Option<u32>) -> Team<Growth> {
    let mut builder = Team::builder();
    for group in text.split(' ') {
        let people: Vec<_> = group.chars().map(|name| builder.person(&name.to_string())).collect();
        for &person in &people {
            builder.per_day(person, &[per_day]).unwrap();
        }
        builder.meeting(&people, Growth::new(1).unwrap(), None, None).unwrap();
    }
    if let Some(limit) = max_daily {
        builder.max_daily(&[limit]).unwrap();
    }
    builder.build()
}

fn checked_bound(team: &Team<Growth>) -> Heat {
    let bound = rounded_bound(team, &Never);
    assert_eq!(team.check_bound(bound.certificate().unwrap(), bound.heat()), Ok(Checked::Proven));
    bound.heat().clone()
}

fn subsets(count: usize) -> impl Iterator<Item = Vec<usize>> {
    (1..1u32 << count).map(move |set| (0..count).filter(|one| set >> one & 1 == 1).collect())
}

/// Whether any person, daily limit or meeting is overloaded, and whether anything at all is.
fn overloads(team: &Team<Gap>) -> [bool; 2] {
    let proves = |one: Bottleneck| team.check_infeasible(&Certificate::Overload(one)).is_ok();
    let simple = team.people().map(Bottleneck::Person).any(proves)
        || team.meetings().map(|one| Bottleneck::Meeting(one.id())).any(proves)
        || proves(Bottleneck::DailyLimit(Weekdays::all(team.week())));
    let on_days = |days: Weekdays| {
        proves(Bottleneck::DailyLimit(days))
            || team.people().any(|person| proves(Bottleneck::PersonOn(person, days)))
    };
    let odd = |set: Vec<usize>| Bottleneck::OddSet(set.into_iter().map(PersonId::new).collect());
    let clique =
        |set: Vec<usize>| Bottleneck::Overlap(set.into_iter().map(MeetingId::new).collect());
    let any = simple
        || subsets(team.week()).filter_map(Weekdays::new).any(on_days)
        || subsets(team.person_count()).map(odd).any(proves)
        || subsets(team.meeting_count()).map(clique).any(proves);
    [simple, any]
}

#[test]
fn an_overload_is_a_proof_and_few_are_missed() {
    let (mut subtle, mut missed) = (0, 0);
    let mut kinds = std::collections::HashSet::new();
    for seed in 0..6000 {
        let team = mixed(3 + seed as usize % 4, 7, seed);
        let [simple, any] = overloads(&team);
        subtle += usize::from(any && !simple);
        let Some(found) = overload(&team, &Never) else {
            assert!(!simple, "seed {seed}");
            missed += usize::from(any);
            continue;
        };
        kinds.insert(std::mem::discriminant(&found));
        assert_eq!(team.check_infeasible(&Certificate::Overload(found)), Ok(Checked::Proven));
        assert!(!naive_team::is_feasible(&team), "seed {seed}");
    }
    assert_eq!(kinds.len(), 6);
    assert!(subtle > 50 && missed * 10 < subtle, "{missed} of {subtle}");
}

#[test]
fn the_optimum_lies_between_the_bound_and_poly_greedy() {
    let mut tight = 0;
    for seed in 0..2500 {
        let team = mixed(2 + seed as usize % 3, 4, seed).to_rates();
        let (optimum, greedy) = (naive_team::optimum(&team), poly_greedy(&team));
        assert_eq!(optimum.is_some(), greedy.is_some(), "seed {seed}");
        let bound = checked_bound(&team);
        let (Some(optimum), Some(greedy)) = (optimum, greedy) else { continue };
        assert!(team.g_star() <= bound && bound <= optimum, "seed {seed}");
        assert_eq!(team.heat(greedy.schedule()).as_ref(), Ok(greedy.heat()));
        assert!(optimum <= *greedy.heat(), "seed {seed}");
        assert!(!overloads(&team.to_gaps(&bound).unwrap())[0], "seed {seed}");
        tight += usize::from(bound == optimum);
    }
    assert!(tight > 2000, "{tight}");
}

#[test]
fn rates_of_any_size_give_proven_bounds_and_schedules() {
    for seed in 0..600 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let orders = [0, 12, 300][seed as usize % 3];
        let team = mixed(30, 9, seed).map_weights(|_| {
            format!("{}e-{}", rng.u32(1..100), rng.u32(..=orders)).parse::<Growth>().unwrap()
        });
        if has_open_days(&team) {
            assert!(checked_bound(&team) <= *poly_greedy(&team).unwrap().heat(), "seed {seed}");
        }
    }
}

#[test]
fn known_bounds_of_teams() {
    for (team, bound) in [
        (groups("AB BC CA", 2, None), 1),
        (groups("AB AC AD AE BC BD BE CD CE DE", 3, None), 2),
        (groups("AB AC AD BC BD CD", 1, Some(1)), 6),
        (groups("ABC ADE AFG BDF BEG CDG CEF", 1, None), 7),
        (groups("ABX BCY CDZ DEV EAW", 1, None), 3),
    ] {
        assert_eq!(checked_bound(&team), Heat::from(bound));
    }
}

#[test]
fn poly_greedy_keeps_its_guarantee_where_days_are_alike() {
    let mut promised = 0;
    for seed in 0..3000 {
        let team = mixed(1 + seed as usize % 60, 50, seed).to_rates();
        let (layout, Some(greedy)) = (team.layout(), poly_greedy(&team)) else { continue };
        assert_eq!(greedy.guarantee().is_some(), layout.week() == 1, "seed {seed}");
        let Some(guarantee) = greedy.guarantee() else { continue };
        let size = (0..team.meeting_count()).map(|one| layout.members(one).len()).max().unwrap();
        assert_eq!(guarantee.factor(), &Rational::from(2 * size));
        let load = |member: usize| {
            let own =
                layout.meetings_of(member).iter().map(|&one| team.weights()[one as usize].value());
            own.sum::<Rational>() / Rational::from(layout.places(member)[0])
        };
        let busiest = (0..layout.member_count()).map(load).max().unwrap();
        let safe = (busiest * guarantee.factor())
            .max(team.weights().iter().max().unwrap().value().clone());
        assert!(*greedy.heat().value() <= safe, "seed {seed}");
        let gaps = team.to_gaps(&Heat::new(safe).unwrap()).unwrap();
        assert_eq!(gaps.check_gaps(&poly_greedy_gaps(&gaps, &Never).unwrap()), Ok(()));
        promised += 1;
    }
    assert!(promised > 800, "{promised}");
}

#[test]
fn poly_greedy_keeps_gaps_around_days_off() {
    let mut found = 0;
    for seed in 0..3000 {
        let team = mixed(1 + seed as usize % 8, 16, seed);
        if let Some(schedule) = poly_greedy_gaps(&team, &Never) {
            assert_eq!(team.check_gaps(&schedule), Ok(()), "seed {seed}");
            found += usize::from(team.layout().week() > 1);
        }
    }
    assert!(found > 800, "{found}");
}
