//! A lot from receipt to disposition, apart from the bench.

mod history;
mod lot;
mod receive;
mod referrals;
mod sign_off;
mod standing;
pub mod strip;
mod unit;

use axum::Router;

use crate::station::Station;

pub fn routes() -> Router<Station> {
    Router::new()
        .merge(receive::routes())
        .merge(history::routes())
        .merge(lot::routes())
        .merge(unit::routes())
        .merge(sign_off::routes())
        .merge(referrals::routes())
}
