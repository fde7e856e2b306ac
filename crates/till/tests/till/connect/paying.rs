use tontill_sim::{Relaying, Service, WalletReply, WalletSetup};
use tontill_till::view::*;

use super::{asked, link, replying, until_asked};
use crate::harness::{Shop, named, scan, until};

const PAST_THE_REQUEST: i64 = 210;

fn without_gram() -> WalletSetup {
    WalletSetup {
        no_gram: true,
        signs_messages: true,
        ..WalletSetup::default()
    }
}

#[tokio::test]
async fn it_is_off_until_a_manifest_passes_the_check() {
    let shop = Shop::open("USD").await;
    let refusal = shop.try_charge("1", None, "tonconnect").await.unwrap_err();
    assert_eq!(refusal.code, "error-connect-no-manifest");
    let address = format!("{}/missing", shop.sim.url(Service::Bridge));
    let refusal = shop
        .till
        .set_manifest(ManifestRequest { address })
        .await
        .unwrap_err();
    assert_eq!(refusal.code, "error-manifest-unreachable");
    assert!(shop.health().await.connect_methods.is_empty());
    assert!(shop.orders().await.is_empty());

    let address = "https://shop.example/till".into();
    shop.till
        .save_manifest(shop.folder.path(), &ManifestRequest { address })
        .unwrap();
    let read = |name| std::fs::read(shop.folder.path().join(name)).unwrap();
    let manifest: serde_json::Value =
        serde_json::from_slice(&read("tonconnect-manifest.json")).unwrap();
    assert_eq!(manifest["name"], "Café");
    assert_eq!(
        manifest["iconUrl"],
        "https://shop.example/till/tonconnect-icon.png"
    );
    assert_eq!(
        image::load_from_memory(&read("tonconnect-icon.png"))
            .unwrap()
            .width(),
        180
    );

    shop.turn_connect_on().await;
    assert_eq!(shop.health().await.connect_methods, ["tonconnect"]);
}

#[tokio::test]
async fn a_wallet_on_either_bridge_pays_exactly_and_is_then_let_go() {
    let (shop, _running) = Shop::connecting().await;
    let mut links = Vec::new();
    for (second_bridge, unit, asset) in [(false, None, "USDT"), (true, Some("GRAM"), "GRAM")] {
        let wallet = shop.wallet(WalletSetup {
            second_bridge,
            ..WalletSetup::default()
        });
        let order = shop.try_charge("12.5", unit, "tonconnect").await.unwrap();
        assert!(link(&order).starts_with("tc://?v=2&id=") && !link(&order).contains("ton_proof"));
        wallet.connect(link(&order)).unwrap();
        let paid = shop.until_paid(&order).await;
        assert_eq!(
            (&*paid.method, &*paid.asset, &*paid.received),
            ("tonconnect", asset, "12.5")
        );
        assert_eq!(paid.payments[0].comment.as_ref(), Some(&order.reference));
        until("it is let go", async || {
            wallet.requests() == ["sendTransaction", "disconnect"]
        })
        .await;
        links.push(order.link);
    }
    assert_ne!(links[0], links[1]);
}

#[tokio::test]
async fn the_tab_keeps_the_asset_and_the_code_can_be_for_one_app() {
    let (shop, _running) = Shop::connecting().await;
    let plain = shop.charge("10", "gram").await;
    let order = shop.switch(&plain, "tonconnect").await;
    assert_eq!((&order.due, &*order.asset), (&plain.due, "GRAM"));
    let request = WalletAppRequest {
        reference: order.reference.clone(),
        app: Some("second".into()),
    };
    shop.till.choose_wallet_app(request).await.unwrap();
    let code = shop
        .checkout(&order, QrForm::Universal)
        .await
        .qr
        .unwrap()
        .text;
    assert!(code.starts_with("https://t.me/second_example/start?startapp=tonconnect-"));
    shop.wallet(WalletSetup {
        second_bridge: true,
        ..WalletSetup::default()
    })
    .connect(&code)
    .unwrap();
    assert_eq!(shop.until_paid(&order).await.received, plain.due);
}

