use poly_core::check::Violation;
use poly_core::families::mixed_team;
use poly_core::{
    Added, Bottleneck, Certificate, CertificateError, Checked, Day, Dps, Gap, Growth, Heat,
    MeetingId, PersonId, Recurrence, Schedule, Solution, Team, TeamBuilder, TeamError, Weekdays,
};

use crate::common::{every, parse, polycule};

/// Meetings as `A B C 5`, with one-letter names.
fn team(week: usize, places: &[(&str, &[u32])], meetings: &str) -> TeamBuilder<Gap> {
    let mut builder = Team::builder();
    builder.week(week).unwrap();
    for meeting in meetings.split(", ") {
        let (names, gap) = meeting.rsplit_once(' ').unwrap();
        let people: Vec<_> = names.split(' ').map(|name| builder.person(name)).collect();
        builder.meeting(&people, parse(gap), None, None).unwrap();
    }
    for (name, places) in places {
        let person = builder.person(name);
        builder.per_day(person, places).unwrap();
    }
    builder
}

fn overload(team: &Team<Gap>, bottleneck: Bottleneck) -> bool {
    team.check_infeasible(&Certificate::Overload(bottleneck)).is_ok()
}

#[test]
fn the_builder_names_each_fault() {
    let mut builder = team(5, &[("A", &[1, 1, 0, 1, 1])], "A B 5");
    let (a, gap) = (PersonId::new(0), Gap::DAILY);
    assert_eq!(builder.week(65), Err(TeamError::Week(65)));
    assert_eq!(builder.week(7), Err(TeamError::WeekInUse(5)));
    assert!(builder.per_day(a, &[1, 2]).unwrap_err().to_string().contains("5 days, but found 2"));
    assert_eq!(builder.meeting(&[], gap, None, None), Err(TeamError::MeetingSize(0)));
    assert_eq!(
        builder.meeting(&[a, a], gap, None, None),
        Err(TeamError::RepeatedPerson("A".into()))
    );
    let late = builder.meeting(&[a], gap, None, Weekdays::new([1, 5]));
    assert!(late.unwrap_err().to_string().starts_with("day 5 is outside"));
}

#[test]
fn meetings_merge_unless_their_titles_differ() {
    let mut builder = team(5, &[], "A B C 9");
    let [a, b, c] = [0, 1, 2].map(PersonId::new);
    let mut add = |title, gap, on: &[usize]| {
        builder.meeting(&[c, a, b], parse(gap), title, Weekdays::new(on.to_vec())).unwrap()
    };
    assert_eq!(add(None, "5", &[0, 1]), Added::Merged(MeetingId::new(0)));
    assert_eq!(add(None, "7", &[1, 2]), Added::Merged(MeetingId::new(0)));
    assert_eq!(add(Some("Review"), "7", &[1]), Added::New(MeetingId::new(1)));
    let team = builder.build();
    let first = team.meeting(MeetingId::new(0));
    assert_eq!((first.weight().get(), first.allowed()), (5, Weekdays::new([1])));
    assert_eq!(first.names().collect::<Vec<_>>(), ["A", "B", "C"]);
}

#[test]
fn a_team_is_a_polycule_only_if_nothing_tells_them_apart() {
    let dps: Dps = polycule("A B 2, B C 3");
    assert_eq!(Dps::from_team(&team(5, &[("A", &[1])], "A B 2, B C 3").build()), Some(dps.clone()));
    assert_eq!(&dps.team().to_builder().build(), dps.team());
    assert_eq!(Dps::from_team(&team(1, &[("B", &[2])], "A B 2").build()), None);
    assert_eq!(Dps::from_team(&team(1, &[], "A B C 2").build()), None);
    let mut twice = dps.team().to_builder();
    twice.meeting(&[0, 1].map(PersonId::new), Gap::DAILY, Some("Again"), None).unwrap();
    assert_eq!(Dps::from_team(&twice.build()), None);
    let mut alone = team(1, &[], "A 2");
    alone.max_daily(&[1]).unwrap();
    assert_eq!(Dps::from_team(&alone.build()), None);
}

