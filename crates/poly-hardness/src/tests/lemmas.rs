//! Lemmas 5.5 to 5.12. For each colouring of a gadget's inputs, varisat finds a schedule for every
//! behaviour that the lemma allows and refutes every other, with its proof checked.
//!
//! The encoding here is the bare definition of offsets. It shares nothing with the one that the
//! cross-check uses, whose symmetry breaking would not survive fixed colours.

use num_integer::Integer;
use poly_core::stop::Never;
use poly_core::{Rational, RelationshipId};
use poly_exact::sat::{Answer, Cnf, SatOptions};

use super::specimens::{self, Specimen};
use crate::Colour::{self, Blue, Green, Purple, Red};

const SLOTS: [Colour; 4] = [Red, Blue, Green, Purple];

/// Definition 5.4.
fn slot(day: u8) -> Colour {
    [Red, Blue, Green, Red, Blue, Purple][usize::from(day % 6)]
}

/// Whether a schedule exists with each input in its colour, and each of `wanted` on an allowed day.
fn exists(specimen: &Specimen, wanted: &[(RelationshipId, Vec<u8>)]) -> bool {
    let links = &specimen.wiring.links;
    let at = |link: usize, offset: u8| (12 * link + 1) as i32 + i32::from(offset);
    let mut cnf = Cnf::default();
    for (i, a) in links.iter().enumerate() {
        cnf.add((0..a.gap).map(|offset| at(i, offset)));
        for (j, b) in links[..=i].iter().enumerate() {
            let adjacent = a.ends().iter().any(|end| b.ends().contains(end));
            for (s, t) in (0..a.gap).flat_map(|s| (0..b.gap).map(move |t| (s, t))) {
                let collide = adjacent && s.abs_diff(t) % a.gap.gcd(&b.gap) == 0;
                if if i == j { s < t } else { collide } {
                    cnf.add([-at(i, s), -at(j, t)]);
                }
            }
        }
    }
    let inputs = specimen.inputs.iter().map(|&id| within(specimen, id, links[id.index()].colour));
    for (id, offsets) in inputs.chain(wanted.iter().cloned()) {
        cnf.add(offsets.into_iter().map(|offset| at(id.index(), offset)));
    }
    match cnf.solve(SatOptions::default().check_proof(true), &Never).unwrap() {
        Answer::Satisfiable(_) => true,
        Answer::Unsatisfiable => false,
        answer => panic!("{answer:?}"),
    }
}

/// The offsets from which a link visits a colour. An odd gap alternates between green and purple.
fn within(specimen: &Specimen, id: RelationshipId, colour: Colour) -> (RelationshipId, Vec<u8>) {
    let gap = specimen.wiring.links[id.index()].gap;
    (id, (0..gap).filter(|&day| slot(day) == colour || slot(day + gap) == colour).collect())
}

fn possible(specimen: &Specimen, id: RelationshipId) -> Vec<Colour> {
    SLOTS.into_iter().filter(|&colour| exists(specimen, &[within(specimen, id, colour)])).collect()
}

/// The outputs of one gap can have exactly these colours.
#[track_caller]
fn assert_outputs(specimen: &Specimen, gap: u8, expected: &[&[Colour]]) {
    // Offsets speak for all schedules only if every output has a tight end.
    let dps = specimen.wiring.to_dps(&Never).unwrap();
    for id in specimen.outputs(gap) {
        assert!(
            dps.relationship(id).people().iter().any(|&p| dps.local_density(p) == Rational::ONE)
        );
    }
    let found: Vec<_> =
        specimen.outputs(gap).into_iter().map(|id| possible(specimen, id)).collect();
    assert_eq!(found, expected, "the {gap}s");
}

#[test]
fn the_clock_has_two_mirrored_schedules_up_to_rotation() {
    let clock = specimens::clock();
    let mut found = Vec::new();
    for (blue, green, purple) in (0..3 * 36).map(|code| (code / 36, code / 6 % 6, code % 6)) {
        let offsets = [0, blue, green, purple].map(|offset| vec![offset]);
        let wanted: Vec<_> = (0..).map(RelationshipId::new).zip(offsets).collect();
        if green < 3 && exists(&clock, &wanted) {
            found.push([blue, green, purple]);
        }
    }
    assert_eq!(found, [[1, 2, 5], [2, 1, 4]]);
}

