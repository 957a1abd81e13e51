//! Shares the work between new periods and the most promising of those tried.

use fastrand::Rng;

use super::lane::{Found, Lane};
use super::net::is_below;
use super::turn::{Errand, Turn};

const MAX_LANES: usize = 32;
const MAX_BYTES: usize = 300 << 20;

/// The heat and period to beat.
#[derive(Clone, Copy)]
pub(super) struct Bar {
    pub(super) heat: f64,
    pub(super) period: u64,
}

impl Bar {
    pub(super) fn of(found: &Found) -> Self {
        Self { heat: found.heat, period: found.table.period.into() }
    }

    /// Lower heat wins, and at equal heat the shorter period.
    pub(super) fn beats(self, other: Self) -> bool {
        is_below(self.heat, other.heat)
            || !is_below(other.heat, self.heat) && self.period < other.period
    }
}

pub(super) struct Pool {
    lanes: Vec<Lane>,
    pub(super) best: Option<Found>,
    /// That of `best`, unless a schedule from elsewhere has set it.
    pub(super) bar: Bar,
    /// How far towards the floor a new target lies. It follows recent luck.
    pub(super) ambition: f64,
    /// Whether some lane has come to the end of its probation.
    pub(super) is_seasoned: bool,
    pub(super) spent: u64,
    rounds: u64,
    rng: Rng,
}

impl Pool {
    pub(super) fn new(bar: Bar, seed: u64) -> Self {
        Self {
            lanes: Vec::new(),
            best: None,
            bar,
            ambition: 0.5,
            is_seasoned: false,
            spent: 0,
            rounds: 0,
            rng: Rng::with_seed(seed),
        }
    }

    /// Splits a round into turns that add up to `shares` times `slice` of work.
    pub(super) fn plan(&mut self, floor: f64, shares: usize, slice: u64) -> Vec<Turn> {
        self.rounds += 1;
        let mut errands: Vec<(Errand, u64)> = Vec::new();
        if is_below(floor, self.bar.heat) {
            let bar = self.bar.heat;
            self.lanes.sort_by(|a, b| a.staleness(bar).total_cmp(&b.staleness(bar)));
            self.trim();
            // Lanes on probation sort first. They take the place of new periods, not of judged ones.
            let waiting: usize =
                self.lanes.iter().take_while(|lane| lane.staleness(bar) == 0.0).count();
            let is_close = |lane: &&Lane| lane.is_close(bar);
            let judged = self.lanes[waiting..].iter().take(shares / 4).take_while(is_close).count();
            let mut resumed: Vec<Lane> = self.lanes.drain(waiting..waiting + judged).collect();
            resumed.extend(self.lanes.drain(..waiting.min(shares / 2 - judged)));
            let new = shares - 2 * resumed.len();
            errands.extend(
                resumed.into_iter().map(|lane| (Errand::Resume(Box::new(lane)), 2 * slice)),
            );
            errands.extend((0..new).map(|_| (Errand::Explore, slice)));
            if self.rounds.is_multiple_of(4) {
                errands.push((Errand::Shorten, slice));
            }
        } else {
            self.lanes.clear();
            errands.extend((0..shares).map(|_| (Errand::Shorten, slice)));
        }
        errands
            .into_iter()
            .map(|(errand, budget)| Turn::new(errand, budget, self.rng.fork()))
            .collect()
    }

    fn trim(&mut self) {
        // Two lanes on one period are enough; more would crowd out the other periods.
        let mut periods: Vec<u32> = Vec::new();
        self.lanes.retain(|lane| {
            periods.push(lane.period());
            periods.iter().filter(|&&period| period == lane.period()).count() <= 2
        });
        self.lanes.truncate(MAX_LANES);
        let mut bytes = 0;
        self.lanes.retain(|lane| {
            let is_first = bytes == 0;
            bytes += lane.bytes();
            is_first || bytes <= MAX_BYTES
        });
    }

    /// Gathers the turns in their order. Returns their work, and whether `best` changed.
    pub(super) fn gather(&mut self, turns: Vec<Turn>) -> (u64, bool) {
        let (mut work, mut improved, before) = (0, false, self.bar.heat);
        for turn in turns {
            work += turn.work;
            self.lanes.extend(turn.kept);
            if let Some(found) = turn.found.filter(|found| Bar::of(found).beats(self.bar)) {
                (self.bar, improved) = (Bar::of(&found), true);
                self.best = Some(found);
            }
        }
        self.spent += work;
        self.is_seasoned |= self.lanes.is_empty() && self.rounds > 8
            || self.lanes.iter().any(|lane| !lane.is_on_probation());
        if self.is_seasoned {
            let luck = if self.bar.heat < before { 1.2 } else { 0.6 };
            self.ambition = (luck * self.ambition).clamp(0.05, 0.5);
        }
        (work, improved)
    }
}
