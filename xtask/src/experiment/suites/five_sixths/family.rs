//! The instances behind Kawamura's proof.

/// The least common multiple of 2 to 22, so that every share is a whole number.
const WHOLE: u64 = 232_792_560;
/// A member's shares add up to less than this: 5/6 + 1/22.
const LIMIT: u64 = WHOLE / 6 * 5 + WHOLE / 22;
/// Instances that agree in their gaps up to this one go to the same part.
const SHORT: u8 = 14;

/// From 11 up a gap counts as one longer.
fn share(gap: u8) -> u64 {
    WHOLE / u64::from(gap + u8::from(gap >= 11))
}

/// One of `parts` parts of the non-empty multisets over 2 to `longest` whose shares stay below the limit.
pub(super) struct Family {
    longest: u8,
    part: usize,
    parts: usize,
    /// The choices of short gaps so far, and the members of this part so far.
    prefixes: usize,
    pub(super) count: u64,
    gaps: Vec<u8>,
}

impl Family {
    pub(super) fn new(longest: u8, part: usize, parts: usize) -> Self {
        Self { longest, part, parts, prefixes: 0, count: 0, gaps: Vec::new() }
    }

    /// Counts every member, and visits the *hardest*: those that would leave the family with one
    /// more task, or with one gap shorter. A schedule for those serves all the others.
    pub(super) fn visit<E>(
        &mut self,
        hardest: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        self.extend(2, LIMIT, share(self.longest), hardest)
    }

    /// Chooses how often `gap` occurs. `cheapest` is the least that a harder instance would add.
    fn extend<E>(
        &mut self,
        gap: u8,
        mut room: u64,
        mut cheapest: u64,
        hardest: &mut impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        if gap == SHORT + 1 {
            self.prefixes += 1;
            if self.prefixes % self.parts != self.part {
                return Ok(());
            }
        }
        if gap > self.longest {
            self.count += u64::from(!self.gaps.is_empty());
            return if cheapest >= room { hardest(&self.gaps) } else { Ok(()) };
        }
        let before = self.gaps.len();
        self.extend(gap + 1, room, cheapest, hardest)?;
        cheapest = cheapest.min(share(gap - 1) - share(gap));
        while share(gap) < room {
            room -= share(gap);
            self.gaps.push(gap);
            self.extend(gap + 1, room, cheapest, hardest)?;
        }
        self.gaps.truncate(before);
        Ok(())
    }
}
