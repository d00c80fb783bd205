//! What needs me?

use askama::Template;
use axum::Router;
use axum::extract::State;
use axum::routing::get;
use inspection::message;
use inspection::sampling::Regime;

use super::{Inspector, Page, filters};
use crate::error::Result;
use crate::lots::Stage;
use crate::station::Station;
use crate::store::lots::{self, Filter, Listed};
use crate::store::streams;

const MOST_SHOWN: u32 = 30;

pub fn routes() -> Router<Station> {
    Router::new().route("/", get(home))
}

#[derive(Template)]
#[template(path = "home.html")]
struct HomePage {
    engineer: bool,
    open: Vec<Listed>,
    referred: Vec<Listed>,
    undisposed: Vec<Listed>,
    /// Tightened, discontinued, or ready for reduced inspection.
    streams: Vec<streams::Listed>,
}

async fn home(State(station): State<Station>, user: Inspector) -> Result<Page> {
    let db = &mut *station.store.read().await?;
    let at = |stages: &[Stage]| Filter { stages: stages.to_vec(), ..Filter::default() };
    let mut streams = streams::all(db).await?;
    streams.retain(|row| {
        matches!(row.state.regime(), Regime::Tightened | Regime::Discontinued) || row.state.reduced_earned()
    });
    let page = HomePage {
        engineer: user.person.is_engineer(),
        open: lots::list(db, &at(&[Stage::Open, Stage::Sorting]), MOST_SHOWN).await?,
        referred: lots::list(db, &Filter { with_referrals: true, ..Filter::default() }, MOST_SHOWN).await?,
        undisposed: lots::list(db, &at(&[Stage::Signed]), MOST_SHOWN).await?,
        streams,
    };
    Ok(user.page(message!("menu-home"), &page)?.style("lots.css"))
}
