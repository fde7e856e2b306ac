//! Languages, and how numbers and dates are written.

mod catalogue;
mod choice;
mod conventions;
mod region;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

pub use choice::LanguageChoice;
pub(crate) use choice::{Audience, Wording};
pub use region::Region;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub enum Language {
    #[default]
    #[serde(rename = "en")]
    English,
    #[serde(rename = "ru")]
    Russian,
    #[serde(rename = "es")]
    Spanish,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::English, Self::Russian, Self::Spanish];

    pub fn tag(self) -> &'static str {
        match self {
            Self::English => "en",
            Self::Russian => "ru",
            Self::Spanish => "es",
        }
    }

    pub(crate) fn of_locale(locale: &str) -> Option<Self> {
        let tag = locale.split('-').next()?;
        Self::ALL.into_iter().find(|each| each.tag() == tag)
    }

    fn home_locale(self) -> &'static str {
        match self {
            Self::English => "en-US",
            Self::Russian => "ru-RU",
            Self::Spanish => "es-ES",
        }
    }
}

/// The regions that Settings offers.
pub fn locales() -> impl Iterator<Item = &'static str> {
    conventions::ALL.iter().map(|each| each.locale)
}
