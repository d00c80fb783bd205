//! Everything a running station shares between its requests.

use std::fs::{File, TryLockError};
use std::path::PathBuf;
use std::sync::Arc;

use inspection::criteria::{Criteria, Library};
use inspection::message;
use tokio::sync::watch;

use crate::bench::Benches;
use crate::catalog::{self, Catalog};
use crate::error::{Result, require};
use crate::fixture::FixtureSpec;
use crate::form::Fields;
use crate::lots::receive::Delivery;
use crate::lots::{Lot, Lots};
use crate::people::Person;
use crate::people::sessions::Attempts;
use crate::store::{Mode, Store, unusable_folder};
use crate::training;

pub struct Settings {
    pub data: PathBuf,
    /// An engineer's own criteria files.
    pub criteria: Option<PathBuf>,
    /// One bench for each.
    pub fixtures: Vec<FixtureSpec>,
    /// Names the station answers to, besides `localhost` and any IP address.
    pub hosts: Vec<String>,
}

#[derive(Clone)]
pub struct Station(Arc<Shared>);

pub struct Shared {
    pub store: Store,
    pub lots: Lots,
    pub benches: Benches,
    pub catalog: Catalog,
    pub attempts: Attempts,
    pub hosts: Vec<String>,
    /// Turns true at shutdown, which would otherwise wait for ever on open event streams.
    pub closing: watch::Sender<bool>,
    _folder_lock: File,
}

impl std::ops::Deref for Station {
    type Target = Shared;

    fn deref(&self) -> &Shared {
        &self.0
    }
}

impl Station {
    pub async fn open(settings: Settings) -> Result<Self> {
        let simulated = settings.fixtures.iter().any(FixtureSpec::is_simulated);
        for (at, fixture) in settings.fixtures.iter().enumerate() {
            let wired = matches!(fixture, FixtureSpec::Serial(_) | FixtureSpec::Tcp(_));
            let twice = wired && settings.fixtures[..at].contains(fixture);
            require(!twice, message!("station-fixture-twice", fixture = fixture.to_string()))?;
        }
        let files = catalog::load(settings.criteria.as_deref())?;
        let folder_lock = lock(&settings.data)?;
        let store =
            Store::open_or_create(&settings.data, if simulated { Mode::Training } else { Mode::Live })
                .await?;
        let folder = settings.data.display().to_string();
        require(
            !simulated || store.mode() == Mode::Training,
            message!("station-live-refuses-simulator", folder = folder),
        )?;
        if store.mode() == Mode::Training {
            training::enrol_people(&store).await?;
        }
        let lots = Lots::new(store.clone());
        Ok(Self(Arc::new(Shared {
            catalog: Catalog::open(store.clone(), &files).await?,
            benches: Benches::start(settings.fixtures, &lots),
            lots,
            store,
            attempts: Attempts::default(),
            hosts: settings.hosts,
            closing: watch::Sender::new(false),
            _folder_lock: folder_lock,
        })))
    }

    /// A training folder that has lots already is left as it is.
    pub async fn make_up_history(&self) -> Result<()> {
        require(self.store.mode() == Mode::Training, message!("station-live-refuses-history"))?;
        let revision_of = |criteria: &Criteria| self.revision_of(criteria);
        training::history::fill(&self.lots, &self.library(), revision_of, &self.benches.get(1)?.name).await
    }

    /// Receives a lot under the criteria as they are now. [`Delivery::read`] lists the fields.
    pub async fn receive(&self, by: &Person, fields: &Fields) -> Result<Arc<Lot>> {
        let delivery = Delivery::read(fields, &self.library())?;
        let revision = self.revision_of(&delivery.criteria);
        self.lots.receive(by, delivery, revision).await
    }

    /// The criteria that a lot received now would freeze.
    pub fn library(&self) -> Arc<Library> {
        self.catalog.edition().library.clone()
    }

    /// What reports call the present revision of a part's criteria.
    pub fn revision_of(&self, criteria: &Criteria) -> String {
        self.catalog.edition().label(criteria)
    }
}

/// The system drops the lock with the process, so a power cut leaves none behind.
pub fn lock(folder: &std::path::Path) -> Result<File> {
    let open = || File::options().write(true).create(true).truncate(false).open(folder.join("station.lock"));
    let opened = std::fs::create_dir_all(folder).and_then(|()| open());
    let file = opened.map_err(|cause| unusable_folder(folder, &cause))?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => {
            Err(message!("station-running", folder = folder.display().to_string()).into())
        }
        Err(TryLockError::Error(cause)) => Err(unusable_folder(folder, &cause)),
    }
}
