//! TON Connect, with simulated wallets on two bridges.

mod loyalty;
mod owner;
mod paying;
mod tonpay;

use tontill_sim::{Wallet, WalletReply, WalletSetup};
use tontill_till::Running;
use tontill_till::view::*;

use crate::harness::{Shop, WALLET, until};

impl Shop {
    /// A shop in dollars that is watching, with a manifest and the simulated wallets' bridges.
    async fn connecting() -> (Self, Running) {
        let shop = Self::open("USD").await;
        shop.turn_connect_on().await;
        let running = shop.till.run();
        (shop, running)
    }

    pub async fn turn_connect_on(&self) {
        let address = self.sim.manifest_url();
        self.till
            .set_manifest(ManifestRequest { address })
            .await
            .unwrap();
        self.till.refresh_wallet_apps(Empty {}).await.unwrap();
    }

    fn wallet(&self, setup: WalletSetup) -> Wallet {
        self.sim.wallet(setup).unwrap()
    }

    /// An order for $10, whose code the wallet has scanned.
    pub async fn scanned_by(&self, wallet: &Wallet, method: &str) -> OrderView {
        let order = self.charge("10", method).await;
        wallet.connect(link(&order)).unwrap();
        order
    }

    async fn paid_by(&self, wallet: &Wallet) -> OrderView {
        self.until_paid(&self.scanned_by(wallet, "tonconnect").await)
            .await
    }

    async fn until_step(&self, order: &OrderView, step: ConnectionStep) -> ConnectionView {
        let is_there =
            |order: &OrderView| order.connection.as_ref().is_some_and(|it| it.step == step);
        self.until_order(order, is_there).await.connection.unwrap()
    }

    async fn trouble(&self, order: &OrderView) -> String {
        self.until_step(order, ConnectionStep::Failed)
            .await
            .problem
            .unwrap()
            .code
    }

    async fn connect_owner(&self, wallet: &Wallet) -> tontill_till::Result<ConnectView> {
        let code = self
            .till
            .invite_owner_wallet(InvitationRequest::default())
            .await?;
        wallet.connect(&code.text).unwrap();
        self.till.await_owner_wallet(Empty {}).await
    }

    async fn owners_wallet(&self) -> Wallet {
        let wallet = self.wallet(WalletSetup {
            seed: 99,
            address: Some(WALLET.into()),
            ..WalletSetup::default()
        });
        assert!(
            self.connect_owner(&wallet)
                .await
                .unwrap()
                .owner
                .unwrap()
                .is_shops
        );
        wallet
    }
}

fn replying(reply: WalletReply) -> WalletSetup {
    WalletSetup {
        reply,
        ..WalletSetup::default()
    }
}

fn link(order: &OrderView) -> &str {
    order.link.as_deref().unwrap()
}

/// What the wallet was asked to pay or sign.
fn asked(wallet: &Wallet) -> Vec<String> {
    wallet
        .requests()
        .into_iter()
        .filter(|method| method != "disconnect")
        .collect()
}

async fn until_asked(wallet: &Wallet, times: usize) {
    until("the wallet is asked", async || asked(wallet).len() == times).await;
}
