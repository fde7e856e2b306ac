use tontill_ton::*;

use crate::{PAYER, SHOP, gram, token, with_body};

#[derive(Debug, PartialEq)]
enum Outcome {
    Counts,
    Review,
    Nothing,
}
use Outcome::*;

type Change = fn(&mut Transaction);

fn outcome(transaction: &Transaction, role: AccountRole) -> Outcome {
    match credit(transaction, role) {
        Some(found) if found.needs_review => Review,
        Some(_) => Counts,
        None => Nothing,
    }
}

fn check(base: &Transaction, role: AccountRole, cases: &[(&str, Change, Outcome)]) {
    for (name, change, expected) in cases {
        let mut transaction = base.clone();
        change(&mut transaction);
        assert_eq!(&outcome(&transaction, role), expected, "{name}");
    }
}

fn inbound(transaction: &mut Transaction) -> &mut Message {
    transaction.inbound.as_mut().unwrap()
}

fn send_a_message(transaction: &mut Transaction) {
    transaction.outbound.extend(transaction.inbound.clone());
}

#[test]
fn gram_counts_when_the_wallet_kept_it() {
    let cases: &[(&str, Change, Outcome)] = &[
        ("plain", |_| {}, Counts),
        (
            "undeployed wallet",
            |t| (t.aborted, t.compute) = (true, Phase::Skipped),
            Counts,
        ),
        ("unreadable body", |t| inbound(t).body.truncate(9), Counts),
        ("sent messages too", send_a_message, Review),
        ("too small to bounce", |t| t.bounce = Bounce::Stuck, Review),
        ("wallet destroyed", |t| t.destroyed = true, Review),
        ("bounced", |t| t.bounce = Bounce::Returned, Nothing),
        ("returning bounce", |t| inbound(t).bounced = true, Nothing),
        ("external", |t| inbound(t).source = None, Nothing),
        ("no message", |t| t.inbound = None, Nothing),
        ("no value", |t| inbound(t).value = 0, Nothing),
        ("to itself", |t| inbound(t).source = Some(SHOP), Nothing),
    ];
    check(&gram(Some("K7Q-4F9QX2MD")), AccountRole::Wallet, cases);
}

#[test]
fn gas_for_something_else_is_no_payment() {
    for (name, opcode, expected) in [
        ("gas change", 0xd532_76db_u32, Nothing),
        ("token notification", 0x7362_d09c, Nothing),
        ("NFT arrival", 0x0513_8d91, Nothing),
        ("relayed wallet request", 0x7369_6e74, Nothing),
        ("unknown", 0x1234_5678, Counts),
    ] {
        let by_body = with_body(gram(None), into_boc(opcode.to_be_bytes().to_vec()));
        assert_eq!(outcome(&by_body, AccountRole::Wallet), expected, "{name}");
        let mut by_provider = gram(None);
        inbound(&mut by_provider).opcode = Some(opcode);
        assert_eq!(
            outcome(&by_provider, AccountRole::Wallet),
            expected,
            "{name}"
        );
    }
}

#[test]
fn tokens_count_when_the_token_wallet_accepted_them() {
    let cases: &[(&str, Change, Outcome)] = &[
        ("with no notification", |_| {}, Counts),
        ("with a notification", send_a_message, Counts),
        ("aborted", |t| t.aborted = true, Nothing),
        ("thrown out", |t| t.compute = Phase::Failed, Nothing),
        ("never ran", |t| t.compute = Phase::Skipped, Nothing),
        ("rolled back", |t| t.action = Phase::Failed, Nothing),
        ("bounced", |t| t.bounce = Bounce::Returned, Nothing),
        ("returning bounce", |t| inbound(t).bounced = true, Nothing),
        ("from the shop", |t| *t = token(SHOP, 5, None), Nothing),
        ("no amount", |t| *t = token(PAYER, 0, None), Nothing),
        ("plain GRAM", |t| *t = gram(Some("K7Q-4F9QX2MD")), Nothing),
    ];
    check(
        &token(PAYER, 5, None),
        AccountRole::TokenWallet { owner: SHOP },
        cases,
    );
}

#[test]
fn a_token_credit_that_ends_after_its_amount_still_counts() {
    let bytes = [&0x178d_4519_u32.to_be_bytes()[..], &[0; 8], &[0x12, 0xaf]].concat();
    let transaction = with_body(token(PAYER, 1, None), into_boc(bytes));
    assert_eq!(
        credit(&transaction, AccountRole::TokenWallet { owner: SHOP }),
        Some(Credit {
            amount: 0x2a,
            payer: None,
            comment: Comment::None,
            needs_review: false
        })
    );
}
