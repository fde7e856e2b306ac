//! Gives every command a permission of its own, so that a window can be granted only what it needs.

use tauri_build::{AppManifest, Attributes, WindowsAttributes};

macro_rules! commands {
    ($($group:ident { $($name:ident($request:ty) -> $response:ty;)* })*) => {
        const COMMANDS: &[&str] = &[$($(stringify!($name),)*)*];
    };
}
include!("../crates/till/src/api/commands.rs");

macro_rules! shell_commands {
    ($($group:ident { $($name:ident;)* })*) => {
        const SHELL_COMMANDS: &[&str] = &[$($(stringify!($name),)*)*];
    };
}
include!("../crates/till/src/api/shell.rs");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // The pages are built into the binary, new files included.
    println!("cargo:rerun-if-changed=ui");
    println!("cargo:rerun-if-changed=src-tauri/capabilities");
    // Without a pattern, the build would watch the folder that it writes, and never be fresh.
    let manifest = AppManifest::new()
        .commands([COMMANDS, SHELL_COMMANDS].concat().leak())
        .permissions_path_pattern("src-tauri/permissions/*");
    let windows =
        WindowsAttributes::new().app_manifest(include_str!("../packaging/windows.manifest"));
    let attributes = Attributes::new()
        .windows_attributes(windows)
        .app_manifest(manifest)
        .capabilities_path_pattern("src-tauri/capabilities/*.json");
    Ok(tauri_build::try_build(attributes)?)
}