#[tokio::test]
async fn only_the_first_wallet_is_heard_even_across_a_restart() {
    let (mut shop, running) = Shop::connecting().await;
    let first = shop.wallet(replying(WalletReply::Decline));
    let order = shop.scanned_by(&first, "tonconnect").await;
    assert_eq!(shop.trouble(&order).await, "error-connect-declined");
    assert!(shop.checkout(&order, QrForm::Universal).await.qr.is_none());
    drop(running);

    let second = shop.wallet(WalletSetup {
        seed: 2,
        ..WalletSetup::default()
    });
    second.connect(link(&order)).unwrap();
    shop.restart(&Service::CHAIN, None);
    let _running = shop.till.run();
    shop.sim.cut_bridge_streams();
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    until_asked(&first, 2).await;
    assert_eq!(shop.trouble(&order).await, "error-connect-declined");
    first.set_reply(WalletReply::Approve);
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    assert_eq!(shop.until_paid(&order).await.payments.len(), 1);
    assert!(second.requests().is_empty());
}

#[tokio::test]
async fn two_processes_ask_the_wallet_once() {
    let (mut shop, _first) = Shop::connecting().await;
    shop.restart(&Service::CHAIN, None);
    let _second = shop.till.run();
    let wallet = shop.wallet(WalletSetup::default());
    let paid = shop.paid_by(&wallet).await;
    until("it is let go", async || {
        wallet.requests().len() > asked(&wallet).len()
    })
    .await;
    assert_eq!((asked(&wallet).len(), paid.flags), (1, vec![]));
}

#[tokio::test]
async fn each_failure_is_named_and_the_ordinary_code_still_pays() {
    let (shop, _running) = Shop::connecting().await;
    for (setup, code) in [
        (replying(WalletReply::Decline), "error-connect-declined"),
        (
            replying(WalletReply::Unsupported),
            "error-connect-unsupported",
        ),
        (
            WalletSetup {
                testnet: true,
                ..WalletSetup::default()
            },
            "error-connect-network",
        ),
    ] {
        let order = shop.scanned_by(&shop.wallet(setup), "tonconnect").await;
        assert_eq!(shop.trouble(&order).await, code);
        let way_back = shop.read(&order).await.connection.unwrap().plain_method;
        let plain = shop.switch(&order, &way_back).await;
        assert_eq!((&*plain.method, &plain.connection), ("usdt", &None));
        shop.send(scan(&plain));
        shop.until_paid(&order).await;
    }
}

#[tokio::test]
async fn a_wallet_that_cannot_be_asked_gives_way_to_a_new_code() {
    let (shop, _running) = Shop::connecting().await;
    let order = shop.charge("10", "tonconnect").await;
    let wallet = shop.wallet(WalletSetup::default());
    wallet.refuse(link(&order), 2).unwrap();
    assert_eq!(shop.trouble(&order).await, "error-connect-manifest");
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    let again = shop.read(&order).await;
    assert_ne!(again.link, order.link);
    wallet.connect(link(&again)).unwrap();
    shop.until_paid(&order).await;
}

#[tokio::test]
async fn a_wallets_word_pays_nothing_and_silence_runs_out() {
    for (reply, step, code) in [
        (
            WalletReply::ApproveWithoutPaying,
            ConnectionStep::Sent,
            "error-connect-not-arrived",
        ),
        (
            WalletReply::Silent,
            ConnectionStep::Asking,
            "error-connect-timed-out",
        ),
    ] {
        let (shop, _running) = Shop::connecting().await;
        let wallet = shop.wallet(replying(reply));
        let order = shop.scanned_by(&wallet, "tonconnect").await;
        until_asked(&wallet, 1).await;
        shop.until_step(&order, step).await;
        shop.pass_time(PAST_THE_REQUEST);
        assert_eq!(shop.trouble(&order).await, code);
        assert_eq!(shop.synced(&order).await.status, Status::Open);
    }
}

#[tokio::test]
async fn the_chain_is_read_before_a_wallet_is_asked_again() {
    let (shop, running) = Shop::connecting().await;
    let wallet = shop.wallet(replying(WalletReply::Decline));
    let order = shop.scanned_by(&wallet, "tonconnect").await;
    shop.trouble(&order).await;
    drop(running);
    shop.send(scan(&shop.switch(&order, "usdt").await));
    assert_eq!(shop.switch(&order, "tonconnect").await.status, Status::Open);
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    let after = shop.read(&order).await;
    assert_eq!(
        (after.status, after.connection.unwrap().step),
        (Status::Paid, ConnectionStep::Failed)
    );
}

