use std::process::Stdio;

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, BufReader};
use tontill_sim::{Checkout, Transfer};

use crate::harness::{Computer, PATIENCE, Window, eventually};

const TOKEN: &str = "4242:token-91be07d5c3";
const CUSTOMER: i64 = 501;
const OWNER: i64 = 777;
/// There are no speakers, so this notes each pitch that would be played.
const NOTE_PITCHES: &str = "window.pitches = [];
    AudioContext.prototype.resume = async () => {};
    OscillatorNode.prototype.start = function () { pitches.push(this.frequency.value) };
    OscillatorNode.prototype.stop = () => {};";

async fn set_bot_up(window: &Window) {
    window.open_settings("telegram").await;
    window.fill("@bot [name=key]", TOKEN).await;
    assert!(!window.shows("@alerts").await);
    window.fill("@bot [name=second]", "a-card-token").await;
    window.photograph("telegram-off").await;
    window.click("@bot @connect").await;
    window
        .wait_for_text("@bot @account", "@practice_shop_bot")
        .await;
}

#[tokio::test]
async fn the_bot_is_set_up_paired_and_paid_through() {
    let mut computer = Computer::with_shop().await;
    computer.start_keyring().await;
    let telegram = computer.sim.telegram();
    telegram.set_webhook(Some("https://other.example/hook"));
    let window = computer.open().await;
    set_bot_up(&window).await;
    window.wait_for_text("@trouble", "webhook").await;
    window.photograph("telegram-webhook").await;
    window.click("@remove-webhook").await;
    window.click("dialog @yes").await;
    window.wait_until_gone("@remove-webhook").await;
    assert_eq!(telegram.webhook(), None);

    window.click("@alerts @pair").await;
    let link = window.scan_until(|text| text.contains("?start=")).await;
    window.photograph("telegram-pairing").await;
    telegram.say(
        OWNER,
        &format!("/start {}", link.split_once('=').unwrap().1),
    );
    window.wait_for_text("@alerts @about", "Customer 777").await;
    window.wait_until_gone("dialog").await;
    window.photograph("telegram-paired").await;

    drop(window);
    let window = computer.open().await;
    let reference = window.charge("12.50").await;
    window.click("@methods [value=telegram]").await;
    let link = window
        .scan_until(|text| text.starts_with("https://t.me/$"))
        .await;
    assert!(!window.shows("@methods [value=stars]").await);
    assert_eq!(
        telegram.pay(&link, CUSTOMER).await.unwrap(),
        Checkout::Approved
    );
    window.wait_for_paid().await;
    eventually(async || {
        let told = telegram.messages(OWNER);
        told.iter()
            .any(|it| it.text.contains(&reference))
            .then_some(())
            .ok_or(format!("{told:?}"))
    })
    .await;
    assert!(computer.files_holding(TOKEN).is_empty());
}

