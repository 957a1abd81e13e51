//! The memo of dead states, which answers by dominance and up to symmetry.

use super::days::{Days, covers};

/// Days left beyond this share one column of the index, and are compared one by one.
const LEVELS: Days = 64;
/// Rows are indexed in blocks of this many words, which the compiler turns into vector code.
const WORDS: usize = 8;
const BLOCK: usize = 64 * WORDS;

/// Rows of limits: a state is dead if no meeting has more days left than one row allows.
pub(super) struct DeadEnds {
    gaps: Vec<Days>,
    twins: Vec<Vec<usize>>,
    rows: Vec<Days>,
    /// For each meeting and number of days left, the rows that allow as many, as bits.
    columns: Vec<Vec<[u64; WORDS]>>,
    first_column: Vec<usize>,
    /// The row count at which those that newer rows cover are next thrown out.
    tidy_at: usize,
    /// Which meeting stands at each place once twins are sorted by days left.
    order: Vec<usize>,
    sorted: Vec<Days>,
    wanted: Vec<usize>,
}

impl DeadEnds {
    pub(super) fn new(gaps: &[Days], twins: Vec<Vec<usize>>) -> Self {
        let mut columns: Vec<Vec<[u64; WORDS]>> = Vec::new();
        let mut first_column: Vec<usize> = Vec::new();
        for &gap in gaps {
            first_column.push(columns.len());
            columns.resize(columns.len() + usize::from(gap.min(LEVELS)), Vec::new());
        }
        Self {
            gaps: gaps.to_vec(),
            twins,
            rows: Vec::new(),
            columns,
            first_column,
            tidy_at: 2 * BLOCK,
            order: (0..gaps.len()).collect(),
            sorted: gaps.to_vec(),
            wanted: Vec::new(),
        }
    }

    fn len(&self) -> usize {
        self.rows.len() / self.gaps.len()
    }

    pub(super) fn bytes(&self) -> usize {
        self.rows.capacity() * size_of::<Days>()
            + self.columns.len() * self.len().next_multiple_of(BLOCK) / 4
    }

    /// If a row covers `state`, writes it to `limits` in the state's own labelling.
    pub(super) fn find(&mut self, state: &[Days], limits: &mut [Days], work: &mut u64) -> bool {
        self.sort_twins(state);
        let Some(row) = self.covering(work) else { return false };
        for (&meeting, &limit) in self.order.iter().zip(&self.rows[row * state.len()..]) {
            limits[meeting] = limit;
        }
        true
    }

    pub(super) fn insert(&mut self, limits: &[Days], work: &mut u64) {
        self.sort_twins(limits);
        self.push_sorted(work);
        if self.len() >= self.tidy_at {
            self.tidy(work);
        }
    }

    fn sort_twins(&mut self, state: &[Days]) {
        self.sorted.copy_from_slice(state);
        for group in &self.twins {
            self.wanted.clone_from(group);
            self.wanted.sort_unstable_by_key(|&meeting| (state[meeting], meeting));
            for (&place, &meeting) in group.iter().zip(&self.wanted) {
                self.order[place] = meeting;
                self.sorted[place] = state[meeting];
            }
        }
    }

    /// The newest row that covers `self.sorted`.
    fn covering(&mut self, work: &mut u64) -> Option<usize> {
        let width = self.gaps.len();
        let column = |meeting: usize| {
            self.first_column[meeting] + usize::from(self.sorted[meeting].min(LEVELS)) - 1
        };
        self.wanted.clear();
        self.wanted.extend((0..width).map(column));
        *work += 2 * width as u64;
        'blocks: for block in (0..self.len().div_ceil(BLOCK)).rev() {
            let mut alive = [u64::MAX; WORDS];
            for some in self.wanted.chunks(6) {
                for &column in some {
                    for (word, bits) in alive.iter_mut().zip(&self.columns[column][block]) {
                        *word &= bits;
                    }
                }
                *work += 2 * some.len() as u64;
                if alive == [0; WORDS] {
                    continue 'blocks;
                }
            }
            for (place, mut word) in alive.into_iter().enumerate().rev() {
                while word != 0 {
                    let bit = word.ilog2();
                    word ^= 1 << bit;
                    let row = block * BLOCK + place * 64 + bit as usize;
                    *work += width as u64;
                    if covers(&self.rows[row * width..][..width], &self.sorted) {
                        return Some(row);
                    }
                }
            }
        }
        None
    }

    fn push_sorted(&mut self, work: &mut u64) {
        let row = self.len();
        if row.is_multiple_of(BLOCK) {
            for column in &mut self.columns {
                column.push([0; WORDS]);
            }
        }
        for (&first, &limit) in self.first_column.iter().zip(&self.sorted) {
            for column in &mut self.columns[first..][..usize::from(limit.min(LEVELS))] {
                column[row / BLOCK][row % BLOCK / 64] |= 1 << (row % 64);
            }
        }
        self.rows.extend_from_slice(&self.sorted);
        *work += self.columns.len() as u64;
    }

    /// A row can only be covered by a newer one, or it would not have been learnt.
    fn tidy(&mut self, work: &mut u64) {
        let width = self.gaps.len();
        let old = self.clear();
        for row in old.chunks(width).rev() {
            self.sorted.copy_from_slice(row);
            if self.covering(work).is_none() {
                self.push_sorted(work);
            }
        }
        for row in self.clear().chunks(width).rev() {
            self.sorted.copy_from_slice(row);
            self.push_sorted(work);
        }
        // Tidying is quadratic and cannot be interrupted, so a large memo goes without.
        self.tidy_at = if self.len() > 40_000 { usize::MAX } else { 2 * self.len().max(BLOCK) };
    }

    fn clear(&mut self) -> Vec<Days> {
        for column in &mut self.columns {
            column.clear();
        }
        std::mem::take(&mut self.rows)
    }
}
