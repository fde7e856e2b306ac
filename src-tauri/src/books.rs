//! The dialogs that pick a place for a backup, an export or the manifest. The page names no path of its own.

use serde_json::{Value, json};
use tauri::Window;
use tauri_plugin_dialog::DialogExt;
use tokio::sync::oneshot;
use tontill_till::App;
use tontill_till::view::ExportRequest;

use crate::catalog::{path_from, path_to_save};
use crate::desktop::{Reply, parse};

/// Like the others here, replies false if the person backs out.
pub async fn save_export(app: &App, window: &Window, request: Value) -> Reply {
    let till = app.worded(app.till())?;
    let request: ExportRequest = parse(request)?;
    let ending = if request.table.is_some() {
        "csv"
    } else {
        "xlsx"
    };
    let table = json!(request.table);
    let parts = [
        Some("tontill"),
        table.as_str(),
        request.from.as_deref(),
        request.to.as_deref(),
    ];
    let name = parts.into_iter().flatten().collect::<Vec<_>>().join("_");
    let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '_', "-");
    let Some(path) = path_to_save(window, &name, ending).await else {
        return Ok(false.into());
    };
    Ok(json!(app.worded(till.export(&path, request).await)?))
}

pub async fn save_backup(app: &App, window: &Window) -> Reply {
    let till = app.worded(app.till())?;
    let Some(path) = path_to_save(window, "tontill-backup", "db").await else {
        return Ok(false.into());
    };
    Ok(json!(app.worded(till.back_up_to(&path).await)?))
}

pub async fn save_support_bundle(app: &App, window: &Window) -> Reply {
    let Some(path) = path_to_save(window, "tontill-support", "json").await else {
        return Ok(false.into());
    };
    app.worded(app.save_support_bundle(&path).await)?;
    Ok(true.into())
}

pub async fn choose_backup_folder(app: &App, window: &Window) -> Reply {
    let till = app.worded(app.till())?;
    let Some(folder) = pick_folder(window).await else {
        return Ok(false.into());
    };
    Ok(json!(
        app.worded(till.keep_backups_in(Some(&folder)).await)?
    ))
}

pub async fn save_manifest(app: &App, window: &Window, request: Value) -> Reply {
    let (till, request) = (app.worded(app.till())?, parse(request)?);
    // A bad address is refused before the person has chosen a folder.
    app.worded(till.manifest_text(&request))?;
    let Some(folder) = pick_folder(window).await else {
        return Ok(false.into());
    };
    app.worded(till.save_manifest(&folder, &request))?;
    Ok(true.into())
}

async fn pick_folder(window: &Window) -> Option<std::path::PathBuf> {
    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog.pick_folder(move |folder| drop(sender.send(folder)));
    path_from(chosen).await
}

/// Only checks the file. Restoring it is a command of its own.
pub async fn choose_backup(app: &App, window: &Window) -> Reply {
    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog.pick_file(move |file| drop(sender.send(file)));
    let Some(file) = path_from(chosen).await else {
        return Ok(false.into());
    };
    Ok(json!(app.worded(app.offer_backup_file(file).await)?))
}
