//! Printers, their faults, copies, and the drawer.

use std::net::{Ipv4Addr, TcpListener};

use serde_json::json;
use tontill_till::view::*;

use crate::harness::{Shop, named, scan};

impl Shop {
    async fn print_fault(&self, order: &OrderView) -> &'static str {
        let fault = self.till.print_receipt(named(order)).await.unwrap_err();
        assert!(!self.till.receipt(&order.reference).unwrap().copy);
        fault.code
    }
}

#[tokio::test]
async fn a_refused_print_does_not_count_and_a_reprint_is_a_copy_after_a_restart() {
    let mut shop = Shop::open("USD").await;
    let order = shop.charge("1", "cash").await;
    // Bound but not listening, so the port is this test's and refuses.
    let socket = tokio::net::TcpSocket::new_v4().unwrap();
    socket.bind((Ipv4Addr::LOCALHOST, 0).into()).unwrap();
    let port = socket.local_addr().unwrap().port().to_string();
    let off = json!({ "printer": "network", "host": "127.0.0.1", "port": port });
    shop.set_receipts(off).await.unwrap();
    assert_eq!(shop.print_fault(&order).await, "error-printer-unreachable");

    let printer = shop.connect_printer().await;
    shop.till.print_receipt(named(&order)).await.unwrap();
    shop.restart(&[], None);
    shop.till.print_receipt(named(&order)).await.unwrap();
    let copies: Vec<_> = printer.jobs().iter().map(|job| job.says("COPY")).collect();
    assert_eq!(copies, [false, true]);
}

#[tokio::test]
async fn a_hanging_printer_is_given_up_on_while_sales_go_on() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("1", "cash").await;
    let deaf = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = deaf.local_addr().unwrap().port().to_string();
    let hanging = json!({ "printer": "network", "host": "127.0.0.1", "port": port });
    shop.set_receipts(hanging).await.unwrap();
    let mut printing = std::pin::pin!(shop.print_fault(&order));
    let deaf = tokio::task::spawn_blocking(move || deaf.accept().unwrap());
    let next_sale = async { (deaf.await, shop.charge("2", "cash").await) };
    let (_connection, next) = tokio::select! {
        _ = &mut printing => panic!("the sale waited for the printer"),
        sold = next_sale => sold,
    };
    assert_eq!(next.status, Status::Paid);
    assert_eq!(printing.await, "error-printer-silent");
}

#[cfg(unix)]
#[tokio::test]
async fn a_device_gets_the_bytes_and_no_other_file_is_made_or_touched() {
    use tokio::io::AsyncReadExt;

    let shop = Shop::open("USD").await;
    let order = shop.charge("1", "cash").await;
    let folder = tempfile::tempdir().unwrap();
    let [missing, notes, pipe] = ["lp0", "notes", "pipe"].map(|name| folder.path().join(name));
    let plug = async |path| {
        let device = json!({ "printer": "device", "device": path });
        shop.set_receipts(device).await.unwrap();
    };
    plug(&missing).await;
    assert_eq!(shop.print_fault(&order).await, "error-printer-unreachable");
    assert!(!missing.exists());

    std::fs::write(&notes, "mine").unwrap();
    plug(&notes).await;
    assert_eq!(shop.print_fault(&order).await, "error-printer-not-a-device");
    assert_eq!(std::fs::read(&notes).unwrap(), b"mine");

    std::process::Command::new("mkfifo")
        .arg(&pipe)
        .status()
        .unwrap();
    let reader = tokio::net::unix::pipe::OpenOptions::new().open_receiver(&pipe);
    let (mut reader, mut bytes) = (reader.unwrap(), Vec::new());
    plug(&pipe).await;
    shop.till.print_receipt(named(&order)).await.unwrap();
    reader.read_to_end(&mut bytes).await.unwrap();
    assert!(crate::printer::Printout::of(&bytes).says("PAID"));
}

#[tokio::test]
async fn the_drawer_opens_once_for_cash_and_a_paid_order_prints_once() {
    let shop = Shop::open("USD").await;
    let printer = shop.connect_printer().await;
    let attend = async |order: &OrderView| {
        for _ in 0..2 {
            shop.till.open_drawer_if_due(named(order)).await.unwrap();
            shop.till.print_if_due(named(order)).await.unwrap();
        }
        let jobs = printer.jobs().into_iter();
        jobs.map(|job| (job.drawer_kicks, job.cuts))
            .collect::<Vec<_>>()
    };
    let unwanted = shop.charge("1", "cash").await;
    assert_eq!(attend(&unwanted).await, []);
    shop.set_receipts(json!({ "automatic": true, "drawer": true }))
        .await
        .unwrap();
    shop.pass_time(3600);
    assert_eq!(attend(&unwanted).await, []);

    shop.edit(json!({ "action": "add_amount", "amount": "10" }))
        .await;
    let split = shop.charge_cart("usdt", Some("4")).await.unwrap();
    assert_eq!(attend(&split).await, [(1, 0)]);
    shop.send(scan(&split));
    shop.sync().await;
    assert_eq!(attend(&split).await, [(1, 0), (0, 1)]);

    let cash_back = RefundRequest {
        of: split.reference.clone(),
        method: Some("cash".into()),
        ..RefundRequest::default()
    };
    shop.till.start_refund(cash_back).await.unwrap();
    let kicks: usize = attend(&split).await.iter().map(|job| job.0).sum();
    assert_eq!(kicks, 2);
}

#[tokio::test]
async fn a_print_through_the_dialog_counts_once_it_is_confirmed() {
    let shop = Shop::open("USD").await;
    let order = shop.charge("1", "cash").await;
    let printing = shop.till.print_receipt(named(&order)).await.unwrap();
    let Printing::Dialog { picture, print } = printing else {
        panic!("{printing:?}");
    };
    assert_eq!(picture.millimetres, 80);
    assert!(!shop.till.receipt(&order.reference).unwrap().copy);
    shop.till.confirm_print(print.unwrap()).await.unwrap();
    assert!(shop.till.receipt(&order.reference).unwrap().copy);
}

#[tokio::test]
async fn wrong_settings_are_refused_by_name() {
    let shop = Shop::open("USD").await;
    for (change, code) in [
        (json!({ "printer": "network" }), "error-printer-host"),
        (
            json!({ "printer": "network", "host": "localhost:9100" }),
            "error-printer-host",
        ),
        (
            json!({ "printer": "network", "host": "::1", "port": "0" }),
            "error-printer-port",
        ),
        (
            json!({ "printer": "device", "device": "lp0" }),
            "error-printer-device",
        ),
        (
            json!({ "footer": "x".repeat(501) }),
            "error-receipt-text-too-long",
        ),
    ] {
        assert_eq!(shop.set_receipts(change).await.unwrap_err().code, code);
    }
}
