//! The wallet's balances, and where every credit has gone.

use tontill_core::money::Unit;
use tontill_core::reconciliation::{AssetCredits, Reconciliation, Tally};

use crate::shop::{ask_any, stored_address};
use crate::view::{AssetCheck, CreditTally, Empty, PlaceTally, WalletBalance};
use crate::{Error, Result, Till};

impl Till {
    pub async fn reconcile(&self, _: Empty) -> Result<Vec<AssetCheck>> {
        let mut sums = Reconciliation::default();
        for method in self.stored_settings()?.methods(self.books) {
            sums.of(&method.offer.asset);
        }
        self.read_at_length(move |db| {
            db.each_credit(|amount, place| sums.add_credit(amount, place))?;
            db.each_entry_between(0..i64::MAX, |entry| {
                sums.add_entry(&entry);
                Ok::<_, Error>(())
            })?;
            Ok(sums.assets.iter().map(check).collect())
        })
        .await
    }

    pub async fn wallet_balances(&self, _: Empty) -> Result<Vec<WalletBalance>> {
        let shop = self.stored_settings()?;
        let mut balances = Vec::new();
        for method in shop.methods(self.books) {
            let asset = method.offer.asset;
            let found = self.balance(&shop.wallet, &asset).await;
            balances.push(WalletBalance {
                amount: found.as_ref().ok().map(|minor| asset.format(*minor)),
                problem: found.err().map(|error| error.view(self.language())),
                asset: asset.code,
            });
        }
        Ok(balances)
    }

    async fn balance(&self, wallet: &str, asset: &Unit) -> Result<i128> {
        let owner = stored_address(wallet)?;
        let master = asset.token_master().map(stored_address).transpose()?;
        let found = ask_any(&self.providers, |provider| {
            provider.balance(&owner, master.as_ref())
        });
        let minor = found.await.ok().and_then(|minor| minor.try_into().ok());
        minor.ok_or(Error::fault("error-balance-unknown"))
    }
}

fn check(credits: &AssetCredits) -> AssetCheck {
    let shown = |tally: Tally| CreditTally {
        count: tally.count,
        amount: credits.asset.format(tally.amount),
    };
    let places = credits.places.iter().map(|&(place, tally)| PlaceTally {
        place,
        tally: shown(tally),
    });
    AssetCheck {
        asset: credits.asset.code.clone(),
        seen: shown(credits.seen),
        places: places.collect(),
        unexplained: shown(credits.unexplained()),
        agrees: credits.unexplained() == Tally::default(),
    }
}
