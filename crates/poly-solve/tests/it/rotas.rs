//! Steady rotas, local fixes and replanning.

use std::time::Duration;

use fastrand::Rng;
use poly_core::families::{Family, Rates};
use poly_core::{
    Dps, Gap, Growth, Heat, MeetingId, Ops, PersonId, Rational, Recurrence, Schedule, Solution,
    SolutionError, Status, Team,
};
use poly_solve::{Algorithm, Options, solve_for};

use crate::{brief, generate, star};

fn gap(days: u64) -> Gap {
    Gap::new(days).unwrap()
}

/// As many meetings as a planted rota on cadence has room for, in working days.
fn company(people: usize, tries: usize, seed: u64) -> Team<Gap> {
    let (mut rng, mut builder) = (Rng::with_seed(seed), Team::builder());
    builder.week(5).unwrap();
    let mut left = Vec::new();
    for number in 0..people {
        let mut places = [1 + u32::from(number % 7 == 0); 5];
        if number % 5 == 0 {
            places[rng.usize(..5)] = 0;
        }
        let person = builder.person(&format!("p{number}"));
        builder.per_day(person, &places).unwrap();
        left.push(places.repeat(12));
    }
    for number in 0..tries {
        let size = rng.usize(2..=3);
        let (members, cycle) =
            (rng.choose_multiple(0..people, size), [5, 10, 15, 20, 60][rng.usize(..5)]);
        let days = (rng.usize(..cycle)..60).step_by(cycle);
        if members.iter().all(|&member| days.clone().all(|day| left[member][day] > 0)) {
            for (member, day) in
                members.iter().flat_map(|&member| days.clone().map(move |day| (member, day)))
            {
                left[member][day] -= 1;
            }
            let members: Vec<_> = members.into_iter().map(PersonId::new).collect();
            builder
                .meeting(&members, gap(cycle as u64), Some(&format!("m{number}")), None)
                .unwrap();
        }
    }
    builder.build()
}

fn rota(team: &Team<Gap>, options: &Options) -> Schedule {
    options.solve(team).unwrap().into_schedule().unwrap()
}

fn on_cadence(team: &Team<Gap>, schedule: &Schedule) -> usize {
    let all = team.weights().iter().zip(schedule.recurrences());
    all.filter(|(gap, days)| (days.cycle(), days.days().len()) == (gap.get(), 1)).count()
}

fn from(old: &Schedule, meetings: usize) -> Options {
    let mut previous: Vec<_> = old.recurrences().iter().cloned().map(Some).collect();
    previous.resize(meetings, None);
    brief().replan(previous)
}

fn moved(old: &Schedule, new: &Schedule) -> usize {
    old.recurrences().iter().zip(new.recurrences()).filter(|(old, new)| old != new).count()
}

fn times_as_often(gap: Gap, days: &Recurrence) -> f64 {
    gap.get() as f64 * days.days().len() as f64 / days.cycle() as f64
}

#[test]
fn a_rota_that_can_be_on_cadence_is() {
    for seed in 0..5 {
        let team = company(100, 1_000, seed);
        assert_eq!(on_cadence(&team, &rota(&team, &Options::default())), team.meeting_count());
    }
    let weekly = generate(Family::Regular { people: 3_000, degree: 4 }, 0).map_weights(|_| gap(7));
    assert_eq!(on_cadence(weekly.team(), &rota(weekly.team(), &Options::default())), 6_000);
}

#[test]
fn gaps_of_any_length_are_met_about_as_asked() {
    for gaps in [
        &[7, 30, 90, 365][..],
        &[5, 21, 64, 260],
        &[7, 10, 1_000_003],
        &[7, 14, 12_347, 100_000],
        &[3, 1 << 40, 1 << 55],
    ] {
        let dps = star(gaps);
        let schedule = rota(dps.team(), &Options::default());
        assert!(on_cadence(dps.team(), &schedule) > 0, "{gaps:?}");
        for (&gap, days) in dps.team().weights().iter().zip(schedule.recurrences()) {
            assert!(times_as_often(gap, days) <= 1.15, "{gap}: {days:?}");
        }
    }
    let apart =
        Dps::from_pairs([("A", "B", gap(7)), ("C", "D", gap(30)), ("E", "F", gap(365))]).unwrap();
    assert_eq!(on_cadence(apart.team(), &rota(apart.team(), &Options::default())), 3);
}

