//! Pages. Handlers hold no rules and no SQL: they read a form, call the workflow and show what it says.

mod account;
mod assets;
pub mod criteria;
pub mod filters;
mod guard;
pub mod page;
mod people;
pub mod planning;
mod sign_in;
pub mod viewer;

use axum::{Router, middleware};
use inspection::message;

pub use page::{FormState, Page};
pub use viewer::{Admin, Engineer, Inspector, Viewer};

use crate::error::Error;
use crate::station::Station;

pub fn router(station: Station) -> Router {
    let pages = Router::new()
        .merge(sign_in::routes())
        .merge(account::routes())
        .merge(people::routes())
        .merge(criteria::routes())
        .merge(planning::routes())
        .fallback(async || Error::NotFound(message!("error-no-page")))
        .layer(middleware::from_fn_with_state(station.clone(), viewer::identify));
    guard::wrap(pages.merge(assets::routes()), &station).with_state(station)
}
