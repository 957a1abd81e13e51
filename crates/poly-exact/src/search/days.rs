//! The days that meetings have left.

/// Days left until a meeting must be held: 1 means today.
pub(super) type Days = u16;

/// Whether no meeting has more days left in `state` than in `limits`.
pub(super) fn covers(limits: &[Days], state: &[Days]) -> bool {
    limits.iter().zip(state).all(|(limit, left)| left <= limit)
}
