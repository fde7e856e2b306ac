//! Refunds, from the link to the books.

use serde_json::{Value, json};
use tontill_sim::{Comment, Outcome, Service, Transfer, USDT_MASTER};
use tontill_till::Result;
use tontill_till::view::*;
use tontill_ton::{Address, Network};

use crate::harness::{KEY, STRANGER, Shop, WALLET, named, scan, until};

const PROVIDERS: [Service; 2] = [Service::TonCenter, Service::TonApi];

/// One USDT is a dollar, and one GRAM two.
async fn open() -> Shop {
    let mut shop = Shop::open("USD").await;
    shop.price_gram("2").await;
    shop.restart(&PROVIDERS, Some(KEY));
    shop
}

fn link(refund: &RefundView) -> Transfer {
    Transfer::from_link(refund.link.as_ref().unwrap()).unwrap()
}

impl Shop {
    async fn price_gram(&self, rate: &str) {
        let rates = json!([{ "method": "usdt", "rate": "1" }, { "method": "gram", "rate": rate }]);
        self.change(json!({ "manual_rates": rates })).await;
    }

    /// An order of ten dollars that has received this many smallest units.
    async fn ten_dollars(&self, method: &str, amount: u128) -> OrderView {
        let order = self.charge("10", method).await;
        self.send(scan(&order).amount(amount));
        self.synced(&order).await
    }

    async fn try_refund(&self, of: &str, fields: Value) -> Result<RefundView> {
        let mut request = json!({ "of": of, "to": STRANGER });
        let given = fields.as_object().unwrap().clone();
        request.as_object_mut().unwrap().extend(given);
        let request = serde_json::from_value(request).unwrap();
        self.till.start_refund(request).await
    }

    async fn begin_refund(&self, order: &OrderView, fields: Value) -> RefundView {
        self.try_refund(&order.reference, fields).await.unwrap()
    }

    async fn refusal(&self, order: &OrderView, fields: Value) -> &'static str {
        let refused = self.try_refund(&order.reference, fields).await;
        refused.unwrap_err().code
    }

    async fn withdraw(&self, refund: &RefundView) -> Result<RefundView> {
        let id = refund.id.clone();
        self.till.cancel_refund(RefundId { id }).await
    }

    async fn owner_sends(&self, transfer: Transfer) {
        self.sim.send_outgoing(WALLET, transfer).unwrap();
        self.sync().await;
    }

    async fn give_back(&self, order: &OrderView, fields: Value) -> OrderView {
        let refund = self.begin_refund(order, fields).await;
        self.owner_sends(link(&refund)).await;
        self.read(order).await
    }

    async fn figures(&self, fields: &str) -> String {
        let request = serde_json::from_value(json!({ "preset": "seven_days" })).unwrap();
        let report = json!(self.till.report(request).await.unwrap());
        let figures = fields.split(' ').map(|field| report[field].to_string());
        figures.collect::<Vec<_>>().join(" ").replace('"', "")
    }

    async fn tip_of(&self, value: &str) {
        self.edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": value } }))
            .await;
    }

    fn reads_of_others(&self) -> usize {
        let requests = PROVIDERS.map(|each| self.sim.requests(each)).concat();
        let text = |request: &tontill_sim::Request| format!("{}{}", request.path, request.query);
        let stranger = &STRANGER[2..];
        requests
            .iter()
            .filter(|each| text(each).contains(stranger))
            .count()
    }
}

#[tokio::test]
async fn a_part_payment_goes_back_exactly_and_an_excess_alone() {
    let shop = open().await;
    let short = shop.ten_dollars("usdt", 8_123_456).await;
    let too_much = json!({ "amount": "8.123457" });
    assert_eq!(
        shop.refusal(&short, too_much).await,
        "error-refund-too-much"
    );
    let short = shop.give_back(&short, json!({})).await;
    assert_eq!(
        (short.status, &*short.refunds[0].sent),
        (Status::Refunded, "8.123456")
    );
    assert_eq!(
        shop.refusal(&short, json!({})).await,
        "error-refund-nothing-left"
    );

    let over = shop.ten_dollars("usdt", 12_000_000).await;
    let excess = json!({ "excess": true });
    let refund = shop.begin_refund(&over, excess.clone()).await;
    assert_eq!(refund.amount, "2");
    assert_eq!(shop.refusal(&over, excess).await, "error-refund-no-excess");
    shop.owner_sends(link(&refund)).await;
    let over = shop.read(&over).await;
    assert_eq!(
        (over.status, over.flags),
        (Status::Paid, vec![Flag::PartlyRefunded])
    );
    assert_eq!(shop.figures("sales refunds net").await, "1 0.00 10.00");
}

