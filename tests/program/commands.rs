//! The commands, their JSON and their exit codes.

use serde_json::{Value, json};
use tontill_sim::{Comment, Service, Transfer};

use crate::program::*;

#[tokio::test]
async fn a_sale_goes_from_its_qr_file_to_paid() {
    let till = Program::new().await;
    let setup = [
        "setup",
        "--wallet",
        WALLET,
        "--currency",
        "eur",
        "--name",
        "Café",
        "--timezone",
        "Europe/Madrid",
    ];
    assert_has(
        &till.json(&setup).await,
        json!({"wallet": WALLET, "currency": "EUR", "name": "Café", "timezone": "Europe/Madrid", "network": "mainnet"}),
    );
    let order = till
        .json(&["charge", "11,25", "--note", "table 4", "--qr", "code.png"])
        .await;
    assert_has(
        &order,
        json!({"status": "open", "flags": [], "currency": "EUR", "total": "11.25", "method": "usdt",
            "asset": "USDT", "due": "12.5", "received": "0", "payments": [], "note": "table 4"}),
    );
    let image = image::open(till.home.path().join("code.png"))
        .unwrap()
        .to_luma8();
    let mut prepared = rqrr::PreparedImage::prepare_from_greyscale(
        image.width() as usize,
        image.height() as usize,
        |x, y| image.get_pixel(x as u32, y as u32)[0],
    );
    let (_, link) = prepared.detect_grids()[0].decode().unwrap();
    assert_eq!(link, order["link"]);
    assert!(link.starts_with(&format!("ton://transfer/{WALLET}?")));

    let sent = till.sim.send(scan(&order).amount(13_000_000)).unwrap();
    let paid = till.synced(&order).await;
    assert_has(
        &paid,
        json!({"status": "paid", "flags": ["overpaid"], "due": "12.5", "received": "13"}),
    );
    let payment = &paid["payments"][0];
    assert_has(
        payment,
        json!({"id": sent.hash_hex, "asset": "USDT", "amount": "13", "comment": order["reference"]}),
    );
    assert!(field(payment, "payer").starts_with("UQ"));
    for time in [
        field(payment, "at"),
        field(&paid, "created_at"),
        field(&paid, "expires_at"),
    ] {
        let shape = time.replace(|c: char| c.is_ascii_digit(), "0");
        assert_eq!(shape, "0000-00-00T00:00:00Z");
    }
    assert_eq!(till.list(&["orders"]).await, [paid]);
}

#[tokio::test]
async fn global_flags_go_before_or_after_the_command() {
    let till = Program::new().await;
    let flags = ["--data-dir", "my books", "--practice", "--json"];
    let first = till.text(&[&flags[..], &["charge", "1"]].concat()).await;
    let listed = till.text(&[&["orders"], &flags[..]].concat()).await;
    let order: Value = serde_json::from_str(&first).unwrap();
    assert_eq!(
        serde_json::from_str::<Value>(&listed).unwrap(),
        json!([order])
    );
    assert!(till.home.path().join("my books/practice.db").exists() && !till.data().exists());
}

#[tokio::test]
async fn wrong_input_exits_with_2_and_other_failures_with_1() {
    let till = Program::new().await;
    till.refuses(&["charge", "1"], 1, "not set up").await;
    till.set_up(WALLET).await;
    for (line, cause) in [
        ("charge 0 --json", "more than zero"),
        ("charge -5", "negative"),
        ("charge -5,50", "negative"),
        ("charge 9 --cash -5,50", "negative"),
        ("charge 1.234", "decimals"),
        ("charge 1 --in ZZZ", "ZZZ"),
        ("charge 1 --with gold", "usdt, gram"),
        ("charge 1 --expires 0", "time to pay"),
        ("charge", "AMOUNT"),
        ("orders AAA-AAAAAAAA", "no order"),
        ("inbox attach 1 AAA-AAAAAAAA", "no payment"),
        ("key set tonapi", "no key"),
        ("key set nobody", "toncenter"),
        ("dance", "dance"),
    ] {
        till.refuses(&line.split(' ').collect::<Vec<_>>(), 2, cause)
            .await;
    }
    Service::ALL
        .iter()
        .for_each(|service| till.sim.set_down(*service, true));
    till.refuses(&["charge", "1", "--with", "gram"], 1, "no exchange rate")
        .await;
    assert_eq!(till.json(&["orders"]).await, json!([]));
    till.refuses(&["sync", "--json"], 1, "Cannot check").await;
}

#[tokio::test]
async fn watch_reports_an_order_from_another_process_and_its_payment() {
    let till = Program::shop().await;
    let mut watch = Talker::start(&mut till.command(&["watch", "--json"]));
    watch.until(|line| line["health"]["watch"] == "live").await;
    let order = till
        .json(&["charge", "2", "--in", "GRAM", "--with", "gram"])
        .await;
    let line = watch.until(|line| line["event"] == "order").await;
    assert_eq!(line["order"], order);
    till.sim.send(scan(&order)).unwrap();
    let line = watch.until(|line| line["order"]["status"] == "paid").await;
    assert_has(
        &line["order"],
        json!({"reference": order["reference"], "received": "2"}),
    );
    let left = till.json(&["charge", "1", "--expires", "1"]).await;
    let line = watch
        .until(|line| line["order"]["status"] == "expired")
        .await;
    assert_eq!(line["order"]["reference"], left["reference"]);
}

#[tokio::test]
async fn watch_reports_what_was_paid_before_it_started() {
    let till = Program::shop().await;
    let order = till.json(&["charge", "2"]).await;
    till.sim.send(scan(&order)).unwrap();
    let mut watch = Talker::start(&mut till.command(&["watch", "--json"]));
    watch.until(|line| line["order"]["status"] == "paid").await;
}

#[tokio::test]
async fn the_inbox_folds_dust_away_and_attaches_on_request() {
    let till = Program::shop().await;
    let order = till.json(&["charge", "5"]).await;
    till.sim.send(scan(&order).comment(Comment::None)).unwrap();
    till.sim
        .send(Transfer::gram(WALLET, 1).comment("\u{1b}[2J\npaid"))
        .unwrap();
    assert_has(
        &till.json(&["sync"]).await,
        json!({"new_payments": 2, "inbox_count": 1}),
    );
    let all = till.text(&["inbox", "--all"]).await;
    assert!(all.lines().count() == 2 && !all.contains('\u{1b}'), "{all}");
    let inbox = till.list(&["inbox"]).await;
    assert_eq!(inbox.len(), 1);
    let attach = [
        "inbox",
        "attach",
        field(&inbox[0], "id"),
        field(&order, "reference"),
    ];
    assert_eq!(till.json(&attach).await["status"], "paid");
    till.refuses(&attach, 2, "already belongs").await;
    assert_eq!(till.json(&["inbox"]).await, json!([]));
}
