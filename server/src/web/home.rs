//! What needs me?

use askama::Template;
use axum::Router;
use axum::extract::State;
use axum::routing::get;
use inspection::sampling::Regime;
use inspection::{Message, message};

use super::{Inspector, Page, filters};
use crate::error::Result;
use crate::fixture::FixtureSpec;
use crate::keeping::daily;
use crate::lots::Stage;
use crate::people::Role;
use crate::station::Station;
use crate::store::lots::{self, Filter, Listed};
use crate::store::{scar, streams};
use crate::upkeep;

const MOST_SHOWN: u32 = 30;

pub fn routes() -> Router<Station> {
    Router::new().route("/", get(home))
}

#[derive(Template)]
#[template(path = "home.html")]
struct HomePage {
    role: Role,
    backup: Option<Message>,
    /// Fixtures whose calibration or self-test is in doubt.
    fixtures: Vec<(String, Message)>,
    scars: Vec<scar::Listed>,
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
    let benches = station.benches.all().iter();
    let instruments: Vec<&str> = benches
        .filter(|bench| *bench.fixture.spec() != FixtureSpec::None)
        .map(|bench| bench.name.as_str())
        .collect();
    let page = HomePage {
        role: user.person.role,
        backup: daily::warning(&station.store),
        fixtures: upkeep::overdue(db, instruments, upkeep::today()).await?,
        scars: scar::open(db).await?.into_iter().take(MOST_SHOWN as usize).collect(),
        open: lots::list(db, &at(&[Stage::Open, Stage::Sorting]), MOST_SHOWN).await?,
        referred: lots::list(db, &Filter { with_referrals: true, ..Filter::default() }, MOST_SHOWN).await?,
        undisposed: lots::list(db, &at(&[Stage::Signed]), MOST_SHOWN).await?,
        streams,
    };
    Ok(user.page(message!("menu-home"), &page)?.style("lots.css"))
}
