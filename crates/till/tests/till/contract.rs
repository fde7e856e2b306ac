//! What Rust and the window must agree on.

use std::fs;
use std::path::{Path, PathBuf};

/// Cargo runs tests in their package's folder.
pub fn repository() -> PathBuf {
    std::env::current_dir().unwrap().join("../..")
}

pub fn sources(folder: &Path, ending: &str) -> String {
    let read = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => sources(&path, ending),
        Some(extension) if extension == ending => fs::read_to_string(path).unwrap() + "\n",
        _ => String::new(),
    };
    fs::read_dir(folder)
        .unwrap()
        .map(|entry| read(entry.unwrap().path()))
        .collect()
}

#[test]
fn the_typescript_declarations_are_current() {
    let (path, generated) = (
        repository().join("ui/api.d.ts"),
        tontill_till::api::declarations(),
    );
    if std::env::var_os("UPDATE_API").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let stored = fs::read_to_string(path)
        .unwrap_or_default()
        .replace("\r\n", "\n");
    assert!(
        stored == generated,
        "ui/api.d.ts is stale: run this test with UPDATE_API=1"
    );
}
