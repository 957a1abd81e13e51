//! The rules for holidays, counts per week, and meetings that are left out.

use poly_core::{
    Absences, Dps, Gap, MeetingId, OnHoliday, Recurrence, Schedule, Status, Team, Weekdays,
};
use poly_solve::{Options, carry_on, fit_dates};

use crate::star;

/// The first 20 working days of a meeting on the Mondays from day 0.
fn mondays(rule: OnHoliday, holidays: &[u64]) -> (Vec<u64>, usize) {
    let (mut absences, days) = (Absences::default(), Recurrence::every(5, 0).unwrap());
    absences.set_rule(rule);
    absences.set_week(5, 0);
    holidays.iter().for_each(|&day| absences.add_holiday(day..day + 1));
    let found = fit_dates(&star(&[5]), &Schedule::new(vec![days.clone()]).unwrap(), &absences, 20);
    let own = found.of(MeetingId::new(0));
    (own.days(&days, 20), own.late.len())
}

#[test]
fn each_rule_treats_a_holiday_in_its_own_way() {
    assert_eq!(mondays(OnHoliday::KeepGap, &[5]), (vec![0, 4, 8, 10, 15], 0));
    assert_eq!(mondays(OnHoliday::Skip, &[5]), (vec![0, 10, 15], 1));
    assert_eq!(mondays(OnHoliday::Pause, &[5]), (vec![0, 6, 11, 16], 0));
    // The Friday before is nearer, but the Wednesday is in its own week.
    assert_eq!(mondays(OnHoliday::Move, &[5, 6]), (vec![0, 7, 10, 15], 1));
    assert_eq!(mondays(OnHoliday::Move, &[5, 6, 7, 8, 9]), (vec![0, 4, 10, 15], 1));
}

#[test]
fn a_meeting_that_cannot_carry_on_is_held_just_before_it_is_due() {
    let (tasks, mut absences): (Dps, _) = (star(&[14, 90]), Absences::default());
    absences.set_last_met(MeetingId::new(0), -5);
    absences.set_last_met(MeetingId::new(1), -15);
    let solution =
        Options::default().replan(carry_on(&tasks, &absences).unwrap()).solve(&tasks).unwrap();
    let schedule = solution.schedule().unwrap();
    assert_eq!(schedule.recurrences()[1], Recurrence::every(90, 74).unwrap());
    assert_eq!(fit_dates(&tasks, schedule, &absences, 400).iter().count(), 0);
}

/// One person, with meetings of these counts in a working week, on these days.
fn counted(meetings: &[(u32, Option<&[usize]>)]) -> Team<Gap> {
    let mut builder = Team::builder();
    builder.week(5).unwrap();
    let person = builder.person("Ada");
    for (number, &(times, days)) in meetings.iter().enumerate() {
        let days = days.and_then(|days| Weekdays::new(days.iter().copied()));
        builder.meeting(&[person], Gap::DAILY, Some(&number.to_string()), days).unwrap();
        builder.per_week(MeetingId::new(number), times).unwrap();
    }
    builder.build()
}

#[test]
fn a_count_per_week_is_met_exactly_and_evenly() {
    for team in [counted(&[(3, None), (2, None)]), counted(&[(2, Some(&[0, 1])), (3, None)])] {
        let solution = Options::default().solve(&team).unwrap();
        assert_eq!(poly_check::on_cadence(&team, solution.schedule().unwrap()), 2);
    }
    let team = counted(&[(3, None)]);
    let schedule = Options::default().solve(&team).unwrap().into_schedule().unwrap();
    assert_eq!(schedule.recurrences()[0].recurrence_time().get(), 2);
    // Every third day keeps the gap that the count implies, but not the count.
    assert!(
        team.check_gaps(&Schedule::new(vec![Recurrence::every(3, 0).unwrap()]).unwrap()).is_err()
    );
}

#[test]
fn counts_that_overload_somebody_are_proven_infeasible() {
    let team = counted(&[(3, None), (3, None)]);
    let solution = Options::default().solve(&team).unwrap();
    assert_eq!((solution.status(), solution.stretch().is_some()), (Status::Infeasible, true));
    assert_eq!(
        poly_check::verify(&team, &(&solution).into()).verdict(),
        poly_check::Verdict::Valid
    );
}

#[test]
fn a_count_is_made_up_within_its_week() {
    let (team, mut absences) = (counted(&[(2, None)]), Absences::default());
    let days = Recurrence::new(5, [0, 2].map(poly_core::Day::new)).unwrap();
    absences.set_week(5, 0);
    absences.add_holiday(5..8);
    let found = fit_dates(&team, &Schedule::new(vec![days.clone()]).unwrap(), &absences, 15);
    assert!(found.of(MeetingId::new(0)).days(&days, 15).ends_with(&[8, 9, 10, 12]));
}

#[test]
fn a_meeting_without_an_open_day_is_left_out_and_the_rest_is_planned() {
    let mut builder = counted(&[(2, None)]).to_builder();
    let [bo, cy] = ["Bo", "Cy"].map(|name| builder.person(name));
    builder.per_day(bo, &[1, 0, 0, 0, 0]).unwrap();
    builder.meeting(&[bo, cy], Gap::new(5).unwrap(), None, Weekdays::new([2])).unwrap();
    builder.meeting(&[cy], Gap::new(5).unwrap(), None, None).unwrap();
    let (team, kept) = (builder.build(), Recurrence::every(5, 4).ok());
    let solution = Options::default().replan(vec![None, None, kept.clone()]).solve(&team).unwrap();
    let rest = solution.rest().unwrap();
    assert_eq!(
        (solution.status(), &rest.left_out[..]),
        (Status::Infeasible, &[MeetingId::new(1)][..])
    );
    assert_eq!(rest.solution.schedule().unwrap().recurrences().last(), kept.as_ref());
    assert_eq!(rest.whole_id(MeetingId::new(1)), MeetingId::new(2));
    assert_eq!(
        poly_check::verify(&team, &(&solution).into()).verdict(),
        poly_check::Verdict::Valid
    );
}
