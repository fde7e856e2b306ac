//! The till's listener, as callers reach it.

use tontill_sim::Webhook;
use tontill_till::view::*;

use crate::harness::{Shop, until};

impl Shop {
    pub async fn listener(&self) -> ListenerState {
        self.till.providers(Empty {}).await.unwrap().listener
    }

    /// Turns the listener on, and gives its origin.
    pub async fn listen(&self) -> String {
        assert_eq!(self.listener().await, ListenerState::Off);
        let address = Some("0".into());
        self.till
            .set_listener(ListenerRequest { address })
            .await
            .unwrap();
        until("it listens", async || {
            self.listener().await != ListenerState::Off
        })
        .await;
        let ListenerState::Listening { address } = self.listener().await else {
            panic!("it cannot listen");
        };
        assert!(address.starts_with("127.0.0.1:"));
        format!("http://{address}")
    }
}

pub fn client() -> reqwest::Client {
    reqwest::Client::builder()
        .no_proxy()
        .tls_certs_only([])
        .build()
        .unwrap()
}

pub async fn post(url: &str, call: &Webhook) -> u16 {
    let mut request = client().post(url).body(call.body.clone());
    for (name, value) in &call.headers {
        request = request.header(name, value);
    }
    request.send().await.unwrap().status().as_u16()
}
