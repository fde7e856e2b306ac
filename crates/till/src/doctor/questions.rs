//! What the services' documentation leaves open, answered as far as reading can.

use tontill_rails::{Listed, RailError, Service, Transport};

use super::chain::{STREAMS_TRIED, reading, streamed_account, streams};
use super::exam::{Exam, patiently};
use super::finding::{Finding, say};

fn is_refusal(failure: &RailError) -> bool {
    matches!(failure, RailError::Server(401 | 403))
}

fn needs_key() -> Finding {
    Finding::unknown(say("doctor-needs-key")).advising("doctor-do-step-keys")
}

fn needs_history() -> Finding {
    Finding::unknown(say("doctor-needs-history")).advising("doctor-do-step-pay")
}

pub(super) async fn legacy_stream(exam: &Exam, service: Service) -> Finding {
    let streams = streams(exam, service).await;
    let answer = match (streams.in_header, exam.provider(service)) {
        // With no key, this is the stream that the till has just tried.
        (None, _) => streams.own.map(drop),
        (Some(_), Ok(provider)) => {
            let accounts = [streamed_account(exam)];
            provider
                .subscribe(&accounts, Transport::LegacySse)
                .await
                .map(drop)
        }
        (_, Err(failure)) => Err(failure),
    };
    match answer {
        Ok(()) => Finding::ok(say("doctor-yes")),
        Err(RailError::Unsupported) => Finding::ok(say("doctor-legacy-gone")),
        Err(failure) => Finding::unobserved(&failure),
    }
}

pub(super) async fn header_auth(exam: &Exam, service: Service) -> Finding {
    let streams = streams(exam, service).await;
    match (streams.in_header, streams.keyless) {
        (None, _) => needs_key(),
        (Some(Ok(_)), Err(failure)) if is_refusal(&failure) => Finding::ok(say("doctor-yes")),
        (Some(Ok(_)), _) => Finding::unknown(say("doctor-header-unproven")),
        // If the till's own request was refused as well, the header is not the reason.
        (Some(Err(failure)), _) if is_refusal(&failure) && streams.own == Ok(Transport::Sse) => {
            Finding::ok(say("doctor-header-refused"))
        }
        (Some(Err(failure)), _) => Finding::unobserved(&failure),
    }
}

pub(super) async fn keyless_stream(exam: &Exam, service: Service) -> Finding {
    match streams(exam, service).await.keyless {
        Ok(_) => Finding::ok(say("doctor-yes")),
        // A 403 may as well be a firewall's.
        Err(RailError::Server(401)) => Finding::ok(say("doctor-keyless-refused")),
        Err(failure) => Finding::unobserved(&failure),
    }
}

pub(super) async fn stream_cap(exam: &Exam, service: Service) -> Finding {
    let streams = streams(exam, service).await;
    match streams.together {
        None if streams.in_header.is_none() => needs_key(),
        None => Finding::unobserved(&RailError::Unsupported),
        Some((_, None)) => Finding::ok(say("doctor-cap-above").with("count", STREAMS_TRIED)),
        Some((count @ 1.., Some(RailError::RateLimited { .. }))) => {
            Finding::ok(say("doctor-cap-reached").with("count", count))
        }
        Some((_, Some(failure))) => Finding::unobserved(&failure),
    }
}

/// Only the greeting can be seen: the other frames need a payment.
pub(super) async fn frame_names(exam: &Exam, service: Service) -> Finding {
    let streams = streams(exam, service).await;
    match (streams.greeting, streams.in_header) {
        (Some(Ok((name, confirmed))), _) => {
            let named = |id| say(id).with("name", name.as_deref().unwrap_or("?"));
            let finding = match confirmed {
                true => Finding::ok(named("doctor-frames-known")),
                false => Finding::unknown(named("doctor-frames-strange")),
            };
            finding.advising("doctor-do-step-stream")
        }
        (Some(Err(failure)), _) | (None, Some(Err(failure))) => Finding::unobserved(&failure),
        (None, _) => needs_key(),
    }
}

