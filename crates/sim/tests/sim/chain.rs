use serde_json::{Value, json};
use ton_core::{cell::TonCell, traits::tlb::TLB, types::TonAddress};
use tontill_sim::{
    Comment, Layout, NOT_MASTER, Outcome,
    Service::{TonApi, TonCenter},
    Sim, SimError, Transfer, USDT_MASTER,
};

use crate::support::*;

fn usdt() -> Transfer {
    Transfer::jetton(USDT_MASTER, SHOP, 12_500_000)
}

/// For each of the account's transactions, oldest first: the opcode, `aborted`, and whether it bounced.
async fn outline(sim: &Sim, account: &str) -> Value {
    let line = |tx: &Value| {
        json!([
            tx["in_msg"]["op_code"],
            tx["aborted"],
            tx.get("bounce_phase").is_some()
        ])
    };
    transactions(sim, TonApi, account, "sort_order=asc")
        .await
        .iter()
        .map(line)
        .collect()
}

async fn newest_body(sim: &Sim, account: &str) -> TonCell {
    let tx = &transactions(sim, TonCenter, account, "").await[0];
    TonCell::from_boc_base64(tx["in_msg"]["message_content"]["body"].as_str().unwrap()).unwrap()
}

/// The bytes of each cell down the chain of first references.
fn snake(cell: &TonCell) -> Vec<Vec<u8>> {
    let mut cells = vec![cell.parser().read_bits(cell.data_len_bits()).unwrap()];
    cells.extend(cell.refs().first().map(snake).unwrap_or_default());
    cells
}

#[tokio::test]
async fn gram_to_an_undeployed_wallet_is_aborted_and_kept() {
    let sim = start().await;
    let sent = sim
        .send(Transfer::gram(SHOP, COIN).comment("INV-7K2M9Q"))
        .unwrap();
    let tx = &transactions(&sim, TonApi, SHOP, "").await[0];
    assert_eq!(tx["hash"], sent.hash_hex);
    assert_eq!(
        json!([
            tx["aborted"],
            tx["success"],
            tx["end_status"],
            tx["end_balance"]
        ]),
        json!([true, true, "uninit", COIN])
    );
    // The hash that @ton/core gives this comment.
    let expected = "b5ed3678a36a646ece790e308604dd6b9a8760a5867691a70b86e059387fb120";
    assert_eq!(
        hex::encode(newest_body(&sim, SHOP).await.hash().unwrap().as_slice()),
        expected
    );
}

#[tokio::test]
async fn one_nanogram_buys_no_gas_even_at_an_undeployed_wallet() {
    let sim = start().await;
    sim.send(usdt()).unwrap();
    let notification = &transactions(&sim, TonCenter, SHOP, "").await[0];
    assert_eq!(
        notification["description"]["compute_ph"]["reason"],
        "no_gas"
    );
}

#[tokio::test]
async fn each_token_outcome_leaves_its_own_marks() {
    let credit = |aborted, bounced| json!([["0x178d4519", aborted, bounced]]);
    for (transfer, on_token_wallet, on_wallet) in [
        (
            usdt(),
            credit(false, false),
            json!([["0x7362d09c", true, false]]),
        ),
        (
            usdt().forward_amount(10_000_000),
            credit(false, false),
            json!([["0x7362d09c", false, false]]),
        ),
        (usdt().forward_amount(0), credit(false, false), json!([])),
        (
            usdt().outcome(Outcome::Bounced),
            credit(true, true),
            json!([]),
        ),
        (
            usdt().outcome(Outcome::AbortedCredit),
            credit(true, false),
            json!([]),
        ),
        (usdt().outcome(Outcome::SenderLegOnly), json!([]), json!([])),
    ] {
        let sim = start().await;
        sim.deploy(SHOP).unwrap();
        sim.send(transfer.clone()).unwrap();
        assert_eq!(
            outline(&sim, SHOP_USDT).await,
            on_token_wallet,
            "{transfer:?}"
        );
        assert_eq!(outline(&sim, SHOP).await, on_wallet, "{transfer:?}");
    }
}

#[tokio::test]
async fn decoys_reach_the_wallet_and_credit_no_usdt() {
    let sim = start().await;
    sim.register_jetton(STRANGER, "USD₮", 6).unwrap();
    sim.send(Transfer::jetton(STRANGER, SHOP, 1)).unwrap();
    sim.forge_notification(usdt()).unwrap();
    sim.send_nft(SHOP, "gift").unwrap();
    sim.return_bounce(Transfer::gram(SHOP, COIN)).unwrap();
    sim.send_outgoing(SHOP, Transfer::jetton(USDT_MASTER, STRANGER, 1))
        .unwrap();
    sim.return_bounce(usdt()).unwrap();
    let opcodes = |outline: Value| {
        outline
            .as_array()
            .unwrap()
            .iter()
            .map(|line| line[0].clone())
            .collect::<Value>()
    };
    let on_wallet = json!([
        "0x7362d09c",
        "0x7362d09c",
        "0x05138d91",
        null,
        "0xffffffff",
        null,
        "0xd53276db",
        null
    ]);
    assert_eq!(opcodes(outline(&sim, SHOP).await), on_wallet);
    assert_eq!(
        opcodes(outline(&sim, SHOP_USDT).await),
        json!(["0x0f8a7ea5", "0x0f8a7ea5", "0xffffffff"])
    );
}

