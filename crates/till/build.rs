//! Embeds every catalogue under `locales/<language>/<window|till>/`, and the storefront's page.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    embed_catalogues()?;
    embed_storefront()
}

fn embed_storefront() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=../../storefront");
    let mut rows = String::new();
    for file in listing(&Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../storefront"))? {
        if file
            .extension()
            .is_some_and(|ending| ["html", "css", "js"].iter().any(|served| ending == *served))
        {
            let name = file.file_name().ok_or("a file has no name")?;
            rows += &format!("({name:?}, {:?}),\n", fs::read_to_string(&file)?);
        }
    }
    write_table("storefront.rs", &rows)
}

fn write_table(name: &str, rows: &str) -> Result<(), Box<dyn Error>> {
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join(name),
        format!("&[{rows}]"),
    )?)
}

fn embed_catalogues() -> Result<(), Box<dyn Error>> {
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
    write_table("catalogues.rs", &rows)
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
