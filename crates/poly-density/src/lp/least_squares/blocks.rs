//! Sums over many sets of rows, eight rows at a time (the method of the Four Russians).

/// A set of rows: for each block of eight that it touches, 256 times the block plus its bits.
pub(super) struct Blocks(Vec<u32>);

impl Blocks {
    /// A row that is given twice counts twice.
    pub(super) fn new(rows: &[u32]) -> Self {
        let mut entries: Vec<u32> = Vec::new();
        for &row in rows {
            let (block, bit) = (row / 8, 1 << (row % 8));
            match entries.last_mut() {
                Some(last) if *last >> 8 == block && *last & bit == 0 => *last |= bit,
                _ => entries.push(block << 8 | bit),
            }
        }
        Self(entries)
    }
}

/// For each set, the sum of `values` over its rows.
pub(super) fn gather<'a>(values: &[f64], sets: impl Iterator<Item = &'a Blocks>) -> Vec<f64> {
    let mut table = vec![0.0; 256 * values.len().div_ceil(8)];
    for (sums, values) in table.chunks_mut(256).zip(values.chunks(8)) {
        for (bit, value) in values.iter().enumerate() {
            let (without, with) = sums.split_at_mut(1 << bit);
            for (sum, rest) in with.iter_mut().zip(without) {
                *sum = *rest + value;
            }
        }
    }
    let sum = |set: &Blocks| {
        // Four running sums hide the latency of an addition.
        let ((fours, rest), mut sums) = (set.0.as_chunks::<4>(), [0.0; 4]);
        for four in fours {
            for lane in 0..4 {
                sums[lane] += table[four[lane] as usize];
            }
        }
        sums.iter().chain(rest.iter().map(|&entry| &table[entry as usize])).sum()
    };
    sets.map(sum).collect()
}

/// For each of `count` rows, the sum of the amounts of the sets that hold it.
pub(super) fn scatter<'a>(count: usize, sets: impl Iterator<Item = (&'a Blocks, f64)>) -> Vec<f64> {
    let mut table = vec![0.0; 256 * count.div_ceil(8)];
    for (set, amount) in sets {
        for &entry in &set.0 {
            table[entry as usize] += amount;
        }
    }
    let mut totals = vec![0.0; count];
    for (sums, totals) in table.chunks_mut(256).zip(totals.chunks_mut(8)) {
        for (bit, total) in totals.iter_mut().enumerate().rev() {
            let (without, with) = sums.split_at_mut(1 << bit);
            for (rest, sum) in without.iter_mut().zip(with) {
                *rest += *sum;
                *total += *sum;
            }
        }
    }
    totals
}
