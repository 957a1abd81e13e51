//! The look-ahead of a pinwheel: more meetings owed in the next L days than L.

use super::lanes::Lanes;

const HORIZON: usize = 64;

pub(super) struct Outlook {
    gaps: Lanes,
    /// For each meeting and number of days, how many whole gaps those are.
    quotients: Vec<[u8; HORIZON + 256]>,
}

impl Outlook {
    pub(super) fn new(gaps: &Lanes) -> Self {
        let used = gaps.iter().take_while(|&&gap| gap > 0);
        let quotients =
            |&gap: &u8| std::array::from_fn(|days| (days as u16 / u16::from(gap)) as u8);
        Self { gaps: *gaps, quotients: used.map(quotients).collect() }
    }

    /// If some days are overloaded: the most days left for which that stays so, and their number.
    pub(super) fn overload(&self, state: &Lanes) -> Option<(Lanes, u8)> {
        const DAYS: [u8; HORIZON] = {
            let (mut days, mut day) = ([0; HORIZON], 0);
            while day < HORIZON {
                days[day] = day as u8 + 1;
                day += 1;
            }
            days
        };
        let mut owed = [0u8; HORIZON];
        for (lane, quotients) in self.quotients.iter().enumerate() {
            let waited = usize::from(self.gaps[lane] - state[lane]);
            for (sum, &own) in owed.iter_mut().zip(&quotients[waited + 1..][..HORIZON]) {
                *sum = sum.saturating_add(own);
            }
        }
        let excess: [u8; HORIZON] = std::array::from_fn(|day| owed[day].saturating_sub(DAYS[day]));
        let (words, _) = excess.as_chunks::<8>();
        let (word, bytes) = words.iter().enumerate().find(|(_, bytes)| **bytes != [0; 8])?;
        let first = 8 * word + u64::from_le_bytes(*bytes).trailing_zeros() as usize / 8;
        let days = DAYS[first];
        // Only one meeting too many is needed; letting the others go widens the claim.
        let (mut limits, mut spare) = (self.gaps, excess[first] - 1);
        for (lane, quotients) in self.quotients.iter().enumerate().rev() {
            let Some(after) = days.checked_sub(state[lane]) else { continue };
            let latest = days - quotients[usize::from(after)] * self.gaps[lane];
            if latest < self.gaps[lane] && spare > 0 {
                spare -= 1;
            } else {
                limits[lane] = latest.min(self.gaps[lane]);
            }
        }
        Some((limits, days))
    }
}
