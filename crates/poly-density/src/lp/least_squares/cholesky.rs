//! The Cholesky factor of a Gram matrix whose columns come and go.

/// A lower triangle L, with L Lᵀ the matrix, and one right-hand side b. Each change takes
/// quadratic time.
#[derive(Default)]
pub(super) struct Cholesky {
    rows: Vec<Vec<f64>>,
    /// L⁻¹ b, which saves half of each solve.
    side: Vec<f64>,
}

impl Cholesky {
    /// Adds a column, given its products with the others and with itself, and its entry of b.
    /// False, and no change, if it depends on the others.
    pub(super) fn push(&mut self, mut products: Vec<f64>, square: f64, side: f64) -> bool {
        self.forward(&mut products);
        let rest = square - dot(&products, &products);
        if rest <= square * 1e-11 {
            return false;
        }
        self.side.push((side - dot(&products, &self.side)) / rest.sqrt());
        products.push(rest.sqrt());
        self.rows.push(products);
        true
    }

    /// Takes a column out. Givens rotations make the later rows triangular again.
    pub(super) fn remove(&mut self, place: usize) {
        self.rows.remove(place);
        let mut rotations: Vec<(f64, f64)> = Vec::new();
        for row in &mut self.rows[place..] {
            let carried = rotate(&mut row[place..], &rotations);
            let last = row.pop().unwrap_or(0.0);
            let length = carried.hypot(last);
            row[place + rotations.len()] = length;
            rotations.push((carried / length, last / length));
        }
        rotate(&mut self.side[place..], &rotations);
        self.side.pop();
    }

    pub(super) fn set_side(&mut self, mut side: Vec<f64>) {
        self.forward(&mut side);
        self.side = side;
    }

    pub(super) fn scale_side(&mut self, factor: f64) {
        for entry in &mut self.side {
            *entry *= factor;
        }
    }

    /// The x for which the matrix times x is b.
    pub(super) fn solve(&self) -> Vec<f64> {
        let mut values = self.side.clone();
        for (place, row) in self.rows.iter().enumerate().rev() {
            values[place] /= row[place];
            let value = values[place];
            for (earlier, entry) in values[..place].iter_mut().zip(row) {
                *earlier -= value * entry;
            }
        }
        values
    }

    fn forward(&self, values: &mut [f64]) {
        for (place, row) in self.rows.iter().enumerate() {
            values[place] = (values[place] - dot(&row[..place], &values[..place])) / row[place];
        }
    }
}

/// Applies each rotation to an entry and the next. Returns what is carried out of the last.
fn rotate(entries: &mut [f64], rotations: &[(f64, f64)]) -> f64 {
    let mut carried = entries[0];
    for (at, &(cos, sin)) in rotations.iter().enumerate() {
        let next = entries[at + 1];
        (entries[at], carried) = (cos * carried + sin * next, cos * next - sin * carried);
    }
    carried
}

/// Eight running sums let the compiler use vector instructions.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let mut sums = [0.0; 8];
    for (a, b) in a_blocks.iter().zip(b_blocks) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solves_after_columns_come_and_go() {
        let mut rng = fastrand::Rng::with_seed(1);
        let (mut factor, mut columns) = (Cholesky::default(), Vec::<Vec<f64>>::new());
        for _ in 0..200 {
            let column: Vec<f64> = (0..30).map(|_| rng.f64()).collect();
            let products = |column: &[f64]| columns.iter().map(|one| dot(one, column)).collect();
            assert!(factor.push(products(&column), dot(&column, &column), 1.0));
            columns.push(column);
            if columns.len() > 20 {
                let place = rng.usize(..columns.len());
                columns.remove(place);
                factor.remove(place);
            }
        }
        for column in &columns {
            let products: Vec<f64> = columns.iter().map(|one| dot(one, column)).collect();
            assert!((dot(&products, &factor.solve()) - 1.0).abs() < 1e-9);
            assert!(!factor.push(products, dot(column, column), 1.0));
        }
    }
}
