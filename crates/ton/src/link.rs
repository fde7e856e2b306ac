//! Payment links, as wallets read them from a QR code.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::{Address, Network};

/// Wallets disagree about a bare `+`, so all but the unreserved characters are escaped.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LinkForm {
    /// `ton://transfer`, which every wallet's scanner takes.
    Universal,
    Keeper,
    MyWallet,
    GramWallet,
    Tonhub,
    /// The address alone, for scanners that take no link.
    PlainAddress,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TransferLink {
    /// The shop's wallet, never its token wallet.
    pub to: Address,
    pub network: Network,
    /// In the asset's smallest unit.
    pub amount: u128,
    pub comment: String,
    /// The token's master; `None` for GRAM.
    pub jetton: Option<Address>,
    pub expires_at: Option<i64>,
}

impl TransferLink {
    pub fn render(&self, form: LinkForm) -> String {
        let to = self.to.friendly(self.network);
        let base = match form {
            LinkForm::Universal => "ton://transfer",
            LinkForm::Keeper => "https://app.tonkeeper.com/transfer",
            LinkForm::MyWallet => "https://my.tt/transfer",
            LinkForm::GramWallet => "https://go.gramwallet.io/transfer",
            LinkForm::Tonhub => "https://tonhub.com/transfer",
            LinkForm::PlainAddress => return to,
        };
        let mut link = format!("{base}/{to}?amount={}", self.amount);
        if !self.comment.is_empty() {
            link += &format!("&text={}", utf8_percent_encode(&self.comment, ESCAPED));
        }
        if let Some(master) = self.jetton {
            // Some wallets compare the master as a string, in exactly this form.
            link += &format!("&jetton={}", master.bounceable(self.network));
        }
        if let Some(expires_at) = self.expires_at {
            link += &format!("&exp={expires_at}");
        }
        link
    }
}
