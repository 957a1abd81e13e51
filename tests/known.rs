//! Published and brute-forced answers. The Pareto lists are from Gąsieniec, Smith and Wild,
//! "Towards the 5/6-Density Conjecture of Pinwheel Scheduling" (ALENEX 2022).

use std::str::FromStr;

use poly_core::stop::Never;
use poly_core::{Dps, Gap, Ops, Polycule, Status, Weight};
use poly_exact::team::decide;
use poly_exact::{Decision, Limits};

use crate::common::{SEARCHES, solve_and_verify};

const OPTIMAL_HEATS: [(&str, &str); 7] = [
    (
        "Alex Brady 40, Alex Daisy 80, Alex Frankie 40, Brady Charlie 80, Charlie Daisy 16, Daisy Eli 20, Daisy Grace 16, Eli Frankie 40, Eli Holly 80, Frankie Grace 40",
        "160",
    ),
    ("A B 1, B C 1, A C 1", "3"),
    ("A B 1, B C 1, C D 1, D E 1, E A 1", "3"),
    (
        "A B 1, B C 1, C D 1, D E 1, E A 1, A F 1, B G 1, C H 1, D I 1, E J 1, F H 1, H J 1, J G 1, G I 1, I F 1",
        "4",
    ),
    ("A B 1/2, A C 1/3, B C 1/3, C D 1/3", "4/3"),
    ("H A 1, H B 199", "398"),
    ("H A 2000, H B 3999, H C 4001", "12003"),
];

const VERDICTS: [(&str, Status); 5] = [
    ("A B 2, B C 2, A C 2", Status::Infeasible),
    ("A B 3, B C 3, C D 2, D E 3, E A 3", Status::Feasible),
    ("A B 13, A C 4, B C 4, A D 2, B E 2", Status::Infeasible),
    ("A B 1000000, A C 4, B C 4, A D 2, B E 2", Status::Infeasible),
    ("H A 2, H B 3, H C 1000000", Status::Infeasible),
];

/// Sorted gaps can be kept exactly when they are, one by one, at least those of an entry.
const PARETO: [&[&[u64]]; 5] = [
    &[&[1]],
    &[&[2, 2]],
    &[&[2, 4, 4], &[3, 3, 3]],
    &[&[2, 4, 8, 8], &[2, 6, 6, 6], &[3, 3, 6, 6], &[3, 4, 5, 8], &[3, 5, 5, 5], &[4, 4, 4, 4]],
    &[
        &[2, 4, 8, 16, 16],
        &[2, 4, 12, 12, 12],
        &[2, 6, 6, 12, 12],
        &[2, 6, 8, 10, 16],
        &[2, 6, 10, 10, 10],
        &[2, 8, 8, 8, 8],
        &[3, 3, 6, 12, 12],
        &[3, 3, 9, 9, 9],
        &[3, 4, 5, 14, 14],
        &[3, 4, 6, 10, 16],
        &[3, 4, 6, 11, 11],
        &[3, 4, 8, 8, 8],
        &[3, 5, 5, 9, 9],
        &[3, 5, 6, 7, 12],
        &[3, 5, 7, 7, 9],
        &[3, 5, 7, 8, 8],
        &[3, 6, 6, 6, 6],
        &[4, 4, 4, 8, 8],
        &[4, 4, 5, 7, 12],
        &[4, 4, 6, 6, 6],
        &[4, 5, 5, 6, 10],
        &[4, 5, 5, 7, 7],
        &[5, 5, 5, 5, 5],
    ],
];

fn polycule<W: Weight + FromStr<Err: std::fmt::Debug>>(text: &str) -> Polycule<W> {
    let rows = text.split(", ").map(|row| row.split(' ').collect::<Vec<_>>());
    Polycule::from_pairs(rows.map(|row| (row[0], row[1], row[2].parse().unwrap()))).unwrap()
}

fn star(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
}

#[test]
fn known_optimal_heats_are_proven() {
    for (text, heat) in OPTIMAL_HEATS {
        for algorithm in SEARCHES {
            let ops: Ops = polycule(text);
            let solution = solve_and_verify(ops, algorithm);
            assert_eq!(
                (solution.status(), solution.heat()),
                (Status::Optimal, Some(&heat.parse().unwrap())),
                "{text}"
            );
        }
    }
}

#[test]
fn known_verdicts_are_proven() {
    for (text, status) in VERDICTS {
        for algorithm in SEARCHES {
            assert_eq!(
                solve_and_verify(polycule::<Gap>(text), algorithm).status(),
                status,
                "{text}"
            );
        }
    }
}

#[test]
fn question_6_1_the_bull_is_infeasible_below_five_sixths() {
    let bull: Dps = polycule(VERDICTS[2].0);
    assert!(poly_density::density(&bull, &Never).exact().unwrap() < &"5/6".parse().unwrap());
    assert!(matches!(decide(&bull, &Limits::default(), &Never), Decision::Infeasible(_)));
}

/// No entry has a gap above 16, so 1 to 16 and one huge gap cover every case.
#[test]
fn the_pareto_lists_are_complete() {
    let mut cases = vec![Vec::new()];
    for list in PARETO {
        let longer = |gaps: &Vec<u64>| {
            let next = (1..=16)
                .chain([1_000_000])
                .filter(|gap| gaps.last().is_none_or(|last| gap >= last));
            next.map(|gap| [&gaps[..], &[gap]].concat()).collect::<Vec<_>>()
        };
        cases = cases.iter().flat_map(longer).collect();
        // Above an entry, its own schedule serves.
        let is_above = |gaps: &[u64]| {
            list.iter().any(|entry| entry.iter().zip(gaps).all(|(least, gap)| least <= gap))
        };
        for gaps in cases.iter().filter(|gaps| !is_above(gaps)) {
            assert!(
                matches!(decide(&star(gaps), &Limits::default(), &Never), Decision::Infeasible(_)),
                "{gaps:?}"
            );
        }
        for (entry, algorithm) in
            list.iter().flat_map(|entry| SEARCHES.map(|algorithm| (entry, algorithm)))
        {
            assert_eq!(
                solve_and_verify(star(entry), algorithm).status(),
                Status::Feasible,
                "{entry:?}"
            );
        }
    }
}
