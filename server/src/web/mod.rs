//! Pages. Handlers hold no rules and no SQL: they read a form, call the workflow and show what it says.

mod account;
mod assets;
pub mod audit;
mod bench;
pub mod criteria;
pub mod deliveries;
pub mod filters;
pub mod fixtures;
mod guard;
mod home;
pub mod labels;
mod lots;
pub mod page;
mod people;
pub mod planning;
pub mod printables;
pub mod reports;
pub mod scar;
mod sign_in;
mod suppliers;
mod tokens;
pub mod trends;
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
        .merge(home::routes())
        .merge(lots::routes())
        .merge(bench::routes())
        .merge(suppliers::routes())
        .merge(account::routes())
        .merge(people::routes())
        .merge(tokens::routes())
        .merge(criteria::routes())
        .merge(planning::routes())
        .merge(reports::routes())
        .merge(trends::routes())
        .merge(scar::routes())
        .merge(deliveries::routes())
        .merge(printables::routes())
        .merge(labels::routes())
        .merge(fixtures::routes())
        .merge(audit::routes())
        .fallback(async || Error::NotFound(message!("error-no-page")))
        .layer(middleware::from_fn_with_state(station.clone(), viewer::identify));
    guard::wrap(pages.merge(assets::routes()).merge(crate::api::routes()), &station).with_state(station)
}
