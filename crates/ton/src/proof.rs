//! `ton_proof`, by which a wallet shows that it holds an address's key.

use ed25519_dalek::{Signature, VerifyingKey};
use sha2::{Digest, Sha256};

use crate::Address;
use crate::cells::{hash_of, parse_root};
use crate::message::code_and_data;

const MAX_AGE_SECONDS: i64 = 15 * 60;
/// A phone's clock may run ahead of the till's.
const MAX_LEAD_SECONDS: i64 = 5 * 60;

/// The code hashes of wallets v3r2, v4r2 and v5r1, whose keys never change, and how many bits of
/// their data come before the key.
const KEY_POSITIONS: [(&str, usize); 3] = [
    (
        "84dafa449f98a6987789ba232358072bc0f76dc4524002a5d0918b9a75d2d599",
        64,
    ),
    (
        "feb5ff6820e2ff0d9483e7e0d62c817d846789fb4ae580c878866d959dabd5c0",
        64,
    ),
    (
        "20834b7b72b112147e1b2fb457b84e74d1a30f04f737d4f62a668e9552d2b72f",
        65,
    ),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Proof {
    pub domain: String,
    pub timestamp: i64,
    pub payload: String,
    pub signature: Vec<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProofError {
    #[error("the proof was made for another site")]
    Domain,
    #[error("the proof answers another request")]
    Nonce,
    #[error("the proof is too old, or dated ahead")]
    Stale,
    #[error("the wallet's contract does not match its address")]
    StateInit,
    #[error("the proof's signature is wrong")]
    Signature,
}

impl Proof {
    /// Using each nonce only once is the caller's part.
    pub fn check_terms(&self, domains: &[String], nonce: &str, now: i64) -> Result<(), ProofError> {
        let is_ours = |domain: &String| domain.eq_ignore_ascii_case(&self.domain);
        if !domains.iter().any(is_ours) {
            return Err(ProofError::Domain);
        }
        if nonce.is_empty() || self.payload != nonce {
            return Err(ProofError::Nonce);
        }
        let age = now.saturating_sub(self.timestamp);
        if !(-MAX_LEAD_SECONDS..=MAX_AGE_SECONDS).contains(&age) {
            return Err(ProofError::Stale);
        }
        Ok(())
    }

    /// `key` must come from the address's state-init or from the chain, never from the wallet's word.
    pub fn check_signature(&self, address: Address, key: &[u8; 32]) -> Result<(), ProofError> {
        let verified = || {
            let signature = Signature::from_slice(&self.signature).ok()?;
            let key = VerifyingKey::from_bytes(key).ok()?;
            key.verify_strict(&self.digest(address)?, &signature).ok()
        };
        verified().ok_or(ProofError::Signature)
    }

    /// The mix of byte orders is the protocol's.
    fn digest(&self, address: Address) -> Option<[u8; 32]> {
        let message = Sha256::new()
            .chain_update("ton-proof-item-v2/")
            .chain_update(i32::from(address.workchain).to_be_bytes())
            .chain_update(address.hash)
            .chain_update(u32::try_from(self.domain.len()).ok()?.to_le_bytes())
            .chain_update(&self.domain)
            .chain_update(u64::try_from(self.timestamp).ok()?.to_le_bytes())
            .chain_update(&self.payload)
            .finalize();
        let signed = Sha256::new()
            .chain_update(b"\xff\xffton-connect")
            .chain_update(message);
        Some(signed.finalize().into())
    }
}

/// `Ok(None)` is a contract of unknown code, whose key must be asked on the chain.
pub fn key_in_state_init(
    address: Address,
    state_init: &[u8],
) -> Result<Option<[u8; 32]>, ProofError> {
    let init = parse_root(state_init)
        .filter(|init| hash_of(init) == Some(address.hash))
        .ok_or(ProofError::StateInit)?;
    let Some((code, data)) = code_and_data(&init) else {
        return Ok(None);
    };
    let code_hash = hex::encode(hash_of(&code).ok_or(ProofError::StateInit)?);
    let Some((_, position)) = KEY_POSITIONS.iter().find(|(known, _)| *known == code_hash) else {
        return Ok(None);
    };
    // An exotic cell's bits are not the data that its hash stands for.
    if data.cell_type().is_exotic() {
        return Err(ProofError::StateInit);
    }
    let (mut parser, mut key) = (data.parser(), [0; 32]);
    parser
        .read_bits(*position)
        .and_then(|_| parser.read_bits_to(256, &mut key))
        .map_err(|_| ProofError::StateInit)?;
    Ok(Some(key))
}
