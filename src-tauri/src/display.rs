//! The customer display's window. It is granted no event permission, and so hears nothing.

use std::error::Error;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use tauri::{AppHandle, Manager, Monitor, WebviewWindow, WindowEvent};

use crate::window;

const LABEL: &str = "display";
/// In the data folder while the display should open with the till.
const MARKER: &str = "use-display";

struct DataDir(PathBuf);

#[derive(Deserialize)]
pub struct Request {
    /// Null only asks.
    open: Option<bool>,
}

/// Has the display close with the main window.
pub fn attach(main: &WebviewWindow, data_dir: &Path) {
    let shell = main.app_handle().clone();
    shell.manage(DataDir(data_dir.to_owned()));
    main.on_window_event(move |event| {
        if matches!(event, WindowEvent::Destroyed)
            && let Err(error) = close(&shell)
        {
            tracing::warn!(%error, "the customer display could not close");
        }
    });
}

/// Opens the display if it was open last time. The main window must have reached its remembered
/// monitor first, or the display could cover it.
pub fn reopen(shell: AppHandle) {
    // On Windows, making a window inside an event handler deadlocks.
    tauri::async_runtime::spawn(async move {
        let data_dir = shell.try_state::<DataDir>();
        if data_dir.is_some_and(|folder| folder.0.join(MARKER).exists())
            && let Err(error) = switch(&shell, Request { open: Some(true) })
        {
            tracing::warn!(%error, "the customer display could not open");
        }
    });
}

/// Returns whether the display is open now.
pub fn switch(shell: &AppHandle, request: Request) -> Result<bool, Box<dyn Error>> {
    let is_open = shell.get_webview_window(LABEL).is_some();
    let Some(wanted) = request.open else {
        return Ok(is_open);
    };
    if !wanted {
        close(shell)?;
    } else if !is_open {
        open(shell)?;
    }
    remember(shell, wanted);
    Ok(wanted)
}

fn open(shell: &AppHandle) -> Result<(), Box<dyn Error>> {
    let mut builder = window::builder(shell, LABEL, &shell.state::<DataDir>().0)?;
    let monitor = other_monitor(shell);
    if let Some(monitor) = &monitor {
        let corner = monitor.position().to_logical(monitor.scale_factor());
        // A customer's touch must not take the keyboard and the scanner from the cashier.
        builder = builder.position(corner.x, corner.y).focusable(false);
    }
    let display = builder.build()?;
    if let Some(monitor) = monitor {
        display.set_position(*monitor.position())?;
        display.set_fullscreen(true)?;
    }
    let shell = shell.clone();
    display.on_window_event(move |event| {
        if matches!(event, WindowEvent::CloseRequested { .. }) {
            remember(&shell, false);
        }
    });
    Ok(())
}

fn close(shell: &AppHandle) -> tauri::Result<()> {
    let display = shell.get_webview_window(LABEL);
    display.map_or(Ok(()), |display| display.destroy())
}

fn other_monitor(shell: &AppHandle) -> Option<Monitor> {
    let main = shell.get_webview_window("main")?;
    let current = main.current_monitor().ok().flatten();
    let cashiers = current.or_else(|| main.primary_monitor().ok().flatten())?;
    let mut monitors = main.available_monitors().ok()?.into_iter();
    monitors.find(|monitor| monitor.position() != cashiers.position())
}

fn remember(shell: &AppHandle, open: bool) {
    let marker = shell.state::<DataDir>().0.join(MARKER);
    let outcome = match (open, marker.exists()) {
        (true, false) => fs::write(marker, ""),
        (false, true) => fs::remove_file(marker),
        _ => Ok(()),
    };
    if let Err(error) = outcome {
        tracing::warn!(%error, "the customer display will not be remembered");
    }
}
