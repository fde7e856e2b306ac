//! Whether a wallet has proved that an address is its own.

use tontill_rails::connect::Hello;
use tontill_rails::{RailError, contracts};
use tontill_ton::key_in_state_init;

use crate::Till;
use crate::shop::ask_any;

impl Till {
    /// An error means that the chain could not be asked for the key.
    pub(super) async fn is_proven(
        &self,
        manifest: &str,
        hello: &Hello,
        nonce: &str,
    ) -> Result<bool, RailError> {
        let Some(proof) = &hello.proof else {
            return Ok(false);
        };
        let domains = self.connect.connector.proof_domains(manifest).await;
        if proof.check_terms(&domains, nonce, self.now()).is_err() {
            return Ok(false);
        }
        let in_state = match hello.state_init.as_slice() {
            [] => Ok(None),
            state => key_in_state_init(hello.address, state),
        };
        let key = match in_state {
            Err(_) => return Ok(false),
            Ok(Some(key)) => key,
            // A contract that we do not know may have changed its key since it was deployed.
            Ok(None) => match ask_any(&self.providers, |it| {
                contracts::public_key(&**it, &hello.address)
            })
            .await
            {
                Err(RailError::NotFound) => return Ok(false),
                asked => asked?,
            },
        };
        Ok(proof.check_signature(hello.address, &key).is_ok())
    }
}
