//! How core's types are spelled in columns.

use std::error::Error;
use std::str::FromStr;

use rusqlite::Row;
use rusqlite::types::Type;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use tontill_core::money::{Money, Unit};

/// A number that is kept as text.
pub(crate) fn parsed<T>(row: &Row, column: &str) -> rusqlite::Result<T>
where
    T: FromStr<Err: Error + Send + Sync + 'static>,
{
    row.get::<_, String>(column)?.parse().map_err(unreadable)
}

pub(crate) fn parsed_if_present<T>(row: &Row, column: &str) -> rusqlite::Result<Option<T>>
where
    T: FromStr<Err: Error + Send + Sync + 'static>,
{
    row.get::<_, Option<String>>(column)?
        .map(|text| text.parse().map_err(unreadable))
        .transpose()
}

pub(crate) fn unit(row: &Row) -> rusqlite::Result<Unit> {
    Ok(Unit {
        id: row.get("unit_id")?,
        code: row.get("unit_code")?,
        decimals: row.get("unit_decimals")?,
    })
}

pub(crate) fn money(row: &Row, column: &str) -> rusqlite::Result<Money> {
    Ok(Money {
        minor: parsed(row, column)?,
        unit: unit(row)?,
    })
}

pub(crate) fn json<T: DeserializeOwned>(row: &Row, column: &str) -> rusqlite::Result<T> {
    serde_json::from_str(&row.get::<_, String>(column)?).map_err(unreadable)
}

/// An enum's variant, under the name that it has in JSON.
pub(crate) fn name(variant: impl Serialize) -> String {
    match serde_json::to_value(variant) {
        Ok(Value::String(name)) => name,
        _ => String::new(),
    }
}

pub(crate) fn named<T: DeserializeOwned>(row: &Row, column: &str) -> rusqlite::Result<T> {
    serde_json::from_value(Value::String(row.get(column)?)).map_err(unreadable)
}

fn unreadable(cause: impl Error + Send + Sync + 'static) -> rusqlite::Error {
    rusqlite::Error::FromSqlConversionFailure(0, Type::Text, Box::new(cause))
}
