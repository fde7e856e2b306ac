//! The owner's wallet, which stays connected and approves what the shop sends.

use std::time::Duration;

use futures_util::stream::{StreamExt, select_all};
use secrecy::ExposeSecret;
use serde::{Deserialize, Serialize};
use tokio::time::timeout;
use tontill_core::UnixTime;
use tontill_core::visit::Trouble;
use tontill_rails::connect::{Ask, Request, Said, SessionKeys, Transfer, connect_link};
use tontill_ton::{Address, Outgoing};

use super::REQUEST_SECONDS;
use crate::keys::{keep_secret, stored_secret};
use crate::shop::Settings;
use crate::till::lock;
use crate::view::{ConnectView, Empty, InvitationRequest, OwnerWalletView, Qr};
use crate::{Error, Result, Till, qr};

const KEYRING_NAME: &str = "owner-wallet";
const PATIENCE: Duration = Duration::from_secs(REQUEST_SECONDS.unsigned_abs());

/// Kept in the keyring: whoever has its key can put requests in front of the owner.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct OwnerWallet {
    secret: [u8; 32],
    client_id: String,
    bridge: String,
    pub(crate) address: Address,
    wallet_name: String,
    #[serde(skip)]
    until_exit: bool,
    #[serde(skip)]
    last_request: Option<u64>,
}

#[derive(Clone)]
pub(super) struct Invitation {
    secret: [u8; 32],
    nonce: String,
}

/// Why the owner's wallet did not say that it had sent something.
pub(crate) struct Unsent {
    pub(crate) error: Error,
    /// It may have sent it all the same, or may yet.
    pub(crate) in_doubt: bool,
}

impl OwnerWallet {
    pub(super) fn view(&self, shop: &Settings) -> OwnerWalletView {
        OwnerWalletView {
            address: self.address.friendly(shop.books.address_form()),
            wallet_name: self.wallet_name.clone(),
            is_shops: self.address.to_string() == shop.wallet,
            until_exit: self.until_exit,
        }
    }
}

impl Till {
    pub(crate) async fn owner_wallet(&self) -> Option<OwnerWallet> {
        let load = async || {
            let Some(books) = self.keys.books else { return };
            if let Some(stored) = stored_secret(books, KEYRING_NAME).await {
                *lock(&self.connect.owner) = serde_json::from_str(stored.expose_secret()).ok();
            }
        };
        self.connect.owner_loaded.get_or_init(load).await;
        lock(&self.connect.owner).clone()
    }

    pub(crate) async fn needed_owner_wallet(&self) -> Result<OwnerWallet> {
        self.owner_wallet()
            .await
            .ok_or(Error::input("error-owner-wallet-missing"))
    }

    async fn keep_owner_wallet(&self, mut wallet: Option<OwnerWallet>) {
        self.owner_wallet().await;
        let text = wallet
            .as_ref()
            .and_then(|it| serde_json::to_string(it).ok());
        // The practice network forgets its wallets when the till closes.
        let is_kept = match self.keys.books.filter(|_| self.practice.is_none()) {
            Some(books) => keep_secret(books, KEYRING_NAME, text.map(Into::into))
                .await
                .is_ok(),
            None => false,
        };
        wallet.iter_mut().for_each(|it| it.until_exit = !is_kept);
        *lock(&self.connect.owner) = wallet;
    }

    /// The code for the owner to scan. It takes the place of any before it.
    pub async fn invite_owner_wallet(&self, request: InvitationRequest) -> Result<Qr> {
        let shop = self.stored_settings()?;
        let (secret, nonce) = (self.random_bytes(), self.new_id());
        let base = shop
            .app(request.app.as_deref())
            .map(|app| app.universal_url);
        let client_id = SessionKeys::from_secret(secret).client_id();
        let link = connect_link(
            base.as_deref(),
            &client_id,
            &self.manifest(&shop)?,
            Some(&nonce),
        );
        self.connect
            .invitation
            .send_replace(Some(Invitation { secret, nonce }));
        qr::view(link, String::new())
    }

    /// Returns once a wallet has answered the latest code and proved its address.
    pub async fn await_owner_wallet(&self, _: Empty) -> Result<ConnectView> {
        let mut invitations = self.connect.invitation.subscribe();
        let invitation = invitations
            .borrow_and_update()
            .clone()
            .ok_or(Error::input("error-request"))?;
        let answered = tokio::select! {
            _ = invitations.changed() => return Err(Error::input("error-owner-code-replaced")),
            answered = timeout(PATIENCE, self.first_to_answer(invitation)) => answered,
        };
        self.connect.invitation.send_replace(None);
        let wallet = answered.map_err(|_| Error::fault("error-owner-code-expired"))??;
        self.keep_owner_wallet(Some(wallet)).await;
        self.connect_settings(Empty {}).await
    }

