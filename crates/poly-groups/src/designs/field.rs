//! Finite fields, built at run time.

/// The field of a prime power. An element is a polynomial over the prime, whose coefficients are
/// the digits of a number.
pub(super) struct Field {
    prime: usize,
    /// The powers of a generator, and their inverse.
    powers: Vec<usize>,
    logs: Vec<usize>,
}

/// The prime powers whose product is `number`, each with its prime.
pub(super) fn prime_powers(number: usize) -> Vec<(usize, usize)> {
    let (mut found, mut rest) = (Vec::new(), number);
    for prime in 2..=number {
        let mut power = 1;
        while rest.is_multiple_of(prime) {
            (rest, power) = (rest / prime, power * prime);
        }
        found.extend((power > 1).then_some((prime, power)));
    }
    found
}

impl Field {
    /// `None` unless `order` is a prime power. Takes O(q log q) time for each polynomial tried.
    pub(super) fn new(order: usize) -> Option<Self> {
        let [(prime, _)] = prime_powers(order)[..] else { return None };
        let mut field = Self { prime, powers: Vec::new(), logs: vec![0; order] };
        // Try each value for the power of x that overflows, until x generates the whole field.
        let top = order / prime;
        field.powers = (1..order).find_map(|overflow| {
            let times_x = |one: usize| {
                let next = field.add_multiple(one % top * prime, one / top, overflow);
                (next > 1).then_some(next)
            };
            let powers: Vec<usize> =
                std::iter::successors(Some(1), |&one| times_x(one)).take(order).collect();
            (powers.len() == order - 1).then_some(powers)
        })?;
        for (log, &power) in field.powers.iter().enumerate() {
            field.logs[power] = log;
        }
        Some(field)
    }

    pub(super) fn order(&self) -> usize {
        self.logs.len()
    }

    /// The generator to the power `exponent`.
    pub(super) fn power(&self, exponent: usize) -> usize {
        self.powers[exponent % self.powers.len()]
    }

    /// The exponent of an element other than 0.
    pub(super) fn log(&self, element: usize) -> usize {
        self.logs[element]
    }

    pub(super) fn add(&self, a: usize, b: usize) -> usize {
        self.add_multiple(a, 1, b)
    }

    pub(super) fn multiply(&self, a: usize, b: usize) -> usize {
        if a == 0 || b == 0 { 0 } else { self.power(self.logs[a] + self.logs[b]) }
    }

    /// `a`, and `b` added to it so many `times`.
    fn add_multiple(&self, mut a: usize, times: usize, mut b: usize) -> usize {
        let (mut sum, mut place) = (0, 1);
        while a > 0 || b > 0 {
            sum += (a + times * b) % self.prime * place;
            (a, b, place) = (a / self.prime, b / self.prime, place * self.prime);
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_prime_power_has_a_field() {
        let fields: Vec<Field> = (2..=32).filter_map(Field::new).collect();
        let orders: Vec<usize> = fields.iter().map(Field::order).collect();
        assert_eq!(orders, [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19, 23, 25, 27, 29, 31, 32]);
        for field in fields {
            let q = field.order();
            for [a, b, c] in (0..q * q * q).map(|all| [all % q, all / q % q, all / q / q]) {
                let apart = field.add(field.multiply(a, b), field.multiply(a, c));
                assert_eq!(field.multiply(a, field.add(b, c)), apart, "order {q}");
            }
        }
    }
}
