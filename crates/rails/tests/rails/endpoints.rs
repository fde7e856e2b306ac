use axum::Router;
use axum::http::{HeaderMap, StatusCode};
use axum::response::Redirect;
use axum::routing::get;
use tontill_rails::*;
use tontill_ton::Network;

use crate::canned::serve;

fn configured(network: Network, variables: &[(&str, &str)]) -> Result<Endpoints, ConfigError> {
    Endpoints::from_variables(network, |name| {
        variables
            .iter()
            .find(|(set, _)| *set == name)
            .map(|(_, value)| value.to_string())
    })
}

fn origin(endpoints: &Endpoints, service: Service) -> Option<&str> {
    endpoints.origin(service).map(|url| url.as_str())
}

#[test]
fn a_variable_replaces_one_services_origin() {
    let endpoints = configured(
        Network::Testnet,
        &[("TONTILL_TONAPI_URL", "https://ton.example:8443")],
    )
    .unwrap();
    assert_eq!(
        origin(&endpoints, Service::TonApi),
        Some("https://ton.example:8443/")
    );
    assert_eq!(
        origin(&endpoints, Service::TonCenter),
        Some("https://testnet.toncenter.com/")
    );
}

#[test]
fn an_unsafe_url_is_refused_by_its_variables_name() {
    let (insecure, not_an_origin) = (
        ConfigError::Insecure(Service::Okx),
        ConfigError::NotAnOrigin(Service::Okx),
    );
    for (url, error) in [
        ("http://okx.example", insecure),
        ("http://localhost.okx.example", insecure),
        ("okx.example", not_an_origin),
        ("https://okx.example/api", not_an_origin),
        ("https://okx.example/?key=1", not_an_origin),
        ("https://name:word@okx.example", not_an_origin),
    ] {
        assert_eq!(
            configured(Network::Mainnet, &[("TONTILL_OKX_URL", url)]).unwrap_err(),
            error,
            "{url}"
        );
        assert!(error.to_string().starts_with("TONTILL_OKX_URL"));
    }
}

#[test]
fn loopback_only_leaves_no_other_host() {
    let variables = [
        ("TONTILL_LOOPBACK_ONLY", "1"),
        ("TONTILL_OKX_URL", "http://[::1]:81"),
    ];
    let endpoints = configured(Network::Mainnet, &variables).unwrap();
    let origins: Vec<_> = Service::ALL
        .into_iter()
        .filter_map(|service| origin(&endpoints, service))
        .collect();
    assert_eq!(origins, ["http://[::1]:81/"]);
    assert_eq!(
        Endpoints::loopback([(Service::Okx, "https://okx.example".to_owned())]).unwrap_err(),
        ConfigError::NotLoopback(Service::Okx)
    );
}

#[tokio::test]
async fn a_service_with_no_origin_is_unreachable() {
    let outcome = TonApi::new(&Endpoints::loopback([]).unwrap()).head().await;
    assert!(matches!(outcome, Err(RailError::Unreachable(why)) if why.contains("loopback")));
}

#[tokio::test]
async fn the_client_names_itself_and_follows_no_redirect() {
    let redirect = async |headers: HeaderMap| match headers["user-agent"]
        .as_bytes()
        .starts_with(b"Tontill/")
    {
        true => Ok(Redirect::temporary("/elsewhere")),
        false => Err(StatusCode::BAD_REQUEST),
    };
    let endpoints = serve(Router::new().route("/v2/status", get(redirect))).await;
    assert_eq!(
        TonApi::new(&endpoints).head().await,
        Err(RailError::Server(307))
    );
}
