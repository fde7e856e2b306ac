//! Opening windows.

use std::error::Error;
use std::path::Path;

use tauri::{AppHandle, Url, WebviewWindow, WebviewWindowBuilder, Wry};
use tontill_till::Instance;

/// GTK aborts when there is no display, so this says it first.
pub fn require_display() -> Result<(), &'static str> {
    let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    if cfg!(target_os = "linux") && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY") {
        return Err("there is no display. `tontill --help` lists what works without one.");
    }
    Ok(())
}

/// The amount field has the focus all day, and WebKitGTK would repaint for its blinking as long.
/// It blinks on when `gtk-cursor-blink` is off, so the blink is made too slow to come.
#[cfg(target_os = "linux")]
pub fn steady_the_caret() {
    use gtk::prelude::ObjectExt;
    if let Some(settings) = gtk::Settings::default() {
        settings.set_property("gtk-cursor-blink-time", i32::MAX);
    }
}

pub fn builder<'a>(
    shell: &'a AppHandle,
    label: &str,
    data_dir: &Path,
) -> Result<WebviewWindowBuilder<'a, Wry, AppHandle>, Box<dyn Error>> {
    let windows = &shell.config().app.windows;
    let config = windows.iter().find(|window| window.label == label);
    let config = config.ok_or("the window is not configured")?;
    let mut builder = WebviewWindowBuilder::from_config(shell, config)?.on_navigation(is_own_page);
    let webview_dir = std::path::absolute(data_dir.join("webview"))?;
    // When the data folder is broken, the system's own place lets the window open and say so.
    if std::fs::create_dir_all(&webview_dir).is_ok() {
        builder = builder.data_directory(webview_dir);
    }
    Ok(builder)
}

fn is_own_page(url: &Url) -> bool {
    url.scheme() == "tauri" || url.host_str() == Some("tauri.localhost")
}

pub fn come_forward_when_summoned(window: WebviewWindow, instance: Instance) {
    tauri::async_runtime::spawn(async move {
        loop {
            instance.summoned().await;
            if let Err(error) = window.unminimize().and_then(|()| window.set_focus()) {
                tracing::warn!(%error, "the window could not come forward");
            }
        }
    });
}
