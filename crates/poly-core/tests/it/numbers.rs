use poly_core::{Baseline, Gap, Growth, Guarantee, Heat, NumberError, Rational};

use crate::common::parse;

#[test]
fn numbers_are_read_and_printed_exactly() {
    for (text, printed) in [
        ("007", "7"),
        (" +.5 ", "0.5"),
        ("5.", "5"),
        ("-0", "0"),
        ("9.0E-4", "0.0009"),
        ("1.5e+3", "1500"),
        ("2 / 6", "1/3"),
        ("0.5/-8", "-0.0625"),
        ("-22/7", "-22/7"),
        ("123456789012345678901234567890.1", "123456789012345678901234567890.1"),
    ] {
        assert_eq!(parse::<Rational>(text).to_string(), printed);
    }
    assert_eq!(format!("{:>8.1}", parse::<Rational>("-1.25")), "   -1.25");
    assert_eq!(parse::<Rational>("0.1") + parse::<Rational>("0.2"), parse("0.3"));
}

#[test]
fn printing_then_reading_changes_nothing() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let below = 2u128.pow(rng.u32(..40)) * 5u128.pow(rng.u32(..20)) * rng.u128(1..4);
        let value = Rational::new(rng.i128(..) >> rng.u32(..128), below).unwrap();
        assert_eq!(parse::<Rational>(&value.to_string()), value);
    }
}

#[test]
fn bad_numbers_name_their_fault() {
    for text in
        ["", ".", "-", "e5", "1e", "1,5", "1_000", "0x10", "NaN", "inf", "1/2/3", "--1", "٣"]
    {
        assert_eq!(text.parse::<Rational>(), Err(NumberError::Malformed), "{text}");
    }
    for text in ["1e1001", "1e-99999999999", &"1".repeat(100_001)] {
        assert_eq!(text.parse::<Rational>(), Err(NumberError::TooLong));
    }
    assert_eq!("1/0.0".parse::<Rational>(), Err(NumberError::ZeroDenominator));
    assert_eq!("0".parse::<Growth>(), Err(NumberError::Zero));
    assert_eq!("-1".parse::<Growth>(), Err(NumberError::Negative));
    assert_eq!("-1".parse::<Heat>(), Err(NumberError::Negative));
    assert_eq!("0".parse::<Gap>(), Err(NumberError::Zero));
    assert_eq!("2.5".parse::<Gap>(), Err(NumberError::NotDays));
    assert_eq!("18446744073709551616".parse::<Gap>(), Err(NumberError::NotDays));
    assert_eq!("18446744073709551615".parse(), Ok(Gap::MAX));
}

#[test]
fn rounding_and_floats() {
    let value: Rational = parse("-7/2");
    assert_eq!((value.floor(), value.ceil(), value.to_f64()), (parse("-4"), parse("-3"), -3.5));
    assert_eq!((value.to_i128(), value.floor().to_u64()), (None, None));
    assert_eq!(Rational::from_f64(0.375), Some(parse("3/8")));
    assert_eq!(Rational::from_f64(f64::NAN), None);
    for text in ["1e-300", "1e300", "1e-320", "1e-1000", "1e1000"] {
        assert_eq!(parse::<Rational>(text).to_f64(), parse::<f64>(text));
    }
}

#[test]
fn a_balanced_sum_equals_a_plain_one() {
    for count in 0..70 {
        let terms = (1..=count).map(|below| Rational::new(1, below).unwrap());
        assert_eq!(terms.clone().sum::<Rational>(), terms.fold(Rational::ZERO, |a, b| a + b));
    }
}

#[test]
fn gaps_for_a_heat_are_exact_at_the_boundary() {
    for (growth, heat, within, below) in [
        ("0.1", "0.3", Some(3), Some(2)),
        ("2/3", "2.1", Some(3), Some(3)),
        ("2", "2", Some(1), None),
        ("2", "0", None, None),
        ("1e-30", "1", Some(u64::MAX), Some(u64::MAX)),
    ] {
        let (growth, heat): (Growth, Heat) = (parse(growth), parse(heat));
        assert_eq!(growth.gap_within(&heat).map(Gap::get), within);
        assert_eq!(growth.gap_below(&heat).map(Gap::get), below);
    }
}

#[test]
fn a_guarantee_is_shown_rounded_up() {
    let guarantee = Guarantee::new(parse("4/3"), Baseline::Optimum, "a theorem");
    assert_eq!(guarantee.to_string(), "heat at most 1.34 times the optimum (a theorem)");
}
