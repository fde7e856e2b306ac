//! The checks of the optional ways to pay.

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

pub(super) async fn bot(exam: &Exam, service: Service) -> Finding {
    match exam.till.check_bot().await {
        Ok(()) => account(exam, service).await,
        Err(error) => Finding::failed(error, "doctor-do-bot"),
    }
}

pub(super) async fn manifest(exam: &Exam) -> Finding {
    match exam.till.check_manifest().await {
        None => Finding::ok(say("doctor-manifest-off")),
        Some(Ok(())) => Finding::ok(say("doctor-manifest-works")),
        Some(Err(error)) => Finding::failed(error, "doctor-do-manifest"),
    }
}
