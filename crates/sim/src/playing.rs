//! Plays a wallet's raw messages on the chain, as the receiving contracts would take them.

use ton_core::{cell::TonCell, types::TonAddress};

use crate::{
    Sent, SimError, Transfer,
    body::Body,
    chain::{
        model::{Contract, Execution, Message, Status},
        nft::{self, Item},
        scenario,
    },
    envelope::Outgoing,
    intent::{Handover, Intent},
    world::State,
};

/// What a token wallet wants beyond the forward amount.
const LEAST_TOKEN_GAS: u64 = 20_000_000;
/// What an item keeps of a transfer's GRAM, beyond the forward amount.
const ITEM_GAS: u64 = 5_000_000;

const NOT_THE_OWNER: i32 = 401;
const OUT_OF_RANGE: i32 = 402;
const NOT_ENOUGH_GAS: i32 = 709;
const UNKNOWN_OPERATION: i32 = 0xffff;

impl State {
    /// Each message becomes a trace of its own.
    pub fn play_messages(
        &mut self,
        from: TonAddress,
        messages: &[Outgoing],
    ) -> Result<(), SimError> {
        for message in messages {
            if let Some(credit) = self.play_message(from, message)? {
                self.note_tonpay_payment(from, message, &credit);
            }
        }
        Ok(())
    }

    /// Returns the crediting transaction, if the message was a payment.
    fn play_message(
        &mut self,
        from: TonAddress,
        message: &Outgoing,
    ) -> Result<Option<Sent>, SimError> {
        let master = self.chain.master_of(message.to, from);
        let transfer = match (Intent::of(&message.payload), master) {
            (Intent::Note(comment), _) => Transfer::gram(message.to.to_hex(), message.value.into())
                .bounceable(message.bounce)
                .comment(comment),
            (Intent::Tokens { amount, handover }, Some(master)) => {
                if message.value < handover.forward_amount.saturating_add(LEAST_TOKEN_GAS) {
                    return self.reject(from, message, NOT_ENOUGH_GAS).map(|()| None);
                }
                Transfer::jetton(master.to_hex(), handover.to.to_hex(), amount)
                    .forward_amount(handover.forward_amount)
                    .comment(handover.comment)
            }
            (
                Intent::Mint {
                    index,
                    item_value,
                    owner,
                },
                _,
            ) => {
                return self
                    .mint(from, message, index, item_value, owner)
                    .map(|()| None);
            }
            (Intent::Nft(handover), _) => {
                return self.hand_over(from, message, handover).map(|()| None);
            }
            _ => return self.reject(from, message, UNKNOWN_OPERATION).map(|()| None),
        };
        let transfer = transfer.payer(from.to_hex());
        self.play(|trace| scenario::payment(trace, &transfer))
            .map(Some)
    }

    fn mint(
        &mut self,
        from: TonAddress,
        message: &Outgoing,
        index: u64,
        item_value: u64,
        owner: TonAddress,
    ) -> Result<(), SimError> {
        match self.chain.nfts.collection(message.to) {
            None => return self.reject(from, message, UNKNOWN_OPERATION),
            Some(it) if it.owner != from => return self.reject(from, message, NOT_THE_OWNER),
            Some(it) if index > it.next_index => return self.reject(from, message, OUT_OF_RANGE),
            Some(_) => {}
        }
        let item = nft::item_address(message.to, index)?;
        // The collection does not notice a used index. The item does.
        let is_new = self.chain.nfts.item(item).is_none();
        let on_item = if is_new {
            Execution::Succeeded
        } else {
            Execution::Threw(UNKNOWN_OPERATION)
        };
        let content = message.payload.refs().first().unwrap_or(TonCell::empty());
        let deploy = Message::to(item, item_value.min(message.value), Body::raw(content)?);
        self.play(|trace| {
            let mut in_flight = trace.sign(from, on_chain(message)?)?;
            for (contract, execution, replies) in [
                (
                    Contract::NftCollection,
                    Execution::Succeeded,
                    vec![deploy.bounceable(true)],
                ),
                (Contract::NftItem, on_item, Vec::new()),
            ] {
                if let Some(next) = in_flight.pop() {
                    in_flight = trace.run(next, Some(contract), execution, replies)?;
                }
            }
            trace.deliver_all(in_flight)?;
            Ok(item)
        })?;
        if is_new {
            self.chain.mint(message.to, owner)?;
        }
        Ok(())
    }

    fn hand_over(
        &mut self,
        from: TonAddress,
        message: &Outgoing,
        handover: Handover,
    ) -> Result<(), SimError> {
        let Some(&item) = self.chain.nfts.item(message.to) else {
            return self.reject(from, message, UNKNOWN_OPERATION);
        };
        if item.owner != from {
            return self.reject(from, message, NOT_THE_OWNER);
        }
        let Handover {
            to,
            change_to,
            forward_amount,
            comment,
        } = handover;
        let Some(change) = message
            .value
            .checked_sub(forward_amount.saturating_add(ITEM_GAS))
        else {
            return self.reject(from, message, OUT_OF_RANGE);
        };
        let mut replies = Vec::new();
        if forward_amount > 0 {
            let notice = Transfer::gram(to.to_hex(), forward_amount.into()).comment(comment);
            let body = Body::ownership_assigned(&notice, from)?;
            replies.push(Message::to(to, forward_amount, body));
        }
        if !change_to.is_zero() {
            replies.push(Message::to(change_to, change, Body::excesses()?));
        }
        self.run_on_contract(from, message, Execution::Succeeded, replies)?;
        self.chain.put_item(Item { owner: to, ..item });
        Ok(())
    }

    /// A contract throws `exit_code`. A wallet or an empty account takes anything.
    fn reject(
        &mut self,
        from: TonAddress,
        message: &Outgoing,
        exit_code: i32,
    ) -> Result<(), SimError> {
        let execution = match self.chain.account(message.to).status {
            Status::Active(Contract::Wallet) => Execution::Succeeded,
            Status::Active(_) => Execution::Threw(exit_code),
            Status::Nonexist | Status::Uninit => Execution::NoState,
        };
        self.run_on_contract(from, message, execution, Vec::new())
    }

    fn run_on_contract(
        &mut self,
        from: TonAddress,
        message: &Outgoing,
        execution: Execution,
        replies: Vec<Message>,
    ) -> Result<(), SimError> {
        self.play(|trace| {
            if let Some(sent) = trace.sign(from, on_chain(message)?)?.pop() {
                let replies = trace.run(sent, None, execution, replies)?;
                trace.deliver_all(replies)?;
            }
            Ok(message.to)
        })
        .map(drop)
    }
}

fn on_chain(message: &Outgoing) -> Result<Message, SimError> {
    let value = scenario::nanograms(message.value.into())?;
    Ok(Message::to(message.to, value, Body::raw(&message.payload)?).bounceable(message.bounce))
}
