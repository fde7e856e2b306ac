use tontill_sim::{Payer, Reply, Service};
use tontill_till::view::*;

use super::{Counter, for_each, link};
use crate::harness::{named, scan, until};

for_each!([cryptopay: CryptoPay, xrocket: XRocket, walletconnect: WalletConnect, telegram: Telegram] [
    paid_by_polling_alone,
    expired,
    cancelled,
    paid_while_cancelling,
    a_lost_reply_leaves_one_invoice,
    a_create_that_failed_is_made_again,
    paid_during_a_restart,
    too_many_requests,
    a_wrong_amount_asks_for_the_rest,
    a_wrong_currency_pays_nothing,
    a_wrong_reference_goes_to_the_inbox,
    an_unknown_status_is_neither_paid_nor_failed,
    paying_by_two_methods_is_overpaying,
    a_silent_provider_holds_nothing_up,
    cash_replaces_the_invoice_with_one_for_the_rest,
]);

async fn paid_by_polling_alone(counter: Counter) {
    let _running = counter.till.run();
    let order = counter.charge("10", &counter.method).await;
    let order = counter
        .until_order(&order, |order| order.link.is_some())
        .await;
    let asked = counter.own([
        ("EUR", "10"),
        ("USDT", "12.5"),
        ("EUR", "10"),
        ("EUR", "10"),
    ]);
    let invoice = counter.payable().await.remove(0);
    assert_eq!((&*invoice.currency, &*invoice.amount), asked);
    assert!(invoice.reference.starts_with(&order.reference));

    counter.pay(&order, Payer::Exact).await;
    let paid = counter.until_paid(&order).await;
    assert_eq!(
        (&paid.method, &paid.flags, paid.payments.len()),
        (&counter.method, &vec![], 1)
    );
    let collection = paid.payments[0].collection.clone().unwrap();
    let sums = [collection.paid, collection.fee, collection.net]
        .map(|sum| sum.map(|it| it.amount).unwrap_or_default());
    assert_eq!(
        sums,
        counter.own([
            ["10", "0.3", "9.7"],
            ["12.5", "0.1875", "12.3125"],
            ["10", "0.1", "9.9"],
            ["", "", ""]
        ])
    );

    let report = counter
        .till
        .report(serde_json::from_str("{}").unwrap())
        .await
        .unwrap();
    let takings = &serde_json::to_value(report).unwrap()["takings"][0];
    assert_eq!(takings["method"], counter.method);
    assert_eq!(takings["values"][0]["amount"], "10.00");
    let receipt = counter
        .till
        .preview_receipt(named(&paid))
        .await
        .unwrap()
        .text;
    let name = counter.own(["Crypto Pay", "xRocket", "WalletConnect", "Telegram"]);
    assert!(
        receipt.contains(name) && receipt.contains("Invoice"),
        "{receipt}"
    );
    let wallet = counter.till.reconcile(Empty {}).await.unwrap();
    assert!(
        wallet
            .iter()
            .all(|asset| asset.agrees && asset.seen.count == 0)
    );
}

async fn expired(counter: Counter) {
    let order = counter.invoice().await;
    if counter.service == Service::Telegram {
        // With no attempt under way, there would be nothing to check.
        counter.pay(&order, Payer::Processing).await;
    }
    counter.pass_time(1000);
    counter.sim.script(
        counter.service,
        Reply::Custom {
            status: 401,
            body: "{}".into(),
        },
    );
    assert!(counter.till.sync().await.is_err());
    assert!(counter.read(&order).await.unchecked);
    let order = counter.synced(&order).await;
    assert_eq!((order.status, order.unchecked), (Status::Expired, false));
    counter.sim.clear_requests(counter.service);
    counter.sync().await;
    let polls_of_the_bot = counter.own([0, 0, 0, 1]);
    assert_eq!(
        counter.sim.requests(counter.service).len(),
        polls_of_the_bot
    );
}

async fn cancelled(counter: Counter) {
    for erases in [false, true] {
        counter.sim.set_erases(counter.service, erases);
        let order = counter.invoice().await;
        counter.till.cancel_order(named(&order)).await.unwrap();
        let order = counter.synced(&order).await;
        assert_eq!((order.status, order.warnings), (Status::Cancelled, vec![]));
        assert_eq!(counter.payable().await.len(), 0);
    }
}

async fn paid_while_cancelling(counter: Counter) {
    for erases in [false, true] {
        counter.sim.set_erases(counter.service, erases);
        let order = counter.invoice().await;
        counter.cancel_while_paying(&order).await;
        let order = counter.synced(&order).await;
        if erases && counter.own([true, true, false, false]) {
            assert_eq!(order.warnings[0].code, "warning-invoice-doubtful");
        } else {
            assert_eq!(
                (order.status, order.payments.len(), order.warnings),
                (Status::Review, 1, vec![])
            );
        }
    }
}

async fn a_lost_reply_leaves_one_invoice(counter: Counter) {
    let path = counter.own(["createInvoice", "invoices", "payments", "createInvoiceLink"]);
    counter.sim.lose_reply(counter.service, "POST", path);
    let order = counter.invoice().await;
    counter.sync().await;
    let payable: Vec<String> = counter
        .payable()
        .await
        .into_iter()
        .map(|it| it.link)
        .collect();
    assert_eq!(payable, [link(&order)]);
    counter.pay(&order, Payer::Exact).await;
    assert_eq!(counter.synced(&order).await.status, Status::Paid);
}

