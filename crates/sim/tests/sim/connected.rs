//! The app's side of a TON Connect session, for tests that need a wallet to act.

use base64::{Engine, engine::general_purpose::STANDARD};
use crypto_box::{Nonce, PublicKey, SalsaBox, SecretKey, aead::Aead};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::Response;
use serde_json::{Value, json};
use tontill_sim::{Service, Sim, Wallet};

use crate::support::*;

pub struct Connected {
    sim: Sim,
    secret: SecretKey,
    stream: Response,
    wallet_id: String,
    requests: u8,
}

impl Connected {
    pub async fn to(sim: &Sim, wallet: &Wallet) -> Self {
        let secret = SecretKey::from_bytes([7; 32]);
        let id = hex::encode(secret.public_key());
        let request =
            json!({ "manifestUrl": sim.manifest_url(), "items": [{ "name": "ton_addr" }] })
                .to_string();
        let request = utf8_percent_encode(&request, NON_ALPHANUMERIC);
        wallet
            .connect(&format!("tc://?v=2&id={id}&r={request}"))
            .unwrap();
        let events = format!("{}/events?client_id={id}", sim.bridge_url());
        let mut connected = Self {
            sim: sim.clone(),
            secret,
            stream: get_url(&events).send().await.unwrap(),
            wallet_id: String::new(),
            requests: 0,
        };
        assert_eq!(connected.hear().await["event"], "connect");
        connected
    }

    /// The wallet's result, which must not be an error.
    pub async fn ask(&mut self, method: &str, messages: Value) -> Value {
        self.requests += 1;
        let params = json!({ "messages": messages }).to_string();
        let request =
            json!({ "method": method, "params": [params], "id": self.requests.to_string() });
        let nonce = Nonce::from([self.requests; 24]);
        let sealed = self
            .cipher()
            .encrypt(&nonce, request.to_string().as_bytes());
        let body = STANDARD.encode([&nonce[..], &sealed.unwrap()[..]].concat());
        let id = hex::encode(self.secret.public_key());
        let path = format!(
            "/bridge/message?client_id={id}&to={}&ttl=300",
            self.wallet_id
        );
        let sending = post(&self.sim, Service::Bridge, &path, &Value::Null).body(body);
        assert_eq!(status(sending).await, 200);
        let answer = self.hear().await;
        assert!(answer["error"].is_null(), "{answer}");
        answer["result"].clone()
    }

    async fn hear(&mut self) -> Value {
        let mut text = String::new();
        while !text.contains("}\n\n") {
            text += str::from_utf8(&self.stream.chunk().await.unwrap().unwrap()).unwrap();
        }
        let data = text.lines().find_map(|line| line.strip_prefix("data: "));
        let data: Value = serde_json::from_str(data.unwrap()).unwrap();
        self.wallet_id = data["from"].as_str().unwrap().to_owned();
        let bytes = STANDARD.decode(data["message"].as_str().unwrap()).unwrap();
        let (nonce, sealed) = bytes.split_first_chunk::<24>().unwrap();
        let text = self.cipher().decrypt(&Nonce::from(*nonce), sealed).unwrap();
        serde_json::from_slice(&text).unwrap()
    }

    fn cipher(&self) -> SalsaBox {
        let wallet = PublicKey::from_slice(&hex::decode(&self.wallet_id).unwrap()).unwrap();
        SalsaBox::new(&wallet, &self.secret)
    }
}