#[test]
fn a_part_keeps_places_open_days_and_the_limit() {
    for seed in 0..500 {
        let whole = mixed_team(6, parse("7"), seed).unwrap();
        assert_eq!(whole.to_builder().build(), whole);
        let ids: Vec<_> = (0..whole.meeting_count()).rev().step_by(2).map(MeetingId::new).collect();
        let part = whole.part(&ids);
        assert_eq!((part.week(), part.max_daily()), (whole.week(), whole.max_daily()));
        for (new, old) in part.meetings().zip(ids.iter().map(|&id| whole.meeting(id))) {
            assert!(new.names().eq(old.names()));
            assert_eq!(
                (new.open(), new.title(), new.weight()),
                (old.open(), old.title(), old.weight())
            );
            assert!(
                new.people().zip(old.people()).all(|(a, b)| part.per_day(a) == whole.per_day(b))
            );
        }
    }
}

#[test]
fn the_checker_agrees_with_a_count_of_every_day() {
    let (mut rng, mut valid) = (fastrand::Rng::with_seed(0), 0);
    for seed in 0..20_000 {
        let team = mixed_team(4, parse("7"), seed).unwrap();
        let mut draw = |_| {
            let cycle = team.week() as u64 * rng.u64(1..=4) + u64::from(rng.u8(..8) == 0);
            let days = [rng.u64(..cycle), rng.u64(..cycle)].map(Day::new);
            Recurrence::new(cycle, days).or_else(|_| Recurrence::new(cycle, [days[0]])).unwrap()
        };
        let schedule = Schedule::new((0..team.meeting_count()).map(&mut draw).collect()).unwrap();
        let fits = |day: u64| {
            let weekday = day as usize % team.week();
            let held: Vec<_> =
                schedule.meetings_on(Day::new(day)).map(|id| team.meeting(id)).collect();
            let count =
                |person| held.iter().filter(|one| one.people().any(|p| p == person)).count();
            held.iter().all(|one| one.allowed().is_none_or(|days| days.contains(weekday)))
                && team
                    .people()
                    .all(|person| count(person) <= team.per_day(person)[weekday] as usize)
                && team.max_daily().is_none_or(|most| held.len() <= most[weekday] as usize)
        };
        let expected = (0..schedule.period() * team.week() as u64).all(fits);
        assert_eq!(team.check(&schedule).is_ok(), expected, "seed {seed}");
        valid += usize::from(expected);
    }
    assert!((500..19_000).contains(&valid), "{valid}");
}

#[test]
fn faults_are_named_in_words() {
    let team = team(2, &[("A", &[2]), ("D", &[1, 0])], "A B 4, A C 4, A D 4").build();
    let invalid = team.check(&every(&[(2, 1), (4, 3), (3, 0)])).unwrap_err();
    let said: Vec<_> = invalid.violations().iter().map(|one| one.describe_for(&team)).collect();
    assert_eq!(
        said,
        [
            r#""A" and "D" meet on day 1 of the week, which "D" has off"#,
            r#""A" is overbooked on day 3: 3 meetings, with room for 2"#,
        ]
    );
}

#[test]
fn long_cycles_are_checked_without_unrolling_or_refused() {
    let team = team(1, &[("A", &[2])], "A B 4, A C 4, A D 4").build();
    assert!(team.check(&every(&[(2, 0), (1 << 40, 0), (1 << 62, 1)])).is_ok());
    assert!(team.check(&every(&[(2, 0), (1 << 40, 0), (1 << 62, 1 << 50)])).is_err());
    let invalid = team.check(&every(&[(999_983, 0), (1_000_003, 0), (1_000_033, 0)])).unwrap_err();
    assert!(matches!(invalid.violations(), [Violation::TooIntricate { .. }]));
}

#[test]
fn closed_days_raise_the_demand() {
    let demand = |places: &[u32], gap: &str| {
        team(5, &[("A", places)], &format!("A {gap}")).build().demand(&[MeetingId::new(0)])
    };
    assert_eq!(demand(&[1], "7"), Some(parse("1/7")));
    assert_eq!(demand(&[1, 0, 0, 0, 0], "9"), Some(parse("1/5")));
    assert_eq!(demand(&[1, 0, 1, 0, 0], "4"), Some(parse("2/5")));
    assert_eq!(demand(&[1, 0, 1, 0, 0], "8"), Some(parse("2/15")));
    assert_eq!(demand(&[1, 0, 1, 0, 0], "2"), None);
    assert_eq!(demand(&[0], "100"), None);
}

