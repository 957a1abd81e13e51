//! The solver on reduced formulas, of which it sees only the polycule.

use poly_core::{Heat, Status};
use poly_hardness::{Formula, Reduction};
use poly_solve::Algorithm;

use crate::common::{SEARCHES, solve_and_verify};

#[test]
fn a_satisfiable_formula_gets_a_schedule_that_decodes() {
    let formula = Formula::new(3, [vec![1, 2], vec![-1], vec![1, -2, 3]]).unwrap();
    let reduction = Reduction::new(&formula);
    for algorithm in SEARCHES {
        let solution = solve_and_verify(reduction.dps().clone(), algorithm);
        assert!(formula.is_satisfied_by(&reduction.decode(solution.schedule().unwrap()).unwrap()));
    }
    let solution = solve_and_verify(reduction.to_ops(), Algorithm::Exact);
    assert_eq!((solution.status(), solution.heat()), (Status::Optimal, Some(&Heat::from(1))));
}

#[test]
fn figure_2_is_infeasible() {
    let formula = Formula::new(3, [vec![1, 2], vec![-1], vec![1, -2, 3], vec![-3]]).unwrap();
    for algorithm in SEARCHES {
        assert_eq!(
            solve_and_verify(Reduction::new(&formula).into_dps(), algorithm).status(),
            Status::Infeasible
        );
    }
}
