//! Fixtures and golden samples have no table: what holds for them is their latest act of each kind.

use serde::de::DeserializeOwned;

use super::Db;
use super::acts::{Row, Stamp};
use crate::error::Result;

/// The newest acts about `subject`, of one kind or of any, newest first.
pub async fn latest<A: DeserializeOwned>(
    db: &mut Db,
    subject: &str,
    kind: Option<&str>,
    most: u32,
) -> Result<Vec<(Stamp, A)>> {
    let query = sqlx::query_as(
        "SELECT * FROM act WHERE subject = ? AND kind = coalesce(?, kind) ORDER BY seq DESC LIMIT ?",
    );
    let rows: Vec<Row> = query.bind(subject).bind(kind).bind(most).fetch_all(db).await?;
    rows.iter().map(Row::decode).collect()
}
