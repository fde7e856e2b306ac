//! The key pair of one session, which seals letters and can spend nothing.

use base64::prelude::{BASE64_STANDARD, Engine};
use crypto_box::aead::Aead;
use crypto_box::{PublicKey, SalsaBox, SecretKey};
use tontill_ton::decode_base64;

const NONCE_BYTES: usize = 24;

#[derive(Clone)]
pub struct SessionKeys {
    secret: SecretKey,
}

impl SessionKeys {
    pub fn from_secret(secret: [u8; 32]) -> Self {
        Self {
            secret: SecretKey::from_bytes(secret),
        }
    }

    /// The public key in hex, by which the bridge and the wallet know this side.
    pub fn client_id(&self) -> String {
        hex::encode(self.secret.public_key().as_bytes())
    }

    /// The text that a bridge carries. `nonce` must be random and never used twice.
    pub fn seal(&self, to: &str, nonce: [u8; NONCE_BYTES], plaintext: &[u8]) -> Option<String> {
        let sealed = self
            .shared_with(to)?
            .encrypt(&nonce.into(), plaintext)
            .ok()?;
        Some(BASE64_STANDARD.encode([&nonce[..], &sealed].concat()))
    }

    pub fn open(&self, from: &str, message: &str) -> Option<Vec<u8>> {
        let bytes = decode_base64(message)?;
        let (nonce, sealed) = bytes.split_first_chunk::<NONCE_BYTES>()?;
        self.shared_with(from)?
            .decrypt(&(*nonce).into(), sealed)
            .ok()
    }

    fn shared_with(&self, client_id: &str) -> Option<SalsaBox> {
        let mut key = [0; 32];
        hex::decode_to_slice(client_id, &mut key).ok()?;
        Some(SalsaBox::new(&PublicKey::from_bytes(key), &self.secret))
    }
}
