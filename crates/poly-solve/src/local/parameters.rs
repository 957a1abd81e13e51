//! Every number that tunes the local search, with its default and the range in which it is sound.
//!
//! None of them bears on correctness. *Work* is counted in units of the order of a nanosecond.
//! Costs are relative to evicting a meeting that has no slack, which costs 1. A *step* is a share
//! of the distance from the best heat to the lower bound.

macro_rules! parameters {
    ($($(#[$doc:meta])* $name:ident: $kind:ty = $default:expr, in $low:literal..=$high:literal;)*) => {$(
        $(#[$doc])*
        pub(crate) const $name: $kind = $default;
        const _: () = assert!(matches!($name, $low..=$high));
    )*};
}

// The price of a day.
parameters! {
    /// What one eviction adds to the history of a day, at the least. Crowded instances need more
    /// than sparse ones, so each negotiation draws its own, up to eight times this.
    HISTORY_INCREMENT: f32 = 0.015, in 0.001..=1.0;
    /// The weight of a day's history while the day is full.
    HISTORY_WHEN_FULL: f32 = 2.5, in 0.0..=10.0;
    /// Its weight while the day has room.
    HISTORY_WHEN_FREE: f32 = 0.8, in 0.0..=10.0;
    /// History is halved after this many evictions for each occurrence in the timetable.
    HISTORY_HALF_LIFE: u64 = 5, in 1..=1_000;
    /// The largest random cost of a day, which breaks ties.
    NOISE: f32 = 0.06, in 0.001..=0.5;
}

// The base cost of an occurrence, whichever the day.
parameters! {
    /// What a member with places to spare charges.
    BASE_COST: f32 = 0.4, in 0.01..=5.0;
    /// What a member without any adds to that.
    SCARCITY_COST: f32 = 7.0, in 0.0..=50.0;
    /// The spare places a day at which half of that is added.
    SCARCE: f32 = 0.012, in 0.001..=0.5;
    /// The share of a member's spare places that extra occurrences should use.
    WANTED_USE: f32 = 0.8, in 0.1..=1.0;
    /// The factor by which a base cost moves towards that share.
    BASE_COST_STEP: f32 = 1.3, in 1.0..=2.0;
    /// The work between two such moves, for each occurrence.
    BASE_COST_INTERVAL: u64 = 150, in 10..=10_000;
    /// Beyond this period an extra occurrence is hard to get rid of again, so it costs more.
    LONG_PERIOD: f32 = 1_000.0, in 100.0..=1e6;
}

// Routes.
parameters! {
    /// A long gap first looks at this many days for each occurrence, then four times as many.
    NARROWEST_BAND: usize = 64, in 64..=4_096;
    /// The chance that a repair also rips up the occurrences next to the long wait. The chance of
    /// r on each side falls as 1 / r, since slack may lie far away.
    RIP_UP_REACH: f32 = 0.4, in 0.0..=10.0;
    /// Above this many meetings the first placement is greedy, which is worse but much quicker.
    ROUTED_UP_TO: usize = 50_000, in 0..=10_000_000;
    /// How many first days a greedy placement tries.
    GREEDY_TRIES: usize = 4, in 1..=100;
}

// The careful start.
parameters! {
    /// The weight of uneven free days, against the occurrences that they are expected to cost.
    SPACING: f32 = 0.5, in 0.0..=10.0;
    /// The share of the noise that is left meanwhile.
    QUIET: f32 = 0.03, in 0.001..=1.0;
    /// Beyond this period an evicted meeting seldom finds slack nearby, and needs an extra
    /// occurrence of its own. So base costs start lower in proportion, down to the given share.
    FAR_FROM_SLACK: f32 = 3_000.0, in 100.0..=1e6;
    LEAST_BASE_COST: f32 = 0.25, in 0.2..=1.0;
}

// One trial.
parameters! {
    /// The least and the most that a trial aims for after a success.
    MIN_STEP: f64 = 0.05, in 0.001..=0.5;
    MAX_STEP: f64 = 0.4, in 0.05..=1.0;
    /// The step to which a trial eases off. A smaller one is not worth upsetting a timetable for.
    LAST_STEP: f64 = 0.02, in 0.001..=0.1;
    /// A trial eases off after this many repairs for each overdue meeting without headway.
    PATIENCE: u64 = 7, in 1..=1_000;
    /// The work for each occurrence that a trial gets before it is ranked against the others.
    WARM_UP: f64 = 2_400.0, in 100.0..=1e6;
}

// The portfolio of trials.
parameters! {
    /// The most trials kept, and the most bytes that they hold.
    MAX_TRIALS: usize = 32, in 1..=1_000;
    MAX_BYTES: usize = 300 << 20, in 1..=4_000_000_000;
    /// How many of its trials a task hands back.
    KEPT_BY_TASK: usize = 3, in 1..=100;
    /// The work of a task: little at first, for quick answers, and then enough to pay its way.
    FIRST_SLICE: u64 = 200_000, in 1_000..=100_000_000;
    LONGEST_SLICE: u64 = 12_000_000, in 1_000..=1_000_000_000;
    /// How often a task begins with a forecast, if the best timetable came from one and if not.
    FORECAST_AFTER_SUCCESS: f32 = 0.8, in 0.0..=1.0;
    FORECAST_OTHERWISE: f32 = 0.3, in 0.0..=1.0;
    /// The caution towards which forecasts are drawn, and the factor by which they stray.
    CAUTION: f64 = 1.0, in 0.1..=5.0;
    CAUTION_SPREAD: f64 = 1.7, in 1.0..=10.0;
    /// The share of its caution that a trial keeps when its target falls.
    CAUTION_KEPT: f64 = 0.8, in 0.0..=1.0;
    /// How often a new trial starts from the best timetable, repeated up to three times.
    FROM_BEST: f32 = 0.08, in 0.0..=1.0;
}

// Periods.
parameters! {
    /// Periods with up to this many occurrences for each meeting are open from the start.
    FIRST_OCCURRENCES: f64 = 12.0, in 1.0..=1_000.0;
    /// A longer one opens once the run has done this much work for each of its occurrences.
    WORK_TO_OPEN: f64 = 8_000.0, in 100.0..=1e6;
    /// A period may hold this many occurrences beyond the first, as each costs memory and output.
    MAX_OCCURRENCES: f64 = 1e6, in 1e3..=1e8;
    /// But no more than this in all: two such schedules must fit in memory side by side.
    MAX_OCCURRENCES_IN_ALL: f64 = 5e7, in 1e3..=1e9;
    /// Or up to this many, where somebody has too many meetings for a shorter one.
    MAX_OCCURRENCES_IF_NEEDED: f64 = 3e7, in 1e3..=1e9;
    /// Judging a period looks at about this many meetings of the busiest members.
    MAX_WATCHED: usize = 30_000, in 100..=10_000_000;
    /// The share of their places above which members are watched.
    WATCHED_LOAD: f64 = 0.8, in 0.0..=1.0;
}

// The core.
parameters! {
    /// The share of the highest load from which a member's meetings are searched at first.
    BUSIEST_LOAD: f64 = 0.95, in 0.0..=1.0;
    /// The work that fitting the rest of the core around them may always take, for each of its
    /// first 400 meetings, and the most that it may take beyond that for each occurrence.
    SURE_FITTING: u64 = 100_000, in 0..=100_000_000;
    FITTING: f64 = 5_000.0, in 100.0..=1e6;
    /// What it costs meanwhile to evict one of their meetings.
    PINNED: f32 = 5.0, in 1.0..=1e3;
    /// After this many failures to fit it, the whole core is searched.
    FITTING_TRIES: u32 = 2, in 1..=100;
    /// The share of the highest load from which a member's meetings are in the core.
    CORE_LOAD: f64 = 0.72, in 0.0..=1.0;
    /// That share falls by this much, times the failures so far, when the rest does not fit in.
    CORE_WIDENING: f64 = 0.14, in 0.01..=1.0;
    /// Meetings with a gap below this shape their members' days however idle those are.
    RIGID_GAP: f64 = 4.0, in 1.0..=100.0;
}
