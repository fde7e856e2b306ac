//! What receipts say, read back from a printer's bytes.

use serde_json::{Value, json};
use tontill_sim::Sim;
use tontill_till::view::*;

use crate::harness::{Shop, named, scan};
use crate::printer::{NetworkPrinter, Printout};

impl Shop {
    pub async fn set_receipts(&self, change: Value) -> tontill_till::Result<ReceiptSettings> {
        let mut settings = json!(self.till.receipt_settings(Empty {}).await.unwrap());
        for (name, value) in change.as_object().unwrap() {
            settings[name] = value.clone();
        }
        let settings = serde_json::from_value(settings).unwrap();
        self.till.change_receipt_settings(settings).await
    }

    pub async fn connect_printer(&self) -> NetworkPrinter {
        let printer = NetworkPrinter::start();
        let address = json!({ "printer": "network", "host": "127.0.0.1", "port": printer.port });
        self.set_receipts(address).await.unwrap();
        printer
    }

    async fn printout(&self, order: &OrderView) -> Printout {
        let printer = self.connect_printer().await;
        self.till.print_receipt(named(order)).await.unwrap();
        printer.jobs().remove(0)
    }

    fn speak(&self, language: &str, locale: &str) {
        let choice = json!({ "language": language, "locale": locale });
        let choice = serde_json::from_value(choice).unwrap();
        self.till.choose_language(choice).unwrap();
    }
}

#[track_caller]
fn assert_says(printout: &Printout, lines: &[&str]) {
    for line in lines {
        assert!(printout.says(line), "{line:?} in {:#?}", printout.lines);
    }
}

#[tokio::test]
async fn three_dimes_and_a_tip_are_the_cart_s_figures() {
    let shop = Shop::open("USD").await;
    let sweet = shop.stock("Sweet", "0.10", "").await;
    for _ in 0..3 {
        shop.ring_up(&sweet).await;
    }
    let tip = json!({ "action": "tip", "tip": { "kind": "percent", "value": "15" } });
    shop.edit(tip).await;
    let order = shop.charge_cart("cash", Some("1")).await.unwrap();
    let printout = shop.printout(&order).await;
    assert_says(&printout, &["3 x 0.10 0.30", "Tip 0.05", "TOTAL $0.35"]);
    assert_says(&printout, &["Cash $1.00", "Change $0.65", "PAID"]);
    assert_eq!(printout.code, None);
}

#[tokio::test]
async fn a_late_evening_payment_is_dated_in_the_shop_s_zone() {
    let shop = Shop::open("USD").await;
    shop.change(json!({ "timezone": "Africa/Johannesburg" }))
        .await;
    shop.speak("en", "de-DE");
    let evening: jiff::Timestamp = "2040-03-10T23:30:00Z".parse().unwrap();
    shop.pass_time(evening.as_second() - shop.sim.now());
    let order = shop.charge("44,24", "cash").await;
    // The history is given the instant and the zone, and words them in the window.
    assert!(
        shop.orders().await[0]
            .created_at
            .starts_with("2040-03-10T23:30")
    );
    let printout = shop.printout(&order).await;
    assert_says(&printout, &["Date 11.03.2040, 1:30", "Item 44,24"]);
}

#[tokio::test]
async fn one_item_takes_no_needless_line_at_either_width() {
    for (paper, columns) in [("mm58", 32), ("mm80", 48)] {
        let shop = Shop::open("USD").await;
        shop.set_receipts(json!({ "paper": paper })).await.unwrap();
        let printout = shop.printout(&shop.charge("2", "cash").await).await;
        let widths = printout.lines.iter().map(|line| line.chars().count());
        assert_eq!(widths.max(), Some(columns));
        let mut words = printout.words();
        words.retain(|line| !line.starts_with('-'));
        let starts: Vec<_> = words
            .iter()
            .flat_map(|line| line.split(' ').next())
            .collect();
        assert_eq!(
            starts,
            ["Café", "Reference", "Date", "Item", "TOTAL", "Cash", "PAID"]
        );
    }
}

