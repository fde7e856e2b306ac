//! The controls of the hosted providers.

use reqwest::RequestBuilder;
use serde_json::{Value, json};
use tontill_sim::{
    HostedInvoice, Payer, Reply,
    Service::{self, CryptoPay, WalletConnect, XRocket},
    Sim, SimError,
};

use crate::support::*;

fn create(sim: &Sim, service: Service) -> RequestBuilder {
    let reference = format!("S-{}", sim.invoices(service).len());
    let (path, body) = match service {
        CryptoPay => (
            "/api/createInvoice",
            json!({ "currency_type": "fiat", "fiat": "EUR", "amount": "12.50", "payload": reference, "expires_in": 600 }),
        ),
        XRocket => (
            "/api/v1/invoices",
            json!({ "priceCurrency": "USDT", "priceAmount": "12.50", "clientInvoiceId": reference, "expiresIn": 600_000 }),
        ),
        _ => (
            "/v1/payments",
            json!({ "referenceId": reference, "amount": { "unit": "iso4217/EUR", "value": "1250" } }),
        ),
    };
    hosted(sim, service, "POST", path, &body)
}

fn newest(sim: &Sim, service: Service) -> HostedInvoice {
    sim.invoices(service).pop().unwrap()
}

async fn open(sim: &Sim, service: Service) -> String {
    json(create(sim, service)).await;
    newest(sim, service).link
}

async fn cancel(sim: &Sim, service: Service, link: &str) -> u16 {
    let id = link.rsplit('/').next().unwrap();
    let (method, path) = match service {
        CryptoPay => ("GET", format!("/api/deleteInvoice?invoice_id={id}")),
        XRocket => ("DELETE", format!("/api/v1/invoice?invoiceId={id}")),
        _ => ("POST", format!("/v1/payments/pay_{id}/cancel")),
    };
    status(hosted(sim, service, method, &path, &Value::Null)).await
}

/// The status that the provider reports, or null if it does not know the invoice.
async fn reported(sim: &Sim, service: Service, link: &str) -> Value {
    let id = link.rsplit('/').next().unwrap();
    let (path, pointer) = match service {
        CryptoPay => (
            format!("/api/getInvoices?invoice_ids={id}"),
            "/result/items/0/status",
        ),
        XRocket => (format!("/api/v1/invoices?ids={id}"), "/items/0/status"),
        _ => (format!("/v1/merchant/payment/pay_{id}/status"), "/status"),
    };
    let reply = json(hosted(sim, service, "GET", &path, &Value::Null)).await;
    reply.pointer(pointer).cloned().unwrap_or_default()
}

#[tokio::test]
async fn each_payer_leaves_its_mark() {
    let sim = start().await;
    for service in Service::HOSTED {
        let (asked, wrong) = if service == XRocket {
            ("USDT", "BTC")
        } else {
            ("EUR", "GBP")
        };
        for (payer, expected) in [
            (Payer::Exact, ["S-0", asked, "12.5"]),
            (Payer::Short, ["S-1", asked, "7.5"]),
            (Payer::WrongCurrency, ["S-2", wrong, "12.5"]),
            (Payer::WrongReference, ["SOMEONE-ELSE", asked, "12.5"]),
        ] {
            let link = open(&sim, service).await;
            sim.pay_invoice(&link, payer).unwrap();
            let invoice = newest(&sim, service);
            assert!(invoice.paid);
            assert_eq!(
                [invoice.reference, invoice.currency, invoice.amount],
                expected
            );
            assert_eq!(sim.pay_invoice(&link, payer), Err(SimError::NotPayable));
        }
        let link = open(&sim, service).await;
        sim.pay_invoice(&link, Payer::Processing).unwrap();
        let expected = if service == WalletConnect {
            "processing"
        } else {
            "active"
        };
        assert_eq!(reported(&sim, service, &link).await, expected);
        sim.pay_invoice(&link, Payer::UnknownStatus).unwrap();
        assert_eq!(reported(&sim, service, &link).await, "under_review");
        sim.pay_invoice(&link, Payer::Exact).unwrap();
    }
}

