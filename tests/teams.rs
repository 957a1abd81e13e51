//! The solver on teams that mix every feature, against the naive search.

use poly_core::families::mixed_team;
use poly_core::{Gap, Growth, Heat, Status};
use poly_solve::{Effort, Options};

use crate::naive_team::{is_feasible, optimum};

#[test]
fn small_teams_are_all_decided_rightly() {
    let mut feasible = 0;
    for seed in 0..1_000 {
        let team = mixed_team(2 + seed as usize % 5, Gap::new(7).unwrap(), seed).unwrap();
        let solution = Options::default().threads(1.try_into().unwrap()).solve(&team).unwrap();
        if is_feasible(&team) {
            assert_eq!(team.check_gaps(solution.schedule().unwrap()), Ok(()), "seed {seed}");
            feasible += 1;
        } else {
            let conflict = solution.certificate().unwrap().meetings(&team).unwrap();
            assert_eq!(solution.status(), Status::Infeasible, "seed {seed}");
            assert!(!is_feasible(&team.part(&conflict)), "seed {seed}");
        }
    }
    assert!((250..750).contains(&feasible), "{feasible}");
}

#[test]
fn the_heat_of_a_small_team_is_its_optimum() {
    let options = Options::default().threads(1.try_into().unwrap());
    for seed in 0..400 {
        let gaps = mixed_team(4, Gap::new(3).unwrap(), seed).unwrap();
        let team = gaps.map_weights(|one| Growth::new(one.weight().get()).unwrap());
        let (solution, least) = (options.solve(&team).unwrap(), optimum(&team));
        let status = if least.is_some() { Status::Optimal } else { Status::Infeasible };
        assert_eq!((solution.status(), solution.heat()), (status, least.as_ref()), "seed {seed}");
    }
}

#[test]
fn larger_teams_get_checked_schedules_near_their_bound() {
    let options = Options::default().effort(Effort::Work(10_000_000));
    let mut ratios = Vec::new();
    for seed in 0..60 {
        let gaps = mixed_team(40, Gap::new(20).unwrap(), seed).unwrap();
        let team = gaps.map_weights(|one| Growth::new(one.weight().get()).unwrap());
        let solution = options.solve(&team).unwrap();
        let Some(schedule) = solution.schedule() else { continue };
        assert_eq!(team.heat(schedule).ok().as_ref(), solution.heat(), "seed {seed}");
        assert!(solution.lower_bound() > Some(&Heat::ZERO));
        ratios.push(solution.optimality_gap().unwrap().to_f64());
    }
    ratios.sort_by(f64::total_cmp);
    assert!(ratios.len() > 30 && ratios[ratios.len() / 2] < 0.1, "{ratios:?}");
}
