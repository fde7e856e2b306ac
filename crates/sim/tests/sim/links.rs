use tontill_sim::{Service, SimError, Transfer, USDT_MASTER};

use crate::support::*;

const PLAIN: &str = "UQB6m-OdRHkfDJhl1sEn3nrE6LdNIybBI3KOHX1sJjRu0m1f";
const BOUNCEABLE: &str = "EQB6m-OdRHkfDJhl1sEn3nrE6LdNIybBI3KOHX1sJjRu0jCa";
const TEST_ONLY: &str = "0QB6m-OdRHkfDJhl1sEn3nrE6LdNIybBI3KOHX1sJjRu0tbV";

#[test]
fn every_wallets_form_reads_the_same() {
    let expected = Transfer::jetton(USDT_MASTER, PLAIN, 12_500_000).comment("a b+c&é");
    for start in [
        "ton:/",
        "https://app.tonkeeper.com",
        "https://my.tt",
        "https://go.gramwallet.io",
        "https://tonhub.com",
    ] {
        let link = format!(
            "{start}/transfer/{PLAIN}?amount=12500000&text=a%20b%2Bc%26%C3%A9&jetton={USDT_MASTER}&exp=99999999999"
        );
        assert_eq!(Transfer::from_link(&link).unwrap(), expected);
    }
    assert_eq!(
        Transfer::from_link(&format!("ton://transfer/{TEST_ONLY}?amount=1")).unwrap(),
        Transfer::gram(TEST_ONLY, 1)
    );
}

#[test]
fn what_some_wallet_would_misread_is_refused() {
    for (tail, cause) in [
        (format!("{PLAIN}?amount=1&nft=x"), "unknown parameter"),
        (format!("{PLAIN}?Amount=1"), "unknown parameter"),
        (format!("{PLAIN}?amount=1&amount=1"), "repeated"),
        (format!("{PLAIN}?amount=1.5"), "digits only"),
        (format!("{PLAIN}?amount=%2B1"), "digits only"),
        (format!("{PLAIN}?amount="), "digits only"),
        (format!("{PLAIN}?amount={}", "9".repeat(40)), "too large"),
        (format!("{PLAIN}?text=x"), "no amount"),
        (format!("{PLAIN}?amount=1&text=a+b"), "not percent-encoded"),
        (format!("{PLAIN}?amount=1&text=a#b"), "not percent-encoded"),
        (format!("{PLAIN}?amount=1&text=%FF"), "not UTF-8"),
        (format!("{PLAIN}?amount=1&exp=1700000000"), "expired"),
        (
            format!("{PLAIN}?amount=1&jetton={STRANGER}"),
            "friendly form",
        ),
        (
            format!("{PLAIN}?amount=1&jetton={TEST_ONLY}"),
            "bounceable form",
        ),
        (format!("{SHOP}?amount=1"), "friendly form"),
        (
            format!("{}?amount=1", PLAIN.replace('-', "+")),
            "friendly form",
        ),
        (
            format!("{}?amount=1", PLAIN.replace("m1f", "m1g")),
            "not a TON address",
        ),
    ] {
        let error = Transfer::from_link(&format!("ton://transfer/{tail}"))
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{tail}: {error}");
    }
    assert!(matches!(Transfer::from_link(PLAIN), Err(SimError::Link(_))));
}

#[tokio::test]
async fn a_bounceable_link_bounces_only_off_an_undeployed_wallet() {
    for (address, deployed, bounces) in [
        (BOUNCEABLE, false, true),
        (BOUNCEABLE, true, false),
        (PLAIN, false, false),
    ] {
        let sim = start().await;
        if deployed {
            sim.deploy(address).unwrap();
        }
        sim.pay_link(&format!("ton://transfer/{address}?amount={COIN}"))
            .unwrap();
        let tx = &transactions(&sim, Service::TonApi, address, "").await[0];
        assert_eq!(tx["bounce_phase"] == "TrPhaseBounceOk", bounces);
        assert_eq!(tx["end_balance"] == 0, bounces);
    }
}
