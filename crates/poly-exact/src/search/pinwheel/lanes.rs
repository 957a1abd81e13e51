//! A state or a row of limits in one machine word, a byte for each meeting.

/// The most meetings that fit.
pub(super) const LANES: usize = 16;
/// The longest gap that fits. The top bit of each byte stays clear, to catch borrows.
pub(super) const MAX_GAP: u8 = 127;

const TOP_BITS: u128 = u128::from_le_bytes([0x80; LANES]);

/// Each meeting's days left. The lanes beyond the last meeting are 0.
pub(super) type Lanes = [u8; LANES];

/// Whether no meeting has more days left in `state` than in `limits`.
#[inline]
pub(super) fn covers(limits: &Lanes, state: &Lanes) -> bool {
    let spare = (u128::from_le_bytes(*limits) | TOP_BITS) - u128::from_le_bytes(*state);
    spare as u64 & (spare >> 64) as u64 & TOP_BITS as u64 == TOP_BITS as u64
}

#[inline]
pub(super) fn highest(a: &Lanes, b: &Lanes) -> Lanes {
    std::array::from_fn(|lane| a[lane].max(b[lane]))
}

/// The lanes in which two agree, as bits.
#[inline]
pub(super) fn agreement(a: &Lanes, b: &Lanes) -> u16 {
    let zeros = (TOP_BITS - (u128::from_le_bytes(*a) ^ u128::from_le_bytes(*b))) & TOP_BITS;
    // The product gathers the top bits of eight bytes in the last.
    let gather = |half: u64| (half.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16;
    gather(zeros as u64) | gather((zeros >> 64) as u64) << 8
}

/// The set bits, ascending.
#[inline]
pub(super) fn each(mut bits: u16) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = bits.trailing_zeros() as usize;
        bits &= bits.checked_sub(1)?;
        Some(lane)
    })
}
