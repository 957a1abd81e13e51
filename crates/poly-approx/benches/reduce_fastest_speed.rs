//! CPU time of event-driven Reduce-Fastest against a day-by-day version, over 20,000 days.
//!
//! Takes a plain CSV instance as its argument, or else generates one.

mod common;

use std::cmp::Reverse;
use std::error::Error;

use cpu_time::ProcessTime;
use poly_approx::{Online, Rule, Threshold};
use poly_core::families::{Family, Rates};
use poly_core::stop::Never;
use poly_core::{Growth, Ops, Rational, Relationship};

const DAYS: u32 = 20_000;

/// The number of meetings. To be fair, the daily scan only compares small integers.
fn day_by_day(ops: &Ops, x: &Rational) -> u64 {
    let threshold = x * ops.g_star().value();
    let mut pairs: Vec<Relationship<'_, Growth>> = ops.relationships().collect();
    pairs.sort_by_key(|one| Reverse(one.weight()));
    let sleep = |one: &Relationship<'_, Growth>| {
        let days = (&threshold / one.weight().value()).ceil();
        days.to_u64().unwrap_or(u64::MAX).min(u64::from(DAYS) + 1) as u32
    };
    let sleeps: Vec<u32> = pairs.iter().map(sleep).collect();
    let mut eligible_from = sleeps.clone();
    let mut busy_on: Vec<u32> = vec![0; ops.person_count()];
    let mut meetings = 0;
    for day in 1..=DAYS {
        for (index, from) in eligible_from.iter_mut().enumerate().filter(|one| *one.1 <= day) {
            let [a, b] = pairs[index].people().map(|person| person.index());
            if busy_on[a] != day && busy_on[b] != day {
                (busy_on[a], busy_on[b], *from) = (day, day, day + sleeps[index]);
                meetings += 1;
            }
        }
    }
    meetings
}

fn main() -> Result<(), Box<dyn Error>> {
    let ops = match common::argument() {
        Some(path) => common::read(&path)?,
        None => Family::Hubs { people: 16_000, links: 8 }
            .generate(Rates::HeavyTailed { max: 100 }, 1)?,
    };
    let x: Rational = "2.89".parse()?;
    let rule = Rule::ReduceFastest(Threshold::new(x.clone())?);
    let (mut fast, mut naive) = (f64::INFINITY, f64::INFINITY);
    for _ in 0..3 {
        let start = ProcessTime::now();
        let simulation = Online::new(&ops, rule.clone()).simulate(DAYS.into(), &Never);
        fast = fast.min(start.elapsed().as_secs_f64());
        let start = ProcessTime::now();
        assert_eq!(day_by_day(&ops, &x), simulation.meetings());
        naive = naive.min(start.elapsed().as_secs_f64());
    }
    println!("event-driven {fast:.3} s, day by day {naive:.3} s: {:.1} times faster", naive / fast);
    Ok(())
}
