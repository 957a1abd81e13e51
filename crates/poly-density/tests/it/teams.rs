//! Column generation on teams, and on polycules without help from odd sets.

use std::sync::atomic::{AtomicUsize, Ordering};

use poly_core::families::{Family, Rates, Widening, mixed_team};
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Growth, Ops, Rational, Team, Weight};
use poly_density::team::{TeamDensity, column_generation};
use poly_density::{Stage, density};

use crate::naive::{clustered, number, spread};

/// The result, after checking that it is exact and that its schedule holds.
fn proven<W: Weight>(team: &Team<W>) -> TeamDensity {
    let found = column_generation(team, &Never, |_| {}).unwrap();
    assert_eq!(found.schedule().check_team(team), Ok(()));
    assert_eq!(found.exact(), Some(found.schedule().heat()));
    found
}

/// Groups such as "AB ACD:5", with one-letter names, and rate 1 unless given.
fn groups(text: &str, per_day: impl Fn(char) -> u32, max_daily: Option<u32>) -> Team<Growth> {
    let mut builder = Team::builder();
    for group in text.split(' ') {
        let (names, rate) = group.split_once(':').unwrap_or((group, "1"));
        let mut people = Vec::new();
        for name in names.chars() {
            people.push(builder.person(&name.to_string()));
            builder.per_day(people[people.len() - 1], &[per_day(name)]).unwrap();
        }
        builder.meeting(&people, rate.parse().unwrap(), None, None).unwrap();
    }
    if let Some(limit) = max_daily {
        builder.max_daily(&[limit]).unwrap();
    }
    builder.build()
}

/// The sets of meetings, as bits, that fit on a day of the week.
fn days(team: &Team<Growth>, day: usize) -> Vec<u32> {
    let fits = |&set: &u32| {
        let held = || team.meetings().filter(move |one| set >> one.id().index() & 1 == 1);
        let count = |person| held().filter(|one| one.people().any(|own| own == person)).count();
        held().all(|one| one.allowed().is_none_or(|days| days.contains(day)))
            && team.people().all(|person| count(person) <= team.per_day(person)[day] as usize)
            && team.max_daily().is_none_or(|most| set.count_ones() <= most[day])
    };
    (0..1 << team.meeting_count()).filter(fits).collect()
}

/// Checks both sides against every set of meetings that fits.
fn check_naively(team: &Team<Growth>, found: &TeamDensity) {
    let (week, prices) = (team.week(), found.prices().collect::<Vec<_>>());
    let days: Vec<Vec<u32>> = (0..week).map(|day| days(team, day)).collect();
    let worth = |set: &u32| {
        (0..prices.len()).filter(|one| set >> one & 1 == 1).map(|one| prices[one]).sum::<u64>()
    };
    let dearest: u64 = days.iter().map(|sets| sets.iter().map(worth).max().unwrap()).sum();
    let earned = team
        .weights()
        .iter()
        .zip(&prices)
        .map(|(rate, &price)| rate.value() * Rational::from(price));
    assert!(
        found.lower() * Rational::from(dearest) <= earned.sum::<Rational>() * Rational::from(week)
    );
    let mut served = vec![Rational::ZERO; prices.len()];
    let mut lengths = vec![Rational::ZERO; team.layout().week()];
    for matching in found.schedule().matchings() {
        let set: u32 = matching.relationships().iter().map(|id| 1 << id.index()).sum();
        assert!(days[matching.weekday()].contains(&set));
        lengths[matching.weekday()] += matching.weight();
        for id in matching.relationships() {
            served[id.index()] += matching.weight();
        }
    }
    assert!(served.iter().zip(team.weights()).all(|(got, rate)| got >= rate.value()));
    assert_eq!(
        lengths.iter().max().unwrap() * Rational::from(lengths.len()),
        *found.schedule().heat()
    );
}

#[test]
fn known_densities_of_teams() {
    for (team, value) in [
        (groups("AB BC CA", |_| 2, None), "1"),
        (groups("AB AC AD AE BC BD BE CD CE DE", |_| 3, None), "10/7"),
        (groups("AB AC AD BC BD CD", |_| 1, Some(1)), "6"),
        (groups("HA:5 HB HC", |name| if name == 'H' { 2 } else { 1 }, None), "5"),
        (groups("ABC ADE AFG BDF BEG CDG CEF", |_| 1, None), "7"),
    ] {
        assert_eq!(proven(&team).lower(), &number(value));
    }
    assert_eq!(proven(&Team::<Growth>::builder().build()).lower(), &Rational::ZERO);
    assert_eq!(column_generation(&groups("AB", |_| 0, None), &Never, |_| {}), None);
}