#[tokio::test]
async fn a_refund_completes_only_on_arrival_on_either_provider_and_across_restarts() {
    for (provider, method, paid) in [
        (Service::TonCenter, "usdt", 10_000_000),
        (Service::TonApi, "usdt", 10_000_000),
        (Service::TonCenter, "gram", 5_000_000_000),
        (Service::TonApi, "gram", 5_000_000_000),
    ] {
        let mut shop = open().await;
        let order = shop.ten_dollars(method, paid).await;
        let refund = shop.begin_refund(&order, json!({})).await;
        assert!(!link(&refund).bounceable);
        shop.restart(&[provider], Some(KEY));
        shop.owner_sends(link(&refund).outcome(Outcome::Bounced))
            .await;
        let bounced = shop.read(&order).await;
        assert_eq!((bounced.status, bounced.payments.len()), (Status::Paid, 1));
        assert!(bounced.refunds[0].bounced && bounced.refunds[0].link == refund.link);

        let arrival = shop.sim.send_outgoing(WALLET, link(&refund)).unwrap();
        shop.sim.hide(provider, &arrival);
        let unseen = shop.synced(&order).await;
        assert_eq!(unseen.refunds[0].status, RefundStatus::OnItsWay);
        shop.sim.reveal(provider, &arrival);
        shop.restart(&[provider], Some(KEY));
        assert_eq!(shop.synced(&order).await.status, Status::Refunded);

        PROVIDERS
            .into_iter()
            .for_each(|each| shop.sim.clear_requests(each));
        shop.sync().await;
        assert_eq!(
            shop.sim.requests(provider).len(),
            2,
            "the shop's own accounts"
        );
        assert_eq!(shop.figures("sales refunds net").await, "1 10.00 0.00");
        let timeline = shop.till.timeline(named(&order)).await.unwrap();
        let kinds: Vec<_> = timeline.iter().map(|event| event.kind).collect();
        assert!(kinds.ends_with(&[
            TimelineKind::RefundStarted,
            TimelineKind::RefundBounced,
            TimelineKind::Refunded
        ]));
    }
}

#[tokio::test]
async fn tokens_that_are_never_credited_refund_nothing() {
    let shop = open().await;
    let order = shop.ten_dollars("usdt", 10_000_000).await;
    let refund = shop.begin_refund(&order, json!({})).await;
    shop.owner_sends(link(&refund).outcome(Outcome::AbortedCredit))
        .await;
    assert!(shop.read(&order).await.refunds[0].bounced);
    shop.owner_sends(link(&refund).outcome(Outcome::SenderLegOnly))
        .await;
    // The same amount and comment from somebody else is not the shop's message.
    shop.send(link(&refund));
    let order = shop.synced(&order).await;
    assert_eq!(
        (order.status, order.refunds[0].status),
        (Status::Paid, RefundStatus::OnItsWay)
    );
    assert_eq!(
        shop.withdraw(&refund).await.unwrap_err().code,
        "error-refund-sent"
    );
    assert_eq!(shop.figures("refunds").await, "0.00");
}

#[tokio::test]
async fn the_watcher_completes_a_refund_and_then_leaves_the_customer_alone() {
    let shop = open().await;
    let order = shop.ten_dollars("gram", 5_000_000_000).await;
    let _running = shop.run_until(WatchState::Live).await;
    let refund = shop.begin_refund(&order, json!({})).await;
    shop.sim.send_outgoing(WALLET, link(&refund)).unwrap();
    until("refunded", async || {
        shop.read(&order).await.status == Status::Refunded
    })
    .await;
    let reads = shop.reads_of_others();
    assert_eq!(shop.synced(&order).await.refunds[0].transfers.len(), 1);
    assert!(reads > 0 && shop.reads_of_others() == reads);
}

