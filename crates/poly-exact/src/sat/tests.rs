use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use num_integer::Integer;
use poly_core::stop::Never;
use poly_core::{Dps, Gap, RelationshipId};

use super::*;
use crate::Verdict;
use crate::argument::Refutation;

fn pinwheel(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
}

fn pigeons(holes: i32) -> Cnf {
    let mut cnf = Cnf::default();
    cnf.fresh((holes * (holes + 1)) as usize);
    for pigeon in 0..=holes {
        cnf.add((1..=holes).map(|hole| pigeon * holes + hole));
    }
    for hole in 1..=holes {
        cnf.at_most_one(&(0..=holes).map(|pigeon| pigeon * holes + hole).collect::<Vec<_>>());
    }
    cnf
}

/// A few tight people, some of whose relationships are with each other.
fn random_tight(rng: &mut Rng) -> Dps {
    const DIARIES: [&[u64]; 12] = [
        &[1],
        &[2, 2],
        &[2, 4, 4],
        &[3, 3, 3],
        &[2, 3, 6],
        &[2, 6, 6, 6],
        &[3, 3, 6, 6],
        &[4, 4, 4, 4],
        &[2, 4, 8, 8],
        &[2, 4, 6, 12],
        &[3, 3, 6, 12, 12],
        &[4, 4, 6, 6, 6],
    ];
    let mut stubs = Vec::new();
    for person in 0..rng.usize(1..=5) {
        stubs.extend(rng.choice(DIARIES).unwrap().iter().map(|&gap| (person, gap)));
    }
    rng.shuffle(&mut stubs);
    let mut pairs: Vec<(usize, usize, u64)> = Vec::new();
    while let Some((a, gap)) = stubs.pop() {
        let known = |b| pairs.iter().any(|p| [p.0, p.1] == [a, b] || [p.0, p.1] == [b, a]);
        let mate = stubs.iter().position(|&(b, other)| other == gap && b != a && !known(b));
        pairs.push((a, mate.map_or(100 + pairs.len(), |mate| stubs.remove(mate).0), gap));
    }
    let named = pairs.iter().map(|p| (p.0.to_string(), p.1.to_string(), Gap::new(p.2).unwrap()));
    Dps::from_pairs(named).unwrap()
}

/// The definition, with no auxiliary variable, redundant clause or symmetry breaking.
fn plain_offsets_exist(dps: &Dps) -> bool {
    let at = |id: RelationshipId, day: u64| (id.index() * 12 + 1) as i32 + day as i32;
    let mut cnf = Cnf::default();
    for a in dps.relationships() {
        let f = a.weight().get();
        cnf.add((0..f).map(|day| at(a.id(), day)));
        for b in a.people().into_iter().flat_map(|person| dps.relationships_of(person)) {
            let g = b.weight().get();
            for (s, t) in (0..f).flat_map(|s| (0..g).map(move |t| (s, t))) {
                if a.id() < b.id() && s % f.gcd(&g) == t % f.gcd(&g) {
                    cnf.add([-at(a.id(), s), -at(b.id(), t)]);
                }
            }
        }
    }
    cnf.solve(SatOptions::default(), &Never).unwrap() != Answer::Unsatisfiable
}

#[test]
fn offsets_agree_with_the_plain_definition_and_the_fixed_period() {
    let mut rng = Rng::with_seed(1);
    let mut feasible = 0;
    for _ in 0..400 {
        let dps = random_tight(&mut rng);
        let options = SatOptions::default().check_proof(true);
        let verdict = OffsetEncoding::new(&dps).unwrap().decide(options, &Never).unwrap();
        let expected = plain_offsets_exist(&dps);
        assert_ne!(verdict, Verdict::Unknown);
        assert_eq!(verdict != Verdict::Infeasible, expected, "{dps:?}");
        assert_eq!(schedule_with_period(&dps, 24, None, &Never).is_some(), expected, "{dps:?}");
        feasible += usize::from(expected);
    }
    assert!((100..300).contains(&feasible), "{feasible}");
}

#[test]
fn every_refutation_of_offsets_replays() {
    let mut rng = Rng::with_seed(2);
    // Many equal gaps bring in the auxiliary variables, and the order of twins.
    let crowds = [(7, 8, 2, 16), (9, 12, 4, 16), (8, 14, 9, 21), (3, 4, 5, 20), (10, 20, 7, 14)];
    let crowd =
        |(a, f, b, g): (usize, u64, usize, u64)| pinwheel(&[vec![f; a], vec![g; b]].concat());
    let mut replayed = 0;
    for dps in crowds.map(crowd).into_iter().chain((0..1_000).map(|_| random_tight(&mut rng))) {
        let options = SatOptions::default().work_limit(200_000);
        let (_, argument) = OffsetEncoding::new(&dps).unwrap().run(options, true, &Never).unwrap();
        let refutation = Refutation { meetings: (0..dps.relationship_count()).collect(), argument };
        let Some(proof) = refutation.into_proof(dps.team()) else { continue };
        assert_eq!(poly_check::replay(dps.team(), proof.as_bytes(), &Never), Ok(()), "{proof}");
        replayed += 1;
    }
    assert!(replayed > 250, "{replayed}");
}