#[test]
fn only_the_overloaded_have_gaps_lengthened() {
    let mut builder = company(40, 100, 1).to_builder();
    let manager = builder.person("manager");
    for number in 0..6 {
        let report = builder.person(&format!("report {number}"));
        builder.meeting(&[manager, report], gap(5), None, None).unwrap();
        builder.meeting(&[report, PersonId::new(7 * number)], gap(60), None, None).unwrap();
    }
    let team = builder.build();
    let solution = Options::default().solve(&team).unwrap();
    let offer = solution.stretch().unwrap();
    assert_eq!((solution.status(), offer.factor()), (Status::Infeasible, &"6/5".parse().unwrap()));
    for one in team.meetings() {
        let is_longer = offer.schedule().recurrence(one.id()).recurrence_time() > *one.weight();
        assert_eq!(is_longer, one.people().any(|person| person == manager));
    }
    assert!(on_cadence(&team, offer.schedule()) >= team.meeting_count() - 12);
}

/// The gaps of a graph with hubs, at a share of a heat that the search reaches.
fn hubs_at(share: &str, seed: u64) -> Team<Gap> {
    let ops = generate(Family::Hubs { people: 150, links: 2 }, seed);
    let heat =
        brief().solve(&ops).unwrap().heat().unwrap().value() * share.parse::<Rational>().unwrap();
    ops.team().to_gaps(&Heat::new(heat).unwrap()).unwrap()
}

/// The meetings of people who have half of their days free.
fn idle(team: &Team<Gap>) -> Vec<(MeetingId, Gap)> {
    let is_idle = |person| team.load(person).value().to_f64() < 0.5;
    let idle = team.meetings().filter(|one| one.people().all(is_idle));
    let idle: Vec<_> = idle.map(|one| (one.id(), *one.weight())).collect();
    assert!(idle.len() > 100);
    idle
}

#[test]
fn a_stretch_that_is_hard_to_reach_leaves_the_idle_alone() {
    for seed in 0..3 {
        let team = hubs_at("0.9", seed);
        let solution = Options::default().solve(&team).unwrap();
        let offer = solution.stretch().unwrap().schedule();
        for (id, gap) in idle(&team) {
            assert!(offer.recurrence(id).recurrence_time() <= gap, "seed {seed}");
        }
    }
}

#[test]
fn a_full_hub_does_not_make_the_idle_meet_too_often() {
    for seed in 0..3 {
        let team = hubs_at("1", seed);
        let (schedule, idle) = (rota(&team, &Options::default()), idle(&team));
        let all = idle.iter().map(|&(id, gap)| times_as_often(gap, schedule.recurrence(id)));
        assert!(all.sum::<f64>() <= 1.1 * idle.len() as f64, "seed {seed}");
    }
}

#[test]
fn a_newcomer_who_fits_moves_nothing() {
    let old = rota(star(&[7; 6]).team(), &Options::default());
    assert_eq!(moved(&old, &rota(star(&[7; 7]).team(), &from(&old, 7))), 0);

    // The only days left are off the newcomer's cadence.
    let every = |day| Recurrence::every(4, day).unwrap();
    let old = Schedule::new(vec![every(0), every(1), every(2)]).unwrap();
    assert_eq!(moved(&old, &rota(star(&[4, 4, 4, 6]).team(), &from(&old, 4))), 0);
}

#[test]
fn keeping_the_gaps_comes_before_staying_put() {
    let old =
        Schedule::new(vec![Recurrence::every(4, 0).unwrap(), Recurrence::every(4, 1).unwrap()])
            .unwrap();
    assert_eq!(moved(&old, &rota(star(&[4, 4, 2]).team(), &from(&old, 3))), 1);
}

#[test]
fn a_new_day_off_moves_few_meetings() {
    let team = company(100, 350, 2);
    let old = rota(&team, &Options::default());
    let mut replanned = 0;
    for person in team.people().take(25) {
        let (mut builder, mut places) = (team.to_builder(), team.per_day(person));
        places[1] = 0;
        builder.per_day(person, &places).unwrap();
        let on_tuesdays = |id: MeetingId| old.recurrence(id).days()[0].get() % 5 == 1;
        let displaced = team.meetings_of(person).filter(|one| on_tuesdays(one.id())).count();
        let solution = from(&old, team.meeting_count()).solve(&builder.build()).unwrap();
        if let Some(new) = solution.schedule() {
            assert!((displaced..=2 * displaced + 2).contains(&moved(&old, new)), "{person:?}");
            replanned += usize::from(displaced > 0);
        }
    }
    assert!(replanned > 10, "{replanned}");
}

