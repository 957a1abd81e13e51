//! The heat of the most pressed pairs over time: it climbs each day and drops at a meeting.

use std::io::{self, Write};

use poly_core::{Rational, Recurrence, Schedule, Weight};

use crate::names::markup_safe;
use crate::words::{number, percent};
use crate::write::{View, verdict};

const PAIRS: usize = 6;
/// A period up to this long is drawn whole; of a longer one, this many waits around the longest.
const SHORT: u64 = 120;
const WAITS: usize = 12;
const WIDTH: f64 = 300.0;
const HEIGHT: f64 = 70.0;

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

pub(super) fn write<W: Weight>(
    view: &View<'_, W>,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let ranked = verdict::hottest(view, schedule, view.chosen(), PAIRS);
    let Some((hottest, _)) = ranked.first() else { return Ok(()) };
    let (limit, meaning): (Rational, String) = match view.solution().heat() {
        Some(heat) => {
            (heat.value().clone(), format!("the schedule's heat, {}", number(heat.value())))
        }
        None => (Rational::ONE, "the pair's maximum gap".into()),
    };
    let top = hottest.value().max(&limit);
    writeln!(out, "<section id=\"heat\"><h2>The most pressed pairs over time</h2>")?;
    writeln!(
        out,
        "<p class=\"note\">Heat climbs while a pair waits and drops when it meets. The dashed line is {meaning}.</p><div class=\"charts\">"
    )?;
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
        let peak = if view.has_gaps() {
            format!("{} of its gap", percent(heat.value()))
        } else {
            format!("heat {}", number(heat.value()))
        };
        let (pair, line): (String, f64) =
            (markup_safe(&view.pair(*id)), HEIGHT * (1.0 - (&limit / top).to_f64()));
        let (unit, below): (&str, f64) = (view.report.slot.noun(), HEIGHT + 14.0);
        writeln!(
            out,
            r#"<figure><figcaption><b>{pair}</b> <span>waits up to {}: {peak}</span></figcaption>
<svg viewBox="-2 -4 {} {}" role="img" aria-label="Heat over time"><path d="{path}"/>
<line class="limit" x2="{WIDTH}" y1="{line:.1}" y2="{line:.1}"/><line x2="{WIDTH}" y1="{HEIGHT}" y2="{HEIGHT}"/>
<text y="{below}">{unit} {first}</text><text x="{WIDTH}" y="{below}" text-anchor="end">{last}</text></svg></figure>"#,
            view.slots(wait),
            WIDTH + 4.0,
            below + 8.0
        )?;
    }
    writeln!(out, "</div></section>")
}
