//! Checks of each price feed, and of what the routes come to together.

use std::collections::BTreeMap;

use futures_util::future::join3;
use rust_decimal::Decimal;
use tontill_core::rates::{Rate, RateProblem, choose};
use tontill_rails::{RailError, Service};

use super::chain::tested_key;
use super::exam::Exam;
use super::finding::{Finding, say};
use crate::shop::{GRAM_FEED, USDT_FEED};

/// By feed id. OKX's price is in USDT, and the others' in the shop's currency.
pub(super) type Quotes = Result<BTreeMap<String, Rate>, RailError>;

/// The currency, and the code and feed id of each asset that has no manual rate.
fn wanted(exam: &Exam) -> (String, Vec<(String, String)>) {
    let shop = exam.shop.clone().unwrap_or_default();
    let methods = shop.methods(exam.till.books).into_iter();
    let fed = methods.filter(|method| shop.manual_rate(method).is_none());
    let assets = fed.filter_map(|method| Some((method.offer.asset.code, method.feed_id?)));
    let assets = assets.collect();
    (shop.currency, assets)
}

pub(super) async fn rate(exam: &Exam, service: Service) -> Finding {
    let (currency, mut assets) = wanted(exam);
    let needs = |feed| assets.iter().any(|(_, id)| id == feed);
    let only = |code: &str, id: &str| vec![(code.to_owned(), id.to_owned())];
    let mut unit = currency.as_str();
    match service {
        Service::CoinGecko => {}
        Service::Coinbase if needs(USDT_FEED) || needs(GRAM_FEED) => {
            assets = only("USDT", USDT_FEED)
        }
        Service::Okx if needs(GRAM_FEED) => (assets, unit) = (only("GRAM", GRAM_FEED), "USDT"),
        _ => assets.clear(),
    }
    if assets.is_empty() {
        return Finding::ok(say("doctor-not-used"));
    }
    let quotes = match quotes(exam, service).await {
        Ok(quotes) => quotes,
        Err(failure) => return Finding::unanswered(&failure),
    };
    let mut prices = Vec::new();
    for (asset, id) in &assets {
        let about = |text| say(text).with("asset", asset).with("currency", unit);
        match choose(&Vec::from_iter(quotes.get(id).cloned()), exam.till.now()) {
            Ok(rate) => {
                let price = rate.price.round_sf(6).unwrap_or(rate.price).normalize();
                prices.push(format!("1 {asset} = {price} {unit}"));
            }
            Err(RateProblem::Stale) => {
                return Finding::failed(about("doctor-rate-stale"), "doctor-do-stale");
            }
            // No feed covers every currency. Whether another does is `rates_agree`'s to say.
            Err(_) => {
                return Finding::warning(about("doctor-rate-missing"), "doctor-do-manual-rate");
            }
        }
    }
    Finding::ok(say("doctor-rate-prices").with("prices", prices.join("; ")))
}

/// Whether Charge would get a rate for every asset.
pub(super) async fn rates_agree(exam: &Exam) -> Finding {
    let (currency, assets) = wanted(exam);
    if exam.bad_environment.is_some() {
        return Finding::unknown(say("doctor-not-asked"));
    }
    if assets.is_empty() {
        return Finding::ok(say("doctor-not-used"));
    }
    let ask = |service| quotes(exam, service);
    let (direct, usdt, gram) = join3(
        ask(Service::CoinGecko),
        ask(Service::Coinbase),
        ask(Service::Okx),
    )
    .await;
    let (direct, mut exchanges) = (direct.unwrap_or_default(), usdt.unwrap_or_default());
    let crossed = gram.unwrap_or_default().remove(GRAM_FEED).and_then(|gram| {
        let price = gram.price.checked_mul(exchanges.get(USDT_FEED)?.price)?;
        Some((GRAM_FEED.to_owned(), Rate { price, ..gram }))
    });
    exchanges.extend(crossed);
    let is_pegged = currency == "USD" && exam.shop.as_ref().is_none_or(|shop| shop.usd_peg);
    for (asset, id) in assets
        .iter()
        .filter(|(_, id)| !(is_pegged && id == USDT_FEED))
    {
        let routes = [direct.get(id).cloned(), exchanges.get(id).cloned()];
        let text = match choose(
            &Vec::from_iter(routes.into_iter().flatten()),
            exam.till.now(),
        ) {
            Ok(_) => continue,
            Err(RateProblem::Disagree) => "doctor-rates-disagree",
            Err(_) => "doctor-rates-none",
        };
        let text = say(text).with("asset", asset).with("currency", &currency);
        return Finding::failed(text, "doctor-do-manual-rate");
    }
    Finding::ok(say("doctor-rates-ok"))
}

async fn quotes(exam: &Exam, service: Service) -> Quotes {
    exam.quotes.of(service, fetch(exam, service)).await
}

async fn fetch(exam: &Exam, service: Service) -> Quotes {
    let (currency, assets) = wanted(exam);
    let feeds = &exam.till.rates.feeds;
    let quote = |id: &str, price: Decimal, at: Option<i64>| {
        let (source, at) = (service.name().to_owned(), at.unwrap_or(exam.till.now()));
        (id.to_owned(), Rate { price, source, at })
    };
    Ok(match service {
        Service::Okx => {
            let ticker = feeds.okx_gram_in_usdt().await?;
            [quote(GRAM_FEED, ticker.price, Some(ticker.updated_at))].into()
        }
        Service::Coinbase => {
            let price = feeds.coinbase_usdt().await?.remove(&currency);
            BTreeMap::from_iter(price.map(|price| quote(USDT_FEED, price, None)))
        }
        _ => {
            tested_key(exam, service).await;
            let ids: Vec<String> = assets.into_iter().map(|(_, id)| id).collect();
            let prices = feeds.coingecko(&ids, &[currency]).await?.into_iter();
            prices
                .map(|each| quote(&each.id, each.price, each.updated_at))
                .collect()
        }
    })
}