#[tokio::test]
async fn a_token_comment_reads_back_from_every_layout() {
    let sim = start().await;
    let text = format!("é{}", "x".repeat(300));
    for (layout, in_ref, first_cell_bytes) in [
        (Layout::Inline, false, 44),
        (Layout::Ref, true, 127),
        (Layout::Snake, true, 5),
    ] {
        sim.send(usdt().payer(STRANGER).comment(text.as_str()).layout(layout))
            .unwrap();
        let body = newest_body(&sim, SHOP_USDT).await;
        let mut fields = body.parser();
        fields.read_bits(32 + 64).unwrap();
        assert_eq!(
            fields.read_num::<u32>(4 + 24).unwrap(),
            (3 << 24) + 12_500_000
        );
        assert_eq!(TonAddress::read(&mut fields).unwrap().to_hex(), STRANGER);
        fields.read_bits(267 + 4 + 8).unwrap();
        assert_eq!(fields.read_bit().unwrap(), in_ref);
        let cells = snake(&if in_ref {
            body.refs()[0].clone()
        } else {
            fields.read_remaining().unwrap()
        });
        assert_eq!(cells[0].len(), first_cell_bytes);
        assert_eq!(cells.concat(), [&[0; 4], text.as_bytes()].concat());
    }
}

#[tokio::test]
async fn unreadable_comments_are_unreadable() {
    let sim = start().await;
    sim.send(Transfer::gram(SHOP, COIN).comment(Comment::Encrypted))
        .unwrap();
    assert!(snake(&newest_body(&sim, SHOP).await)[0].starts_with(&[0x21, 0x67, 0xda, 0x4b]));
    sim.send(Transfer::gram(SHOP, COIN).comment(Comment::Malformed))
        .unwrap();
    assert!(String::from_utf8(snake(&newest_body(&sim, SHOP).await).concat()).is_err());
}

#[tokio::test]
async fn both_providers_name_the_token_wallet_that_gets_credited() {
    let sim = start().await;
    assert_eq!(sim.jetton_wallet(USDT_MASTER, SHOP).unwrap(), SHOP_USDT);
    for master in [USDT_MASTER, NOT_MASTER] {
        let credited = sim.send(Transfer::jetton(master, SHOP, 1)).unwrap().account;
        let path =
            format!("/v2/blockchain/accounts/{master}/methods/get_wallet_address?args={SHOP}");
        assert_eq!(
            json(get(&sim, TonApi, &path)).await["decoded"]["jetton_wallet_address"],
            credited
        );
        let reply = json(post(
            &sim,
            TonCenter,
            "/api/v3/runGetMethod",
            &wallet_address_call(master),
        ))
        .await;
        assert_eq!(
            TonAddress::from_boc_base64(reply["stack"][0]["value"].as_str().unwrap())
                .unwrap()
                .to_hex(),
            credited
        );
    }
}

#[tokio::test]
async fn names_and_memos_are_reported() {
    let sim = start().await;
    sim.set_name("Shop.ton", SHOP).unwrap();
    sim.require_memo(STRANGER).unwrap();
    assert_eq!(
        json(get(&sim, TonApi, "/v2/dns/shop.ton/resolve")).await["wallet"]["address"],
        SHOP
    );
    assert_eq!(
        status(get(&sim, TonApi, "/v2/dns/other.ton/resolve")).await,
        404
    );
    let records = json(get(&sim, TonCenter, "/api/v3/dns/records?domain=shop.ton")).await;
    assert_eq!(records["records"][0]["dns_wallet"], SHOP.to_uppercase());
    assert_eq!(
        json(get(&sim, TonApi, &format!("/v2/accounts/{STRANGER}"))).await["memo_required"],
        true
    );
    assert_eq!(
        json(get(&sim, TonApi, &format!("/v2/accounts/{SHOP}"))).await["status"],
        "nonexist"
    );
}

#[tokio::test]
async fn impossible_transfers_are_refused_and_leave_nothing() {
    let sim = start().await;
    for (transfer, error) in [
        (
            Transfer::gram("nowhere", 1),
            SimError::Address("nowhere".into()),
        ),
        (Transfer::gram(SHOP, 1 << 63), SimError::AmountTooLarge),
        (usdt().amount(1 << 120), SimError::AmountTooLarge),
        (usdt().forward_amount(u64::MAX), SimError::AmountTooLarge),
        (
            usdt().comment("x".repeat(16_385)),
            SimError::CommentTooLong(16_384),
        ),
        (
            Transfer::jetton(STRANGER, SHOP, 1),
            SimError::UnknownJetton(STRANGER.into()),
        ),
        (
            Transfer::gram(SHOP, 1).outcome(Outcome::AbortedCredit),
            SimError::JettonOnly,
        ),
    ] {
        assert_eq!(sim.send(transfer), Err(error));
    }
    assert_eq!(
        json(get(&sim, TonCenter, "/api/v3/transactions")).await["transactions"],
        json!([])
    );
    sim.send(
        usdt()
            .amount((1 << 120) - 1)
            .comment("x".repeat(16_384))
            .layout(Layout::Inline),
    )
    .unwrap();
}
