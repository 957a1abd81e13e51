//! The cross-check must notice a reduction that is wrong.

use poly_core::stop::Never;
use poly_core::{PersonId, RelationshipId};

use crate::crosscheck::compare;
use crate::wiring::Role;
use crate::{Disagreement, Gadget, Outcome, Reduction, SatOptions};

const FIGURE_2: &str = "p cnf 3 4\n1 2 0\n-1 0\n1 -2 3 0\n-3 0\n";

fn outcome(text: &str, damage: impl FnOnce(&mut Reduction)) -> Outcome {
    let formula = text.parse().unwrap();
    let mut reduction = Reduction::new(&formula);
    damage(&mut reduction);
    compare(&formula, || Some(reduction), SatOptions::default(), &Never).unwrap().outcome()
}

fn person(reduction: &Reduction, name: &str) -> PersonId {
    reduction.dps.find_person(name).unwrap()
}

/// Swaps the literals that two inverters receive.
fn cross_wires(reduction: &mut Reduction, inverters: [&str; 2]) {
    let [a, b] = inverters.map(|name| Some(person(reduction, name)));
    for link in reduction.wiring.links.iter_mut().filter(|link| [a, b].contains(&link.taker)) {
        link.taker = if link.taker == a { b } else { a };
    }
    reduction.dps = reduction.wiring.to_dps(&Never).unwrap();
}

#[test]
fn an_undamaged_reduction_agrees() {
    assert_eq!(outcome(FIGURE_2, |_| {}), Outcome::Agree);
}

#[test]
fn a_tension_node_replaced_by_pendants_is_noticed() {
    let found = outcome(FIGURE_2, |reduction| {
        let tension = person(reduction, "tension.1");
        let wiring = &mut reduction.wiring;
        for (number, link) in
            (1..).zip(wiring.links.iter_mut().filter(|l| l.taker == Some(tension)))
        {
            link.taker = Some(PersonId::new(wiring.nodes.len()));
            let mut pendant = wiring.nodes[tension.index()];
            pendant.role = Role::Pendant(tension, number);
            wiring.nodes.push(pendant);
        }
        reduction.dps = wiring.to_dps(&Never).unwrap();
    });
    assert_eq!(found, Outcome::Disagree(Disagreement::Verdicts));
}

#[test]
fn a_tension_node_deleted_with_its_relationships_is_noticed() {
    let found = outcome(FIGURE_2, |reduction| {
        let tension = person(reduction, "tension.1");
        assert_eq!(reduction.person(tension).gadget(), Gadget::Tension(1));
        let kept = reduction.dps.relationships().filter(|one| !one.people().contains(&tension));
        let kept: Vec<RelationshipId> = kept.map(|one| one.id()).collect();
        reduction.dps = reduction.dps.part(&kept);
    });
    assert_eq!(found, Outcome::Disagree(Disagreement::NotTight));
}

#[test]
fn a_miswired_literal_that_changes_the_verdict_is_noticed() {
    // Unsatisfiable becomes (-1 2) (1) (1 -2 3) (-3), which is not.
    let found = outcome(FIGURE_2, |reduction| cross_wires(reduction, ["c1.in1", "c2.in1"]));
    assert_eq!(found, Outcome::Disagree(Disagreement::Verdicts));
    // Satisfiable becomes (1) (-1 -1) (2 2), which is not.
    let text = "p cnf 2 3\n1 0\n-1 2 0\n-1 2 0\n";
    let found = outcome(text, |reduction| cross_wires(reduction, ["c2.in2", "c3.in1"]));
    assert_eq!(found, Outcome::Disagree(Disagreement::Verdicts));
}

#[test]
fn a_miswired_literal_that_keeps_the_verdict_is_noticed() {
    // (1) (-1 2) becomes (-1) (1 2): still satisfiable, but by other values.
    let text = "p cnf 2 2\n1 0\n-1 2 0\n";
    let found = outcome(text, |reduction| cross_wires(reduction, ["c1.in1", "c2.in1"]));
    assert_eq!(found, Outcome::Disagree(Disagreement::Decoding));
    // The same clause in another order: only the constructed schedule can tell.
    let found = outcome(text, |reduction| cross_wires(reduction, ["c2.in1", "c2.in2"]));
    assert_eq!(found, Outcome::Disagree(Disagreement::Construction));
}