#[test]
fn small_teams_of_any_kind_are_exact_whatever_their_rates() {
    let mut stages = [0; 2];
    for seed in 0..1500 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (orders, floor) = [(0, 1), (0, 1_000_000_000), (12, 1), (300, 1)][seed as usize % 4];
        let team = mixed_team(4 + seed as usize % 6, Gap::DAILY, seed).unwrap().map_weights(|_| {
            let power = rng.u32(..=orders) * rng.u32(..2);
            format!("{}e-{power}", floor + rng.u64(..9)).parse::<Growth>().unwrap()
        });
        let Some(found) = column_generation(&team, &Never, |_| {}) else {
            assert!(team.meetings().any(|one| one.open().is_empty()));
            continue;
        };
        assert!(found.exact().is_some(), "seed {seed}");
        check_naively(&team, &found);
        stages[0] += usize::from(found.stage() == Stage::Master);
        stages[1] += usize::from(found.stage() == Stage::LeastSquares);
    }
    assert!(stages.iter().all(|&count| count > 30), "{stages:?}");
}

#[test]
fn every_stop_leaves_a_team_a_proven_interval() {
    for seed in 0..60 {
        let team = mixed_team(8, Gap::new(9).unwrap(), seed).unwrap().to_rates();
        for patience in 0..8 {
            let asked = AtomicUsize::new(0);
            let stop = || asked.fetch_add(1, Ordering::Relaxed) >= patience * patience;
            if let Some(found) = column_generation(&team, &stop, |_| {}) {
                check_naively(&team, &found);
            }
        }
    }
}

#[test]
fn pricing_alone_agrees_with_odd_sets() {
    let close = Rates::Uniform { low: 1_000_000, high: 1_000_999 };
    let mut instances: Vec<Ops> =
        (0..60).map(|seed| spread(&clustered(seed, 12), 200, seed)).collect();
    instances.extend((0..12).map(|seed| clustered(seed, 150)));
    for family in [
        Family::Complete { people: 21 },
        Family::Regular { people: 101, degree: 4 },
        Family::Cycle { people: 201 },
    ] {
        instances.extend([Rates::Equal, close].map(|rates| family.generate(rates, 1).unwrap()));
    }
    let mut fitted = 0;
    for (number, ops) in instances.iter().enumerate() {
        let found = proven(ops.team());
        assert_eq!(found.exact(), density(ops, &Never).exact(), "instance {number}");
        assert_ne!(found.stage(), Stage::Decomposition, "instance {number}");
        fitted += usize::from(found.stage() == Stage::LeastSquares);
    }
    assert!(fitted > 15, "{fitted}");
}

#[test]
fn pairs_with_places_are_exact_beyond_the_simplex_method() {
    // 23 people with 3 places each hold 34 meetings a day.
    let ops = Family::Complete { people: 23 }.generate(Rates::Equal, 0).unwrap();
    let mut builder = ops.team().to_builder();
    for person in ops.people() {
        builder.per_day(person, &[3]).unwrap();
    }
    assert_eq!(proven(&builder.build()).lower(), &number("253/34"));
}

#[test]
fn a_star_of_distinct_gaps_needs_no_long_weights() {
    let star = Dps::pinwheel((1..=5000).map(|gap| Gap::new(gap + 5000).unwrap()));
    let found = proven(star.team());
    assert_eq!((found.stage(), found.lower()), (Stage::Start, star.g_star().value()));
    assert!(found.prices().all(|price| price == 1));
}

#[test]
fn a_small_core_makes_a_large_team_exact() {
    for (week, days_off) in [(1, 0), (5, 1)] {
        let ops =
            Family::Random { people: 800, relationships: 4500 }.generate(Rates::Equal, 1).unwrap();
        let team = Widening::default().days_off(days_off, week).apply(&ops, 1).unwrap();
        let mut builder = team.to_builder();
        // Five people with 3 places each hold 7 of their 10 meetings a day.
        let five = ["A", "B", "C", "D", "E"].map(|name| builder.person(name));
        for (place, &person) in five.iter().enumerate() {
            builder.per_day(person, &[3]).unwrap();
            for &other in &five[..place] {
                builder.meeting(&[person, other], Growth::new(700).unwrap(), None, None).unwrap();
            }
            let outsider = team.people().nth(place).unwrap();
            builder.meeting(&[person, outsider], Growth::new(1).unwrap(), None, None).unwrap();
        }
        assert_eq!(proven(&builder.build()).lower(), &number("1000"));
    }
}
