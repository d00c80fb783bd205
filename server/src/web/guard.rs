//! What every request must pass, and the headers every answer carries.

use std::net::{IpAddr, SocketAddr};

use axum::Router;
use axum::extract::{ConnectInfo, Request, State};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::{IntoResponse, Response};
use inspection::{Message, message};
use tower_http::csrf::{CsrfLayer, ProtectionError};

use super::page::error_json;
use crate::language::Language;
use crate::station::Station;

const POLICY: &str = "default-src 'self'; img-src 'self' blob: data:; object-src 'none'; base-uri 'none'; \
                      form-action 'self'; frame-ancestors 'none'";

pub fn wrap(router: Router<Station>, station: &Station) -> Router<Station> {
    router.layer(CsrfLayer::new()).layer(middleware::from_fn_with_state(station.clone(), known_host))
}

/// The host that was asked for, without its port or brackets.
fn host(request: &Request) -> &str {
    let asked = request.headers().get(header::HOST).and_then(|host| host.to_str().ok()).unwrap_or_default();
    let name = match asked.strip_prefix('[') {
        Some(bracketed) => bracketed.split(']').next(),
        None => asked.split(':').next(),
    };
    name.unwrap_or_default()
}

/// From this computer itself, and not through a proxy on it.
pub fn is_local(request: &Request) -> bool {
    let peer = request.extensions().get::<ConnectInfo<SocketAddr>>();
    let host = host(request);
    peer.is_some_and(|peer| peer.ip().to_canonical().is_loopback())
        && (host == "localhost" || host.parse::<IpAddr>().is_ok_and(|address| address.is_loopback()))
        && !["forwarded", "x-forwarded-for", "x-real-ip"]
            .iter()
            .any(|name| request.headers().contains_key(*name))
}

/// Nobody is known yet, so it is in both languages, and in plain text unless a program will read it.
fn refusal(status: StatusCode, why: Message, for_program: bool) -> Response {
    if for_program {
        return (status, error_json(Language::En, &why.into())).into_response();
    }
    (status, Language::ALL.map(|language| language.text(&why)).join("\n")).into_response()
}

/// Another site can point its own name at this station, so a name must be one that the station was given.
async fn known_host(State(station): State<Station>, request: Request, next: Next) -> Response {
    let host = host(&request);
    let named = |name: &str| name.eq_ignore_ascii_case(host);
    let known =
        host.parse::<IpAddr>().is_ok() || named("localhost") || station.hosts.iter().any(|name| named(name));
    let for_program = request.uri().path().starts_with("/api/");
    let mut response = if known {
        next.run(request).await
    } else {
        refusal(StatusCode::MISDIRECTED_REQUEST, message!("error-unknown-host", host = host), for_program)
    };
    if response.extensions().get::<ProtectionError>().is_some() {
        response = refusal(StatusCode::FORBIDDEN, message!("people-cross-site"), for_program);
    }
    for (name, value) in [
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "private, no-cache"),
    ] {
        response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
    }
    response
}
