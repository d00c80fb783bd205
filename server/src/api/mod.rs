//! The JSON API. It reads a request into the fields that the pages send, and calls the same workflow.
//!
//! The shapes in [`requests`], [`run`] and [`answers`] are promises to other programs, so they are types of their
//! own: fields may be added to them, and none renamed.

mod answers;
mod caller;
mod json;
mod lots;
mod once;
mod openapi;
mod record;
mod requests;
mod run;
mod units;

use axum::Router;
use axum::extract::{DefaultBodyLimit, Request};
use axum::http::{HeaderValue, StatusCode, header};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};
use inspection::message;

use crate::error::Error;
use crate::station::Station;
use crate::web::page::{error_json, failure_of};

/// Bytes in a request. A unit with a whole run and every finding it may have is under 30 kB.
const BODY_LIMIT: usize = 1 << 20;

pub fn routes() -> Router<Station> {
    let first = Router::new()
        .route("/openapi.json", get(openapi::document))
        .route("/lots", get(lots::changed).post(lots::receive))
        .route("/lots/{id}", get(lots::show))
        .route("/lots/{id}/delivery", post(lots::answer_delivery))
        .route("/lots/{id}/sign-off", post(lots::sign_off))
        .route("/lots/{id}/disposition", post(lots::dispose))
        .route("/lots/{id}/report/{format}", get(lots::report))
        .route("/lots/{id}/units/{unit}", get(units::show).post(units::record))
        .route("/lots/{id}/units/{unit}/findings", post(units::enter_findings))
        .route("/lots/{id}/units/{unit}/findings/{finding}/void", post(units::void_finding));
    let api = Router::new()
        .nest("/v1", first)
        .fallback(async || Error::NotFound(message!("api-no-route")))
        .layer(DefaultBodyLimit::max(BODY_LIMIT))
        .layer(middleware::from_fn(word_errors));
    Router::new().nest("/api", api)
}

/// Gives every failure the one shape, those of the router and its extractors too.
async fn word_errors(request: Request, next: Next) -> Response {
    let language = caller::language(request.headers());
    let response = next.run(request).await;
    let Some((status, error)) = failure_of(&response) else { return response };
    let ours = response.extensions().get::<Error>().is_some();
    let error = match status {
        StatusCode::UNAUTHORIZED => message!("api-no-token").into(),
        StatusCode::METHOD_NOT_ALLOWED => message!("api-wrong-method").into(),
        StatusCode::PAYLOAD_TOO_LARGE => message!("api-too-large", limit = BODY_LIMIT).into(),
        _ if ours => error,
        _ => message!("api-bad-address").into(),
    };
    let mut worded = error_json(language, &error);
    *worded.status_mut() = status;
    if status == StatusCode::UNAUTHORIZED {
        worded.headers_mut().insert(header::WWW_AUTHENTICATE, HeaderValue::from_static("Bearer"));
    }
    worded
}
