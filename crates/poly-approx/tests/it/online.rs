use poly_approx::{Online, Rule, Threshold, theorem_3_6_bound, theorem_3_10_bound};
use poly_core::families::{Family, Rates, adversarial_complete};
use poly_core::stop::Never;
use poly_core::{Day, Growth, Heat, Ops, Rational, RelationshipId};

use crate::instances::{fastest, ratio, rules, small, spanning};
use crate::naive;

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn assert_equals_naive(rule: Rule, urgency: impl Fn(&Rational, &Rational) -> Option<Rational>) {
    const DAYS: u64 = 120;
    for seed in 0..40 {
        let ops = if seed < 32 { small(seed) } else { spanning(2 + 350 * (seed as i32 % 3), seed) };
        let mut ties: Vec<usize> = (0..ops.relationship_count()).collect();
        fastrand::Rng::with_seed(seed).shuffle(&mut ties);
        let (matchings, highest) = naive::online(&ops, &ties, DAYS, &urgency);
        let expected: Vec<_> = (0..).zip(matchings).filter(|day| !day.1.is_empty()).collect();

        let online = Online::new(&ops, rule.clone()).with_ties_by(|id| ties[id.index()]);
        let run = online.run().map(|(day, matching)| (day.get(), matching));
        assert_eq!(run.take_while(|day| day.0 < DAYS).collect::<Vec<_>>(), expected, "seed {seed}");
        let simulation = online.simulate(DAYS, &Never);
        assert_eq!(ratio(&ops, simulation.heat()), highest, "seed {seed}");
        assert_eq!(simulation.meetings(), expected.iter().map(|day| day.1.len() as u64).sum());
    }
}

#[test]
fn reduce_fastest_equals_the_naive_version() {
    for x in ["0", "3/2", "4"] {
        let least = number(x);
        assert_equals_naive(fastest(x), |rate, heat| {
            (*heat >= least).then(|| Rational::ZERO - rate)
        });
    }
    assert_equals_naive(Rule::ReduceFastest(Threshold::default()), |rate, heat| {
        let excess = heat - Rational::from(2);
        (excess > Rational::ZERO && &excess * &excess >= number("4/5"))
            .then(|| Rational::ZERO - rate)
    });
}

#[test]
fn deadline_driven_equals_the_naive_version() {
    assert_equals_naive(Rule::DeadlineDriven, |rate, heat| {
        (*heat >= Rational::ONE).then(|| (Rational::from(2) - heat) / rate)
    });
}

#[test]
fn reduce_max_equals_the_naive_version() {
    assert_equals_naive(Rule::ReduceMax, |_, heat| Some(Rational::ZERO - heat));
}

#[test]
fn a_long_run_on_many_pairs_keeps_every_sleep() {
    let family = Family::Hubs { people: 3000, links: 2 };
    let ops = family.generate(Rates::HeavyTailed { max: 500 }, 1).unwrap();
    let least = ops.g_star().value().to_u64().unwrap() * 3;
    let rate = |id: RelationshipId| ops.relationship(id).weight().value().to_u64().unwrap();
    let mut pairs: Vec<_> =
        ops.relationships().map(|one| (one, least.div_ceil(rate(one.id())), 0)).collect();
    pairs.sort_by_key(|pair| std::cmp::Reverse(rate(pair.0.id())));
    let mut run = Online::new(&ops, fastest("3")).run();
    let mut busy_at = vec![0; ops.person_count()];
    for time in 1..20_000 {
        let mut matching = Vec::new();
        for (one, _, last_met) in pairs.iter_mut().filter(|pair| time - pair.2 >= pair.1) {
            let [a, b] = one.people().map(|person| person.index());
            if busy_at[a] != time && busy_at[b] != time {
                (busy_at[a], busy_at[b], *last_met) = (time, time, time);
                matching.push(one.id());
            }
        }
        assert!(matching.is_empty() || run.next() == Some((Day::new(time - 1), matching)));
    }
}

