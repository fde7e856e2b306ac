use tontill_sim::Service;
use tontill_till::Result;
use tontill_till::view::*;

use super::{Counter, for_each};

for_each!([cryptopay: CryptoPay, xrocket: XRocket] [
    a_cheque_counts_once_it_is_claimed,
    a_lost_reply_issues_no_second_cheque,
    a_cancelled_cheque_holds_its_money_until_it_is_gone,
    a_refused_cheque_frees_its_money,
]);

impl Counter {
    async fn refund(&self, order: &OrderView, amount: Option<&str>) -> Result<RefundView> {
        let request = RefundRequest {
            of: order.reference.clone(),
            amount: amount.map(Into::into),
            ..RefundRequest::default()
        };
        self.till.start_refund(request).await
    }
}

async fn a_cheque_counts_once_it_is_claimed(counter: Counter) {
    let order = counter.paid().await;
    let refund = counter.refund(&order, Some("4")).await.unwrap();
    let cheque = counter.sim.cheques(counter.service).remove(0);
    assert_eq!(
        (&*cheque.asset, &*cheque.amount, &refund.link),
        ("USDT", "4", &Some(cheque.link.clone()))
    );
    let waiting = counter.synced(&order).await;
    assert_eq!((&waiting.flags, &waiting.refunds[0].link), (&vec![], &None));
    counter.sim.claim_cheque(&cheque.link).unwrap();
    assert_eq!(counter.synced(&order).await.flags, [Flag::PartlyRefunded]);
    assert_eq!(
        counter.refund(&order, Some("9")).await.unwrap_err().code,
        "error-refund-too-much"
    );
}

async fn a_lost_reply_issues_no_second_cheque(counter: Counter) {
    let order = counter.paid().await;
    let first = counter.refund(&order, Some("2")).await.unwrap();
    let path = counter.own(["createCheck", "cheques", ""]);
    counter.sim.lose_reply(counter.service, "POST", path);
    let second = counter.refund(&order, Some("2")).await.unwrap();
    counter.pass_time(600);
    counter.sync().await;
    let cheques = counter.sim.cheques(counter.service).into_iter();
    assert_eq!(
        Vec::from_iter(cheques.map(|it| Some(it.link))),
        [first.link, second.link]
    );
}

async fn a_cancelled_cheque_holds_its_money_until_it_is_gone(counter: Counter) {
    let order = counter.paid().await;
    for claimed in [false, true] {
        let refund = counter.refund(&order, None).await.unwrap();
        counter
            .till
            .cancel_refund(RefundId { id: refund.id })
            .await
            .unwrap();
        assert!(!counter.read(&order).await.can_refund);
        if claimed {
            counter.sim.claim_cheque(&refund.link.unwrap()).unwrap();
        }
        let order = counter.synced(&order).await;
        assert_eq!(
            (order.can_refund, order.status == Status::Refunded),
            (!claimed, claimed)
        );
        assert!(
            counter
                .sim
                .cheques(counter.service)
                .iter()
                .all(|it| !it.claimable)
        );
    }
}

async fn a_refused_cheque_frees_its_money(counter: Counter) {
    let order = counter.paid().await;
    counter.sim.set_balance(counter.service, "USDT", "0");
    assert_eq!(
        counter.refund(&order, None).await.unwrap_err().code,
        "error-provider-funds"
    );
    let order = counter.read(&order).await;
    assert_eq!(
        (order.can_refund, order.refunds[0].status),
        (true, RefundStatus::Cancelled)
    );
}

#[tokio::test]
async fn walletconnect_only_marks_a_whole_payment() {
    let counter = Counter::open(Service::WalletConnect, "EUR").await;
    let order = counter.paid().await;
    assert_eq!(
        counter.refund(&order, Some("4")).await.unwrap_err().code,
        "error-refund-whole-only"
    );
    counter.sim.lose_reply(counter.service, "POST", "refunds");
    let refund = counter.refund(&order, None).await.unwrap();
    assert_eq!(
        (refund.status, refund.payout.unwrap().cheque),
        (RefundStatus::Sent, None)
    );
    assert!(counter.sim.invoices(counter.service)[0].marked_refunded);
    assert_eq!(counter.read(&order).await.status, Status::Refunded);
}
