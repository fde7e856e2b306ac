//! Providers from the command line, with their keys in the environment.

use serde_json::json;
use tontill_sim::{Payer, Service};

use crate::program::*;

#[tokio::test]
async fn each_provider_is_charged_cancelled_and_refunded_by_script() {
    let mut till = Program::shop().await;
    till.env
        .insert("TONTILL_WALLETCONNECT_MERCHANT".into(), "a-merchant".into());
    for service in Service::HOSTED {
        let method = format!("{service:?}").to_lowercase();
        let charge = ["charge", "10", "--with", &method];
        till.refuses(&charge, 2, "not set up").await;
        till.env
            .insert(format!("TONTILL_{method}_KEY").to_uppercase(), KEY.into());

        let dropped = till.json(&charge).await;
        till.json(&["cancel", field(&dropped, "reference")]).await;
        assert!(!till.sim.invoices(service)[0].payable);

        let order = till.json(&charge).await;
        till.sim
            .pay_invoice(field(&order, "link"), Payer::Exact)
            .unwrap();
        assert_has(
            &till.synced(&order).await,
            json!({"status": "paid", "method": method, "flags": []}),
        );
        let refund = till.json(&["refund", field(&order, "reference")]).await;
        if service != Service::WalletConnect {
            till.sim.claim_cheque(field(&refund, "link")).unwrap();
        }
        assert_has(&till.synced(&order).await, json!({"status": "refunded"}));
    }
    assert_in_no_file(&till.data(), KEY);
}