#[test]
fn the_default_threshold_is_exact() {
    // The two totals lie just either side of 10 / x, so the wait is 10 days or 11.
    for (total, day) in [
        ("3.4549150281252628794885329140859047056", 9),
        ("3.4549150281252628794885329140859047058", 10),
    ] {
        let pairs = [("a", "b", Rational::ONE), ("c", "d", number(total))];
        let ops = Ops::from_pairs(pairs.map(|(a, b, g)| (a, b, Growth::new(g).unwrap()))).unwrap();
        let mut run = Online::new(&ops, fastest("2 + 2/sqrt(5)")).run();
        let first = run.find(|(_, matching)| matching.iter().any(|id| id.index() == 0));
        assert_eq!(first.unwrap().0.get(), day);
    }
}

fn highest_ratio(rule: &Rule) -> Rational {
    let instances = (0..100).map(small).chain([5, 9, 21].map(|n| adversarial_complete(n).unwrap()));
    let heat = |ops: &Ops| Online::new(ops, rule.clone()).simulate(2000, &Never).heat().clone();
    instances.map(|ops| ratio(&ops, &heat(&ops))).max().unwrap()
}

#[test]
fn theorem_3_6_bounds_the_online_heat() {
    for x in ["4", "9/2", "7"] {
        assert!(highest_ratio(&fastest(x)) < theorem_3_6_bound(&number(x)).unwrap());
    }
    assert_eq!(theorem_3_6_bound(&number("3.99")), None);
    assert_eq!(fastest("5").guarantee().unwrap().to_string(), "heat at most 7 G* (Theorem 3.6)");
}

#[test]
fn theorem_3_10_bounds_the_online_heat() {
    for (x, bound) in [("5/2", "45/8"), ("3", "21/4"), ("4", "6"), ("10", "239/18")] {
        assert_eq!(theorem_3_10_bound(&number(x)), Some(number(bound)));
        assert!(highest_ratio(&fastest(x)) <= number(bound));
    }
    let default = Rule::ReduceFastest(Threshold::default());
    assert!(highest_ratio(&default) <= number("5.236"));
    assert_eq!(default.guarantee().unwrap().to_string(), "heat at most 5.24 G* (Corollary 3.12)");
    assert_eq!(fastest("2").guarantee(), None);
    assert!("-1".parse::<Threshold>().is_err());
}

#[test]
fn deadline_driven_stays_below_four_g_star() {
    assert!(highest_ratio(&Rule::DeadlineDriven) < Rational::from(4));
}

#[test]
fn theorem_3_4_is_reached_but_for_one_day() {
    for (people, x) in [5, 9, 21].into_iter().flat_map(|people| [(people, 2), (people, 4)]) {
        let ops = adversarial_complete(people).unwrap();
        let simulation = Online::new(&ops, fastest(&x.to_string())).simulate(1000, &Never);
        let expected = Rational::from(x + 2) - Rational::new(2, people as u128 - 1).unwrap();
        assert_eq!(*simulation.heat().value(), expected);
    }
}

#[test]
fn remark_3_5_low_thresholds_starve_a_pair() {
    let ops = adversarial_complete(21).unwrap();
    for x in ["1/2", "1", "3/2"] {
        assert_eq!(*Online::new(&ops, fastest(x)).simulate(2000, &Never).heat(), Heat::from(100));
    }
}

#[test]
fn idle_days_cost_nothing() {
    let ops = Ops::bamboo([Growth::new(1).unwrap()]);
    let simulation = Online::new(&ops, fastest("1e18")).simulate(u64::MAX, &Never);
    assert_eq!((simulation.meetings(), simulation.heat()), (18, &Heat::from(10u64.pow(18))));
}

#[test]
fn a_stopped_simulation_reports_the_days_it_played() {
    let ops = small(2);
    for online in rules().map(|rule| Online::new(&ops, rule)) {
        let stopped = online.simulate(u64::MAX, &|| true);
        assert_eq!(stopped, online.simulate(stopped.days(), &Never));
        assert_eq!(online.simulate(0, &Never).hottest(), None);
    }
}
