//! Invoice links. One never expires, and anyone can pay it any number of times.

use rust_decimal::Decimal;
use serde::Deserialize;

use super::{Answer, Bot, Fields, STARS, bad_request};
use crate::{HostedInvoice, hosted::plain, world::wall_clock_lt};

const MOST_STARS: i64 = 100_000;
const MOST_MINOR_UNITS: i64 = 1_000_000_000;
const REFUSED_PROVIDER_TOKEN: &str = "bad";
const WITHOUT_DECIMALS: &str = "CLP ISK JPY KRW PYG UGX VND XTR";
const WITH_TWO_DECIMALS: &str = "AED AFN ALL AMD ARS AUD AZN BAM BDT BGN BND BOB BRL BYN CAD CHF \
    CNY COP CRC CZK DKK DOP DZD EGP ETB EUR GBP GEL GTQ HKD HNL HRK HUF IDR ILS INR JMD KES KGS \
    KZT LBP LKR MAD MDL MNT MUR MVR MXN MYR MZN NGN NIO NOK NPR NZD PAB PEN PHP PKR PLN QAR RON \
    RSD RUB SAR SEK SGD THB TJS TRY TTD TWD TZS UAH USD UYU UZS YER ZAR";

/// What is being paid for, and its price in the currency's smallest unit.
#[derive(Clone, Debug)]
pub(super) struct Order {
    pub payload: String,
    pub currency: String,
    pub total_amount: i64,
}

pub(super) struct Link {
    pub url: String,
    pub order: Order,
    pub paid: bool,
    exponent: u32,
}

#[derive(Deserialize)]
struct Price {
    label: String,
    amount: i64,
}

impl Bot {
    pub(super) fn create_link(&mut self, fields: &Fields) -> Answer {
        if fields.required("title")?.chars().count() > 32 {
            return Err(bad_request("TITLE_INVALID"));
        }
        if fields.required("description")?.chars().count() > 255 {
            return Err(bad_request("DESCRIPTION_INVALID"));
        }
        let payload = fields.required("payload")?;
        if payload.len() > 128 {
            return Err(bad_request("INVOICE_PAYLOAD_INVALID"));
        }
        let currency = fields.required("currency")?;
        let exponent = exponent(currency).ok_or_else(|| bad_request("CURRENCY_INVALID"))?;
        let order = Order {
            payload: payload.to_owned(),
            currency: currency.to_owned(),
            total_amount: total_amount(fields, currency)?,
        };
        // The clock keeps a link from repeating after a restart.
        let url = format!(
            "https://t.me/$practice-{:x}-{}",
            wall_clock_lt(),
            self.links.len()
        );
        self.links.push(Link {
            url: url.clone(),
            order,
            paid: false,
            exponent,
        });
        Ok(url.into())
    }

    pub fn invoices(&self) -> Vec<HostedInvoice> {
        let all = self.links.iter().map(|link| HostedInvoice {
            link: link.url.clone(),
            reference: link.order.payload.clone(),
            currency: link.order.currency.clone(),
            amount: plain(Decimal::new(link.order.total_amount, link.exponent)),
            payable: true,
            paid: link.paid,
            marked_refunded: false,
        });
        all.collect()
    }
}

fn exponent(currency: &str) -> Option<u32> {
    [(WITHOUT_DECIMALS, 0), (WITH_TWO_DECIMALS, 2)]
        .into_iter()
        .find(|(codes, _)| codes.split(' ').any(|code| code == currency))
        .map(|(_, exponent)| exponent)
}

fn total_amount(fields: &Fields, currency: &str) -> Answer<i64> {
    let prices: Vec<Price> = fields.parsed("prices")?.unwrap_or_default();
    if prices.is_empty() {
        return Err(bad_request("there must be at least one price"));
    }
    if prices.iter().any(|price| price.label.is_empty()) {
        return Err(bad_request("price label must be non-empty"));
    }
    let provider_token = fields.text("provider_token");
    let most = if currency == STARS {
        let tips = fields.parsed::<i64>("max_tip_amount")?.unwrap_or(0) != 0;
        if prices.len() > 1 || tips || !provider_token.is_empty() {
            return Err(bad_request("STARS_INVOICE_INVALID"));
        }
        MOST_STARS
    } else if ["", REFUSED_PROVIDER_TOKEN].contains(&provider_token) {
        return Err(bad_request("PAYMENT_PROVIDER_INVALID"));
    } else {
        MOST_MINOR_UNITS
    };
    // A single price may be negative, as a discount is.
    prices
        .iter()
        .try_fold(0_i64, |total, price| total.checked_add(price.amount))
        .filter(|total| (1..=most).contains(total))
        .ok_or_else(|| bad_request("CURRENCY_TOTAL_AMOUNT_INVALID"))
}
