//! The audit pages.

pub fn routes() -> axum::Router<crate::station::Station> {
    axum::Router::new()
}
