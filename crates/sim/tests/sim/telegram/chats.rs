//! Messages, the menu button and Mini Apps.

use super::*;

#[tokio::test]
async fn the_bot_writes_only_to_users_who_let_it() {
    let sim = start().await;
    let telegram = sim.telegram();
    let message = |text: &str| json!({ "chat_id": USER, "text": text, "parse_mode": "HTML" });
    telegram.set_language(USER, "de");
    refused(&sim, "sendMessage", message("hi"), 400, "chat not found").await;
    telegram.init_data(TOKEN, USER, 0);
    refused(&sim, "sendMessage", message(""), 400, "empty").await;
    refused(
        &sim,
        "sendMessage",
        message(&"é".repeat(4097)),
        400,
        "too long",
    )
    .await;
    telegram.block(USER, true);
    refused(&sim, "sendMessage", message("hi"), 403, "blocked").await;
    telegram.block(USER, false);
    let (text, parse_mode) = ("é".repeat(4096), Some("HTML".to_owned()));
    call(&sim, "sendMessage", message(&text)).await;
    assert_eq!(telegram.messages(USER), [BotMessage { text, parse_mode }]);
}

#[tokio::test]
async fn the_menu_button_and_commands_are_checked() {
    let sim = start().await;
    let button = |url| json!({ "menu_button": { "type": "web_app", "text": "Shop", "web_app": { "url": url } } });
    refused(
        &sim,
        "setChatMenuButton",
        button("http://shop.invalid"),
        400,
        "HTTPS",
    )
    .await;
    call(&sim, "setChatMenuButton", button("https://shop.invalid")).await;
    assert_eq!(
        sim.telegram().menu_button_url().unwrap(),
        "https://shop.invalid"
    );
    call(&sim, "setChatMenuButton", json!({})).await;
    assert_eq!(sim.telegram().menu_button_url(), None);

    let commands = |name| json!({ "commands": [{ "command": name, "description": "Help" }] });
    call(&sim, "setMyCommands", commands("paysupport")).await;
    refused(
        &sim,
        "setMyCommands",
        commands("Pay support"),
        400,
        "BOT_COMMAND_INVALID",
    )
    .await;
}

#[tokio::test]
async fn init_data_is_signed_with_the_token() {
    let data = start()
        .await
        .telegram()
        .init_data(TOKEN, USER, 1_700_000_000);
    let mut fields: BTreeMap<_, _> = data
        .split('&')
        .map(|pair| pair.split_once('=').unwrap())
        .map(|(name, value)| (name, percent_decode_str(value).decode_utf8().unwrap()))
        .collect();
    let hash = fields.remove("hash").unwrap();
    assert!(
        fields
            .keys()
            .eq(&["auth_date", "query_id", "signature", "user"])
    );
    let user: Value = serde_json::from_str(&fields["user"]).unwrap();
    assert_eq!(user["first_name"], "Customer 7000000001");
    assert_eq!(user["language_code"], "en");
    let sign = |key: &[u8], text: &str| {
        let mac = Hmac::<Sha256>::new_from_slice(key).unwrap();
        mac.chain_update(text).finalize().into_bytes()
    };
    let lines: Vec<_> = fields
        .iter()
        .map(|(name, value)| format!("{name}={value}"))
        .collect();
    assert_eq!(
        hash,
        hex::encode(sign(&sign(b"WebAppData", TOKEN), &lines.join("\n")))
    );
}
