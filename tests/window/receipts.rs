//! A sale as the customer sees it: on the display, then on paper.

use std::process::Command;

use serde_json::{Value, json};

use crate::harness::{Computer, ENTER, Window, eventually, output_of, read_code};
use crate::printer::{NetworkPrinter, Printout};

const MARKUP: &str = "<img src=x onerror=alert(1)>";

/// The reply, or the refusal.
async fn invoke(window: &Window, command: &str, request: Value) -> Value {
    let body = "return window.__TAURI__.core.invoke(...arguments).catch((refusal) => refusal)";
    window.script(body, vec![json!(command), request]).await
}

async fn job(printer: &NetworkPrinter, number: usize) -> Printout {
    eventually(async || {
        printer
            .jobs()
            .into_iter()
            .nth(number)
            .ok_or(format!("no job {number}"))
    })
    .await
}

impl Window {
    /// Fills the printer in, and leaves the form to be saved.
    pub async fn use_printer(&self, printer: &NetworkPrinter) {
        self.open_settings("receipts").await;
        self.choose("[name=paper]", "mm58").await;
        self.choose("[name=printer]", "network").await;
        self.fill("[name=host]", "127.0.0.1").await;
        self.fill("[name=port]", &printer.port).await;
    }
}

async fn set_printer_up(window: &Window) -> NetworkPrinter {
    let printer = NetworkPrinter::start();
    window.use_printer(&printer).await;
    window.fill("[name=footer]", "Спасибо, señor").await;
    window.click("[name=automatic]").await;
    window.click("@test-print").await;
    assert!(job(&printer, 0).await.says("TEST PRINT"));
    printer
}

async fn ring_up(window: &Window) {
    let mut counter = invoke(window, "settings", json!({})).await["counter"].take();
    counter["tip_presets"] = json!(["10", "20"]);
    invoke(window, "change_counter_settings", counter).await;
    let variant = json!({ "name": "", "sku": "", "barcodes": [], "price": "9", "archived": false });
    let mut product = json!({ "name": MARKUP, "category": "", "tax_ids": [], "by_weight": false });
    (product["variants"], product["archived"]) = (json!([variant]), json!(false));
    let product = invoke(window, "save_product", product).await;
    window.go("sale").await;
    let edit = json!({ "action": "add_item", "variant": product["variants"][0]["id"] });
    invoke(window, "edit_cart", json!({ "edit": edit })).await;
}

async fn assert_all_else_is_refused(window: &Window) {
    let granted: Value =
        serde_json::from_str(include_str!("../../src-tauri/capabilities/main.json")).unwrap();
    let granted = granted["permissions"].as_array().unwrap().iter();
    let cashiers =
        granted.filter_map(|name| Some(name.as_str()?.strip_prefix("allow-")?.replace('-', "_")));
    let declarations = tontill_till::api::declarations();
    let tills = declarations
        .lines()
        .filter_map(|line| Some(line.split_once(": { request:")?.0.trim().to_owned()));
    let plugins = ["event|listen", "event|emit", "webview|print", "dialog|save"];
    let mut commands: Vec<String> = cashiers.chain(tills).collect();
    commands.extend(plugins.map(|name| format!("plugin:{name}")));
    commands.sort();
    commands.dedup();
    commands.retain(|name| name != "display_view" && name != "choose_tip");
    assert!(commands.len() > 50);
    for command in commands {
        let answer = invoke(window, &command, json!({})).await.to_string();
        assert!(answer.contains("not allowed"), "{command}: {answer}");
    }
}

/// The command line's files hold the same code as the paper.
async fn assert_files_match(computer: &Computer, reference: &str, code: Option<String>) {
    let [pdf, png, page] = ["r.pdf", "r.png", "page"].map(|name| computer.file(name));
    for file in [&pdf, &png] {
        let receipt = computer
            .cli(&["receipt", reference, file.to_str().unwrap()])
            .await;
        assert_eq!(receipt["copy"], true);
    }
    let mut draw = Command::new("pdftoppm");
    draw.args(["-png", "-singlefile", "-r", "300"])
        .args([&pdf, &page]);
    output_of(draw).await.unwrap();
    for picture in [png, page.with_extension("png")] {
        assert_eq!(read_code(&std::fs::read(picture).unwrap()), code);
    }
    let mut read = Command::new("pdftotext");
    read.arg(pdf).arg("-");
    assert!(output_of(read).await.unwrap().contains("Спасибо, señor"));
}

#[tokio::test]
async fn a_sale_shows_on_the_display_and_prints() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let printer = set_printer_up(&window).await;
    window.open_display().await;
    ring_up(&window).await;

    window.face_customer().await;
    window.wait_for_text("@lines", MARKUP).await;
    assert!(!window.shows("img").await);
    assert_all_else_is_refused(&window).await;
    window.click(".tips [value='10']").await;
    window
        .wait_for_text("@figures", "Tip €0.90 Total €9.90")
        .await;
    window.photograph("display-tip").await;

    window.face_cashier().await;
    window.wait_for_text(".sale", "9.90").await;
    window.press(ENTER).await;
    let reference = window.reference().await;
    window.choose("[name=form]", "keeper").await;
    window.face_customer().await;
    let link = window.scan_until(|text| text.starts_with("https://")).await;
    let sent = computer.sim.pay_link(&link).unwrap();
    window.wait_for_text("@stage", "Thank you").await;

    let receipt = job(&printer, 1).await;
    for line in [
        MARKUP,
        "Tip 0.90",
        "TOTAL €9.90",
        "Received 11.00 USDT",
        "PAID",
        "Спасибо, señor",
    ] {
        assert!(receipt.says(line), "{line} in {:#?}", receipt.lines);
    }
    assert_eq!(
        (receipt.cuts, receipt.drawer_kicks, receipt.says("COPY")),
        (1, 0, false)
    );
    assert!(receipt.code.as_ref().unwrap().ends_with(&sent.hash_hex));
    window.face_cashier().await;
    window.click("@print-receipt").await;
    assert!(job(&printer, 2).await.says("COPY"));
    assert_files_match(&computer, &reference, receipt.code).await;

    drop(window);
    let window = computer.open().await;
    window.face_customer().await;
    window.wait_for_text("@stage", "Welcome Corner Café").await;
}

#[tokio::test]
async fn a_printer_fault_is_announced_and_the_receipt_is_not_lost() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let mut settings = invoke(&window, "receipt_settings", json!({})).await;
    (settings["printer"], settings["automatic"]) = (json!("device"), json!(true));
    settings["device"] = json!(computer.file("unplugged"));
    invoke(&window, "change_receipt_settings", settings.clone()).await;
    window.charge("3").await;
    computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.wait_for_paid().await;
    window
        .wait_for_text("#announcements", "did not print")
        .await;

    let printer = NetworkPrinter::start();
    (settings["printer"], settings["host"]) = (json!("network"), json!("127.0.0.1"));
    settings["port"] = json!(printer.port);
    invoke(&window, "change_receipt_settings", settings).await;
    window.click("@print-again").await;
    let receipt = job(&printer, 0).await;
    assert!(receipt.says("PAID") && !receipt.says("COPY"));

    window.click("@view-receipt").await;
    window.click("dialog @png").await;
    let file = computer.file("receipt.png");
    window.pick_file(&computer, "Save", &file).await;
    window.wait_for_text("dialog @result", "Saved").await;
    assert_eq!(read_code(&std::fs::read(file).unwrap()), receipt.code);
}
