//! Password hashes and random tokens.

use argon2::password_hash::SaltString;
use argon2::{Argon2, PasswordHash, PasswordHasher, PasswordVerifier};
use tokio::sync::Semaphore;

use crate::error::{Error, Result};

/// A hash takes 19 MiB and a core, so a flood of sign-ins must queue.
static HASHING: Semaphore = Semaphore::const_new(1);

pub fn random<const BYTES: usize>() -> Result<[u8; BYTES]> {
    let mut bytes = [0; BYTES];
    getrandom::fill(&mut bytes).map_err(Error::internal)?;
    Ok(bytes)
}

pub fn token() -> Result<String> {
    random::<32>().map(hex::encode)
}

pub async fn hash(secret: &str) -> Result<String> {
    let (secret, salt) =
        (secret.to_owned(), SaltString::encode_b64(&random::<16>()?).map_err(Error::internal)?);
    off_thread(move || Argon2::default().hash_password(secret.as_bytes(), &salt).map(|hash| hash.to_string()))
        .await?
        .map_err(Error::internal)
}

/// Takes as long without a hash as with one, so that the time does not tell which logins exist.
pub async fn matches(secret: &str, stored: Option<&str>) -> Result<bool> {
    let Some(stored) = stored.map(str::to_owned) else { return hash(secret).await.map(|_| false) };
    let secret = secret.to_owned();
    off_thread(move || {
        PasswordHash::new(&stored)
            .is_ok_and(|hash| Argon2::default().verify_password(secret.as_bytes(), &hash).is_ok())
    })
    .await
}

async fn off_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Result<T> {
    let turn = HASHING.acquire().await.map_err(Error::internal)?;
    let work = move || {
        let _turn = turn;
        work()
    };
    tokio::task::spawn_blocking(work).await.map_err(Error::internal)
}
