//! Controls that make things happen on the chain.

use std::sync::Arc;

use ton_core::{cell::TonHash, types::TonAddress};

use crate::{
    Comment, Sim, SimError, Transfer, address,
    chain::{
        jetton::Jetton,
        model::{Contract, Finality, Transaction},
        scenario::{self, Scenario},
        trace::Trace,
    },
    stream::hub::Snapshot,
    world::{State, wall_clock_lt},
};

/// The nanograms that arrive with an NFT.
const NFT_FORWARD_AMOUNT: u128 = 10_000_000;

/// The crediting transaction: on the wallet for GRAM, on its token wallet for a token.
/// When nothing reached that account, the last transaction that did happen.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sent {
    /// In lower case.
    pub hash_hex: String,
    /// In raw form.
    pub account: String,
    pub lt: u64,
    pub utime: i64,
}

/// A transfer that the streams have announced and that is not yet on the chain.
#[derive(Clone)]
pub struct Pending {
    transfer: Transfer,
    emulation: Executed,
}

impl std::fmt::Debug for Pending {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Pending").field(&self.transfer).finish()
    }
}

#[derive(Clone)]
struct Executed {
    /// The hash of the message that began it all, by which streams name a trace.
    trace: TonHash,
    transactions: Vec<Arc<Transaction>>,
    sent: Sent,
}

impl Sim {
    /// Makes the transfer final at once, on REST and on the streams.
    pub fn send(&self, transfer: Transfer) -> Result<Sent, SimError> {
        self.play(scenario::payment, &transfer)
    }

    /// Pays exactly what the link says.
    pub fn pay_link(&self, link: &str) -> Result<Sent, SimError> {
        self.send(Transfer::from_link(link)?)
    }

    /// Shows the transfer as pending, on the streams only. Its hashes and `lt` are emulated.
    pub fn announce(&self, transfer: Transfer) -> Result<Pending, SimError> {
        let mut state = self.world.lock();
        let emulation = state.execute(scenario::payment, &transfer)?;
        state.publish(&emulation, Finality::Pending);
        Ok(Pending {
            transfer,
            emulation,
        })
    }

    /// Shows it as in a shard block, which can still roll back.
    pub fn confirm(&self, pending: &Pending) {
        self.world
            .lock()
            .publish(&pending.emulation, Finality::Confirmed);
    }

    /// Puts it on the chain, under new hashes and `lt` but as the same trace.
    pub fn finalize(&self, pending: Pending) -> Sent {
        let mut state = self.world.lock();
        // Only a transfer's own fields can make it fail, and `announce` has accepted those.
        let executed = state
            .execute(scenario::payment, &pending.transfer)
            .map_or_else(
                |_| pending.emulation.clone(),
                |executed| Executed {
                    trace: pending.emulation.trace,
                    ..executed
                },
            );
        state.commit(executed)
    }

    /// Tells the streams that saw it that it will never happen.
    pub fn invalidate(&self, pending: Pending) {
        let state = &mut *self.world.lock();
        state.hub.invalidate(&state.faults, pending.emulation.trace);
    }

    /// A stranger sends `transfer.to` a token notification with no tokens behind it.
    pub fn forge_notification(&self, transfer: Transfer) -> Result<Sent, SimError> {
        self.play(scenario::forged_notification, &transfer)
    }

    /// `transfer.to` sends this amount and comment out, and it bounces back in.
    pub fn return_bounce(&self, transfer: Transfer) -> Result<Sent, SimError> {
        self.play(scenario::returning_bounce, &transfer)
    }

    /// `shop` pays `transfer.to`. A token transfer brings gas change back to `shop`.
    pub fn send_outgoing(&self, shop: &str, transfer: Transfer) -> Result<Sent, SimError> {
        self.send(transfer.payer(shop))
    }

    /// Gives `to` an NFT, whose notice carries the comment and a little GRAM.
    pub fn send_nft(&self, to: &str, comment: impl Into<Comment>) -> Result<Sent, SimError> {
        self.play(
            scenario::nft,
            &Transfer::gram(to, NFT_FORWARD_AMOUNT).comment(comment),
        )
    }