#[tokio::test]
async fn discounts_taxes_and_the_transfer_are_all_there() {
    let shop = Shop::open("EUR").await;
    let vat = json!({ "id": "", "name": "VAT", "percent": "10", "on_typed_amounts": false });
    let taxes = vec![serde_json::from_value(vat).unwrap()];
    shop.set_counter(|counter| (counter.taxes, counter.taxes_included) = (taxes, false))
        .await;
    let details = json!({ "address": "1 Quay St\nCork", "tax_number": "IE42", "footer": "Slán" });
    shop.set_receipts(details).await.unwrap();
    let cart = shop.ring_up(&shop.stock("Cake", "20", "").await).await;
    let (line, half) = (
        &cart.sale.lines[0].id,
        json!({ "kind": "percent", "value": "50" }),
    );
    shop.edit(json!({ "action": "discount_line", "line": line, "discount": half }))
        .await;
    shop.edit(json!({ "action": "discount", "discount": { "kind": "amount", "value": "1" } }))
        .await;
    let order = shop.charge_cart("usdt", None).await.unwrap();

    let bill = shop.printout(&order).await;
    assert_says(&bill, &["To pay 11.00 USDT", "AWAITING PAYMENT"]);
    assert!(!bill.lines.concat().contains("PAID"));

    shop.send(scan(&order));
    let paid = shop.synced(&order).await;
    let receipt = shop.printout(&order).await;
    assert_says(&receipt, &["1 Quay St", "Cork", "Tax number: IE42", "Slán"]);
    assert_says(
        &receipt,
        &["Cake 20.00", "Discount 50% -10.00", "Subtotal 10.00"],
    );
    assert_says(&receipt, &["Discount -1.00", "VAT 10% 0.90", "TOTAL €9.90"]);
    assert_says(
        &receipt,
        &["Received 11.00 USDT", "Rate 1 USDT = 0.9 EUR", "PAID"],
    );
    assert!(!receipt.says("COPY"));
    let explorer = shop.till.explorer_url(&paid.payments[0].id).unwrap();
    assert_eq!(receipt.code, Some(explorer));
}

#[tokio::test]
async fn each_language_prints_in_its_own_letters_and_numbers() {
    for (language, locale, lines) in [
        ("en", "en-US", ["TOTAL €12,344.24", "PAID"]),
        ("ru", "ru-RU", ["ИТОГО 12 344,24 €", "ОПЛАЧЕНО"]),
        ("es", "es-ES", ["TOTAL 12.344,24 €", "PAGADO"]),
    ] {
        let shop = Shop::open("EUR").await;
        shop.change(json!({ "name": "Ёлка y Piña" })).await;
        shop.speak(language, locale);
        let printout = shop.printout(&shop.charge("12344.24", "cash").await).await;
        assert_says(&printout, &lines);
        assert_says(&printout, &["Ёлка y Piña"]);
        assert!(!printout.lines.concat().contains("receipt-"));
    }
}

#[tokio::test]
async fn books_with_no_real_money_say_so() {
    for (books, line) in [
        (Books::Testnet, "TEST NETWORK: NO REAL MONEY"),
        (Books::Practice, "PRACTICE: NO REAL MONEY"),
    ] {
        let shop = Shop::on(Sim::start().await.unwrap(), books, "USD");
        assert_says(
            &shop.printout(&shop.charge("1", "cash").await).await,
            &[line],
        );
    }
}

#[tokio::test]
async fn no_text_of_a_user_commands_the_printer() {
    let shop = Shop::open("USD").await;
    let text = "a\x1bp\x00\x19\x19\x1dVB\x00\x10\x14\x01z";
    let details = json!({ "address": text, "tax_number": text, "footer": text, "cut": false });
    shop.set_receipts(details).await.unwrap();
    shop.ring_up(&shop.stock(text, "1", "").await).await;
    let order = shop.charge_cart("cash", None).await.unwrap();
    let printout = shop.printout(&order).await;
    assert_eq!((printout.drawer_kicks, printout.cuts), (0, 0));
    assert_says(&printout, &["a p VB z"]);
}

#[tokio::test]
async fn a_receipt_says_what_has_gone_back() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("10", "cash").await;
    let part = RefundRequest {
        of: order.reference.clone(),
        amount: Some("2.50".into()),
        ..RefundRequest::default()
    };
    shop.till.start_refund(part).await.unwrap();
    assert_says(
        &shop.printout(&order).await,
        &["Refunded $2.50", "PARTLY REFUNDED"],
    );
}
