use proptest::prelude::*;
use rust_decimal::Decimal;
use tontill_core::cart::{Cart, Line, Portion};
use tontill_core::catalog::{Tax, scan_key};
use tontill_core::sale::{PriceRules, Sale};
use tontill_core::search::fold;

use crate::{currency, seeded};

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn tax(percent: &str) -> Tax {
    Tax {
        id: percent.into(),
        name: "Tax".into(),
        percent: number(percent),
    }
}

fn line(price: &str, quantity: &str, taxes: &[&str]) -> Line {
    let taxes = taxes.iter().map(|percent| tax(percent)).collect();
    Line {
        unit_price: number(price),
        quantity: number(quantity),
        taxes,
        ..Line::default()
    }
}

fn price(cart: &Cart, taxes_included: bool, step: i128) -> Sale {
    Sale::price(
        cart,
        &PriceRules {
            unit: currency("EUR"),
            step,
            taxes_included,
        },
    )
}

#[test]
fn three_dimes_and_a_tip_round_once() {
    let tip = Some(Portion::Percent(15.into()));
    let sale = price(
        &Cart {
            lines: vec![line("0.10", "1", &[]); 3],
            tip,
            ..Cart::default()
        },
        true,
        1,
    );
    assert_eq!((sale.gross(), sale.tip, sale.total()), (30, 5, 35));
}

#[test]
fn tax_is_rounded_over_the_sale_and_not_line_by_line() {
    let cart = Cart {
        lines: vec![line("0.05", "1", &["10"]); 3],
        ..Cart::default()
    };
    let sale = price(&cart, false, 1);
    assert_eq!((sale.tax(), sale.total()), (2, 17));
}

#[test]
fn included_taxes_share_one_net_price() {
    let lines = vec![
        line("11.50", "1", &["5", "10"]),
        line("4.40", "0.25", &["10"]),
    ];
    let sale = price(
        &Cart {
            lines,
            ..Cart::default()
        },
        true,
        1,
    );
    let taxes: Vec<_> = sale
        .taxes()
        .iter()
        .map(|tax| (tax.base, tax.amount))
        .collect();
    assert_eq!((taxes, sale.total()), (vec![(1000, 50), (1100, 110)], 1260));
}

#[test]
fn a_discount_lowers_tax_and_never_passes_the_price() {
    let mut cart = Cart {
        lines: vec![line("10", "1", &["20"]), line("20", "1", &[])],
        ..Cart::default()
    };
    cart.discount = Some(Portion::Amount(number("10")));
    let sale = price(&cart, false, 1);
    assert_eq!(
        (sale.lines[0].order_discount, sale.tax(), sale.total()),
        (333, 133, 2133)
    );
    cart.discount = Some(Portion::Amount(number("99")));
    assert_eq!(price(&cart, false, 1).total(), 0);
}

#[test]
fn search_ignores_case_and_accents_and_scans_ignore_padding() {
    assert_eq!(
        fold("CAFÉ Crème, Ёлка, Straße, PIÑA"),
        "cafe creme, елка, strasse, pina"
    );
    assert_eq!(scan_key("036000291452"), scan_key("0036000291452"));
    assert_eq!(scan_key("AB\u{1d}12"), scan_key("ab12"));
    assert_ne!(scan_key("007"), scan_key("7"));
}

fn any_portion() -> impl Strategy<Value = Option<Portion>> {
    prop::option::of(prop_oneof![
        (0..=10_000_i64).prop_map(|percent| Portion::Percent(Decimal::new(percent, 2))),
        (0..50_000_i64).prop_map(|cents| Portion::Amount(Decimal::new(cents, 2))),
    ])
}

fn any_line() -> impl Strategy<Value = Line> {
    let taxes =
        prop::sample::subsequence(vec![tax("21"), tax("8.875"), tax("0"), tax("5.5")], 0..3);
    (0..100_000_i64, 1..9_000_i64, any_portion(), taxes).prop_map(
        |(cents, grams, discount, taxes)| Line {
            unit_price: Decimal::new(cents, 2),
            quantity: Decimal::new(grams, 3),
            discount,
            taxes,
            ..Line::default()
        },
    )
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn lines_discounts_taxes_and_tip_add_up_to_the_total(
        lines in prop::collection::vec(any_line(), 0..8),
        (discount, tip) in (any_portion(), any_portion()),
        included: bool,
        step in prop::sample::select(vec![1_i128, 100]),
    ) {
        let sale = price(&Cart { lines, discount, tip, ..Cart::default() }, included, step);
        let by_rate: i128 = sale.taxes().iter().map(|tax| tax.amount).sum();
        let added = if included { 0 } else { by_rate };
        prop_assert_eq!(sale.gross() - sale.discount() + added + sale.tip, sale.total());
        prop_assert_eq!(sale.total() % step, 0);
        prop_assert!(sale.lines.iter().all(|line| (0..=line.gross).contains(&line.discount())));

        // Each shared figure is within half a step of its exact value, worked out afresh.
        let near = |got: i128, exact: Decimal| (Decimal::from(got) - exact).abs() * Decimal::TWO <= Decimal::from(step) + number("0.000001");
        let hundred = Decimal::ONE_HUNDRED;
        if let Some(Portion::Percent(percent)) = discount {
            let before: i128 = sale.lines.iter().map(|line| line.gross - line.own_discount).sum();
            prop_assert!(near(sale.lines.iter().map(|line| line.order_discount).sum(), Decimal::from(before) * percent / hundred));
        }
        for total in sale.taxes() {
            let taxed = sale.lines.iter().filter(|line| line.item.taxes.iter().any(|tax| tax.percent == total.percent));
            let exact = taxed.map(|line| {
                let rates: Decimal = line.item.taxes.iter().filter(|_| included).map(|tax| tax.percent).sum();
                Decimal::from(line.gross - line.discount()) * total.percent / (hundred + rates)
            });
            prop_assert!(near(total.amount, exact.sum()));
        }
    }
}
