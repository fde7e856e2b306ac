//! What TON Connect needs before it can be offered: a manifest, and a list of wallet apps.

use std::path::Path;

use tontill_core::visit::{ChosenApp, TON_CONNECT, TON_PAY};
use tontill_rails::connect::{
    ICON_FILE, MANIFEST_FILE, ManifestProblem, WalletApp, built_in_wallets,
};

use crate::keys::keyring_is_available;
use crate::shop::Settings;
use crate::view::{ConnectView, Empty, ManifestRequest, WalletAppView};
use crate::{Error, Result, Till};

const ICON: &[u8] = include_bytes!("../../../../icons/manifest.png");

impl Settings {
    pub(super) fn apps(&self) -> Vec<WalletApp> {
        match self.wallet_apps.as_slice() {
            [] => built_in_wallets(),
            refreshed => refreshed.to_vec(),
        }
    }

    pub(super) fn app(&self, id: Option<&str>) -> Option<ChosenApp> {
        let found = self.apps().into_iter().find(|app| Some(&*app.id) == id);
        found.map(
            |WalletApp {
                 id, universal_url, ..
             }| ChosenApp { id, universal_url },
        )
    }
}

impl Till {
    pub(super) fn manifest(&self, shop: &Settings) -> Result<String> {
        let address = self
            .connect
            .connector
            .manifest_override()
            .or(shop.manifest.clone());
        address.ok_or(Error::input("error-connect-no-manifest"))
    }

    pub(crate) fn connect_methods(&self, shop: &Settings) -> Vec<String> {
        let methods = [
            Some(TON_CONNECT),
            self.tonpay_credentials().map(|_| TON_PAY),
        ];
        let on = methods
            .into_iter()
            .flatten()
            .filter(|_| self.manifest(shop).is_ok());
        on.map(str::to_owned).collect()
    }

    pub(crate) async fn check_can_connect(&self, shop: &Settings, method: &str) -> Result<()> {
        self.manifest(shop)?;
        if method == TON_PAY {
            self.load_keys().await;
            self.tonpay_credentials()
                .ok_or(Error::input("error-tonpay-no-key"))?;
        }
        Ok(())
    }

    pub async fn wallet_apps(&self, _: Empty) -> Result<Vec<WalletAppView>> {
        let apps = self.stored_settings()?.apps().into_iter();
        Ok(apps
            .map(|WalletApp { id, name, .. }| WalletAppView { id, name })
            .collect())
    }

    pub async fn connect_settings(&self, _: Empty) -> Result<ConnectView> {
        self.load_keys().await;
        let shop = self.stored_settings()?;
        Ok(ConnectView {
            manifest: self.manifest(&shop).ok(),
            manifest_fixed: self.connect.connector.manifest_override().is_some(),
            apps: self.wallet_apps(Empty {}).await?,
            owner: self.owner_wallet().await.map(|owner| owner.view(&shop)),
            tonpay: self.tonpay_source(),
            keyring_available: keyring_is_available().await,
        })
    }

    /// Only an address that passes the check is kept.
    pub async fn set_manifest(&self, request: ManifestRequest) -> Result<ConnectView> {
        let typed = Some(request.address.trim()).filter(|typed| !typed.is_empty());
        let address = typed
            .map(|typed| self.connect.connector.manifest_address(typed))
            .transpose()?;
        if let Some(address) = &address {
            self.connect.connector.check_manifest(address).await?;
        }
        self.edit_settings(|shop, _| {
            shop.manifest = address;
            Ok(())
        })?;
        self.connect_settings(Empty {}).await
    }

    pub(crate) async fn check_manifest(&self) -> Option<Result<()>> {
        let address = self.manifest(&self.stored_settings().ok()?).ok()?;
        Some(
            self.connect
                .connector
                .check_manifest(&address)
                .await
                .map_err(Error::from),
        )
    }

    /// The manifest's text, for a site at this address.
    pub fn manifest_text(&self, request: &ManifestRequest) -> Result<String> {
        let name = Some(self.stored_settings()?.name).filter(|name| !name.is_empty());
        let name = name.as_deref().unwrap_or("Tontill");
        Ok(self
            .connect
            .connector
            .manifest_json(request.address.trim(), name)?)
    }

    pub fn save_manifest(&self, folder: &Path, request: &ManifestRequest) -> Result<()> {
        let text = self.manifest_text(request)?;
        for (name, bytes) in [(MANIFEST_FILE, text.as_bytes()), (ICON_FILE, ICON)] {
            let path = folder.join(name);
            std::fs::write(&path, bytes).map_err(|cause| Error::file(&path, cause))?;
        }
        Ok(())
    }

    pub async fn refresh_wallet_apps(&self, _: Empty) -> Result<ConnectView> {
        let listed = self.connect.connector.wallets().await;
        let apps = listed.map_err(|cause| Error::fault("error-wallet-list").because(&cause))?;
        self.edit_settings(|shop, _| {
            shop.wallet_apps = apps;
            Ok(())
        })?;
        self.connect_settings(Empty {}).await
    }
}

impl From<ManifestProblem> for Error {
    fn from(problem: ManifestProblem) -> Self {
        match problem {
            ManifestProblem::NotAnAddress => Self::input("error-manifest-address"),
            ManifestProblem::NotPublic => Self::input("error-manifest-not-public"),
            ManifestProblem::Unreachable(cause) => {
                Self::fault("error-manifest-unreachable").because(&cause)
            }
            ManifestProblem::NotAManifest => Self::input("error-manifest-content"),
            ManifestProblem::OtherHost => Self::input("error-manifest-other-host"),
            ManifestProblem::NoCors => Self::input("error-manifest-cors"),
            ManifestProblem::Icon => Self::input("error-manifest-icon"),
        }
    }
}
