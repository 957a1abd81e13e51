//! The online rules on teams, against their definitions.

use std::cmp::Reverse;

use poly_approx::{Online, Origin, Rule, Threshold};
use poly_core::families::mixed_team;
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Growth, Heat, MeetingId, Rational, Team};

fn rules() -> [Rule; 3] {
    [Rule::ReduceFastest(Threshold::new(3).unwrap()), Rule::DeadlineDriven, Rule::ReduceMax]
}

/// The days with meetings among the first `days`, and the heat reached.
fn naive(team: &Team<Growth>, rule: &Rule, days: u64) -> (Vec<(u64, Vec<MeetingId>)>, Heat) {
    let g_star = Rational::from(team.g_star());
    let mut heats = vec![Rational::ZERO; team.meeting_count()];
    let (mut held, mut top) = (Vec::new(), Rational::ZERO);
    let least = &g_star
        * Rational::from(match rule {
            Rule::ReduceFastest(_) => 3,
            Rule::DeadlineDriven => 1,
            _ => 0,
        });
    for day in 0..days {
        for (heat, rate) in heats.iter_mut().zip(team.weights()) {
            *heat += rate.value();
            top = top.max(heat.clone());
        }
        let mut eligible: Vec<_> =
            team.meetings().filter(|one| heats[one.id().index()] >= least).collect();
        eligible.sort_by_cached_key(|one| {
            let (heat, rate) = (&heats[one.id().index()], one.weight().value());
            Reverse(match rule {
                Rule::ReduceFastest(_) => rate.clone(),
                Rule::DeadlineDriven => (heat - &g_star - &g_star) / rate,
                _ => heat.clone(),
            })
        });
        let weekday = day as usize % team.week();
        let mut places: Vec<u32> = team.people().map(|one| team.per_day(one)[weekday]).collect();
        let mut today = Vec::new();
        for one in eligible {
            if one.allowed().is_none_or(|days| days.contains(weekday))
                && one.people().all(|person| places[person.index()] > 0)
                && team.max_daily().is_none_or(|most| today.len() < most[weekday] as usize)
            {
                for person in one.people() {
                    places[person.index()] -= 1;
                }
                heats[one.id().index()] = Rational::ZERO;
                today.push(one.id());
            }
        }
        if !today.is_empty() {
            held.push((day, today));
        }
    }
    (held, Heat::new(top).unwrap())
}

fn compare(team: &Team<Growth>, days: u64) {
    for rule in rules() {
        let (held, heat) = naive(team, &rule, days);
        let online = Online::for_team(team, rule.clone()).unwrap();
        let run = online.run().map(|(day, ids)| (day.get(), ids));
        assert_eq!(run.take_while(|(day, _)| *day < days).collect::<Vec<_>>(), held, "{rule:?}");
        let simulation = online.simulate(days, &Never);
        assert_eq!(simulation.heat(), &heat);
        let is_proven = team.layout().is_plain() && rule != Rule::ReduceMax;
        assert_eq!(simulation.guarantee().is_some(), is_proven);
    }
}

fn teams(count: u64) -> impl Iterator<Item = Team<Growth>> {
    let team =
        |seed| mixed_team(1 + seed as usize % 20, Gap::new(12).unwrap(), seed).unwrap().to_rates();
    (0..count).map(team).filter(|team| {
        let is_open = team.meetings().all(|one| !one.open().is_empty());
        assert_eq!(Online::for_team(team, Rule::ReduceMax).is_some(), is_open);
        is_open
    })
}

#[test]
fn the_rules_on_teams_equal_their_naive_versions() {
    for team in teams(200) {
        compare(&team, 80);
    }
}

#[test]
fn a_g_star_of_hundreds_of_digits_is_still_exact() {
    let star = Dps::pinwheel((100..400).map(|gap| Gap::new(gap).unwrap())).to_ops();
    assert!(star.g_star().value().denominator().to_f64() > 1e100);
    compare(star.team(), 900);
}

#[test]
fn periodic_schedules_of_teams_keep_to_their_places() {
    let mut origins = Vec::new();
    for team in teams(80) {
        for rule in rules() {
            let online = Online::for_team(&team, rule).unwrap();
            // The search for a cycle is cut short, so that both kinds of schedule occur.
            let asked = std::sync::atomic::AtomicUsize::new(0);
            let found =
                online.schedule(&|| asked.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > 300);
            assert_eq!(team.heat(found.schedule()).as_ref(), Ok(found.heat()));
            assert!(found.guarantee().is_none() || team.layout().is_plain());
            if found.origin() == Origin::OwnCycle {
                assert!(found.heat() <= online.simulate(5_000, &Never).heat());
            }
            origins.push(found.origin());
        }
    }
    for origin in [Origin::OwnCycle, Origin::Shortened, Origin::WeekByWeek] {
        assert!(origins.contains(&origin), "{origin:?}");
    }
}
