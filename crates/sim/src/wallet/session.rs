//! The encrypted channel between a wallet and one app.

use std::sync::atomic::{AtomicU64, Ordering};

use base64::{Engine, engine::general_purpose::STANDARD};
use crypto_box::{Nonce, PublicKey, SalsaBox, SecretKey, aead::Aead};
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::{
    SimError,
    bridge::mailbox::{Bridge, LONGEST_TTL_SECONDS, Letter},
    world::wall_clock_lt,
};

const NONCE_BYTES: usize = 24;

pub(super) struct Session {
    bridge: Bridge,
    own_id: String,
    app_id: String,
    cipher: SalsaBox,
    pub last_request_id: Option<u64>,
}

/// Never the same twice, but not secret: practice sessions have nothing to hide.
fn fresh_bytes() -> [u8; 32] {
    static DRAWN: AtomicU64 = AtomicU64::new(0);
    let count = DRAWN.fetch_add(1, Ordering::Relaxed);
    Sha256::digest(format!("{} {count}", wall_clock_lt())).into()
}

impl Session {
    pub fn new(app_key: [u8; 32], bridge: Bridge) -> Self {
        let secret = SecretKey::from_bytes(fresh_bytes());
        Self {
            bridge,
            own_id: hex::encode(secret.public_key().as_bytes()),
            app_id: hex::encode(app_key),
            cipher: SalsaBox::new(&PublicKey::from_bytes(app_key), &secret),
            last_request_id: None,
        }
    }

    pub fn seal(&self, content: &Value, now: i64) -> Result<Letter, SimError> {
        let nonce = Nonce::from_iter(fresh_bytes().into_iter().take(NONCE_BYTES));
        let sealed = self
            .cipher
            .encrypt(&nonce, content.to_string().as_bytes())
            .map_err(|error| SimError::Cell(error.to_string()))?;
        Ok(Letter {
            bridge: self.bridge,
            from: self.own_id.clone(),
            to: self.app_id.clone(),
            message: STANDARD.encode([&nonce[..], &sealed[..]].concat()),
            expires_at: now.saturating_add(LONGEST_TTL_SECONDS),
        })
    }

    /// `None` for a letter that is another session's, or does not decrypt to JSON.
    pub fn open(&self, letter: &Letter) -> Option<Value> {
        if letter.bridge != self.bridge || letter.to != self.own_id || letter.from != self.app_id {
            return None;
        }
        let bytes = STANDARD.decode(&letter.message).ok()?;
        let (nonce, sealed) = bytes.split_first_chunk::<NONCE_BYTES>()?;
        let text = self.cipher.decrypt(&Nonce::from(*nonce), sealed).ok()?;
        serde_json::from_slice(&text).ok()
    }
}