#[test]
fn lemma_5_5_a_variable_has_one_red_and_one_blue_literal() {
    for (rail, onward) in [(Green, Purple), (Purple, Green)] {
        let it = specimens::variable(rail);
        assert_outputs(&it, 6, &[&[onward]]);
        assert_outputs(&it, 3, &[&[Red, Blue], &[Red, Blue]]);
        let literals = it.outputs(3);
        for (a, b) in [(Red, Red), (Red, Blue), (Blue, Red), (Blue, Blue)] {
            let wanted = [within(&it, literals[0], a), within(&it, literals[1], b)];
            assert_eq!(exists(&it, &wanted), a != b);
        }
    }
}

#[test]
fn lemma_5_6_the_f6_flipper_swaps_green_and_purple() {
    for (input, output) in [(Green, Purple), (Purple, Green)] {
        let it = specimens::flipper6(input);
        assert_outputs(&it, 6, &[&[output]]);
        assert_outputs(&it, 3, &[&[Red, Blue], &[Red, Blue]]);
    }
}

#[test]
fn lemma_5_7_the_f3_flipper_swaps_red_and_blue() {
    for (input, output) in [(Red, Blue), (Blue, Red)] {
        for (rail, onward) in [(Green, Purple), (Purple, Green)] {
            let it = specimens::flipper3(input, rail);
            assert_outputs(&it, 3, &[&[output]]);
            assert_outputs(&it, 6, &[&[onward]]);
        }
    }
}

#[test]
fn lemma_5_8_the_3_duplicator_copies_its_input() {
    for (input, other) in [(Red, Blue), (Blue, Red)] {
        for code in 0..8 {
            let rails = [0, 1, 2].map(|bit| [Green, Purple][code >> bit & 1]);
            let onward = [0, 1, 2].map(|bit| [[Purple], [Green]][code >> bit & 1]);
            let it = specimens::duplicator3(input, rails);
            assert_outputs(&it, 3, &[&[input], &[input]]);
            assert_outputs(&it, 9, &[[other].as_slice(); 7]);
            assert_outputs(&it, 6, &onward.each_ref().map(|one| one.as_slice()));
        }
    }
}

fn assert_duplicates_sixes(input: Colour, other: Colour) {
    let it = specimens::duplicator6(input);
    assert_outputs(&it, 6, &[&[input], &[input]]);
    assert_outputs(&it, 12, &[[other].as_slice(); 4]);
    assert_outputs(&it, 3, &[&[Red], &[Blue], &[Blue]]);
}

#[test]
fn lemma_5_9_the_6_duplicator_copies_purple() {
    assert_duplicates_sixes(Purple, Green);
}

#[test]
fn corollary_5_10_the_6_duplicator_copies_green() {
    assert_duplicates_sixes(Green, Purple);
}

#[test]
fn lemma_5_11_the_or_output_can_be_blue_exactly_when_an_input_is_red() {
    for code in 0..8 {
        let inputs = [0, 1, 2].map(|bit| [Blue, Red][code >> bit & 1]);
        let it = specimens::or(inputs);
        let free = |can_be_blue| if can_be_blue { &SLOTS[1..] } else { &SLOTS[2..] };
        let [a, b, c] = inputs.map(|input| free(input == Red));
        assert_outputs(&it, 12, &[a, b, c, free(code != 0)]);
        // The tension node may need the output on any one of the four blue days.
        for day in [1, 4, 7, 10] {
            assert_eq!(exists(&it, &[(it.outputs(12)[3], vec![day])]), code != 0);
        }
    }
}

#[test]
fn lemma_5_12_tension_holds_exactly_when_every_input_is_blue() {
    for count in 1..=4 {
        for code in 0..1 << (2 * count) {
            let inputs: Vec<_> = (0..count).map(|digit| SLOTS[code >> (2 * digit) & 3]).collect();
            let all_blue = inputs.iter().all(|&colour| colour == Blue);
            assert_eq!(exists(&specimens::tension(&inputs), &[]), all_blue, "{inputs:?}");
        }
        assert_outputs(&specimens::tension(&vec![Blue; count]), 12, &vec![&SLOTS[1..2]; 4 - count]);
    }
}

#[test]
fn blue_inputs_of_a_tension_node_must_also_take_different_days() {
    let it = specimens::tension(&[Blue, Blue]);
    assert!(exists(&it, &[(it.inputs[0], vec![1]), (it.inputs[1], vec![7])]));
    assert!(!exists(&it, &[(it.inputs[0], vec![1]), (it.inputs[1], vec![1])]));
}
