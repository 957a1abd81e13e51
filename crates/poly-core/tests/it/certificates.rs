use poly_core::{
    Bottleneck, Certificate, CertificateError, Checked, Dps, Heat, LowerBound, Ops, PersonId,
    Rational, RelationshipId, Solution, SolutionError, Status, Stretch,
};

use crate::common::{every, parse, polycule, valid_cases};

fn person(index: usize) -> Certificate {
    Certificate::Overload(Bottleneck::Person(PersonId::new(index)))
}

fn odd_set(people: &[usize]) -> Certificate {
    Certificate::Overload(Bottleneck::OddSet(people.iter().copied().map(PersonId::new).collect()))
}

fn search(ids: &[usize]) -> Certificate {
    Certificate::Search(ids.iter().copied().map(RelationshipId::new).collect())
}

#[test]
fn only_a_true_overload_proves_infeasibility() {
    let dps: Dps = polycule("A B 2, B C 2, A C 2, C D 100");
    for (certificate, verdict) in [
        (odd_set(&[0, 1, 2]), Ok(Checked::Proven)),
        (person(2), Ok(Checked::Proven)),
        (search(&[1, 3]), Ok(Checked::IfInfeasible(polycule("B C 2, C D 100")))),
        (person(0), Err(CertificateError::NotOverloaded)),
        (odd_set(&[0, 1, 3]), Err(CertificateError::NotOverloaded)),
        (odd_set(&[0, 1, 2, 3]), Err(CertificateError::NotOdd(4))),
        (odd_set(&[2]), Err(CertificateError::NotOdd(1))),
        (odd_set(&[0, 1, 1]), Err(CertificateError::BadMember)),
        (person(4), Err(CertificateError::BadMember)),
        (search(&[0, 0]), Err(CertificateError::BadMember)),
        (search(&[4]), Err(CertificateError::BadMember)),
    ] {
        assert_eq!(dps.check_infeasible(&certificate), verdict, "{certificate:?}");
    }
}

#[test]
fn a_bound_holds_up_to_its_exact_value() {
    for (ops, certificate, bound) in [
        ("H A 1, H B 199", person(0), "398"),
        ("A B 1, B C 1, C D 1, D E 1, E A 1", odd_set(&[0, 1, 2, 3, 4]), "3"),
        ("A B 5", person(1), "5"),
    ] {
        let ops: Ops = polycule(ops);
        let check = |bound: &str| ops.check_bound(&certificate, &parse(bound));
        assert_eq!([check("0"), check(bound)], [Ok(Checked::Proven), Ok(Checked::Proven)]);
        assert_eq!(check(&format!("{bound}.000001")), Err(CertificateError::NotOverloaded));
    }
}

#[test]
fn a_search_bound_leaves_out_gaps_beyond_64_bits() {
    let ops: Ops = polycule("A B 1, B C 1e-30");
    let checked = ops.check_bound(&search(&[0, 1]), &Heat::from(3));
    assert_eq!(checked, Ok(Checked::IfInfeasible(polycule("A B 2"))));
}

#[test]
fn no_overload_proves_more_than_a_schedule_achieves() {
    for (ops, schedule) in valid_cases() {
        let heat = ops.heat(&schedule).unwrap();
        let above = Heat::new(heat.value() + parse::<Rational>("1e-9")).unwrap();
        for certificate in
            (0..5).map(person).chain([odd_set(&[0, 2, 4]), odd_set(&[0, 1, 2, 3, 4])])
        {
            assert!(ops.check_bound(&certificate, &above).is_err());
        }
        let bound = ops.g_star_bound();
        assert_eq!(
            ops.check_bound(bound.certificate().unwrap(), bound.heat()),
            Ok(Checked::Proven)
        );
    }
}

#[test]
fn a_solution_is_optimal_only_at_a_checked_bound() {
    let ops: Ops = polycule("A B 1, B C 1, A C 1");
    let schedule = every(&[(3, 0), (3, 1), (3, 2)]);
    let with = |bound| Solution::scheduled(&ops, schedule.clone(), &bound);
    let claim = |heat, certificate| with(LowerBound::new(Heat::from(heat), certificate));

    let loose = with(ops.g_star_bound()).unwrap();
    assert_eq!((loose.status(), loose.optimality_gap()), (Status::Feasible, Some(parse("1/2"))));
    assert_eq!(claim(3, odd_set(&[0, 1, 2])).unwrap().status(), Status::Optimal);
    assert_eq!(claim(3, person(0)), Err(CertificateError::NotOverloaded.into()));
    assert_eq!(claim(4, search(&[0, 1, 2])), Err(SolutionError::BoundAboveHeat));
    assert!(Solution::scheduled(&ops, every(&[(3, 0); 3]), &ops.g_star_bound()).is_err());
}

#[test]
fn a_decision_needs_its_evidence() {
    let schedule = every(&[(3, 0), (3, 1), (3, 2)]);
    let [twos, threes]: [Dps; 2] = ["A B 2, B C 2, A C 2", "A B 3, B C 3, A C 3"].map(polycule);
    let triangle = || odd_set(&[0, 1, 2]);
    assert_eq!(Solution::checked(&threes, schedule.clone()).unwrap().status(), Status::Feasible);
    assert_eq!(Solution::refuted(&twos, triangle()).unwrap().status(), Status::Infeasible);
    assert!(Solution::checked(&twos, schedule.clone()).is_err());
    assert!(Solution::refuted(&threes, triangle()).is_err());
    assert_eq!(*Stretch::checked(&twos, schedule).unwrap().factor(), parse("3/2"));
}
