//! Every check, in the order shown. A new one is a line here and a function that returns a `Finding`.

use futures_util::future::BoxFuture;
use tontill_rails::Service::{
    self, CoinGecko, Coinbase, CryptoPay, Okx, Telegram, TonApi, TonCenter, WalletConnect, XRocket,
};

use super::exam::Exam;
use super::finding::Finding;
use super::{chain, computer, hosted, prices, questions};
use crate::view::CheckGroup;

pub(super) struct Check {
    pub(super) group: CheckGroup,
    /// The finding's id, after the service's.
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    pub(super) service: Option<Service>,
    pub(super) run: for<'a> fn(&'a Exam) -> BoxFuture<'a, Finding>,
}

macro_rules! checks {
    ($($group:ident { $($title:literal: $module:ident::$name:ident($($service:ident)?);)* })*) => {
        pub(super) const CHECKS: &[Check] = &[$($(Check {
            group: CheckGroup::$group,
            name: stringify!($name),
            title: $title,
            service: checks!(@service $($service)?),
            run: |exam| Box::pin($module::$name(exam $(, $service)?)),
        },)*)*];
    };
    (@service) => { None };
    (@service $service:ident) => { Some($service) };
}

checks! {
    Computer {
        "doctor-title-database": computer::database();
        "doctor-title-disk": computer::disk();
        "doctor-title-backup": computer::backup();
        "doctor-title-keyring": computer::keyring();
        "doctor-title-clock": computer::clock();
        "doctor-title-environment": computer::environment();
    }
    Payments {
        "doctor-title-rest": chain::rest(TonCenter);
        "doctor-title-key": chain::key(TonCenter);
        "doctor-title-stream": chain::stream(TonCenter);
        "doctor-title-rest": chain::rest(TonApi);
        "doctor-title-key": chain::key(TonApi);
        "doctor-title-stream": chain::stream(TonApi);
        "doctor-title-account": hosted::account(CryptoPay);
        "doctor-title-account": hosted::account(XRocket);
        "doctor-title-account": hosted::account(WalletConnect);
        "doctor-title-account": hosted::bot(Telegram);
        "doctor-title-manifest": hosted::manifest();
    }
    Rates {
        "doctor-title-rate": prices::rate(CoinGecko);
        "doctor-title-key": chain::key(CoinGecko);
        "doctor-title-rate": prices::rate(Coinbase);
        "doctor-title-rate": prices::rate(Okx);
        "doctor-title-agreement": prices::rates_agree();
    }
    Questions {
        "doctor-title-legacy": questions::legacy_stream(TonApi);
        "doctor-title-header": questions::header_auth(TonCenter);
        "doctor-title-header": questions::header_auth(TonApi);
        "doctor-title-keyless": questions::keyless_stream(TonCenter);
        "doctor-title-keyless": questions::keyless_stream(TonApi);
        "doctor-title-cap": questions::stream_cap(TonCenter);
        "doctor-title-cap": questions::stream_cap(TonApi);
        "doctor-title-frames": questions::frame_names(TonApi);
        "doctor-title-bounds": questions::after_lt(TonApi);
        "doctor-title-final": questions::final_only(TonCenter);
        "doctor-title-final": questions::final_only(TonApi);
        "doctor-title-ton": questions::ton_rate(TonApi);
    }
}
