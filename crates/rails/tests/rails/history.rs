use serde_json::{Value, json};
use tontill_rails::*;
use tontill_sim::{Layout, Outcome, Reply, Transfer, USDT_MASTER};
use tontill_ton::{AccountRole, Comment, Credit, credit, usdt_wallet_of};

use crate::canned::{transaction, with};
use crate::{Bench, PAYER, SHOP, gram, lts, ok};

fn usdt(amount: u128) -> Transfer {
    Transfer::jetton(USDT_MASTER, SHOP.to_string(), amount).payer(PAYER.to_string())
}

fn listing(transactions: impl IntoIterator<Item = Value>) -> Reply {
    ok(json!({"transactions": Vec::from_iter(transactions)}))
}

/// The wallet's credits, then the USDT wallet's.
async fn credits(bench: &Bench) -> Vec<Credit> {
    let mut credits = Vec::new();
    for (account, role) in [
        (SHOP, AccountRole::Wallet),
        (
            usdt_wallet_of(&SHOP),
            AccountRole::TokenWallet { owner: SHOP },
        ),
    ] {
        let page = bench
            .client
            .transactions(&account, Range::After(0), Priority::Background)
            .await
            .unwrap();
        credits.extend(
            page.transactions
                .iter()
                .filter_map(|transaction| credit(transaction, role)),
        );
    }
    credits
}

#[tokio::test]
async fn every_kind_of_payment_counts_once() {
    let text = || Comment::Text("чай K7Q".into());
    for bench in Bench::both().await {
        let payments = [
            (gram(1).comment("чай K7Q"), text()),
            (gram(2).comment("чай K7Q").layout(Layout::Snake), text()),
            (
                gram(3).comment(tontill_sim::Comment::Encrypted),
                Comment::Encrypted,
            ),
            (
                gram(4).comment(tontill_sim::Comment::Malformed),
                Comment::None,
            ),
            (usdt(5).comment("чай K7Q"), text()),
            (usdt(6).comment("чай K7Q").layout(Layout::Inline), text()),
            (
                usdt(7)
                    .comment("чай K7Q")
                    .layout(Layout::Snake)
                    .forward_amount(0),
                text(),
            ),
            (
                usdt(8).comment(tontill_sim::Comment::Malformed),
                Comment::None,
            ),
            (usdt(9).forward_amount(1_000_000), Comment::None),
        ];
        let expected = payments.map(|(transfer, comment)| {
            let amount = transfer.amount;
            bench.sim.send(transfer).unwrap();
            Credit {
                amount,
                payer: Some(PAYER),
                comment,
                needs_review: false,
            }
        });
        assert_eq!(credits(&bench).await, expected);
    }
}

#[tokio::test]
async fn look_alikes_never_count() {
    let (shop, fake) = (SHOP.to_string(), format!("0:{}", "fa".repeat(32)));
    for bench in Bench::both().await {
        let sim = &bench.sim;
        sim.register_jetton(&fake, "USDT", 6).unwrap();
        for transfer in [
            gram(1_000_000_000).bounceable(true),
            gram(1_000_000_000).outcome(Outcome::Bounced),
            usdt(9).outcome(Outcome::Bounced),
            usdt(9).outcome(Outcome::AbortedCredit),
            usdt(9).outcome(Outcome::SenderLegOnly),
            Transfer::jetton(&fake, &shop, 9),
            gram(9).payer(&shop),
            usdt(9).payer(&shop),
            Transfer::jetton(USDT_MASTER, PAYER.to_string(), 9).payer(&shop),
        ] {
            sim.send(transfer.comment("K7Q")).unwrap();
        }
        sim.forge_notification(usdt(9)).unwrap();
        sim.return_bounce(gram(1_000_000_000)).unwrap();
        sim.return_bounce(usdt(9)).unwrap();
        sim.send_nft(&shop, "K7Q").unwrap();
        assert!(
            bench
                .page(Range::After(0))
                .await
                .unwrap()
                .transactions
                .len()
                > 10
        );
        assert_eq!(credits(&bench).await, []);
    }
}

#[tokio::test]
async fn both_providers_report_the_same_transactions() {
    let bench = Bench::of(Service::TonApi).await;
    let sent = bench.sim.send(gram(7).comment("K7Q")).unwrap();
    bench.sim.send(usdt(8)).unwrap();
    let other = TonCenter::new(&crate::endpoints_of(&bench.sim));
    let by_tonapi = bench.page(Range::After(0)).await.unwrap().transactions;
    let by_toncenter = other
        .transactions(&SHOP, Range::After(0), Priority::Urgent)
        .await
        .unwrap()
        .transactions;
    let identity = |all: &[tontill_ton::Transaction]| -> Vec<_> {
        all.iter()
            .map(|t| (t.hash.to_string(), t.lt, t.prev_lt, t.utime))
            .collect()
    };
    assert_eq!(identity(&by_tonapi), identity(&by_toncenter));
    assert_eq!(
        identity(&by_tonapi)[0],
        (sent.hash_hex, sent.lt, None, sent.utime)
    );
    assert_eq!(by_tonapi[1].prev_lt, Some(sent.lt));
}

