//! What the till asks of a connected wallet.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};
use tontill_ton::{Address, Network, Outgoing};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Request {
    /// Wallets ignore an id that is no higher than the session's last.
    pub id: u64,
    pub ask: Ask,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ask {
    Send(Transfer),
    /// Sign without sending, for a relayer to carry.
    Sign(Transfer),
    Disconnect,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    pub from: Address,
    pub network: Network,
    pub valid_until: i64,
    pub messages: Vec<Outgoing>,
}

pub(super) fn network_id(network: Network) -> &'static str {
    match network {
        Network::Mainnet => "-239",
        Network::Testnet => "-3",
    }
}

impl Request {
    pub(super) fn method(&self) -> &'static str {
        match self.ask {
            Ask::Send(_) => "sendTransaction",
            Ask::Sign(_) => "signMessage",
            Ask::Disconnect => "disconnect",
        }
    }

    pub(super) fn to_json(&self) -> Value {
        // The protocol wants each parameter as JSON inside a string.
        let params = match &self.ask {
            Ask::Send(transfer) | Ask::Sign(transfer) => vec![transfer.to_json().to_string()],
            Ask::Disconnect => Vec::new(),
        };
        json!({"method": self.method(), "params": params, "id": self.id.to_string()})
    }
}

impl Transfer {
    fn to_json(&self) -> Value {
        let messages = self
            .messages
            .iter()
            .map(|message| raw_message(message, self.network));
        json!({
            "from": self.from,
            "network": network_id(self.network),
            "valid_until": self.valid_until,
            "messages": messages.collect::<Vec<_>>(),
        })
    }
}

/// A wallet takes the bounce flag from the way the address is written.
fn raw_message(message: &Outgoing, network: Network) -> Value {
    let address = if message.bounce {
        message.to.bounceable(network)
    } else {
        message.to.friendly(network)
    };
    let mut fields = json!({"address": address, "amount": message.amount.to_string()});
    for (name, cell) in [
        ("payload", &message.payload),
        ("stateInit", &message.state_init),
    ] {
        if let Some(boc) = cell {
            fields[name] = BASE64_STANDARD.encode(boc).into();
        }
    }
    fields
}
