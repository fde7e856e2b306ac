//! What one check found, worded only when it is shown.

use tontill_rails::RailError;

use super::checks::Check;
use crate::Error;
use crate::view::{CheckVerdict, FindingView, Language};

/// An `Error` is the till's one kind of message with arguments, so good news travels in one too.
pub(super) fn say(id: &'static str) -> Error {
    Error::fault(id)
}

pub(super) struct Finding {
    pub(super) verdict: CheckVerdict,
    text: Error,
    advice: Option<&'static str>,
}

impl Finding {
    pub(super) fn ok(text: Error) -> Self {
        Self {
            verdict: CheckVerdict::Ok,
            text,
            advice: None,
        }
    }

    pub(super) fn unknown(text: Error) -> Self {
        Self {
            verdict: CheckVerdict::Unknown,
            ..Self::ok(text)
        }
    }

    pub(super) fn warning(text: Error, advice: &'static str) -> Self {
        Self {
            verdict: CheckVerdict::Warning,
            ..Self::failed(text, advice)
        }
    }

    pub(super) fn failed(text: Error, advice: &'static str) -> Self {
        Self {
            verdict: CheckVerdict::Failed,
            text,
            advice: Some(advice),
        }
    }

    /// A service that the till needs did not answer properly.
    pub(super) fn unanswered(failure: &RailError) -> Self {
        let text = say("doctor-no-answer").because(failure);
        match failure {
            RailError::RateLimited { .. } => Self::warning(text, "doctor-do-wait"),
            RailError::Unreachable(_) | RailError::Timeout | RailError::Server(403 | 407) => {
                Self::failed(text, "doctor-do-connect")
            }
            RailError::Server(500..) => Self::failed(text, "doctor-do-outage"),
            _ => Self::failed(text, "doctor-do-report"),
        }
    }

    /// A question that the service's failure left open.
    pub(super) fn unobserved(failure: &RailError) -> Self {
        Self::unknown(say("doctor-no-answer").because(failure))
    }

    pub(super) fn advising(self, advice: &'static str) -> Self {
        Self {
            advice: Some(advice),
            ..self
        }
    }

    pub(super) fn view(&self, check: &Check, language: Language) -> FindingView {
        let service = Vec::from_iter(
            check
                .service
                .map(|each| ("service", each.name().to_owned())),
        );
        let text = self.text.view(language);
        FindingView {
            id: match check.service {
                Some(service) => format!("{}_{}", service.id(), check.name),
                None => check.name.to_owned(),
            },
            group: check.group,
            title: language.format(check.title, &service),
            verdict: self.verdict,
            code: text.code,
            message: text.message,
            advice: self.advice.map(|id| language.format(id, &[])),
        }
    }
}