    /// Adds a token. Nothing stops it from calling itself USDT.
    pub fn register_jetton(
        &self,
        master: &str,
        symbol: &str,
        decimals: u8,
    ) -> Result<(), SimError> {
        let master = address::parse(master)?;
        self.world.lock().chain.register(Jetton {
            master,
            symbol: symbol.to_owned(),
            decimals,
            verified: false,
        });
        Ok(())
    }

    /// The raw address of `owner`'s wallet for a token.
    pub fn jetton_wallet(&self, master: &str, owner: &str) -> Result<String, SimError> {
        let owner = address::parse(owner)?;
        Ok(self
            .world
            .lock()
            .chain
            .known_jetton(master)?
            .wallet_of(owner)?
            .to_hex())
    }

    /// Makes the address an active wallet. Until then, or until it sends, it is undeployed.
    pub fn deploy(&self, address: &str) -> Result<(), SimError> {
        self.world
            .lock()
            .chain
            .deploy(address::parse(address)?, Contract::Wallet);
        Ok(())
    }

    /// Points a name such as `shop.ton` at a wallet.
    pub fn set_name(&self, name: &str, address: &str) -> Result<(), SimError> {
        self.world
            .lock()
            .chain
            .names
            .insert(name.to_lowercase(), address::parse(address)?);
        Ok(())
    }

    /// Marks the address as an exchange's, which needs a memo with each deposit.
    pub fn require_memo(&self, address: &str) -> Result<(), SimError> {
        self.world
            .lock()
            .chain
            .memo_required
            .insert(address::parse(address)?);
        self.deploy(address)
    }

    fn play(&self, scenario: Scenario, transfer: &Transfer) -> Result<Sent, SimError> {
        let mut state = self.world.lock();
        let executed = state.execute(scenario, transfer)?;
        Ok(state.commit(executed))
    }
}

impl State {
    /// Makes a trace final at once. `run` returns the account where it lands.
    pub fn play(
        &mut self,
        run: impl FnOnce(&mut Trace) -> Result<TonAddress, SimError>,
    ) -> Result<Sent, SimError> {
        let executed = self.execute_at(self.now(), run)?;
        Ok(self.commit(executed))
    }

    fn execute(&mut self, scenario: Scenario, transfer: &Transfer) -> Result<Executed, SimError> {
        let utime = transfer.at.unwrap_or_else(|| self.now());
        self.execute_at(utime, |trace| scenario(trace, transfer))
    }

    fn execute_at(
        &mut self,
        utime: i64,
        run: impl FnOnce(&mut Trace) -> Result<TonAddress, SimError>,
    ) -> Result<Executed, SimError> {
        let mut trace = Trace::new(&self.chain, wall_clock_lt(), utime);
        let credited = run(&mut trace)?;
        let Trace {
            last_lt,
            transactions,
            ..
        } = trace;
        self.chain.last_lt = last_lt;
        Executed::new(transactions, credited)
            .ok_or_else(|| SimError::Cell("the trace is empty".to_owned()))
    }

    fn commit(&mut self, executed: Executed) -> Sent {
        self.chain.commit(&executed.transactions);
        self.publish(&executed, Finality::Finalized);
        executed.sent
    }

    fn publish(&mut self, executed: &Executed, finality: Finality) {
        let snapshot = Snapshot {
            trace: executed.trace,
            transactions: &executed.transactions,
            finality,
        };
        self.hub.publish(&self.faults, &snapshot);
    }
}

impl Executed {
    fn new(transactions: Vec<Arc<Transaction>>, credited: TonAddress) -> Option<Self> {
        let credit = transactions
            .iter()
            .rfind(|tx| tx.account == credited)
            .or(transactions.last())?;
        let sent = Sent {
            hash_hex: hex::encode(credit.hash.as_slice()),
            account: credit.account.to_hex(),
            lt: credit.lt,
            utime: credit.utime,
        };
        Some(Self {
            trace: transactions.first()?.in_msg.hash,
            sent,
            transactions,
        })
    }
}
