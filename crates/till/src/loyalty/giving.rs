//! Giving an earned card: one at a time, confirmed on the item, and never twice.

use std::time::Duration;

use tokio::time::sleep;
use tontill_core::visit::{Card, CardState, GRACE_SECONDS};
use tontill_rails::contracts;
use tontill_ton::{Address, Outgoing};

use super::{QUEUE_SHOWN, unchecked};
use crate::connect::{REQUEST_SECONDS, Unsent};
use crate::shop::{ask_any, stored_address};
use crate::view::{CardRequest, Empty, LoyaltyView};
use crate::{Error, Result, Till};

const CONFIRM_EVERY: Duration = Duration::from_secs(1);
const CONFIRM_TRIES: u32 = 20;

impl Till {
    pub async fn give_card(&self, request: CardRequest) -> Result<LoyaltyView> {
        let _turn = self.owners_turn()?;
        if !self.confirm_card().await? {
            return Err(Error::input("error-card-one-at-a-time"));
        }
        let (collection, member) = self.earned_by(&request.address)?;
        let wallet = self.needed_owner_wallet().await?;
        let card = |item: Address, state| Card {
            member: member.to_string(),
            collection: collection.to_string(),
            item: item.to_string(),
            giver: wallet.address.to_string(),
            valid_until: self.now() + REQUEST_SECONDS,
            state,
        };
        // Another till, or books since restored, may have given them one.
        if let Some(item) = self
            .card_held(member, collection)
            .await
            .map_err(unchecked)?
        {
            self.write(|db| Ok(db.save_card(&card(item, CardState::Given))?))?;
            return self.loyalty(Empty {}).await;
        }
        let (item, message) = match request.transfer {
            true => self.hand_over(collection, wallet.address, member).await?,
            false => self.mint(collection, wallet.address, member).await?,
        };
        let card = card(item, CardState::Asked);
        self.write(|db| {
            let before = db.card(&card.collection, &card.member)?;
            if db.asked_card()?.is_some() || before.is_some_and(|it| it.state == CardState::Given) {
                return Err(Error::input("error-card-one-at-a-time"));
            }
            Ok(db.save_card(&card)?)
        })?;
        if let Err(Unsent { error, in_doubt }) =
            self.ask_owner(&wallet, message, card.valid_until).await
        {
            if !in_doubt {
                self.settle_card(&card, CardState::NotGiven)?;
            }
            return Err(error);
        }
        for _ in 0..CONFIRM_TRIES {
            if self.confirm_card().await == Ok(true) {
                break;
            }
            sleep(CONFIRM_EVERY).await;
        }
        self.loyalty(Empty {}).await
    }

    /// The collection, and the customer if they are in the queue.
    fn earned_by(&self, typed: &str) -> Result<(Address, Address)> {
        let not_earned = || Error::input("error-card-not-earned");
        let rules = self
            .stored_settings()?
            .loyalty
            .filter(|it| it.orders_for_card > 0)
            .ok_or_else(not_earned)?;
        let member: Address = typed.trim().parse().map_err(|_| not_earned())?;
        let queue = self.read(|db| {
            Ok(db.earners(
                &rules.collection.to_string(),
                rules.orders_for_card,
                QUEUE_SHOWN,
            )?)
        })?;
        let is_queued = queue
            .iter()
            .any(|(earner, _)| *earner == member.to_string());
        is_queued
            .then_some((rules.collection, member))
            .ok_or_else(not_earned)
    }

    async fn mint(
        &self,
        collection: Address,
        giver: Address,
        member: Address,
    ) -> Result<(Address, Outgoing)> {
        let state = ask_any(&self.providers, |it| {
            contracts::collection(&**it, &collection)
        })
        .await
        .map_err(unchecked)?;
        if state.owner != Some(giver) {
            return Err(Error::input("error-card-not-minter"));
        }
        let index = state.next_index;
        let item = ask_any(&self.providers, |it| {
            contracts::item_address(&**it, &collection, index)
        })
        .await
        .map_err(unchecked)?;
        let message = Outgoing::mint(collection, index, member, &format!("{index}.json"));
        Ok((item, message.ok_or(Error::fault("error-request"))?))
    }

    async fn hand_over(
        &self,
        collection: Address,
        giver: Address,
        member: Address,
    ) -> Result<(Address, Outgoing)> {
        let item = self.card_held(giver, collection).await.map_err(unchecked)?;
        let item = item.ok_or(Error::input("error-card-none-held"))?;
        Ok((
            item,
            Outgoing::nft_transfer(item, member, giver).ok_or(Error::fault("error-request"))?,
        ))
    }

    /// Asks the item about the card that is under way. Returns whether none is left so.
    pub(super) async fn confirm_card(&self) -> Result<bool> {
        let Some(card) = self.read(|db| Ok(db.asked_card()?))? else {
            return Ok(true);
        };
        let is_over = self.now() > card.valid_until + GRACE_SECONDS;
        let holder = self.holder_of(
            stored_address(&card.collection)?,
            stored_address(&card.item)?,
        );
        let state = match holder
            .await
            .map_err(unchecked)?
            .map(|holder| holder.to_string())
        {
            Some(holder) if holder == card.member => CardState::Given,
            Some(holder) if holder != card.giver => CardState::Elsewhere,
            _ if is_over => CardState::NotGiven,
            _ => return Ok(false),
        };
        self.settle_card(&card, state).map(|()| true)
    }

    fn settle_card(&self, card: &Card, state: CardState) -> Result<()> {
        self.write(|db| match db.asked_card()?.filter(|now| now == card) {
            Some(asked) => Ok(db.save_card(&Card { state, ..asked })?),
            None => Ok(()),
        })
    }
}
