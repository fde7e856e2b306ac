//! Commands that need the desktop. A page names an order or a payment, never a path or an address.

use std::fmt::Display;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tauri::ipc::InvokeError;
use tauri::{Manager, Window};
use tauri_plugin_dialog::{DialogExt, FilePath};
use tauri_plugin_opener::OpenerExt;
use tokio::sync::oneshot;
use tontill_till::App;
use tontill_till::view::{CheckoutRequest, PaymentRequest};

use crate::{awake, display, placement};

pub type Reply = Result<Value, InvokeError>;

/// Replies whether the person chose a file.
pub async fn save_qr(app: &App, window: &Window, request: Value) -> Reply {
    let request: CheckoutRequest = parse(request)?;
    let name = request.reference.clone();
    let png = app.qr_png(request)?;

    let Some(file) = ask_where(window, &name, "png").await else {
        return Ok(false.into());
    };
    let path = file.into_path().map_err(failure("ui-qr-not-saved"))?;
    std::fs::write(path, png).map_err(failure("ui-qr-not-saved"))?;
    Ok(true.into())
}

#[derive(Deserialize)]
struct SaveReceipt {
    reference: String,
    /// `pdf` or `png`.
    kind: String,
}

/// Replies whether the person chose a file.
pub async fn save_receipt(app: &App, window: &Window, request: Value) -> Reply {
    let SaveReceipt { reference, kind } = parse(request)?;
    let till = app.worded(app.till())?;
    let Some(file) = ask_where(window, &reference, &kind).await else {
        return Ok(false.into());
    };
    let path = file.into_path().map_err(failure("ui-receipt-not-saved"))?;
    app.worded(till.save_receipt(&reference, &path).await)?;
    Ok(true.into())
}

async fn ask_where(window: &Window, name: &str, extension: &str) -> Option<FilePath> {
    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog
        .add_filter(extension.to_uppercase(), &[extension])
        .set_file_name(format!("{name}.{extension}"))
        .save_file(move |file| drop(sender.send(file)));
    chosen.await.ok().flatten()
}

pub fn customer_display(window: &Window, request: Value) -> Reply {
    let is_open = display::switch(window.app_handle(), parse(request)?);
    Ok(is_open.map_err(failure("ui-second-screen-failed"))?.into())
}

pub fn full_screen(window: &Window, request: Value) -> Reply {
    let is_full = placement::full_screen(window, parse(request)?);
    Ok(is_full.map_err(failure("ui-full-screen-failed"))?.into())
}

pub fn keep_awake(request: Value) -> Reply {
    awake::keep(parse::<awake::Request>(request)?.on);
    Ok(Value::Null)
}

pub fn open_explorer(app: &App, window: &Window, request: Value) -> Reply {
    let request: PaymentRequest = parse(request)?;
    let url = app.explorer_url(&request.payment)?;
    let opened = window.opener().open_url(url, None::<&str>);
    opened.map_err(failure("ui-explorer-not-opened"))?;
    Ok(Value::Null)
}

pub async fn open_practice_storefront(app: &App, window: &Window) -> Reply {
    let url = app.worded(app.worded(app.till())?.practice_storefront().await)?;
    let opened = window.opener().open_url(url, None::<&str>);
    opened.map_err(failure("ui-explorer-not-opened"))?;
    Ok(Value::Null)
}

pub fn parse<T: DeserializeOwned>(request: Value) -> Result<T, InvokeError> {
    serde_json::from_value(request).map_err(InvokeError::from_error)
}

/// An error for the window to word: the id of its message, and the system's reason.
fn failure<E: Display>(code: &'static str) -> impl Fn(E) -> InvokeError {
    move |error| InvokeError(json!({ "code": code, "detail": error.to_string() }))
}
