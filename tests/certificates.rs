//! No arithmetic certificate proves more than the naive search allows.

use poly_core::families::mixed_team;
use poly_core::{Bottleneck, Certificate, Gap, Growth, Heat, Rational, Team, Weekdays, Weight};

use crate::naive_team::{is_feasible, optimum};

fn bottlenecks<W: Weight>(team: &Team<W>) -> Vec<Certificate> {
    let mut all = Vec::new();
    for bits in 0..1usize << team.meeting_count().max(team.person_count()).max(team.week()) {
        let has = |index: usize| bits >> index & 1 == 1;
        let days = Weekdays::all(team.week()).filter(has);
        let ids = team.meetings().map(|one| one.id());
        all.push(Bottleneck::OddSet(team.people().filter(|one| has(one.index())).collect()));
        all.push(Bottleneck::Overlap(ids.filter(|id| has(id.index())).collect()));
        all.push(Bottleneck::DailyLimit(days));
        all.extend(team.people().map(|person| Bottleneck::PersonOn(person, days)));
    }
    all.extend(team.people().map(Bottleneck::Person));
    all.extend(team.meetings().map(|one| Bottleneck::Meeting(one.id())));
    all.into_iter().map(Certificate::Overload).collect()
}

#[test]
fn no_bottleneck_refutes_a_feasible_team() {
    let mut refuted = 0;
    for seed in 0..1_000 {
        let team = mixed_team(5, Gap::new(6).unwrap(), seed).unwrap();
        if bottlenecks(&team).iter().any(|one| team.check_infeasible(one).is_ok()) {
            assert!(!is_feasible(&team), "seed {seed}");
            refuted += 1;
        }
    }
    assert!((200..800).contains(&refuted), "{refuted}");
}

#[test]
fn no_bottleneck_bounds_a_team_above_its_optimum() {
    for seed in 0..200 {
        let gaps = mixed_team(4, Gap::new(3).unwrap(), seed).unwrap();
        let team = gaps.map_weights(|one| Growth::new(one.weight().get()).unwrap());
        let Some(least) = optimum(&team) else { continue };
        let above = Heat::new(least.value() + Rational::new(1, 1_000).unwrap()).unwrap();
        assert!(team.g_star() <= least, "seed {seed}");
        assert!(
            bottlenecks(&team).iter().all(|one| team.check_bound(one, &above).is_err()),
            "seed {seed}"
        );
    }
}
