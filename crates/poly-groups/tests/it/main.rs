//! The solver against naive searches and known designs, and the checker against false claims.

mod claims;
mod known;
mod naive;
mod research;
mod verdicts;

use std::num::NonZeroUsize;

use poly_core::groups::{Gathering, Rules};
use poly_core::{Growth, Ops};
use poly_groups::{Answer, Effort, Options};

fn solve(gathering: &Gathering, work: u64) -> Answer {
    let options = Options::default().effort(Effort::Work(work)).threads(NonZeroUsize::MIN);
    options.solve(gathering).unwrap_or_else(|error| panic!("{error}: {gathering:?}"))
}

fn everyone(people: usize) -> Ops {
    let twos = (0..people).flat_map(|b| (0..b).map(move |a| (a, b)));
    Ops::from_pairs(twos.map(|(a, b)| (a.to_string(), b.to_string(), Growth::new(1).unwrap())))
        .unwrap()
}

fn rules(size: &str) -> Rules {
    Rules::new(size.parse().unwrap())
}
