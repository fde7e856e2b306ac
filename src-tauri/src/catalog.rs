//! The dialogs that pick a catalogue file. The page never learns or names its path.

use std::path::PathBuf;

use serde::Deserialize;
use serde_json::Value;
use tauri::Window;
use tauri_plugin_dialog::{DialogExt, FilePath};
use tokio::sync::oneshot;
use tontill_till::App;

use crate::desktop::{Reply, parse};

#[derive(Deserialize)]
#[serde(tag = "format", rename_all = "lowercase")]
enum ExportRequest {
    Csv,
    Xlsx,
}

/// Replies whether the person chose a file, which the till then keeps.
pub async fn choose_import(app: &App, window: &Window) -> Reply {
    let till = app.worded(app.till())?;
    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog
        .add_filter("CSV, XLSX", &["csv", "xlsx", "tsv", "txt", "CSV", "XLSX"])
        .pick_file(move |file| drop(sender.send(file)));
    let Some(path) = path_from(chosen).await else {
        return Ok(false.into());
    };
    app.worded(till.choose_import(&path).await)?;
    Ok(true.into())
}

/// Replies whether the person chose a file.
pub async fn export_catalog(app: &App, window: &Window, request: Value) -> Reply {
    let till = app.worded(app.till())?;
    let ending = match parse(request)? {
        ExportRequest::Csv => "csv",
        ExportRequest::Xlsx => "xlsx",
    };
    let Some(path) = path_to_save(window, "catalogue", ending).await else {
        return Ok(false.into());
    };
    app.worded(till.export_catalog(&path).await)?;
    Ok(true.into())
}

pub async fn path_to_save(window: &Window, name: &str, ending: &str) -> Option<PathBuf> {
    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog
        .add_filter(ending.to_uppercase(), &[ending])
        .set_file_name(format!("{name}.{ending}"))
        .save_file(move |file| drop(sender.send(file)));
    let mut path = path_from(chosen).await?;
    // The dialog has not asked about replacing a file of that longer name.
    if path.extension().is_none() && !path.with_extension(ending).exists() {
        path.set_extension(ending);
    }
    Some(path)
}

pub async fn path_from(dialog: oneshot::Receiver<Option<FilePath>>) -> Option<PathBuf> {
    dialog.await.ok()??.into_path().ok()
}
