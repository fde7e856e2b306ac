use tontill_sim::{Payer, Webhook};
use tontill_till::view::*;

use super::{Counter, KEY, SECRET, for_each, link};
use crate::harness::until;
use crate::listening::{client, post};

for_each!([cryptopay: CryptoPay, xrocket: XRocket] [
    only_the_providers_own_answer_pays,
    the_listener_has_limits_and_serves_nothing_else,
]);

impl Counter {
    async fn webhook_url(&self) -> String {
        format!("{}/webhooks/{}", self.listen().await, self.method)
    }
}

async fn only_the_providers_own_answer_pays(counter: Counter) {
    let _running = counter.till.run();
    let (url, order) = (counter.webhook_url().await, counter.invoice().await);
    let sign = |secret| counter.sim.webhook(link(&order), secret).unwrap();
    counter.sim.set_down(counter.service, true);
    counter.pay(&order, Payer::Exact).await;
    let real = sign(counter.own([KEY, SECRET, ""]));
    let respaced = Webhook {
        headers: real.headers.clone(),
        body: format!("{} ", real.body),
    };
    for (call, status) in [
        (&sign("a-guess"), 401),
        (&respaced, 401),
        (&real, 200),
        (&real, 200),
    ] {
        assert_eq!(post(&url, call).await, status);
    }
    let blind = counter
        .until_order(&order, |it| it.invoice.as_ref().unwrap().problem.is_some())
        .await;
    assert_eq!(blind.status, Status::Open);
    assert_eq!(
        counter.health().await.warnings[0].code,
        "warning-provider-unchecked"
    );

    counter.sim.set_down(counter.service, false);
    counter.until_paid(&order).await;
    assert_eq!(post(&url, &real).await, 200);
    assert_eq!(counter.synced(&order).await.payments.len(), 1);
}

async fn the_listener_has_limits_and_serves_nothing_else(counter: Counter) {
    let _running = counter.till.run();
    let url = counter.webhook_url().await;
    let call = |length| Webhook {
        headers: Vec::new(),
        body: "x".repeat(length),
    };
    assert_eq!(post(&url, &call(65_537)).await, 413);
    assert_eq!(
        post(&url.replace("webhooks", "orders"), &call(1)).await,
        404
    );
    let reply = client().get(&url).send().await.unwrap();
    assert_eq!(
        (reply.status().as_u16(), reply.content_length()),
        (405, Some(0))
    );
    let flood = futures_util::future::join_all((0..120).map(async |_| post(&url, &call(1)).await));
    assert!(flood.await.contains(&429));

    counter
        .till
        .set_listener(ListenerRequest { address: None })
        .await
        .unwrap();
    until("it stops", async || {
        client().get(&url).send().await.is_err()
    })
    .await;
}
