//! What counts, what never does and what customers do, over each way of hearing of a payment.

use tontill_sim::{Comment, Layout, Outcome, Service, Transfer, USDT_MASTER};
use tontill_till::Running;
use tontill_till::view::*;

use crate::harness::*;

#[derive(Clone, Copy)]
enum Route {
    Rest(Service),
    Sse(Service),
    WebSocket(Service),
    Legacy,
}

struct Counter {
    shop: Shop,
    running: Option<Running>,
}

impl Counter {
    async fn open(route: Route) -> Self {
        let mut shop = Shop::open("USD").await;
        let running = match route {
            Route::Rest(service) => {
                shop.restart(&[service], None);
                None
            }
            Route::Legacy => {
                shop.restart(&[Service::TonApi], None);
                Some(shop.run_until(WatchState::Live).await)
            }
            Route::Sse(service) | Route::WebSocket(service) => {
                // With REST frozen, only the stream can bring a payment.
                shop.sim.set_rest_lag(service, true);
                shop.sim
                    .block_sse(service, matches!(route, Route::WebSocket(_)));
                shop.sim.duplicate_snapshots(service, true);
                shop.restart(&[service], Some(KEY));
                Some(shop.run_until(WatchState::Live).await)
            }
        };
        Self { shop, running }
    }

    /// Returns once all that was sent has been heard: a last payment to each account has been.
    async fn hear(&self) {
        let shop = &self.shop;
        if self.running.is_none() {
            shop.sync().await;
            return;
        }
        let marks = [
            shop.charge("777", "usdt").await,
            shop.charge("777", "gram").await,
        ];
        marks.iter().for_each(|mark| shop.send(scan(mark)));
        for mark in &marks {
            shop.until_paid(mark).await;
        }
    }

    /// Reads it all again through both providers, which must find nothing new.
    async fn assert_stored_once(mut self) {
        self.running = None;
        for service in Service::CHAIN {
            self.shop.sim.set_rest_lag(service, false);
            self.shop.restart(&[service], None);
            assert_eq!(self.shop.sync().await.new_payments, 0);
        }
    }
}

async fn every_real_payment_counts_once(route: Route) {
    let counter = Counter::open(route).await;
    let shop = &counter.shop;
    let ways: [fn(Transfer, &str) -> Transfer; 6] = [
        |transfer, _| transfer,
        |transfer, _| transfer.forward_amount(0),
        |transfer, _| transfer.layout(Layout::Inline),
        |transfer, code| {
            transfer
                .comment(format!("café {code}"))
                .layout(Layout::Snake)
        },
        |transfer, code| transfer.comment(code.to_lowercase().replace('0', "o").replace('-', " ")),
        |transfer, code| transfer.comment(format!("Table 4, order {code}. Thanks!")),
    ];
    let mut orders = Vec::new();
    for method in ["gram", "usdt"] {
        for way in ways {
            let order = shop.charge("12.50", method).await;
            shop.send(way(scan(&order), &order.reference));
            orders.push(order);
        }
    }
    counter.hear().await;
    for order in &orders {
        let paid = shop.read(order).await;
        assert_eq!(
            (paid.status, paid.payments.len()),
            (Status::Paid, 1),
            "{paid:?}"
        );
        assert_eq!((paid.received, paid.flags), (paid.due, vec![]));
    }
    assert_eq!(shop.pile(Place::Inbox).await, []);
    assert_eq!(shop.pile(Place::Dust).await, []);
    counter.assert_stored_once().await;
}

async fn money_that_did_not_arrive_never_counts(route: Route) {
    let counter = Counter::open(route).await;
    let (shop, sim) = (&counter.shop, &counter.shop.sim);
    let (usdt, gram) = (
        shop.charge("5", "usdt").await,
        shop.charge("5", "gram").await,
    );
    shop.send(scan(&gram).bounceable(true));
    sim.deploy(WALLET).unwrap();
    sim.register_jetton(OTHER_TOKEN, "USDT", 6).unwrap();
    shop.send(Transfer {
        jetton: Some(OTHER_TOKEN.into()),
        ..scan(&usdt)
    });
    shop.send(scan(&usdt).outcome(Outcome::AbortedCredit));
    sim.forge_notification(scan(&usdt)).unwrap();
    sim.send_nft(WALLET, gram.reference.as_str()).unwrap();
    for order in [&usdt, &gram] {
        shop.send(scan(order).outcome(Outcome::Bounced));
        shop.send(scan(order).outcome(Outcome::SenderLegOnly));
        sim.return_bounce(scan(order)).unwrap();
        sim.send_outgoing(
            WALLET,
            Transfer {
                to: STRANGER.into(),
                ..scan(order)
            },
        )
        .unwrap();
        sim.confirm(&sim.announce(scan(order)).unwrap());
    }
    counter.hear().await;
    for order in [&usdt, &gram] {
        let unpaid = shop.read(order).await;
        assert_eq!((unpaid.status, unpaid.payments), (Status::Open, vec![]));
    }
    assert_eq!(shop.pile(Place::Inbox).await, []);
    counter.assert_stored_once().await;
}

