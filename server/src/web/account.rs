//! A person's own password and PIN.

use askama::Template;
use axum::extract::State;
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use axum::{Form, Router};

use super::{FormState, Inspector, filters, sign_in};
use crate::error::Result;
use crate::form::Fields;
use crate::people::{Person, accounts, sessions};
use crate::station::Station;

pub fn routes() -> Router<Station> {
    Router::new()
        .route("/account", get(async |user: Inspector| render(&user, FormState::default())).post(change))
}

#[derive(Template)]
#[template(path = "people/account.html")]
struct AccountPage<'a> {
    person: &'a Person,
    form: FormState,
}

fn render(user: &Inspector, form: FormState) -> Result<Response> {
    let page = AccountPage { person: &user.person, form };
    Ok(user.page(&user.person.name, &page)?.status(page.form.status).into_response())
}

async fn change(
    State(station): State<Station>,
    user: Inspector,
    Form(fields): Form<Fields>,
) -> Result<Response> {
    if let Err(error) = accounts::change_own(&station.store, &station.attempts, &user.person, &fields).await {
        return render(&user, FormState::refused(fields, error));
    }
    // A new password ends every session, this one too.
    let session = sessions::open(&station.store, user.person.clone(), false).await?;
    sign_in::enter(&station, &user, &session, "/").await
}
