//! The lot report: one model, and the formats made from it.
//!
//! A lot becomes a [`model::Report`]. For HTML and PDF that becomes a `Document` of headings, tables and figures,
//! and for XLSX and CSV a set of typed sheets. A signed revision's model is stored when it is first asked for and
//! read back from then on, so a later version of the station cannot change what it says.

mod archive;
mod build;
pub mod check;
mod choices;
mod document;
pub mod drawing;
mod histogram;
pub mod html;
mod issue;
pub mod letterhead;
pub mod map;
pub mod model;
pub mod names;
mod pdf;
mod sheets;
mod wording;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use build::Heading;
pub use choices::{Format, Languages, Which};
pub use drawing::Tone;
pub use issue::{Edition, Issue, edition};
pub(crate) use wording::{MOST_STRETCHES, unit_list};

use crate::error::{Error, Result};
use crate::lots::{LotId, Lots};
use crate::people::Person;
use crate::store::{Store, attachments};

pub struct Rendered {
    pub bytes: Vec<u8>,
    pub file_name: String,
    pub media_type: &'static str,
}

/// JPEG files by digest.
type Photos = BTreeMap<String, Arc<Vec<u8>>>;

/// The report as a file. It may record what it issues, so it must not be called inside a write.
pub async fn render(
    lots: &Lots,
    id: LotId,
    which: Which,
    format: Format,
    languages: Languages,
    by: &Person,
) -> Result<Rendered> {
    let (store, edition) = (lots.store(), Arc::new(edition(lots, id, which, by).await?));
    let file_name = names::of(&edition.report, format, languages);
    let bytes = match format {
        Format::Json => Arc::unwrap_or_clone(edition).json,
        Format::Pdf => issue::pdf(store, &edition, languages, by).await?,
        Format::Csv => off_the_runtime(move || sheets::csv(&edition, languages)).await?,
        Format::Xlsx => off_the_runtime(move || sheets::xlsx(&edition, languages)).await?,
        Format::Html => {
            let photos = photos(store, &edition).await?;
            off_the_runtime(move || html::file(&edition, languages, |digest| html::inline(&photos[digest])))
                .await?
        }
        Format::Zip => {
            let (pdf, photos) =
                (issue::pdf(store, &edition, languages, by).await?, photos(store, &edition).await?);
            off_the_runtime(move || archive::zip(&edition, languages, pdf, &photos)).await?
        }
    };
    Ok(Rendered { bytes, file_name, media_type: format.media_type() })
}

async fn photos(store: &Store, edition: &Edition) -> Result<Photos> {
    let digests: Vec<String> = edition.report.photos().map(|(.., digest)| digest.to_owned()).collect();
    let (mut db, mut photos) = (store.read().await?, Photos::new());
    for digest in digests {
        let bytes = attachments::bytes(&mut db, &digest).await?;
        photos.insert(digest, Arc::new(bytes));
    }
    Ok(photos)
}

/// A large report must not hold up the benches.
pub(crate) async fn off_the_runtime<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)?
}