async fn wrong_amounts_and_late_money_are_flagged(route: Route) {
    let counter = Counter::open(route).await;
    let shop = &counter.shop;
    let charge = async || shop.charge("12.50", "usdt").await;
    let (short, over, twice) = (charge().await, charge().await, charge().await);
    let (late, cancelled, misread) = (charge().await, charge().await, charge().await);
    shop.till.cancel_order(named(&cancelled)).await.unwrap();
    shop.send(scan(&short).amount(10_000_000));
    shop.send(scan(&over).amount(13_000_000));
    shop.send(scan(&twice));
    shop.send(scan(&twice));
    shop.send(scan(&cancelled));
    shop.send(Transfer {
        jetton: None,
        ..scan(&misread)
    });
    shop.send(scan(&late).at(shop.sim.now() + 960));
    counter.hear().await;
    for (order, status, flags, excess) in [
        (&short, Status::Partial, vec![], None),
        (&over, Status::Paid, vec![Flag::Overpaid], Some("0.5")),
        (&twice, Status::Paid, vec![Flag::Overpaid], Some("12.5")),
        (&late, Status::Review, vec![Flag::Late], None),
        (&cancelled, Status::Review, vec![Flag::Late], None),
        (&misread, Status::Open, vec![Flag::WrongAsset], None),
    ] {
        let now = shop.read(order).await;
        assert_eq!(
            (now.status, now.flags, now.excess.as_deref()),
            (status, flags, excess)
        );
    }
    let rest = scan(&shop.read(&short).await);
    assert_eq!(rest.amount, 2_500_000);
    shop.send(rest);
    counter.hear().await;
    assert_eq!(shop.read(&short).await.status, Status::Paid);
    counter.assert_stored_once().await;
}

async fn unlabelled_money_waits_for_a_person(route: Route) {
    let counter = Counter::open(route).await;
    let shop = &counter.shop;
    let order = shop.charge("12.50", "usdt").await;
    for comment in [Comment::None, Comment::Encrypted, Comment::Malformed] {
        shop.send(scan(&order).comment(comment));
    }
    shop.send(Transfer::gram(WALLET, 1000).comment("<b>Claim</b> at https://prize.example"));
    shop.send(Transfer::jetton(USDT_MASTER, WALLET, 1));
    counter.hear().await;
    let checkout = shop.checkout(&order, QrForm::Universal).await;
    assert_eq!(
        (checkout.order.status, checkout.suggestions.len()),
        (Status::Open, 3)
    );
    let inbox = shop.pile(Place::Inbox).await;
    let encrypted: Vec<_> = inbox.iter().map(|paid| paid.comment_encrypted).collect();
    assert_eq!(encrypted, [false, true, false]);
    assert_eq!(shop.pile(Place::Dust).await.len(), 2);
    counter.assert_stored_once().await;
}

macro_rules! over {
    ($($name:ident: $route:expr,)*) => {$(
        mod $name {
            use super::*;
            over!(@cases $route, every_real_payment_counts_once money_that_did_not_arrive_never_counts
                wrong_amounts_and_late_money_are_flagged unlabelled_money_waits_for_a_person);
        }
    )*};
    (@cases $route:expr, $($case:ident)*) => {$(
        // On one thread a long burst starves the watcher, which takes that for sleep and reconnects.
        #[tokio::test(flavor = "multi_thread", worker_threads = 1)]
        async fn $case() {
            super::$case($route).await;
        }
    )*};
}

over! {
    toncenter_rest: Route::Rest(Service::TonCenter),
    tonapi_rest: Route::Rest(Service::TonApi),
    toncenter_sse: Route::Sse(Service::TonCenter),
    tonapi_sse: Route::Sse(Service::TonApi),
    toncenter_websocket: Route::WebSocket(Service::TonCenter),
    tonapi_websocket: Route::WebSocket(Service::TonApi),
    tonapi_legacy: Route::Legacy,
}
