//! Carries commands from the window to the till, and events back.

use serde_json::Value;
use tauri::ipc::{Invoke, InvokeBody, InvokeError};
use tauri::{AppHandle, Emitter, Window};
use tokio::sync::broadcast::error::RecvError;
use tontill_till::App;
use tontill_till::view::Event;

use crate::{books, desktop};

/// Tauri has checked the calling window's permission for the command before this runs.
pub fn commands(app: App) -> impl Fn(Invoke) -> bool + Send + Sync + 'static {
    move |invoke| {
        let InvokeBody::Json(request) = invoke.message.payload().clone() else {
            return false;
        };
        let name = invoke.message.command().to_owned();
        let window = invoke.message.webview().window();
        let app = app.clone();
        invoke.resolver.respond_async::<Value, _>(async move {
            let work = |app, request| answer(app, window, &name, request);
            app.guarded(&name, request, work).await
        });
        true
    }
}

async fn answer(app: App, window: Window, name: &str, request: Value) -> desktop::Reply {
    match name {
        "choose_import" => crate::catalog::choose_import(&app, &window).await,
        "export_catalog" => crate::catalog::export_catalog(&app, &window, request).await,
        "save_export" => books::save_export(&app, &window, request).await,
        "save_backup" => books::save_backup(&app, &window).await,
        "choose_backup_folder" => books::choose_backup_folder(&app, &window).await,
        "choose_backup" => books::choose_backup(&app, &window).await,
        "save_support_bundle" => books::save_support_bundle(&app, &window).await,
        "save_manifest" => books::save_manifest(&app, &window, request).await,
        "save_qr" => desktop::save_qr(&app, &window, request).await,
        "save_receipt" => desktop::save_receipt(&app, &window, request).await,
        "customer_display" => desktop::customer_display(&window, request),
        "full_screen" => desktop::full_screen(&window, request),
        "keep_awake" => desktop::keep_awake(request),
        "open_explorer" => desktop::open_explorer(&app, &window, request),
        "open_practice_storefront" => desktop::open_practice_storefront(&app, &window).await,
        _ => app.answer(name, request).await.map_err(InvokeError::from),
    }
}

pub fn forward_events(app: &App, shell: AppHandle) {
    let mut events = app.events();
    tauri::async_runtime::spawn(async move {
        loop {
            let event = match events.recv().await {
                Ok(event) => event,
                Err(RecvError::Lagged(_)) => Event::Refresh,
                Err(RecvError::Closed) => return,
            };
            if let Err(error) = shell.emit_to("main", "till", &event) {
                tracing::warn!(%error, "an event did not reach the window");
            }
        }
    });
}
