//! What a connected wallet's messages do on the chain.

use serde_json::{Value, json};
use ton_core::{
    cell::{CellBuilder, TonCell},
    traits::tlb::TLB,
    types::TonAddress,
};
use tontill_sim::{
    Relaying,
    Service::{TonApi, TonPay},
    USDT_MASTER, WalletSetup,
};

use crate::{connected::Connected, support::*};

fn cell(fill: impl FnOnce(&mut CellBuilder)) -> TonCell {
    let mut builder = TonCell::builder();
    fill(&mut builder);
    builder.build().unwrap()
}

/// Writes numbers, each with its width in bits.
fn fields(b: &mut CellBuilder, fields: &[(u64, usize)]) {
    for (value, bits) in fields {
        b.write_num(value, *bits).unwrap();
    }
}

fn address(text: &str) -> TonAddress {
    text.parse().unwrap()
}

fn to_contract(contract: &str, payload: &TonCell) -> Value {
    let friendly = address(contract).to_base64(true, true, true);
    json!({ "address": friendly, "amount": "50000000", "payload": payload.to_boc_base64().unwrap() })
}

#[tokio::test]
async fn only_the_owner_mints_and_an_index_is_used_once() {
    let sim = start().await;
    let wallet = sim.wallet(WalletSetup::default()).unwrap();
    let mut session = Connected::to(&sim, &wallet).await;
    let owner = wallet.address();
    let [own, foreign] = [&owner, SHOP].map(|owner| sim.create_collection(owner).unwrap());
    let content = cell(|b| {
        address(&owner).write(b).unwrap();
        b.write_ref(TonCell::empty().clone()).unwrap();
    });
    for (collection, index) in [(&foreign, 0), (&own, 1), (&own, 0), (&own, 0)] {
        let mint = cell(|b| {
            fields(
                b,
                &[(1, 32), (0, 64), (index, 64), (4, 4), (20_000_000, 32)],
            );
            b.write_ref(content.clone()).unwrap();
        });
        session
            .ask("sendTransaction", json!([to_contract(collection, &mint)]))
            .await;
    }
    assert!(sim.items_of(&foreign, &owner).is_empty());
    let items = sim.items_of(&own, &owner);
    assert_eq!(items.len(), 1);

    let transfer = cell(|b| {
        fields(b, &[(0x5fcc_3d14, 32), (0, 64)]);
        address(STRANGER).write(b).unwrap();
        fields(b, &[(0, 2 + 1 + 4 + 1)]);
    });
    session
        .ask(
            "sendTransaction",
            json!([to_contract(&items[0], &transfer)]),
        )
        .await;
    sim.forge_item(&own, STRANGER).unwrap();
    assert_eq!(sim.items_of(&own, STRANGER), items);
    let listed = json(get(
        &sim,
        TonApi,
        &format!("/v2/accounts/{STRANGER}/nfts?collection={own}"),
    ))
    .await;
    assert_eq!(listed["nft_items"].as_array().unwrap().len(), 2);
    let by_index = format!("/v2/blockchain/accounts/{own}/methods/get_nft_address_by_index?args=0");
    assert_eq!(
        json(get(&sim, TonApi, &by_index)).await["decoded"]["address"],
        items[0]
    );
}

#[tokio::test]
async fn the_relayer_plays_a_signed_message_once() {
    let sim = start().await;
    let setup = WalletSetup {
        signs_messages: true,
        ..WalletSetup::default()
    };
    let wallet = sim.wallet(setup).unwrap();
    let mut session = Connected::to(&sim, &wallet).await;
    let payer = wallet.address();
    let asked =
        json!({ "amount": 2, "asset": USDT_MASTER, "senderAddr": payer, "recipientAddr": SHOP });
    let create = post(&sim, TonPay, "/api/merchant/v1/create-transfer", &asked);
    let payment = json(create.header("x-api-key", "key")).await["message"].clone();
    let internal = cell(|b| {
        fields(b, &[(0b01_1000, 6)]);
        address(payment["address"].as_str().unwrap())
            .write(b)
            .unwrap();
        fields(
            b,
            &[
                (4, 4),
                (50_000_000, 32),
                (0, 9),
                (0, 64),
                (0, 32),
                (0b01, 2),
            ],
        );
        let payload = TonCell::from_boc_base64(payment["payload"].as_str().unwrap());
        b.write_ref(payload.unwrap()).unwrap();
    });
    let asked = json!({
        "wallet_address": payer,
        "wallet_public_key": "00".repeat(32),
        "messages": [{ "boc": internal.to_boc_hex().unwrap() }],
    });
    let path = format!("/v2/gasless/estimate/{USDT_MASTER}");
    let estimate = json(post(&sim, TonApi, &path, &asked)).await;
    let messages = estimate["messages"]
        .as_array()
        .unwrap()
        .iter()
        .map(|message| {
            let payload = TonCell::from_boc_hex(message["payload"].as_str().unwrap());
            to_contract(message["address"].as_str().unwrap(), &payload.unwrap())
        });
    let signed = session.ask("signMessage", messages.collect()).await;
    let signed = TonCell::from_boc_base64(signed["internalBoc"].as_str().unwrap()).unwrap();
    let external = cell(|b| {
        fields(b, &[(0b1000, 4)]);
        address(&payer).write(b).unwrap();
        fields(b, &[(0, 4 + 2)]);
        b.write_cell(&signed.refs()[0]).unwrap();
    });
    sim.set_relayer(Relaying::FailsSends(1));
    let sending = json!({ "boc": external.to_boc_hex().unwrap() });
    for expected in [500, 200, 200] {
        assert_eq!(
            status(post(&sim, TonApi, "/v2/gasless/send", &sending)).await,
            expected
        );
    }
    let balance = format!("/v2/accounts/{SHOP}/jettons/{USDT_MASTER}");
    assert_eq!(
        json(get(&sim, TonApi, &balance)).await["balance"],
        "2000000"
    );
    let webhook = sim.tonpay_webhook(&sim.tonpay_references()[0], "secret");
    assert!(webhook.unwrap().body.contains("success"));
}
