use std::collections::HashSet;
use std::mem::discriminant;

use poly_core::petgraph::algo::connected_components;
use poly_core::{Gap, Heat, Rational};
use poly_hardness::{Colour, Formula, Gadget, Reduction, Side, random};

use crate::{FIGURE_2, brute_force};

#[test]
fn the_polycule_is_simple_connected_and_bipartite_with_largest_gap_12() {
    for formula in (0..100).map(random::small).chain(["p cnf 0 0".parse().unwrap()]) {
        let reduction = Reduction::new(&formula);
        let dps = reduction.dps();
        let (mut pairs, mut names) = (HashSet::new(), HashSet::new());
        for one in dps.relationships() {
            let [a, b] = one.people();
            let label = reduction.relationship(one.id());
            assert_ne!(reduction.person(a).side(), reduction.person(b).side());
            assert_eq!(label.side(), reduction.person(a).side());
            assert!(pairs.insert((a.min(b), a.max(b))) && names.insert(label.name().to_owned()));
        }
        assert_eq!(connected_components(dps.graph()), 1);
        assert_eq!(dps.relationships().map(|one| one.weight().get()).max(), Some(12));
        assert_eq!(dps.max_local_density(), Rational::ONE);
    }
}

#[test]
fn size_is_linear() {
    let uniform = |clauses| random::uniform(clauses as u32 / 4, clauses, 1).unwrap();
    let one_literal = |clauses| Formula::new(1, vec![[1]; clauses]).unwrap();
    let one_clause = |length| Formula::new(length as u32, [1..=length as i32]).unwrap();
    for size in [100, 1000] {
        for formula in [uniform(size), one_literal(size), one_clause(size)] {
            let count = Reduction::new(&formula).dps().relationship_count();
            assert!((40 * size..120 * size).contains(&count), "{count} for {size}");
        }
    }
}

#[test]
fn the_optimisation_instance_has_the_gap_from_1_to_13_twelfths() {
    let formula = random::uniform(6, 10, 1).unwrap();
    let reduction = Reduction::new(&formula);
    let ops = reduction.to_ops();
    let schedule = reduction.schedule(&brute_force(&formula).unwrap()).unwrap();
    assert_eq!(ops.heat(&schedule).unwrap(), Heat::from(1));
    assert_eq!(ops.g_star(), Heat::from(1));
    // Any heat below 13/12 keeps every gap, which only a satisfiable formula allows.
    let threshold: Heat = "13/12".parse().unwrap();
    assert_eq!(ops.to_dps_below(&threshold).as_ref(), Some(reduction.dps()));
    let relaxed = ops.to_dps(&threshold).unwrap();
    assert!(relaxed.relationships().any(|one| *one.weight() == Gap::new(13).unwrap()));
}

/// The figures that `docs/reduction.md` quotes.
#[test]
fn figure_2_is_as_documented() {
    let reduction = Reduction::new(&FIGURE_2.parse().unwrap());
    let dps = reduction.dps();
    assert_eq!((dps.person_count(), dps.relationship_count()), (265, 325));
    let kinds = dps.people().map(|person| discriminant(&reduction.person(person).gadget()));
    assert_eq!(kinds.collect::<HashSet<_>>().len(), 8);

    let inverter = dps.find_person("c3.in2").unwrap();
    let label = reduction.person(inverter);
    assert_eq!(label.gadget(), Gadget::Or { clause: 3, part: 1 });
    assert_eq!((label.side(), label.colour()), (Side::Right, Colour::Literal(-2)));
    let first = dps.relationships().next().unwrap().id();
    assert_eq!(reduction.relationship(first).name(), "3 red: clock to dup3.red");
}

#[test]
fn dot_has_a_cluster_for_each_gadget_and_an_edge_for_each_relationship() {
    let reduction = Reduction::new(&FIGURE_2.parse().unwrap());
    let mut text = Vec::new();
    reduction.write_dot(&mut text).unwrap();
    let text = String::from_utf8(text).unwrap();
    let gadgets: HashSet<_> =
        reduction.dps().people().map(|p| reduction.person(p).gadget()).collect();
    assert_eq!(text.matches("subgraph \"cluster_").count(), gadgets.len());
    assert_eq!(text.matches(" -- ").count(), reduction.dps().relationship_count());
    assert!(
        text.contains(r##""clock" -- "dup3.red" [max_gap=3, label=" 3 red ", color="#d62728""##)
    );
    assert!(reduction.write_dot(&mut [0u8; 100][..]).is_err());
}
