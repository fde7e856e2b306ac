//! The path that each kind of transfer takes across the chain. Each function
//! returns the account where the money lands, or would have.

use ton_core::types::TonAddress;

use super::{
    model::{Contract, Execution, Message, Status},
    trace::{MAX_NANOGRAMS, Trace},
};
use crate::{Outcome, SimError, Transfer, address, body::Body};

pub(crate) type Scenario = fn(&mut Trace, &Transfer) -> Result<TonAddress, SimError>;

/// The gas that a wallet attaches to a token transfer, and what is left at each hop.
pub(crate) const ATTACHED_GAS: u64 = 50_000_000;
const GAS_AFTER_FIRST_HOP: u64 = 42_000_000;
const GAS_CHANGE: u64 = 38_000_000;

const WALLET_THROWS: Execution = Execution::Threw(132);
const JETTON_WALLET_THROWS: Execution = Execution::Threw(74);
const NOT_ENOUGH_FUNDS: Execution = Execution::ActionFailed(37);

pub(crate) fn payment(trace: &mut Trace, transfer: &Transfer) -> Result<TonAddress, SimError> {
    match &transfer.jetton {
        Some(master) => jetton(trace, transfer, master),
        None => gram(trace, transfer),
    }
}

fn gram(trace: &mut Trace, transfer: &Transfer) -> Result<TonAddress, SimError> {
    let to = address::parse(&transfer.to)?;
    let must_bounce = transfer.outcome == Outcome::Bounced;
    let message = Message::to(to, nanograms(transfer.amount)?, Body::comment(transfer)?)
        .bounceable(transfer.bounceable || must_bounce);
    for message in trace.sign(payer(transfer)?, message)? {
        let deployed = matches!(trace.account(to).status, Status::Active(_));
        let returning = match transfer.outcome {
            Outcome::AbortedCredit => return Err(SimError::JettonOnly),
            Outcome::SenderLegOnly => Vec::new(),
            Outcome::Bounced if deployed => trace.run(message, None, WALLET_THROWS, Vec::new())?,
            Outcome::Bounced | Outcome::Delivered => trace.deliver(message)?,
        };
        trace.deliver_all(returning)?;
    }
    Ok(to)
}

fn jetton(trace: &mut Trace, transfer: &Transfer, master: &str) -> Result<TonAddress, SimError> {
    let (payer, to) = (payer(transfer)?, address::parse(&transfer.to)?);
    let jetton = trace.chain.known_jetton(master)?;
    let (sending, receiving) = (jetton.wallet_of(payer)?, jetton.wallet_of(to)?);
    let forward = transfer.forward_amount;
    let attached = nanograms(u128::from(forward) + u128::from(ATTACHED_GAS))?;

    let request = Message::to(
        sending,
        attached,
        Body::jetton_transfer(transfer, payer, to)?,
    );
    let credit = Message::to(
        receiving,
        forward + GAS_AFTER_FIRST_HOP,
        Body::internal_transfer(transfer, payer)?,
    );
    let mut afterwards = vec![Message::to(payer, GAS_CHANGE, Body::excesses()?)];
    if forward > 0 {
        afterwards.insert(
            0,
            Message::to(to, forward, Body::notification(transfer, payer)?),
        );
    }
    let mut hops = vec![(Execution::Succeeded, vec![credit.bounceable(true)])];
    match transfer.outcome {
        Outcome::Delivered => hops.push((Execution::Succeeded, afterwards)),
        Outcome::Bounced => hops.push((JETTON_WALLET_THROWS, Vec::new())),
        Outcome::AbortedCredit => hops.push((NOT_ENOUGH_FUNDS, Vec::new())),
        Outcome::SenderLegOnly => {}
    }

    let mut in_flight = trace.sign(payer, request.bounceable(true))?;
    for (execution, replies) in hops {
        if let Some(message) = in_flight.pop() {
            in_flight = trace.run(message, Some(Contract::JettonWallet), execution, replies)?;
        }
    }
    if transfer.outcome != Outcome::SenderLegOnly {
        trace.deliver_all(in_flight)?;
    }
    Ok(receiving)
}

pub(crate) fn forged_notification(
    trace: &mut Trace,
    transfer: &Transfer,
) -> Result<TonAddress, SimError> {
    let body = Body::notification(transfer, payer(transfer)?)?;
    announce_from(
        trace,
        address::FORGER,
        transfer,
        transfer.forward_amount.into(),
        body,
    )
}

pub(crate) fn nft(trace: &mut Trace, transfer: &Transfer) -> Result<TonAddress, SimError> {
    let body = Body::ownership_assigned(transfer, payer(transfer)?)?;
    announce_from(trace, address::NFT_ITEM, transfer, transfer.amount, body)
}

fn announce_from(
    trace: &mut Trace,
    sender: TonAddress,
    transfer: &Transfer,
    value: u128,
    body: Body,
) -> Result<TonAddress, SimError> {
    let to = address::parse(&transfer.to)?;
    let sent = trace.sign(sender, Message::to(to, nanograms(value)?, body))?;
    trace.deliver_all(sent)?;
    Ok(to)
}

/// `transfer.to` sends the money to nobody, and it comes back.
pub(crate) fn returning_bounce(
    trace: &mut Trace,
    transfer: &Transfer,
) -> Result<TonAddress, SimError> {
    let doomed = Transfer {
        to: address::NOBODY.to_hex(),
        ..transfer.clone()
    };
    payment(trace, &doomed.payer(&transfer.to).outcome(Outcome::Bounced))?;
    let shop = address::parse(&transfer.to)?;
    match &transfer.jetton {
        Some(master) => trace.chain.known_jetton(master)?.wallet_of(shop),
        None => Ok(shop),
    }
}

fn payer(transfer: &Transfer) -> Result<TonAddress, SimError> {
    transfer
        .payer
        .as_deref()
        .map_or(Ok(address::CUSTOMER), address::parse)
}

pub(crate) fn nanograms(amount: u128) -> Result<u64, SimError> {
    u64::try_from(amount)
        .ok()
        .filter(|&value| value <= MAX_NANOGRAMS)
        .ok_or(SimError::AmountTooLarge)
}
