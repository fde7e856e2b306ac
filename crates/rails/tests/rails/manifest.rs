use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use axum::Router;
use axum::http::HeaderMap;
use axum::routing::get;
use serde_json::{Value, json};
use tontill_rails::connect::*;
use tontill_rails::{ConfigError, Endpoints, RailError};
use tontill_ton::Network;

use crate::canned::{connector, host};

const PNG: &[u8] = b"\x89PNG\r\n\x1a\n....";

fn configured(name: &str, value: &str) -> Result<Connector, ConfigError> {
    let lookup = |asked: &str| (asked == name).then(|| value.to_owned());
    Endpoints::from_variables(Network::Mainnet, lookup).map(|endpoints| Connector::new(&endpoints))
}

/// Publishes our own manifest after `edit`, and checks it.
async fn check(
    edit: fn(&mut Value),
    cors: &'static str,
    icon: &'static [u8],
) -> Result<(), ManifestProblem> {
    let manifest = async move |headers: HeaderMap| {
        let site = format!("http://{}/shop", headers["host"].to_str().unwrap());
        let mut json =
            serde_json::from_str(&connector().manifest_json(&site, "Cafe").unwrap()).unwrap();
        edit(&mut json);
        ([("access-control-allow-origin", cors)], json.to_string())
    };
    let router = Router::new()
        .route(&format!("/shop/{MANIFEST_FILE}"), get(manifest))
        .route(&format!("/shop/{ICON_FILE}"), get(icon));
    let url = connector()
        .manifest_address(&(host(router).await + "/shop/"))
        .unwrap();
    connector().check_manifest(&url).await
}

#[test]
fn a_typed_address_becomes_the_manifests() {
    let connector = configured("", "").unwrap();
    for (typed, path) in [
        (" shop.example ", "tonconnect-manifest.json"),
        (
            "https://shop.example/till/?a#b",
            "till/tonconnect-manifest.json",
        ),
        ("shop.example/till/own.json", "till/own.json"),
    ] {
        assert_eq!(
            connector.manifest_address(typed),
            Ok(format!("https://shop.example/{path}"))
        );
    }
    for typed in [
        "",
        "two words",
        "https://name:word@shop.example",
        &"a.".repeat(200),
    ] {
        assert_eq!(
            connector.manifest_address(typed),
            Err(ManifestProblem::NotAnAddress),
            "{typed}"
        );
    }
    for typed in [
        "http://shop.example",
        "laptop",
        "nas.local.",
        "192.168.1.5",
        "100.64.0.1",
        "[::1]",
        "http://127.0.0.1:80",
    ] {
        assert_eq!(
            connector.manifest_address(typed),
            Err(ManifestProblem::NotPublic),
            "{typed}"
        );
    }
    assert_eq!(
        serde_json::from_str::<Value>(
            &connector
                .manifest_json("shop.example/till/own.json", "\"Café\"")
                .unwrap()
        )
        .unwrap(),
        json!({"url": "https://shop.example/till", "name": "\"Café\"", "iconUrl": "https://shop.example/till/tonconnect-icon.png"})
    );
}

#[tokio::test]
async fn each_fault_of_a_published_manifest_is_named() {
    use ManifestProblem::*;
    assert_eq!(check(|_| (), "*", PNG).await, Ok(()));
    assert_eq!(
        check(|_| (), "https://shop.example", PNG).await,
        Err(NoCors)
    );
    assert_eq!(check(|_| (), "*", b"<svg/>").await, Err(Icon));
    assert_eq!(
        check(|json| json["iconUrl"] = json!("icon.png"), "*", PNG).await,
        Err(Icon)
    );
    assert_eq!(
        check(
            |json| json["url"] = json!("https://other.example"),
            "*",
            PNG
        )
        .await,
        Err(OtherHost)
    );
    assert_eq!(
        check(|json| json["name"] = json!(""), "*", PNG).await,
        Err(NotAManifest)
    );
    assert_eq!(
        check(|json| json["version"] = json!(1), "*", PNG).await,
        Err(NotAManifest)
    );
    assert_eq!(
        check(|json| *json = json!([]), "*", PNG).await,
        Err(NotAManifest)
    );
    let empty = host(Router::new()).await;
    assert_eq!(
        connector().check_manifest(&empty).await,
        Err(Unreachable(RailError::NotFound))
    );
}

#[tokio::test]
async fn proof_domains_come_from_the_manifest_once_it_can_be_read() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counted = calls.clone();
    let manifest = async move || match counted.fetch_add(1, Ordering::SeqCst) {
        0 => String::new(),
        _ => json!({"url": "https://shop.example:8443/a", "name": "n", "iconUrl": "i"}).to_string(),
    };
    let (url, connector) = (host(Router::new().fallback(manifest)).await, connector());
    assert_eq!(
        connector.proof_domains(&url).await,
        ["127.0.0.1", &url["http://".len()..]]
    );
    for _ in 0..2 {
        assert_eq!(
            connector.proof_domains(&url).await,
            ["shop.example", "shop.example:8443"]
        );
    }
    assert_eq!(calls.load(Ordering::SeqCst), 2);
}

#[test]
fn overrides_must_be_secure_full_addresses() {
    let (manifest, bridge) = ("TONTILL_MANIFEST_URL", "TONTILL_BRIDGE_URL");
    let (public, local) = ("https://shop.example/m.json", "http://127.0.0.1:81/bridge");
    assert_eq!(
        configured(manifest, public)
            .unwrap()
            .manifest_override()
            .unwrap(),
        public
    );
    assert_eq!(
        configured(bridge, local)
            .unwrap()
            .bridge_override()
            .unwrap(),
        local
    );
    assert_eq!(
        configured(bridge, "http://shop.example").err(),
        Some(ConfigError::InsecureUrl(bridge))
    );
    assert_eq!(
        configured(manifest, "shop.example").err(),
        Some(ConfigError::NotAUrl(manifest))
    );
    let practice = Endpoints::loopback([])
        .unwrap()
        .with_connect(Some(public), Some(local), local);
    assert_eq!(practice.err(), Some(ConfigError::ConnectNotLoopback));
}
