use proptest::prelude::*;
use rust_decimal::Decimal;
use tontill_core::money::{Money, Unit};
use tontill_core::quote::{Offer, Quote, QuoteError};
use tontill_core::rates::{Rate, RateProblem, choose};

use crate::{currency, seeded, usdt};

fn rate(price: &str, at: i64) -> Rate {
    Rate {
        price: price.parse().unwrap(),
        source: price.to_owned(),
        at,
    }
}

fn due(total: Money, asset: Unit, price: &str, margin: i64) -> Result<String, QuoteError> {
    let offer = Offer {
        method: "any".into(),
        asset,
        limit: 1_000_000,
    };
    Quote::new(&total, &offer, &rate(price, 0), margin.into(), 0).map(|quote| quote.due.text())
}

#[test]
fn the_amount_due_rounds_up_to_something_typable() {
    let euros = |cents| Money::new(cents, &currency("EUR"));
    assert_eq!(due(euros(1150), usdt(), "0.92", 0).unwrap(), "12.5");
    assert_eq!(due(euros(1000), usdt(), "0.92", 0).unwrap(), "10.87");
    assert_eq!(due(euros(1000), Unit::gram(), "3", 0).unwrap(), "3.334");
    assert_eq!(due(euros(1000), usdt(), "1", 2).unwrap(), "10.2");
    assert_eq!(
        due(Money::new(1, &currency("JPY")), usdt(), "150", 0).unwrap(),
        "0.01"
    );
    assert_eq!(
        due(Money::new(6_442_000, &usdt()), usdt(), "1", 0).unwrap(),
        "6.442"
    );
    assert_eq!(due(euros(1000), usdt(), "0", 0), Err(QuoteError::NoRate));
    let tiny = "0.0000000000000000000000000001";
    assert_eq!(
        due(euros(1000), usdt(), tiny, 0),
        Err(QuoteError::TooLarge { limit: 1_000_000 })
    );
}

#[test]
fn one_healthy_route_is_enough_and_two_must_agree() {
    let chosen = |routes: &[Rate]| choose(routes, 1000).map(|rate| rate.source);
    assert_eq!(chosen(&[rate("0", 1000), rate("2", 1000)]).unwrap(), "2");
    assert_eq!(chosen(&[rate("9", 699), rate("2", 700)]).unwrap(), "2");
    assert_eq!(
        chosen(&[rate("1.03", 1000), rate("1", 1000)]).unwrap(),
        "1.03"
    );
    assert_eq!(
        chosen(&[rate("1", 1000), rate("1.031", 1000)]),
        Err(RateProblem::Disagree)
    );
    assert_eq!(chosen(&[]), Err(RateProblem::Missing));
    assert_eq!(
        chosen(&[rate("0", 1000), rate("-1", 1000)]),
        Err(RateProblem::Zero)
    );
    assert_eq!(
        chosen(&[rate("2", 699), rate("2", 1301)]),
        Err(RateProblem::Stale)
    );
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_due_is_the_least_step_that_covers_the_total(cents in 1..1_000_000_i64, price in 1_000..9_000_000_i64) {
        let price = Decimal::new(price, 5);
        let total = Money::new(cents.into(), &currency("EUR"));
        let due: Decimal = due(total, Unit::gram(), &price.to_string(), 0).unwrap().parse().unwrap();
        prop_assert!(due.scale() <= 3);
        prop_assert!(due * price >= Decimal::new(cents, 2));
        prop_assert!((due - Decimal::new(1, 3)) * price < Decimal::new(cents, 2));
    }
}
