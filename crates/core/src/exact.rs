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

/// To the nearest step, with halves going up.
pub(crate) fn round_half_up(value: &Fraction, step: i128) -> i128 {
    round_down(&(value + ratio(step, 2)), step)
}

/// Splits `total` into whole steps in proportion to `weights`, so that the parts add up to it.
/// Steps left over go to the largest remainders, and among equals to the first.
pub(crate) fn allocate(total: i128, weights: &[Fraction], step: i128) -> Vec<i128> {
    let sum: Fraction = weights.iter().sum();
    if sum == whole(0) {
        return vec![0; weights.len()];
    }
    let mut parts: Vec<(i128, Fraction)> = weights
        .iter()
        .map(|weight| {
            let share = weight * whole(total) / &sum;
            let part = round_down(&share, step);
            (part, share - whole(part))
        })
        .collect();
    let mut left = total - parts.iter().map(|(part, _)| part).sum::<i128>();
    let mut by_remainder: Vec<_> = parts.iter_mut().collect();
    by_remainder.sort_by(|(_, a), (_, b)| b.cmp(a));
    for (part, _) in by_remainder {
        let extra = left.min(step);
        *part += extra;
        left -= extra;
    }
    parts.into_iter().map(|(part, _)| part).collect()
}