#[tokio::test]
async fn what_was_really_sent_is_recorded() {
    let shop = open().await;
    let order = shop.ten_dollars("usdt", 10_000_000).await;
    let sent = async || {
        let refunds = shop.read(&order).await.refunds.into_iter();
        refunds.map(|refund| refund.sent).collect::<Vec<_>>()
    };
    let cancelled = shop.begin_refund(&order, json!({})).await;
    assert_eq!(
        shop.refusal(&order, json!({})).await,
        "error-refund-nothing-left"
    );
    shop.withdraw(&cancelled).await.unwrap();
    let unlabelled = shop.begin_refund(&order, json!({ "amount": "3" })).await;
    let bare = link(&unlabelled).comment(Comment::None);
    shop.owner_sends(bare.clone().amount(2_999_999)).await;
    shop.owner_sends(bare.clone().comment("wages")).await;
    assert_eq!(sent().await, ["0", "0"]);
    let bouncing = bare.clone().outcome(Outcome::Bounced);
    shop.sim.send_outgoing(WALLET, bouncing).unwrap();
    shop.owner_sends(bare.clone()).await;
    assert_eq!(sent().await, ["0", "3"]);
    shop.owner_sends(bare).await;
    shop.owner_sends(link(&cancelled).amount(1_500_000)).await;
    assert_eq!(sent().await, ["1.5", "3"]);
    assert_eq!(shop.figures("refunds").await, "4.50");
    shop.owner_sends(link(&cancelled)).await;
    assert_eq!(sent().await, ["11.5", "3"]);
    assert_eq!(shop.figures("refunds net").await, "10.00 0.00");
}

#[tokio::test]
async fn returned_money_pays_for_nothing() {
    let shop = open().await;
    let order = shop.ten_dollars("usdt", 6_000_000).await;
    let refund = shop.begin_refund(&order, json!({})).await;
    let accepted = shop.till.accept_order(named(&order)).await;
    assert_eq!(accepted.unwrap_err().code, "error-refund-accept");
    shop.send(scan(&order).amount(4_000_000));
    shop.send(scan(&order).comment(refund.comment.clone().unwrap()));
    shop.owner_sends(link(&refund)).await;
    let order = shop.read(&order).await;
    assert_eq!(
        (order.status, order.missing.as_deref()),
        (Status::Partial, Some("6"))
    );
    assert_eq!(shop.pile(Place::Inbox).await.len(), 1);

    let sold = shop.ten_dollars("usdt", 10_000_000).await;
    shop.give_back(&sold, json!({})).await;
    shop.send(scan(&sold).amount(10_000));
    let sold = shop.synced(&sold).await;
    assert_eq!((sold.status, sold.can_accept), (Status::Review, false));
    assert_eq!(shop.figures("sales net").await, "1 0.00");
}

#[tokio::test]
async fn addresses_that_would_lose_the_money_are_refused() {
    let shop = open().await;
    let order = shop.ten_dollars("usdt", 10_000_000).await;
    let testnet = STRANGER
        .parse::<Address>()
        .unwrap()
        .friendly(Network::Testnet);
    shop.sim.require_memo(STRANGER).unwrap();
    for (to, code) in [
        (json!(WALLET), "error-refund-own-address"),
        (json!(USDT_MASTER), "error-refund-contract"),
        (json!(testnet), "error-refund-network"),
        (json!(STRANGER), "error-refund-exchange"),
        (json!(null), "error-refund-no-address"),
    ] {
        assert_eq!(shop.refusal(&order, json!({ "to": to })).await, code);
    }
    assert_eq!(shop.read(&order).await.refunds, []);
}

#[tokio::test]
async fn todays_value_reverses_the_sale_and_keeps_to_the_limit() {
    let shop = open().await;
    let order = shop.ten_dollars("gram", 5_000_000_000).await;
    let today = json!({ "today": true });
    shop.price_gram("1").await;
    assert_eq!(
        shop.refusal(&order, today.clone()).await,
        "error-refund-too-much"
    );
    shop.price_gram("2.5").await;
    let order = shop.give_back(&order, today).await;
    assert_eq!(
        (order.status, &*order.refunds[0].sent),
        (Status::Refunded, "4")
    );
    assert_eq!(shop.figures("refunds net").await, "10.00 0.00");
}

