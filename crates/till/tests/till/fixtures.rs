//! Books written by each released format, which every later version must read as they were.

use std::fs;
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value, json};
use tontill_rails::Endpoints;
use tontill_sim::{Comment, Payer, Transfer, WalletSetup};
use tontill_store::{FORMAT, Store};
use tontill_till::clock::Clock;
use tontill_till::view::*;
use tontill_till::{Parts, Till};

use crate::harness::{OTHER_TOKEN, Shop, WALLET, named, scan};

const FOLDER: &str = "tests/fixtures";

struct Stopped(i64);

impl Clock for Stopped {
    fn now(&self) -> i64 {
        self.0
    }
}

/// What a till shows at `now` of a copy of these books.
async fn views(books: &Path, now: i64) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let copy = folder.path().join("mainnet.db");
    fs::write(&copy, fs::read(books).unwrap()).unwrap();
    let store = Store::open(&copy).unwrap().unwrap();
    let till = Till::from_parts(Parts {
        clock: Arc::new(Stopped(now)),
        ..Parts::new(Books::Mainnet, store, &Endpoints::loopback([]).unwrap())
    });
    let orders = till.orders(OrdersRequest::default()).await.unwrap().orders;
    let (mut histories, mut printed) = (Vec::new(), Vec::new());
    for order in &orders {
        printed.push(till.receipt(&order.reference).unwrap().copy);
        histories.push(till.timeline(named(order)).await.unwrap());
    }
    let places = vec![
        Place::Inbox,
        Place::Dismissed,
        Place::Dust,
        Place::OtherTill,
        Place::Order,
    ];
    let inbox = till
        .inbox(InboxRequest {
            places,
            after: None,
        })
        .await
        .unwrap();
    let products = serde_json::from_value(json!({ "text": "" })).unwrap();
    json!({
        "now": now,
        "settings": till.settings(Empty {}).await.unwrap(),
        "receipt_settings": till.receipt_settings(Empty {}).await.unwrap(),
        "products": till.products(products).await.unwrap().products,
        "cart": till.cart(Empty {}).await.unwrap(),
        "staff": till.staff_state(Empty {}).await.unwrap(),
        "audit": till.audit_log(serde_json::from_value(json!({})).unwrap()).await.unwrap(),
        "orders": orders,
        "printed": printed,
        "shifts": till.closed_shifts(ClosedShiftsRequest::default()).await.unwrap().reports,
        "open_shift": till.shift_report(ShiftRequest::default()).await.unwrap(),
        "timelines": histories,
        "inbox": inbox.payments,
    })
}

/// Later versions may add fields, but not change or drop one.
fn assert_still_has(found: &Value, expected: &Value, at: &str) {
    match (found, expected) {
        (Value::Object(found), Value::Object(expected)) => {
            for (name, value) in expected {
                let at = format!("{at}.{name}");
                assert_still_has(found.get(name).expect(&at), value, &at);
            }
        }
        (Value::Array(found), Value::Array(expected)) if found.len() == expected.len() => {
            for (index, (found, value)) in found.iter().zip(expected).enumerate() {
                assert_still_has(found, value, &format!("{at}[{index}]"));
            }
        }
        _ => assert_eq!(found, expected, "{at}"),
    }
}

async fn stock_the_counter(shop: &Shop) {
    shop.change(json!({ "timezone": "Europe/Madrid", "tolerance_percent": "0.5" }))
        .await;
    shop.sim.register_jetton(OTHER_TOKEN, "BEAN", 9).unwrap();
    let token = TokenRequest {
        master: OTHER_TOKEN.into(),
        manual_rate: "0.25".into(),
        ..TokenRequest::default()
    };
    shop.till.add_token(token).await.unwrap();
    let vat = json!([{ "id": "", "name": "VAT", "percent": "10", "on_typed_amounts": true }]);
    shop.set_counter(|counter| {
        counter.taxes = serde_json::from_value(vat).unwrap();
        counter.tip_presets = vec!["10".into()];
    })
    .await;
    let coffee = shop.stock("Café con leche", "2.20", "4006381333931").await;
    shop.ring_up(&coffee).await;
    shop.edit(json!({ "action": "discount", "discount": { "kind": "percent", "value": "5" } }))
        .await;
    shop.edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": "1" } }))
        .await;
    shop.edit(json!({ "action": "note", "note": "стол 4" }))
        .await;
    let cash = shop.charge_cart("cash", Some("10")).await.unwrap();
    let _printer = shop.connect_printer().await;
    shop.till.print_receipt(named(&cash)).await.unwrap();
    shop.ring_up(&coffee).await;
    shop.edit(json!({ "action": "hold" })).await;
    shop.ring_up(&coffee).await;
}

async fn take_every_kind_of_order(shop: &Shop) {
    let till = &shop.till;
    shop.send(scan(&shop.charge("9", "gram").await));
    shop.send(scan(&shop.charge("1", "bean").await));
    shop.send(scan(&shop.charge("9", "usdt").await).amount(12_000_000));
    till.cancel_order(named(&shop.charge("3", "usdt").await))
        .await
        .unwrap();
    shop.charge("4", "usdt").await;
    let (late, accepted) = (
        shop.charge("5", "usdt").await,
        shop.charge("6", "usdt").await,
    );
    shop.pass_time(1000);
    shop.send(scan(&late));
    shop.send(scan(&accepted));
    shop.send(scan(&shop.charge("18", "usdt").await).amount(5_000_000));
    shop.charge("7", "usdt").await;
    let attached = shop.charge("8", "usdt").await;
    let comments = [
        Comment::None,
        Comment::Encrypted,
        Comment::Text("thanks".into()),
        Comment::Text("Z9Z-4T7W2M8X".into()),
    ];
    for comment in comments {
        let mut transfer = scan(&attached);
        transfer.comment = comment;
        shop.send(transfer);
    }
    shop.sync().await;
    till.accept_order(named(&accepted)).await.unwrap();
    let inbox = shop.pile(Place::Inbox).await;
    let payment = |index: usize| PaymentRequest {
        payment: inbox[index].id.clone(),
    };
    till.dismiss_payment(payment(0)).await.unwrap();
    till.dismiss_payment(payment(1)).await.unwrap();
    till.undo_payment(payment(1)).await.unwrap();
    let request = AttachRequest {
        payment: payment(2).payment,
        reference: attached.reference,
    };
    till.attach_payment(request).await.unwrap();
}

