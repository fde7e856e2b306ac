//! A wallet app that speaks TON Connect through the simulator's bridges.

mod identity;
mod link;
mod requests;
mod session;
mod setup;

use std::sync::Arc;

use serde_json::{Value, json};
use ton_core::types::TonAddress;

pub use setup::{ProofStyle, WalletReply, WalletSetup};

use crate::{
    Sim, SimError,
    chain::{KnownWallet, model::Contract},
    world::{State, World},
};
use identity::Identity;
use link::ConnectLink;
use session::Session;

pub(crate) const MAX_MESSAGES: usize = 4;

/// A handle on a wallet app. The app itself lives as long as the [`Sim`].
#[derive(Clone)]
pub struct Wallet {
    world: Arc<World>,
    /// Its position among the apps, which are never removed.
    app: usize,
    address: TonAddress,
}

pub(crate) struct App {
    setup: WalletSetup,
    identity: Identity,
    sessions: Vec<Session>,
    methods_received: Vec<String>,
    last_event_id: u64,
}

impl Sim {
    /// Installs a wallet app, and makes its account an active wallet that has its key.
    pub fn wallet(&self, setup: WalletSetup) -> Result<Wallet, SimError> {
        let identity = Identity::new(&setup)?;
        let address = identity.address;
        let mut state = self.world.lock();
        state.chain.deploy(address, Contract::Wallet);
        let known = KnownWallet {
            public_key: identity.public_key(),
            has_gram: !setup.no_gram,
        };
        state.chain.wallets.insert(address, known);
        state.apps.push(App {
            setup,
            identity,
            sessions: Vec::new(),
            methods_received: Vec::new(),
            last_event_id: 0,
        });
        Ok(Wallet {
            world: self.world.clone(),
            app: state.apps.len() - 1,
            address,
        })
    }
}

impl Wallet {
    /// In raw form.
    pub fn address(&self) -> String {
        self.address.to_hex()
    }

    /// Scans the link and accepts. From then on the app answers that session's requests.
    pub fn connect(&self, link: &str) -> Result<(), SimError> {
        let link = ConnectLink::parse(link)?;
        let mut state = self.world.lock();
        let app = &state.apps[self.app];
        let payload = json!({
            "items": app.identity.items(&app.setup, &link, state.now())?,
            "device": device(&app.setup),
        });
        let session = Session::new(link.client, app.setup.bridge());
        self.emit(&mut state, &session, "connect", payload)?;
        state.apps[self.app].sessions.push(session);
        Ok(())
    }

    /// Scans the link and answers with a `connect_error`.
    pub fn refuse(&self, link: &str, code: i64) -> Result<(), SimError> {
        let link = ConnectLink::parse(link)?;
        let mut state = self.world.lock();
        let session = Session::new(link.client, state.apps[self.app].setup.bridge());
        let payload = json!({ "code": code, "message": "The wallet refused to connect" });
        self.emit(&mut state, &session, "connect_error", payload)
    }

    /// Ends every session, and tells each one's other side.
    pub fn disconnect(&self) {
        let mut state = self.world.lock();
        for session in std::mem::take(&mut state.apps[self.app].sessions) {
            // These keys have sealed a message before, so this cannot fail.
            self.emit(&mut state, &session, "disconnect", json!({}))
                .ok();
        }
    }

    /// Applies to requests that arrive from now on.
    pub fn set_reply(&self, reply: WalletReply) {
        self.world.lock().apps[self.app].setup.reply = reply;
    }

    /// The method of every request received, oldest first.
    pub fn requests(&self) -> Vec<String> {
        self.world.lock().apps[self.app].methods_received.clone()
    }

    fn emit(
        &self,
        state: &mut State,
        session: &Session,
        event: &str,
        payload: Value,
    ) -> Result<(), SimError> {
        let now = state.now();
        let app = &mut state.apps[self.app];
        app.last_event_id += 1;
        let event = json!({ "event": event, "id": app.last_event_id, "payload": payload });
        state.mailbox.post(session.seal(&event, now)?, now);
        Ok(())
    }
}

impl std::fmt::Debug for Wallet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Wallet").field(&self.address).finish()
    }
}

fn device(setup: &WalletSetup) -> Value {
    let feature = |name: &str| json!({ "name": name, "maxMessages": MAX_MESSAGES });
    let mut features = vec![json!("SendTransaction"), feature("SendTransaction")];
    features.extend(setup.signs_messages.then(|| feature("SignMessage")));
    json!({
        "platform": "android",
        "appName": if setup.second_bridge { "second" } else { "practice" },
        "appVersion": "1.0.0",
        "maxProtocolVersion": 2,
        "features": features,
    })
}
