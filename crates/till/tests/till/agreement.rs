//! Reports, Z reports and the export tell one story.

use jiff::Timestamp;
use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rust_decimal::Decimal;
use serde_json::json;
use tontill_sim::{Comment, Service, Transfer};
use tontill_till::view::*;

use crate::export::{Rows, columns};
use crate::harness::{KEY, Shop, WALLET, scan};

const ZONE: &str = "America/New_York";
const DAYS: usize = 3;
const STEPS_A_DAY: usize = 10;
const COLUMNS: [&str; 6] = ["gross", "discount", "refunds", "net", "tax", "tip"];

fn number(text: &str) -> Decimal {
    text.parse().unwrap()
}

fn sum(rows: &Rows, column: &str) -> Decimal {
    let cells = rows.iter().map(|row| &row[column]);
    cells
        .filter(|cell| !cell.is_empty())
        .map(|cell| number(cell))
        .sum()
}

/// In the order of `COLUMNS`.
fn figures(summary: &ReportSummary) -> [Decimal; 6] {
    let all = &summary.figures;
    [
        &all.gross,
        &all.discounts,
        &all.refunds,
        &all.net,
        &all.tax,
        &all.tips,
    ]
    .map(|text| number(text))
}

async fn open(taxes_included: bool, tax: &str) -> Shop {
    let mut shop = Shop::open("EUR").await;
    shop.restart(&[Service::TonCenter], Some(KEY));
    let rates = json!([{ "method": "usdt", "rate": "0.9137" }]);
    shop.change(json!({ "timezone": ZONE, "manual_rates": rates }))
        .await;
    let taxes = json!([{ "id": "", "name": "VAT", "percent": tax, "on_typed_amounts": true }]);
    shop.set_counter(|counter| {
        counter.taxes = serde_json::from_value(taxes).unwrap();
        counter.taxes_included = taxes_included;
        counter.tip_presets = vec!["10".into()];
    })
    .await;
    shop
}

struct Trade {
    shop: Shop,
    random: StdRng,
    references: Vec<String>,
    attached: Vec<String>,
}

impl Trade {
    async fn step(&mut self) {
        match self.random.random_range(0..10) {
            0..2 => drop(self.sell("cash").await),
            2..4 => {
                let order = self.sell("usdt").await;
                self.shop.send(scan(&order));
                self.shop.sync().await;
            }
            4 => self.sell_unlabelled().await,
            5 => self.undo().await,
            6..9 => self.refund().await,
            _ => self.change_shift().await,
        }
        self.shop.pass_time(self.random.random_range(0..5000));
    }

    async fn sell(&mut self, method: &str) -> OrderView {
        for _ in 0..self.random.random_range(1..4) {
            let amount = Decimal::new(self.random.random_range(100..5000), 2).to_string();
            self.shop
                .edit(json!({ "action": "add_amount", "amount": amount }))
                .await;
        }
        for action in ["discount", "tip"] {
            let value = self.random.random_range(1..30).to_string();
            if self.random.random() {
                self.shop
                    .edit(
                        json!({ "action": action, action: { "kind": "percent", "value": value } }),
                    )
                    .await;
            }
        }
        let order = self.shop.charge_cart(method, None).await.unwrap();
        self.references.push(order.reference.clone());
        order
    }

    async fn sell_unlabelled(&mut self) {
        let order = self.sell("usdt").await;
        let mut transfer = scan(&order);
        transfer.comment = Comment::None;
        let payment = self.shop.sim.send(transfer).unwrap().hash_hex;
        self.shop.sync().await;
        self.attached.push(payment.clone());
        let request = AttachRequest {
            payment,
            reference: order.reference,
        };
        self.shop.till.attach_payment(request).await.unwrap();
    }

    async fn undo(&mut self) {
        if let Some(payment) = self.attached.pop() {
            // Refused once the order has a refund.
            let _ = self
                .shop
                .till
                .undo_payment(PaymentRequest { payment })
                .await;
        }
    }

    async fn refund(&mut self) {
        let Some(of) = self.references.choose(&mut self.random).cloned() else {
            return;
        };
        let mut request = RefundRequest {
            of,
            to: Some(crate::harness::STRANGER.into()),
            ..RefundRequest::default()
        };
        match self.random.random_range(0..3) {
            0 => request.amount = Some("0.37".into()),
            1 => {
                request.lines = Some(vec![RefundLine {
                    number: 1,
                    quantity: None,
                }])
            }
            _ => {}
        }
        // Refused when nothing is left.
        let started = self.shop.till.start_refund(request).await;
        if let Some(link) = started.ok().and_then(|refund| refund.link) {
            self.shop
                .sim
                .send_outgoing(WALLET, Transfer::from_link(&link).unwrap())
                .unwrap();
            self.shop.sync().await;
        }
    }

    async fn open_shift(&self) {
        self.shop
            .till
            .open_shift(OpenShiftRequest { float: "0".into() })
            .await
            .unwrap();
    }

    async fn change_shift(&self) {
        self.shop
            .till
            .close_shift(CloseShiftRequest {
                counted: "0".into(),
            })
            .await
            .unwrap();
        self.open_shift().await;
    }
}

