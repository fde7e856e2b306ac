//! Invoices and providers' problems, in words.

use tontill_core::invoice::{Collection, Invoice, Problem, Stage};
use tontill_core::money::Unit;
use tontill_rails::Service;
use tontill_store::StoredOrder;

use crate::view::{CollectionView, InvoiceView, SumView};
use crate::{Error, Till};

/// What went wrong, and what to do about it.
pub(crate) fn worded(service: Service, problem: &Problem) -> Error {
    let error = match problem {
        Problem::NoKey if matches!(service, Service::Telegram | Service::Stars) => {
            Error::input("error-bot-off")
        }
        Problem::NoKey => Error::input("error-provider-no-key"),
        Problem::BadKey => Error::fault("error-provider-key"),
        Problem::WrongNetwork => Error::input("error-provider-network"),
        Problem::Suspended => Error::fault("error-provider-suspended"),
        Problem::AmountTooSmall => Error::input("error-provider-too-small"),
        Problem::AmountTooLarge => Error::input("error-provider-too-large"),
        Problem::AmountOutOfRange => Error::input("error-provider-range"),
        Problem::Currency => Error::input("error-provider-currency"),
        Problem::ChequesOff => Error::fault("error-provider-cheques-off"),
        Problem::NoFunds => Error::fault("error-provider-funds"),
        Problem::Missing => Error::fault("error-provider-missing"),
        Problem::TooManyAttempts => Error::fault("error-provider-attempts"),
        Problem::CardToken => Error::input("error-bot-card-token"),
        Problem::TestCardToken => Error::input("error-bot-test-cards"),
        Problem::OtherPoller => Error::fault("error-bot-other-till"),
        Problem::Webhook => Error::fault("error-bot-webhook"),
        Problem::Blocked => Error::fault("error-bot-blocked"),
        Problem::Refused(name) => Error::fault("error-provider-refused").with("name", name),
        Problem::Busy => Error::fault("error-provider-busy"),
        Problem::Unreachable => Error::fault("error-provider-unreachable"),
        Problem::Unreadable => Error::fault("error-provider-page"),
    };
    error.with("service", service.name())
}

fn holder(unit: &Unit) -> Option<Service> {
    Service::named(unit.holder()?)
}

pub(crate) fn holder_name(unit: &Unit) -> Option<String> {
    Some(holder(unit)?.name().to_owned())
}

impl Till {
    pub(crate) fn problem_in(unit: &Unit, problem: Option<&Problem>) -> Option<Error> {
        Some(worded(holder(unit)?, problem?))
    }

    /// For an order whose quote is in this unit.
    pub(crate) fn invoice_view(&self, stored: &StoredOrder, unit: &Unit) -> Option<InvoiceView> {
        let problem = stored
            .wanted_invoice()
            .and_then(|it| it.errand.problem.as_ref());
        Some(InvoiceView {
            provider: holder_name(unit)?,
            problem: Self::problem_in(unit, problem).map(|error| error.view(self.language())),
            can_retry: problem.is_some_and(Problem::needs_new_invoice),
        })
    }

    /// What the code holds, or last held.
    pub(crate) fn invoice_link(stored: &StoredOrder, unit: &Unit) -> Option<String> {
        let last = stored.invoices.iter().rfind(|it| it.amount.unit == *unit)?;
        last.errand.link.clone()
    }

    pub(crate) fn doubts(stored: &StoredOrder) -> impl Iterator<Item = Error> {
        let doubtful = stored
            .invoices
            .iter()
            .filter(|it| it.doubtful && it.errand.stage == Stage::Closed);
        doubtful.map(|invoice| {
            let code = match holder(&invoice.amount.unit) {
                Some(Service::Telegram) => "warning-card-unheard",
                _ => "warning-invoice-doubtful",
            };
            Error::fault(code)
                .with(
                    "service",
                    holder_name(&invoice.amount.unit).unwrap_or_default(),
                )
                .with("amount", invoice.amount.text())
                .with("asset", &invoice.amount.unit.code)
        })
    }

    /// One for each provider whose invoices cannot be checked.
    pub(crate) fn provider_warnings(&self, live: &[Invoice]) -> Vec<Error> {
        let failing = self.hosted.providers.iter().filter(|provider| {
            let is_failing =
                |it: &Invoice| it.errand.stage == Stage::Open && it.errand.problem.is_some();
            live.iter()
                .any(|it| provider.holds(&it.amount.unit) && is_failing(it))
        });
        let warning = |name| Error::fault("warning-provider-unchecked").with("service", name);
        failing
            .map(|provider| warning(provider.terms.service.name()))
            .collect()
    }
}

impl CollectionView {
    pub(crate) fn of(collection: &Collection, unit: &Unit) -> Self {
        Self {
            provider: holder_name(unit).unwrap_or_default(),
            invoice: collection.invoice.clone(),
            paid: collection.paid.as_ref().map(SumView::from),
            fee: collection.fee.as_ref().map(SumView::from),
            net: collection.net.as_ref().map(SumView::from),
        }
    }
}