#[tokio::test]
async fn a_customer_with_no_gram_pays_through_the_relayer_and_sees_its_fee() {
    let (shop, _running) = Shop::connecting().await;
    shop.sim.set_relayer(Relaying::FailsSends(2));
    let wallet = shop.wallet(without_gram());
    let paid = shop.paid_by(&wallet).await;
    assert_eq!(
        (&*paid.received, paid.connection.unwrap().fee.as_deref()),
        ("10", Some("0.05"))
    );
    assert_eq!(asked(&wallet), ["signMessage"]);
}

#[tokio::test]
async fn anything_short_of_an_exact_relay_falls_back_to_an_ordinary_transfer() {
    let (shop, _running) = Shop::connecting().await;
    let cases = [
        (Relaying::Cheating, without_gram(), vec!["sendTransaction"]),
        (Relaying::Off, without_gram(), vec!["sendTransaction"]),
        (
            Relaying::Honest,
            WalletSetup {
                no_gram: false,
                ..without_gram()
            },
            vec!["sendTransaction"],
        ),
        (
            Relaying::Honest,
            WalletSetup {
                signs_messages: false,
                ..without_gram()
            },
            vec!["sendTransaction"],
        ),
        (
            Relaying::Honest,
            WalletSetup {
                reply: WalletReply::CannotSign,
                ..without_gram()
            },
            vec!["signMessage", "sendTransaction"],
        ),
    ];
    for (seed, (relaying, setup, expected)) in (1..).zip(cases) {
        shop.sim.set_relayer(relaying);
        let wallet = shop.wallet(WalletSetup { seed, ..setup });
        assert_eq!(shop.paid_by(&wallet).await.received, "10");
        assert_eq!(asked(&wallet), expected, "case {seed}");
    }
}

#[tokio::test]
async fn a_relayer_that_keeps_failing_is_given_up_on() {
    let (shop, _running) = Shop::connecting().await;
    shop.sim.set_relayer(Relaying::FailsSends(100));
    let wallet = shop.wallet(without_gram());
    let order = shop.scanned_by(&wallet, "tonconnect").await;
    assert_eq!(shop.trouble(&order).await, "error-connect-relay");
    let too_soon = shop.till.ask_wallet_again(named(&order)).await.unwrap_err();
    assert_eq!(too_soon.code, "error-connect-may-pay");
    shop.pass_time(PAST_THE_REQUEST);
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    shop.until_paid(&order).await;
    assert_eq!(asked(&wallet), ["signMessage", "sendTransaction"]);
}

#[tokio::test]
async fn a_request_that_can_still_pay_holds_back_the_next() {
    let (shop, _running) = Shop::connecting().await;
    let silent = shop.wallet(replying(WalletReply::Silent));
    let order = shop.scanned_by(&silent, "tonconnect").await;
    until_asked(&silent, 1).await;
    silent.disconnect();
    assert_eq!(shop.trouble(&order).await, "error-connect-disconnected");
    let refusal = shop.till.ask_wallet_again(named(&order)).await.unwrap_err();
    assert_eq!(refusal.code, "error-connect-may-pay");
    assert!(shop.switch(&order, "usdt").await.wallet_may_pay);
    shop.pass_time(PAST_THE_REQUEST);
    assert!(!shop.switch(&order, "tonconnect").await.wallet_may_pay);
    shop.till.ask_wallet_again(named(&order)).await.unwrap();
    assert_ne!(shop.read(&order).await.link, order.link);
}

#[tokio::test]
async fn another_wallet_can_take_over_from_one_that_declined() {
    let (shop, _running) = Shop::connecting().await;
    let order = shop
        .scanned_by(&shop.wallet(replying(WalletReply::Decline)), "tonconnect")
        .await;
    shop.trouble(&order).await;
    shop.till
        .connect_another_wallet(named(&order))
        .await
        .unwrap();
    let second = shop.wallet(WalletSetup {
        seed: 2,
        ..WalletSetup::default()
    });
    second.connect(link(&shop.read(&order).await)).unwrap();
    assert_eq!(shop.until_paid(&order).await.payments.len(), 1);
}
