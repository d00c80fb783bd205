//! Pictures and sheets to print: photos, the defect-size film and the lot tag.

mod photos;

use axum::Router;
use axum::routing::get;

use crate::station::Station;

pub fn routes() -> Router<Station> {
    Router::new().route("/photos/{digest}", get(photos::show))
}