#[tokio::test]
async fn pages_run_both_ways_between_exclusive_bounds() {
    for bench in Bench::both().await {
        assert_eq!(
            bench.page(Range::Before(None)).await.unwrap().transactions,
            []
        );
        let all: Vec<_> = (0..130)
            .map(|_| bench.sim.send(gram(1)).unwrap().lt)
            .collect();
        let newest_first: Vec<_> = all.iter().rev().copied().collect();
        for (range, expected, full) in [
            (Range::After(0), &all[..100], true),
            (Range::After(all[99]), &all[100..], false),
            (Range::After(all[129]), &[], false),
            (Range::Before(None), &newest_first[..100], true),
            (Range::Before(Some(all[30])), &newest_first[100..], false),
        ] {
            let page = bench.page(range).await.unwrap();
            assert_eq!(
                (&lts(&page.transactions)[..], page.full),
                (expected, full),
                "{range:?}"
            );
        }
    }
}

#[tokio::test]
async fn a_server_that_ignores_order_and_bounds_is_corrected() {
    for bench in Bench::both().await {
        let service = bench.client.service();
        let shuffled = || listing((0..100).map(|n| transaction(service, SHOP, n * 37 % 50 + 1)));
        for (range, expected, full) in [
            (Range::After(47), vec![48, 49, 50], true),
            (Range::Before(Some(3)), vec![2, 1], true),
            (Range::After(50), vec![], false),
        ] {
            bench.script(shuffled());
            let page = bench.page(range).await.unwrap();
            assert_eq!((lts(&page.transactions), page.full), (expected, full));
        }
        bench.script(listing([
            transaction(service, SHOP, 1),
            transaction(service, PAYER, 2),
        ]));
        assert!(matches!(
            bench.page(Range::After(0)).await,
            Err(RailError::BadReply(_))
        ));
    }
}

#[tokio::test]
async fn a_page_ends_at_the_first_transaction_that_is_not_final() {
    let bench = Bench::of(Service::TonCenter).await;
    for (field, value) in [
        ("emulated", json!(true)),
        ("finality", json!("confirmed")),
        ("finality", json!(1)),
        ("finality", json!("something new")),
    ] {
        for (range, expected, full) in [
            (Range::After(0), [1, 2], false),
            (Range::Before(None), [2, 1], true),
        ] {
            bench.script(listing((1..=100).map(|lt| {
                let settled = with(
                    transaction(Service::TonCenter, SHOP, lt),
                    "finality",
                    json!(2),
                );
                if lt == 3 {
                    with(settled, field, value.clone())
                } else {
                    settled
                }
            })));
            let page = bench.page(range).await.unwrap();
            assert_eq!(
                (lts(&page.transactions), page.full),
                (expected.to_vec(), full),
                "{field}: {value}"
            );
        }
    }
}

#[tokio::test]
async fn an_unreadable_body_is_a_payment_with_no_comment() {
    let too_deep = format!("{}{}", "[".repeat(5000), "]".repeat(5000));
    for (bench, body) in Bench::both()
        .await
        .into_iter()
        .zip(["/in_msg/raw_body", "/in_msg/message_content/body"])
    {
        let sound = transaction(bench.client.service(), SHOP, 1);
        bench.script(listing([sound.clone()]));
        assert_eq!(credits(&bench).await[0].comment, Comment::Text("hi".into()));
        for junk in [
            "\"b5ee9c72\"",
            "\"%\"",
            "null",
            "17",
            "\"\\ud800\"",
            &too_deep,
        ] {
            let mut damaged = sound.clone();
            *damaged.pointer_mut(body).unwrap() = json!("JUNK");
            bench.script(ok(json!({"transactions": [damaged]})
                .to_string()
                .replace("\"JUNK\"", junk)));
            let expected = Credit {
                amount: 5,
                payer: Some(PAYER),
                comment: Comment::None,
                needs_review: false,
            };
            assert_eq!(credits(&bench).await, [expected]);
        }
    }
}

#[tokio::test]
async fn after_an_oversized_reply_smaller_pages_get_through() {
    for bench in Bench::both().await {
        let all: Vec<_> = (0..20)
            .map(|_| bench.sim.send(gram(1)).unwrap().lt)
            .collect();
        bench.script(Reply::Huge { bytes: 9 << 20 });
        assert!(matches!(
            bench.page(Range::After(0)).await,
            Err(RailError::BadReply(_))
        ));
        let small = bench.page(Range::After(0)).await.unwrap();
        assert_eq!(
            (&lts(&small.transactions)[..], small.full),
            (&all[..12], true)
        );
        assert_eq!(
            lts(&bench.page(Range::After(0)).await.unwrap().transactions),
            all
        );
    }
}
