//! Service addresses and keys.

use std::fs::{self, File};

use tontill_sim::{Reply, Service};

use crate::program::*;

#[tokio::test]
async fn a_service_url_must_be_an_origin_on_https_or_loopback() {
    let mut till = Program::shop().await;
    let origin = till.sim.url(Service::TonCenter);
    for (url, cause) in [
        ("http://till.invalid".to_owned(), "HTTPS"),
        (format!("{origin}/?api_key={KEY}"), "TONTILL_TONCENTER_URL"),
    ] {
        till.env.insert("TONTILL_TONCENTER_URL".into(), url);
        assert!(!till.refuses(&["sync"], 2, cause).await.contains(KEY));
    }
    till.env
        .insert("TONTILL_TONCENTER_URL".into(), format!("{origin}/"));
    till.sim.clear_requests(Service::TonCenter);
    till.json(&["sync"]).await;
    let request = till.sim.requests(Service::TonCenter).remove(0);
    assert!(request.path.starts_with("/api/v3/"));
    assert_eq!(request.key.as_deref(), Some(KEY));
}

#[tokio::test]
async fn sync_with_a_wrong_key_works_and_says_so() {
    let till = Program::shop().await;
    till.sim.accept_keys(Service::TonCenter, &["another-key"]);
    let order = till.json(&["charge", "5"]).await;
    till.sim.send(scan(&order)).unwrap();
    let output = till.command(&["sync"]).output().await.unwrap();
    let warning = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() && warning.contains("key is wrong"),
        "{output:?}"
    );
    assert_eq!(till.json(&["orders"]).await[0]["status"], "paid");
}

#[tokio::test]
async fn a_key_reaches_no_file_even_when_a_service_repeats_it() {
    let till = Program::shop().await;
    for service in Service::CHAIN {
        for status in [500, 400, 200] {
            let body = format!(r#"{{"error":"bad {KEY}","transactions":"{KEY}"}}"#);
            till.sim.script(service, Reply::Custom { status, body });
        }
        till.sim.accept_keys(service, &["another-key"]);
    }
    let mut watch = Talker::start(&mut till.command(&["watch", "--json"]));
    let warned = |line: &serde_json::Value| {
        assert!(!line.to_string().contains(KEY));
        line["health"]["warnings"][0]["code"] == "warning-key-rejected"
    };
    watch.until(warned).await;
    let stop = format!("kill {}", watch.child.id().unwrap());
    till.launch("/bin/sh", &["-c", &stop])
        .status()
        .await
        .unwrap();
    assert!(watch.child.wait().await.unwrap().success());
    assert!(
        files(&till.data().join("logs"))
            .values()
            .any(|log| !log.is_empty())
    );
    assert_in_no_file(till.home.path(), KEY);
}

#[tokio::test]
async fn with_no_keyring_a_key_is_not_saved_anywhere() {
    let till = Program::shop().await;
    let input = tempfile::NamedTempFile::new().unwrap();
    fs::write(&input, format!("{KEY}\n")).unwrap();
    let mut command = till.command(&["key", "set", "tonapi"]);
    command.stdin(File::open(&input).unwrap());
    assert!(!fails(command, 1, "no keyring").await.contains(KEY));
    assert_in_no_file(till.home.path(), KEY);
}

#[tokio::test]
async fn a_key_typed_as_an_argument_is_not_repeated() {
    let till = Program::new().await;
    let complaint = till
        .refuses(&["key", "set", "tonapi", KEY], 2, "standard input")
        .await;
    assert!(!complaint.contains(KEY));
}
