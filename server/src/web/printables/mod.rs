//! Pictures and sheets to print: photos, the defect-size film and the lot tag.

mod film;
mod photos;
mod tag;

use axum::Router;
use axum::routing::get;

use crate::station::Station;

pub fn routes() -> Router<Station> {
    Router::new()
        .route("/photos/{digest}", get(photos::show))
        .route("/film", get(film::of_part))
        .route("/lots/{id}/film", get(film::of_lot))
        .route("/lots/{id}/tag", get(tag::show))
}
