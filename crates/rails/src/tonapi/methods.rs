//! Get-methods, as TonAPI runs them.

use serde::Deserialize;
use tontill_ton::Address;

use crate::gateway::{Call, Gateway};
use crate::wire::parse;
use crate::{RailError, StackValue};

#[derive(Deserialize)]
struct MethodResult {
    success: bool,
    stack: Option<Vec<StackEntry>>,
}

#[derive(Deserialize)]
struct StackEntry {
    num: Option<String>,
    cell: Option<String>,
    slice: Option<String>,
}

impl StackEntry {
    fn read(self) -> Option<StackValue> {
        match self.cell.or(self.slice) {
            Some(boc) => hex::decode(boc).ok().map(StackValue::Cell),
            None => StackValue::number(&self.num?),
        }
    }
}

/// A decimal argument must fit 64 signed bits; a larger one goes in hex.
pub(super) fn integer(value: u64) -> String {
    match i64::try_from(value) {
        Ok(small) => small.to_string(),
        Err(_) => format!("{value:#x}"),
    }
}

pub(super) async fn run(
    gateway: &Gateway,
    account: &Address,
    name: &str,
    argument: Option<String>,
) -> Result<Vec<StackValue>, RailError> {
    let id = account.to_string();
    let path = ["v2", "blockchain", "accounts", &id, "methods", name];
    let call = match argument {
        Some(argument) => Call::to(&path).query("args", argument),
        None => Call::to(&path),
    };
    let result: MethodResult = parse(&gateway.fetch(call).await?.body)?;
    if !result.success {
        return Err(RailError::NotFound);
    }
    let values = result.stack.into_iter().flatten().map(StackEntry::read);
    Ok(values
        .map(|value| value.unwrap_or(StackValue::Other))
        .collect())
}
