//! Reports over days, shifts with their X and Z reports, and reconciliation.

mod paper;
mod present;
mod range;
mod reconcile;
mod shifts;

use tontill_store::Db;

pub use paper::ReportPage;

use crate::{Error, Result, Till};

impl Till {
    /// On a thread and a connection of its own, so that a long report holds up no sale.
    async fn read_at_length<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Db) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let store = self.store.clone();
        let done = tokio::task::spawn_blocking(move || store.read_apart(work)).await;
        done.map_err(|cause| Error::fault("error-system").with("cause", cause))?
    }
}
