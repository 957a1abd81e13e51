//! Every number that tunes the search for rotas. None of them bears on correctness.
//!
//! *Work* is counted in units of about two nanoseconds. Costs are relative to evicting a meeting,
//! which costs 1. A list of six has a number for each [`Flaw`](super::score::Flaw), the worst first.

/// The work that may pass without headway, for the worst flaw that is left. It is less for fewer
/// than 500 meetings, and more for many.
pub(super) const PATIENCE: [u64; 6] =
    [300_000_000, 300_000_000, 300_000_000, 300_000_000, 40_000_000, 5_000_000];
pub(super) const PATIENCE_A_MEETING: u64 = 1_000;
/// A search has made headway when it has mended one part in this many of its worst flaw.
pub(super) const HEADWAY: i64 = 20;
/// The most work of a search at the standard effort: so much, and so much for each meeting.
pub(super) const WORK: (u64, u64) = (500_000_000, 12_000);
/// The budget is this many times as large under a time limit, and this many times for a search
/// that would otherwise be given up for another start.
pub(super) const WITH_TIME: u64 = 30;
pub(super) const BEFORE_STARTING_ANEW: u64 = 4;
/// The work that may follow a stop, to complete a rota.
pub(super) const GRACE: u64 = 30_000_000;
/// The patience on real days, for each wait that is too long.
pub(super) const PATIENCE_A_WAIT: u64 = 100_000;

/// How the work is shared among the flaws.
pub(super) const SHARES: [u64; 6] = [64, 32, 16, 8, 3, 1];
/// What each flaw is worth in evictions to a repair of ambition 1. This only guides its choice.
pub(super) const WORTH: [f32; 6] = [1e6, 1.0, 400.0, 100.0, 8.0, 0.03];
/// A step that insists has the highest ambition. Any other draws one between the lowest and 1.
pub(super) const AMBITION: (f32, f32) = (0.002, 100.0);
/// The search returns to its best rota after this many changes that did not lead to a better one.
pub(super) const LONGEST_DETOUR: usize = 20_000;

/// What it costs more to evict a meeting from its days of the earlier rota, and to evict one that
/// the same step has placed.
pub(super) const STAYING: f32 = 5.0;
pub(super) const JUST_PLACED: f32 = 0.5;
/// The share of the heat search's base cost that an occurrence has on a whole new route.
pub(super) const NEW_ROUTE: f32 = 0.3;
/// The cost of taking a place on every day, and in proportion for fewer.
pub(super) const OCCUPANCY: f32 = 2.0;

/// What differs between planning afresh and planning again.
#[derive(Clone, Copy)]
pub(super) struct Style {
    /// The width of the narrowest step, and the factor from one width to the next.
    pub(super) width: (u64, u64),
    /// The share of the steps that insist on the best days.
    pub(super) insisting: f32,
    /// What one eviction adds to the price of the day, and to the cost of evicting the evictor.
    pub(super) history: f32,
    pub(super) hardness: f32,
    /// The chance that a repair forgets its meeting's hardness, and half of its members' history.
    pub(super) forgetting: f32,
}

/// A fresh rota is found soonest by wide steps that insist on the cadence.
pub(super) const FRESH: Style =
    Style { width: (16, 4), insisting: 0.8, history: 0.1, hardness: 0.4, forgetting: 0.004 };
/// Narrow steps move fewer meetings, and those that stay are dear, so history must rise faster.
pub(super) const REPLAN: Style =
    Style { width: (4, 3), insisting: 0.15, history: 0.3, hardness: 0.1, forgetting: 0.002 };
