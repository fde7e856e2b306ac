//! The kinds of wallet app that can be simulated.

use crate::bridge::mailbox::Bridge;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct WalletSetup {
    /// The same seed gives the same key and address.
    pub seed: u8,
    /// An existing account to act as. The wallet then has no state-init to show.
    pub address: Option<String>,
    /// The network that it reports and accepts.
    pub testnet: bool,
    /// Whether it offers `signMessage`.
    pub signs_messages: bool,
    /// Its GRAM balance reads 0, where it would read at least 10. It can send all the same.
    pub no_gram: bool,
    pub second_bridge: bool,
    pub proof: ProofStyle,
    pub reply: WalletReply,
}

/// The `ton_proof` that a wallet gives when asked for one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ProofStyle {
    #[default]
    Honest,
    None,
    /// Signed a day ago.
    Stale,
    /// Signed for another site.
    ForeignDomain,
    /// Signed over a nonce that the link did not hold.
    OtherNonce,
    /// Signed by a key that is not the account's.
    Forged,
}

/// What a wallet does with a well-formed request.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum WalletReply {
    #[default]
    Approve,
    /// Error 300.
    Decline,
    /// Error 400.
    Unsupported,
    /// Error 400 to `signMessage`, but approves `sendTransaction`.
    CannotSign,
    Silent,
    /// Answers as if it had paid. What it signs for a relayer sends nothing.
    ApproveWithoutPaying,
    /// Pays and stays silent. An unanswered `signMessage` pays nothing.
    PayWithoutAnswering,
}

impl WalletSetup {
    pub(super) fn bridge(&self) -> Bridge {
        if self.second_bridge {
            Bridge::Second
        } else {
            Bridge::First
        }
    }

    pub(super) fn network(&self) -> &'static str {
        if self.testnet { "-3" } else { "-239" }
    }
}
