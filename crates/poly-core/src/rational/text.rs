//! Exact numbers as text.

use std::fmt;
use std::str::FromStr;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{MAX_EXPONENT, MAX_LENGTH, NumberError, Rational};

/// The number of decimal places that show a fraction over `below` exactly, if there is one.
fn decimal_places(below: &UBig) -> Option<usize> {
    let twos = below.trailing_zeros()?;
    let mut rest = below >> twos;
    let fives = rest.remove(&UBig::from(5u8)).unwrap_or(0);
    rest.is_one().then_some(twos.max(fives))
}

fn parse_decimal(text: &str) -> Result<RBig, NumberError> {
    let (mantissa, exponent): (&str, &str) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
    let (whole, places) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let digits = || whole.bytes().chain(places.bytes());
    let power = exponent.strip_prefix(['-', '+']).unwrap_or(exponent);
    let length = whole.len() + places.len();
    if length == 0 || power.is_empty() || !digits().chain(power.bytes()).all(|b| b.is_ascii_digit())
    {
        return Err(NumberError::Malformed);
    }
    let exponent: i32 = exponent.parse().map_err(|_| NumberError::TooLong)?;
    if exponent.unsigned_abs() > MAX_EXPONENT {
        return Err(NumberError::TooLong);
    }
    let size: IBig = if length <= 18 {
        digits().fold(0, |sum: u64, digit| sum * 10 + u64::from(digit - b'0')).into()
    } else {
        [whole, places].concat().parse().map_err(|_| NumberError::Malformed)?
    };
    let value = if mantissa.starts_with('-') { -size } else { size };
    let shift = exponent as isize - places.len() as isize;
    let scale = || UBig::from(10u8).pow(shift.unsigned_abs());
    Ok(match shift {
        0 => value.into(),
        1.. => (value * scale()).into(),
        _ => RBig::from_parts(value, scale()),
    })
}

impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        if text.len() > MAX_LENGTH {
            return Err(NumberError::TooLong);
        }
        let Some((above, below)) = text.split_once('/') else {
            return parse_decimal(text.trim()).map(Self::from_big);
        };
        let (above, below) = (parse_decimal(above.trim())?, parse_decimal(below.trim())?);
        if below.is_zero() {
            return Err(NumberError::ZeroDenominator);
        }
        Ok(Self::from_big(above / below))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let big = self.big();
        let (above, below) = (big.numerator(), big.denominator());
        let text = match decimal_places(below) {
            Some(0) => above.to_string(),
            Some(places) => {
                let (_, size) = (above * UBig::from(10u8).pow(places) / below).into_parts();
                let size = size.to_string();
                let digits = "0".repeat((places + 1).saturating_sub(size.len())) + &size;
                let (whole, rest) = digits.split_at(digits.len() - places);
                let sign = if *self < Self::ZERO { "-" } else { "" };
                format!("{sign}{whole}.{rest}")
            }
            None => format!("{above}/{below}"),
        };
        // Not `pad`, which would let a precision cut digits off.
        out.pad_integral(!text.starts_with('-'), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
