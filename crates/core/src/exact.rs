//! Exact fractions, for arithmetic whose only rounding is the one that the caller asks for.

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rust_decimal::Decimal;

pub(crate) type Fraction = num_rational::BigRational;

pub(crate) fn whole(value: i128) -> Fraction {
    Fraction::from_integer(value.into())
}

/// Zero when the denominator is, so that damaged data cannot panic.
pub(crate) fn ratio(numerator: i128, denominator: i128) -> Fraction {
    if denominator == 0 {
        return whole(0);
    }
    Fraction::new(numerator.into(), denominator.into())
}

pub(crate) fn decimal(value: Decimal) -> Fraction {
    Fraction::new(value.mantissa().into(), BigInt::from(10).pow(value.scale()))
}

pub(crate) fn percent(value: Decimal) -> Fraction {
    decimal(value) / whole(100)
}

pub(crate) fn round_up(value: &Fraction, step: i128) -> i128 {
    saturate(&(value / whole(step)).ceil()).saturating_mul(step)
}

pub(crate) fn round_down(value: &Fraction, step: i128) -> i128 {
    saturate(&(value / whole(step)).floor()).saturating_mul(step)
}

fn saturate(integer: &Fraction) -> i128 {
    integer.to_integer().to_i128().unwrap_or(i128::MAX)
}
