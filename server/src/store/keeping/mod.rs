//! The database as a whole: which release wrote it, copying it, and reading it as evidence.

pub mod copy;
pub mod evidence;
pub mod indexes;
pub mod releases;
pub mod trail;

use std::path::Path;

use inspection::message;
use sqlx::ConnectOptions;

use super::Db;
use crate::error::{Error, Result};

/// A connection of its own that cannot write to the file.
async fn reader(file: &Path) -> Result<Db> {
    super::options(file).read_only(true).connect().await.map_err(|cause| unreadable(file, cause.into()))
}

fn unreadable(file: &Path, error: Error) -> Error {
    let Error::Storage(cause) = error else { return error };
    message!("store-unreadable", file = file.display().to_string(), cause = cause).into()
}
