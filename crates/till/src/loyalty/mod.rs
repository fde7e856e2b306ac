//! Loyalty cards: items of one trusted NFT collection. Their names and pictures are never read.

mod discount;
mod giving;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use tontill_core::visit::CardState;
use tontill_rails::{RailError, contracts};
use tontill_ton::Address;

use crate::shop::{ask_any, friendly, read_percent};
use crate::view::{EarnedCard, EarnedState, Empty, LoyaltyForm, LoyaltyView};
use crate::{Error, Result, Till};

const MAX_DISCOUNT_PERCENT: i64 = 90;
const MAX_ORDERS_FOR_CARD: u32 = 1000;
const QUEUE_SHOWN: u32 = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Loyalty {
    collection: Address,
    discount_percent: Decimal,
    /// 0 where the till gives no cards.
    orders_for_card: u32,
}

impl Till {
    pub async fn loyalty(&self, _: Empty) -> Result<LoyaltyView> {
        let as_contract = |address: Address| address.bounceable(self.books.address_form());
        let off = LoyaltyView {
            practice_collection: self.practice_collection().map(as_contract),
            ..LoyaltyView::default()
        };
        let Some(rules) = self.stored_settings()?.loyalty else {
            return Ok(off);
        };
        // A card that cannot be checked now stays unconfirmed.
        let _ = self.confirm_card().await;
        let collection = rules.collection.to_string();
        self.read(|db| {
            let earned = |(member, orders): (String, u32)| {
                let state = match db.card(&collection, &member)?.map(|card| card.state) {
                    Some(CardState::Asked) => EarnedState::Unconfirmed,
                    Some(CardState::Elsewhere) => EarnedState::Elsewhere,
                    _ => EarnedState::Queued,
                };
                Ok(EarnedCard {
                    address: friendly(&member, self.books),
                    orders,
                    state,
                })
            };
            let shown = if rules.orders_for_card == 0 {
                0
            } else {
                QUEUE_SHOWN
            };
            let earners = db.earners(&collection, rules.orders_for_card, shown)?;
            Ok(LoyaltyView {
                collection: Some(as_contract(rules.collection)),
                discount_percent: rules.discount_percent.to_string(),
                orders_for_card: rules.orders_for_card,
                queue: earners.into_iter().map(earned).collect::<Result<_>>()?,
                given: db.cards_given(&collection)?,
                ..off
            })
        })
    }

    pub async fn set_loyalty(&self, form: LoyaltyForm) -> Result<LoyaltyView> {
        let rules = match form.collection.trim() {
            "" => None,
            _ => Some(self.read_rules(&form).await?),
        };
        self.edit_settings(|shop, _| {
            shop.loyalty = rules;
            Ok(())
        })?;
        self.loyalty(Empty {}).await
    }

    async fn read_rules(&self, form: &LoyaltyForm) -> Result<Loyalty> {
        let unreadable = || {
            Error::for_recovery_phrase(&form.collection)
                .unwrap_or(Error::input("error-loyalty-collection"))
        };
        let collection: Address = form.collection.trim().parse().map_err(|_| unreadable())?;
        let discount_percent = read_percent(
            &form.discount_percent,
            MAX_DISCOUNT_PERCENT,
            "error-loyalty-discount",
        )?;
        if discount_percent.is_zero() {
            return Err(Error::input("error-loyalty-discount").with("limit", MAX_DISCOUNT_PERCENT));
        }
        let orders = match form.orders_for_card.trim() {
            "" => Some(0),
            typed => typed
                .parse()
                .ok()
                .filter(|orders| *orders <= MAX_ORDERS_FOR_CARD),
        };
        let orders_for_card = orders
            .ok_or(Error::input("error-loyalty-orders").with("limit", MAX_ORDERS_FOR_CARD))?;
        match ask_any(&self.providers, |it| {
            contracts::collection(&**it, &collection)
        })
        .await
        {
            Ok(_) => Ok(Loyalty {
                collection,
                discount_percent,
                orders_for_card,
            }),
            Err(RailError::NotFound | RailError::BadReply(_)) => Err(unreadable()),
            Err(cause) => Err(unchecked(cause)),
        }
    }

    /// The indexer only proposes: an item counts once the collection itself names it.
    async fn card_held(
        &self,
        owner: Address,
        collection: Address,
    ) -> Result<Option<Address>, RailError> {
        for item in ask_any(&self.providers, |it| it.items_held(&owner, &collection)).await? {
            if self.holder_of(collection, item).await? == Some(owner) {
                return Ok(Some(item));
            }
        }
        Ok(None)
    }

    async fn holder_of(
        &self,
        collection: Address,
        item: Address,
    ) -> Result<Option<Address>, RailError> {
        let confirmed = ask_any(&self.providers, |it| {
            contracts::confirmed_item(&**it, &collection, &item)
        });
        Ok(confirmed.await?.map(|item| item.owner))
    }
}

fn unchecked(cause: RailError) -> Error {
    Error::fault("error-chain-lookup").because(&cause)
}
