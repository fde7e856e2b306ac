//! Which language and region apply: the owner's choice, or else what suits the reader.

use jiff::tz::TimeZone;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use unic_langid::LanguageIdentifier;

use super::{Language, Region};
use crate::shop::Settings;
use crate::till::lock;
use crate::{Error, Result, Till};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct LanguageChoice {
    /// Null follows the system.
    pub language: Option<Language>,
    /// The region for numbers and dates. Null follows the language and the system.
    pub locale: Option<String>,
}

impl LanguageChoice {
    pub(crate) fn check(&self) -> Result<()> {
        match &self.locale {
            Some(locale) if !super::locales().any(|offered| offered == locale) => {
                let known = super::locales().collect::<Vec<_>>().join(", ");
                Err(Error::input("error-unknown-region").with("known", known))
            }
            _ => Ok(()),
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Audience {
    /// Gets the owner's choice, or else English.
    #[default]
    Terminal,
    /// Gets the owner's choice, or else this locale of the system.
    Desktop(String),
    /// Always gets English.
    Program,
}

impl Audience {
    pub(crate) fn desktop() -> Self {
        Self::on_system(&sys_locale::get_locale().unwrap_or_default())
    }

    /// `C` and `POSIX` name no language.
    fn on_system(locale: &str) -> Self {
        match locale.parse::<LanguageIdentifier>() {
            Ok(mut id) if id.language.as_str().len() <= 3 && !id.language.is_empty() => {
                id.clear_variants();
                Self::Desktop(id.to_string())
            }
            _ => Self::Terminal,
        }
    }
}

/// Kept beside the books, so that wording something never reads them.
#[derive(Clone, Debug, Default)]
pub(crate) struct Wording {
    pub(crate) choice: LanguageChoice,
    pub(crate) audience: Audience,
    pub(crate) timezone: String,
}

impl Wording {
    pub(crate) fn adopt(&mut self, settings: &Settings) {
        self.choice = LanguageChoice {
            language: settings.language,
            locale: settings.locale.clone(),
        };
        self.timezone.clone_from(&settings.timezone);
    }

    pub(crate) fn language(&self) -> Language {
        let chosen = self.choice.language;
        match &self.audience {
            Audience::Terminal => chosen,
            Audience::Desktop(system) => chosen.or_else(|| Language::of_locale(system)),
            Audience::Program => None,
        }
        .unwrap_or_default()
    }

    pub(crate) fn locale(&self) -> &str {
        let suits = |system| {
            let chosen = self.choice.language;
            chosen.is_none() || chosen == Language::of_locale(system)
        };
        match (&self.audience, &self.choice.locale) {
            (Audience::Terminal | Audience::Desktop(_), Some(chosen)) => chosen,
            (Audience::Desktop(system), None) if suits(system) => system,
            _ => self.language().home_locale(),
        }
    }
}

impl Till {
    /// Cheap, and safe inside a transaction.
    pub fn language(&self) -> Language {
        lock(&self.wording).language()
    }

    /// Writes numbers and times for people. Safe inside a transaction.
    pub fn region(&self) -> Region {
        let wording = lock(&self.wording).clone();
        let zone = TimeZone::get(&wording.timezone).unwrap_or(TimeZone::UTC);
        Region::new(wording.locale(), zone)
    }

    /// For output that programs read, which must not change with the shop's language.
    pub fn keep_to_english(&self) {
        lock(&self.wording).audience = Audience::Program;
    }

    pub fn choose_language(&self, choice: LanguageChoice) -> Result<()> {
        choice.check()?;
        self.edit_settings(|shop, _| {
            (shop.language, shop.locale) = (choice.language, choice.locale);
            Ok(())
        })?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::*;

    #[test]
    fn the_owner_s_choice_comes_before_the_system_s() {
        for (system, language, locale, expected) in [
            ("es-MX", None, None, (Spanish, "es-MX")),
            ("es-MX", Some(Spanish), None, (Spanish, "es-MX")),
            ("es-MX", Some(Russian), None, (Russian, "ru-RU")),
            ("ru-RU", None, Some("de-DE"), (Russian, "de-DE")),
            ("fr-FR", None, None, (English, "fr-FR")),
            ("C", None, None, (English, "en-US")),
            ("POSIX", None, None, (English, "en-US")),
            ("", Some(Spanish), None, (Spanish, "es-ES")),
        ] {
            let locale = locale.map(str::to_owned);
            let wording = Wording {
                choice: LanguageChoice { language, locale },
                audience: Audience::on_system(system),
                ..Wording::default()
            };
            assert_eq!((wording.language(), wording.locale()), expected, "{system}");
        }
    }
}
