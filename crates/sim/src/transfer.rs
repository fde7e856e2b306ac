//! What a customer asks their wallet to send, and how it turns out.

/// The note attached to a transfer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Comment {
    #[default]
    None,
    Text(String),
    /// Readable only with the shop's private key.
    Encrypted,
    /// Bits that no reader can turn into text.
    Malformed,
}

impl From<&str> for Comment {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Comment {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

/// Where a comment's bytes sit. For GRAM, `Inline` and `Ref` are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// In the rest of the token message's own cell.
    Inline,
    /// In a cell of its own, as most wallets send it.
    #[default]
    Ref,
    /// Cut across cells: inside the first multi-byte character, or else in half.
    Snake,
}

/// How a transfer ends.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Outcome {
    #[default]
    Delivered,
    /// The receiving contract throws and the money goes back.
    Bounced,
    /// Tokens only: the receiving token wallet's action phase fails, undoing the credit.
    AbortedCredit,
    /// The money leaves the payer and reaches nobody.
    SenderLegOnly,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// The owner's wallet, also for a token.
    pub to: String,
    /// The token's master, or `None` for GRAM.
    pub jetton: Option<String>,
    pub amount: u128,
    pub comment: Comment,
    /// `None` is the simulator's regular customer.
    pub payer: Option<String>,
    pub layout: Layout,
    /// Chain time in Unix seconds; `None` is now.
    pub at: Option<i64>,
    /// Nanograms sent with a token's notification. With 0 there is no notification.
    pub forward_amount: u64,
    /// Whether GRAM goes back when the wallet cannot take it.
    pub bounceable: bool,
    pub outcome: Outcome,
}

impl Transfer {
    /// Non-bounceable GRAM, whichever form `to` is written in.
    pub fn gram(to: impl Into<String>, amount: u128) -> Self {
        Self {
            to: to.into(),
            jetton: None,
            amount,
            comment: Comment::None,
            payer: None,
            layout: Layout::default(),
            at: None,
            forward_amount: 1,
            bounceable: false,
            outcome: Outcome::default(),
        }
    }

    pub fn jetton(master: impl Into<String>, to: impl Into<String>, amount: u128) -> Self {
        Self {
            jetton: Some(master.into()),
            ..Self::gram(to, amount)
        }
    }

    pub fn amount(self, amount: u128) -> Self {
        Self { amount, ..self }
    }

    pub fn payer(self, payer: impl Into<String>) -> Self {
        Self {
            payer: Some(payer.into()),
            ..self
        }
    }

    /// Takes a [`Comment`] or plain text.
    pub fn comment(self, comment: impl Into<Comment>) -> Self {
        Self {
            comment: comment.into(),
            ..self
        }
    }

    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    pub fn at(self, unix_seconds: i64) -> Self {
        Self {
            at: Some(unix_seconds),
            ..self
        }
    }

    pub fn forward_amount(self, forward_amount: u64) -> Self {
        Self {
            forward_amount,
            ..self
        }
    }

    pub fn bounceable(self, bounceable: bool) -> Self {
        Self { bounceable, ..self }
    }

    pub fn outcome(self, outcome: Outcome) -> Self {
        Self { outcome, ..self }
    }
}
