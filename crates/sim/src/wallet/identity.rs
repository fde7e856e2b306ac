//! A wallet's key and address, and how it proves them.

use base64::{Engine, engine::general_purpose::STANDARD};
use ed25519_dalek::{Signer, SigningKey};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use ton_core::{
    cell::{TonCell, TonHash},
    traits::tlb::TLB,
    types::TonAddress,
};

use super::{ProofStyle, WalletSetup, link::ConnectLink};
use crate::{SimError, address, body::cell};

/// No real contract's code, so an app cannot know where the key sits in the data.
const CODE: &str = "practice wallet";
const DAY_SECONDS: i64 = 86_400;

pub(super) struct Identity {
    pub key: SigningKey,
    pub address: TonAddress,
    state_init: Option<TonCell>,
}

/// Anyone can derive these keys. No real contract accepts them, as none has [`CODE`].
fn practice_key(name: &str) -> SigningKey {
    SigningKey::from_bytes(&Sha256::digest(format!("{CODE} {name}")).into())
}

impl Identity {
    pub fn new(setup: &WalletSetup) -> Result<Self, SimError> {
        let key = practice_key(&setup.seed.to_string());
        if let Some(existing) = &setup.address {
            let address = address::parse(existing)?;
            return Ok(Self {
                key,
                address,
                state_init: None,
            });
        }
        let code = cell(|b| Ok(b.write_bits(CODE, CODE.len() * 8)?))?;
        let data = cell(|b| Ok(b.write_bits(key.verifying_key().as_bytes(), 256)?))?;
        let state_init = cell(|b| {
            b.write_num(&0b00110_u8, 5)?;
            b.write_ref(code)?;
            Ok(b.write_ref(data)?)
        })?;
        let address = TonAddress::new(0, *state_init.hash()?);
        Ok(Self {
            key,
            address,
            state_init: Some(state_init),
        })
    }

    pub fn public_key(&self) -> TonHash {
        TonHash::from_slice_sized(self.key.verifying_key().as_bytes())
    }

    /// The connect event's answers to the items that the link asks for.
    pub fn items(
        &self,
        setup: &WalletSetup,
        link: &ConnectLink,
        now: i64,
    ) -> Result<Vec<Value>, SimError> {
        let state_init = self
            .state_init
            .as_ref()
            .map(TLB::to_boc_base64)
            .transpose()?;
        let mut items = vec![json!({
            "name": "ton_addr",
            "address": self.address.to_hex(),
            "network": setup.network(),
            "publicKey": hex::encode(self.public_key().as_slice()),
            "walletStateInit": state_init.unwrap_or_default(),
        })];
        if let Some(nonce) = &link.nonce {
            items.push(self.proof(setup.proof, &link.domain, nonce, now));
        }
        Ok(items)
    }

    fn proof(&self, style: ProofStyle, domain: &str, nonce: &str, now: i64) -> Value {
        let (mut key, mut domain, mut nonce, mut time) = (self.key.clone(), domain, nonce, now);
        match style {
            ProofStyle::Honest => {}
            ProofStyle::None => {
                return json!({ "name": "ton_proof", "error": { "code": 400, "message": "Not supported" } });
            }
            ProofStyle::Stale => time -= DAY_SECONDS,
            ProofStyle::ForeignDomain => domain = "elsewhere.example",
            ProofStyle::OtherNonce => nonce = "another-nonce",
            ProofStyle::Forged => key = practice_key("forger"),
        }
        let message = Sha256::new()
            .chain_update("ton-proof-item-v2/")
            .chain_update(self.address.workchain.to_be_bytes())
            .chain_update(self.address.hash.as_slice())
            .chain_update((domain.len() as u32).to_le_bytes())
            .chain_update(domain)
            .chain_update(time.to_le_bytes())
            .chain_update(nonce)
            .finalize();
        let signed = Sha256::new()
            .chain_update(b"\xff\xffton-connect")
            .chain_update(message)
            .finalize();
        json!({
            "name": "ton_proof",
            "proof": {
                "timestamp": time,
                "domain": { "lengthBytes": domain.len(), "value": domain },
                "signature": STANDARD.encode(key.sign(&signed).to_bytes()),
                "payload": nonce,
            },
        })
    }
}
