//! Values of options that a user types, for the command and the Python package alike.

use std::time::Duration;

use poly_core::Rational;

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 10 or 0.5")
}

pub fn places(text: &str) -> Result<u32, &'static str> {
    text.parse().map_err(|_| "expected a whole number of meetings, 0 or more")
}

pub fn share(text: &str) -> Result<Rational, &'static str> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.trim().parse().ok().map(|n: Rational| n / Rational::from(100)),
        // A bare 5 is more likely meant as 5% than as 500%.
        None => text.parse().ok().filter(|share| *share <= Rational::ONE),
    };
    share.filter(|share| *share >= Rational::ZERO).ok_or("expected a share such as 5% or 0.05")
}

/// The name of a calendar, without the spaces around it.
pub fn name(text: &str) -> Result<String, String> {
    Some(text.trim().to_owned())
        .filter(|name| !name.is_empty())
        .ok_or("a name cannot be empty".into())
}
