//! The practice wallets that answer a connect code.

use tontill_sim::{Sim, SimError, WalletReply, WalletSetup};
use tontill_ton::Address;

use super::failed;
use crate::view::{PracticeWallet, WalletCase};
use crate::{Result, Till};

impl Till {
    pub(crate) fn practice_collection(&self) -> Option<Address> {
        self.practice.as_ref()?.collection.parse().ok()
    }

    pub async fn practice_connect(&self, request: PracticeWallet) -> Result<()> {
        let practice = self.practice()?;
        let setup = setup(request.case, self.stored_settings()?.wallet);
        scan(&practice.sim, &practice.collection, setup, &request).map_err(failed)
    }
}

fn setup(case: WalletCase, shop_wallet: String) -> WalletSetup {
    // Each case is a customer of their own, so that the one who approves can earn a card.
    let mut setup = WalletSetup {
        seed: case as u8,
        testnet: true,
        ..WalletSetup::default()
    };
    match case {
        WalletCase::Approves | WalletCase::HasCard | WalletCase::FakeCard => {}
        WalletCase::NoGram => (setup.no_gram, setup.signs_messages) = (true, true),
        WalletCase::Declines => setup.reply = WalletReply::Decline,
        WalletCase::WrongNetwork => setup.testnet = false,
        WalletCase::Unsupported => setup.reply = WalletReply::Unsupported,
        WalletCase::Silent => setup.reply = WalletReply::Silent,
        WalletCase::Owner => setup.address = Some(shop_wallet),
    }
    setup
}

fn scan(
    sim: &Sim,
    collection: &str,
    setup: WalletSetup,
    request: &PracticeWallet,
) -> Result<(), SimError> {
    let wallet = sim.wallet(setup)?;
    let address = wallet.address();
    let has_none = sim.items_of(collection, &address).is_empty();
    match request.case {
        // The owner gets a spare, to try handing one over.
        WalletCase::HasCard | WalletCase::Owner if has_none => {
            drop(sim.mint_item(collection, &address)?)
        }
        WalletCase::FakeCard => drop(sim.forge_item(collection, &address)?),
        _ => {}
    }
    wallet.connect(&request.link)
}
