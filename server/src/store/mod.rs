//! The data folder: one SQLite file, with one writer and a pool of readers. All SQL lives under this module.
//!
//! Acts are the record. Every other table about lots is an index that follows from them.

pub mod acts;
pub mod attachments;
pub mod criteria;
pub mod deliveries;
pub mod keeping;
pub mod lots;
pub mod people;
pub mod scar;
pub mod streams;
pub mod suppliers;
pub mod tokens;
pub mod trends;
pub mod upkeep;

use std::path::{Path, PathBuf};
use std::time::Duration;

use chrono::{DateTime, SubsecRound, Utc};
use inspection::message;
use sqlx::migrate::MigrateError;
use sqlx::pool::PoolConnection;
use sqlx::sqlite::{SqliteConnectOptions, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous};
use sqlx::{Sqlite, SqlitePool, Transaction};

use crate::error::{Error, Result};

/// What every query function takes: a reader, or the inside of a [`Tx`].
pub type Db = sqlx::SqliteConnection;

pub const DATABASE_FILE: &str = "lcd-iqc.sqlite";

#[derive(Clone, Copy, Debug, PartialEq, Eq, sqlx::Type)]
#[sqlx(rename_all = "lowercase")]
pub enum Mode {
    Training,
    Live,
}

#[derive(Clone)]
pub struct Store {
    writer: SqlitePool,
    readers: SqlitePool,
    folder: PathBuf,
    mode: Mode,
}

/// A write. Nothing in it exists until [`Tx::commit`] returns, and then all of it is on the disk.
pub struct Tx {
    inner: Transaction<'static, Sqlite>,
    /// The time its acts carry.
    pub at: DateTime<Utc>,
}

impl Store {
    /// Opens the folder, or makes it with `mode_if_new`.
    pub async fn open_or_create(folder: &Path, mode_if_new: Mode) -> Result<Self> {
        let unusable = |cause: &dyn std::fmt::Display| unusable_folder(folder, cause);
        std::fs::create_dir_all(folder).map_err(|cause| unusable(&cause))?;
        let options = SqliteConnectOptions::new()
            .filename(folder.join(DATABASE_FILE))
            .busy_timeout(Duration::from_secs(10))
            // Without this, REPLACE would pass the triggers that forbid deletion.
            .pragma("recursive_triggers", "ON");
        let durable = options
            .clone()
            .create_if_missing(true)
            .journal_mode(SqliteJournalMode::Wal)
            .synchronous(SqliteSynchronous::Full);
        let writer = pool(1).connect_with(durable).await.map_err(|cause| unusable(&cause))?;
        sqlx::migrate!().run(&writer).await.map_err(|cause| match cause {
            MigrateError::VersionMissing(_) => {
                message!("store-newer", folder = folder.display().to_string()).into()
            }
            other => unusable(&other),
        })?;
        sqlx::query("INSERT OR IGNORE INTO station VALUES (1, ?)").bind(mode_if_new).execute(&writer).await?;
        let mode = sqlx::query_scalar("SELECT mode FROM station").fetch_one(&writer).await?;
        let readers = pool(4).connect_lazy_with(options.read_only(true));
        Ok(Self { writer, readers, folder: folder.to_owned(), mode })
    }

    /// Opens a folder that a station has used before. A mistyped path must not become a new, empty station.
    pub async fn open(folder: &Path) -> Result<Self> {
        if !folder.join(DATABASE_FILE).is_file() {
            return Err(Error::NotFound(message!("store-missing", folder = folder.display().to_string())));
        }
        Self::open_or_create(folder, Mode::Live).await
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Hold it for one query or a few, and never while asking for another.
    pub async fn read(&self) -> Result<PoolConnection<Sqlite>> {
        Ok(self.readers.acquire().await?)
    }

    /// Takes the write lock at once, so that what is read inside still holds at the commit.
    pub async fn write(&self) -> Result<Tx> {
        let inner = self.writer.begin_with("BEGIN IMMEDIATE").await?;
        Ok(Tx { inner, at: Utc::now().trunc_subsecs(3) })
    }

    pub async fn close(&self) {
        self.readers.close().await;
        self.writer.close().await;
    }
}

pub fn unusable_folder(folder: &Path, cause: &dyn std::fmt::Display) -> Error {
    message!("store-unusable", folder = folder.display().to_string(), cause = cause.to_string()).into()
}

fn pool(connections: u32) -> SqlitePoolOptions {
    SqlitePoolOptions::new().max_connections(connections).test_before_acquire(false).max_lifetime(None)
}

impl Tx {
    pub async fn commit(self) -> Result<()> {
        Ok(self.inner.commit().await?)
    }
}

impl std::ops::Deref for Tx {
    type Target = Db;

    fn deref(&self) -> &Db {
        &self.inner
    }
}

impl std::ops::DerefMut for Tx {
    fn deref_mut(&mut self) -> &mut Db {
        &mut self.inner
    }
}
