//! The shell: a window on the till, and the few things that only a desktop can do.

mod awake;
mod books;
mod bridge;
mod catalog;
#[cfg(windows)]
mod console;
mod desktop;
mod display;
mod placement;
mod window;

use std::error::Error;
use std::process::ExitCode;

use tauri::Manager;
use tauri::async_runtime::block_on;
use tauri::webview::PageLoadEvent;
use tontill_cli::{Launch, WindowOptions};
use tontill_till::{App, Instance};

fn main() -> ExitCode {
    match tontill_cli::run() {
        Launch::Done(code) => code,
        Launch::Window(options) => run_window(options).unwrap_or_else(|error| {
            eprintln!("Tontill cannot open its window: {error}");
            ExitCode::FAILURE
        }),
    }
}

fn run_window(options: WindowOptions) -> Result<ExitCode, Box<dyn Error>> {
    let WindowOptions { data_dir, practice } = options;
    #[cfg(windows)]
    console::close_if_unshared();
    window::require_display()?;
    let instance = match Instance::claim(&data_dir) {
        Ok(Some(instance)) => Some(instance),
        Ok(None) => {
            eprintln!("Tontill is already open on {}.", data_dir.display());
            return Ok(ExitCode::SUCCESS);
        }
        // A folder that cannot be written has no lock. The window opens, to say what is wrong.
        Err(error) => {
            eprintln!("Tontill cannot lock {}: {error}", data_dir.display());
            None
        }
    };
    let _logs = tontill_till::logging::start(&data_dir);
    let app = block_on(App::start(data_dir.clone(), practice));

    let opener = tauri_plugin_opener::Builder::new().open_js_links_on_click(false);
    let shell = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .plugin(opener.build())
        .plugin(placement::plugin(&data_dir)?)
        .invoke_handler(bridge::commands(app.clone()))
        .setup(move |shell| {
            bridge::forward_events(&app, shell.handle().clone());
            #[cfg(target_os = "linux")]
            window::steady_the_caret();
            let window = window::builder(shell.handle(), "main", &data_dir)?
                .on_page_load(|window, load| {
                    if load.event() == PageLoadEvent::Finished {
                        // A page that was reloaded has no code showing.
                        awake::keep(false);
                        display::reopen(window.app_handle().clone());
                    }
                })
                .build()?;
            placement::save_as_it_changes(&window);
            display::attach(&window, &data_dir);
            if let Some(instance) = instance {
                window::come_forward_when_summoned(window, instance);
            }
            Ok(())
        })
        .build(tauri::generate_context!())?;
    // Returning, where `run` would exit, lets the log write its last lines.
    Ok(match shell.run_return(|_, _| {}) {
        0 => ExitCode::SUCCESS,
        _ => ExitCode::FAILURE,
    })
}
