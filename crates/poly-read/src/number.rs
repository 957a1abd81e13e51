//! Numbers as people type them, with decimal commas and thousands separators.

use poly_core::{NumberError, Rational};
use poly_text::{Message, Setting, message};

use crate::DecimalMark::{self, Comma, Point};

const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// How one column writes its numbers.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// The decimal mark of `1,234` and `1.234`, which could be either.
    mark: Option<DecimalMark>,
    /// Whether every number has to follow the mark.
    strict: bool,
    /// Whether `1.234` is a decimal even though the mark is unknown.
    trust_point: bool,
}

enum Shape {
    Whole,
    Decided(DecimalMark),
    /// One separator before exactly three digits.
    Open(DecimalMark),
}

impl Style {
    /// Only the point, as programs write.
    pub(crate) const PLAIN: Self = Self { mark: Some(Point), strict: true, trust_point: true };

    /// Whichever mark fits, to tell whether a cell is a number at all.
    pub(crate) const ANY: Self = Self { strict: false, ..Self::PLAIN };

    pub(crate) fn given(mark: DecimalMark) -> Self {
        Self { mark: Some(mark), ..Self::PLAIN }
    }

    /// Leaves to the mark only the numbers that could be either.
    pub(crate) fn lenient(self) -> Self {
        Self { strict: false, ..self }
    }

    /// Lets the clear numbers of a column settle the unclear ones. Failing that, the delimiter
    /// speaks: spreadsheets use commas between cells only where the decimal mark is the point.
    pub fn infer<'a>(cells: impl Iterator<Item = &'a str>, delimiter: Option<u8>) -> Self {
        let (mut points, mut commas) = (false, false);
        for cell in cells {
            match shape(cell.trim_matches(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')) {
                Shape::Decided(Point) => points = true,
                Shape::Decided(Comma) => commas = true,
                _ => {}
            }
        }
        let mark = match (points, commas) {
            (true, false) => Some(Point),
            (false, true) => Some(Comma),
            (false, false) if delimiter == Some(b',') => Some(Point),
            _ => None,
        };
        Self { mark, strict: false, trust_point: !commas && delimiter != Some(b';') }
    }

    pub fn parse(self, cell: &str) -> Result<Rational, Message> {
        if let Ok(whole) = cell.parse::<u64>() {
            return Ok(whole.into());
        }
        if let Some(share) = cell.strip_suffix('%').filter(|rest| !rest.contains('%')) {
            return Ok(self.parse(share.trim_end())? / Rational::from(100));
        }
        let mark = match (shape(cell), self.mark) {
            (_, Some(mark)) if self.strict => mark,
            (Shape::Whole, _) => Point,
            (Shape::Decided(mark), _) | (Shape::Open(_), Some(mark)) => mark,
            (Shape::Open(Point), None) if self.trust_point => Point,
            (Shape::Open(_), None) => {
                let (small, large) = (cell.replace(',', "."), cell.replace(['.', ','], ""));
                return Err(message!(
                    "it could be {small} or {large}; say which mark is the decimal one with ",
                    Setting::Decimal.with("point"),
                    " or ",
                    Setting::Decimal.with("comma")
                ));
            }
        };
        let (decimal, group) = if mark == Point { ('.', ',') } else { (',', '.') };
        let parsed = if mark == Point && cell.bytes().all(|b| b.is_ascii_digit() || b == b'.') {
            cell.parse()
        } else {
            plain(cell, decimal, group).ok_or(NumberError::Malformed).and_then(|n| n.parse())
        };
        parsed.map_err(|error| error.to_string().into())
    }

    /// Whether this is a number like `1,234` that was read as thousands.
    pub(crate) fn assumes_thousands(self, cell: &str) -> bool {
        !self.strict
            && matches!(shape(cell), Shape::Open(seen) if self.mark.is_some_and(|mark| mark != seen))
    }
}

fn shape(cell: &str) -> Shape {
    let is_mark = |byte: &u8| matches!(byte, b'.' | b',');
    let bytes = cell.as_bytes();
    let Some(last) = bytes.iter().rposition(is_mark) else { return Shape::Whole };
    let (seen, other) = if bytes[last] == b'.' { (Point, Comma) } else { (Comma, Point) };
    let (before, after) = (&bytes[..last], &bytes[last + 1..]);
    let before = before.strip_prefix(b"+").unwrap_or(before);
    let digits = |part: &[u8]| part.iter().all(u8::is_ascii_digit);
    if before.contains(&bytes[last]) {
        Shape::Decided(other)
    } else if after.len() == 3
        && (1..=3).contains(&before.len())
        && before[0] != b'0'
        && digits(before)
        && digits(after)
    {
        Shape::Open(seen)
    } else {
        Shape::Decided(seen)
    }
}

/// Without thousands separators and with a decimal point. `None` if the groups are irregular.
fn plain(cell: &str, decimal: char, group: char) -> Option<String> {
    let cell = cell.replace('−', "-");
    if let Some((above, below)) = cell.split_once('/') {
        let side = |side: &str| {
            (!side.contains('/')).then(|| plain(side.trim(), decimal, group)).flatten()
        };
        return Some(format!("{}/{}", side(above)?, side(below)?));
    }
    let (whole, places): (&str, Option<&str>) =
        cell.split_once(decimal).map_or((&cell, None), |(whole, places)| (whole, Some(places)));
    let groups: Vec<&str> = whole.split(|c| c == group || SPACERS.contains(&c)).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        let first = first.trim_start_matches(['-', '+']);
        // Groups of two before the last are the Indian style.
        let regular = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && last.len() == 3
            && [2, 3].iter().any(|&size| middle.iter().all(|part| part.len() == size));
        if !regular {
            return None;
        }
    }
    Some(groups.concat() + &places.map_or(String::new(), |places| format!(".{places}")))
}

/// Whether a cell is a number in some style.
pub(crate) fn is_number(cell: &str) -> bool {
    cell.len() < 400
        && cell.starts_with(|c: char| c.is_ascii_digit() || "+-−.,".contains(c))
        && [Point, Comma].into_iter().any(|mark| Style::given(mark).parse(cell).is_ok())
}
