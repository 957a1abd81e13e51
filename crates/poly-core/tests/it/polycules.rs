use poly_core::petgraph::graph::DiGraph;
use poly_core::{
    Added, Dps, Gap, Growth, Heat, Ops, PersonId, PolyculeError, Rational, RelationshipId,
};

use crate::common::{parse, polycule, valid_cases};

#[test]
fn a_pair_given_twice_adds_rates_or_keeps_the_smaller_gap() {
    let (mut ops, mut dps) = (Ops::builder(), Dps::builder());
    let [a, b] = ["A", "B"].map(|name| (ops.person(name), dps.person(name)).0);
    let id = RelationshipId::new(0);
    assert_eq!(ops.relate(a, b, parse("1/2")), Added::New(id));
    assert_eq!(ops.relate(b, a, parse("1/3")), Added::Merged(id));
    assert_eq!(ops.relate(a, a, parse("1")), Added::SelfLoop);
    assert_eq!(ops.build(), polycule("A B 5/6"));
    for gap in ["5", "3", "4"] {
        dps.relate(a, b, parse(gap));
    }
    assert_eq!(dps.build(), polycule("A B 3"));
}

#[test]
fn a_graph_must_be_simple_with_distinct_names() {
    let from = |names: [&str; 2], edges: &[(u32, u32)]| {
        let mut graph = DiGraph::<&str, Growth>::new();
        names.iter().for_each(|name| _ = graph.add_node(name));
        edges.iter().for_each(|&(a, b)| _ = graph.add_edge(a.into(), b.into(), parse("2")));
        let owned = graph.map(|_, &name| name.into(), |_, rate| rate.clone()).into_edge_type();
        assert_eq!(Ops::from_owned_graph(owned), Ops::from_graph(&graph));
        Ops::from_graph(&graph)
    };
    assert_eq!(from(["A", "B"], &[(0, 1)]), Ok(polycule("A B 2")));
    assert_eq!(from(["A", "A"], &[]), Err(PolyculeError::RepeatedName("A".into())));
    assert_eq!(from(["A", "B"], &[(1, 1)]), Err(PolyculeError::SelfLoop("B".into())));
    // Of several faults, the first is named.
    assert_eq!(from(["A", "B"], &[(1, 1), (1, 1)]), Err(PolyculeError::SelfLoop("B".into())));
    assert_eq!(from(["A", "A"], &[(0, 1), (1, 0)]), Err(PolyculeError::RepeatedName("A".into())));
    assert!(matches!(from(["A", "B"], &[(0, 1), (1, 0)]), Err(PolyculeError::RepeatedPair(..))));
}

#[test]
fn look_ups_parts_and_stars() {
    let ops: Ops = polycule("A B 1, B C 2, C D 3");
    let [a, b, c] = ["A", "B", "C"].map(|name| ops.find_person(name).unwrap());
    let middle = ops.find_relationship(c, b).unwrap();
    assert_eq!((ops.names(middle), ops.relationship(middle).partner_of(c)), (["B", "C"], b));
    assert_eq!((ops.find_relationship(a, c), ops.find_person("a")), (None, None));
    assert_eq!(ops.part(&[RelationshipId::new(2), middle, middle]), polycule("C D 3, B C 2"));
    assert_eq!((ops.busiest(), ops.g_star(), ops.max_degree()), (Some(c), Heat::from(5), 2));
    assert_eq!(ops.normalised(), polycule("A B 0.2, B C 0.4, C D 0.6"));

    let pinwheel = Dps::pinwheel(["2", "3", "7"].map(parse));
    assert_eq!(pinwheel.max_local_density(), parse("41/42"));
    assert_eq!(pinwheel.local_density(PersonId::new(2)), parse("1/3"));
    assert_eq!(Ops::bamboo([]).normalised().busiest(), None);
}

#[test]
fn the_busiest_person_is_found_beyond_the_reach_of_floats() {
    for exponent in [0, -320, -900, 308, 900] {
        let ops: Ops = polycule(&format!("A B 1e{exponent}, C D 1.{:030}e{exponent}", 1));
        assert_eq!(ops.busiest(), ops.find_person("C"));
    }
}

#[test]
fn lemma_2_3_gaps_are_kept_exactly_when_the_heat_is() {
    for (ops, schedule) in valid_cases() {
        let heat = ops.heat(&schedule).unwrap();
        let keeps = |dps: Option<Dps>| dps.is_some_and(|dps| dps.check_gaps(&schedule).is_ok());
        for step in ["-1/7", "0", "1/7"] {
            let target = Heat::new(heat.value() + parse::<Rational>(step)).unwrap();
            assert_eq!(keeps(ops.to_dps(&target)), heat <= target);
            assert_eq!(keeps(ops.to_dps_below(&target)), heat < target);
        }
    }
}

#[test]
fn lemma_2_4_broken_gaps_leave_a_margin_above_heat_one() {
    let mut rng = fastrand::Rng::with_seed(1);
    for (ops, schedule) in valid_cases() {
        let dps = ops.map_weights(|_| Gap::new(rng.u64(1..=16)).unwrap());
        let heat = dps.to_ops().heat(&schedule).unwrap();
        match dps.check_gaps(&schedule) {
            Ok(()) => assert!(heat <= Heat::from(1)),
            Err(_) => assert!(heat >= parse("17/16")),
        }
        assert_eq!(dps.to_ops().to_dps(&Heat::from(1)), Some(dps));
    }
}

#[test]
fn theorem_3_3_no_schedule_beats_g_star() {
    for (ops, schedule) in valid_cases() {
        assert_eq!(ops.people().map(|one| ops.personal_growth(one)).max(), Some(ops.g_star()));
        assert!(ops.heat(&schedule).unwrap() >= ops.g_star());
    }
}
