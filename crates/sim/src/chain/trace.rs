//! Runs messages against the chain without changing it. The caller commits the
//! result, or shows it as an emulation.

use std::sync::Arc;

use ton_core::{cell::TonHash, traits::tlb::TLB, types::TonAddress};

use super::{
    Chain,
    model::{Account, Bounce, Contract, Execution, FORWARD_FEE, Message, Status, Transaction},
};
use crate::{SimError, body::cell};

/// A wallet's code does not start on less than this many nanograms.
const LEAST_GAS: u64 = 40_000;
/// TonAPI writes balances as signed 64-bit numbers.
pub(crate) const MAX_NANOGRAMS: u64 = i64::MAX as u64;

pub(crate) struct Trace<'a> {
    pub chain: &'a Chain,
    pub last_lt: u64,
    utime: i64,
    pub transactions: Vec<Arc<Transaction>>,
}

impl<'a> Trace<'a> {
    pub fn new(chain: &'a Chain, earliest_lt: u64, utime: i64) -> Self {
        Self {
            chain,
            last_lt: chain.last_lt.max(earliest_lt),
            utime,
            transactions: Vec::new(),
        }
    }

    /// The owner of `wallet` signs for `message`. Returns it on its way.
    pub fn sign(&mut self, wallet: TonAddress, message: Message) -> Result<Vec<Message>, SimError> {
        let order = Message::to(wallet, 0, message.body.signed_order()?);
        let order = Message {
            hash: message_hash(&order, self.last_lt)?,
            ..order
        };
        self.run(
            order,
            Some(Contract::Wallet),
            Execution::Succeeded,
            vec![message],
        )
    }

    /// Hands `message` to an account that sends nothing on.
    pub fn deliver(&mut self, message: Message) -> Result<Vec<Message>, SimError> {
        let execution = match self.account(message.destination).status {
            _ if message.value < LEAST_GAS => Execution::NoGas,
            Status::Nonexist | Status::Uninit => Execution::NoState,
            Status::Active(_) => Execution::Succeeded,
        };
        self.run(message, None, execution, Vec::new())
    }

    /// Delivers each message, and then whatever bounces.
    pub fn deliver_all(&mut self, messages: Vec<Message>) -> Result<(), SimError> {
        for message in messages {
            let bounced = self.deliver(message)?;
            self.deliver_all(bounced)?;
        }
        Ok(())
    }

    /// One transaction, which first deploys `contract` if there is one. Returns the
    /// messages that left it: `replies` on success, else at most a bounce.
    pub fn run(
        &mut self,
        in_msg: Message,
        contract: Option<Contract>,
        execution: Execution,
        replies: Vec<Message>,
    ) -> Result<Vec<Message>, SimError> {
        let account = in_msg.destination;
        let before = self.account(account);
        let lt = self.next_lt();
        let (bounce, mut out_msgs) = match execution {
            Execution::Succeeded => (None, replies),
            Execution::ActionFailed(_) => (None, Vec::new()),
            _ => bounce_phase(&in_msg, execution)?,
        };
        for message in &mut out_msgs {
            message.source = Some(account);
            message.created_lt = self.next_lt();
            message.hash = message_hash(message, message.created_lt)?;
        }
        let digest = cell(|b| {
            account.write(b)?;
            b.write_num(&lt, 64)?;
            b.write_bits(before.last_hash.as_slice(), 256)?;
            Ok(b.write_bits(in_msg.hash.as_slice(), 256)?)
        })?;
        let hash = *digest.hash()?;
        let spent = out_msgs.iter().fold(execution.fees(), |sum, out| {
            sum.saturating_add(out.value + FORWARD_FEE)
        });
        let balance = (before.balance + in_msg.value)
            .saturating_sub(spent)
            .min(MAX_NANOGRAMS);
        let status = match (before.status, contract) {
            (Status::Active(_), _) => before.status,
            (_, Some(contract)) => Status::Active(contract),
            _ if balance > 0 => Status::Uninit,
            _ => before.status,
        };
        self.transactions.push(Arc::new(Transaction {
            account,
            hash,
            boc: digest.to_boc()?,
            lt,
            utime: self.utime,
            trace_id: self.transactions.first().map_or(hash, |root| root.hash),
            before,
            after: Account {
                status,
                balance,
                last_lt: lt,
                last_hash: hash,
                last_activity: self.utime,
            },
            in_msg,
            out_msgs: out_msgs.clone(),
            execution,
            bounce,
        }));
        Ok(out_msgs)
    }

    /// The account as this trace has left it so far.
    pub fn account(&self, address: TonAddress) -> Account {
        let latest = self
            .transactions
            .iter()
            .rfind(|transaction| transaction.account == address);
        latest.map_or_else(
            || self.chain.account(address),
            |transaction| transaction.after,
        )
    }

    fn next_lt(&mut self) -> u64 {
        self.last_lt += 1;
        self.last_lt
    }
}

fn bounce_phase(
    in_msg: &Message,
    execution: Execution,
) -> Result<(Option<Bounce>, Vec<Message>), SimError> {
    let Some(sender) = in_msg.source.filter(|_| in_msg.bounce) else {
        return Ok((None, Vec::new()));
    };
    let Some(value) = in_msg.value.checked_sub(execution.fees() + FORWARD_FEE) else {
        return Ok((Some(Bounce::NoFunds), Vec::new()));
    };
    let returning = Message {
        bounced: true,
        ..Message::to(sender, value, in_msg.body.bounced()?)
    };
    Ok((Some(Bounce::Returned), vec![returning]))
}

fn message_hash(message: &Message, lt: u64) -> Result<TonHash, SimError> {
    let digest = cell(|b| {
        message.destination.write(b)?;
        b.write_num(&lt, 64)?;
        Ok(b.write_bits(message.body.hash.as_slice(), 256)?)
    })?;
    Ok(*digest.hash()?)
}
