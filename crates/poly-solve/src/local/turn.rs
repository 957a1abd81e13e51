//! One share of a round. It reads the pool as the round found it, and no other turn.

use fastrand::Rng;

use super::finder::Scratch;
use super::lane::{Found, Ground, Lane};
use super::net::{Timetable, is_below};
use super::pool::{Bar, Pool};

/// How many of its lanes a turn hands back.
const KEPT: usize = 3;
/// How often a new lane starts from the best timetable, repeated up to three times.
const FROM_BEST: f32 = 0.08;

pub(super) enum Errand {
    /// This lane, and new periods with any work left.
    Resume(Box<Lane>),
    /// New periods, for a lower heat.
    Explore,
    /// New periods, shorter than the best one, for the same heat.
    Shorten,
}

pub(super) struct Turn {
    errand: Errand,
    budget: u64,
    rng: Rng,
    pub(super) kept: Vec<Lane>,
    pub(super) found: Option<Found>,
    pub(super) work: u64,
}

impl Turn {
    pub(super) fn new(errand: Errand, budget: u64, rng: Rng) -> Self {
        Self { errand, budget, rng, kept: Vec::new(), found: None, work: 0 }
    }

    pub(super) fn take(&mut self, pool: &Pool, ground: &Ground<'_>) {
        let mut scratch = Scratch::new();
        let errand = std::mem::replace(&mut self.errand, Errand::Explore);
        let is_shortening = matches!(errand, Errand::Shorten);
        if let Errand::Resume(mut lane) = errand
            && lane.keep_below(ground, pool.bar.heat, &mut self.work)
        {
            self.follow(*lane, pool, ground, &mut scratch);
        }
        while self.work < self.budget && !ground.stop.should_stop() {
            self.work += 5_000;
            if let Some(lane) = self.open(pool, ground, is_shortening) {
                self.follow(lane, pool, ground, &mut scratch);
            }
        }
        if is_shortening {
            self.kept.clear();
        }
    }

    fn bar(&self, pool: &Pool) -> Bar {
        self.found.as_ref().map_or(pool.bar, Bar::of)
    }

    /// A lane on a new period, if the one drawn has room for everybody.
    fn open(&mut self, pool: &Pool, ground: &Ground<'_>, is_shortening: bool) -> Option<Lane> {
        let bar = self.bar(pool);
        let is_shortening = is_shortening || !is_below(ground.floor, bar.heat);
        let ambition = self.draw_ambition(pool, bar.heat / ground.floor - 1.0);
        let mut longest = ground.longest_after(pool.spent + self.budget);
        let target = if is_shortening {
            longest = longest.min(u32::try_from(bar.period - 1).unwrap_or(u32::MAX));
            bar.heat.max(ground.floor)
        } else {
            ground.target(bar.heat, ambition)
        };

        let shortest: f64 = ground.periods.shortest.into();
        let best = self.found.as_ref().or(pool.best.as_ref()).map(|found| &found.table);
        let table = match best {
            Some(best) if !is_shortening && self.rng.f32() < FROM_BEST => {
                let period = best.period.saturating_mul(self.rng.u32(1..=3));
                let fits =
                    period <= longest && ground.periods.has_room(period, target, &mut self.work);
                fits.then(|| best.repeated(period))?
            }
            _ => {
                let scale = match best {
                    Some(best) if self.rng.bool() => {
                        f64::from(best.period) * (2.5 * self.rng.f64() - 1.0).exp2()
                    }
                    _ => shortest * (f64::from(longest) / shortest).powf(self.rng.f64()),
                };
                let period =
                    ground.periods.near(scale, longest, target, &mut self.rng, &mut self.work)?;
                Timetable::empty(period, ground.net.edges())
            }
        };

        // A period that is dear to try is tried less often, above all before the first success.
        let (usual, power): (f64, f64) =
            best.map_or((shortest, 2.0), |best| (best.period.into(), 1.0));
        let chance = (ground.trial(usual) / ground.trial(table.period.into())).powf(power);
        (self.rng.f64() <= chance)
            .then(|| Lane::new(ground, table, target, bar.heat, &mut self.rng, &mut self.work))
    }

    /// How much of the relative `distance` to the floor a new lane tries to cover.
    fn draw_ambition(&mut self, pool: &Pool, distance: f64) -> f64 {
        match self.rng.u32(..16) {
            // Until the first lanes have been judged, nothing suggests either extreme.
            0 if pool.is_seasoned => 1.0,
            1..=3 if pool.is_seasoned => 0.0,
            // Far from the floor, a leap is likelier to land than recent luck suggests.
            _ if self.rng.f64() < (5.0 * distance).powi(2).min(0.7) => 0.3 + 0.5 * self.rng.f64(),
            _ => pool.ambition * (0.5 + self.rng.f64()),
        }
    }

    fn follow(&mut self, mut lane: Lane, pool: &Pool, ground: &Ground<'_>, scratch: &mut Scratch) {
        let (found, is_alive) = lane.run(ground, self.budget, scratch, &mut self.work);
        if let Some(found) = found.filter(|found| Bar::of(found).beats(self.bar(pool))) {
            self.found = Some(found);
        }
        if is_alive {
            let bar = self.bar(pool).heat;
            self.kept.push(lane);
            self.kept.sort_by(|a, b| a.staleness(bar).total_cmp(&b.staleness(bar)));
            self.kept.truncate(KEPT);
        }
    }
}