/// A full company in which somebody with one place gets a meeting too many, and its old rota.
fn overloaded() -> (Team<Gap>, Schedule) {
    let team = company(100, 1_000, 1);
    let (mut builder, old) = (team.to_builder(), rota(&team, &Options::default()));
    let spare = 1.0 - team.load(PersonId::new(1)).value().to_f64();
    for number in 0..=(10.0 * spare + 0.01) as usize {
        let newcomer = builder.person(&format!("newcomer {number}"));
        builder.meeting(&[PersonId::new(1), newcomer], gap(10), None, None).unwrap();
    }
    (builder.build(), old)
}

#[test]
fn a_replan_that_must_stretch_moves_few_however_early_it_stops() {
    let (team, old) = overloaded();
    for limit in [None, Some(Duration::ZERO)] {
        let options = limit.into_iter().fold(from(&old, team.meeting_count()), Options::time_limit);
        let solution = options.solve(&team).unwrap();
        assert_eq!(solution.status(), Status::Infeasible);
        assert!(moved(&old, solution.stretch().unwrap().schedule()) <= 30, "{limit:?}");
    }
}

#[test]
fn a_stretched_rota_is_planned_again_unchanged() {
    let team = hubs_at("0.9", 0);
    let old = Options::default().solve(&team).unwrap().stretch().unwrap().schedule().clone();
    let new = from(&old, team.meeting_count()).seed(1).solve(&team).unwrap();
    assert_eq!(new.stretch().unwrap().schedule(), &old);
}

#[test]
fn with_rates_the_caller_chooses_the_heat_to_give_up() {
    let garden = Ops::bamboo([2, 1, 1].map(|rate| Growth::new(rate).unwrap()));
    let old =
        Schedule::new((0..3).map(|day| Recurrence::every(3, day).unwrap()).collect()).unwrap();
    let with =
        |share: &str| from(&old, 3).stability(share.parse().unwrap()).solve(&garden).unwrap();
    let (stable, fresh) = (with("1/2"), with("0.49"));
    assert_eq!((stable.schedule(), stable.status()), (Some(&old), Status::Feasible));
    assert!(stable.notes()[0].contains("50.0% above 4"), "{:?}", stable.notes());
    assert!(fresh.heat() < stable.heat());
}

#[test]
fn with_rates_a_slow_newcomer_moves_little() {
    let ops = generate(Family::Random { people: 40, relationships: 120 }, 4);
    let old = brief().solve(&ops).unwrap().into_schedule().unwrap();
    let mut builder = ops.team().to_builder();
    let newcomer = builder.person("newcomer");
    for partner in 0..3 {
        builder
            .meeting(&[newcomer, PersonId::new(partner)], Growth::new(2).unwrap(), None, None)
            .unwrap();
    }
    let new = from(&old, 123).solve(&builder.build()).unwrap();
    assert!(moved(&old, new.schedule().unwrap()) <= 6);
}

#[test]
fn with_rates_a_pair_with_room_meets_no_more_than_the_heat_needs() {
    let ops =
        Family::Hubs { people: 400, links: 2 }.generate(Rates::HeavyTailed { max: 50 }, 1).unwrap();
    let solution = brief().solve(&ops).unwrap();
    let (heat, schedule) = (solution.heat().unwrap(), solution.schedule().unwrap());
    let is_idle = |person| ops.personal_growth(person).value() * Rational::from(4) < *heat.value();
    for one in ops.relationships().filter(|one| one.people().into_iter().all(is_idle)) {
        let days = schedule.recurrence(one.id());
        let held = schedule.period() / days.cycle() * days.days().len() as u64;
        assert_eq!(held, schedule.period().div_ceil(one.weight().gap_within(heat).unwrap().get()));
    }
}

#[test]
fn what_an_algorithm_cannot_do_is_refused() {
    let refusal = |result: Result<Solution, SolutionError>| match result {
        Err(SolutionError::Unsupported(cause)) => cause,
        other => panic!("{other:?}"),
    };
    let (team, dps) = (company(9, 9, 0), star(&[4]));
    assert!(refusal(brief().algorithm(Algorithm::Layering).solve(&team)).contains("layering"));
    assert!(
        refusal(brief().replan(vec![None]).algorithm(Algorithm::Exact).solve(&dps))
            .contains("replan")
    );
    assert!(refusal(brief().replan(Vec::new()).solve(&dps)).contains("0 entries"));
}

#[test]
fn a_time_limit_is_a_stop_rule() {
    let ops = generate(Family::Complete { people: 12 }, 0);
    assert!(solve_for(&ops, Duration::ZERO).unwrap().guarantee().is_some());
    assert_eq!(solve_for(&star(&[2, 4, 4]), Duration::MAX).unwrap().status(), Status::Feasible);
}
