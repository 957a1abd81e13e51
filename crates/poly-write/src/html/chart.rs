//! The heat of the most pressed meetings over time: it climbs each day and drops at a meeting.

use askama::Template;
use poly_core::{Rational, Recurrence, Schedule, Weight};
use poly_text::words::{number, percent};

use crate::view::View;

const CHARTS: usize = 6;
/// A period up to this long is drawn whole; of a longer one, this many waits around the longest.
const SHORT: u64 = 120;
const WAITS: usize = 12;
/// The size of the plot in the template.
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 70.0;

#[derive(Template)]
#[template(path = "charts.html")]
pub(super) struct Charts {
    noun: &'static str,
    unit: &'static str,
    /// What the dashed line stands for, and its height.
    meaning: String,
    line: f64,
    charts: Vec<Chart>,
}

struct Chart {
    label: String,
    caption: String,
    path: String,
    first: i128,
    last: i128,
}

/// Consecutive meeting days, and the range of days to show, which has the pair's longest wait.
fn window(recurrence: &Recurrence, period: u64) -> (Vec<i128>, [i128; 2]) {
    let length = recurrence.days().len() as i128;
    let nth = |n: i128| {
        n.div_euclid(length) * i128::from(recurrence.cycle())
            + i128::from(recurrence.days()[n.rem_euclid(length) as usize].get())
    };
    if period <= SHORT {
        let span = period * 12u64.div_ceil(period);
        return (
            (-1..=i128::from(span / recurrence.cycle()) * length).map(nth).collect(),
            [0, span.into()],
        );
    }
    let longest: i128 = (0..length).rev().max_by_key(|&n| nth(n + 1) - nth(n)).unwrap_or(0);
    let days: Vec<i128> =
        ((longest - WAITS as i128 / 2).max(0)..).take(WAITS + 1).map(nth).collect();
    let range = [days[0], days[WAITS]];
    (days, range)
}

pub(super) fn of<W: Weight>(view: &View<'_, W>, schedule: &Schedule) -> Option<Charts> {
    let ranked = view.hottest(schedule, view.chosen(), CHARTS);
    let (limit, meaning) = match view.solution.heat() {
        Some(heat) => {
            (heat.value().clone(), format!("the schedule's heat, {}", number(heat.value())))
        }
        None => (Rational::ONE, format!("the {}'s maximum gap", view.noun())),
    };
    let top = ranked.first()?.0.value().max(&limit);
    let mut charts = Vec::new();
    for (heat, id) in &ranked {
        let recurrence = schedule.recurrence(*id);
        let (days, [first, last]) = window(recurrence, schedule.period());
        let wait = recurrence.recurrence_time().get();
        let rise = HEIGHT * (heat.value() / top).to_f64() / wait as f64;
        let x = |day: i128| WIDTH * (day - first) as f64 / (last - first) as f64;
        let mut path = String::new();
        for pair in days.windows(2).filter(|pair| pair[1] > first && pair[0] < last) {
            let y = |day: i128| HEIGHT - rise * (day - pair[0]) as f64;
            let (from, to) = (pair[0].max(first), pair[1].min(last));
            path += &format!(
                "M{:.1} {HEIGHT}V{:.1}L{:.1} {:.1}V{HEIGHT}",
                x(from),
                y(from),
                x(to),
                y(to)
            );
        }
        let peak = match view.has_gaps() {
            true => format!("{} of its gap", percent(heat.value())),
            false => format!("heat {}", number(heat.value())),
        };
        let caption = format!("waits up to {}: {peak}", view.slots(wait));
        charts.push(Chart { label: view.label(*id), caption, path, first, last });
    }
    let line = HEIGHT * (1.0 - (&limit / top).to_f64());
    Some(Charts { noun: view.noun(), unit: view.choices.slot.noun(), meaning, line, charts })
}