async fn refund_in_every_way(shop: &Shop) {
    let till = &shop.till;
    let order = shop.charge("9", "usdt").await;
    let whole = shop.charge("2", "cash").await;
    shop.send(scan(&order));
    let to = shop.synced(&order).await.payments.remove(0).payer;
    let part = || RefundRequest {
        of: order.reference.clone(),
        amount: Some("1".into()),
        to: to.clone(),
        ..RefundRequest::default()
    };
    let link = till.start_refund(part()).await.unwrap().link.unwrap();
    shop.sim
        .send_outgoing(WALLET, Transfer::from_link(&link).unwrap())
        .unwrap();
    shop.sync().await;
    let id = till.start_refund(part()).await.unwrap().id;
    till.cancel_refund(RefundId { id }).await.unwrap();
    till.start_refund(part()).await.unwrap();
    let cash = RefundRequest {
        of: whole.reference,
        ..RefundRequest::default()
    };
    till.start_refund(cash).await.unwrap();
}

async fn sell_through_a_provider(shop: &Shop) {
    let till = &shop.till;
    let key = ProviderKey {
        service: "cryptopay".into(),
        key: "a-key".into(),
        second: None,
        until_exit: true,
    };
    till.connect_provider(key).await.unwrap();
    let order = till
        .await_link(shop.charge("6", "cryptopay").await)
        .await
        .unwrap();
    till.await_link(shop.charge("7", "cryptopay").await)
        .await
        .unwrap();
    shop.sim
        .pay_invoice(&order.link.unwrap(), Payer::Exact)
        .unwrap();
    shop.sync().await;
    let whole = RefundRequest {
        of: order.reference,
        ..RefundRequest::default()
    };
    till.start_refund(whole).await.unwrap();
}

async fn sell_to_a_card_holder(shop: &Shop) {
    shop.turn_connect_on().await;
    let collection = shop.sim.create_collection(WALLET).unwrap();
    let wallet = shop.sim.wallet(WalletSetup::default()).unwrap();
    shop.sim.mint_item(&collection, &wallet.address()).unwrap();
    let rules = LoyaltyForm {
        collection,
        discount_percent: "10".into(),
        orders_for_card: "3".into(),
    };
    shop.till.set_loyalty(rules).await.unwrap();
    let _running = shop.till.run();
    shop.until_paid(&shop.scanned_by(&wallet, "tonconnect").await)
        .await;
    shop.charge("3", "tonconnect").await;
}

async fn sell_through_the_bot(shop: &Shop) {
    shop.turn_bot_on().await;
    shop.pair().await;
    let order = shop.star_invoice("2").await;
    shop.checkout_at(&order.link.unwrap()).await.0.complete();
    shop.sync().await;
    let whole = RefundRequest {
        of: order.reference,
        ..RefundRequest::default()
    };
    shop.till.start_refund(whole).await.unwrap();
    shop.sell_ahead().await;
}

async fn write_fixture(books: &Path) {
    let shop = Shop::open("EUR").await;
    let float = || OpenShiftRequest { float: "50".into() };
    shop.till.open_shift(float()).await.unwrap();
    stock_the_counter(&shop).await;
    let milk = CashMoveRequest {
        out: true,
        amount: "2".into(),
        reason: "Milk".into(),
    };
    shop.till.move_cash(milk).await.unwrap();
    shop.till
        .close_shift(CloseShiftRequest {
            counted: "51".into(),
        })
        .await
        .unwrap();
    shop.till.open_shift(float()).await.unwrap();
    take_every_kind_of_order(&shop).await;
    refund_in_every_way(&shop).await;
    sell_through_a_provider(&shop).await;
    sell_to_a_card_holder(&shop).await;
    sell_through_the_bot(&shop).await;
    let owner = serde_json::from_value(json!({ "name": "Ana", "pin": "4821" })).unwrap();
    shop.till.turn_staff_on(owner).await.unwrap();
    fs::create_dir_all(FOLDER).unwrap();
    shop.till.back_up_to(books).await.unwrap();
    let expected = views(books, shop.sim.now()).await;
    fs::write(books.with_extension("json"), format!("{expected:#}\n")).unwrap();
}

#[tokio::test]
async fn books_of_every_format_read_as_they_were_stored() {
    if std::env::var_os("UPDATE_FIXTURE").is_some() {
        write_fixture(&Path::new(FOLDER).join(format!("format-{FORMAT}.db"))).await;
    }
    let files = fs::read_dir(FOLDER)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let fixtures: Vec<_> = files
        .filter(|path| path.extension().is_some_and(|ending| ending == "db"))
        .collect();
    assert!(!fixtures.is_empty());
    for books in fixtures {
        let expected: Value =
            serde_json::from_slice(&fs::read(books.with_extension("json")).unwrap()).unwrap();
        let found = views(&books, expected["now"].as_i64().unwrap()).await;
        assert_still_has(&found, &expected, &books.display().to_string());
    }
}
