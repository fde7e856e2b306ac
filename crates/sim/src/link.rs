//! Reads a payment link as the strictest wallet would, so that a link which
//! passes here is one that every wallet takes.

use std::{collections::HashMap, str::FromStr};

use percent_encoding::percent_decode_str;

use crate::{Comment, SimError, Transfer, address};

const PREFIXES: [&str; 5] = [
    "ton://transfer/",
    "https://app.tonkeeper.com/transfer/",
    "https://my.tt/transfer/",
    "https://go.gramwallet.io/transfer/",
    "https://tonhub.com/transfer/",
];
const PARAMETERS: [&str; 4] = ["amount", "text", "jetton", "exp"];

impl Transfer {
    /// The transfer that a wallet would make after scanning `link`.
    pub fn from_link(link: &str) -> Result<Self, SimError> {
        let tail = PREFIXES
            .iter()
            .find_map(|prefix| link.strip_prefix(prefix))
            .ok_or_else(|| refused("it is not a transfer link"))?;
        let (to, query) = tail
            .split_once('?')
            .ok_or_else(|| refused("it has no amount"))?;
        let bounceable = bounce_flag(to)?;
        let mut values = parameters(query)?;

        let amount = values
            .get("amount")
            .ok_or_else(|| refused("it has no amount"))?;
        let mut transfer = Self::gram(to, whole_number("amount", amount)?).bounceable(bounceable);
        if let Some(exp) = values.get("exp")
            && whole_number::<i64>("exp", exp)? <= jiff::Timestamp::now().as_second()
        {
            return Err(SimError::Expired);
        }
        transfer.jetton = values.remove("jetton");
        if let Some(master) = &transfer.jetton
            && !bounce_flag(master)?
        {
            return Err(refused("the token's master is not in its bounceable form"));
        }
        transfer.comment = values.remove("text").map_or(Comment::None, Comment::Text);
        Ok(transfer)
    }
}

fn refused(reason: impl Into<String>) -> SimError {
    SimError::Link(reason.into())
}

/// Checks that `text` is a URL-safe friendly address, and reads its bounce flag.
fn bounce_flag(text: &str) -> Result<bool, SimError> {
    let parsed = address::parse(text)?;
    let written_as = |bounce| {
        [true, false]
            .iter()
            .any(|&mainnet| parsed.to_base64(mainnet, bounce, true) == text)
    };
    [true, false]
        .into_iter()
        .find(|&bounce| written_as(bounce))
        .ok_or_else(|| refused("an address is not in its URL-safe friendly form"))
}

fn parameters(query: &str) -> Result<HashMap<&str, String>, SimError> {
    // Wallets disagree on what a bare `+` means, and on where a fragment belongs.
    if let Some(bare) = query
        .chars()
        .find(|c| !c.is_ascii_graphic() || "+#".contains(*c))
    {
        return Err(refused(format!("{bare:?} is not percent-encoded")));
    }
    let mut values = HashMap::new();
    for pair in query.split('&') {
        let (name, value) = pair
            .split_once('=')
            .ok_or_else(|| refused(format!("`{pair}` has no value")))?;
        if !PARAMETERS.contains(&name) {
            return Err(refused(format!("`{name}` is an unknown parameter")));
        }
        let value = percent_decode_str(value)
            .decode_utf8()
            .map_err(|_| refused(format!("`{name}` is not UTF-8")))?;
        if values.insert(name, value.into_owned()).is_some() {
            return Err(refused(format!("`{name}` is repeated")));
        }
    }
    Ok(values)
}

fn whole_number<T: FromStr>(name: &str, text: &str) -> Result<T, SimError> {
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(refused(format!("`{name}` must be digits only")));
    }
    text.parse()
        .map_err(|_| refused(format!("`{name}` is too large")))
}
