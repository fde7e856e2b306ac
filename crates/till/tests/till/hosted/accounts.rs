use tontill_sim::{Reply, Service};
use tontill_till::view::*;

use super::{Counter, for_each};
use crate::telegram::TOKEN as KEY;

for_each!([cryptopay: CryptoPay, xrocket: XRocket, walletconnect: WalletConnect] [
    only_a_tested_key_offers_the_method,
    each_refusal_has_its_own_words,
]);

async fn only_a_tested_key_offers_the_method(counter: Counter) {
    let service = counter.method.clone();
    counter
        .till
        .disconnect_provider(ServiceRequest { service })
        .await
        .unwrap();
    counter.sim.accept_keys(counter.service, &[KEY]);
    assert_eq!(
        counter.connect("another").await.unwrap_err().code,
        "error-provider-key"
    );
    assert_eq!(counter.health().await.hosted_methods.len(), 0);
    let refusal = counter
        .try_charge("10", None, &counter.method)
        .await
        .unwrap_err();
    assert_eq!(refusal.code, "error-provider-no-key");

    let account = counter.connect(KEY).await.unwrap();
    let assets: Vec<&str> = account.balances.iter().map(|sum| &*sum.asset).collect();
    assert_eq!(account.name, "Practice account");
    assert_eq!(
        assets,
        counter.own([&["GRAM", "USDT"][..], &["GRAM", "USDT"], &[]])
    );
    assert_eq!(counter.health().await.hosted_methods, [&*counter.method]);
}

async fn each_refusal_has_its_own_words(counter: Counter) {
    let refusal = async |amount| counter.try_invoice(amount).await.unwrap_err().code;
    let too_large = counter.own([
        "error-provider-too-large",
        "error-provider-range",
        "error-provider-range",
    ]);
    assert_eq!(refusal("30000").await, too_large);
    counter.sim.script(counter.service, Reply::GatewayPage);
    assert_eq!(
        counter.connect(KEY).await.unwrap_err().code,
        "error-provider-page"
    );
    counter.sim.suspend(counter.service, true);
    assert_eq!(refusal("10").await, "error-provider-suspended");
    assert!(
        counter
            .orders()
            .await
            .iter()
            .all(|order| order.status == Status::Cancelled)
    );

    let order = counter
        .synced(&counter.charge("10", &counter.method).await)
        .await;
    assert!(order.link.is_none() && order.invoice.as_ref().unwrap().can_retry);
    counter.sim.suspend(counter.service, false);
    counter.switch(&order, &counter.method).await;
    assert!(counter.synced(&order).await.link.is_some());
}

#[tokio::test]
async fn a_test_key_cannot_take_real_orders() {
    let counter = Counter::open(Service::WalletConnect, "EUR").await;
    assert_eq!(
        counter.connect("wcp_test_1").await.unwrap_err().code,
        "error-provider-network"
    );
}
