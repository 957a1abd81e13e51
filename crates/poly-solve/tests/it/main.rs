//! How a run behaves. The workspace's tests hold its answers against known ones.

mod dates;
mod rotas;

use std::num::NonZero;
use std::ops::ControlFlow;

use poly_core::families::{Family, Rates, pinwheel};
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Heat, Instance, Ops, Rational, Solution, Status};
use poly_solve::{Algorithm, Effort, Options, solve};

fn run(instance: impl Into<Instance>, options: &Options) -> Solution {
    solve(&instance.into(), options, &Never, |_| ControlFlow::Continue(())).unwrap()
}

fn brief() -> Options {
    Options::default().effort(Effort::Work(40_000_000))
}

fn generate(family: Family, seed: u64) -> Ops {
    family.generate(Rates::Uniform { low: 1, high: 20 }, seed).unwrap()
}

fn crowd() -> Ops {
    generate(Family::Regular { people: 30, degree: 8 }, 1)
}

fn star(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
}

fn ratio(solution: &Solution) -> f64 {
    1.0 + solution.optimality_gap().unwrap().to_f64()
}

#[test]
fn auto_comes_close_to_the_bound_on_every_family() {
    for family in [
        Family::Random { people: 400, relationships: 2_000 },
        Family::Hubs { people: 1_500, links: 3 },
        Family::Geometric { people: 200, degree: 8 },
        Family::Grid { rows: 8, columns: 8 },
        Family::Complete { people: 9 },
        Family::Star { leaves: 300 },
    ] {
        let ops = generate(family, 3);
        let solution = run(ops.clone(), &Options::default().effort(Effort::Work(200_000_000)));
        assert_eq!(ops.heat(solution.schedule().unwrap()).ok().as_ref(), solution.heat());
        assert!(ratio(&solution) < 1.15, "{family:?}: {}", ratio(&solution));
    }
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    for ops in [crowd(), generate(Family::Hubs { people: 300, links: 2 }, 2)] {
        let on =
            |threads| run(ops.clone(), &brief().seed(5).threads(NonZero::new(threads).unwrap()));
        assert_eq!(on(1), on(2));
        assert_eq!(on(1), on(7));
    }
}

#[test]
fn progress_only_improves_and_ends_at_the_answer() {
    let mut seen = Vec::new();
    let solution = solve(&crowd().into(), &brief(), &Never, |progress| {
        seen.push(progress.clone());
        ControlFlow::Continue(())
    })
    .unwrap();
    assert!(seen.len() > 2);
    for pair in seen.windows(2) {
        assert!(
            pair[0] != pair[1]
                && pair[1].heat() <= pair[0].heat()
                && pair[1].lower_bound() >= pair[0].lower_bound()
        );
    }
    assert_eq!(seen.last().unwrap().heat(), solution.heat());
}

#[test]
fn a_run_that_is_ended_at_once_keeps_the_guarantee() {
    let (ops, endless) = (crowd(), Options::default().effort(Effort::Unlimited));
    let stopped =
        solve(&ops.clone().into(), &endless, &|| true, |_| ControlFlow::Continue(())).unwrap();
    let cancelled =
        solve(&ops.clone().into(), &endless, &Never, |_| ControlFlow::Break(())).unwrap();
    for solution in [stopped, cancelled] {
        assert!(*solution.heat().unwrap().value() <= ops.g_star().value() * Rational::from(4));
        assert!(solution.guarantee().is_some());
    }
}

#[test]
fn the_cap_on_the_period_holds_and_changes_no_claim() {
    let capped = |days| brief().max_period(NonZero::new(days).unwrap());
    for days in [8, 9, 20, 50] {
        let solution = run(crowd(), &capped(days));
        assert!(solution.schedule().unwrap().period() <= days);
        assert_eq!((solution.status(), solution.notes().len()), (Status::Feasible, 1));
    }
    let none = run(crowd(), &capped(7));
    assert_eq!(none.status(), Status::Unknown);
    assert!(none.notes()[0].contains("8 relationships"));
    // These gaps can be kept, but only in 8 days or more.
    assert_eq!(run(star(&[2, 4, 8, 8]), &capped(7)).status(), Status::Unknown);
    assert_eq!(run(star(&[2, 4, 8, 8]), &capped(8)).status(), Status::Feasible);
}

#[test]
fn at_equal_heat_the_period_is_short() {
    let garden = Ops::bamboo(["1", "199"].map(|rate| rate.parse().unwrap()));
    assert_eq!(run(garden, &Options::default()).schedule().unwrap().period(), 2);
}

#[test]
fn pairs_meet_about_as_seldom_as_their_gaps_allow() {
    let solution = run(star(&[7, 7, 14, 28]), &Options::default());
    let waits: Vec<_> = solution
        .schedule()
        .unwrap()
        .recurrences()
        .iter()
        .map(|one| (one.cycle(), one.days().len()))
        .collect();
    assert_eq!(waits, [(7, 1), (7, 1), (14, 1), (28, 1)]);
}

#[test]
fn infeasible_gaps_get_a_small_conflict_and_the_least_stretch() {
    let dps = star(&[2, 3, 40, 50, 60]);
    let solution = run(dps.clone(), &Options::default());
    assert_eq!(solution.status(), Status::Infeasible);
    assert_eq!(solution.certificate().unwrap().meetings(&dps).unwrap().len(), 3);
    assert_eq!(solution.stretch().unwrap().factor(), &"4/3".parse().unwrap());
}

#[test]
fn every_algorithm_answers_both_problems() {
    for &algorithm in Algorithm::ALL {
        let options = brief().algorithm(algorithm);
        assert_eq!(algorithm.name().parse(), Ok(algorithm));
        let solution = run(crowd(), &options);
        assert!(
            solution.heat() >= solution.lower_bound()
                && solution.algorithm() == Some(algorithm.name())
        );
        assert_eq!(run(star(&[50, 60, 70]), &options).status(), Status::Feasible, "{algorithm}");
        assert_eq!(run(star(&[2, 2, 9]), &options).status(), Status::Infeasible, "{algorithm}");
        assert_ne!(run(star(&[3, 4, 5, 8]), &options).status(), Status::Infeasible, "{algorithm}");
        let empty = run(Ops::builder().build(), &options);
        assert_eq!((empty.status(), empty.heat()), (Status::Optimal, Some(&Heat::ZERO)));
        assert_eq!(run(Dps::builder().build(), &options).status(), Status::Feasible);
    }
}

#[test]
fn extreme_rates_are_solved_exactly() {
    for (rates, heat) in
        [(["1e300", "1e-300", "1"], "2e300"), (["3e-400", "2e-400", "1e-400"], "8e-400")]
    {
        let solution =
            run(Ops::bamboo(rates.map(|rate| rate.parse().unwrap())), &Options::default());
        assert_eq!(
            (solution.status(), solution.heat()),
            (Status::Optimal, Some(&heat.parse().unwrap()))
        );
    }
}

#[test]
fn stars_of_density_five_sixths_get_a_schedule() {
    for seed in 0..50 {
        let dps = pinwheel(1 + seed as usize, &"5/6".parse().unwrap(), seed).unwrap();
        assert_eq!(run(dps, &Options::default()).status(), Status::Feasible, "seed {seed}");
    }
}
