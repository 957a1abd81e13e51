use fastrand::Rng;
use poly_core::Dps;
use poly_core::stop::Never;
use poly_exact::Verdict;
use poly_exact::sat::OffsetEncoding;
use poly_hardness::{CrossCheck, Formula, Outcome, Reduction, SatOptions, cross_check, random};

use crate::{FIGURE_2, brute_force};

fn agreed(formula: &Formula, options: SatOptions<'_>) -> CrossCheck {
    let report = cross_check(formula, options, &Never).unwrap();
    assert_eq!(report.outcome(), Outcome::Agree, "{formula:?}");
    assert_eq!(report.satisfiable(), report.schedulable());
    report
}

#[test]
fn agrees_with_brute_force_on_1000_small_formulas() {
    let mut unsatisfiable = 0;
    for seed in 0..1000 {
        let formula = random::small(seed);
        let report = agreed(&formula, SatOptions::default().check_proof(seed % 20 == 0));
        assert_eq!(report.schedulable(), Some(brute_force(&formula).is_some()), "seed {seed}");
        match report.assignment() {
            Some(assignment) => assert!(formula.is_satisfied_by(assignment)),
            None => unsatisfiable += 1,
        }
    }
    assert!((334..667).contains(&unsatisfiable), "{unsatisfiable}");
}

#[test]
fn handles_the_odd_formulas() {
    for (text, expected) in [
        (FIGURE_2, None),
        ("p cnf 0 0", Some(vec![])),
        ("p cnf 2 0", Some(vec![-1, -2])),
        ("p cnf 0 1\n0", None),
        ("p cnf 1 2\n1 0\n0", None),
        ("p cnf 1 1\n1 -1 0", Some(vec![-1])),
        ("p cnf 3 1\n2 2 2 2 2 0", Some(vec![-1, 2, -3])),
        ("p cnf 5 5\n1 2 3 4 5 0 -1 0 -2 0 -3 0 -5 0", Some(vec![-1, -2, -3, 4, -5])),
        ("p cnf 4 5\n1 2 3 4 0 -1 0 -2 0 -3 0 -4 0", None),
        (
            "p cnf 1000000000 4\n1 2 3 1000000000 0 -1 0 -2 0 -3 0",
            Some(vec![-1, -2, -3, 1_000_000_000]),
        ),
    ] {
        let report = agreed(&text.parse().unwrap(), SatOptions::default().check_proof(true));
        assert_eq!(report.assignment().map(|one| one.literals().to_vec()), expected, "{text}");
    }
}

#[test]
fn the_polycule_alone_decides_whatever_its_names_and_order() {
    for seed in 0..40 {
        let formula = random::small(seed);
        let original = Reduction::new(&formula).into_dps();
        let mut rng = Rng::with_seed(seed);
        let mut rows: Vec<_> = original.relationships().collect();
        rng.shuffle(&mut rows);
        let dps = Dps::from_pairs(rows.iter().map(|row| {
            let mut names = row.people().map(|person| format!("p{}", person.index() ^ 85));
            rng.shuffle(&mut names);
            let [a, b] = names;
            (a, b, *row.weight())
        }))
        .unwrap();
        match OffsetEncoding::new(&dps).unwrap().decide(SatOptions::default(), &Never).unwrap() {
            Verdict::Feasible(schedule) => {
                dps.check_gaps(&schedule).unwrap();
                assert!(brute_force(&formula).is_some());
            }
            verdict => assert_eq!((verdict, brute_force(&formula)), (Verdict::Infeasible, None)),
        }
    }
}

#[test]
fn writes_the_encoding_and_its_proof() {
    let (mut cnf, mut drat) = (Vec::new(), Vec::new());
    let options = SatOptions::default().write_cnf(&mut cnf).write_drat(&mut drat);
    assert_eq!(agreed(&FIGURE_2.parse().unwrap(), options).schedulable(), Some(false));
    assert!(Formula::read_dimacs(&cnf[..]).unwrap().clause_count() > 325);
    assert!(drat.ends_with(b"\n0\n"));
}

#[test]
fn limits_leave_it_undecided() {
    let formula = random::uniform(20, 91, 1).unwrap();
    let stopped = cross_check(&formula, SatOptions::default(), &|| true).unwrap();
    assert_eq!((stopped.outcome(), stopped.satisfiable()), (Outcome::Undecided, None));
    let spent = cross_check(&formula, SatOptions::default().work_limit(20_000), &Never).unwrap();
    assert_eq!((spent.outcome(), spent.schedulable()), (Outcome::Undecided, None));
    assert!(spent.satisfiable().is_some());
}
