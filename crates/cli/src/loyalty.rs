//! The `loyalty` subcommand.

use serde::Serialize;
use tontill_till::view::{
    CardRequest, EarnedState, Empty, InvitationRequest, LoyaltyForm, LoyaltyView,
};
use tontill_till::{Error, Result, Till};

use crate::output::{Describe, Output, word};

#[derive(clap::Subcommand)]
pub(crate) enum LoyaltyAction {
    /// Give holders of this NFT collection a discount
    Set {
        #[arg(long, value_name = "ADDRESS", allow_hyphen_values = true)]
        collection: String,
        #[arg(long, value_name = "PERCENT")]
        discount: String,
        /// Paid orders that earn a card [default: no cards are given]
        #[arg(long, value_name = "ORDERS")]
        after: Option<String>,
    },
    /// Stop giving discounts and cards
    Off,
    /// Have the owner's wallet mint a card. With none connected, prints a link for it first
    Give {
        address: String,
        /// Hand over a card that the wallet holds
        #[arg(long)]
        transfer: bool,
    },
}

#[derive(Serialize)]
struct Invitation {
    link: String,
}

pub(crate) async fn run(action: Option<LoyaltyAction>, till: &Till, output: Output) -> Result<()> {
    output.print(&match action {
        None => till.loyalty(Empty {}).await?,
        Some(LoyaltyAction::Off) => till.set_loyalty(LoyaltyForm::default()).await?,
        Some(LoyaltyAction::Set {
            collection,
            discount,
            after,
        }) => {
            let orders_for_card = after.unwrap_or_default();
            till.set_loyalty(LoyaltyForm {
                collection,
                discount_percent: discount,
                orders_for_card,
            })
            .await?
        }
        Some(LoyaltyAction::Give { address, transfer }) => {
            give(till, output, CardRequest { address, transfer }).await?
        }
    })
}

async fn give(till: &Till, output: Output, request: CardRequest) -> Result<LoyaltyView> {
    if till.connect_settings(Empty {}).await?.owner.is_none() {
        let link = till
            .invite_owner_wallet(InvitationRequest::default())
            .await?
            .text;
        output.print(&Invitation { link })?;
        till.await_owner_wallet(Empty {}).await?;
    }
    let after = till.give_card(request).await?;
    if after
        .queue
        .iter()
        .any(|card| card.state == EarnedState::Unconfirmed)
    {
        return Err(Error::fault("error-card-one-at-a-time"));
    }
    Ok(after)
}

impl Describe for Invitation {
    fn describe(&self) -> Vec<String> {
        vec![format!("Open this in the owner's wallet: {}", self.link)]
    }
}

impl Describe for LoyaltyView {
    fn describe(&self) -> Vec<String> {
        let Some(collection) = &self.collection else {
            return vec!["Loyalty cards are off.".to_owned()];
        };
        let rules = format!(
            "{}% off for holders of {collection}; {} given",
            self.discount_percent, self.given
        );
        let queue = self.queue.iter().map(|card| {
            format!(
                "  {}  {} orders  {}",
                card.address,
                card.orders,
                word(&card.state)
            )
        });
        std::iter::once(rules).chain(queue).collect()
    }
}
