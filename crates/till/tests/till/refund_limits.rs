//! Whatever is asked for, refunds stay within the receipts and reversals within the sale.

use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};
use tontill_core::journal::{Fact, Reversal};
use tontill_core::money::Unit;
use tontill_core::order::Order;
use tontill_core::refund::{Delivery, Transfer};
use tontill_store::{Store, StoreError};
use tontill_till::view::{OrderView, RefundId, Status};

use crate::harness::{KEY, STRANGER, Shop, scan};

const SALES: usize = 30;
const STEPS: usize = 8;

fn cents(random: &mut StdRng, most: i128) -> String {
    Unit::usd().format(random.random_range(1..most))
}

async fn sell(shop: &Shop, random: &mut StdRng) -> OrderView {
    let (included, percent) = (random.random(), cents(random, 2500));
    shop.set_counter(|counter| {
        let tax = json!({ "id": "", "name": "VAT", "on_typed_amounts": false, "percent": percent });
        counter.taxes = vec![serde_json::from_value(tax).unwrap()];
        counter.taxes_included = included;
    })
    .await;
    for _ in 0..3 {
        let barcode = random.random::<u32>().to_string();
        let product = shop.stock(&barcode, &cents(random, 3000), &barcode).await;
        for _ in 0..random.random_range(1..4) {
            shop.ring_up(&product).await;
        }
    }
    for action in ["discount", "tip"] {
        let portion = json!({ "kind": "percent", "value": random.random_range(1..30).to_string() });
        shop.edit(json!({ "action": action, action: portion }))
            .await;
    }
    let order = shop.charge_cart("usdt", None).await.unwrap();
    let mut transfer = scan(&order);
    transfer.amount += u128::from(random.random_ratio(1, 3)) * random.random_range(1..9_000_000);
    shop.send(transfer);
    order
}

/// Starts a refund, and leaves it waiting, cancels it or has it arrive.
async fn step(shop: &Shop, store: &Store, order: &OrderView, random: &mut StdRng) {
    let mut request = match random.random_range(0..7) {
        0 => json!({ "excess": true }),
        1..4 => json!({ "lines": [{ "number": random.random_range(1..4), "quantity": "1" }] }),
        _ => json!({ "amount": cents(random, 4000) }),
    };
    (request["of"], request["to"]) = (json!(order.reference), json!(STRANGER));
    let Some(id) = start(shop, request).await else {
        return;
    };
    match random.random_range(0..5) {
        0 => drop(shop.till.cancel_refund(RefundId { id }).await.unwrap()),
        1 => {}
        _ => deliver(store, &id),
    }
}

async fn start(shop: &Shop, request: Value) -> Option<String> {
    let started = shop
        .till
        .start_refund(serde_json::from_value(request).unwrap())
        .await;
    let refused =
        |error: &tontill_till::Error| assert!(error.code.starts_with("error-refund"), "{error}");
    Some(started.inspect_err(refused).ok()?.id)
}

fn deliver(store: &Store, id: &str) {
    let written = store.write(|db| {
        let refund = db.refund(id)?.unwrap();
        let at = refund.started.at;
        let transfer = Transfer {
            id: id.to_owned(),
            amount: refund.amount.minor,
            at,
            delivery: Delivery::OnItsWay,
            message: None,
            reversed: None,
        };
        db.add_transfer(refund, transfer, at)?;
        db.end_transfer((id, id), (Delivery::Delivered, at), at)
    });
    written.unwrap();
}

/// What remains of the money, sales, tax, its base and the tip, by the journal.
fn remains(store: &Store, reference: &str) -> [i128; 5] {
    let read =
        store.read(|db| Ok::<_, StoreError>((db.order(reference)?, db.entries_of(reference)?)));
    let (stored, entries) = read.unwrap();
    let Order {
        sale,
        payments,
        refunds,
        ..
    } = stored.unwrap().order;
    let live = refunds.iter().filter(|refund| refund.cancelled.is_none());
    assert!(live.map(|refund| refund.amount.minor).sum::<i128>() <= payments[0].amount.minor);
    let mut left = [
        payments[0].amount.minor,
        sale.gross() - sale.discount(),
        sale.tax(),
        sale.taxes()[0].base,
        sale.tip,
    ];
    for entry in entries {
        let Fact::Refunded {
            amount, reversed, ..
        } = entry.fact
        else {
            continue;
        };
        left[0] -= amount.minor;
        if let Some(Reversal {
            sales, taxes, tip, ..
        }) = reversed
        {
            let taken = [sales, taxes[0].amount, taxes[0].base, tip];
            for (figure, taken) in left[1..].iter_mut().zip(taken) {
                assert!(taken >= 0, "{reference}: {taken}");
                *figure -= taken;
            }
        }
    }
    left
}

#[tokio::test]
async fn refunds_never_exceed_receipts_nor_reversals_the_sale() {
    let mut shop = Shop::open("USD").await;
    shop.change(json!({ "manual_rates": [{ "method": "usdt", "rate": "0.93" }] }))
        .await;
    shop.restart(&[tontill_sim::Service::TonCenter], Some(KEY));
    let mut random = StdRng::seed_from_u64(20_261_220);
    let mut orders = Vec::new();
    for _ in 0..SALES {
        orders.push(sell(&shop, &mut random).await);
    }
    shop.sync().await;
    shop.restart(&[], None);
    let store = Store::open(&shop.books_file()).unwrap().unwrap();
    for order in &orders {
        for _ in 0..STEPS {
            step(&shop, &store, order, &mut random).await;
            let left = remains(&store, &order.reference);
            assert!(left.iter().all(|figure| *figure >= 0), "{left:?}");
        }
        start(&shop, json!({ "of": order.reference, "to": STRANGER })).await;
        for refund in store.read(|db| db.pending_refunds()).unwrap() {
            deliver(&store, &refund.id);
        }
        assert_eq!(remains(&store, &order.reference), [0; 5]);
        assert_eq!(shop.read(order).await.status, Status::Refunded);
    }
}