#[tokio::test]
async fn invoices_expire_by_the_network_clock() {
    for service in Service::HOSTED {
        let sim = start().await;
        let link = open(&sim, service).await;
        sim.shift_clock(901);
        assert_eq!(reported(&sim, service, &link).await, "expired");
        assert_eq!(sim.pay_invoice(&link, Payer::Exact), Err(SimError::Expired));
    }
}

#[tokio::test]
async fn a_payment_can_beat_a_cancellation() {
    let sim = start().await;
    for service in Service::HOSTED {
        let link = open(&sim, service).await;
        assert_eq!(cancel(&sim, service, &link).await, 200);
        assert_eq!(
            reported(&sim, service, &link).await,
            json!((service != CryptoPay).then_some("cancelled"))
        );
        assert!(!newest(&sim, service).payable);

        let link = open(&sim, service).await;
        sim.pay_while_cancelling(&link);
        assert!(!newest(&sim, service).paid);
        assert_eq!(cancel(&sim, service, &link).await, 400);
        assert!(newest(&sim, service).paid);
    }
}

#[tokio::test]
async fn erasing_hides_a_last_second_payment() {
    let sim = start().await;
    for service in [CryptoPay, XRocket] {
        sim.set_erases(service, true);
        let link = open(&sim, service).await;
        sim.pay_while_cancelling(&link);
        assert_eq!(cancel(&sim, service, &link).await, 200);
        assert_eq!(reported(&sim, service, &link).await, Value::Null);
        assert!(newest(&sim, service).paid);
    }
}

#[tokio::test]
async fn a_lost_reply_still_makes_the_invoice() {
    let sim = start().await;
    for (service, ending) in
        Service::HOSTED
            .into_iter()
            .zip(["createInvoice", "/invoices", "/payments"])
    {
        sim.lose_reply(service, "POST", ending);
        assert_eq!(status(create(&sim, service)).await, 502);
        open(&sim, service).await;
        assert_eq!(sim.invoices(service).len(), 2);
    }
}

#[tokio::test]
async fn refusals_come_in_each_providers_shape() {
    let sim = start().await;
    for (service, field, suspended) in [
        (CryptoPay, "/error/name", 423),
        (XRocket, "/type", 403),
        (WalletConnect, "/code", 403),
    ] {
        let refused = async |request: RequestBuilder, expected: u16| {
            let response = request.send().await.unwrap();
            assert_eq!(response.status(), expected);
            assert!(
                response
                    .json::<Value>()
                    .await
                    .unwrap()
                    .pointer(field)
                    .is_some()
            );
        };
        refused(get(&sim, service, "/"), 401).await;
        sim.script(service, Reply::RateLimited { retry_after: None });
        refused(create(&sim, service), 429).await;
        sim.suspend(service, true);
        refused(create(&sim, service), suspended).await;
        sim.accept_keys(service, &["another"]);
        refused(create(&sim, service), 401).await;
        assert_eq!(sim.invoices(service), []);
    }
}

#[tokio::test]
async fn crypto_pay_reads_forms() {
    let sim = start().await;
    let request = hosted(&sim, CryptoPay, "POST", "/api/createInvoice", &Value::Null)
        .header("content-type", "application/x-www-form-urlencoded")
        .body("asset=TON&amount=2&payload=a+b%26c");
    assert_eq!(json(request).await["result"]["payload"], "a b&c");
}

#[tokio::test]
async fn a_link_from_an_earlier_run_is_unknown() {
    let earlier = open(&start().await, CryptoPay).await;
    let sim = start().await;
    open(&sim, CryptoPay).await;
    assert_eq!(
        sim.pay_invoice(&earlier, Payer::Exact),
        Err(SimError::UnknownLink)
    );
}
