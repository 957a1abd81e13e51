//! The days that meetings have left, and how the walks compare them.

/// Days left until a meeting must be held: 1 means today.
pub(super) type Days = u16;

/// Beyond this wait a meeting counts as urgent whatever its gap, which keeps cycles short.
const PATIENCE: Days = 64;
/// A new state is compared with this many before it, and with every such-th of the rest.
const RECENT: usize = 128;

/// Whether no meeting has more days left in `state` than in `limits`.
pub(super) fn covers(limits: &[Days], state: &[Days]) -> bool {
    limits.iter().zip(state).all(|(limit, left)| left <= limit)
}

/// Lower is more urgent: the share of its gap that a meeting would waste by being held today.
pub(super) fn slack(gap: Days, left: Days) -> i32 {
    let patience = i32::from(gap.min(PATIENCE));
    let waited = i32::from(gap - left) + 1;
    if left == 1 { i32::MIN } else { (patience - waited) * 4096 / patience }
}

/// Those of `count` earlier states to compare a new one with, the latest first.
pub(super) fn earlier_days(count: usize, work: &mut u64) -> impl Iterator<Item = usize> + use<> {
    let recent = count.saturating_sub(RECENT);
    *work += 2 * (count - recent + recent / RECENT) as u64;
    (recent..count).rev().chain((0..recent).step_by(RECENT))
}