async fn a_create_that_failed_is_made_again(counter: Counter) {
    counter.sim.script(counter.service, Reply::GatewayPage);
    assert_eq!(counter.paid().await.status, Status::Paid);
    assert_eq!(counter.sim.invoices(counter.service).len(), 1);
}

async fn paid_during_a_restart(mut counter: Counter) {
    let order = counter.invoice().await;
    counter.pay(&order, Payer::Exact).await;
    counter.pass_time(3600);
    counter.reopen().await;
    assert_eq!(counter.sync().await.new_payments, 1);
    assert_eq!(counter.sync().await.new_payments, 0);
    let order = counter.read(&order).await;
    assert_eq!((order.status, order.flags), (Status::Paid, vec![]));
}

async fn too_many_requests(counter: Counter) {
    let refuse = || {
        counter.sim.script(
            counter.service,
            Reply::RateLimited {
                retry_after: Some(1),
            },
        )
    };
    refuse();
    let order = counter.invoice().await;
    counter.pay(&order, Payer::Exact).await;
    refuse();
    assert_eq!(counter.synced(&order).await.status, Status::Paid);
    assert_eq!(counter.sim.invoices(counter.service).len(), 1);
}

async fn a_wrong_amount_asks_for_the_rest(counter: Counter) {
    let order = counter.invoice().await;
    counter.pay(&order, Payer::Short).await;
    let order = counter.synced(&order).await;
    assert_eq!(order.status, Status::Partial);
    assert_eq!(
        counter.payable().await[0].amount,
        counter.own(["4", "5", "4", "4"])
    );
    counter.pay(&order, Payer::Exact).await;
    let order = counter.synced(&order).await;
    assert_eq!((order.status, order.flags), (Status::Paid, vec![]));
}

async fn a_wrong_currency_pays_nothing(counter: Counter) {
    let order = counter.invoice().await;
    counter.pay(&order, Payer::WrongCurrency).await;
    let order = counter.synced(&order).await;
    assert_eq!(
        (order.status, order.flags),
        (Status::Open, vec![Flag::WrongAsset])
    );
}

async fn a_wrong_reference_goes_to_the_inbox(counter: Counter) {
    let order = counter.invoice().await;
    counter.pay(&order, Payer::WrongReference).await;
    assert_eq!(counter.synced(&order).await.status, Status::Open);
    let request = AttachRequest {
        payment: counter.pile(Place::Inbox).await.remove(0).id,
        reference: order.reference,
    };
    assert_eq!(
        counter.till.attach_payment(request).await.unwrap().status,
        Status::Paid
    );
}

async fn an_unknown_status_is_neither_paid_nor_failed(counter: Counter) {
    let order = counter.invoice().await;
    counter.pay(&order, Payer::UnknownStatus).await;
    let read = counter.synced(&order).await;
    assert_eq!((read.status, &read.link), (Status::Open, &order.link));
    counter.pay(&order, Payer::Exact).await;
    assert_eq!(counter.synced(&order).await.status, Status::Paid);
}

async fn paying_by_two_methods_is_overpaying(counter: Counter) {
    let order = counter.invoice().await;
    counter.send(scan(&counter.switch(&order, "usdt").await));
    counter.pay(&order, Payer::Exact).await;
    let order = counter.synced(&order).await;
    assert_eq!(
        (order.status, order.flags),
        (Status::Paid, vec![Flag::Overpaid])
    );
}

async fn a_silent_provider_holds_nothing_up(counter: Counter) {
    let _running = counter.till.run();
    counter.sim.hold(counter.service);
    counter.sim.clear_requests(counter.service);
    let order = counter.charge("10", &counter.method).await;
    until("it is asked", async || {
        !counter.sim.requests(counter.service).is_empty()
    })
    .await;
    counter.send(scan(&counter.switch(&order, "usdt").await));
    counter.until_paid(&order).await;
    counter.sim.release(counter.service);
    let is_withdrawn = async || {
        counter.sim.invoices(counter.service).len() == 1 && counter.payable().await.is_empty()
    };
    until("the invoice is withdrawn", is_withdrawn).await;
}

async fn cash_replaces_the_invoice_with_one_for_the_rest(counter: Counter) {
    let order = counter.invoice().await;
    let cash = serde_json::json!({ "reference": order.reference, "tendered": "2", "request_id": "a", "form": "universal" });
    let checkout = counter
        .till
        .take_cash(serde_json::from_value(cash).unwrap())
        .await
        .unwrap();
    assert!(checkout.qr.is_none());
    counter.sync().await;
    let amounts: Vec<String> = counter
        .payable()
        .await
        .into_iter()
        .map(|it| it.amount)
        .collect();
    assert_eq!(amounts, [counter.own(["8", "10", "8", "8"])]);
}

#[tokio::test]
async fn what_a_provider_cannot_price_is_converted_and_gram_is_its_ton() {
    for (service, unit, asked) in [
        (Service::CryptoPay, "CHF", ("USDT", "12.5")),
        (Service::CryptoPay, "GRAM", ("TON", "10")),
        (Service::WalletConnect, "CHF", ("USD", "12.5")),
        (Service::Telegram, "USDT", ("USD", "10")),
    ] {
        let counter = Counter::open(service, "CHF").await;
        let order = counter
            .try_charge("10", Some(unit), &counter.method)
            .await
            .unwrap();
        let order = counter.till.await_link(order).await.unwrap();
        let invoice = counter.payable().await.remove(0);
        assert_eq!((&*invoice.currency, &*invoice.amount), asked);
        counter.pay(&order, Payer::Exact).await;
        let order = counter.synced(&order).await;
        assert_eq!((order.status, order.flags), (Status::Paid, vec![]));
    }
}