#[test]
fn offsets_decide_dense_pinwheels() {
    let decide = |gaps: &[u64]| {
        OffsetEncoding::new(&pinwheel(gaps)).unwrap().decide(SatOptions::default(), &Never).unwrap()
    };
    assert!(matches!(decide(&[]), Verdict::Feasible(_)));
    assert!(matches!(decide(&[[8; 4].as_slice(), &[16; 8]].concat()), Verdict::Feasible(_)));
    // No divisor is common to all: the classic exact cover with moduli 6, 10 and 15.
    assert!(matches!(decide(&[[6, 10, 15].as_slice(), &[30; 20]].concat()), Verdict::Feasible(_)));
    assert_eq!(decide(&[[4, 4, 4].as_slice(), &[6, 12]].concat()), Verdict::Infeasible);
}

#[test]
fn the_precondition_is_exact_and_the_size_is_guarded() {
    let refusal = |gaps: &[u64]| OffsetEncoding::new(&pinwheel(gaps)).err();
    assert!(matches!(refusal(&[2, 4, 5]), Some(Unqualified::Slack(_))));
    assert!(matches!(refusal(&[2, 3, 7, 43, 1807]), Some(Unqualified::Slack(_))));
    let halves: Vec<u64> = (1..=63).chain([63]).map(|power| 1 << power).collect();
    assert!(matches!(refusal(&[2, 3, 7, 43, 1805]), Some(Unqualified::Slack(_))));
    assert_eq!(refusal(&halves), Some(Unqualified::TooLarge));
}

#[test]
fn long_windows_allow_exactly_the_gap() {
    // With one gap for all, counting decides: the pairs can take turns.
    for (gap, pairs, period) in [(11, 11, 22), (11, 11, 23), (11, 7, 23), (12, 6, 13), (14, 14, 14)]
    {
        let dps = pinwheel(&vec![gap; pairs as usize]);
        let fits = pairs * u64::div_ceil(period, gap) <= period;
        assert_eq!(schedule_with_period(&dps, period, None, &Never).is_some(), fits);
    }
    assert!(
        schedule_with_period(&pinwheel(&[2, 11, 13, 700, u64::MAX]), 1000, None, &Never).is_some()
    );
}

#[test]
fn a_fixed_period_refuses_what_it_cannot_hold() {
    for period in [0, 3, u64::MAX] {
        assert_eq!(schedule_with_period(&pinwheel(&[2, 4, 4]), period, None, &Never), None);
    }
    assert_eq!(schedule_with_period(&pinwheel(&[2, 4, 4]), 4, None, &|| true), None);
}

#[test]
fn the_work_limit_ends_every_run_at_the_same_point() {
    let run = || {
        let mut proof = Vec::new();
        let options = SatOptions::default().work_limit(50_000).write_drat(&mut proof);
        assert_eq!(pigeons(14).solve(options, &Never).unwrap(), Answer::Unknown);
        proof
    };
    let proof = run();
    assert!((40_000..=50_000).contains(&proof.len()));
    assert_eq!(proof, run());
}

#[test]
fn the_stop_rule_ends_a_hopeless_run() {
    let polls = AtomicUsize::new(0);
    let stop = || polls.fetch_add(1, Ordering::Relaxed) > 5;
    let options = SatOptions::default().check_proof(true);
    assert_eq!(pigeons(20).solve(options, &stop).unwrap(), Answer::Unknown);
    let dps = pinwheel(&[2, 2]);
    let verdict = OffsetEncoding::new(&dps).unwrap().decide(SatOptions::default(), &|| true);
    assert_eq!(verdict.unwrap(), Verdict::Unknown);
}

fn clauses_of(text: &[u8]) -> Vec<Vec<i32>> {
    let lines = str::from_utf8(text).unwrap().lines().filter(|line| !line.starts_with(['p', 'd']));
    lines
        .map(|line| line.split(' ').map(|word| word.parse().unwrap()).filter(|&l| l != 0).collect())
        .collect()
}

fn follows_by_propagation(known: &[Vec<i32>], lemma: &[i32]) -> bool {
    let mut falsified = lemma.to_vec();
    loop {
        let before = falsified.len();
        for clause in known {
            let open: Vec<i32> =
                clause.iter().copied().filter(|l| !falsified.contains(l)).collect();
            match open[..] {
                [] => return true,
                [unit] if !falsified.contains(&-unit) => falsified.push(-unit),
                _ => {}
            }
        }
        if falsified.len() == before {
            return false;
        }
    }
}

#[test]
fn the_written_proof_refutes_the_written_formula() {
    let mut empty = Cnf::default();
    empty.add([]);
    let mut units = Cnf::default();
    units.add([1]);
    units.add([-1]);
    for cnf in [pigeons(4), empty, units] {
        let (mut formula, mut proof) = (Vec::new(), Vec::new());
        let options = SatOptions::default().write_cnf(&mut formula).write_drat(&mut proof);
        assert_eq!(cnf.solve(options.check_proof(true), &Never).unwrap(), Answer::Unsatisfiable);
        let mut known = clauses_of(&formula);
        assert_eq!(clauses_of(&proof).last(), Some(&vec![]));
        for lemma in clauses_of(&proof) {
            assert!(follows_by_propagation(&known, &lemma), "{lemma:?}");
            known.push(lemma);
        }
    }
}

#[test]
fn a_failing_writer_is_an_error() {
    let full = || io::Cursor::new([0u8; 4]);
    let result = pigeons(4).solve(SatOptions::default().write_cnf(full()), &Never);
    assert!(matches!(result, Err(SatError::WriteCnf(_))));
    let result = pigeons(4).solve(SatOptions::default().write_drat(full()), &Never);
    assert!(matches!(result, Err(SatError::WriteDrat(_))));
}
