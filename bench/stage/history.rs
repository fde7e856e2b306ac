//! Years of equally busy days. The store writes one day as it would for a till. That is too slow
//! for a million orders, so each day in the books is a copy of its rows under new identities.

use std::path::Path;

use rusqlite::{Connection, params};
use tontill_core::UnixTime;
use tontill_core::inbox::Place;
use tontill_core::order::Order;
use tontill_core::search::order_terms;
use tontill_core::settlement::settle;
use tontill_store::StoreError;

use crate::Result;
use crate::orders::{Shop, payment_of, random_address, random_hash};

const HOUR: i64 = 3600;
const OPEN_HOURS: i64 = 12;
/// Those that an order has rows in, but for the search index.
const TABLES: [&str; 4] = ["orders", "quotes", "payments", "journal"];

/// Today's trade ended an hour before `now`. Returns the reference of the oldest order.
pub fn fill(books: &Path, days: u32, orders_a_day: u32, now: UnixTime) -> Result<String> {
    let model = books.with_file_name("model.db");
    std::fs::copy(books, &model)?;
    let shop = Shop::open(&model)?;
    let day = trade_for_a_day(&shop, orders_a_day, now)?;
    shop.store.close();

    let mut connection = Connection::open(books)?;
    connection.execute_batch("PRAGMA journal_mode = OFF; PRAGMA cache_size = -1000000")?;
    connection.execute("ATTACH ? AS model", [model.to_string_lossy()])?;
    let transaction = connection.transaction()?;
    copy_days(&transaction, &shop, &day, days, now)?;
    transaction.commit()?;
    connection.execute_batch("PRAGMA main.journal_mode = WAL")?;
    Ok(shop.reference(0))
}

fn trade_for_a_day(shop: &Shop, orders: u32, now: UnixTime) -> Result<Vec<Order>> {
    let opened = now - (OPEN_HOURS + 1) * HOUR;
    let day = shop.store.write(|db| {
        let mut day = Vec::new();
        for number in 0..orders {
            let at = opened + OPEN_HOURS * HOUR * i64::from(number) / i64::from(orders);
            let mut order = shop.order(number, at);
            db.add_order(&order, Some(&order.reference))?;
            if let Some(payment) = payment_of(&order, number) {
                db.add_payment(&payment, Place::Order, Some(&order.reference), payment.at)?;
                order.payments.push(payment);
            }
            db.mark_checked(&order.reference, now)?;
            day.push(order);
        }
        Ok::<_, StoreError>(day)
    });
    Ok(day?)
}

fn copy_days(
    books: &Connection,
    shop: &Shop,
    day: &[Order],
    days: u32,
    now: UnixTime,
) -> Result<()> {
    let copies = TABLES.map(|table| Ok(books.prepare(&copying(books, table)?)?));
    let mut copies = copies.into_iter().collect::<Result<Vec<_>>>()?;
    let mut index = books.prepare("INSERT INTO main.order_search (rowid, terms) VALUES (?, ?)")?;
    let mut number = 0;
    for days_ago in (0..i64::from(days)).rev() {
        let mut terms = Vec::new();
        for model in day {
            let (reference, hash, payer) =
                (shop.reference(number), random_hash(), random_address());
            let model_hash = model.payments.first().map_or("", |paid| &paid.id);
            let earlier = days_ago * 24 * HOUR;
            let values = params![reference, hash, payer, earlier, model_hash, model.reference];
            for copy in &mut copies {
                copy.execute(values)?;
            }
            let mut order = Order {
                reference,
                ..model.clone()
            };
            for payment in &mut order.payments {
                payment.id.clone_from(&hash);
                payment.payer = payment.payer.as_ref().map(|_| payer.clone());
            }
            number += 1;
            let found_by = Vec::from_iter(order_terms(&order, settle(&order, now).status));
            terms.push((number, found_by.join(" ")));
        }
        // Apart from the copies, each of which would make the index write what it has gathered.
        for row in terms {
            index.execute(row)?;
        }
    }
    Ok(())
}

/// The statement that copies the rows of model order `?6`.
fn copying(books: &Connection, table: &str) -> Result<String> {
    let mut listing = books.prepare("SELECT name FROM pragma_table_info(?, 'model')")?;
    let names = listing.query_map([table], |row| row.get::<_, String>(0))?;
    let mut values = Vec::new();
    for name in names {
        let name = name?;
        values.push(match name.as_str() {
            "seq" => "NULL".to_owned(),
            "revision" => "0".to_owned(),
            "reference" => "?1".to_owned(),
            "comment" => "iif(comment IS NULL, NULL, ?1)".to_owned(),
            "id" => "?2".to_owned(),
            "request_id" => "lower(hex(randomblob(16)))".to_owned(),
            "payer" => "iif(payer IS NULL, NULL, ?3)".to_owned(),
            "at" | "seen_at" | "created_at" | "expires_at" => format!("{name} - ?4"),
            "fact" => "replace(fact, ?5, ?2)".to_owned(),
            _ => name,
        });
    }
    let values = values.join(", ");
    Ok(format!(
        "INSERT OR FAIL INTO main.{table} SELECT {values} FROM model.{table} WHERE reference = ?6"
    ))
}