    async fn first_to_answer(
        &self,
        Invitation { secret, nonce }: Invitation,
    ) -> Result<OwnerWallet> {
        let (shop, keys) = (self.stored_settings()?, SessionKeys::from_secret(secret));
        let bridges = self.bridges(&shop).into_iter();
        let mut letters =
            select_all(bridges.map(|bridge| self.letters(bridge, keys.clone(), None)));
        while let Some((bridge, letter)) = letters.next().await {
            let hello = match letter.said {
                Said::Connected(hello) => hello,
                Said::Refused { code } => return Err(worded(Trouble::of_code(code))),
                _ => continue,
            };
            if let Some(trouble) = self.unfit(&hello) {
                return Err(worded(trouble));
            }
            return match self.is_proven(&self.manifest(&shop)?, &hello, &nonce).await {
                Ok(true) => Ok(OwnerWallet {
                    secret,
                    client_id: letter.from,
                    bridge,
                    address: hello.address,
                    wallet_name: hello.app_name,
                    until_exit: true,
                    last_request: None,
                }),
                Ok(false) => Err(Error::input("error-owner-wallet-unproven")),
                Err(cause) => Err(Error::fault("error-chain-lookup").because(&cause)),
            };
        }
        Err(worded(Trouble::Bridge))
    }

    pub async fn disconnect_owner_wallet(&self, _: Empty) -> Result<ConnectView> {
        if let Some(wallet) = self.owner_wallet().await {
            self.keep_owner_wallet(None).await;
            let request = Request {
                id: self.request_id(wallet.last_request),
                ask: Ask::Disconnect,
            };
            let keys = SessionKeys::from_secret(wallet.secret);
            // The key is gone either way, so the wallet need not hear.
            let _ = self
                .post(&wallet.bridge, &keys, &wallet.client_id, &request)
                .await;
        }
        self.connect_settings(Empty {}).await
    }

    /// To be held from before deciding what to ask until the answer is noted.
    pub(crate) fn owners_turn(&self) -> Result<tokio::sync::MutexGuard<'_, ()>> {
        self.connect
            .owners_turn
            .try_lock()
            .map_err(|_| Error::input("error-owner-wallet-busy"))
    }

    /// Hands the wallet a message, and waits for it to say that it has sent it.
    pub(crate) async fn ask_owner(
        &self,
        wallet: &OwnerWallet,
        message: Outgoing,
        valid_until: UnixTime,
    ) -> Result<(), Unsent> {
        let (keys, id) = (
            SessionKeys::from_secret(wallet.secret),
            self.request_id(wallet.last_request),
        );
        lock(&self.connect.owner)
            .iter_mut()
            .for_each(|it| it.last_request = Some(id));
        let network = self.books.address_form();
        let ask = Ask::Send(Transfer {
            from: wallet.address,
            network,
            valid_until,
            messages: vec![message],
        });
        let answer = async {
            let request = Request { id, ask };
            let posted = self
                .post(&wallet.bridge, &keys, &wallet.client_id, &request)
                .await;
            posted.map_err(|_| Trouble::Bridge)?;
            let mut letters = self.letters(wallet.bridge.clone(), keys.clone(), None);
            while let Some((_, letter)) = letters.next().await {
                match letter.said {
                    _ if letter.from != wallet.client_id => {}
                    Said::Disconnected => return Err(Trouble::Disconnected),
                    Said::Answer {
                        id: answered,
                        result,
                    } if answered == id.to_string() => {
                        return result.map(drop).map_err(Trouble::of_code);
                    }
                    _ => {}
                }
            }
            Err(Trouble::Bridge)
        };
        let Err(trouble) = timeout(PATIENCE, answer)
            .await
            .unwrap_or(Err(Trouble::TimedOut))
        else {
            return Ok(());
        };
        if trouble == Trouble::Disconnected {
            self.keep_owner_wallet(None).await;
        }
        let in_doubt = !matches!(trouble, Trouble::Declined | Trouble::Unsupported);
        Err(Unsent {
            error: worded(trouble),
            in_doubt,
        })
    }
}

/// The owner gets other advice than a cashier with a customer.
fn worded(trouble: Trouble) -> Error {
    Error::fault(match trouble {
        Trouble::Declined => "error-owner-wallet-declined",
        Trouble::WrongNetwork => "error-owner-wallet-network",
        Trouble::Manifest => "error-owner-wallet-manifest",
        Trouble::Disconnected => "error-owner-wallet-missing",
        Trouble::TimedOut | Trouble::Bridge => "error-owner-wallet-silent",
        _ => "error-owner-wallet-refused",
    })
}
