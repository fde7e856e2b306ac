//! A shop whose chain is `@ton/sandbox`. The oracle's first lines list its commands.

use std::process::Stdio;

use serde_json::Value;
use tokio::io::AsyncWriteExt;
use tokio::process::Command;

use crate::program::*;

const ORACLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/oracle/sandbox.mjs");

pub struct Market {
    pub till: Program,
    /// The oracle's addresses and URLs.
    pub chain: Value,
    sandbox: Talker,
}

impl Market {
    pub async fn open() -> Self {
        let mut sandbox = Talker::start(Command::new("node").arg(ORACLE).stdin(Stdio::piped()));
        let chain = sandbox.until(|_| true).await;
        let mut till = Program::new().await;
        till.env.remove("TONTILL_TONAPI_URL");
        till.env
            .insert("TONTILL_TONCENTER_URL".into(), field(&chain, "url").into());
        till.set_up(field(&chain, "shop")).await;
        till.json(&["token", "add", field(&chain, "master"), "--rate", "1"])
            .await;
        Self {
            till,
            chain,
            sandbox,
        }
    }

    pub async fn perform(&mut self, command: Value) -> Value {
        let input = self.sandbox.child.stdin.as_mut().unwrap();
        input
            .write_all(format!("{command}\n").as_bytes())
            .await
            .unwrap();
        let reply = self.sandbox.until(|_| true).await;
        assert_eq!(reply["ok"], true, "{command}: {reply}");
        reply
    }
}
