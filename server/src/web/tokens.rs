//! Making and revoking tokens for the API.

use askama::Template;
use axum::extract::{Path, State};
use axum::http::header::CACHE_CONTROL;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use axum::{Form, Router};
use inspection::message;

use super::page::see;
use super::{FormState, Inspector, filters};
use crate::error::Result;
use crate::form::Fields;
use crate::people::{Person, Role, tokens};
use crate::station::Station;
use crate::store::tokens::Token;

pub fn routes() -> Router<Station> {
    Router::new().route("/tokens", get(list).post(make)).route("/tokens/{id}/revoke", post(revoke))
}

#[derive(Template)]
#[template(path = "people/tokens.html")]
struct TokensPage<'a> {
    person: &'a Person,
    tokens: Vec<Token>,
    /// The token just made. No other page ever shows it.
    made: Option<String>,
    form: FormState,
}

async fn render(
    station: &Station,
    user: &Inspector,
    made: Option<String>,
    form: FormState,
) -> Result<Response> {
    let tokens = tokens::seen_by(&mut *station.store.read().await?, &user.person).await?;
    let page = TokensPage { person: &user.person, tokens, made, form };
    let page = user.page(message!("tokens-title"), &page)?.status(page.form.status);
    Ok(([(CACHE_CONTROL, "no-store")], page).into_response())
}

async fn list(State(station): State<Station>, user: Inspector) -> Result<Response> {
    render(&station, &user, None, FormState::default()).await
}

async fn make(
    State(station): State<Station>,
    user: Inspector,
    Form(fields): Form<Fields>,
) -> Result<Response> {
    let session = user.token.as_deref().unwrap_or_default();
    match tokens::make(&station.store, &user.person, session, &fields).await {
        Ok(token) => render(&station, &user, Some(token), FormState::default()).await,
        Err(error) => render(&station, &user, None, FormState::refused(fields, error)).await,
    }
}

async fn revoke(State(station): State<Station>, user: Inspector, Path(id): Path<i64>) -> Result<Response> {
    tokens::revoke(&station.store, &user.person, id).await.map(|()| see("/tokens"))
}
