//! The world around the till under test: the simulated network, and books with a past.
//!
//! Prints the network's environment, then answers each line of JSON with one of its own.

mod history;
mod orders;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::{SystemTime, UNIX_EPOCH};

use serde::Deserialize;
use serde_json::{Value, json};
use tontill_sim::{Sim, Transfer, USDT_MASTER};

use crate::orders::Shop;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Deserialize)]
#[serde(tag = "do", rename_all = "snake_case")]
enum Request {
    /// Sends the finalized event for what the link asks.
    Pay { link: String },
    /// Fills empty books with this many days of trade, the last of them today.
    Trade {
        books: PathBuf,
        days: u32,
        orders_a_day: u32,
    },
    /// Adds open orders, and pays them on the chain.
    Miss { books: PathBuf, payments: u32 },
}

fn main() -> Result<()> {
    let runtime = tokio::runtime::Runtime::new()?;
    let sim = runtime.block_on(Sim::start())?;
    let _inside = runtime.enter();
    println!("{}", json!(BTreeMap::from_iter(sim.env())));
    for line in std::io::stdin().lines() {
        let reply = match serde_json::from_str(&line?)? {
            Request::Pay { link } => pay(&sim, &link)?,
            Request::Trade {
                books,
                days,
                orders_a_day,
            } => json!(history::fill(&books, days, orders_a_day, sim.now())?),
            Request::Miss { books, payments } => json!(miss(&sim, &books, payments)?),
        };
        println!("{reply}");
    }
    Ok(())
}

/// The time is taken first, so that the simulator's own work counts against the till.
fn pay(sim: &Sim, link: &str) -> Result<Value> {
    let transfer = Transfer::from_link(link)?;
    let sent_at = SystemTime::now().duration_since(UNIX_EPOCH)?;
    let sent = sim.send(transfer)?;
    Ok(json!({
        "at": sent_at.as_secs_f64() * 1000.0,
        "account": sent.account,
        "lt": sent.lt.to_string(),
    }))
}

fn miss(sim: &Sim, books: &Path, payments: u32) -> Result<u32> {
    let shop = Shop::open(books)?;
    let orders = Vec::from_iter((0..payments).map(|number| shop.order(number, sim.now())));
    let store = &shop.store;
    store.write(|db| orders.iter().try_for_each(|each| db.add_order(each, None)))?;
    for order in orders {
        let transfer = Transfer::jetton(USDT_MASTER, order.wallet, order.quote.due.minor as u128);
        sim.send(transfer.comment(order.reference.as_str()))?;
    }
    Ok(payments)
}
