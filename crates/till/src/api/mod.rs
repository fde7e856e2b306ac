//! The window's commands: dispatch by name, and their TypeScript declarations.

mod typescript;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

pub use typescript::declarations;

use crate::view::*;
use crate::{App, Error, Result};

macro_rules! commands {
    (
        app { $($app_name:ident($app_request:ty) -> $app_response:ty;)* }
        till { $($name:ident($request:ty) -> $response:ty;)* }
        owner { $($owner_name:ident($owner_request:ty) -> $owner_response:ty;)* }
    ) => {
        async fn dispatch(app: &App, name: &str, request: Value) -> Result<Value> {
            match name {
                $(stringify!($app_name) => {
                    let call = Box::pin(app.$app_name(decode::<$app_request>(request)?));
                    encode::<$app_response>(call.await?)
                })*
                $(stringify!($name) => {
                    let till = app.till()?;
                    let call = Box::pin(till.$name(decode::<$request>(request)?));
                    encode::<$response>(call.await?)
                })*
                $(stringify!($owner_name) => {
                    let till = app.till()?;
                    let call = Box::pin(till.$owner_name(decode::<$owner_request>(request)?));
                    encode::<$owner_response>(call.await?)
                })*
                _ => Err(Error::input("error-request")),
            }
        }
    };
}

include!("commands.rs");

impl App {
    pub async fn call(&self, name: &str, request: Value) -> Result<Value, ErrorView> {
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