fn today(shop: &Shop) -> jiff::civil::Date {
    let now = Timestamp::from_second(shop.sim.now()).unwrap();
    now.in_tz(ZONE).unwrap().date()
}

async fn summary(shop: &Shop, from: &str, to: &str) -> ReportSummary {
    let request = ReportRequest {
        preset: None,
        from: Some(from.into()),
        to: Some(to.into()),
    };
    shop.till.report(request).await.unwrap().summary
}

async fn assert_export_agrees(shop: &Shop, day: Option<&str>, report: &ReportSummary) {
    let expected = figures(report);
    let orders = shop.exported(ExportTable::Orders, day).await;
    assert_eq!(COLUMNS.map(|column| sum(&orders, column)), expected);
    let lines = shop.exported(ExportTable::Lines, day).await;
    let refunds = shop.exported(ExportTable::Refunds, day).await;
    let [gross, discount, refunded, _, tax, _] = expected;
    assert_eq!(
        [
            sum(&lines, "gross"),
            sum(&lines, "discount"),
            sum(&refunds, "sales")
        ],
        [gross, discount, refunded]
    );
    assert_eq!(sum(&lines, "tax") - sum(&refunds, "tax"), tax);
    let mut payments = shop.exported(ExportTable::Payments, day).await;
    payments.retain(|row| row["place"] == "order");
    for takings in &report.takings {
        let moved = [&payments, &refunds].map(|rows| {
            let of_method = rows.iter().filter(|row| row["method"] == takings.method);
            sum(&of_method.cloned().collect(), "amount")
        });
        assert_eq!(
            moved,
            [number(&takings.received), number(&takings.refunded)]
        );
    }
}

/// Returns the figures of all its days.
async fn trade_and_compare(seed: u64) -> [Decimal; 6] {
    let mut trade = Trade {
        shop: open(seed.is_multiple_of(2), "8.875").await,
        random: StdRng::seed_from_u64(seed),
        references: Vec::new(),
        attached: Vec::new(),
    };
    let first = today(&trade.shop);
    trade.open_shift().await;
    for _ in 0..DAYS {
        for _ in 0..STEPS_A_DAY {
            trade.step().await;
        }
        trade.shop.pass_time(60_000);
    }
    trade.change_shift().await;
    let (shop, last) = (&trade.shop, today(&trade.shop));
    let whole = summary(shop, &first.to_string(), &last.to_string()).await;
    assert_export_agrees(shop, None, &whole).await;
    let closed = shop
        .till
        .closed_shifts(ClosedShiftsRequest::default())
        .await
        .unwrap();
    let of_shifts: [Decimal; 6] =
        std::array::from_fn(|at| closed.reports.iter().map(|z| figures(&z.summary)[at]).sum());
    assert_eq!(of_shifts, figures(&whole), "seed {seed}");
    let days = std::iter::successors(Some(first), |day| day.tomorrow().ok());
    for day in days
        .take_while(|day| *day <= last)
        .map(|day| day.to_string())
    {
        assert_export_agrees(shop, Some(&day), &summary(shop, &day, &day).await).await;
    }
    of_shifts
}

#[tokio::test]
async fn reports_z_reports_and_the_export_agree_to_the_smallest_unit() {
    let totals = futures_util::future::join_all((0..6).map(trade_and_compare)).await;
    assert!(
        !totals.as_flattened().contains(&Decimal::ZERO),
        "{totals:?}"
    );
}

#[tokio::test]
async fn two_sales_their_tips_and_a_refund_read_the_same_in_the_export() {
    let shop = open(true, "10").await;
    shop.edit(json!({ "action": "add_amount", "amount": "10" }))
        .await;
    shop.edit(json!({ "action": "tip", "tip": { "kind": "amount", "value": "3" } }))
        .await;
    shop.charge_cart("cash", None).await.unwrap();
    let of = shop.charge("20", "cash").await.reference;
    let refund = RefundRequest {
        of,
        amount: Some("5".into()),
        ..RefundRequest::default()
    };
    shop.till.start_refund(refund).await.unwrap();
    let orders = shop.exported(ExportTable::Orders, None).await;
    assert_eq!(
        columns(&orders, "gross,refunds,net,tip"),
        ["10.00,0.00,10.00,3.00", "20.00,5.00,15.00,0.00"]
    );
}

#[tokio::test]
async fn a_refund_is_exported_with_its_transaction() {
    let shop = Shop::open("EUR").await;
    let order = shop.charge("9", "usdt").await;
    shop.send(scan(&order));
    let to = shop.synced(&order).await.payments.remove(0).payer;
    let request = RefundRequest {
        of: order.reference,
        to,
        ..RefundRequest::default()
    };
    let started = shop.till.start_refund(request).await.unwrap();
    assert_eq!(shop.exported(ExportTable::Refunds, None).await, []);
    let transfer = Transfer::from_link(&started.link.unwrap()).unwrap();
    shop.sim.send_outgoing(WALLET, transfer).unwrap();
    shop.sync().await;
    let sent = shop.till.refund(RefundId { id: started.id }).await.unwrap();
    let row = format!("10,0.9,9.00,{}", sent.refund.transfers[0].id);
    let refunds = shop.exported(ExportTable::Refunds, None).await;
    assert_eq!(columns(&refunds, "amount,rate,value,transaction"), [row]);
}
