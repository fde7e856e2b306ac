//! Checks recorded exchanges against a service's own OpenAPI file.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// The validator's complaints about each exchange. `file` is under `../shared/data`.
pub fn complaints(provider: &str, file: &str, replies: &[Value]) -> Vec<Vec<String>> {
    // Cargo runs tests in their package's folder.
    let root = std::env::current_dir().unwrap().join("../..");
    let mut node = Command::new("node")
        .arg(root.join("tests/oracle/openapi.mjs"))
        .arg(provider)
        .arg(root.join("../shared/data").join(file))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("node must be installed");
    node.stdin
        .take()
        .unwrap()
        .write_all(json!(replies).to_string().as_bytes())
        .ok();
    let output = node.wait_with_output().unwrap();
    assert!(
        output.status.success(),
        "the validator failed; has `npm ci` been run in tests/oracle?"
    );
    let complaints: Vec<Vec<String>> = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(complaints.len(), replies.len());
    complaints
}
