//! The prover's refutations replay, and no sabotage gets a false one past the checker.

use std::collections::BTreeMap;

use fastrand::Rng;
use poly_check::{EMPTY_PROOF, ProofError, replay};
use poly_core::families::mixed_team;
use poly_core::stop::Never;
use poly_core::{Dps, Gap, Growth, Heat, MeetingId, Ops, Team};
use poly_exact::team::{decide, prove};
use poly_exact::{Decision, Ladder, Limits, Proved};
use poly_hardness::{Formula, Reduction};

use crate::naive_team::is_feasible;

const ARGUMENTS: [&str; 6] =
    ["dead-ends", "leftover", "offsets", "overload", "starvation", "waste"];

fn star(gaps: &[u64]) -> Team<Gap> {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap())).into()
}

fn proof_of(team: &Team<Gap>) -> Option<String> {
    match prove(team, &Limits::default(), &Never) {
        Proved::Infeasible(proof) => Some(proof),
        Proved::Feasible(_) => None,
        other => panic!("{other:?}"),
    }
}

fn check(team: &Team<Gap>, proof: &str) -> Result<(), ProofError> {
    replay(team, proof.as_bytes(), &Never)
}

fn argument(proof: &str) -> String {
    proof
        .lines()
        .skip_while(|line| !line.starts_with("week"))
        .nth(1)
        .unwrap()
        .split(' ')
        .next()
        .unwrap()
        .to_owned()
}

/// The proof with a heading that fits `team`, so that only its steps can give it away.
fn passed_off(proof: &str, team: &Team<Gap>) -> String {
    let gaps: Vec<String> = team.weights().iter().map(Gap::to_string).collect();
    let (mut lines, heading): (Vec<&str>, _) =
        (proof.lines().collect(), format!("gaps {}", gaps.join(" ")));
    lines[1] = &heading;
    lines.join("\n")
}

/// Changes a number, or drops or repeats a line, below the heading.
fn mutated(proof: &str, rng: &mut Rng) -> String {
    let mut lines: Vec<String> = proof.lines().map(String::from).collect();
    let line = rng.usize(2..lines.len() - 1);
    let mut words: Vec<String> = lines[line].split(' ').map(String::from).collect();
    let word = rng.usize(..words.len());
    match (rng.u8(..8), words[word].parse::<i128>()) {
        (0, _) => drop(lines.remove(line)),
        (1, _) => lines.insert(line, lines[rng.usize(2..=line)].clone()),
        (kind, number) => {
            let number = number.unwrap_or(2);
            words[word] = match kind {
                2 => "*".into(),
                3 => (-number).to_string(),
                4 => rng.choice([0, 255, 65_535, i64::MAX, i64::MIN]).unwrap().to_string(),
                5 => (number - 1).to_string(),
                _ => (number + 1).to_string(),
            };
            lines[line] = words.join(" ");
        }
    }
    lines.join("\n")
}

fn lengthened(team: &Team<Gap>, meeting: usize) -> Team<Gap> {
    team.map_weights(|one| {
        Gap::new(one.weight().get().saturating_add((one.id().index() == meeting).into())).unwrap()
    })
}

/// Lengthens gaps at random until they can just be kept.
fn feasible_neighbour(team: &Team<Gap>, rng: &mut Rng) -> Option<Team<Gap>> {
    let mut neighbour = team.clone();
    for _ in 0..12 {
        neighbour = lengthened(&neighbour, rng.usize(..team.meeting_count()));
        if matches!(
            decide(&neighbour, &Limits::default().work(2_000_000), &Never),
            Decision::Feasible(_)
        ) {
            return Some(neighbour);
        }
    }
    None
}

