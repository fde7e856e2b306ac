//! A café's orders: one to four products each, paid in USDT or cash, and a few never paid.

use std::path::Path;

use rust_decimal::Decimal;
use serde_json::Value;
use tontill_core::cart::{Cart, Line};
use tontill_core::catalog::Product;
use tontill_core::money::{Money, Unit};
use tontill_core::order::{Order, Payment, Rail};
use tontill_core::quote::Quote;
use tontill_core::sale::{PriceRules, Sale};
use tontill_core::{UnixTime, reference};
use tontill_store::{ProductQuery, Store, StoreError};

use crate::Result;

const SECONDS_TO_PAY: i64 = 900;

/// One that prices in dollars and has a catalogue.
pub struct Shop {
    pub store: Store,
    tag: String,
    wallet: String,
    usdt: Unit,
    products: Vec<Product>,
}

impl Shop {
    pub fn open(books: &Path) -> Result<Self> {
        let store = Store::open(books)?.ok_or("the shop is not set up")?;
        let query = ProductQuery {
            limit: 100,
            ..ProductQuery::default()
        };
        let (settings, watches, products) = store.read(|db| {
            Ok::<_, StoreError>((db.settings::<Value>()?, db.watches()?, db.products(query)?))
        })?;
        let usdt = watches.into_iter().find(|watch| !watch.asset.is_gram());
        let usdt = usdt.ok_or("the shop takes no USDT")?;
        if products.is_empty() {
            return Err("the shop has no products".into());
        }
        Ok(Self {
            store,
            tag: settings["tag"].as_str().ok_or("no tag")?.to_owned(),
            wallet: usdt.wallet,
            usdt: usdt.asset,
            products,
        })
    }

    /// Scattered as random ones are, but never the same for two numbers.
    pub fn reference(&self, number: u32) -> String {
        let scattered = u64::from(number + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        reference::new_reference(&self.tag, scattered)
    }

    pub fn order(&self, number: u32, at: UnixTime) -> Order {
        let mut cart = Cart::default();
        for _ in 0..=number % 4 {
            cart.add(line_of(
                &self.products[rand::random_range(0..self.products.len())],
            ));
        }
        let rules = PriceRules {
            unit: Unit::usd(),
            step: 1,
            taxes_included: true,
        };
        let sale = Sale::price(&cart, &rules);
        let due = sale.total() * self.usdt.one() / rules.unit.one();
        Order {
            reference: self.reference(number),
            total: Money::new(sale.total(), &rules.unit),
            sale,
            wallet: self.wallet.clone(),
            note: String::new(),
            cashier: None,
            tolerance_percent: Decimal::ZERO,
            created_at: at,
            expires_at: at + SECONDS_TO_PAY,
            quote: Quote {
                method: "usdt".to_owned(),
                due: Money::new(due, &self.usdt),
                rate: Decimal::ONE,
                source: "direct".to_owned(),
                margin_percent: Decimal::ZERO,
                at,
            },
            earlier_quotes: Vec::new(),
            payments: Vec::new(),
            decisions: Vec::new(),
            refunds: Vec::new(),
        }
    }
}

/// Of every 20 orders, 15 are paid in USDT and 4 in cash.
pub fn payment_of(order: &Order, number: u32) -> Option<Payment> {
    let in_usdt = Payment {
        id: random_hash(),
        amount: order.quote.due.clone(),
        wallet: order.wallet.clone(),
        payer: Some(random_address()),
        comment: Some(order.reference.clone()),
        comment_encrypted: false,
        at: order.created_at + 10,
        rail: Rail::Ton,
    };
    match number % 20 {
        0 => None,
        3 | 6 | 12 | 17 => Some(Payment {
            amount: order.total.clone(),
            payer: None,
            comment: None,
            rail: Rail::Cash { change: 0 },
            ..in_usdt
        }),
        _ => Some(in_usdt),
    }
}

pub fn random_hash() -> String {
    let [high, low]: [u128; 2] = rand::random();
    format!("{high:032x}{low:032x}")
}

pub fn random_address() -> String {
    format!("0:{}", random_hash())
}

fn line_of(product: &Product) -> Line {
    let variant = product.variants.first().cloned().unwrap_or_default();
    Line {
        id: format!("{:032x}", rand::random::<u128>()),
        name: product.label(&variant),
        variant_id: Some(variant.id),
        sku: variant.sku,
        unit_price: variant.price.unwrap_or(Decimal::ONE),
        quantity: Decimal::ONE,
        ..Line::default()
    }
}
