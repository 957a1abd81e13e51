use poly_core::families::{self, Family, FamilyError, Rates};
use poly_core::{Heat, Ops, Rational};

#[test]
fn families_are_simple_seeded_and_of_the_stated_size() {
    let cases = [
        (Family::Random { people: 30, relationships: 100 }, 30, 100..=100),
        (Family::Random { people: 9, relationships: 36 }, 9, 36..=36),
        (Family::Random { people: 0, relationships: 0 }, 0, 0..=0),
        (Family::Regular { people: 20, degree: 5 }, 20, 50..=50),
        (Family::Regular { people: 7, degree: 6 }, 7, 21..=21),
        (Family::Complete { people: 6 }, 6, 15..=15),
        (Family::Bipartite { left: 4, right: 7, relationships: 20 }, 11, 20..=20),
        (Family::Grid { rows: 3, columns: 5 }, 15, 22..=22),
        (Family::Grid { rows: 3, columns: 0 }, 0, 0..=0),
        (Family::Geometric { people: 1000, degree: 8 }, 1000, 3500..=4200),
        (Family::Hubs { people: 50, links: 3 }, 50, 141..=141),
        (Family::Star { leaves: 5 }, 6, 5..=5),
        (Family::Cycle { people: 5 }, 5, 5..=5),
    ];
    for (family, people, relationships) in cases {
        let generate = |seed| family.generate(Rates::HeavyTailed { max: 99 }, seed).unwrap();
        let ops = generate(1);
        assert_eq!(ops.person_count(), people, "{family:?}");
        assert!(relationships.contains(&ops.relationship_count()), "{family:?}");
        assert_eq!(Ops::from_graph(ops.graph()).unwrap(), generate(1), "{family:?}");
        assert!(people == 0 || ops != generate(2), "{family:?}");
        if let Family::Regular { degree, .. } = family {
            assert_eq!(ops.max_degree(), degree);
        }
    }
}

#[test]
fn impossible_and_absurd_parameters_are_errors() {
    for family in [
        Family::Random { people: 4, relationships: 7 },
        Family::Regular { people: 5, degree: 3 },
        Family::Regular { people: 4, degree: 4 },
        Family::Bipartite { left: 0, right: 3, relationships: 1 },
        Family::Geometric { people: 0, degree: 0 },
        Family::Hubs { people: 3, links: 3 },
        Family::Cycle { people: 2 },
    ] {
        assert!(matches!(family.generate(Rates::Equal, 0), Err(FamilyError::Impossible(_))));
    }
    let huge = usize::MAX;
    for family in [
        Family::Complete { people: 100_000 },
        Family::Grid { rows: huge, columns: huge },
        Family::Regular { people: huge, degree: huge },
        Family::Star { leaves: huge },
    ] {
        assert_eq!(family.generate(Rates::Equal, 0), Err(FamilyError::TooLarge));
    }
    for rates in [Rates::Uniform { low: 0, high: 3 }, Rates::HeavyTailed { max: 0 }] {
        assert!(Family::Star { leaves: 1 }.generate(rates, 0).is_err());
    }
    assert_eq!(families::disjoint_stars(huge), Err(FamilyError::TooLarge));
    assert!(families::adversarial_complete(4).is_err());
    for density in ["0", "-1", "4", "1e-30"] {
        assert!(families::pinwheel(3, &density.parse().unwrap(), 0).is_err());
    }
}

#[test]
fn pinwheels_are_just_below_their_density() {
    for seed in 0..200 {
        let tasks = 2 + seed as usize % 20;
        let target = Rational::new(1 + i128::from(seed % 13), 12).unwrap();
        let dps = families::pinwheel(tasks, &target, seed).unwrap();
        let slack = &target - dps.max_local_density();
        let longest = dps.relationships().map(|one| one.weight().get()).max().unwrap();
        assert_eq!(dps.relationship_count(), tasks);
        assert!(slack >= Rational::ZERO);
        assert!(slack * Rational::from(longest * (longest - 1)) <= Rational::ONE);
    }
}

#[test]
fn adversarial_instances_are_simple_and_normalised() {
    let stars = families::disjoint_stars(4).unwrap();
    let complete = families::adversarial_complete(9).unwrap();
    for (ops, size) in [(stars, (14, 10)), (complete, (9, 36))] {
        assert_eq!((ops.person_count(), ops.relationship_count()), size);
        assert_eq!(ops.g_star(), Heat::from(1));
        assert_eq!(Ops::from_graph(ops.graph()).unwrap(), ops);
    }
}

#[test]
fn a_widened_polycule_has_what_was_asked_for() {
    use poly_core::families::{Widening, harmonic_windows};

    let ops = Family::Random { people: 30, relationships: 60 }.generate(Rates::Equal, 1).unwrap();
    assert_eq!(&Widening::default().apply(&ops, 0).unwrap(), ops.team());
    let widening = Widening::default().per_day(3).group_size(4).days_off(2, 5).max_daily(7);
    let team = widening.apply(&ops, 0).unwrap();
    assert!(team == widening.apply(&ops, 0).unwrap() && team != widening.apply(&ops, 1).unwrap());
    assert!(team.meetings().all(|one| one.people().len() == 4 && one.open().contains(0)));
    assert!(team.people().all(|person| team.per_day(person).iter().sum::<u32>() == 9));
    assert_eq!(team.max_daily(), Some(vec![7; 5]));
    for bad in [
        widening.group_size(31),
        widening.group_size(1),
        widening.days_off(5, 5),
        widening.per_day(0),
    ] {
        assert!(bad.apply(&ops, 0).is_err(), "{bad:?}");
    }
    assert_eq!(harmonic_windows(4, 2).unwrap().g_star().to_string(), "25/24");
}
