//! The support bundle. It is built from a short list of facts, never from the books' rows, and its
//! text is then searched for secrets as a second defence.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use secrecy::{ExposeSecret, SecretString};
use serde_json::{Value, json};
use tontill_rails::Service;

use super::exam::Exam;
use crate::till::lock;
use crate::view::CheckupView;

const LOG_FILES: usize = 3;
const LOG_BYTES_EACH: u64 = 64 * 1024;
const HIDDEN: &str = "[hidden]";
/// Keys, addresses and hashes are all longer.
const TOKEN_LENGTH: usize = 20;

pub(super) struct Background {
    facts: Value,
    logs: PathBuf,
    secrets: Vec<SecretString>,
}

impl Background {
    pub(super) fn of(exam: &Exam) -> Self {
        let till = &exam.till;
        let shop = exam.shop.as_ref().map(|shop| {
            let methods = shop.methods(till.books).into_iter().map(|method| {
                json!({
                    "asset": method.offer.asset.code,
                    "feed": method.feed_id,
                    "manual_rate": shop.manual_rate(&method).is_some(),
                })
            });
            json!({
                "currency": shop.currency,
                "timezone": shop.timezone,
                "language": shop.language,
                "expiry_minutes": shop.expiry_minutes,
                "usd_peg": shop.usd_peg,
                "methods": Value::from_iter(methods),
            })
        });
        let sources = Service::ALL.map(|service| (service.id(), json!(till.key_source(service))));
        let mut secrets = lock(&till.keys.seen).clone();
        secrets.extend(keys_in_environment());
        Self {
            facts: json!({
                "version": env!("CARGO_PKG_VERSION"),
                "system": format!("{} {}", std::env::consts::OS, std::env::consts::ARCH),
                "database_bytes": exam.database().metadata().ok().map(|facts| facts.len()),
                "shop": shop,
                "key_sources": Value::from_iter(sources),
            }),
            logs: exam.folder.path().join("logs"),
            secrets,
        }
    }

    pub(super) fn bundle(&self, checkup: &CheckupView) -> String {
        let mut bundle =
            json!({"about": self.facts, "checkup": checkup, "log": log_end(&self.logs)});
        self.scrub(&mut bundle);
        format!("{bundle:#}\n")
    }

    fn scrub(&self, value: &mut Value) {
        match value {
            Value::String(text) => *text = self.scrubbed(text),
            Value::Array(items) => items.iter_mut().for_each(|item| self.scrub(item)),
            Value::Object(fields) => fields.values_mut().for_each(|item| self.scrub(item)),
            _ => {}
        }
    }

    fn scrubbed(&self, text: &str) -> String {
        let secrets = self
            .secrets
            .iter()
            .map(|secret| secret.expose_secret().trim());
        let mut text = secrets
            .filter(|secret| !secret.is_empty())
            .fold(text.to_owned(), |text, secret| text.replace(secret, HIDDEN));
        // The home folder's name is usually a person's.
        if let Some(home) = dirs::home_dir().filter(|home| home.parent().is_some()) {
            text = text.replace(&*home.to_string_lossy(), "~");
        }
        without_tokens(&text)
    }
}

fn keys_in_environment() -> impl Iterator<Item = SecretString> {
    std::env::vars_os().filter_map(|(name, value)| {
        let name = name.to_string_lossy().to_uppercase();
        (name.starts_with("TONTILL_") && name.ends_with("_KEY"))
            .then(|| value.to_string_lossy().into_owned().into())
    })
}

/// Hides each long run of characters that is not made of plain words.
fn without_tokens(text: &str) -> String {
    let in_token = |c: char| c.is_ascii_alphanumeric() || "_-+/$".contains(c);
    let is_word = |word: &str| {
        word.len() < TOKEN_LENGTH
            && (word.bytes().all(|byte| byte.is_ascii_uppercase())
                || word.bytes().enumerate().all(|(at, byte)| {
                    byte.is_ascii_lowercase() || (at == 0 && byte.is_ascii_uppercase())
                }))
    };
    let mut kept = String::new();
    for piece in text.split_inclusive(|c| !in_token(c)) {
        let run = piece.trim_end_matches(|c| !in_token(c));
        if run.len() < TOKEN_LENGTH || run.split(['-', '_', '/']).all(is_word) {
            kept.push_str(piece);
        } else {
            kept.push_str(&piece.replacen(run, HIDDEN, 1));
        }
    }
    kept
}

/// Oldest line first.
fn log_end(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut files: Vec<PathBuf> = entries
        .filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_file()))
        .filter(|entry| entry.file_name().to_string_lossy().starts_with("tontill."))
        .map(|entry| entry.path())
        .collect();
    files.sort();
    let latest = files.iter().skip(files.len().saturating_sub(LOG_FILES));
    latest
        .flat_map(|file| last_lines(file).unwrap_or_default())
        .collect()
}

fn last_lines(path: &Path) -> io::Result<Vec<String>> {
    let mut file = File::open(path)?;
    let start = file.metadata()?.len().saturating_sub(LOG_BYTES_EACH);
    file.seek(SeekFrom::Start(start))?;
    let mut bytes = Vec::new();
    file.take(LOG_BYTES_EACH).read_to_end(&mut bytes)?;
    // Half a line could hold half a secret, which would not be recognised.
    let text = String::from_utf8_lossy(&bytes);
    Ok(text
        .lines()
        .skip(usize::from(start > 0))
        .map(str::to_owned)
        .collect())
}
