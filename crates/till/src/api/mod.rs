//! The window's commands: who may call them, dispatch by name, and their TypeScript declarations.

mod guard;
mod typescript;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub use typescript::declarations;

use crate::view::*;
use crate::{Access, App, Error, Result};

macro_rules! access {
    (app) => {
        Access::Anyone
    };
    (app_signed_in) => {
        Access::SignedIn
    };
    (app_owner) => {
        Access::Owner
    };
    (locked) => {
        Access::Anyone
    };
    (till) => {
        Access::SignedIn
    };
    (owner_reading) => {
        Access::OwnerReading
    };
    (owner) => {
        Access::Owner
    };
}

macro_rules! receiver {
    (app, $app:ident) => {
        $app
    };
    (app_signed_in, $app:ident) => {
        $app
    };
    (app_owner, $app:ident) => {
        $app
    };
    ($group:ident, $app:ident) => {
        $app.till()?
    };
}

macro_rules! commands {
    ($($group:ident { $($name:ident($request:ty) -> $response:ty;)* })*) => {
        const COMMANDS: &[(&str, Access)] = &[$($((stringify!($name), access!($group)),)*)*];

        async fn dispatch(app: &App, name: &str, request: Value) -> Result<Value> {
            match name {
                $($(stringify!($name) => {
                    let receiver = receiver!($group, app);
                    let call = Box::pin(receiver.$name(decode::<$request>(request)?));
                    encode::<$response>(call.await?)
                })*)*
                _ => Err(Error::input("error-request")),
            }
        }
    };
}

include!("commands.rs");

macro_rules! shell_commands {
    ($($group:ident { $($name:ident;)* })*) => {
        const SHELL_COMMANDS: &[(&str, Access)] = &[$($((stringify!($name), access!($group)),)*)*];
    };
}

include!("shell.rs");

/// Every command, the shell's included, with who may call it.
pub fn commands() -> impl Iterator<Item = (&'static str, Access)> {
    COMMANDS.iter().chain(SHELL_COMMANDS).copied()
}

impl App {
    pub async fn call(&self, name: &str, request: Value) -> Result<Value, ErrorView> {
        let work = |app: App, request| async move { app.answer(name, request).await };
        self.guarded(name, request, work).await
    }

    /// Runs a command of the table with no check: for use inside `guarded`.
    pub async fn answer(&self, name: &str, request: Value) -> Result<Value, ErrorView> {
        let result = dispatch(self, name, request).await;
        if let Err(error) = &result {
            // The code alone: a message can quote what was typed.
            tracing::info!(command = name, code = error.code, "refused");
        }
        self.worded(result)
    }
}

/// Serde's own message is dropped, because it can quote a key.
fn decode<T: DeserializeOwned>(request: Value) -> Result<T> {
    serde_json::from_value(request).map_err(|_| Error::input("error-request"))
}

fn encode<T: Serialize>(response: T) -> Result<Value> {
    serde_json::to_value(response).map_err(|_| Error::fault("error-request"))
}
