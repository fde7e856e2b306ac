//! Handing a refund to the owner's connected wallet, in place of a code to scan.

use tontill_core::UnixTime;
use tontill_core::refund::Refund;

use super::present::find_refund;
use crate::connect::{REQUEST_SECONDS, Remittance, Unsent};
use crate::shop::stored_address;
use crate::view::{RefundId, RefundStatus};
use crate::{Error, Result, Till};

impl Till {
    /// Returns when the wallet says that it has sent it. Only the chain completes the refund.
    pub async fn send_refund_to_wallet(&self, request: RefundId) -> Result<()> {
        let _turn = self.owners_turn()?;
        let wallet = self.needed_owner_wallet().await?;
        // Its code may have been scanned, or an earlier request approved.
        self.look_at_chain().await?;
        let refund = self.read(|db| find_refund(db, &request.id))?;
        let (Some(to), RefundStatus::Waiting) = (&refund.to, refund.status()) else {
            return Err(Error::input("error-refund-not-waiting"));
        };
        if wallet.address.to_string() != refund.wallet {
            return Err(Error::input("error-owner-wallet-other"));
        }
        let payment = Remittance {
            from: wallet.address,
            to: stored_address(to)?,
            amount: &refund.amount,
            comment: &refund.comment(),
        };
        let message = self
            .message_for(&payment)
            .await
            .ok_or(Error::fault("error-connect-cannot-check"))?;
        let valid_until = self.now() + REQUEST_SECONDS;
        self.note_handed(&refund.id, Some(valid_until))?;
        let Err(Unsent { error, in_doubt }) = self.ask_owner(&wallet, message, valid_until).await
        else {
            return Ok(());
        };
        if !in_doubt {
            self.note_handed(&refund.id, None)?;
        }
        Err(error)
    }

    /// Refuses to hand over a refund that an earlier request may still send.
    fn note_handed(&self, id: &str, until: Option<UnixTime>) -> Result<()> {
        self.write(|db| {
            let refund = find_refund(db, id)?;
            if until.is_some() && refund.is_handed_over(self.now()) {
                return Err(Error::input("error-owner-wallet-pending"));
            }
            Ok(db.save_refund(
                &Refund {
                    handed_until: until,
                    ..refund
                },
                self.now(),
            )?)
        })
    }
}
