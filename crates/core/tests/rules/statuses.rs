use proptest::prelude::*;
use rust_decimal::Decimal;
use tontill_core::inbox::{self, Place, TillRole};
use tontill_core::money::{Money, Unit};
use tontill_core::order::{Decision, Order, Payment, Rail};
use tontill_core::quote::Quote;
use tontill_core::settlement::Flag::{Late, Overpaid, WrongAsset};
use tontill_core::settlement::Status::{Cancelled, Expired, Open, Paid, Partial, Review};
use tontill_core::settlement::{Flag, Status, left_to_pay, settle};

use crate::{currency, seeded, usdt};

const DEADLINE: i64 = 900;
const USDT_DUE: i128 = 12_500_000;
const GRAM_DUE: i128 = 8_000_000_000;

fn quote(due: i128, asset: &Unit) -> Quote {
    Quote {
        method: asset.code.to_lowercase(),
        due: Money::new(due, asset),
        rate: Decimal::ONE,
        source: "manual".into(),
        margin_percent: Decimal::ZERO,
        at: 0,
    }
}

fn pay(minor: i128, asset: &Unit, at: i64) -> Payment {
    Payment {
        id: format!("{minor}@{at}"),
        amount: Money::new(minor, asset),
        wallet: "shop".into(),
        payer: None,
        comment: None,
        comment_encrypted: false,
        at,
        rail: Rail::Ton,
    }
}

fn order(payments: &[Payment]) -> Order {
    Order {
        reference: "K7Q-4F9QX2MD".into(),
        total: Money::new(1250, &currency("USD")),
        wallet: "shop".into(),
        note: String::new(),
        sale: Default::default(),
        cashier: None,
        tolerance_percent: Decimal::ZERO,
        created_at: 0,
        expires_at: DEADLINE,
        quote: quote(USDT_DUE, &usdt()),
        earlier_quotes: Vec::new(),
        payments: payments.to_vec(),
        decisions: Vec::new(),
        refunds: Vec::new(),
    }
}

fn switched_from_gram(payments: &[Payment]) -> Order {
    Order {
        earlier_quotes: vec![quote(GRAM_DUE, &Unit::gram())],
        ..order(payments)
    }
}

fn verdict(order: &Order, now: i64) -> (Status, Vec<Flag>) {
    let settlement = settle(order, now);
    (settlement.status, settlement.flags)
}

#[test]
fn status_follows_from_what_arrived_and_when() {
    let usdt = |minor, at| pay(minor, &usdt(), at);
    let misread = pay(USDT_DUE, &Unit::gram(), 5);
    type Case<'a> = (&'a str, &'a [Payment], i64, Status, &'a [Flag]);
    let cases: [Case; 12] = [
        ("nothing yet", &[], 10, Open, &[]),
        ("nothing ever", &[], DEADLINE, Expired, &[]),
        ("exact", &[usdt(USDT_DUE, 5)], 10, Paid, &[]),
        (
            "in time, seen days later",
            &[usdt(USDT_DUE, DEADLINE)],
            999_999,
            Paid,
            &[],
        ),
        ("one unit short", &[usdt(USDT_DUE - 1, 5)], 10, Partial, &[]),
        (
            "short at the deadline",
            &[usdt(1, 5)],
            DEADLINE,
            Review,
            &[],
        ),
        (
            "topped up",
            &[usdt(10_000_000, 5), usdt(2_500_000, 6)],
            10,
            Paid,
            &[],
        ),
        (
            "topped up late",
            &[usdt(10_000_000, 5), usdt(2_500_000, 901)],
            950,
            Review,
            &[Late],
        ),
        (
            "twice",
            &[usdt(USDT_DUE, 5), usdt(USDT_DUE, 999)],
            1000,
            Paid,
            &[Overpaid],
        ),
        (
            "late by the chain's clock alone",
            &[usdt(USDT_DUE, 901)],
            10,
            Review,
            &[Late],
        ),
        (
            "misread as GRAM",
            std::slice::from_ref(&misread),
            10,
            Open,
            &[WrongAsset],
        ),
        (
            "misread, then abandoned",
            std::slice::from_ref(&misread),
            DEADLINE,
            Review,
            &[WrongAsset],
        ),
    ];
    for (name, payments, now, status, flags) in cases {
        assert_eq!(
            verdict(&order(payments), now),
            (status, flags.to_vec()),
            "{name}"
        );
    }
}

