//! A visit as screens and scripts see it.

use tontill_core::quote::Quote;
use tontill_core::visit::{CardCheck, Step, Trouble, Visit, connects};
use tontill_rails::connect::{SessionKeys, connect_link};
use tontill_store::StoredOrder;

use crate::view::{CardView, ConnectionStep, ConnectionView};
use crate::{Error, Till};

impl From<Trouble> for Error {
    fn from(trouble: Trouble) -> Self {
        Self::fault(match trouble {
            Trouble::Declined => "error-connect-declined",
            Trouble::WrongNetwork => "error-connect-network",
            Trouble::Unsupported => "error-connect-unsupported",
            Trouble::Manifest => "error-connect-manifest",
            Trouble::Refused => "error-connect-refused",
            Trouble::Disconnected => "error-connect-disconnected",
            Trouble::TimedOut => "error-connect-timed-out",
            Trouble::NotArrived => "error-connect-not-arrived",
            Trouble::Bridge => "error-connect-bridge",
            Trouble::Chain => "error-connect-chain",
            Trouble::Relay => "error-connect-relay",
            Trouble::TonPayKey => "error-tonpay-key",
            Trouble::TonPayUnreachable => "error-tonpay-unreachable",
            Trouble::TonPayMismatch => "error-tonpay-mismatch",
            Trouble::TonPayFailed => "error-tonpay-failed",
        })
    }
}

impl Till {
    pub(crate) fn visit_link(&self, stored: &StoredOrder) -> Option<String> {
        let visit = stored.visit.as_ref()?;
        let keys = SessionKeys::from_secret(visit.secret?);
        let base = visit.app.as_ref().map(|app| &*app.universal_url);
        Some(connect_link(
            base,
            &keys.client_id(),
            &visit.manifest,
            visit.nonce.as_deref(),
        ))
    }

    pub(crate) fn connection_view(
        &self,
        stored: &StoredOrder,
        quote: &Quote,
    ) -> Option<ConnectionView> {
        let visit: &Visit = stored.visit.as_ref().filter(|_| connects(&quote.method))?;
        let (step, trouble) = match visit.step {
            Step::Waiting => (ConnectionStep::Waiting, None),
            Step::Connected | Step::Preparing { .. } => (ConnectionStep::Preparing, None),
            Step::Asking => (ConnectionStep::Asking, None),
            Step::Signed(_) | Step::Sent => (ConnectionStep::Sent, None),
            Step::Failed(trouble) => (ConnectionStep::Failed, Some(trouble)),
        };
        let is_asked = matches!(step, ConnectionStep::Asking | ConnectionStep::Sent);
        let fee = visit
            .request
            .as_ref()
            .and_then(|it| it.fee)
            .filter(|_| is_asked);
        Some(ConnectionView {
            step,
            app: visit.app.as_ref().map(|app| app.id.clone()),
            wallet_name: visit.customer.as_ref().map(|it| it.app_name.clone()),
            problem: trouble.map(|trouble| Error::from(trouble).view(self.language())),
            fee: fee.map(|fee| quote.due.unit.format(fee)),
            asks_card: visit.nonce.is_some(),
            card: visit.card.map(|card| match card {
                CardCheck::Discount(percent) => CardView::Discount {
                    percent: percent.to_string(),
                },
                CardCheck::Held => CardView::Held,
                CardCheck::None => CardView::None,
                CardCheck::Unproven => CardView::Unproven,
                CardCheck::Unchecked => CardView::Unchecked,
            }),
            plain_method: quote.due.unit.method(),
        })
    }
}
