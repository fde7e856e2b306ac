//! Embeds every catalogue under `locales/<language>/<window|till>/`.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=../../locales");
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../locales");
    let mut rows = String::new();
    for language in listing(&root)? {
        for part in listing(&language)? {
            let mut source = String::new();
            for file in listing(&part)? {
                if file.extension().is_some_and(|ending| ending == "ftl") {
                    source += &fs::read_to_string(file)?;
                    source.push('\n');
                }
            }
            let [language, part] = [&language, &part].map(|path| path.file_name());
            let (language, part) = language.zip(part).ok_or("a folder has no name")?;
            rows += &format!("({language:?}, {part:?}, {source:?}),\n");
        }
    }
    let table = Path::new(&env::var("OUT_DIR")?).join("catalogues.rs");
    Ok(fs::write(table, format!("&[{rows}]"))?)
}

/// In a fixed order. A stray file among the folders lists nothing.
fn listing(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    if !folder.is_dir() {
        return Ok(Vec::new());
    }
    let entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}