#[test]
fn missing_and_excess_are_exact() {
    assert_eq!(
        settle(&order(&[pay(8_123_456, &usdt(), 5)]), 10).missing,
        4_376_544
    );
    assert_eq!(
        settle(&order(&[pay(13_000_000, &usdt(), 5)]), 10).excess,
        500_000
    );
}

#[test]
fn tolerance_forgives_up_to_its_limit() {
    let tolerant = |minor| Order {
        tolerance_percent: 1.into(),
        ..order(&[pay(minor, &usdt(), 5)])
    };
    assert_eq!(verdict(&tolerant(12_375_000), 10).0, Paid);
    assert_eq!(verdict(&tolerant(12_374_999), 10).0, Partial);
}

#[test]
fn an_earlier_quote_can_be_paid_in_whole_or_in_part() {
    let whole = settle(&switched_from_gram(&[pay(GRAM_DUE, &Unit::gram(), 5)]), 10);
    assert_eq!(
        (whole.status, whole.quote.method.as_str(), whole.received),
        (Paid, "gram", GRAM_DUE)
    );

    let third = pay(GRAM_DUE / 3, &Unit::gram(), 5);
    let part = settle(&switched_from_gram(std::slice::from_ref(&third)), 10);
    assert_eq!((part.status, part.missing), (Partial, 8_340_000));
    let rest = pay(part.missing, &usdt(), 6);
    assert_eq!(
        verdict(&switched_from_gram(&[third, rest]), 10),
        (Paid, vec![])
    );

    let misread = pay(USDT_DUE, &Unit::gram(), 5);
    assert_eq!(
        verdict(&switched_from_gram(&[misread]), 10),
        (Open, vec![WrongAsset])
    );
}

#[test]
fn cash_pays_its_share_at_any_time() {
    let cash = |cents, at| Payment {
        rail: Rail::Cash { change: 0 },
        ..pay(cents, &currency("USD"), at)
    };
    let split = order(&[cash(500, 5)]);
    assert_eq!(
        (settle(&split, 10).status, settle(&split, 10).missing),
        (Partial, 7_500_000)
    );

    let short = pay(8_123_456, &usdt(), 5);
    assert_eq!(left_to_pay(&order(std::slice::from_ref(&short)), 1), 438);
    assert_eq!(
        verdict(&order(&[short, cash(438, 2000)]), 2000),
        (Paid, vec![])
    );
}

#[test]
fn money_on_a_cancelled_order_waits_for_a_person() {
    let mut cancelled = Order {
        decisions: vec![Decision::Cancelled { at: 100 }],
        ..order(&[])
    };
    assert_eq!(verdict(&cancelled, 110), (Cancelled, vec![]));
    cancelled.payments = vec![pay(USDT_DUE, &usdt(), 99)];
    assert_eq!(verdict(&cancelled, 110), (Review, vec![]));
    cancelled.payments = vec![pay(USDT_DUE, &usdt(), 105)];
    assert_eq!(verdict(&cancelled, 110), (Review, vec![Late]));
    cancelled.decisions.push(Decision::Accepted {
        payments: vec![cancelled.payments[0].id.clone()],
    });
    assert_eq!(verdict(&cancelled, 110), (Paid, vec![Late]));
    // Taking the accepted payment off the order takes the acceptance with it.
    cancelled.payments = vec![pay(1, &usdt(), 99)];
    assert_eq!(verdict(&cancelled, 110).0, Review);
}