#[tokio::test]
async fn lines_go_back_with_their_tax_and_their_stock_on_request() {
    let shop = open().await;
    shop.set_counter(|counter| {
        let tax = json!({ "id": "", "name": "VAT", "on_typed_amounts": false, "percent": "10" });
        counter.taxes = vec![serde_json::from_value(tax).unwrap()];
        counter.taxes_included = false;
    })
    .await;
    let tea = shop.stock("Tea", "3", "4006381333931").await;
    for _ in 0..3 {
        shop.ring_up(&tea).await;
    }
    shop.tip_of("1").await;
    let order = shop.charge_cart("usdt", None).await.unwrap();
    shop.send(scan(&order));
    shop.sync().await;
    let stock = async || {
        shop.search("Tea").await[0].variants[0]
            .stock
            .clone()
            .unwrap()
    };
    let teas = |count: &str, restock: bool| json!({ "lines": [{ "number": 1, "quantity": count }], "restock": restock });

    let refund = shop.begin_refund(&order, teas("1", true)).await;
    assert_eq!((&*refund.amount, &*stock().await), ("3.3", "7"));
    assert_eq!(
        shop.refusal(&order, teas("3", true)).await,
        "error-refund-line"
    );
    shop.owner_sends(link(&refund)).await;
    shop.give_back(&order, teas("1", false)).await;
    assert_eq!(shop.figures("refunds tax tips").await, "6.00 0.30 1.00");
    assert_eq!(stock().await, "8");
    shop.owner_sends(link(&refund)).await;
    assert_eq!(stock().await, "8");
    shop.give_back(&order, json!({})).await;
    assert_eq!(shop.figures("net tax tips").await, "0.00 0.00 0.00");
}

#[tokio::test]
async fn cash_goes_back_at_once_and_out_of_sales_before_tips() {
    let shop = open().await;
    shop.charge("10", "cash").await;
    shop.edit(json!({ "action": "add_amount", "amount": "20" }))
        .await;
    shop.tip_of("3").await;
    let order = shop.charge_cart("cash", None).await.unwrap();
    assert_eq!(
        shop.refusal(&order, json!({})).await,
        "error-refund-cash-only"
    );
    let five = json!({ "amount": "5", "to": null, "request_id": "one press" });
    let refund = shop.begin_refund(&order, five.clone()).await;
    assert_eq!((refund.status, &refund.link), (RefundStatus::Sent, &None));
    assert_eq!(shop.begin_refund(&order, five).await, refund);
    assert_eq!(shop.figures("sales net tips").await, "2 25.00 3.00");
}

#[tokio::test]
async fn an_inbox_payment_is_refunded_or_attached_but_not_both() {
    let shop = open().await;
    let order = shop.charge("10", "usdt").await;
    shop.send(scan(&order).comment(Comment::None));
    shop.sync().await;
    let id = shop.pile(Place::Inbox).await.remove(0).id;
    let attach = async || {
        let (payment, reference) = (id.clone(), order.reference.clone());
        shop.till
            .attach_payment(AttachRequest { payment, reference })
            .await
    };
    let undo = async || {
        shop.till
            .undo_payment(PaymentRequest {
                payment: id.clone(),
            })
            .await
    };

    attach().await.unwrap();
    let of_order = shop.begin_refund(&order, json!({})).await;
    assert_eq!(undo().await.unwrap_err().code, "error-refund-detach");
    shop.withdraw(&of_order).await.unwrap();
    undo().await.unwrap();

    let refund = shop.try_refund(&id, json!({})).await.unwrap();
    assert_eq!(attach().await.unwrap_err().code, "error-refund-attach");
    shop.owner_sends(link(&refund)).await;
    assert_eq!(shop.pile(Place::Inbox).await, []);
    let returned = shop.pile(Place::Dismissed).await.remove(0);
    assert_eq!(
        (&*returned.refunds[0].sent, returned.can_refund),
        ("10", false)
    );
    assert_eq!(shop.figures("sales refunds").await, "0 0.00");
}
