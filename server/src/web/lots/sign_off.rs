//! The last look at a lot before its verdict is signed.

use std::sync::Arc;

use askama::Template;
use axum::extract::{Path, State};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Form, Router};
use inspection::message;

use super::standing::Standing;
use crate::error::Result;
use crate::form::Fields;
use crate::lots::{Lot, LotId, Route, Stage};
use crate::people::Person;
use crate::station::Station;
use crate::web::page::see;
use crate::web::{FormState, Inspector, filters};

pub fn routes() -> Router<Station> {
    Router::new().route("/lots/{id}/sign-off", get(show).post(sign))
}

#[derive(Template)]
#[template(path = "lots/sign_off.html")]
struct SignOffPage<'a> {
    lot: Arc<Lot>,
    person: &'a Person,
    form: FormState,
    standing: Standing,
}

async fn render(station: &Station, user: &Inspector, id: LotId, form: FormState) -> Result<Response> {
    let lot = station.lots.get(id).await?;
    let standing = Standing::of(&mut *station.store.read().await?, &lot).await?;
    let page = SignOffPage { lot, person: &user.person, form, standing };
    Ok(user
        .page(message!("sign-title", lot = id), &page)?
        .style("lots.css")
        .status(page.form.status)
        .into_response())
}

async fn show(State(station): State<Station>, user: Inspector, Path(id): Path<LotId>) -> Result<Response> {
    render(&station, &user, id, FormState::filled(Fields::from_iter([("release", "yes")]))).await
}

async fn sign(
    State(station): State<Station>,
    user: Inspector,
    Path(id): Path<LotId>,
    Form(fields): Form<Fields>,
) -> Result<Response> {
    let signed = station.lots.edit(id, &user.person, async |lot| {
        lot.must_be_open()?;
        lot.must_be_as_seen(fields.get("seen"))?;
        lot.sign(&fields).await
    });
    match signed.await {
        Ok(_) => Ok(see(id.path())),
        Err(error) => render(&station, &user, id, FormState::refused(fields, error)).await,
    }
}