#[test]
fn unlabelled_money_is_sorted_into_piles() {
    let role = TillRole {
        tag: "K7Q".into(),
        handles_unlabelled: true,
    };
    let deputy = TillRole {
        handles_unlabelled: false,
        ..role.clone()
    };
    let with = |minor, comment: &str| Payment {
        comment: Some(comment.into()),
        ..pay(minor, &usdt(), 5)
    };
    for (payment, role, place) in [
        (with(USDT_DUE, "lunch"), &role, Place::Inbox),
        (with(USDT_DUE, "lunch"), &deputy, Place::OtherTill),
        (with(USDT_DUE, "K7Q-00000000"), &deputy, Place::Inbox),
        (with(USDT_DUE, "M2X-00000000"), &role, Place::OtherTill),
        (with(USDT_DUE, "K7P-4F9QX2MD"), &role, Place::Inbox),
        (with(9_999, ""), &role, Place::Dust),
        (with(50_000, "win at t.me/x"), &role, Place::Dust),
        (with(5_000_000, "see t.me/x"), &role, Place::Inbox),
    ] {
        assert_eq!(
            inbox::place(&payment, role, &[order(&[])]),
            place,
            "{payment:?}"
        );
    }
}

#[test]
fn the_suggestion_is_the_unpaid_order_that_fits_best() {
    let named = |reference: &str, due| Order {
        reference: reference.into(),
        quote: quote(due, &usdt()),
        ..order(&[])
    };
    let orders = [
        order(&[pay(USDT_DUE, &usdt(), 1)]),
        named("K7Q-AAAAAAAA", 12_400_000),
        named("K7Q-BBBBBBBB", USDT_DUE),
    ];
    let suggested =
        |minor| inbox::suggest(&pay(minor, &usdt(), 5), &orders).map(|order| &*order.reference);
    assert_eq!(suggested(USDT_DUE), Some("K7Q-BBBBBBBB"));
    assert_eq!(suggested(12_000_000), Some("K7Q-AAAAAAAA"));
    assert_eq!(suggested(3_000_000), None);
}

fn any_payments() -> impl Strategy<Value = Vec<Payment>> {
    let amount = prop_oneof![
        1..=USDT_DUE,
        1..=GRAM_DUE,
        Just(USDT_DUE / 2),
        Just((1 << 120) - 1)
    ];
    let payment = (amount, any::<bool>(), 0..1200_i64)
        .prop_map(|(minor, gram, at)| pay(minor, &if gram { Unit::gram() } else { usdt() }, at));
    prop::collection::vec(payment, 0..5)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_order_of_the_same_facts_gives_the_same_status(
        (payments, shuffled) in any_payments().prop_flat_map(|all| (Just(all.clone()), Just(all).prop_shuffle())),
        cancels in prop::collection::vec(0..1200_i64, 0..3),
        accepted in 0..4_usize,
        now in 0..1200_i64,
    ) {
        let mut first = switched_from_gram(&payments);
        first.decisions = cancels.into_iter().map(|at| Decision::Cancelled { at }).collect();
        first.decisions.push(Decision::Accepted { payments: payments.iter().take(accepted).map(|paid| paid.id.clone()).collect() });
        let mut second = Order { payments: shuffled, ..first.clone() };
        second.decisions.reverse();
        prop_assert_eq!(settle(&first, now), settle(&second, now));
    }

    #[test]
    fn paid_means_that_the_money_came_in_time(payments in any_payments(), now in 0..1200_i64) {
        let in_time = payments.iter().filter(|paid| paid.at <= DEADLINE && paid.amount.unit == usdt());
        let enough = in_time.map(|paid| paid.amount.minor).sum::<i128>() >= USDT_DUE;
        prop_assert_eq!(settle(&order(&payments), now).status == Paid, enough);
    }
}