#[test]
fn each_kind_of_bottleneck_proves_only_a_true_overload() {
    let (a, people) = (PersonId::new(0), || [0, 1, 2].map(PersonId::new).to_vec());
    let all = || [0, 1, 2].map(MeetingId::new).to_vec();
    let star = |places: &[u32]| team(2, &[("A", places)], "A B 1, A C 2, A D 2").build();
    assert!(!overload(&star(&[2]), Bottleneck::Person(a)));
    assert!(overload(&star(&[2, 1]), Bottleneck::Person(a)));
    assert!(overload(&star(&[9, 0]), Bottleneck::Meeting(MeetingId::new(0))));
    assert!(!overload(&star(&[9, 0]), Bottleneck::Meeting(MeetingId::new(1))));

    let triangle =
        |places| team(1, &[("A", places), ("B", &[2]), ("C", &[2])], "A B 1, B C 1, A C 1");
    assert!(overload(&triangle(&[1]).build(), Bottleneck::OddSet(people())));
    assert!(!overload(&triangle(&[2]).build(), Bottleneck::OddSet(people())));
    let (mut limited, limit) = (triangle(&[2]), Bottleneck::DailyLimit(Weekdays::all(1)));
    assert_eq!(limit.meetings(&limited.clone().build()), Err(CertificateError::NoDailyLimit));
    limited.max_daily(&[2]).unwrap();
    assert!(overload(&limited.build(), limit));

    let groups = |places| team(1, &[("A", places)], "A B X 2, B C Y 2, A C Z 2").build();
    assert!(overload(&groups(&[1]), Bottleneck::Overlap(all())));
    assert!(!overload(&groups(&[2]), Bottleneck::Overlap(all())));

    let mondays = team(3, &[("B", &[1, 0, 0]), ("C", &[1, 0, 0])], "A B 3, A C 3, A D 9").build();
    assert!(!overload(&mondays, Bottleneck::Person(a)));
    assert!(overload(&mondays, Bottleneck::PersonOn(a, Weekdays::all(1))));
}

#[test]
fn g_star_counts_places_the_limit_and_the_fastest_rate() {
    for (limit, rates, expected) in [(9, "3 3 3", "4.5"), (9, "5 1 1", "5"), (1, "3 3 3", "9")] {
        let mut builder = team(1, &[("A", &[2])], "A B 1, A C 1, A D 1");
        builder.max_daily(&[limit]).unwrap();
        let mut rates = rates.split(' ').map(parse::<Growth>);
        let team = builder.build().map_weights(|_| rates.next().unwrap());
        let bound = team.g_star_bound();
        assert_eq!(bound.heat(), &parse::<Heat>(expected));
        assert_eq!(
            team.check_bound(bound.certificate().unwrap(), bound.heat()),
            Ok(Checked::Proven)
        );
    }
}

#[test]
fn rates_are_infeasible_only_without_an_open_day() {
    let claim = Certificate::Overload(Bottleneck::Meeting(MeetingId::new(0)));
    let rates = |places| team(2, &[("A", &[1, 0]), ("B", places)], "A B 1").build().to_rates();
    assert!(Solution::refuted(&rates(&[0, 1]), claim.clone()).is_ok());
    assert!(Solution::refuted(&rates(&[1]), claim).is_err());
}

#[test]
fn a_solution_serialises() {
    let team = team(1, &[], "A 2").build().to_rates();
    let solution = Solution::checked(&team, every(&[(2, 1)])).unwrap();
    let json = serde_json::to_value(solution.with_team_bound(&team, &team.g_star_bound()).unwrap())
        .unwrap();
    assert_eq!((&json["status"], &json["heat"]), (&"feasible".into(), &"1".into()));
    assert_eq!(json["schedule"]["recurrences"][0]["days"][0], 1);
}
