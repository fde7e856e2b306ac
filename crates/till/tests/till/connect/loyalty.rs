use serde_json::json;
use tontill_sim::{ProofStyle, Wallet, WalletReply, WalletSetup};
use tontill_till::Running;
use tontill_till::view::*;

use super::{asked, link, until_asked};
use crate::harness::{STRANGER, Shop, WALLET, named, scan};

fn form(collection: &str, discount: &str, orders: &str) -> LoyaltyForm {
    LoyaltyForm {
        collection: collection.into(),
        discount_percent: discount.into(),
        orders_for_card: orders.into(),
    }
}

async fn with_cards(orders: &str) -> (Shop, Running, String) {
    let (shop, running) = Shop::connecting().await;
    let collection = shop.sim.create_collection(WALLET).unwrap();
    shop.till
        .set_loyalty(form(&collection, "10", orders))
        .await
        .unwrap();
    (shop, running, collection)
}

fn customer(shop: &Shop, seed: u8) -> Wallet {
    shop.wallet(WalletSetup {
        seed,
        ..WalletSetup::default()
    })
}

async fn queue(shop: &Shop) -> Vec<EarnedState> {
    shop.till
        .loyalty(Empty {})
        .await
        .unwrap()
        .queue
        .iter()
        .map(|card| card.state)
        .collect()
}

async fn give(shop: &Shop, to: &Wallet, transfer: bool) -> Result<u32, &'static str> {
    let given = shop
        .till
        .give_card(CardRequest {
            address: to.address(),
            transfer,
        })
        .await;
    given.map(|view| view.given).map_err(|error| error.code)
}

#[tokio::test]
async fn bad_rules_are_refused_by_their_cause() {
    let (shop, _running, collection) = with_cards("").await;
    for (form, code) in [
        (form("nonsense", "10", ""), "error-loyalty-collection"),
        (form(STRANGER, "10", ""), "error-loyalty-collection"),
        (form(&collection, "0", ""), "error-loyalty-discount"),
        (form(&collection, "100", ""), "error-loyalty-discount"),
        (form(&collection, "10", "2.5"), "error-loyalty-orders"),
    ] {
        assert_eq!(shop.till.set_loyalty(form).await.unwrap_err().code, code);
    }
    assert_eq!(
        shop.till.loyalty(Empty {}).await.unwrap().discount_percent,
        "10"
    );
}

#[tokio::test]
async fn a_card_lowers_the_sale_and_its_tax_but_not_the_tip() {
    let (shop, _running, collection) = with_cards("").await;
    let vat = json!([{ "id": "", "name": "VAT", "percent": "20", "on_typed_amounts": true }]);
    shop.set_counter(|counter| {
        (counter.taxes, counter.taxes_included) = (serde_json::from_value(vat).unwrap(), false);
    })
    .await;
    shop.edit(json!({ "action": "add_amount", "amount": "12" }))
        .await;
    shop.edit(json!({ "action": "discount", "discount": { "kind": "amount", "value": "2" } }))
        .await;
    shop.edit(json!({ "action": "tip", "tip": { "kind": "percent", "value": "10" } }))
        .await;
    let order = shop.charge_cart("tonconnect", None).await.unwrap();
    assert_eq!(order.total, "13.00");

    let wallet = customer(&shop, 1);
    shop.sim.forge_item(&collection, &wallet.address()).unwrap();
    shop.sim.mint_item(&collection, &wallet.address()).unwrap();
    wallet.connect(link(&order)).unwrap();
    let paid = shop.until_paid(&order).await;
    assert_eq!(
        (&*paid.total, &*paid.received, &paid.flags),
        ("11.80", "11.8", &vec![])
    );
    assert_eq!(
        paid.connection.unwrap().card,
        Some(CardView::Discount {
            percent: "10".into()
        })
    );
    let timeline = shop.till.timeline(named(&order)).await.unwrap();
    assert!(
        timeline
            .iter()
            .any(|event| event.kind == TimelineKind::CardDiscount)
    );
}

#[tokio::test]
async fn an_order_gets_one_discount_in_every_method() {
    let (shop, _running, collection) = with_cards("").await;
    let wallet = shop.wallet(WalletSetup {
        reply: WalletReply::Unsupported,
        ..WalletSetup::default()
    });
    shop.sim.mint_item(&collection, &wallet.address()).unwrap();
    let in_gram = shop.charge("10", "gram").await;
    shop.switch(&in_gram, "usdt").await;
    for times in [1, 2] {
        wallet
            .connect(link(&shop.switch(&in_gram, "tonconnect").await))
            .unwrap();
        until_asked(&wallet, times).await;
        shop.trouble(&in_gram).await;
        assert_eq!(shop.read(&in_gram).await.due, "9");
        shop.till.ask_wallet_again(named(&in_gram)).await.unwrap();
    }
    let lowered = shop.switch(&in_gram, "gram").await;
    assert_eq!(lowered.rate, in_gram.rate);
    assert!(scan(&lowered).amount < scan(&in_gram).amount);
    shop.send(scan(&lowered));
    assert_eq!(shop.until_paid(&in_gram).await.flags, []);
}

