//! The check that every call from a window passes.

use serde_json::Value;

use super::{SHELL_COMMANDS, commands, decode};
use crate::staff::detail_of;
use crate::view::{Books, BooksRequest, ErrorView, SetupRequest};
use crate::{App, Clearance, Error, Result};

/// Any request may carry this field, which approves that one call.
const APPROVAL: &str = "owner_pin";

impl App {
    /// Checks the caller, runs `work` on their behalf, and records it if it is restricted.
    pub async fn guarded<E: From<ErrorView>, F: Future<Output = Result<Value, E>>>(
        &self,
        name: &str,
        mut request: Value,
        work: impl FnOnce(App, Value) -> F,
    ) -> Result<Value, E> {
        let pin = request
            .as_object_mut()
            .and_then(|fields| fields.remove(APPROVAL));
        let pin = pin.as_ref().and_then(Value::as_str);
        let clearance = self.worded(self.clear(name, &request, pin).await)?;
        let detail = detail_of(&request);
        let result = work(self.acting_as(clearance.acting()), request).await;
        // The shell replies false or null when the person backs out of a file dialog.
        let is_shells = SHELL_COMMANDS.iter().any(|(listed, _)| *listed == name);
        let backed_out = |reply: &Value| is_shells && (reply.is_null() || *reply == false);
        let succeeded = result.as_ref().is_ok_and(|reply| !backed_out(reply));
        if let Err(error) = clearance.record(self.till().ok().as_ref(), succeeded, &detail) {
            tracing::error!(command = name, "the audit log cannot be written: {error}");
        }
        result
    }

    async fn clear(&self, name: &str, request: &Value, pin: Option<&str>) -> Result<Clearance> {
        let listed = commands().find(|(listed, _)| *listed == name);
        let (_, access) = listed.ok_or(Error::input("error-request"))?;
        let mut clearance = Clearance::for_window(self.folder(), access, name);
        let mut affected = self.other_books_affected(name, request);
        match self.till() {
            Ok(till) => clearance.ask_session(&till, pin).await?,
            Err(_) => affected.insert(0, self.books()),
        }
        for books in affected {
            let pin = || {
                pin.map(str::to_owned)
                    .ok_or(Error::input("error-owner-needed"))
            };
            clearance.ask_owner_of(books, pin).await?;
        }
        Ok(clearance)
    }

    /// Practice has no staff, and must not be a way to rewrite the real books or put them aside.
    fn other_books_affected(&self, name: &str, request: &Value) -> Vec<Books> {
        let active = self.folder().active_books();
        match name {
            "set_up" => decode::<SetupRequest>(request.clone())
                .map(|setup| vec![Books::for_network(setup.testnet), active]),
            "open_books" => decode::<BooksRequest>(request.clone()).map(|wanted| {
                let switches = wanted
                    .books
                    .is_some_and(|books| books != active && books != Books::Practice);
                Vec::from_iter(switches.then_some(active))
            }),
            _ => Ok(Vec::new()),
        }
        // A request that cannot be read is refused when it is dispatched.
        .unwrap_or_default()
    }
}
