//! The check of an account at a provider that holds the money.

use tontill_rails::Service;

use super::exam::Exam;
use super::finding::{Finding, say};

pub(super) async fn account(exam: &Exam, service: Service) -> Finding {
    let provider = exam.till.hosted.named(service.id());
    let Some((provider, credentials)) = provider.and_then(|it| Some((it, it.credentials()?)))
    else {
        return Finding::ok(say("doctor-provider-off"));
    };
    match provider.account(&credentials).await {
        Ok(_) => Finding::ok(say("doctor-provider-works")),
        Err(error) => Finding::failed(error, "doctor-do-provider"),
    }
}
