//! Tauri embeds the bare window's page by way of `OUT_DIR`, which only a build script provides.

fn main() {
    println!("cargo:rerun-if-changed=bare");
}
