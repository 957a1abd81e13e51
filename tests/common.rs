use std::ops::ControlFlow;

use poly_core::stop::Never;
use poly_core::{Instance, Solution};
use poly_exact::{Limits, Verdict};
use poly_io::{OutputFormat, Reader, Report};
use poly_solve::{Algorithm, Options, solve};

pub(crate) const SEARCHES: [Algorithm; 2] = [Algorithm::Auto, Algorithm::Exact];

/// Solves, saves the answer as JSON, and verifies every claim of the saved file.
pub(crate) fn solve_and_verify(instance: impl Into<Instance>, algorithm: Algorithm) -> Solution {
    let instance = instance.into();
    let options = Options::default().algorithm(algorithm);
    let solution = solve(&instance, &options, &Never, |_| ControlFlow::Continue(())).unwrap();
    let mut json = Vec::new();
    Report::new(&instance, &solution).write(OutputFormat::Json, &mut json).unwrap();
    let verification = Reader::new().read_claims(&instance, &json[..]).unwrap().verify();
    assert_eq!(verification.faults(), [""; 0]);
    for part in verification.pending() {
        assert_eq!(
            Verdict::from(poly_exact::team::decide(part, &Limits::default(), &Never)),
            Verdict::Infeasible
        );
    }
    solution
}
