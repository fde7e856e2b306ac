//! Errors as Fluent messages, worded only when they are shown.

use std::fmt;

use tontill_core::amount::AmountError;
use tontill_core::money::Unit;
use tontill_rails::{ConfigError, RailError};
use tontill_store::StoreError;
use tontill_ton::PasteError;

use crate::i18n::Language;
use crate::view::ErrorView;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// What was asked for is wrong, and asking again will not help.
    Input,
    /// Something outside the request failed.
    Fault,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub kind: ErrorKind,
    /// The id of its message in `locales/*/till/`.
    pub code: &'static str,
    args: Vec<(&'static str, String)>,
    /// The id of the message that fills `$cause`.
    cause: Option<&'static str>,
}

impl Error {
    pub fn input(code: &'static str) -> Self {
        Self {
            kind: ErrorKind::Input,
            code,
            args: Vec::new(),
            cause: None,
        }
    }

    pub fn fault(code: &'static str) -> Self {
        Self {
            kind: ErrorKind::Fault,
            ..Self::input(code)
        }
    }

    /// Adds an argument, cut short so that a huge input cannot flood the message.
    pub fn with(mut self, name: &'static str, value: impl fmt::Display) -> Self {
        self.args
            .push((name, value.to_string().chars().take(300).collect()));
        self
    }

    /// Adds what a person typed, unless it is a recovery phrase: that gets a warning instead.
    pub(crate) fn quoting(self, name: &'static str, typed: &str) -> Self {
        Self::for_recovery_phrase(typed).unwrap_or_else(|| self.with(name, typed))
    }

    /// One word is never taken for a phrase, since a payment's id looks just like a private key.
    pub fn for_recovery_phrase(text: &str) -> Option<Self> {
        let is_one_word = text.trim().chars().all(char::is_alphanumeric) || text.ends_with('=');
        (!is_one_word && tontill_ton::looks_like_recovery_phrase(text))
            .then(|| PasteError::RecoveryPhrase.into())
    }

    /// Gives a service's failure as `$cause`, in the language of the rest.
    pub(crate) fn because(mut self, failure: &RailError) -> Self {
        let (id, detail) = match failure {
            RailError::Unreachable(detail) => ("cause-unreachable", detail.clone()),
            RailError::BadReply(detail) => ("cause-bad-reply", detail.clone()),
            RailError::Server(status) => ("cause-status", status.to_string()),
            RailError::Timeout => ("cause-timeout", String::new()),
            RailError::RateLimited { .. } => ("cause-rate-limited", String::new()),
            RailError::KeyRejected => ("cause-key-rejected", String::new()),
            RailError::NotFound => ("cause-not-found", String::new()),
            RailError::Unsupported => ("cause-unsupported", String::new()),
        };
        self.cause = Some(id);
        self.with("detail", detail)
    }

    pub fn view(&self, language: Language) -> ErrorView {
        let mut args = self.args.clone();
        args.extend(
            self.cause
                .map(|id| ("cause", language.format(id, &self.args))),
        );
        ErrorView {
            code: self.code.to_owned(),
            message: language.format(self.code, &args),
        }
    }

    pub fn file(path: &std::path::Path, cause: impl fmt::Display) -> Self {
        Self::fault("error-file")
            .with("path", path.display())
            .with("cause", cause)
    }

    pub(crate) fn amount(error: AmountError, unit: &Unit) -> Self {
        match error {
            AmountError::Empty => Self::input("error-amount-empty"),
            AmountError::NotANumber => Self::input("error-amount-not-a-number"),
            AmountError::Negative => Self::input("error-amount-negative"),
            AmountError::Zero => Self::input("error-amount-zero"),
            AmountError::TooLarge => Self::input("error-amount-too-large"),
            AmountError::TooManyDecimals { allowed: 0 } => {
                Self::input("error-amount-no-decimals").with("unit", &unit.code)
            }
            AmountError::TooManyDecimals { allowed } => Self::input("error-amount-decimals")
                .with("unit", &unit.code)
                .with("count", allowed),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.view(Language::default()).message)
    }
}

impl std::error::Error for Error {}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Self {
        match error {
            StoreError::TooNew { .. } => Self::fault("error-books-too-new"),
            StoreError::Damaged(cause) => Self::fault("error-books-damaged").with("cause", cause),
            StoreError::DiskFull => Self::fault("error-disk-full"),
            StoreError::ReadOnly => Self::fault("error-disk-read-only"),
            StoreError::Busy => Self::fault("error-books-busy"),
            StoreError::Other(cause) => Self::fault("error-disk").with("cause", cause),
        }
    }
}

impl From<ConfigError> for Error {
    fn from(error: ConfigError) -> Self {
        Self::input("error-environment").with("cause", error)
    }
}

impl From<PasteError> for Error {
    fn from(error: PasteError) -> Self {
        Self::input(match error {
            PasteError::Empty => "error-address-empty",
            PasteError::TooLong => "error-address-too-long",
            PasteError::RecoveryPhrase => "error-recovery-phrase",
            PasteError::BadChecksum => "error-address-checksum",
            PasteError::TestnetAddress => "error-address-testnet",
            PasteError::MainnetAddress => "error-address-mainnet",
            PasteError::TokenMaster => "error-address-token-master",
            PasteError::NeedsMemo => "error-address-needs-memo",
            PasteError::OtherChain => "error-address-other-chain",
            PasteError::NotAnAddress => "error-address-unreadable",
        })
    }
}
