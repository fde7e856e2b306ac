use tontill_rails::*;
use tontill_ton::{Address, Network, presets, usdt, usdt_wallet_of};

use crate::{Bench, PAYER, SHOP};

#[tokio::test]
async fn lag_is_judged_by_the_providers_clock() {
    for bench in Bench::both().await {
        bench.sim.shift_clock(-3600);
        bench.sim.set_indexer_lag(bench.service, 90);
        let before = bench.sim.now();
        let head = bench.client.head().await.unwrap();
        let page = bench.page(Range::After(0)).await.unwrap();
        let during = before..=bench.sim.now();
        assert!(
            during.contains(&head.server_time.unwrap())
                && during.contains(&page.server_time.unwrap())
        );
        assert!(
            (90..=90 + during.end() - before).contains(&head.lag_seconds),
            "{head:?}"
        );
    }
}

#[tokio::test]
async fn inspection_tells_tokens_and_exchanges_from_wallets() {
    let (master, exchange) = (usdt(Network::Mainnet).master, Address::new(0, [7; 32]));
    for (bench, knows_memos) in Bench::both().await.into_iter().zip([true, false]) {
        bench.sim.require_memo(&exchange.to_string()).unwrap();
        bench
            .sim
            .send(tontill_sim::Transfer::jetton(
                master.to_string(),
                SHOP.to_string(),
                1,
            ))
            .unwrap();
        for (address, is_token_master, is_token_wallet, needs_memo) in [
            (PAYER, false, false, false),
            (master, true, false, false),
            (usdt_wallet_of(&SHOP), false, true, false),
            (exchange, false, false, true),
        ] {
            let memo_required = knows_memos.then_some(needs_memo);
            let expected = AccountFacts {
                is_token_master,
                is_token_wallet,
                memo_required,
            };
            assert_eq!(bench.client.inspect(&address).await, Ok(expected));
        }
    }
}

#[tokio::test]
async fn a_name_resolves_or_is_unknown() {
    for bench in Bench::both().await {
        bench.sim.set_name("cafe.ton", &SHOP.to_string()).unwrap();
        assert_eq!(bench.client.resolve_name("cafe.ton").await, Ok(Some(SHOP)));
        for name in ["other.ton", "cafe.ton/resolve?", "x&domain=cafe.ton"] {
            assert_eq!(bench.client.resolve_name(name).await, Ok(None), "{name}");
        }
    }
}

#[tokio::test]
async fn a_tokens_wallet_and_details_come_from_its_master() {
    for bench in Bench::both().await {
        let tether = usdt(Network::Mainnet).master;
        assert_eq!(
            bench.client.token_wallet(&tether, &SHOP).await,
            Ok(usdt_wallet_of(&SHOP))
        );
        for token in presets() {
            let wallet = bench
                .sim
                .jetton_wallet(&token.master.to_string(), &SHOP.to_string())
                .unwrap();
            assert_eq!(
                bench.client.token_wallet(&token.master, &SHOP).await,
                Ok(wallet.parse().unwrap())
            );
            let info = TokenInfo {
                symbol: Some(token.symbol.into()),
                decimals: Some(token.decimals),
            };
            assert_eq!(bench.client.token_info(&token.master).await, Ok(info));
        }
        bench.sim.deploy(&SHOP.to_string()).unwrap();
        for no_token in [SHOP, PAYER] {
            assert_eq!(
                bench.client.token_wallet(&no_token, &SHOP).await,
                Err(RailError::NotFound)
            );
            assert_eq!(
                bench.client.token_info(&no_token).await,
                Err(RailError::NotFound)
            );
        }
    }
}