/// Asks for what follows the oldest known transaction, and compares.
pub(super) async fn after_lt(exam: &Exam, service: Service) -> Finding {
    let ask = async {
        let history = reading(exam, service).await?.history.unwrap_or_default();
        let mut known = lts(&history);
        known.sort_unstable();
        let (Some(wallet), [bound, _, ..]) = (exam.wallet(), &known[..]) else {
            return Ok(needs_history());
        };
        let probe = exam.probe(service)?;
        let listed = patiently(|| probe.tonapi_list(wallet, Some(*bound))).await?;
        Ok(judge_bound(&known, &lts(&listed)))
    };
    ask.await
        .unwrap_or_else(|failure: RailError| Finding::unobserved(&failure))
}

fn lts(listed: &[Listed]) -> Vec<u64> {
    listed.iter().map(|each| each.lt).collect()
}

/// `known` ascends from the bound. `listed` may end with newer ones that came meanwhile.
fn judge_bound(known: &[u64], listed: &[u64]) -> Finding {
    if listed.starts_with(known) {
        Finding::ok(say("doctor-bounds-inclusive"))
    } else if listed.starts_with(known.get(1..).unwrap_or_default()) {
        Finding::ok(say("doctor-bounds-exclusive"))
    } else {
        Finding::failed(say("doctor-bounds-ignored"), "doctor-do-report")
    }
}

/// TON Center marks each transaction's finality. TonAPI does not, so its list is held against that.
pub(super) async fn final_only(exam: &Exam, service: Service) -> Finding {
    let ask = async {
        let history = reading(exam, service).await?.history.unwrap_or_default();
        let Some(wallet) = exam.wallet().filter(|_| !history.is_empty()) else {
            return Ok(needs_history());
        };
        if service == Service::TonCenter && history.iter().any(|each| !each.is_final) {
            return Ok(Finding::ok(say("doctor-final-marked")));
        }
        if service != Service::TonCenter {
            let probe = exam.probe(Service::TonCenter)?;
            let Ok(witness) = patiently(|| probe.newest(wallet)).await else {
                return Ok(Finding::unknown(say("doctor-final-no-witness")));
            };
            // Newer ones may have pushed ours off the witness's page.
            let page_start = lts(&witness).into_iter().min();
            let page_start = page_start.filter(|_| witness.len() >= history.len());
            let compared = history.iter().filter(|each| Some(each.lt) >= page_start);
            let count = compared.filter(|each| !witness.contains(each)).count();
            if count > 0 {
                let text = say("doctor-final-unconfirmed").with("count", count);
                return Ok(Finding::warning(text, "doctor-do-again"));
            }
        }
        let text = say("doctor-final-so-far").with("count", history.len());
        Ok(Finding::ok(text).advising("doctor-do-step-final"))
    };
    ask.await
        .unwrap_or_else(|failure: RailError| Finding::unobserved(&failure))
}

pub(super) async fn ton_rate(exam: &Exam, service: Service) -> Finding {
    let ask = async {
        reading(exam, service).await?;
        let probe = exam.probe(service)?;
        patiently(|| probe.tonapi_prices_ton()).await
    };
    match ask.await {
        Ok(true) => Finding::ok(say("doctor-yes")),
        Ok(false) => Finding::ok(say("doctor-ton-gone")),
        Err(failure) => Finding::unobserved(&failure),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::view::CheckVerdict;

    #[test]
    fn a_list_that_skips_or_descends_fails() {
        let verdict = |listed: &[u64]| judge_bound(&[10, 20, 30], listed).verdict;
        assert_eq!(verdict(&[20, 30, 40]), CheckVerdict::Ok);
        for listed in [&[30, 20][..], &[30], &[5, 10, 20, 30], &[]] {
            assert_eq!(verdict(listed), CheckVerdict::Failed, "{listed:?}");
        }
    }
}
