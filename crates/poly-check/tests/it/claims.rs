//! Each claim is confirmed, refuted or left open, and the verdict follows.

use poly_check::{Answer, Changes, Evidence, Listing, Promise, Verdict, verify, verify_with};
use poly_core::stop::Never;
use poly_core::{
    Baseline, Bottleneck, Certificate, Dps, Gap, Growth, MeetingId, Ops, PersonId, Rational,
    Recurrence, Schedule, Status,
};

fn every(cycles: &[(u64, u64)]) -> Schedule {
    let days = cycles.iter().map(|&(cycle, day)| Recurrence::every(cycle, day).unwrap());
    Schedule::new(days.collect()).unwrap()
}

fn pinwheel(gaps: &[u64]) -> Dps {
    Dps::pinwheel(gaps.iter().map(|&gap| Gap::new(gap).unwrap()))
}

fn exact(text: &str) -> Rational {
    text.parse().unwrap()
}

/// The verdict on a schedule of heat 4, where the optimum and G* are 2.
fn twice_the_optimum(claim: impl Fn(&mut Answer)) -> Verdict {
    let mut answer = Answer::default();
    answer.status = Some(Status::Feasible);
    answer.rota = Some(every(&[(4, 0), (4, 1)]).into());
    claim(&mut answer);
    verify(&Ops::bamboo([1, 1].map(|rate| Growth::new(rate).unwrap())), &answer).verdict()
}

#[test]
fn an_optimality_gap_needs_the_bound_that_it_implies() {
    for (gap, verdict) in [
        ("0", Verdict::Invalid),
        ("0.9", Verdict::Invalid),
        ("-1", Verdict::Invalid),
        ("1", Verdict::Valid),
    ] {
        assert_eq!(
            twice_the_optimum(|answer| answer.optimality_gap = Some(exact(gap))),
            verdict,
            "{gap}"
        );
    }
}

#[test]
fn a_guarantee_is_never_passed_over() {
    for (factor, baseline, verdict) in [
        ("1/2", Some(Baseline::Optimum), Verdict::Invalid),
        ("3/2", Some(Baseline::Optimum), Verdict::Undecided),
        ("2", Some(Baseline::Optimum), Verdict::Valid),
        ("3/2", Some(Baseline::GStar), Verdict::Invalid),
        ("2", Some(Baseline::GStar), Verdict::Valid),
        ("9", None, Verdict::Undecided),
    ] {
        let found = twice_the_optimum(|answer| {
            answer.guarantee = Some(Promise::new(exact(factor), baseline))
        });
        assert_eq!(found, verdict, "{factor} {baseline:?}");
    }
}

#[test]
fn a_search_is_confirmed_only_by_evidence_that_holds() {
    let mut answer = Answer::default();
    answer.status = Some(Status::Infeasible);
    answer.certificate = Some(Certificate::Search((0..3).map(MeetingId::new).collect()));
    let hub = Evidence::Overload(Bottleneck::Person(PersonId::new(0)));
    let rota = Evidence::Schedule(every(&[(2, 0), (4, 1), (4, 3)]));
    for (gaps, evidence, verdict) in [
        ([2, 2, 9], None, Verdict::Undecided),
        ([2, 2, 9], Some(&hub), Verdict::Valid),
        ([2, 2, 9], Some(&rota), Verdict::Undecided),
        ([2, 4, 4], Some(&hub), Verdict::Undecided),
        ([2, 4, 4], Some(&rota), Verdict::Invalid),
    ] {
        let found = verify_with(&pinwheel(&gaps), &answer, |_| evidence.cloned(), &Never);
        assert_eq!(found.verdict(), verdict, "{gaps:?} {evidence:?}");
    }
}

#[test]
fn nothing_said_is_not_valid_and_foreign_ids_are_faults() {
    let (tasks, mut answer) = (pinwheel(&[2, 4]), Answer::default());
    assert_eq!(verify(&tasks, &answer).verdict(), Verdict::Undecided);
    answer.rota = Some(every(&[(4, 0), (4, 1), (4, 2)]).into());
    answer.overloaded = Some(vec![PersonId::new(99)]);
    assert_eq!(verify(&tasks, &answer).faults().count(), 2);
}

#[test]
fn changes_are_checked_against_the_earlier_days() {
    let (tasks, mut answer, mut changes) =
        (pinwheel(&[2, 4]), Answer::default(), Changes::default());
    answer.rota = Some(every(&[(2, 0), (4, 1)]).into());
    changes.moved = vec![MeetingId::new(1)];
    let earlier = |day| Some(vec![Recurrence::every(2, 0).ok(), Recurrence::every(4, day).ok()]);
    for (earlier, verdict, open) in [
        (None, Verdict::Valid, 1),
        (earlier(3), Verdict::Valid, 0),
        (earlier(1), Verdict::Invalid, 0),
    ] {
        changes.earlier = earlier;
        answer.changes = Some(changes.clone());
        let found = verify(&tasks, &answer);
        assert_eq!((found.verdict(), found.unconfirmed().count()), (verdict, open));
    }
}

#[test]
fn a_late_wait_is_excused_only_by_an_absence_that_leaves_no_day() {
    let outcome = |first: &[u64], second: &[u64]| {
        let (mut answer, mut listing) = (Answer::default(), Listing::default());
        (listing.days, listing.end) = (Some(vec![first.to_vec(), second.to_vec()]), Some(12));
        listing.absences.add_holiday(4..7);
        answer.listing = Some(listing);
        let found = verify(&pinwheel(&[3, 12]), &answer);
        (found.faults().collect::<Vec<_>>().join("\n"), found.excused().len())
    };
    assert_eq!(outcome(&[0, 3, 7, 10], &[1]), (String::new(), 1));
    assert_eq!(outcome(&[0, 3, 8, 10], &[7]), (String::new(), 1));
    for (first, second, part) in [
        (&[0, 3, 8, 10][..], &[1][..], "day 7 has room"),
        (&[0, 3, 7], &[1], "no holiday or leave"),
        (&[3, 7, 10], &[1], "from day -1 to day 3"),
        (&[0, 3, 6, 9], &[1], "a holiday"),
        (&[0, 3, 7, 10], &[3], "double-booked on day 3"),
        (&[0, 3, 7, 7, 10], &[1], "more than once"),
        (&[0, 3, 7, 10], &[], "at least 13 days"),
    ] {
        assert!(outcome(first, second).0.contains(part), "{part} in {:?}", outcome(first, second));
    }
}