/// A few people of local density 1, some of whose pairs are with each other.
fn tight(rng: &mut Rng) -> Team<Gap> {
    const DIARIES: [&[u64]; 7] = [
        &[2, 4, 4],
        &[3, 3, 6, 6],
        &[2, 6, 6, 6],
        &[4, 4, 6, 6, 6],
        &[3, 3, 6, 12, 12],
        &[2, 16, 16, 16, 16, 16, 16, 16, 16],
        &[6, 6, 6, 6, 12, 12, 12, 12],
    ];
    let mut stubs = Vec::new();
    for person in 0..rng.usize(14..=20) {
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
    Dps::from_pairs(named).unwrap().into()
}

fn figure_2() -> Formula {
    Formula::new(3, [vec![1, 2], vec![-1], vec![1, -2, 3], vec![-3]]).unwrap()
}

/// Infeasible instances for every argument, with their proofs.
fn specimens() -> Vec<(Team<Gap>, String)> {
    let mut rng = Rng::with_seed(1);
    let mut teams: Vec<Team<Gap>> = Vec::new();
    for seed in 0..4_000 {
        teams.push(mixed_team(4 + seed as usize % 4, Gap::new(8).unwrap(), seed).unwrap());
    }
    // Sparse polycules with a few long gaps, which short ones may starve.
    for _ in 0..1_500 {
        let mut pairs: Vec<(u8, u8)> = (0..6).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
        rng.shuffle(&mut pairs);
        let weigh = |&(a, b): &(u8, u8)| {
            let gap = *rng.choice(&[2, 3, 3, 4, 4, 5, 6, 8, 300, 300]).unwrap();
            (a.to_string(), b.to_string(), Gap::new(gap).unwrap())
        };
        teams.push(Dps::from_pairs(pairs[..8].iter().map(weigh)).unwrap().into());
    }
    // Dense pinwheels, with and without a crowd of long gaps.
    while teams.len() < 5_700 {
        let mut gaps: Vec<u64> = (0..rng.usize(4..=7)).map(|_| rng.u64(3..=14)).collect();
        let spare = 0.999 - gaps.iter().map(|&gap| 1.0 / gap as f64).sum::<f64>();
        if (0.0..0.08).contains(&spare) {
            if teams.len().is_multiple_of(4) {
                gaps.extend([(20.0 / spare).ceil() as u64; 20]);
            }
            teams.push(star(&gaps));
        }
    }
    // A can keep step with X or with Y, but never with both.
    for long in [100_000, 1 << 40, u64::MAX] {
        let pairs = [
            ("T", "A", 2),
            ("T", "B", 2),
            ("U", "X", 2),
            ("U", "Y", 2),
            ("A", "X", long),
            ("A", "Y", long),
        ];
        teams.push(
            Dps::from_pairs(pairs.map(|(a, b, gap)| (a, b, Gap::new(gap).unwrap())))
                .unwrap()
                .into(),
        );
    }
    teams.extend((0..20).map(|_| tight(&mut rng)));
    teams.push(Reduction::new(&figure_2()).into_dps().into());
    let limits = Limits::default().work(30_000_000);
    let with_proof = |team: Team<Gap>| match prove(&team, &limits, &Never) {
        Proved::Infeasible(proof) => Some((team, proof)),
        _ => None,
    };
    teams.into_iter().filter_map(with_proof).collect()
}

#[test]
fn every_refutation_replays_and_none_survives_sabotage() {
    let mut rng = Rng::with_seed(2);
    // For each argument: proofs, replays on feasible neighbours, mutants rejected, and
    // verdicts that the naive search has confirmed.
    let mut counts: BTreeMap<String, [usize; 4]> = BTreeMap::new();
    for (team, proof) in specimens() {
        assert_eq!(check(&team, &proof), Ok(()), "{team:?}");
        let states: f64 = team.weights().iter().map(|gap| gap.get() as f64).product();
        let is_small = states < 100_000.0;
        assert!(!(is_small && is_feasible(&team)), "{team:?}");
        let count = counts.entry(argument(&proof)).or_default();
        count[0] += 1;
        count[3] += usize::from(is_small);
        if count[0] > 40 || proof.len() > 100_000 {
            continue;
        }
        for _ in 0..10 {
            count[2] += usize::from(check(&team, &mutated(&proof, &mut rng)).is_err());
        }
        let Some(neighbour) = feasible_neighbour(&team, &mut rng) else { continue };
        assert_eq!(check(&neighbour, &proof), Err(ProofError::Foreign));
        let forged = passed_off(&proof, &neighbour);
        assert!(check(&neighbour, &forged).is_err(), "{forged}");
        for _ in 0..30 {
            let mutant = mutated(&forged, &mut rng);
            assert!(check(&neighbour, &mutant).is_err(), "{mutant}");
        }
        count[1] += 1;
    }
    assert!(["dead-ends", "leftover", "waste"].iter().all(|&name| counts[name][3] > 10));
    assert!(counts.keys().eq(ARGUMENTS), "{counts:?}");
    for (name, [proofs, neighbours, rejected, _]) in &counts {
        assert!(
            *proofs > 2 && *rejected > 10 && (*neighbours > 0 || name == "offsets"),
            "{counts:?}"
        );
    }
}

/// Tables of waste are put before every choice of two more gaps, up to and across the border.
#[test]
fn the_replay_of_waste_accepts_only_what_the_naive_search_refutes() {
    let mut accepted = 0;
    for short in [
        &[2, 3][..],
        &[2, 5],
        &[3, 4],
        &[3, 5],
        &[3, 4, 5],
        &[4, 4, 5],
        &[4, 5, 6],
        &[3, 5, 7],
        &[4, 5, 6, 7],
    ] {
        // A crowd that fills all but a sliver of the days leaves the search no chance.
        let spare = 0.999 - short.iter().map(|&gap| 1.0 / gap as f64).sum::<f64>();
        let proof =
            proof_of(&star(&[short, &[(40.0 / spare).ceil() as u64; 40]].concat())).unwrap();
        if argument(&proof) != "waste" {
            continue;
        }
        let meetings: Vec<String> = (0..short.len() + 2).map(|number| number.to_string()).collect();
        let proof = proof.replacen(
            proof.lines().nth(2).unwrap(),
            &format!("meetings {}", meetings.join(" ")),
            1,
        );
        for (a, b) in (3..=20).flat_map(|a| (a..=20).map(move |b| (a, b))) {
            let team = star(&[short, &[a, b]].concat());
            if team.g_star() <= Heat::from(1) && check(&team, &passed_off(&proof, &team)).is_ok() {
                assert!(!is_feasible(&team), "{short:?} {a} {b}");
                accepted += 1;
            }
        }
    }
    assert!(accepted > 100, "{accepted}");
}

#[test]
fn the_examples_of_the_manual_replay() {
    let blocks: Vec<&str> = include_str!("../docs/proofs.md").split("```text").skip(1).collect();
    assert_eq!(blocks.len(), 2);
    for (block, gaps) in blocks.iter().zip([[2, 3, 4], [2, 2, 3]]) {
        assert_eq!(check(&star(&gaps), block.split("```").next().unwrap()), Ok(()));
    }
}

/// The prover is given a wrong view of a feasible team, as if by a bug in its reading of the rules.
#[test]
fn a_prover_with_a_planted_bug_is_caught() {
    type Bug = fn(&Team<Gap>) -> Team<Gap>;
    let off_by_one: Bug =
        |team| team.map_weights(|one| Gap::new(one.weight().get() - 1).unwrap_or(Gap::DAILY));
    let one_place: Bug =
        |team| with_places(team, |places| places.iter().map(|&count| count.min(1)).collect());
    let a_day_late: Bug = |team| with_places(team, |places| [&places[1..], &places[..1]].concat());
    for bug in [off_by_one, one_place, a_day_late] {
        let mut caught = 0;
        for seed in 0..1_500 {
            let team = mixed_team(5, Gap::new(6).unwrap(), seed).unwrap();
            if let Some(proof) = proof_of(&bug(&team)).filter(|_| is_feasible(&team)) {
                assert!(check(&team, &passed_off(&proof, &team)).is_err(), "{seed}");
                caught += 1;
            }
        }
        assert!(caught > 5, "{caught}");
    }
}

fn with_places(team: &Team<Gap>, change: fn(Vec<u32>) -> Vec<u32>) -> Team<Gap> {
    let mut builder = team.to_builder();
    for person in team.people() {
        builder.per_day(person, &change(team.per_day(person))).unwrap();
    }
    builder.build()
}

#[test]
fn no_false_premise_or_assumption_refutes_feasible_offsets() {
    // Pair 0 takes the even days, and 1 and 2 the odd ones in turn.
    let team = star(&[2, 4, 4]);
    let verdict = |steps: &str| {
        let head = "polysched-proof/1\ngaps 2 4 4\nmeetings 0 1 2\nweek 1\noffsets";
        match check(&team, &format!("{head}\n{}\nend", steps.replace("; ", "\n"))) {
            Err(ProofError::Wrong { cause, .. }) => cause,
            other => panic!("{steps}: {other:?}"),
        }
    };
    for sound in [
        "class 0 2 0; class 1 2 0; premise -1 -2 0",
        "class 0 2 0; class 1 4 2; class 2 4 2; premise 1 2 3 0",
        "class 1 2 1; class 2 2 1; premise -1 2 0",
        "relabel 2 0 1; class 1 2 1; premise 1 0",
        "order 1 2; class 2 4 0; class 1 4 3; premise -1 0; premise -2 0",
        "order 1 2; class 1 4 3; class 2 4 1; premise -1 -2 0",
    ] {
        assert_eq!(verdict(sound), "the last clause is not empty");
    }
    for unsound in [
        "premise 0",
        "lemma 0",
        "class 0 2 0; premise 1 0",
        "class 1 2 1; class 2 2 1; premise -1 -2 0",
        "class 0 2 0; class 1 4 1; class 2 4 1; premise 1 2 3 0",
        "class 1 4 1; class 2 4 1; premise -1 2 0",
        "class 1 3 0",
        "relabel 2 0; relabel 2 1",
        "relabel 4 1 2",
        "relabel 2 1 2",
        "relabel 2 1; order 2 1",
        "order 2 1; relabel 2 1",
        "order 1 2; order 2 1",
        "order 0 1",
        "order 1 2; class 1 4 0; premise -1 0",
        "order 1 2; class 2 4 3; premise -1 0",
        "order 1 2; class 1 4 1; class 2 4 3; premise -1 -2 0",
        "class 0 2 0; class 0 2 1; premise 1 2 0; lemma 1 0 0",
    ] {
        assert_ne!(verdict(unsound), "the last clause is not empty", "{unsound}");
    }
}

#[test]
fn a_damaged_cut_or_foreign_proof_gets_its_error() {
    let team = star(&[4, 4, 5, 9, 14, 16]);
    let proof = proof_of(&team).unwrap();
    assert_eq!(check(&team, &format!("\u{feff}{}\n", proof.replace('\n', " \r\n"))), Ok(()));
    for length in (18..proof.len() - 1).step_by(proof.len() / 50) {
        assert_eq!(check(&team, &proof[..length]), Err(ProofError::Cut));
    }
    assert_eq!(check(&team, ""), Err(ProofError::NotAProof));
    assert_eq!(check(&team, &proof.replacen("/1", "/2", 1)), Err(ProofError::Version));
    assert_eq!(check(&team, EMPTY_PROOF), Err(ProofError::Foreign));
    assert_eq!(replay(&team, proof.as_bytes(), &|| true), Err(ProofError::Stopped));
    let error = check(&team, &proof.replacen("week 1", "week one", 1)).unwrap_err();
    assert!(error.to_string().starts_with("line 4 of the proof is damaged"), "{error}");
    assert!(check(&team, &format!("{proof}end")).is_err());
}

#[test]
fn a_proof_has_only_the_meetings_that_it_needs() {
    let mut builder = star(&[2, 3, 50]).to_builder();
    let people = ["task 3", "Other"].map(|name| builder.person(name));
    builder.meeting(&people, Gap::new(900).unwrap(), None, None).unwrap();
    assert_eq!(proof_of(&builder.build()).unwrap().lines().nth(2), Some("meetings 0 1 2"));
}

/// The ladder's bound, once a proof found again for its conflict has replayed.
fn proven_bound(ops: &Ops, ceiling: u64, work: u64) -> (Heat, Vec<MeetingId>) {
    let mut ladder =
        Ladder::for_team(ops, ops.g_star_bound(), Heat::from(ceiling), &Limits::default());
    while ladder.advance(work, &Never).is_some() {}
    let (heat, certificate) = (ladder.bound().heat(), ladder.bound().certificate().unwrap());
    let claim = ops.team().check_bound_in_full(certificate, heat).unwrap();
    let part = claim.pending().unwrap();
    assert_eq!(check(part, &proof_of(part).unwrap()), Ok(()));
    (heat.clone(), certificate.meetings(ops).unwrap())
}

#[test]
fn a_gap_too_long_to_store_is_refuted_all_the_same() {
    let ops = Ops::bamboo(["3", "2", "1e-30"].map(|rate| rate.parse().unwrap()));
    let (bound, conflict) = proven_bound(&ops, 100, 100_000_000);
    assert_eq!((bound, conflict.len()), (Heat::from(8), 3));
}

#[test]
fn waste_lifts_the_bound_of_a_crowded_star() {
    let rates = [20_000, 20_000, 19_000, 18_000, 17_000, 15_000]
        .into_iter()
        .chain([2_290; 39])
        .chain([200; 5]);
    let ops = Ops::bamboo(rates.map(|rate| Growth::new(rate).unwrap()));
    let rounded = poly_density::team::rounded_bound(&ops, &Never);
    assert!(proven_bound(&ops, 300_000, 100_000_000).0 > *rounded.heat());
}

#[test]
fn eased_gaps_refute_shorter_ones_and_no_longer_ones() {
    let proof = proof_of(&star(&[2, 3, 9])).unwrap();
    let eased = |gaps: &str| proof.replacen("\nweek", &format!("\neased {gaps}\nweek"), 1);
    let on = |gaps: &[u64], proof: String| check(&star(gaps), &passed_off(&proof, &star(gaps)));
    assert!(proof.contains("meetings 0 1 2\n"), "{proof}");
    assert_eq!(on(&[2, 3, 7], eased("2 3 9")), Ok(()));
    for wrong in ["2 3 9", "2 4 9", "2 3", "2 3 9 9", "0 3 9"] {
        assert!(on(&[2, 4, 9], eased(wrong)).is_err(), "{wrong}");
    }

    let hard = star(&[5, 6, 7, 7, 13, 17, 20, 20, 25, 34]);
    let proof = proof_of(&hard).unwrap();
    assert!(proof.contains("\neased "), "{}", &proof[..200]);
    assert_eq!(check(&hard, &proof), Ok(()));
}