#[tokio::test]
async fn an_order_from_a_phone_reaches_the_counter_and_its_customer_hears_when_it_is_ready() {
    let computer = Computer::with_shop().await;
    let menu = computer.file("menu.csv");
    std::fs::write(&menu, "Name,Price,Category\nFlat white,3.80,Coffee\nEspresso,2.50,Coffee\nCroissant <b>,3.20,Bakery\n").unwrap();
    computer
        .cli(&["catalog", "import", menu.to_str().unwrap()])
        .await;
    let window = computer.open().await;
    window.open_settings("providers").await;
    window.click("[name=listening]").await;
    window.fill("@listener [name=address]", "0").await;
    window.click("@listener @save").await;
    window.wait_for_text("@listener @state", "127.0.0.1").await;
    set_bot_up(&window).await;
    window
        .fill("@storefront [name=address]", "shop.example")
        .await;
    window.click("@storefront @save").await;
    let state = window
        .wait_for_text("@storefront @state", "http://127.0.0.1")
        .await;
    let url = format!("{}/shop/", state.split_whitespace().last().unwrap());
    window.photograph("telegram-storefront").await;
    window.go("sale").await;
    window.script(NOTE_PITCHES, vec![]).await;

    let telegram = computer.sim.telegram();
    let login = telegram.init_data(TOKEN, CUSTOMER, computer.sim.now());
    for (number, (item, method)) in
        (1..).zip([("Flat white", "telegram"), ("Croissant <b>", "usdt")])
    {
        let mut phone = tokio::process::Command::new("node")
            .args([
                concat!(env!("CARGO_MANIFEST_DIR"), "/tests/browser/order.mjs"),
                &url,
                &login,
                item,
                "2",
                method,
            ])
            .stdout(Stdio::piped())
            .kill_on_drop(true)
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(phone.stdout.take().unwrap()).lines();
        let mut step = async || -> Value {
            let line = tokio::time::timeout(2 * PATIENCE, lines.next_line()).await;
            serde_json::from_str(&line.unwrap().unwrap().expect("the phone gave up")).unwrap()
        };
        let pay = step().await;
        let link = pay["link"].as_str().unwrap();
        match method {
            "telegram" => assert_eq!(
                telegram.pay(link, CUSTOMER).await.unwrap(),
                Checkout::Approved
            ),
            _ => drop(
                computer
                    .sim
                    .send(Transfer::from_link(link).unwrap())
                    .unwrap(),
            ),
        }
        window
            .wait_for_text("#announcements", &format!("number {number} is paid"))
            .await;
        assert_eq!(step().await["number"], number);
        eventually(async || {
            let heard = window.script("return pitches", vec![]).await;
            let rang = heard == json!([784, 1175].repeat(number));
            rang.then_some(()).ok_or(format!("it played {heard}"))
        })
        .await;
        window.photograph("pickup-announced").await;
        window.click("#announcements @close").await;
        window.wait_for_text("@pickups", item).await;
        window.photograph("pickup").await;
        window.click("@pickups @advance").await;
        assert_eq!(step().await["step"], "ready");
        assert!(phone.wait().await.unwrap().success());
        window.click("@pickups [data-stage=ready] @advance").await;
        window.wait_until_gone("@pickups li").await;
    }
    eventually(async || {
        let told = telegram.messages(CUSTOMER);
        (told.len() == 2).then_some(()).ok_or(format!("{told:?}"))
    })
    .await;
}

#[tokio::test]
async fn practice_shows_cards_stars_alerts_and_ordering_ahead() {
    let computer = Computer::new().await;
    let window = computer.open_practice().await;
    window.open_settings("telegram").await;
    window.click("@alerts @pair").await;
    window.click("dialog @practice").await;
    window.wait_until_gone("dialog").await;

    window.go("sale").await;
    window.charge("5").await;
    window.click("@methods [value=telegram]").await;
    window.wait_for_text("@hint", "through Telegram").await;
    window.photograph("practice-telegram").await;
    window.customer("twice").await;
    window.wait_for_text("#announcements", "already paid").await;
    window.wait_for_paid().await;
    window.back_to_sale().await;

    window.fill("[name=search]", "brewing").await;
    window
        .wait_for_text("@tiles li:only-child", "Brewing")
        .await;
    window.click("@tiles @add").await;
    window.wait_for_text("@lines", "Brewing").await;
    window.click("#announcements @close").await;
    window.click("@charge").await;
    window.click("@methods [value=stars]").await;
    window.wait_for_text("@hint", "Telegram Stars").await;
    assert!(!window.shows("@methods [value=telegram]").await);
    window.photograph("practice-stars").await;
    window.customer("exact").await;
    window.wait_for_paid().await;
    window.go("orders").await;
    window.click("@details @refund").await;
    window.wait_for_text("dialog @preview", "150 Stars").await;
    window.click("dialog @yes").await;
    window.wait_for_text("dialog @state", "went back").await;
    window.photograph("stars-refund").await;
    window.click("dialog @no").await;

    window.open_settings("telegram").await;
    window.wait_for_text("@chat", "Refund").await;
    window.click("@order-ahead").await;
    window
        .wait_for_text("#announcements", "number 1 is paid")
        .await;
    window.click("#announcements @close").await;
    window.click("@today").await;
    window.wait_for_text("@chat", "Takings").await;
    window.go("sale").await;
    window.click("@pickups @advance").await;
    window.open_settings("telegram").await;
    window.wait_for_text("@chat", "number 1 is ready").await;
    window.photograph("practice-chat").await;
}