#[tokio::test]
async fn a_bad_proof_or_a_look_alike_gets_no_discount() {
    let (shop, _running, collection) = with_cards("1").await;
    let proofs = [
        ProofStyle::None,
        ProofStyle::Stale,
        ProofStyle::ForeignDomain,
        ProofStyle::OtherNonce,
        ProofStyle::Forged,
    ];
    for proof in proofs {
        let wallet = shop.wallet(WalletSetup {
            proof,
            ..WalletSetup::default()
        });
        shop.sim.mint_item(&collection, &wallet.address()).unwrap();
        let paid = shop.paid_by(&wallet).await;
        assert_eq!(
            (&*paid.received, paid.connection.unwrap().card),
            ("10", Some(CardView::Unproven))
        );
    }
    assert_eq!(queue(&shop).await, []);
    let wallet = customer(&shop, 7);
    shop.sim.forge_item(&collection, &wallet.address()).unwrap();
    let paid = shop.paid_by(&wallet).await;
    assert_eq!(
        (&*paid.received, paid.connection.unwrap().card),
        ("10", Some(CardView::None))
    );
}

#[tokio::test]
async fn a_card_is_earned_by_ones_own_payments_and_given_once() {
    let (shop, _running, collection) = with_cards("2").await;
    let (owner, wallet) = (shop.owners_wallet().await, customer(&shop, 1));
    shop.paid_by(&wallet).await;
    wallet.set_reply(WalletReply::Decline);
    let by_a_friend = shop.scanned_by(&wallet, "tonconnect").await;
    shop.trouble(&by_a_friend).await;
    shop.send(scan(&shop.switch(&by_a_friend, "usdt").await));
    shop.until_paid(&by_a_friend).await;
    assert_eq!(
        give(&shop, &wallet, false).await,
        Err("error-card-not-earned")
    );

    wallet.set_reply(WalletReply::Approve);
    shop.paid_by(&wallet).await;
    assert_eq!(queue(&shop).await, [EarnedState::Queued]);
    assert_eq!(
        give(&shop, &wallet, true).await,
        Err("error-card-none-held")
    );
    owner.set_reply(WalletReply::Decline);
    assert_eq!(
        give(&shop, &wallet, false).await,
        Err("error-owner-wallet-declined")
    );
    owner.set_reply(WalletReply::Approve);
    assert_eq!(give(&shop, &wallet, false).await, Ok(1));
    assert_eq!(
        give(&shop, &wallet, false).await,
        Err("error-card-not-earned")
    );
    assert_eq!(shop.sim.items_of(&collection, &wallet.address()).len(), 1);
    assert_eq!(shop.paid_by(&wallet).await.received, "9");
}

#[tokio::test]
async fn cards_go_one_at_a_time_and_only_the_item_confirms_one() {
    let (shop, _running, collection) = with_cards("1").await;
    let owner = shop.owners_wallet().await;
    let [first, second] = [1, 2].map(|seed| customer(&shop, seed));
    shop.paid_by(&first).await;
    shop.paid_by(&second).await;
    let spare = shop.sim.mint_item(&collection, WALLET).unwrap();

    owner.set_reply(WalletReply::Silent);
    tokio::select! {
        _ = give(&shop, &first, false) => panic!("the wallet said nothing"),
        () = until_asked(&owner, 1) => {}
    }
    assert_eq!(
        queue(&shop).await,
        [EarnedState::Unconfirmed, EarnedState::Queued]
    );
    owner.set_reply(WalletReply::Approve);
    for wallet in [&first, &second] {
        assert_eq!(
            give(&shop, wallet, false).await,
            Err("error-card-one-at-a-time")
        );
    }
    shop.sim.mint_item(&collection, STRANGER).unwrap();
    assert_eq!(
        queue(&shop).await,
        [EarnedState::Elsewhere, EarnedState::Queued]
    );

    assert_eq!(give(&shop, &second, true).await, Ok(1));
    assert_eq!(shop.sim.items_of(&collection, &second.address()), [spare]);
    shop.sim.mint_item(&collection, &first.address()).unwrap();
    assert_eq!(give(&shop, &first, false).await, Ok(2));
    assert_eq!(asked(&owner).len(), 2);
}
