use poly_approx::{Online, Origin, Rule, layering, poly_greedy, round_robin, shorten};
use poly_core::families::adversarial_complete;
use poly_core::stop::Never;
use poly_core::{Heat, Ops, Rational, Recurrence, Schedule};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::instances::{fastest, kept_factor, rules, small, spanning};

/// Lets the opening finish and cuts the search for a cycle short.
fn impatient() -> impl Fn() -> bool + Sync {
    let asked = AtomicU32::new(0);
    move || asked.fetch_add(1, Ordering::Relaxed) > 3000
}

#[test]
fn each_periodic_schedule_has_the_guarantee_of_its_origin() {
    let mut origins = Vec::new();
    let wide = [12, 300, 1900].into_iter().flat_map(|span| (0..7).map(move |s| spanning(span, s)));
    for ops in (0..40).map(small).chain(wide) {
        for rule in rules() {
            let result = Online::new(&ops, rule.clone()).schedule(&impatient());
            assert_eq!(&ops.heat(result.schedule()).unwrap(), result.heat());
            let loss = Rational::from(if result.origin() == Origin::OwnCycle { 1 } else { 4 });
            match rule.guarantee() {
                Some(online) => assert_eq!(kept_factor(&ops, &result), online.factor() * loss),
                None => assert_eq!(result.guarantee(), None),
            }
            origins.push(result.origin());
        }
    }
    assert!(origins.contains(&Origin::OwnCycle) && origins.contains(&Origin::Shortened));
    assert!(!origins.contains(&Origin::Fallback));
}

#[test]
fn an_own_cycle_is_what_the_rule_ends_up_playing() {
    for (ops, rule) in (0..7).flat_map(|seed| rules().map(|rule| (small(4 * seed), rule))) {
        let online = Online::new(&ops, rule);
        let result = online.schedule(&Never);
        assert_eq!(result.origin(), Origin::OwnCycle);
        let (cycle, period) = (result.schedule(), result.schedule().period());
        let late: Vec<_> = online.run().skip(5000).take(period as usize).collect();
        assert!((0..period).any(|shift| late.iter().all(|(day, matching)| {
            let day = poly_core::Day::new(day.get() + shift);
            cycle.meetings_on(day).count() == matching.len()
                && matching.iter().all(|&id| cycle.recurrence(id).meets_on(day))
        })));
    }
}

#[test]
fn a_starving_rule_still_yields_a_schedule_but_no_guarantee() {
    let ops = adversarial_complete(9).unwrap();
    let result = Online::new(&ops, fastest("1/2")).schedule(&Never);
    assert_eq!((result.origin(), result.guarantee()), (Origin::Shortened, None));
}

#[test]
fn a_rule_stopped_at_once_falls_back_on_poly_greedy() {
    let ops = small(2);
    let result = Online::new(&ops, Rule::ReduceMax).schedule(&|| true);
    assert_eq!((result.origin(), kept_factor(&ops, &result)), (Origin::Fallback, 4.into()));
}

#[test]
fn lemma_3_13_shortens_at_four_times_the_heat() {
    for ops in (0..100).map(small).chain((0..20).map(|seed| spanning(12, seed))) {
        let online = Online::new(&ops, Rule::DeadlineDriven).schedule(&impatient());
        for long in [poly_greedy(&ops), layering(&ops), online] {
            let short = shorten(&ops, long.schedule()).unwrap();
            kept_factor(&ops, &short);
            assert!(*short.heat().value() <= long.heat().value() * Rational::from(4));
            assert!(short.schedule().period() <= 2 * (ops.max_degree() as u64 + 1));
        }
    }
}

#[test]
fn shortening_takes_a_huge_period_and_rejects_a_bad_schedule() {
    let ops = Ops::bamboo(["1", "1e-12"].map(|rate| rate.parse().unwrap()));
    let with_slow_day = |day| {
        let days = [Recurrence::every(2, 0), Recurrence::every(1 << 40, day)];
        shorten(&ops, &Schedule::new(days.map(Result::unwrap).into()).unwrap())
    };
    assert_eq!(with_slow_day(12_345).unwrap().schedule().period(), 4);
    assert!(with_slow_day(12_346).is_err());
}

#[test]
fn no_relationships_give_an_empty_schedule() {
    let ops = Ops::builder().build();
    let online = rules().map(|rule| Online::new(&ops, rule).schedule(&Never));
    let short = shorten(&ops, online[0].schedule()).unwrap();
    for result in
        [poly_greedy(&ops), layering(&ops), round_robin(&ops), short].iter().chain(&online)
    {
        assert_eq!((result.heat(), result.schedule().period()), (&Heat::ZERO, 1));
    }
    assert!(rules().into_iter().all(|rule| Online::new(&ops, rule).run().next().is_none()));
}
