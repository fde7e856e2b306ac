use serde_json::json;
use tontill_sim::{Comment, Service};
use tontill_till::view::*;

use super::{CUSTOMER, OWNER, TOKEN};
use crate::harness::{STRANGER, Shop, scan, until};

impl Shop {
    async fn pairing_command(&self) -> String {
        let link = self.till.pair_owner(Empty {}).await.unwrap().text;
        format!(
            "/start {}",
            link.strip_prefix("https://t.me/practice_shop_bot?start=")
                .unwrap()
        )
    }

    pub async fn pair(&self) {
        self.sim
            .telegram()
            .say(OWNER, &self.pairing_command().await);
        self.sync().await;
    }

    async fn pay_in_usdt(&self, amount: &str) -> OrderView {
        let order = self.charge(amount, "usdt").await;
        self.send(scan(&order));
        self.synced(&order).await
    }

    /// What the owner has been told since pairing.
    async fn alerts(&self) -> Vec<String> {
        self.sync().await;
        self.told(OWNER).split_off(1)
    }
}

#[tokio::test]
async fn a_code_pairs_one_chat_once_and_for_ten_minutes() {
    let shop = Shop::with_bot().await;
    let telegram = shop.sim.telegram();
    let stale = shop.pairing_command().await;
    shop.pass_time(601);
    telegram.say(CUSTOMER, &stale);
    shop.sync().await;
    let command = shop.pairing_command().await;
    telegram.say(CUSTOMER, "/start a-guess");
    telegram.say(OWNER, &command);
    telegram.say(CUSTOMER, &command);
    shop.sync().await;
    assert_eq!(shop.bot().await.owner.as_deref(), Some("Customer 777"));
    assert_eq!((shop.told(OWNER).len(), shop.told(CUSTOMER)), (1, vec![]));
}

#[tokio::test]
async fn only_the_paired_chat_gets_the_takings_and_anyone_gets_support() {
    let shop = Shop::with_bot().await;
    shop.pay_in_usdt("12.50").await;
    shop.pair().await;
    let telegram = shop.sim.telegram();
    telegram.say(OWNER, "/today@practice_shop_bot");
    telegram.say(CUSTOMER, "/today");
    let alerts = shop.alerts().await;
    assert!(
        alerts.len() == 1 && alerts[0].contains("Total: $12.50"),
        "{alerts:?}"
    );
    assert!(shop.told(CUSTOMER).is_empty());

    shop.change_bot(json!({ "support": "Ring <b>555</b>" }))
        .await;
    (0..10).for_each(|_| telegram.say(CUSTOMER, "/paysupport"));
    shop.till.unpair_owner(Empty {}).await.unwrap();
    telegram.say(OWNER, "/today");
    assert_eq!(shop.alerts().await.len(), 1);
    assert_eq!(shop.told(CUSTOMER), ["Ring <b>555</b>"; 2]);
}

#[tokio::test]
async fn each_kind_is_told_unless_it_is_turned_off() {
    for (wanted, expected) in [
        (
            json!(AlertKind::ALL),
            &[
                "Paid: order",
                "with no order",
                "wallet was changed",
                "Refund: $3.00",
                "Z REPORT 1",
            ][..],
        ),
        (json!(["inbox"]), &["with no order"]),
    ] {
        let shop = Shop::with_bot().await;
        shop.pair().await;
        shop.change_bot(json!({ "alerts": wanted })).await;
        shop.till
            .open_shift(OpenShiftRequest { float: "0".into() })
            .await
            .unwrap();
        let order = shop.pay_in_usdt("12.50").await;
        shop.sync().await;
        shop.send(scan(&order).comment(Comment::Text("visit evil.example".into())));
        shop.sync().await;
        shop.sync().await;
        let of = shop.charge("3", "cash").await.reference;
        shop.till
            .start_refund(RefundRequest {
                of,
                ..RefundRequest::default()
            })
            .await
            .unwrap();
        shop.till
            .close_shift(CloseShiftRequest {
                counted: "0".into(),
            })
            .await
            .unwrap();
        shop.till
            .change_wallet(WalletRequest {
                wallet: STRANGER.into(),
                testnet: false,
            })
            .await
            .unwrap();
        let alerts = shop.alerts().await;
        assert_eq!(alerts.len(), expected.len(), "{alerts:?}");
        for (alert, words) in alerts.iter().zip(expected) {
            assert!(
                alert.contains(words) && !alert.contains("evil"),
                "{alerts:?}"
            );
        }
    }
}

#[tokio::test]
async fn alerts_outlast_an_outage_and_a_restart_and_hold_up_no_sale() {
    let mut shop = Shop::with_bot().await;
    shop.pair().await;
    shop.sim.set_down(Service::Telegram, true);
    let running = shop.till.run();
    let orders = [
        shop.charge("1", "usdt").await,
        shop.charge("2", "usdt").await,
    ];
    for order in &orders {
        shop.send(scan(order));
        shop.until_paid(order).await;
    }
    until("they wait", async || shop.bot().await.letters_waiting == 2).await;
    drop(running);

    shop.sim.set_down(Service::Telegram, false);
    shop.sim.telegram().throttle("sendMessage", 1);
    shop.restart(&Service::CHAIN, None);
    shop.connect_bot(TOKEN, "").await.unwrap();
    let _running = shop.till.run();
    until("they are sent", async || {
        shop.bot().await.letters_waiting == 0
    })
    .await;
    let alerts = shop.told(OWNER).split_off(1);
    assert_eq!(alerts.len(), 2);
    assert!(
        alerts
            .iter()
            .zip(&orders)
            .all(|(alert, order)| alert.contains(&order.reference))
    );
}

#[tokio::test]
async fn an_owner_who_has_blocked_the_bot_is_told_so_at_the_till() {
    let shop = Shop::with_bot().await;
    shop.pair().await;
    shop.sim.telegram().block(OWNER, true);
    shop.pay_in_usdt("1").await;
    shop.sync().await;
    let bot = shop.bot().await;
    assert_eq!(
        (&*bot.trouble.unwrap().code, bot.letters_waiting),
        ("error-bot-blocked", 0)
    );
}

#[tokio::test]
async fn a_stranger_who_keeps_typing_holds_back_no_alert() {
    let shop = Shop::with_bot().await;
    shop.pair().await;
    let keep_typing = || shop.sim.telegram().say(CUSTOMER, "/paysupport");
    let _running = shop.till.run();
    until("the stranger is answered", async || {
        keep_typing();
        !shop.told(CUSTOMER).is_empty()
    })
    .await;
    shop.send(scan(&shop.charge("1", "usdt").await));
    until("the owner is told", async || {
        keep_typing();
        shop.told(OWNER).len() == 2
    })
    .await;
}
