//! The cashier's window opens where it was left, and can fill the screen.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use serde::Deserialize;
use tauri::plugin::TauriPlugin;
use tauri::{Manager, WebviewWindow, Window, WindowEvent, Wry};
use tauri_plugin_window_state::{AppHandleExt, StateFlags};
use tokio::sync::Notify;

const FILE: &str = "window.json";
const REMEMBERED: StateFlags = StateFlags::SIZE
    .union(StateFlags::POSITION)
    .union(StateFlags::MAXIMIZED)
    .union(StateFlags::FULLSCREEN);
const SAVE_AFTER: Duration = Duration::from_secs(1);

#[derive(Deserialize)]
pub struct FullScreen {
    /// False only asks.
    toggle: bool,
}

/// The customer display is left out: it fills whichever monitor the cashier is not using.
pub fn plugin(data_dir: &Path) -> std::io::Result<TauriPlugin<Wry>> {
    // The plugin joins the name to a folder of its own, which an absolute path replaces.
    let file = std::path::absolute(data_dir.join(FILE))?;
    Ok(tauri_plugin_window_state::Builder::new()
        .with_filename(file.to_string_lossy())
        .with_state_flags(REMEMBERED)
        .with_filter(|label| label == "main")
        .build())
}

/// The plugin saves only at exit, and a till is often switched off with its window open.
pub fn save_as_it_changes(window: &WebviewWindow) {
    let changed = Arc::new(Notify::new());
    let changes = changed.clone();
    window.on_window_event(move |event| {
        if matches!(event, WindowEvent::Moved(_) | WindowEvent::Resized(_)) {
            changed.notify_one();
        }
    });
    let shell = window.app_handle().clone();
    tauri::async_runtime::spawn(async move {
        loop {
            changes.notified().await;
            tokio::time::sleep(SAVE_AFTER).await;
            let saver = shell.clone();
            // From another thread, saving would wait for the main one while holding a lock that it needs.
            let _ = shell.run_on_main_thread(move || {
                if let Err(error) = saver.save_window_state(REMEMBERED) {
                    tracing::warn!(%error, "the window's place will not be remembered");
                }
            });
        }
    });
}

/// Returns whether the window fills the screen now.
pub fn full_screen(window: &Window, request: FullScreen) -> tauri::Result<bool> {
    let is_full = window.is_fullscreen()?;
    if request.toggle {
        window.set_fullscreen(!is_full)?;
    }
    Ok(is_full != request.toggle)
}
