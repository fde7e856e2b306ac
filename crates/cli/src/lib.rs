//! The command line.

mod access;
mod args;
mod catalog;
mod commands;
mod doctor;
mod files;
mod loyalty;
mod output;
mod receipt;
mod refund;
mod reports;
mod staff;
mod telegram;

use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::OnceLock;

use clap::Parser;
use tontill_till::view::Language;
use tontill_till::{DataFolder, Error, ErrorKind};

use crate::args::Args;
use crate::commands::Context;
use crate::output::Output;

pub enum Launch {
    Done(ExitCode),
    Window(WindowOptions),
}

pub struct WindowOptions {
    pub data_dir: PathBuf,
    pub practice: bool,
}

/// Runs the subcommand, or says that the window should open.
pub fn run() -> Launch {
    let Args {
        data_dir,
        practice,
        json,
        command,
    } = match Args::try_parse() {
        Ok(args) => args,
        Err(misuse) => return Launch::Done(report_misuse(&misuse)),
    };
    let data_dir = match data_dir.map_or_else(DataFolder::default_path, Ok) {
        Ok(data_dir) => data_dir,
        Err(error) => return Launch::Done(report(&error, Language::English)),
    };
    let Some(command) = command else {
        return Launch::Window(WindowOptions { data_dir, practice });
    };
    let mut context = Context {
        folder: DataFolder::new(data_dir),
        practice,
        output: Output { json },
        acting: Default::default(),
        language: OnceLock::new(),
    };
    let runtime = tokio::runtime::Builder::new_multi_thread()
        .worker_threads(2)
        .enable_all()
        .build();
    let outcome = match runtime {
        Ok(runtime) => {
            let outcome = runtime.block_on(context.run_guarded(command));
            // A name look-up that hangs must not keep the process alive.
            runtime.shutdown_background();
            outcome
        }
        Err(cause) => Err(Error::fault("error-system").with("cause", cause)),
    };
    Launch::Done(outcome.map_or_else(
        |error| report(&error, context.language()),
        |()| ExitCode::SUCCESS,
    ))
}

/// The parser's own message repeats a stray word, which must not be one of a recovery phrase.
fn report_misuse(misuse: &clap::Error) -> ExitCode {
    let typed: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|word| word.to_string_lossy().into_owned())
        .collect();
    let mut between_flags = typed.split(|word| word.starts_with("--"));
    match between_flags.find_map(|words| Error::for_recovery_phrase(&words.join(" "))) {
        Some(warning) => report(&warning, Language::English),
        None if is_negative_amount(misuse, &typed) => {
            report(&Error::input("error-amount-negative"), Language::English)
        }
        None => misuse.exit(),
    }
}

/// The parser takes `-5` and `-5.50` for numbers, but `-5,50` and `-.5` for flags.
fn is_negative_amount(misuse: &clap::Error, typed: &[String]) -> bool {
    let Some(stray) = misuse.get(clap::error::ContextKind::InvalidArg) else {
        return false;
    };
    let is_negative = |word: &String| {
        let digits = word.strip_prefix('-').unwrap_or_default();
        word.starts_with(&stray.to_string())
            && digits.contains([',', '.'])
            && digits
                .chars()
                .all(|c| c.is_ascii_digit() || ",. ".contains(c))
    };
    let takes_amount = |word: &String| ["charge", "refund", "shift"].contains(&word.as_str());
    typed.iter().any(takes_amount) && typed.iter().any(is_negative)
}

fn report(error: &Error, language: Language) -> ExitCode {
    output::complain(&error.view(language).message);
    ExitCode::from(if error.kind == ErrorKind::Input { 2 } else { 1 })
}
