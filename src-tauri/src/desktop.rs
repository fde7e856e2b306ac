//! Commands that need the desktop. A page names an order or a payment, never a path or an address.

use std::fmt::Display;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tauri::Window;
use tauri::ipc::InvokeError;
use tauri_plugin_dialog::DialogExt;
use tauri_plugin_opener::OpenerExt;
use tokio::sync::oneshot;
use tontill_till::App;
use tontill_till::view::{CheckoutRequest, PaymentRequest};

pub type Reply = Result<Value, InvokeError>;

/// Replies whether the person chose a file.
pub async fn save_qr(app: &App, window: &Window, request: Value) -> Reply {
    let request: CheckoutRequest = parse(request)?;
    let name = format!("{}.png", request.reference);
    let png = app.qr_png(request)?;

    let (sender, chosen) = oneshot::channel();
    let dialog = window.dialog().file().set_parent(window);
    dialog
        .add_filter("PNG", &["png"])
        .set_file_name(name)
        .save_file(move |file| drop(sender.send(file)));
    let Ok(Some(file)) = chosen.await else {
        return Ok(false.into());
    };
    let path = file.into_path().map_err(failure("ui-qr-not-saved"))?;
    std::fs::write(path, png).map_err(failure("ui-qr-not-saved"))?;
    Ok(true.into())
}

pub fn open_explorer(app: &App, window: &Window, request: Value) -> Reply {
    let request: PaymentRequest = parse(request)?;
    let url = app.explorer_url(&request.payment)?;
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
